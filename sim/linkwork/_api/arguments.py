"""Users' arrays and names, checked."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from linkwork._model.arrays import Array
from linkwork._model.errors import InputError


def numbers(given: ArrayLike, what: str, *, gaps: bool = False) -> Array:
    """A copy. With `gaps`, None is allowed, and becomes NaN."""
    try:
        values = np.array(given, float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} is not an array of numbers", "Give plain numbers, in SI.") from error
    finite = np.isfinite(values)
    if not (finite.all() or (gaps and all(x is None for x in np.array(given, object)[~finite]))):
        raise InputError(f"{what} holds a number that is not finite")
    return values


def by_name(given: ArrayLike, what: str, names: Sequence[str], why: str = "") -> Array:
    """With one entry for each of `names` along its last axis. A lone number will do for a lone name."""
    values = numbers(given, what)
    if values.ndim == 0 and len(names) == 1:
        return values[None]
    if values.shape[-1:] != (len(names),):
        column = " For many poses, give a column: `values[:, None]`." * (len(names) == 1 and values.ndim == 1)
        raise InputError(
            f"{what} has the shape {values.shape}, but needs {len(names)} number(s) for each pose",
            f"They are for {', '.join(names) or 'no joint'}.{why}{column}",
        )
    return values


def for_each(given: ArrayLike, what: str, names: Sequence[str]) -> Array:
    """As `by_name`, but a lone number stands for all."""
    values = numbers(given, what)
    return by_name(values if values.ndim else np.full(len(names), values), what, names)


def rows(values: Array, what: str, shape: tuple[int, ...]) -> Array:
    """(poses, width), from one row for all the poses of that `shape`, or one for each."""
    width = values.shape[-1]
    if values.shape[:-1] != shape:
        try:
            values = np.broadcast_to(values, (*shape, width))
        except ValueError as error:
            raise InputError(
                f"{what} is for poses of the shape {values.shape[:-1]}, and there are {shape or 'only one'}",
                "Give one row for all the poses, or one for each.",
            ) from error
    return values.reshape(int(np.prod(shape)), width)


def require_name(name: object, known: Collection[str], kind: str) -> None:
    if not isinstance(name, str) or name not in known:
        raise InputError(f"there is no {kind} {name!r}", f"There are: {', '.join(known)}.")


def target(position: Any, orientation: Any) -> Array:
    """(..., 6): x, y, z, roll, pitch and yaw, with NaN where one is free."""
    place = numbers(position, "position", gaps=True)
    angles = np.full(3, np.nan) if orientation is None else numbers(orientation, "orientation", gaps=True)
    if place.shape[-1:] == (2,):
        place = np.concatenate([place, np.full((*place.shape[:-1], 1), np.nan)], axis=-1)
    if place.shape[-1:] != (3,) or angles.shape[-1:] != (3,):
        raise InputError(
            "a position is x, y and z, and an orientation is roll, pitch and yaw",
            "Give three numbers for each, with None for one that is free.",
        )
    shape = _common(position=place.shape[:-1], orientation=angles.shape[:-1])
    wanted = np.concatenate([np.broadcast_to(each, (*shape, 3)) for each in (place, angles)], axis=-1)
    if not wanted.size or np.isnan(wanted).all(axis=-1).any():
        raise InputError("a target has no coordinate to meet", "Give at least one number.")
    return wanted


def tables(drives: Sequence[str], dt: Any, *given: Any) -> tuple[float, Array, Array, Array]:
    """A rollout's step, its (..., steps, drives, CHANNELS) for the control law, and its gains."""
    efforts, targets, speeds, kp, kd = given
    if (step := numbers(dt, "dt")).ndim or not step > 0:
        raise InputError(f"dt must be a positive number of seconds, not {dt}")
    if efforts is None and targets is None:
        raise InputError("a rollout needs `efforts` or `targets`", "For a free motion, give efforts of 0.")
    if len({targets is None, kp is None, kd is None}) > 1 or (targets is None and speeds is not None):
        raise InputError(
            "`targets`, `kp` and `kd` go together, and `target_speeds` needs them", "Give all three."
        )
    named = {"targets": targets, "target_speeds": speeds, "efforts": efforts}
    channels = {what: by_name(each, what, drives) for what, each in named.items() if each is not None}
    shape = _common(**{what: each.shape for what, each in channels.items()})
    if len(shape) < 2 or not shape[-2]:
        raise InputError(
            f"the tables have the shape {shape}", "Give (steps, drives), or (runs, steps, drives)."
        )
    stacked = np.stack([np.broadcast_to(channels.get(what, 0.0), shape) for what in named], axis=-1)
    kp, kd = (
        for_each(0.0 if gain is None else gain, what, drives) for what, gain in (("kp", kp), ("kd", kd))
    )
    return float(step), stacked, kp, kd


def runs(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    """How many a rollout's arrays are for; () is a single one."""
    if len(shape := _common(**shapes)) > 1 or shape == (0,):
        raise InputError(f"the runs have the shape {shape}", "Give one axis of runs, with at least one.")
    return shape


def _common(**shapes: tuple[int, ...]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError as error:
        listed = ", ".join(f"{what} {shape}" for what, shape in shapes.items() if shape)
        raise InputError(f"these shapes do not fit together: {listed}") from error
