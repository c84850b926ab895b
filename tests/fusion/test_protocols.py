from dataclasses import dataclass, replace

import numpy as np
import pytest
import stim
from hypothesis import given, settings

from lc_explorer.errors import ExplorerError
from lc_explorer.fusion.adapter import order_fusions, read_network
from lc_explorer.fusion.circuit import builds, circuit_text, verified_circuit
from lc_explorer.fusion.protocols import BUILDABLE, Protocol, Route, sample
from lc_explorer.graph import families
from lc_explorer.graph.families import with_leaves
from tests.fusion.simulation import ends_as
from tests.oracles import orbit
from tests.strategies import graphs_with_sequences


@dataclass(frozen=True)
class RouteWithoutGates(Route):
    @property
    def gates(self):
        return ("I",) * len(self.central)


def largest_component(graph, sequence):
    vertices = max(graph.components(), key=len)
    steps = tuple(vertices.index(step) for step in sequence if step in vertices)
    return Route(graph.subgraph(vertices), steps)


@settings(max_examples=120)
@given(graphs_with_sequences(max_size=9))
def test_circuits_build_the_central_graph_with_its_leaves(case):
    route = largest_component(*case)
    for protocol in BUILDABLE:
        network = sample(protocol, route, str(case))
        assert ends_as(verified_circuit(network, route.central), with_leaves(route.central))


@given(graphs_with_sequences())
def test_circuits_fail_without_the_lc_gates(case):
    route = largest_component(*case)
    network = sample(Protocol.COMMUTE_LC, RouteWithoutGates(route.central, route.sequence), "0")
    text, target = circuit_text(network), with_leaves(route.central)
    assert ends_as(text, target) == builds(text, target) == (route.sparse == route.central)


def test_a_wrong_gate_is_not_called_verified():
    central = families.ring(5)
    network = sample(Protocol.NAIVE, Route(central), "0")
    with pytest.raises(ExplorerError, match="did not build"):
        verified_circuit(network.with_gates(["S"]), central)


def test_h_with_leaves_is_not_lc_equivalent_to_g_with_leaves():
    route = Route(families.complete(4), (0,))
    assert route.sparse == families.star(4)
    assert frozenset(with_leaves(route.central).edges()) not in orbit(with_leaves(route.sparse))

    estimate = sample(Protocol.H_PLUS_L, route, "0")
    assert ends_as(circuit_text(estimate), with_leaves(route.sparse))
    assert not ends_as(circuit_text(estimate.with_gates(route.gates)), with_leaves(route.central))


@pytest.mark.parametrize("seed", range(25))
def test_polynomials_equal_optgraphstates_numbers_for_the_same_order(seed):
    from optgraphstate import GraphState

    p = (0.1, 0.37, 0.5, 0.9, 1.0)[seed % 5]
    graph = with_leaves(families.scramble(families.bounded_degree(4 + seed % 7, seed=seed), seed=0))
    state = GraphState(edges=graph.edges())
    theirs = state.simulate(1, p_succ=p, seed=seed, verbose=False, pbar=False)
    network = read_network(state)

    assert float(network.cost.resource_states.at(p)) == pytest.approx(theirs["best_overhead"])
    assert float(network.cost.fusions.at(p)) == pytest.approx(theirs["best_num_fusions"])
    assert network.rounds == theirs["best_num_steps"]
    unordered = tuple(fusion._replace(round=0) for fusion in network.fusions)
    assert order_fusions(replace(network, fusions=unordered), p) == network


def test_intermediate_lc_adds_the_leaves_one_after_another():
    route = Route(families.complete(5), (0,))
    network = sample(Protocol.INTERMEDIATE_LC, route, "0")
    states, fusions = 10, 6  # the star on five vertices at p = 1/2: three states in a row
    for _ in range(5):
        states, fusions = 2 * (states + 1), 2 * (fusions + 1)
    assert [each.at(0.5) for each in network.cost] == [states, fusions]


@given(graphs_with_sequences())
def test_a_circuit_holds_only_resource_states_gates_and_fusions(case):
    network = sample(Protocol.COMMUTE_LC, largest_component(*case), "0")
    instructions = list(stim.Circuit(circuit_text(network)))
    pairs = np.reshape([target.value for target in instructions[1].targets_copy()], (-1, 4))
    assert [each.name for each in instructions[:2]] == ["H", "CZ"]
    assert (pairs[:, 0] == pairs[:, 2]).all()
    assert sorted(pairs[:, [0, 1, 3]].flat) == list(range(3 * network.state_count))

    later = [each for each in instructions[2:] if each.name != "TICK"]
    assert not any(stim.gate_data(each.name).is_two_qubit_gate for each in later)
    products = [group for each in later if each.name == "MPP" for group in each.target_groups()]
    assert len(products) == 2 * len(network.fusions)
    assert len({target.value for group in products for target in group}) == len(products)
