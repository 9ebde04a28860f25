"""The units that a file chose for bare lengths and angles. The model itself is always SI."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class Units:
    length: str = "m"
    metres: float = 1.0  # in one `length`
    angle: str = "rad"
    radians: float = 1.0  # in one `angle`

    def show_length(self, metres: float, digits: int = 4) -> str:
        return f"{_rounded(metres / self.metres, digits)} {self.length}"

    def show_angle(self, radians: float, digits: int = 5) -> str:
        return f"{_rounded(radians / self.radians, digits)} {self.angle}"

    def of_coordinate(self, slides: bool) -> tuple[float, str]:
        """The size in SI, and the name, of a slide's unit or a pin's."""
        return (self.metres, self.length) if slides else (self.radians, self.angle)

    def show_ratio(self, ratio: float, slides: bool, per_slide: bool) -> str:
        """Of one coordinate's move to another's."""
        each, name = (self.metres, self.length) if per_slide else (math.tau, "rev")
        return f"{self.show_coordinate(ratio * each, slides, digits=5)}/{name}"

    def show_coordinate(self, value: float, slides: bool, digits: int = 5) -> str:
        """A joint coordinate: a length if the joint slides, else an angle."""
        return self.show_length(value, digits) if slides else self.show_angle(value, digits)


def small_length(metres: float) -> str:
    """An error, in the unit that suits it."""
    for unit, size in (("m", 1.0), ("mm", 1e-3), ("µm", 1e-6), ("nm", 1e-9)):
        if metres >= 0.1 * size and (unit != "m" or metres >= size):
            return f"{metres / size:.3g} {unit}"
    return f"{metres:.2g} m"


def _rounded(value: float, digits: int) -> str:
    """To so many figures, but as 180 rather than 1.8e+02."""
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 7)}g}"
