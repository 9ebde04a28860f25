"""The remote-centre manipulator. The entry point is the origin and the base axis is z.

The wrist centre is q3 (cos q2 cos q1, cos q2 sin q1, sin q2). The tool's own axes are
Rz(q1) Ry(−q2) Rx(q4) Ry(q5) Rz(q6), so with a straight wrist its x points along the tool.
"""

import numpy as np
from numpy.typing import ArrayLike

from linkwork._kinematics.closed_forms.moving import (
    BodyMotion,
    Moving,
    X,
    Y,
    Z,
    body_motion,
    columns,
    dot,
    moving,
    product,
    sliding,
    turning,
)
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_SINGULAR = 1e-9  # of a sine or cosine that the speeds are divided by


def rcm_forward(q: ArrayLike, qd: ArrayLike = 0.0, qdd: ArrayLike = 0.0) -> BodyMotion:
    """Solve the forward kinematics of the remote-centre manipulator, whose entry point is the origin.

    Args:
        q: The six coordinates, (..., 6). The third is the insertion [m], and the others are angles [rad].
        qd: Their speeds [rad/s or m/s].
        qdd: Their accelerations [rad/s² or m/s²].

    Returns:
        The motion of the wrist centre and the tool, as a `BodyMotion`.

    Raises:
        InputError: If there are not six coordinates.

    Example:
        >>> linkwork.closed_forms.rcm_forward([0, 0, 0.1, 0, 0, 0]).position.tolist()
        [0.1, 0.0, 0.0]
    """
    joints = columns(moving(q, qd, qdd))
    if len(joints) != 6:
        raise InputError(f"the remote-centre manipulator has 6 coordinates, not {len(joints)}")
    q1, q2, q3, q4, q5, q6 = joints
    wrist = product(turning(X, q4), turning(Y, q5), turning(Z, q6))
    return body_motion(product(_output_link(q1, q2), sliding(X, q3), wrist))


def rcm_inverse(tool: BodyMotion) -> Moving:
    """Solve the inverse kinematics of the remote-centre manipulator.

    Args:
        tool: The motion of the wrist centre and the tool, as a `BodyMotion` in SI.

    Returns:
        The six coordinates (..., 6) [rad or m] as a `Moving`, on the branch with q3 > 0 and q2 and q5 within
        ±90°.

    Raises:
        InputError: At a singular pose.

    Example:
        >>> tool = linkwork.closed_forms.rcm_forward([0.1, 0.6, 0.08, 0.2, 0.3, 0.4])
        >>> linkwork.closed_forms.rcm_inverse(tool).position.round(6).tolist()
        [0.1, 0.6, 0.08, 0.2, 0.3, 0.4]
    """
    q1, q2, q3 = _arm_inverse(tool.position, tool.velocity, tool.acceleration)
    carrier = body_motion(_output_link(q1, q2))
    spin = tool.angular_velocity - carrier.angular_velocity
    spin_rate = (
        tool.angular_acceleration - carrier.angular_acceleration - np.cross(carrier.angular_velocity, spin)
    )
    relative = np.swapaxes(carrier.rotation, -1, -2) @ tool.rotation
    wrist = _wrist_inverse(relative, carrier.in_own_frame(spin), carrier.in_own_frame(spin_rate))
    return Moving(*(np.stack(parts, axis=-1) for parts in zip(q1, q2, q3, *wrist, strict=True)))


def _output_link(q1: Moving, q2: Moving) -> Moving:
    return product(turning(Z, q1), turning(Y, Moving(*(-part for part in q2))))


def _arm_inverse(position: Array, velocity: Array, acceleration: Array) -> tuple[Moving, Moving, Moving]:
    """Spherical coordinates, with their rates from the components along the tool, east and north."""
    x, y, z = np.moveaxis(position, -1, 0)
    r, level = np.linalg.norm(position, axis=-1), np.hypot(x, y)
    if np.any(level <= _SINGULAR * r):
        raise InputError("the wrist centre is on the base axis, where q1 is not defined")
    q1, q2 = np.arctan2(y, x), np.arctan2(z, level)
    axes = body_motion(_output_link(moving(q1), moving(q2)))
    (rd, east, north), (out, east_rate, north_rate) = (
        np.moveaxis(axes.in_own_frame(vector), -1, 0) for vector in (velocity, acceleration)
    )
    q1d, q2d = east / level, north / r
    q1dd = (east_rate - 2 * q1d * (rd * np.cos(q2) - z * q2d)) / level
    q2dd = (north_rate - 2 * rd * q2d - z * np.cos(q2) * q1d**2) / r
    return Moving(q1, q1d, q1dd), Moving(q2, q2d, q2dd), Moving(r, rd, out + (east**2 + north**2) / r)


def _wrist_inverse(relative: Array, spin: Array, spin_rate: Array) -> list[Moving]:
    """All three arguments are the tool's, relative to the output link and in its axes."""
    cosine = np.hypot(relative[..., 0, 0], relative[..., 0, 1])
    if np.any(cosine <= _SINGULAR):
        raise InputError("the wrist's last pin is in line with the roll axis, so q4 and q6 are not defined")
    q4 = np.arctan2(-relative[..., 1, 2], relative[..., 2, 2])
    q5 = np.arctan2(relative[..., 0, 2], cosine)
    q6 = np.arctan2(-relative[..., 0, 1], relative[..., 0, 0])
    roll = np.array([1.0, 0.0, 0.0])
    pitch, yaw = np.stack([0 * q4, np.cos(q4), np.sin(q4)], axis=-1), relative[..., :, 2]

    def split(vector: Array) -> list[Array]:
        about_yaw = dot(vector, np.cross(roll, pitch)) / cosine
        return [vector[..., 0] - about_yaw * np.sin(q5), dot(vector, pitch), about_yaw]

    speeds = split(spin)
    a, b, c = (
        np.asarray(speed)[..., None] * axis for speed, axis in zip(speeds, (roll, pitch, yaw), strict=True)
    )
    accelerations = split(spin_rate - np.cross(a, b) - np.cross(a + b, c))
    return [Moving(*parts) for parts in zip((q4, q5, q6), speeds, accelerations, strict=True)]
