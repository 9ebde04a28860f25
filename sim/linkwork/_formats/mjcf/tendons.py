"""MJCF's tendons. A fixed one is a sum of joints, and a spatial one is a spring that runs over sites."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linkwork._formats.importing.model import (
    UNLIMITED,
    Connection,
    ForeignLink,
    ForeignModel,
    Relation,
    unused,
)
from linkwork._formats.importing.relations import add_shaft, tied_to
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array
from linkwork._model.forces import Spring

Terms = dict[Connection, float]

_TAUT = 0.01  # a range under this share of what its joints could pay out leaves only play
_ROPE = 1e4  # [m/s²]: the model's mass at this would stretch a limit by the model's size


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
    joint.armature += node.amount("armature") * gain**2
    joint.damping += node.amount("damping") * gain**2 * document.enables("damper", "passive")
    joint.friction += node.amount("frictionloss") * abs(gain) * document.enables("frictionloss", "constraint")


class Tendons:
    def __init__(self, model: ForeignModel, document: MjcfDocument) -> None:
        self.model, self.document = model, document
        self.nodes = [document.complete(node) for node in document.section("tendon").all("fixed", "spatial")]
        self.shafts: dict[XmlNode, Gearing] = {}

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

    def joint_for(self, tendon: XmlNode) -> Gearing | None:
        """One that moves as a fixed tendon does. If its own joints do not move as one, a shaft is added."""
        terms = self.terms(tendon)
        if terms and tendon not in self.shafts and not gearing(self.model, terms):
            gain = max(map(abs, terms.values()))
            shaft = add_shaft(self.model, _name(tendon), {joint: x / gain for joint, x in terms.items()})
            self.shafts[tendon] = Gearing(shaft, gain, 0.0)
        return self.shafts.get(tendon) or gearing(self.model, terms)

    def summed(self) -> list[tuple[Connection, Terms]]:
        """Each shaft, with the joints that it sums."""
        return [(geared.joint, self.terms(tendon)) for tendon, geared in self.shafts.items()]

    def read(self) -> None:
        """Taut ones come first, since they may gear together the joints of the others."""
        ranges = {node: self.document.range(node, "limited", "range") for node in self.nodes}
        limiting = self.document.enables("limit", "constraint")
        limits = {node: bounds for node, bounds in ranges.items() if bounds is not None and limiting}
        limits = {node: bounds for node, bounds in limits.items() if not self._read_taut(node, bounds)}
        for node in self.nodes:
            node.accept("springlength", "actuatorfrclimited", "actuatorfrcrange")
            if node.tag == "spatial":
                self._read_spatial(node, limits.get(node))
            elif node in limits or any(
                map(node.amount, ("stiffness", "damping", "armature", "frictionloss"))
            ):
                self._read_fixed(node, limits.get(node))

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

    def _read_fixed(self, tendon: XmlNode, bounds: Array | None) -> None:
        if not (geared := self.joint_for(tendon)):
            return
        add_resistance(self.document, geared.joint, tendon, geared.gain)
        stiffness = tendon.amount("stiffness") * self.document.enables("spring", "passive")
        low, high = _slack(
            tendon, sum(x * self.document.springrefs[k] for k, x in self.terms(tendon).items())
        )
        if stiffness and low < high:
            self.model.drop("the springs of fixed tendons that have a dead band", _name(tendon))
        elif geared.gain:
            geared.joint.add_spring(stiffness * geared.gain**2, (low - geared.offset) / geared.gain)
        if bounds is not None:
            self._read_limits(tendon, geared, bounds)

    def _read_limits(self, tendon: XmlNode, geared: Gearing, bounds: Array) -> None:
        if geared.gain:
            low, high = np.sort((bounds - geared.offset) / geared.gain)
            own = geared.joint.limits or (-np.inf, np.inf)
            if max(low, own[0]) <= min(high, own[1]):
                geared.joint.limits = (float(max(low, own[0])), float(min(high, own[1])))
                return
        if geared.gain or not bounds[0] <= geared.offset <= bounds[1]:
            self.model.drop("the limits of tendons", _name(tendon))

    def _read_spatial(self, tendon: XmlNode, bounds: Array | None) -> None:
        stiffness = tendon.amount("stiffness") * self.document.enables("spring", "passive")
        damping = tendon.amount("damping") * self.document.enables("damper", "passive")
        path, name = tendon.all("site", "geom", "pulley"), _name(tendon)
        for node in path:
            node.accept("site", "geom", "sidesite", "divisor")
        if not (stiffness or damping) and bounds is None:
            self.model.omit("the paths of tendons that are no springs", name)
            return
        if len(path) < 2 or any(node.tag != "site" for node in path):
            self.model.drop("the springs and limits of tendons that wrap round geoms or have pulleys", name)
            return
        between = tuple(node.need("site") for node in path)
        sites = [site(self.model, point, tendon) for point in between]
        places = [(self.document.relaxed[body] @ frame)[:3, 3] for body, frame in sites]
        low, high = _slack(tendon, float(np.linalg.norm(np.diff(places, axis=0), axis=1).sum()))
        if low == 0 < high:  # MuJoCo takes this for a cable, whose damper acts only while it is taut
            if stiffness:
                self._add(Spring(name, between, stiffness, damping, high, "tension"))
            if stiffness and damping:
                self.model.alter("the dampers of cables are linear, where MuJoCo's level off at speed", name)
        elif low < high:
            self._add_one_way(name, between, stiffness, 0.0, (low, high) if stiffness else (0.0, np.inf))
            if damping:
                self._add(Spring(name, between, 0.0, damping, low))
        elif stiffness or damping:
            self._add(Spring(name, between, stiffness, damping, low))
        if bounds is not None:
            mass = self.model.mass() or 1.0
            least = min(
                (body.mass for body, _ in sites if body.mass and body.name in self.model.bodies), default=mass
            )
            stiffness = float(f"{_ROPE * mass / self.model.size():.2g}")
            damping = float(f"{np.sqrt(stiffness * least):.2g}")
            self.model.stops += self._add_one_way(f"{name}.limit", between, stiffness, damping, (*bounds,))
            remark = "the limits of spatial tendons are stiff ropes and bumpers, which give a little"
            self.model.alter(remark, f"{name} ({stiffness:g} N/m)")

    def _add_one_way(
        self, name: str, between: tuple[str, ...], stiffness: float, damping: float, slack: tuple[float, ...]
    ) -> list[str]:
        """A rope and a bumper, which are both slack between two lengths. Returns their names."""
        rope = Spring(name, between, stiffness, damping, float(slack[1]), "tension")
        bumper = Spring(name, between, stiffness, damping, float(slack[0]), "compression")
        return [self._add(each) for each in [rope] * int(slack[1] < UNLIMITED) + [bumper] * int(slack[0] > 0)]

    def _add(self, spring: Spring) -> str:
        name = unused(spring.name, [other.name for other in self.model.springs])
        self.model.springs.append(replace(spring, name=name))
        return name


def _slack(tendon: XmlNode, relaxed: float) -> tuple[float, float]:
    """The lengths between which it has no force. `relaxed` is its length with joints at their `springref`."""
    lengths = tendon.numbers("springlength", "-1", count=0, bound=True)
    return (relaxed, relaxed) if (lengths == -1).all() else (float(lengths[0]), float(lengths[-1]))


def site(model: ForeignModel, name: str, user: XmlNode) -> tuple[ForeignLink, Array]:
    if name not in model.frames:
        raise user.error(f"there is no site named '{name}'", suggestion(name, model.frames))
    return model.frames[name]


def _name(tendon: XmlNode) -> str:
    return tendon.get("name", "tendon")
