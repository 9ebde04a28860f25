"""How points and links answer to a mechanism's freedoms."""

from collections.abc import Sequence

import numpy as np

from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array


def point_rates(solver: Solver, points: Sequence[str], q: Array, motions: Array) -> Array:
    """(motions, 3 × points): the points' velocities at q, in sizes, for each dimensionless motion."""
    states = States.of(np.tile(q, (len(motions), 1)), motions / solver.weights)
    velocities: Array = solver.observe(states, points).points[:, :, 1]
    return velocities.reshape(len(motions), 3 * len(points)) / solver.mechanism.size


def turn_rates(solver: Solver, link: str, q: Array, motions: Array) -> Array:
    """(motions, 3): the link's angular velocity at q for each dimensionless motion."""
    states = States.of(np.tile(q, (len(motions), 1)), motions / solver.weights)
    rates: Array = solver.observe(states, links=[link]).spins[:, 0]
    return rates


def rank(matrix: Array) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=RANK_TOLERANCE)) if matrix.size else 0


def undriven_freedoms(solver: Solver, joints: Sequence[str]) -> int:
    """How many ways points can still move when `joints` are held. A rod's idle spin does not count."""
    freedom = solver.freedom
    held = freedom.motions[:, solver.indices(joints)]
    moved = point_rates(solver, list(solver.mechanism.points), freedom.pose, freedom.motions)
    return rank(np.hstack([held, moved])) - rank(held)
