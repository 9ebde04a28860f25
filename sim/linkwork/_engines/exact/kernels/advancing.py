"""The time loop: controller samples, delayed efforts, output rows, and steps between them."""

import math
from typing import NamedTuple, cast

import numpy as np

from linkwork._control.kernels.law import SIMULTANEOUS, Law, tick
from linkwork._engines.exact.kernels.holds import share_before_event, time_to_event
from linkwork._engines.exact.kernels.stepping import (
    Method,
    Plant,
    Stages,
    evaluate,
    finish,
    interpolate,
    sense,
    settle,
    take_stages,
)
from linkwork._jit import Record, inner, kernel, spliced
from linkwork._kinematics.kernels.layout import Records, record
from linkwork._kinematics.kernels.vectors import copy
from linkwork._model.arrays import Array

ARRIVED, PAUSED, STUCK, STALLED, RUNAWAY = range(5)
_NO, _YES = cast(bool, np.False_), cast(bool, np.True_)  # Numba compiles a callee again for each literal

COURSE = record(
    t=float,
    step=float,  # the size to try next
    longest=float,
    careful_until=float,  # no row before this is interpolated
    tolerance=float,
    delay=float,
    runaway=float,
    steps=int,
    row=int,  # these three count what is done
    kink=int,
    applied=int,
)


class Schedule(NamedTuple):
    course: Records  # one
    kinks: Array  # times at which the targets are not smooth, and then infinity
    waiting: Array  # (slots, servos): a ring of efforts that the delay holds back


class Rows(NamedTuple):
    t: Array
    state: Array
    rates: Array
    effort: Array  # (rows, servos)
    resistance: Array  # (rows, holds)


@spliced
def _serve(law: Law, stages: Stages, schedule: Schedule, now: float) -> float:
    """Take the samples and apply the efforts that are due, and return when the next is."""
    clock, course, servos = law.clock[0], schedule.course[0], law.servos
    if clock.period == 0.0:
        while schedule.kinks[course.kink] <= now:
            course.kink += 1
        kink: float = schedule.kinks[course.kink]
        return kink
    if clock.ticks * clock.period <= now:
        slot = schedule.waiting[clock.ticks % len(schedule.waiting)]
        sense(servos, stages, stages.state)
        tick(law)
        for i in range(len(servos)):
            slot[i] = servos[i].effort
    if course.applied * clock.period + course.delay <= now:
        for i in range(len(servos)):
            servos[i].applied = schedule.waiting[course.applied % len(schedule.waiting), i]
        course.applied += 1
    due: float = min(clock.ticks * clock.period, course.applied * clock.period + course.delay)
    return due


@inner
def _keep(holds: Records, servos: Records, state: Array, rates: Array, rows: Rows, course: Record) -> None:
    copy(rows.state[course.row], state)
    copy(rows.rates[course.row], rates)
    for i in range(len(servos)):
        rows.effort[course.row, i] = servos[i].applied
        servos[i].peak = max(servos[i].peak, abs(servos[i].applied))
    for i in range(len(holds)):
        rows.resistance[course.row, i] = holds[i].effort
    course.row += 1


@spliced
def _step(plant: Plant, law: Law, method: Method, stages: Stages, course: Record, left: float) -> float:
    """Find a good step of at most `left`, with its result in stages.trial, and return its size; 0 if none."""
    state, speeds, integrals = stages.state, stages.speeds, stages.integrals
    longest = time_to_event(
        plant.holds, state[:speeds], state[speeds:integrals], stages.rates[0][speeds:integrals]
    )
    shortest, exponent = 1e-15 * max(course.t, 1e-3), -1.0 / (method.order + 1)
    while course.step >= shortest:
        step: float = min(left / math.ceil(left / min(course.step, course.longest)), max(longest, shortest))
        take_stages(plant, law, method, stages, course.t, step, _NO)
        error = finish(method, stages, step) / course.tolerance
        course.steps += 1
        share = share_before_event(plant.holds, state, stages.trial, speeds)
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


@inner
def _at_a_row(rows: Rows, course: Record, stop: float) -> float:
    """Steps end at a row where they can, as that is cheaper and more exact than interpolating it."""
    row, reach = course.row, course.t + min(course.step, course.longest)
    careful = course.t < course.careful_until
    if row == len(rows.t) or (reach >= stop and not careful):
        return stop
    while not careful and row + 1 < len(rows.t) and rows.t[row + 1] <= reach:
        row += 1
    return min(stop, float(rows.t[row]))


@inner
def _has_row_before(rows: Rows, course: Record, t: float) -> bool:
    return bool(course.row < len(rows.t) and rows.t[course.row] * (1.0 + SIMULTANEOUS) < t)


@inner
def _runs_away(stages: Stages, state: Array, course: Record) -> bool:
    fastest = 0.0
    for i in range(stages.speeds, stages.integrals):
        fastest = max(fastest, abs(state[i]) * stages.weights[i])
    return bool(fastest > course.runaway)


@kernel
def advance(
    plant: Plant,
    law: Law,
    method: Method,
    stages: Stages,
    schedule: Schedule,
    rows: Rows,
    until: float,
    steps: int,
) -> int:
    """Go to `until`, or to the last row if that is infinite. Pauses when the steps taken reach `steps`."""
    course, state, within, servos = schedule.course[0], stages.state, stages.within, law.servos
    speeds, integrals = stages.speeds, stages.integrals
    while course.steps < steps:
        if _runs_away(stages, state, course):
            return RUNAWAY
        lost = settle(plant, state[:speeds], state[speeds:integrals], _YES)
        if lost < 0.0:
            return STUCK
        state[-1] += lost
        now = course.t * (1.0 + SIMULTANEOUS)
        if now >= until:
            return ARRIVED
        stop = min(_serve(law, stages, schedule, now), until if until < math.inf else rows.t[-1])
        evaluate(plant, law, stages, now, state, stages.rates[0])
        for i in range(len(servos)):
            servos[i].peak = max(servos[i].peak, abs(servos[i].applied))
        while course.row < len(rows.t) and rows.t[course.row] <= now:
            _keep(plant.holds, servos, state, stages.rates[0], rows, course)
        if stop <= now:
            return ARRIVED
        stop = _at_a_row(rows, course, stop)
        plant.rough[0] = 0
        step = _step(plant, law, method, stages, course, stop - course.t)
        if step == 0.0:
            return STALLED
        end = stop if step == stop - course.t else course.t + step
        if _has_row_before(rows, course, end):
            take_stages(plant, law, method, stages, course.t, step, _YES)
            if plant.rough[0]:
                course.careful_until = end  # the interpolant's own stages have no error control
                continue
        while _has_row_before(rows, course, end):
            interpolate(method, stages, step, (rows.t[course.row] - course.t) / step)
            if _runs_away(stages, within, course):
                course.t = rows.t[course.row]
                return RUNAWAY
            settle(plant, within[:speeds], within[speeds:integrals], _NO)
            evaluate(plant, law, stages, rows.t[course.row], within, stages.rates[-1])
            _keep(plant.holds, servos, within, stages.rates[-1], rows, course)
        course.t = end
        copy(state, stages.trial)
    return PAUSED
