"""Simulated annealing: the paper's EDM-SA, and our tuned annealer."""

from functools import cache

from lc_explorer.graph.families import ring
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.annealing import paper, tuned
from lc_explorer.solvers.problem import Problem
from lc_explorer.solvers.settings import Settings


@cache
def warm_up() -> None:
    """Compile the kernels of both annealers, or load them from the cache."""
    problem = Problem(ring(5), Settings(steps=1), None, Control())
    paper.anneal(problem)
    tuned.anneal(problem)
