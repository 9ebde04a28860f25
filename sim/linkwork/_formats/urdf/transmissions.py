"""The drives of a URDF: its <transmission> and <ros2_control> elements."""

from dataclasses import replace

from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import Connection, ForeignModel
from linkwork._formats.importing.relations import add_shaft
from linkwork._formats.importing.unread import CONTROL
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.urdf.drake import drake_rotor
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Drive


def read_transmissions(model: ForeignModel, robot: XmlNode) -> None:
    controls = robot.all("ros2_control")
    named = [node for control in controls for node in control.all("joint") if node.has("command_interface")]
    driven = [_drivable(model, node) for node in named]
    for control in controls:
        model.omit(CONTROL, control.get("name", "<ros2_control>"), node=control)
    for parent in (robot, *controls):
        driven += [joint for each in parent.all("transmission") for joint in _read_transmission(model, each)]
    # The joints of a differential are moved by its motors, though a controller may name them.
    sums = [list(x.terms) for x in model.relations if any(k.bodies[1] in model.shafts for k in x.terms)]
    moved = {joint for terms in sums for joint in terms[:-1]}
    if any(driven):
        drive_only(
            model, [x for x in model.connections if (x.role == "driven" or x in driven) and x not in moved]
        )


def _read_transmission(model: ForeignModel, transmission: XmlNode) -> list[Connection]:
    kind = (transmission / "type").get("", transmission.get("type") or transmission.get("plugin"))
    nodes, actuators = transmission.all("joint"), transmission.all("actuator")
    name = transmission.get("name") or kind
    if "differential" in kind.lower() and (motors := _read_differential(model, nodes, actuators, name)):
        return motors
    if len(nodes) != 1 or (kind and "simple" not in kind.lower()):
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


def _read_differential(
    model: ForeignModel, nodes: list[XmlNode], actuators: list[XmlNode], name: str
) -> list[Connection]:
    """One motor turns by the sum of the two joints and one by their difference, through all reductions."""
    nodes, actuators = (sorted(each, key=lambda node: node.get("role")) for each in (nodes, actuators))
    joints = [joint for node in nodes if (joint := _drivable(model, node))]
    if not len(nodes) == len({*joints}) == len(actuators) == 2:
        return []
    for node in (*nodes, *actuators):
        node.accept("offset")  # an encoder's
    first, second = (_reduction(model, node, name) or 1.0 for node in nodes)
    gears, motors = [_reduction(model, node, name) or 1.0 for node in actuators], []
    for actuator, gear, sense in zip(actuators, gears, (1, -1), strict=True):
        terms = {joints[0]: gear * first, joints[1]: sense * gear * second}
        motors.append(add_shaft(model, actuator.get("name", name), terms))
        effort = min(joint.motor.max_effort / abs(2 * factor) for joint, factor in terms.items())
        speed = min(joint.motor.max_speed * abs(factor) for joint, factor in terms.items())
        motors[-1].motor = drake_rotor(Drive(effort, speed), actuator, "value")
    if any(joint.motor != Drive() for joint in joints):
        model.assume(
            "a differential's motors get the effort and speed that neither joint's limit forbids", name
        )
    return motors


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
