"""The same mechanism, taken in another pose as its assembled one."""

from dataclasses import replace

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.forces import Spring
from linkwork._model.mechanism import Mechanism


def rest_length(mechanism: Mechanism, spring: Spring) -> float:
    spans = np.diff([mechanism.points[point] for point in spring.between], axis=0)
    return float(np.linalg.norm(spans, axis=1).sum()) if spring.rest_length is None else spring.rest_length


def posed(solver: Solver, q: Array) -> Mechanism:
    """The mechanism moved to q. Joint coordinates keep their meaning, so each `value` changes."""
    mechanism = solver.mechanism
    there = solver.trajectory(np.zeros(1), States.of(q[None], speeds=len(solver.weights)))
    moves = {name: there.pose[name][0] @ inverse(link.frame) for name, link in mechanism.links.items()}

    joints = {
        name: joint.carried([moves[x] for x in joint.links]) for name, joint in mechanism.joints.items()
    }
    points = {name: path[0] for name, path in there.position.items()}
    for name, joint in mechanism.joints.items():
        if mechanism.carriers[joint.point] not in joint.links[joint.is_slot :]:
            place = move_point(moves[joint.links[1]], mechanism.points[joint.point])
            if np.linalg.norm(place - points[joint.point]) > 1e-9 * mechanism.size:
                points[f"{name}.at"], joints[name] = place, replace(joints[name], point=f"{name}.at")
    for name, each in mechanism.coordinates.items():
        rest, owner = (
            each.value if each.rest is None and each.stiffness else each.rest,
            mechanism.owners[name].name,
        )
        joints[owner] = joints[owner].with_settings(name, value=float(there.q[name][0]), rest=rest)
    couplings = {
        name: replace(each, law=each.law and each.law.shifted(q[solver.indices(each.joints)[0]]))
        for name, each in mechanism.couplings.items()
    }
    return replace(
        mechanism,
        points=points,
        links={name: replace(link, frame=there.pose[name][0]) for name, link in mechanism.links.items()},
        joints=joints,
        couplings=couplings,
        springs={
            name: replace(spring, rest_length=rest_length(mechanism, spring))
            for name, spring in mechanism.springs.items()
        },
    )
