"""One regular pose at a time, as a control loop asks for them. Python's share of the call is kept small."""

import threading

import numpy as np

from linkwork._codegen.kernels import bound, clear, kernel
from linkwork._kinematics.continuation import MOST_GROWTH, REACHED, Corrector, Cursor, Samples, follow
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array, IntArray

FARTHEST = 1e4  # of a move from its start [rad, or sizes]: every step of it is taken


class OnePose:
    """`bounds` are the lowest and highest q at the end, and `stops` on the way. Arguments are packed once."""

    def __init__(self, solver: Solver, joints: list[str], bounds: Array, stops: Array) -> None:
        self._lock, self._goal, self._origin = (
            threading.Lock(),
            np.zeros(len(joints)),
            solver.assembled.copy(),
        )
        sample, tangent = solver.blank(1), np.zeros(len(solver.weights))
        cursor = Cursor(self._origin, tangent, np.zeros(1, np.int64), False, self._origin[None], stops)
        newton, held = solver.corrector(solver.partition(joints)), np.array(solver.indices(joints), np.int64)
        wanted = (self._goal, solver.values(joints), bounds, solver.nearly_singular)
        self._reach, self._found = bound(_reach, newton, held, sample, cursor, *wanted), sample.q

    def __call__(self, goal: Array, origin: Array) -> Array | None:
        """q as one row; None if it is out of reach or nearly singular."""
        with self._lock:
            self._goal[:], self._origin[:] = goal, origin
            return self._found.copy() if self._reach() else None


@kernel
def _reach(
    newton: Corrector,
    held: IntArray,
    sample: Samples,
    cursor: Cursor,
    goal: Array,
    values: Array,
    bounds: Array,
    least_pivot: float,
) -> bool:
    q, cursor.row[0] = sample.q[0], 0
    clear(cursor.tangent)
    for i, k in enumerate(held):
        q[k] = goal[i] - values[i]
        if abs(q[k] - cursor.q[k]) * newton.weights[k] > FARTHEST:
            return False
    if follow(newton, held, sample, cursor, False, MOST_GROWTH) != REACHED:
        return False
    for k in range(len(q)):
        if not bounds[0, k] <= q[k] <= bounds[1, k]:
            return False
    return not sample.pivot[0] < least_pivot
