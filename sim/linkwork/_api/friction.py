"""Accelerations where friction may stick, or grows with the load. The exact engine already decides those."""

import numpy as np

from linkwork._control.controller import Control
from linkwork._control.gains import Gains
from linkwork._dynamics.equations import AT_REST, Dynamics
from linkwork._engines.exact.engine import ExactEngine
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.errors import InputError
from linkwork._model.study import Study
from linkwork._planning.setup import Setup
from linkwork._planning.targets import still_targets


def needs_the_engine(dynamics: Dynamics, states: States) -> BoolArray:
    rough = dynamics.rough_speeds
    at_rest = (np.abs(states.v * dynamics.solver.weights)[:, rough] <= AT_REST).any(axis=1)
    return np.asarray(at_rest | bool(dynamics.model.bearings))


def accelerations_with_friction(dynamics: Dynamics, states: States, efforts: Array) -> Array:
    """(n, speeds): the first row of a run from each state."""
    study, found = Study(dynamics.mechanism.name, dynamics.mechanism, 1.0, 1.0), []
    idle = Control(dynamics, Gains.none(len(dynamics.drives)), still_targets(np.zeros(len(dynamics.drives))))
    for t, q, v, effort in zip(states.t, states.q, states.v, efforts, strict=True):
        setup = Setup(study, dynamics, idle.replaying(np.array([t, t + 1.0]), effort[None]), q, v, t + 1.0)
        run = ExactEngine(setup, general=True).start(setup, np.array([t]))
        run.advance(np.inf)
        if not len(first := run.states()):
            raise InputError("no acceleration goes with these speeds and efforts", run.stopped)
        found.append(first.a[0])
    return np.array(found)
