"""Reading what `build` adds to a file. The file's own tags decide wherever both say something."""

from dataclasses import fields, replace
from typing import Literal

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.model import ForeignLink, ForeignModel, Relation, unused
from linkwork._formats.importing.relations import tied_to
from linkwork._formats.importing.xml_tree import XmlNode, parse_xml
from linkwork._model.arrays import inverse, move_point, rigid
from linkwork._model.forces import Spring
from linkwork._model.mechanism import GROUND, Geometry
from linkwork._model.units import Units

# For whoever reads the file, or for a format that has no tags for them.
_SAID_TWICE = dict.fromkeys(("rotor", "spacer", "twin"), ("body", "of")) | {
    "added": ("mass", "inertia"),  # to a rotor, which is taken out
    "spring": ("first", "second", "stiffness", "damping", "rest_length"),
}


def find_extension(root: XmlNode) -> XmlNode:
    """False if another tool wrote the file."""
    for text in root.peek("custom").children:
        if (text.tag, text.attributes.get("name")) == ("text", "linkwork"):
            text.visited = root.peek("custom").visited = True
            return parse_xml(text.get("data"), f"{text.location} (its data)")
    return root / "linkwork" or root.peek("model") / "linkwork:linkwork"


def restore_helpers(model: ForeignModel, extension: XmlNode) -> None:
    """Take out what was added for other tools' sake, and mark the rest to be kept."""
    joints = {joint.name: joint for joint in model.connections}
    model.apart.clear()  # contact is off only for the sake of convex hulls
    for node in extension.walk():
        node.accept(*_SAID_TWICE.get(node.tag, ()))
    extension.all("twin")
    for node in extension.all("gear"):
        leader, follower = (model.joint(node.need(key), node.location) for key in ("leader", "follower"))
        model.relations.append(Relation(follower.name, {leader: -node.number("ratio"), follower: 1.0}))
    for node, body in _bodies(model, extension, "rotor"):
        gone = model.at(body)
        model.relations = [each for each in model.relations if not any(joint in each.terms for joint in gone)]
        model.connections = [joint for joint in model.connections if joint not in gone]
        del model.bodies[node.need("body")]
    for node, body in _bodies(model, extension, "added"):
        _take_back(body, node)
    for _, body in _bodies(model, extension, "spacer"):
        body.inertial = None
    for node, body in _bodies(model, extension, "link"):
        body.keep, body.layer = node.need("name") != GROUND, int(node.number("layer", 0)) or None
    for node in extension.all("joint"):
        for part in filter(None, (joints.get(part.need("name")) for part in node.all("part"))):
            part.name, part.point = node.need("name"), node.need("at")
            part.role = "passive" if part.role == "unknown" else part.role
    for node in extension.all("drive"):
        for joint in [joint for joint in model.connections if joint.name == node.need("joint")]:
            data = {key: node.number(key) for key in node.attributes.keys() & vars(joint.motor).keys()}
            joint.role, joint.motor = "driven", replace(joint.motor, **data)


def restore_names(model: ForeignModel, extension: XmlNode) -> None:
    """Names, order, senses and zeros, once the helpers are merged away."""
    model.assumed = {remark: names for remark, names in model.assumed.items() if not _is_undoing(remark)}
    model.description = extension.get("description")
    model.gravity = extension.numbers("gravity", "0 0 -9.81") if extension.get("gravity") else model.gravity
    if units := extension / "units":
        model.units = Units(
            units.need("length"), units.number("metres"), units.need("angle"), units.number("radians")
        )
    sizes = extension / "geometry"
    model.geometry = Geometry(**{f.name: sizes.number(f.name) for f in fields(Geometry) if sizes.get(f.name)})
    _restore_links(model, extension)
    _restore_joints(model, extension)
    _restore_couplings(model, extension)
    for node in extension.all("spring"):
        if all(spring.name != node.need("name") for spring in model.springs):
            ends, length = (node.need("first"), node.need("second")), node.number("rest_length")
            if not set(ends) <= {
                mark for body in (model.ground, *model.bodies.values()) for mark in body.marks
            }:
                raise node.error(f"the spring '{node.get('name')}' ends at a point that no link has")
            model.springs.append(
                Spring(node.need("name"), ends, node.number("stiffness"), node.number("damping"), length)
            )
    output = extension.get("output")
    model.output = output if any(joint.name == output for joint in model.connections) else None


