"""A ball joint's damping, which PyBullet applies to each of the ball's three pins on its own."""

import math

import numpy as np

from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.scene import Scene


class BallDamping:
    """The first and last pins come into line as the middle one turns, so each feels the other's speed."""

    def __init__(self, scene: Scene) -> None:
        self._body, self._client, layout = scene.robot.body, scene.client, scene.layout
        self._balls = []
        for name, parts in layout.parts.items():
            joint = layout.mechanism.joints[name]
            if joint.is_ball and joint.damping:
                hand = float(np.linalg.det([layout.freedoms[part].axis for part in parts]))
                self._balls.append(([scene.robot.joints[part] for part in parts], hand * joint.damping))

    def __bool__(self) -> bool:
        return bool(self._balls)

    def apply(self) -> None:
        for pins, damping in self._balls:
            first, middle, last = pybullet.getJointStates(self._body, pins, self._client)
            shared = -damping * math.sin(middle[0])
            pybullet.setJointMotorControlArray(
                self._body,
                pins[::2],
                pybullet.TORQUE_CONTROL,
                forces=[shared * last[1], shared * first[1]],
                physicsClientId=self._client,
            )
