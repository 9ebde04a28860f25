"""A crank-rocker from its rocker's swing and a time ratio K.

The crank's pivot lies on an arc from which the rocker pin's two extreme places are θ = π (K − 1) / (K + 1)
apart. Its distances to them are coupler − crank and coupler + crank. Places are complex numbers [m].
"""

import cmath
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.design.schema import TimeRatioSpec
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.design import Chart, Curve, Requirement
from linkwork._model.errors import InputError
from linkwork._synthesis.design import Design
from linkwork._synthesis.four_bar import FourBar, four_bar_document

_SAMPLES = 2001
_USUAL_COUPLER = 5.0  # in rockers: near K = 1 the transmission angle would improve for ever with length
_FAR = 0.05  # of the rocker: a move of the pivot that the user should hear of


class _Choices(NamedTuple):
    pivot: NDArray[np.complex128]
    crank: Array
    coupler: Array
    transmission: Array  # the least over a turn; 0 if the extremes are in different assembly modes


@dataclass(frozen=True)
class _Arc:
    """The pivots on one side of the chord between the extremes that are nearer to one of them."""

    centre: complex  # the rocker's pivot
    near: complex
    far: complex
    theta: float  # signed by the side

    def distances(self) -> Array:
        chord = abs(self.far - self.near)
        return np.geomspace(1e-3, 1 / max(2 * abs(np.sin(self.theta / 2)), 1e-4), _SAMPLES)[:-1] * chord

    def at(self, distance: Array) -> _Choices:
        """By the pivot's distance from the near extreme, which also serves where the arc is a line."""
        chord, turn = self.far - self.near, cmath.rect(1.0, self.theta)
        farther = distance * turn.real + np.sqrt(abs(chord) ** 2 - (distance * turn.imag) ** 2)
        pivot = self.near - distance * chord / (farther * turn - distance)
        crank, coupler = (farther - distance) / 2, (farther + distance) / 2
        base, rocker = np.abs(pivot - self.centre), abs(self.near - self.centre)
        diagonals = np.array([base - crank, base + crank])
        cosine = np.abs(coupler**2 + rocker**2 - diagonals**2).max(axis=0) / (2 * coupler * rocker)
        sides = [((end - pivot).conj() * (self.centre - pivot)).imag for end in (self.near, self.far)]
        transmission = np.where(sides[0] * sides[1] > 0, np.arccos(np.minimum(cosine, 1.0)), 0.0)
        return _Choices(pivot, crank, coupler, transmission)


def design_time_ratio(spec: TimeRatioSpec, file: DesignFile) -> Design:
    centre, theta = complex(*spec.rocker_pivot), np.pi * (spec.time_ratio - 1) / (spec.time_ratio + 1)
    ends = [centre + cmath.rect(spec.rocker, angle) for angle in spec.extremes]
    arcs = [_Arc(centre, near, far, side * theta) for near, far in (ends, ends[::-1]) for side in (1, -1)]
    longest = spec.max_coupler or (np.inf if spec.crank_pivot else _USUAL_COUPLER * spec.rocker)
    arc, chosen = _best(arcs, lambda each: np.where(each.coupler <= longest, -each.transmission, 0.0))
    if chosen.coupler[0] > longest or chosen.transmission[0] < spec.min_transmission_angle:
        raise _impossible(spec, file, float(chosen.transmission[0]) * (chosen.coupler[0] <= longest), longest)
    notes = []
    if spec.crank_pivot:
        wanted, least = complex(*spec.crank_pivot), spec.min_transmission_angle

        def distance(each: _Choices) -> Array:
            usable = (each.coupler <= longest) & (each.transmission >= least)
            return np.where(usable, np.abs(each.pivot - wanted), np.inf)

        nearest = _best(arcs, distance)
        arc, chosen = nearest if np.isfinite(distance(nearest[1])[0]) else (arc, chosen)
        if (moved := abs(chosen.pivot[0] - wanted)) > _FAR * spec.rocker:
            notes.append(
                f"The nearest usable pivot is {file.units.show_length(moved, 3)} from `crank_pivot`."
            )
    elif chosen.coupler[0] > 0.999 * longest:
        notes.append("A longer coupler would transmit force a little better; `max_coupler` limits it.")
    bar = _mid_stroke(arc, chosen)
    rocker_angle = spec.extremes[0] + cmath.phase((bar.b - centre) / (ends[0] - centre))
    about = f"A crank-rocker with a time ratio of {spec.time_ratio:g}"
    return Design(
        document=four_bar_document(file, bar, (cmath.phase(bar.a - bar.o), rocker_angle), about),
        measure=lambda solver, cycle: _requirements(spec, solver, cycle),
        dimensions=bar.dimensions | {"theta": (theta, "angle")},
        charts=_charts(arcs, bar, min(longest, max(2 * bar.lengths["coupler"], 5 * spec.rocker)), file),
        notes=notes,
    )


