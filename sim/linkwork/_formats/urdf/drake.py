"""Drake's constraints, springs, rotors and filters, which it writes alike in URDF and SDFormat."""

from dataclasses import replace
from itertools import product

import numpy as np

from linkwork._formats.importing.filters import keep_apart
from linkwork._formats.importing.joining import join_frames
from linkwork._formats.importing.model import BALL, Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._model.arrays import Array, rigid
from linkwork._model.forces import Spring
from linkwork._model.joints import Ball, Turn
from linkwork._model.mechanism import Drive


def read_drake(model: ForeignModel, parent: XmlNode, prefix: str = "") -> None:
    """`prefix` scopes the names inside a nested model."""
    for node in parent.all("drake:ball_constraint"):
        (first, p), (second, q) = _ends(model, node, prefix)
        frames = (rigid(translation=p), rigid(translation=q))
        joint = Connection(node.get("name", "ball"), BALL, (first, second), frames)
        joint.closing, joint.role, joint.location = True, "passive", node.location
        model.add(joint)
    for node in parent.all("drake:linear_bushing_rpy"):
        _read_bushing(model, node, prefix)
    for node in parent.all("drake:linear_spring_damper"):
        name = unused("spring", [spring.name for spring in model.springs])
        for end, (body, place) in zip("AB", _ends(model, node, prefix), strict=True):
            body.marks[f"{name}.{end}"] = place
        stiffness, damping, length = (
            float(_numbers(node / f"{node.tag}_{key}", 1)[0])
            for key in ("stiffness", "damping", "free_length")
        )
        model.springs.append(Spring(name, (f"{name}.A", f"{name}.B"), stiffness, damping, length))
    _read_filters(model, parent.all("drake:collision_filter_group"), prefix)


def drake_rotor(motor: Drive, parent: XmlNode, key: str) -> Drive:
    """`key` is where the numbers are: in `value`, or in the text."""
    ratio, inertia = parent / "drake:gear_ratio", parent / "drake:rotor_inertia"
    return replace(
        motor, gear_ratio=abs(ratio.number(key, motor.gear_ratio)) or 1.0, rotor_inertia=inertia.amount(key)
    )


def _read_filters(model: ForeignModel, groups: list[XmlNode], prefix: str) -> None:
    members = {
        group.need("name"): [
            model.body(prefix + (node.get("") or node.need("link")), node.location)
            for node in group.all("drake:member")
        ]
        for group in groups
    }
    for group in groups:
        for other in group.all("drake:ignored_collision_filter_group"):
            other.visited = _name(other) in members
            for a, b in product(members[group.need("name")], members.get(_name(other), ())):
                if not group.flag("ignore"):
                    keep_apart(model, a, b)


def _name(node: XmlNode) -> str:
    return node.get("") or node.need("name")


def _numbers(node: XmlNode, count: int) -> Array:
    return node.numbers("" if node.get("") else "value", count=count)


def _ends(model: ForeignModel, node: XmlNode, prefix: str) -> list[tuple[ForeignLink, Array]]:
    return [
        (
            model.body(prefix + _name(node / f"{node.tag}_body_{body}"), node.location),
            _numbers(node / f"{node.tag}_p_{point}", 3),
        )
        for body, point in (("A", "AP"), ("B", "BQ"))
    ]


def _read_bushing(model: ForeignModel, node: XmlNode, prefix: str) -> None:
    """A bushing stands for a joint that is free about the axes where it has no stiffness."""
    frames = [prefix + _name(node / f"drake:bushing_frame{end}") for end in "AC"]
    if not _numbers(node / "drake:bushing_force_stiffness", 3).any():
        model.drop("bushings that hold no force", " to ".join(frames), node=node)
        return
    free = np.eye(3)[_numbers(node / "drake:bushing_torque_stiffness", 3) == 0]
    joint = join_frames(model, frames, BALL, node.location)
    joint.become([Turn(axis) for axis in free] if len(free) < 3 else [Ball()])
    (node / "drake:bushing_force_damping").accept("", "value")
    model.alter("bushings are rigid joints, free where they have no torque stiffness", joint.name)
