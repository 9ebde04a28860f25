"""Writing a layout as MJCF. MuJoCo has balls, several joints to a body and armatures, so it needs no spacers
and no rotors. A joint's `ref` is its `value`, so `qpos` is the mechanism's own coordinate.
"""

from collections.abc import Mapping
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
from scipy.spatial.transform import Rotation

from linkwork._formats.exporting import colour, numbers, weigh, xml_text
from linkwork._formats.extension import extension
from linkwork._formats.importing.model import unused
from linkwork._formats.urdf.layout import Layout, Loop, UrdfJoint, UrdfLink
from linkwork._geometry.surface import frame_along
from linkwork._kinematics.multibody import measured_terms
from linkwork._kinematics.posing import rest_length
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import GROUND, Drive, Mechanism

STEP = 5e-5  # [s]
# With MuJoCo's defaults, loops open by millimetres. These are the shortest and hardest that it allows.
_SOLIMP = "0.9999 0.9999 0.001"
_LOOPS = numbers(2 * STEP, 0.5)  # under-damped: a loop then takes a sixth as much energy out of the motion
_STOPS = numbers(2 * STEP, 30)  # over-damped: a joint then does not bounce off its limit
_CONTACTS = numbers(40 * STEP, 1)  # soft enough that a footfall does not open the loops
_ARM = 0.25  # of the size: between the two balls that stand for a hinge


def mjcf_text(
    layout: Layout,
    layers: Mapping[str, int],
    meshes: Mapping[str, str],
    frictions: Mapping[tuple[str, str], float] = {},
) -> str:
    """`frictions` are by the links and obstacles that push on each other. Links do so as their hulls."""
    root = _Writer(layout, layers, meshes).document()
    if frictions:
        _add_contact(root, layout.mechanism, frictions)
    return xml_text(root)


def _add_contact(root: Element, mechanism: Mechanism, frictions: Mapping[tuple[str, str], float]) -> None:
    world, option, pairs = root.find("worldbody"), root.find("option"), SubElement(root, "contact")
    assert world is not None and option is not None
    option.set("cone", "elliptic")
    for name, obstacle in (x for x in mechanism.obstacles.items() if any(x[0] in pair for pair in frictions)):
        halves = (
            [obstacle.radius, obstacle.length and obstacle.length / 2]
            if obstacle.size is None
            else obstacle.size / 2
        )
        size = [0.0, 0.0, 1.0] if obstacle.type == "plane" else [half for half in halves if half]
        turn = Rotation.from_matrix(frame_along(obstacle.axis, obstacle.at)[:3, :3]).as_quat(
            scalar_first=True
        )
        entries = {"pos": numbers(*obstacle.at), "quat": numbers(*turn), "size": numbers(*size)}
        SubElement(world, "geom", entries, name=name, type=obstacle.type)
    for (first, second), friction in frictions.items():
        rubbing = {"condim": "3" if friction else "1", "friction": numbers(friction, friction, 0, 0, 0)}
        SubElement(pairs, "pair", rubbing, geom1=first, geom2=second, solref=_CONTACTS)


