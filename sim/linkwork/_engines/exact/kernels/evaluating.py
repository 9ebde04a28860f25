"""Evaluating the generated right-hand side, also where assembly modes cross, and closing the loops again."""

from typing import NamedTuple

from linkwork._codegen.kernels import call, clear, copy
from linkwork._engines.exact.kernels.complementarity import Stoppables, add_static_efforts
from linkwork._engines.exact.kernels.loaded_friction import add_friction_under_load
from linkwork._kinematics.continuation import PIVOT, STENCIL, Corrector, close, close_trusting, largest_move
from linkwork._model.arrays import Array

ROUGH = 20.0  # singular pivots
_SPACINGS = (0.008, 0.024)  # of the stencil [rad]
RATES_PIVOT, RATES_GROWTH = -2, -1  # as `Rates` ends


class Equation(NamedTuple):
    """`state_rates` and its inputs, of which the next six are views."""

    function: Array
    inputs: Array
    state: Array
    q: Array
    v: Array
    t: Array
    efforts: Array
    sliding: Array
    room: Array  # (2, outputs)
    rough: Array  # (1,) set on meeting a pose so near a singular one that rounding is magnified
    singular_pivot: float
    constrained: bool  # whether q has loops to close or quaternions to keep at unit length


def evaluate(equation: Equation, newton: Corrector, held: Stoppables | None, t: float, out: Array) -> None:
    """The `Rates` at equation.state."""
    equation.t[0] = t
    _call(equation, held, out)
    if out[RATES_PIVOT] < ROUGH * equation.singular_pivot:
        equation.rough[0] = 1.0
        if out[RATES_PIVOT] < equation.singular_pivot and largest_move(newton.weights, equation.v) > 0.0:
            _across_singularity(equation, newton, held, out)


def _call(equation: Equation, held: Stoppables | None, out: Array) -> None:
    call(equation.function, equation.inputs, out)
    if held is not None:
        size, start = len(equation.state), len(equation.q)
        friction, a = out[size + len(equation.efforts) :], out[start : start + len(equation.v)]
        if held.loaded is None:
            out[size - 1] += add_static_efforts(held, friction, equation.q, equation.v, a)
        else:
            held.loaded.inputs[0] = equation.t[0]
            copy(held.loaded.q, equation.q)
            copy(held.loaded.v, equation.v)
            copy(held.loaded.efforts, out[size:])
            out[size - 1] += add_friction_under_load(held, held.loaded, friction, a)


def _across_singularity(equation: Equation, newton: Corrector, held: Stoppables | None, out: Array) -> None:
    """Where modes cross, the equations lose rank; so interpolate a along the mechanism's way."""
    here, near, size = equation.room[0], equation.room[1], len(equation.state)
    start, speeds, fastest = len(equation.q), len(equation.v), largest_move(newton.weights, equation.v)
    copy(here[:size], equation.state)
    copy(equation.efforts, out[size:])
    equation.inputs[-1] = 1.0  # so a continuous controller does not answer to the detour
    for spacing in _SPACINGS:
        found = 0
        for place, weight in STENCIL:
            copy(newton.q, here)
            copy(newton.v_guess, here[start:])
            for i in range(speeds):
                newton.step[i] = newton.v_guess[i] * place * spacing / fastest
            if not 0.0 <= close(newton) <= 0.3 * spacing or newton.outputs[PIVOT] < equation.singular_pivot:
                break
            copy(equation.q, newton.q)
            copy(equation.v, newton.v)
            _call(equation, held, near)
            for i in range(start, start + speeds):
                out[i] = weight * near[i] + (out[i] if found else 0.0)
            found += 1
        if found == len(STENCIL):
            break
    copy(equation.state, here)
    equation.inputs[-1] = 0.0
    if found < len(STENCIL):
        _call(equation, held, out)


def project(equation: Equation, newton: Corrector, trusted: float) -> bool:
    """Move q and v onto the constraints, unless the pose is singular. False if the loops cannot close.

    A step of Newton's leaves a gap of about its square, so one as short as `trusted` is the last. The speeds
    are then off by about that step, which a singular pose would magnify.
    """
    if not equation.constrained:
        return True
    copy(newton.q, equation.q)
    copy(newton.v_guess, equation.v)
    clear(newton.step)
    closed = close_trusting(newton, trusted) >= 0.0
    if newton.outputs[PIVOT] < equation.singular_pivot:
        return True
    if closed:
        copy(equation.q, newton.q)
        copy(equation.v, newton.v)
    return closed
