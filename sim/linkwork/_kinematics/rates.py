"""How points and links answer to a mechanism's freedoms."""

from collections.abc import Sequence

import numpy as np

from linkwork._kinematics.kernels.observing import evaluate_jacobian
from linkwork._kinematics.rank import RANK_TOLERANCE
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array


def point_rates(solver: Solver, points: Sequence[str], q: Array, motions: Array) -> Array:
    """(motions, 3 × points): the points' velocities at q, in sizes, for each dimensionless motion."""
    states = States.of(np.tile(q, (len(motions), 1)), motions / solver.weights)
    velocities = solver.observe(states, points).points[:, :, 1]
    return velocities.reshape(len(motions), 3 * len(points)) / solver.mechanism.size


def turn_rates(solver: Solver, link: str, q: Array, motions: Array) -> Array:
    """(motions, 3): the link's angular velocity at q for each dimensionless motion."""
    work = solver.numbering.workspace([], 0)
    evaluate_jacobian(solver.chain, work, q)
    rates = np.zeros((len(motions), 3))
    node = solver.numbering.link_node[link]
    while node < len(solver.weights):
        rates += np.outer(motions[:, node], work.states["axis_angular"][node])
        node = int(solver.chain.nodes["parent"][node])
    return rates


def rank(matrix: Array) -> int:
    return int(np.linalg.matrix_rank(matrix, tol=RANK_TOLERANCE)) if matrix.size else 0


def undriven_freedoms(solver: Solver, joints: Sequence[str]) -> int:
    """How many ways points can still move when `joints` are held. A rod's idle spin does not count."""
    freedom = solver.freedom
    held = freedom.motions[:, solver.nodes(joints)]
    moved = point_rates(solver, list(solver.mechanism.points), freedom.pose, freedom.motions)
    return rank(np.hstack([held, moved])) - rank(held)
