"""The units that a file chose for bare lengths and angles. The model itself is always SI."""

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

    def show_coordinate(self, value: float, slides: bool) -> str:
        """A joint coordinate: a length if the joint slides, else an angle."""
        return self.show_length(value, 5) if slides else self.show_angle(value)


def _rounded(value: float, digits: int) -> str:
    """To so many figures, but as 180 rather than 1.8e+02."""
    return f"{float(f'{value:.{digits}g}'):.{max(digits, 7)}g}"
