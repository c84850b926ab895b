"""`anneal`: our annealer. Two chains cool in rounds, at temperatures read from the graph."""

import numpy as np

from lc_explorer.runtime.kernels import random_state
from lc_explorer.solvers.annealing.chains import Chains
from lc_explorer.solvers.annealing.tuned_kernels import metropolis, sample_changes
from lc_explorer.solvers.annealing.walk import BEST, FLOOR, STEPS, TEMPERATURE, axes_of, start_walk
from lc_explorer.solvers.problem import Problem

_STAGES = 16


def anneal(problem: Problem, *, effort: float = 1.0) -> None:
    settings = problem.settings
    for search in problem.open_searches():
        size = len(search.source)
        total = settings.steps
        if total is None:
            total = 10 ** np.interp(size, [8, 13, 16, 20, 24], [3.3, 4.5, 5.3, 6.3, 7])
            total = int(
                effort
                * total
                / max(1, size / 100) ** 2
                / (1 if search.weights is None else 1 + size / 5)
            )
        walks = [
            start_walk(search.source, search.weights, random_state(settings.seed, chain))
            for chain in range(2)
        ]
        length = 100 * size
        with Chains(walks, problem.control) as chains:
            while chains.steps < total and not search.proved and not problem.control.stopped:
                left = total - chains.steps
                length = left if left < 3 * length else length
                changes = np.empty(128)
                sample_changes(walks[0], changes)
                sizes = np.sort(np.abs(changes[changes != 0])) if changes.any() else np.ones(1)
                hot = settings.temperature or max(sizes[len(sizes) * 9 // 10] / 12, 1.5)
                cold = min(hot, sizes[len(sizes) // 4] / 10)
                for walk in walks:
                    walk.levels[[BEST, FLOOR]] = search.cost, search.lower_bound
                for temperature in np.geomspace(hot, cold, _STAGES):
                    for walk in walks:
                        walk.levels[TEMPERATURE] = temperature
                    chains.advance(metropolis, -(-length // _STAGES))
                for walk in sorted(walks, key=lambda walk: (walk.levels[BEST], walk.counts[STEPS])):
                    if walk.levels[BEST] < search.cost:
                        search.offer(axes_of(walk.best_frame, size))
                length *= 2
