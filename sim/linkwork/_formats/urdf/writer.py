"""Writing a layout as URDF and STL."""

from collections.abc import Mapping
from colorsys import hls_to_rgb
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from linkwork._dynamics.inertials import Inertial, total_mass
from linkwork._formats.output import file_stems
from linkwork._formats.urdf.layout import Body, Freedom, Gear, Layout, Loop
from linkwork._geometry.solids import lift, link_surfaces
from linkwork._model.arrays import Array, inverse, move_point, rigid, roll_pitch_yaw
from linkwork._model.mechanism import GROUND, Drive

# PyBullet reads no mass as 1 kg, and zero as fixed. This share of the total changes no digit that is checked.
TOKEN_MASS = 1e-9
UNLIMITED = 1e9  # URDF has no word for it


def urdf_name(layout: Layout) -> str:
    name = layout.mechanism.name
    return f"{file_stems([name])[name]}.urdf"


def urdf_files(
    layout: Layout, layers: Mapping[str, int], mesh_folder: str = "meshes"
) -> dict[str, str | bytes]:
    """The URDF and one STL for each link, in metres, by their paths relative to the URDF."""
    paths = {link: f"{mesh_folder}/{stem}.stl" for link, stem in file_stems(layout.mechanism.links).items()}
    files: dict[str, str | bytes] = {urdf_name(layout): urdf_text(layout, layers, paths)}
    for link, surface in link_surfaces(layout.mechanism, layers).items():
        files[paths[link]] = surface.moved(layout.own_to_body(link)).as_trimesh().export(file_type="stl")
    return files


def urdf_text(layout: Layout, layers: Mapping[str, int], meshes: Mapping[str, str]) -> str:
    """`meshes` are by link, as the URDF is to name them."""
    robot = Element("robot", name=layout.mechanism.name)
    for body in layout.bodies.values():
        _add_link(robot, layout, body, layers, meshes)
    mimics, leftover = _share_out(layout)
    for freedom in layout.freedoms.values():
        _add_joint(robot, layout, freedom, mimics.get(freedom.name))
    for loop in layout.loops:
        _add_loop(robot, layout, loop)
    _add_extension(robot, layout, leftover)
    indent(robot)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(robot, encoding="unicode")}\n'


def numbers(*values: float) -> str:
    return " ".join(f"{value + 0.0:.16g}" for value in values)


def _add_origin(parent: Element, transform: Array) -> None:
    SubElement(
        parent, "origin", xyz=numbers(*transform[:3, 3]), rpy=numbers(*roll_pitch_yaw(transform[:3, :3]))
    )


def _add_link(
    robot: Element, layout: Layout, body: Body, layers: Mapping[str, int], meshes: Mapping[str, str]
) -> None:
    mechanism = layout.mechanism
    element = SubElement(robot, "link", name=body.name)
    token = TOKEN_MASS * (total_mass(mechanism) or 1.0)
    given = body.inertial or Inertial(0.0, np.zeros(3), np.zeros((3, 3)))
    raised = lift(mechanism, body.owner, layers) if body.inertial and body.role != "rotor" else 0.0
    # A rod or a lamina is on the edge of the triangle inequality, and parsers reject it if rounding tips it.
    low, middle, high = np.linalg.eigvalsh(given.inertia)
    margin = TOKEN_MASS * high if high > 0 else token * (0.1 * mechanism.size) ** 2
    inertia = given.inertia + (margin if low + middle - high < margin else 0.0) * np.eye(3)
    inertial = SubElement(element, "inertial")
    _add_origin(inertial, rigid(translation=given.com + np.array([0.0, 0.0, raised])))
    SubElement(inertial, "mass", value=numbers(0.0 if body.name == GROUND else given.mass or token))
    entries = {f"i{'xyz'[i]}{'xyz'[j]}": numbers(inertia[i, j]) for i in range(3) for j in range(i, 3)}
    SubElement(inertial, "inertia", entries)
    if body.role == "link" and body.name in meshes:
        for tag in ("visual", "collision"):
            SubElement(SubElement(SubElement(element, tag), "geometry"), "mesh", filename=meshes[body.name])
        hue = 0.382 * list(mechanism.links).index(body.name) + 0.2
        colour = hls_to_rgb(hue % 1, 0.55, 0.0 if body.name == GROUND else 0.55)
        material = SubElement(element[1], "material", name=body.name)
        SubElement(material, "color", rgba=numbers(*np.round(colour, 3), 1.0))


def _add_joint(robot: Element, layout: Layout, freedom: Freedom, mimic: Gear | None) -> None:
    joint, drives = freedom.joint, layout.mechanism.drives
    limits = (
        (joint.limits[0] - joint.value, joint.limits[1] - joint.value) if joint and joint.limits else None
    )
    kind = "continuous" if freedom.type == "revolute" and limits is None else freedom.type
    element = SubElement(robot, "joint", name=freedom.name, type=kind)
    SubElement(element, "parent", link=freedom.parent)
    SubElement(element, "child", link=freedom.child)
    frame = layout.bodies[freedom.child].frame
    _add_origin(element, inverse(layout.bodies[freedom.parent].frame) @ frame)
    if freedom.type == "fixed":
        return
    element.set("independent", "true" if freedom.name in drives else "false")
    SubElement(element, "axis", xyz=numbers(*frame[:3, :3].T @ freedom.axis))
    drive = drives.get(freedom.name, Drive())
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


def _share_out(layout: Layout) -> tuple[dict[str, Gear], list[Gear]]:
    """The gears that `mimic` can say, by follower, and the rest: a joint mimics one other, and never in a ring."""
    mimics: dict[str, Gear] = {}
    leftover = []
    for gear in layout.gears:
        if (
            gear.follower in layout.mechanism.drives
            and gear.leader not in layout.mechanism.drives
            and gear.ratio
        ):
            gear = Gear(gear.follower, gear.leader, 1 / gear.ratio)
        root = gear.leader
        while root in mimics:
            root = mimics[root].leader
        if gear.follower in mimics or root == gear.follower:
            leftover.append(gear)
        else:
            mimics[gear.follower] = gear
    return mimics, leftover


def _add_loop(robot: Element, layout: Layout, loop: Loop) -> None:
    element = SubElement(robot, "loop", name=loop.name, type=loop.type)
    frame = rigid(layout.bodies[loop.predecessor].frame[:3, :3], loop.place)
    for tag, body in (("predecessor", loop.predecessor), ("successor", loop.successor)):
        _add_origin(SubElement(element, tag, link=body), inverse(layout.bodies[body].frame) @ frame)
    if loop.axis is not None:
        SubElement(element, "axis", xyz=numbers(*frame[:3, :3].T @ loop.axis))


def _add_extension(robot: Element, layout: Layout, gears: list[Gear]) -> None:
    """What URDF has no tags for. Other parsers skip it."""
    mechanism = layout.mechanism
    element = SubElement(robot, "linkwork", format="1", gravity=numbers(*mechanism.gravity))
    for name, link in mechanism.carriers.items():
        place = move_point(inverse(layout.bodies[link].frame), mechanism.points[name])
        SubElement(element, "point", name=name, body=link, xyz=numbers(*place))
    for body in layout.bodies.values():
        if body.role != "link":
            SubElement(element, body.role, body=body.name, of=body.owner)
    for gear in gears:
        SubElement(element, "gear", leader=gear.leader, follower=gear.follower, ratio=numbers(gear.ratio))
