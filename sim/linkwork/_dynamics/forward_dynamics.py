"""Accelerations from efforts, with the loops closed. All of this is traced.

    M(q) a + bias forces = τ + Jᵀ λ        J a = −J̇ v

With a₀ any acceleration that keeps the loops closed, and N the constraints' null space,

    a = a₀ + N (Nᵀ M N)⁻¹ Nᵀ (τ − rnea(q, v, a₀))

The mass matrix M of the bodies in loops comes from the composite-rigid-body algorithm. Branches that are in
no loop are first folded into their roots by the articulated-body algorithm, whose cost is linear.
"""

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, largest, zeros
from linkwork._dynamics.applied_forces import AppliedForces
from linkwork._dynamics.model import DynamicModel
from linkwork._dynamics.rnea import rnea, spatial_inertia, symmetric
from linkwork._kinematics.constraints import Constraints, acceleration_bias
from linkwork._kinematics.sparse import Cholesky, Sparse, dot, gram, guarded_inverse, sparse

_MASSLESS_GROWTH = 4.0  # an idle spin is held to a smaller growth than a free coordinate is


class ForwardDynamics:
    """At one pose. `massless` are free coordinates that stand for motions which meet no inertia.

    No equation decides such a motion, so the accelerations are the least that will do: an idle spin coasts.
    """

    def __init__(self, model: DynamicModel, constraints: Constraints, massless: tuple[int, ...]) -> None:
        self._model, self._constraints, self._massless = model, constraints, massless
        self._bodies, self._subspace = model.multibody.bodies, constraints.placed.subspace
        self._articulated: dict[int, tuple[Vector, Scalar]] = {}  # by speed in no loop: U = I S, and 1 / SᵀU
        mass_matrix = self._mass_matrix()
        self._basis = {
            k: {i: x / model.multibody.weights[i] for i, x in motion.items()}
            for k, motion in constraints.null_space.items()
            if k not in self._articulated
        }
        momenta = {
            k: sparse((i, dot(row, motion)) for i, row in mass_matrix.items())
            for k, motion in self._basis.items()
        }
        self._reduced = gram(self._basis, momenta)
        moving = {
            k: {j: x for j, x in row.items() if j not in massless}
            for k, row in self._reduced.items()
            if k not in massless
        }
        self._factors = Cholesky(moving, lambda *_: model.no_inertia)
        self._shares = {k: self._factors.solve(self._reduced[k]) for k in massless}
        self._idle = {k: self._idle_motion(k) for k in massless}
        self._overlaps = Cholesky(gram(self._idle, self._idle), lambda *_: 0.0)

    @property
    def growth(self) -> Scalar:
        """As the constraints' own, and also large if other coordinates should be the massless ones."""
        spins = [x for shares in self._shares.values() for x in shares.values()]
        return largest([self._constraints.growth, _MASSLESS_GROWTH * largest(spins)])

    def accelerations(self, v: Vector, applied: AppliedForces, efforts: Vector) -> Vector:
        model, placed = self._model, self._constraints.placed
        closed = self._constraints.particular(acceleration_bias(model.multibody, placed, v))
        closed = self._without_idle(closed, model.multibody.weights)
        return closed + self.response(efforts - rnea(model, placed, v, closed, model.gravity, applied))

    def response(self, efforts: Vector) -> Vector:
        """The accelerations that these efforts add: the inverse mass matrix, within the constraints."""
        weights = self._model.multibody.weights
        left, passed_on = self._without_idle(efforts, 1 / weights), [zeros(6)] * (len(self._bodies) + 1)
        for index, body in reversed(list(enumerate(self._bodies))):
            wrench = passed_on[index]
            for k in reversed(body.speeds):
                left[k] -= self._subspace[k] @ wrench
                if k in self._articulated:
                    wrench = wrench + self._articulated[k][0] * (left[k] * self._articulated[k][1])
            passed_on[body.parent] = passed_on[body.parent] + wrench
        a, given = zeros(len(efforts)), sparse(enumerate(left))
        for k, share in self._factors.solve({k: dot(x, given) for k, x in self._basis.items()}).items():
            for i, x in self._basis[k].items():
                a[i] += share * x
        rates = [zeros(6)] * (len(self._bodies) + 1)
        for index, body in enumerate(self._bodies if self._articulated else ()):
            rates[index] = rates[body.parent]
            for k in body.speeds:
                if k in self._articulated:
                    a[k] = (left[k] - self._articulated[k][0] @ rates[index]) * self._articulated[k][1]
                rates[index] = rates[index] + self._subspace[k] * a[k]
        return self._without_idle(a, weights)

    def _idle_motion(self, k: int) -> Sparse:
        """Dimensionless: the massless coordinate's own, with the other free ones making up for it."""
        null_space = self._constraints.null_space
        motion = dict(null_space[k])
        for j, share in self._shares[k].items():
            motion |= {i: motion.get(i, 0.0) - share * x for i, x in null_space[j].items()}
        return motion

    def _without_idle(self, x: Vector, weights: Vector) -> Vector:
        """A copy with no part along the massless motions. `weights` make x dimensionless."""
        x, given = x.copy(), sparse(enumerate(x * weights))
        along = self._overlaps.solve({k: dot(motion, given) for k, motion in self._idle.items()})
        for k, share in along.items():
            for i, entry in self._idle[k].items():
                x[i] -= share * entry / weights[i]
        return x

    def _mass_matrix(self) -> dict[int, Sparse]:
        """Of the speeds in loops, with the other branches free to give way."""
        model, multibody, looped = self._model, self._model.multibody, self._looped_bodies()
        placed = self._constraints.placed
        carried = [*(spatial_inertia(placed, *each) for each in enumerate(model.inertials)), zeros(6, 6)]
        matrix: dict[int, Sparse] = {k: {} for index in looped for k in self._bodies[index].speeds}
        for index, body in reversed(list(enumerate(self._bodies))):
            inertia = carried[index]
            for k in reversed(body.speeds):
                wrench = inertia @ self._subspace[k]
                own = self._subspace[k] @ wrench + model.armature[k]
                if index in looped:
                    for j in (
                        j for each in multibody.ancestry(index) for j in self._bodies[each].speeds if j < k
                    ):
                        matrix[k][j] = matrix[j][k] = self._subspace[j] @ wrench
                    matrix[k][k] = own
                else:
                    inverse = guarded_inverse(own, model.no_inertia * multibody.weights[k] ** 2)
                    self._articulated[k] = wrench, inverse
                    inertia = symmetric(inertia - np.outer(wrench * inverse, wrench))
            carried[body.parent] = carried[body.parent] + inertia
        return matrix

    def _looped_bodies(self) -> set[int]:
        """With those that carry them. A massless motion needs the mass matrix too, of any body."""
        constrained = {k for row in self._constraints.jacobian for k in row}
        return {
            carrier
            for index, body in enumerate(self._bodies)
            if self._massless or constrained.intersection(body.speeds)
            for carrier in self._model.multibody.ancestry(index)
        }
