import networkx as nx
import pytest
import stim

from lc_explorer import preparation_circuit, read_graphs, read_weights, write_graph
from lc_explorer.errors import InputError


@pytest.mark.parametrize(
    "name", ["a.csv", "a.txt", "a.graphml", "a.GML", "a.dot", "a.json", "a.py"]
)
def test_a_saved_graph_reads_back(name, tmp_path):
    graph = nx.relabel_nodes(nx.petersen_graph(), "q{}".format)
    write_graph(graph, tmp_path / name)
    [found] = read_graphs(tmp_path / name)
    assert nx.utils.graphs_equal(found.graph, nx.Graph(graph.edges))


def test_an_unknown_extension_needs_a_format(tmp_path):
    with pytest.raises(InputError, match="choose from"):
        write_graph(nx.path_graph(2), tmp_path / "a.out")
    write_graph(nx.path_graph(2), tmp_path / "a.out", format="graph6")
    assert (tmp_path / "a.out").read_text() == "A_\n"


def test_weights_belong_to_the_nodes_themselves():
    with pytest.warns(UserWarning, match="leaves out 2 pairs"):
        weights = read_weights(b"2,0,5", nx.path_graph(3), default_weight=4)
    assert weights == {(0, 1): 4, (0, 2): 5, (1, 2): 4}


def test_the_circuit_prepares_the_state_that_was_read():
    generators = ["-XZZXI", "IXZZX", "XIXZZ", "ZXIXZ", "YYYYY"]
    [found] = read_graphs("\n".join(generators).encode())
    simulator = stim.TableauSimulator()
    simulator.do(stim.Circuit(preparation_circuit(found.graph, sequence="031", gates=found.gates)))
    for generator in generators:
        assert simulator.peek_observable_expectation(stim.PauliString(generator)) == 1


@pytest.mark.parametrize("options", [{"sequence": [7]}, {"gates": {0: "T"}}, {"format": "quil"}])
def test_circuits_refuse_what_is_unknown(options):
    with pytest.raises(InputError):
        preparation_circuit(nx.path_graph(2), **options)
