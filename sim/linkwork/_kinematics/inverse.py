"""Inverse kinematics of any mechanism: from a point's path, or a whole pose's, to exact states."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice
from typing import Literal

import numpy as np

from linkwork._kinematics.gantry import Gantry, Profile
from linkwork._kinematics.posing import posed
from linkwork._kinematics.rates import point_rates, rank, turn_rates
from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.angles import angles_near, turn_axes
from linkwork._model.arrays import Array

# uncontrolled: the links can follow the target, but the drives' positions no longer decide that they do.
Cause = Literal["unreachable", "singular", "uncontrolled"]

_SINGULAR = 1e-4  # a pivot at which the drives would need ten thousand times the target's speed
_MISSED = 1e-7  # [sizes or rad]: far above rounding
_DETOURS = 16
_MOST_CHOICES = 20  # of which drives to take as the spare ones


@dataclass(frozen=True, eq=False)
class _Route:
    """One solution among those that a target has."""

    gantry: Gantry
    pose: Array  # q, from which the first target is approached
    spare: Sequence[str]  # drives that the target does not need
    guide: Callable[[Array], Profile]  # their paths at any times
    shared: bool = False  # whether those move


class InverseKinematics:
    """Targets are rows of x, y, z or, if `link` is given, of x, y, z, roll, pitch, yaw of its own frame.

    Only the columns that are `given` count. Call `plan` once with the whole target, and then `follow`.
    """

    def __init__(self, solver: Solver, point: str, link: str | None, given: list[int], start: Array) -> None:
        self._solver, self._point, self._link, self._start = solver, point, link, start
        self.given, self._rates = given, _coordinate_rates(solver, point, link, given)
        self.freedoms = rank(self._rates)  # of the target's coordinates, how many the mechanism can choose
        self._drives = solver.independent(list(solver.mechanism.drives))
        self.spare: list[str] = []  # drives that the target does not need, the last ones by preference
        for drive in reversed(self._drives):
            if self._are_spare([drive, *self.spare]):
                self.spare.insert(0, drive)
        self.passive: list[str] = []  # joints without a drive that the target needs
        for name, joint in solver.mechanism.joints.items():
            steered = [*self._drives, *self.passive]
            if joint.freedoms == 1 and self._undecided([*steered, name]) < self._undecided(steered):
                self.passive.append(name)

    @property
    def shared(self) -> bool:
        """Whether the spare drives move: they stay still unless the target cannot be followed so."""
        return self._route.shared

    def start_coordinates(self) -> Array:
        """The target's row that the mechanism meets at the start."""
        there = posed(self._solver, self._start)
        if self._link is None:
            return there.points[self._point]
        angles = angles_near(there.links[self._link].frame[:3, :3], np.zeros(3))
        return np.append(there.points[self._point], angles)

    def plan(self, t: Array, target: Array) -> None:
        """Choose the solution reached from the start or, if that cannot even begin, from elsewhere."""
        path, best = (target, 0 * target, 0 * target), (-1, -1)
        for pose in self._poses():
            for route in self._routes(pose, t, path):
                states = self._along(route, t, path)[0]
                broken = np.any([np.zeros(len(states)), *outside_limits(self._solver, states.q).values()], 0)
                score = (int(np.append(broken, True).argmax()), len(states))
                if score > best:
                    self._route, best = route, score
                if best[0] == len(t):
                    return
            if best[0] > 0:
                return

    def follow(self, t: Array, target: Profile) -> tuple[States, Cause | None]:
        """The states at ascending times, for as long as the target can be followed, and why no longer."""
        return self._along(self._route, t, target)

    def _with_joints(self, joints: Sequence[str]) -> int:
        moves = self._solver.freedom.motions[:, self._solver.indices(joints)]
        return rank(np.hstack([self._rates, moves]))

    def _are_spare(self, drives: Sequence[str]) -> bool:
        return self._with_joints(drives) == self.freedoms + len(drives)

    def _undecided(self, joints: Sequence[str]) -> int:
        """In how many ways the target can still be missed when `joints` are set."""
        return self._with_joints(joints) - self._solver.freedom.fixed_by(self._solver.indices(joints))

    def _poses(self) -> Iterator[Array]:
        """The start, and then seeded detours from it that grow, within the drives' limits."""
        yield self._start
        solver, drives, generator = self._solver, self._drives, np.random.default_rng(0)
        limits = [solver.mechanism.coordinates[name].limits or (-np.inf, np.inf) for name in drives]
        here, sizes = solver.positions(drives, self._start), 1 / solver.weights[solver.indices(drives)]
        for span in np.linspace(0.0, np.pi, _DETOURS + 1)[1:]:
            low, high = np.clip([here - span * sizes, here + span * sizes], *np.transpose(limits))
            yield from solver.follow(drives, generator.uniform(low, high)[None], start=self._start).q

    def _routes(self, pose: Array, t: Array, target: Profile) -> Iterator[_Route]:
        solver = self._solver
        left = solver.mobility - self.freedoms
        gantry = Gantry(posed(solver, pose), self._point, self._link, target[0][0], self.given, left)
        yield _Route(gantry, pose, self.spare, _guide(t[:1], solver.positions(self.spare, self._start)[None]))
        if not self.spare or not len(least := gantry.carry(target)):
            return
        # The least motion depends on the steps taken. A spline through it for the spare drives does not,
        # and the others then meet the target exactly.
        choices = filter(self._are_spare, combinations(self._drives, len(self.spare)))
        routes = [
            _Route(
                gantry, pose, spare, _guide(t[: len(least)], gantry.positions(spare, least.q)), shared=True
            )
            for spare in islice(choices, _MOST_CHOICES)
        ]

        def soundness(route: _Route) -> tuple[int, float]:
            states = gantry.carry(target, route.spare, route.guide(t))
            return len(states), _closeness(states).min(initial=1.0)

        yield max(routes, key=soundness)

    def _along(self, route: _Route, t: Array, target: Profile) -> tuple[States, Cause | None]:
        gantry, joints = route.gantry, [*self._drives, *self.passive]
        carried = gantry.carry(target, route.spare, route.guide(t))
        cause: Cause | None = None if carried.locked is None else "unreachable"
        if len(singular := np.flatnonzero(_closeness(carried) < _SINGULAR)):
            carried, cause = carried[: singular[0]], "singular"
        nodes = gantry.indices(joints)
        states = self._solver.follow(
            joints, gantry.positions(joints, carried.q), carried.v[:, nodes], carried.a[:, nodes], route.pose
        )
        missed = np.abs(self._placing(self._solver, states) - self._placing(gantry, carried[: len(states)]))
        met = int(np.append(missed.max(axis=1) > _MISSED, True).argmax())
        return replace(states[:met], locked=None), "uncontrolled" if met < len(carried) else cause

    def _placing(self, solver: Solver, states: States) -> Array:
        """What the target decides, in a row for each state."""
        seen = solver.observe(states, [self._point], [] if self._link is None else [self._link])
        axes = seen.poses[:, :, :3, :3].reshape(len(states), 9 * seen.poses.shape[1])
        return np.hstack([seen.points[:, 0, 0] / self._solver.mechanism.size, axes])


