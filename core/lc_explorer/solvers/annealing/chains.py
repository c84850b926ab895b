"""Walks that advance side by side, in slices short enough to stop, pace and watch."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Self

from lc_explorer.runtime.control import Control
from lc_explorer.solvers.annealing.walk import BEST, FLOOR, STEPS, Walk

Kernel = Callable[[Walk, int], None]
"""Takes that many steps. How a run is cut into calls must make no difference to it."""

_SLICE_SECONDS = 0.03
_FIRST_SLICE = 64
_WORTH_A_THREAD_SECONDS = 0.001


class Chains:
    """Neither the cores nor the speed of the machine changes where the walks go."""

    def __init__(self, walks: Sequence[Walk], control: Control[Any]) -> None:
        self.walks = walks
        self.steps_a_second = _FIRST_SLICE / _SLICE_SECONDS
        self._control = control
        self._pool = ThreadPoolExecutor(len(walks), thread_name_prefix="chain")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown()

    @property
    def steps(self) -> int:
        return int(self.walks[0].counts[STEPS])

    @property
    def at_floor(self) -> bool:
        return any(walk.levels[BEST] <= walk.levels[FLOOR] for walk in self.walks)

    def advance(self, kernel: Kernel, steps: int) -> None:
        """Take the steps on every walk, unless one reaches its floor or the control stops."""
        end = self.steps + steps
        while self.steps < end and not self.at_floor and not self._control.stopped:
            count = min(end - self.steps, max(1, int(self.steps_a_second * _SLICE_SECONDS)))
            self._take(kernel, count)

    def _take(self, kernel: Kernel, count: int) -> None:
        started = time.perf_counter()
        first, *others = self.walks
        if (
            self._control.cores > 1
            and count > _FIRST_SLICE
            and count > self.steps_a_second * _WORTH_A_THREAD_SECONDS
        ):
            running = [self._pool.submit(kernel, walk, count) for walk in others]
            kernel(first, count)
            for future in running:
                future.result()
        else:
            for walk in self.walks:
                kernel(walk, count)
        self.steps_a_second = count / max(time.perf_counter() - started, 1e-6)
