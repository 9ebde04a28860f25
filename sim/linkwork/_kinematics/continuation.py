"""Following held coordinates without leaving the assembly mode: a tangent predictor and Newton's corrector.

These are kernels. They reach the mechanism only through its generated `newton_step`.
"""

from typing import NamedTuple

import numpy as np

from linkwork._codegen.kernels import call, clear, copy, kernel
from linkwork._codegen.tracing import Compiled
from linkwork._model.arrays import Array, IntArray, parts_of

GAP, REDUCIBLE, STEP_SIZE, PIVOT, GROWTH, _FIGURES = range(6)  # as `Correction` begins
REACHED, LOCKED, FADED = range(3)
# A value at a singular pose is interpolated from these places round it, with these weights.
STENCIL = ((-3.0, 0.05), (-2.0, -0.3), (-1.0, 0.75), (1.0, 0.75), (2.0, -0.3), (3.0, 0.05))
MOST_GROWTH = 30.0  # before other coordinates are taken as the free ones

_ROUNDING = 2e-15  # a residual that one more iteration cannot improve
_REDUNDANT_TOLERANCE = 1e-7  # redundant equations hold only as exactly as the user's numbers do
_MOST_ITERATIONS = 12
# Another mode is about one pivot away, so steps shrink with the pivot. The floor lets them hop over a true
# crossing of two modes, along the tangent that they came in on.
_LONGEST_STEP, _SHORTEST_STEP = 0.2, 2e-5
SINGULAR_PIVOT = 1e-6  # the normal equations give a pivot to about 1e-8
_REGULAR = 1e-2  # a pivot above which the tangent need not be kept
_LOCKED_STEP = 1e-10
_STEP_BY_A_STOP = 0.005  # so that a joint cannot pass one and come back unseen
_NEAR = 0.1  # of a pivot, for a step that is extrapolated; and of that step, for its correction
_MOST_CREEPING = 5000  # steps at the floor: a path that stays singular for longer has no end


class Corrector(NamedTuple):
    """`newton_step` and its memory, of which the other arrays are views."""

    function: Array
    outputs: Array
    inputs: Array
    next_q: Array  # outputs
    v: Array
    a: Array
    q: Array  # both
    step: Array
    v_guess: Array  # inputs
    a_guess: Array
    weights: Array
    tolerance: float  # on the residual, in sizes of the mechanism
    linear: bool  # whether all the constraints are, so that there is one mode and a step may be any length


NO_CORRECTOR = Corrector._make([*np.zeros((11, 0)), 0.0, False])


def corrector(
    function: Compiled, coordinates: int, weights: Array, tolerance: float, linear: bool
) -> Corrector:
    speeds, start = len(weights), _FIGURES + coordinates + 2 * len(weights)
    memory = np.zeros(start + function.inputs)
    views = parts_of(memory[_FIGURES:], [coordinates, speeds, speeds, coordinates, speeds, speeds, speeds])
    return Corrector._make([function.handle, memory, memory[start:], *views, weights, tolerance, linear])


def largest_move(weights: Array, step: Array) -> float:
    """The largest entry of a step, in radians or sizes of the mechanism."""
    largest = 0.0
    for i in range(len(weights)):
        largest = max(largest, abs(step[i]) * weights[i])
    return largest


def close(newton: Corrector) -> float:
    """Take newton.step from newton.q, and close the loops from there by Newton's method.

    Returns how far the corrections went, or -1 if the loops did not close.
    """
    return close_trusting(newton, 0.0)


def close_trusting(newton: Corrector, share: float) -> float:
    """As `close`, but a step below this share of the pivot is the last: the rates are from before it."""
    figures, moved, previous = newton.outputs, 0.0, 1e300
    for _ in range(_MOST_ITERATIONS):
        call(newton.function, newton.inputs, figures)
        error = figures[REDUCIBLE]
        if error <= _ROUNDING or not error < 0.7 * previous:
            # Large coordinates are stored coarsely, so a loop cannot close more finely than that.
            tolerance = newton.tolerance + 1e-15 * largest_move(newton.weights, newton.q)
            return moved if error <= tolerance and figures[GAP] <= _REDUNDANT_TOLERANCE else -1.0
        previous = error
        moved += figures[STEP_SIZE]
        if figures[STEP_SIZE] < share * figures[PIVOT] and figures[GAP] - error <= _REDUNDANT_TOLERANCE:
            copy(newton.q, newton.next_q)
            return float(moved)
    return -1.0


class Samples(NamedTuple):
    """One row for each sample. On entry only the held columns matter, unless the rows are guesses."""

    q: Array
    v: Array
    a: Array
    pivot: Array
    least_pivot: Array  # anywhere on the way from the sample before


class Cursor(NamedTuple):
    q: Array  # the last pose reached
    tangent: Array  # kept from the last regular pose
    row: IntArray  # (1,) how many samples are done
    determined: bool  # whether one coordinate is held, and all others follow from it
    origins: Array  # a pose for each sample to be reached from; with none, it is the sample before
    stops: Array  # (2, speeds): the lowest and highest q that the way may pass through; or NO_STOPS


