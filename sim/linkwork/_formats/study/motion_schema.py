"""The keys of each type of motion. Positions are read later: their unit depends on the joint."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from linkwork._formats.quantities.dimensions import FREQUENCY, TIME
from linkwork._formats.quantities.fields import (
    Angle,
    Duration,
    Name,
    Number,
    Spec,
    Text,
    Wait,
    listed,
    quantity,
    shorthand,
    tagged,
)

_TYPES = ("constant_speed", "sine", "point_to_point", "table", "formula", "hold", "step")


class ConstantSpeedSpec(Spec):
    """The drive moves steadily."""

    type: Literal["constant_speed"]
    """The kind of motion."""
    speed: Number
    """The speed. A bare one is in rad/s or m/s."""
    ramp: Wait = 0.0
    """The seconds that it takes to reach the speed. Default: 0."""


class SineSpec(Spec):
    """The drive swings about a centre."""

    type: Literal["sine"]
    """The kind of motion."""
    amplitude: Number
    """The largest distance from the centre."""
    frequency: Annotated[float, quantity(FREQUENCY, "positive")] | None = None
    """The frequency in Hz."""
    period: Duration | None = None
    """The seconds of one swing, instead of `frequency`."""
    phase: Angle = 0.0
    """The sine's angle at t = 0. Default: 0."""
    centre: Number | None = None
    """The middle position. Default: such that the motion begins where the joint is."""
    center: Number | None = None
    """Another spelling of `centre`."""

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        return self.one_of("frequency", "period").one_of("centre", "center", required=False)


class PointToPointSpec(Spec):
    """The drive moves from rest to rest, along quintic polynomials."""

    type: Literal["point_to_point"]
    """The kind of motion."""
    to: Annotated[list[Number], shorthand(listed, Number | list[Number])]
    """One position, or several in turn."""
    duration: Annotated[list[Duration], shorthand(listed, Duration | list[Duration])] | None = None
    """The seconds of each move: one number for all, or one for each. Default: the moves fill the study."""
    delay: Wait = 0.0
    """The seconds before the first move. Default: 0."""
    dwell: Wait = 0.0
    """The seconds of rest at each position. Default: 0."""


class TableFile(Spec):
    """A target's `position` from a file."""

    file: Text
    """A CSV file, relative to the study."""


class TableSpec(Spec):
    """The drive follows a cubic spline through a table. The end values hold outside it."""

    type: Literal["table"]
    """The kind of motion."""
    file: Text | None = None
    """A CSV file, relative to the study."""
    column: Name | None = None
    """The file's column of positions. Default: the one named after the joint, or the only one besides
    time."""
    times: list[Annotated[float, quantity(TIME)]] | None = None
    """The times of the rows, instead of `file`."""
    positions: list[Number] | None = None
    """The position at each of those times."""

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        return (
            self.one_of("file", "times").one_of("file", "positions").one_of("column", "times", required=False)
        )


class FormulaSpec(Spec):
    """The drive follows a formula, with exact derivatives. The text alone will do: `O: 30 * sin(10 * t)`."""

    type: Literal["formula"]
    """The kind of motion."""
    position: Number
    """Arithmetic on t, in seconds."""


class HoldSpec(Spec):
    """The drive is told one position from t = 0 on. It starts from the drawing, or from `initial`."""

    type: Literal["hold", "step"]
    """The kind of motion."""
    position: Number | None = None
    """The position. Default: for a `hold`, where the joint starts."""
    to: Number | None = None
    """Another name for `position`."""

    @model_validator(mode="after")
    def _one_position(self) -> Self:
        return self.one_of("to", "position", required=self.type == "step")


MotionSpec = ConstantSpeedSpec | SineSpec | PointToPointSpec | TableSpec | FormulaSpec | HoldSpec


def _typed(content: Any) -> Any:
    if content == "hold":
        return {"type": "hold"}
    if not isinstance(content, dict):
        return {"type": "formula", "position": content}
    return tagged(content, _TYPES, "motion")


MotionField = Annotated[MotionSpec, Field(discriminator="type"), shorthand(_typed, Number | MotionSpec)]


def _typed_or_free(content: Any) -> Any:
    return None if isinstance(content, str) and content.strip().casefold() == "free" else _typed(content)


# Of a target: None stands for `free`.
CoordinateField = Annotated[
    Annotated[MotionSpec, Field(discriminator="type")] | None, shorthand(_typed_or_free, Number | MotionSpec)
]
