"""The study that a mechanism gets when it comes without one."""

import numpy as np

from linkwork._control.drives import check_drives, check_mobile
from linkwork._control.pacing import within_motors
from linkwork._kinematics.reach import Reach, outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.motion import ConstantSpeed, Motion, PointToPoint, Table
from linkwork._model.study import Initial, Study

_SECONDS_PER_TURN = 2.0
_ROWS = 200
_SHORT_OF_THE_END = 0.05  # of the range: at a dead point itself no drive could hold the mechanism
_SWING = 0.5  # [rad], or a third as many sizes, for a drive that nothing bounds
_CROSSING = 0.05  # of the usual pivot
_SAFE_PIVOT = 0.3  # of the starting pose's


def default_study(mechanism: Mechanism) -> Study:
    """One cycle of a crank, the whole range of a lone drive, a swing of several, or a free fall with none."""
    solver = Solver(mechanism)
    drives = list(mechanism.drives)
    duration, initial = _SECONDS_PER_TURN, Initial()
    motion: dict[str, Motion] = {}
    if not drives:
        check_mobile(solver)
        description = "Released at rest."
    else:
        check_drives(solver)
        leaders = solver.independent(drives)
        ranges = [reach(solver, name, [other for other in leaders if other != name]) for name in leaders]
        if len(drives) > 1:
            motion, description = _swing_together(solver, leaders, ranges), "All drives swing together."
        elif not mechanism.joints[drives[0]].slides and ranges[0].high == np.inf:
            speed = 2 * np.pi / _SECONDS_PER_TURN
            duration = (ranges[0].period or 2 * np.pi) / speed
            motion, initial = {drives[0]: ConstantSpeed(speed)}, Initial(speeds={drives[0]: speed})
            description = "One cycle at 30 rpm."
        else:
            duration = 2 * _SECONDS_PER_TURN
            motion = {drives[0]: _there_and_back(solver, drives[0], ranges[0], duration)}
            description = "The drive's whole range, stopping just short of its ends."
    units = mechanism.units
    study = Study(
        mechanism.name,
        mechanism,
        duration,
        duration / _ROWS,
        initial,
        motion,
        units=units,
        description=description,
    )
    return within_motors(study, solver) if drives else study


def _free_swing(solver: Solver, name: str) -> float:
    return _SWING * solver.mechanism.size / 3 if solver.mechanism.joints[name].slides else _SWING


def _there_and_back(solver: Solver, name: str, span: Reach, duration: float) -> Motion:
    start, swing = solver.mechanism.joints[name].value, _free_swing(solver, name)
    low = span.low if np.isfinite(span.low) else start - swing
    high = span.high if np.isfinite(span.high) else start + swing
    low, high = (_short_of_a_crossing(solver, name, end) for end in (low, high))
    margin = _SHORT_OF_THE_END * (high - low)
    stops = (max(high - margin, start), min(low + margin, start), start)
    return PointToPoint(stops, (0.3 * duration, 0.4 * duration, 0.3 * duration))


def _short_of_a_crossing(solver: Solver, name: str, end: float) -> float:
    """Where two modes cross, a slow mechanism may take either. A range that is wider ends there."""
    path = np.linspace(solver.mechanism.joints[name].value, end, 801)
    pivots = solver.follow([name], path[:, None]).pivot
    inner = pivots[1:-1]
    crossing = (
        (inner < _CROSSING * solver.freedom.usual_pivot) & (inner < pivots[:-2]) & (inner <= pivots[2:])
    )
    return float(path[1 + crossing.argmax()]) if crossing.any() else end


def _swing_together(solver: Solver, leaders: list[str], ranges: list[Reach]) -> dict[str, Motion]:
    """Each drive visits both sides of its start, out of step with the others, as far as all together safely can."""
    start = solver.values(leaders)
    swing = np.array([_free_swing(solver, name) for name in leaders])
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
