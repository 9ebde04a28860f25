"""Coulomb friction and end stops: coordinates that can be held still.

Within a step, a sliding joint keeps the sign of its friction, so the equations stay continuous. Steps are cut
to end where a joint comes to rest or meets a stop. With W the accelerations for unit efforts, the efforts λ
on joints that began the step at rest solve the bounded complementarity problem

    minimise ½ λᵀ W λ + aᵀ λ,    least ≤ λ ≤ most

by projected Gauss-Seidel, with a direct solve for those within their bounds. An impact is the same problem,
in impulses and speeds.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import call, clear, copy
from linkwork._engines.exact.kernels.symmetric import factor_symmetric, solve_symmetric
from linkwork._model.arrays import Array, IntArray, parts_of

_NUMBERS = (
    *("weight", "friction", "low", "high"),
    "sliding",  # the sign of its speed when the step began, or 0 at rest
    "stop",  # 1 at `high`, -1 at `low`
    *("least", "most", "effort"),
    "arrival",  # its speed before an impact
)
STOPPABLE = np.dtype([("index", np.int64), *((name, float) for name in _NUMBERS)])

_AT_REST = 1e-9  # [rad/s, or sizes/s]
_AT_STOP = 1e-10  # [rad, or sizes]
_MOST_ROUNDS = 40


class Loaded(NamedTuple):
    """`friction_limits`, for friction that grows with the load."""

    function: Array
    inputs: Array  # t, and then the next five
    q: Array
    v: Array
    a: Array
    efforts: Array
    resisting: Array
    unloaded: Array  # the accelerations without that friction
    limits: Array
    total: Array  # with the constant friction
    misses: Array  # (2, joints): of the limits, now and a round before


def loaded(function: Array, sizes: list[int]) -> Loaded:
    inputs, (limits, total) = np.zeros(1 + sum(sizes)), np.zeros((2, sizes[-1]))
    room = (np.zeros(sizes[1]), limits, total, np.zeros((2, sizes[-1])))
    return Loaded._make([function, inputs, *parts_of(inputs[1:], sizes), *room])


class Stoppables(NamedTuple):
    joints: NDArray[np.void]  # STOPPABLE
    response: Array  # the generated function
    inputs: Array  # its q, and its efforts
    responses: Array  # (joints, speeds)
    matrix: Array  # (joints, joints), with the next two for the direct solve
    order: IntArray
    step: Array
    loaded: Loaded | None = None


def stoppables(joints: NDArray[np.void], response: Array, coordinates: int, speeds: int) -> Stoppables:
    count = len(joints)
    room = (np.zeros(coordinates + count), np.zeros((count, speeds)), np.zeros((count, count)))
    return Stoppables(joints, response, *room, np.zeros(count, np.int64), np.zeros(count))


def _direction(speed: float) -> float:
    return 0.0 if abs(speed) <= _AT_REST else math.copysign(1.0, speed)


def meet_stops(held: Stoppables, q: Array, v: Array, sliding: Array) -> float:
    """Mark the joints at their stops, and halt any that runs into one. Returns the energy lost."""
    hit, lost = False, 0.0
    for joint in held.joints:
        reach = _AT_STOP / joint.weight
        at_high, at_low = q[joint.index] >= joint.high - reach, q[joint.index] <= joint.low + reach
        joint.stop = 1.0 if at_high else -1.0 if at_low else 0.0
        joint.least, joint.most = -math.inf if at_high else 0.0, math.inf if at_low else 0.0
        joint.effort, joint.arrival = 0.0, v[joint.index]
        hit = hit or joint.stop * _direction(joint.arrival * joint.weight) > 0.0
    if hit:
        _hold_still(held, q, v)
    for i, joint in enumerate(held.joints):
        lost -= joint.effort * (joint.arrival + v[joint.index]) / 2
        joint.sliding = sliding[i] = _direction(v[joint.index] * joint.weight)
    return max(lost, 0.0)


def add_static_efforts(held: Stoppables, friction: Array, q: Array, v: Array, a: Array) -> float:
    """a already has the friction of the joints that slide. Returns the power lost at any that break away."""
    holding, lost = False, 0.0
    for i, joint in enumerate(held.joints):
        joint.friction = friction[i]
        joint.least = joint.most = joint.effort = -joint.sliding * friction[i]
        if joint.sliding == 0.0:
            joint.least = -math.inf if joint.stop > 0.0 else -friction[i]
            joint.most = math.inf if joint.stop < 0.0 else friction[i]
            holding = holding or joint.least < joint.most
    if holding:
        _hold_still(held, q, a)
        for joint in held.joints:
            if joint.sliding == 0.0:
                lost -= joint.effort * v[joint.index]
    return lost


def respond(held: Stoppables, q: Array, i: int) -> None:
    """Find the accelerations for a unit effort on one of the joints."""
    clear(held.inputs)
    copy(held.inputs[: len(q)], q)
    held.inputs[len(q) + i] = 1.0
    call(held.response, held.inputs, held.responses[i])


def _add(held: Stoppables, i: int, effort: float, rates: Array) -> None:
    joint = held.joints[i]
    effort = min(max(effort + joint.effort, joint.least), joint.most)
    for k in range(len(rates)):
        rates[k] += (effort - joint.effort) * held.responses[i, k]
    joint.effort = effort


def _hold_still(held: Stoppables, q: Array, rates: Array) -> None:
    """Bring the joints' `rates`, accelerations or speeds, as near to zero as their bounds allow."""
    scale = 0.0
    for i, joint in enumerate(held.joints):
        if joint.least < joint.most:
            respond(held, q, i)
            scale = max(scale, abs(rates[joint.index]) * joint.weight)
    for _ in range(_MOST_ROUNDS):
        change = 0.0
        for i, joint in enumerate(held.joints):
            if joint.least < joint.most and held.responses[i, joint.index] > 0.0:
                before = rates[joint.index]
                _add(held, i, -before / held.responses[i, joint.index], rates)
                change = max(change, abs(rates[joint.index] - before) * joint.weight)
        if change <= 1e-13 * scale:
            return
        for _ in range(len(held.joints)):  # each part of a step brings one more effort to its bound
            if _solve_within_bounds(held, rates):
                break


