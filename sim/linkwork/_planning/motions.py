"""The position, speed and acceleration that a motion asks for."""

from functools import lru_cache
from typing import Any

import numpy as np

from linkwork._model.arithmetic import derivatives
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.laws import parsed
from linkwork._model.motion import ConstantSpeed, Formula, Hold, Motion, PointToPoint, Sine, Table

Profile = tuple[Array, Array, Array]


def evaluate(motion: Motion, start: float, t: Array) -> Profile:
    """Position, speed and acceleration at each time [s], for a coordinate that begins at `start`."""
    t = np.asarray(t, dtype=float)
    with np.errstate(all="ignore"):
        profile = _profile(motion, start, t)
    for quantity, values in zip(("position", "speed", "acceleration"), profile, strict=True):
        if not np.isfinite(values).all():
            what = f"the formula '{motion.text}'" if isinstance(motion, Formula) else "the motion"
            raise InputError(
                f"{what} has no finite {quantity} at t = {t[~np.isfinite(values)].min():g} s",
                "Look for a division by zero, or a root or logarithm of a number that is not positive.",
            )
    return profile


def breakpoints(motion: Motion) -> Array:
    """The times [s], in order, at which a motion passes from one smooth piece to the next."""
    match motion:
        case ConstantSpeed() if motion.ramp > 0:
            return np.array([motion.ramp])
        case PointToPoint():
            starts = _move_starts(motion)
            return np.unique(np.append(starts, starts + motion.durations))
        case Table():
            return motion.times.copy()
    return np.empty(0)


def _profile(motion: Motion, start: float, t: Array) -> Profile:
    match motion:
        case Hold():
            position = start if motion.position is None else motion.position
            return np.full_like(t, position), np.zeros_like(t), np.zeros_like(t)
        case ConstantSpeed():
            return _constant_speed(motion, start, t)
        case Sine():
            return _sine(motion, start, t)
        case PointToPoint():
            return _point_to_point(motion, start, t)
        case Table():
            inside = np.clip(t, motion.times[0], motion.times[-1])
            spline, moving = _spline(motion), np.abs(inside - t) <= 1e-12 * np.ptp(motion.times)
            return spline(inside), spline(inside, 1) * moving, spline(inside, 2) * moving
        case Formula():
            value, first, second = derivatives(parsed(motion.text), t, motion.constants)
            return value * motion.scale, first * motion.scale, second * motion.scale


def _constant_speed(motion: ConstantSpeed, start: float, t: Array) -> Profile:
    if motion.ramp == 0:
        return start + motion.speed * t, np.full_like(t, motion.speed), np.zeros_like(t)
    rate, ramping = motion.speed / motion.ramp, np.minimum(t, motion.ramp)
    position = start + rate * ramping**2 / 2 + motion.speed * (t - ramping)
    return position, rate * ramping, np.where(t < motion.ramp, rate, 0.0)


def _sine(motion: Sine, start: float, t: Array) -> Profile:
    omega = 2 * np.pi * motion.frequency
    centre = start - motion.amplitude * np.sin(motion.phase) if motion.centre is None else motion.centre
    angle = omega * t + motion.phase
    swing = motion.amplitude * np.sin(angle)
    return centre + swing, motion.amplitude * omega * np.cos(angle), -omega * omega * swing


def _move_starts(motion: PointToPoint) -> Array:
    return np.cumsum([motion.delay, *(duration + motion.dwell for duration in motion.durations[:-1])])


def _point_to_point(motion: PointToPoint, start: float, t: Array) -> Profile:
    starts, stops = _move_starts(motion), np.array([start, *motion.positions])
    move = np.maximum(np.searchsorted(starts, t, side="right") - 1, 0)
    duration, distance = np.array(motion.durations)[move], np.diff(stops)[move]
    s = np.clip((t - starts[move]) / duration, 0.0, 1.0)
    return (
        stops[move] + distance * s**3 * (10 - 15 * s + 6 * s**2),
        distance / duration * 30 * s**2 * (1 - s) ** 2,
        distance / duration**2 * 60 * s * (1 - s) * (1 - 2 * s),
    )


@lru_cache(maxsize=32)
def _spline(table: Table) -> Any:
    from scipy.interpolate import CubicSpline  # slow to import, and few studies have tables

    return CubicSpline(table.times, table.positions)
