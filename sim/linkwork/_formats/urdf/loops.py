"""The ways in which tools write loops into a URDF: URDF+, Drake, Gazebo and onshape-to-robot."""

import re

import numpy as np

from linkwork._formats.importing.joining import add_planar, join_frames, joint_type, usual_axes
from linkwork._formats.importing.model import BALL, Connection, ForeignLink, ForeignModel, Relation
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.sdf.joints import pose_of, read_joints
from linkwork._formats.sdf.plugins import read_plugin
from linkwork._formats.urdf.drake import read_drake
from linkwork._model.arrays import Array
from linkwork._model.joints import PIN


def urdf_axes(node: XmlNode, kind: str) -> tuple[Array, ...]:
    """Those of a <joint> or a <loop>. Exporters give an axis even to a joint that has none."""
    if len(usual_axes(kind)) == 1:
        return ((node / "axis").direction("xyz", "1 0 0"),)
    if not usual_axes(kind):
        (node / "axis").accept("xyz")
    return usual_axes(kind)


def read_loops(model: ForeignModel, robot: XmlNode) -> None:
    parents = {joint.bodies[1]: joint for joint in reversed(model.connections)}
    for node in robot.all("loop", "coupling", "constraint", "joint_constraint"):
        if node.tag in ("coupling", "joint_constraint") or node.has("ratio"):
            _read_coupling(model, node, parents)
        else:
            _read_loop(model, node)
    read_drake(model, robot)
    for gazebo in robot.all("gazebo"):
        _read_gazebo(model, gazebo)


def join_closing_frames(model: ForeignModel, taken: set[str]) -> None:
    """onshape-to-robot's pairs of frames, but for those `taken` by a joint that was named outright."""
    names = [*model.bodies, *model.frames]
    for first in names:
        if not (match := re.fullmatch(r"(closing_.+)_1", first)) or first in taken:
            continue
        name, second = match[1], f"{match[1]}_2"
        if second not in names:
            model.drop("closing frames that have no partner", first)
            continue
        join_frames(model, (first, second), BALL, model.location, name)
        if f"{first}_z" in names and f"{second}_z" in names:  # two balls, which are made one hinge later
            join_frames(model, (f"{first}_z", f"{second}_z"), BALL, model.location, f"{name}_z")
        else:
            remark = "the file does not tell a ball from a weld, so these are balls (--join A,B,fixed welds)"
            model.assume(remark, name)


def _ends(model: ForeignModel, node: XmlNode) -> tuple[ForeignLink, ForeignLink]:
    ends = (
        ("parent", "child") if node / "parent" else ("predecessor", "successor")
    )  # early URDF+ has the first
    first, second = (model.body((node / end).need("link"), node.location) for end in ends)
    return first, second


def _read_loop(model: ForeignModel, node: XmlNode) -> None:
    written = node.need("type")
    kind = {"planar": PIN, "position": BALL}.get(written) or joint_type(written, node.location)
    first, second = ((node / end / "origin").placement() for end in ("predecessor", "successor"))
    axes = urdf_axes(node, kind)
    joint = Connection(node.get("name", "loop"), kind, _ends(model, node), (first, second), axes)
    joint.closing, joint.role, joint.location = True, "passive", node.location
    if written == "planar":
        add_planar(model, joint)
    else:
        model.add(joint)


def _read_coupling(model: ForeignModel, node: XmlNode, parents: dict[ForeignLink, Connection]) -> None:
    """ratio × the sum over the predecessor's chain = the sum over the successor's, from where they part."""
    first, second = (_chain(body, parents) for body in _ends(model, node))
    node.accept("type")
    ratio = (node / "gear_ratio" or node / "ratio").number("value")
    terms = {joint: -ratio for joint in first if joint not in second}
    terms |= {joint: 1.0 for joint in second if joint not in first}
    model.relations.append(Relation(node.get("name", "coupling"), terms))


def _chain(body: ForeignLink, parents: dict[ForeignLink, Connection]) -> list[Connection]:
    chain: list[Connection] = []
    while body in parents and parents[body] not in chain:
        chain.append(parents[body])
        body = chain[-1].bodies[0]
    return chain[::-1]


def _read_gazebo(model: ForeignModel, gazebo: XmlNode) -> None:
    def locate(name: str, node: XmlNode) -> tuple[ForeignLink, Array]:
        body, frame = (model.ground, np.eye(4)) if name == "__model__" else model.frame(name, node.location)
        return body, body.pose @ frame

    # Gazebo also takes a <joint> without ends, as settings for one that the URDF has.
    joints = [joint for joint in gazebo.all("joint") if joint.has("child")]
    places = [
        locate((joint / "pose").get("relative_to") or joint.need("child"), joint)[1] @ pose_of(joint)
        for joint in joints
    ]
    read_joints(model, list(zip(joints, places, strict=True)), locate, closing=True)
    for plugin in gazebo.all("plugin"):
        read_plugin(model, plugin)
    for joint in model.connections:
        if joint.name == gazebo.get("reference") and joint.freedoms == 1:
            joint.stiffness = gazebo.amount("springStiffness") or joint.stiffness
            joint.rest = gazebo.number("springReference", joint.rest)
    if body := model.bodies.get(gazebo.get("reference")):
        body.weight *= gazebo.flag("gravity", True) and not gazebo.flag("turnGravityOff")
