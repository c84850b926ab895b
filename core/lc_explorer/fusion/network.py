"""A fusion network: resource states, a gate on each qubit, and fusions in rounds."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from networkx.utils import UnionFind

from lc_explorer.fusion.cost import Cost, Polynomial
from lc_explorer.graph.cliffords import then

QUBITS_PER_STATE = 3
ROOT, FIRST_LEAF, SECOND_LEAF = range(QUBITS_PER_STATE)


def qubit_of(state: int, place: int) -> int:
    return QUBITS_PER_STATE * state + place


def state_of(qubit: int) -> int:
    return qubit // QUBITS_PER_STATE


class Fusion(NamedTuple):
    """Measures XZ and ZX on two qubits. A piece takes part in at most one fusion a round."""

    round: int
    first: int
    second: int

    @property
    def states(self) -> tuple[int, int]:
        return state_of(self.first), state_of(self.second)


@dataclass(frozen=True)
class Network:
    """Resource state s is the path on qubits 3s + 1, 3s and 3s + 2: leaf, root, leaf.

    Every gate acts before any fusion. A qubit that is neither fused nor an output is spare, and
    is measured in Z.
    """

    gates: tuple[str, ...]
    """One for each qubit."""
    fusions: tuple[Fusion, ...]
    outputs: tuple[int, ...]
    """The qubit that ends as each vertex."""

    @property
    def state_count(self) -> int:
        return len(self.gates) // QUBITS_PER_STATE

    @property
    def bonds(self) -> list[tuple[int, int]]:
        """The two edges of each resource state, from its root."""
        return [
            (qubit_of(state, ROOT), qubit_of(state, place))
            for state in range(self.state_count)
            for place in (FIRST_LEAF, SECOND_LEAF)
        ]

    @property
    def rounds(self) -> int:
        return max((fusion.round for fusion in self.fusions), default=0)

    @property
    def spare_qubits(self) -> list[int]:
        fused = {qubit for fusion in self.fusions for qubit in (fusion.first, fusion.second)}
        return sorted(set(range(len(self.gates))) - fused - set(self.outputs))

    @cached_property
    def cost(self) -> Cost:
        """A failed fusion loses its pieces, so each fusion multiplies all before it by 1/p."""
        # Steps are the resource states and then the fusions. Each is used up by one later fusion.
        states = self.state_count
        pieces: UnionFind[int] = UnionFind()
        last_step = list(range(states))
        used_by: dict[int, int] = {}
        for step, fusion in enumerate(sorted(self.fusions), start=states):
            used_by |= {last_step[pieces[state]]: step for state in fusion.states}
            pieces.union(*fusion.states)
            last_step[pieces[fusion.states[0]]] = step
        depths = [0] * (states + len(self.fusions))
        for step in sorted(used_by, reverse=True):
            depths[step] = depths[used_by[step]] + 1
        return Cost(
            Polynomial.of_depths(depths[:states]),
            Polynomial.of_depths(depth + 1 for depth in depths[states:]),
        )

    def with_gates(self, gates: Sequence[str]) -> Network:
        """Follow with a gate on each of the first outputs. No fusion touches those qubits."""
        merged = list(self.gates)
        for qubit, gate in zip(self.outputs, gates, strict=False):
            merged[qubit] = then(merged[qubit], gate)
        return replace(self, gates=tuple(merged))

    def with_caps(self, vertices: Iterable[int]) -> Network:
        """Give each vertex a leaf, by fusing its qubit into one more resource state, its cap.

        The cap's root takes over as the vertex, and its free leaf becomes a new last output.
        These fusions come last, one a round.
        """
        gates, fusions, outputs = list(self.gates), list(self.fusions), list(self.outputs)
        for place, vertex in enumerate(vertices):
            cap, last_round = self.state_count + place, self.rounds + place
            gates += ["I"] * QUBITS_PER_STATE
            fusions.append(Fusion(last_round + 1, outputs[vertex], qubit_of(cap, FIRST_LEAF)))
            outputs[vertex] = qubit_of(cap, ROOT)
            outputs.append(qubit_of(cap, SECOND_LEAF))
        return Network(tuple(gates), tuple(fusions), tuple(outputs))

    def with_outputs_as(self, vertices: Sequence[int]) -> Network:
        """Renumber the outputs: the i-th becomes vertex `vertices[i]`."""
        pairs = sorted(zip(vertices, self.outputs, strict=True))
        return replace(self, outputs=tuple(qubit for _, qubit in pairs))


def side_by_side(networks: Iterable[Network]) -> Network:
    """Separate networks as one, with their outputs one after another."""
    gates: list[str] = []
    fusions: list[Fusion] = []
    outputs: list[int] = []
    for network in networks:
        shift = len(gates)
        gates += network.gates
        fusions += [Fusion(turn, a + shift, b + shift) for turn, a, b in network.fusions]
        outputs += [qubit + shift for qubit in network.outputs]
    return Network(tuple(gates), tuple(sorted(fusions)), tuple(outputs))
