"""Whether gains are stable at their sample rate, pose by pose."""

import numpy as np
from numpy.typing import ArrayLike

from linkwork._control.gains import Gains
from linkwork._control.load import DriveLoad
from linkwork._control.sampled import sampled_loop
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.errors import InputError, Location

_FATAL_GROWTH = 1e4  # of an error, over the unstable stretches of the motion
_NOTABLE_GROWTH = 2.0
_MOST_POSES, _FEW_DRIVES = 150, 12  # with more drives, each pose costs too much to take so many


def check_stability(gains: Gains, load: DriveLoad, location: Location | None) -> tuple[str, ...]:
    """Refuse gains that would diverge, and return a note on any that are unstable for a while."""
    if gains.type == "task_pd":
        load = load.inverted()
    poses = int(np.clip(_MOST_POSES * (_FEW_DRIVES / len(load.drives)) ** 2, 3, _MOST_POSES))
    rows = np.unique(np.linspace(0, len(load.t) - 1, poses).astype(int))
    rates = growth_rates(gains, load.response[rows], load.damping[rows])
    gained = np.cumsum(np.append(0.0, np.diff(load.t[rows]) * (rates[1:] + rates[:-1]) / 2))
    growth = (gained - np.minimum.accumulate(gained)).max()
    if growth <= np.log(_NOTABLE_GROWTH):
        return ()
    problem, mend = _explain(gains, load, int(rows[rates.argmax()]))
    if growth > np.log(_FATAL_GROWTH):
        raise InputError(problem, mend, location)
    return (f"For part of the motion {problem}. {mend}",)


def growth_rates(gains: Gains, response: Array, damping: Array) -> Array:
    """How fast the worst error grows with the mechanism frozen at each pose [1/s]; negative if stable."""
    if gains.period:
        poles = sampled_loop(gains, response, damping).poles(gains)
        return _worst(poles.real, np.abs(poles) * gains.period > 1e-9)
    poses, n = response.shape[:2]
    q, v, integral = (slice(k * n, (k + 1) * n) for k in range(3))
    plant = np.zeros((poses, 3 * n, 3 * n))
    plant[:, q, v], plant[:, v, v] = np.eye(n), -response @ damping
    plant[:, integral, q] = np.diag(gains.ki != 0)
    plant[:, v] -= response @ np.hstack([np.diag(gains.kp), np.diag(gains.kd), np.diag(gains.ki)])
    roots = np.linalg.eigvals(plant)
    return _worst(roots.real, np.abs(roots) > 1e-7)


def _worst(rates: ArrayLike, moving: BoolArray) -> Array:
    """An unused integral, or a freedom with no gain, neither grows nor decays, and is left out."""
    worst: Array = np.where(moving, rates, -np.inf).max(axis=1)
    return np.where(np.isfinite(worst), worst, 0.0)


def _explain(gains: Gains, load: DriveLoad, row: int) -> tuple[str, str]:
    inertia = 1 / np.maximum(np.diag(load.response[row]), 1e-300)
    lag = gains.period + 2 * gains.delay
    column = int((gains.kd / inertia).argmax())
    timing = "" if gains.period == 0 else f" at {gains.rate:g} Hz"
    timing += f" with a delay of {gains.delay:g} s" if gains.delay else ""
    problem = f"the gains are unstable{timing}"
    if load.fastest(gains.kd) * lag > 1.5:
        most = gains.kd[column] / (load.fastest(gains.kd) * lag)
        if gains.type != "task_pd":
            problem += (
                f": near t = {load.t[row]:.3g} s drive {load.drives[column]} feels an inertia of only "
                f"{inertia[column]:.3g} (SI), and its kd of {gains.kd[column]:g} overcorrects at every sample"
            )
        faster = "shorten the delay" if gains.delay else f"raise the rate to {load.fastest(gains.kd):.0f} Hz"
        mend = f"Lower kd to {most:.2g} or less, or {faster}"
    elif (gains.kp * lag > gains.kd).any():
        problem += ": kd is too small to damp the lag that sampling adds to kp"
        mend = f"Raise kd above kp × {lag:g} s, or lower kp"
    else:
        problem += ": ki is too large for kp and kd" if gains.ki.any() else ""
        mend = "Lower ki, or raise kd" if gains.ki.any() else "Lower kp, or raise the rate"
    return problem, f"{mend}; or leave the gains out, or use `linkwork tune`."
