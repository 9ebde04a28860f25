"""Reading a URDF: its links, its tree of joints, mimics and drives."""

from itertools import pairwise

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.geometry import link_shapes
from linkwork._formats.importing.joining import add_mimic, add_planar, joint_type
from linkwork._formats.importing.model import WELD, Connection, ForeignLink, ForeignModel, bound, set_limits
from linkwork._formats.importing.unread import CONTACT, CONTROL, SHOWN, SOLVER, Vocabulary
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.urdf.loops import read_loops, urdf_axes
from linkwork._formats.urdf.transmissions import read_transmissions
from linkwork._model.joints import PIN
from linkwork._model.mechanism import Drive

URDF_WORDS = Vocabulary(
    silent="""robot/version material color rgba texture texture/filename hardwareInterface robot/mujoco
        mujoco/compiler meshdir strippath discardvisual fusestatic joint_properties""",
    neutral={"0": "static damping friction springStiffness springReference dampingFactor"},
    harmless={
        SHOWN: """sensor calibration limit/acceleration limit/deceleration limit/jerk drake:acceleration
            gazebo/visual link/light provideFeedback""",
        SOLVER: """implicitSpringDamper cfmDamping stopCfm stopErp fudgeFactor preserveFixedJoint
            disableFixedJointLumping joint/physics limit/stiffness dissipation dont_collapse""",
        CONTACT: """link/contact mu1 mu2 kp kd fdir1 minDepth maxVel maxContacts selfCollide self_collide
            gazebo/collision collision_checking drake:proximity_properties""",
        CONTROL: "safety_controller drake:controller_gains",
    },
)
# What onshape-to-robot writes when it is told nothing.
_PLACEHOLDER = Drive(max_effort=1.0, max_speed=20.0)


def read_urdf(model: ForeignModel, robot: XmlNode, finder: Finder) -> None:
    _rename_twin_frames(robot)
    for link in robot.all("link"):
        shapes = link_shapes(model, finder, link, lambda part: (part / "origin").placement())
        body = ForeignLink(link.need("name"), inertial=_inertial(link / "inertial"), shapes=shapes)
        model.add_body(body, link.location)
    for frame in robot.all("frame"):
        model.frames[frame.need("name")] = (model.body(frame.need("link"), frame.location), frame.placement())
    joints = robot.all("joint", "drake:joint")
    _place_links(model, joints)
    for joint in joints:
        _read_joint(model, joint)
    for joint in joints:
        if not (mimic := joint / "mimic" or joint / "drake:mimic"):
            continue
        follower = model.joint(joint.need("name"), joint.location)
        if not follower.freedoms:
            mimic.accept("joint", "multiplier", "offset")
        else:
            leader = model.joint(mimic.need("joint"), mimic.location)
            add_mimic(model, follower, leader, mimic.number("multiplier", 1.0), mimic.number("offset", 0.0))
    _forget_placeholders(model)
    read_loops(model, robot)
    read_transmissions(model, robot)


def _rename_twin_frames(robot: XmlNode) -> None:
    """onshape-to-robot may name a frame after its own part, and then fixes that name to itself."""
    for link, joint in pairwise(robot.children):
        if (link.tag, joint.tag) != ("link", "joint") or joint.get("type") != "fixed":
            continue
        if link.get("name") == (joint / "parent").get("link") == (joint / "child").get("link"):
            link.attributes["name"] = (joint / "child").attributes["link"] = joint.need("name")


def _inertial(node: XmlNode) -> Inertial | None:
    if not node:
        return None
    own = Inertial((node / "mass").number("value", 0.0), np.zeros(3), (node / "inertia").tensor())
    return own.moved((node / "origin").placement())


def _ends(model: ForeignModel, joint: XmlNode) -> tuple[ForeignLink, ForeignLink]:
    parent, child = (model.body((joint / end).need("link"), joint.location) for end in ("parent", "child"))
    return parent, child


def _place_links(model: ForeignModel, joints: list[XmlNode]) -> None:
    """Give each link its zero pose, and fix the root."""
    below: dict[ForeignLink, list[tuple[ForeignLink, XmlNode]]] = {}
    for joint in joints:
        parent, child = _ends(model, joint)
        below.setdefault(parent, []).append((child, joint))
    children = {child for pairs in below.values() for child, _ in pairs}
    roots = [body for body in model.bodies.values() if body not in children]
    if model.ground not in below:
        if not roots:
            raise (joints[0] if joints else XmlNode("", model.location)).error(
                "the URDF has no root link", "It needs one link that is the child of no joint."
            )
        root = next((body for body in roots if body in below), roots[0])
        model.add(Connection(f"{root.name}.root", WELD, (model.ground, root), (np.eye(4), np.eye(4))))
    waiting = [model.ground, *roots]
    placed = set(waiting)
    for parent in waiting:
        for child, joint in below.get(parent, ()):
            if child not in placed:
                child.pose = parent.pose @ (joint / "origin").placement()
                placed.add(child)
                waiting.append(child)


def _read_joint(model: ForeignModel, node: XmlNode) -> None:
    written = node.need("type").lower()
    if written == "floating":  # it holds nothing; what is then left loose is set free later
        (node / "axis").accept("xyz")
        return
    kind = PIN if written == "planar" else joint_type(written, node.location)
    frames, axes = ((node / "origin").placement(), np.eye(4)), urdf_axes(node, kind)
    joint = Connection(node.need("name"), kind, _ends(model, node), frames, axes, location=node.location)
    if node.get("independent"):
        joint.role = "driven" if node.flag("independent") else "passive"
    limit = node / "limit"
    motor = Drive(*(bound(limit.number(key, 0.0, bound=True)) for key in ("effort", "velocity")))
    if written == "planar":
        add_planar(model, joint)
        return
    model.add(joint)
    joint.damping, joint.friction = ((node / "dynamics").amount(key) for key in ("damping", "friction"))
    joint.motor = motor if joint.freedoms == 1 else Drive()
    low, high = (limit.number(key, 0.0, bound=True) for key in ("lower", "upper"))
    if written == "continuous" or not (limit and joint.freedoms):
        return
    if joint.freedoms > 1 and low < high:
        model.drop("limits of joints with several freedoms", joint.name)
    elif joint.freedoms == 1 and not (limit.has("lower") or limit.has("upper")):
        model.assume("joints whose <limit> has no `lower` or `upper` have no stops", joint.name)
    elif joint.freedoms == 1 and low == high == 0:
        model.drop("limits of 0 to 0, which are taken for an exporter's placeholders", joint.name)
    elif joint.freedoms == 1:
        set_limits(model, joint, low, high)


def _forget_placeholders(model: ForeignModel) -> None:
    movable = [joint for joint in model.connections if joint.freedoms == 1]
    if len(movable) > 1 and all(joint.motor == _PLACEHOLDER for joint in movable):
        model.omit("effort 1 and velocity 20, which every joint has: they are the exporter's placeholders")
        for joint in movable:
            joint.motor = Drive()
