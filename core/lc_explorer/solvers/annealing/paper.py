"""`edm-sa`: the annealer of Section 2.1 and Appendix C of the paper."""

import math

import numpy as np
from numpy.typing import NDArray

from lc_explorer.runtime.kernels import kernel, lean, random_below, random_state, random_unit
from lc_explorer.solvers.annealing.chains import Chains
from lc_explorer.solvers.annealing.walk import (
    CHOSEN,
    STEPS,
    TEMPERATURE,
    Walk,
    account,
    axes_of,
    complement,
    complement_change,
    edges_between,
    load_neighbours,
    start_walk,
)
from lc_explorer.solvers.problem import Problem

DEFAULT_STEPS = 100
DEFAULT_TEMPERATURE = 100.0

Floats = NDArray[np.float64]


def anneal(problem: Problem) -> None:
    """One walk over the whole graph, whose best state is offered to the problem."""
    settings = problem.settings
    k_max = DEFAULT_STEPS if settings.steps is None else settings.steps
    first_temperature = float(settings.temperature or DEFAULT_TEMPERATURE)
    if not problem.graph:
        return
    walk = start_walk(problem.graph, problem.weights, random_state(settings.seed))

    def take(walk: Walk, steps: int) -> None:
        _iterate(walk, steps, k_max, first_temperature, settings.guided)

    with Chains([walk], problem.control) as chains:
        chains.advance(take, k_max)
    problem.offer(axes_of(walk.best_frame, walk.size))


@kernel
def _iterate(walk: Walk, steps: int, k_max: int, first_temperature: float, guided: bool) -> None:
    """Iterations at T(k) = T(1) / log2(k + 1), counting on from the walk's last k."""
    guide, distinct = np.empty(walk.size), np.empty(walk.size)
    for _ in range(steps):
        k = walk.counts[STEPS] + 1
        if guided:
            measure_guide(walk, guide)
            vertex = _choose(walk, guide, distinct, k, k_max)
        else:
            vertex = random_below(walk.random, walk.size)
        temperature = first_temperature / math.log2(k + 1)
        change = complement_change(walk, load_neighbours(walk.tiles, vertex, walk.sets))
        if change <= 0 or random_unit(walk.random) < math.exp(-change / temperature):
            complement(walk, vertex)
            account(walk, change)
        walk.counts[STEPS], walk.counts[CHOSEN], walk.levels[TEMPERATURE] = k, vertex, temperature


@lean
def measure_guide(walk: Walk, guide: Floats) -> None:
    """M_v = C_v D_v = 2t / (d - 1), for t edges among d neighbours.

    One division of integers, so that equal values are equal floats.
    """
    for vertex in range(walk.size):
        degree = load_neighbours(walk.tiles, vertex, walk.sets)
        guide[vertex] = edges_between(walk.tiles, walk.sets, 0, 0) / max(degree - 1, 1)


@lean
def _choose(walk: Walk, guide: Floats, distinct: Floats, k: int, k_max: int) -> int:
    """Any of the l distinct values but the lowest k l / k_max, then any vertex with that value.

    Ranks come from counting, which the compiler vectorizes, where a sort would branch.
    """
    count = 0
    for value in guide:
        distinct[count] = value
        count += _count_equal(distinct, count, value) == 0
    cutoff = min(k * count // k_max, count - 1)
    rank = cutoff + random_below(walk.random, count - cutoff)
    index = 0
    while _count_below(distinct, count, distinct[index]) != rank:
        index += 1
    value = distinct[index]
    skips = random_below(walk.random, _count_equal(guide, walk.size, value))
    for vertex in range(walk.size):
        skips -= guide[vertex] == value
        if skips < 0:
            break
    return vertex


@lean
def _count_equal(values: Floats, count: int, value: float) -> int:
    total = 0
    for index in range(count):
        total += values[index] == value
    return total


@lean
def _count_below(values: Floats, count: int, value: float) -> int:
    total = 0
    for index in range(count):
        total += values[index] < value
    return total
