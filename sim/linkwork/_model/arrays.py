"""Array types, and rigid transforms as 4×4 matrices."""

from collections.abc import Iterable
from itertools import accumulate, pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
IntArray = NDArray[np.int64]
BoolArray = NDArray[np.bool_]


def rigid(rotation: Array | None = None, translation: Array | None = None) -> Array:
    """The 4×4 transform that rotates and then translates."""
    transform = np.eye(4)
    if rotation is not None:
        transform[:3, :3] = rotation
    if translation is not None:
        transform[:3, 3] = translation
    return transform


def inverse(transform: Array) -> Array:
    rotation = transform[:3, :3].T
    return rigid(rotation, -rotation @ transform[:3, 3])


def move_point(transform: Array, point: Array) -> Array:
    """Apply one transform (4, 4), or a stack of them (n, 4, 4), to one point."""
    return transform[..., :3, :3] @ point + transform[..., :3, 3]


def unit(vector: Array) -> Array:
    return vector / np.linalg.norm(vector)


def perpendicular(direction: Array) -> Array:
    """A unit vector square to `direction`."""
    return unit(np.cross(direction, np.eye(3)[np.argmin(np.abs(direction))]))


def skew(vector: Array) -> Array:
    """The matrix of the cross product: skew(a) @ b = a × b."""
    x, y, z = vector
    return np.array([[0.0, -z, y], [z, 0.0, -x], [-y, x, 0.0]])


def roll_pitch_yaw(rotation: Array, locked_yaw: float = 0.0) -> Array:
    """The angles of rotation = Rz(yaw) Ry(pitch) Rx(roll); exact to rounding even at gimbal lock."""
    level = np.hypot(rotation[0, 0], rotation[1, 0])
    yaw = np.arctan2(rotation[1, 0], rotation[0, 0]) if level > 1e-14 else locked_yaw
    rest = rotation_by(np.array([0.0, 0.0, -yaw])) @ rotation
    return np.array([np.arctan2(-rest[1, 2], rest[1, 1]), np.arctan2(-rest[2, 0], rest[0, 0]), yaw])


def from_xyz_rpy(xyz: Array, rpy: Array) -> Array:
    """The transform of a URDF's `origin`; `roll_pitch_yaw` gives the angles back."""
    roll, pitch, yaw = map(rotation_by, np.diag(rpy))
    return rigid(yaw @ pitch @ roll, xyz)


def turn_between(start: Array, end: Array) -> Array:
    """The shortest turn from one unit vector to another."""
    normal = np.cross(start, end)
    sine = np.linalg.norm(normal)
    axis = normal / sine if sine > 1e-14 else perpendicular(start)
    return rotation_by(axis * np.arctan2(sine, start @ end))


def rotation_by(rotation_vector: Array) -> Array:
    """The matrix that turns about `rotation_vector` by its length [rad]."""
    angle = np.linalg.norm(rotation_vector)
    cross = skew(rotation_vector)
    turned: Array = np.sinc(angle / np.pi) * cross + 0.5 * np.sinc(angle / (2 * np.pi)) ** 2 * cross @ cross
    return np.eye(3) + turned


def rms(t: Array, values: Array) -> float:
    """Over time, and over the columns of (n, columns)."""
    if not values.size:
        return 0.0
    squares = (values**2).reshape(len(t), -1).mean(axis=1)
    return float(np.sqrt(np.trapezoid(squares, t) / (t[-1] - t[0]) if len(t) > 1 else squares[0]))


def parts_of(memory: Array, lengths: Iterable[int]) -> list[Array]:
    """Views that follow one another from its start."""
    return [memory[low:high] for low, high in pairwise([0, *accumulate(lengths)])]
