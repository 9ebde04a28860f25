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
    type: Literal["constant_speed"]
    speed: Number
    ramp: Wait = 0.0
    """Seconds to reach the speed."""


class SineSpec(Spec):
    type: Literal["sine"]
    amplitude: Number
    frequency: Annotated[float, quantity(FREQUENCY, "positive")] | None = None
    """In Hz."""
    period: Duration | None = None
    phase: Angle = 0.0
    centre: Number | None = None
    """Default: such that the motion begins where the joint is."""
    center: Number | None = None

    @model_validator(mode="after")
    def _one_of_each(self) -> Self:
        return self.one_of("frequency", "period").one_of("centre", "center", required=False)


class PointToPointSpec(Spec):
    type: Literal["point_to_point"]
    to: Annotated[list[Number], shorthand(listed, Number | list[Number])]
    """One position, or several in turn."""
    duration: Annotated[list[Duration], shorthand(listed, Duration | list[Duration])] | None = None
    """Of each move: one for all, or one for each. Default: the moves fill the study."""
    delay: Wait = 0.0
    """Before the first move."""
    dwell: Wait = 0.0
    """At each position."""


class TableFile(Spec):
    file: Text
    """A CSV file, relative to the study."""


class TableSpec(Spec):
    type: Literal["table"]
    file: Text | None = None
    """A CSV file, relative to the study."""
    column: Name | None = None
    """Default: the one named after the joint, or the only one besides time."""
    times: list[Annotated[float, quantity(TIME)]] | None = None
    positions: list[Number] | None = None

    @model_validator(mode="after")
    def _one_source(self) -> Self:
        return (
            self.one_of("file", "times").one_of("file", "positions").one_of("column", "times", required=False)
        )


class FormulaSpec(Spec):
    type: Literal["formula"]
    position: Number
    """Arithmetic on t, in seconds."""


class HoldSpec(Spec):
    type: Literal["hold", "step"]
    position: Number | None = None
    """Default: where the joint starts."""
    to: Number | None = None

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
