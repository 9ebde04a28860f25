"""SDFormat's poses and joints, in its own files and in a URDF's <gazebo> elements."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from linkwork._formats.importing.joining import add_mimic, add_planar, joint_type
from linkwork._formats.importing.model import (
    UNLIMITED,
    Connection,
    ForeignLink,
    ForeignModel,
    Relation,
    bound,
    frames_at,
    set_limits,
)
from linkwork._formats.importing.parts import add_in_parts, parts_of
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.urdf.drake import drake_rotor
from linkwork._model.arrays import Array, from_xyz_rpy, rigid
from linkwork._model.joints import JOINT_TYPES, PIN
from linkwork._model.mechanism import Drive

# From a frame's name, and the element that names it, to the body that it is on and its pose in the world.
Locate = Callable[[str, XmlNode], tuple[ForeignLink, Array]]


def pose_of(parent: XmlNode) -> Array:
    pose = parent / "pose"
    if pose.choice("rotation_format", ("euler_rpy", "quat_xyzw"), "euler_rpy") == "quat_xyzw":
        values = pose.numbers("", "0 0 0 0 0 0 1")
        return rigid(pose.quaternion(np.roll(values[3:], 1)), values[:3])
    values = pose.numbers("", "0 0 0 0 0 0")
    return from_xyz_rpy(values[:3], np.radians(values[3:]) if pose.flag("degrees") else values[3:])


def read_joints(
    model: ForeignModel,
    joints: Sequence[tuple[XmlNode, Array]],
    locate: Locate,
    prefix: str = "",
    closing: bool = False,
    axes_in_model: bool = False,
) -> None:
    """Each joint comes with its pose in the world. Up to version 1.4, axes are in the model's frame."""

    def axis(node: XmlNode, tag: str, pose: Array) -> Array:
        """In the joint's frame."""
        written = (node / tag).direction("xyz", "0 0 1")
        in_model = (node / tag).flag("use_parent_model_frame", axes_in_model)
        frame = (node / tag / "xyz").get("expressed_in", "__model__" if in_model else "")
        return pose[:3, :3].T @ locate(frame, node)[1][:3, :3] @ written if frame else written

    def ends(node: XmlNode) -> tuple[ForeignLink, ForeignLink]:
        parent, child = (node.get(f"drake:{end}") or node.need(end) for end in ("parent", "child"))
        return locate(parent, node)[0], locate(child, node)[0]

    for node, pose in joints:
        written, name = node.need("type"), prefix + node.need("name")
        if written == "gearbox":
            continue
        kind = PIN if written in ("screw", "planar") else joint_type(written, node.location)
        axes = tuple(axis(node, tag, pose) for tag in ("axis", "axis2")[: JOINT_TYPES[kind].axes])
        joint = Connection(name, kind, ends(node), frames_at(ends(node), pose), axes, location=node.location)
        joint.closing = closing
        if len(axes) == 2:
            _add_pair(model, joint, node)
            continue
        _read_axis(model, joint, node / "axis", limited=written != "continuous")
        if joint.freedoms == 1:
            joint.motor = drake_rotor(joint.motor, node, "")
        if written == "planar":
            add_planar(model, joint)
        elif written == "screw":
            _add_screw(model, joint, node)
        else:
            model.add(joint)
    for node, pose in joints:
        if node.get("type") == "gearbox":
            reference = locate(node.need("gearbox_reference_body"), node)[0]
            axes = tuple(pose[:3, :3] @ axis(node, tag, pose) for tag in ("axis", "axis2"))
            _add_gearbox(model, node, reference, ends(node), axes)
        elif mimic := node / "axis" / "mimic" or node / "drake:mimic":
            follower = model.joint(prefix + node.need("name"), node.location)
            leader = model.joint(prefix + mimic.need("joint"), mimic.location)
            ratio = mimic.number("multiplier", 1.0)
            offset = mimic.number("offset", 0.0) - ratio * mimic.number("reference", 0.0)
            add_mimic(model, follower, leader, ratio, offset)


def _read_axis(model: ForeignModel, joint: Connection, axis: XmlNode, limited: bool) -> None:
    limit, dynamics = axis / "limit", axis / "dynamics"
    axis.accept("xyz", "use_parent_model_frame")
    (axis / "xyz").accept("expressed_in")
    joint.damping, joint.friction = dynamics.amount("damping"), dynamics.amount("friction")
    joint.stiffness, joint.rest = (
        dynamics.amount("spring_stiffness"),
        dynamics.number("spring_reference", 0.0),
    )
    if joint.stiffness and joint.is_ball:
        model.drop("the springs in balls", joint.name)
    low, high = limit.number("lower", -np.inf, bound=True), limit.number("upper", np.inf, bound=True)
    effort, speed = (limit.number(key, -1.0, bound=True) for key in ("effort", "velocity"))
    if joint.freedoms != 1:
        if joint.freedoms and min(-low, high) < UNLIMITED:
            model.drop("limits of joints with several freedoms", joint.name)
        return
    if limited:
        set_limits(model, joint, low, high)
    joint.motor = Drive(bound(effort), bound(speed))
    if effort == 0:  # Drake's way to say that there is no motor
        joint.role = "passive"


def _add_pair(model: ForeignModel, joint: Connection, node: XmlNode) -> None:
    """A joint with two axes is held in parts if they have numbers of their own."""
    first, second = pins = parts_of(joint)
    for pin, tag in zip(pins, ("axis", "axis2"), strict=True):
        _read_axis(model, pin, node / tag, limited=True)
        pin.role = "passive"
    alike = (first.damping, first.friction) == (second.damping, second.friction)
    if alike and not any(pin.limits or pin.stiffness or pin.motor != Drive() for pin in pins):
        model.add(replace(joint, damping=first.damping, friction=first.friction))
    else:
        add_in_parts(model, joint, pins)


def _add_screw(model: ForeignModel, turn: Connection, node: XmlNode) -> None:
    """What its axis says is of its turn. The older `thread_pitch` is in rad/m, and left-handed."""
    if node.get("screw_thread_pitch"):
        node.accept("thread_pitch")
        lead = node.number("screw_thread_pitch") / (2 * np.pi)
    else:
        lead = -1 / (node.number("thread_pitch", 1.0) or np.inf)
    if not lead:
        model.add(turn)
        return
    screw = Connection(turn.name, "screw", turn.bodies, turn.frames, turn.axes, role="passive")
    slide = parts_of(screw)[0]
    add_in_parts(model, screw, [slide, turn])
    add_mimic(model, slide, turn, lead, 0.0)


def _add_gearbox(
    model: ForeignModel,
    node: XmlNode,
    reference: ForeignLink,
    wheels: Sequence[ForeignLink],
    axes: Sequence[Array],
) -> None:
    """The child turns by −ratio × the parent's turn, each about its axis and against the reference body."""
    terms = {}
    for wheel, axis, factor in zip(wheels, axes, (node.number("gearbox_ratio", 1.0), 1.0), strict=True):
        pins = [joint for joint in model.at(wheel) if joint.is_hinge and reference in joint.bodies]
        if not pins or wheel is reference:
            problem = (
                f"the gearbox '{node.get('name')}' needs a pin between '{wheel.name}' and '{reference.name}'"
            )
            raise node.error(problem, "Name the link that carries both wheels as gearbox_reference_body.")
        pin = pins[0]
        along = (pin.bodies[0].pose @ pin.frames[0])[:3, :3] @ pin.axes[0] @ axis
        terms[pin] = factor * (1.0 if (along > 0) == (pin.bodies[1] is wheel) else -1.0)
    model.relations.append(Relation(node.need("name"), terms))
