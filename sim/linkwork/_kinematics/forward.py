"""Forward kinematics of the tree, in Featherstone's spatial vectors. All of this is traced.

    vᵢ = v_parent + Sᵢ q̇ᵢ        aᵢ = a_parent + Sᵢ q̈ᵢ + v_parent × Sᵢ q̇ᵢ

A spatial vector is angular and then linear, in the world's axes and about the multibody's centre. With one
frame for all bodies, nothing needs transforming between them. Lists by body end with the ground.
"""

from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Vector, cross, norm, vector, zeros
from linkwork._kinematics.multibody import Marker, Multibody
from linkwork._model.joints import Ball


class Placement(NamedTuple):
    rotations: list[Vector]  # by body, from the assembled pose
    origins: list[Vector]
    subspace: list[Vector]  # S: the spatial velocity that each speed gives
    q: Vector

    def position(self, marker: Marker) -> Vector:
        return self.origins[marker.body] + self.rotations[marker.body] @ marker.offset


def forward_kinematics(multibody: Multibody, q: Vector) -> Placement:
    count = len(multibody.bodies) + 1
    placed = Placement([np.eye(3).astype(object)] * count, [zeros(3)] * count, [], q)
    for index, body in enumerate(multibody.bodies):
        carried = placed.rotations[body.parent]
        turn, shift = body.motion.displacement(q[list(body.coordinates)])
        origin = placed.origins[index] = placed.position(Marker(body.parent, body.offset + shift))
        placed.rotations[index] = carried @ turn
        for angular, linear in body.motion.subspace():
            axis = carried @ angular
            placed.subspace.append(np.concatenate([axis, carried @ linear + cross(origin, axis)]))
    return placed


def velocities(multibody: Multibody, placed: Placement, v: Vector) -> list[Vector]:
    """Each body's spatial velocity. Given accelerations for v, it is their share of the spatial ones."""
    twists = [zeros(6)] * (len(multibody.bodies) + 1)
    for index, body in enumerate(multibody.bodies):
        twists[index] = twists[body.parent] + sum(placed.subspace[k] * v[k] for k in body.speeds)
    return twists


def accelerations(multibody: Multibody, placed: Placement, v: Vector, a: Vector) -> list[Vector]:
    twists = velocities(multibody, placed, v)
    rates = [zeros(6)] * len(twists)
    for index, body in enumerate(multibody.bodies):
        relative, gained = (sum(placed.subspace[k] * x[k] for k in body.speeds) for x in (v, a))
        rates[index] = rates[body.parent] + (cross_motion(twists[body.parent], relative) + gained)
    return rates


def cross_motion(twist: Vector, other: Vector) -> Vector:
    angular = cross(twist[:3], other[:3])
    return np.concatenate([angular, cross(twist[:3], other[3:]) + cross(twist[3:], other[:3])])


def point_velocity(twist: Vector, position: Vector) -> Vector:
    return twist[3:] + cross(twist[:3], position)


def point_acceleration(twist: Vector, rate: Vector, position: Vector) -> Vector:
    return point_velocity(rate, position) + cross(twist[:3], point_velocity(twist, position))


def coordinate_rates(multibody: Multibody, q: Vector, v: Vector) -> Vector:
    """The derivative of q, which is v except at a ball."""
    rates = np.concatenate([v, zeros(len(q) - len(v))])
    for ball in _balls(multibody):
        half, xyz, w = 0.5 * v[ball[:3]], q[ball[:3]], q[ball[3]]
        rates[ball] = vector([*(half * w + cross(half, xyz)), -(half @ xyz)])
    return rates


def integrate(multibody: Multibody, q: Vector, step: Vector) -> Vector:
    """q moved by a step, which is a speed times a time. A ball turns by that much if it is small."""
    moved = q + coordinate_rates(multibody, q, step)
    for ball in _balls(multibody):
        moved[ball] = moved[ball] / norm(moved[ball])
    return moved


def _balls(multibody: Multibody) -> list[list[int]]:
    return [list(body.coordinates) for body in multibody.bodies if isinstance(body.motion, Ball)]


class Observation(NamedTuple):
    points: Vector  # (markers, 3, 3): position, velocity and acceleration
    poses: Vector  # (frames, 4, 4)
    spins: Vector  # (frames, 3): angular velocities


def observe(
    multibody: Multibody,
    markers: list[Marker],
    frames: list[tuple[Marker, Vector]],
    q: Vector,
    v: Vector,
    a: Vector,
) -> Observation:
    """In the world. Each of `frames` is its origin, and its rotation in the assembled pose."""
    placed = forward_kinematics(multibody, q)
    seen = Observation(zeros(len(markers), 3, 3), zeros(len(frames), 4, 4), zeros(len(frames), 3))
    twists = velocities(multibody, placed, v)
    rates = accelerations(multibody, placed, v, a) if markers else []
    for motion, marker in zip(seen.points, markers, strict=True):
        position, twist = placed.position(marker), twists[marker.body]
        motion[0], motion[1] = position + multibody.centre, point_velocity(twist, position)
        motion[2] = point_acceleration(twist, rates[marker.body], position)
    for pose, spin, (marker, rotation) in zip(seen.poses, seen.spins, frames, strict=True):
        spin[:] = twists[marker.body][:3]
        pose[:3, :3] = placed.rotations[marker.body] @ rotation
        pose[:3, 3], pose[3, 3] = placed.position(marker) + multibody.centre, 1.0
    return seen
