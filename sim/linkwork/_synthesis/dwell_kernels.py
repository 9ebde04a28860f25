"""The class IV dwell six-bar on its own, compiled: its construction, and its five criteria over a turn.

Lengths are in units of OB and places are complex numbers: O is 0, and B is 1 at the start of the dwell.
"""

import cmath
import math
from typing import NamedTuple

from linkwork._codegen.kernels import kernel
from linkwork._model.arrays import Array

# The published method's free parameters. MIDDLE and ROD_MIDDLE are shares of the dwell and of ROD_TURN.
# AIM is the source's n; for a rocker it places F, at FAR times the source's OF = OA / sin(swing / 2).
MIDDLE, ROD_TURN, ROD_MIDDLE, ROD_START, CB, CD, ALPHA, AIM, FAR = range(9)
# The figures of a turn. TURNED is the share of it that the mechanism can make; the rest need all of it.
# CLEARANCE is the loop equations' least determinant over their greatest: 0 where assembly modes meet.
WANDER, SIZE, TAN_PRESSURE, WORKING_FORCE, RETURN_FORCE, STROKE, LONGEST, SHORTEST = range(8)
CLEARANCE, TURNED, FIGURES = 8, 9, 10

_STRAY = 0.15  # a correction larger than this may have landed in another assembly mode


class Task(NamedTuple):
    dwell: float  # [rad]
    swing: float  # [rad]; 0 for a slider


class SixBar(NamedTuple):
    """Its points at the start of the dwell."""

    a: complex
    c: complex
    d: complex
    e: complex
    f: complex  # the rocker's pivot, or the slide's direction


def _size(z: complex) -> float:
    return math.sqrt(z.real * z.real + z.imag * z.imag)


