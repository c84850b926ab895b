"""Graphs, stabilizer states and weights from files, and graphs and circuits to them."""

from __future__ import annotations

import os
import warnings
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from typing import Any

import networkx as nx

from lc_explorer import formats
from lc_explorer.errors import InputError
from lc_explorer.formats import weights as weight_files
from lc_explorer.formats.qasm import write_qasm
from lc_explorer.formats.stim_circuit import write_stim
from lc_explorer.graph.cliffords import gates_back, is_gate
from lc_explorer.graph.value import Graph
from lc_explorer.graph.weights import DEFAULT_WEIGHT

Source = str | os.PathLike[str] | bytes
"""A file's path, or its content as bytes."""


@dataclass(frozen=True, kw_only=True)
class FileGraph:
    """One graph of a file, and how it was understood."""

    graph: nx.Graph[str]
    format: str
    name: str
    notes: tuple[str, ...]
    """What was adjusted or assumed, a sentence each."""
    gates: dict[str, str] | None
    """For a stabilizer state, the Stim gate on each qubit that takes the graph state to it."""


def read_graphs(source: Source, *, format: str | None = None) -> list[FileGraph]:
    r"""Every graph in a file, whose format is found from its content unless given.

    >>> [ghz] = read_graphs(b"XXX\nZZI\nIZZ")
    >>> ghz.format, list(ghz.graph.edges), ghz.gates
    ('paulis', [('0', '1'), ('0', '2')], {'0': 'I', '1': 'H', '2': 'H'})
    """
    return [
        FileGraph(
            graph=reading.graph.to_networkx(),
            format=reading.format,
            name=reading.name,
            notes=reading.notes,
            gates=None
            if reading.gates is None
            else dict(zip(reading.graph.labels, reading.gates, strict=True)),
        )
        for reading in formats.read_graphs(_content(source), format=format)
    ]


def read_weights(
    source: Source, graph: nx.Graph[Any], *, default: float = DEFAULT_WEIGHT
) -> dict[tuple[Hashable, Hashable], float]:
    """The weight of every pair of the graph's nodes. What was assumed comes as a warning.

    >>> read_weights(b"0,1,2.5", nx.path_graph(2))
    {(0, 1): 2.5}
    """
    labels = Graph.from_networkx(graph).labels
    weights, notes = weight_files.read_weights(_content(source), labels, default=default)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    costs, nodes = weights.matrix.tolist(), list(graph)
    return {(nodes[u], nodes[v]): costs[u][v] for u, v in combinations(range(len(nodes)), 2)}


def write_graph(graph: nx.Graph[Any], path: str | os.PathLike[str], *, format: str = "") -> None:
    """Save a graph, by default in the format that the file's extension names."""
    extension = Path(path).suffix.lower().removeprefix(".")
    by_extension = (key for key, writer in formats.WRITERS.items() if writer.extension == extension)
    key = format or next(by_extension, extension)
    if key not in formats.WRITERS:
        raise InputError(f"There is no format {key!r}; choose from {', '.join(formats.WRITERS)}.")
    Path(path).write_bytes(formats.WRITERS[key].write(Graph.from_networkx(graph)))


def preparation_circuit(
    graph: nx.Graph[Any],
    *,
    sequence: Iterable[Hashable] = (),
    gates: Mapping[Any, str] | None = None,
    format: str = "stim",
) -> str:
    """A circuit for the state of `graph` followed by `gates`, as "stim" or "qasm" text.

    Its CZs are the edges that `sequence` leads to, such as those of a minimal graph. Qubit i is
    the i-th node.

    >>> print(preparation_circuit(nx.complete_graph(3), sequence=[0]), end="")
    H 0 1 2
    TICK
    CZ 0 1
    TICK
    CZ 0 2
    TICK
    SQRT_X_DAG 0
    S 1 2
    """
    writers = {"stim": write_stim, "qasm": write_qasm}
    if format not in writers:
        raise InputError(f"There is no circuit format {format!r}; choose stim or qasm.")
    index = {node: vertex for vertex, node in enumerate(graph)}
    nodes, gates = list(sequence), gates or {}
    for node in (*nodes, *gates):
        if node not in index:
            raise InputError(f"The graph has no node {node!r}.")
    for gate in gates.values():
        if not is_gate(gate):
            raise InputError(f"{gate!r} is not Stim's name for a single-qubit Clifford gate.")
    source, steps = Graph.from_networkx(graph), [index[node] for node in nodes]
    local = gates_back(source, steps, [gates.get(node, "I") for node in graph])
    return writers[format](source.local_complement(*steps), local).decode()


def _content(source: Source) -> bytes:
    if isinstance(source, bytes):
        return source
    with Path(source).open("rb") as file:
        return file.read(formats.MAX_BYTES + 1)
