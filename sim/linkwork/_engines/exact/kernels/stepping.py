"""One embedded Runge-Kutta step of a plant under a law.

The state is q, then v, then each servo's integral, then the drives' work and the energy lost.
"""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from linkwork._control.kernels.law import SIMULTANEOUS, Law, control
from linkwork._engines.exact.kernels.crank import Crank, motion_of_crank, settle_crank
from linkwork._engines.exact.kernels.linkage import Linkage, motion_of_linkage, settle_linkage
from linkwork._jit import by_kind, inner, shared, spliced
from linkwork._kinematics.kernels.layout import Records
from linkwork._model.arrays import Array

Plant = Linkage | Crank

# Fills in the rates of q and v under the servos' applied efforts, and returns the power lost.
_motion: Callable[[Any, Records, Array, Array, Array, Array], float] = by_kind(
    {Linkage: motion_of_linkage, Crank: motion_of_crank}
)
# Closes the loops in q and v and, if asked, meets stops and friction's changes. Returns the energy lost on
# stops, or -1 if the plant cannot go on from there.
settle: Callable[[Any, Array, Array, bool], float] = by_kind({Linkage: settle_linkage, Crank: settle_crank})


class Method(NamedTuple):
    weights: Array  # (stages, stages)
    places: Array
    errors: Array  # (2, evaluations): the estimate, and a coarser one that tempers it, or zeros
    order: int  # of the estimate
    result: int  # the stage whose state is the step's result
    dense: Array  # (stages, powers): the weights for a state within the step, in powers of its share from 1


class Stages(NamedTuple):
    state: Array
    trial: Array
    within: Array
    rates: Array  # (stages + 1, size), the last for `within`
    blend: Array  # (stages,)
    weights: Array  # (size,) make the state dimensionless; 0 where no error is measured
    speeds: int  # where v starts
    integrals: int


@inner
def sense(servos: Records, stages: Stages, state: Array) -> None:
    for i in range(len(servos)):
        servos[i].position, servos[i].speed = state[servos[i].node], state[stages.speeds + servos[i].node]


@shared
def evaluate(plant: Plant, law: Law, stages: Stages, t: float, state: Array, out: Array) -> None:
    servos, speeds, integrals = law.servos, stages.speeds, stages.integrals
    if law.clock[0].period == 0.0:
        sense(servos, stages, state)
        for i in range(len(servos)):
            servos[i].integral = state[integrals + i]
        control(law, t)
        for i in range(len(servos)):
            servos[i].applied, out[integrals + i] = servos[i].effort, servos[i].winding
    v = state[speeds:integrals]
    out[-1] = _motion(plant, servos, state[:speeds], v, out[:speeds], out[speeds:integrals])
    out[-2] = 0.0
    for i in range(len(servos)):
        out[-2] += servos[i].applied * v[servos[i].node]


@inner
def _combine(stages: Stages, weights: Array, count: int, step: float, out: Array) -> None:
    for i in range(len(out)):
        total = 0.0
        for stage in range(count):
            total += weights[stage] * stages.rates[stage, i]
        out[i] = stages.state[i] + step * total


@spliced
def take_stages(
    plant: Plant, law: Law, method: Method, stages: Stages, t: float, step: float, dense: bool
) -> None:
    """Those that the error needs or, if `dense`, the rest."""
    evaluations = method.errors.shape[1]
    for stage in range(evaluations if dense else 1, len(method.weights) if dense else evaluations):
        _combine(stages, method.weights[stage], stage, step, stages.within)
        # Just before the instant, so that a step never sees the motion's next piece.
        when = (t + method.places[stage] * step) * (1.0 - SIMULTANEOUS)
        evaluate(plant, law, stages, when, stages.within, stages.rates[stage])


@inner
def interpolate(method: Method, stages: Stages, step: float, share: float) -> None:
    """Into stages.within: the state so far through the step. Needs all its stages."""
    for stage in range(len(method.dense)):
        weight = 0.0
        for power in range(method.dense.shape[1] - 1, -1, -1):
            weight = (weight + method.dense[stage, power]) * share
        stages.blend[stage] = weight
    _combine(stages, stages.blend, len(method.dense), step, stages.within)


@inner
def finish(method: Method, stages: Stages, step: float) -> float:
    """Leave the state after `step` in stages.trial, and return its error."""
    state, rates, evaluations = stages.state, stages.rates, method.errors.shape[1]
    _combine(stages, method.weights[method.result], method.result, step, stages.trial)
    fine, coarse = 0.0, 0.0
    for i in range(len(state)):
        weight = stages.weights[i]
        if stages.speeds <= i < stages.integrals:
            weight /= 1.0 + weight * abs(state[i])
        first, second = 0.0, 0.0
        for stage in range(evaluations):
            first += method.errors[0, stage] * rates[stage, i]
            second += method.errors[1, stage] * rates[stage, i]
        fine += (weight * first) ** 2
        coarse += (weight * second) ** 2
    return step * fine / math.sqrt(fine + 0.01 * coarse + 1e-300)