def _solve_within_bounds(held: Stoppables, rates: Array) -> bool:
    """One at a time, closely coupled joints converge slowly; so solve together those not at a bound.

    False if a bound cut the step short.
    """
    for i, joint in enumerate(held.joints):
        free = joint.least < joint.effort < joint.most
        held.step[i] = -rates[joint.index] if free else 0.0
        for j, other in enumerate(held.joints):
            both = free and other.least < other.effort < other.most
            held.matrix[i, j] = held.responses[j, joint.index] if both else 0.0
    factor_symmetric(held.matrix, held.order)
    solve_symmetric(held.matrix, held.order, held.step)
    share = 1.0
    for i, joint in enumerate(held.joints):
        if held.step[i] != 0.0:
            room = (joint.most if held.step[i] > 0.0 else joint.least) - joint.effort
            share = min(share, room / held.step[i] * (1.0 + 1e-14))  # or rounding leaves it short
    for i in range(len(held.joints)):
        if held.step[i] != 0.0:
            _add(held, i, share * held.step[i], rates)
    return share == 1.0


def time_to_event(held: Stoppables, state: Array, rates: Array, speeds: int) -> float:
    """Newton's estimate of when the next joint comes to rest or meets a stop; v starts at index `speeds`."""
    soonest = math.inf
    for joint in held.joints:
        v, a = state[speeds + joint.index], rates[speeds + joint.index]
        if joint.friction > 0.0 and joint.sliding * a < 0.0:
            soonest = min(soonest, -v / a)
        if joint.sliding != 0.0 and joint.sliding != joint.stop:
            soonest = min(
                soonest, ((joint.high if joint.sliding > 0.0 else joint.low) - state[joint.index]) / v
            )
    return soonest


def share_before_event(held: Stoppables, before: Array, after: Array, speeds: int) -> float:
    """How much of a step came before the first event that it ran past."""
    share = 1.0
    for joint in held.joints:
        q0, q1 = before[joint.index], after[joint.index]
        v0, v1 = before[speeds + joint.index], after[speeds + joint.index]
        moving = _direction(v1 * joint.weight)
        if joint.friction > 0.0 and joint.sliding * moving < 0.0:
            share = min(share, v0 / (v0 - v1))
        within = min(max(q1, min(joint.low, q0)), max(joint.high, q0))
        if abs(q1 - within) * joint.weight > _AT_STOP and (moving != 0.0 or joint.sliding != 0.0):
            share = min(share, (within - q0) / (q1 - q0))
    return share
