"""The program of `stabilizer-ilp`: each vertex picks its generator from the light stabilizers.

A graph in the orbit is an axis for each qubit (see `graph.axes`), and vertex v's generator is the
stabilizer that departs from those axes at v alone. Its support is v and v's neighbours.

    a[u, p]    binary: qubit u chooses axis p
    y[w, v]    word w generates v
    slack[v]   v's generator is not listed, and so is heavier than every word that is
    e[u, v]    u and v are adjacent, as both of their generators must agree

With a slack in use the program is a relaxation, and its minimum only a lower bound.
"""

import itertools
from collections import defaultdict
from collections.abc import Mapping

from lc_explorer.graph.axes import X, Y, Z
from lc_explorer.solvers.exact.light_words import LightWords
from lc_explorer.solvers.ilp.program import Program, total

_AXIS_NAMES = {X: "X", Y: "Y", Z: "Z"}
OPT = dict(edges=1, once=1, eint=0)


class StabilizerModel:
    """The program for one connected graph, and the meaning of its columns."""

    def __init__(self, size: int, words: LightWords) -> None:
        self.program = program = Program()
        vertices = range(size)
        self._axes = [
            {axis: program.variable(f"a_{u}_{name}") for axis, name in _AXIS_NAMES.items()}
            for u in vertices
        ]
        self._slacks = [program.variable(f"slack_{v}", integer=False) for v in vertices]
        self._edges = {}
        for u, v in itertools.combinations(vertices, 2):
            self._edges[u, v] = self._edges[v, u] = program.variable(f"e_{u}_{v}", integer=bool(OPT["eint"]))
        program.objective = total(self._edges.values())
        # For each vertex v: the columns y[w, v] of the words w with a given axis at a given qubit.
        self._carrying: list[dict[tuple[int, int], list[int]]] = [defaultdict(list) for _ in vertices]
        self._degrees: list[dict[int, float]] = [{} for _ in vertices]
        for index, word in enumerate(words.axes(size).tolist()):
            self._add_word(index, [(u, axis) for u, axis in enumerate(word) if axis])
        for v in vertices:
            self._degrees[v][self._slacks[v]] = words.max_weight
            program.require(total(self._axes[v].values()), "=", 1)
            program.require(total(self._degrees[v]), "=", 1)
            self._require_axes(v)
            if OPT["edges"]:
                self._require_edges(v)
        if not OPT["edges"]:
            program.objective = {c: d / 2 for ds in self._degrees for c, d in ds.items()}

    def axes(self, values: Mapping[int, float]) -> list[int]:
        return [max(axes, key=lambda axis: values.get(axes[axis], 0)) for axes in self._axes]

    def _add_word(self, index: int, letters: list[tuple[int, int]]) -> None:
        uses = []
        for v, _ in letters:
            uses.append(use := self.program.variable(f"y_{index}_{v}", integer=False))
            self._degrees[v][use] = len(letters) - 1
            for letter in letters:
                self._carrying[v][letter].append(use)
        if OPT["once"]:
            self.program.require(total(uses), "<=", 1)

    def _require_axes(self, v: int) -> None:
        """The generator of v avoids v's axis, and keeps to the axis of every other qubit."""
        for (u, axis), uses in self._carrying[v].items():
            if u == v:
                self.program.require({**total(uses), self._axes[u][axis]: 1}, "<=", 1)
            else:
                self.program.require({**total(uses), self._axes[u][axis]: -1}, "<=", 0)

    def _require_edges(self, v: int) -> None:
        """The neighbours of v are its generator's other qubits, or with the slack enough others."""
        others = [u for u in range(len(self._axes)) if u != v]
        for u in others:
            uses = (use for axis in _AXIS_NAMES for use in self._carrying[v].get((u, axis), ()))
            unexplained = {**total(uses, -1), self._edges[u, v]: 1}
            self.program.require(unexplained, ">=", 0)
            if OPT["edges"] > 1:
                self.program.require({**unexplained, self._slacks[v]: -1}, "<=", 0)
        self.program.require({**self._degrees[v], **total((self._edges[u, v] for u in others), -1)}, "<=", 0)
