"""The studies of Sharma et al., arXiv:2506.00292, and two that go beyond them."""

from dataclasses import dataclass
from typing import cast

from lc_explorer.studies.graphs import RandomGraphs
from lc_explorer.studies.plan import Study
from lc_explorer.studies.row import UNIFORM

_TENTHS = tuple(tenths / 10 for tenths in range(1, 11))
_SA_AND_EXACT = ("edm-sa", "branch-and-bound")


@dataclass(frozen=True)
class Preset:
    title: str
    description: str
    study: Study
    aliases: tuple[str, ...] = ()
    gallery: bool = False
    """Whether the drawn graphs are the point, and not the curves."""

    @property
    def graphs(self) -> RandomGraphs:
        return cast(RandomGraphs, self.study.graphs)


_PRESETS = (
    Preset(
        "Fig. 2(a, b): random graphs",
        "The paper's annealer against the proven minimum on G(13, p), from sparse to complete.",
        Study(
            name="fig2a",
            graphs=RandomGraphs(sizes=(13,), probabilities=_TENTHS, samples=100),
            methods=_SA_AND_EXACT,
            time_limit=60,
        ),
        aliases=("fig2b",),
    ),
    Preset(
        "Fig. 2(c, d): bounded degree",
        "The same at degree 5 or less, with the paper's two ILPs on the graphs that CBC finishes.",
        Study(
            name="fig2c",
            graphs=RandomGraphs(sizes=tuple(range(6, 17)), max_degree=5, samples=100),
            methods=(*_SA_AND_EXACT, "edm-sailp", "edm-ilp"),
            time_limit=10,
            cbc_samples=5,
            cbc_vertices=8,
        ),
        aliases=("fig2d",),
    ),
    Preset(
        "Fig. 5: guided or uniform",
        "Whether the annealer does better choosing vertices by their clustering than at random.",
        Study(
            name="fig5",
            graphs=RandomGraphs(sizes=(15,), probabilities=_TENTHS, samples=100),
            methods=("edm-sa", UNIFORM),
        ),
    ),
    Preset(
        "Fig. 7: gallery",
        "Dense graphs of 11 to 16 vertices, each beside its annealed and its minimal form.",
        Study(
            name="fig7",
            graphs=RandomGraphs(sizes=tuple(range(11, 17)), probabilities=(0.8,), samples=2),
            methods=_SA_AND_EXACT,
            time_limit=60,
        ),
        gallery=True,
    ),
    Preset(
        "Section 3: 100 vertices",
        "What more iterations buy the paper's annealer on G(100, 0.6), and what they cost.",
        Study(
            name="section3",
            graphs=RandomGraphs(sizes=(100,), probabilities=(0.6,), samples=100),
            methods=("edm-sa",),
            steps=tuple(range(50, 1051, 100)),
            temperature=50,
        ),
    ),
    Preset(
        "Beyond the paper: dense",
        "Proven minima of G(n, 0.5) past the paper's 16 vertices, until the time limit bites.",
        Study(
            name="beyond",
            graphs=RandomGraphs(sizes=tuple(range(17, 29)), probabilities=(0.5,), samples=5),
            methods=_SA_AND_EXACT,
            time_limit=30,
        ),
    ),
    Preset(
        "Beyond the paper: bounded degree",
        "Proven minima at degree 5 or less past the paper's 16 vertices.",
        Study(
            name="beyond-sparse",
            graphs=RandomGraphs(sizes=(17, 24, *range(32, 193, 32)), max_degree=5, samples=5),
            methods=_SA_AND_EXACT,
            time_limit=30,
        ),
    ),
)

PRESETS = {preset.study.name: preset for preset in _PRESETS}
