"""How fast a small disturbance grows, and so for how long a path means anything.

The exact engine runs the motion twice, from starts a millionth of the size apart. In a regular motion the two
drift apart in proportion to the distance travelled, at most. In a chaotic one they part exponentially.
"""

from dataclasses import replace

import numpy as np

from linkwork._engines.protocol import Outcome
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._planning.setup import Setup
from linkwork._verification.kinematic_error import nearest_closed
from linkwork._verification.whole_links import WholeLinks

GROWTH_AT_HORIZON = 100.0
_DISTURBANCE = 1e-6  # [rad, or sizes], and as a share of the speeds
# To count as chaos, it must outgrow any steady drift, and the jitter that an encoder or a stop can cause.
_GROWTH_PER_RADIAN, _LEAST_GROWTH = 100.0, 2000.0


def disturbed(setup: Setup) -> Setup:
    """The same run, from a start that is moved a little along every freedom."""
    solver = setup.solver
    basis = solver.null_space(setup.q[None])[0]
    direction = np.random.default_rng(0).normal(size=len(basis)) @ basis
    step = _DISTURBANCE * direction / np.abs(direction * solver.weights).max()
    moved = States.of(solver.displaced(setup.q[None], step[None]), setup.v[None] * (1 + _DISTURBANCE))
    start = nearest_closed(solver, moved)
    return replace(setup, q=start.q[0], v=start.v[0])


def growth(setup: Setup, links: WholeLinks, run: Outcome, disturbed_run: Outcome) -> Array:
    """How many times the disturbance has grown, at each row that both runs reached."""
    apart = links.distance(run.trajectory.pose, disturbed_run.trajectory.pose)
    return apart / max(apart[0], _DISTURBANCE * setup.study.mechanism.size)


def horizon(solver: Solver, run: Outcome, grown: Array) -> float | None:
    """When a chaotic motion has magnified the disturbance a hundredfold [s]; None for a regular motion."""
    t = run.trajectory.t
    drift = _GROWTH_PER_RADIAN * (1 + travel(solver, t, run.states)[: len(grown)])
    if not (grown > np.maximum(drift, _LEAST_GROWTH)).any():
        return None
    return float(t[np.argmax(grown > GROWTH_AT_HORIZON) - 1])


def travel(solver: Solver, t: Array, states: States) -> Array:
    """The way that the fastest joint of each moment has covered [rad, or sizes]."""
    speed = np.abs(states.v * solver.weights).max(axis=1)
    return np.append(0.0, np.cumsum(np.diff(t) * (speed[1:] + speed[:-1]) / 2))
