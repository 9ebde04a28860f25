"""Writing a mechanism as SDFormat, where a loop is just one more joint.

The file is of version 1.7, which every parser since Gazebo 11's reads. Only a coupling that is not a gearbox,
between two pins on one link, needs the <mimic> of version 1.11.
"""

import re
from collections.abc import Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element, SubElement

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.exporting import colour, numbers, tensor_entries, weigh, xml_text
from linkwork._formats.extension import extension
from linkwork._formats.importing.model import unused
from linkwork._formats.urdf.layout import Gear, Layout, UrdfLink
from linkwork._formats.urdf.writer import add_gears, share_out
from linkwork._model.arrays import Array, inverse, rigid, roll_pitch_yaw
from linkwork._model.couplings import Coupling
from linkwork._model.joints import Ball, Slide, Turn
from linkwork._model.mechanism import GROUND, Joint

_NAMESPACE = "urn:linkwork"
_UNLIMITED = 1e16  # SDFormat's own default
_TYPES: dict[tuple[type, ...], str] = {
    (): "fixed",
    (Turn,): "revolute",
    (Slide,): "prismatic",
    (Turn, Turn): "universal",
    (Ball,): "ball",
}


def sdf_text(layout: Layout, layers: Mapping[str, int], meshes: Mapping[str, str]) -> str:
    return xml_text(_Writer(layout, layers, meshes).document())


