"""How fast a watched run goes. It is turned from another thread while the run is under way."""

import enum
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
"""The least that a whole run takes at the steady speed."""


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

    def wait(self, stride: int, planned: int, control: Control[Any]) -> int:
        """Block until the run may go on, and say how far: one iteration, or the whole stride."""
        steps = 1
        while not control.stopped and not self._single_steps.acquire(blocking=False):
            steps = 1 if self.one_by_one else stride
            seconds = self._last + self._interval(stride / max(planned, 1)) - time.perf_counter()
            if seconds <= 0 and not self.paused:
                break
            control.sleep(_POLL_SECONDS if self.paused else min(seconds, _POLL_SECONDS))
        else:
            steps = 1
        self._last = time.perf_counter()
        return steps

    def _interval(self, share_of_run: float) -> float:
        if self.speed is Speed.SLOW:
            return SLOW_SECONDS
        return min(SLOW_SECONDS, STEADY_SECONDS * share_of_run) if self.speed is Speed.STEADY else 0
