"""A fusion network as a table: what is done to each qubit."""

from typing import NamedTuple

from lc_explorer.fusion.circuit import circuit_qubits
from lc_explorer.fusion.network import QUBITS_PER_STATE, ROOT, Network, state_of
from lc_explorer.graph.value import Graph


class QubitRow(NamedTuple):
    """Qubits are numbered as in the Stim circuit."""

    resource_state: int
    place: str
    qubit: int
    gate: str
    fate: str
    """One of "fused", "vertex", "leaf" and "spare"."""
    round: int | None = None
    fused_with: int | None = None
    vertex: str | None = None
    """The vertex that the qubit becomes, or whose leaf it becomes."""


def qubit_rows(network: Network, central: Graph) -> list[QubitRow]:
    """One row for each qubit of the network, in its order."""
    number = circuit_qubits(network)
    rows = [
        QubitRow(
            resource_state=state_of(qubit),
            place="root" if qubit % QUBITS_PER_STATE == ROOT else "end",
            qubit=number[qubit],
            gate=gate,
            fate="spare",
        )
        for qubit, gate in enumerate(network.gates)
    ]
    for turn, first, second in network.fusions:
        for qubit, partner in ((first, second), (second, first)):
            rows[qubit] = rows[qubit]._replace(fate="fused", round=turn, fused_with=number[partner])
    for output, qubit in enumerate(network.outputs):
        is_leaf, vertex = divmod(output, len(central))
        fate = "leaf" if is_leaf else "vertex"
        rows[qubit] = rows[qubit]._replace(fate=fate, vertex=central.labels[vertex])
    return rows
