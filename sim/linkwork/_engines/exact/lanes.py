"""Several runs at once, one in each of the processor's vector lanes.

A whole Runge-Kutta attempt is traced, with the controller's sample and the choice of the next step, so it has
no branches and each lane keeps its own clock. A run that meets what this cannot do (a stop, a singular
pose, fading coordinates) is left for the engine's ordinary loop. No lane sees another's numbers.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from linkwork._codegen.kernels import call, kernel
from linkwork._codegen.routines.vectors import LANES
from linkwork._codegen.symbolic import (
    Scalar,
    Vector,
    clip,
    floor,
    largest,
    maximum,
    minimum,
    norm,
    sqrt,
    vector,
    where,
    zeros,
)
from linkwork._codegen.tracing import Compiled, Reused, compiled_in_lanes
from linkwork._control.laws import SIMULTANEOUS, JointLaw, sample
from linkwork._control.task_law import TaskLaw
from linkwork._engines.exact.kernels.advancing import FIRST_STEP
from linkwork._engines.exact.kernels.evaluating import ROUGH
from linkwork._engines.exact.methods import pair_named
from linkwork._engines.exact.plants import GeneralPlant, Plant, Rates, state_rates
from linkwork._engines.exact.state import StateLayout
from linkwork._kinematics.constraints import Constraints, residual
from linkwork._kinematics.continuation import MOST_GROWTH
from linkwork._kinematics.forward import integrate
from linkwork._model.arrays import Array, IntArray

_STOP, _T, _STEP, _TROUBLE, _CLOCK = range(5)  # the inputs begin with these, and so do the outputs


@dataclass(frozen=True, eq=False)
class Problem(Reused):
    plant: Plant
    method: str  # a Runge-Kutta pair whose last stage is at the step's result
    weights: Vector  # as in `Stages`
    speeds: int
    integrals: int
    tolerance: Scalar
    runaway: Scalar
    least_pivot: Scalar
    limits: list[tuple[Scalar, Scalar]]  # of the plant's stoppable coordinates


@lru_cache(maxsize=1)  # a batch's runs ask for the same one
def problem_of(plant: Plant, method: str, layout: StateLayout, tolerance: float, runaway: float) -> Problem:
    places, limits = (layout.speeds, layout.integrals), layout.stoppable[["low", "high"]].tolist()
    least_pivot = ROUGH * layout.singular_pivot
    return Problem(plant, method, layout.weights, *places, tolerance, runaway, least_pivot, limits)


class Lane(NamedTuple):
    function: Compiled
    inputs: Array
    size: int  # of the state


class Arrival(NamedTuple):
    """A finished run, with a row for each time."""

    state: Array
    rates: Array  # with the efforts after them
    peak: Array
    steps: int


def lane(
    problem: Problem, law: JointLaw, period: float, longest: float, t: float, state: Array
) -> Lane | None:
    """None for a mechanism that is too large."""
    drives = len(law.servos)
    sizes = {"state": len(state), "memory": 1 + 2 * drives, "efforts": drives, "peak": drives}
    function = compiled_in_lanes(attempt, problem, law, period, longest, clock=_CLOCK, **sizes)
    if function is None:
        return None
    inputs = np.zeros(function.outputs)
    inputs[_T], inputs[_STEP], inputs[_CLOCK:][: len(state)] = t, FIRST_STEP, state
    return Lane(function, inputs, len(state))


class Itinerary(NamedTuple):
    ends: Array  # times at which steps end
    rows: IntArray | slice  # those of them that are wanted


def itinerary(times: Array, kinks: Array) -> Itinerary:
    """Steps also end at the times `kinks`, or a brief move could fall between their stages."""
    kinks = kinks[(kinks > times[0]) & (kinks < times[-1])]
    later = np.searchsorted(times, kinks)
    ends = np.union1d(
        times, kinks[np.minimum(times[later] - kinks, kinks - times[later - 1]) > 1e-12 * kinks]
    )
    return Itinerary(ends, slice(None) if np.array_equal(ends, times) else np.searchsorted(ends, times))


def advance_together(lanes: Sequence[Lane], way: Itinerary, most_steps: int) -> list[Arrival | None]:
    """Up to LANES runs that share their code; None for each that met trouble."""
    filled, (function, _, size) = [*lanes, *[lanes[0]] * (LANES - len(lanes))], lanes[0]
    handles = np.array([each.function.handle for each in filled]).T.ravel()
    memory = np.array([each.inputs for each in filled]).T.copy()
    kept = np.empty((LANES, len(way.ends), function.outputs - function.inputs))
    counts = np.zeros((3, LANES), np.int64)
    _advance(handles, memory, way.ends, kept, counts, most_steps)
    peak = size + kept.shape[2] // 2  # after the state, its rates and the efforts
    return [
        Arrival(own[:, :size], own[:, size:peak], own[-1, peak:], count) if row == len(way.ends) else None
        for own, row, count in zip(kept[: len(lanes), way.rows], *counts[:2].tolist(), strict=False)
    ]


@kernel
def _advance(function: Array, memory: Array, times: Array, kept: Array, counts: IntArray, most: int) -> None:
    """`counts` are each lane's rows, or -1 once it gives up; its steps; and whether it stands at a row."""
    rows, steps, at_row = counts[0], counts[1], counts[2]
    start = len(memory) - kept.shape[2]
    for step in range(most):
        busy = False
        for k in range(LANES):
            if 0 <= rows[k] < len(times):
                busy, steps[k] = True, step
                at_row[k] = times[rows[k]] <= memory[_T, k] * (1.0 + SIMULTANEOUS)
                memory[_STOP, k] = times[min(rows[k] + at_row[k], len(times) - 1)]
        if not busy:
            return
        call(function, memory, memory)
        for k in range(LANES):
            if 0 <= rows[k] < len(times):
                for i in range(kept.shape[2] if at_row[k] else 0):
                    kept[k, rows[k], i] = memory[start + i, k]
                rows[k] = -1 if memory[_TROUBLE, k] else rows[k] + at_row[k]


