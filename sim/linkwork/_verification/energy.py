"""The energy balance of a run."""

from dataclasses import replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._engines.protocol import Outcome
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_BALANCED = 1e-3  # of the energy that changes hands; a sound run is a million times nearer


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


def unbalanced(dynamics: Dynamics, outcome: Outcome, errors: Array) -> list[str]:
    """A failure if the exact engine's own run breaks the balance, as nothing else checks that run."""
    kinetic, potential, _ = dynamics.energy(outcome.states)
    exchanged = max(kinetic.max(), np.ptp(potential), np.abs(outcome.work).max())
    rounding = 1e-8 * np.abs(potential).max() + 1e-12
    if outcome.stopped or not (error := np.abs(errors).max()) > _BALANCED * exchanged + rounding:
        return []
    return [
        f"The exact engine's run cannot be trusted: it gains or loses {error:.3g} J of {exchanged:.3g} J."
    ]
