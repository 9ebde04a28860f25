"""A target as a gantry of three slides, and three turns for a pose, that holds the mechanism's point.

Following the gantry is an ordinary forward problem, which the solver can do for any mechanism.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.angles import angles_near, turn_axes
from linkwork._model.arrays import Array
from linkwork._model.joints import PIN, SLIDE
from linkwork._model.mechanism import GROUND, Drive, Joint, Link, Mechanism

Profile = tuple[Array, Array, Array]  # positions, speeds and accelerations, (n, coordinates) each

_STAGES = ("\0x", "\0y", "\0z", "\0roll", "\0pitch", "\0yaw")  # no file can hold these names


class Gantry(Solver):
    """The stages that are not `given` move freely.

    `spare` is how many freedoms the target leaves. A rank test would fail at the gantry's gimbal lock.
    """

    def __init__(
        self, mechanism: Mechanism, point: str, link: str | None, first: Array, given: list[int], spare: int
    ) -> None:
        super().__init__(_with_gantry(mechanism, point, link, first))
        self._given, self._stages, self._spare = given, [_STAGES[k] for k in given], spare

    def spare(self, joints: Sequence[str]) -> int:
        return self._spare + len(self._stages) - len(joints)

    def carry(self, target: Profile, joints: Sequence[str] = (), paths: Profile | None = None) -> States:
        """Follow the target while `joints` follow their `paths`. Other freedoms move the least."""
        q, qd, qdd = (
            np.hstack([rows[:, self._given], *([paths[k]] if paths else [])]) for k, rows in enumerate(target)
        )
        return self.solve([*self._stages, *joints], q, qd, qdd)


def _with_gantry(mechanism: Mechanism, point: str, link: str | None, first: Array) -> Mechanism:
    stages: list[tuple[str, str, Array, float]] = [
        (_STAGES[k], SLIDE, np.eye(3)[k], mechanism.points[point][k]) for k in range(3)
    ]
    if link is not None:
        angles = angles_near(mechanism.links[link].frame[:3, :3], first[3:])
        stages += [(_STAGES[3 + k], PIN, turn_axes(angles)[k], angles[k]) for k in (2, 1, 0)]
    links, joints, parent = dict(mechanism.links), dict(mechanism.joints), GROUND
    for name, kind, axis, value in stages:
        links[name] = Link(name, {})
        joints[name] = Joint(name, kind, (parent, name), point, (axis,), value)
        parent = name
    grip = "spherical" if link is None else "fixed"
    joints["\0grip"] = Joint("\0grip", grip, (parent, link or mechanism.carriers[point]), point)
    return replace(mechanism, links=links, joints=joints, drives={stage[0]: Drive() for stage in stages})
