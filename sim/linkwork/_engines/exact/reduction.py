"""A one-freedom mechanism, tabulated against one joint."""

from dataclasses import dataclass

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._engines.exact.kernels.crank import Crank
from linkwork._engines.exact.kernels.holds import HOLD
from linkwork._kinematics.kernels.layout import SLIDE, TURN
from linkwork._kinematics.kernels.lookup import Pieces
from linkwork._kinematics.piecewise import evaluate, tabulate
from linkwork._kinematics.reach import outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_POSE_TOLERANCE = 1e-13
_TOLERANCE = 1e-11  # of rates, inertia and forces, each relative to its largest value
_PIECES_PER_TURN = 48
_MOST_TURNS = 4
_SHORT_OF_THE_END = 0.02  # of the range: at a dead point the table's functions are infinite
_MOST_CANDIDATES = 3


class _UnfitError(Exception):
    """The joint does not describe the motion all over the range."""


@dataclass(frozen=True, eq=False)
class Reduction:
    node: int
    forces: Pieces  # as `Crank` reads them
    poses: Pieces  # q, and its first and second derivatives
    period: float  # 0 if the joint does not turn fully
    winding: Array  # what q gains in one period

    def plant(self) -> Crank:
        return Crank(np.zeros(0, HOLD), self.forces, np.zeros(1, np.int64), self.period)

    def states(self, position: Array, speed: Array, acceleration: Array) -> States:
        turns = np.floor((position - self.poses.edges[0]) / self.period) if self.period else 0 * position
        values, count = evaluate(self.poses, position - turns * self.period), len(self.winding)
        first, second = np.split(values[:, count:], 2, axis=1)
        q = values[:, :count] + turns[:, None] * self.winding
        return States.of(
            q, first * speed[:, None], first * acceleration[:, None] + second * speed[:, None] ** 2
        )


def reduce(dynamics: Dynamics, start: Array) -> Reduction | None:
    """None if it has more freedoms or drives, or Coulomb friction, or if no table meets the tolerance."""
    solver = dynamics.solver
    if solver.mobility != 1 or len(dynamics.drives) > 1 or dynamics.model.bodies["friction"].any():
        return None
    single = [name for name, joint in solver.mechanism.joints.items() if joint.freedoms == 1]
    for joint in dynamics.drives or single[:_MOST_CANDIDATES]:
        here = start[solver.nodes([joint])[0]]
        period, winding = _period(solver, joint, start)
        if period or dynamics.drives:
            span = (here, here + period) if period else _range(solver, joint, start)
            try:
                return _tabulated(dynamics, joint, start, span, period, winding)
            except _UnfitError:
                pass
    return None


def _period(solver: Solver, joint: str, start: Array) -> tuple[float, Array]:
    kinds, winding = solver.chain.nodes["kind"], np.zeros_like(start)
    pose, position = start, solver.positions([joint], start)
    for turns in range(0 if solver.mechanism.joints[joint].slides else _MOST_TURNS):
        path = position + 2 * np.pi * (turns + np.linspace(0.0, 1.0, 181)[:, None])
        states = solver.follow([joint], path, start=pose)
        if states.locked is not None or any(rows.any() for rows in outside_limits(solver, states.q).values()):
            break
        pose = states.q[-1]
        moved = (pose - start)[: len(kinds)]
        winding[: len(kinds)] = 2 * np.pi * np.round(moved / (2 * np.pi)) * (kinds == TURN)
        if np.abs((moved - winding[: len(kinds)]) * solver.weights).max() < 1e-11:
            return 2 * np.pi * (turns + 1), winding
    return 0.0, 0 * winding


def _range(solver: Solver, joint: str, start: Array) -> tuple[float, float]:
    node, span = solver.nodes([joint])[0], reach(solver, joint, start=start)
    farthest = (3.0 if solver.chain.nodes["kind"][node] == SLIDE else 2 * np.pi) / solver.weights[node]
    ends = np.array([span.low, span.high]) - solver.values([joint])
    low, high = np.clip(ends, start[node] - farthest, start[node] + farthest)
    margin = _SHORT_OF_THE_END * (high - low)
    return low + margin, high - margin


def _tabulated(
    dynamics: Dynamics, joint: str, start: Array, span: tuple[float, float], period: float, winding: Array
) -> Reduction:
    solver, node = dynamics.solver, dynamics.solver.nodes([joint])[0]
    if not span[0] <= start[node] < span[1] or not solver.independent([joint]):
        raise _UnfitError

    def channels(places: Array) -> Array:
        path = places[:, None] + solver.values([joint])
        states = solver.solve([joint], path, np.ones_like(path), None, start)
        if len(states) < len(places):
            raise _UnfitError
        moving, still = dynamics.terms(states), dynamics.terms(States.of(states.q, nodes=len(solver.weights)))
        inertia, damping = 2 * moving.energy[:, 0], moving.energy[:, 2]
        if not inertia.min() > 1e-9 * inertia.max():
            raise _UnfitError
        static = (states.v * still.effort).sum(axis=1)
        centrifugal = (states.v * moving.effort).sum(axis=1) - static - damping
        forces = [1 / inertia, centrifugal / inertia, static / inertia, damping]
        return np.column_stack([*forces, states.q, states.v, states.a])

    scale, sizes = solver.weights[node], 1 / solver.weights
    poses = np.append(sizes, np.ones(len(start) - len(sizes)))
    floor = np.concatenate([[0.0, scale, 1 / scale, 0.0], poses, sizes * scale, sizes * scale**2])
    tolerance = np.full(len(floor), _TOLERANCE)
    tolerance[4 : 4 + len(start)] = _POSE_TOLERANCE
    pieces = int(np.ceil((span[1] - span[0]) * scale / (2 * np.pi) * _PIECES_PER_TURN))
    table, excess = tabulate(channels, np.linspace(*span, pieces + 1), tolerance, floor, splits=6)
    if not excess <= 1.0:
        raise _UnfitError
    forces, rest = (
        Pieces(table.edges, np.ascontiguousarray(part)) for part in np.split(table.terms, [4], axis=1)
    )
    return Reduction(node, forces, rest, period, winding)
