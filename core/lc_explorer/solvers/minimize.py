"""The one door to every minimizer."""

from functools import cache
from importlib import import_module
from types import ModuleType

from lc_explorer.graph.value import Graph
from lc_explorer.graph.weights import Weights
from lc_explorer.runtime.control import Control
from lc_explorer.solvers import annealing
from lc_explorer.solvers.annealing import paper, tuned
from lc_explorer.solvers.problem import Problem
from lc_explorer.solvers.result import Result
from lc_explorer.solvers.settings import Settings

_PROVERS = {
    "auto": "exact.branch_and_bound",
    "branch-and-bound": "exact.branch_and_bound",
    "stabilizer-ilp": "ilp.stabilizer",
    "edm-sailp": "ilp.edm",
    "edm-ilp": "ilp.edm",
}
_AUTO_PROOF_SECONDS = 1.0
_BRIEF = 1 / 8


def minimize(
    graph: Graph,
    settings: Settings = Settings(),  # noqa: B008 (frozen)
    *,
    weights: Weights | None = None,
    control: Control[Result] | None = None,
) -> Result:
    """The cheapest graph that the method finds in the LC orbit, and what it proves."""
    control = control or Control()
    problem = Problem(graph, settings, weights, control)
    method = settings.method
    prover = (
        import_module(f"lc_explorer.solvers.{_PROVERS[method]}") if method in _PROVERS else None
    )
    if prover and method != "auto":
        for search in problem.open_searches():
            prover.check(search)
    annealing.warm_up()
    if prover:
        _warm_up(prover)
    control.restart_clock()
    if settings.time_limit is not None:
        control.time_limit = min(settings.time_limit, control.remaining)
    if method in ("edm-sa", "edm-sailp"):
        paper.anneal(problem)
    elif method != "edm-ilp":
        tuned.anneal(problem, effort=_BRIEF if prover else 1)
    if prover and method == "auto":
        attempt = control.within(_AUTO_PROOF_SECONDS)
        for search in problem.open_searches():
            if not attempt.stopped and prover.worth_trying(search, attempt.remaining):
                prover.solve(search, attempt)
        if settings.steps is None:
            tuned.anneal(problem)
    elif prover:
        options = {"warm_start": method == "edm-sailp"} if method.startswith("edm") else {}
        for search in problem.open_searches():
            if not control.stopped:
                prover.solve(search, control, **options)
    return problem.result()


@cache
def _warm_up(prover: ModuleType) -> None:
    if hasattr(prover, "warm_up"):
        prover.warm_up()