def _coordinate_rates(solver: Solver, point: str, link: str | None, given: list[int]) -> Array:
    """(mobility, given) at an ordinary pose. For all three angles, the angular velocity: it never locks."""
    pose, motions = solver.freedom.pose, solver.freedom.motions
    rates = point_rates(solver, [point], pose, motions)
    if link is None:
        return rates[:, given]
    spins = turn_rates(solver, link, pose, motions)
    if given[-3:] != [3, 4, 5]:
        angles = angles_near(posed(solver, pose).links[link].frame[:3, :3], np.zeros(3))
        spins = spins @ np.linalg.pinv(turn_axes(angles))
    return np.hstack([rates, spins])[:, given]


def _closeness(states: States) -> Array:
    """The least pivot up to each row. The approach to the first is no part of the motion."""
    return np.append(states.pivot[:1], states.least_pivot[1:])


def _guide(times: Array, positions: Array) -> Callable[[Array], Profile]:
    """A smooth path through (n, drives); with one row, they stay there."""
    if len(times) == 1:
        still = np.zeros_like(positions)
        return lambda t: (positions.repeat(len(t), 0), still.repeat(len(t), 0), still.repeat(len(t), 0))
    from scipy.interpolate import CubicSpline

    spline = CubicSpline(times, positions)
    return lambda t: (spline(t), spline(t, 1), spline(t, 2))
