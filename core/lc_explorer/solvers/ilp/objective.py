"""Weights of any size and precision, as a series of objectives in small whole numbers.

CBC works to tolerances of about 1e-6, so it can be trusted with neither a weight of 1e-9 nor a
weight of 1 beside 1e12. It gets the leading digits alone. Where those leave several graphs in the
running, a constraint keeps just these, and the next digits decide among them.
"""

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction

from lc_explorer.solvers.ilp.program import Program

_COEFFICIENT_BITS = 14


class Objective:
    """The cost of a solution, exactly: `offset + unit * (leading · x) + trailing · x`."""

    def __init__(self, program: Program) -> None:
        """Replace the program's objective with its leading digits."""
        self._program = program
        self._step, self._weights = _whole_multiples(program.objective)
        self._offset = 0
        self._split(self._weights)

    @property
    def exact(self) -> bool:
        """Whether the leading digits are all that is left."""
        return not self._trailing

    def steps(self, columns: Iterable[int]) -> int:
        """The exact cost of these columns, in a step that measures every weight."""
        return sum(self._weights[column] for column in columns)

    def ceiling(self, best: Iterable[int]) -> int:
        """The most that CBC's objective can be on a solution cheaper than these columns."""
        return (self.steps(best) - 1 - self._offset - self._least_trailing) // self._unit

    def cost_bound(self, leading: int) -> float:
        """The least cost of a solution whose leading digits add up to at least `leading`."""
        return float(self._step * (self._offset + self._unit * leading + self._least_trailing))

    def refine(self, minimum: int, ceiling: int) -> None:
        """Keep the solutions with leading digits in this range, and move on to the next digits."""
        program, remaining = self._program, dict(self._trailing)
        terms = dict(program.objective)
        if ceiling > minimum:
            excess = program.variable(f"excess_{len(program.columns)}", upper=ceiling - minimum)
            terms[excess], remaining[excess] = -1, self._unit
        program.require(terms, "=", minimum)
        self._offset += self._unit * minimum
        self._split(remaining)

    def _split(self, weights: Mapping[int, int]) -> None:
        divisor = math.gcd(*weights.values()) or 1
        largest = max(map(abs, weights.values()), default=0) // divisor
        self._unit = unit = divisor << max(0, largest.bit_length() - _COEFFICIENT_BITS)
        leading = {column: (weight + unit // 2) // unit for column, weight in weights.items()}
        self._program.objective = {column: digits for column, digits in leading.items() if digits}
        self._trailing = {
            column: rest
            for column, weight in weights.items()
            if (rest := weight - unit * leading[column])
        }
        self._least_trailing = sum(
            min(rest, 0) * self._program.columns[column].upper
            for column, rest in self._trailing.items()
        )


def _whole_multiples(weights: Mapping[int, float]) -> tuple[Fraction, dict[int, int]]:
    """A step, and each weight in steps. Weights count as the decimals that they print as."""
    exact = {column: Fraction(str(weight)) for column, weight in weights.items()}
    steps_in_one = math.lcm(*(weight.denominator for weight in exact.values()))
    return Fraction(1, steps_in_one), {
        column: int(weight * steps_in_one) for column, weight in exact.items()
    }
