"""From linear relations between any number of joints to couplings, each of which ties two."""

from dataclasses import replace

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.model import Connection, ForeignModel, Relation, unused
from linkwork._model.arrays import inverse
from linkwork._model.errors import UnsupportedError

# With nothing at all between two joints on one axis, PyBullet cannot tell them apart.
_SHARE = 0.02


def tied_to(leader: Connection, relations: list[Relation]) -> dict[Connection, tuple[float, float]]:
    """Each joint that is tied to the leader, as ratio × leader + offset."""
    laws, waiting = {leader: (1.0, 0.0)}, [leader]
    pairs = [relation for relation in relations if len(relation.terms) == 2 and all(relation.terms.values())]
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
    for relation in model.relations:
        relation.terms = {
            joint: factor
            for joint, factor in relation.terms.items()
            if factor and joint.freedoms and joint in model.connections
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


def split_differentials(model: ForeignModel) -> None:
    """z = a x + b y is a joint that follows x, and on it a second one, on the same axis, that follows y."""
    for relation in [relation for relation in model.relations if len(relation.terms) > 2]:
        shared = {joint for other in model.relations if other is not relation for joint in other.terms}
        candidates = [joint for joint in reversed(relation.terms) if joint not in shared]
        model.relations.remove(relation)
        if not candidates:
            model.drop("couplings of three or more joints that are all in other couplings too", relation.name)
            continue
        follower = min(candidates, key=lambda joint: joint.role == "driven")
        if follower.role == "driven" or follower.limits:
            model.drop("the drives and limits of joints that follow several others", follower.name)
        _split(model, relation, follower)
        model.drop("couplings of three or more joints, for which a likeness stands in", relation.name)
        model.assume(
            "joints that follow several others became one joint for each, in series, "
            f"with links between that add {_SHARE:.0%} to their inertia",
            follower.name,
        )


def _lock(model: ForeignModel, joint: Connection, value: float) -> None:
    joint.frames = (joint.carried(value), joint.frames[1])
    joint.become([])
    for relation in model.relations:
        relation.total -= relation.terms.pop(joint, 0.0) * value


def _split(model: ForeignModel, relation: Relation, follower: Connection) -> None:
    own = relation.terms.pop(follower)
    body, frame = follower.bodies[0], follower.frames[0]
    total = relation.total - own * follower.zero
    model.connections.remove(follower)
    for index, (leader, factor) in enumerate(relation.terms.items(), start=1):
        name = unused(f"{follower.name}.{index}", [joint.name for joint in model.connections])
        child, on_child = follower.bodies[1], follower.frames[1]
        if index < len(relation.terms):
            child, on_child = model.spacer(name, body.pose @ frame), np.eye(4)
            child.inertial, child.keep = _share_of(follower), True
        part = replace(
            follower, name=name, bodies=(body, child), frames=(frame, on_child), zero=0.0, limits=None
        )
        part.role = "passive"
        model.add(part)
        model.relations.append(Relation(f"{relation.name}.{index}", {leader: factor, part: own}, total))
        body, frame, total = child, np.eye(4), 0.0


def _share_of(joint: Connection) -> Inertial:
    """A little of what the joint moves, in the joint's frame."""
    moved = (joint.bodies[1].inertial or Inertial(0.0, np.zeros(3), np.zeros((3, 3)))).moved(
        inverse(joint.frames[1])
    )
    if joint.slides:
        return Inertial(_SHARE * moved.mass, np.zeros(3), np.zeros((3, 3)))
    axis = joint.axes[0]
    moment = axis @ moved.inertia @ axis + moved.mass * np.sum(np.cross(axis, moved.com) ** 2)
    return Inertial(0.0, np.zeros(3), _SHARE * moment * np.eye(3))
