"""Coulomb friction and end stops: joints that can be held still.

Within a step, a sliding joint keeps the sign of its friction, so the equations stay smooth. Steps are cut
to end where a joint comes to rest or meets a stop. The efforts on joints at rest are the solution of a small
quadratic program with bounds.
"""

import math
from typing import NamedTuple

from linkwork._dynamics.kernels.forward import respond
from linkwork._dynamics.kernels.layout import Scratch, Symmetric
from linkwork._dynamics.kernels.symmetric import factor_symmetric, solve_symmetric
from linkwork._jit import inner, shared
from linkwork._kinematics.kernels.layout import Records, record
from linkwork._model.arrays import Array

HOLD = record(
    node=int,
    weight=float,
    friction=float,
    low=float,
    high=float,
    sliding=float,  # the sign of its speed when the step began, or 0 at rest
    stop=float,  # 1 at `high`, -1 at `low`
    least=float,  # bounds on `effort`
    most=float,
    effort=float,
)

_AT_REST = 1e-9  # [rad/s, or sizes/s]
_AT_STOP = 1e-10  # [rad, or sizes]
_MOST_ROUNDS = 40


class Program(NamedTuple):
    responses: Array  # (holds, nodes)
    system: Symmetric
    step: Array  # (holds,)


@inner
def _direction(speed: float) -> float:
    return 0.0 if abs(speed) <= _AT_REST else math.copysign(1.0, speed)


@inner
def find_stops(holds: Records, q: Array, v: Array) -> bool:
    """Mark the joints at their stops, bound the impulses there, and say whether any runs into its stop."""
    hit = False
    for i in range(len(holds)):
        hold = holds[i]
        reach = _AT_STOP / hold.weight
        at_high, at_low = q[hold.node] >= hold.high - reach, q[hold.node] <= hold.low + reach
        hold.stop = 1.0 if at_high else -1.0 if at_low else 0.0
        hold.least, hold.most = -math.inf if at_high else 0.0, math.inf if at_low else 0.0
        hold.effort = 0.0
        hit = hit or hold.stop * _direction(v[hold.node] * hold.weight) > 0.0
    return hit


@inner
def find_sliding(holds: Records, v: Array) -> None:
    for i in range(len(holds)):
        holds[i].sliding = _direction(v[holds[i].node] * holds[i].weight)


@inner
def rub(holds: Records, v: Array, lack: Array) -> float:
    """Add sliding friction to `lack`, bound the efforts of joints at rest, and return the power lost."""
    lost = 0.0
    for i in range(len(holds)):
        hold = holds[i]
        sliding = hold.sliding if hold.sliding != 0.0 else _direction(v[hold.node] * hold.weight)
        hold.least = hold.most = hold.effort = -sliding * hold.friction
        if sliding == 0.0:
            hold.least = -math.inf if hold.stop > 0.0 else -hold.friction
            hold.most = math.inf if hold.stop < 0.0 else hold.friction
        lack[hold.node] -= hold.effort
        lost -= hold.effort * v[hold.node]
    return lost


@inner
def _add(holds: Records, program: Program, i: int, effort: float, rates: Array) -> None:
    effort = min(max(effort + holds[i].effort, holds[i].least), holds[i].most)
    for node in range(len(rates)):
        rates[node] += (effort - holds[i].effort) * program.responses[i, node]
    holds[i].effort = effort


@shared
def resist(holds: Records, program: Program, scratch: Scratch, rates: Array) -> None:
    """Bring the holds' `rates`, accelerations or speeds, as near to zero as their bounds allow."""
    scale = 0.0
    for i in range(len(holds)):
        if holds[i].least < holds[i].most:
            respond(scratch, holds[i].node, program.responses[i])
            scale = max(scale, abs(rates[holds[i].node]) * holds[i].weight)
    for _ in range(_MOST_ROUNDS):
        change = 0.0
        for i in range(len(holds)):
            hold = holds[i]
            if hold.least < hold.most and program.responses[i, hold.node] > 0.0:
                before = rates[hold.node]
                _add(holds, program, i, -before / program.responses[i, hold.node], rates)
                change = max(change, abs(rates[hold.node] - before) * hold.weight)
        if change <= 1e-13 * scale:
            return
        _solve_within_bounds(holds, program, rates)


@inner
def _solve_within_bounds(holds: Records, program: Program, rates: Array) -> None:
    """One at a time, closely coupled joints converge slowly; so solve together those not at a bound."""
    for i in range(len(holds)):
        free = holds[i].least < holds[i].effort < holds[i].most
        program.step[i] = -rates[holds[i].node] if free else 0.0
        for j in range(len(holds)):
            both = free and holds[j].least < holds[j].effort < holds[j].most
            program.system.matrix[i, j] = program.responses[j, holds[i].node] if both else 0.0
    factor_symmetric(program.system)
    solve_symmetric(program.system, program.step)
    share = 1.0
    for i in range(len(holds)):
        if program.step[i] != 0.0:
            bound = holds[i].most if program.step[i] > 0.0 else holds[i].least
            share = min(share, (bound - holds[i].effort) / program.step[i])
    for i in range(len(holds)):
        if program.step[i] != 0.0:
            _add(holds, program, i, share * program.step[i], rates)


@inner
def time_to_event(holds: Records, q: Array, v: Array, a: Array) -> float:
    """Newton's estimate of when the next joint comes to rest or meets a stop."""
    soonest = math.inf
    for i in range(len(holds)):
        hold = holds[i]
        if hold.friction > 0.0 and hold.sliding * a[hold.node] < 0.0:
            soonest = min(soonest, -v[hold.node] / a[hold.node])
        if hold.sliding != 0.0 and hold.sliding != hold.stop:
            ahead = hold.high if hold.sliding > 0.0 else hold.low
            soonest = min(soonest, (ahead - q[hold.node]) / v[hold.node])
    return soonest


@inner
def share_before_event(holds: Records, before: Array, after: Array, speeds: int) -> float:
    """How much of a step came before the first event that it ran past; v starts at index `speeds`."""
    share = 1.0
    for i in range(len(holds)):
        hold = holds[i]
        q0, q1 = before[hold.node], after[hold.node]
        v0, v1 = before[speeds + hold.node], after[speeds + hold.node]
        moving = _direction(v1 * hold.weight)
        if hold.friction > 0.0 and hold.sliding * moving < 0.0:
            share = min(share, v0 / (v0 - v1))
        within = min(max(q1, min(hold.low, q0)), max(hold.high, q0))
        if abs(q1 - within) * hold.weight > _AT_STOP and (moving != 0.0 or hold.sliding != 0.0):
            share = min(share, (within - q0) / (q1 - q0))
    return share
