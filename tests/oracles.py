"""Slow, plain versions of what the library does quickly. They share no code with it."""

import itertools

import networkx as nx
import stim


def complemented(graph, vertex):
    """Local complementation of a NetworkX graph."""
    result = graph.copy()
    for u, v in itertools.combinations(graph[vertex], 2):
        if graph.has_edge(u, v):
            result.remove_edge(u, v)
        else:
            result.add_edge(u, v)
    return result


def replayed(graph, sequence):
    for vertex in sequence:
        graph = complemented(graph, vertex)
    return graph


def edge_set(graph):
    return frozenset(map(frozenset, graph.edges()))


def orbit(graph):
    """Every labelled graph in the LC orbit, each as a frozenset of (u, v) with u < v."""
    start = frozenset(graph.edges())
    seen, pending = {start}, [start]
    while pending:
        edges = pending.pop()
        neighbours = [[] for _ in graph.labels]
        for u, v in edges:
            neighbours[u].append(v)
            neighbours[v].append(u)
        for around in neighbours:
            member = edges ^ frozenset(itertools.combinations(sorted(around), 2))
            if member not in seen:
                seen.add(member)
                pending.append(member)
    return seen


def orbit_minimum(graph, weights=None):
    if weights is None:
        return min(map(len, orbit(graph)))
    costs = weights.matrix
    return min(sum(costs[edge] for edge in member) for member in orbit(graph))


def check_result(result):
    """The sequence is short and, replayed in NetworkX, gives the result's graph."""
    assert len(result.sequence) <= 3 * len(result.source) / 2
    labels = [result.source.labels[vertex] for vertex in result.sequence]
    end = replayed(result.source.to_networkx(), labels)
    assert nx.utils.graphs_equal(end, result.graph.to_networkx())


def graph_state(graph, gates=()):
    """The signed canonical stabilizers of a graph state, after one gate on each qubit."""
    simulator = stim.TableauSimulator()
    simulator.h(*range(len(graph)))
    for u, v in graph.edges():
        simulator.cz(u, v)
    for qubit, gate in enumerate(gates):
        simulator.do(stim.CircuitInstruction(gate, [qubit]))
    return simulator.canonical_stabilizers()
