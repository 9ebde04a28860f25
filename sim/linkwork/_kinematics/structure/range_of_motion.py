"""One input taken through its whole range at unit speed, and the special poses on the way."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.reach import Reach, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_STEPS_PER_TURN = 720
_SINGULAR = 1e-3  # of the usual pivot
_STILL = 1e-9  # a dimensionless speed below this is rounding


@dataclass(frozen=True, eq=False)
class Sweep:
    """Speeds and accelerations in `states` are first and second derivatives by the input's coordinate."""

    solver: Solver
    joints: tuple[str, ...]  # the input, then those that are held
    reach: Reach
    locks: tuple[bool, bool]  # whether the low and the high end are dead points
    x: Array  # the input's positions
    states: States

    @property
    def turns(self) -> bool:
        """Whether the input is a crank, so that `x` spans a cycle."""
        endless = np.isinf([self.reach.low, self.reach.high]).all()
        return bool(endless) and not self.solver.mechanism.coordinates[self.joints[0]].slides

    def at(self, x: Array, near: int) -> States:
        """The states at other positions, reached from the row `near`."""
        return _follow(self.solver, self.joints, x, self.states.q[near])

    def motion(self, joint: str, states: States | None = None) -> tuple[Array, Array, Array]:
        """A joint's position and its two derivatives."""
        states = self.states if states is None else states
        node = self.solver.indices([joint])[0]
        return self.solver.positions([joint], states.q)[:, 0], states.v[:, node], states.a[:, node]


def sweep(solver: Solver, joint: str, held: Sequence[str] = (), margin: float = 1e-7) -> Sweep | None:
    """It stops `margin` of the range short of a dead point. None if the joint cannot move at all."""
    mechanism, joints = solver.mechanism, (joint, *held)
    span, here = reach(solver, joint, held), mechanism.coordinates[joint].value
    limited = any(other.limits for other in mechanism.coordinates.values())
    free = reach(solver, joint, held, limits=False) if limited else span
    turn = 2 * mechanism.size if mechanism.coordinates[joint].slides else 2 * np.pi
    locks = (bool(abs(span.low - free.low) < 1e-6 * turn), bool(abs(span.high - free.high) < 1e-6 * turn))
    low = span.low if np.isfinite(span.low) else min(here, span.high - turn)
    high = span.high if np.isfinite(span.high) else max(here, low + (span.period or turn))
    if np.isinf([span.low, span.high]).all():
        low, high = here, here + (span.period or turn)
    if not high - low > 1e-6 * turn:
        return None
    inset = margin * (high - low) * np.array(locks)
    steps = _STEPS_PER_TURN * int(np.clip(round((high - low) / turn), 1, 8))
    x = np.linspace(low + inset[0], high - inset[1], steps + 1)
    states = _follow(solver, joints, x, None)
    return Sweep(solver, joints, span, locks, x[: len(states)], states) if len(states) > 2 else None


def reversals(swept: Sweep, joint: str) -> list[tuple[float, float]]:
    """Where a joint stops and turns back: the input's position and its own, exact to rounding."""
    slope = swept.motion(joint)[1]
    weights = swept.solver.weights[swept.solver.indices([joint, swept.joints[0]])]
    moving = np.flatnonzero(np.abs(slope) * weights[0] / weights[1] > _STILL)
    flips = np.flatnonzero(np.diff(np.sign(slope[moving])))
    found = [_stop(swept, joint, moving[flip], moving[flip + 1]) for flip in flips]
    if swept.reach.period and len(moving) and slope[moving[0]] * slope[moving[-1]] < 0:
        found.insert(0, (float(swept.x[0]), float(swept.motion(joint)[0][0])))
    return found


def change_points(swept: Sweep) -> list[float]:
    """The input's positions where two assembly modes cross, so that the mechanism could go either way."""
    least = swept.states.least_pivot
    low = least < _SINGULAR * swept.solver.freedom.usual_pivot
    found = []
    for run in np.split(np.flatnonzero(low), np.flatnonzero(np.diff(np.flatnonzero(low)) > 1) + 1):
        if (
            len(run)
            and not (swept.locks[0] and run[0] == 0)
            and not (swept.locks[1] and run[-1] == len(low) - 1)
        ):
            near = max(int(run[0]) - 1, 0)
            x = np.linspace(swept.x[near], swept.x[run[-1]], 501)
            found.append(float(x[np.append(swept.at(x, near).pivot, np.inf).argmin()]))
    return found


def _follow(solver: Solver, joints: Sequence[str], x: Array, start: Array | None) -> States:
    q = np.tile(solver.values(joints), (len(x), 1))
    q[:, 0] = x
    return solver.follow(joints, q, np.tile(np.eye(len(joints))[0], (len(x), 1)), start=start)


def _stop(swept: Sweep, joint: str, before: int, after: int) -> tuple[float, float]:
    """Newton's method on the slope, kept inside its bracket."""
    low, high = swept.x[before], swept.x[after]
    position, slope = (column[before] for column in swept.motion(joint)[:2])
    rising, x = slope > 0, (low + high) / 2
    for _ in range(60):
        if not len(there := swept.at(np.array([x]), before)):
            break
        position, slope, bend = (column[0] for column in swept.motion(joint, there))
        low, high = (x, high) if (slope > 0) == rising else (low, x)
        newton = x - slope / bend if bend else np.inf
        if abs(newton - x) < 1e-14 or high - low < 1e-14:
            break
        x = newton if low < newton < high else (low + high) / 2
    return float(x), float(position)
