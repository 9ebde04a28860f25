"""Refusing forces on motions that move no mass. No equation of motion decides those, so they only coast."""

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.model import MASSLESS
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_ROUNDING = 1e-6  # a share


def require_mass_under_forces(dynamics: Dynamics, start: Array, start_speeds: Array) -> None:
    if not dynamics.massless_freedoms:
        return
    solver, q = dynamics.solver, dynamics.solver.freedom.pose
    idle, needed = _idle_motions(dynamics, q), _efforts(dynamics, q, np.zeros((1, len(solver.weights))))[0]
    slight = 10 * dynamics.model.no_inertia / MASSLESS  # it gives the heaviest link about 1 rad/s²
    _refuse(dynamics, "a load or a spring", idle.T @ idle @ needed, np.abs(needed).max(initial=slight))
    _refuse(dynamics, "friction", np.abs(idle).max(axis=0) * _among(dynamics, dynamics.rough_speeds), 1.0)

    # A damper that only brakes the idle motion, as at one ball of a slender rod, changes nothing else.
    allowed = solver.null_space(q[None])[0] * solver.weights
    for motion, drag in zip(idle, _drag(dynamics, q, idle), strict=True):
        passed_on = np.abs((allowed.T @ allowed - idle.T @ idle) @ drag).max()
        _refuse(dynamics, "a damper", motion * passed_on, np.abs(drag).max(initial=slight))

    # Nor does a stop on a joint that takes no part in the motions that move mass.
    limited = solver.indices([name for name, joint in solver.mechanism.coordinates.items() if joint.limits])
    idle_share = (idle**2).sum(axis=0)
    shared = np.minimum(idle_share, (allowed**2).sum(axis=0) - idle_share)
    _refuse(dynamics, "a stop", shared * _among(dynamics, limited), 1.0)

    idle, speeds = _idle_motions(dynamics, start), start_speeds * solver.weights
    coasting, fastest = idle.T @ idle @ speeds, np.abs(speeds).max()
    _refuse(dynamics, "a stop", coasting * _among(dynamics, limited), fastest)
    _refuse(dynamics, "a damper", _drag(dynamics, start, coasting[None])[0], fastest * slight + 1e-9)


def _idle_motions(dynamics: Dynamics, q: Array) -> Array:
    """Orthonormal rows. They and all else here are dimensionless."""
    motions = dynamics.massless_motions(q[None])[0]
    return np.asarray(motions[motions.any(axis=1)])


def _efforts(dynamics: Dynamics, q: Array, speeds: Array) -> Array:
    weights = dynamics.solver.weights
    states = States.of(np.tile(q, (len(speeds), 1)), speeds / weights, 0 * speeds).at(np.zeros(len(speeds)))
    return dynamics.inverse_dynamics(states)[0] / weights


def _drag(dynamics: Dynamics, q: Array, motions: Array) -> Array:
    """The part of the efforts that changes sign with each motion."""
    return (_efforts(dynamics, q, motions) - _efforts(dynamics, q, -motions)) / 2


def _among(dynamics: Dynamics, indices: list[int]) -> Array:
    return np.isin(np.arange(len(dynamics.solver.weights)), indices).astype(float)


def _refuse(dynamics: Dynamics, cause: str, by_speed: Array, scale: float) -> None:
    index = int(np.abs(by_speed).argmax())
    if abs(by_speed[index]) > _ROUNDING * scale:
        joint = dynamics.solver.numbering.joint_at(index)
        raise InputError(
            f"{cause} acts on a motion of joint '{joint}' that moves no mass",
            "Give the link that it moves some mass and inertia; a rod needs some about its own axis too.",
        )
