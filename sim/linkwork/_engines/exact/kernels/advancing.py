"""The time loop: controller samples, delayed efforts, output rows, and steps between them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import Record, call, copy, kernel
from linkwork._control.laws import SIMULTANEOUS
from linkwork._engines.exact.kernels.complementarity import (
    Stoppables,
    meet_stops,
    share_before_event,
    time_to_event,
)
from linkwork._engines.exact.kernels.evaluating import RATES_GROWTH, Equation, evaluate, project
from linkwork._engines.exact.kernels.extrapolating import PARTS, Extrapolation, differentiate, extrapolate
from linkwork._engines.exact.kernels.stepping import Method, Stages, finish, interpolate, take_stages
from linkwork._kinematics.continuation import MOST_GROWTH, Corrector, largest_move
from linkwork._model.arrays import Array, IntArray

ARRIVED, PAUSED, FADED, STUCK, STALLED, RUNAWAY = range(6)
FIRST_STEP = 1e-3  # [s]

_NUMBERS = (
    "t",
    "until",  # if it is infinite, to the last row
    "step",  # the size to try next
    "longest",
    "careful_until",  # no row before this is interpolated
    "most_growth",  # before other free coordinates are asked for
    "trusted",  # as in `project`: the tolerance, or 0 once the run has been near a singular pose
    *("tolerance", "period", "delay", "runaway"),
)
_COUNTS = (
    "pause",  # after so many steps
    *("steps", "row", "kink", "sampled", "applied"),  # of what is done
)
COURSE = np.dtype([*((name, float) for name in _NUMBERS), *((name, np.int64) for name in _COUNTS)])


def first_course(
    t: float, longest: float, tolerance: float, period: float, delay: float, runaway: float
) -> NDArray[np.void]:
    """Before the first step."""
    numbers = (t, t, FIRST_STEP, longest, 0.0, MOST_GROWTH, tolerance, tolerance, period, delay, runaway)
    return np.array([numbers + (0,) * len(_COUNTS)], COURSE)


class Timetable(NamedTuple):
    course: NDArray[np.void]  # one
    kinks: Array  # times at which the targets are not smooth
    # The sampled controller: as in `SampledControl`, and which entries of the state it reads.
    function: Array
    inputs: Array
    outputs: Array
    efforts: Array
    sensed: Array
    senses: IntArray
    waiting: Array  # (slots, drives): a ring of efforts that the delay holds back


class Rows(NamedTuple):
    t: Array
    state: Array
    rates: Array  # with the efforts after them
    resistance: Array  # (rows, stoppable coordinates)
    peak: Array  # (drives,) effort at any instant


def _serve(schedule: Timetable, state: Array, applied: Array, now: float) -> float:
    """Take the samples and apply the efforts that are due, and return when the next is."""
    course = schedule.course[0]
    if course.period == 0.0:
        while course.kink < len(schedule.kinks) and schedule.kinks[course.kink] <= now:
            course.kink += 1
        return float(schedule.kinks[course.kink]) if course.kink < len(schedule.kinks) else math.inf
    if course.sampled * course.period <= now:
        for i in range(len(schedule.senses)):
            schedule.sensed[i] = state[schedule.senses[i]]
        call(schedule.function, schedule.inputs, schedule.outputs)
        copy(schedule.waiting[course.sampled % len(schedule.waiting)], schedule.efforts)
        course.sampled += 1
    if course.applied * course.period + course.delay <= now:
        copy(applied, schedule.waiting[course.applied % len(schedule.waiting)])
        course.applied += 1
    return float(min(course.sampled * course.period, course.applied * course.period + course.delay))


def _note_peak(rows: Rows, rates: Array) -> None:
    for i in range(len(rows.peak)):
        rows.peak[i] = max(rows.peak[i], abs(rates[rows.state.shape[1] + i]))


def _keep(rows: Rows, course: Record, held: Stoppables | None, state: Array, rates: Array) -> None:
    copy(rows.state[course.row], state)
    copy(rows.rates[course.row], rates)
    _note_peak(rows, rates)
    if held is not None:
        for i, joint in enumerate(held.joints):
            rows.resistance[course.row, i] = joint.effort
    course.row += 1


def _step(
    equation: Equation,
    newton: Corrector,
    held: Stoppables | None,
    method: Method,
    implicit: Extrapolation | None,
    stages: Stages,
    course: Record,
    left: float,
) -> float:
    """Find a good step of at most `left`, with its result in stages.trial, and return its size; 0 if none."""
    longest, share = math.inf, 1.0
    if held is not None:
        longest = time_to_event(held, stages.state, stages.rates[0], stages.speeds)
    shortest, exponent = 1e-15 * max(course.t, 1e-3), -1.0 / (method.order + 1)
    if implicit is not None:
        exponent = -1.0 / len(PARTS)
        differentiate(equation, newton, held, stages, course.t * (1.0 + SIMULTANEOUS), implicit.jacobian)
    while course.step >= shortest:
        step: float = min(left / math.ceil(left / min(course.step, course.longest)), max(longest, shortest))
        if implicit is None:
            take_stages(equation, newton, held, method, stages, course.t, step, 1, method.errors.shape[1])
            error = finish(method, stages, step)
        else:
            error = extrapolate(equation, newton, held, stages, implicit, course.t, step, course.tolerance)
        error /= course.tolerance
        course.steps += 1
        if held is not None:
            share = share_before_event(held, stages.state, stages.trial, stages.speeds)
        if not error <= 1.0:
            course.step = step * (max(0.9 * error**exponent, 0.2) if error < 1e99 else 0.2)
        elif share < 1.0 and step > shortest:
            longest = step * min(max(share, 0.1), 0.999)
        else:
            # A step that was cut short and went well says nothing against the longer one.
            if error > 1e-4 or 4.0 * step > course.step:
                course.step = step * min(0.9 * max(error, 1e-30) ** exponent, 5.0)
            return step
    return 0.0


def _at_a_row(rows: Rows, course: Record, stop: float) -> float:
    """Steps end at a row where they can, as that is cheaper and more exact than interpolating it."""
    row, reach = course.row, course.t + min(course.step, course.longest)
    careful = course.t < course.careful_until
    if row == len(rows.t) or (reach >= stop and not careful):
        return stop
    while not careful and row + 1 < len(rows.t) and rows.t[row + 1] <= reach:
        row += 1
    return min(stop, float(rows.t[row]))


def _has_row_before(rows: Rows, course: Record, t: float) -> bool:
    return bool(course.row < len(rows.t) and rows.t[course.row] * (1.0 + SIMULTANEOUS) < t)


@kernel
def advance(
    equation: Equation,
    newton: Corrector,
    held: Stoppables | None,
    method: Method,
    implicit: Extrapolation | None,
    stages: Stages,
    schedule: Timetable,
    rows: Rows,
) -> int:
    """Go on until course.until, or for the steps left before course.pause.

    With `implicit`, which has no interpolant, course.careful_until must be infinite.
    """
    course, state, rates = schedule.course[0], stages.state, stages.rates[0]
    speed_weights, until = stages.weights[stages.speeds : stages.integrals], course.until
    while course.steps < course.pause:
        copy(equation.state, state)
        if largest_move(speed_weights, equation.v) > course.runaway:
            return RUNAWAY
        if not project(equation, newton, course.trusted):
            return STUCK
        if held is not None:
            equation.state[-1] += meet_stops(held, equation.q, equation.v, equation.sliding)
        copy(state, equation.state)
        now = course.t * (1.0 + SIMULTANEOUS)
        if now >= until:
            return ARRIVED
        stop = min(_serve(schedule, state, equation.efforts, now), until if until < math.inf else rows.t[-1])
        evaluate(equation, newton, held, now, rates)
        if rates[RATES_GROWTH] > course.most_growth:
            return FADED
        if rates[RATES_GROWTH] < MOST_GROWTH:
            course.most_growth = MOST_GROWTH
        _note_peak(rows, rates)
        while course.row < len(rows.t) and rows.t[course.row] <= now:
            _keep(rows, course, held, state, rates)
        if stop <= now:
            return ARRIVED
        stop = _at_a_row(rows, course, stop)
        equation.rough[0] = 0.0
        step = _step(equation, newton, held, method, implicit, stages, course, stop - course.t)
        if step == 0.0:
            return STALLED
        if equation.rough[0]:
            course.trusted = 0.0
        end = stop if step == stop - course.t else course.t + step
        if implicit is None and _has_row_before(rows, course, end):
            first, last = method.errors.shape[1], len(method.weights)
            take_stages(equation, newton, held, method, stages, course.t, step, first, last)
            if equation.rough[0]:
                course.careful_until = end  # the interpolant's own stages have no error control
                continue
        while implicit is None and _has_row_before(rows, course, end):
            interpolate(method, stages, step, (rows.t[course.row] - course.t) / step, equation.state)
            if largest_move(speed_weights, equation.v) > course.runaway:
                course.t = rows.t[course.row]
                return RUNAWAY
            project(equation, newton, course.trusted)
            evaluate(equation, newton, held, rows.t[course.row], stages.rates[-1])
            _keep(rows, course, held, equation.state, stages.rates[-1])
        course.t = end
        copy(state, stages.trial)
    return PAUSED
