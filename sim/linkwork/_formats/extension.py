"""The <linkwork> element: what a mechanism has that other formats have no tags for. Other parsers skip it."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement

from linkwork._formats.exporting import numbers, weigh
from linkwork._formats.mechanism.writer import mechanism_content
from linkwork._formats.urdf.layout import Layout, UrdfLink
from linkwork._kinematics.posing import rest_length
from linkwork._model.arrays import inverse, move_point
from linkwork._model.mechanism import Drive, Joint, Mechanism


def extension(
    layout: Layout,
    layers: Mapping[str, int],
    bodies: Iterable[UrdfLink],
    parts: Mapping[str, Sequence[str]],
    renamed: Mapping[str, str] = {},
    untagged: Sequence[str] = (),
    sums: Iterable[Mapping[str, float]] = (),
) -> Element:
    """`bodies` are those in the file, `renamed` where it has to; `parts` are its names for each joint.

    `untagged` are the numbers of a joint, and `sums` the linear couplings, that the file's tags do not hold.
    """
    mechanism, units = layout.mechanism, layout.mechanism.units
    element = Element("linkwork", format="1", gravity=numbers(*mechanism.gravity))
    element.attrib |= _given(description=mechanism.description, output=mechanism.output)
    element.set("stack", str(mechanism.stack).lower())
    SubElement(element, "units", _given(**asdict(units)))
    if sizes := _given(**asdict(mechanism.geometry)):
        SubElement(element, "geometry", sizes)
    for name, link in mechanism.carriers.items():
        place = move_point(inverse(layout.bodies[link].frame), mechanism.points[name])
        SubElement(element, "point", name=name, body=renamed.get(link, link), xyz=numbers(*place))
    for name, own in mechanism.links.items():
        entry = SubElement(
            element, "link", _given(name=name, body=renamed.get(name, name), layer=layers.get(name))
        )
        entry.extend(Element("has", point=point) for point in own.points)
    for body in bodies:
        name = renamed.get(body.name, body.name)
        if body.role != "link":
            SubElement(element, body.role, body=name, of=body.owner)
        if added := {key: amount for key, amount in weigh(mechanism, body, layers).added.items() if amount}:
            SubElement(element, "added", _given(body=name, **added))
    for name, joint in mechanism.joints.items():
        entry = SubElement(element, "joint", _given(name=name, at=joint.point, first=joint.links[0]))
        entry.attrib |= _given(type=joint.type if joint.coordinates[1:] else None)
        entry.attrib |= _given(body=renamed.get(joint.links[1], joint.links[1]) if joint.is_free else None)
        entry.attrib |= _given(path=None if joint.path is None else numbers(*joint.path.flat))
        entry.extend(Element("part", name=part) for part in parts[name])
        for each in joint.coordinates or [joint]:
            if given := _numbers_of(each, untagged):
                node = SubElement(entry, "freedom", name=each.name) if joint.coordinates[1:] else entry
                node.attrib |= given
    for terms in sums:
        _add_terms(SubElement(element, "sum"), terms)
    _add_elements(element, mechanism)
    return element


def _numbers_of(joint: Joint, untagged: Sequence[str]) -> dict[str, str]:
    own = {
        key: getattr(joint, key) or None for key in ("value", "friction_coefficient", "diameter", *untagged)
    }
    return _given(**own, rest=joint.rest if own.get("stiffness") else None)


def _add_terms(parent: Element, terms: Mapping[str, float]) -> None:
    parent.extend(Element("term", joint=joint, factor=numbers(factor)) for joint, factor in terms.items())


def _add_elements(element: Element, mechanism: Mechanism) -> None:
    for name, drive in mechanism.drives.items():
        data = {key: value for key, value in asdict(drive).items() if value != getattr(Drive(), key)}
        data.pop("max_effort", None)  # every format has a tag for it
        SubElement(element, "drive", _given(joint=name, **data))
    _add_couplings(element, mechanism)
    for links in mechanism.ignore:
        SubElement(element, "ignore", dict(zip(("first", "second"), links, strict=False)))
    for name, spring in mechanism.springs.items():
        first, *vias, second = spring.between
        data = {
            "stiffness": spring.stiffness,
            "damping": spring.damping,
            "rest_length": rest_length(mechanism, spring),
        }
        entry = SubElement(element, "spring", _given(name=name, first=first, second=second, **data))
        entry.attrib |= _given(acts=None if spring.acts == "both" else spring.acts)
        entry.extend(Element("via", point=point) for point in vias)


def _add_couplings(element: Element, mechanism: Mechanism) -> None:
    """All but a plain ratio go with their `entry` of the mechanism file, as JSON."""
    rich = [x for x in mechanism.couplings.values() if x.wheels or x.type not in ("belt", "gear")]
    entries = mechanism_content(mechanism)["couplings"] if rich else {}
    for coupling in (*mechanism.couplings.values(), *(x for x in mechanism.joint_constraints if not x.law)):
        node = SubElement(element, "coupling", name=coupling.name, type=coupling.type)
        if any(coupling is each for each in rich):
            node.set("entry", json.dumps(entries[coupling.name]))
        _add_terms(node, coupling.terms)


def _given(**entries: str | float | None) -> dict[str, str]:
    return {
        key: value if isinstance(value, str) else numbers(value)
        for key, value in entries.items()
        if value is not None and value != ""
    }
