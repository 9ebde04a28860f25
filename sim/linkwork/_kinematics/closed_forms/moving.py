"""Quantities with their first two time derivatives, and products of moving transforms."""

from functools import reduce
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linkwork._model.arrays import Array

X, Y, Z = range(3)


class Moving(NamedTuple):
    """A coordinate, point or matrix, with its first and second derivatives by time.

    Attributes:
        position: Its value [rad or m].
        velocity: Its rate [rad/s or m/s].
        acceleration: The rate of that [rad/s² or m/s²].

    Example:
        >>> pin = linkwork.closed_forms.slider_crank(0.04, 0.14, angle=0.0, speed=10.0).crank_pin
        >>> pin.velocity[1].round(6).item()
        0.4
    """

    position: Array
    velocity: Array
    acceleration: Array


def moving(position: ArrayLike, velocity: ArrayLike = 0.0, acceleration: ArrayLike = 0.0) -> Moving:
    """The three as float arrays of one shape."""
    return Moving(
        *np.broadcast_arrays(*(np.asarray(part, float) for part in (position, velocity, acceleration)))
    )


def columns(joints: Moving) -> list[Moving]:
    """One `Moving` for each entry of the last axis."""
    return [Moving(*(part[..., index] for part in joints)) for index in range(joints.position.shape[-1])]


def turning(axis: int, angle: Moving) -> Moving:
    """The 4×4 rotation about X, Y or Z."""
    generator = np.zeros((4, 4))
    generator[(axis + 2) % 3, (axis + 1) % 3], generator[(axis + 1) % 3, (axis + 2) % 3] = 1.0, -1.0
    square = generator @ generator
    q, qd, qdd = (np.asarray(part)[..., None, None] for part in angle)
    matrix = np.eye(4) + np.sin(q) * generator + (1 - np.cos(q)) * square
    return Moving(matrix, qd * generator @ matrix, (qdd * generator + qd**2 * square) @ matrix)


def sliding(axis: int, travel: Moving) -> Moving:
    """The 4×4 translation along X, Y or Z."""
    generator = np.zeros((4, 4))
    generator[axis, 3] = 1.0
    q, qd, qdd = (np.asarray(part)[..., None, None] for part in travel)
    return Moving(np.eye(4) + q * generator, qd * generator, qdd * generator)


def product(*factors: Moving) -> Moving:
    """A product of moving matrices, differentiated by Leibniz's rule."""

    def times(a: Moving, b: Moving) -> Moving:
        return Moving(a[0] @ b[0], a[1] @ b[0] + a[0] @ b[1], a[2] @ b[0] + 2 * a[1] @ b[1] + a[0] @ b[2])

    return reduce(times, factors)


class BodyMotion(NamedTuple):
    """The motion of a body and of its reference point. Vectors are (..., 3), in the fixed frame.

    Attributes:
        position: The point's place [m].
        velocity: Its velocity [m/s].
        acceleration: Its acceleration [m/s²].
        rotation: The body's own axes, as unit vectors in the columns of (..., 3, 3).
        angular_velocity: The body's angular velocity [rad/s].
        angular_acceleration: Its angular acceleration [rad/s²].

    Example:
        >>> tool = linkwork.closed_forms.rcm_forward([0.3, 0.6, 0.1, 0, 0, 0], qd=[0, 0, 0.02, 0, 0, 0])
        >>> tool.in_own_frame(tool.velocity)[0].round(6).item()  # along the tool
        0.02
    """

    position: Array
    velocity: Array
    acceleration: Array
    rotation: Array
    angular_velocity: Array
    angular_acceleration: Array

    def in_own_frame(self, vectors: Array) -> Array:
        """Resolve vectors along the body's own axes.

        Args:
            vectors: Vectors in the fixed frame, such as `velocity`, (..., 3), in any unit.

        Returns:
            Their components along the body's axes, in the same shape and unit.
        """
        resolved: Array = np.einsum("...ji,...j->...i", self.rotation, vectors)
        return resolved


def body_motion(transform: Moving) -> BodyMotion:
    rotation = transform.position[..., :3, :3]

    def axial(derivative: Array) -> Array:
        # R″Rᵀ is the cross matrix of the angular acceleration plus a symmetric part, which this drops.
        matrix = derivative[..., :3, :3] @ np.swapaxes(rotation, -1, -2)
        return (matrix - np.swapaxes(matrix, -1, -2))[..., [2, 0, 1], [1, 2, 0]] / 2

    position, velocity, acceleration = (part[..., :3, 3] for part in transform)
    return BodyMotion(
        position, velocity, acceleration, rotation, axial(transform.velocity), axial(transform.acceleration)
    )


def dot(a: Array, b: Array) -> Array:
    along: Array = np.sum(a * b, axis=-1)
    return along
