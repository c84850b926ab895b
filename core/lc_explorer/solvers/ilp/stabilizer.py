"""The `stabilizer-ilp` method: a much tighter program than the paper's, over light stabilizers."""

import math
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from lc_explorer.errors import InputError
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.exact.light_words import light_words
from lc_explorer.solvers.ilp.cbc import CbcError, Values, solve_program
from lc_explorer.solvers.ilp.stabilizer_model import StabilizerModel
from lc_explorer.solvers.search import Search

MAX_VERTICES = 40
MAX_WORDS = 10_000
EXTRA = 2


def check(search: Search) -> None:
    if search.weights is not None:
        raise InputError(
            "stabilizer-ilp counts edges and takes no weights; use branch-and-bound or edm-sailp."
        )
    if not search.proved and len(search.source) > MAX_VERTICES:
        raise InputError(
            f"stabilizer-ilp takes components of up to {MAX_VERTICES} vertices, and this one has "
            f"{len(search.source):,}; use anneal, or branch-and-bound if it is sparse."
        )


def solve(search: Search, control: Control[Any]) -> None:
    """Solve with ever longer lists of words, until the bound meets the best graph."""
    check(search)
    size = len(search.source)
    weight = (size + 2 * (int(search.cost) - 1)) // size + EXTRA
    while not search.proved and not control.stopped:
        words = light_words(search.source, weight, control, max_count=MAX_WORDS)
        model = StabilizerModel(size, words)
        control.log.append(f"W {words.max_weight} {len(words)} words: {model.program.size()}")

        def offer(values: Values) -> None:
            with suppress(ValueError):
                search.offer(model.axes(values))

        minimum = solve_program(model.program, control, ceiling=int(search.cost) - 1,
            on_solution=offer, on_bound=search.prove, settled=lambda: search.proved)
        if minimum is None:
            return
        search.prove(minimum)
        if words.max_weight < weight:
            return
        weight += 1
