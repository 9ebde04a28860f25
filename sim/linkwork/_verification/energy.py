"""The energy balance of a run."""

from dataclasses import replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._engines.protocol import Outcome
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array


def energy_error(dynamics: Dynamics, outcome: Outcome, exact: States) -> Array:
    """What the energy has gained that the drives' work, less the losses, does not explain [J]."""
    kinetic, potential, power = dynamics.energy(exact)
    energy, lost = kinetic + potential, outcome.lost
    if lost is None:
        if dynamics.model.bearings:
            moving = replace(exact, a=outcome.states.a)
            drives = np.array([outcome.trajectory.effort[name] for name in dynamics.drives]).T.reshape(
                len(exact), -1
            )
            limits = dynamics.friction_under_load(
                moving, drives, np.nan_to_num(dynamics.inverse_dynamics(moving)[1])
            )
            power = power + np.vecdot(limits, np.abs(exact.v))
        lost = np.cumsum(np.append(0.0, np.diff(outcome.trajectory.t) * (power[1:] + power[:-1]) / 2))
    errors: Array = energy - energy[:1] - outcome.work + lost
    return errors
