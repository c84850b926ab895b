"""How long our annealer runs: the steps asked for, the time allowed, or what the size needs."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from lc_explorer.runtime.control import Control
from lc_explorer.solvers.annealing.chains import Chains
from lc_explorer.solvers.search import Search
from lc_explorer.solvers.settings import MAX_STEPS

# Random graphs of each size reach their minimum in most runs with a twentieth of these steps.
_ENOUGH = {4: 300, 8: 2_000, 13: 30_000, 16: 200_000, 20: 2_000_000, 24: 10_000_000}
_LOG_ENOUGH = np.log(list(_ENOUGH.values()))
_DEFAULT_WORK = 1e9


def default_steps(search: Search, share: float = 1.0) -> int:
    """Enough to find a small graph's minimum, and at most this share of about a second's work."""
    enough = math.exp(np.interp(len(search.source), list(_ENOUGH), _LOG_ENOUGH))
    return round(min(enough, share * _DEFAULT_WORK / _step_work(search)))


def _step_work(search: Search) -> float:
    """Roughly the nanoseconds of a step near the best graph.

    It is a model and not a clock, so that a default run is the same on every machine.
    """
    size = len(search.best)
    words, degree = -(-size // 64), 2 * search.best.edge_count / size
    if search.weights is None:
        return 45 + 10 * words + words * min(degree, 8 * words)
    wanted_degree = min(np.count_nonzero(search.weights.matrix < 0) / size, size / 2)
    return 60 + 16 * words * max(degree, float(wanted_degree))


class Budget:
    """Shares a run among its components in proportion to their vertices, one after another."""

    def __init__(
        self,
        searches: Sequence[Search],
        control: Control[Any],
        *,
        steps: int | None,
        effort: float,
        until_time_limit: bool,
    ) -> None:
        self._searches, self._control, self._effort = searches, control, effort
        self._by_clock = until_time_limit and steps is None and control.time_limit is not None
        self._by_size = steps is None and not self._by_clock
        self._sizes = [len(search.source) for search in searches]
        self._vertices = sum(self._sizes)
        if steps is None:
            self._plans = [self._default(index) for index in range(len(searches))]
        else:
            ends = [steps * int(end) // self._vertices for end in np.cumsum(self._sizes)]
            self._plans = np.diff(ends, prepend=0).tolist()

    def begin(self, index: int, chains: Chains) -> None:
        """Turn to the next component. Time that the last one left over is shared among the rest."""
        self._index, self._chains = index, chains
        self._before, self._after = sum(self._plans[:index]), sum(self._plans[index + 1 :])
        self._share_of_time = self._sizes[index] / sum(self._sizes[index:])
        self._deadline = self._control.elapsed + self._share_of_time * self._control.remaining

    def revise(self) -> None:
        """A sparser best graph has cheaper steps, and so can have more of them."""
        if self._by_size:
            self._plans[self._index] = max(self._plans[self._index], self._default(self._index))

    def left(self) -> int:
        """The steps left for this component."""
        if self._by_clock:
            seconds = max(self._deadline - self._control.elapsed, 0)
            return math.ceil(min(seconds * self._chains.steps_a_second, MAX_STEPS))
        return self._plans[self._index] - self._chains.steps

    def left_in_all(self) -> int:
        if self._by_clock:
            return round(self.left() / self._share_of_time)
        return self.left() + self._after

    def fraction(self) -> float:
        if self._by_clock:
            return self._control.elapsed / (self._control.elapsed + self._control.remaining)
        done = self._before + self._chains.steps
        return done / max(done + self.left_in_all(), 1)

    def _default(self, index: int) -> int:
        share = self._sizes[index] / self._vertices
        return math.ceil(self._effort * default_steps(self._searches[index], share))
