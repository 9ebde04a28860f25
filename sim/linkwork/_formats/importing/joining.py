"""Joints that readers of every format make: between named frames, and of kinds that we build from several."""

from collections.abc import Sequence

import numpy as np

from linkwork._formats.importing.model import SLIDE, Connection, ForeignModel, Relation
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array, perpendicular
from linkwork._model.errors import InputError, Location
from linkwork._model.joints import JOINT_TYPES

# Our joint types by all the names that other tools have for them.
TYPES: dict[str, str] = {
    "revolute": "revolute",
    "continuous": "revolute",
    "hinge": "revolute",
    "prismatic": "prismatic",
    "slide": "prismatic",
    "cylindrical": "cylindrical",
    "universal": "universal",
    "revolute2": "universal",
    "spherical": "spherical",
    "ball": "spherical",
    "3d": "spherical",
    "fixed": "fixed",
    "weld": "fixed",
    "6d": "fixed",
}


def joint_type(written: str, location: Location | None) -> str:
    if written.lower() not in TYPES:
        raise InputError(
            f"'{written}' is not a joint type that can be read", suggestion(written, TYPES), location
        )
    return TYPES[written.lower()]


def usual_axes(kind: str) -> tuple[Array, ...]:
    """A frame's z for a joint that has one axis, and its x and y for one that has two."""
    x, y, z = np.eye(3)
    return ((), (z,), (x, y))[JOINT_TYPES[kind].axes]


def join_frames(
    model: ForeignModel, names: Sequence[str], kind: str, location: Location | None, name: str = ""
) -> Connection:
    """Make two frames coincide, but for the joint's freedom about its usual axes."""
    (first, on_first), (second, on_second) = (model.frame(frame, location) for frame in names)
    name, axes = name or common_name(*names), usual_axes(kind)
    joint = Connection(name, kind, (first, second), (on_first, on_second), axes, location=location)
    joint.closing, joint.role = True, "passive"
    return model.add(joint)


def add_planar(model: ForeignModel, joint: Connection) -> None:
    """Two slides and a pin in the place of a planar joint, whose one axis is its plane's normal."""
    across = perpendicular(joint.axes[0])
    body, frame = joint.bodies[0], joint.frames[0]
    for suffix, axis in (("x", across), ("y", np.cross(joint.axes[0], across))):
        spacer = model.spacer(f"{joint.name}.{suffix}", body.pose @ frame)
        slide = Connection(f"{joint.name}.{suffix}", SLIDE, (body, spacer), (frame, np.eye(4)), (axis,))
        slide.role = joint.role
        model.add(slide)
        body, frame = spacer, np.eye(4)
    joint.bodies, joint.frames = (body, joint.bodies[1]), (frame, joint.frames[1])
    model.add(joint)
    model.assume("planar joints became two slides and a pin", joint.name)


def add_mimic(
    model: ForeignModel, follower: Connection, leader: Connection, ratio: float, offset: float
) -> None:
    """follower = ratio × leader + offset"""
    if follower is leader:
        raise InputError(f"'{follower.name}' mimics itself", "Name another joint.", follower.location)
    model.relations.append(Relation(f"{follower.name}.mimic", {leader: -ratio, follower: 1.0}, offset))


def drive_only(model: ForeignModel, driven: Sequence[Connection]) -> None:
    for joint in model.connections:
        joint.role = "driven" if joint in driven else "passive"


def common_name(first: str, second: str) -> str:
    """`closing_knee` for closing_knee_1 and closing_knee_2."""
    shared = next(first[:k] for k in range(len(first), -1, -1) if second.startswith(first[:k]))
    stem = shared.rstrip("_-. ")
    return stem if stem and (stem != shared or len(stem) > 3) else f"{first}-{second}"
