"""How far closed poses are from each kind of singularity.

With the constraints' Jacobian J, and an orthonormal basis N of the motions that they allow:

    constraint    J loses rank, so assembly modes cross
    forward       the drives' rows of N do, so it moves with its drives locked (Gosselin and Angeles' type 2)
    inverse       a point's velocities over N do, so the point loses a direction (their type 1)

Each is a singular value σ that goes to 0. Its scale means little, so the distance is σ / |∇σ| along N.
"""

from collections.abc import Sequence

import numpy as np

from linkwork._kinematics.rates import point_rates, rank
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

KINDS = ("constraint", "forward", "inverse")

_NUDGE = 1e-5  # [rad, or sizes]


def distances(solver: Solver, q: Array, drives: Sequence[str], point: str | None) -> Array:
    """(KINDS, n): the move of the joint that must move furthest [rad, or sizes], but at most 1."""
    basis, here = solver.null_space(q), _singular_values(solver, q, drives, point)
    poses, steps = q.repeat(solver.mobility, 0), _NUDGE * basis.reshape(-1, len(solver.weights))
    ahead, behind = (
        _singular_values(solver, solver.displaced(poses, sense * steps), drives, point).reshape(
            len(KINDS), len(q), solver.mobility
        )
        - here[:, :, None]
        for sense in (1, -1)
    )
    # σ has a kink at 0, so the steeper side counts.
    slopes = np.where(np.abs(ahead) > np.abs(behind), ahead, -behind) / _NUDGE
    furthest = np.abs(np.einsum("knm,nms->kns", slopes, basis * solver.weights)).max(axis=2)
    steepness = np.vecdot(slopes, slopes)
    near = here * furthest < steepness
    return np.where(near, here * furthest / np.where(near, steepness, 1.0), here > 1e-12)


def _singular_values(solver: Solver, q: Array, drives: Sequence[str], point: str | None) -> Array:
    freedom, indices, basis = solver.freedom, solver.indices(drives), solver.null_space(q)
    constraint = _smallest(solver.linearised(q).jacobian, len(solver.weights) - solver.mobility)
    forward = _smallest(basis[:, :, indices] * solver.weights[indices], freedom.fixed_by(indices))
    if point is None:
        return np.array([constraint, forward, np.ones(len(q))])
    states = States.of(q.repeat(solver.mobility, 0), basis.reshape(-1, len(solver.weights)))
    velocities = solver.observe(states, [point]).points[:, 0, 1].reshape(len(q), solver.mobility, 3)
    directions = rank(point_rates(solver, [point], freedom.pose, freedom.motions))
    return np.array([constraint, forward, _smallest(velocities / solver.mechanism.size, directions)])


def _smallest(matrices: Array, usual_rank: int) -> Array:
    if not usual_rank:
        return np.ones(len(matrices))
    return np.asarray(np.linalg.svd(matrices, compute_uv=False)[:, usual_rank - 1])
