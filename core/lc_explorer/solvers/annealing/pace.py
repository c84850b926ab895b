"""How fast a watched run goes. It is turned from another thread while the run is under way."""

import enum
import math
import threading
import time
from typing import Any

from lc_explorer.runtime.control import Control

_POLL_SECONDS = 0.05


class Speed(enum.Enum):
    SLOW = "slow"
    """One iteration at a time, with time to read each."""
    STEADY = "steady"
    """One sample at a time, so that any run takes some seconds."""
    FULL = "full"


SLOW_SECONDS = 0.7
"""What an iteration takes at the slow speed."""
STEADY_SECONDS = 6.0
"""About the least that a whole run takes at the steady speed."""


class Pace:
    """Decides only when the next iterations happen, so it cannot change what they do."""

    def __init__(self, speed: Speed = Speed.FULL, *, paused: bool = False) -> None:
        self.speed = speed
        self.paused = paused
        self._single_steps = threading.Semaphore(0)
        self._last = time.perf_counter()

    @property
    def one_by_one(self) -> bool:
        return self.paused or self.speed is Speed.SLOW

    def step(self) -> None:
        """Pause, and allow exactly one more iteration."""
        self.paused = True
        self._single_steps.release()

    def wait(self, stride: int, frames: int, control: Control[Any]) -> int:
        """Block until the run may go on, and say how far: one iteration, or the whole stride.

        `frames` is the number of strides in the run.
        """
        while not control.stopped and not self._single_steps.acquire(blocking=False):
            seconds = self._last + self._interval(frames) - time.perf_counter()
            if seconds <= 0:
                self._last = time.perf_counter()
                return 1 if self.one_by_one else stride
            control.sleep(min(seconds, _POLL_SECONDS))
        return 1

    def _interval(self, frames: int) -> float:
        if self.paused:
            return math.inf
        steady = min(SLOW_SECONDS, STEADY_SECONDS / max(frames, 1))
        return {Speed.SLOW: SLOW_SECONDS, Speed.STEADY: steady, Speed.FULL: 0.0}[self.speed]
