"""Roll, pitch and yaw, which mean the rotation Rz(yaw) Ry(pitch) Rx(roll)."""

import numpy as np

from linkwork._model.arrays import Array, roll_pitch_yaw

ANGLES = ("roll", "pitch", "yaw")

_TURN, _LEVEL = 2 * np.pi, np.zeros(3)
_LOCKED = 1e-7  # the cosine of a pitch at which roll and yaw cannot be told apart


def angles_near(rotation: Array, wanted: Array) -> Array:
    """Of all roll, pitch and yaw that give `rotation`, those nearest to `wanted`."""
    angles = roll_pitch_yaw(rotation, locked_yaw=wanted[2])
    options = wanted + _wrapped(np.array([angles, _other(angles)]) - wanted)
    nearest: Array = options[np.abs(options - wanted).sum(axis=1).argmin()]
    return nearest


def turn_axes(angles: Array) -> Array:
    """(..., 3, 3): the world's direction about which each of the three angles turns."""
    _, pitch, yaw = np.moveaxis(angles, -1, 0)
    zero, level = 0 * yaw, np.cos(pitch)
    axes = [
        [np.cos(yaw) * level, np.sin(yaw) * level, -np.sin(pitch)],
        [-np.sin(yaw), np.cos(yaw), zero],
        [zero, zero, zero + 1],
    ]
    return np.moveaxis(np.array(axes), (0, 1), (-2, -1))


def continuous_angles(t: Array, rotations: Array, spins: Array, first: Array = _LEVEL) -> Array:
    """(n, 3) without jumps, from rotations (n, 3, 3) and angular velocities (n, 3). They begin near `first`.

    A row at a pitch of ±90° keeps the yaw of the row before.
    """
    x, y = rotations[:, :, 0].T, rotations[:, :, 1:].T
    decided = np.hypot(x[0], x[1]) > _LOCKED
    yaw = (np.arctan2(x[1], x[0]) * decided)[np.maximum.accumulate(np.arange(len(t)) * decided)]
    across = np.cos(yaw) * y[:, 1] - np.sin(yaw) * y[:, 0]
    pitch = np.arctan2(-x[2], np.cos(yaw) * x[0] + np.sin(yaw) * x[1])
    angles = np.column_stack([np.arctan2(-across[1], across[0]), pitch, yaw])
    # Rows may be over half a turn apart. A spin about one angle's own axis tells how far that went.
    rates = np.einsum("nij,nj->ni", turn_axes(angles), spins)
    rates *= np.abs(rates) > 0.999 * np.linalg.norm(spins, axis=1, keepdims=True)
    rates[~decided, 0] = 0.0
    kept, flipped = (_misses(t, angles, rates, flip) for flip in (False, True))
    start = angles_near(rotations[0], first)
    begins_flipped = np.cos(start[1]) * np.cos(pitch[0]) < -_LOCKED
    flips = np.cumsum(np.append(begins_flipped, flipped < kept))[:, None] % 2 == 1
    angles, rates = np.where(flips, _other(angles), angles), rates * np.where(flips, [1, -1, 1], 1)
    expected = np.diff(t)[:, None] * (rates[1:] + rates[:-1]) / 2
    turns = np.round((expected - np.diff(angles, axis=0)) / _TURN)
    unwrapped: Array = angles + _TURN * np.cumsum(
        np.vstack([np.round((start - angles[0]) / _TURN), turns]), axis=0
    )
    return unwrapped


def _misses(t: Array, angles: Array, rates: Array, flip: bool) -> Array:
    """How far each row is from what the one before leads one to expect, perhaps in its other form."""
    later, later_rates = (_other(angles[1:]), rates[1:] * [1, -1, 1]) if flip else (angles[1:], rates[1:])
    expected = angles[:-1] + np.diff(t)[:, None] * (later_rates + rates[:-1]) / 2
    misses: Array = np.abs(_wrapped(later - expected)).sum(axis=1)
    return misses


def _other(angles: Array) -> Array:
    """The second set of angles that gives the same rotation."""
    other: Array = np.pi + angles * [1, -1, 1]
    return other


def _wrapped(angles: Array) -> Array:
    return angles - _TURN * np.round(angles / _TURN)
