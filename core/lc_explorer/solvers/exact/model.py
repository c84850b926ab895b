"""What the exact search minimizes, in the form that its kernels read.

Each vertex pays for its own edges, so a graph's *total* is twice its cost. Without weights, each
class of twins is one qubit that pays for all of its members.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from lc_explorer.graph.axes import X, Y, Z
from lc_explorer.graph.value import Graph
from lc_explorer.graph.weights import Weights
from lc_explorer.runtime.kernels import bit, inlined, lowest_bit
from lc_explorer.solvers.exact.light_words import Masks
from lc_explorer.solvers.exact.twins import TwinClass, twin_classes

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]

Bans = Masks
"""Indexed by axis: the qubits that may not choose it. Entry 0 is no axis, and stays empty."""


class Model(NamedTuple):
    rows: Masks
    pair_costs: Floats
    members: Floats
    """How many twins each qubit stands for."""
    shared_x: np.uint64
    shared_z: np.uint64
    """The twins' shared axes, as a word."""
    bans: Bans
    """Choices that would only repeat a graph."""


class Reduction:
    """The model of a connected graph, and the way back from its qubits to the vertices."""

    def __init__(self, graph: Graph, weights: Weights | None) -> None:
        self._size = len(graph)
        self._twins = twin_classes(graph)
        # Weights tell twins apart, so then every vertex keeps a qubit of its own.
        self.qubits = (
            self._twins if weights is None else [TwinClass(v, Z) for v in range(len(graph))]
        )
        heads = [qubit.head for qubit in self.qubits]
        self.graph = graph if len(heads) == len(graph) else graph.subgraph(heads)
        self._weights = weights

    def model(self) -> Model:
        """For at most 64 qubits."""
        size = len(self.qubits)
        bans = [0] * 4
        if self._weights is not None:
            for _, head_axis, others in self._twins:
                bans[X if head_axis == Y else Y] |= sum(1 << vertex for vertex in others)
        axes = [qubit.head_axis for qubit in self.qubits]
        return Model(
            rows=np.array(self.graph.rows, dtype=np.uint64),
            pair_costs=1 - np.eye(size) if self._weights is None else self._weights.matrix.copy(),
            members=np.array([1.0 + len(qubit.others) for qubit in self.qubits]),
            shared_x=np.uint64(sum((axis & 1) << qubit for qubit, axis in enumerate(axes))),
            shared_z=np.uint64(sum((axis >> 1) << qubit for qubit, axis in enumerate(axes))),
            bans=np.array(bans, dtype=np.uint64),
        )

    def vertex_axes(self, qubit_axes: Integers) -> list[int]:
        axes = [Z] * self._size
        for qubit, axis in zip(self.qubits, qubit_axes.tolist(), strict=True):
            axes[qubit.head] = axis
        return axes


@inlined
def axis_at(x: np.uint64, z: np.uint64, qubit: int) -> int:
    return (X if x & bit(qubit) else 0) | (Z if z & bit(qubit) else 0)


@inlined
def generator_cost(model: Model, owner: int, x: np.uint64, z: np.uint64, is_centre: bool) -> float:
    """The sum of the weighted degrees of the owner's members, when this word generates it.

    A class shows one vertex to its neighbours when it is a star, and otherwise all of them.
    """
    unshared = (x ^ model.shared_x) | (z ^ model.shared_z)
    neighbours = (x | z) & ~bit(owner)
    degree = 0.0
    while neighbours:
        qubit = lowest_bit(neighbours)
        neighbours ^= bit(qubit)
        shown = model.members[qubit] if unshared & bit(qubit) else 1.0
        degree += shown * model.pair_costs[owner, qubit]
    members: float = model.members[owner]
    if is_centre:
        return degree + 2 * (members - 1)
    return members * (degree + (members - 1 if unshared & bit(owner) else 0.0))
