"""The keys of each type of coupling. Moves are read later: their unit depends on the joint."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from linkwork._formats.quantities.dimensions import ANGLE, FORCE, PLAIN
from linkwork._formats.quantities.fields import (
    Name,
    Number,
    Pair,
    Refusal,
    Size,
    Spec,
    Spot,
    Text,
    choice,
    counted,
    listed,
    quantity,
    read_later,
    shorthand,
    tagged,
)

Shape = Literal["harmonic", "cycloidal", "polynomial", "polynomial_4567"]
Follower = Literal["flat", "roller"]
_Arc = Annotated[float, quantity(ANGLE, "positive")]


class TransmissionSpec(Spec):
    """A fixed ratio between two joints, or two wheels."""

    type: Literal["belt", "gear"]
    """The kind of coupling."""
    joints: Pair[Name] | None = None
    """The two joints that `ratio` ties."""
    ratio: Number | None = None
    """The second joint moves by this times the move of the first. From a turn to a slide, write `10 mm/rev`;
    a bare ratio is in m/rad.
    """
    links: Pair[Name] | None = None
    """The two wheels, or a pinion and its rack, instead of `joints`."""
    teeth: Pair[Annotated[float, quantity(PLAIN, "positive")]] | None = None
    """The numbers of teeth of both wheels."""
    radii: Annotated[list[Size], counted(1, 2), shorthand(listed, Size | list[Size])] | None = None
    """The pitch radii, instead of `teeth`. With a rack, give only the pinion's."""
    carrier: Name | None = None
    """The link that holds both axes. Default: the only one that can."""
    internal: bool = False
    """Whether the larger gear is a ring. Default: false."""
    pressure_angle: Annotated[float, quantity(ANGLE, "not negative")] | None = None
    """The pressure angle of gears. Default: 20°."""
    tension: Annotated[float, quantity(FORCE, "not negative")] | None = None
    """The tension in each span of a belt at rest. Default: the least that keeps it taut."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        given = self.one_of("joints", "links").model_fields_set
        foreign = {"tension"} if self.type == "gear" else {"pressure_angle", "internal"}
        for key in sorted(given & foreign):
            raise Refusal(f"a {self.type} has no `{key}`", "Remove it.", key)
        for key in (
            sorted(given & {"teeth", "radii", "carrier", "internal", "tension"}) if self.joints else ()
        ):
            raise Refusal(f"`{key}` needs the wheels' `links`", "Name those, instead of `joints`.", key)
        if self.joints:
            return self.one_of("ratio")
        return self.one_of("links", "ratio").one_of("teeth", "radii")


class LinearSpec(Spec):
    """A linear relation between any number of joints, as in a differential or a CoreXY stage."""

    type: Literal["linear"]
    """The kind of coupling."""
    joints: dict[Name, Number]
    """A coefficient for each joint. The sum of each coefficient times its joint's move is 0."""


class CurveSpec(Spec):
    """A table: two lists, or two columns of a CSV file."""

    x: list[Number] | None = None
    """The argument at each row."""
    y: list[Number] | None = None
    """The value at each row."""
    file: Text | None = None
    """A CSV file, relative to this file, instead of `x` and `y`. Its first column is x."""
    column: Name | None = None
    """The file's column of values. Default: the only other one."""
    repeats: bool = False
    """Whether the table begins again after its last row. Default: false."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        return self.one_of("file", "x").one_of("file", "y").one_of("column", "x", required=False)


class SiSpec(Spec):
    """A coupling's `move`, written in SI."""

    si: Text
    """Arithmetic in which x and the result are SI, whatever the file's units."""


class FunctionSpec(Spec):
    """One joint follows any function of another."""

    type: Literal["function"]
    """The kind of coupling."""
    joints: Pair[Name]
    """The joint that leads, and the one that follows."""
    move: Annotated[Any, read_later(Number | SiSpec | CurveSpec)]
    """The second joint's move: arithmetic on the first one's move x, or a table."""


class SegmentSpec(Spec):
    """One rise, return or dwell of a cam's `motion`."""

    rise: Number | None = None
    """The follower's move, which is negative for a return."""
    over: _Arc | None = None
    """The cam's turn during that move."""
    law: Annotated[Shape, choice(Shape)] = "cycloidal"
    """The motion law; `polynomial` is the 3-4-5 one. Default: cycloidal."""
    dwell: _Arc | None = None
    """The cam's turn while the follower stands, instead of the other keys."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        return self.one_of("rise", "dwell").one_of("over", "dwell").one_of("law", "dwell", required=False)


class CircleSpec(Spec):
    """The `profile` of an eccentric cam."""

    centre: Spot
    """A point, or coordinates."""
    radius: Size
    """The radius of the cam's edge."""


class ProfileSpec(Spec):
    profile: list[Spot]


class CamSpec(Spec):
    """A disc cam and its follower. Give one of `motion`, `move` and `profile`."""

    type: Literal["cam"]
    """The kind of coupling."""
    joints: Pair[Name]
    """The cam's pin, and the follower's slide or pivot on the same link."""
    follower: Annotated[Follower, choice(Follower)] | None = None
    """The kind of follower. Default: a roller if it has a radius, else flat."""
    roller_radius: Size | None = None
    """The radius of the follower's roller."""
    at: Name | None = None
    """The roller's centre, or a point of the flat face. Where it is drawn sets the cam's size. Default: the
    point of the follower's slide.
    """
    groove: bool = False
    """Whether the follower is held on both sides, so that it cannot lift off. Default: false."""
    motion: list[SegmentSpec] | None = None
    """Rises, returns and dwells in turn. What is left of the turn is a dwell."""
    move: Annotated[Any, read_later(Number | SiSpec | CurveSpec)] = None
    """The follower's move: arithmetic on the cam's turn x, or a table."""
    profile: Annotated[Any, read_later(CircleSpec | list[Spot])] = None
    """The cam's edge as drawn: a circle, or a list of points. The follower must be drawn on it."""

    @model_validator(mode="after")
    def _one_law(self) -> Self:
        if self.follower == "roller" and not self.roller_radius:
            raise Refusal("`roller_radius` is missing", "Add it.")
        if self.follower == "flat" and self.roller_radius:
            raise Refusal("a flat follower has no `roller_radius`", "Remove one of them.", "roller_radius")
        return self.one_of("motion", "move", "profile")


CouplingSpec = TransmissionSpec | LinearSpec | FunctionSpec | CamSpec

_TYPES = ("belt", "gear", "linear", "function", "cam")
CouplingField = Annotated[
    CouplingSpec,
    Field(discriminator="type"),
    shorthand(lambda content: tagged(content, _TYPES, "coupling"), CouplingSpec),
]
