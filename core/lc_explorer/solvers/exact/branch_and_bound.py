"""The `branch-and-bound` method: a compiled search that proves the minimum."""

import math
from typing import Any

import numpy as np

from lc_explorer.errors import InputError
from lc_explorer.graph.value import Graph
from lc_explorer.runtime.control import Control
from lc_explorer.runtime.kernels import StopFlag
from lc_explorer.runtime.threads import run_kernels
from lc_explorer.solvers.exact.light_words import MAX_QUBITS, light_words
from lc_explorer.solvers.exact.model import Reduction
from lc_explorer.solvers.exact.walk import Best, walk
from lc_explorer.solvers.search import Search


def check(search: Search) -> None:
    if len(search.source) > MAX_QUBITS:
        raise InputError(
            f"branch-and-bound takes components of up to {MAX_QUBITS} vertices, and this one has "
            f"{len(search.source):,}; use anneal."
        )


def worth_trying(search: Search, seconds: float) -> bool:
    """Whether a proof within that time is likely enough to try for."""
    return len(search.source) <= 16


def solve(search: Search, control: Control[Any]) -> None:
    if search.proved:
        return
    reduction = Reduction(search.source, search.weights)
    model = reduction.model()
    best = Best.below(2 * search.cost, len(model.rows), 0.0)
    floors = np.minimum(model.pair_costs, 0).sum(axis=1)

    def finished(stop: StopFlag) -> bool:
        walk(model, model.bans, floors, best, stop)
        return not stop[0]

    [complete] = run_kernels([finished], control)
    if best.axes.any():
        search.offer(reduction.vertex_axes(best.axes))
    if complete:
        search.prove(math.inf)


def warm_up() -> None:
    ring = Graph.from_edges("abcde", [(vertex, (vertex + 1) % 5) for vertex in range(5)])
    light_words(ring, 3, Control())
    solve(Search(ring), Control())
