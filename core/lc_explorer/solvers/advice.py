"""What to expect of each exact method on a graph, and which of them suits it."""

import enum
from collections.abc import Callable
from typing import NamedTuple

from lc_explorer.errors import InputError
from lc_explorer.graph.value import Graph
from lc_explorer.graph.weights import Weights
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.exact import branch_and_bound
from lc_explorer.solvers.exact.twins import twin_classes
from lc_explorer.solvers.ilp import edm, stabilizer
from lc_explorer.solvers.problem import Problem
from lc_explorer.solvers.search import Search
from lc_explorer.solvers.settings import Settings


class Outlook(enum.IntEnum):
    """From best to worst."""

    SECONDS = 0
    MINUTE = 1
    LONG = 2
    HOPELESS = 3
    REFUSED = 4


class Advice(NamedTuple):
    outlook: Outlook
    sentence: str


_SENTENCES = {
    Outlook.SECONDS: "Expect a proof within seconds.",
    Outlook.MINUTE: "Expect a proof within a minute or so.",
    Outlook.LONG: "A proof may take minutes or hours.",
    Outlook.HOPELESS: "Expect the best graph found and a lower bound, but no proof.",
}

Reach = tuple[int, int, int]
"""The most vertices for each of the first three outlooks, as seen on random graphs."""


class _Method(NamedTuple):
    check: Callable[[Search], None]
    dense: Reach
    sparse: Reach
    weighted: Reach
    merges_twins: bool = False


_METHODS = {
    "branch-and-bound": _Method(
        branch_and_bound.check, (24, 27, 31), (32, 42, 64), (18, 21, 25), merges_twins=True
    ),
    "stabilizer-ilp": _Method(stabilizer.check, (13, 15, 18), (18, 22, 32), (0, 0, 0)),
    "edm-sailp": _Method(edm.check, (8, 9, 12), (8, 10, 14), (7, 9, 11)),
    "edm-ilp": _Method(edm.check, (8, 9, 12), (8, 10, 13), (7, 9, 11)),
}
_SPARSE_DEGREE = 4.5
_SPARSE_SHARE = 1 / 3


def advise(graph: Graph, weights: Weights | None = None) -> dict[str, Advice]:
    """Each exact method's outlook, which the hardest component decides."""
    searches = Problem(graph, Settings(), weights, Control()).open_searches()
    return {name: _advise(method, searches) for name, method in _METHODS.items()}


def suitable_method(advice: dict[str, Advice]) -> str:
    """The method with the best outlook, or `anneal` where no proof is in sight."""
    best = min(advice, key=lambda name: advice[name].outlook)
    return best if advice[best].outlook < Outlook.HOPELESS else "anneal"


def _advise(method: _Method, searches: list[Search]) -> Advice:
    if not searches:
        return Advice(Outlook.SECONDS, "There is nothing to search: this graph meets its bound.")
    try:
        for search in searches:
            method.check(search)
    except InputError as error:
        return Advice(Outlook.REFUSED, str(error))
    outlook = max(_outlook(method, search) for search in searches)
    return Advice(outlook, _SENTENCES[outlook])


def _outlook(method: _Method, search: Search) -> Outlook:
    graph, size = search.source, len(search.source)
    if search.weights is not None:
        reach = method.weighted
    else:
        degree = 2 * graph.edge_count / size
        reach = (
            method.sparse if degree <= min(_SPARSE_DEGREE, _SPARSE_SHARE * size) else method.dense
        )
        if method.merges_twins:
            size = len(twin_classes(graph))
    return Outlook(sum(size > vertices for vertices in reach))
