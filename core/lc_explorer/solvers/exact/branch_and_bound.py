"""The `branch-and-bound` method: a compiled search that proves the minimum.

The search runs in stages of growing budgets. Each stage lists more generators if it can afford
to, and then deepens the ring search. Once a stage could pay for it, the whole orbit is walked.
"""

import math
from typing import Any

from lc_explorer.errors import InputError
from lc_explorer.graph.value import Graph
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.exact.deepening import Deepening
from lc_explorer.solvers.exact.listing import Listing
from lc_explorer.solvers.exact.local_words import local_words
from lc_explorer.solvers.exact.model import Model
from lc_explorer.solvers.exact.ring import Ring
from lc_explorer.solvers.exact.twins import twin_classes
from lc_explorer.solvers.exact.walk import orbit_work
from lc_explorer.solvers.exact.whole_orbit import walk_whole_orbit
from lc_explorer.solvers.search import Search

MAX_DENSE_QUBITS = 64
MAX_SPARSE_QUBITS = 256
MAX_SPARSE_DEGREE = 6
"""The highest mean degree of a sparse graph."""

_FIRST_BUDGET = 30_000
_STAGE_GROWTH = 4


def check(search: Search) -> None:
    """Refuse a component that is too large. Without weights, twins and leaves do not count."""
    if len(search.source) > MAX_DENSE_QUBITS and not _fits(*_shape(search)):
        uncounted = ", not counting leaves and twins," if search.weights is None else ","
        raise InputError(
            f"A component of {len(search.source):,} vertices and {search.best.edge_count:,} edges "
            f"is too large for branch-and-bound, which takes {MAX_DENSE_QUBITS} vertices{uncounted}"
            f" or {MAX_SPARSE_QUBITS} with a mean degree up to {MAX_SPARSE_DEGREE}; "
            "use auto or anneal."
        )


def worth_trying(search: Search, seconds: float) -> bool:
    """Whether a proof within that time is likely enough to try for."""
    qubits, degree = _shape(search)
    # Each further vertex of a dense graph takes about three times as long.
    reach = (25 if search.weights is None else 21) + math.log(max(seconds, 1e-3), 3)
    return _fits(qubits, degree) and (qubits <= reach or degree <= MAX_SPARSE_DEGREE)


def solve(search: Search, control: Control[Any]) -> None:
    """Raise the bound and lower the cost until they meet, or until the control stops."""
    if not search.proved:
        check(search)
    listing, deepening, budget = Listing(control), None, _FIRST_BUDGET
    while not search.proved and not control.stopped:
        model = Model(search)
        if orbit_work(model.size) <= budget:
            walk_whole_orbit(model, search, control)
            return
        control.status = "Listing light stabilizers"
        if lists := listing.longer(model, budget):
            deepening = Deepening(Ring(model, lists, 2 * search.cost), search, control)
        if deepening:
            deepening.advance(budget)
        budget *= _STAGE_GROWTH


def warm_up() -> None:
    """Compile the kernels, or load them from disk."""
    for size in (5, 12):
        edges = [(vertex, (vertex + 1) % size) for vertex in range(size)]
        ring = Graph.from_edges(map(str, range(size)), edges)
        solve(Search(ring), Control())
    local_words(ring.packed(), 2, 1, math.inf, Control())


def _shape(search: Search) -> tuple[int, float]:
    """The number of qubits that the search would have, and their mean degree."""
    graph = search.best
    if search.weights is not None:
        return len(graph), 2 * graph.edge_count / len(graph)
    heads = [twins.head for twins in twin_classes(graph)]
    kept = sum(1 << head for head in heads)
    return len(heads), sum((graph.rows[head] & kept).bit_count() for head in heads) / len(heads)


def _fits(qubits: int, degree: float) -> bool:
    return qubits <= (MAX_SPARSE_QUBITS if degree <= MAX_SPARSE_DEGREE else MAX_DENSE_QUBITS)
