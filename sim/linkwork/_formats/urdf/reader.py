"""Reading a URDF: its links, its tree of joints, mimics and drives."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import link_shapes
from linkwork._formats.importing.joining import AXES, add_mimic, add_planar, drive_only, joint_type
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, bound, set_limits
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.urdf.loops import LOOP_TAGS, read_loops
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Drive

_READ = ("link", "joint", "drake:joint", "frame", "material", "transmission", "linkwork", *LOOP_TAGS)
# What onshape-to-robot writes when it is told nothing.
_PLACEHOLDER = Drive(max_effort=1.0, max_speed=20.0)


def read_urdf(model: ForeignModel, robot: XmlNode, finder: Finder) -> None:
    _rename_twin_frames(robot)
    for link in robot.all("link"):
        shapes = link_shapes(model, finder, link, lambda part: (part / "origin").placement())
        body = ForeignLink(link.need("name"), inertial=_inertial(link / "inertial"), shapes=shapes)
        model.add_body(body, link.location)
    for frame in robot.all("frame"):
        model.frames[frame.need("name")] = (model.body(frame.need("link"), frame.location), frame.placement())
    joints = robot.all("joint", "drake:joint")
    _place_links(model, joints)
    for joint in joints:
        _read_joint(model, joint)
    for joint in joints:
        if (mimic := joint / "mimic") and joint.get("type") != "fixed":
            follower = model.joint(joint.need("name"), joint.location)
            leader = model.joint(mimic.need("joint"), mimic.location)
            add_mimic(model, follower, leader, mimic.number("multiplier", 1.0), mimic.number("offset", 0.0))
    _forget_placeholders(model)
    read_loops(model, robot)
    _read_transmissions(model, robot)
    for tag in dict.fromkeys(
        child.tag for child in robot.children if child.tag not in (*_READ, "ros2_control")
    ):
        model.drop("elements that are not read", f"<{tag}>")


def _rename_twin_frames(robot: XmlNode) -> None:
    """onshape-to-robot may name a frame after its own part, and then fixes that name to itself."""
    for link, joint in pairwise(robot.children):
        names = {link.get("name"), (joint / "parent").get("link"), (joint / "child").get("link")}
        if (link.tag, joint.get("type"), len(names)) == ("link", "fixed", 1):
            link.attributes["name"] = (joint / "child").attributes["link"] = joint.need("name")


def _inertial(node: XmlNode) -> Inertial | None:
    if not node:
        return None
    own = Inertial((node / "mass").number("value", 0.0), np.zeros(3), (node / "inertia").tensor())
    return own.moved((node / "origin").placement())


def _ends(model: ForeignModel, joint: XmlNode) -> tuple[ForeignLink, ForeignLink]:
    parent, child = (model.body((joint / end).need("link"), joint.location) for end in ("parent", "child"))
    return parent, child


def _place_links(model: ForeignModel, joints: list[XmlNode]) -> None:
    """Give each link its zero pose, and fix the root."""
    below: dict[ForeignLink, list[tuple[ForeignLink, XmlNode]]] = {}
    for joint in joints:
        parent, child = _ends(model, joint)
        below.setdefault(parent, []).append((child, joint))
    children = {child for pairs in below.values() for child, _ in pairs}
    roots = [body for body in model.bodies.values() if body not in children]
    if model.ground not in below:
        if not roots:
            raise (joints[0] if joints else XmlNode("", model.location)).error(
                "the URDF has no root link", "It needs one link that is the child of no joint."
            )
        root = next((body for body in roots if body in below), roots[0])
        model.add(Connection(f"{root.name}.root", "fixed", (model.ground, root), (np.eye(4), np.eye(4))))
    waiting = [model.ground, *roots]
    placed = set(waiting)
    for parent in waiting:
        for child, joint in below.get(parent, ()):
            if child not in placed:
                child.pose = parent.pose @ (joint / "origin").placement()
                placed.add(child)
                waiting.append(child)


def _read_joint(model: ForeignModel, node: XmlNode) -> None:
    written = node.need("type").lower()
    if written == "floating":  # it holds nothing; what is then left loose is fixed later
        return
    kind = "revolute" if written == "planar" else joint_type(written, node.location)
    axes = tuple(np.eye(3)[:2]) if kind == "universal" else ()
    if AXES.get(kind) == 1:
        axes = ((node / "axis").direction("xyz", "1 0 0"),)
    frames = ((node / "origin").placement(), np.eye(4))
    joint = Connection(node.need("name"), kind, _ends(model, node), frames, axes, location=node.location)
    if node.get("independent"):
        joint.role = "driven" if node.flag("independent") else "passive"
    if written == "planar":
        add_planar(model, joint)
        return
    model.add(joint)
    limit, dynamics = node / "limit", node / "dynamics"
    joint.damping, joint.friction = (max(dynamics.number(key, 0.0), 0.0) for key in ("damping", "friction"))
    if joint.freedoms != 1:
        return
    joint.motor = Drive(*(bound(limit.number(key, 0.0, bound=True)) for key in ("effort", "velocity")))
    if written != "continuous" and (limit.get("lower") or limit.get("upper")):
        set_limits(model, joint, *(limit.number(key, 0.0, bound=True) for key in ("lower", "upper")))
    if node / "safety_controller":
        model.drop("soft limits", joint.name)


def _forget_placeholders(model: ForeignModel) -> None:
    movable = [joint for joint in model.connections if joint.freedoms == 1]
    if len(movable) > 1 and all(joint.motor == _PLACEHOLDER for joint in movable):
        model.drop("effort 1 and velocity 20, which every joint has: they are the exporter's placeholders")
        for joint in movable:
            joint.motor = Drive()


def _read_transmissions(model: ForeignModel, robot: XmlNode) -> None:
    named = [
        (joint, transmission / "actuator")
        for transmission in robot.all("transmission")
        for joint in transmission.all("joint")
    ]
    named += [
        (joint, joint / "actuator")
        for control in robot.all("ros2_control")
        for joint in control.all("joint")
        if joint / "command_interface"
    ]
    known = {joint.name: joint for joint in model.connections if joint.freedoms == 1}
    followers = [list(relation.terms)[-1] for relation in model.relations if relation.name.endswith(".mimic")]
    driven = []
    for node, actuator in named:
        if (joint := known.get(node.get("name"))) is None:
            model.drop("transmissions of joints that are missing or fixed", node.get("name"))
        elif joint not in followers:
            driven.append(joint)
            reduction = _reduction(model, actuator, joint)
            joint.motor = replace(
                joint.motor,
                gear_ratio=abs((actuator / "drake:gear_ratio").number("value", reduction)) or 1.0,
                rotor_inertia=max((actuator / "drake:rotor_inertia").number("value", 0.0), 0.0),
            )
    if driven:
        drive_only(model, [*driven, *(joint for joint in model.connections if joint.role == "driven")])


def _reduction(model: ForeignModel, actuator: XmlNode, joint: Connection) -> float:
    try:
        return actuator.number("mechanicalReduction", 1.0)
    except InputError:  # few tools read it, so files get away with anything
        model.drop("gear ratios that are not numbers", joint.name)
        return 1.0
