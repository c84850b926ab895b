"""How long our annealer runs and how hot, as read from the graph in hand."""

import numpy as np

from lc_explorer.graph.value import Graph
from lc_explorer.solvers.annealing.tuned_kernels import metropolis
from lc_explorer.solvers.annealing.walk import FLOOR, RECENT, TEMPERATURE, Walk

STAGES = 20
"""A round holds each of this many temperatures for the same number of steps."""

# Steps for each chain at which random graphs of these sizes nearly always reach their minimum.
_ENOUGH = {4: 300, 8: 2_000, 13: 30_000, 16: 200_000, 20: 2_000_000, 24: 10_000_000}
_LOG_ENOUGH = np.log(list(_ENOUGH.values()))

HOT, HOTQ, HOTD, COLDQ, COLDD = 1.5, 0.9, 12, 0.25, 10


def enough_steps(size: int) -> int:
    return round(np.exp(np.interp(size, list(_ENOUGH), _LOG_ENOUGH)))


def step_work(graph: Graph, *, weighted: bool) -> float:
    """The rough cost of a step, in nanoseconds on a current core.

    A model and not a clock, so that a default run is the same on every machine.
    """
    words, degree = -(-len(graph) // 64), 2 * graph.edge_count / len(graph)
    if weighted:
        return 60 + 4 * degree * words + 10 * words
    return 45 + 10 * words + words * min(degree, 8 * words)


def temperatures(walk: Walk, unit: float, hottest: float | None) -> list[float]:
    """One round: geometric cooling between temperatures that suit the moves around the walk.

    The dearer moves set the start, so that the walk can leave its valley, and the cheaper ones
    set the end, so that it settles. `unit` is the weight of a typical edge.
    """
    probe = walk.fork()
    probe.levels[TEMPERATURE], probe.levels[FLOOR] = 0.0, -np.inf
    metropolis(probe, RECENT)
    sizes = sorted(abs(change) for change in probe.changes.tolist() if change) or [unit]
    hot = hottest or max(sizes[int(len(sizes) * HOTQ)] / HOTD, HOT * unit)
    cold = min(sizes[int(len(sizes) * COLDQ)] / COLDD, hot)
    cooling = [hot * (cold / hot) ** (stage / (STAGES - 2)) for stage in range(STAGES - 1)]
    return [*cooling, cold / 4]
