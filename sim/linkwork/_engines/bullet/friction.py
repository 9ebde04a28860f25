"""Friction that grows with the load, as the limit of each joint's brake.

PyBullet's own reactions cannot be trusted, so the loads are worked out from its motion in the last step.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.readout import present_state
from linkwork._engines.bullet.scene import Scene

_RELAXATION = 0.3  # the load answers to the friction, and following it at once could swing


class LoadedFriction:
    def __init__(
        self, scene: Scene, dynamics: Dynamics, step: float, drives: Callable[[], list[float]]
    ) -> None:
        """`drives` gives their efforts."""
        solver = dynamics.solver
        rough = [x for x in solver.mechanism.coordinates.values() if x.friction or x.friction_coefficient]
        names = [each.name for each in rough]
        self._scene, self._dynamics, self._step, self._drives = scene, dynamics, step, drives
        self._joints, self._speeds = scene.indices(names), solver.indices(names)
        self._constant = np.array([each.friction for each in rough])
        self._limits, self._last = (
            np.zeros(len(rough)),
            present_state(scene, solver, solver.assembled).at(np.array([-step])),
        )
        self._driving = np.zeros((1, len(dynamics.drives)))

    def apply(self) -> None:
        body, client, last = self._scene.robot.body, self._scene.client, self._last
        now = present_state(self._scene, self._dynamics.solver, last.q[0])
        resisting = np.zeros_like(now.v)
        resisting[0, self._speeds] = [
            state[3] for state in pybullet.getJointStates(body, self._joints, client)
        ]
        moved = replace(last, a=(now.v - last.v) / self._step)
        limits = self._dynamics.friction_under_load(moved, self._driving, resisting)[0, self._speeds]
        self._limits += (limits - self._limits) * (_RELAXATION if last.t[0] >= 0 else 1.0)
        self._last, self._driving = now.at(last.t + self._step), np.array([self._drives()])
        pybullet.setJointMotorControlArray(
            body,
            self._joints,
            pybullet.VELOCITY_CONTROL,
            targetVelocities=[0.0] * len(self._joints),
            forces=(self._constant + self._limits).tolist(),
            physicsClientId=client,
        )
