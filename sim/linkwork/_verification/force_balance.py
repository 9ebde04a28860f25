"""Checking a motion with contact: PyBullet's steps, with its contact forces, against the exact dynamics.

    M a + bias = drives' efforts + Jᵀ (contact forces) + friction and stops + constraint forces

The constraint forces do no work along the motions that the loops allow. What is left over there shows a wrong
mass, inertia, gravity, load or drive. It does not show a contact force that is itself wrong.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from linkwork._dynamics import reactions, rnea
from linkwork._dynamics.equations import Dynamics
from linkwork._engines.protocol import Outcome, Touch
from linkwork._geometry.collision.bodies import Pair
from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.mechanism import GROUND
from linkwork._model.results import Check, Forces

FORCE_BALANCE = "force balance"
_TOLERANCE = 0.01
_JUDGED = 0.95  # of the steps, and half of each pair's impacts: one may leave the loops unsolved for a while
_LEAST_SCALE = 0.02  # of the largest acceleration that any force gives any joint
_NEAR_A_STOP = 1e-3  # [rad, or sizes]


def force_balance(dynamics: Dynamics, outcome: Outcome) -> Check:
    """The share of a joint's acceleration that no force explains."""
    assert outcome.contacts
    steps, step = outcome.contacts.steps, outcome.settings["step"]
    parts = _Balance(dynamics, steps.states, steps.efforts, _by_link(steps.touches), step).accelerations()
    sizes = np.abs(parts).max(axis=0)
    sizes = np.maximum(sizes, np.median(sizes, axis=0))
    floor = np.maximum(
        _LEAST_SCALE * sizes.max(axis=1, keepdims=True), 1e-3 / steps.states.t.max(initial=1.0) ** 2
    )
    shares = (np.abs(parts.sum(axis=0)) / np.maximum(sizes, floor)).max(axis=1)
    spread, impacts = np.split(shares, [len(shares) - steps.impacts])
    # Pair by pair, or a part that is seldom struck would hide among the others.
    of_pairs = [impacts[touch.normal_force[len(spread) :] > 0] for touch in steps.touches.values()]
    value = float(np.max([np.quantile(spread, _JUDGED), *(np.median(x) for x in of_pairs if len(x))]))
    return Check(
        FORCE_BALANCE, value, _TOLERANCE, "share", f"at {len(spread)} steps and {len(impacts)} impacts"
    )


def forces_with_contact(dynamics: Dynamics, outcome: Outcome, closed: States, rows: IntArray) -> Forces:
    states = replace(closed[rows], a=outcome.states.a[rows])
    assert outcome.contacts
    drives = np.reshape(
        [outcome.trajectory.effort[name][rows] for name in dynamics.drives], (-1, len(rows))
    ).T
    touching = {link: wrench[rows] for link, wrench in _by_link(outcome.contacts.touches).items()}
    resistance = _Balance(dynamics, states, drives, touching, outcome.settings["step"]).resistance
    # As all else, the contacts of a planar mechanism are taken in the drawing's plane.
    kept = np.array([0, 0, 1, 1, 1, 0] if dynamics.mechanism.planar else [1] * 6)
    wrenches = {link: wrench * kept for link, wrench in touching.items()}
    return reactions.forces(dynamics, states, drives, resistance, wrenches)


class _Balance:
    def __init__(
        self, dynamics: Dynamics, states: States, drives: Array, wrenches: Mapping[str, Array], step: float
    ) -> None:
        self._weights, self._responses = dynamics.solver.weights, dynamics.responses(states)
        needed, self.resistance = dynamics.inverse_dynamics(states)
        gravity = dynamics.evaluate(rnea.gravity_efforts, q=states.q)[0]
        driving, touching = np.zeros((2, *needed.shape))
        driving[:, dynamics.drive_indices] = drives
        if wrenches:
            stacked = np.stack(list(wrenches.values()), axis=1)
            touching = dynamics.evaluate(
                rnea.efforts_of_wrenches, tuple(wrenches), q=states.q, wrenches=stacked
            )[0]
        unknown = _held(dynamics, states, step)
        self.resistance = np.where(unknown, 0.0, self.resistance)
        unmet = self._responses @ (needed - driving - touching - self.resistance)[:, :, None]
        holding = self._responses * unknown[:, None] * unknown[:, :, None]
        self.resistance += (np.linalg.pinv(holding, rcond=1e-10, hermitian=True) @ unmet)[:, :, 0]
        self._efforts = np.array([gravity - needed, -gravity, driving, touching, self.resistance])

    def accelerations(self) -> Array:
        """(kinds of force, n, speeds), dimensionless. They should add up to 0."""
        return np.asarray((self._responses @ self._efforts[..., None])[..., 0] * self._weights)


def _by_link(touches: Mapping[Pair, Touch]) -> dict[str, Array]:
    wrenches: dict[str, Array] = {}
    for pair, touch in touches.items():
        for part, wrench in zip((pair.a, pair.b), touch.wrenches, strict=True):
            wrenches[part.link] = wrenches.get(part.link, 0.0) + wrench
    return {link: wrench for link, wrench in wrenches.items() if link != GROUND}


def _held(dynamics: Dynamics, states: States, step: float) -> Array:
    """(n, speeds): where a stop, or friction that is not simply sliding, gives an unknown effort."""
    solver, held = dynamics.solver, np.zeros(states.v.shape, bool)
    sticking = np.abs(states.v) <= 2 * step * np.abs(states.a) + 1e-6 / solver.weights
    held[:, dynamics.rough_speeds] = sticking[:, dynamics.rough_speeds]
    held[:, [bearing.speed for bearing in dynamics.model.bearings]] = True
    for name, near in outside_limits(solver, states.q, slack=-_NEAR_A_STOP).items():
        held[:, solver.indices([name])[0]] |= near
    return held
