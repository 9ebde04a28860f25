"""The keys of each kind of design specification. `design` says which kind a file is."""

import math
from collections.abc import Mapping
from typing import Annotated, Any, Literal, Self

from pydantic import Field, RootModel, model_validator

from linkwork._formats.mechanism.schema import FileSpec, GeometrySpec, MechanismSpec
from linkwork._formats.quantities.dimensions import ANGLE, PLAIN
from linkwork._formats.quantities.fields import (
    Angle,
    Count,
    Length,
    Name,
    Number,
    Pair,
    Plain,
    Position,
    Refusal,
    Size,
    Spec,
    Text,
    choice,
    counted,
    named,
    quantity,
    read_later,
    shorthand,
)

MOST_STARTS = 200
_MOST_WANDER = 0.25  # more is no dwell, and is likely a percentage without its sign

Arc = Annotated[float, quantity(ANGLE, "positive")]
Weight = Annotated[float, quantity(PLAIN, "not negative")]
Output = Literal["slider", "rocker"]
Direction = Literal["anticlockwise", "clockwise"]
Exit = Literal["forward", "backward"]


def _require_below(angle: float | None, degrees: int, key: str) -> None:
    if angle is not None and angle >= math.radians(degrees):
        mend = "A bare angle is in the file's unit, which is rad unless `units` says deg."
        raise Refusal(f"it must be less than {degrees}°, not {math.degrees(angle):.6g}°", mend, key)


class TimeRatioSpec(FileSpec):
    """A crank-rocker with a quick return."""

    design: Literal["time_ratio"]
    """The kind of design."""
    rocker: Size
    """The rocker's length."""
    extremes: Pair[Angle]
    """The rocker's directions at the ends of its swing, from +x."""
    time_ratio: Plain
    """The slow stroke's time over the quick one's."""
    rocker_pivot: Pair[Length] = Field(default_factory=lambda: [0.0, 0.0])
    """Where the rocker turns. Default: [0, 0]."""
    crank_pivot: Pair[Length] | None = None
    """Where you would like the crank to turn. The nearest place that gives the ratio within the limits is
    taken. Default: the place with the best transmission angle.
    """
    min_transmission_angle: Arc = math.radians(10)
    """How near the coupler and the rocker may come to being in line. Default: 10°."""
    max_coupler: Size | None = None
    """The longest coupler. Default: five times the rocker; no limit if `crank_pivot` is given."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        swing = abs(math.remainder(self.extremes[1] - self.extremes[0], math.tau))
        if self.time_ratio < 1:
            mend = "It is the slow stroke's time over the quick one's; reverse the crank to swap them."
            raise Refusal(f"it must be 1 or more, not {self.time_ratio:g}", mend, "time_ratio")
        if not 1e-6 < swing < math.pi - 1e-6:
            problem = f"a rocker swings more than 0° and less than 180°, not {math.degrees(swing):.6g}°"
            raise Refusal(problem, "Give its two extreme directions from +x.", "extremes")
        if math.pi < abs(self.extremes[1] - self.extremes[0]):
            problem = "the extremes are more than 180° apart, which no crank-rocker can swing"
            mend = "For a swing through +x, write -20 deg for 340 deg. Bare angles are in the file's unit."
            raise Refusal(problem, mend, "extremes")
        _require_below(self.min_transmission_angle, 90, "min_transmission_angle")
        return self


class ThreePositionsSpec(FileSpec):
    """A four-bar whose rocker has three given directions at three directions of its crank."""

    design: Literal["three_positions"]
    """The kind of design."""
    crank_angles: Annotated[list[Angle], counted(3)]
    """The crank's three directions, from +x. With `rocker`, only their differences count."""
    rocker_angles: Annotated[list[Angle], counted(3)]
    """The rocker's three directions, from +x."""
    crank_pivot: Pair[Length] = Field(default_factory=lambda: [0.0, 0.0])
    """Where the crank turns. Default: [0, 0]."""
    rocker_pivot: Pair[Length]
    """Where the rocker turns."""
    rocker: Size | None = None
    """The rocker's length. If it is given, the crank's first direction is found instead. Default: all three
    lengths are found.
    """
    full_turn: bool = True
    """Whether the crank must go all the way round. Default: true."""

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if self.crank_pivot == self.rocker_pivot:
            raise Refusal("the two pivots are in the same place", "Move one of them.", "rocker_pivot")
        first, second, third = self.crank_angles
        gaps = (second - first, third - second, third - first)
        if min(abs(math.remainder(gap, math.tau)) for gap in gaps) < 1e-9:
            raise Refusal("two of the crank's directions are the same", "Give three.", "crank_angles")
        return self


