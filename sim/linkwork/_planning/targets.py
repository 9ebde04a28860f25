"""Targets and feed-forward as tables over time, so that compiled code can read any motion."""

import numpy as np

from linkwork._codegen.tables import Pieces
from linkwork._control.gains import Gains
from linkwork._control.laws import CHANNELS
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.piecewise import constant, tabulate
from linkwork._model.arrays import Array
from linkwork._planning.command import Command

_TOLERANCES = (1e-11, 1e-9, 1e-7)  # of position, speed and feed-forward, each relative to its largest
_SURVEY_SAMPLES_PER_PIECE = 8
_ROWS_AT_ONCE = 100_000  # bounds memory on long motions


def tabulate_targets(command: Command, dynamics: Dynamics, gains: Gains, end: float) -> Pieces:
    """Feed-forward is that of the commanded state, which is known beforehand and free of noise."""
    coordinates = len(command.drives) + (3 if gains.type == "task_pd" and command.study.target else 0)

    def channels(t: Array) -> Array:
        parts = np.split(t, range(_ROWS_AT_ONCE, len(t), _ROWS_AT_ONCE))
        return np.vstack([_channels(command, dynamics, gains, part) for part in parts])

    edges = np.concatenate([command.breakpoints(), command.survey_times[::_SURVEY_SAMPLES_PER_PIECE], [end]])
    edges = np.unique(edges[edges <= end])
    edges = edges[np.append(True, np.diff(edges) > 1e-9 * end)]
    if len(edges) < 2:
        return constant(channels(np.zeros(1))[0])
    floor = np.tile([1e-3, 1e-3, 1e-9], coordinates)
    return tabulate(channels, edges, np.tile(_TOLERANCES, coordinates), floor, splits=6)[0]


def still_targets(positions: Array) -> Pieces:
    channels = np.zeros((len(positions), CHANNELS))
    channels[:, 0] = positions
    return constant(channels.ravel())


def _channels(command: Command, dynamics: Dynamics, gains: Gains, t: Array) -> Array:
    q, qd, qdd = command.drive_path(t)
    q = q - command.solver.values(command.drives)
    if gains.type == "task_pd" and command.study.target:
        q, qd, qdd = (
            np.hstack([own, goal[:, :3]]) for own, goal in zip((q, qd, qdd), command.goal(t), strict=True)
        )
    if gains.feedforward == "gravity":
        feedforward = dynamics.gravity_efforts(command.states(t))
    elif gains.feedforward == "inverse_dynamics":
        feedforward = dynamics.efforts(command.states(t))
    else:
        feedforward = qdd * (gains.feedforward == "acceleration")
    return np.stack([q, qd, feedforward], axis=2).reshape(len(t), -1)
