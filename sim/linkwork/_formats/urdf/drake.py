"""Drake's constraints and springs, which it writes alike in URDF and SDFormat."""

import numpy as np

from linkwork._formats.importing.joining import join_frames
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._model.arrays import Array, rigid
from linkwork._model.forces import Spring

DRAKE_TAGS = ("drake:ball_constraint", "drake:linear_bushing_rpy", "drake:linear_spring_damper")
_BY_FREE_AXES: tuple[str, ...] = ("fixed", "revolute", "universal", "spherical")


def read_drake(model: ForeignModel, parent: XmlNode, prefix: str = "") -> None:
    """`prefix` scopes the names inside a nested model."""
    for node in parent.all("drake:ball_constraint"):
        (first, p), (second, q) = _ends(model, node, prefix)
        frames = (rigid(translation=p), rigid(translation=q))
        joint = Connection(node.get("name", "ball"), "spherical", (first, second), frames)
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
        model.drop("bushings that hold no force", " to ".join(frames))
        return
    free = np.eye(3)[_numbers(node / "drake:bushing_torque_stiffness", 3) == 0]
    joint = join_frames(model, frames, _BY_FREE_AXES[len(free)], node.location)
    joint.axes = tuple(free) if len(free) < 3 else ()
    model.assume("bushings are rigid joints, free where they have no torque stiffness", joint.name)
