"""Reading what `build` adds to a file. The file's own tags decide wherever both say something."""

import json
from dataclasses import fields, replace
from typing import Any, Literal, cast, get_args

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.merging import set_free
from linkwork._formats.importing.model import (
    Compound,
    Connection,
    ForeignLink,
    ForeignModel,
    Relation,
    unused,
)
from linkwork._formats.importing.parts import add_in_parts, freedom_names, parts_of
from linkwork._formats.importing.relations import tied_to
from linkwork._formats.importing.xml_tree import XmlNode, parse_xml
from linkwork._formats.mechanism.schema import Acts
from linkwork._model.arrays import Array, inverse, move_point, rigid
from linkwork._model.forces import Spring
from linkwork._model.joints import JOINT_TYPES
from linkwork._model.mechanism import GROUND, Geometry
from linkwork._model.units import Units

# For whoever reads the file, or for a format that has no tags for them.
_SAID_TWICE = dict.fromkeys(("rotor", "spacer", "twin"), ("body", "of")) | {
    "added": ("mass", "inertia"),  # to a rotor, which is taken out
    "spring": ("first", "second", "stiffness", "damping", "rest_length", "acts"),
    "coupling": ("name", "type", "entry"),
    "stepped": ("coupling",),
    "term": ("joint", "factor"),
}
_UNTAGGED = ("stiffness", "armature", "friction_coefficient", "diameter")  # in some format or other


def find_extension(root: XmlNode) -> XmlNode:
    """False if another tool wrote the file."""
    for text in root.peek("custom").children:
        if (text.tag, text.attributes.get("name")) == ("text", "linkwork"):
            text.visited = root.peek("custom").visited = True
            return parse_xml(text.get("data"), f"{text.location} (its data)")
    return root / "linkwork" or root.peek("model") / "linkwork:linkwork"


def restore_helpers(model: ForeignModel, extension: XmlNode) -> None:
    """Take out what was added for other tools' sake, and mark the rest to be kept."""
    model.apart.clear()  # contact is off only for the sake of convex hulls
    for node in extension.walk():
        node.accept(*_SAID_TWICE.get(node.tag, ()))
    extension.all("twin", "stepped")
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
    for node, body in _bodies(model, extension, "joint"):  # only a free one names its body
        if not any(joint.bodies[1] is body and not joint.closing for joint in model.connections):
            set_free(model, body, node.need("name")).point = node.need("at")
    _gather_parts(model, extension)
    model.relations += [
        Relation("sum", terms) for node in extension.all("sum") if (terms := _terms(model, node))
    ]
    for node in extension.all("drive"):
        for joint in [joint for joint in model.connections if joint.name == node.need("joint")]:
            data = {key: node.number(key) for key in node.attributes.keys() & vars(joint.motor).keys()}
            joint.role, joint.motor = "driven", replace(joint.motor, **data)
            if model.numbered:
                _part_rotor_from_armature(joint)


def _part_rotor_from_armature(joint: Connection) -> None:
    """MJCF has one number for both."""
    square = joint.motor.gear_ratio**2 or 1.0
    left = joint.armature - joint.motor.rotor_inertia * square
    if left < -1e-12 * joint.armature:
        joint.motor = replace(joint.motor, rotor_inertia=joint.armature / square)
    joint.armature = left if left > 1e-12 * joint.armature else 0.0


def _gather_parts(model: ForeignModel, extension: XmlNode) -> None:
    """Name the file's joints after ours. The three pins of a ball are made one later, as in any file."""
    links = {body: node.need("name") for node, body in _bodies(model, extension, "link")}
    links |= {body: node.need("of") for node, body in _bodies(model, extension, "twin")}
    for joint in [x for x in model.connections if x.freedoms == 2]:
        model.connections.remove(joint)
        add_in_parts(model, joint, parts_of(joint))
    known = {joint.name: [joint] for joint in model.connections} | {x.name: x.parts for x in model.compounds}
    for node in extension.all("joint"):
        name, parts = (
            node.need("name"),
            [x for part in node.all("part") for x in known.get(part.need("name"), ())],
        )
        for part in parts:
            part.name, part.point = name, node.need("at")
            part.role = "passive" if part.role == "unknown" else part.role
        if len(parts) < 2 or (len(parts) > 2 and not node.has("type")):
            continue
        model.compounds = [each for each in model.compounds if each.parts[0] not in parts]
        parts = _in_a_row(parts)
        if links.get(parts[0].bodies[0], GROUND) != node.get("first"):
            parts.reverse()
            for part in parts:
                part.reverse()
        usual = "cylindrical" if any(part.slides for part in parts) else "universal"
        compound = Compound(name, node.choice("type", JOINT_TYPES, usual), parts)
        names, path = freedom_names(name, compound.type), node.numbers("path", "0", count=0)
        for part, own in zip(compound.freedoms, names, strict=False):
            part.name = own
        if len(names) != len(parts) or (JOINT_TYPES[compound.type].needs == "path") != (len(path) % 3 == 0):
            raise node.error(f"the parts of '{name}' do not make a {compound.type} joint", "Build it again.")
        compound.path = None if len(path) % 3 else path.reshape(-1, 3)
        model.compounds.append(compound)


