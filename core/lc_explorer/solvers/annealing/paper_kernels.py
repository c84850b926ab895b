"""The iterations of the paper's annealer, and its choice of a vertex by M_v."""

import math

import numpy as np
from numpy.typing import NDArray

from lc_explorer.runtime.kernels import RandomState, inner, lean, random_below
from lc_explorer.solvers.annealing.moves import (
    complement_change,
    load_neighbours,
    measure_guide,
    try_move,
)
from lc_explorer.solvers.annealing.walk import NO_VERTEX, STEPS, TEMPERATURE, Walk

Floats = NDArray[np.float64]


@inner
def _count_equal(values: Floats, count: int, value: float) -> int:
    total = 0
    for index in range(count):
        total += values[index] == value
    return total


@inner
def _count_below(values: Floats, count: int, value: float) -> int:
    total = 0
    for index in range(count):
        total += values[index] < value
    return total


@inner
def _choose(guide: Floats, distinct: Floats, k: int, k_max: int, random: RandomState) -> int:
    """One of the l distinct values from position k l / k_max up, then a vertex with that value.

    Ranks come from counting, which the compiler vectorizes, where a sort would branch.
    """
    count = 0
    for vertex in range(len(guide)):
        distinct[count] = guide[vertex]
        count += _count_equal(guide, vertex, guide[vertex]) == 0
    cutoff = min((k * count + k_max - 1) // k_max, count - 1)
    rank = cutoff + random_below(random, count - cutoff)
    index = 0
    while _count_below(distinct, count, distinct[index]) != rank:
        index += 1
    skips = random_below(random, _count_equal(guide, len(guide), distinct[index]))
    vertex = -1
    while skips >= 0:
        vertex += 1
        skips -= guide[vertex] == distinct[index]
    return vertex


@lean
def iterate(
    walk: Walk, steps: int, k_max: int, first_temperature: float, guided: bool, scratch: Floats
) -> None:
    """Iterations at T(k) = T(1) / log2(k + 1), counting on from the walk's last k.

    `scratch` has two rows, with a column for each vertex.
    """
    for _ in range(steps):
        k = walk.counts[STEPS] + 1
        if guided:
            measure_guide(walk.tiles, walk.sets, scratch[0])
            vertex = _choose(scratch[0], scratch[1], k, k_max, walk.random)
        else:
            vertex = random_below(walk.random, walk.size)
        walk.levels[TEMPERATURE] = first_temperature / math.log2(k + 1)
        degree = load_neighbours(walk.tiles, vertex, walk.sets)
        try_move(walk, vertex, NO_VERTEX, complement_change(walk, degree))
