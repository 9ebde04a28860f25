"""Finding out why a run's steps are short, and whether the implicit method would lengthen them.

An explicit method is stable only while step × |λ| stays below a few, for every eigenvalue λ of ∂f/∂y. If a
mode that holds it there has died away, the problem is stiff. A mode that still rings must be followed by any
method: the implicit one would silence it unnoticed, so its steps are kept short of that mode's period.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.tracing import Compiled
from linkwork._engines.exact.kernels.extrapolating import NUDGE
from linkwork._engines.exact.kernels.stepping import Stages
from linkwork._model.arrays import Array, BoolArray, IntArray

_RINGING = 0.05  # a damping ratio
_AT_THE_LIMIT = (0.02, 10.0)  # step × |λ|; a mode beyond this is not moving, as when friction holds it
_DEARER = 8.0  # an implicit step than an explicit one
_WORTH_CHANGING = 20_000  # steps to come; fewer are no reason to compile the implicit method
_EXPLICIT_REVIEW, _IMPLICIT_REVIEW, _RAREST_REVIEW = 1000, 200, 64_000  # steps


class Modes(NamedTuple):
    rates: NDArray[np.complex128]  # λ [1/s]
    speeds: IntArray  # the one that moves most in each

    @property
    def ringing(self) -> BoolArray:
        return -self.rates.real < _RINGING * np.abs(self.rates)

    def describe(self, joint_of: Callable[[int], str]) -> str:
        fastest = int(np.abs(self.rates).argmax())
        rate, joint = abs(self.rates[fastest]), joint_of(int(self.speeds[fastest]))
        if self.ringing[fastest]:
            return f"joint '{joint}' rings at {rate / (2 * np.pi):,.0f} Hz, with little to damp it"
        return f"a gain, damper or spring settles joint '{joint}' within {1 / rate:.2g} s"


def modes_of(function: Compiled, inputs: Array, stages: Stages) -> Modes:
    """Of `state_rates` at stages.state, with the rest of its `inputs` as they are."""
    measured = np.flatnonzero(stages.weights)
    weights, x, y = stages.weights[measured], inputs.copy(), np.zeros(function.outputs)
    evaluate, columns = function.bound(x, y), []
    for nudge in np.vstack([0 * weights, np.diag(NUDGE / weights)]):
        x[measured] = stages.state[measured] + nudge
        evaluate()
        columns.append(y[measured] * weights)
    rates, shapes = np.linalg.eig(np.nan_to_num(np.array(columns[1:]) - columns[0]).T / NUDGE)
    return Modes(rates.astype(complex), np.abs(shapes[stages.speeds : stages.integrals]).argmax(axis=0))


class MethodChoice:
    """Reviewed after fixed numbers of steps, so that a run does not depend on the clock."""

    def __init__(self, start: float, end: float, interval: float) -> None:
        """Implicit steps would have to end every `interval` seconds."""
        self.implicit, self.longest = False, np.inf
        self.due = self._pause = _EXPLICIT_REVIEW
        self.steps_left = 0.0
        self._end, self._interval, self._last, self._explicit_step = end, interval, (0, start), 0.0

    def review(self, steps: int, t: float, modes: Callable[[], Modes]) -> None:
        step = max((t - self._last[1]) / (steps - self._last[0]), 1e-300)
        self._last, self.steps_left = (steps, t), (self._end - t) / step
        if self.implicit or (self.steps_left > _WORTH_CHANGING and _DEARER * step < self._interval):
            found = modes()
            rates = np.abs(found.rates)
            self.longest = 1 / rates[found.ringing].max(initial=1e-300)
            if self.implicit:
                self.implicit = step > _DEARER / 2 * self._explicit_step and step * rates.max() > 1
            else:
                limiting = (_AT_THE_LIMIT[0] < step * rates) & (step * rates < _AT_THE_LIMIT[1])
                self.implicit = bool((limiting & ~found.ringing).any()) and _DEARER * step < self.longest
                self._explicit_step = step
        if not self.implicit:
            self.longest, self._pause = np.inf, min(2 * self._pause, _RAREST_REVIEW)
        self.due = steps + (_IMPLICIT_REVIEW if self.implicit else self._pause)
