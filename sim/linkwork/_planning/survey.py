"""The times at which a commanded motion is surveyed."""

from collections.abc import Callable, Sequence

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.motion import Motion, Sine
from linkwork._planning.motions import breakpoints

_FEWEST_SAMPLES, _MOST_SAMPLES, _SAMPLES_PER_CYCLE = 400, 200_000, 60
_MOST_CYCLES = 20_000


def survey_grid(
    duration: float, motions: Sequence[Motion], speeds_at: Callable[[Array], Array], weights: Array | None
) -> Array:
    """Fine enough for every wiggle and turn, and with each reversal, where a lock-up is likeliest.

    `speeds_at` gives (n, motions). `weights` make those of drives dimensionless; a target has none.
    """
    cycles = _cycles(duration, motions, speeds_at(np.linspace(0.0, duration, 4001)), weights)
    if cycles > _MOST_CYCLES:
        raise InputError(
            f"the motion is too long: {cycles:.3g} turns or swings, where the limit is {_MOST_CYCLES:,}",
            "Shorten the duration, or check the speed's unit: a bare speed is in rad/s.",
        )
    count = int(np.clip(cycles * _SAMPLES_PER_CYCLE, _FEWEST_SAMPLES, _MOST_SAMPLES))
    t = np.union1d(np.linspace(0.0, duration, count + 1), breakpoints_until(duration, motions))
    speeds = speeds_at(t)
    row, column = np.nonzero(speeds[:-1] * speeds[1:] < 0)
    share = speeds[row, column] / (speeds[row, column] - speeds[row + 1, column])
    return np.union1d(t, t[row] + share * (t[row + 1] - t[row]))


def breakpoints_until(end: float, motions: Sequence[Motion]) -> Array:
    return np.unique(np.clip(np.concatenate([[0.0, end], *map(breakpoints, motions)]), 0.0, end))


def _cycles(duration: float, motions: Sequence[Motion], speeds: Array, weights: Array | None) -> float:
    swings = np.count_nonzero(np.diff(np.sign(speeds), axis=0), axis=0).max(initial=0) / 2
    waves = [abs(motion.frequency) * duration for motion in motions if isinstance(motion, Sine)]
    turns = [] if weights is None else np.abs(speeds).mean(axis=0) * duration * weights / (2 * np.pi)
    return float(max([swings, *waves, *turns]))
