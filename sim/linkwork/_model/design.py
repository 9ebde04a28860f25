"""What synthesis aims at, and what it says of its result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from linkwork._model.arrays import Array
from linkwork._model.units import Units

Quantity = Literal["length", "angle", "share", "plain"]


def shown(value: float, quantity: Quantity, units: Units, digits: int = 5) -> str:
    if quantity == "length":
        return units.show_length(value, digits)
    if quantity == "angle":
        return units.show_angle(value, digits)
    return f"{100 * value:.3g} %" if quantity == "share" else f"{value:.{digits + 2}g}"


@dataclass(frozen=True, eq=False)
class FitTarget:
    name: str  # of a point, or of a joint
    is_path: bool
    in_metres: bool  # else in radians
    values: Array  # (n, 3) places of the point, or (n, 1) coordinates of the joint
    at: Mapping[str, Array]  # (n,) by drive; empty for a path that may be passed at any time
    relative: bool  # whether a constant may be added to a joint's coordinates
    tolerance: float | None


@dataclass(frozen=True)
class Requirement:
    """What was asked for, beside what the general solver measures on the finished file."""

    name: str
    quantity: Quantity
    measured: float
    relation: Literal["exactly", "at most", "at least"] = "at most"
    asked: float | None = None  # None: it is only reported
    slack: float = 0.0  # what rounding and sampling may cost
    advice: str = ""  # for when it is not met

    @property
    def met(self) -> bool:
        if self.asked is None:
            return True
        excess = self.measured - self.asked
        return {"exactly": abs(excess), "at most": excess, "at least": -excess}[self.relation] <= self.slack

    def wording(self, units: Units) -> tuple[str, str]:
        """What was measured and what was asked, in the file's units."""
        relation = "" if self.relation == "exactly" else f"{self.relation} "
        asked = "" if self.asked is None else relation + shown(self.asked, self.quantity, units)
        measured = round(self.measured, 10) + 0.0 if self.relation == "exactly" else self.measured
        return shown(measured, self.quantity, units), asked


@dataclass(frozen=True, eq=False)
class Curve:
    name: str
    x: Array
    y: Array
    style: Literal["line", "dashed", "markers", "line+markers"] = "line"


@dataclass(frozen=True, eq=False)
class Chart:
    """Its curves are already in the units of its axes."""

    title: str
    x_label: str
    y_label: str
    curves: Sequence[Curve]
    to_scale: bool = False
