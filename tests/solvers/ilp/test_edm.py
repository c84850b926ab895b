import itertools
import math

import numpy as np
import pytest
from hypothesis import given, settings

from lc_explorer.errors import InputError
from lc_explorer.graph import families
from lc_explorer.graph.weights import Weights
from lc_explorer.runtime.control import Control
from lc_explorer.solvers.ilp import edm
from lc_explorer.solvers.ilp.cbc import solve_program
from lc_explorer.solvers.ilp.edm_model import EdmModel
from lc_explorer.solvers.minimize import minimize
from lc_explorer.solvers.search import Search
from lc_explorer.solvers.settings import Settings
from tests.oracles import check_result, orbit, orbit_minimum
from tests.reference import from_graph6
from tests.strategies import graphs, weighted_graphs

# One step of annealing leaves the work to CBC.
METHODS = [Settings(method="edm-ilp"), Settings(method="edm-sailp", steps=1)]


class AsPrinted(EdmModel):
    """The paper's A_H R, whose entry (i, j) has r_j for its factor."""

    def _entry(self, i, j):
        *rest, last = super()._entry(i, j)
        return [*rest, last if i == j else self._r_times_h[j, i]]


def _program_minimum(model):
    ignore = {"on_solution": lambda _: None, "on_bound": lambda _: None, "settled": lambda: False}
    return solve_program(model.program, Control(), ceiling=100, **ignore)


@pytest.mark.parametrize(("graph6", "printed", "true"), [("Ehbw", 7, 6), ("F`rtW", 9, 7)])
def test_equation_one_as_printed_gives_wrong_minima(graph6, printed, true):
    graph = from_graph6(graph6)
    assert _program_minimum(AsPrinted(graph)) == printed
    assert _program_minimum(EdmModel(graph)) == orbit_minimum(graph) == true


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.method)
@settings(max_examples=15)
@given(graph=graphs(max_size=6))
def test_proves_the_minimum_of_the_orbit(method, graph):
    result = minimize(graph, method)
    check_result(result)
    assert result.optimal
    assert result.cost == orbit_minimum(graph)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.method)
@settings(max_examples=15)
@given(case=weighted_graphs())
def test_proves_the_minimum_under_weights_of_either_sign(method, case):
    graph, weights = case
    result = minimize(graph, method, weights=weights)
    check_result(result)
    assert result.optimal
    assert result.cost == orbit_minimum(graph, weights)


AWKWARD_WEIGHTS = {
    "fractional": lambda rng, shape: rng.normal(size=shape),
    "tiny": lambda rng, shape: rng.random(shape) * 1e-15,
    "huge": lambda rng, shape: rng.random(shape) * 1e90,
    "all but equal": lambda rng, shape: 1 + rng.random(shape) * 1e-10,
    "small beside huge": lambda rng, shape: rng.choice([1, 2, -1, 1e13, -1e13], shape),
    "of every size": lambda rng, shape: rng.normal(size=shape) * 10.0 ** rng.integers(-9, 9, shape),
    "irrational ties": lambda rng, shape: rng.choice([1 / 3, 2 / 3, 2**0.5, 0], shape),
    "zero": lambda rng, shape: np.zeros(shape),
}


@pytest.mark.parametrize("kind", AWKWARD_WEIGHTS)
@pytest.mark.parametrize("seed", range(3))
def test_no_weight_is_lost_in_the_tolerances_of_cbc(kind, seed):
    graph = families.scramble(families.ring(5), seed=seed)
    upper = np.triu(AWKWARD_WEIGHTS[kind](np.random.default_rng(seed), (5, 5)))
    weights = Weights.from_matrix(graph.labels, upper + upper.T)
    minimum = min(math.fsum(weights.matrix[edge] for edge in member) for member in orbit(graph))
    bounds = []
    search = Search(graph, weights, on_change=lambda: bounds.append(search.lower_bound))
    edm.solve(search, Control(), warm_start=seed == 1)
    assert search.proved
    assert max(bounds, default=minimum) <= minimum + 2 * math.ulp(minimum)
    assert search.cost <= minimum + 2 * math.ulp(minimum)


def test_cbc_accepts_the_best_graph_as_its_start():
    search, control = Search(from_graph6("Ehbw")), Control()
    edm.solve(search, control, warm_start=True)
    assert any("MIPStart" in line and "cost 9" in line for line in control.log)
    assert "147 variables" in control.log[1]


def test_the_start_satisfies_every_constraint():
    model = EdmModel(families.erdos_renyi(9, 0.5, seed=1))
    start = model.identity()
    holds = {"<=": float.__le__, "=": float.__eq__, ">=": float.__ge__}
    for terms, sense, constant in model.program.rows:
        left = math.fsum(factor * start.get(column, 0) for column, factor in terms.items())
        assert holds[sense](left, float(constant))
    assert [pair for pair, column in model.edges.items() if column in start] == model.graph.edges()


def test_each_graph_that_cbc_finds_arrives_while_it_runs():
    result = minimize(from_graph6("F`rtW"), Settings(method="edm-ilp"))
    costs = [milestone.cost for milestone in result.milestones]
    assert len(set(costs)) > 2
    for earlier, later in itertools.pairwise(result.milestones):
        assert earlier.lower_bound <= later.lower_bound <= 7 <= later.cost <= earlier.cost


def test_a_large_component_is_refused_with_an_alternative():
    with pytest.raises(InputError, match="up to 40 vertices, and this one has 300; use anneal"):
        edm.check(Search(families.ring(300)))
    edm.check(Search(families.path(300)))  # a tree needs no solver
