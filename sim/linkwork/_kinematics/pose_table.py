"""A one-freedom mechanism's poses against one joint, in a table so fine that loops close to rounding."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.kernels.layout import TURN
from linkwork._kinematics.kernels.lookup import Pieces
from linkwork._kinematics.kernels.pose_lookup import look_up
from linkwork._kinematics.piecewise import tabulate
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_POSE_TOLERANCE = 1e-13
_TOLERANCE = 1e-11  # of all else, each relative to its largest value
_PIECES_PER_TURN = 48
_MOST_TURNS = 4  # some linkages repeat only after several


class UnfitError(Exception):
    """The joint does not describe the motion smoothly all over the span."""


@dataclass(frozen=True, eq=False)
class Span:
    """Of a node's coordinate."""

    low: float
    high: float
    winding: Array | None = None  # what q gains from `low` to `high`, if the motion then repeats

    @property
    def period(self) -> float:
        return 0.0 if self.winding is None else self.high - self.low


@dataclass(frozen=True, eq=False)
class PoseTable:
    node: int
    nodes: int
    span: Span
    poses: Pieces  # q, and its first and second derivatives
    extras: Pieces

    def states(self, position: Array, speed: Array, acceleration: Array) -> States:
        count, coordinates = len(position), self.poses.terms.shape[1] - 2 * self.nodes
        q, v, a = np.empty((count, coordinates)), np.empty((count, self.nodes)), np.empty((count, self.nodes))
        winding = np.zeros(coordinates) if self.span.winding is None else self.span.winding
        look_up(self.poses, self.span.period, winding, np.array([position, speed, acceleration]), q, v, a)
        return States.of(q, v, a)


def whole_cycle(solver: Solver, joint: str, start: Array) -> Span | None:
    """None unless the joint turns fully and every link then returns to where it was."""
    nodes, here = solver.chain.nodes, start[solver.nodes([joint])[0]]
    turns = np.arange(0 if solver.mechanism.joints[joint].slides else _MOST_TURNS) + 1
    pose = start
    for angle in 2 * np.pi * turns:
        states = solver.follow([joint], (here + angle + solver.values([joint]))[None], start=pose)
        if states.locked is not None:
            break
        pose, winding = states.q[0], np.zeros_like(start)
        moved = (pose - start)[: len(nodes)]
        winding[: len(nodes)] = 2 * np.pi * np.round(moved / (2 * np.pi)) * (nodes["kind"] == TURN)
        if np.abs((moved - winding[: len(nodes)]) * solver.weights).max() < 1e-11:
            return Span(here, here + angle, winding)
    return None


def tabulate_poses(
    solver: Solver,
    joint: str,
    start: Array,
    span: Span,
    extras: Callable[[States], Array] | None = None,
    extra_floors: tuple[float, ...] = (),
) -> PoseTable:
    """`extras` gives further channels from states in which the joint has unit speed. Raises `UnfitError`."""
    node, count = solver.nodes([joint])[0], len(extra_floors)
    if not span.low < span.high or not solver.independent([joint]):
        raise UnfitError

    def channels(places: Array) -> Array:
        path = places[:, None] + solver.values([joint])
        states = solver.solve([joint], path, np.ones_like(path), None, start)
        if len(states) < len(places):
            raise UnfitError
        return np.hstack([*([extras(states)] if extras else []), states.q, states.v, states.a])

    scale, sizes = solver.weights[node], 1 / solver.weights
    floor = np.concatenate(
        [extra_floors, sizes, np.ones(len(start) - len(sizes)), sizes * scale, sizes * scale**2]
    )
    tolerance = np.full(len(floor), _TOLERANCE)
    tolerance[count : count + len(start)] = _POSE_TOLERANCE
    pieces = int(np.ceil((span.high - span.low) * scale / (2 * np.pi) * _PIECES_PER_TURN))
    table, excess = tabulate(
        channels, np.linspace(span.low, span.high, pieces + 1), tolerance, floor, splits=7
    )
    if not excess <= 1.0:
        raise UnfitError
    further, poses = (Pieces(table.edges, part.copy()) for part in np.split(table.terms, [count], axis=1))
    return PoseTable(node, len(sizes), span, poses, further)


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
