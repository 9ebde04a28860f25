"""The linear model about a state, and the poses of balance, by differences of the fourth order.

ẋ = A x + B u        y = C x + D u        x = (δq, δq̇)        u = δ effort
"""

import warnings
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from linkwork._api.arguments import require_name
from linkwork._dynamics import rnea
from linkwork._dynamics.reduced import Place, ReducedDynamics
from linkwork._kinematics.minimal import Poses
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_NUDGES = 1e-4 * np.array([-2.0, -1.0, 1.0, 2.0])  # [rad, or sizes]
_SLOPE = np.array([1.0, -8.0, 8.0, -1.0]) / 12e-4
_BALANCED = 1e-6  # [rad, or sizes] from a pose of balance
_LONGEST_STEP = 0.2
_MOST_STEPS = 100


class StateSpace(NamedTuple):
    """A linear model in continuous time: ẋ = A x + B u, and y = C x + D u, in SI.

    The state x is the change of the coordinates and then of their speeds, and u that of the drives' efforts.

    Attributes:
        A: (2 × coordinates, 2 × coordinates) The state matrix, in SI.
        B: (2 × coordinates, drives) The input matrix, in SI.
        C: (outputs, 2 × coordinates) The output matrix, in SI.
        D: (outputs, drives) The feedthrough matrix, which is 0 in any units.

    Example:
        >>> import scipy.signal
        >>> linear = linkwork.Model("four_bar").forward_kinematics([0.5]).linearise()
        >>> scipy.signal.StateSpace(*linear).inputs
        1
    """

    A: Array
    B: Array
    C: Array
    D: Array


def linearised(
    reduced: ReducedDynamics,
    pose: Poses,
    speeds: Array,
    efforts: Array | None,
    outputs: Sequence[str] | None,
    t: float,
) -> StateSpace:
    """`efforts` are for the drives and the passive coordinates; None keeps the speeds steady."""
    coordinates, drives = reduced.coordinates, len(reduced.solver.mechanism.drives)
    count, weights = len(speeds), coordinates.weights
    if reduced.dynamics.rough_speeds:
        warnings.warn("The linear model leaves out Coulomb friction; dampers are in it.", stacklevel=3)
    acting = _steadying_efforts(reduced, pose, speeds, t) if efforts is None else efforts

    def accelerations(poses: Poses, qd: Array) -> Array:
        qd = np.broadcast_to(qd, (len(poses.q), count)).copy()
        return reduced.accelerations(poses, _unbalanced(reduced, poses, qd, acting, t))

    by_position = _slopes(reduced, pose, lambda poses: accelerations(poses, speeds))
    repeated = pose.rows(np.zeros(len(_NUDGES) * count, int))
    by_speed = _differences(accelerations(repeated, speeds + _nudges(weights)), weights)
    drift = np.abs(accelerations(pose, speeds)[0] * weights)
    liveliness = 1.0 + np.abs(by_position * weights[:, None] / weights).max()  # [1/s²]
    if efforts is None and drift.max() > _BALANCED * liveliness:
        raise InputError(
            f"the drives cannot hold this pose: {coordinates.names[drift.argmax()]} would accelerate",
            "Linearise about a `model.equilibrium(…)` that rests on no stop, or give the `effort` that acts.",
        )
    by_effort = np.linalg.solve(reduced.mass_matrix(pose)[0], reduced.actuation(pose)[0, :, :drives])
    seen = _output_rows(reduced, pose, coordinates.names if outputs is None else outputs)
    return StateSpace(
        np.block([[np.zeros((count, count)), np.eye(count)], [by_position, by_speed]]),
        np.vstack([np.zeros((count, drives)), by_effort]),
        np.hstack([seen, np.zeros(seen.shape)]),
        np.zeros((len(seen), drives)),
    )