def _best(arcs: list[_Arc], cost: Callable[[_Choices], Array]) -> tuple[_Arc, _Choices]:
    """Ever finer grids, since the cost has corners and steps. Of mirror twins, the first is taken."""
    found = []
    for arc in arcs:
        distances = arc.distances()
        for _ in range(4):
            row = int(cost(arc.at(distances)).argmin())
            best = distances[row : row + 1]
            distances = np.linspace(
                distances[max(row - 1, 0)], distances[min(row + 1, len(distances) - 1)], 201
            )
        found.append((arc, arc.at(best)))
    return min(found, key=lambda entry: round(float(cost(entry[1])[0]), 7))


def _mid_stroke(arc: _Arc, chosen: _Choices) -> FourBar:
    """The pose with the crank a quarter turn past the far extreme."""
    pivot, crank, coupler = complex(chosen.pivot[0]), float(chosen.crank[0]), float(chosen.coupler[0])
    a = pivot + 1j * crank * (arc.far - pivot) / abs(arc.far - pivot)
    diagonal, rocker = arc.centre - a, abs(arc.far - arc.centre)
    opening = np.arccos((coupler**2 + abs(diagonal) ** 2 - rocker**2) / (2 * coupler * abs(diagonal)))
    side = np.sign(((arc.far - pivot) / (arc.centre - pivot)).imag)
    return FourBar(pivot, a, a + cmath.rect(coupler, cmath.phase(diagonal) + side * opening), arc.centre)


def _impossible(spec: TimeRatioSpec, file: DesignFile, best: float, longest: float) -> InputError:
    units, limited = file.units, np.isfinite(longest)
    what = f"a swing of {units.show_angle(abs(spec.extremes[1] - spec.extremes[0]))}"
    what += f" and a time ratio of {spec.time_ratio:g}"
    what += f", with a coupler up to {units.show_length(longest)}" if limited else ""
    mend = "Lower `time_ratio` or the swing" + (", or raise `max_coupler`" if limited else "")
    if best <= 0:
        return (file.root / "time_ratio").error(f"no crank-rocker has {what}", f"{mend}.")
    return (file.root / "time_ratio").error(
        f"the best crank-rocker with {what} has a transmission angle of only {units.show_angle(best, 3)}",
        f"{mend}; or lower `min_transmission_angle` from {units.show_angle(spec.min_transmission_angle, 3)}.",
    )


def _requirements(spec: TimeRatioSpec, _: Solver, cycle: Mapping[str, Any]) -> list[Requirement]:
    low, high = sorted(spec.extremes)
    transmission = np.pi / 2 - cycle["peak_pressure_angle"]
    return [
        Requirement("time ratio", "plain", cycle["time_ratio"] or np.nan, "exactly", spec.time_ratio, 1e-8),
        Requirement("first extreme", "angle", cycle["lowest"]["output"], "exactly", low, 1e-8),
        Requirement("second extreme", "angle", cycle["highest"]["output"], "exactly", high, 1e-8),
        Requirement(
            "transmission angle", "angle", transmission, "at least", spec.min_transmission_angle, 1e-8
        ),
    ]


def _charts(arcs: list[_Arc], bar: FourBar, longest: float, file: DesignFile) -> list[Chart]:
    units, gap = file.units, np.array([np.nan])
    every = [arc.at(arc.distances()[::4]) for arc in arcs]
    usable = [np.where((each.transmission > 0) & (each.coupler <= longest), 1.0, np.nan) for each in every]

    def joined(field: str, count: int) -> Any:
        parts = [getattr(each, field) * mask for each, mask in zip(every[:count], usable, strict=False)]
        return np.concatenate([np.append(part, gap) for part in parts])

    def curve(name: str, places: Any, style: Any) -> Curve:
        return Curve(name, np.real(places) / units.metres, np.imag(places) / units.metres, style)

    pivots = joined("pivot", 4)
    plan = [
        curve("possible pivots", np.where(np.isnan(pivots), complex(np.nan, np.nan), pivots), "line"),
        curve("rocker's extremes", np.array([arcs[0].near, bar.c, arcs[0].far]), "dashed"),
        curve("the design", np.array([bar.o, bar.a, bar.b, bar.c]), "line+markers"),
    ]
    angles = Curve("", joined("coupler", 2) / units.metres, joined("transmission", 2) / units.radians)
    return [
        Chart("Where the crank's pivot may lie", f"x [{units.length}]", f"y [{units.length}]", plan, True),
        Chart("Least transmission angle there", f"coupler [{units.length}]", f"[{units.angle}]", [angles]),
    ]
