"""Stim circuits."""

from collections.abc import Sequence

from lc_explorer.formats.circuit import label_comments
from lc_explorer.graph.layers import cz_layers
from lc_explorer.graph.value import Graph


def write_stim(graph: Graph, gates: Sequence[str] | None = None) -> bytes:
    """A circuit that prepares the graph state in parallel layers, then does one gate a qubit."""
    layers = [[f"H {' '.join(map(str, range(len(graph))))}"]] if len(graph) else []
    layers += [["CZ " + " ".join(f"{u} {v}" for u, v in layer)] for layer in cz_layers(graph)]
    qubits_of: dict[str, list[str]] = {}
    for qubit, gate in enumerate(gates or ()):
        if gate != "I":
            qubits_of.setdefault(gate, []).append(str(qubit))
    if qubits_of:
        layers.append([f"{gate} {' '.join(qubits)}" for gate, qubits in qubits_of.items()])
    body = "\nTICK\n".join(map("\n".join, layers))
    return "\n".join([*label_comments(graph, "#"), body, ""]).encode()
