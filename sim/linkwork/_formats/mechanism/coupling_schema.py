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
    type: Literal["belt", "gear"]
    joints: Pair[Name] | None = None
    ratio: Number | None = None
    """The second joint moves by this times the move of the first."""
    links: Pair[Name] | None = None
    """Instead of `joints`: the two wheels, or a pinion and its rack."""
    teeth: Pair[Annotated[float, quantity(PLAIN, "positive")]] | None = None
    radii: Annotated[list[Size], counted(1, 2), shorthand(listed, Size | list[Size])] | None = None
    """Of the pitch circles; a rack has none."""
    carrier: Name | None = None
    """The link in which both axes are fixed, if several are possible."""
    internal: bool = False
    """Whether the larger gear is a ring."""
    pressure_angle: Annotated[float, quantity(ANGLE, "not negative")] | None = None
    """Default: 20°."""
    tension: Annotated[float, quantity(FORCE, "not negative")] | None = None
    """Of each span of a belt at rest. Default: the least that keeps it taut."""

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
    type: Literal["linear"]
    joints: dict[Name, Number]
    """The sum of each coefficient times its joint's move is 0."""


class CurveSpec(Spec):
    """A table: two lists, or two columns of a CSV file."""

    x: list[Number] | None = None
    y: list[Number] | None = None
    file: Text | None = None
    """Relative to this file. Its first column is x."""
    column: Name | None = None
    """Default: the only other one."""
    repeats: bool = False
    """Whether it begins again after its last row."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        return self.one_of("file", "x").one_of("file", "y").one_of("column", "x", required=False)


class SiSpec(Spec):
    si: Text
    """Arithmetic in which x and the result are SI, whatever the file's units."""


class FunctionSpec(Spec):
    type: Literal["function"]
    joints: Pair[Name]
    move: Annotated[Any, read_later(Number | SiSpec | CurveSpec)]
    """The second joint's move: arithmetic on the first one's move x, or a table."""


class SegmentSpec(Spec):
    rise: Number | None = None
    """The follower's move; negative for a return."""
    over: _Arc | None = None
    """The cam's turn meanwhile."""
    law: Annotated[Shape, choice(Shape)] = "cycloidal"
    dwell: _Arc | None = None
    """Instead of the others: the cam's turn while the follower stands."""

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        return self.one_of("rise", "dwell").one_of("over", "dwell").one_of("law", "dwell", required=False)


class CircleSpec(Spec):
    centre: Spot
    radius: Size


class ProfileSpec(Spec):
    profile: list[Spot]


class CamSpec(Spec):
    type: Literal["cam"]
    joints: Pair[Name]
    """The cam's pin, and the follower's slide or pivot."""
    follower: Annotated[Follower, choice(Follower)] | None = None
    """Default: a roller if it has a radius, else flat."""
    roller_radius: Size | None = None
    at: Name | None = None
    """The roller's centre, or a point of the flat face. Default: the point of the follower's slide."""
    groove: bool = False
    """Whether the follower is held on both sides, so that it cannot lift off."""
    motion: list[SegmentSpec] | None = None
    """Rises, returns and dwells in turn. What is left of the turn is a dwell."""
    move: Annotated[Any, read_later(Number | SiSpec | CurveSpec)] = None
    """Instead: arithmetic on the cam's turn x, or a table."""
    profile: Annotated[Any, read_later(CircleSpec | list[Spot])] = None
    """Instead: a circle, or points round the cam's edge, as drawn."""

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
