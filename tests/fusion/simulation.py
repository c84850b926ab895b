"""A second opinion on what a circuit builds, which shares no code with the library's."""

import stim


def ends_as(circuit, graph):
    """Undoing the graph state must leave each of its qubits with a definite value."""
    simulator = stim.TableauSimulator(seed=1)
    simulator.do(stim.Circuit(str(circuit)))
    for u, v in graph.edges():
        simulator.cz(u, v)
    return all(simulator.peek_x(qubit) != 0 for qubit in range(len(graph)))
