"""What users are told when the drives cannot make their motion."""

import numpy as np

from linkwork._kinematics.reach import outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.study import Study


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
            study.units.show_coordinate(float(x), mechanism.joints[name].slides)
            for x in (solver.positions([name], last)[0], span.low, span.high)
        )
        if np.isfinite([span.low, span.high]).any():
            ranges.append(f"drive {name} is at {at} and can reach only from {low} to {high}")
    where = f": {'; '.join(ranges)}" if ranges else ""
    return f"The mechanism locks up at t = {t:.4g} s, at a dead point{where}."


def passed_limits(study: Study, solver: Solver, t: Array, states: States) -> tuple[str, ...]:
    failures, drives = [], list(study.mechanism.drives)
    for name, rows in outside_limits(solver, states.q).items():
        joint = study.mechanism.joints[name]
        # A joint that undriven freedoms move is not taken past its limit: it stops there.
        free = rows.any() and solver.spare([*drives, name]) < solver.spare(drives)
        if rows.any() and joint.limits and study.commanded and not free:
            low, high = (study.units.show_coordinate(limit, joint.slides) for limit in joint.limits)
            when = t[rows.argmax()]
            failures.append(
                f"The motion takes joint {name} past its limits ({low} to {high}) at t = {when:.3g} s."
            )
    return tuple(failures)
