"""A foreign model as a multibody whose loops may be open, in the model's own joint coordinates.

A pose `q` holds each joint's move from its zero, and a rotation vector for each ball. None of this is
traced: snapping changes the frames at every step, and each change would have to be compiled anew.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np
from scipy.spatial.transform import Rotation

from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel
from linkwork._model.arrays import Array, BoolArray, inverse, rigid, rotation_by


class _Placed(NamedTuple):
    poses: dict[ForeignLink, Array]
    cut_ends: Array
    bases: Array  # (columns, 4, 4): the frame in which each freedom's motion is given


class Linkage:
    def __init__(self, model: ForeignModel) -> None:
        self.model, self.joints = model, model.connections
        self.parents, self.cuts = model.tree()
        self.size = model.size()
        ends = [0, *accumulate(joint.freedoms for joint in self.joints)]
        self.columns = {joint: slice(*ends[k : k + 2]) for k, joint in enumerate(self.joints)}
        self.zero = np.zeros(ends[-1])
        self.balls = np.array([np.r_[self.columns[x]] for x in self.joints if x.freedoms == 3], int).reshape(
            -1, 3
        )
        # For each cut: the joints round its loop, and the sense in which each is passed.
        self.loops = [self._loop(cut) for cut in self.cuts]
        self.sizes = np.array([self._size(list(loop)) for loop in self.loops])
        self.looped = [joint for joint in self.joints if any(joint in loop for loop in self.loops)]
        related = [joint for relation in model.relations for joint in relation.terms]
        self.tied = self.mask([*self.looped, *related])
        self.units = np.ones(len(self.zero))  # radians or metres in a step of 1
        for joint in (joint for joint in self.joints if joint.slides_first):
            sizes = [size for size, loop in zip(self.sizes, self.loops, strict=True) if joint in loop]
            self.units[self.columns[joint].start] = min(sizes, default=self.size)
        motions = [motion for joint in self.joints for motion in joint.motions]
        self._subspace = np.array([x for motion in motions for x in motion.subspace()], float).reshape(
            -1, 2, 3
        )
        self._starts = np.array(
            [0, *accumulate(motion.freedoms for motion in motions)]
        )  # each motion's column
        # (cuts, 2, columns): the sense in which each column moves each end of each cut.
        self._senses = np.zeros((len(self.cuts), 2, len(self.zero)))
        for senses, cut in zip(self._senses, self.cuts, strict=True):
            senses[0, self.columns[cut]] = 1.0
            for row, body in zip(senses, cut.bodies, strict=True):
                for joint, sense in self._carriers(body).items():
                    row[self.columns[joint]] = sense
        firsts = {int(column): k for k, column in enumerate(self._starts)}
        self._motions = {
            joint: range(firsts[own.start], firsts[own.stop]) for joint, own in self.columns.items()
        }

    def mask(self, joints: list[Connection]) -> BoolArray:
        chosen = np.zeros(len(self.zero), dtype=bool)
        for joint in joints:
            chosen[self.columns[joint]] = True
        return chosen

    def value(self, joint: Connection, q: Array) -> float:
        return joint.zero + float(q[self.columns[joint]][0])

    def poses(self, q: Array) -> dict[ForeignLink, Array]:
        return self._placed(q).poses

    def cut_ends(self, q: Array) -> Array:
        """(cuts, 2, 4, 4): each cut's second frame as its first body carries it, and as its second does."""
        return self._placed(q).cut_ends

    def stepped(self, q: Array, step: Array) -> Array:
        moved: Array = q + step * self.units
        if step[self.balls].any():
            turned = Rotation.from_rotvec(step[self.balls]) * Rotation.from_rotvec(q[self.balls])
            moved[self.balls] = turned.as_rotvec()
        return moved

    def equations(self, q: Array) -> tuple[Array, Array]:
        """For each cut a turn and a shift, and one residual for each relation; and their Jacobian."""
        placed = self._placed(q)
        first, second = placed.cut_ends.swapaxes(0, 1)
        turns = (
            Rotation.from_matrix(first[:, :3, :3] @ second[:, :3, :3].mT).as_rotvec()
            if self.cuts
            else first[:, 0, :3]
        )
        residuals = [np.hstack([turns, (first - second)[:, :3, 3]]).ravel() * self._row_scales]
        rows = [self._jacobian(placed) * self._row_scales[:, None] * self.units]
        for relation in self.model.relations:
            row = np.zeros((1, len(q)))
            for joint, factor in relation.terms.items():
                row[0, self.columns[joint]] = factor * self.units[self.columns[joint]]
            total = sum(factor * self.value(joint, q) for joint, factor in relation.terms.items())
            if relation.curve:
                own = self.columns[next(iter(relation.terms))].start
                total -= float(relation.curve(q[own]))
                row[0, own] -= relation.curve.deriv()(q[own]) * self.units[own]
            residuals.append(np.array([(total - relation.total) / np.abs(row).max()]))
            rows.append(row / np.abs(row).max())
        return np.concatenate(residuals), np.vstack(rows)

    def misfit(self, q: Array) -> float:
        """The worst residual, in radians or sizes of its loop."""
        return float(np.abs(self.equations(q)[0]).max(initial=0.0))

    def reshaping_jacobian(self, q: Array) -> Array:
        """The residuals' derivative by a turn and a shift of each looped joint's two frames."""
        poses, ends, _ = self._placed(q)
        places = ends[:, 0, :3, 3]
        jacobian = np.zeros((len(self.cuts), 2, 3, len(self.looped), 2, 2, 3))
        senses = np.array([[loop.get(joint, 0.0) for joint in self.looped] for loop in self.loops])
        frames = np.array([[poses[x.bodies[side]] @ x.frames[side] for side in (0, 1)] for x in self.looped])
        # By cut, joint, side, the frame's own axis, and the world's.
        axes = (senses[:, :, None] * [1, -1])[..., None, None] * frames[..., :3, :3].mT
        arms = places[:, None, None, None] - frames[:, :, None, :3, 3]
        jacobian[:, 0, ..., 0, :] = np.moveaxis(axes, 4, 1)
        jacobian[:, 1, ..., 0, :] = np.moveaxis(np.cross(axes, arms), 4, 1)
        jacobian[:, 1, ..., 1, :] = np.moveaxis(axes, 4, 1) * self.sizes.min()
        rows = jacobian.reshape(6 * len(self.cuts), -1) * self._row_scales[:, None]
        return np.pad(rows, ((0, len(self.model.relations)), (0, 0)))

    def reshape(self, step: Array) -> None:
        """Move the joints' frames by a step in the columns of `reshaping_jacobian`."""
        for joint, own in zip(self.looped, step.reshape(-1, 2, 2, 3), strict=True):
            first, second = (rigid(rotation_by(turn), shift * self.sizes.min()) for turn, shift in own)
            joint.frames = (joint.frames[0] @ first, joint.frames[1] @ second)

    @property
    def _row_scales(self) -> Array:
        return np.column_stack([np.ones_like(self.sizes), 1 / self.sizes]).repeat(3)

    def _placed(self, q: Array) -> _Placed:
        moves = np.tile(np.eye(4), (len(self._starts) - 1, 1, 1))
        if len(moves):
            turns, shifts = np.add.reduceat(self._subspace * q[:, None, None], self._starts[:-1]).swapaxes(
                0, 1
            )
            moves[:, :3, :3], moves[:, :3, 3] = Rotation.from_rotvec(turns).as_matrix(), shifts
        poses, bases = {self.model.ground: np.eye(4)}, np.empty_like(moves)

        def across(joint: Connection, side: int) -> Array:
            frame = poses[joint.bodies[side]] @ joint.frames[side]
            for k in self._motions[joint][:: -1 if side else 1]:
                before, frame = frame, frame @ (inverse(moves[k]) if side else moves[k])
                bases[k] = frame if side else before
            return frame

        for child, joint in self.parents.items():
            side = int(child is joint.bodies[0])
            poses[child] = across(joint, side) @ inverse(joint.frames[1 - side])
        ends = [(across(cut, 0), poses[cut.bodies[1]] @ cut.frames[1]) for cut in self.cuts]
        return _Placed(poses, np.reshape(ends, (-1, 2, 4, 4)), bases.repeat(np.diff(self._starts), axis=0))

    def _jacobian(self, placed: _Placed) -> Array:
        """In SI."""
        angular, linear = (self._subspace @ placed.bases[:, :3, :3].mT).swapaxes(0, 1)
        arms = placed.cut_ends[:, :, None, :3, 3] - placed.bases[:, :3, 3]
        twists = np.concatenate(
            [np.broadcast_to(angular, arms.shape), linear + np.cross(angular, arms)], axis=3
        )
        first, second = (self._senses[..., None] * twists).swapaxes(0, 1)
        rows: Array = (first - second).mT.reshape(6 * len(self.cuts), len(self.zero))
        return rows

    def _loop(self, cut: Connection) -> dict[Connection, float]:
        first, second = (self._carriers(body) for body in cut.bodies)
        own = {joint: sense for joint, sense in first.items() if joint not in second} | {cut: 1.0}
        return own | {joint: -sense for joint, sense in second.items() if joint not in first}

    def _carriers(self, body: ForeignLink) -> dict[Connection, float]:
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
