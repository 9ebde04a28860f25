"""The four-bar and the slider-crank. Angles are from +x, anticlockwise; NaN where the loop cannot close."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linkwork._kinematics.closed_forms.moving import Moving, moving
from linkwork._model.arrays import Array

_ROUNDING = 1e-12  # a cosine may pass 1 by this much at a dead point


class FourBarMotion(NamedTuple):
    coupler: Moving  # the angle of the line from the crank's pin to the rocker's
    rocker: Moving  # the angle of the line from the rocker's pivot to its pin
    crank_pin: Moving  # (..., 2)
    rocker_pin: Moving  # (..., 2)


class SliderCrankMotion(NamedTuple):
    rod: Moving  # the angle of the line from the crank's pin to the slider's
    slider: Moving  # the x of the slider's pin
    crank_pin: Moving  # (..., 2)


def four_bar(
    ground: float,
    crank: float,
    coupler: float,
    rocker: float,
    angle: ArrayLike,
    speed: ArrayLike = 0.0,
    acceleration: ArrayLike = 0.0,
    *,
    branch: int = 1,
) -> FourBarMotion:
    """Solve a four-bar whose crank turns about (0, 0) and whose rocker turns about (ground, 0).

    Args:
        ground: The distance between the fixed pivots [m].
        crank: The crank's length [m].
        coupler: The coupler's length [m].
        rocker: The rocker's length [m].
        angle: The crank's angle from +x, anticlockwise [rad]. It may be an array.
        speed: Its speed [rad/s].
        acceleration: Its acceleration [rad/s²].
        branch: 1 with the rocker's pin left of the line from the crank's pin to the rocker's pivot, else -1.

    Returns:
        The `coupler` and `rocker` angles [rad], and the places `crank_pin` and `rocker_pin` (..., 2) [m],
        each as a `Moving`. They are NaN where the loop cannot close.

    Example:
        >>> linkwork.closed_forms.four_bar(0.1, 0.04, 0.1, 0.04, angle=1.0).rocker.position.round(6).item()
        1.0
    """
    driven = moving(angle, speed, acceleration)
    pin = _arm(crank, driven)
    across, up = ground - pin.position[..., 0], -pin.position[..., 1]
    diagonal = np.hypot(across, up)
    with np.errstate(invalid="ignore", divide="ignore"):
        opening = np.arccos(_rounded((coupler**2 + diagonal**2 - rocker**2) / (2 * coupler * diagonal)))
        b = np.arctan2(up, across) + branch * opening
        c = np.arctan2(coupler * np.sin(b) - up, coupler * np.cos(b) - across)
        # The loop's derivatives, projected on the rocker and on the coupler, each leave one unknown.
        a, ad, add = driven
        bd = crank * ad * np.sin(a - c) / (coupler * np.sin(c - b))
        cd = crank * ad * np.sin(a - b) / (rocker * np.sin(c - b))
        on_rocker, on_coupler = (crank * (add * np.sin(a - x) + ad**2 * np.cos(a - x)) for x in (c, b))
        bdd = (on_rocker + coupler * bd**2 * np.cos(b - c) - rocker * cd**2) / (coupler * np.sin(c - b))
        cdd = (on_coupler + coupler * bd**2 - rocker * cd**2 * np.cos(c - b)) / (rocker * np.sin(c - b))
        far = _arm(rocker, Moving(c, cd, cdd))
    far = far._replace(position=far.position + np.array([ground, 0.0]))
    return FourBarMotion(Moving(b, bd, bdd), Moving(c, cd, cdd), pin, far)


def slider_crank(
    crank: float,
    rod: float,
    angle: ArrayLike,
    speed: ArrayLike = 0.0,
    acceleration: ArrayLike = 0.0,
    *,
    offset: float = 0.0,
    branch: int = 1,
) -> SliderCrankMotion:
    """Solve a slider-crank whose crank turns about (0, 0) and whose slider runs along x.

    Args:
        crank: The crank's length [m].
        rod: The rod's length [m].
        angle: The crank's angle from +x, anticlockwise [rad]. It may be an array.
        speed: Its speed [rad/s].
        acceleration: Its acceleration [rad/s²].
        offset: The y of the slider's pin [m].
        branch: 1 with the slider on the +x side of the crank's pin, else -1.

    Returns:
        The `rod` angle [rad], the `slider` pin's x [m] and the `crank_pin` (..., 2) [m], each as a `Moving`.
        They are NaN where the loop cannot close.

    Example:
        >>> linkwork.closed_forms.slider_crank(0.04, 0.14, angle=0.0).slider.position.round(6).item()
        0.18
    """
    pin = _arm(crank, moving(angle, speed, acceleration))
    (x, y), (xd, yd), (xdd, ydd) = (np.moveaxis(part, -1, 0) for part in pin)
    with np.errstate(invalid="ignore", divide="ignore"):
        rise = rod * _rounded((offset - y) / rod)
        run = branch * np.sqrt(rod**2 - rise**2)
        bd = -yd / run
        bdd = (rise * bd**2 - ydd) / run
        slider = Moving(x + run, xd - rise * bd, xdd - rise * bdd - run * bd**2)
    return SliderCrankMotion(Moving(np.arctan2(rise, run), bd, bdd), slider, pin)


def _arm(length: float, angle: Moving) -> Moving:
    q, qd, qdd = (np.asarray(part)[..., None] for part in angle)
    along = length * np.concatenate([np.cos(q), np.sin(q)], axis=-1)
    across = length * np.concatenate([-np.sin(q), np.cos(q)], axis=-1)
    return Moving(along, qd * across, qdd * across - qd**2 * along)


def _rounded(cosine: Array) -> Array:
    return np.where(np.abs(cosine) <= 1 + _ROUNDING, np.clip(cosine, -1, 1), np.nan)
