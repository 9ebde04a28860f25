"""MJCF's equalities, tendons and actuators."""

from dataclasses import replace

import numpy as np

from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.model import (
    Connection,
    ForeignLink,
    ForeignModel,
    Relation,
    bound,
    frames_at,
    unused,
)
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array, rigid
from linkwork._model.forces import Spring

Terms = dict[Connection, float]


class EqualityReader:
    def __init__(self, model: ForeignModel, document: MjcfDocument) -> None:
        self.model, self.document = model, document
        self.tendons = [document.complete(tendon) for tendon in document.merged("tendon").children]

    def read(self) -> None:
        for node in self.document.merged("equality").children:
            self._read_equality(self.document.complete(node, tag="equality"))
        for tendon in self.tendons:
            self._read_spring(tendon)
        actuators = self.document.merged("actuator").children
        driven = [self._read_actuator(self.document.complete(node, tag="general")) for node in actuators]
        if any(driven):
            drive_only(self.model, [joint for joint in driven if joint])

    def _read_equality(self, node: XmlNode) -> None:
        name = node.get("name", node.tag)
        if not node.flag("active", True):
            self.model.drop("equalities that are not active", name)
        elif node.tag in ("connect", "weld"):
            self._read_closure(node, name)
        elif node.tag in ("joint", "tendon"):
            self._read_relation(node, name)
        else:
            raise node.error(f"a <{node.tag}> equality cannot be read", "Only rigid links are supported.")

    def _site(self, name: str, node: XmlNode) -> tuple[ForeignLink, Array]:
        if name not in self.model.frames:
            raise node.error(f"there is no site named '{name}'", suggestion(name, self.model.frames))
        return self.model.frames[name]

    def _read_closure(self, node: XmlNode, name: str) -> None:
        kind: str = "spherical" if node.tag == "connect" or node.number("torquescale", 1) == 0 else "fixed"
        if node.get("site1"):
            (first, a), (second, b) = (self._site(node.need(key), node) for key in ("site1", "site2"))
            bodies, frames = (first, second), (a, b)
        else:
            names = (node.need("body1"), node.get("body2", "world"))
            bodies = (self.model.body(names[0], node.location), self.model.body(names[1], node.location))
            # A connect's anchor is in the first body, a weld's in the second.
            anchor = rigid(translation=node.numbers("anchor", "0 0 0"))
            frames = frames_at(bodies, bodies[node.tag == "weld"].pose @ anchor)
            if (relative := node.numbers("relpose", "0 0 0 0 0 0 0"))[3:].any() and node.tag == "weld":
                frames = (rigid(node.quaternion(relative[3:]), relative[:3]), anchor)
        self.model.add(
            Connection(name, kind, bodies, frames, role="passive", closing=True, location=node.location)
        )

    def _terms(self, kind: str, name: str, user: XmlNode) -> Terms:
        """A joint's coordinate, or a fixed tendon's length."""
        if kind == "joint":
            return {self.model.joint(name, user.location): 1.0}
        tendon = next((each for each in self.tendons if each.get("name") == name), None)
        if tendon is None or tendon.tag != "fixed":
            raise user.error(f"'{name}' is not a fixed tendon", "A tendon of constant length must be a rod.")
        return {
            self.model.joint(each.need("joint"), each.location): each.number("coef")
            for each in tendon.all("joint")
        }

    def _read_relation(self, node: XmlNode, name: str) -> None:
        """y − y₀ = a₀ + a₁ (x − x₀), where y is the first joint or tendon and x the second."""
        written = node.numbers("polycoef", "0 1", count=0).tolist()
        offset, ratio, *higher = written + [1.0] * (len(written) == 1)
        terms: Terms = {}
        if second := node.get(f"{node.tag}2"):
            if any(higher):
                problem = f"the equality '{name}' is a polynomial, but couplings have a constant ratio"
                raise node.error(
                    problem, "Model the linkage that it stands for, or keep its first two terms."
                )
            terms = {joint: -ratio * factor for joint, factor in self._terms(node.tag, second, node).items()}
        for joint, factor in self._terms(node.tag, node.need(f"{node.tag}1"), node).items():
            terms[joint] = terms.pop(joint, 0.0) + factor
        total = offset + sum(factor * joint.zero for joint, factor in terms.items())
        self.model.relations.append(Relation(name, terms, total))

    def _read_spring(self, tendon: XmlNode) -> None:
        name = unused(tendon.get("name", "tendon"), [spring.name for spring in self.model.springs])
        stiffness, damping = (tendon.numbers(key, "0", count=0)[0] for key in ("stiffness", "damping"))
        lengths = tendon.numbers("springlength", "-1", count=0)
        if self.document.is_limited(tendon, "limited", "range"):
            self.model.drop("the limits of tendons", name)
        if not stiffness and not damping:
            return
        if [child.tag for child in tendon.children] != ["site", "site"] or np.ptp(lengths):
            self.model.drop("springy tendons that are not a plain spring between two sites", name)
            return
        first, second = (child.need("site") for child in tendon.children)
        a, b = (
            (body.pose @ frame)[:3, 3] for body, frame in (self._site(end, tendon) for end in (first, second))
        )
        length = lengths[0] if lengths[0] >= 0 else np.linalg.norm(b - a)
        self.model.springs.append(
            Spring(name, (first, second), float(stiffness), float(damping), float(length))
        )

    def _read_actuator(self, node: XmlNode) -> Connection | None:
        joint, gear = None, abs(node.numbers("gear", "1", count=0)[0])
        if name := node.get("joint") or node.get("jointinparent"):
            joint = self.model.joint(name, node.location)
        elif any(each.tag == "fixed" and each.get("name") == node.get("tendon") for each in self.tendons):
            joint = next(iter(self._terms("tendon", node.get("tendon"), node)), None)
            self.model.assume("an actuator on a tendon drives the tendon's first joint", node.get("tendon"))
        if joint is None or joint.freedoms != 1:
            self.model.drop("actuators that are not on a pin or a slide", node.get("name", node.tag))
            return None
        ranges = [("forcelimited", "forcerange"), *[("ctrllimited", "ctrlrange")] * (node.tag == "motor")]
        efforts = [
            bound(gear * np.abs(node.numbers(bounds, "0 0", bound=True)).max())
            for switch, bounds in ranges
            if self.document.is_limited(node, switch, bounds)
        ]
        joint.motor = replace(joint.motor, max_effort=float(min([joint.motor.max_effort, *efforts])))
        if node.tag != "motor":
            self.model.drop("the gains of servos, since a study sets its own controller", joint.name)
        return joint
