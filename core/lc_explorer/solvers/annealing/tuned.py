"""`anneal`: our annealer. On each component, two chains cool in rounds of growing length."""

import math
from collections.abc import Callable

import numpy as np

from lc_explorer.runtime.kernels import random_state
from lc_explorer.solvers.annealing import schedule
from lc_explorer.solvers.annealing.chains import Chains
from lc_explorer.solvers.annealing.tuned_kernels import metropolis
from lc_explorer.solvers.annealing.walk import BEST, FLOOR, STEPS, TEMPERATURE, axes_of, start_walk
from lc_explorer.solvers.annealing.watch import Watch
from lc_explorer.solvers.problem import Problem
from lc_explorer.solvers.search import Search

_CHAINS = 2
_WORK = 1.2e9
_FIRST_ROUND_SWEEPS = 50
_GROWTH = 2


def anneal(
    problem: Problem,
    *,
    effort: float = 1.0,
    until_time_limit: bool = False,
    watch: Watch | None = None,
) -> None:
    settings, control = problem.settings, problem.control
    parts = [
        (v, s) for v, s in zip(problem.components, problem.searches, strict=True) if not s.proved
    ]
    total = sum(len(v) for v, _ in parts)
    for vertices, search in parts:
        walks = [
            start_walk(search.source, search.weights, random_state(settings.seed, c))
            for c in range(_CHAINS)
        ]
        with Chains(walks, vertices, metropolis, control, watch) as chains:

            def left() -> int:
                if settings.steps is not None:
                    return settings.steps - chains.steps
                work = schedule.step_work(search.best, weighted=search.weights is not None)
                return (
                    int(effort * min(schedule.enough_steps(len(vertices)), _WORK / work))
                    - chains.steps
                )

            _cool(search, chains, left, settings.temperature)


def _cool(search: Search, chains: Chains, left: Callable[[], int], hottest: float | None) -> None:
    size, unit = len(search.source), 1.0
    if search.weights is not None:
        unit = float(np.median(np.abs(search.weights.matrix[search.weights.matrix != 0])))
    for walk in chains.walks:
        walk.levels[FLOOR] = search.lower_bound
    length = _FIRST_ROUND_SWEEPS * size
    while left() > 0 and not chains.over:
        last = left() < (1 + _GROWTH) * length
        for stage, temperature in enumerate(schedule.temperatures(chains.walks[0], unit, hottest)):
            for walk in chains.walks:
                walk.levels[TEMPERATURE] = temperature
            steps = left() / (schedule.STAGES - stage) if last else length / schedule.STAGES
            chains.advance(math.ceil(steps), left)
        best = min(chains.walks, key=lambda walk: (walk.levels[BEST], walk.counts[STEPS]))
        if best.levels[BEST] < search.cost:
            search.offer(axes_of(best.best_frame, size))
        length *= _GROWTH
