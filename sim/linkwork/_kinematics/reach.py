"""How far a joint can move."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array, BoolArray

_MOST_TURNS = 4  # some linkages repeat only after several turns of the crank
_LONGEST_SLIDE = 3.0  # in sizes of the mechanism
_SAMPLES_PER_TURN = 180
_TOUCHING = 1e-4  # [rad, or sizes] from a limit


@dataclass(frozen=True)
class Reach:
    """An end is infinite if nothing stops the joint that way."""

    low: float
    high: float
    period: float | None = None  # after which the motion repeats, if it turns for ever and does


def reach(
    solver: Solver,
    joint: str,
    others: Sequence[str] = (),
    start: Array | None = None,
    limits: bool = True,
    further: float = 1.0,
) -> Reach:
    """The range of `joint` from `start` with `others` held: to a lock-up or, if `limits`, any limit.

    It looks so many times `further` than four turns, or three sizes.
    """
    start = solver.assembled if start is None else start
    joints = [joint, *others]
    here = solver.positions(joints, start)
    slides = solver.mechanism.coordinates[joint].slides
    farthest = _LONGEST_SLIDE * solver.mechanism.size if slides else 2 * np.pi * _MOST_TURNS
    ends = []
    for sign in (1.0, -1.0):
        path = np.tile(here, (_MOST_TURNS * _SAMPLES_PER_TURN + 1, 1))
        path[:, 0] += sign * np.linspace(0.0, further * farthest, len(path))
        ends.append(_end(solver, joints, path, start, limits, refinements=4))
    high, low = ends
    repeat = None if np.isfinite(ends).any() else period(solver, joints, start)
    return Reach(-np.inf if low == np.inf else low, high, repeat)


def outside_limits(solver: Solver, q: Array, slack: float = 1e-9) -> dict[str, BoolArray]:
    """For each joint with limits, which rows of q break them by more than `slack` (radians or sizes)."""
    outside = {}
    for name, joint in solver.mechanism.coordinates.items():
        if joint.limits is not None:
            position = solver.positions([name], q)[:, 0]
            margin = slack * (solver.mechanism.size if joint.slides else 1.0)
            outside[name] = (position < joint.limits[0] - margin) | (position > joint.limits[1] + margin)
    return outside


def joints_past_limits(solver: Solver, q: Array, slack: float = 1e-9) -> list[str]:
    """Those that any row of q takes `outside_limits`."""
    return [name for name, rows in outside_limits(solver, q, slack).items() if rows.any()]


def on_stops(solver: Solver, q: Array) -> list[str]:
    """In words, the joints that touch a limit in the pose q."""
    touching = outside_limits(solver, q[None], slack=-_TOUCHING)
    remarks = []
    for name in (name for name, rows in touching.items() if rows[0]):
        joint, position = solver.mechanism.coordinates[name], solver.positions([name], q)[0]
        assert joint.limits
        side = int(abs(position - joint.limits[1]) < abs(position - joint.limits[0]))
        limit = solver.mechanism.units.show_coordinate(joint.limits[side], joint.slides)
        remarks.append(f"joint {name} is on its {('lower', 'upper')[side]} stop ({limit})")
    return remarks


def _end(
    solver: Solver, joints: list[str], path: Array, start: Array, limits: bool, refinements: int
) -> float:
    states = solver.follow(joints, path, start=start)
    broken = [
        int(rows.argmax()) for rows in outside_limits(solver, states.q).values() if limits and rows.any()
    ]
    if not broken:
        return np.inf if states.locked is None else float(solver.positions(joints, states.locked)[0])
    first = min(broken)
    if first == 0 or refinements == 0:
        return float(path[max(first - 1, 0), 0])
    finer = np.linspace(path[first - 1], path[first], 65)
    return _end(solver, joints, finer, states.q[first - 1], limits, refinements - 1)


def period(solver: Solver, joints: Sequence[str], start: Array) -> float | None:
    """After how much turning of the first joint, with the others held, the motion repeats; or None.

    It repeats when every point is back, and every pin has made whole turns. A rod's idle spin does not count.
    """
    mechanism = solver.mechanism
    if mechanism.coordinates[joints[0]].slides:
        return None
    path = np.tile(solver.positions(joints, start), (_MOST_TURNS + 1, 1))
    path[:, 0] += 2 * np.pi * np.arange(len(path))
    states = solver.follow(joints, path, start=start)
    points = solver.observe(states, list(mechanism.points)).points[:, :, 0] / mechanism.size
    turns = solver.positions([name for name, joint in mechanism.joints.items() if joint.is_hinge], states.q)
    apart = np.hstack(
        [
            (points[1:] - points[:1]).reshape(len(states) - 1, points[0].size),
            np.sin((turns[1:] - turns[:1]) / 2),
        ]
    )
    returned = np.abs(apart).max(axis=1) < 1e-6
    for turn in np.flatnonzero(returned) + 1:
        if _laws_repeat(solver, states.q[turn] - start):
            return 2 * np.pi * int(turn)
    return None


def _laws_repeat(solver: Solver, moved: Array) -> bool:
    """A law may be back at its first value and yet go on differently, as sin(x / 2) is after one turn."""
    for coupling in solver.mechanism.constraints:
        shift = moved[solver.indices(coupling.joints)[0]]
        if coupling.law and abs(shift) > 1e-9:
            places = shift * np.linspace(-20.1, 20.2, 200)
            here, later = (coupling.law.values(places + each)[:, 1] for each in (0.0, shift))
            if not np.abs(later - here).max() <= 1e-6 * np.abs(here).max():
                return False
    return True
