"""What Stim and OpenQASM circuits share."""

import json

from lc_explorer.graph.value import Graph, numbered


def label_comments(graph: Graph, marker: str) -> list[str]:
    """A comment a qubit with its label, unless the labels are the qubits' numbers."""
    if graph.labels == numbered(len(graph)):
        return []
    return [f"{marker} qubit {q}: {json.dumps(label)}" for q, label in enumerate(graph.labels)]
