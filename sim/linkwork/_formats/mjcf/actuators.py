"""MJCF's actuators, as drives."""

from dataclasses import replace

import numpy as np

from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import Connection, ForeignModel, bound
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import ACTUATORS, MjcfDocument
from linkwork._formats.mjcf.tendons import Gearing, Tendons, add_resistance
from linkwork._model.arrays import Array

_SERVO = ("kp", "kv", "ki", "dampratio", "timeconst", "inheritrange", "actrange", "actlimited", "actearly")


def read_actuators(model: ForeignModel, document: MjcfDocument, tendons: Tendons) -> None:
    """The efforts of several on one joint add up."""
    efforts: dict[Connection, float] = {}
    idle_groups = document.option.numbers("actuatorgroupdisable", "-1", count=0)
    enabled, clamped = document.enables("actuation"), document.enables("clampctrl")
    for node in map(document.complete, document.section("actuator").all(*ACTUATORS)):
        name = node.get("name") or node.get("joint") or node.get("tendon") or node.tag
        geared, most = _transmission(model, document, tendons, node)
        if not geared or node.tag == "damper":
            model.drop("actuators that are dampers, or are not on a pin or a slide", name, node=node)
            continue
        gear = node.numbers("gear", "1", count=0)[0]  # the other five are for balls and sites
        force = min(_most_force(model, document, node, name, clamped), most)
        joint, gain = geared.joint, gear * geared.gain
        add_resistance(document, joint, node, gain)
        if node.number("group", 0) in idle_groups or not enabled:
            model.omit("actuators that are turned off", name)
            continue
        efforts[joint] = efforts.get(joint, 0.0) + (abs(gain) * force if gain else 0.0)
    for shaft, terms in tendons.summed():
        for joint in (joint for joint in terms if shaft in efforts and joint.motor.max_effort < np.inf):
            model.drop("the `actuatorfrcrange` of joints, for motors that pull on several", joint.name)
    for joint in efforts:
        joint.motor = replace(
            joint.motor, max_effort=float(min(joint.motor.max_effort, bound(efforts[joint])))
        )
    if efforts:
        drive_only(model, list(efforts))


def most_effort(model: ForeignModel, bounds: Array | None, name: str) -> float:
    """A drive is as strong one way as the other."""
    if bounds is None:
        return np.inf
    if not np.isclose(-bounds[0], bounds[1], rtol=1e-3, atol=0):
        model.drop("the weaker side of lopsided ranges of effort", name)
    return bound(float(np.abs(bounds).max()))


def _transmission(
    model: ForeignModel, document: MjcfDocument, tendons: Tendons, node: XmlNode
) -> tuple[Gearing | None, float]:
    """What the actuator pulls on, and the most force that this takes."""
    if name := node.get("tendon"):
        tendon = tendons.named(name, node)
        bounds = document.range(tendon, "actuatorfrclimited", "actuatorfrcrange")
        return tendons.joint_for(tendon), most_effort(model, bounds, name)
    name = node.get("joint") or node.get("jointinparent")
    if not name or name in document.free_joints:
        return None, np.inf
    joint = model.joint(name, node.location)
    return Gearing(joint, 1.0, 0.0) if joint.freedoms == 1 else None, np.inf


def _most_force(
    model: ForeignModel, document: MjcfDocument, node: XmlNode, name: str, clamped: bool
) -> float:
    """Its force is gain × control + bias. A bias that goes with position or speed makes it a servo."""
    forces, controls = (document.range(node, f"{kind}limited", f"{kind}range") for kind in ("force", "ctrl"))
    gain, bias = node.numbers("gainprm", "1", count=0)[0], node.numbers("biasprm", "0", count=0)
    laws = node.get("gaintype", "fixed"), node.get("biastype", "none")
    if laws == ("fixed", "affine") and (node.tag != "general" or bias[1:].any() or node.has("kp")):
        model.omit("the gains of servos, since a study sets its own controller", name)
        node.accept(*_SERVO, "dyntype", "dynprm")
    elif laws[0] != "fixed" or laws[1] not in ("none", "affine") or (laws[1] == "affine" and bias[0]):
        model.drop("the force laws of actuators that are no plain motors or servos", name)
    elif controls is not None and clamped:
        given = np.sort(gain * controls)
        forces = given if forces is None else np.clip(given, *forces)
    if node.tag == "motor":
        node.accept(*_SERVO, "dynprm")  # from a class that servos share
    return most_effort(model, forces, name)