NO_STOPS = np.zeros((2, 0))


def _clearance(newton: Corrector, stops: Array, q: Array) -> float:
    """How far the nearest stop is; negative beyond it [rad, or sizes]."""
    least = 1e300
    for i in range(stops.shape[1]):
        least = min(least, min(q[i] - stops[0, i], stops[1, i] - q[i]) * newton.weights[i])
    return least


def _aim(newton: Corrector, held: IntArray, progress: Cursor, goal: Array) -> None:
    """Set the tangent to the whole remaining move, to first order."""
    tangent, along, length = progress.tangent, 0.0, 1e-300
    copy(newton.q, progress.q)
    clear(newton.step)
    clear(newton.v_guess)
    for k in held:
        newton.v_guess[k] = goal[k] - progress.q[k]
        along += newton.weights[k] ** 2 * tangent[k] * newton.v_guess[k]
        length += (newton.weights[k] * tangent[k]) ** 2
    call(newton.function, newton.inputs, newton.outputs)
    for i in range(len(tangent)):
        tangent[i] = newton.v[i] if newton.outputs[PIVOT] > SINGULAR_PIVOT else tangent[i] * along / length
    for k in held:
        tangent[k] = newton.v_guess[k]


def _advance(newton: Corrector, held: IntArray, progress: Cursor, goal: Array, remaining: float) -> float:
    """Take one step along the tangent, as long as it may be, and return its length; 0 at a lock-up."""
    step = min(max(0.5 * newton.outputs[PIVOT], _SHORTEST_STEP), _LONGEST_STEP, remaining)
    step = min(step, max(_clearance(newton, progress.stops, progress.q), _STEP_BY_A_STOP))
    step = remaining if newton.linear else step
    while True:
        copy(newton.q, progress.q)
        for i in range(len(newton.step)):
            newton.step[i] = progress.tangent[i] * (step / remaining)
        if step == remaining:
            for k in held:
                newton.q[k], newton.step[k] = goal[k], 0.0
        if 0.0 <= close(newton) <= 0.3 * step + _LOCKED_STEP:
            return step
        step *= 0.25
        if not step > 10 * _LOCKED_STEP:
            return 0.0


def _extrapolate(newton: Corrector, joint: int, path: Samples, row: int) -> bool:
    """Reach a sample that is near the last one from that one's rates, which spares half the evaluations."""
    v, a, move = path.v[row - 1], path.a[row - 1], path.q[row, joint] - path.q[row - 1, joint]
    time = move / v[joint]
    copy(newton.q, path.q[row - 1])
    for i in range(len(v)):
        newton.step[i] = (v[i] + 0.5 * time * (a[i] - v[i] * a[joint] / v[joint])) * time
    length = largest_move(newton.weights, newton.step)
    if not (v[joint] != 0.0 and length < _NEAR * path.pivot[row - 1] and path.pivot[row - 1] > _REGULAR):
        return False
    newton.q[joint], newton.step[joint] = path.q[row, joint], 0.0
    copy(newton.v_guess, path.v[row])
    copy(newton.a_guess, path.a[row])
    return 0.0 <= close(newton) <= _NEAR * length and newton.outputs[PIVOT] > _REGULAR


@kernel
def follow(
    newton: Corrector, held: IntArray, path: Samples, progress: Cursor, guesses: bool, most_growth: float
) -> int:
    """Complete each sample in turn, moving the held coordinates there in a straight line.

    With `guesses`, each row is a rough whole state, which is only corrected. FADED asks for other free
    coordinates at progress.q, and another call.
    """
    figures, first = newton.outputs, progress.row[0]
    while progress.row[0] < len(path.q):
        row = progress.row[0]
        if guesses:
            copy(progress.q, path.q[row])
        creeping = 0
        arrived = progress.determined and row > first and _extrapolate(newton, held[0], path, row)
        while not arrived:
            _aim(newton, held, progress, path.q[row])
            if figures[GROWTH] > most_growth:
                return FADED
            copy(newton.v_guess, path.v[row])
            copy(newton.a_guess, path.a[row])
            remaining = largest_move(newton.weights, progress.tangent)
            if remaining == 0.0:
                clear(newton.step)
                step = 0.0 if close(newton) >= 0.0 else -1.0
            else:
                step = _advance(newton, held, progress, path.q[row], remaining) or -1.0
            creeping += step <= _SHORTEST_STEP
            if step < 0.0 or creeping > _MOST_CREEPING or _clearance(newton, progress.stops, newton.q) < 0.0:
                return LOCKED
            arrived = step == remaining
            copy(progress.q, newton.q)
            path.least_pivot[row] = min(path.least_pivot[row], figures[PIVOT])
        path.least_pivot[row] = min(path.least_pivot[row], figures[PIVOT])
        copy(progress.q, newton.q)
        copy(path.q[row], newton.q)
        copy(path.v[row], newton.v)
        copy(path.a[row], newton.a)
        path.pivot[row] = figures[PIVOT]
        progress.row[0] += 1
        if row + 1 < len(progress.origins):
            copy(progress.q, progress.origins[row + 1])
            clear(progress.tangent)
    return REACHED
