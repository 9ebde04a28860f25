"""MJCF's equalities."""

from numpy.polynomial import Polynomial

from linkwork._formats.importing.model import BALL, WELD, Connection, ForeignModel, Relation, frames_at
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._formats.mjcf.tendons import Tendons, Terms, site
from linkwork._model.arrays import rigid


def read_equalities(model: ForeignModel, document: MjcfDocument, tendons: Tendons) -> None:
    enabled = document.enables("equality", "constraint")
    for node in document.section("equality").all("connect", "weld", "joint", "tendon"):
        name = document.complete(node, tag="equality").get("name", node.tag)
        if not (node.flag("active", True) and enabled):
            model.omit("equalities that are not active", name, node=node)
        elif node.tag in ("connect", "weld"):
            _read_closure(model, node, name)
        else:
            _read_relation(model, tendons, node, name)


def _read_closure(model: ForeignModel, node: XmlNode, name: str) -> None:
    kind = BALL if node.tag == "connect" or node.number("torquescale", 1) == 0 else WELD
    if node.get("site1"):
        (first, a), (second, b) = (site(model, node.need(key), node) for key in ("site1", "site2"))
        bodies, frames = (first, second), (a, b)
    else:
        names = (node.need("body1"), node.get("body2", "world"))
        bodies = (model.body(names[0], node.location), model.body(names[1], node.location))
        # A connect's anchor is in the first body, a weld's in the second.
        anchor = rigid(translation=node.numbers("anchor", "0 0 0"))
        frames = frames_at(bodies, bodies[node.tag == "weld"].pose @ anchor)
        if node.tag == "weld" and (relative := node.numbers("relpose", "0 0 0 0 0 0 0"))[3:].any():
            frames = (rigid(node.quaternion(relative[3:]), relative[:3]), anchor)
    model.add(Connection(name, kind, bodies, frames, role="passive", closing=True, location=node.location))


def _read_relation(model: ForeignModel, tendons: Tendons, node: XmlNode, name: str) -> None:
    """y − y₀ = a₀ + a₁ (x − x₀) + … + a₄ (x − x₀)⁴, where y is the first joint or tendon and x the second."""

    def terms_of(side: str) -> Terms:
        if node.tag == "joint":
            return {model.joint(side, node.location): 1.0}
        return tendons.terms(tendons.named(side, node))

    written = node.numbers("polycoef", "0 1", count=0).tolist()
    offset, ratio, *higher = written + [1.0] * (len(written) == 1)
    first, second = node.need(f"{node.tag}1"), node.get(f"{node.tag}2")
    label = node.get("name") or " with ".join(filter(None, (first, second)))
    if not all(terms_of(side) for side in (first, second) if side):
        model.drop("equalities on the length of a spatial tendon", label)
    elif second and any(higher):
        sides = [*terms_of(second).items(), *terms_of(first).items()]
        if len(sides) > 2 or sides[0][0] is sides[1][0]:
            model.drop("polynomial equalities that are not between two joints", label)
            return
        (leader, gain), (follower, own) = sides
        curve = Polynomial([x * gain**power for power, x in enumerate([offset, ratio, *higher])])
        model.relations.append(Relation(name, {leader: 0.0, follower: own}, own * follower.zero, curve=curve))
    else:
        terms = {joint: -ratio * factor for joint, factor in (terms_of(second) if second else {}).items()}
        for joint, factor in terms_of(first).items():
            terms[joint] = terms.pop(joint, 0.0) + factor
        total = offset + sum(factor * joint.zero for joint, factor in terms.items())
        model.relations.append(Relation(name, terms, total))
