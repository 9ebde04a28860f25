"""Exact position, velocity and acceleration of any assembled mechanism."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from linkwork._kinematics.chain import number, records
from linkwork._kinematics.kernels import layout
from linkwork._kinematics.kernels.following import Samples, Walk, follow
from linkwork._kinematics.kernels.layout import Records, Workspace
from linkwork._kinematics.kernels.observing import Observation, observe
from linkwork._kinematics.rank import Freedom, analyse
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.trajectory import Trajectory

_FRAME = layout.record(node=int, position=layout.VECTOR, rotation=layout.MATRIX)
_NEARLY_SINGULAR = 1e-3  # of the usual pivot; nearer than this, accelerations lose more than 1e-6 to rounding
_STRADDLE = np.array([-0.02, -0.01, 0.01, 0.02])  # where a singular sample is interpolated from
_STRADDLE_WEIGHTS = np.array([-1.0, 4.0, 4.0, -1.0]) / 6


class Solver:
    """Joint positions go in and come out as the user counts them, `Joint.value` included."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.numbering = number(mechanism)
        self.chain = self.numbering.chain
        self.weights: Array = self.chain.nodes["weight"]
        # Those with one coordinate, in the file's order.
        self.simple_joints = [name for name, joint in mechanism.joints.items() if joint.freedoms == 1]

    @cached_property
    def freedom(self) -> Freedom:
        return analyse(self.numbering)

    @property
    def mobility(self) -> int:
        return self.freedom.mobility

    def nodes(self, joints: Sequence[str]) -> list[int]:
        """The node of each one-freedom joint."""
        return [self.numbering.joint_nodes[name][0] for name in joints]

    def values(self, joints: Sequence[str]) -> Array:
        """The joints' positions in the assembled pose."""
        return np.array([self.mechanism.joints[name].value for name in joints], dtype=float)

    def positions(self, joints: Sequence[str], q: Array) -> Array:
        """The joints' positions in one q, or in each row of many."""
        return q[..., self.nodes(joints)] + self.values(joints)

    def independent(self, joints: Sequence[str]) -> list[str]:
        """Those of `joints` that can be set freely, earlier ones first."""
        chosen: list[str] = []
        for name in joints:
            if self.freedom.fixed_by(self.nodes([*chosen, name])) > len(chosen):
                chosen.append(name)
        return chosen

    def spare(self, joints: Sequence[str]) -> int:
        """How many freedoms are left when `joints` are held."""
        return self.mobility - self.freedom.fixed_by(self.nodes(joints))

    def workspace(self, joints: Sequence[str] = ()) -> Workspace:
        return self.numbering.workspace(
            self.nodes(joints), len(self.weights) - len(joints) - self.spare(joints)
        )

    def walk(self, joints: Sequence[str], start: Array | None = None) -> Walk:
        """Fresh arrays for following `joints` from `start`, or from the assembled pose."""
        q = np.array(self.numbering.assembled if start is None else start)
        return Walk(np.array(self.nodes(joints), dtype=np.int64), q, q.copy(), np.zeros(len(self.weights)))

    def follow(
        self,
        joints: Sequence[str],
        q: Array,
        qd: Array | None = None,
        qdd: Array | None = None,
        start: Array | None = None,
    ) -> States:
        """Move `joints` through the rows of q (n, joints), in straight lines, keeping the assembly mode.

        It starts from `start`, a row of `States.q`, or from the assembled pose. Freedoms that the joints
        leave open move as little as they can. At a lock-up the result is short and has `locked`.
        """
        states = self.solve(joints, q, qd, qdd, start)
        if qd is not None:
            for row in np.flatnonzero(states.pivot < _NEARLY_SINGULAR * self.freedom.usual_pivot):
                self._mend_singular(joints, states, int(row), start)
        return states

    def solve(
        self, joints: Sequence[str], q: Array, qd: Array | None, qdd: Array | None, start: Array | None = None
    ) -> States:
        """As `follow`, but speeds at a singular pose are left as the equations give them."""
        held = self.nodes(joints)
        samples = self._blank(len(q))
        samples.q[:, held] = q - self.values(joints)
        samples.v[:, held] = 0.0 if qd is None else qd
        samples.a[:, held] = 0.0 if qdd is None else qdd
        return self._complete(joints, samples, start, independent=False)

    def correct(self, joints: Sequence[str], q: Array, v: Array) -> States:
        """The exact states nearest to rough ones, with `joints` kept as they are. Rows are independent."""
        samples = self._blank(len(q))
        samples.q[:], samples.v[:] = q, v
        return self._complete(joints, samples, None, independent=True)

    def displaced(self, q: Array, steps: Array) -> Array:
        """Rows of q, each moved by a small step along the nodes. Loops are not closed again."""
        nodes, q = self.chain.nodes, q.copy()
        q[:, : len(nodes)] += steps * (nodes["kind"] < layout.BALL_PART)
        for last in np.flatnonzero(nodes["kind"] > layout.BALL_PART):
            ball, w = slice(last - 2, last + 1), nodes["w"][last]
            half, xyz = steps[:, ball] / 2, q[:, ball].copy()
            q[:, ball] += half * q[:, [w]] + np.cross(half, xyz)
            q[:, w] -= (half * xyz).sum(axis=1)
        return q

    def observe(self, states: States, points: Sequence[str] = (), links: Sequence[str] = ()) -> Observation:
        """The motion of some points, the poses of some links, and the widest loop gap."""
        return self.observe_markers(states, self.markers(points), links)

    def observe_markers(self, states: States, markers: Records, links: Sequence[str] = ()) -> Observation:
        count = len(states)
        out = Observation(
            np.empty((count, len(markers), 3, 3)), np.zeros((count, len(links), 4, 4)), np.empty(count)
        )
        q, v, a = (np.ascontiguousarray(rows) for rows in (states.q, states.v, states.a))
        node_states = self.numbering.workspace([], 0).states
        observe(self.chain, node_states, markers, self._frames(links), q, v, a, out)
        return out

    def markers(self, points: Sequence[str]) -> Records:
        node, mechanism = self.numbering.link_node, self.mechanism
        rows = [
            {"node": node[mechanism.carriers[name]], "position": mechanism.points[name]} for name in points
        ]
        return records(layout.MARKER, rows)

    def trajectory(self, t: Array, states: States) -> Trajectory:
        """Everything that users see of `states`; `t` is cut to their number."""
        points, links = list(self.mechanism.points), list(self.mechanism.links)
        joints = self.simple_joints
        seen, nodes = self.observe(states, points, links), self.nodes(joints)

        def by(names: list[str], columns: Array) -> dict[str, Array]:
            return {name: columns[:, index] for index, name in enumerate(names)}

        return Trajectory(
            t=t[: len(states)],
            q=by(joints, self.positions(joints, states.q)),
            qd=by(joints, states.v[:, nodes]),
            qdd=by(joints, states.a[:, nodes]),
            position=by(points, seen.points[:, :, 0]),
            velocity=by(points, seen.points[:, :, 1]),
            acceleration=by(points, seen.points[:, :, 2]),
            pose=by(links, seen.poses),
        )

    def _frames(self, links: Sequence[str]) -> Records:
        frames = [(self.numbering.link_node[name], self.mechanism.links[name].frame) for name in links]
        rows = [{"node": node, "position": frame[:3, 3], "rotation": frame[:3, :3]} for node, frame in frames]
        return records(_FRAME, rows)

    def _blank(self, count: int) -> Samples:
        rates = (count, len(self.weights))
        q = np.zeros((count, len(self.numbering.assembled)))
        return Samples(q, np.zeros(rates), np.zeros(rates), np.zeros(count), np.zeros(count))

    def _complete(
        self, joints: Sequence[str], samples: Samples, start: Array | None, independent: bool
    ) -> States:
        walk = self.walk(joints, start)
        reached = follow(self.chain, self.workspace(joints), walk, samples, independent)
        return States(*samples, locked=walk.q if reached < len(samples.q) else None)[:reached]

    def _mend_singular(self, joints: Sequence[str], states: States, row: int, start: Array | None) -> None:
        """Where two modes cross, the equations say nothing of speeds; take their limit along this mode."""
        regular = np.flatnonzero(states.pivot[:row] >= _NEARLY_SINGULAR * self.freedom.usual_pivot)
        origin = (
            states.q[regular[-1]] if len(regular) else self.numbering.assembled if start is None else start
        )
        held = self.nodes(joints)
        direction = states.q[row, held] - origin[held]
        if not direction.any():
            return
        direction /= np.abs(direction * self.weights[held]).max()
        samples = self._blank(len(_STRADDLE))
        samples.q[:] = states.q[row]
        samples.q[:, held] += np.outer(_STRADDLE, direction)
        samples.v[:], samples.a[:] = states.v[row], states.a[row]
        around = self._complete(joints, samples, origin, independent=False)
        # A dead point has no far side, and a near miss of two modes is no crossing: both are left alone.
        if around.locked is None and np.abs(_STRADDLE_WEIGHTS @ around.q - states.q[row]).max() < 1e-6:
            states.v[row], states.a[row] = _STRADDLE_WEIGHTS @ around.v, _STRADDLE_WEIGHTS @ around.a
