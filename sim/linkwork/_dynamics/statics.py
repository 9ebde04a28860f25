"""The pose of rest, and small motions about it.

    Nᵀ τ(q) = 0        (K − ω² M) x = 0

τ are the efforts that hold the pose at rest, and N the motions that the loops, the held drives and the stops
allow. Newton's method finds the pose, with each curvature taken as positive so that it goes downhill. K is
the change of Nᵀ τ along those motions, by central differences, so it includes what preloaded loops add.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from linkwork._dynamics import rnea
from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.model import MASSLESS
from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_NUDGE = 1e-5  # [rad, or sizes]
_LONGEST_STEP = 0.2  # but it doubles while nothing changes along the way, as on a screw or behind gears
_PUSH = 1e-3  # that upsets a pose of balance [rad, or sizes]
_ENDLESS = 1e6
_MOST_STEPS = 3000
_NEUTRAL = 1e-8  # of the largest effort at work: a stiffness that is only rounding


@dataclass(frozen=True, eq=False)
class Rest:
    q: Array
    found: bool
    stops: tuple[str, ...]  # the coordinates that rest on one
    holding: Array  # (speeds,): the efforts of those stops, and of the held drives
    squares: Array  # ω² of each mode, rising; negative if it falls away [1/s²]
    shapes: Array  # (modes, speeds), each moving no joint by more than a radian or a size
    flutters: bool  # whether a load that is not conservative makes two modes grow

    @property
    def stable(self) -> bool:
        return not self.flutters and bool(self.squares.min(initial=0.0) >= 0)


class Statics:
    def __init__(self, dynamics: Dynamics, held: Sequence[str]) -> None:
        self._dynamics, self._solver, self._held = dynamics, dynamics.solver, list(held)
        self._limits = {x: each.limits for x, each in dynamics.mechanism.coordinates.items() if each.limits}

    def rest(self, q: Array) -> Rest:
        """From the pose q."""
        stops: dict[str, float] = {}  # each with the sense in which it can push
        found, longest = False, _LONGEST_STEP
        for _ in range(_MOST_STEPS):
            holds = self._solver.independent([*self._held, *stops])
            basis, needed = self._basis(q, holds), self._needed(q)
            scale = self._scale(q, needed)
            curvatures, directions = np.linalg.eigh(_symmetric(self._stiffness(q, basis, holds)))
            slopes = directions.T @ basis @ needed
            slopes *= np.abs(slopes) > 1e-13 * scale
            step = -(directions @ (slopes / np.maximum(np.abs(curvatures), _NEUTRAL * scale))) @ basis
            if np.abs(step).max(initial=0.0) > 1e-11:
                step *= min(1.0, longest / np.abs(step).max())
                before, q = q, self._moved(q, step, holds, stops)
                longest = (
                    2 * longest if self._went_straight(before, step, q) else max(longest / 2, _LONGEST_STEP)
                )
                if longest > _ENDLESS:
                    break
                continue
            pushes = self._holding(q, holds, needed)
            pulling = [x for x in stops if stops[x] * pushes[self._solver.indices([x])[0]] < -1e-10 * scale]
            if found := not pulling:
                break
            del stops[pulling[0]]
        holds = self._solver.independent([*self._held, *stops])
        return Rest(
            q,
            found,
            tuple(stops),
            self._holding(q, holds, self._needed(q)) * self._solver.weights,
            *self._modes(q, holds),
        )

    def stable_rest(self, q: Array) -> Rest:
        """As `rest`, but a pose that is only balanced is pushed over. Only a stable one is `found`."""
        rest = self.rest(q)
        for _ in range(self._solver.mobility):
            if not rest.found or rest.flutters or rest.stable:
                break
            held = self._solver.independent([*self._held, *rest.stops])
            push = _PUSH * rest.shapes[0] * self._solver.weights
            pushed = [self._moved(rest.q, sense * push, held, {}) for sense in (1, -1)]
            # The first way that no stop bars.
            rest = self.rest(max(pushed, key=lambda there: np.abs(there - rest.q).max() > _PUSH / 2))
        return replace(rest, found=rest.found and rest.stable)

    def _state(self, q: Array) -> States:
        return States.of(q[None], speeds=len(self._solver.weights))

    def _needed(self, q: Array) -> Array:
        """Dimensionless, as the motions are."""
        return np.asarray(self._dynamics.inverse_dynamics(self._state(q))[0][0] / self._solver.weights)

    def _scale(self, q: Array, needed: Array) -> float:
        """Of the efforts at work, which may cancel."""
        mechanism = self._dynamics.mechanism
        weight = sum(link.mass or 0.0 for link in mechanism.moving_links) * np.linalg.norm(mechanism.gravity)
        return float(max(weight * mechanism.size, np.abs(needed).max(), 1e-12))

    def _basis(self, q: Array, holds: list[str]) -> Array:
        """Orthonormal rows."""
        motions = self._solver.null_space(q[None])[0] * self._solver.weights
        if not holds:
            return np.asarray(motions)
        left, values, _ = np.linalg.svd(motions[:, self._solver.indices(holds)])
        return np.asarray(left[:, np.count_nonzero(values > RANK_TOLERANCE) :].T @ motions)

    def _holding(self, q: Array, holds: list[str], needed: Array) -> Array:
        motions, efforts = self._basis(q, []), np.zeros(len(needed))
        indices = self._solver.indices(list(dict.fromkeys([*self._held, *holds])))
        efforts[indices] = np.linalg.lstsq(motions[:, indices], motions @ needed)[0]
        return efforts

    def _closed(self, q: Array, step: Array, holds: list[str]) -> Array | None:
        closed = self._solver.correct(holds, self._solver.stepped(q, step)[None], np.zeros((1, len(step))))
        return closed.q[0] if len(closed) else None

    def _stiffness(self, q: Array, basis: Array, holds: list[str]) -> Array:
        def force(step: Array) -> Array:
            there = self._closed(q, step, holds)
            there = q if there is None else there
            allowed = self._basis(there, holds)
            return np.asarray(basis @ allowed.T @ allowed @ self._needed(there))

        columns = [(force(_NUDGE * motion) - force(-_NUDGE * motion)) / (2 * _NUDGE) for motion in basis]
        return np.reshape(columns, (len(basis),) * 2).T

    def _went_straight(self, before: Array, step: Array, after: Array) -> bool:
        first, last = (step @ self._needed(q) for q in (before, after))
        bent = np.abs(after - self._solver.stepped(before, step)).max()
        return bool(bent < 1e-3 and abs(last - first) < 0.05 * abs(first))

    def _moved(self, q: Array, step: Array, holds: list[str], stops: dict[str, float]) -> Array:
        """As far as the loops close and the force does not grow against it. Stops met join `stops`."""
        solver, pull = self._solver, abs(step @ self._needed(q))
        for _ in range(40):
            there = self._closed(q, step, holds)
            if (
                there is not None
                and step @ (allowed := self._basis(there, holds)).T @ allowed @ self._needed(there)
                <= 0.5 * pull
            ):
                break
            step, pull = step / 2, pull / 2
        there = q if there is None else there
        passed = []
        for name in (each for each in self._limits if each not in holds):
            before, after = (solver.positions([name], pose)[0] for pose in (q, there))
            if (bound := float(np.clip(after, *self._limits[name]))) != after and (after - before) * (
                after - bound
            ) > 0:
                passed.append(((bound - before) / (after - before), name, bound, np.sign(bound - after)))
        if not passed:
            return there
        share, name, bound, stops[name] = min(passed)
        there = solver.stepped(q, step * max(share, 0.0))
        there[solver.indices([name])] = bound - solver.values([name])
        landed = self._closed(there, 0 * step, solver.independent([*holds, name]))
        return q if landed is None else landed

    def _modes(self, q: Array, holds: list[str]) -> tuple[Array, Array, bool]:
        """Motions without mass follow the others statically."""
        basis, weights = self._basis(q, holds), self._solver.weights
        stiffness = self._stiffness(q, basis, holds)
        stiffness *= np.abs(stiffness) > _NEUTRAL * self._scale(q, self._needed(q))
        momenta = self._dynamics.evaluate(
            rnea.mass_matrix_times, q=np.tile(q, (len(basis), 1)), a=basis / weights
        )[0]
        inertias, directions = np.linalg.eigh(_symmetric(basis / weights @ momenta.T))
        heavy = inertias > MASSLESS * inertias.max(initial=0.0)
        moving, idle = directions[:, heavy] / np.sqrt(inertias[heavy]), directions[:, ~heavy]
        moving = moving - idle @ np.linalg.pinv(idle.T @ stiffness @ idle) @ idle.T @ stiffness @ moving
        reduced = moving.T @ stiffness @ moving
        conservative = np.abs(reduced - reduced.T).max(initial=0.0) <= 1e-6 * np.abs(reduced).max(initial=0.0)
        squares, mixes = np.linalg.eigh(_symmetric(reduced)) if conservative else np.linalg.eig(reduced)
        order, shapes = np.argsort(squares.real), (moving @ mixes.real).T @ basis
        squares = squares * (np.abs(squares) > 1e-9 * np.abs(squares).max(initial=0.0))
        shapes /= np.abs(shapes).max(axis=1, keepdims=True, initial=1e-300)
        return (
            squares.real[order],
            shapes[order] / weights,
            bool((np.abs(squares.imag) > 1e-6 * np.abs(squares)).any()),
        )


def _symmetric(matrix: Array) -> Array:
    return (matrix + matrix.T) / 2
