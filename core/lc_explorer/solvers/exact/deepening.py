"""Rounds of a ring search below rising limits, each of which proves a higher lower bound."""

import math
from typing import Any

from lc_explorer.runtime.control import Control
from lc_explorer.solvers.exact.ring import Ring
from lc_explorer.solvers.exact.sweep import BRIEF_WORK, sweep
from lc_explorer.solvers.search import Search

_GROWTH = 6
"""How many times harder than the last each round is meant to be."""
_OVERRUN = 4
_FINEST_STEPS = 32


class Deepening:
    """The first round aims at the best cost itself. A round that overruns aims half as far."""

    def __init__(self, ring: Ring, search: Search, control: Control[Any]) -> None:
        self._ring, self._search, self._control = ring, search, control
        self._whole = search.weights is None
        self._reached = math.ceil(ring.least / 2) if self._whole else ring.least / 2
        search.prove(self._reached)
        self._smallest_step = 1 if self._whole else (search.cost - self._reached) / _FINEST_STEPS
        self._last_work = 0.0
        self._rate = 0.0
        """The logarithm of the factor by which work grows with each unit of cost."""
        # The present round, which is to rule out every cost below the target.
        self._target = self._limit = self._patience = self._work = 0.0
        self._pieces = range(0)
        if not search.proved:
            self._begin(math.inf)

    def advance(self, budget: float) -> None:
        """Go on until the minimum is proved, the budget is spent or the control stops."""
        search = self._search
        while budget > 0 and not search.proved and not self._control.stopped:
            patience = self._patience - self._work
            self._report(self._pieces.start)
            swept = sweep(
                self._ring.piece, self._pieces, min(budget, patience), self._control, self._report
            )
            budget -= swept.work
            self._work += swept.work
            self._pieces = range(swept.finished, self._pieces.stop)
            if swept.find:
                search.offer(self._ring.model.source_axes(swept.find.axes))
                self._target = min(self._target, search.cost)
                self._limit = min(swept.find.total, self._limit_for(self._target))
                self._ring.lower(self._limit)
            elif not self._pieces:
                self._conclude()
            elif swept.work > patience:
                self._begin((self._target - self._reached) / 2)

    def _begin(self, step: float) -> None:
        """Start a round at most that far ahead, such that equal steps end at the best cost."""
        left = self._search.cost - self._reached
        finest = step <= self._smallest_step
        rounds = max(1, math.ceil(left / max(step, self._smallest_step)))
        step = round(left / rounds) if self._whole else left / rounds
        self._target = self._search.cost if rounds == 1 else self._reached + step
        self._limit = self._limit_for(self._target)
        expected = _GROWTH * self._last_work
        finest |= step <= self._smallest_step
        self._patience = math.inf if finest else max(BRIEF_WORK, _OVERRUN * expected)
        self._pieces = range(self._ring.begin(self._limit, expected))
        self._work = 0.0

    def _conclude(self) -> None:
        self._search.prove(self._target)
        if self._search.proved:
            return
        self._ring.rebalance()
        step = self._target - self._reached
        if self._last_work:
            self._rate = math.log(max(self._work / self._last_work, 1.5)) / step
        self._reached, self._last_work = self._target, self._work
        self._begin(math.log(_GROWTH) / self._rate if self._rate else step)

    def _limit_for(self, cost: float) -> float:
        """Only the totals of cheaper graphs are below this. Totals of edges are even."""
        return 2 * cost - self._whole

    def _report(self, piece: int) -> None:
        target = f"{self._target:,} edges" if self._whole else f"a weight of {self._target:,.6g}"
        self._control.status = f"Ruling out graphs below {target}"
        if self._rate and self._pieces:
            before, after = (
                math.exp(self._rate * (cost - self._search.cost))
                for cost in (self._reached, self._target)
            )
            self._control.fraction = before + (after - before) * piece / self._pieces.stop
