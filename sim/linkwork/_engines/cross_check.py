"""Measuring a run against exact kinematics, the exact engine, its targets and its own energy."""

import numpy as np

from linkwork._control.setup import Setup
from linkwork._engines.protocol import Outcome
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.trajectory import Trajectory

_NEAR_DEAD_POINT = 0.1  # of the commanded motion's least pivot


def exact_states(setup: Setup, outcome: Outcome) -> States:
    """Where exact kinematics puts the mechanism for each row's independent coordinates.

    These are the drives, followed from the start, so that a jump to another assembly mode shows. Where the
    drives do not fix the pose, it is the closed pose nearest to the simulated one.
    """
    solver, states, command = setup.solver, outcome.states, setup.command
    if command and not undriven_freedoms(solver, command.drives):
        drives = solver.independent(command.drives)
        speeds = states.v[:, solver.nodes(drives)]
        followed = solver.follow(drives, solver.positions(drives, states.q), speeds, start=setup.q)
        usable = command.survey.least_pivot[command.survey_times <= setup.end].min()
        if followed.locked is None and followed.pivot.min(initial=1.0) >= _NEAR_DEAD_POINT * usable:
            return followed
    return _nearest(setup, states)


def _nearest(setup: Setup, states: States) -> States:
    """A row that Newton's method cannot close, as where two modes cross, is left as it is."""
    q, v, row = states.q.copy(), states.v.copy(), 0
    while row < len(states):
        closed = setup.solver.correct([], states.q[row : row + 1000], states.v[row : row + 1000])
        q[row : row + len(closed)], v[row : row + len(closed)] = closed.q, closed.v
        row += len(closed) + (closed.locked is not None)
    return States.of(q, v)


def kinematic_error(setup: Setup, outcome: Outcome, exact: States) -> Array:
    """At least the gap that `exact` still has, so a row that could not be closed never counts as right."""
    names = list(outcome.trajectory.position)
    seen = setup.solver.observe(exact, names)
    simulated = np.stack([outcome.trajectory.position[name] for name in names], axis=1)
    errors: Array = np.linalg.norm(simulated - seen.points[:, :, 0], axis=2).max(axis=1)
    return np.maximum(errors, seen.gap)


def distance(first: Trajectory, second: Trajectory) -> Array:
    """The largest of any point, over the rows that both have."""
    rows = min(len(first.t), len(second.t))
    apart = [first.position[name][:rows] - second.position[name][:rows] for name in first.position]
    distances: Array = np.linalg.norm(apart, axis=2).max(axis=0)
    return distances


def energy_error(setup: Setup, outcome: Outcome, exact: States) -> Array:
    """What the energy has gained that the drives' work, less the losses, does not explain [J]."""
    terms = setup.dynamics.terms(States.of(exact.q, exact.v))
    energy, lost = terms.energy[:, :2].sum(axis=1), outcome.lost
    if lost is None:
        power = terms.energy[:, 2] + np.abs(exact.v) @ setup.dynamics.model.bodies["friction"]
        lost = np.cumsum(np.append(0.0, np.diff(outcome.trajectory.t) * (power[1:] + power[:-1]) / 2))
    errors: Array = energy - energy[:1] - outcome.work + lost
    return errors


def tracking_errors(trajectory: Trajectory) -> Array:
    """(n, 1), the distance of the target's point from its path; or (n, drives), each one's error."""
    for point, path in trajectory.point_target.items():
        distances: Array = np.linalg.norm(path - trajectory.position[point], axis=1, keepdims=True)
        return distances
    errors = [target - trajectory.q[drive] for drive, target in trajectory.target.items()]
    return np.array(errors).reshape(len(errors), len(trajectory.t)).T


def rms(t: Array, values: Array) -> float:
    """Over time, and over the columns of (n, columns)."""
    if not values.size:
        return 0.0
    squares = (values**2).reshape(len(t), -1).mean(axis=1)
    return float(np.sqrt(np.trapezoid(squares, t) / (t[-1] - t[0]) if len(t) > 1 else squares[0]))
