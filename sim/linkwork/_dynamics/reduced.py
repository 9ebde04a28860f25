"""Kinematics and dynamics in minimal coordinates y, with the loops solved.

    v = N ẏ        a = N ÿ + a₀        (Nᵀ M N) ÿ + Nᵀ rnea(q, v, a₀) = Nᵀ τ

An idle spin, such as a rod's between two balls, is in no coordinate. It has no momentum and gets no effort,
which is how a round rod moves from rest.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, vector, zeros
from linkwork._codegen.tracing import Compiled, compiled
from linkwork._dynamics import rnea
from linkwork._dynamics.applied_forces import applied_forces
from linkwork._dynamics.equations import AT_REST, Dynamics
from linkwork._dynamics.model import DynamicModel
from linkwork._kinematics.constraints import Constraints, Partition, acceleration_bias
from linkwork._kinematics.continuation import MOST_GROWTH
from linkwork._kinematics.forward import forward_kinematics, point_velocity, velocities
from linkwork._kinematics.minimal import MinimalCoordinates, Poses
from linkwork._kinematics.multibody import Marker
from linkwork._kinematics.solver import STENCIL_WEIGHTS
from linkwork._kinematics.sparse import Cholesky, dot, gram, sparse
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_TRACE = 1e-30  # of a speed


class Place(NamedTuple):
    """A point or, with no point, a link's own frame."""

    link: str
    point: str | None = None


