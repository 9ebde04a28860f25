"""A four-bar O-A-B-C as a mechanism file. Places are complex numbers [m]."""

import cmath
from dataclasses import dataclass

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.parsing.document import Document
from linkwork._model.design import Quantity
from linkwork._synthesis.design import mechanism_document, rounded


@dataclass(frozen=True)
class FourBar:
    """One pose: the crank is OA, and the rocker CB."""

    o: complex
    a: complex
    b: complex
    c: complex

    @property
    def lengths(self) -> dict[str, float]:
        pairs = {"crank": (self.o, self.a), "coupler": (self.a, self.b), "rocker": (self.c, self.b)}
        return {name: abs(end - start) for name, (start, end) in pairs.items()}

    @property
    def dimensions(self) -> dict[str, tuple[float, Quantity]]:
        found = self.lengths | {"base": abs(self.c - self.o), "pivot_x": self.o.real, "pivot_y": self.o.imag}
        return {name: (value, "length") for name, value in found.items()}


def four_bar_document(file: DesignFile, bar: FourBar, values: tuple[float, float], about: str) -> Document:
    """`values` are the coordinates of the crank and of the rocker in this pose."""
    units = file.units

    def place(point: complex) -> list[float]:
        return [rounded(point.real / units.metres), rounded(point.imag / units.metres)]

    crank_value, rocker_value = (rounded(value / units.radians) for value in values)
    start = rounded(cmath.phase(bar.a - bar.o) / units.radians)
    return mechanism_document(
        file,
        about,
        parameters={name: rounded(length / units.metres) for name, length in bar.lengths.items()}
        | dict(zip(("pivot_x", "pivot_y"), place(bar.o), strict=True))
        | {"start": f"{start} {units.angle}"},
        points={
            "O": ["pivot_x", "pivot_y"],
            "A": ["pivot_x + crank * cos(start)", "pivot_y + crank * sin(start)"],
            "B": place(bar.b),
            "C": place(bar.c),
        },
        links={
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "length": "crank"},
            "coupler": {"points": ["A", "B"], "length": "coupler"},
            "rocker": {"points": ["C", "B"], "length": "rocker"},
        },
        joints={
            "O": {"value": crank_value},
            "output": {"type": "revolute", "links": ["ground", "rocker"], "at": "C", "value": rocker_value},
        },
        closed_form="four_bar",
    )