class _Writer:
    def __init__(self, layout: Layout, layers: Mapping[str, int], meshes: Mapping[str, str]) -> None:
        self.layout, self.mechanism, self.layers, self.meshes = layout, layout.mechanism, layers, meshes
        self.model = Element("model", name=_allowed(self.mechanism.name))
        self.taken: set[str] = set()  # links, joints and frames share one space of names
        self.names = {link: self._name(link) for link in self.mechanism.links}
        self.joints = {name: self._name(name) for name in self.mechanism.joints}
        self.parts = {name: [written] for name, written in self.joints.items()}
        self.bodies = {name: self._whole(name) for name in self.mechanism.links}
        self.axes: dict[str, Element] = {}
        self.coupled = {name for each in self.mechanism.couplings.values() for name in each.joints}

    def document(self) -> Element:
        for body in list(self.bodies.values()):
            self._add_link(body)
        self._add_joint(self._name("anchor"), "fixed", ("world", GROUND), np.zeros(3))
        children = {branch.joint.name: branch.child for branch in self.layout.tree.branches}
        for name, joint in (each for each in self.mechanism.joints.items() if not each[1].is_free):
            self._add_ours(joint, backwards=children.get(name) == joint.links[0] or joint.links[1] == GROUND)
        self._add_frames()
        gears = []
        within = [
            x for x in self.mechanism.joint_constraints if not self._is_screw(self.mechanism.joints[x.name])
        ]
        for coupling in (each for each in (*self.mechanism.couplings.values(), *within) if each.is_ratio):
            (leader, first), (follower, second) = coupling.terms.items()
            if not self._add_gearbox(coupling, -first / second):
                gears.append(Gear(self.joints[leader], self.joints[follower], -first / second))
        mimics, leftover = share_out(gears, [self.joints[name] for name in self.mechanism.drives])
        for follower, gear in mimics.items():
            mimic = SubElement(self.axes[follower], "mimic", joint=gear.leader)
            _add_texts(mimic, multiplier=numbers(gear.ratio), offset="0", reference="0")
        sums = [each.terms for each in self.mechanism.couplings.values() if len(each.joints) > 2]
        own = extension(
            self.layout, self.layers, self.bodies.values(), self.parts, self.names, ["armature"], sums
        )
        add_gears(own, leftover)
        own.tag = "linkwork:linkwork"
        self.model.append(own)
        root = Element("sdf", {"version": "1.11" if mimics else "1.7", "xmlns:linkwork": _NAMESPACE})
        root.append(self.model)
        return root

    def _name(self, wanted: str) -> str:
        self.taken.add(name := unused(_allowed(wanted), self.taken))
        return name

    def _whole(self, name: str) -> UrdfLink:
        """With the mass that a URDF gives to its twins."""
        body, link = self.layout.bodies[name], self.mechanism.links[name]
        return (
            body
            if name == GROUND
            else replace(body, inertial=Inertial.of(link).moved(self.layout.own_to_body(name)))
        )

    def _add_link(self, body: UrdfLink) -> None:
        link = SubElement(self.model, "link", name=self.names[body.name])
        _add_pose(link, body.frame)
        if body.name != GROUND:
            weighed, inertial = (
                weigh(self.mechanism, body, self.layers).inertial,
                SubElement(link, "inertial"),
            )
            _add_pose(inertial, rigid(translation=weighed.com))
            _add_texts(inertial, mass=numbers(weighed.mass))
            _add_texts(SubElement(inertial, "inertia"), **tensor_entries(weighed))
        for tag in ("collision", "visual") if body.role == "link" else ():
            part = SubElement(link, tag, name=tag)
            _add_texts(SubElement(SubElement(part, "geometry"), "mesh"), uri=self.meshes[body.name])
            if tag == "visual":
                rgba = colour(self.mechanism, body.name)
                _add_texts(SubElement(part, "material"), ambient=rgba, diffuse=rgba)

    def _add_joint(self, name: str, kind: str, links: tuple[str, str], place: Array) -> Element:
        """Its frame has the world's axes."""
        element = SubElement(self.model, "joint", name=name, type=kind)
        _add_pose(element, rigid(translation=place)).set("relative_to", "__model__")
        _add_texts(element, parent="world" if links == ("world", GROUND) else self.names[links[0]])
        _add_texts(element, child=self.names[links[1]])
        return element

    def _add_ours(self, joint: Joint, backwards: bool) -> None:
        """As one of SDFormat's joints if it has the like, else as a row of slides and pins with spacers."""
        sense, place = -1 if backwards else 1, self.mechanism.points[joint.point]
        (parent, last), coordinates = joint.links[::sense], joint.coordinates[::sense]
        if self._is_screw(joint):
            element = self._add_joint(self.joints[joint.name], "screw", (parent, last), place)
            _add_texts(element, thread_pitch=numbers(-2 * np.pi / joint.lead))  # in rad/m, and left-handed
            turn = joint.coordinates[1]
            self.axes[self.joints[joint.name]] = self._add_axis(element, "axis", turn, sense * joint.axes[0])
            return
        whole = _TYPES.get(tuple(type(motion) for motion in joint.motions))
        if whole and not (len(coordinates) == 2 and any(x.name in self.coupled for x in coordinates)):
            element = self._add_joint(self.joints[joint.name], whole, (parent, last), place)
            for tag, each in zip(("axis", "axis2"), coordinates or [joint] * joint.is_resisted, strict=False):
                self.joints[each.name] = self.joints[joint.name]
                axis = sense * each.axes[0] if each.axes else np.array([0.0, 0.0, 1.0])
                self.axes[self.joints[each.name]] = self._add_axis(element, tag, each, axis)
            return
        for each in coordinates:
            child = last if each is coordinates[-1] else self._add_spacer(joint, place)
            if each is not joint.coordinates[-1]:
                self.parts[joint.name].append(self._name(each.name))
            self.joints[each.name] = self.parts[joint.name][0 if each is joint.coordinates[-1] else -1]
            element = self._add_joint(
                self.joints[each.name], _TYPES[type(each.motions[0]),], (parent, child), place
            )
            self.axes[self.joints[each.name]] = self._add_axis(element, "axis", each, sense * each.axes[0])
            parent = child

    def _is_screw(self, joint: Joint) -> bool:
        """Whether SDFormat's own can hold it: that says nothing of its slide."""
        used = {*joint.settings, *self.coupled, *self.mechanism.drives}
        return bool(joint.lead) and joint.coordinates[0].name not in used

    def _add_spacer(self, joint: Joint, place: Array) -> str:
        spacer = unused(self._name(f"{joint.name}.spacer"), self.names)
        self.names[spacer] = spacer
        self.bodies[spacer] = UrdfLink(spacer, "spacer", joint.name, rigid(translation=place), None)
        self._add_link(self.bodies[spacer])
        return spacer

    def _add_axis(self, element: Element, tag: str, joint: Joint, direction: Array) -> Element:
        axis, drive = SubElement(element, tag), self.mechanism.drives.get(joint.name)
        _add_texts(axis, xyz=numbers(*direction))
        low, high = np.clip(
            np.subtract(joint.limits or (-np.inf, np.inf), joint.value), -_UNLIMITED, _UNLIMITED
        )
        # An effort of 0 says that there is no motor, and −1 that nothing limits it.
        bounds = {
            "effort": drive.max_effort if drive else 0.0,
            "velocity": drive.max_speed if drive else np.inf,
        }
        texts = {key: numbers(value if np.isfinite(value) else -1.0) for key, value in bounds.items()}
        _add_texts(SubElement(axis, "limit"), lower=numbers(low), upper=numbers(high), **texts)
        if joint.damping or joint.friction or joint.stiffness:
            dynamics = SubElement(axis, "dynamics")
            _add_texts(dynamics, damping=numbers(joint.damping), friction=numbers(joint.friction))
            if joint.stiffness:
                rest = 0.0 if joint.rest is None else joint.rest - joint.value
                _add_texts(
                    dynamics, spring_reference=numbers(rest), spring_stiffness=numbers(joint.stiffness)
                )
        return axis

    def _add_frames(self) -> None:
        for point, carrier in self.mechanism.carriers.items():
            if point not in self.taken and point == _allowed(point):
                frame = SubElement(
                    self.model, "frame", name=self._name(point), attached_to=self.names[carrier]
                )
                place = inverse(self.bodies[carrier].frame) @ rigid(translation=self.mechanism.points[point])
                _add_pose(frame, rigid(translation=place[:3, 3]))

    def _add_gearbox(self, coupling: Coupling, ratio: float) -> bool:
        """The child turns by −ratio × the parent's turn, each against the link that carries both."""
        pins = [self.mechanism.owners[name] for name in coupling.joints]
        shared = {*pins[0].links} & {*pins[1].links}
        if len(shared) != 1 or not all(pin.is_hinge for pin in pins):
            return False
        (carrier,) = shared
        if GROUND in pins[1].links and carrier != GROUND and ratio:
            pins, ratio = pins[::-1], 1 / ratio
        first, second = (pin.links[pin.links[0] == carrier] for pin in pins)
        element = self._add_joint(
            self._name(coupling.name), "gearbox", (first, second), self.mechanism.points[pins[1].point]
        )
        _add_texts(element, gearbox_reference_body=self.names[carrier], gearbox_ratio=numbers(-ratio))
        for tag, pin in zip(("axis", "axis2"), pins, strict=True):
            sense = 1.0 if pin.links[0] == carrier else -1.0
            _add_texts(SubElement(element, tag), xyz=numbers(*sense * pin.axes[0]))
        return True


def _allowed(name: str) -> str:
    """SDFormat keeps `world` and names in double underscores for itself, and `::` for scopes."""
    return re.sub(r"^world$|^__.*__$", r"the_\g<0>", name.replace("::", "_"))


def _add_texts(parent: Element, /, **texts: str) -> None:
    for tag, text in texts.items():
        SubElement(parent, tag).text = text


def _add_pose(parent: Element, transform: Array) -> Element:
    pose = SubElement(parent, "pose")
    pose.text = numbers(*transform[:3, 3], *roll_pitch_yaw(transform[:3, :3]))
    return pose
