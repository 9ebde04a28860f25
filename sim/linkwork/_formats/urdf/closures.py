"""Reading from a URDF what PyBullet's own loader skips."""

from dataclasses import dataclass
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import parse

from linkwork._formats.urdf.layout import Gear
from linkwork._model.arrays import Array, from_xyz_rpy, unit
from linkwork._model.errors import InputError, Location


@dataclass(frozen=True, eq=False)
class LoopTag:
    name: str
    type: str
    links: tuple[str, str]
    frames: tuple[Array, Array]  # the joint's frame in each link's URDF frame
    axis: Array  # in the joint's frame


@dataclass(frozen=True, eq=False)
class Closures:
    loops: tuple[LoopTag, ...]
    gears: tuple[tuple[Gear, float], ...]  # each with the follower's position when the leader is at 0
    joints: int  # in PyBullet, where a floating one is five
    stepped: tuple[str, ...]  # couplings that nothing in the file holds


def read_closures(path: Path) -> Closures:
    location = Location(str(path))
    try:
        robot = parse(path).getroot()
        if robot.find("coupling") is not None:
            raise ValueError("it has a <coupling>, which PyBullet cannot hold as it stands")
        gears = [
            (Gear(tag.attrib["leader"], tag.attrib["follower"], float(tag.attrib["ratio"])), 0.0)
            for tag in robot.findall("linkwork/gear")
        ]
        gears += [
            (
                Gear(tag.attrib["joint"], joint.attrib["name"], float(tag.get("multiplier", 1))),
                float(tag.get("offset", 0)),
            )
            for joint in robot.findall("joint")
            for tag in joint.findall("mimic")
        ]
        stepped = tuple(tag.attrib["coupling"] for tag in robot.findall("linkwork/stepped"))
        joints = len(robot.findall("joint")) + 4 * len(robot.findall("joint[@type='floating']"))
        return Closures(tuple(map(_loop, robot.findall("loop"))), tuple(gears), joints, stepped)
    except OSError as error:
        raise InputError(f"cannot read the URDF: {error.strerror}", location=location) from error
    except (ParseError, DefusedXmlException, ValueError, KeyError) as error:
        problem = f"an attribute {error} is missing" if isinstance(error, KeyError) else str(error)
        mend = "`linkwork import` and then `linkwork build` make one that can be loaded."
        raise InputError(f"cannot use this URDF: {problem}", mend, location) from error


def _loop(element: Element) -> LoopTag:
    first, second = element.find("predecessor"), element.find("successor")
    if first is None or second is None:
        raise ValueError(f"loop '{element.get('name')}' needs a <predecessor> and a <successor>")
    return LoopTag(
        element.attrib["name"],
        element.attrib["type"],
        (first.attrib["link"], second.attrib["link"]),
        (_origin(first), _origin(second)),
        unit(_vector(element.find("axis"), "xyz", "1 0 0")),
    )


def _origin(element: Element) -> Array:
    origin = element.find("origin")
    return from_xyz_rpy(_vector(origin, "xyz"), _vector(origin, "rpy"))


def _vector(element: Element | None, key: str, default: str = "0 0 0") -> Array:
    text = default if element is None else element.get(key, default)
    return np.array(text.split(), dtype=float).reshape(3)
