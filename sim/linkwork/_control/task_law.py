"""Task-space PD: the efforts that give a point the acceleration kp·error + kd·rate error. It is traced.

With W the drives' accelerations for unit efforts and G the point's, the drives first get the efforts for the
same law on their own targets, which settles any freedom that the point leaves open. A force on the point,
through the Jacobian G W⁻¹, then makes up the rest of the point's acceleration.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linkwork._codegen.symbolic import Vector, vector, zeros
from linkwork._control.laws import JointLaw, Reading
from linkwork._dynamics.applied_forces import applied_forces
from linkwork._dynamics.forward_dynamics import ForwardDynamics
from linkwork._dynamics.model import DynamicModel
from linkwork._kinematics.constraints import Constraints, Partition, residual
from linkwork._kinematics.forward import (
    accelerations,
    integrate,
    point_acceleration,
    point_velocity,
    velocities,
)
from linkwork._kinematics.multibody import Marker
from linkwork._kinematics.sparse import Cholesky, LeastSquares, PivotedCholesky, sparse

_DEPENDENT = 1e-11  # of a diagonal entry: a pivot that marks a drive, or a direction, as redundant
_CORRECTIONS = 2  # of Newton's method, from the true pose to the one that encoders give


@dataclass(frozen=True, eq=False)
class TaskLaw(JointLaw):
    """Its q and v are a whole closed state. Its table has the point's channels after the drives'."""

    model: DynamicModel  # what the controller believes
    point: Marker
    drives: tuple[int, ...]
    sensed: Partition  # it holds the drives, and as many other joints as fix the pose
    moving: Partition  # it holds nothing
    massless: tuple[int, ...]
    redundant: bool  # whether there are more drives than they can move independently
    fully_determined: bool  # whether the point's motion fixes that of every drive

    def of_the_drives(self, x: Vector) -> Vector:
        return x[list(self.drives)]

    def demands(self, now: Reading, targets: Vector) -> Vector:
        multibody, drives, (q, v) = self.model.multibody, list(self.drives), self._believed_state(now)
        constraints = Constraints(multibody, self.moving, q)
        placed, dynamics = constraints.placed, ForwardDynamics(self.model, constraints, self.massless)
        unforced = dynamics.accelerations(v, applied_forces(self.model, placed, now.t, q, v), 0 * v)
        responses = vector([dynamics.response(unit) for unit in np.eye(len(v))[drives].astype(object)])
        position, body = placed.position(self.point), self.point.body
        of_point = vector(
            [point_velocity(velocities(multibody, placed, each)[body], position) for each in responses]
        )
        of_drives = _solver(responses[:, drives], singular=self.redundant)
        efforts = of_drives(super().demands(now, targets) - unforced[drives])

        twist, (goal, goal_velocity, feedforward) = (
            velocities(multibody, placed, v)[body],
            targets[len(drives) :].T,
        )
        kp, kd = self.servos[0].kp, self.servos[0].kd
        wanted = (goal - multibody.centre - position) * kp + (
            goal_velocity - point_velocity(twist, position)
        ) * kd
        coasting = point_acceleration(twist, accelerations(multibody, placed, v, unforced)[body], position)
        rest = wanted + feedforward - coasting - efforts @ of_point
        if self.fully_determined and not self.redundant:
            rows = [sparse(enumerate(row)) for row in of_point.T]
            found = LeastSquares(rows, range(len(drives))).solve(rest)
            return efforts + vector([found.get(k, 0.0) for k in range(len(drives))])
        jacobian = vector([of_drives(row) for row in of_point.T])
        return efforts + _solver(jacobian @ of_point, singular=True)(rest) @ jacobian

    def _believed_state(self, now: Reading) -> tuple[Vector, Vector]:
        multibody, q, v = self.model.multibody, now.q.copy(), zeros(len(now.v))
        q[list(self.drives)] = now.positions
        v[list(self.sensed.held)] = now.v[list(self.sensed.held)]
        v[list(self.drives)] = now.speeds
        constraints = Constraints(multibody, self.sensed, q)
        for _ in range(_CORRECTIONS if any(servo.motor.encoder_resolution for servo in self.servos) else 0):
            q = integrate(
                multibody, q, constraints.nearest(0 * v, residual(multibody, constraints.placed, q))
            )
            constraints = Constraints(multibody, self.sensed, q)
        return q, constraints.nearest(v)


def _solver(matrix: Vector, singular: bool) -> Callable[[Vector], Vector]:
    if singular:
        return PivotedCholesky(matrix, _DEPENDENT).solve
    factors = Cholesky(
        {i: dict(enumerate(row)) for i, row in enumerate(matrix)}, lambda _, own: _DEPENDENT * own
    )

    def solve(right: Vector) -> Vector:
        x = factors.solve(dict(enumerate(right)))
        return vector([x.get(k, 0.0) for k in range(len(right))])

    return solve
