"""Reading an MJCF model: its tree of bodies and joints."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.joining import joint_type
from linkwork._formats.importing.model import (
    WELD,
    Connection,
    ForeignLink,
    ForeignModel,
    frames_at,
    set_limits,
    unused,
)
from linkwork._formats.importing.unread import CONTACT, CONTROL, SHOWN, SOLVER, Vocabulary
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.actuators import most_effort, read_actuators
from linkwork._formats.mjcf.constraints import read_equalities
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.mjcf.geoms import Geoms, stated_inertial
from linkwork._formats.mjcf.inertias import apply_compiler_rules
from linkwork._formats.mjcf.replicating import write_out_replicas
from linkwork._formats.mjcf.springdampers import add_springdampers
from linkwork._formats.mjcf.tendons import Tendons, add_resistance
from linkwork._model.arrays import Array, inverse, rigid
from linkwork._model.mechanism import Drive

MJCF_WORDS = Vocabulary(
    silent="""rgba geom/material site/material spatial/material mesh/material group user site/size site/type
        width castshadow texturedir autolimits usethread fusestatic discardvisual saveinertial content_type
        smoothnormal normal texcoord facetexcoord fluidshape fluidcoef simple align alignfree pair/class""",
    neutral={
        "0": """stiffness damping armature frictionloss option/density viscosity wind margin mocap fitaabb
            actuatorgravcomp springdamper delay adhesion surfacevel""",
        "none": "dyntype",
    },
    harmless={
        SHOWN: """visual statistic material texture skin light camera sensor keyframe custom custom/text
            numeric tuple magnetic lengthrange""",
        SOLVER: """size timestep integrator solver iterations tolerance ls_iterations ls_tolerance jacobian
            solref solimp solreflimit solimplimit solreffriction solimpfriction apirate sleep sleep_tolerance
            warmstart refsafe flag/sensor sensornoise energy fwdinv invdiscrete eulerdamp autoreset island""",
        CONTACT: """friction condim priority solmix gap geom/margin pair/margin geom/solref geom/solimp cone
            impratio noslip_iterations noslip_tolerance ccd_iterations ccd_tolerance mpr_iterations
            mpr_tolerance o_margin o_solref o_solimp o_friction override flag/contact filterparent midphase
            multiccd nativeccd convexhull maxhullvert hfield default/pair option/collision""",
        CONTROL: "imax slewmax posrange velrange ffrange",
    },
)
_GENERATORS = ("attach", "composite", "flexcomp")
_IN_A_BODY = ("body", "frame", "inertial", "joint", "freejoint", "geom", "site", *_GENERATORS)


class _Placed(NamedTuple):
    """An element of a body, with the frame and the default class that <frame> elements give it."""

    node: XmlNode
    frame: Array
    inherited: str


def read_mjcf(model: ForeignModel, root: XmlNode, finder: Finder) -> None:
    document = MjcfDocument(model, root, finder.folder)
    write_out_replicas(document)
    model.gravity = document.option.numbers("gravity", "0 0 -9.81") * document.enables("gravity") + 0.0
    geoms, world = Geoms(model, document, finder), document.section("worldbody")
    _read_body(model, document, geoms, model.ground, list(_contents(document, world, np.eye(4), "main")))
    apply_compiler_rules(model, document.compiler)
    geoms.finish()
    tendons = Tendons(model, document)
    read_equalities(model, document, tendons)
    tendons.read()
    read_actuators(model, document, tendons)
    add_springdampers(model, document)
    document.enables("damper", "spring", "passive", "frictionloss")  # there may be none to turn off
    for default in document.defaults:
        if default.attributes.keys() - default.read:
            model.omit("defaults that no element takes", node=default)


def _contents(document: MjcfDocument, node: XmlNode, frame: Array, inherited: str) -> Iterator[_Placed]:
    for child in node.all(*_IN_A_BODY):
        if child.tag in _GENERATORS:
            mend = "Load the model in MuJoCo and save it as XML first."
            raise child.error(f"<{child.tag}> is not read", mend)
        if child.tag == "frame":
            kind = child.get("childclass", child.get("class", inherited))
            yield from _contents(document, child, frame @ document.placement(child), kind)
        else:
            takes_defaults = child.tag in ("joint", "geom", "site")
            yield _Placed(document.complete(child, inherited) if takes_defaults else child, frame, inherited)


def _read_body(
    model: ForeignModel, document: MjcfDocument, geoms: Geoms, body: ForeignLink, contents: list[_Placed]
) -> None:
    stated = (
        stated_inertial(document, node).moved(frame) for node, frame, _ in contents if node.tag == "inertial"
    )
    geoms.fill(body, next(stated, None), [(node, frame) for node, frame, _ in contents if node.tag == "geom"])
    below = []
    for node, frame, inherited in contents:
        if node.tag == "site":
            place = frame @ document.placement(node)
            if name := node.get("name"):
                model.frames[name], body.marks[name] = (body, place), place[:3, 3]
        elif node.tag == "body":
            place, name = document.placement(node), node.get("name") or unused("body", model.bodies)
            child = model.add_body(ForeignLink(name, body.pose @ frame @ place), node.location)
            compensated = document.enables("spring", "passive") or document.enables("damper", "passive")
            child.weight -= node.number("gravcomp", 0.0) * compensated
            inside = list(_contents(document, node, np.eye(4), node.get("childclass", inherited)))
            _read_joints(model, document, inside, (body, child))
            below.append((child, inside, place))
    for child, inside, place in below:
        model.numbered.append(child)
        _read_body(model, document, geoms, child, inside)
        if document.compiler.has("boundmass") or document.compiler.has("boundinertia"):
            # MuJoCo takes an empty body's place in its parent for that of the mass in the body.
            child.inertial = child.inertial or Inertial(0.0, place[:3, 3], np.zeros((3, 3)))


def _read_joints(
    model: ForeignModel,
    document: MjcfDocument,
    contents: list[_Placed],
    ends: tuple[ForeignLink, ForeignLink],
) -> None:
    """Several joints in one body act one after the other, so spacers go between them."""
    parent, body = ends
    document.relaxed[body] = document.relaxed[parent] @ inverse(parent.pose) @ body.pose
    joints = [(node, frame) for node, frame, _ in contents if node.tag in ("joint", "freejoint")]
    if _is_free(document, [node for node, _ in joints]):  # what is then left loose is set free later
        for node, _ in joints:
            node.accept("type", "pos", "axis", "limited", "ref")
            document.free_joints.add(node.get("name"))
        return
    if not joints:
        name = unused(f"{body.name}.fixed", [joint.name for joint in model.connections])
        model.add(Connection(name, WELD, ends, frames_at(ends, body.pose)))
    for index, (node, frame) in enumerate(joints, start=1):
        name = node.get("name") or unused(body.name, [joint.name for joint in model.connections])
        child = body if index == len(joints) else model.spacer(name, body.pose)
        kind = joint_type(node.get("type", "hinge"), node.location)
        place = body.pose @ frame @ rigid(translation=node.numbers("pos", "0 0 0"))
        joint = Connection(
            name, kind, (parent, child), frames_at((parent, child), place), location=node.location
        )
        joint.axes = () if joint.is_ball else (node.direction("axis", "0 0 1"),)
        _describe(model, document, model.add(joint), node)
        parent = child


def _is_free(document: MjcfDocument, joints: list[XmlNode]) -> bool:
    """Six freedoms hold nothing, unless something else in the file acts on them."""
    kinds = ["free" if node.tag == "freejoint" else node.get("type") for node in joints]
    if "free" in kinds or len(kinds) + 2 * kinds.count("ball") < 6:
        return "free" in kinds
    keys = ("joint", "jointinparent", "joint1", "joint2")
    used = {node.attributes.get(key) for node in document.root.walk() for key in keys}
    return not any(node.get("name") in used for node in joints)


def _describe(model: ForeignModel, document: MjcfDocument, joint: Connection, node: XmlNode) -> None:
    scale = 1.0 if joint.slides else document.radians
    limits = document.range(node, "limited", "range")
    limits = limits if document.enables("limit", "constraint") else None
    efforts = document.range(node, "actuatorfrclimited", "actuatorfrcrange")
    joint.motor = Drive(max_effort=most_effort(model, efforts, joint.name))
    add_resistance(document, joint, node, 1.0)
    node.accept("springref", "axis", "ref")
    parent, child = joint.bodies
    timing, sprung = node.numbers("springdamper", "0", count=0), document.enables("spring", "passive")
    end = joint.frames[0]
    if joint.freedoms == 1:
        joint.zero, document.springrefs[joint] = (scale * node.number(x, 0.0) for x in ("ref", "springref"))
        end = joint.carried(document.springrefs[joint])
        joint.add_spring(node.amount("stiffness") * sprung, document.springrefs[joint])
        if len(timing) == 2 and timing.min() > 0:  # it takes the place of both
            document.springdampers[joint], joint.stiffness, joint.damping = timing, 0.0, 0.0
        elif timing.any():
            node.reject("springdamper")
    elif (node.numbers("stiffness", "0", count=0).any() and sprung) or timing.any():
        model.drop("the springs in balls", joint.name)
    document.relaxed[child] = document.relaxed[parent] @ end @ inverse(joint.frames[1])
    if limits is not None and joint.freedoms == 1:
        set_limits(model, joint, *(scale * limits))
    elif limits is not None:
        model.drop("limits of joints with several freedoms", joint.name)
