"""A one-freedom mechanism's poses against one joint, in a table so fine that loops close to rounding."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, floor
from linkwork._codegen.tables import Lookup, Pieces
from linkwork._codegen.tracing import Compiled, compiled
from linkwork._kinematics.piecewise import tabulate
from linkwork._kinematics.reach import period
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_POSE_TOLERANCE = 1e-13
_TOLERANCE = 1e-11  # of all else, each relative to its largest value
_PIECES_PER_TURN = 48


class UnfitError(Exception):
    """The joint does not describe the motion smoothly all over the span."""


@dataclass(frozen=True, eq=False)
class Span:
    """Of one coordinate."""

    low: float
    high: float
    winding: Array | None = None  # what q gains from `low` to `high`, if the motion then repeats

    @property
    def period(self) -> float:
        return 0.0 if self.winding is None else self.high - self.low


@dataclass(frozen=True, eq=False)
class PoseTable:
    index: int  # of its coordinate
    speeds: int
    span: Span
    poses: Pieces  # q, and its first and second derivatives
    extras: Pieces

    def states(self, position: Array, speed: Array, acceleration: Array) -> States:
        return States.of(*self._function(position, speed, acceleration))

    @cached_property
    def _function(self) -> Compiled:
        span, coordinates = self.span, self.poses.terms.shape[1] - 2 * self.speeds
        winding = np.zeros(coordinates) if span.winding is None else span.winding
        shapes = dict.fromkeys(("position", "speed", "acceleration"), ())
        return compiled(
            _look_up, self.poses.table, float(span.low), float(span.period), winding, in_place=False, **shapes
        )


def _look_up(
    table: Lookup,
    low: Scalar,
    length: Scalar,
    winding: Vector,
    position: Scalar,
    speed: Scalar,
    acceleration: Scalar,
) -> tuple[Vector, Vector, Vector]:
    """Traced: q, v and a for one motion of the table's coordinate."""
    turns = floor((position - low) / length) if length else 0.0
    channels = table.read(position - turns * length)
    first, second = channels[len(winding) :].reshape(2, -1)
    return channels[: len(winding)] + winding * turns, first * speed, first * acceleration + second * speed**2


def whole_cycle(solver: Solver, joint: str, start: Array) -> Span | None:
    """None unless the joint turns fully, and every coordinate then repeats to rounding."""
    if (angle := period(solver, [joint], start)) is None:
        return None
    moved = solver.follow([joint], solver.positions([joint], start)[None] + angle, start=start).q[0] - start
    winding = 2 * np.pi * np.round(moved / (2 * np.pi))
    here = float(start[solver.indices([joint])[0]])
    return Span(here, here + angle, winding) if np.abs(moved - winding).max() < 1e-11 else None


def tabulate_poses(
    solver: Solver,
    joint: str,
    start: Array,
    span: Span,
    extras: Callable[[States], Array] | None = None,
    extra_floors: tuple[float, ...] = (),
) -> PoseTable:
    """`extras` gives further channels from states in which the joint has unit speed. Raises `UnfitError`."""
    index, count = solver.indices([joint])[0], len(extra_floors)
    if not span.low < span.high or not solver.independent([joint]):
        raise UnfitError

    def channels(places: Array) -> Array:
        path = places[:, None] + solver.values([joint])
        states = solver.solve([joint], path, np.ones_like(path), None, start)
        if len(states) < len(places):
            raise UnfitError
        return np.hstack([*([extras(states)] if extras else []), states.q, states.v, states.a])

    scale, sizes = solver.weights[index], 1 / solver.weights
    floors = np.concatenate(
        [extra_floors, sizes, np.ones(len(start) - len(sizes)), sizes * scale, sizes * scale**2]
    )
    tolerance = np.full(len(floors), _TOLERANCE)
    tolerance[count : count + len(start)] = _POSE_TOLERANCE
    pieces = int(np.ceil((span.high - span.low) * scale / (2 * np.pi) * _PIECES_PER_TURN))
    table, excess = tabulate(
        channels, np.linspace(span.low, span.high, pieces + 1), tolerance, floors, splits=7
    )
    if not excess <= 1.0:
        raise UnfitError
    further, poses = (Pieces(table.edges, part.copy()) for part in np.split(table.terms, [count], axis=1))
    return PoseTable(index, len(sizes), span, poses, further)


def sweep(solver: Solver, joint: str, q: Array, qd: Array, qdd: Array, start: Array) -> States | None:
    """As `Solver.follow`, for many samples of the one freedom; None if no table meets the tolerance."""
    position = q - solver.values([joint])
    span = Span(float(position.min()), float(position.max()))
    if span.high - span.low > 2 * np.pi:
        span = whole_cycle(solver, joint, start) or span
    try:
        return tabulate_poses(solver, joint, start, span).states(position, qd, qdd)
    except UnfitError:
        return None
