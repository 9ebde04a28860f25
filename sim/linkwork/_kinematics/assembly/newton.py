"""The one damped Newton method, Levenberg and Marquardt's, for every pose that starts far from closed.

    (H + λ G) δ = −g

g and H are the gradient and the Gauss-Newton Hessian of half the cost, and G measures a step's length.
λ falls after a step that lowers the cost, and rises after one that does not.
"""

from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np

from linkwork._model.arrays import Array, BoolArray

Bounds = tuple[Array, Array]

_LONGEST_STEP = 0.6  # [rad, or sizes]
_CAUTION = (
    0.03  # damping for each unit of cost: while a redundant loop is open, its equations look independent
)
_STUCK = 1e-6  # of the cost: a step that gains less has found a minimum that is no solution


class Quadratic(NamedTuple):
    cost: float
    gradient: Array
    hessian: Array
    metric: Array


def minimise(
    model: Callable[[Array], Quadratic],
    moved: Callable[[Array, Array], Array],
    pose: Array,
    iterations: int,
    least_step: float = 1e-14,
    least_gain: float = 0.0,
) -> Array:
    """`moved` takes a step from a pose. It ends on a step this short, or that gains so little."""
    damping, here = 1e-10, model(pose)
    for _ in range(iterations):
        step = np.linalg.solve(here.hessian + damping * here.metric, -here.gradient).astype(float)
        there = model(trial := moved(pose, step))
        gain = here.cost - there.cost
        if gain > 0:
            pose, here, damping = trial, there, max(damping / 10, 1e-12)
        else:
            damping = max(damping * 10, 1e-4)
        if (
            np.abs(step).max(initial=0.0) < least_step
            or here.cost < 1e-31
            or 0 < gain < least_gain * here.cost
        ):
            break
    return pose


class LoopEquations(Protocol):
    """A tree whose loops may be open, in its joints' coordinates. Steps and residuals are dimensionless."""

    def equations(self, q: Array) -> tuple[Array, Array]:
        """The residual and its Jacobian."""

    def stepped(self, q: Array, step: Array) -> Array: ...


def settle(
    loops: LoopEquations, q: Array, movable: BoolArray, bounds: Bounds | None = None, cutoff: float = 0.0
) -> Array:
    """The closed pose that q leads to, or the nearest. Equations weaker than `cutoff` are left open."""

    def model(q: Array) -> Quadratic:
        residual, jacobian = loops.equations(q)
        cost, uphill, free = float(residual @ residual), residual @ jacobian, movable
        if bounds:
            free = movable & ~((q <= bounds[0]) & (uphill > 0)) & ~((q >= bounds[1]) & (uphill < 0))
        jacobian = jacobian * free
        if cutoff:
            left, values, right = np.linalg.svd(jacobian, full_matrices=False)
            jacobian = left * np.where(values > cutoff, values, 0.0) @ right
        unit = np.eye(len(free))
        return Quadratic(cost, residual @ jacobian, jacobian.T @ jacobian + _CAUTION * cost * unit, unit)

    def moved(q: Array, step: Array) -> Array:
        there = loops.stepped(q, step * movable / max(1.0, np.abs(step).max(initial=0.0) / _LONGEST_STEP))
        return np.clip(there, *bounds) if bounds else there

    return minimise(model, moved, np.clip(q, *bounds) if bounds else q, 100, least_gain=_STUCK)