class ReducedDynamics:
    """Methods answer with one row for each pose. The drives of `dynamics` include the passive coordinates."""

    def __init__(self, coordinates: MinimalCoordinates, dynamics: Dynamics) -> None:
        self.coordinates, self.dynamics, self.solver = coordinates, dynamics, coordinates.solver
        self._compiled: dict[tuple[Any, ...], Compiled] = {}

    def frame(self, poses: Poses, place: Place) -> Array:
        """(n, 4, 4)"""
        return self._rows(_frame, place, poses.q).reshape(-1, 4, 4)

    def jacobian(self, poses: Poses, place: Place) -> Array:
        """(n, 6, coordinates): the velocity, and then the angular velocity."""
        return self._evaluate(_jacobian, place, poses).reshape(-1, 6, len(self.coordinates.names))

    def mass_matrix(self, poses: Poses) -> Array:
        count = len(self.coordinates.names)
        return self._evaluate(_mass_matrix, None, poses).reshape(-1, count, count)

    def motions(self, poses: Poses) -> Array:
        """Nᵀ, (n, coordinates, speeds)"""
        shape = len(self.coordinates.names), len(self.solver.weights)
        return self._evaluate(_motions, None, poses).reshape(-1, *shape)

    def states(self, poses: Poses, t: Array, speeds: Array, accelerations: Array) -> States:
        rates = self._evaluate(_rates, None, poses, t[:, None], speeds, accelerations)
        v, a = np.split(rates, 2, axis=1)
        return States.of(poses.q, v, a).at(t)

    def for_the_engine(self, poses: Poses, states: States) -> States:
        """Where modes cross, the engine knows the mode by the speeds. At rest it gets a trace of speed."""
        v = states.v.copy()
        for row, around in poses.crossings.items():
            if not v[row].any():
                along = (around[-1] - around[0])[self.coordinates.indices]
                v[row] = _TRACE * along @ self.motions(poses.rows(np.array([row])))[0]
        return replace(states, v=v)

    def breaking_away(self, states: States) -> States:
        """A joint with friction that accelerates from rest gets a trace of speed, for friction to oppose."""
        v, rough = states.v.copy(), self.dynamics.rough_speeds
        speeds, rates = (each[:, rough] * self.solver.weights[rough] for each in (states.v, states.a))
        starting = (np.abs(speeds) <= AT_REST) & (np.abs(rates) > 1e-9)
        v[:, rough] += starting * np.sign(rates) * 3 * AT_REST / self.solver.weights[rough]
        return replace(states, v=v)

    def spin_dependence(self) -> float:
        """The share by which the mass matrix changes as the idle spins turn a little; 0 for round rods."""
        solver, coordinates = self.solver, self.coordinates
        if not (spins := len(coordinates.partition.free)):
            return 0.0
        q = solver.freedom.pose
        motions = solver.null_space(q[None])[0] * solver.weights
        turn = np.linalg.svd(motions[:, coordinates.indices])[0].T[-spins:].sum(axis=0) @ motions
        spun = solver.correct(coordinates.names, solver.stepped(q, 0.3 * turn)[None], 0 * turn[None]).q
        both = np.vstack([q, spun])
        mass = self.mass_matrix(Poses(both, both)) / np.outer(coordinates.weights, coordinates.weights)
        return float(np.ptp(mass, axis=0).max() / np.abs(mass).max(initial=1e-300))

    def generalised(self, poses: Poses, efforts: Array) -> Array:
        """Nᵀ τ, for efforts by speed."""
        return np.asarray(np.vecdot(self.motions(poses), efforts[:, None]))

    def actuation(self, poses: Poses) -> Array:
        """(n, coordinates, drives)"""
        return self.motions(poses)[:, :, self.dynamics.drive_indices]

    def efforts(self, poses: Poses, states: States) -> Array:
        """(n, drives): the smallest that give this motion."""
        needed = self.generalised(poses, self.dynamics.tree_efforts(states))
        if self.dynamics.drives == self.coordinates.names:
            return needed
        weights = self.solver.weights[self.dynamics.drive_indices]
        return np.asarray(
            np.vecdot(np.linalg.pinv(self.actuation(poses) * weights), needed[:, None]) * weights
        )

    def accelerations(self, poses: Poses, unbalanced: Array) -> Array:
        """Those that generalised efforts (n, coordinates) give."""
        mass, weights = self.mass_matrix(poses), self.coordinates.weights
        inertias, directions = np.linalg.eigh(mass / np.outer(weights, weights))
        for row in np.flatnonzero(~(inertias[:, 0] > self.dynamics.model.no_inertia))[:1]:
            raise InputError(
                f"a motion of {self.coordinates.names[np.abs(directions[row, :, 0]).argmax()]} moves no mass "
                f"at {self._describe(poses, row)}, so no effort decides its acceleration",
                "Give the link that it moves some mass and inertia.",
            )
        return np.asarray(np.linalg.solve(mass, unbalanced[:, :, None])[:, :, 0])

    def _describe(self, poses: Poses, row: int) -> str:
        return self.coordinates.describe(self.solver.positions(self.coordinates.names, poses.q[row]))

    def _evaluate(
        self, function: Callable[..., Any], place: Place | None, poses: Poses, *given: Array
    ) -> Array:
        """Where modes cross, the equations say nothing of rates; the answer is its limit along this mode."""
        if poses.singular:
            raise InputError(
                f"the pose {self._describe(poses, min(poses.singular))} is singular: its coordinates do not "
                "decide how the other joints move",
                "Stay a little short of it; the model's `ranges` tell where the coordinates end.",
            )
        x = np.hstack([poses.q, *given]) if given else poses.q
        y = self._rows(function, place, x)
        for row, around in poses.crossings.items():
            inputs = np.hstack([around, np.tile(x[row, around.shape[1] :], (len(around), 1))])
            y[row] = STENCIL_WEIGHTS @ self._rows(function, place, inputs)
        return y

    def _rows(self, function: Callable[..., Any], place: Place | None, x: Array) -> Array:
        """Rows at which the idle spins' coordinates have faded are done again with others."""
        partition = self.coordinates.partition
        y = self._function(function, place, partition, x.shape[1]).flat(x)
        if not partition.free:
            return y[:, 1:]
        faded = np.flatnonzero(~(y[:, 0] < MOST_GROWTH))
        while len(faded):
            better = self.solver.partition(self.coordinates.names, x[faded[0], : len(self.solver.assembled)])
            y[faded] = self._function(function, place, better, x.shape[1]).flat(x[faded])
            faded = faded[1:][~(y[faded[1:], 0] < MOST_GROWTH)]
        return y[:, 1:]

    def _function(
        self, function: Callable[..., Any], place: Place | None, partition: Partition, inputs: int
    ) -> Compiled:
        if (key := (function, place, partition)) not in self._compiled:
            solver, coordinates = self.solver, len(self.solver.assembled)
            frame = None if place is None else solver.frame(place.link)
            if frame and place and place.point:
                frame = solver.numbering.point(place.point), np.eye(3)
            self._compiled[key] = compiled(
                function, self.dynamics.model, partition, frame, q=coordinates, given=inputs - coordinates
            )
        return self._compiled[key]


