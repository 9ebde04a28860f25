"""What a joint or a coupling adds to one link."""

from typing import NamedTuple

import numpy as np

from linkwork._geometry.sizes import link_sizes, own_points
from linkwork._geometry.surface import Solid
from linkwork._model.arrays import Array, move_point
from linkwork._model.mechanism import Joint, Mechanism

ROD = 0.24  # a rod's radius, in widths


class Fitting(NamedTuple):
    """In the world, in the assembled pose."""

    link: str
    anchors: list[Array]  # where the link's rods may join it; they are already joined to each other
    material: list[Solid]
    hollows: list[Solid]  # cut from the whole link
    keeps: Array | None = None  # a point of the link that it stands for, which then needs no rod


def joint_width(mechanism: Mechanism, joint: Joint) -> float:
    return min(link_sizes(mechanism, mechanism.links[name]).width for name in joint.links)


def world_points(mechanism: Mechanism, name: str) -> Array:
    """A link's points and the places of all its joints."""
    points = [move_point(mechanism.links[name].frame, point) for point in own_points(mechanism)[name]]
    slides = [joint for joint in mechanism.joints.values() if joint.slides and name in joint.links]
    return np.array([*points, *(mechanism.points[joint.point] for joint in slides)])


def reach_from(mechanism: Mechanism, name: str, at: Array) -> Array:
    """From a place to the middle of a link's points."""
    offset: Array = world_points(mechanism, name).mean(axis=0) - at
    return offset


def across(vector: Array, axis: Array) -> Array:
    """The part of a vector that is square to a unit axis."""
    square: Array = vector - (vector @ axis) * axis
    return square


def direction(*candidates: Array, least: float) -> Array:
    """The first of the vectors that is longer than `least`, as a unit vector; else the last."""
    chosen = next((vector for vector in candidates if np.linalg.norm(vector) > least), candidates[-1])
    return chosen / np.linalg.norm(chosen)
