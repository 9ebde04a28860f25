"""One step of an embedded Runge-Kutta pair, its error, and its dense output.

kᵢ = f(t + cᵢ h, y + h Σ aᵢⱼ kⱼ)        y' = y + h Σ bⱼ kⱼ
"""

import math
from typing import NamedTuple

from linkwork._codegen.kernels import add_rows, clear
from linkwork._control.laws import SIMULTANEOUS
from linkwork._engines.exact.kernels.complementarity import Stoppables
from linkwork._engines.exact.kernels.evaluating import Equation, evaluate
from linkwork._kinematics.continuation import Corrector
from linkwork._model.arrays import Array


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
    rates: Array  # (stages + 1, outputs), the last for an interpolated state
    blend: Array  # (stages,)
    weights: Array  # (size,) make the state dimensionless; 0 where no error is measured
    speeds: int  # where v starts
    integrals: int


def error_weight(stages: Stages, i: int) -> float:
    """A large speed's error counts relative to it."""
    weight: float = stages.weights[i]
    return weight / (1.0 + weight * abs(stages.state[i])) if stages.speeds <= i < stages.integrals else weight


def take_stages(
    equation: Equation,
    newton: Corrector,
    held: Stoppables | None,
    method: Method,
    stages: Stages,
    t: float,
    step: float,
    first: int,
    end: int,
) -> None:
    for stage in range(first, end):
        add_rows(equation.state, stages.state, step, method.weights[stage][:stage], stages.rates)
        # Just before the instant, so that a step never sees the motion's next piece.
        when = (t + method.places[stage] * step) * (1.0 - SIMULTANEOUS)
        evaluate(equation, newton, held, when, stages.rates[stage])


def interpolate(method: Method, stages: Stages, step: float, share: float, out: Array) -> None:
    """The state so far through the step. Needs all its stages."""
    for stage in range(len(method.dense)):
        weight = 0.0
        for power in range(method.dense.shape[1] - 1, -1, -1):
            weight = (weight + method.dense[stage, power]) * share
        stages.blend[stage] = weight
    add_rows(out, stages.state, step, stages.blend[: len(method.dense)], stages.rates)


def finish(method: Method, stages: Stages, step: float) -> float:
    """Leave the state after `step` in stages.trial, and return its error."""
    fine, coarse = _squared_error(stages, method.errors[0]), _squared_error(stages, method.errors[1])
    add_rows(stages.trial, stages.state, step, method.weights[method.result][: method.result], stages.rates)
    return step * fine / math.sqrt(fine + 0.01 * coarse + 1e-300)


def _squared_error(stages: Stages, weights: Array) -> float:
    """For a step of unit size. It overwrites stages.trial."""
    estimate, squares = stages.trial, 0.0
    clear(estimate)
    add_rows(estimate, estimate, 1.0, weights, stages.rates)
    for i in range(len(estimate)):
        squares += (error_weight(stages, i) * estimate[i]) ** 2
    return squares