# The rest is traced. Each function answers with the constraints' growth, and then its array.

_Frame = tuple[Marker, Vector]  # its origin, and its rotation in the assembled pose


class _Motions:
    def __init__(self, model: DynamicModel, partition: Partition, q: Vector) -> None:
        self.model, self.held, self.still = model, list(partition.held), zeros(len(model.armature))
        self.constraints = Constraints(model.multibody, partition, q)
        self.placed, self.growth, weights = (
            self.constraints.placed,
            self.constraints.growth,
            model.multibody.weights,
        )
        self._spins = {
            k: {i: x / weights[i] for i, x in spin.items()} for k, spin in self.constraints.null_space.items()
        }
        momenta = {k: sparse(enumerate(self.momentum(self._dense(spin)))) for k, spin in self._spins.items()}
        self._spin_inertia = Cholesky(gram(self._spins, momenta), lambda *_: model.no_inertia)

    @property
    def columns(self) -> list[Vector]:
        return [self.speeds(unit) for unit in np.eye(len(self.held))]

    def momentum(self, v: Vector) -> Vector:
        return rnea.rnea(self.model, self.placed, self.still, v, zeros(3))

    def speeds(self, of_coordinates: Vector) -> Vector:
        v = self.constraints.nearest(self._dense(dict(zip(self.held, of_coordinates, strict=True))))
        return self._with_spins_free(v, self.momentum(v))

    def accelerations(self, t: Scalar, v: Vector, of_coordinates: Vector) -> Vector:
        model, guess = self.model, self._dense(dict(zip(self.held, of_coordinates, strict=True)))
        a = self.constraints.nearest(guess, acceleration_bias(model.multibody, self.placed, v))
        applied = applied_forces(model, self.placed, t, self.placed.q, v)
        return self._with_spins_free(a, rnea.rnea(model, self.placed, v, a, model.gravity, applied))

    def _with_spins_free(self, rates: Vector, needed: Vector) -> Vector:
        """With so much of each spin added that the rates need nothing along it."""
        along = {k: dot(spin, sparse(enumerate(needed))) for k, spin in self._spins.items()}
        shares = self._spin_inertia.solve(along)
        return rates - sum((self._dense(self._spins[k]) * share for k, share in shares.items()), self.still)

    def _dense(self, entries: dict[int, Scalar]) -> Vector:
        return vector([entries.get(k, 0.0) for k in range(len(self.still))])


def _frame(
    model: DynamicModel, _: Partition, frame: _Frame, q: Vector, given: Vector
) -> tuple[Scalar, Vector]:
    placed, (marker, rotation), pose = forward_kinematics(model.multibody, q), frame, zeros(4, 4)
    pose[:3, :3] = placed.rotations[marker.body] @ rotation
    pose[:3, 3], pose[3, 3] = placed.position(marker) + model.multibody.centre, 1.0
    return 1.0, pose


def _jacobian(
    model: DynamicModel, partition: Partition, frame: _Frame, q: Vector, given: Vector
) -> tuple[Scalar, Vector]:
    motions, marker = _Motions(model, partition, q), frame[0]
    twists = [velocities(model.multibody, motions.placed, v)[marker.body] for v in motions.columns]
    position = motions.placed.position(marker)
    return motions.growth, vector([[*point_velocity(twist, position), *twist[:3]] for twist in twists]).T


def _mass_matrix(
    model: DynamicModel, partition: Partition, _: None, q: Vector, given: Vector
) -> tuple[Scalar, Vector]:
    motions = _Motions(model, partition, q)
    columns = vector(motions.columns)
    return motions.growth, rnea.symmetric(columns @ vector(list(map(motions.momentum, columns))).T)


def _motions(
    model: DynamicModel, partition: Partition, _: None, q: Vector, given: Vector
) -> tuple[Scalar, Vector]:
    motions = _Motions(model, partition, q)
    return motions.growth, vector(motions.columns)


def _rates(
    model: DynamicModel, partition: Partition, _: None, q: Vector, given: Vector
) -> tuple[Scalar, Vector]:
    """Given t, ẏ and ÿ: v and a."""
    motions, (speeds, accelerations) = _Motions(model, partition, q), given[1:].reshape(2, -1)
    v = motions.speeds(speeds)
    return motions.growth, vector([v, motions.accelerations(given[0], v, accelerations)])
