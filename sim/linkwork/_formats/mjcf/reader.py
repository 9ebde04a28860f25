"""Reading an MJCF model: its tree of bodies and joints."""

from collections.abc import Iterator

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.joining import joint_type
from linkwork._formats.importing.model import (
    Connection,
    ForeignLink,
    ForeignModel,
    frames_at,
    set_limits,
    unused,
)
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.constraints import EqualityReader
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.mjcf.geoms import Geoms
from linkwork._model.arrays import Array, rigid
from linkwork._model.mechanism import Drive

_GENERATORS = ("replicate", "attach", "composite", "flexcomp")
_LEFT_OUT = ("sensor", "contact", "keyframe", "deformable", "extension")


def read_mjcf(model: ForeignModel, root: XmlNode, finder: Finder) -> None:
    document = MjcfDocument(root, finder.folder, model.sources)
    model.gravity = document.merged("option").numbers("gravity", "0 0 -9.81")
    geoms = Geoms(model, document, finder)
    waiting = [(document.merged("worldbody"), model.ground, "main")]
    while waiting:
        node, body, inherited = waiting.pop()
        contents = list(_contents(document, node, np.eye(4), inherited))
        shapes = [
            (document.complete(each, kind), frame) for each, frame, kind in contents if each.tag == "geom"
        ]
        geoms.fill(body, node / "inertial", shapes)
        below = []
        for child, frame, kind in contents:
            if child.tag == "site" and child.get("name"):
                place = frame @ document.placement(document.complete(child, kind))
                model.frames[child.get("name")], body.marks[child.get("name")] = (body, place), place[:3, 3]
            elif child.tag == "body":
                name = child.get("name") or unused("body", model.bodies)
                inner = model.add_body(
                    ForeignLink(name, body.pose @ frame @ document.placement(child)), child.location
                )
                _read_joints(model, document, child, (body, inner), child.get("childclass", kind))
                below.append((child, inner, child.get("childclass", kind)))
        waiting += below[::-1]
    _scale_masses(model, document.compiler.number("settotalmass", -1.0))
    EqualityReader(model, document).read()
    for section in root.all(*_LEFT_OUT):
        model.drop("elements that are not read", f"<{section.tag}>")


def _contents(
    document: MjcfDocument, node: XmlNode, frame: Array, inherited: str
) -> Iterator[tuple[XmlNode, Array, str]]:
    """A body's elements, each with the frame and the default class that <frame> elements give it."""
    for child in node.children:
        if child.tag in _GENERATORS:
            raise child.error(
                f"<{child.tag}> is not read", "Load the model in MuJoCo and save it as XML first."
            )
        if child.tag == "frame":
            inner = frame @ document.placement(child)
            yield from _contents(document, child, inner, child.get("childclass", inherited))
        else:
            yield child, frame, inherited


def _read_joints(
    model: ForeignModel,
    document: MjcfDocument,
    node: XmlNode,
    ends: tuple[ForeignLink, ForeignLink],
    inherited: str,
) -> None:
    """Several joints in one body act one after the other, so spacers go between them."""
    parent, body = ends
    contents = list(_contents(document, node, np.eye(4), inherited))
    joints = [(document.complete(each, kind), frame) for each, frame, kind in contents if each.tag == "joint"]
    freedoms = sum({"free": 6, "ball": 3}.get(joint.get("type"), 1) for joint, _ in joints)
    if node / "freejoint" or freedoms >= 6:  # nothing holds it; what is then left loose is fixed later
        return
    if not joints:
        name = unused(f"{body.name}.fixed", [joint.name for joint in model.connections])
        model.add(Connection(name, "fixed", ends, frames_at(ends, body.pose)))
    for index, (each, frame) in enumerate(joints, start=1):
        name = each.get("name") or unused(body.name, [joint.name for joint in model.connections])
        child = body if index == len(joints) else model.spacer(name, body.pose)
        kind = joint_type(each.get("type", "hinge"), each.location)
        frames = frames_at(
            (parent, child), body.pose @ frame @ rigid(translation=each.numbers("pos", "0 0 0"))
        )
        axes = () if kind == "spherical" else (each.direction("axis", "0 0 1"),)
        joint = model.add(Connection(name, kind, (parent, child), frames, axes, location=each.location))
        _describe(model, document, joint, each)
        parent = child


def _describe(model: ForeignModel, document: MjcfDocument, joint: Connection, node: XmlNode) -> None:
    scale = 1.0 if joint.type == "prismatic" else document.radians
    joint.damping, joint.friction = (
        node.numbers(key, "0", count=0)[0] for key in ("damping", "frictionloss")
    )
    if node.numbers("stiffness", "0", count=0).any() or node.get("springdamper"):
        model.drop("the springs in joints", joint.name)
    limited = document.is_limited(node, "limited", "range")
    if joint.freedoms != 1:
        if limited:
            model.drop("limits of joints with several freedoms", joint.name)
        return
    joint.zero = scale * node.number("ref", 0.0)
    if limited:
        set_limits(model, joint, *(scale * node.numbers("range", "0 0", bound=True)))
    effort = np.inf
    if document.is_limited(node, "actuatorfrclimited", "actuatorfrcrange"):
        effort = float(np.abs(node.numbers("actuatorfrcrange", "0 0", bound=True)).max()) or np.inf
    joint.motor = Drive(max_effort=effort, rotor_inertia=node.number("armature", 0.0))


def _scale_masses(model: ForeignModel, total: float) -> None:
    present = sum(body.mass for body in model.bodies.values())
    for body in model.bodies.values() if total > 0 and present > 0 else ():
        if own := body.inertial:
            body.inertial = Inertial(own.mass * total / present, own.com, own.inertia * total / present)
