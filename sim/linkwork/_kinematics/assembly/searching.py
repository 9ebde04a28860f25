"""Closed poses of any mechanism with its inputs held, by damped Newton steps from random poses."""

from collections.abc import Sequence

import numpy as np

from linkwork._kinematics.assembly.newton import settle
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.joints import Slide

_MOST_STARTS = 400
_WORK = 3e7  # starts × unknowns³, which keeps a large mechanism to a few seconds
_SINGULAR = 1e-6


def search_poses(solver: Solver, inputs: Sequence[str]) -> tuple[Array, int]:
    """Rows of q, many of them the same mode, and how many starts were made. It is seeded, so repeatable.

    Singular poses are left out: a folded leg that can still swing would pass for endless modes.
    """
    free = np.ones(len(solver.weights), bool)
    free[solver.indices(inputs)] = False
    starts = int(np.clip(_WORK / max(free.sum(), 1) ** 3, 12, _MOST_STARTS))
    slides = [isinstance(body.motion, Slide) for body in solver.multibody.bodies for _ in body.speeds]
    scatter = (
        np.random.default_rng(0).uniform(-1.0, 1.0, (starts, len(free))) * np.where(slides, 1.5, np.pi) * free
    )
    q = np.array([settle(solver, solver.stepped(solver.assembled, step), free) for step in scatter])
    residual, jacobian, twist = solver.linearised(q)
    closed = np.linalg.norm(residual, axis=1) <= 10 * solver.tolerance
    aligned = twist < 0.1  # a loop whose ends are half a turn apart has no residual either
    regular = np.linalg.matrix_rank(jacobian * free, tol=_SINGULAR) >= free.sum() - solver.spare(inputs)
    return q[closed & aligned & regular], starts
