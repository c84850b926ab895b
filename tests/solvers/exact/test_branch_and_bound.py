import pytest
from hypothesis import given

from lc_explorer.runtime.control import Control
from lc_explorer.solvers.exact import branch_and_bound
from lc_explorer.solvers.problem import Problem
from lc_explorer.solvers.settings import Settings
from tests.oracles import check_result, orbit_minimum
from tests.strategies import graphs, weighted_graphs


def solved(graph, weights=None):
    problem = Problem(graph, Settings(), weights, Control())
    for search in problem.searches:
        branch_and_bound.solve(search, problem.control)
    result = problem.result()
    check_result(result)
    assert result.optimal
    return result


@given(graphs(max_size=8))
def test_matches_orbit_enumeration(graph):
    assert solved(graph).cost == orbit_minimum(graph)


@given(weighted_graphs(max_size=7))
def test_matches_orbit_enumeration_with_weights(case):
    assert solved(*case).cost == pytest.approx(orbit_minimum(*case))
