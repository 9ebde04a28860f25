"""Step responses: their overshoot and settling time, and that of the linear loop to a small step."""

import numpy as np

from linkwork._control.gains import Gains
from linkwork._control.sampled import SampledLoop
from linkwork._model.arrays import Array

BAND = 0.02  # of the step: within this it has settled
_ROWS_PER_OCTAVE = 48
_MOST_OCTAVES = 18
_OVER, _DIVERGED = BAND / 20, 1e3  # of the step


def small_steps(loop: SampledLoop, response: Array, gains: Gains) -> tuple[Array, Array]:
    """Times, and (times, poses, drives): the share that is left of a step of that drive alone.

    The rows grow farther apart, so that a slow tail costs little.
    """
    step, drives = loop.closed(gains), response.shape[1]
    # Redundant drives cannot step alone: the others go with them.
    scale = np.sqrt(np.maximum(np.abs(np.diagonal(response, axis1=1, axis2=2)), 1e-300))[:, :, None]
    scaled = response / scale / scale.mT
    moves = scaled @ np.linalg.pinv(scaled, rcond=1e-10) * scale / scale.mT
    at_rest = loop.sensed[0] + (loop.sensed[1] < 0)  # an encoder's last position is its first
    state = at_rest.T @ (moves / np.maximum(np.diagonal(moves, axis1=1, axis2=2), 1e-9)[:, None])
    samples, left, own = [0], [np.ones((len(step), drives))], np.arange(drives)
    for octave in range(_MOST_OCTAVES):
        for _ in range(_ROWS_PER_OCTAVE):
            state = step @ state
            samples.append(samples[-1] + 2**octave)
            left.append(state[:, own, own])
        if not _OVER < np.abs(left[-_ROWS_PER_OCTAVE:]).max() < _DIVERGED:
            break
        step = step @ step
    return np.array(samples) * loop.period, np.array(left)


def settling_time(t: Array, size: Array) -> float:
    """When all columns of `size` (times, steps) are in the band for good; infinite if they never are."""
    worst = size.max(axis=1)
    last = int(np.flatnonzero(~(worst <= BAND)).max(initial=0))
    if last == len(t) - 1:
        return np.inf
    return float(np.interp(BAND, worst[[last + 1, last]], t[[last + 1, last]]))


def overshoot(left: Array) -> float:
    """As a share of the step, from the share of it that is left."""
    return float(max(-left.min(), 0.0))
