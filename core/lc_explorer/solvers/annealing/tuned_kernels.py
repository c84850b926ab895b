"""The moves of our annealer: local complementations and pivots, priced before they are made."""

import math

import numpy as np
from numpy.typing import NDArray

from lc_explorer.runtime.kernels import (
    ONE,
    bit,
    lean,
    popcount,
    random_below,
    random_unit,
)
from lc_explorer.solvers.annealing.walk import (
    BEST,
    CHOSEN,
    FLOOR,
    NO_VERTEX,
    STEPS,
    TEMPERATURE,
    Walk,
    Words,
    account,
    complement,
    complement_change,
    edges_between,
    load_neighbours,
    row_word,
    weight_of_toggling,
    weight_to,
)

_HOPELESS = 20.0  # a rise of this many temperatures is not worth drawing a random number for
_PIVOT_SHARE = 0.3


@lean
def _nth_member(sets: Words, rank: int) -> int:
    """The member of set 0 that has `rank` smaller ones."""
    word = 0
    while rank >= popcount(sets[0, word]):
        rank -= popcount(sets[0, word])
        word += 1
    members, position = sets[0, word], 0
    for width in (32, 16, 8, 4, 2, 1):
        below = popcount((members >> np.uint64(position)) & ((ONE << np.uint64(width)) - ONE))
        skips = rank >= below
        rank -= below * skips
        position += width * skips
    return 64 * word + position


@lean
def _pivot_change(walk: Walk, u: int, v: int) -> float:
    """What complementing at u, v, u would add to the cost, for adjacent u and v.

    Their other neighbours are of u only, of v only, or of both. A pivot toggles every pair from
    two different classes, and u and v exchange neighbourhoods.
    """
    sets = walk.sets
    only_u = only_v = both = 0
    exchange = 0.0
    for word in range(len(walk.tiles)):
        of_u = row_word(walk.tiles, u, word) ^ (bit(v) * np.uint64(word == v >> 6))
        of_v = row_word(walk.tiles, v, word) ^ (bit(u) * np.uint64(word == u >> 6))
        sets[0, word], sets[1, word], sets[2, word] = of_u & ~of_v, of_v, of_u & of_v
        only_u += popcount(of_u & ~of_v)
        only_v += popcount(of_v & ~of_u)
        both += popcount(of_u & of_v)
    change = _toggle_change(walk, 0, 1, only_u * (only_v + both))
    for word in range(len(walk.tiles)):
        sets[1, word] ^= sets[2, word]
        if walk.weights.size:
            exchange += weight_to(walk.weights, v, word, sets[0, word])
            exchange -= weight_to(walk.weights, u, word, sets[0, word])
            exchange += weight_to(walk.weights, u, word, sets[1, word])
            exchange -= weight_to(walk.weights, v, word, sets[1, word])
    return change + _toggle_change(walk, 2, 1, both * only_v) + exchange


@lean
def _toggle_change(walk: Walk, first: int, second: int, pairs: int) -> float:
    if walk.weights.size:
        return weight_of_toggling(walk, first, second)
    return pairs - 2 * edges_between(walk.tiles, walk.sets, first, second)


@lean
def _propose(walk: Walk) -> tuple[int, int, float]:
    """A random vertex, its partner if the move is a pivot, and the move's change in cost."""
    vertex = random_below(walk.random, walk.size)
    degree = load_neighbours(walk.tiles, vertex, walk.sets)
    if degree == 0 or random_unit(walk.random) >= _PIVOT_SHARE:
        return vertex, NO_VERTEX, complement_change(walk, degree)
    partner = _nth_member(walk.sets, random_below(walk.random, degree))
    return vertex, partner, _pivot_change(walk, vertex, partner)


@lean
def metropolis(walk: Walk, steps: int) -> None:
    """Take steps at the walk's temperature, or fewer if they reach its floor."""
    temperature = walk.levels[TEMPERATURE]
    for _ in range(steps):
        if walk.levels[BEST] <= walk.levels[FLOOR]:
            return
        vertex, partner, change = _propose(walk)
        walk.counts[STEPS] += 1
        walk.counts[CHOSEN] = vertex
        if change <= 0 or (
            change < _HOPELESS * temperature
            and random_unit(walk.random) < math.exp(-change / temperature)
        ):
            for turn in range(1 if partner == NO_VERTEX else 3):
                complement(walk, partner if turn == 1 else vertex)
            account(walk, change)


@lean
def sample_changes(walk: Walk, changes: NDArray[np.float64]) -> None:
    """Price random moves without making them."""
    for index in range(len(changes)):
        changes[index] = _propose(walk)[2]
