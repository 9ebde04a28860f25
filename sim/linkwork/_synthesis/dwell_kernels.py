"""The class IV dwell six-bar on its own, compiled: its construction, and its figures over a turn.

Lengths are in units of OB and places are complex numbers: O is 0, and B is 1 at the start of the dwell.
The crank turns anticlockwise; a design for a clockwise one is the mirror image.
"""

import cmath
import math
from typing import NamedTuple

import numpy as np

from linkwork._codegen.kernels import kernel
from linkwork._model.arrays import Array
from linkwork._synthesis.dwell_stack import (
    FOOT,
    OTHER_FOOT,
    PLACES,
    A,
    B,
    C,
    Crossings,
    D,
    E,
    Places,
    Solids,
    best_clearance,
    bore_spacing,
    crossings,
)

# The published method's free parameters. MIDDLE and ROD_MIDDLE are shares of the dwell and of ROD_TURN.
# AIM is the source's n; for a rocker it places F, at FAR times the source's OF = OA / sin(swing / 2).
MIDDLE, ROD_TURN, ROD_MIDDLE, ROD_START, CB, CD, ALPHA, AIM, FAR = range(9)
# The figures of a turn. TURNED is the share of it that the mechanism can make; the rest need all of it.
# MODE_GAP is the loop equations' least determinant over their greatest: 0 where assembly modes meet.
# SCALE (OB), CLEARANCE (of the best stack) and BORES (their spacing) are in metres.
# EXIT is the far end's sign.
WANDER, SIZE, TAN_PRESSURE, WORKING_FORCE, RETURN_FORCE, STROKE, LONGEST, SHORTEST = range(8)
MODE_GAP, TURNED, SCALE, CLEARANCE, BORES, WORKING_STROKE, EXIT, BACKTRACK, FIGURES = range(8, 17)

_STRAY = 0.15  # a correction larger than this may have landed in another assembly mode


class Task(NamedTuple):
    dwell: float  # [rad]
    swing: float  # [rad]; 0 for a slider
    size: float  # OB [m]; 0 if `stroke` sets it
    stroke: float  # [m]
    solids: Solids  # [m]


class Scratch(NamedTuple):
    """Room for one turn."""

    crank: Array  # from 0 to 2π, with the dwell's end
    track: Array  # (4, steps): s, the rods' force, 1 / cos δ and |determinant|
    places: Places  # (steps, PLACES)
    crossings: Crossings

    @staticmethod
    def over(crank: Array) -> "Scratch":
        places = np.zeros((len(crank), PLACES), complex)
        return Scratch(crank, np.zeros((4, len(crank))), places, crossings())


class SixBar(NamedTuple):
    """Its points at the start of the dwell."""

    a: complex
    c: complex
    d: complex
    e: complex
    f: complex  # the rocker's pivot, or the slide's direction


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
    side = cmath.rect(free[CD] / abs(a - c1), free[ALPHA])
    d = c1 + (a - c1) * side
    e = _centre(d, c2 + (a * middle - c2) * side, c3 + (a * last - c3) * side)
    if task.swing:
        return SixBar(a, c1, d, e, a * cmath.rect(free[FAR] / math.sin(task.swing / 2), free[AIM]))
    return SixBar(a, c1, d, e, a * cmath.rect(1 / abs(a), free[AIM] * task.dwell))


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
    length_cb, length_de = abs(bar.c - 1.0), abs(bar.d - bar.e)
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
            rods, resultant = math.sqrt(lever_cb**2 + lever_de**2), abs(lever_de * cb - lever_cb * de)
            return _Pose(turn, s, determinant, rods / abs(determinant), resultant / abs(determinant))
    return _Pose(turn, s, 0.0, 0.0, 0.0)


