"""How an output moves over one cycle of its drive: stroke, time ratio and dwell."""

from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.structure.range_of_motion import Sweep, reversals
from linkwork._model.arrays import Array

USUAL_WANDER = 0.01  # of the stroke: what counts as standing still, if no dwell angle is given
_FINER = 50  # a dwell's ends are placed this much more finely than the sweep's samples


@dataclass(frozen=True)
class Dwell:
    start: float  # the crank's position [rad]
    angle: float  # [rad]
    wander: float  # the output's whole travel meanwhile


@dataclass(frozen=True, eq=False)
class Cycle:
    swept: Sweep
    output: str
    position: Array  # at each of `swept.x`
    first: Array  # derivatives by the drive's coordinate
    second: Array
    lowest: tuple[float, float]  # the drive's position, and the output's
    highest: tuple[float, float]

    @property
    def stroke(self) -> float:
        """For an output that goes round, its advance in a cycle."""
        return self.highest[1] - self.lowest[1]

    @property
    def period(self) -> float:
        return float(self.swept.x[-1] - self.swept.x[0])

    @property
    def reciprocates(self) -> bool:
        returns = abs(self.position[-1] - self.position[0]) < 1e-6 * self.stroke
        return self.swept.turns and bool(returns)

    @property
    def rise(self) -> float | None:
        """The crank's turn, in its positive sense, from the lowest position to the highest."""
        return (self.highest[0] - self.lowest[0]) % self.period if self.reciprocates else None

    @property
    def ratio(self) -> float | None:
        """Of the output's speed to the drive's, if it never changes."""
        return float(self.first[0]) if np.ptp(self.first) < 1e-9 * abs(self.first[0]) else None

    @property
    def time_ratio(self) -> float | None:
        """The slow stroke's time over the quick one's."""
        if not self.rise:
            return None
        quick, slow = sorted((self.rise, self.period - self.rise))
        return slow / quick

    def working(self) -> Array:
        """1 for each sample of the slow stroke, and 0 for the return."""
        rise = self.rise or self.period
        rising = (self.swept.x - self.lowest[0]) % self.period <= rise
        return np.where(rising == (2 * rise >= self.period), 1.0, 0.0)

    def dwell(self, angle: float, finer: int = _FINER) -> Dwell:
        """The stretch of the cycle, `angle` long, in which the output moves least."""
        x = np.linspace(self.swept.x[0], self.swept.x[-1], (len(self.swept.x) - 1) * finer + 1)
        y = self._between(x)
        step = x[1] - x[0]
        count = int(np.clip(round(angle / step), 1, len(x) - 1))
        both = np.concatenate([y, y[1 : count + 1] + y[-1] - y[0]])
        wander = (_running_max(both, count + 1) + _running_max(-both, count + 1))[: len(x) - 1]
        row = int((wander <= wander.min() + 1e-12 * self.stroke).argmax())
        return Dwell(float(x[row]), angle, float(wander[row]))

    def longest_dwell(self, share: float = USUAL_WANDER) -> Dwell:
        """The longest stretch in which the output moves no more than `share` of its stroke."""
        short, long = 0.0, self.period
        for _ in range(14):
            middle = (short + long) / 2
            short, long = (
                (middle, long) if self.dwell(middle).wander <= share * self.stroke else (short, middle)
            )
        return self.dwell(short)

    def _between(self, x: Array) -> Array:
        """Positions between samples, from the nearest one's Taylor series."""
        known = self.swept.x
        row = np.rint((x - known[0]) / (known[1] - known[0])).astype(int)
        away = x - known[row]
        between: Array = self.position[row] + away * (self.first[row] + away * self.second[row] / 2)
        return between


def cycle_of(swept: Sweep, output: str) -> Cycle:
    position, first, second = swept.motion(output)
    candidates = reversals(swept, output)
    closes = swept.turns and abs(position[-1] - position[0]) < 1e-6 * np.ptp(position)
    if not (closes and candidates):
        candidates += [(float(swept.x[end]), float(position[end])) for end in (0, -1)]
    lowest, *_, highest = sorted([*candidates, candidates[0]], key=lambda stop: stop[1])
    return Cycle(swept, output, position, first, second, lowest, highest)


def _running_max(values: Array, width: int) -> Array:
    covered = 1
    while covered < width:
        shift = min(covered, width - covered)
        values, covered = np.maximum(values[:-shift], values[shift:]), covered + shift
    return values