class _Writer:
    def __init__(self, layout: Layout, layers: Mapping[str, int], meshes: Mapping[str, str]) -> None:
        self.layout, self.mechanism, self.layers, self.meshes = layout, layout.mechanism, layers, meshes
        self.bodies = [body for body in layout.bodies.values() if body.role in ("link", "twin")]
        self.renamed = {"world": unused("world", layout.bodies)}
        self.parts: dict[str, list[str]] = {name: [] for name in self.mechanism.joints}

    def document(self) -> Element:
        root = Element("mujoco", model=self.mechanism.name)
        self._add_settings(root)
        asset = SubElement(root, "asset")
        asset.extend(Element("mesh", name=link, file=path) for link, path in self.meshes.items())
        self._add_tree(SubElement(root, "worldbody"))
        sections = {
            "equality": self._equalities(),
            "tendon": self._springs() + self._sums(),
            "actuator": self._motors(),
        }
        for tag, elements in sections.items():
            if elements:
                SubElement(root, tag).extend(elements)
        own = extension(self.layout, self.layers, self.bodies, self.parts, self.renamed)
        data = tostring(own, encoding="unicode")
        SubElement(SubElement(root, "custom"), "text", name="linkwork", data=data)
        return root

    def _add_settings(self, root: Element) -> None:
        SubElement(
            root, "compiler", angle="radian", autolimits="true", inertiafromgeom="false", boundinertia="1e-14"
        )
        integrator = "implicitfast" if self._is_stiffly_damped() else "RK4"
        gravity = numbers(*self.mechanism.gravity)
        SubElement(
            root, "option", timestep=numbers(STEP), gravity=gravity, integrator=integrator, tolerance="1e-12"
        )
        default = SubElement(root, "default")
        SubElement(default, "equality", solref=_LOOPS, solimp=_SOLIMP)
        SubElement(
            default,
            "joint",
            solreflimit=_STOPS,
            solimplimit=_SOLIMP,
            solreffriction=_LOOPS,
            solimpfriction=_SOLIMP,
        )
        # Meshes collide as their convex hulls, which would meet at every pin.
        SubElement(default, "geom", type="mesh", contype="0", conaffinity="0")
        SubElement(default, "site", size=numbers(round(0.005 * self.mechanism.size, 6)))

    def _is_stiffly_damped(self) -> bool:
        """RK4 is the more accurate, but diverges if a damper can stop its link within a step."""
        for freedom in self.layout.freedoms.values():
            if (
                freedom.coordinate
                and freedom.coordinate.damping
                and freedom.child in [body.name for body in self.bodies]
            ):
                own = weigh(self.mechanism, self.layout.bodies[freedom.child], self.layers).inertial
                least = own.mass if freedom.coordinate.slides else np.linalg.eigvalsh(own.inertia)[0]
                if freedom.coordinate.damping * STEP > 0.5 * least:
                    return True
        return False

    def _add_tree(self, world: Element) -> None:
        elements, carriers = {GROUND: world}, {each.child: each for each in self.layout.freedoms.values()}
        self._add_contents(world, self.bodies[0])
        for body in self.bodies[1:]:
            chain = [carriers[body.name]]
            while self.layout.bodies[chain[0].parent].role == "spacer":
                chain.insert(0, carriers[chain[0].parent])
            place = inverse(self.layout.bodies[chain[0].parent].frame) @ body.frame
            element = SubElement(
                elements[chain[0].parent], "body", name=self._name(body.name), pos=numbers(*place[:3, 3])
            )
            element.set("quat", numbers(*Rotation.from_matrix(place[:3, :3]).as_quat(scalar_first=True)))
            elements[body.name] = element
            inertial = weigh(self.mechanism, body, self.layers).inertial
            # MuJoCo finds the principal axes of a `fullinertia` to only six digits.
            moments, axes = np.linalg.eigh(inertial.inertia)
            turn = Rotation.from_matrix(axes * np.linalg.det(axes)).as_quat(scalar_first=True)
            entries = {"pos": inertial.com, "quat": turn, "mass": [inertial.mass], "diaginertia": moments}
            SubElement(element, "inertial", {key: numbers(*values) for key, values in entries.items()})
            self._add_joints(element, body, chain)
            self._add_contents(element, body)

    def _add_contents(self, element: Element, body: UrdfLink) -> None:
        if body.role == "link":
            SubElement(
                element, "geom", name=body.name, mesh=body.name, rgba=colour(self.mechanism, body.name)
            )
        for point, carrier in self.mechanism.carriers.items():
            if carrier == body.name:
                SubElement(element, "site", name=point, pos=self._in(body.name, self.mechanism.points[point]))

    def _add_joints(self, element: Element, body: UrdfLink, chain: list[UrdfJoint]) -> None:
        joint = chain[0].joint
        assert joint is not None
        is_ball = joint.is_ball
        for freedom in chain[:1] if is_ball else chain:
            if freedom.type == "fixed":
                self.parts[joint.name] = [f"{self._name(body.name)}.fixed"]  # as the reader names it
                return
            if freedom.type == "floating":
                SubElement(element, "freejoint", name=joint.name)
                return
            kind = "ball" if is_ball else {"revolute": "hinge", "prismatic": "slide"}[freedom.type]
            entry = SubElement(element, "joint", name=joint.name if is_ball else freedom.name, type=kind)
            self.parts[joint.name].append(entry.attrib["name"])
            if not is_ball:
                entry.set("axis", numbers(*body.frame[:3, :3].T @ freedom.axis))
            own = freedom.coordinate or joint
            drive = self.mechanism.drives.get(own.name, Drive())
            given = {
                "ref": own.value,
                "damping": own.damping,
                "frictionloss": own.friction,
                "armature": own.armature + drive.rotor_inertia * drive.gear_ratio**2,
                "stiffness": own.stiffness,
                "springref": own.stiffness and (own.value if own.rest is None else own.rest),
            }
            entry.attrib |= {key: numbers(value) for key, value in given.items() if value}
            if own.limits:
                entry.set("range", numbers(*np.clip(own.limits, -1e9, 1e9)))

    def _equalities(self) -> list[Element]:
        elements = [element for loop in self.layout.loops for element in self._closure(loop)]
        for coupling in (each for each in self.mechanism.constraints if not each.law):
            name = unused(coupling.name, [element.attrib["name"] for element in elements])
            if len(coupling.joints) > 2:
                elements.append(Element("tendon", name=name, tendon1=self._tendon_name(coupling)))
                continue
            (leader, first), (follower, second) = coupling.terms.items()
            ends = {"joint1": self.layout.urdf_joints[follower], "joint2": self.layout.urdf_joints[leader]}
            elements.append(
                Element("joint", {"name": name, **ends}, polycoef=numbers(0, -first / second, 0, 0, 0))
            )
        return elements

    def _sums(self) -> list[Element]:
        elements = []
        for coupling in (each for each in self.mechanism.couplings.values() if len(each.joints) > 2):
            elements.append(Element("fixed", name=self._tendon_name(coupling)))
            for name, share in measured_terms(self.mechanism, coupling).items():
                SubElement(elements[-1], "joint", joint=self.layout.urdf_joints[name], coef=numbers(share))
        return elements

    def _tendon_name(self, coupling: Coupling) -> str:
        return unused(coupling.name, self.mechanism.springs)

    def _closure(self, loop: Loop) -> list[Element]:
        ends = {"body1": self._name(loop.predecessor), "body2": self._name(loop.successor)}
        if loop.name in self.parts:
            self.parts[loop.name] = [loop.name]
        if loop.type == "fixed":
            anchor, arm = self._in(loop.successor, loop.place), numbers(_ARM * self.mechanism.size)
            return [Element("weld", {"name": loop.name, **ends}, anchor=anchor, torquescale=arm)]
        places = {loop.name: loop.place}
        if loop.axis is not None:
            places[unused(f"{loop.name}.axis", self.parts)] = (
                loop.place + _ARM * self.mechanism.size * loop.axis
            )
        return [
            Element("connect", {"name": name, **ends}, anchor=self._in(loop.predecessor, place))
            for name, place in places.items()
        ]

    def _springs(self) -> list[Element]:
        elements = []
        for name, spring in self.mechanism.springs.items():
            rest = rest_length(self.mechanism, spring)
            slack = {"both": [rest], "tension": [0.0, rest], "compression": [rest, 1e9]}[spring.acts]
            given = {
                "stiffness": [spring.stiffness],
                "damping": [spring.damping * spring.linear],
                "springlength": slack,
            }
            elements.append(
                Element("spatial", {"name": name} | {key: numbers(*x) for key, x in given.items()})
            )
            elements[-1].extend(Element("site", site=point) for point in spring.between)
        return elements

    def _motors(self) -> list[Element]:
        motors = [
            Element("motor", name=name, joint=self.layout.urdf_joints[name]) for name in self.mechanism.drives
        ]
        for motor, drive in zip(motors, self.mechanism.drives.values(), strict=True):
            if np.isfinite(drive.max_effort):
                motor.set("ctrlrange", numbers(-drive.max_effort, drive.max_effort))
        return motors

    def _name(self, body: str) -> str:
        return "world" if body == GROUND else self.renamed.get(body, body)

    def _in(self, body: str, place: Array) -> str:
        return numbers(*move_point(inverse(self.layout.bodies[body].frame), place))
