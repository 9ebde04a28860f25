"""Spherical, universal and fixed joints: ball and socket, forks and cross, a plain boss."""

import numpy as np

from linkwork._geometry.spatial.fitting import ROD, Fitting, across, direction, joint_width, reach_from
from linkwork._geometry.surface import ball, cylinder
from linkwork._model.arrays import perpendicular
from linkwork._model.mechanism import GROUND, Joint, Mechanism


def ball_and_socket(mechanism: Mechanism, joint: Joint) -> list[Fitting]:
    """The socket is on the ground, or on the link with more joints, and opens towards the other."""
    at, width = mechanism.points[joint.point], joint_width(mechanism, joint)
    holder, stem = sorted(joint.links, key=lambda name: (name != GROUND, -_joint_count(mechanism, name)))
    towards_holder = reach_from(mechanism, holder, at)
    mouth = direction(reach_from(mechanism, stem, at), -towards_holder, np.eye(3)[2], least=0.1 * width)
    cup = ball(at, 0.62 * width).trim_by_plane(tuple(-mouth), float(-mouth @ at) - 0.1 * width)
    back = at - 0.62 * width * mouth
    return [
        Fitting(holder, [back], [cup, ball(back, 1.1 * ROD * width, 8)], [ball(at, 0.45 * width, 12)], at),
        Fitting(stem, [at], [ball(at, 0.42 * width)], [], at),
    ]


def forks(mechanism: Mechanism, joint: Joint) -> list[Fitting]:
    """Each link carries a fork and the arm of the cross that turns in it."""
    at, width = mechanism.points[joint.point], joint_width(mechanism, joint)
    fittings = []
    for name, other, axis in zip(joint.links, joint.links[::-1], joint.axes, strict=True):
        own, away = reach_from(mechanism, name, at), -reach_from(mechanism, other, at)
        wishes = [away, own] if _joint_count(mechanism, name) > 2 else [own, away]
        back = direction(*(across(wish, axis) for wish in wishes), perpendicular(axis), least=0.1 * width)
        root, half = at + 0.9 * width * back, 0.55 * width * axis
        material = [cylinder(at - half, at + half, 0.14 * width, 12)]
        material += [cylinder(root - 1.1 * half, root + 1.1 * half, 0.27 * width, 12)]
        for side in (-1, 1):
            ends = [
                cylinder(p + side * 0.8 * half, p + side * 1.2 * half, 0.3 * width, 12) for p in (at, root)
            ]
            material.append((ends[0] + ends[1]).hull())
        fittings.append(Fitting(name, [root], material, [], at))
    return fittings


def bosses(mechanism: Mechanism, joint: Joint) -> list[Fitting]:
    at, width = mechanism.points[joint.point], joint_width(mechanism, joint)
    return [Fitting(name, [at], [ball(at, 0.35 * width, 12)], [], at) for name in joint.links]


def _joint_count(mechanism: Mechanism, name: str) -> int:
    return sum(name in joint.links for joint in mechanism.joints.values())
