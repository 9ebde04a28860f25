"""The same mechanism, taken in another pose as its assembled one."""

from dataclasses import replace
from typing import Any

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, inverse
from linkwork._model.forces import Spring
from linkwork._model.mechanism import Joint, Mechanism


def rest_length(mechanism: Mechanism, spring: Spring) -> float:
    spans = np.diff([mechanism.points[point] for point in spring.between], axis=0)
    return float(np.linalg.norm(spans, axis=1).sum()) if spring.rest_length is None else spring.rest_length


def posed(solver: Solver, q: Array) -> Mechanism:
    """The mechanism moved to q. Joint coordinates keep their meaning, so each `value` changes."""
    mechanism = solver.mechanism
    there = solver.trajectory(np.zeros(1), States.of(q[None], speeds=len(solver.weights)))
    moves = {name: there.pose[name][0] @ inverse(link.frame) for name, link in mechanism.links.items()}

    def carried_on(coordinate: Joint) -> dict[str, Any]:
        rest = coordinate.value if coordinate.rest is None and coordinate.stiffness else coordinate.rest
        return {"value": float(there.q[coordinate.name][0]), "rest": rest}

    joints = {}
    for name, joint in mechanism.joints.items():
        own = {each.name: carried_on(each) for each in joint.coordinates}
        changes = own.pop(name, {})
        settings = {each: {**joint.settings.get(each, {}), **own[each]} for each in own}
        joints[name] = replace(
            joint.carried([moves[link] for link in joint.links]), settings=settings, **changes
        )
    couplings = {
        name: replace(each, law=each.law and each.law.shifted(q[solver.indices(each.joints)[0]]))
        for name, each in mechanism.couplings.items()
    }
    return replace(
        mechanism,
        points={name: path[0] for name, path in there.position.items()},
        links={name: replace(link, frame=there.pose[name][0]) for name, link in mechanism.links.items()},
        joints=joints,
        couplings=couplings,
        springs={
            name: replace(spring, rest_length=rest_length(mechanism, spring))
            for name, spring in mechanism.springs.items()
        },
    )
