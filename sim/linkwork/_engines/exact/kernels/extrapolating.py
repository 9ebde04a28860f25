"""One step for stiff problems: the linearly implicit Euler method, extrapolated (Hairer and Wanner, IV.9).

    (I − h J) (yₖ₊₁ − yₖ) = h f(tₖ + h, yₖ)        J ≈ ∂f/∂y

The step is taken in 2, 3, 4, … such parts, and the results are extrapolated to h = 0. The order does not
depend on J being exact, so finite differences serve.
"""

import math
from typing import NamedTuple

import numpy as np

from linkwork._codegen.kernels import clear, copy
from linkwork._control.laws import SIMULTANEOUS
from linkwork._engines.exact.kernels.complementarity import Stoppables
from linkwork._engines.exact.kernels.evaluating import Equation, evaluate
from linkwork._engines.exact.kernels.stepping import Stages, error_weight
from linkwork._kinematics.continuation import Corrector
from linkwork._model.arrays import Array, IntArray

PARTS = (2, 3, 4, 6, 8, 12)
NUDGE = 1e-7  # for finite differences, in radians or sizes
_GAIN_PER_ORDER = 1e-2  # what one more row of the table is expected to do to the error


class Extrapolation(NamedTuple):
    jacobian: Array
    factors: Array  # of I − h J
    swaps: IntArray
    change: Array  # of the state, since the step began
    table: Array  # (parts, size): the changes, extrapolated


def extrapolation(size: int) -> Extrapolation:
    square = np.zeros((size, size))
    return Extrapolation(
        square, square.copy(), np.zeros(size, np.int64), np.zeros(size), np.zeros((len(PARTS), size))
    )


def differentiate(
    equation: Equation, newton: Corrector, held: Stoppables | None, stages: Stages, t: float, out: Array
) -> None:
    """J at stages.state, whose rates are known."""
    for j in range(len(out)):
        if stages.weights[j] > 0.0:
            copy(equation.state, stages.state)
            equation.state[j] += NUDGE / error_weight(stages, j)
            nudge = equation.state[j] - stages.state[j]
            evaluate(equation, newton, held, t, stages.rates[1])
            for i in range(len(out)):
                out[i, j] = (stages.rates[1, i] - stages.rates[0, i]) / nudge


def extrapolate(
    equation: Equation,
    newton: Corrector,
    held: Stoppables | None,
    stages: Stages,
    room: Extrapolation,
    t: float,
    step: float,
    tolerance: float,
) -> float:
    """Leave the state after `step` in stages.trial, and return the error that the whole table would have."""
    state, rates, error = stages.state, stages.rates[1], math.inf
    for row, parts in enumerate(PARTS):
        if error <= tolerance and row > 2:
            error *= _GAIN_PER_ORDER
            continue
        _factor(room, step / parts)
        clear(room.change)
        for part in range(parts):
            for i in range(len(state)):
                equation.state[i] = state[i] + room.change[i]
            evaluate(equation, newton, held, (t + step * (part + 1) / parts) * (1.0 - SIMULTANEOUS), rates)
            _solve(room, rates)
            for i in range(len(state)):
                room.change[i] += step / parts * rates[i]
        error = _extend_table(stages, room, row)
    return error


def _extend_table(stages: Stages, room: Extrapolation, row: int) -> float:
    """By Aitken and Neville's scheme. Returns how far its last two results are apart."""
    squares = 0.0
    for i in range(len(room.change)):
        value, correction = room.change[i], 0.0
        for column in range(row):
            correction = (value - room.table[column, i]) / (PARTS[row] / PARTS[row - column - 1] - 1.0)
            room.table[column, i] = value
            value += correction
        room.table[row, i] = value
        stages.trial[i] = stages.state[i] + value
        squares += (error_weight(stages, i) * correction) ** 2
    return math.sqrt(squares)


def _factor(room: Extrapolation, step: float) -> None:
    """LU with partial pivoting."""
    matrix, size = room.factors, len(room.swaps)
    for i in range(size):
        for j in range(size):
            matrix[i, j] = (i == j) - step * room.jacobian[i, j]
    for k in range(size):
        best = k
        for i in range(k + 1, size):
            if abs(matrix[i, k]) > abs(matrix[best, k]):
                best = i
        room.swaps[k] = best
        for j in range(k, size):
            matrix[k, j], matrix[best, j] = matrix[best, j], matrix[k, j]
        for i in range(k + 1, size):
            if matrix[i, k] != 0.0:
                multiplier = matrix[i, k] = matrix[i, k] / matrix[k, k]
                for j in range(k + 1, size):
                    matrix[i, j] -= multiplier * matrix[k, j]


def _solve(room: Extrapolation, x: Array) -> None:
    matrix, size = room.factors, len(room.swaps)
    for k in range(size):
        x[k], x[room.swaps[k]] = x[room.swaps[k]], x[k]
        for i in range(k + 1, size):
            x[i] -= matrix[i, k] * x[k]
    for k in range(size - 1, -1, -1):
        total = x[k]
        for j in range(k + 1, size):
            total -= matrix[k, j] * x[j]
        x[k] = total / matrix[k, k]
