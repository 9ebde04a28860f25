"""MJCF's tendons. A fixed one is a sum of joints, and is read in full if they all move as one."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, Relation, unused
from linkwork._formats.importing.relations import tied_to
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array
from linkwork._model.forces import Spring

Terms = dict[Connection, float]

_TAUT = 0.01  # a range under this share of what its joints could pay out leaves only play


class Gearing(NamedTuple):
    """A length that is gain × the joint's coordinate + offset."""

    joint: Connection
    gain: float
    offset: float


def gearing(model: ForeignModel, terms: Terms) -> Gearing | None:
    """None unless couplings make the joints move as one."""
    if not terms or terms.keys() - (laws := tied_to(first := next(iter(terms)), model.relations)).keys():
        return None
    gain, offset = sum((factor * np.array(laws[joint]) for joint, factor in terms.items()), np.zeros(2))
    return Gearing(first, float(gain), float(offset))


def add_resistance(document: MjcfDocument, joint: Connection, node: XmlNode, gain: float) -> None:
    """The armature, damping and friction of something that moves `gain` times as far as the joint."""
    joint.motor = replace(
        joint.motor, rotor_inertia=joint.motor.rotor_inertia + node.amount("armature") * gain**2
    )
    joint.damping += node.amount("damping") * gain**2 * document.enables("damper", "passive")
    joint.friction += node.amount("frictionloss") * abs(gain) * document.enables("frictionloss", "constraint")


class Tendons:
    def __init__(self, model: ForeignModel, document: MjcfDocument) -> None:
        self.model, self.document = model, document
        self.nodes = [document.complete(node) for node in document.section("tendon").all("fixed", "spatial")]

    def named(self, name: str, user: XmlNode) -> XmlNode:
        known = {node.get("name"): node for node in self.nodes}
        if name not in known:
            raise user.error(f"there is no tendon named '{name}'", suggestion(name, known))
        return known[name]

    def terms(self, tendon: XmlNode) -> Terms:
        """Empty for a spatial one."""
        terms: Terms = {}
        for node in tendon.all("joint"):
            joint = self.model.joint(node.need("joint"), node.location)
            if joint.freedoms != 1:
                raise node.error(f"a tendon cannot wind on '{joint.name}'", "Name a hinge or a slide.")
            terms[joint] = terms.get(joint, 0.0) + node.number("coef")
        return {joint: factor for joint, factor in terms.items() if factor}

    def read(self) -> None:
        """Taut ones come first, since they may gear together the joints of the others."""
        ranges = {node: self.document.range(node, "limited", "range") for node in self.nodes}
        limiting = self.document.enables("limit", "constraint")
        limits = {node: bounds for node, bounds in ranges.items() if bounds is not None and limiting}
        for node in [node for node, bounds in limits.items() if not self._read_taut(node, bounds)]:
            self._read_limits(node, limits[node])
        for node in self.nodes:
            node.accept("springlength", "actuatorfrclimited", "actuatorfrcrange")
            if node.tag == "spatial":
                self._read_spring(node)
            elif geared := gearing(self.model, self.terms(node)):
                add_resistance(self.document, geared.joint, node, geared.gain)

    def _read_taut(self, tendon: XmlNode, bounds: Array) -> bool:
        terms = self.terms(tendon)
        if not terms or gearing(self.model, terms):
            return False
        if np.ptp(bounds) > _TAUT * min(abs(factor) * self._travel(joint) for joint, factor in terms.items()):
            return False
        self.model.relations.append(Relation(_name(tendon), terms, float(bounds.mean()), "belt"))
        remark = "tendons with next to no range are couplings, which have no play"
        self.model.assume(remark, f"{_name(tendon)} (its range is {np.ptp(bounds):.3g})")
        return True

    def _travel(self, joint: Connection) -> float:
        usual = self.model.size() if joint.slides else np.pi
        return min(float(np.ptp(joint.limits)), usual) if joint.limits else usual

    def _read_limits(self, tendon: XmlNode, bounds: Array) -> None:
        geared = gearing(self.model, self.terms(tendon))
        if geared and geared.gain:
            low, high = np.sort((bounds - geared.offset) / geared.gain)
            own = geared.joint.limits or (-np.inf, np.inf)
            if max(low, own[0]) <= min(high, own[1]):
                geared.joint.limits = (float(max(low, own[0])), float(min(high, own[1])))
                return
        if not (geared and not geared.gain and bounds[0] <= geared.offset <= bounds[1]):
            self.model.drop("the limits of tendons", _name(tendon))

    def _read_spring(self, tendon: XmlNode) -> None:
        name = unused(_name(tendon), [spring.name for spring in self.model.springs])
        stiffness = tendon.amount("stiffness") * self.document.enables("spring", "passive")
        damping = tendon.amount("damping") * self.document.enables("damper", "passive")
        lengths = tendon.numbers("springlength", "-1", count=0)
        path = tendon.all("site", "geom", "pulley")
        if (stiffness or damping) and len(path) == len(tendon.all("site")) == 2 and not np.ptp(lengths):
            ends = path[0].need("site"), path[1].need("site")
            a, b = (
                (self.document.relaxed[body] @ frame)[:3, 3]
                for body, frame in (site(self.model, end, tendon) for end in ends)
            )
            length = lengths[0] if lengths[0] >= 0 else np.linalg.norm(b - a)
            self.model.springs.append(Spring(name, ends, stiffness, damping, float(length)))
            return
        for node in path:
            node.accept("site", "geom", "sidesite", "divisor")
        if stiffness or damping:
            self.model.drop("springy tendons that are not a plain spring between two sites", name)
        else:
            self.model.omit("the paths of tendons that are no springs", name)


def site(model: ForeignModel, name: str, user: XmlNode) -> tuple[ForeignLink, Array]:
    if name not in model.frames:
        raise user.error(f"there is no site named '{name}'", suggestion(name, model.frames))
    return model.frames[name]


def _name(tendon: XmlNode) -> str:
    return tendon.get("name", "tendon")
