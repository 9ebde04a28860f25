"""What users are told when the drives cannot make their motion."""

import numpy as np

from linkwork._kinematics.reach import on_stops, outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.motion import Hold
from linkwork._model.study import Study

_NO_ROOM = 1e-5  # [rad, or sizes]


def lock_up(study: Study, solver: Solver, first: Array, last: Array, t: float) -> str:
    """`first` and `last` are q at the start, and just before the lock-up at `t`."""
    mechanism, drives = study.mechanism, list(study.mechanism.drives)
    if len(solver.independent(drives)) < len(drives):
        return (
            f"The mechanism locks up at t = {t:.4g} s: it has more drives than freedoms, "
            "and the loops do not allow their motions together."
        )
    ranges = []
    for name in study.motion:
        others = [other for other in drives if other != name]
        span = reach(solver, name, others, last if others else first, limits=False)
        at, low, high = (
            study.units.show_coordinate(float(x), mechanism.coordinates[name].slides)
            for x in (solver.positions([name], last)[0], span.low, span.high)
        )
        if np.isfinite([span.low, span.high]).any():
            ranges.append(f"drive {name} is at {at} and can reach only from {low} to {high}")
    where = f": {'; '.join(ranges)}" if ranges else ""
    return f"The mechanism locks up at t = {t:.4g} s, at a dead point{where}."


def passed_limits(study: Study, solver: Solver, t: Array, states: States) -> tuple[str, ...]:
    failures, drives = [], list(study.mechanism.drives)
    for name, rows in outside_limits(solver, states.q).items():
        joint = study.mechanism.coordinates[name]
        # A joint that undriven freedoms move is not taken past its limit: it stops there.
        free = rows.any() and solver.spare([*drives, name]) < solver.spare(drives)
        if rows.any() and joint.limits and study.commanded and not free:
            low, high = (study.units.show_coordinate(limit, joint.slides) for limit in joint.limits)
            when = t[rows.argmax()]
            failures.append(
                f"The motion takes joint {name} past its limits ({low} to {high}) at t = {when:.3g} s."
            )
    return tuple(failures)


def jammed(solver: Solver, q: Array, drives: list[str]) -> tuple[str, ...]:
    """Says which stops hold those of `drives` that cannot move either way, with the other drives held."""
    stops, inputs = on_stops(solver, q), solver.independent(list(solver.mechanism.drives))
    spans = {
        name: reach(solver, name, [other for other in inputs if other != name], q)
        for name in drives
        if stops and name in inputs
    }
    held = [
        x
        for x, span in spans.items()
        if (span.high - span.low) * solver.weights[solver.indices([x])] < _NO_ROOM
    ]
    if not held:
        return ()
    others = " while the other drives stand" * (len(inputs) > 1)
    return (
        f"Drive {', '.join(held)} cannot move from the start{others}: {', and '.join(stops)}. "
        "Widen or remove those `limits`; a file from CAD often has placeholders there.",
    )


def idle_drives(study: Study, solver: Solver, states: States) -> list[str]:
    """Those whose motion goes nowhere, as a default study's does if they are jammed."""
    moving = [name for name, motion in study.motion.items() if not isinstance(motion, Hold)]
    nodes = solver.indices(moving)
    moves = np.ptp(states.q[:, nodes], axis=0) * solver.weights[nodes]
    return [name for name, move in zip(moving, moves, strict=True) if move < _NO_ROOM]