def _in_a_row(parts: list[Connection]) -> list[Connection]:
    """From parent to child, whichever way the file lists them."""
    row = [part for part in parts if all(part.bodies[0] is not other.bodies[1] for other in parts)][:1]
    for before in row:
        row += [part for part in parts if part.bodies[0] is before.bodies[1] and part not in row]
    return row + [part for part in parts if part not in row]


def _terms(model: ForeignModel, node: XmlNode) -> dict[Connection, float]:
    """Empty if the user has since taken one of the joints out of the file."""
    joints = {joint.name: joint for joint in model.connections if joint.freedoms == 1}
    terms = {term.need("joint"): term.number("factor") for term in node.all("term")}
    return {joints[name]: factor for name, factor in terms.items()} if terms.keys() <= joints.keys() else {}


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
        _restore_spring(model, node)
    if extension.has("stack"):
        links = {GROUND: model.ground} | model.bodies
        pairs = [list(filter(None, map(node.get, ("first", "second")))) for node in extension.all("ignore")]
        model.ignore = [tuple(links[x] for x in pair) for pair in pairs if pair and {*pair} <= links.keys()]
        model.stack = extension.flag("stack")
    output = extension.get("output")
    model.output = output if any(joint.name == output for joint in model.connections) else None


def _restore_spring(model: ForeignModel, node: XmlNode) -> None:
    name, damping = node.need("name"), node.number("damping")
    between = (node.need("first"), *(via.need("point") for via in node.all("via")), node.need("second"))
    for index, spring in enumerate(model.springs):
        if spring.name == name:  # the damper of one that acts one way is not in its tendon
            if spring.acts != "both":
                model.springs[index] = replace(spring, damping=spring.damping or damping)
            return
    if not set(between) <= {mark for body in (model.ground, *model.bodies.values()) for mark in body.marks}:
        raise node.error(f"the spring '{name}' ends at a point that no link has")
    acts = cast(Acts, node.choice("acts", get_args(Acts), "both"))
    model.springs.append(
        Spring(name, between, node.number("stiffness"), damping, node.number("rest_length"), acts)
    )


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
    owners = {part: compound.name for compound in model.compounds for part in compound.parts}
    places = {name: index for index, name in enumerate(nodes)}
    model.connections.sort(key=lambda joint: places.get(owners.get(joint, joint.name), len(places)))
    nodes |= {each.need("name"): each for node in nodes.values() for each in node.all("freedom")}
    for joint in model.connections:
        if not (node := nodes.get(joint.name)):
            continue
        if joint.bodies[1].name == node.get("first") and joint not in owners:
            joint.reverse()
        shift = node.number("value", 0.0) - joint.zero
        joint.zero += shift
        joint.limits = joint.limits and (joint.limits[0] + shift, joint.limits[1] + shift)
        joint.rest += shift
        if node.has("stiffness") and not joint.stiffness:
            joint.rest = node.number("rest", joint.zero)
        node.accept("rest", *_UNTAGGED)
        for key in _UNTAGGED:
            setattr(joint, key, getattr(joint, key) or node.amount(key))
        for relation in model.relations:
            relation.total += relation.terms.get(joint, 0.0) * shift


def _restore_couplings(model: ForeignModel, extension: XmlNode) -> None:
    """The file may say the same by other relations, as when each follower mimics the first of its train."""
    joints = {joint.name: joint for joint in model.connections}
    restored: list[Relation] = []
    for node in extension.all("coupling"):
        name, terms = node.need("name"), _terms(model, node)
        kind: Literal["belt", "gear"] = "belt" if node.get("type") == "belt" else "gear"
        pair = list(terms) or [joints[x] for x in map(node.get, ("leader", "follower")) if x in joints]
        if node.get("type") in ("function", "cam"):
            if terms:
                model.couplings[name] = _entry(node)
            else:
                model.drop("couplings whose joints are no longer in the file", name)
        elif (total := _implied(terms, model.relations)) is not None:
            restored.append(Relation(name, terms, total, kind))
            model.couplings |= {name: _entry(node)} if node.get("entry") else {}
        elif len({*pair}) == 2 and (law := tied_to(pair[0], model.relations).get(pair[1])):
            restored.append(Relation(name, {pair[0]: -law[0], pair[1]: 1.0}, law[1], kind))
    for relation in model.relations:
        if relation.curve or _implied(relation.terms, restored) is None:
            restored.append(relation)
    model.relations = restored


def _implied(terms: dict[Connection, float], relations: list[Relation]) -> float | None:
    """The total of these terms, if the relations fix it."""
    linear = [each for each in relations if not each.curve]
    if not (linear and any(terms.values())):
        return None
    joints = list(dict.fromkeys([*terms, *(joint for each in linear for joint in each.terms)]))
    rows: Array = np.array(
        [[x.get(joint, 0.0) for joint in joints] for x in (terms, *(k.terms for k in linear))]
    )
    shares = np.linalg.lstsq(rows[1:].T, rows[0])[0]
    if np.abs(shares @ rows[1:] - rows[0]).max() > 1e-10 * np.abs(rows[0]).max():
        return None
    return float(shares @ [each.total for each in linear])


def _entry(node: XmlNode) -> Any:
    """What is in it is checked when the mechanism file is read back."""
    try:
        return json.loads(node.need("entry"))
    except (ValueError, RecursionError):
        raise node.error(
            f"the `entry` of '{node.get('name')}' is not JSON", "Build the file again."
        ) from None