class SearchSpec(FileSpec):
    seed: Annotated[int, quantity(PLAIN, "not negative", whole=True)] = 0
    """The same seed gives the same result. Default: 0."""
    starts: Count = 8
    """How many separate searches are made: from the file's own values, and then from the best of some random
    ones. Default: 8.
    """

    @model_validator(mode="after")
    def _few_starts(self) -> Self:
        if self.starts > MOST_STARTS:
            raise Refusal(f"{self.starts} starts are more than the limit of {MOST_STARTS}", "", "starts")
        return self


class WeightsSpec(Spec):
    """The weights of the five criteria whose sum is made least."""

    wander: Weight = 100.0
    """The weight of the wander over the stroke. Default: 100."""
    size: Weight = 0.02
    """The weight of OB / OA. Default: 0.02."""
    pressure: Weight = 0.1
    """The weight of the largest tangent of the pressure angle. On a rocker that is the worse of the angles at
    A and at the outermost joint. Default: 0.1.
    """
    working_force: Weight = 0.05
    """The weight of the rods' largest force √(R_CB² + R_DE²) under a unit load, in the working stroke and the
    dwell. On a rocker the load acts at the farther of those two points. Default: 0.05.
    """
    return_force: Weight = 0.02
    """The weight of the same force in the return stroke. Default: 0.02."""


