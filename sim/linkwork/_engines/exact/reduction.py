"""A mechanism's plants: the general ones, and for one freedom its dynamics tabulated against one joint."""

from contextlib import suppress
from functools import cache, cached_property, partial

import numpy as np
from numpy.typing import NDArray

from linkwork._dynamics.equations import Dynamics
from linkwork._engines.exact.kernels.complementarity import STOPPABLE
from linkwork._engines.exact.plants import GeneralPlant, TabulatedPlant
from linkwork._engines.exact.state import StateLayout
from linkwork._kinematics.constraints import Partition
from linkwork._kinematics.pose_table import PoseTable, Span, UnfitError, tabulate_poses, whole_cycle
from linkwork._kinematics.reach import Reach, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_SHORT_OF_THE_END = 0.02  # of the range: at a dead point the table's functions are infinite
_FARTHEST = 2 * np.pi  # [rad, or sizes] from the start, where nothing else ends the range
_MOST_CANDIDATES = 3


class Plants:
    """They are made once for all the runs of an engine. Unless `general`, a table is tried."""

    def __init__(self, dynamics: Dynamics, start: Array, general: bool) -> None:
        self._dynamics, self.stoppable = dynamics, _stoppable_joints(dynamics)
        self.table = None if general else reduce(dynamics, start)
        self._general = cache(partial(GeneralPlant, dynamics.model))
        self._layouts: dict[tuple[bool, tuple[bool, ...]], StateLayout] = {}

    def layout(self, tabulated: bool, wound: tuple[bool, ...]) -> StateLayout:
        if (key := (tabulated, wound)) not in self._layouts:
            table = self.table if tabulated else None
            self._layouts[key] = StateLayout(self._dynamics, table, self.stoppable, wound)
        return self._layouts[key]

    @cached_property
    def tabulated(self) -> TabulatedPlant:
        assert self.table
        span, drives = self.table.span, (0,) * len(self._dynamics.drives)
        low, width = float(span.low), float(span.high - span.low)
        return TabulatedPlant(self.table.extras.table, low, width, bool(span.period), drives)

    def general(self, q: Array, partition: Partition) -> GeneralPlant:
        massless, drives = self._dynamics.massless_coordinates(partition, q), self._dynamics.drive_indices
        return self._general(partition, massless, tuple(drives), tuple(self.stoppable["index"].tolist()))


def _stoppable_joints(dynamics: Dynamics) -> NDArray[np.void]:
    solver = dynamics.solver
    limits = dict.fromkeys(dynamics.rough_speeds, (-np.inf, np.inf))
    for name, joint in dynamics.mechanism.coordinates.items():
        if joint.limits:
            limits[solver.indices([name])[0]] = (joint.limits[0] - joint.value, joint.limits[1] - joint.value)
    joints = np.zeros(len(limits), STOPPABLE)
    if limits:
        joints["index"] = indices = sorted(limits)
        joints["weight"] = solver.weights[indices]
        joints["low"], joints["high"] = np.transpose([limits[index] for index in indices])
    return joints


def reduce(dynamics: Dynamics, start: Array) -> PoseTable | None:
    """A table whose extras are what `TabulatedPlant` reads.

    None if there are more freedoms or drives, Coulomb friction or forces that vary otherwise, or if no
    table meets the tolerance.
    """
    solver, joints = dynamics.solver, dynamics.mechanism.coordinates
    if solver.mobility != 1 or len(dynamics.drives) > 1 or dynamics.rough_speeds:
        return None
    if not all(element.linear for element in dynamics.model.elements):
        return None
    limited = any(joint.limits for joint in joints.values())
    for joint in dynamics.drives or solver.simple_joints[:_MOST_CANDIDATES]:
        index = solver.indices([joint])[0]
        span = whole_cycle(solver, joint, start)
        span = span if span and _forces_repeat(dynamics, start, span) else None
        rocking = not span and dynamics.drives
        if limited or rocking:
            reached = reach(solver, joint, start=start)
            if rocking or np.isfinite(reached.high):
                span = _range(solver, joint, start, reached)
        if span and span.low <= start[index] < span.high:
            scale = solver.weights[index]
            with suppress(UnfitError):
                return tabulate_poses(
                    solver, joint, start, span, partial(_forces, dynamics), (0, scale, 1 / scale, 0)
                )
    return None


def _forces_repeat(dynamics: Dynamics, start: Array, cycle: Span) -> bool:
    """They do not if the cycle winds a spring up."""
    assert cycle.winding is not None
    ends = States.of(np.array([start, start + cycle.winding]), speeds=len(dynamics.solver.weights))
    first, last = dynamics.inverse_dynamics(ends)[0]
    return bool(np.abs(last - first).max() <= 1e-10 * np.abs(first).max() + 1e-13)


def _range(solver: Solver, joint: str, start: Array, reached: Reach) -> Span:
    index = solver.indices([joint])[0]
    ends, farthest = (
        np.array([reached.low, reached.high]) - solver.values([joint]),
        _FARTHEST / solver.weights[index],
    )
    low, high = np.clip(ends, start[index] - farthest, start[index] + farthest)
    margin = _SHORT_OF_THE_END * (high - low)
    return Span(low + margin, high - margin)


def _forces(dynamics: Dynamics, states: States) -> Array:
    energy, still = dynamics.energy(states), States.of(states.q, speeds=states.v.shape[1])
    inertia, damping = 2 * energy.kinetic, energy.dissipation
    if not inertia.min() > 1e-9 * inertia.max():
        raise UnfitError
    static, moving = ((states.v * dynamics.inverse_dynamics(each)[0]).sum(axis=1) for each in (still, states))
    centrifugal = moving - static - damping
    return np.column_stack([1 / inertia, centrifugal / inertia, static / inertia, damping])
