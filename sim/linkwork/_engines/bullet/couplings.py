"""Couplings that PyBullet's gear constraint, a fixed ratio between two joints, cannot hold by itself."""

from dataclasses import replace

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector
from linkwork._codegen.tracing import compiled
from linkwork._dynamics.equations import Dynamics
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.readout import present_state
from linkwork._engines.bullet.robot import add_gear
from linkwork._engines.bullet.scene import Scene
from linkwork._formats.urdf.layout import simplest_sums
from linkwork._kinematics.solver import Solver
from linkwork._model.couplings import Coupling
from linkwork._model.laws import Law

# Of the multipliers' feedback. It is stable while the true response is 0.15 to 1.8 times the one assumed.
_GAIN, _TAKEN_BACK = 0.7, 0.1
_STEPS_PER_RESPONSE = 50


class VaryingGear:
    """A gear constraint whose ratio and offset are set before each step to the tangent of a law."""

    def __init__(self, scene: Scene, coupling: Coupling, step: float) -> None:
        self._robot, (self._leader, follower) = scene.robot, scene.indices(coupling.joints)
        self._constraint = add_gear(scene.robot, self._leader, follower, 1.0, 0.0)
        self._function = compiled(_tangent, coupling.law, step, in_place=True, x=(), speed=())
        self._numbers = np.zeros(2)
        self._evaluate = self._function.bound(self._numbers, self._numbers)

    def apply(self) -> None:
        self._numbers[:] = pybullet.getJointState(self._robot.body, self._leader, self._robot.client)[:2]
        self._evaluate()
        ratio, offset = self._numbers.tolist()
        pybullet.changeConstraint(
            self._constraint,
            gearRatio=-ratio or 1e-300,  # PyBullet takes 0 for "unchanged"
            relativePositionTarget=offset,
            physicsClientId=self._robot.client,
        )


def _tangent(law: Law, step: Scalar, x: Scalar, speed: Scalar) -> tuple[Scalar, Scalar]:
    """Traced. The slope is that of the middle of the step, so the step ends on the curve."""
    slope = law.move(x + 0.5 * step * speed)[1]
    return slope, law.move(x)[0] - slope * x


class SumForces:
    """Constraints C q = 0 on three joints or more, held by the efforts Cᵀ λ.

    Each step corrects λ by what the last one showed: the slip, its speed and its acceleration in PyBullet.
    The exact model gives only the gain, W⁻¹, with W the slip's acceleration for a unit λ.
    """

    def __init__(self, scene: Scene, dynamics: Dynamics, step: float) -> None:
        mechanism, sums = dynamics.solver.mechanism, scene.layout.sums
        names = list(dict.fromkeys(name for terms in sums for name in terms))
        held = {name: each for name, each in mechanism.couplings.items() if each.law}
        for n, terms in enumerate(each for each in simplest_sums(mechanism) if each not in sums):
            held[f"\0{n}"] = Coupling("", "linear", tuple(terms), coefficients=tuple(terms.values()))
        self._loose = Dynamics(Solver(replace(mechanism, couplings=held)), dynamics.loads)
        self._scene, self._step, self._joints = scene, step, scene.indices(names)
        self._speeds = self._loose.solver.indices(names)
        self._matrix = np.array([[terms.get(name, 0.0) for name in names] for terms in sums])
        self._multipliers, self._rate = np.zeros((2, len(sums)))
        self._steps, self._gain = 0, np.zeros(0)

    def apply(self) -> None:
        body, client = self._scene.robot.body, self._scene.client
        states = [state[:2] for state in pybullet.getJointStates(body, self._joints, client)]
        slip, rate = (self._matrix @ states).T
        if self._steps % _STEPS_PER_RESPONSE == 0 and np.isfinite(states).all():
            self._gain = _GAIN * np.linalg.pinv(self._response(), rcond=1e-10, hermitian=True) / self._step
        self._multipliers -= self._gain @ (_TAKEN_BACK * slip / self._step + 2 * rate - self._rate)
        self._rate, self._steps = rate, self._steps + 1
        efforts = (self._multipliers @ self._matrix).tolist()
        pybullet.setJointMotorControlArray(
            body, self._joints, pybullet.TORQUE_CONTROL, forces=efforts, physicsClientId=client
        )

    def _response(self) -> Vector:
        solver = self._loose.solver
        responses = self._loose.responses(present_state(self._scene, solver, solver.assembled))[0]
        return self._matrix @ responses[np.ix_(self._speeds, self._speeds)] @ self._matrix.T
