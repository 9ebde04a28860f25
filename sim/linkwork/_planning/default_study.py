"""The study that a mechanism gets when it comes without one."""

from dataclasses import replace

import numpy as np

from linkwork._kinematics.reach import Reach, outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._model.motion import ConstantSpeed, Motion, PointToPoint, Table
from linkwork._model.study import Initial, Study
from linkwork._planning.drives import check_drives, check_mobile
from linkwork._planning.holding import held_still
from linkwork._planning.pacing import slowed, stretch_needed

_SECONDS_PER_TURN = 2.0
_ROWS = 200
_SHORT_OF_THE_END = 0.05  # of the range: at a dead point itself no drive could hold the mechanism
_SWING = 0.5  # [rad], or a third as many sizes, for a drive that nothing bounds
_SHARES_OF_A_SWING = (1.0, 0.5, 0.25, 0.1)  # for weak motors: a smaller swing is better than a long wait
_SLOWEST_SWING = 3
_CROSSING = 0.05  # of the usual pivot
_SAFE_PIVOT = 0.3  # of the starting pose's


def default_study(mechanism: Mechanism) -> Study:
    """One cycle of a crank, the whole range of a lone drive, a swing of several, or a free fall with none."""
    solver, drives = Solver(mechanism), list(mechanism.drives)
    if not drives:
        check_mobile(solver)
        return _study(mechanism, _SECONDS_PER_TURN, {}, "Released at rest.")
    if (held := held_still(mechanism)) is not mechanism:
        return replace(default_study(held), mechanism=mechanism)
    check_drives(solver)
    leaders = solver.independent(drives)
    ranges = [reach(solver, name, [other for other in leaders if other != name]) for name in leaders]
    if len(drives) == 1 and not leaders:
        raise InputError(
            f"the drive of '{mechanism.name}' cannot move: {drives[0]} is in a part that is rigid",
            "Remove a link there, or drive another joint.",
        )
    if len(drives) == 1:
        study = _lone_drive(solver, drives[0], ranges[0])
        return slowed(study, stretch_needed(study, solver))
    for share in _SHARES_OF_A_SWING:
        motion = _swing_together(solver, leaders, ranges, share)
        study = _study(mechanism, _SECONDS_PER_TURN, motion, "All drives swing together.")
        if (stretch := stretch_needed(study, solver)) <= _SLOWEST_SWING:
            break
    return slowed(study, stretch)


def _study(mechanism: Mechanism, duration: float, motion: dict[str, Motion], description: str) -> Study:
    sample, units = duration / _ROWS, mechanism.units
    return Study(
        mechanism.name, mechanism, duration, sample, Initial(), motion, units=units, description=description
    )


def _lone_drive(solver: Solver, name: str, span: Reach) -> Study:
    if not solver.mechanism.coordinates[name].slides and span.high == np.inf:
        speed = 2 * np.pi / _SECONDS_PER_TURN
        duration = (span.period or 2 * np.pi) / speed
        study = _study(solver.mechanism, duration, {name: ConstantSpeed(speed)}, "One cycle at 30 rpm.")
        return replace(study, initial=Initial(speeds={name: speed}))
    duration, description = 2 * _SECONDS_PER_TURN, "The drive's whole range, stopping just short of its ends."
    return _study(
        solver.mechanism, duration, {name: _there_and_back(solver, name, span, duration)}, description
    )


def _free_swing(solver: Solver, name: str) -> float:
    return _SWING * solver.mechanism.size / 3 if solver.mechanism.coordinates[name].slides else _SWING


def _there_and_back(solver: Solver, name: str, span: Reach, duration: float) -> Motion:
    start, swing = solver.mechanism.coordinates[name].value, _free_swing(solver, name)
    low = span.low if np.isfinite(span.low) else start - swing
    high = span.high if np.isfinite(span.high) else start + swing
    low, high = (_short_of_a_crossing(solver, name, end) for end in (low, high))
    margin = _SHORT_OF_THE_END * (high - low)
    stops = (max(high - margin, start), min(low + margin, start), start)
    return PointToPoint(stops, (0.3 * duration, 0.4 * duration, 0.3 * duration))


def _short_of_a_crossing(solver: Solver, name: str, end: float) -> float:
    """Where two modes cross, a slow mechanism may take either. A range that is wider ends there."""
    path = np.linspace(solver.mechanism.coordinates[name].value, end, 801)
    pivots = solver.follow([name], path[:, None]).pivot
    inner = pivots[1:-1]
    crossing = (
        (inner < _CROSSING * solver.freedom.usual_pivot) & (inner < pivots[:-2]) & (inner <= pivots[2:])
    )
    return float(path[1 + crossing.argmax()]) if crossing.any() else end


def _swing_together(
    solver: Solver, leaders: list[str], ranges: list[Reach], part: float
) -> dict[str, Motion]:
    """Each drive visits both sides of its start, out of step with the others, as far as is safe."""
    start = solver.values(leaders)
    swing = part * np.array([_free_swing(solver, name) for name in leaders])
    up = np.minimum(swing, [0.6 * (span.high - at) for span, at in zip(ranges, start, strict=True)])
    down = np.minimum(swing, [0.6 * (at - span.low) for span, at in zip(ranges, start, strict=True)])
    pattern = np.array([np.roll([1.0, 0.3, -1.0], index) for index in range(len(leaders))]).T
    moves = np.vstack([np.where(pattern > 0, up, down) * pattern, np.zeros(len(leaders))])
    share = np.linspace(0.0, 1.0, 101)[1:, None]
    ease = share**3 * (10 - 15 * share + 6 * share**2)
    legs = zip(np.vstack([np.zeros(len(leaders)), moves[:-1]]), moves, strict=True)
    path = np.vstack([np.zeros(len(leaders)), *(begin + ease * (end - begin) for begin, end in legs)])
    scale = next((0.7**k for k in range(20) if _is_safe(solver, leaders, start + 0.7**k * path)), 0.0)
    durations = (_SECONDS_PER_TURN / len(moves),) * len(moves)
    motion: dict[str, Motion] = {
        name: PointToPoint(tuple(map(float, stops)), durations)
        for name, stops in zip(leaders, (start + scale * moves).T, strict=True)
    }
    followers = [name for name in solver.mechanism.drives if name not in leaders]
    positions = solver.positions(followers, solver.follow(leaders, start + scale * path).q)
    times = np.linspace(0.0, _SECONDS_PER_TURN, len(path))
    return motion | {name: Table(times, column) for name, column in zip(followers, positions.T, strict=True)}


def _is_safe(solver: Solver, drives: list[str], path: Array) -> bool:
    states = solver.follow(drives, path)
    if states.locked is not None or any(rows.any() for rows in outside_limits(solver, states.q).values()):
        return False
    return bool(states.least_pivot.min() >= _SAFE_PIVOT * states.pivot[0])
