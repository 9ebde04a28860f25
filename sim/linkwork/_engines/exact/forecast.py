"""Saying early that a run is going to take long."""

import sys
from collections import deque
from collections.abc import Callable

_LONG = 30.0  # [s]


class Forecast:
    def __init__(self) -> None:
        self._paces = deque([0.0], maxlen=2)  # seconds a step; one may include compiling
        self._said = False

    def note(self, steps: int, seconds: float) -> None:
        if steps:
            self._paces.append(seconds / steps)

    def announce_if_long(self, steps_left: float, cause: Callable[[], str]) -> None:
        seconds = steps_left * min(self._paces)
        if seconds > _LONG and not self._said:
            self._said = True
            print(
                f"linkwork: at this pace the exact engine needs {steps_left:,.0f} more steps, or about "
                f"{seconds:,.0f} s: {cause()}. Ctrl-C stops it.",
                file=sys.stderr,
            )
