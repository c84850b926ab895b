"""A walk through every graph of the orbit that some bans on axes allow.

Qubits are settled one at a time, keeping a graph in which each settled qubit's chosen axis plays
Z. The next qubit keeps its Z, takes its Y by a local complementation, or takes its X by a pivot
with an unsettled neighbour. Neither move disturbs a settled axis, and without such a neighbour X
names no graph. So each valid choice of axes is met exactly once.
"""

from typing import NamedTuple

import numpy as np

from lc_explorer.graph.axes import X, Y, Z
from lc_explorer.runtime.kernels import (
    ZERO,
    StopFlag,
    bit,
    inlined,
    kernel,
    lowest_bit,
    read_shared,
)
from lc_explorer.solvers.exact.light_words import Masks
from lc_explorer.solvers.exact.model import Bans, Floats, Integers, Model, axis_at, generator_cost

# A frame is a graph's rows, and after them the two words that say which axis plays X and Z.
_PLAYS_X_X, _PLAYS_X_Z, _PLAYS_Z_X, _PLAYS_Z_Z = -4, -3, -2, -1


class Best(NamedTuple):
    """Where kernels leave the cheapest graph that they find."""

    limit: Floats
    """One element: only totals below it are of interest. Each find lowers it."""
    axes: Integers
    """All zero until there is a find."""
    margin: float
    """How far below a find's total the limit moves: totals in between do not exist."""

    @staticmethod
    def below(limit: float, qubits: int, margin: float) -> "Best":
        return Best(np.array([limit], dtype=np.float64), np.zeros(qubits, dtype=np.int64), margin)


@kernel
def walk(model: Model, bans: Bans, floors: Floats, best: Best, stop: StopFlag) -> int:
    """Find the cheapest allowed graph in which each qubit pays at least its floor.

    A graph that undercuts a floor may be found too. Returns the number of steps taken.
    """
    size = len(model.rows)
    order = _most_banned_first(bans, size)
    frames = np.zeros((size + 1, size + 4), dtype=np.uint64)
    for qubit in range(size):
        frames[0, qubit] = model.rows[qubit]
    frames[0, _PLAYS_X_X] = frames[0, _PLAYS_Z_Z] = ~ZERO
    tried = np.zeros(size + 1, dtype=np.int64)  # the last role tried at each depth
    unsettled = ~bit(order[0])
    depth = steps = 0
    while depth >= 0 and not read_shared(stop, 0):
        if tried[depth] == 3:
            unsettled |= bit(order[depth])
            depth -= 1
            continue
        tried[depth] += 1
        if not _settle(frames, depth, order[depth], tried[depth], unsettled, bans):
            continue
        steps += 1
        total = _least_total(model, frames, depth + 1, unsettled, floors)
        if total >= best.limit[0]:
            continue
        if depth + 1 == size:
            best.limit[0] = total - best.margin
            for qubit in range(size):
                best.axes[qubit] = axis_at(
                    frames[size, _PLAYS_Z_X], frames[size, _PLAYS_Z_Z], qubit
                )
        else:
            depth += 1
            tried[depth] = 0
            unsettled &= ~bit(order[depth])
    return steps


@inlined
def _most_banned_first(bans: Bans, size: int) -> Integers:
    order = np.empty(size, dtype=np.int64)
    placed = 0
    for wanted in range(3, -1, -1):
        for qubit in range(size):
            banned = 0
            for axis in range(1, 4):
                banned += (bans[axis] & bit(qubit)) != 0
            if banned == wanted:
                order[placed] = qubit
                placed += 1
    return order


@inlined
def _settle(
    frames: Masks, depth: int, qubit: int, role: int, unsettled: np.uint64, bans: Bans
) -> bool:
    """Make the next frame, where the qubit's axis that now plays `role` plays Z, if allowed."""
    plays_x = axis_at(frames[depth, _PLAYS_X_X], frames[depth, _PLAYS_X_Z], qubit)
    plays_z = axis_at(frames[depth, _PLAYS_Z_X], frames[depth, _PLAYS_Z_Z], qubit)
    axis = (plays_x if role & X else 0) ^ (plays_z if role & Z else 0)
    partners = frames[depth, qubit] & unsettled
    if bans[axis] & bit(qubit) or (role == X and not partners):
        return False
    for entry in range(frames.shape[1]):
        frames[depth + 1, entry] = frames[depth, entry]
    if role == X:  # exchanges the qubit's X and Y
        _complement(frames, depth + 1, lowest_bit(partners))
    if role in (X, Y):
        _complement(frames, depth + 1, qubit)
    return True


@inlined
def _complement(frames: Masks, depth: int, qubit: int) -> None:
    neighbours = pending = frames[depth, qubit]
    frames[depth, _PLAYS_Z_X] ^= frames[depth, _PLAYS_X_X] & bit(qubit)
    frames[depth, _PLAYS_Z_Z] ^= frames[depth, _PLAYS_X_Z] & bit(qubit)
    frames[depth, _PLAYS_X_X] ^= frames[depth, _PLAYS_Z_X] & neighbours
    frames[depth, _PLAYS_X_Z] ^= frames[depth, _PLAYS_Z_Z] & neighbours
    while pending:
        neighbour = lowest_bit(pending)
        pending ^= bit(neighbour)
        frames[depth, neighbour] ^= neighbours ^ bit(neighbour)


@inlined
def _least_total(
    model: Model, frames: Masks, depth: int, unsettled: np.uint64, floors: Floats
) -> float:
    """A settled qubit with only settled neighbours pays its final cost, any other its floor."""
    chosen_x, chosen_z = frames[depth, _PLAYS_Z_X], frames[depth, _PLAYS_Z_Z]
    centres = ~((chosen_x ^ model.shared_x) | (chosen_z ^ model.shared_z))
    total = 0.0
    for qubit in range(len(floors)):
        row, own = frames[depth, qubit], bit(qubit)
        if (row | own) & unsettled:
            total += floors[qubit]
        else:
            x = chosen_x & row | frames[depth, _PLAYS_X_X] & own
            z = chosen_z & row | frames[depth, _PLAYS_X_Z] & own
            total += generator_cost(model, qubit, x, z, (centres & own) != 0)
    return total
