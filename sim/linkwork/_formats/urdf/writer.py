"""Writing a layout as URDF and STL."""

from collections.abc import Container, Mapping
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from linkwork._formats.exporting import (
    colour,
    file_name,
    mesh_files,
    mesh_paths,
    numbers,
    tensor_entries,
    weigh,
    xml_text,
)
from linkwork._formats.extension import extension
from linkwork._formats.urdf.layout import Gear, Layout, Loop, UrdfJoint, UrdfLink
from linkwork._model.arrays import Array, inverse, rigid, roll_pitch_yaw
from linkwork._model.mechanism import Drive

UNLIMITED = 1e9  # URDF has no word for it


def urdf_name(layout: Layout) -> str:
    return file_name(layout.mechanism, ".urdf")


def urdf_files(
    layout: Layout, layers: Mapping[str, int], mesh_folder: str = "meshes"
) -> dict[str, str | bytes]:
    """The URDF and one STL for each link, in metres, by their paths relative to the URDF."""
    paths = mesh_paths(layout.mechanism, mesh_folder)
    return {urdf_name(layout): urdf_text(layout, layers, paths), **mesh_files(layout, layers, paths)}


def urdf_text(layout: Layout, layers: Mapping[str, int], meshes: Mapping[str, str]) -> str:
    """`meshes` are by link, as the URDF is to name them."""
    robot = Element("robot", name=layout.mechanism.name)
    for body in layout.bodies.values():
        _add_link(robot, layout, body, layers, meshes)
    mimics, leftover = share_out(layout.gears, [layout.urdf_joints[x] for x in layout.mechanism.drives])
    for freedom in layout.freedoms.values():
        _add_joint(robot, layout, freedom, mimics.get(freedom.name))
    for loop in layout.loops:
        _add_loop(robot, layout, loop)
    parts = {name: layout.parts.get(name, [name]) for name in layout.mechanism.joints}
    own = extension(layout, layers, layout.bodies.values(), parts, {}, ("armature", "stiffness"), layout.sums)
    robot.append(own)
    add_gears(own, leftover)
    own.extend(Element("stepped", coupling=name) for name in stepped_couplings(layout))
    return xml_text(robot)


def stepped_couplings(layout: Layout) -> list[str]:
    """Those that no fixed ratio holds, so that a simulator must attend to them at every step."""
    summed = {name for terms in layout.sums for name in terms}
    wide = [each for each in layout.mechanism.couplings.values() if len(each.joints) > 2]
    return [each.name for each in (*layout.laws, *wide) if each.law or summed.intersection(each.joints)]


def add_gears(own: Element, gears: list[Gear]) -> None:
    for gear in gears:
        SubElement(own, "gear", leader=gear.leader, follower=gear.follower, ratio=numbers(gear.ratio))


def add_origin(parent: Element, transform: Array) -> None:
    SubElement(
        parent, "origin", xyz=numbers(*transform[:3, 3]), rpy=numbers(*roll_pitch_yaw(transform[:3, :3]))
    )


def _add_link(
    robot: Element, layout: Layout, body: UrdfLink, layers: Mapping[str, int], meshes: Mapping[str, str]
) -> None:
    element, weighed = (
        SubElement(robot, "link", name=body.name),
        weigh(layout.mechanism, body, layers).inertial,
    )
    inertial = SubElement(element, "inertial")
    add_origin(inertial, rigid(translation=weighed.com))
    SubElement(inertial, "mass", value=numbers(weighed.mass))
    SubElement(inertial, "inertia", tensor_entries(weighed))
    if body.role == "link" and body.name in meshes:
        for tag in ("visual", "collision"):
            SubElement(SubElement(SubElement(element, tag), "geometry"), "mesh", filename=meshes[body.name])
        material = SubElement(element[1], "material", name=body.name)
        SubElement(material, "color", rgba=colour(layout.mechanism, body.name))


def _add_joint(robot: Element, layout: Layout, freedom: UrdfJoint, mimic: Gear | None) -> None:
    joint, drives = freedom.coordinate, layout.mechanism.drives
    limits = (
        (joint.limits[0] - joint.value, joint.limits[1] - joint.value) if joint and joint.limits else None
    )
    kind = "continuous" if freedom.type == "revolute" and limits is None else freedom.type
    element = SubElement(robot, "joint", name=freedom.name, type=kind)
    SubElement(element, "parent", link=freedom.parent)
    SubElement(element, "child", link=freedom.child)
    frame = layout.bodies[freedom.child].frame
    add_origin(element, inverse(layout.bodies[freedom.parent].frame) @ frame)
    if freedom.type in ("fixed", "floating"):
        return
    element.set("independent", "true" if joint and joint.name in drives else "false")
    SubElement(element, "axis", xyz=numbers(*frame[:3, :3].T @ freedom.axis))
    drive = drives.get(joint.name if joint else "", Drive())
    bounds = {"effort": drive.max_effort, "velocity": drive.max_speed}
    if kind != "continuous":
        bounds |= dict(zip(("lower", "upper"), limits or (-np.inf, np.inf), strict=True))
    SubElement(
        element, "limit", {key: numbers(np.clip(x, -UNLIMITED, UNLIMITED)) for key, x in bounds.items()}
    )
    if joint and (joint.damping or joint.friction):
        SubElement(element, "dynamics", damping=numbers(joint.damping), friction=numbers(joint.friction))
    if mimic:
        SubElement(element, "mimic", joint=mimic.leader, multiplier=numbers(mimic.ratio), offset="0")


def share_out(gears: list[Gear], drives: Container[str]) -> tuple[dict[str, Gear], list[Gear]]:
    """The gears that `mimic` can say, by follower, and the rest: it allows one leader each, and no ring."""
    mimics: dict[str, Gear] = {}
    leftover = []
    for gear in gears:
        if gear.follower in drives and gear.leader not in drives and gear.ratio:
            gear = Gear(gear.follower, gear.leader, 1 / gear.ratio)
        root = gear.leader
        while root in mimics:
            root = mimics[root].leader
        if gear.follower in mimics or root == gear.follower:
            leftover.append(gear)
        else:
            mimics[gear.follower] = gear
    return {follower: _from_root(gear, mimics) for follower, gear in mimics.items()}, leftover


def _from_root(gear: Gear, mimics: Mapping[str, Gear]) -> Gear:
    """Many parsers take the mimic of a mimic as standing still."""
    while above := mimics.get(gear.leader):
        gear = Gear(above.leader, gear.follower, gear.ratio * above.ratio)
    return gear


def _add_loop(robot: Element, layout: Layout, loop: Loop) -> None:
    element = SubElement(robot, "loop", name=loop.name, type=loop.type)
    frame = rigid(layout.bodies[loop.predecessor].frame[:3, :3], loop.place)
    for tag, body in (("predecessor", loop.predecessor), ("successor", loop.successor)):
        add_origin(SubElement(element, tag, link=body), inverse(layout.bodies[body].frame) @ frame)
    if loop.axis is not None:
        SubElement(element, "axis", xyz=numbers(*frame[:3, :3].T @ loop.axis))
