"""Solving the linearised loop equations, redundant ones included.

Elimination takes exactly as many pivots as the equations' known rank, so redundant rows drop out with no
threshold to tune. The pivot order is kept from one pose to the next for as long as it stays sound.
"""

import math

from linkwork._jit import inner
from linkwork._kinematics.kernels.layout import Elimination, Records
from linkwork._kinematics.kernels.vectors import clear, copy
from linkwork._model.arrays import Array

_LARGEST_GROWTH = 4.0  # how far an entry may exceed its pivot before the order is chosen anew
_VANISHED = 1e-13  # a pivot this small is rounding: the pose is singular


@inner
def factor(nodes: Records, system: Elimination) -> bool:
    """Factor the Jacobian. False if the kept order failed: refill the Jacobian and call again."""
    status, pivots = system.status[0], system.pivots
    for column in range(len(nodes)):
        pivots[column].taken = pivots[column].held
    status.smallest_pivot = 1.0
    end = 0
    for k in range(status.rank):
        if not status.ordered:
            _choose_pivot(nodes, system, k)
        if not _eliminate(nodes, system, k, end) and status.ordered:
            status.ordered = 0
            return False
        end = pivots[k].upper_end
    status.ordered = 1
    _span_spare_motions(nodes, system)
    return True


@inner
def _choose_pivot(nodes: Records, system: Elimination, k: int) -> None:
    pivots = system.pivots
    best, best_place = -1.0, k
    for column in range(len(nodes)):
        if not pivots[column].taken:
            for place in range(k, len(system.rhs)):
                magnitude = abs(system.jacobian[pivots[place].row, column]) / nodes[column].weight
                if magnitude > best or best < 0.0:
                    best, best_place, pivots[k].column = magnitude, place, column
    pivots[k].row, pivots[best_place].row = pivots[best_place].row, pivots[k].row


@inner
def _eliminate(nodes: Records, system: Elimination, k: int, end: int) -> bool:
    """Step k; its entries go in from `end`. Returns whether no rival entry has outgrown the pivot."""
    jacobian, pivots, entries, status = system.jacobian, system.pivots, system.entries, system.status[0]
    pivot = pivots[k]
    row, column = pivot.row, pivot.column
    value = jacobian[row, column]
    magnitude = abs(value) / nodes[column].weight
    status.smallest_pivot = min(status.smallest_pivot, magnitude)
    inverse = pivot.inverse = 1.0 / value if magnitude > _VANISHED else 0.0
    pivots[column].taken = 1
    jacobian[row, column] = 0.0

    start, sound = end, True
    for place in range(k + 1, len(system.rhs)):
        other = pivots[place].row
        entry = jacobian[other, column]
        if entry != 0.0:
            entries[end].index, entries[end].value = other, entry * inverse
            jacobian[other, column] = 0.0
            sound &= abs(entry) <= _LARGEST_GROWTH * abs(value)
            end += 1
    lower_end = pivot.lower_end = end
    for other in range(len(nodes)):
        entry = jacobian[row, other]
        if entry != 0.0:
            entries[end].index, entries[end].value = other, entry
            end += 1
            sound &= (abs(entry) <= _LARGEST_GROWTH * magnitude * nodes[other].weight) | (
                pivots[other].held != 0
            )
            for below in range(start, lower_end):
                jacobian[entries[below].index, other] -= entries[below].value * entry
    pivot.upper_end = end
    return sound and bool(magnitude > 0.0)


@inner
def _span_spare_motions(nodes: Records, system: Elimination) -> None:
    count = 0
    for column in range(len(nodes)):
        if not system.pivots[column].taken:
            motion = system.basis[count]
            clear(motion)
            motion[column] = 1.0
            _substitute_back(system, motion, 0.0)
            _remove_spare(nodes, system.basis, count, motion)
            inverse_length = 1.0 / math.sqrt(weighted_dot(nodes, motion, motion))
            for i in range(len(nodes)):
                motion[i] *= inverse_length
            count += 1


@inner
def weighted_dot(nodes: Records, a: Array, b: Array) -> float:
    total = 0.0
    for i in range(len(nodes)):
        total += a[i] * b[i] * (nodes[i].weight * nodes[i].weight)
    return total


@inner
def keep_spare(nodes: Records, basis: Array, x: Array, room: Array) -> None:
    """Project x onto the motions that the loops allow. `room` is overwritten."""
    copy(room, x)
    _remove_spare(nodes, basis, len(basis), room)
    for i in range(len(nodes)):
        x[i] -= room[i]


@inner
def _remove_spare(nodes: Records, basis: Array, count: int, x: Array) -> None:
    for k in range(count):
        share = weighted_dot(nodes, basis[k], x)
        for i in range(len(nodes)):
            x[i] -= share * basis[k, i]


@inner
def _substitute_back(system: Elimination, x: Array, rhs_share: float) -> None:
    entries = system.entries
    for k in range(system.status[0].rank - 1, -1, -1):
        pivot = system.pivots[k]
        total = rhs_share * system.rhs[pivot.row]
        for e in range(pivot.lower_end, pivot.upper_end):
            total -= entries[e].value * x[entries[e].index]
        x[pivot.column] = total * pivot.inverse


@inner
def solve(nodes: Records, system: Elimination, x: Array) -> None:
    """Complete x, whose held entries are given, to the shortest solution of J x = rhs. Destroys rhs."""
    rhs, entries, status = system.rhs, system.entries, system.status[0]
    start = 0
    for k in range(status.rank):
        pivot = system.pivots[k]
        value = rhs[pivot.row]
        for e in range(start, pivot.lower_end):
            rhs[entries[e].index] -= entries[e].value * value
        start = pivot.upper_end
    for column in range(len(nodes)):
        if not system.pivots[column].held:
            x[column] = 0.0
    _substitute_back(system, x, 1.0)
    _remove_spare(nodes, system.basis, status.spare, x)
