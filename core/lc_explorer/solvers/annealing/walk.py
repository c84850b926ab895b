"""A walk through the LC orbit: the state that both annealers move, and the kernels that move it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lc_explorer.graph.value import Graph
from lc_explorer.graph.weights import Weights, cost_of
from lc_explorer.runtime.kernels import (
    ONE,
    ZERO,
    RandomState,
    bit,
    lean,
    lowest_bit,
    popcount,
)

Words = NDArray[np.uint64]

# Rows of `Walk.frame`: the two bits of the source's axis that now plays Z, and likewise X.
Z_LOW, Z_HIGH, X_LOW, X_HIGH = range(4)
# Entries of `Walk.levels`. No graph costs less than the floor, so the tuned walk ends there.
CURRENT, BEST, FLOOR, TEMPERATURE = range(4)
# Entries of `Walk.counts`: steps taken, steps accepted, and the vertex chosen last.
STEPS, ACCEPTED, CHOSEN = range(3)
NO_VERTEX = -1
# With more members than this among 64 vertices, a vector loop over all 64 beats visiting each.
_CROWDED = 8


class Walk(NamedTuple):
    """The graph in `tiles` is always the one that `frame` names, and costs `levels[CURRENT]`."""

    size: int
    tiles: Words
    """`tiles[b, w, i]` is word w of the row of vertex 64b + i, so that 64 rows lie side by side."""
    frame: Words
    best_frame: Words
    levels: NDArray[np.float64]
    counts: NDArray[np.int64]
    weights: NDArray[np.float64]
    """Padded like the tiles; empty when every edge costs 1."""
    sets: Words
    """Scratch: three sets of vertices, one a row."""
    random: RandomState


def start_walk(graph: Graph, weights: Weights | None, random: RandomState) -> Walk:
    rows = graph.packed()
    size, words = rows.shape
    padding = 64 * words - size
    tiles = np.pad(rows, ((0, padding), (0, 0))).reshape(words, 64, words).transpose(0, 2, 1)
    frame = np.zeros((4, words), dtype=np.uint64)
    frame[[Z_HIGH, X_LOW]] = ~ZERO
    cost = cost_of(graph, weights)
    return Walk(
        size=size,
        tiles=np.ascontiguousarray(tiles),
        frame=frame,
        best_frame=frame.copy(),
        levels=np.array([cost, cost, -np.inf, np.nan]),
        counts=np.array([0, 0, NO_VERTEX], dtype=np.int64),
        weights=np.empty((0, 0)) if weights is None else np.pad(weights.matrix, (0, padding)),
        sets=np.zeros((3, words), dtype=np.uint64),
        random=random,
    )


def axes_of(frame: Words, size: int) -> NDArray[np.uint8]:
    """The axes that name a frame's graph."""
    bits = np.unpackbits(frame.view(np.uint8), axis=1, count=size, bitorder="little")
    axes: NDArray[np.uint8] = bits[Z_LOW] | bits[Z_HIGH] << 1
    return axes


@lean
def row_word(tiles: Words, vertex: int, word: int) -> np.uint64:
    value: np.uint64 = tiles[vertex >> 6, word, vertex & 63]
    return value


@lean
def load_neighbours(tiles: Words, vertex: int, sets: Words) -> int:
    """Put the vertex's neighbours in set 0, and return their number."""
    degree = 0
    for word in range(len(tiles)):
        sets[0, word] = row_word(tiles, vertex, word)
        degree += popcount(sets[0, word])
    return degree


@lean
def edges_between(tiles: Words, sets: Words, first: int, second: int) -> int:
    """Adjacent ordered pairs from one set to another. An edge inside both counts twice."""
    total = 0
    for block in range(len(tiles)):
        members = sets[first, block]
        if members == ZERO:
            continue
        for word in range(len(tiles)):
            targets = sets[second, word]
            if targets == ZERO:
                continue
            if popcount(members) > _CROWDED:
                for i in range(64):
                    if members & (ONE << np.uint64(i)):
                        total += popcount(tiles[block, word, i] & targets)
            else:
                rest = members
                while rest:
                    total += popcount(tiles[block, word, np.uint64(lowest_bit(rest))] & targets)
                    rest &= rest - ONE
    return total


@lean
def weight_of_toggling(walk: Walk, first: int, second: int) -> float:
    """The change in weight if every ordered pair from one set to another were toggled."""
    total = 0.0
    for block in range(len(walk.tiles)):
        members = walk.sets[first, block]
        while members:
            u = 64 * block + lowest_bit(members)
            members &= members - ONE
            for word in range(len(walk.tiles)):
                adjacent = row_word(walk.tiles, u, word)
                total += weight_to(walk.weights, u, word, walk.sets[second, word] & ~adjacent)
                total -= weight_to(walk.weights, u, word, walk.sets[second, word] & adjacent)
    return total


@lean
def weight_to(weights: NDArray[np.float64], vertex: int, word: int, targets: np.uint64) -> float:
    total = 0.0
    while targets:
        total += weights[vertex, np.uint64(64 * word + lowest_bit(targets))]
        targets &= targets - ONE
    return total


@lean
def complement_change(walk: Walk, degree: int) -> float:
    """What complementing the `degree` vertices in set 0 would add to the cost."""
    if walk.weights.size:
        return weight_of_toggling(walk, 0, 0) / 2
    return degree * (degree - 1) // 2 - edges_between(walk.tiles, walk.sets, 0, 0)


@lean
def complement(walk: Walk, vertex: int) -> None:
    """Local complementation of the graph and the frame. The caller accounts for the cost."""
    tiles, frame = walk.tiles, walk.frame
    for block in range(len(tiles)):
        members = row_word(tiles, vertex, block)
        if members == ZERO:
            continue
        frame[X_LOW, block] ^= frame[Z_LOW, block] & members
        frame[X_HIGH, block] ^= frame[Z_HIGH, block] & members
        for word in range(len(tiles)):
            around = row_word(tiles, vertex, word)
            diagonal = ONE if word == block else ZERO
            if around == ZERO:
                continue
            for i in range(64):
                selected = ZERO - ((members >> np.uint64(i)) & ONE)
                tiles[block, word, i] ^= (around ^ (diagonal << np.uint64(i))) & selected
    frame[Z_LOW, vertex >> 6] ^= frame[X_LOW, vertex >> 6] & bit(vertex)
    frame[Z_HIGH, vertex >> 6] ^= frame[X_HIGH, vertex >> 6] & bit(vertex)


@lean
def account(walk: Walk, change: float) -> None:
    """Add an accepted move's change to the cost, and remember the frame if it is the best yet."""
    walk.counts[ACCEPTED] += 1
    walk.levels[CURRENT] += change
    if walk.levels[CURRENT] < walk.levels[BEST]:
        walk.levels[BEST] = walk.levels[CURRENT]
        for plane in (Z_LOW, Z_HIGH):
            for word in range(len(walk.tiles)):
                walk.best_frame[plane, word] = walk.frame[plane, word]


@lean
def measure_neighbourhoods(
    walk: Walk, degrees: NDArray[np.int64], triangles: NDArray[np.int64]
) -> None:
    """Each vertex's degree, and the number of edges among its neighbours."""
    for vertex in range(walk.size):
        degrees[vertex] = load_neighbours(walk.tiles, vertex, walk.sets)
        triangles[vertex] = edges_between(walk.tiles, walk.sets, 0, 0) // 2
