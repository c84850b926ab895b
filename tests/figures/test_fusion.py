import json
import math

import pytest

from lc_explorer.figures.fusion import cost_figure
from lc_explorer.figures.fusion_network import fusion_network, repeater_network
from lc_explorer.fusion.comparison import Comparison, Part, Plan
from lc_explorer.fusion.protocols import Protocol, Route, sample
from lc_explorer.fusion.table import round_sentence
from lc_explorer.graph import families, layouts

ROUTE = Route(families.complete(5), (0,))


def one_sample(route):
    plans = {protocol: [Plan(route, sample(protocol, route, "0"))] for protocol in Protocol}
    part = Part(range(len(route.central)), plans)
    return Comparison(
        central=route.central, parts=(part,), samples=1, seed=0, sparse_graphs_tried=1
    )


def test_each_protocol_has_its_costs_in_both_logarithmic_panels():
    comparison, shown = one_sample(ROUTE), [Protocol.NAIVE, Protocol.INTERMEDIATE_LC]
    figure = cost_figure(comparison, shown, 0.333)
    assert figure.layout.yaxis.type == figure.layout.yaxis2.type == "log"
    drawn = {(trace.name, trace.yaxis): trace.y[trace.x.index(0.333)] for trace in figure.data}
    assert drawn == {
        (protocol.value, axis): pytest.approx(float(count.at(0.333)))
        for protocol in shown
        for axis, count in zip(("y", "y2"), comparison.cost(protocol, 0.333), strict=True)
    }


def test_costs_beyond_floats_are_drawn_as_exponents():
    figure = cost_figure(one_sample(ROUTE), list(Protocol), 1e-200)
    assert "log₁₀" in figure.layout.yaxis.title.text
    assert all(math.isfinite(y) for trace in figure.data for y in trace.y)
    assert max(figure.data[0].y) > 400


def test_a_lone_vertex_needs_no_fusions():
    figure = cost_figure(one_sample(Route(families.path(1))), [Protocol.NAIVE], 0.5)
    assert [set(trace.text) for trace in figure.data] == [{"1"}, {"0"}]


def test_each_fusion_is_lit_in_its_own_round_and_each_gate_is_shown():
    network = sample(Protocol.COMMUTE_LC, ROUTE, "0")
    for turn in range(network.rounds + 1):
        picture = json.loads(json.dumps(fusion_network(network, ROUTE.central, turn)))
        lit = [(edge["from"], edge["to"]) for edge in picture["edges"] if edge.get("kind")]
        assert lit == [fusion[1:] for fusion in network.fusions if fusion.round == turn]
    for gate, node in zip(network.gates, picture["nodes"], strict=True):
        assert (f"gets {gate} " in node["title"]) == (gate != "I")
    assert round_sentence(network, network.rounds).endswith("afterwards: 1.")


def test_leaves_are_added_without_moving_the_central_graph():
    positions = layouts.circle(ROUTE.central)
    nodes = repeater_network(ROUTE.central, positions)["nodes"]
    places = [(node["x"], node["y"]) for node in nodes]
    assert tuple(places[:5]) == positions
    assert len(set(places)) == 10