class DwellSpec(SearchSpec):
    """A class IV six-bar whose output stands nearly still for a part of each turn."""

    design: Literal["dwell"]
    """The kind of design."""
    dwell: Arc
    """The crank's turn while the output stands nearly still. It starts at the written pose."""
    working_stroke: Arc | None = None
    """The crank's turn from the output's far end to the start of the dwell. Default: any."""
    n: Plain | None = None
    """For a slider, a share from 0.2 to 0.8, instead of `working_stroke`. The working stroke is then 180° − n
    × dwell, or 180° − (1 − n) × dwell if the crank turns clockwise.
    """
    timing_tolerance: Arc = math.radians(1)
    """How far the working stroke may be off. The search aims within half of it. Default: 1°."""
    direction: Annotated[Direction, choice(Direction)] = "anticlockwise"
    """The way that the crank turns. Default: anticlockwise."""
    exit: Annotated[Exit, choice(Exit)] | None = None
    """The way that the output leaves the dwell. Its coordinate rises if that is forward. Default: forward;
    for a rocker, either.
    """
    output: Annotated[Output, choice(Output)] | None = None
    """The kind of output. Default: a rocker if `swing` is given, else a slider."""
    swing: Arc | None = None
    """The rocker's swing."""
    stroke: Size | None = None
    """The slider's stroke, which sets the scale."""
    size: Size | None = None
    """The distance OB, which sets the scale if `stroke` does not. Default: 250 mm."""
    max_wander: Annotated[float, quantity(PLAIN, "positive")] = 0.05
    """How far the output may move in the dwell, as a share of the stroke. Default: 5 %."""
    max_pressure_angle: Arc = math.radians(60)
    """The largest pressure angle. Default: 60°."""
    stack: bool = True
    """Whether the links must stack in planes with no collision. Set it to false for links that you will shape
    yourself. Default: true.
    """
    min_clearance: Size | None = None
    """The least clearance between any two parts of the stack. Default: a tenth of the links' width."""
    geometry: GeometrySpec | None = None
    """The sizes of the solids, as in a mechanism. Default: a width of a fifth of `stroke`, or else a tenth of
    OB.
    """
    weights: WeightsSpec | None = None
    """The weights of the five criteria whose sum is made least."""
    starts: Count = 16
    """How many separate searches are made; up to three times as many if none succeeds. Default: 16."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.output == "rocker" and not self.swing:
            raise Refusal("`swing` is missing", "A rocker needs it.")
        if self.output == "slider" and self.swing:
            raise Refusal("a slider has no swing", "Give its `stroke`, or write output: rocker.", "swing")
        if self.swing and self.stroke:
            raise Refusal("a rocker's stroke is its `swing`", "Set the scale with `size`.", "stroke")
        if self.max_wander > _MOST_WANDER:
            problem = f"a wander of {100 * self.max_wander:g} % of the stroke is no dwell"
            raise Refusal(problem, "Write a percentage with its sign: 1.5 %.", "max_wander")
        limits = {"dwell": 360, "working_stroke": 360, "timing_tolerance": 30, "swing": 180}
        for key, degrees in (limits | {"max_pressure_angle": 90}).items():
            _require_below(getattr(self, key), degrees, key)
        return self.one_of("stroke", "size", required=False).one_of("working_stroke", "n", required=False)

    @model_validator(mode="after")
    def _nothing_unused(self) -> Self:
        if self.swing and self.n is not None:
            raise Refusal("n aims a slide, and a rocker has none", "Give the angle `working_stroke`.", "n")
        if "timing_tolerance" in self.model_fields_set and self.working_stroke is None and self.n is None:
            mend = "Give `working_stroke` or `n`, or remove it."
            raise Refusal("there is no working stroke for it to hold", mend, "timing_tolerance")
        if self.min_clearance and not self.stack:
            raise Refusal("with stack: false, no clearance is kept", "Remove one of them.", "min_clearance")
        return self


_Bounds = dict[Name, Pair[Number] | None]


class FitSpec(SearchSpec):
    """New values for a mechanism's parameters, so that it follows a path or a function."""

    design: Literal["fit"]
    """The kind of design."""
    mechanism: Annotated[Any, read_later(Text | MechanismSpec)]
    """A bundled name, a path relative to this file, or the mechanism itself. It needs one drive for each
    freedom. Its units and parameters hold here too.
    """
    vary: Annotated[_Bounds, shorthand(named, list[Name] | _Bounds)]
    """Up to 40 parameters, each with `[lower, upper]` in the mechanism's units. In a plain list of names,
    each may change by half its value.
    """
    point: Name | None = None
    """The point that is to follow `path`."""
    path: list[Position] | None = None
    """Up to 2,000 places for that point."""
    output: Name | None = None
    """The joint that is to follow `function`. Default: the mechanism's output."""
    function: Annotated[Any, read_later(Text | list[Number])] = None
    """The joint's coordinate at each of `at`; or arithmetic on x, the drive's coordinate."""
    at: Annotated[Any, read_later(list[Number] | dict[Name, list[Number]])] = None
    """The drive's coordinate at each target, or each drive's by name. Default: a path may be passed at any
    time.
    """
    over: Pair[Number] | None = None
    """The drive's first and last coordinate, instead of `at`. Arithmetic is sampled at 61 positions between
    them.
    """
    relative: bool = False
    """Whether any constant may be added to the function. The summary gives it as `offset`. Default: false."""
    file: Text | None = None
    """A CSV table, instead of `path` or `function`. It has the columns x, y and perhaps z, or one named after
    the output, and perhaps one named after each drive. A `trajectory.csv` will do.
    """
    tolerance: Number | None = None
    """The largest error that passes. Default: it is only reported."""
    full_turn: bool | None = None
    """Whether the crank must go all the way round. Default: if it does now."""

    @model_validator(mode="after")
    def _one_target(self) -> Self:
        if self.path is not None and self.point is None:
            raise Refusal("`point` is missing", "Name the point that is to follow the path.")
        if self.relative and self.point:
            raise Refusal("it is for a function, not a path", "Vary the ground's points instead.", "relative")
        self.one_of("path", "function", "file").one_of("at", "over", required=False)
        return self.one_of("point", "output", required=False).one_of("point", "function", required=False)


Specification = TimeRatioSpec | ThreePositionsSpec | DwellSpec | FitSpec
DESIGNS: Mapping[str, type[Specification]] = {
    "time_ratio": TimeRatioSpec,
    "three_positions": ThreePositionsSpec,
    "dwell": DwellSpec,
    "fit": FitSpec,
}


class DesignSpec(RootModel[Specification]):
    """A linkwork design specification: what a mechanism must do."""

    model_config = {"defer_build": True}
