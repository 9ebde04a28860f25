"""The state in which a study begins."""

from collections.abc import Mapping

import numpy as np

from linkwork._kinematics.continuation import SINGULAR_PIVOT
from linkwork._kinematics.inverse import InverseKinematics
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.tree import simple_branches
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.study import Initial


def initial_pose(solver: Solver, initial: Initial) -> Array:
    """q with the joints and the point that `initial` places."""
    pose = moved_to(solver, _with_free_bodies(solver, initial), initial.positions, initial)
    for point, position in initial.points.items():
        inverse, t, still = (
            InverseKinematics(solver, point, None, [0, 1, 2], pose),
            np.zeros(1),
            np.zeros((1, 3)),
        )
        inverse.plan(t, position[None])
        states, cause = inverse.follow(t, (position[None], still, still))
        if cause:
            kind = "unreachable" if cause == "unreachable" else "singular"
            raise InputError(
                f"the initial position of point '{point}' is {kind}",
                "Choose one inside the workspace; `linkwork workspace` shows it.",
                initial.location,
            )
        pose = np.array(states.q[0])
    return pose


def _with_free_bodies(solver: Solver, initial: Initial) -> Array:
    q, mechanism = solver.assembled.copy(), solver.mechanism
    for name, start in initial.bodies.items():
        from scipy.spatial.transform import Rotation

        joint, (slides, ball) = mechanism.joints[name], solver.numbering.free_coordinates(name)
        if start.position is not None:
            q[slides] = start.position - mechanism.points[joint.point]
        if start.orientation is not None:
            drawn = Rotation.from_matrix(mechanism.links[joint.links[1]].frame[:3, :3])
            q[ball] = (Rotation.from_euler("xyz", start.orientation) * drawn.inv()).as_quat()
    return q


def moved_to(solver: Solver, pose: Array, positions: Mapping[str, float], initial: Initial) -> Array:
    """q after moving the named joints from `pose`; drives that are not named stay where they are."""
    here = dict(zip(positions, solver.positions(list(positions), pose), strict=True))
    if all(abs(here[name] - position) < 1e-14 for name, position in positions.items()):
        return pose
    joints = list(dict.fromkeys([*positions, *solver.independent([*positions, *solver.mechanism.drives])]))
    goal = solver.positions(joints, pose)
    goal[: len(positions)] = list(positions.values())
    states = solver.follow(joints, goal[None], start=pose)
    if states.locked is not None:
        mechanism = solver.mechanism

        def listed(values: Array) -> str:
            pairs = zip(positions, values, strict=False)
            return ", ".join(
                f"{n} = {mechanism.units.show_coordinate(x, mechanism.coordinates[n].slides)}"
                for n, x in pairs
            )

        raise InputError(
            f"the mechanism cannot move from its drawn pose to the start at {listed(goal)}: "
            f"it locks at {listed(solver.positions(joints, states.locked))}",
            "Start within the range that `linkwork check` gives, or draw the mechanism in its starting pose.",
            initial.location,
        )
    return np.array(states.q[0])


def require_one_mode(solver: Solver, pose: Array, initial: Initial) -> None:
    """For a start from which forces alone decide the motion."""
    pivots = solver.correct([], pose[None], np.zeros((1, len(solver.weights)))).pivot
    if solver.nearly_singular([]) and (pivots < SINGULAR_PIVOT).any():
        raise InputError(
            "the run starts where two assembly modes cross, so its motion is not decided",
            "Start a little away from this flat pose.",
            initial.location,
        )


def initial_speeds(solver: Solver, pose: Array, initial: Initial) -> Array:
    """v with the speeds in `initial`. Other drives, and then other joints, are at rest if they can be."""
    v = _joint_speeds(solver, pose, initial)
    for name, start in initial.bodies.items():
        given = [np.zeros(3) if each is None else each for each in (start.velocity, start.angular_velocity)]
        v[list(solver.numbering.joint_speeds[name])] = np.concatenate(given)
    return v


def _joint_speeds(solver: Solver, pose: Array, initial: Initial) -> Array:
    if not any(initial.speeds.values()):
        return np.zeros(len(solver.weights))
    mechanism = solver.mechanism
    single = simple_branches(solver.numbering.tree)
    joints = solver.independent(list(dict.fromkeys([*initial.speeds, *mechanism.drives, *single])))
    speeds = np.array([[initial.speeds.get(name, 0.0) for name in joints]])
    states = solver.follow(joints, solver.positions(joints, pose)[None], speeds, start=pose)
    wanted = np.array(list(initial.speeds.values()))
    named = solver.indices(list(initial.speeds))
    dead = not len(states) or states.pivot[0] < SINGULAR_PIVOT
    if dead or not np.allclose(states.v[0, named], wanted, rtol=1e-6):
        mend = f"Give at most {solver.mobility}, for joints that can move independently in the starting pose."
        if len(named) == 1:
            mend = "That joint is at a dead point in the starting pose. Give another joint's speed."
        problem = f"the loops do not allow these initial speeds of {', '.join(initial.speeds)}"
        raise InputError(problem, mend, initial.location)
    return np.array(states.v[0])
