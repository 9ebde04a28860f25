"""The <linkwork> element: what a mechanism has that other formats have no tags for. Other parsers skip it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict
from xml.etree.ElementTree import Element, SubElement

from linkwork._formats.exporting import numbers, weigh
from linkwork._formats.urdf.layout import Layout, UrdfLink
from linkwork._kinematics.posing import rest_length
from linkwork._model.arrays import inverse, move_point
from linkwork._model.mechanism import Drive, Mechanism


def extension(
    layout: Layout,
    layers: Mapping[str, int],
    bodies: Iterable[UrdfLink],
    parts: Mapping[str, Sequence[str]],
    renamed: Mapping[str, str] = {},
) -> Element:
    """`bodies` are those in the file, `renamed` where it has to; `parts` are its names for each joint."""
    mechanism, units = layout.mechanism, layout.mechanism.units
    element = Element("linkwork", format="1", gravity=numbers(*mechanism.gravity))
    element.attrib |= _given(description=mechanism.description, output=mechanism.output)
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
        entry = SubElement(
            element,
            "joint",
            _given(name=name, at=joint.point, first=joint.links[0], value=joint.value or None),
        )
        entry.extend(Element("part", name=part) for part in parts[name])
    _add_elements(element, mechanism)
    return element


def _add_elements(element: Element, mechanism: Mechanism) -> None:
    for name, drive in mechanism.drives.items():
        data = {key: value for key, value in asdict(drive).items() if value != getattr(Drive(), key)}
        data.pop("max_effort", None)  # every format has a tag for it
        SubElement(element, "drive", _given(joint=name, **data))
    for name, coupling in mechanism.couplings.items():
        if len(coupling.joints) == 2 and coupling.type in ("belt", "gear"):
            leader, follower = coupling.joints
            SubElement(element, "coupling", name=name, type=coupling.type, leader=leader, follower=follower)
    for name, spring in mechanism.springs.items():
        if len(spring.between) > 2 or spring.acts != "both":
            continue
        first, second = spring.between
        data = {
            "stiffness": spring.stiffness,
            "damping": spring.damping,
            "rest_length": rest_length(mechanism, spring),
        }
        SubElement(element, "spring", _given(name=name, first=first, second=second, **data))


def _given(**entries: str | float | None) -> dict[str, str]:
    return {
        key: value if isinstance(value, str) else numbers(value)
        for key, value in entries.items()
        if value is not None and value != ""
    }
