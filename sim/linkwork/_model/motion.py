"""What one coordinate is asked to do over time. `start` is its value when the run begins."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from linkwork._model.arrays import Array


@dataclass(frozen=True)
class Hold:
    """Stay at `position`, or at the start. A position away from the start is a step."""

    position: float | None = None


@dataclass(frozen=True)
class ConstantSpeed:
    """Leave the start at `speed`, reached at a steady acceleration in `ramp` seconds."""

    speed: float
    ramp: float = 0.0


@dataclass(frozen=True)
class Sine:
    """centre + amplitude · sin(2π · frequency · t + phase); with no centre it begins at the start."""

    amplitude: float
    frequency: float  # [Hz]
    phase: float = 0.0
    centre: float | None = None


@dataclass(frozen=True)
class PointToPoint:
    """From rest to rest through each of `positions` in turn, by quintics, resting `dwell` s at each."""

    positions: tuple[float, ...]
    durations: tuple[float, ...]  # of each move [s]
    delay: float = 0.0  # before the first move [s]
    dwell: float = 0.0


@dataclass(frozen=True, eq=False)
class Table:
    """A cubic spline through samples; the end values hold outside them."""

    times: Array
    positions: Array


@dataclass(frozen=True)
class Formula:
    """Arithmetic on `t` [s] and the named constants; `scale` turns its value into SI."""

    text: str
    constants: Mapping[str, float] = field(default_factory=dict)
    scale: float = 1.0


Motion = Hold | ConstantSpeed | Sine | PointToPoint | Table | Formula
