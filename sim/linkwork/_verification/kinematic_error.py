"""How far a run's links are from where exact kinematics puts them."""

from collections.abc import Sequence

import numpy as np

from linkwork._engines.protocol import Outcome
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._planning.setup import Setup
from linkwork._verification.whole_links import WholeLinks

_NEAR_DEAD_POINT = 0.1  # of the commanded motion's least pivot
_ROWS_AT_ONCE = 1000


def kinematic_error(setup: Setup, outcome: Outcome, links: WholeLinks) -> tuple[Array, States]:
    """The error at each row [m], and the exact states that it is measured from.

    These follow the drives from the start, so that a jump to another assembly mode shows. Where the drives
    do not fix the pose, it is the closed pose nearest to the simulated one.
    """
    solver, simulated = setup.solver, outcome.trajectory
    followed, drives = _following_the_drives(setup, outcome.states)
    idle = followed is not None and solver.spare(drives) > 0
    exact = nearest_closed(solver, outcome.states, drives) if followed is None or idle else followed
    seen = solver.observe(exact, links=list(links.points))
    error = links.distance(simulated.pose, dict(zip(links.points, seen.poses.swapaxes(0, 1), strict=True)))
    if followed is not None and idle:  # the drives fix every point, though not a rod's spin
        points = solver.observe(followed, list(simulated.position)).points[:, :, 0]
        apart = np.stack(list(simulated.position.values()), axis=1) - points
        error = np.maximum(error, np.linalg.norm(apart, axis=2).max(axis=1))
    # A row that could not be closed never counts as right.
    return np.maximum(error, solver.separation(exact.q)), exact.at(simulated.t)


def nearest_closed(solver: Solver, states: States, held: Sequence[str] = ()) -> States:
    """A row that Newton's method cannot close, as where two modes cross, is left as it is."""
    q, v, pivot, row = states.q.copy(), states.v.copy(), np.zeros(len(states)), 0
    while row < len(states):
        rough = states[row : row + _ROWS_AT_ONCE]
        closed = solver.correct(held, rough.q, rough.v)
        done = slice(row, row + len(closed))
        q[done], v[done], pivot[done] = closed.q, closed.v, closed.pivot
        row += len(closed) + (closed.locked is not None)
    return States(q, v, np.zeros_like(v), pivot, pivot, states.t)


def _following_the_drives(setup: Setup, states: States) -> tuple[States | None, list[str]]:
    """The states, and the drives that were followed; None if those do not fix every point."""
    solver, command = setup.solver, setup.command
    if command and not undriven_freedoms(solver, command.drives):
        drives = solver.independent(command.drives)
        speeds = states.v[:, solver.indices(drives)]
        followed = solver.follow(drives, solver.positions(drives, states.q), speeds, start=setup.q)
        usable = command.survey.least_pivot[command.survey_times <= setup.end].min()
        if followed.locked is None and followed.pivot.min(initial=1.0) >= _NEAR_DEAD_POINT * usable:
            return followed, drives
    return None, []
