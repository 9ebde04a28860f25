"""Inverse kinematics of any mechanism.

The target becomes a gantry of three slides, and three turns for a pose, that holds the mechanism's point.
Following the gantry is then an ordinary forward problem.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from linkwork._kinematics.posing import posed
from linkwork._kinematics.rates import point_rates, rank, turn_rates
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array, roll_pitch_yaw, rotation_by
from linkwork._model.mechanism import GROUND, Drive, Joint, JointType, Link, Mechanism

_SINGULAR = 1e-4  # a pivot at which the drives would need ten thousand times the target's speed
_DETOURS = 12
_GANTRY = ("\0x", "\0y", "\0z", "\0roll", "\0pitch", "\0yaw")  # no file can hold these names


@dataclass(frozen=True, eq=False)
class DrivePath:
    """(n, drives) each. It is shorter than the target if that could not be followed, for the `cause` given."""

    q: Array
    qd: Array
    qdd: Array
    cause: Literal["unreachable", "singular"] | None = None


class InverseKinematics:
    """Targets are rows of x, y, z or, if `link` is given, of x, y, z, roll, pitch, yaw of its own frame.

    Drives that the target does not need are `held` still, the last ones by preference.
    """

    def __init__(
        self, solver: Solver, point: str, link: str | None = None, start: Array | None = None
    ) -> None:
        self._solver, self._point, self._link = solver, point, link
        self._start = solver.numbering.assembled if start is None else start
        self._drives = list(solver.mechanism.drives)
        freedom = solver.freedom
        fixed = point_rates(solver, [point], freedom.pose, freedom.motions)
        if link is not None:
            fixed = np.hstack([fixed, turn_rates(solver, link, freedom.pose, freedom.motions)])
        self.held: list[str] = []
        for drive in reversed(self._drives):
            wider = np.hstack([fixed, freedom.motions[:, solver.nodes([drive])]])
            if rank(wider) > rank(fixed):
                self.held.insert(0, drive)
                fixed = wider
        self._spare = freedom.mobility - rank(fixed)
        self._gantry: _Gantry | None = None

    def start_coordinates(self) -> Array:
        """The target's row that the mechanism meets at the start."""
        there = posed(self._solver, self._start)
        if self._link is None:
            return there.points[self._point]
        return np.append(
            there.points[self._point], _angles_near(there.links[self._link].frame[:3, :3], np.zeros(3))
        )

    def follow(
        self, target: Array, speed: Array | None = None, acceleration: Array | None = None
    ) -> DrivePath:
        """The drives' motion. The solution is the one that is reached from the start without a jump."""
        if self._gantry is None:
            self._gantry = self._approach(target[0])
        gantry = self._gantry
        joints = [*_GANTRY[: target.shape[1]], *self.held]
        still = np.zeros((len(target), len(self.held)))
        q, qd, qdd = (
            np.hstack([np.zeros_like(target) if rows is None else rows, still])
            for rows in (target, speed, acceleration)
        )
        q[:, target.shape[1] :] = self._solver.positions(self.held, self._start)
        states = gantry.solve(joints, q, qd, qdd)
        closeness = np.append(states.pivot[:1], states.least_pivot[1:])
        singular = np.flatnonzero(closeness < _SINGULAR)
        cause: Literal["unreachable", "singular"] | None = None
        if len(singular):
            states, cause = states[: singular[0]], "singular"
        elif states.locked is not None:
            cause = "unreachable"
        nodes = gantry.nodes(self._drives)
        return DrivePath(
            gantry.positions(self._drives, states.q), states.v[:, nodes], states.a[:, nodes], cause
        )

    def _approach(self, first: Array) -> "_Gantry":
        """A gantry from which the first target can be reached: at the start or, failing that, a detour away."""
        solver, generator = self._solver, np.random.default_rng(0)
        movable = solver.independent(self._drives)
        free = np.array([drive not in self.held for drive in movable]) / solver.weights[solver.nodes(movable)]
        goal = np.append(first, solver.positions(self.held, self._start))[None]
        direct, pose = None, self._start
        for attempt in range(_DETOURS + 1):
            gantry = _Gantry(_with_gantry(posed(solver, pose), self._point, self._link, first), self._spare)
            direct = direct or gantry
            if len(gantry.follow([*_GANTRY[: len(first)], *self.held], goal)):
                return gantry
            detour = free * generator.uniform(-1.0, 1.0, len(free)) * 0.25 * (attempt + 1)
            moved = solver.follow(
                movable, (solver.positions(movable, self._start) + detour)[None], start=self._start
            )
            pose = moved.q[0] if len(moved) else self._start
        return direct or gantry


class _Gantry(Solver):
    """Its rank is known from the mechanism's, which spares it the gimbal lock of the gantry's own turns."""

    def __init__(self, mechanism: Mechanism, spare: int) -> None:
        super().__init__(mechanism)
        self._spare = spare

    def spare(self, joints: Sequence[str]) -> int:
        return self._spare


def _with_gantry(mechanism: Mechanism, point: str, link: str | None, first: Array) -> Mechanism:
    stages: list[tuple[str, JointType, Array, float]] = [
        (_GANTRY[k], "prismatic", np.eye(3)[k], mechanism.points[point][k]) for k in range(3)
    ]
    if link is not None:
        roll, pitch, yaw = _angles_near(mechanism.links[link].frame[:3, :3], first[3:])
        yawed = rotation_by(np.array([0.0, 0.0, yaw]))
        pitched = yawed @ rotation_by(np.array([0.0, pitch, 0.0]))
        stages += [
            (_GANTRY[5], "revolute", yawed[:, 2], yaw),
            (_GANTRY[4], "revolute", yawed[:, 1], pitch),
            (_GANTRY[3], "revolute", pitched[:, 0], roll),
        ]
    links, joints, parent = dict(mechanism.links), dict(mechanism.joints), GROUND
    for name, kind, axis, value in stages:
        links[name] = Link(name, {})
        joints[name] = Joint(name, kind, (parent, name), point, (axis,), value)
        parent = name
    grip: JointType = "spherical" if link is None else "fixed"
    joints["\0grip"] = Joint("\0grip", grip, (parent, link or mechanism.carriers[point]), point)
    return replace(mechanism, links=links, joints=joints, drives={stage[0]: Drive() for stage in stages})


def _angles_near(rotation: Array, wanted: Array) -> Array:
    """Of all roll, pitch and yaw that give `rotation`, those nearest to `wanted`."""
    roll, pitch, yaw = roll_pitch_yaw(rotation, locked_yaw=wanted[2])
    options = np.array([[roll, pitch, yaw], [roll + np.pi, np.pi - pitch, yaw + np.pi]])
    options += 2 * np.pi * np.round((wanted - options) / (2 * np.pi))
    nearest: Array = options[np.abs(options - wanted).sum(axis=1).argmin()]
    return nearest
