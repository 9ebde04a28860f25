"""Relations between joints: which joints they gear together, which they lock, and shafts that they turn."""

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, Relation, unused
from linkwork._model.errors import UnsupportedError


def tied_to(leader: Connection, relations: list[Relation]) -> dict[Connection, tuple[float, float]]:
    """Each joint that is tied to the leader, as ratio × leader + offset."""
    laws, waiting = {leader: (1.0, 0.0)}, [leader]
    pairs = [x for x in relations if len(x.terms) == 2 and all(x.terms.values()) and not x.curve]
    for known in waiting:
        for relation in pairs:
            if known in relation.terms and (new := relation.terms.keys() - laws):
                (joint,), (ratio, offset), factor = new, laws[known], relation.terms[known]
                own = relation.terms[joint]
                laws[joint] = (-factor * ratio / own, (relation.total - factor * offset) / own)
                waiting.append(joint)
    return laws


def lock_lone_joints(model: ForeignModel) -> None:
    """A relation with one moving joint holds it still, and so do equal limits."""
    for joint in model.connections:
        if joint.limits and joint.limits[0] == joint.limits[1]:
            model.assume("joints whose limits are equal are fixed (--lift-limits frees them)", joint.name)
            _lock(model, joint, joint.limits[0])
    for relation in [each for each in model.relations if each.curve]:
        leader, *follower = relation.terms
        if not (leader.freedoms and leader in model.connections):
            relation.curve = None
        elif not any(joint.freedoms and joint in model.connections for joint in follower):
            model.relations.remove(relation)
            model.drop("polynomial equalities whose follower cannot move", relation.name)
    for relation in model.relations:
        relation.terms = {
            joint: factor
            for joint, factor in relation.terms.items()
            if (factor or relation.curve) and joint.freedoms and joint in model.connections
        }
        for joint in relation.terms:
            if joint.freedoms != 1:
                problem = f"'{relation.name}' couples '{joint.name}', which has more than one freedom"
                raise UnsupportedError(
                    problem, "Couple only pins and slides.", joint.location or model.location
                )
    for relation in [relation for relation in model.relations if len(relation.terms) < 2]:
        model.relations.remove(relation)
        for joint, factor in relation.terms.items():
            _lock(model, joint, relation.total / factor)
            model.assume("joints that a constraint holds still are fixed", joint.name)
            return lock_lone_joints(model)


def add_shaft(model: ForeignModel, name: str, terms: dict[Connection, float]) -> Connection:
    """A joint whose coordinate is this sum, so that a motor, a spring or a stop can act on it.

    It carries a link with no mass, on the ground, where the joint of the greatest factor is.
    """
    like = max(terms, key=lambda joint: abs(terms[joint]))
    name, pose = (
        unused(name, [joint.name for joint in model.connections]),
        like.bodies[0].pose @ like.frames[0],
    )
    body = ForeignLink(unused(f"{name}.shaft", model.bodies), pose, keep=True)
    body.inertial = Inertial(0.0, np.zeros(3), np.zeros((3, 3)))
    model.shafts.append(model.add_body(body, model.location))
    shaft = Connection(name, like.type, (model.ground, body), (pose, np.eye(4)), like.axes, role="passive")
    shaft.zero = sum(factor * joint.zero for joint, factor in terms.items())
    model.relations.append(Relation(name, {**terms, model.add(shaft): -1.0}))
    remark = "sums of joints are shafts with no mass, which PyBullet cannot hold (run with --engine exact)"
    model.assume(remark, name)
    return shaft


def _lock(model: ForeignModel, joint: Connection, value: float) -> None:
    joint.frames = (joint.carried(value), joint.frames[1])
    joint.become([])
    for relation in model.relations:
        if relation.curve and joint is next(iter(relation.terms)):
            relation.total, relation.curve = relation.total + float(relation.curve(value - joint.zero)), None
        relation.total -= relation.terms.pop(joint, 0.0) * value
