"""Minimal coordinates: as many joints as fix the pose, and the closed poses at given values of them."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linkwork._kinematics.continuation import NO_STOPS
from linkwork._kinematics.one_pose import FARTHEST, OnePose
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.reach import joints_past_limits, reach
from linkwork._kinematics.solver import STENCIL_WEIGHTS, Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.errors import InputError, UnreachableError, UnsupportedError

_SINGULAR = 1e-3  # of a nearly singular pivot: the normal equations then keep about five digits
_MARKS = 0.02 * np.arange(1, 640)  # two turns [rad, or sizes]
_FURTHER = (1.0, 20.0, 400.0)  # how many times as far as usual the end of a range is looked for, in turn
_SLACK = 1e-8  # at a limit [rad, or sizes]


class Poses(NamedTuple):
    q: Array  # (n, coordinates of the tree)
    origins: Array  # to go on from: q, or where that is nearly singular, the regular pose before
    crossings: Mapping[int, Array] = {}  # by row where modes cross: the stencil's poses round it
    singular: frozenset[int] = frozenset()  # the rows at which the coordinates do not decide the speeds

    @classmethod
    def joined(cls, singles: "Sequence[Poses]") -> "Poses":
        crossings = {row: each.crossings[0] for row, each in enumerate(singles) if each.crossings}
        singular = frozenset(row for row, each in enumerate(singles) if each.singular)
        return cls(
            np.vstack([x.q for x in singles]), np.vstack([x.origins for x in singles]), crossings, singular
        )

    def rows(self, chosen: IntArray) -> "Poses":
        places = list(enumerate(chosen.tolist())) if self.crossings or self.singular else []
        crossings = {new: self.crossings[old] for new, old in places if old in self.crossings}
        singular = frozenset(new for new, old in places if old in self.singular)
        return Poses(self.q[chosen], self.origins[chosen], crossings, singular)


class MinimalCoordinates:
    """The drives that can be set freely, and then undriven joints, those of `preferred` first.

    Only idle spins are left open. Goals are rows of the joints' positions, as users count them.
    """

    def __init__(self, solver: Solver, preferred: Sequence[str] = ()) -> None:
        driven = solver.independent(list(solver.mechanism.drives))
        self.solver, self.passive = solver, _passive_joints(solver, driven, preferred)
        self.names = [*driven, *self.passive]
        self.indices, self.values = solver.indices(self.names), solver.values(self.names)
        self.weights, self.partition = solver.weights[self.indices], solver.partition(self.names)
        if solver.freedom.fixed_by(self.indices, assembled=True) < len(self.names):
            raise InputError(
                f"'{solver.mechanism.name}' is drawn at a dead point of {', '.join(self.names)}",
                "Draw it a little away from this pose.",
            )
        self._nearly_singular, self._bounds = solver.nearly_singular(self.names), self._bounds_on_q()
        self._stops = self._stops_on_the_way()
        self._one_pose = OnePose(solver, self.names, self._bounds, self._stops)

    def poses(
        self, goals: Array, origins: Array | None = None, path: bool = False, limits: bool = True
    ) -> Poses:
        """Each goal is reached in a straight line from its origin, or in a `path` from the goal before.

        There is one origin, or one for each goal. None is the assembled pose.
        """
        if origins is None:
            origins = self._usual_origins(goals[: 1 if path else None])
        found = self._attempt(goals, origins, path, limits)
        if not isinstance(found, Poses):
            raise self._unreachable(goals, *found)
        return found

    def attempt(self, goal: Array, origin: Array) -> Poses | None:
        """One pose, or None if it is out of reach."""
        found = self._attempt(goal[None], origin[None], path=False, limits=True)
        return found if isinstance(found, Poses) else None

    def ranges(self, origin: Array) -> dict[str, tuple[float, float]]:
        """Of each coordinate, with the others held."""
        return {name: self._range(name, origin) for name in self.names}

    def _range(self, name: str, origin: Array) -> tuple[float, float]:
        """A motion that neither ends nor repeats soon is followed further: it may be a screw's, or geared."""
        low, high, others = -np.inf, np.inf, [each for each in self.names if each != name]
        for further in _FURTHER:
            span = reach(self.solver, name, others, origin, further=further)
            low, high = low if np.isfinite(low) else span.low, high if np.isfinite(high) else span.high
            if span.period or np.isfinite([low, high]).all():
                break
        return low, high

    def describe(self, goal: Array) -> str:
        return ", ".join(
            f"{x} = {value:.6g} {self._unit(x)}" for x, value in zip(self.names, goal, strict=True)
        )

    def _unit(self, joint: str) -> str:
        return "m" if self.solver.mechanism.coordinates[joint].slides else "rad"

    def _attempt(self, goals: Array, origins: Array, path: bool, limits: bool) -> Poses | tuple[int, Array]:
        """If it fails: at which row, and from which origin."""
        if len(goals) == 1 and (q := self._one_pose(goals, origins)) is not None:
            return Poses(q, q)
        moves = (goals - self.solver.positions(self.names, origins)) * self.weights
        if np.abs(moves).max(initial=0.0) > FARTHEST:
            raise InputError(
                f"a pose is over {FARTHEST:,.0f} rad, or sizes of the mechanism, from its start",
                "Coordinates are in radians and metres. After many turns, give a `start` that is nearer.",
            )
        starts = origins[0] if path else np.broadcast_to(origins, (len(goals) or 1, origins.shape[1]))
        states = self.solver.solve(self.names, goals, None, None, starts, self._stops if limits else NO_STOPS)
        found = self._with_singular_rows(states, starts)
        row = self._first_past_a_limit(found.q) if limits else len(found.q)
        if row == len(goals):
            return found
        return row, found.origins[row - 1] if path and row else origins[min(row, len(origins) - 1)]

    def _with_singular_rows(self, states: States, starts: Array) -> Poses:
        solver, crossings, singular = self.solver, {}, set()
        rows = np.flatnonzero(states.pivot < self._nearly_singular).tolist()
        origins = states.q.copy() if rows else states.q
        for row in rows:
            origin = origins[row] = starts[row] if starts.ndim == 2 else origins[row - 1] if row else starts
            moved = (states.q[row] != origin)[self.indices].any()
            around = solver.around(self.names, states[row : row + 1], origin) if moved else None
            if around is not None and around.pivot.min() > states.pivot[row]:
                held = states.q[row, self.indices]
                crossings[row], states.q[row] = around.q, STENCIL_WEIGHTS @ around.q
                states.q[row, self.indices] = held
            elif states.pivot[row] < _SINGULAR * self._nearly_singular:
                singular.add(row)
        return Poses(states.q, origins, crossings, frozenset(singular))

    def _first_past_a_limit(self, q: Array) -> int:
        low, high = self._bounds
        return int(np.append(((q < low) | (q > high)).any(axis=1), True).argmax())

    def _bounds_on_q(self) -> Array:
        """A lone coordinate has no way round another joint's stop, so its whole range counts."""
        solver = self.solver
        limits = {name: joint.limits for name, joint in solver.mechanism.coordinates.items() if joint.limits}
        if limits and len(self.names) == 1:
            low, high = self.ranges(solver.assembled)[self.names[0]]
            own = limits.get(self.names[0], (low, high))
            limits[self.names[0]] = max(low, own[0]), min(high, own[1])
        bounds = np.outer([-np.inf, np.inf], np.ones(len(solver.assembled)))
        indices = solver.indices(list(limits))
        slack = np.outer([-_SLACK, _SLACK], 1 / solver.weights[indices])
        bounds[:, indices] = (
            np.reshape(list(limits.values()), (-1, 2)).T - solver.values(list(limits)) + slack
        )
        return bounds

    def _stops_on_the_way(self) -> Array:
        """Of the other joints, which may pass a limit and come back. One coordinate's bounds suffice."""
        stops = self._bounds[:, : len(self.solver.weights)].copy()
        stops[:, self.indices] = [[-np.inf], [np.inf]]
        return stops if len(self.names) > 1 and np.isfinite(stops).any() else NO_STOPS

    def _usual_origins(self, goals: Array) -> Array:
        """A lone coordinate has only one way to go, so it may set out from a mark that is well along it."""
        if len(self.names) > 1 or self.partition.free or not len(goals):
            return self.solver.assembled[None]
        between, marks = self._marks
        return marks[between.searchsorted(goals[:, 0])]

    @cached_property
    def _marks(self) -> tuple[Array, Array]:
        """Regular poses in order, and the values half-way between them."""
        solver, sides = self.solver, []
        for sense in (-1, 1):
            states = solver.solve(
                self.names, self.values + sense * _MARKS[:, None] / self.weights, None, None
            )
            sides.append(states.q[states.pivot > 3 * self._nearly_singular][::sense])
        marks = np.vstack([sides[0], solver.assembled, sides[1]])
        values = solver.positions(self.names, marks)[:, 0]
        return (values[1:] + values[:-1]) / 2, marks

    def _unreachable(self, goals: Array, row: int, origin: Array) -> UnreachableError:
        solver, lone = self.solver, len(self.names) == 1
        there = solver.solve(self.names, goals[row : row + 1], None, None, origin)
        if there.locked is not None:
            cause = f"on the way it locks at {self.describe(solver.positions(self.names, there.locked))}"
        else:
            passed = joints_past_limits(solver, there.q, _SLACK)
            cause = (
                f"it is past the limits of {', '.join(passed)}" if passed else "a joint's stop is in the way"
            )
        if lone and self._first_past_a_limit(origin[None]) == 0:
            origin = solver.assembled  # a mark may lie beyond a stop
        ranges = self.ranges(origin)
        spans = "; ".join(
            f"{x} from {low:.6g} to {high:.6g} {self._unit(x)}" for x, (low, high) in ranges.items()
        )
        error = UnreachableError(
            f"'{solver.mechanism.name}' cannot reach {self.describe(goals[row])}"
            f"{f' (row {row})' * (len(goals) > 1)}: {cause}",
            f"The reachable range is {spans}."
            if lone
            else f"With the others held at the start, the reachable ranges are {spans}. "
            "Each move is a straight line; another `start` may lead round.",
        )
        error.ranges = ranges
        return error


def _passive_joints(solver: Solver, driven: list[str], preferred: Sequence[str]) -> list[str]:
    mechanism, chosen = solver.mechanism, list(driven)
    for name in preferred:
        if name not in mechanism.coordinates:
            raise InputError(f"there is no joint '{name}'", f"There are: {', '.join(mechanism.coordinates)}.")
        if solver.spare([*chosen, name]) == solver.spare(chosen):
            raise InputError(
                f"'{name}' is no freedom of its own: it follows from {', '.join(chosen) or 'the loops'}",
                f"'{mechanism.name}' has {solver.spare(driven)} freedom(s) without a drive.",
            )
        chosen.append(name)
    for name in mechanism.coordinates:
        if solver.spare([*chosen, name]) < solver.spare(chosen) and (
            name in solver.simple_joints
            or undriven_freedoms(solver, [*chosen, name]) < undriven_freedoms(solver, chosen)
        ):
            chosen.append(name)
    if undriven_freedoms(solver, chosen) or not chosen:
        raise UnsupportedError(
            f"'{mechanism.name}' has freedoms that only a ball or a free joint decides, and those have no "
            "coordinates",
            "Write that joint as a universal one and a pin, or use `run` or a `Simulation`.",
        )
    return chosen[len(driven) :]
