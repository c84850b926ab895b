"""The ring search: a cheap graph is cheap all the way round from some starting qubit.

Put the qubits on a ring, and give each a share of the limit. If a graph's total is below the
limit then, by the cycle lemma, there is a start from which *every* run of qubits pays less than
its shares. So the search tries each start, and drops a branch at the first run that does not.
Any order and any shares give a complete search: they only decide how long it takes.
"""

import math
import threading

import numpy as np

from lc_explorer.runtime.kernels import StopFlag
from lc_explorer.solvers.exact.candidates import Candidates
from lc_explorer.solvers.exact.model import Bans, Floats, Integers, Model
from lc_explorer.solvers.exact.ring_kernel import Columns, Tree, grow, new_tree, plant
from lc_explorer.solvers.exact.ring_layout import balanced, first_shares, ring_order
from lc_explorer.solvers.exact.sweep import BRIEF_WORK, Outcome
from lc_explorer.solvers.exact.walk import walk

_MAX_TICKS = 2**30
_WORK_A_PIECE = 200
_FINEST_SPLIT = 64


class Ring:
    """Searches below one limit after another, and learns better shares from each.

    The kernel counts each qubit's cost above its cheapest in whole *ticks*, rounded down, so
    rounding can cost time but never lose a graph.
    """

    def __init__(self, model: Model, lists: list[Candidates], highest_limit: float) -> None:
        self.model = model
        self._order = ring_order(model.graph)
        self.floors = np.array([own.costs[0] for own in lists])
        self.least = math.fsum(self.floors)
        """No graph's total is below this."""
        gap = max(highest_limit - self.least, math.ulp(highest_limit), 1e-290)
        self._tick = 2.0 ** math.ceil(math.log2(gap / _MAX_TICKS)) if model.weighted else 1.0
        placed = [lists[qubit] for qubit in self._order]
        ticks = [(own.costs - own.costs[0]).clip(max=2 * gap) // self._tick for own in placed]
        self._starts = np.cumsum([0, *map(len, ticks)])
        bans = np.concatenate([own.bans for own in placed])
        self._columns = np.vstack([bans.T, np.concatenate(ticks).astype(np.uint32)])
        self._edge_ticks = model.typical_edge / self._tick
        present = (model.present_costs() - self.floors)[self._order] / self._tick
        self._shape = first_shares(ticks, present, self._edge_ticks)
        self._trees: dict[int, Tree] = {}
        self._nodes: dict[int, tuple[int, Integers]] = {}

    def begin(self, limit: float, expected_work: float) -> int:
        """Prepare a search below the limit, and return its number of pieces."""
        size = self.model.size
        if self._nodes:
            nodes = np.zeros((size, size))
            for place, counts in self._nodes.values():
                nodes[place] += counts
            self._shape = balanced(self._shape, nodes, self._edge_ticks)
            self._nodes.clear()
        even = self._shape + (self._in_ticks(limit) - self._shape.sum()) / size
        self._shares = np.diff(np.cumsum(even).round(), prepend=0).astype(np.int64)
        self.lower(limit)
        split = int(min(max(expected_work / BRIEF_WORK / size, 1), _FINEST_SPLIT))
        affordable = [
            np.searchsorted(self._columns[-1, start:end], max(allowance, 0))
            for start, end, allowance in zip(
                self._starts, self._starts[1:], self._allowances[:, 0], strict=False
            )
        ]
        self._pieces = [
            (place, first, first + step)
            for place, count in enumerate(affordable)
            if (step := -(-count // split))
            for first in range(0, count, step)
        ]
        return len(self._pieces)

    def lower(self, limit: float) -> None:
        """Go on below a lower limit. No share grows, so finished pieces stay finished."""
        size, total = self.model.size, self._in_ticks(limit)
        self._limit = limit
        self._shares -= np.diff(np.arange(size + 1) * (self._shares.sum() - total) // size)
        runs = self._shares[(np.arange(size)[:, None] + np.arange(size)) % size].cumsum(axis=1)
        # Costs only add up, so a run must also be within the allowances of all longer ones.
        self._allowances = np.minimum.accumulate(runs[:, ::-1], axis=1)[:, ::-1].copy()

    def piece(self, number: int, budget: float, stop: StopFlag) -> Outcome:
        place, first, last = self._pieces[number]
        tree = self._tree()
        plant(tree, place, first, last)
        depth, work, find = 0, _WORK_A_PIECE, None
        while depth >= 0 and work <= budget and not find and not stop[0]:
            pause_at = int(min(work + BRIEF_WORK, budget + 1))
            depth, work = grow(tree, place, self._allowances[place], depth, work, pause_at)
            if depth == self.model.size:
                spent, find = self._finish(tree, place, budget - work, stop)
                depth, work = depth - 1, work + int(spent)
        self._nodes[number] = place, tree.nodes.copy()
        return Outcome(work, find)

    def _finish(self, tree: Tree, root: int, budget: float, stop: StopFlag) -> Outcome:
        """Walk the axes that wildcards have left open, and price the graphs exactly."""
        floors = self.floors.copy()
        floors[np.roll(self._order, -root)] += tree.chosen * self._tick
        bans = _unpacked(tree.bans[-1], self.model.size)
        return walk(self.model, bans, floors, self._limit, budget, stop)

    def _in_ticks(self, limit: float) -> int:
        return math.ceil((limit - self.least) / self._tick)

    def _tree(self) -> Tree:
        thread = threading.get_ident()
        if thread not in self._trees:
            self._trees[thread] = new_tree(self._columns, self._starts)
            self._trees[thread].bans[0] = _packed(self.model.bans)
        return self._trees[thread]


def _packed(bans: Bans) -> Columns:
    padded = np.zeros((3, -(-bans.shape[1] // 32) * 32), dtype=np.uint8)
    padded[:, : bans.shape[1]] = bans
    return np.packbits(padded, bitorder="little").view(np.uint32)


def _unpacked(bans: Columns, size: int) -> Bans:
    return np.unpackbits(bans.view(np.uint8).reshape(3, -1), axis=1, count=size, bitorder="little")
