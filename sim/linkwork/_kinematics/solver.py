"""Exact position, velocity and acceleration of any assembled mechanism."""

from collections.abc import Sequence
from functools import cache, cached_property

import numpy as np

from linkwork._codegen.symbolic import Vector
from linkwork._codegen.tracing import Compiled, compiled
from linkwork._kinematics import constraints, continuation, forward
from linkwork._kinematics.constraints import Linearisation, Partition
from linkwork._kinematics.continuation import NO_STOPS, STENCIL, Corrector, Cursor, Samples
from linkwork._kinematics.forward import Observation
from linkwork._kinematics.mobility import Freedom, analyse, independent_columns
from linkwork._kinematics.multibody import Marker, Multibody, Numbering, tidied
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.trajectory import Trajectory

STENCIL_WEIGHTS = np.array([weight for _, weight in STENCIL])

_STENCIL_SPACING = 0.02  # [rad, or sizes]
_NEARLY_SINGULAR = 1e-2  # of the usual pivot; nearer than this, accelerations lose more than 1e-6 to rounding
_ILL_CONDITIONED = 1e-2  # a pivot below which the normal equations lose too many digits
_CROSSING = 3e-5  # a pivot below which rounding mixes the motions of two modes
_ASIDE = 3e-4  # from such a pose, to find the motions on either side [rad, or sizes]


