"""A foreign model as a multibody whose loops may be open, in the model's own joint coordinates.

A pose `q` holds each joint's move from its zero, and a rotation vector for each ball.
"""

from itertools import accumulate

import numpy as np
from scipy.spatial.transform import Rotation

from linkwork._codegen.tracing import compiled
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel
from linkwork._kinematics.constraints import linearise
from linkwork._kinematics.forward import observe
from linkwork._kinematics.multibody import GROUND_BODY, WELD, Closure, TreeBuilder
from linkwork._model.arrays import Array, BoolArray, inverse, rigid, rotation_by
from linkwork._model.joints import joint_motions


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
        self._tree: _Tree | None = None

    def mask(self, joints: list[Connection]) -> BoolArray:
        chosen = np.zeros(len(self.zero), dtype=bool)
        for joint in joints:
            chosen[self.columns[joint]] = True
        return chosen

    def value(self, joint: Connection, q: Array) -> float:
        return joint.zero + float(q[self.columns[joint]][0])

    def poses(self, q: Array) -> dict[ForeignLink, Array]:
        return dict(zip([self.model.ground, *self.parents], self._as_it_is().frames(q), strict=False))

    def cut_ends(self, q: Array) -> Array:
        """(cuts, 2, 4, 4): each cut's second frame as its first body carries it, and as its second does."""
        return self._as_it_is().frames(q)[1 + len(self.parents) :].reshape(-1, 2, 4, 4)

    def stepped(self, q: Array, step: Array) -> Array:
        moved: Array = q + step * self.units
        if step[self.balls].any():
            turned = Rotation.from_rotvec(step[self.balls]) * Rotation.from_rotvec(q[self.balls])
            moved[self.balls] = turned.as_rotvec()
        return moved

    def equations(self, q: Array) -> tuple[Array, Array]:
        """For each cut a turn and a shift, and one residual for each relation; and their Jacobian."""
        first, second = self.cut_ends(q).swapaxes(0, 1)
        turns = (
            Rotation.from_matrix(first[:, :3, :3] @ second[:, :3, :3].mT).as_rotvec()
            if self.cuts
            else first[:, 0, :3]
        )
        residuals = [np.hstack([turns, (first - second)[:, :3, 3]]).ravel() * self._row_scales]
        rows = [self._as_it_is().jacobian(q) * self._row_scales[:, None] * self.units]
        for relation in self.model.relations:
            row = np.zeros((1, len(q)))
            for joint, factor in relation.terms.items():
                row[0, self.columns[joint]] = factor * self.units[self.columns[joint]]
            total = sum(factor * self.value(joint, q) for joint, factor in relation.terms.items())
            residuals.append(np.array([(total - relation.total) / np.abs(row).max()]))
            rows.append(row / np.abs(row).max())
        return np.concatenate(residuals), np.vstack(rows)

    def misfit(self, q: Array) -> float:
        """The worst residual, in radians or sizes of its loop."""
        return float(np.abs(self.equations(q)[0]).max(initial=0.0))

    def reshaping_jacobian(self, q: Array) -> Array:
        """The residuals' derivative by a turn and a shift of each looped joint's two frames."""
        poses, places = self.poses(q), self.cut_ends(q)[:, 0, :3, 3]
        jacobian = np.zeros((len(self.cuts), 2, 3, len(self.looped), 2, 2, 3))
        for k, joint in enumerate(self.looped):
            senses = np.array([loop.get(joint, 0.0) for loop in self.loops])[:, None, None]
            for side, sense in enumerate((senses, -senses)):
                frame = poses[joint.bodies[side]] @ joint.frames[side]
                axes, arms = sense * frame[:3, :3], (places - frame[:3, 3])[:, :, None]
                jacobian[:, 0, :, k, side, 0], jacobian[:, 1, :, k, side, 0] = (
                    axes,
                    np.cross(axes, arms, axis=1),
                )
                jacobian[:, 1, :, k, side, 1] = axes * self.sizes.min()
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

    def _as_it_is(self) -> "_Tree":
        """Snapping moves the joints' frames."""
        if self._tree is None or any(joint.frames is not then for joint, then in self._tree.written.items()):
            self._tree = _Tree(self)
        return self._tree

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


class _Tree:
    """The multibody of a linkage's frames as they stand, and its generated functions."""

    def __init__(self, linkage: Linkage) -> None:
        self.written = {joint: joint.frames for joint in linkage.joints}
        builder, self._order = TreeBuilder(np.zeros(3), linkage.size), np.zeros(len(linkage.zero), int)
        placed = {linkage.model.ground: (GROUND_BODY, np.eye(4))}

        def add(joint: Connection, side: int) -> tuple[int, Array]:
            parent, pose = placed[joint.bodies[side]]
            frame = pose @ joint.frames[side]
            motions = joint_motions(joint.type, tuple(frame[:3, :3] @ axis for axis in joint.axes))
            body, self._order[linkage.columns[joint]] = builder.add_joint(
                motions, frame[:3, 3], parent, side == 1
            )
            return body, frame

        for child, joint in linkage.parents.items():
            side = int(child is joint.bodies[0])
            body, frame = add(joint, side)
            placed[child] = body, frame @ inverse(joint.frames[1 - side])
        ends = []
        for cut in linkage.cuts:
            body, pose = placed[cut.bodies[1]]
            ends += [add(cut, 0), (body, pose @ cut.frames[1])]
        frames = [
            (builder.marker(body, pose[:3, 3]), pose[:3, :3]) for body, pose in (*placed.values(), *ends)
        ]
        markers = [marker for marker, _ in frames[len(placed) :]]
        multibody = builder.multibody(
            [Closure(*pair, WELD) for pair in zip(markers[::2], markers[1::2], strict=True)], []
        )
        self._balls = linkage.balls[np.argsort(self._order[linkage.balls[:, 0]])]
        count = len(self._order) + len(self._balls)
        self._observe = compiled(observe, multibody, [], frames, q=count, v=0, a=0)
        self._linearise = compiled(linearise, multibody, q=count)
        self._scales = np.outer(np.tile([1, 1, 1, *[linkage.size] * 3], len(linkage.cuts)), multibody.weights)

    def frames(self, q: Array) -> Array:
        poses: Array = self._observe(self._coordinates(q), np.zeros(0), np.zeros(0)).poses[0]
        return poses

    def jacobian(self, q: Array) -> Array:
        """In SI."""
        rows: Array = (self._linearise(self._coordinates(q)).jacobian[0] * self._scales)[:, self._order]
        return rows

    def _coordinates(self, q: Array) -> Array:
        coordinates = np.zeros((1, len(q) + len(self._balls)))
        coordinates[0, self._order] = q
        if len(self._balls):
            turns = Rotation.from_rotvec(q[self._balls]).as_quat()
            coordinates[0, self._order[self._balls]], coordinates[0, len(q) :] = turns[:, :3], turns[:, 3]
        return coordinates
