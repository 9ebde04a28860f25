"""URDF's floating joints, which PyBullet would take as fixed. Each becomes three slides and a ball."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement

from defusedxml.ElementTree import parse

from linkwork._formats.exporting import TOKEN_MASS, numbers, xml_text

STAGES = {"x": "1 0 0", "y": "0 1 0", "z": "0 0 1", "ball": None}
ROWS = 7  # in the scene's state: the three slides, and the ball's x, y, z and w


@contextmanager
def without_floating_joints(path: Path) -> Iterator[Path]:
    """The file itself if it has none, or else a copy. The ball's axes are the parent's when all is at 0."""
    robot = parse(path).getroot()
    floating = [joint for joint in robot.findall("joint") if joint.get("type") == "floating"]
    if not floating:
        yield path
        return
    for mesh in robot.iter("mesh"):
        mesh.set("filename", str(path.parent.resolve() / mesh.get("filename", "")))
    for joint in floating:
        _replace(robot, joint)
    with tempfile.TemporaryDirectory(prefix="linkwork-") as folder:
        (copy := Path(folder) / path.name).write_text(xml_text(robot), encoding="utf-8")
        yield copy


def _replace(robot: Element, joint: Element) -> None:
    """The joint stays, fixed to the ball, whose link has no turn of its own for PyBullet to count from."""
    masses = [float(mass.get("value", 0)) for mass in robot.iter("mass")]
    parent, origin = joint.find("parent"), joint.find("origin")
    assert parent is not None
    shift = "0 0 0" if origin is None else origin.attrib.pop("xyz", "0 0 0")
    for stage, axis in STAGES.items():
        name = f"{joint.get('name')}:{stage}"
        robot.append(token_link(name, TOKEN_MASS * sum(masses), 1e-3))
        added = SubElement(robot, "joint", name=name, type="prismatic" if axis else "spherical")
        SubElement(added, "parent", link=parent.attrib["link"])
        SubElement(added, "child", link=name)
        SubElement(added, "origin", xyz=shift)
        if axis:
            SubElement(added, "axis", xyz=axis)
            SubElement(added, "limit", lower="-1e9", upper="1e9", effort="1e9", velocity="1e9")
        parent.set("link", name)
        shift = "0 0 0"
    joint.set("type", "fixed")


def token_link(name: str, mass: float, radius: float) -> Element:
    link, moment = Element("link", name=name), numbers(mass * radius**2)
    inertial = SubElement(link, "inertial")
    SubElement(inertial, "mass", value=numbers(mass))
    SubElement(inertial, "inertia", ixx=moment, iyy=moment, izz=moment, ixy="0", ixz="0", iyz="0")
    return link