class Solver:
    """Joint positions go in and come out as the user counts them, `Joint.value` included."""

    def __init__(self, mechanism: Mechanism) -> None:
        self.mechanism = mechanism
        self.numbering = Numbering(mechanism)
        self.multibody = self.numbering.built
        self.weights: Array = self.multibody.weights
        balls = sum(len(body.coordinates) - len(body.speeds) for body in self.multibody.bodies)
        self.assembled = np.append(np.zeros(len(self.weights)), np.ones(balls))  # q in that pose
        # Those with one coordinate, in the file's order.
        self.simple_joints = [name for name in mechanism.joints if name in mechanism.coordinates]
        furthest = max(float(np.abs(point).max()) for point in mechanism.points.values())
        self.tolerance = 2e-13 + 1e-14 * furthest / mechanism.size  # on a residual, in sizes
        self._partitions: dict[tuple[str, ...], Partition] = {}
        self._newton_step, self._observer = cache(self._compile_newton_step), cache(self._compile_observer)

    @cached_property
    def freedom(self) -> Freedom:
        return analyse(self)

    @property
    def mobility(self) -> int:
        return self.freedom.mobility

    def indices(self, joints: Sequence[str]) -> list[int]:
        """Where each one-freedom joint is in q and v."""
        return [self.numbering.coordinates[name] for name in joints]

    def values(self, joints: Sequence[str]) -> Array:
        """The joints' positions in the assembled pose."""
        return np.array([self.mechanism.coordinates[name].value for name in joints], dtype=float)

    def positions(self, joints: Sequence[str], q: Array) -> Array:
        """The joints' positions in one q, or in each row of many."""
        return q[..., self.indices(joints)] + self.values(joints)

    def independent(self, joints: Sequence[str]) -> list[str]:
        """Those of `joints` that can be set freely, earlier ones first."""
        chosen: list[str] = []
        for name in joints:
            if self.freedom.fixed_by(self.indices([*chosen, name])) > len(chosen):
                chosen.append(name)
        return chosen

    def spare(self, joints: Sequence[str]) -> int:
        """How many freedoms are left when `joints` are held."""
        return self.mobility - self.freedom.fixed_by(self.indices(joints))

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
        singular = np.flatnonzero(states.pivot < (self.nearly_singular if qd is not None else 0.0))
        for run in np.split(singular, np.flatnonzero(np.diff(singular) > 1) + 1) if len(singular) else ():
            origin = states.q[run[0] - 1] if run[0] else self.assembled if start is None else start
            # A dead point has no far side, and a near miss of two modes is no crossing: both are left alone.
            for row in run[(states.q[run] != origin)[:, self.indices(joints)].any(axis=1)]:
                if (around := self.around(joints, states[row : row + 1], origin)) is None:
                    break
                if around.pivot.min() > states.pivot[row]:
                    states.v[row], states.a[row] = STENCIL_WEIGHTS @ around.v, STENCIL_WEIGHTS @ around.a
        return states

    @cached_property
    def nearly_singular(self) -> float:
        """A pivot below which rates are better taken from `around` a pose."""
        return 0.0 if self._is_linear else _NEARLY_SINGULAR * self.freedom.usual_pivot

    def around(self, joints: Sequence[str], state: States, origin: Array) -> States | None:
        """The stencil's states on both sides of one, on the line from `origin`; None if that is not smooth.

        Where two modes cross, the equations say nothing of speeds. These give their limit along this mode.
        """
        held = self.indices(joints)
        direction = state.q[0, held] - origin[held]
        direction *= _STENCIL_SPACING / np.abs(direction * self.weights[held]).max()
        path = self.blank(len(STENCIL))
        path.q[:, held] = state.q[0, held] + np.outer([place for place, _ in STENCIL], direction)
        path.v[:, held], path.a[:, held] = state.v[0, held], state.a[0, held]
        around = self._complete(joints, path, origin, guesses=False)
        smooth = around.locked is None and np.abs(STENCIL_WEIGHTS @ around.q - state.q[0]).max() <= 1e-6
        return around if smooth else None

    def solve(
        self,
        joints: Sequence[str],
        q: Array,
        qd: Array | None,
        qdd: Array | None,
        start: Array | None = None,
        stops: Array = NO_STOPS,
    ) -> States:
        """As `follow`, but speeds at a singular pose are left as the equations give them.

        If `start` has a row for each of q, each is reached from its own. It also locks at `stops`.
        """
        held, path = self.indices(joints), self.blank(len(q))
        path.q[:, held] = q - self.values(joints)
        path.v[:, held] = 0.0 if qd is None else qd
        path.a[:, held] = 0.0 if qdd is None else qdd
        return self._complete(joints, path, start, guesses=False, stops=stops)

    def correct(self, joints: Sequence[str], q: Array, v: Array) -> States:
        """The exact states nearest to rough ones, with `joints` kept as they are. Rows are independent."""
        path = self.blank(len(q))
        path.q[:], path.v[:] = q, v
        return self._complete(joints, path, None, guesses=True)

    def linearised(self, q: Array) -> Linearisation:
        """The constraints' residual and Jacobian, both dimensionless, at each row of q."""
        linearised: Linearisation = self._linearise(q)
        return linearised

    def equations(self, q: Array) -> tuple[Array, Array]:
        """As `linearised`, for one pose."""
        residual, jacobian, _ = self._linearise(q[None])
        return residual[0], jacobian[0]

    def stepped(self, q: Array, step: Array) -> Array:
        """As `displaced`, for one pose and a dimensionless step."""
        moved: Array = self.displaced(q[None], step[None] / self.weights)[0]
        return moved

    def separation(self, q: Array) -> Array:
        """The widest gap at any closure's point, at each row of q [m]."""
        gaps: Array = compiled(constraints.separation, self.multibody, q=len(self.assembled))(q)[0]
        return gaps

    def displaced(self, q: Array, steps: Array) -> Array:
        """Rows of q, each moved by a small step. Loops are not closed again."""
        moved: Array = self._displace(q, steps)[0]
        return moved

    def null_space(self, q: Array, v: Array | None = None) -> Array:
        """(n, mobility, speeds): the motions that the loops allow at closed poses, orthonormal in sizes.

        Where two modes cross, they are those of the mode that v follows.
        """
        count, speeds, partition = len(q), len(self.weights), self.partition([])
        units = np.eye(speeds)[list(partition.free)]
        if self.mobility == speeds:
            return np.broadcast_to(units / self.weights, (count, speeds, speeds))
        guesses = np.tile(units, (count, 1))
        found = self._newton_step(partition)(q.repeat(len(units), 0), 0 * guesses, guesses, 0 * guesses)
        motions = (found.v * self.weights).reshape(count, len(units), speeds)
        growth, pivot = found.growth[:: len(units)], found.pivot[:: len(units)]
        if (doubtful := ~((growth < continuation.MOST_GROWTH) & (pivot > _ILL_CONDITIONED))).any():
            motions[doubtful] = self._null_space_by_svd(q[doubtful])
        if v is not None and (crossing := (pivot < _CROSSING) & v.any(axis=1)).any():
            step = v[crossing] * _ASIDE / np.abs(v[crossing] * self.weights).max(axis=1, keepdims=True)
            sides = [self._null_space_by_svd(self.displaced(q[crossing], sense * step)) for sense in (1, -1)]
            motions[crossing] = np.linalg.svd(np.concatenate(sides, axis=1))[2][:, : len(units)]
        orthonormal: Array = np.linalg.qr(motions.mT)[0].mT / self.weights
        return orthonormal

    def observe(self, states: States, points: Sequence[str] = (), links: Sequence[str] = ()) -> Observation:
        """The motion of some points, and the poses of some links."""
        seen: Observation = self._observer(tuple(points), tuple(links))(states.q, states.v, states.a)
        return seen

    def trajectory(self, t: Array, states: States) -> Trajectory:
        """Everything that users see of `states`; `t` is cut to their number."""
        points, links = list(self.mechanism.points), list(self.mechanism.links)
        joints = list(self.mechanism.coordinates)
        seen, indices = self.observe(states, points, links), self.indices(joints)

        def by(names: list[str], columns: Array) -> dict[str, Array]:
            return {name: columns[:, index] for index, name in enumerate(names)}

        return Trajectory(
            t=t[: len(states)],
            q=by(joints, self.positions(joints, states.q)),
            qd=by(joints, states.v[:, indices]),
            qdd=by(joints, states.a[:, indices]),
            position=by(points, seen.points[:, :, 0]),
            velocity=by(points, seen.points[:, :, 1]),
            acceleration=by(points, seen.points[:, :, 2]),
            pose=by(links, seen.poses),
            angular_velocity=by(links, seen.spins),
        )

    def partition(self, joints: Sequence[str], q: Array | None = None) -> Partition:
        """With `joints` held: the free coordinates that suit the pose q, by default the assembled one."""
        if q is None:
            if tuple(joints) not in self._partitions:
                self._partitions[tuple(joints)] = self.partition(joints, self.assembled)
            return self._partitions[tuple(joints)]
        held, spare = self.indices(joints), self.spare(joints)
        others = np.delete(np.arange(len(self.weights)), held)
        if 0 < spare < len(others):
            motions = np.linalg.svd(self.equations(q)[1][:, others])[2][-spare:]
            driven = np.isin(others, self.indices(list(self.mechanism.drives)))  # a crank never fades
            others = others[independent_columns(motions * np.where(driven, 4.0, 1.0))]
        return Partition(tuple(held), tuple(sorted(others[:spare].tolist())))

    def corrector(self, partition: Partition) -> Corrector:
        return continuation.corrector(
            self._newton_step(partition), len(self.assembled), self.weights, self.tolerance, self._is_linear
        )

    @property
    def _is_linear(self) -> bool:
        """Whether all constraints are, so that no pose is singular, however small a pivot is."""
        return not (self.multibody.closures or any(each.law for each in self.mechanism.constraints))

    def _null_space_by_svd(self, q: Array) -> Array:
        return np.linalg.svd(self.linearised(q).jacobian)[2][:, len(self.weights) - self.mobility :]

    def _compile_newton_step(self, partition: Partition) -> Compiled:
        speeds = len(self.weights)
        sizes = {"q": len(self.assembled), "step": speeds, "v": speeds, "a": speeds}
        return compiled(constraints.newton_step, self.multibody, partition, in_place=True, **sizes)

    def _compile_observer(self, points: Sequence[str], links: Sequence[str]) -> Compiled:
        markers, frames = list(map(self.numbering.point, points)), list(map(self.frame, links))
        speeds = len(self.weights)
        return compiled(
            forward.observe, self.multibody, markers, frames, q=len(self.assembled), v=speeds, a=speeds
        )

    @cached_property
    def _linearise(self) -> Compiled:
        return compiled(constraints.linearise, self.multibody, q=len(self.assembled))

    @cached_property
    def _displace(self) -> Compiled:
        return compiled(_displaced, self.multibody, q=len(self.assembled), step=len(self.weights))

    def frame(self, link: str) -> tuple[Marker, Array]:
        """The origin of a link's own frame, and its rotation in the assembled pose."""
        frame = self.mechanism.links[link].frame
        return self.numbering.marker(self.numbering.link_body[link], frame[:3, 3]), tidied(frame[:3, :3])

    def blank(self, count: int) -> Samples:
        rates = (count, len(self.weights))
        q = np.zeros((count, len(self.assembled)))
        return Samples(q, np.zeros(rates), np.zeros(rates), np.zeros(count), np.ones(count))

    def _complete(
        self,
        joints: Sequence[str],
        path: Samples,
        start: Array | None,
        guesses: bool,
        stops: Array = NO_STOPS,
    ) -> States:
        origins = np.array(self.assembled if start is None else start, order="C", ndmin=2)
        partition, most_growth = self.partition(joints), continuation.MOST_GROWTH
        determined = len(joints) == 1 and not (partition.free or guesses) and len(origins) == 1
        tangent, done = np.zeros(len(self.weights)), np.zeros(1, np.int64)
        progress = Cursor(origins[0].copy(), tangent, done, determined, origins, stops)
        held = np.array(partition.held, np.int64)
        while (
            status := continuation.follow(
                self.corrector(partition), held, path, progress, guesses, most_growth
            )
        ) == continuation.FADED:
            better = self.partition(joints, progress.q)
            partition, most_growth = better, most_growth * (4 if better == partition else 1)
        locked = progress.q if status == continuation.LOCKED else None
        return States(*path, np.zeros(len(path.q)), locked)[: progress.row[0]]


def _displaced(multibody: Multibody, q: Vector, step: Vector) -> tuple[Vector]:
    return (forward.integrate(multibody, q, step),)
