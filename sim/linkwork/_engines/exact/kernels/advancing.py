"""The time loop: controller samples, delayed efforts, output rows, and steps between them."""

import math
from typing import NamedTuple

from linkwork._control.kernels.law import SIMULTANEOUS, Law, tick
from linkwork._engines.exact.kernels.holds import share_before_event, time_to_event
from linkwork._engines.exact.kernels.stepping import Method, Plant, Stages, attempt, evaluate, sense, settle
from linkwork._jit import Record, inner, kernel
from linkwork._kinematics.kernels.layout import Records, record
from linkwork._kinematics.kernels.vectors import copy
from linkwork._model.arrays import Array

ARRIVED, PAUSED, STUCK, STALLED, RUNAWAY = range(5)

COURSE = record(
    t=float,
    step=float,  # the size to try next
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


@inner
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
def _keep(holds: Records, servos: Records, stages: Stages, rows: Rows, row: int) -> None:
    copy(rows.state[row], stages.state)
    copy(rows.rates[row], stages.rates[0])
    for i in range(len(servos)):
        rows.effort[row, i] = servos[i].applied
    for i in range(len(holds)):
        rows.resistance[row, i] = holds[i].effort


@inner
def _step(plant: Plant, law: Law, method: Method, stages: Stages, course: Record, stop: float) -> int:
    """Take one good step towards `stop`. Returns PAUSED, or why it could not."""
    state, speeds, integrals = stages.state, stages.speeds, stages.integrals
    q, v = state[:speeds], state[speeds:integrals]
    longest = time_to_event(plant.holds, q, v, stages.rates[0][speeds:integrals])
    shortest = 1e-15 * max(course.t, 1e-3)
    while True:
        left = stop - course.t
        step = min(left / math.ceil(left / course.step), max(longest, shortest))
        error = attempt(plant, law, method, stages, course.t, step) / course.tolerance
        course.steps += 1
        share = share_before_event(plant.holds, state, stages.trial, speeds)
        if error <= 1.0 and share < 1.0 and step > shortest:
            longest = step * min(max(share, 0.1), 0.999)
        elif error <= 1.0:
            break
        else:
            course.step = step * (
                max(0.9 * error ** (-1.0 / (method.order + 1)), 0.2) if error < 1e99 else 0.2
            )
            if course.step < shortest:
                return STALLED
    # A step that was cut short and went well says nothing against the longer one.
    if error > 1e-4 or 4.0 * step > course.step:
        course.step = step * min(0.9 * max(error, 1e-30) ** (-1.0 / (method.order + 1)), 5.0)
    course.t = stop if step == left else course.t + step
    copy(state, stages.trial)
    for i in range(speeds, integrals):
        if abs(state[i]) * stages.weights[i] > course.runaway:
            return RUNAWAY
    return PAUSED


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
    course, state, servos = schedule.course[0], stages.state, law.servos
    while course.steps < steps:
        lost = settle(plant, state[: stages.speeds], state[stages.speeds : stages.integrals])
        if lost < 0.0:
            return STUCK
        state[-1] += lost
        now = course.t * (1.0 + SIMULTANEOUS)
        if now >= until:
            return ARRIVED
        stop = min(_serve(law, stages, schedule, now), until)
        evaluate(plant, law, stages, now, state, stages.rates[0])
        for i in range(len(servos)):
            servos[i].peak = max(servos[i].peak, abs(servos[i].applied))
        while course.row < len(rows.t) and rows.t[course.row] <= now:
            _keep(plant.holds, servos, stages, rows, course.row)
            course.row += 1
        if course.row < len(rows.t):
            stop = min(stop, rows.t[course.row])
        elif until == math.inf:
            return ARRIVED
        status = _step(plant, law, method, stages, course, stop)
        if status != PAUSED:
            return status
    return PAUSED
