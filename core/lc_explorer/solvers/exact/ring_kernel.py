"""The inner loop: give the qubits generators in ring order, while their costs stay within bounds.

A candidate is a column of uint32: its bans on X, Z and Y, each for 32 qubits a row, and last its
cost. Candidates fit together if they leave every qubit an axis. Most of the time goes into
looking for those that fit, so the search keeps *shortlists*: level k holds, for each place, the
candidates that fit the first k choices. Level 0 holds them all.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lc_explorer.runtime.kernels import ONE, ZERO, bit, inner, lean, lowest_bit
from lc_explorer.solvers.exact.lanes import LANES, fitting_lanes
from lc_explorer.solvers.exact.model import Integers

Columns = NDArray[np.uint32]

LEVELS = 4

# The columns of `Tree.path`.
_NEXT, _END, _PENDING, _SPENT, _BORN = range(5)


class Tree(NamedTuple):
    """One thread's memory. A *place* is a qubit's position on the ring."""

    lists: Columns
    """At [level, row, column]. A place's candidates begin at its start, cheapest first."""
    starts: Integers
    ends: Integers
    """At [level, place]."""
    made_for: Integers
    """At [level, place]: when the node that this shortlist belongs to was born."""
    bans: Columns
    """At [depth, row]: the bans of the choices before that depth."""
    path: Integers
    chosen: Integers
    """The cost of the choice at each depth."""
    nodes: Integers
    """How many nodes each depth has had."""


def new_tree(columns: Columns, starts: Integers) -> Tree:
    rows, count = columns.shape
    size = len(starts) - 1
    lists = np.empty((LEVELS, rows, count + LANES), dtype=np.uint32)
    lists[0, :, :count] = columns
    ends, made_for = np.zeros((2, LEVELS, size), dtype=np.int64)
    ends[0] = starts[1:]
    bans = np.zeros((size + 1, rows - 1), dtype=np.uint32)
    path = np.zeros((size + 1, 5), dtype=np.int64)
    return Tree(lists, starts, ends, made_for, bans, path, *np.zeros((2, size), dtype=np.int64))


@lean
def plant(tree: Tree, place: int, first: int, last: int) -> None:
    """Begin at a place, with its candidates from `first` up to `last`."""
    tree.path[0, _NEXT] = tree.starts[place] + first
    tree.path[0, _END] = min(tree.starts[place] + last, tree.ends[0, place])
    tree.path[0, _PENDING] = 0
    for other in range(len(tree.nodes)):
        tree.nodes[other] = 0
        for level in range(LEVELS):
            tree.made_for[level, other] = -1


@lean
def grow(
    tree: Tree, root: int, allowances: Integers, depth: int, work: int, pause_at: int
) -> tuple[int, int]:
    """Search on from `depth`, and return the new depth and work.

    The choices up to each depth cost less than its allowance. The depth comes back as -1 when
    the tree is exhausted, as the number of places when each has a generator, or else as it was
    when the work reached `pause_at`.
    """
    groups = tree.bans.shape[1] // 3
    if groups == 1:  # a copy for up to 32 qubits, in which LLVM unrolls the loops over rows
        return _grow(tree, root, allowances, depth, work, pause_at, np.int64(1))
    return _grow(tree, root, allowances, depth, work, pause_at, groups)


@inner
def _grow(
    tree: Tree, root: int, allowances: Integers, depth: int, work: int, pause_at: int, groups: int
) -> tuple[int, int]:
    lists, path, bans = tree.lists, tree.path, tree.bans
    size, costs = len(allowances), 3 * groups
    work *= _LOOKS_A_NODE
    while depth >= 0:
        level = _level(depth)
        slack = allowances[depth] - path[depth, _SPENT]
        pending, column, end = (
            np.uint64(path[depth, _PENDING]),
            path[depth, _NEXT],
            path[depth, _END],
        )
        while not pending and column < end and lists[level, costs, column] < slack:
            pending = _fitting(tree, level, column, end, depth, groups)
            column += LANES
            work += 1
        path[depth, _NEXT], path[depth, _PENDING] = column, pending & (pending - ONE)
        column += lowest_bit(pending) - LANES
        if not pending or lists[level, costs, column] >= slack:
            depth -= 1
            continue
        tree.nodes[depth] += 1
        tree.chosen[depth] = lists[level, costs, column]
        work += _LOOKS_A_NODE
        for row in range(costs):
            bans[depth + 1, row] = bans[depth, row] | lists[level, row, column]
        path[depth + 1, _SPENT] = path[depth, _SPENT] + tree.chosen[depth]
        depth += 1
        if depth == size:
            break
        place = root + depth - (size if root + depth >= size else 0)
        level = _level(depth)
        path[depth, _BORN] = work
        if level and tree.made_for[level, place] != path[level, _BORN]:
            work += _shortlist(tree, place, level, groups)
        path[depth, _NEXT], path[depth, _END] = tree.starts[place], tree.ends[level, place]
        path[depth, _PENDING] = 0
        if work >= pause_at * _LOOKS_A_NODE:
            break
    return depth, -(-work // _LOOKS_A_NODE)


_LOOKS_A_NODE = 8


@inner
def _level(depth: int) -> int:
    """The deepest shortlist that a node shares with its siblings."""
    return min(max(depth - 1, 0), LEVELS - 1)


@inner
def _fitting(tree: Tree, level: int, column: int, end: int, depth: int, groups: int) -> np.uint64:
    """A bit for each of the next `LANES` candidates, set if it fits the choices before `depth`."""
    bans, rows, length = tree.bans, 3 * groups + 1, tree.lists.shape[2]
    fitting = bit(min(end - column, LANES)) - ONE
    for group in range(groups):
        fitting &= fitting_lanes(
            tree.lists,
            (level * rows + group) * length + column,
            groups * length,
            bans[depth, group],
            bans[depth, groups + group],
            bans[depth, 2 * groups + group],
        )
    return fitting


@inner
def _shortlist(tree: Tree, place: int, deepest: int, groups: int) -> int:
    """Bring a place's shortlists up to date, and return the number of looks that this took."""
    lists, looks = tree.lists, 0
    for level in range(1, deepest + 1):
        if tree.made_for[level, place] == tree.path[level, _BORN]:
            continue
        kept, end = tree.starts[place], tree.ends[level - 1, place]
        for column in range(kept, end, LANES):
            pending = _fitting(tree, level - 1, column, end, level, groups)
            looks += 1
            while pending:
                source = column + lowest_bit(pending)
                pending &= pending - ONE
                for row in range(3 * groups + 1):
                    lists[level, row, kept] = lists[level - 1, row, source]
                kept += 1
        looks += kept - tree.starts[place]
        tree.ends[level, place], tree.made_for[level, place] = kept, tree.path[level, _BORN]
    return looks
