"""The ways in which a sweep varies one value.

Values are made as the text that a user could have written, so the study's own reader gives them their units.
"""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Any

import numpy as np

from linkwork._formats.quantities.numbers import Written


@dataclass(frozen=True)
class Listed:
    values: list[Any]

    @property
    def steps(self) -> int:
        return len(self.values)

    def grid(self) -> list[Any]:
        return self.values

    def draw(self, chance: float) -> Any:
        """`chance` is uniform between 0 and 1."""
        return self.values[int(chance * len(self.values))]


@dataclass(frozen=True)
class Interval:
    first: Written
    last: Written
    steps: int
    ratio: float | None = None  # of last to first, if the spacing is logarithmic

    def grid(self) -> list[Any]:
        return [self.draw(share) for share in np.linspace(0.0, 1.0, self.steps).tolist()]

    def draw(self, chance: float) -> Any:
        if chance in (0.0, 1.0):
            return self.last if chance else self.first
        try:
            first, last = float(self.first), float(self.last)
        except ValueError:
            if self.ratio:
                return f"({self.first}) * {self.ratio**chance!r}"
            return f"({self.first}) + {chance!r} * (({self.last}) - ({self.first}))"
        value = first * self.ratio**chance if self.ratio else first * (1 - chance) + last * chance
        # Rounded, so that a finer grid meets the very values of a coarser one.
        return 0.0 if abs(value) < 1e-13 * abs(first) and not self.ratio else float(f"{value:.12g}")


@dataclass(frozen=True)
class Scatter:
    """Round `nominal`: evenly within ± `width`, or normally with that standard deviation."""

    nominal: Written
    width: Written
    steps: int
    normal: bool = False

    def grid(self) -> list[Any]:
        return [self._off(share) for share in np.linspace(-1.0, 1.0, self.steps).tolist()]

    def draw(self, chance: float) -> Any:
        return self._off(NormalDist().inv_cdf(max(chance, 1e-16)) if self.normal else 2 * chance - 1)

    def _off(self, widths: float) -> Written:
        if not widths:
            return self.nominal
        if str(self.width).endswith("%"):
            return f"({self.nominal}) * (1 + ({widths!r}) * ({self.width}))"
        return f"({self.nominal}) + ({widths!r}) * ({self.width})"


Variation = Listed | Interval | Scatter
