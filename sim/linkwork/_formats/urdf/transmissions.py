"""The drives of a URDF: its <transmission> and <ros2_control> elements."""

from dataclasses import replace

from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import Connection, ForeignModel
from linkwork._formats.importing.unread import CONTROL
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.urdf.drake import drake_rotor
from linkwork._model.errors import InputError


def read_transmissions(model: ForeignModel, robot: XmlNode) -> None:
    controls = robot.all("ros2_control")
    named = [node for control in controls for node in control.all("joint") if node.has("command_interface")]
    driven = [_drivable(model, node) for node in named]
    for control in controls:
        model.omit(CONTROL, control.get("name", "<ros2_control>"), node=control)
    for parent in (robot, *controls):
        driven += [joint for each in parent.all("transmission") for joint in _read_transmission(model, each)]
    if any(driven):
        drive_only(model, [joint for joint in model.connections if joint.role == "driven" or joint in driven])


def _read_transmission(model: ForeignModel, transmission: XmlNode) -> list[Connection]:
    kind = (transmission / "type").get("", transmission.get("type") or transmission.get("plugin"))
    nodes, actuators = transmission.all("joint"), transmission.all("actuator")
    name = transmission.get("name") or kind
    if len(nodes) > 1:
        model.drop("differentials: each motor drives one of its joints alone", name, node=transmission)
    elif len(nodes) != 1 or (kind and "simple" not in kind.lower()):
        model.drop("the laws of transmissions that are not simple gears", name, node=transmission)
    driven = []
    for index, node in enumerate(nodes):
        actuator = actuators[min(index, len(actuators) - 1)] if actuators else transmission / "actuator"
        ratio = 1.0
        for part in (transmission, node, actuator):
            part.accept("role", "offset")  # an encoder's
            ratio *= _reduction(model, part, name)
        if joint := _drivable(model, node):
            joint.motor = drake_rotor(replace(joint.motor, gear_ratio=ratio), actuator, "value")
            driven.append(joint)
    return driven


def _drivable(model: ForeignModel, node: XmlNode) -> Connection | None:
    """A joint that mimics another is moved by that one's motor."""
    known = {joint.name: joint for joint in model.connections if joint.freedoms == 1}
    followers = [list(relation.terms)[-1] for relation in model.relations if relation.name.endswith(".mimic")]
    if (joint := known.get(node.get("name"))) is None:
        model.omit("transmissions of joints that are missing or fixed", node.get("name"))
    return None if joint in followers else joint


def _reduction(model: ForeignModel, node: XmlNode, name: str) -> float:
    try:
        return node.number("mechanicalReduction", node.number("mechanical_reduction", 1.0))
    except InputError:  # few tools read it, so files get away with anything
        model.omit("gear ratios that are not numbers", name)
        return 1.0
