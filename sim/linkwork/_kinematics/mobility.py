"""How many freedoms a mechanism really has, from the rank of its loop equations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from linkwork._kinematics.assembly.newton import settle
from linkwork._model.arrays import Array

if TYPE_CHECKING:
    from linkwork._kinematics.solver import Solver

RANK_TOLERANCE = 1e-7  # special geometry typed to eight digits still counts as special
_NUDGE = 0.03  # [rad]: far enough to leave a singular pose, near enough for Newton's method


@dataclass(frozen=True, eq=False)
class Freedom:
    """The motions open to a mechanism at an ordinary pose near the assembled one."""

    pose: Array  # q of that ordinary pose
    motions: Array  # (mobility, speeds), orthonormal and dimensionless
    assembled_motions: Array  # the same at the assembled pose itself, where there may be more
    singular_values: Array  # of the loop equations

    @property
    def mobility(self) -> int:
        return len(self.motions)

    @property
    def drawn_singular(self) -> bool:
        """Whether modes cross in the assembled pose, so that the drawing does not pick one."""
        return len(self.assembled_motions) > self.mobility

    @cached_property
    def usual_pivot(self) -> float:
        return float(self.singular_values[self.singular_values > RANK_TOLERANCE].min(initial=1.0))

    def fixed_by(self, indices: Sequence[int], assembled: bool = False) -> int:
        """How many freedoms are gone when these coordinates are held."""
        block = (self.assembled_motions if assembled else self.motions)[:, list(indices)]
        return int(np.linalg.matrix_rank(block, tol=RANK_TOLERANCE)) if block.size else 0


def analyse(solver: "Solver") -> Freedom:
    assembled_motions, singular_values = _null_space(solver, solver.assembled)
    generator = np.random.default_rng(0)
    for _ in range(3 if len(assembled_motions) else 0):
        direction = generator.normal(size=len(assembled_motions)) @ assembled_motions
        pose = _nudged(solver, _NUDGE * direction / np.abs(direction).max())
        if pose is not None:
            motions, singular_values = _null_space(solver, pose)
            return Freedom(pose, motions, assembled_motions, singular_values)
    # No nudge stays: what seemed a freedom is the shakiness of a rigid frame.
    return Freedom(solver.assembled, assembled_motions[:0], assembled_motions, singular_values)


def independent_columns(matrix: Array) -> list[int]:
    """As many as it has rows, each the longest of what the earlier ones leave: a pivoted Gram-Schmidt."""
    rest, chosen = matrix.copy(), []
    for _ in matrix:
        squares = (rest * rest).sum(axis=0)
        chosen.append(int(np.argmax(squares >= 0.99 * squares.max())))  # rounding must not decide a tie
        rest -= np.outer(rest[:, chosen[-1]], rest[:, chosen[-1]] @ rest) / (squares[chosen[-1]] or 1.0)
    return chosen


def _null_space(solver: "Solver", q: Array) -> tuple[Array, Array]:
    if not (solver.multibody.closures or solver.multibody.couplings) or not len(solver.weights):
        return np.eye(len(solver.weights)), np.zeros(0)
    _, singular_values, rows = np.linalg.svd(solver.equations(q)[1])
    return rows[np.count_nonzero(singular_values > RANK_TOLERANCE) :], singular_values


def _nudged(solver: "Solver", nudge: Array) -> Array | None:
    """The closed pose nearest to a nudged one; None if that is the assembled pose again."""
    q = settle(solver, solver.stepped(solver.assembled, nudge), np.ones(len(nudge), bool))
    residual = solver.equations(q)[0]
    stayed_away = np.abs(q[: len(nudge)] * solver.weights).max() > 0.1 * _NUDGE
    return q if stayed_away and np.abs(residual).max(initial=0.0) < 0.1 * RANK_TOLERANCE else None
