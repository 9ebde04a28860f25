"""Which limits are met, and which of them bind."""

from collections.abc import Mapping

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._model.mechanism import FADE
from linkwork._model.tuning import Behaviour, Measure, Standing
from linkwork._tuning.judge import NO_OVERSHOOT
from linkwork._tuning.problem import Problem

_NEAR = 0.97  # of a limit: nearer than this, it binds
_ROUNDING = 1e-9
_BISECTION = 1e-4  # the margins' precision


def standings(
    problem: Problem,
    gains: Gains,
    behaviour: Behaviour,
    measures: Mapping[Measure, Array],
    limits: Mapping[Measure, Array],
    speeds: Array,
) -> tuple[Standing, ...]:
    """`speeds` are the drives' highest."""
    tuning, drives = problem.tuning, list(problem.drives)
    found = [
        _at_least("gain_margin", float(behaviour.gain_margin.min()), tuning.gain_margin),
        _at_least("phase_margin", float(behaviour.phase_margin.min()), tuning.phase_margin),
    ]
    for name, limit in limits.items():
        floor = NO_OVERSHOOT if name == "overshoot" else 0.0
        values = measures.get(name, np.full(len(limit), np.inf))
        found += _at_most(name, values, np.maximum(limit, floor), drives if name.endswith("effort") else None)
    if (chatter := problem.chatter(gains)).any():
        found += _at_most("chatter", chatter, np.array([tuning.chatter]), drives)
    if "peak_effort" in measures:
        found += _at_most("max_effort", measures["peak_effort"], problem.max_effort, drives)
    for drive, speed in zip(drives, speeds.tolist(), strict=False):
        if np.isfinite(top := problem.drives[drive].max_speed):
            found.append(
                Standing("max_speed", speed, top, "binds" if speed > (1.0 - FADE) * top else "met", drive)
            )
    return tuple(found)


def _at_least(name: str, value: float, bound: float) -> Standing:
    if value < bound * (1 - _BISECTION):
        return Standing(name, value, bound, "not met")
    return Standing(name, value, bound, "binds" if value * _NEAR < bound else "met")


def _at_most(name: str, values: Array, bounds: Array, drives: list[str] | None) -> list[Standing]:
    """One bound for several drives is judged by the drive that comes nearest."""
    rows = range(len(values)) if len(bounds) == len(values) else [int(values.argmax())]
    found = []
    for row in rows:
        value, bound, drive = (
            float(values[row]),
            float(bounds[row % len(bounds)]),
            drives[row] if drives else None,
        )
        if value > bound * (1 + _ROUNDING):
            found.append(Standing(name, value, bound, "not met", drive))
        elif np.isfinite(bound):
            found.append(Standing(name, value, bound, "binds" if value > _NEAR * bound else "met", drive))
    return found
