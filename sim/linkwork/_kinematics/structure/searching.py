"""Closed poses of any mechanism with its inputs held, by damped Newton steps from random poses."""

from collections.abc import Sequence

import numpy as np

from linkwork._jit import kernel
from linkwork._kinematics.kernels import layout
from linkwork._kinematics.kernels.layout import Records
from linkwork._kinematics.kernels.observing import evaluate_jacobian
from linkwork._kinematics.kernels.tree_motion import displace
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array

_MOST_STARTS = 400
_WORK = 3e7  # starts × unknowns³, which keeps a large mechanism to a few seconds
_STEPS = 40
_SINGULAR = 1e-6
_LONGEST_STEP = 1.0  # [rad or sizes]


@kernel
def _displace_rows(nodes: Records, q: Array, steps: Array) -> None:
    for row in range(len(q)):
        displace(nodes, q[row], steps[row], 1.0)


def search_poses(solver: Solver, inputs: Sequence[str]) -> tuple[Array, int]:
    """Rows of q, many of them the same mode, and how many starts were made. It is seeded, so repeatable.

    Singular poses are left out: a folded leg that can still swing would pass for endless modes.
    """
    nodes = solver.chain.nodes
    free = np.ones(len(nodes), bool)
    free[solver.nodes(inputs)] = False
    starts = int(np.clip(_WORK / max(free.sum(), 1) ** 3, 12, _MOST_STARTS))
    spread = np.where(nodes["kind"] == layout.SLIDE, 1.5, np.pi) * free
    scatter = np.random.default_rng(0).uniform(-1.0, 1.0, (starts, len(nodes))) * spread
    q = np.tile(solver.numbering.assembled, (starts, 1))
    _displace_rows(nodes, q, scatter / solver.weights)
    closed, rank = [], int(free.sum()) - solver.spare(inputs)
    for _ in range(_STEPS):
        jacobian, residual, aligned = _linearised(solver, q)
        error = np.linalg.norm(residual, axis=1)
        going = error > 10 * solver.numbering.tolerance
        done = ~going & aligned
        closed.append(q[done][np.linalg.matrix_rank(jacobian[done] * free, tol=_SINGULAR) >= rank])
        q, jacobian, residual, error = q[going], jacobian[going] * free, residual[going], error[going]
        damping = (0.05 * error**2 + 1e-13)[:, None, None] * np.eye(len(nodes))
        steps = np.linalg.solve(jacobian.mT @ jacobian + damping, jacobian.mT @ residual[:, :, None])[:, :, 0]
        steps /= np.maximum(np.abs(steps).max(axis=1, keepdims=True) / _LONGEST_STEP, 1.0)
        _displace_rows(nodes, q, steps / solver.weights)
    return np.vstack(closed), starts


def _linearised(solver: Solver, q: Array) -> tuple[Array, Array, Array]:
    """The last tells a closed loop from one whose ends are half a turn apart, whose residual is also 0."""
    work, closures = solver.numbering.workspace([], 0), solver.chain.closures
    welds = closures[closures["kind"] != layout.POINT]
    jacobian = np.empty((len(q), *work.system.jacobian.shape))
    residual, rotation = np.empty(jacobian.shape[:2]), np.empty((len(q), len(work.states), 3, 3))
    rotations = work.states["rotation"]
    for row, pose in enumerate(q):
        evaluate_jacobian(solver.chain, work, pose)
        jacobian[row], residual[row], rotation[row] = work.system.jacobian, work.system.rhs, rotations
    twist = np.abs(rotation[:, welds["first"]] - rotation[:, welds["second"]])
    return jacobian / solver.weights, residual, twist.max(axis=(1, 2, 3), initial=0.0) < 0.1
