"""The same mechanism, taken in another pose as its assembled one."""

from dataclasses import replace

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.forces import Spring
from linkwork._model.mechanism import Mechanism


def rest_length(mechanism: Mechanism, spring: Spring) -> float:
    first, second = (mechanism.points[point] for point in spring.between)
    return float(np.linalg.norm(second - first)) if spring.rest_length is None else spring.rest_length


def posed(solver: Solver, q: Array) -> Mechanism:
    """The mechanism moved to q. Joint coordinates keep their meaning, so each `value` changes."""
    mechanism = solver.mechanism
    there = solver.trajectory(np.zeros(1), States.of(q[None], speeds=len(solver.weights)))
    turn = {
        name: there.pose[name][0, :3, :3] @ link.frame[:3, :3].T for name, link in mechanism.links.items()
    }
    joints = {
        name: replace(
            joint,
            axes=tuple(turn[link] @ axis for link, axis in zip(joint.links, joint.axes, strict=False)),
            value=float(there.q[name][0]) if name in there.q else joint.value,
        )
        for name, joint in mechanism.joints.items()
    }
    return replace(
        mechanism,
        points={name: path[0] for name, path in there.position.items()},
        links={name: replace(link, frame=there.pose[name][0]) for name, link in mechanism.links.items()},
        joints=joints,
        springs={
            name: replace(spring, rest_length=rest_length(mechanism, spring))
            for name, spring in mechanism.springs.items()
        },
    )
