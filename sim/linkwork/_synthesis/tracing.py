"""How near one mechanism comes to a fit's target, by the general solver."""

from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._kinematics.structure.range_of_motion import sweep
from linkwork._model.arrays import Array
from linkwork._model.design import FitTarget

_STEPS = 120  # in a cycle


@dataclass(frozen=True, eq=False)
class Trace:
    reached: Array  # as `FitTarget.values`
    offset: float  # what was taken off them, if the target is relative
    at: Array  # (n, drives): where it reaches them
    curve: Array  # the same over its whole motion
    clearance: float  # from a singular pose: the loop equations' least pivot, over its median


def trace(solver: Solver, target: FitTarget, cycle: float | None) -> Trace | float:
    """`cycle` is the turn that its crank must make, if any. If it locks: the share of the way it went."""
    drives = list(solver.mechanism.drives)
    home = solver.values(drives)
    at = np.tile(home, (len(target.values), 1))
    for name, column in target.at.items():
        at[:, drives.index(name)] = column
    if cycle:
        way = home + np.linspace(0.0, cycle, round(_STEPS * cycle / (2 * np.pi)) + 1)[:, None]
    elif target.at:
        way = at if len(drives) > 1 else np.linspace(at.min(axis=0), at.max(axis=0), _STEPS // 2)
    elif swept := sweep(solver, drives[0], margin=0.02):
        way = swept.x[::6, None]
    else:
        return 0.0
    states = solver.follow(drives, way)
    if (free := _free_rows(solver, states)) < len(way):
        return free / len(way)
    curve = _seen(solver, target, states)[:, 0]
    if target.at:
        there = solver.follow(drives, at)
        if len(there) < len(at):
            return len(there) / len(at)
    else:
        at, there = _nearest(solver, target, way, curve, states.q, bool(cycle))
    clearance = min(float(states.least_pivot.min() / np.median(states.pivot)), 1.0)
    reached = _seen(solver, target, there)[:, 0]
    offset = float(np.mean(reached - target.values)) if target.relative else 0.0
    return Trace(reached - offset, offset, at, curve, clearance)


def _free_rows(solver: Solver, states: States) -> int:
    broken = [int(rows.argmax()) for rows in outside_limits(solver, states.q).values() if rows.any()]
    return min(broken, default=len(states))


def _seen(solver: Solver, target: FitTarget, states: States) -> Array:
    """(n, 3, 3) place, velocity and acceleration of the point; or (n, 1, 1) the joint's coordinate."""
    if target.is_path:
        return np.asarray(solver.observe(states, [target.name]).points[:, 0])
    return solver.positions([target.name], states.q)[:, None]


def _nearest(
    solver: Solver, target: FitTarget, way: Array, curve: Array, q: Array, closed: bool
) -> tuple[Array, States]:
    """For each target, the drive's position that brings the point nearest: Newton's method from a sample."""
    drives, step = list(solver.mechanism.drives), way[1, 0] - way[0, 0]
    rows = np.linalg.norm(target.values[:, None] - curve[None], axis=2).argmin(axis=1)
    order = np.argsort(rows, kind="stable")
    x, goals = way[rows[order]], target.values[order]
    low, high = (
        (x - step, x + step) if closed else (np.maximum(x - step, way[0]), np.minimum(x + step, way[-1]))
    )
    best = x, States.of(q[rows[order]], speeds=len(solver.weights))
    for _ in range(4):
        states = solver.follow(drives, x, np.ones_like(x), start=q[rows[order[0]]])
        if len(states) < len(x):
            break
        best = x, states
        place, speed, bend = _seen(solver, target, states).transpose(1, 0, 2)
        slope, square = ((place - goals) * speed).sum(axis=1), (speed**2).sum(axis=1)
        curvature = np.maximum(square + ((place - goals) * bend).sum(axis=1), 0.1 * square + 1e-300)
        x = np.clip(x - (slope / curvature)[:, None], low, high)
    back = np.argsort(order)
    return best[0][back], best[1][back]