def _turn(task: Task, bar: SixBar, scratch: Scratch) -> int:
    """Fill the track and the moving places, and return the steps made."""
    crank, track, places, _ = scratch
    first = pose = _closed(task, bar, bar.a, 0.0, 0.0)
    lever = max(abs(1.0 - bar.f), abs(bar.e - bar.f)) if task.swing else 1.0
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
        # The unit load acts there too: at the pin alone, a stub of a rocker would hide its great forces.
        arm = max(lever, abs(a - bar.f)) if task.swing else 1.0
        track[0, k], track[1, k], track[2, k] = pose.s, pose.rods * arm, pose.resultant * arm
        track[3, k], spin = abs(pose.determinant), cmath.rect(1.0, pose.turn)
        places[k, A], places[k, C], places[k, D] = a, a + (bar.c - bar.a) * spin, a + (bar.d - bar.a) * spin
        places[k, B] = _carried(task, bar, 1.0 + 0j, pose.s)[0]
        places[k, E] = _carried(task, bar, bar.e, pose.s)[0]
    return len(crank) if abs(pose.s) + abs(math.sin(pose.turn / 2)) < 1e-6 else len(crank) - 1


def _far_end(crank: Array, track: Array, far: int) -> float:
    """The crank's angle where the output turns back: the top of a parabola through three steps."""
    if not 0 < far < len(crank) - 1:
        return float(crank[far])
    before, after = crank[far] - crank[far - 1], crank[far + 1] - crank[far]
    into, out = (track[0, far] - track[0, far - 1]) / before, (track[0, far + 1] - track[0, far]) / after
    return float(crank[far] - before / 2 + (before + after) / 2 * into / (into - out))


def _backtrack(task: Task, crank: Array, track: Array, far: int) -> float:
    """The output's longest move against the stroke that it is in."""
    longest = reached = 0.0
    for k in range(len(crank)):
        ahead = track[0, k] * math.copysign(1.0, track[0, far]) * (1.0 if k < far else -1.0)
        reached = ahead if crank[k] <= task.dwell or k == far else max(reached, ahead)
        longest = max(longest, reached - ahead)
    return longest


def _judge_solids(task: Task, bar: SixBar, scratch: Scratch, figures: Array) -> None:
    places, scale = scratch.places, figures[SCALE]
    solids = Solids(task.solids.rim / scale, task.solids.spacer / scale, task.solids.foot / scale)
    for k in range(len(places)):
        middle = bar.f if task.swing else places[k, B]
        places[k, FOOT], places[k, OTHER_FOOT] = middle - solids.foot * bar.f, middle + solids.foot * bar.f
    figures[CLEARANCE] = scale * best_clearance(places, solids, scratch.crossings)
    figures[BORES] = scale * bore_spacing(places)


def _judge(task: Task, bar: SixBar, scratch: Scratch, figures: Array) -> None:
    crank, track = scratch.crank, scratch.track
    lengths = (abs(bar.d - bar.e), abs(bar.e - 1.0), abs(bar.c - bar.a), abs(bar.d - bar.a))
    figures[SIZE], figures[LONGEST], figures[SHORTEST] = 1 / abs(bar.a), max(lengths), min(lengths)
    if task.swing:
        figures[SHORTEST] = min(figures[SHORTEST], abs(bar.f - 1.0), abs(bar.f - bar.e), abs(bar.f))
    figures[TURNED] = _turn(task, bar, scratch) / len(crank)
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
    figures[STROKE], figures[MODE_GAP] = track[0, high] - track[0, low], least / most
    figures[WANDER] /= figures[STROKE]
    figures[BACKTRACK] = _backtrack(task, crank, track, far) / figures[STROKE]
    figures[WORKING_STROKE] = 2 * math.pi - _far_end(crank, track, far)
    figures[EXIT] = math.copysign(1.0, track[0, far])
    figures[SCALE] = task.size if task.size else task.stroke / figures[STROKE]
    _judge_solids(task, bar, scratch, figures)
    figures[TAN_PRESSURE] = figures[WORKING_FORCE] = figures[RETURN_FORCE] = 0.0
    for k in range(len(crank)):
        figures[TAN_PRESSURE] = max(figures[TAN_PRESSURE], math.sqrt(max(track[2, k] ** 2 - 1, 0.0)))
        stroke = WORKING_FORCE if crank[k] <= task.dwell or k > far else RETURN_FORCE
        figures[stroke] = max(figures[stroke], track[1, k])


@kernel
def judge_all(task: Task, free: Array, scratch: Scratch, figures: Array) -> None:
    """One row of `figures` for each row of `free`."""
    for row in range(len(free)):
        _judge(task, construct(task, free[row]), scratch, figures[row])
