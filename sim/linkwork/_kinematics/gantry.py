"""A target as a gantry of three slides, and three turns for a pose, that holds the mechanism's point.

Following the gantry is an ordinary forward problem, which the solver can do for any mechanism.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, roll_pitch_yaw, rotation_by
from linkwork._model.mechanism import GROUND, Drive, Joint, Link, Mechanism

Profile = tuple[Array, Array, Array]  # positions, speeds and accelerations, (n, coordinates) each

_STAGES = ("\0x", "\0y", "\0z", "\0roll", "\0pitch", "\0yaw")  # no file can hold these names


class Gantry(Solver):
    """`spare` is how many freedoms the target leaves. A rank test would fail at the gantry's gimbal lock."""

    def __init__(self, mechanism: Mechanism, point: str, link: str | None, first: Array, spare: int) -> None:
        super().__init__(_with_gantry(mechanism, point, link, first))
        self._stages, self._spare = _STAGES[: len(first)], spare

    def spare(self, joints: Sequence[str]) -> int:
        return self._spare + len(self._stages) - len(joints)

    def carry(self, target: Profile, joints: Sequence[str] = (), paths: Profile | None = None) -> States:
        """Follow the target while `joints` follow their `paths`. Other freedoms move the least."""
        q, qd, qdd = target if paths is None else map(np.hstack, zip(target, paths, strict=True))
        return self.solve([*self._stages, *joints], q, qd, qdd)


def _with_gantry(mechanism: Mechanism, point: str, link: str | None, first: Array) -> Mechanism:
    stages: list[tuple[str, str, Array, float]] = [
        (_STAGES[k], "prismatic", np.eye(3)[k], mechanism.points[point][k]) for k in range(3)
    ]
    if link is not None:
        roll, pitch, yaw = angles_near(mechanism.links[link].frame[:3, :3], first[3:])
        yawed = rotation_by(np.array([0.0, 0.0, yaw]))
        pitched = yawed @ rotation_by(np.array([0.0, pitch, 0.0]))
        stages += [
            (_STAGES[5], "revolute", yawed[:, 2], yaw),
            (_STAGES[4], "revolute", yawed[:, 1], pitch),
            (_STAGES[3], "revolute", pitched[:, 0], roll),
        ]
    links, joints, parent = dict(mechanism.links), dict(mechanism.joints), GROUND
    for name, kind, axis, value in stages:
        links[name] = Link(name, {})
        joints[name] = Joint(name, kind, (parent, name), point, (axis,), value)
        parent = name
    grip = "spherical" if link is None else "fixed"
    joints["\0grip"] = Joint("\0grip", grip, (parent, link or mechanism.carriers[point]), point)
    return replace(mechanism, links=links, joints=joints, drives={stage[0]: Drive() for stage in stages})


def angles_near(rotation: Array, wanted: Array) -> Array:
    """Of all roll, pitch and yaw that give `rotation`, those nearest to `wanted`."""
    roll, pitch, yaw = roll_pitch_yaw(rotation, locked_yaw=wanted[2])
    options = np.array([[roll, pitch, yaw], [roll + np.pi, np.pi - pitch, yaw + np.pi]])
    options += 2 * np.pi * np.round((wanted - options) / (2 * np.pi))
    nearest: Array = options[np.abs(options - wanted).sum(axis=1).argmin()]
    return nearest