def _dot(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def _centre(first: complex, second: complex, third: complex) -> complex:
    """Of the circle through three places."""
    u, v = second - first, third - first
    return first + 1j * (u * _dot(v, v) - v * _dot(u, u)) * (0.5 / _dot(1j * u, v))


@kernel
def construct(task: Task, free: Array) -> SixBar:
    """The published steps: B and E then stand in the same place at three positions that span the dwell."""
    middle, last = cmath.rect(1.0, free[MIDDLE] * task.dwell), cmath.rect(1.0, task.dwell)
    c1 = 1.0 + cmath.rect(free[CB], free[ROD_START])
    c2 = 1.0 + cmath.rect(free[CB], free[ROD_START] + free[ROD_MIDDLE] * free[ROD_TURN])
    c3 = 1.0 + cmath.rect(free[CB], free[ROD_START] + free[ROD_TURN])
    # Seen from the crank, C moves on a circle about A.
    a = _centre(c1, c2 * middle.conjugate(), c3 * last.conjugate())
    side = cmath.rect(free[CD] / _size(a - c1), free[ALPHA])
    d = c1 + (a - c1) * side
    e = _centre(d, c2 + (a * middle - c2) * side, c3 + (a * last - c3) * side)
    if task.swing:
        return SixBar(a, c1, d, e, a * cmath.rect(free[FAR] / math.sin(task.swing / 2), free[AIM]))
    return SixBar(a, c1, d, e, a * cmath.rect(1 / _size(a), free[AIM] * task.dwell))


def _carried(task: Task, bar: SixBar, start: complex, s: float) -> tuple[complex, complex]:
    """A point of the output link at its coordinate s, and the point's velocity at unit speed."""
    if task.swing:
        arm = (start - bar.f) * cmath.rect(1.0, s)
        return bar.f + arm, 1j * arm
    return start + s * bar.f, bar.f


class _Pose(NamedTuple):
    turn: float  # of the coupler
    s: float
    determinant: float  # its sign is the assembly mode; 0 if the loops do not close
    rods: float  # √(R_CB² + R_DE²) under a unit load
    resultant: float  # the force at A


def _closed(task: Task, bar: SixBar, a: complex, turn: float, s: float) -> _Pose:
    """Newton's method on the two rods' lengths. The same matrix, transposed, gives their forces."""
    length_cb, length_de = _size(bar.c - 1.0), _size(bar.d - bar.e)
    for _ in range(7):
        spin = cmath.rect(1.0, turn)
        ac, ad = (bar.c - bar.a) * spin, (bar.d - bar.a) * spin
        (b, b_speed), (e, e_speed) = _carried(task, bar, 1.0 + 0j, s), _carried(task, bar, bar.e, s)
        cb, de = (a + ac - b) * (1 / length_cb), (a + ad - e) * (1 / length_de)
        gap_cb, gap_de = 0.5 * length_cb * (_dot(cb, cb) - 1), 0.5 * length_de * (_dot(de, de) - 1)
        lever_cb, lever_de = _dot(cb, 1j * ac), _dot(de, 1j * ad)
        push_cb, push_de = _dot(cb, b_speed), _dot(de, e_speed)
        determinant = push_cb * lever_de - push_de * lever_cb
        step = (gap_cb * lever_de - gap_de * lever_cb) / determinant
        spin_step = (gap_cb * push_de - gap_de * push_cb) / determinant
        turn, s = turn + spin_step, s + step
        if abs(step) + abs(spin_step) < 1e-7:
            rods, resultant = math.sqrt(lever_cb**2 + lever_de**2), _size(lever_de * cb - lever_cb * de)
            return _Pose(turn, s, determinant, rods / abs(determinant), resultant / abs(determinant))
    return _Pose(turn, s, 0.0, 0.0, 0.0)


def _turn(task: Task, bar: SixBar, crank: Array, track: Array) -> int:
    """Fill `track` (4, steps) with s, the rods' force, 1 / cos δ and |determinant|; return the steps made."""
    first = pose = _closed(task, bar, bar.a, 0.0, 0.0)
    lever = max(_size(1.0 - bar.f), _size(bar.e - bar.f)) if task.swing else 1.0
    turn_rate = s_rate = 0.0
    for k in range(len(crank)):
        step = crank[k] - crank[k - 1] if k else 1.0
        a, turn, s = bar.a * cmath.rect(1.0, crank[k]), pose.turn + step * turn_rate, pose.s + step * s_rate
        found = _closed(task, bar, a, turn, s)
        if not (
            found.determinant * first.determinant > 0 and abs(found.turn - turn) + abs(found.s - s) < _STRAY
        ):
            return k
        turn_rate, s_rate, pose = (found.turn - pose.turn) / step, (found.s - pose.s) / step, found
        # A rocker's pressure angle is the worse of those at its outer pin and at A, which the source uses.
        arm = max(lever, _size(a - bar.f)) if task.swing else 1.0
        track[0, k], track[1, k], track[2, k] = pose.s, pose.rods * lever, pose.resultant * arm
        track[3, k] = abs(pose.determinant)
    return len(crank) if abs(pose.s) + abs(math.sin(pose.turn / 2)) < 1e-6 else len(crank) - 1


def _judge(task: Task, bar: SixBar, crank: Array, track: Array, figures: Array) -> None:
    lengths = (_size(bar.d - bar.e), _size(bar.e - 1.0), _size(bar.c - bar.a), _size(bar.d - bar.a))
    figures[SIZE], figures[LONGEST], figures[SHORTEST] = 1 / _size(bar.a), max(lengths), min(lengths)
    if task.swing:
        figures[SHORTEST] = min(figures[SHORTEST], _size(bar.f - 1.0), _size(bar.f - bar.e), _size(bar.f))
    figures[TURNED] = _turn(task, bar, crank, track) / len(crank)
    if figures[TURNED] < 1:
        return
    low = high = far = 0
    least = most = track[3, 0]
    for k in range(len(crank)):
        least, most = min(least, track[3, k]), max(most, track[3, k])
        low, high = k if track[0, k] < track[0, low] else low, k if track[0, k] > track[0, high] else high
        far = k if abs(track[0, k]) > abs(track[0, far]) else far
        if crank[k] <= task.dwell:
            figures[WANDER] = track[0, high] - track[0, low]
    figures[STROKE], figures[CLEARANCE] = track[0, high] - track[0, low], least / most
    figures[WANDER] /= figures[STROKE]
    # The working stroke is the slower of the two between the dwell and the far end.
    leaving_works = crank[far] - task.dwell > 2 * math.pi - crank[far]
    figures[TAN_PRESSURE] = figures[WORKING_FORCE] = figures[RETURN_FORCE] = 0.0
    for k in range(len(crank)):
        figures[TAN_PRESSURE] = max(figures[TAN_PRESSURE], math.sqrt(max(track[2, k] ** 2 - 1, 0.0)))
        works = crank[k] <= task.dwell or (k <= far) == leaving_works
        stroke = WORKING_FORCE if works else RETURN_FORCE
        figures[stroke] = max(figures[stroke], track[1, k])


@kernel
def judge_all(task: Task, free: Array, crank: Array, track: Array, figures: Array) -> None:
    """One row of `figures` for each row of `free`. `crank` runs from 0 to 2π and holds the dwell's end."""
    for row in range(len(free)):
        _judge(task, construct(task, free[row]), crank, track, figures[row])