def _is_undoing(remark: str) -> bool:
    return any(words in remark for words in ("were merged", "are the ground", "are one hinge"))


def _bodies(model: ForeignModel, extension: XmlNode, tag: str) -> list[tuple[XmlNode, ForeignLink]]:
    """Those that the user has not since taken out of the file."""
    return [
        (node, model.bodies[node.get("body")])
        for node in extension.all(tag)
        if node.get("body") in model.bodies
    ]


def _take_back(body: ForeignLink, added: XmlNode) -> None:
    lowered = rigid(translation=np.array([0.0, 0.0, -added.number("height", 0.0)]))
    body.shapes = [shape.moved(lowered) for shape in body.shapes]
    if own := body.inertial:
        mass = max(own.mass - added.number("mass", 0.0), 0.0)
        body.inertial = Inertial(mass, own.com, own.inertia - added.number("inertia", 0.0) * np.eye(3)).moved(
            lowered
        )


def _restore_links(model: ForeignModel, extension: XmlNode) -> None:
    bodies = {GROUND: model.ground} | model.bodies
    places = {}
    for node in extension.all("point"):
        if carrier := bodies.get(node.need("body")):
            places[node.need("name")] = (carrier, move_point(carrier.pose, node.numbers("xyz", count=3)))
    model.point_order, model.ground.keep = list(places), True
    links = [
        (node, bodies[node.need("body")]) for node in extension.all("link") if node.need("body") in bodies
    ]
    for node, body in links:
        listed = [each.need("point") for each in node.all("has")]
        extra = {name: place for name, place in body.marks.items() if name not in places}
        body.name = GROUND if body is model.ground else node.need("name")
        body.marks = {
            name: move_point(inverse(body.pose), places[name][1]) for name in listed if name in places
        } | extra
    at_joints = {joint.point for joint in model.connections}
    for name, (carrier, place) in places.items():
        if name not in at_joints:
            carrier.marks.setdefault(name, move_point(inverse(carrier.pose), place))
    ordered = [*(body for _, body in links if body is not model.ground), *model.bodies.values()]
    model.bodies = {}
    for body in dict.fromkeys(ordered):
        body.name = unused(body.name, model.bodies)
        model.bodies[body.name] = body


def _restore_joints(model: ForeignModel, extension: XmlNode) -> None:
    nodes = {node.need("name"): node for node in extension.all("joint")}
    places = {name: index for index, name in enumerate(nodes)}
    model.connections.sort(key=lambda joint: places.get(joint.name, len(places)))
    for joint in model.connections:
        if not (node := nodes.get(joint.name)):
            continue
        if joint.bodies[1].name == node.get("first"):
            joint.reverse()
        shift = node.number("value", 0.0) - joint.zero
        joint.zero += shift
        joint.limits = joint.limits and (joint.limits[0] + shift, joint.limits[1] + shift)
        for relation in model.relations:
            relation.total += relation.terms.get(joint, 0.0) * shift


def _restore_couplings(model: ForeignModel, extension: XmlNode) -> None:
    """The file has each follower mimic the first of its train. Here it gets its own neighbour back."""
    joints = {joint.name: joint for joint in model.connections}
    restored: list[Relation] = []
    for node in extension.all("coupling"):
        leader, follower = (joints.get(node.need(key)) for key in ("leader", "follower"))
        if (
            leader
            and follower
            and leader is not follower
            and (law := tied_to(leader, model.relations).get(follower))
        ):
            kind: Literal["belt", "gear"] = "belt" if node.get("type") == "belt" else "gear"
            restored.append(Relation(node.need("name"), {leader: -law[0], follower: 1.0}, law[1], kind))
    model.relations = restored + [
        relation
        for relation in model.relations
        if len(relation.terms) != 2
        or not relation.terms.keys() <= tied_to(next(iter(relation.terms)), restored).keys()
    ]