def _steadying_efforts(reduced: ReducedDynamics, pose: Poses, speeds: Array, t: float) -> Array:
    """The smallest of the drives that come nearest to it, and none on the passive coordinates."""
    drives, efforts = len(reduced.solver.mechanism.drives), np.zeros(len(reduced.dynamics.drives))
    weights = reduced.solver.weights[reduced.dynamics.drive_indices[:drives]]
    needed = -_unbalanced(reduced, pose, speeds[None], efforts, t)[0]
    efforts[:drives] = np.linalg.lstsq(reduced.actuation(pose)[0, :, :drives] * weights, needed)[0] * weights
    return efforts


def nearest_balance(reduced: ReducedDynamics, pose: Poses, free: list[int]) -> Poses | None:
    """By Newton's method, so it may be unstable. Only the `free` coordinates move, and need no effort."""
    coordinates, nothing = reduced.coordinates, np.zeros(len(reduced.dynamics.drives))
    weights = coordinates.weights[free]

    def unbalanced(poses: Poses) -> Array:
        still = np.zeros((len(poses.q), len(coordinates.names)))
        return _unbalanced(reduced, poses, still, nothing, 0.0)[:, free] / weights

    if not free:
        return pose
    for _ in range(_MOST_STEPS):
        miss, stiffness = unbalanced(pose)[0], _slopes(reduced, pose, unbalanced)[:, free] / weights
        if np.abs(miss).max() <= 1e-12 * np.abs(stiffness).max() + 1e-15:
            return pose
        step = np.linalg.lstsq(stiffness, -miss, rcond=1e-10)[0]
        if np.abs(step).max() < 1e-14:  # no move changes the efforts that are left
            break
        goal = reduced.solver.positions(coordinates.names, pose.q[0])
        goal[free] += step * min(1.0, _LONGEST_STEP / np.abs(step).max()) / weights
        if (moved := coordinates.attempt(goal, pose.origins[0])) is None:
            break
        pose = moved
    return None


def _unbalanced(reduced: ReducedDynamics, poses: Poses, speeds: Array, efforts: Array, t: float) -> Array:
    """B effort − bias, without Coulomb friction."""
    states = reduced.states(poses, np.full(len(speeds), t), speeds, 0 * speeds)
    acting = -reduced.dynamics.evaluate(
        rnea.inverse_dynamics, t=states.t, q=states.q, v=states.v, a=states.a
    ).efforts
    if not np.isfinite(acting).all():
        raise InputError("a load has no finite value near this pose")
    acting[:, reduced.dynamics.drive_indices] += efforts
    return reduced.generalised(poses, acting)


def _nudges(weights: Array) -> Array:
    return np.kron(np.diag(1 / weights), _NUDGES[:, None])


def _differences(nudged: Array, weights: Array) -> Array:
    return np.asarray((_SLOPE @ nudged.reshape(len(weights), len(_SLOPE), -1)).T * weights)


def _slopes(reduced: ReducedDynamics, pose: Poses, function: Callable[[Poses], Array]) -> Array:
    coordinates = reduced.coordinates
    here = reduced.solver.positions(coordinates.names, pose.q[0])
    around = coordinates.poses(here + _nudges(coordinates.weights), pose.origins, limits=False)
    return _differences(function(around), coordinates.weights)


def _output_rows(reduced: ReducedDynamics, pose: Poses, outputs: Sequence[str]) -> Array:
    solver, rows = reduced.solver, [np.zeros((0, len(reduced.coordinates.names)))]
    mechanism = solver.mechanism
    for name in [outputs] if isinstance(outputs, str) else outputs:
        point, _, axis = str(name).rpartition(".")
        if name in mechanism.coordinates:
            rows.append(reduced.motions(pose)[:, :, solver.indices([name])[0]])
        elif point in mechanism.points and axis in ("x", "y", "z"):
            rows.append(reduced.jacobian(pose, Place(mechanism.carriers[point], point))[:, "xyz".index(axis)])
        else:
            require_name(name, {**mechanism.coordinates, **mechanism.points}, "joint or point")
            rows.append(reduced.jacobian(pose, Place(mechanism.carriers[name], name))[0, :3])
    return np.vstack(rows)
