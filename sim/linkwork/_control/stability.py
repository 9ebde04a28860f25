"""Whether gains are stable at their sample rate, pose by pose."""

import numpy as np

from linkwork._control.gains import Gains
from linkwork._control.load import DriveLoad
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError, Location

_FATAL_GROWTH = 1e4  # of an error, over the unstable stretches of the motion
_NOTABLE_GROWTH = 2.0
_MOST_DELAY_SAMPLES = 16  # beyond this, the loop is modelled at a lower rate with the same whole lag
_MOST_POSES = 150


def check_stability(gains: Gains, load: DriveLoad, location: Location | None) -> tuple[str, ...]:
    """Refuse gains that would diverge, and return a note on any that are unstable for a while."""
    if gains.type == "task_pd":
        load = load.inverted()
    rows = np.unique(np.linspace(0, len(load.t) - 1, _MOST_POSES).astype(int))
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
    """(poses,): how fast the worst error grows with the mechanism frozen at each pose [1/s]; negative if stable."""
    from scipy.linalg import expm

    poses, n = response.shape[:2]
    q, v, integral, effort = (slice(k * n, (k + 1) * n) for k in range(4))
    plant = np.zeros((poses, 4 * n, 4 * n))
    plant[:, q, v] = np.eye(n)
    plant[:, v, v], plant[:, v, effort] = -response @ damping, response
    plant[:, integral, q] = np.diag(gains.ki != 0)
    law = -np.hstack([np.diag(gains.kp), np.diag(gains.kd), np.diag(gains.ki)])
    if gains.period == 0:
        roots = np.linalg.eigvals(plant[:, : 3 * n, : 3 * n] + plant[:, : 3 * n, effort] @ law)
        return _worst(roots.real, np.abs(roots) > 1e-7)
    period = max(gains.period, gains.delay / _MOST_DELAY_SAMPLES)
    whole, part = divmod((gains.delay - (period - gains.period) / 2) / period, 1.0)
    early, late = (expm(plant * period * share)[:, : 3 * n] for share in (part, 1 - part))
    # The state, then the efforts of the samples before, newest first.
    size = (4 + int(whole)) * n
    efforts = np.vstack([np.pad(law, ((0, 0), (0, size - 3 * n))), np.eye(size)[3 * n :]])
    step = np.zeros((poses, size, size))
    step[:, : 3 * n, : 3 * n] = late[:, :, : 3 * n] @ early[:, :, : 3 * n]
    step[:, : 3 * n] += late[:, :, effort] @ efforts[-2 * n : -n]
    step[:, : 3 * n] += late[:, :, : 3 * n] @ early[:, :, effort] @ efforts[-n:]
    step[:, 3 * n :] = efforts[:-n]
    roots = np.linalg.eigvals(step)
    return _worst(np.log(np.maximum(np.abs(roots), 1e-300)) / period, np.abs(roots - 1) > 1e-9)


def _worst(rates: Array, moving: Array) -> Array:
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
