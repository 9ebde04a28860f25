"""How many freedoms a mechanism really has, from the rank of its loop equations."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.chain import Numbering
from linkwork._kinematics.kernels import layout
from linkwork._kinematics.kernels.observing import evaluate_jacobian
from linkwork._model.arrays import Array

RANK_TOLERANCE = 1e-7  # special geometry typed to eight digits still counts as special
_NUDGE = 0.03  # [rad]: far enough to leave a singular pose, near enough for Newton's method


@dataclass(frozen=True, eq=False)
class Freedom:
    """The motions open to a mechanism at an ordinary pose near the assembled one."""

    pose: Array  # q of that ordinary pose
    motions: Array  # (mobility, nodes), orthonormal and dimensionless
    assembled_motions: Array  # the same at the assembled pose itself, where there may be more
    singular_values: Array  # of the loop equations

    @property
    def mobility(self) -> int:
        return len(self.motions)

    @property
    def drawn_singular(self) -> bool:
        """Whether modes cross in the assembled pose, so that the drawing does not pick one."""
        return len(self.assembled_motions) > self.mobility

    @property
    def usual_pivot(self) -> float:
        return float(self.singular_values[self.singular_values > RANK_TOLERANCE].min(initial=1.0))

    def fixed_by(self, nodes: Sequence[int], assembled: bool = False) -> int:
        """How many freedoms are gone when these nodes are held."""
        block = (self.assembled_motions if assembled else self.motions)[:, list(nodes)]
        return int(np.linalg.matrix_rank(block, tol=RANK_TOLERANCE)) if block.size else 0


def analyse(numbering: Numbering) -> Freedom:
    assembled_motions, singular_values = _null_space(linearised(numbering, numbering.assembled)[0])
    generator = np.random.default_rng(0)
    for _ in range(3 if len(assembled_motions) else 0):
        direction = generator.normal(size=len(assembled_motions)) @ assembled_motions
        pose = _settle(numbering, _NUDGE * direction / np.abs(direction).max())
        if pose is not None:
            motions, singular_values = _null_space(linearised(numbering, pose)[0])
            return Freedom(pose, motions, assembled_motions, singular_values)
    # No nudge stays: what seemed a freedom is the shakiness of a rigid frame.
    return Freedom(numbering.assembled, assembled_motions[:0], assembled_motions, singular_values)


def _null_space(jacobian: Array) -> tuple[Array, Array]:
    if jacobian.size == 0:
        return np.eye(jacobian.shape[1]), np.zeros(0)
    _, singular_values, rows = np.linalg.svd(jacobian)
    return rows[np.count_nonzero(singular_values > RANK_TOLERANCE) :], singular_values


def linearised(numbering: Numbering, q: Array) -> tuple[Array, Array]:
    """The dimensionless constraint Jacobian at q, and what the loops lack to be closed."""
    work = numbering.workspace([], 0)
    evaluate_jacobian(numbering.chain, work, q)
    return work.system.jacobian / numbering.chain.nodes["weight"], work.system.rhs


def _settle(numbering: Numbering, nudge: Array) -> Array | None:
    """The closed pose nearest to a nudged one; None if that is the assembled pose again."""
    nodes = numbering.chain.nodes
    in_ball = nodes["kind"] >= layout.BALL_PART
    q = numbering.assembled.copy()
    step = nudge
    for _ in range(40):
        q[: len(nodes)] += (
            np.where(in_ball, 0.5, 1.0) * step / nodes["weight"]
        )  # a quaternion holds half angles
        jacobian, residual = linearised(numbering, q)
        if np.abs(residual).max(initial=0.0) <= numbering.tolerance:
            break
        # While a redundant loop is open its equations look independent, so weak ones are damped out.
        left, values, right = np.linalg.svd(jacobian, full_matrices=False)
        damping = max(1e-2 * np.linalg.norm(residual) ** 1.5, RANK_TOLERANCE**2)
        step = right.T @ (values / (values**2 + damping) * (left.T @ residual))
    stayed_away = np.abs(q[: len(nodes)] * nodes["weight"]).max() > 0.1 * _NUDGE
    return q if stayed_away and np.abs(residual).max(initial=0.0) < 0.1 * RANK_TOLERANCE else None