def attempt(
    problem: Problem,
    law: JointLaw,
    period: Scalar,
    longest: Scalar,
    clock: Vector,
    state: Vector,
    memory: Vector,
    efforts: Vector,
    peak: Vector,
) -> tuple[Vector, ...]:
    """Traced. It returns its own next inputs, and then the state, rates and efforts at the step's start."""
    stop, t, step, _ = clock
    now = t * (1.0 + SIMULTANEOUS)
    if period:
        sensed = slice(None) if isinstance(law, TaskLaw) else list(problem.plant.drives)
        q, v = state[: problem.speeds], state[problem.speeds : problem.integrals]
        taken, due = sample(law, period, memory, q[sensed], v[sensed], 0 * efforts), memory[0] * period <= now
        memory, efforts = _chosen(due, taken.memory, memory), _chosen(due, taken.efforts, efforts)
        stop = minimum(stop, memory[0] * period)

    def rates_at(when: Scalar, y: Vector) -> Rates:
        q, v, integrals, energies = np.split(y, [problem.speeds, problem.integrals, len(y) - 2])
        continuous, sliding = None if period else law, zeros(len(problem.limits))
        motors = law.motors_with_lines if period else ()
        return state_rates(
            problem.plant, continuous, motors, q, v, integrals, energies, when, efforts, sliding, 0.0
        )

    method, left, stages = pair_named(problem.method), stop - t, [rates_at(now, state)]
    parts = -floor(-left / minimum(step, longest) * (1.0 - SIMULTANEOUS))
    size = left / parts
    for weights, place in zip(method.weights[1:], method.places[1:], strict=True):
        trial = state + weights[: len(stages)] @ vector([each.state for each in stages]) * size
        stages.append(rates_at((t + place * size) * (1.0 - SIMULTANEOUS), trial))
    error = _error(problem, state, method.errors[0] @ vector([each.state for each in stages])) * size
    good, first = error <= 1.0, stages[0]
    factor = where(error < 1e99, clip(0.85 / sqrt(sqrt(maximum(error, 1e-30))), 0.2, 5.0), 0.2)
    # A step that was cut short and went well says nothing against the longer one.
    step = where(error < 1e-4, maximum(step, size * factor), size * factor)
    end = where(good, where(parts < 1.5, stop, t + size), t)
    peak = vector([maximum(old, abs(new)) for old, new in zip(peak, first.efforts, strict=True)])
    following = _chosen(good, _closed(problem, trial), state)
    clock = vector([stop, end, step, _trouble(problem, state, first)])
    return clock, following, memory, efforts, peak, state, first.state, first.efforts, peak


def _chosen(condition: Scalar, then: Vector, otherwise: Vector) -> Vector:
    return vector([where(condition, *pair) for pair in zip(then, otherwise, strict=True)])


def _error(problem: Problem, state: Vector, estimate: Vector) -> Scalar:
    """For a step of unit size, in tolerances. A large speed's error counts relative to it."""
    speeds, scaled = slice(problem.speeds, problem.integrals), estimate * problem.weights
    scaled[speeds] /= 1.0 + np.abs(state[speeds] * problem.weights[speeds])
    return norm(scaled) / problem.tolerance


def _closed(problem: Problem, state: Vector) -> Vector:
    """One of Newton's steps is enough, as every step of the run has one."""
    if not isinstance(plant := problem.plant, GeneralPlant):
        return state
    multibody, (q, v, rest) = plant.model.multibody, np.split(state, [problem.speeds, problem.integrals])
    constraints = Constraints(multibody, plant.partition, q)
    step = constraints.nearest(0 * v, residual(multibody, constraints.placed, q))
    return np.concatenate([integrate(multibody, q, step), constraints.nearest(v), rest])


def _trouble(problem: Problem, state: Vector, rates: Rates) -> Scalar:
    """1 or 0; a figure that is no number is trouble too."""
    speeds = slice(problem.speeds, problem.integrals)
    fastest, trouble = largest(state[speeds] * problem.weights[speeds]), 0.0
    conditions = [rates.growth < MOST_GROWTH, rates.pivot > problem.least_pivot, fastest < problem.runaway]
    if isinstance(problem.plant, GeneralPlant):
        for index, (low, high) in zip(problem.plant.stoppable, problem.limits, strict=True):
            conditions += [state[index] > low, state[index] < high]
    for fine in conditions:
        trouble = where(fine, trouble, 1.0)
    return trouble
