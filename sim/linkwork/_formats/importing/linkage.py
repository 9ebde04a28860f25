"""The loop equations of a foreign model, in its own joint coordinates.

The exact solver needs a closed pose to start from. This one does not: it is slow, and runs once.
A pose `q` holds each joint's move from its zero, and a rotation vector for each ball.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from linkwork._formats.importing.model import Body, Connection, Model
from linkwork._model.arrays import Array, BoolArray, inverse, rigid, rotation_by


class Screw(NamedTuple):
    """A way to move at a joint, in the world."""

    joint: Connection
    turn: Array
    shift: Array
    origin: Array


class Linkage:
    def __init__(self, model: Model) -> None:
        self.model, self.joints = model, model.connections
        self.parents, self.cuts = model.tree()
        self.size = model.size()
        ends = [0, *accumulate(joint.freedoms for joint in self.joints)]
        self.columns = {joint: slice(*ends[k : k + 2]) for k, joint in enumerate(self.joints)}
        self.zero = np.zeros(ends[-1])
        # For each end of each cut: the joints that carry it, and the sense in which they do.
        self.sides = [self._sides(cut) for cut in self.cuts]
        self.sizes = np.array([self._size(self.loop(k)) for k in range(len(self.cuts))])
        self.looped = [joint for joint in self.joints if any(joint in a or joint in b for a, b in self.sides)]
        related = [joint for relation in model.relations for joint in relation.terms]
        self.tied = self.mask([*self.looped, *related])
        self.units = np.ones(len(self.zero))  # radians or metres in a step of 1
        for joint in self.joints:
            if joint.type in ("prismatic", "cylindrical"):
                sizes = [size for k, size in enumerate(self.sizes) if joint in self.loop(k)]
                self.units[self.columns[joint].start] = min(sizes, default=self.size)

    def loop(self, index: int) -> list[Connection]:
        return [joint for side in self.sides[index] for joint in side]

    def mask(self, joints: list[Connection]) -> BoolArray:
        chosen = np.zeros(len(self.zero), dtype=bool)
        for joint in joints:
            chosen[self.columns[joint]] = True
        return chosen

    def value(self, joint: Connection, q: Array) -> float:
        return joint.zero + float(q[self.columns[joint]][0])

    def motion(self, joint: Connection, q: Array) -> Array:
        """The joint's second frame in its first."""
        own, axes = q[self.columns[joint]], joint.axes
        if joint.type == "spherical":
            return rigid(rotation_by(own))
        if joint.type == "universal":
            return rigid(rotation_by(own[0] * axes[0]) @ rotation_by(own[1] * axes[1]))
        turn = rotation_by(own[-1] * axes[0]) if joint.type in ("revolute", "cylindrical") else None
        return rigid(turn, own[0] * axes[0] if joint.type in ("prismatic", "cylindrical") else None)

    def poses(self, q: Array) -> dict[Body, Array]:
        poses = {self.model.ground: np.eye(4)}
        for body, joint in self.parents.items():
            across = joint.frames[0] @ self.motion(joint, q) @ inverse(joint.frames[1])
            poses[body] = poses[joint.other(body)] @ (across if body is joint.bodies[1] else inverse(across))
        return poses

    def stepped(self, q: Array, step: Array) -> Array:
        moved: Array = q + step * self.units
        for joint, own in self.columns.items():
            if joint.type == "spherical" and step[own].any():
                moved[own] = Rotation.from_matrix(rotation_by(step[own]) @ rotation_by(q[own])).as_rotvec()
        return moved

    def equations(self, q: Array, reshaping: bool = False) -> tuple[Array, Array]:
        """Six residuals for each cut and one for each relation, and their derivative by a step.

        With `reshaping`, twelve more columns for each looped joint turn and shift its two frames.
        """
        poses = self.poses(q)
        frames = {
            joint: (poses[joint.bodies[0]] @ joint.frames[0], poses[joint.bodies[1]] @ joint.frames[1])
            for joint in self.joints
        }
        moved = {joint: first @ self.motion(joint, q) for joint, (first, _) in frames.items()}
        screws = [
            screw for joint in self.joints for screw in self._screws(joint, frames[joint][0], moved[joint])
        ]
        if reshaping:
            screws += [screw for joint in self.looped for screw in self._reshapings(joint, frames[joint])]
        turn, shift, origin = (np.array([screw[k] for screw in screws]).reshape(-1, 3) for k in (1, 2, 3))
        residuals, rows = [np.zeros(0)], [np.zeros((0, len(screws)))]
        for cut, sides, size in zip(self.cuts, self.sides, self.sizes, strict=True):
            a, b = moved[cut], frames[cut][1]
            twist = Rotation.from_matrix(b[:3, :3] @ a[:3, :3].T).as_rotvec()
            residuals += [(b - a)[:3, 3] / size, twist]
            first, second = (
                np.hstack([(np.cross(turn, end[:3, 3] - origin) + shift) / size, turn]).T
                * np.array([side.get(screw.joint, 0.0) for screw in screws])
                for end, side in zip((a, b), sides, strict=True)
            )
            rows.append(second - first)
        for relation in self.model.relations:
            row = np.zeros((1, len(screws)))
            for joint, factor in relation.terms.items():
                row[0, self.columns[joint]] = factor * self.units[self.columns[joint]]
            miss = (
                sum(factor * self.value(joint, q) for joint, factor in relation.terms.items())
                - relation.total
            )
            residuals.append(np.array([miss / np.abs(row).max()]))
            rows.append(row / np.abs(row).max())
        return np.concatenate(residuals), np.vstack(rows)

    def misfit(self, q: Array) -> float:
        """The worst residual, in radians or sizes of its loop."""
        return float(np.abs(self.equations(q)[0]).max(initial=0.0))

    def reshape(self, step: Array) -> None:
        """Move the joints' frames by a step in the columns that `reshaping` adds."""
        for joint, own in zip(self.looped, step.reshape(-1, 2, 2, 3), strict=True):
            first, second = (rigid(rotation_by(turn), shift * self.sizes.min()) for turn, shift in own)
            joint.frames = (joint.frames[0] @ first, joint.frames[1] @ second)

    def _screws(self, joint: Connection, first: Array, moved: Array) -> list[Screw]:
        axes = list(first[:3, :3].T) if joint.type == "spherical" else [first[:3, :3] @ a for a in joint.axes]
        if joint.type == "universal":
            axes[1] = moved[:3, :3] @ joint.axes[1]
        turns = [Screw(joint, axis, np.zeros(3), first[:3, 3]) for axis in axes if joint.type != "prismatic"]
        if joint.type not in ("prismatic", "cylindrical"):
            return turns
        return [Screw(joint, np.zeros(3), axes[0] * self.units[self.columns[joint]][0], first[:3, 3]), *turns]

    def _reshapings(self, joint: Connection, frames: tuple[Array, Array]) -> list[Screw]:
        screws = []
        for frame, sense in zip(frames, (1.0, -1.0), strict=True):
            axes, still = sense * frame[:3, :3].T, np.zeros(3)
            screws += [Screw(joint, axis, still, frame[:3, 3]) for axis in axes]
            screws += [Screw(joint, still, axis * self.sizes.min(), frame[:3, 3]) for axis in axes]
        return screws

    def _sides(self, cut: Connection) -> tuple[dict[Connection, float], dict[Connection, float]]:
        first, second = (self._carriers(body) for body in cut.bodies)
        return (
            {joint: sense for joint, sense in first.items() if joint not in second} | {cut: 1.0},
            {joint: sense for joint, sense in second.items() if joint not in first},
        )

    def _carriers(self, body: Body) -> dict[Connection, float]:
        carriers = {}
        while joint := self.parents.get(body):
            carriers[joint] = 1.0 if body is joint.bodies[1] else -1.0
            body = joint.other(body)
        return carriers

    def _size(self, loop: list[Connection]) -> float:
        """A loop whose joints are all in one place, as a spherical one may be, takes the model's size."""
        places = [place for joint in loop for place in joint.places()]
        extent = float(np.linalg.norm(np.ptp(places, axis=0)))
        return extent if extent > 3e-3 * self.size else self.size
