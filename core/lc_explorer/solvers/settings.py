"""What a user may choose about a minimization."""

import math
from dataclasses import dataclass
from numbers import Integral

from lc_explorer.errors import InputError

HEURISTIC_METHODS = ("anneal", "edm-sa")
EXACT_METHODS = ("branch-and-bound", "stabilizer-ilp", "edm-sailp", "edm-ilp")
METHODS = ("auto", *HEURISTIC_METHODS, *EXACT_METHODS)

MAX_STEPS = 10**15
PAPER_STEPS, PAPER_TEMPERATURE = 100, 100.0
"""k_max and T(1) in most of the paper's experiments, and so the defaults of `edm-sa`."""


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`steps` and `temperature` steer the annealing; None leaves them to the method."""

    method: str = "auto"
    seed: int = 0
    steps: int | None = None
    temperature: float | None = None
    guided: bool = True
    """Whether the paper's annealer chooses vertices by M_v, or else uniformly."""
    time_limit: float | None = None

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise InputError(f"There is no method {self.method!r}; use {', '.join(METHODS)}.")
        check_seed(self.seed)
        if self.steps is not None and (not 0 <= self.steps <= MAX_STEPS or self.steps % 1):
            raise InputError(
                f"The steps must be a whole number from 0 to {MAX_STEPS:.0e}, not {self.steps}."
            )
        check_positive("temperature", self.temperature)
        check_positive("time limit", self.time_limit)


def check_seed(seed: int) -> None:
    if not isinstance(seed, Integral):
        raise InputError(f"The seed must be a whole number, not {seed!r}.")
    if seed < 0:
        raise InputError(f"The seed must be 0 or more, not {seed}.")


def check_positive(name: str, value: float | None) -> None:
    if value is not None and not 0 < value < math.inf:
        raise InputError(f"The {name} must be a positive number, not {value}.")
