"""A mechanism's equations of motion, evaluated over exact states: inverse dynamics, inertia and energy."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from linkwork._codegen.tracing import compiled
from linkwork._dynamics import bearings, rnea
from linkwork._dynamics.applied_forces import check_names, usage_of
from linkwork._dynamics.inertials import with_payloads
from linkwork._dynamics.model import MASSLESS, by_speed, dynamic_model
from linkwork._dynamics.rnea import Energy
from linkwork._kinematics.constraints import Partition
from linkwork._kinematics.mobility import independent_columns
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.forces import ForceElement, Friction, JointSpring, Spring
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Load

AT_REST = 1e-12  # for friction [rad/s, or sizes/s]

_MOST_ROUNDS = 60
_UNDEFINED = ("a load has no finite value", "Look for a division by zero, or the root of a negative number.")
_JAMMED = (
    "no effort gives this motion, as friction locks the mechanism against its drive",
    "Lower the friction_coefficient, or drive it from the other end.",
)


class Dynamics:
    """Methods take exact states, and answer with one row for each.

    `mechanism` stands in for the solver's, from which it may differ in its drives and limits.
    """

    def __init__(
        self, solver: Solver, loads: Sequence[Load] = (), mechanism: Mechanism | None = None
    ) -> None:
        check_names((load for load in loads if isinstance(load, ForceElement)), solver.mechanism)
        self.solver = solver
        self.loads = tuple(loads)
        self.mechanism = with_payloads(mechanism or solver.mechanism, loads)
        self.drives = list(self.mechanism.drives)
        self.drive_indices = solver.indices(self.drives)
        self.model = dynamic_model(solver, self.mechanism, loads)

    @cached_property
    def damping(self) -> Array:
        """Of the joints' own dampers, by speed."""
        return by_speed(self.solver.numbering, self.mechanism, "damping")

    @cached_property
    def rough_speeds(self) -> list[int]:
        """Those that Coulomb friction acts on."""
        actions = [each for each in usage_of(self.model.elements).actions if isinstance(each, Friction)]
        constant = [self.model.joints[each.joint].speeds[each.freedom] for each in actions]
        return sorted({*constant, *(bearing.speed for bearing in self.model.bearings)})

    def evaluate(self, function: Callable[..., Any], *model: Any, **inputs: Array) -> Any:
        """A traced function of this model, for rows of inputs."""
        shapes = {name: rows.shape[1:] for name, rows in inputs.items()}
        return compiled(function, self.model, *model, in_place=False, **shapes)(*inputs.values())

    def inverse_dynamics(self, states: States) -> tuple[Array, Array]:
        """(n, speeds) each: the efforts that the tree needs, and the sliding friction that acts besides."""
        needed = self.evaluate(rnea.inverse_dynamics, t=states.t, q=states.q, v=states.v, a=states.a)
        against = -np.sign(states.v) * (np.abs(states.v) * self.solver.weights > AT_REST)
        limits = (
            self._with_friction_under_load(states, needed, against)
            if self.model.bearings
            else needed.friction
        )
        return needed.efforts, limits * against

    def friction_under_load(self, states: States, drives: Array, resisting: Array) -> Array:
        """(n, speeds): its limits, for these efforts of the drives, and of friction and stops."""
        driving, motion = (
            np.zeros_like(resisting),
            {"t": states.t, "q": states.q, "v": states.v, "a": states.a},
        )
        driving[:, self.drive_indices] = drives
        limits: Array = self.evaluate(
            bearings.friction_under_load, **motion, driving=driving, resisting=resisting
        )[0]
        return limits

    def _with_friction_under_load(self, states: States, needed: rnea.NeededEfforts, against: Array) -> Array:
        """By fixed-point iteration with Aitken's relaxation. A row at which friction jams it is NaN."""
        shares, limits = self._drive_shares(states), needed.friction.copy()
        relaxation, before = np.ones((len(states), 1)), np.zeros_like(limits)
        for rounds in range(_MOST_ROUNDS):
            drives = (shares @ (needed.efforts - limits * against)[:, :, None])[:, :, 0]
            miss = (
                needed.friction + self.friction_under_load(states, drives, limits * against) - limits
            ) * abs(against)
            unsettled = ~(
                np.abs(miss).max(axis=1, keepdims=True) <= 1e-11 * limits.max(axis=1, keepdims=True) + 1e-15
            )
            if not unsettled.any():
                break
            if rounds:
                change = miss - before
                relaxation *= -np.vecdot(before, change)[:, None] / (
                    np.vecdot(change, change)[:, None] + 1e-300
                )
                relaxation = np.where((relaxation > 0) & (relaxation < 1e3), relaxation, 1.0)
            limits, before = np.maximum(limits + relaxation * miss * unsettled, 0.0), miss
        return np.where(unsettled, np.nan, limits)

    def efforts(self, states: States) -> Array:
        """(n, drives): what the drives must give for this motion. Redundant drives share it evenly."""
        return self._onto_drives(states, self.tree_efforts(states))

    def tree_efforts(self, states: States) -> Array:
        """(n, speeds): what the tree needs for this motion, against its friction too."""
        needed, friction = self.inverse_dynamics(states)
        for series, problem, mend in ((needed, *_UNDEFINED), (friction, *_JAMMED)):
            if not (finite := np.isfinite(series).all(axis=1)).all():
                raise InputError(f"{problem} at t = {states.t[finite.argmin()]:.4g} s", mend)
        return needed - friction

    def without_springs(self, states: States, efforts: Array) -> Array:
        """What the drives' `efforts` would be. No columns without springs, or with an undriven freedom."""
        springs = tuple(each for each in self.model.elements if isinstance(each, Spring | JointSpring))
        if not springs or not self.drives or undriven_freedoms(self.solver, self.drives):
            return efforts[:, :0]
        pushed = self.evaluate(rnea.efforts_of, springs, q=states.q)[0]
        return efforts + self._onto_drives(states, pushed)

    def gravity_efforts(self, states: States) -> Array:
        """(n, drives): what holds each pose against weight alone."""
        return self._onto_drives(states, self.evaluate(rnea.gravity_efforts, q=states.q)[0])

    def energy(self, states: States) -> Energy:
        energy: Energy = self.evaluate(rnea.energy, t=states.t, q=states.q, v=states.v)
        return energy

    def mass_matrix(self, q: Array, v: Array | None = None) -> tuple[Array, Array]:
        """The motions that the loops allow (n, mobility, speeds), and the mass matrix in that basis."""
        basis = self.solver.null_space(q, v)
        poses, motions = q.repeat(basis.shape[1], 0), basis.reshape(-1, basis.shape[2])
        momenta = self.evaluate(rnea.mass_matrix_times, q=poses, a=motions)[0].reshape(basis.shape)
        return basis, basis @ momenta.mT

    def responses(self, states: States) -> Array:
        """(n, speeds, speeds): the acceleration of each coordinate for a unit effort on each."""
        basis, mass = self.mass_matrix(states.q, states.v)
        responses: Array = basis.mT @ np.linalg.pinv(mass, rcond=MASSLESS, hermitian=True) @ basis
        return responses

    def massless_motions(self, q: Array) -> Array:
        """(n, mobility, speeds), dimensionless: the freedoms that move no mass, and zeros for the others."""
        basis, mass = self.mass_matrix(q)
        inertias, directions = np.linalg.eigh(mass)
        massless = inertias <= MASSLESS * inertias.max()
        motions: Array = massless[:, :, None] * (directions.mT @ basis * self.solver.weights)
        return motions

    @cached_property
    def massless_freedoms(self) -> int:
        """How many move no mass at an ordinary pose, as a slender rod's spin between two balls does."""
        links, floor = self.mechanism.moving_links, 1e3 * self.model.no_inertia
        if all(link.mass and np.linalg.eigvalsh(np.array(link.inertia))[0] > floor for link in links):
            return 0
        return int(self.massless_motions(self.solver.freedom.pose[None])[0].any(axis=1).sum())

    def massless_coordinates(self, partition: Partition, q: Array) -> tuple[int, ...]:
        """Of the free ones, those that best stand for the massless freedoms at q."""
        if not self.massless_freedoms:
            return ()
        basis, mass = self.mass_matrix(q[None])
        lightest = np.linalg.eigh(mass[0])[1].T[: self.massless_freedoms] @ basis[0] * self.solver.weights
        return tuple(sorted(partition.free[k] for k in independent_columns(lightest[:, partition.free])))

    def _onto_drives(self, states: States, needed: Array) -> Array:
        efforts: Array = (self._drive_shares(states) @ needed[:, :, None])[:, :, 0]
        return efforts

    def _drive_shares(self, states: States) -> Array:
        """(n, drives, speeds): the efforts of the drives that stand for a unit effort on each coordinate."""
        basis, weights = self.solver.null_space(states.q, states.v), self.solver.weights[self.drive_indices]
        shares: Array = (
            np.linalg.pinv(basis[:, :, self.drive_indices] * weights, rcond=1e-12) @ basis * weights[:, None]
        )
        return shares
