"""Functions of one number that a user gives: by a formula, by a table, or as the rises of a cam. Traced."""

from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np

from linkwork._codegen.routines.look_up import TERMS
from linkwork._codegen.symbolic import Scalar, Vector, clip, floor, vector, where, zeros
from linkwork._codegen.tables import Lookup, Pieces
from linkwork._codegen.tracing import UNTRACED, compiled
from linkwork._model.arithmetic import jet_of
from linkwork._model.arrays import Array
from linkwork._model.expression import parse

# Each rises from 0 to 1 as x does, and has no slope at either end.
RISES = {
    "harmonic": "(1 - cos(pi * x)) / 2",
    "cycloidal": "x - sin(2 * pi * x) / (2 * pi)",
    "polynomial": "x^3 * (10 - 15 * x + 6 * x^2)",
    "polynomial_4567": "x^4 * (35 - 84 * x + 70 * x^2 - 20 * x^3)",
}

parsed = lru_cache(maxsize=256)(parse)


@dataclass(frozen=True, eq=False)
class Law:
    phase: Scalar = field(default=0.0, kw_only=True)  # the x that moves are counted from

    def at(self, x: Scalar) -> Vector:
        """The value, and its first and second derivatives."""
        raise NotImplementedError

    def move(self, x: Scalar) -> Vector:
        """As `at`, but x and the value are both counted from the phase."""
        return self.at(self.phase + x) - vector([self.at(self.phase)[0], 0.0, 0.0])

    def values(self, x: Array) -> Array:
        """(n, 3): `at` each of many x."""
        found: Array = compiled(_at, self, x=())(x)[0]
        return found

    def moves(self, x: Array) -> Array:
        found = self.values(self.phase + np.append(x, 0.0))
        return np.asarray(found[:-1] - [found[-1, 0], 0.0, 0.0])

    def shifted(self, x: float) -> Self:
        return replace(self, phase=float(self.phase + x))


def _at(law: Law, x: Scalar) -> tuple[Vector]:
    return (law.at(x),)


@dataclass(frozen=True, eq=False)
class FormulaLaw(Law):
    text: str  # arithmetic on x, in SI

    def at(self, x: Scalar) -> Vector:
        return vector(jet_of(parsed(self.text), {"x": x}))


class Rise(NamedTuple):
    shape: str  # one of RISES
    start: Scalar  # [rad]
    over: Scalar
    height: Scalar


@dataclass(frozen=True, eq=False)
class RisesLaw(Law):
    """It repeats with every turn, and dwells between its rises."""

    rises: tuple[Rise, ...]

    def at(self, x: Scalar) -> Vector:
        angle, total = x - 2 * np.pi * floor(x / (2 * np.pi)), zeros(3)
        for shape, start, over, height in self.rises:
            share = (angle - start) / over
            value, slope, bend = jet_of(parsed(RISES[shape]), {"x": clip(share, 0.0, 1.0)})
            bend = where(share < 0.0, 0.0, where(share < 1.0, bend, 0.0))
            total += vector([value, slope / over, bend / over**2]) * height
        return total


@dataclass(frozen=True, eq=False)
class TableLaw(Law):
    """Unless it repeats, a smooth one goes on straight beyond its ends; any other holds its end values."""

    table: Lookup
    low: Scalar
    high: Scalar
    rise: Scalar  # that each repeat adds
    smooth: bool
    repeats: bool
    rows: Array = field(metadata=UNTRACED, repr=False)  # (n, 2)

    @classmethod
    def through(cls, x: Array, y: Array, *, smooth: bool, repeats: bool) -> Self:
        """By a cubic spline if `smooth`, else by straight lines."""
        from scipy.interpolate import CubicSpline, PPoly

        slope = (y[-1] - y[0]) / (x[-1] - x[0])
        if not smooth:
            curve = PPoly([np.diff(y) / np.diff(x), y[:-1]], x)
        elif repeats:
            level = y - slope * (x - x[0])
            curve = CubicSpline(x, np.append(level[:-1], level[0]), bc_type="periodic")
            curve.c[2:] += [np.full(len(x) - 1, slope), slope * (x[:-1] - x[0])]
        else:
            curve = CubicSpline(x, y)
        middle, half, terms = (x[1:] + x[:-1]) / 2, np.diff(x) / 2, np.zeros((len(x) - 1, 3, TERMS))
        for channel, power in np.ndindex(3, 4):
            terms[:, channel, power] = curve(middle, channel + power) * half**power / (1, 1, 2, 6)[power]
        ends = (float(x[0]), float(x[-1]), float(y[-1] - y[0]) * smooth)
        return cls(Pieces(x, terms).table, *ends, smooth, repeats, np.column_stack([x, y]))

    def at(self, x: Scalar) -> Vector:
        if self.repeats:
            turns = floor((x - self.low) / (self.high - self.low))
            return self.table.read(x - turns * (self.high - self.low)) + vector([turns * self.rise, 0.0, 0.0])
        (value, slope, bend), beyond = self.table.read(x), x - clip(x, self.low, self.high)
        return vector([value + slope * beyond * self.smooth, slope, where(abs(beyond) > 0.0, 0.0, bend)])
