"""The keys of a study's `sweep` section. The docstrings of the fields are what editors show."""

from typing import TYPE_CHECKING, Annotated, Any, Literal, Self

from pydantic import Field, create_model, model_validator

from linkwork._formats.quantities.dimensions import PLAIN
from linkwork._formats.quantities.fields import (
    Count,
    Name,
    Number,
    Refusal,
    Spec,
    choice,
    quantity,
    read_later,
)

Engine = Literal["pybullet", "exact"]


class _Variation(Spec):
    to: Number | None = None
    """The last value of a range."""
    steps: Count | None = None
    """How many values a grid takes. Default: the sweep's `steps` for a range, and 3 for a tolerance."""
    log: bool = False
    """Whether a range's values are evenly spaced in their logarithm. Default: false."""
    tolerance: Number | None = None
    """So much either way of the study's own value, or so many per cent of it."""
    sigma: Number | None = None
    """The standard deviation of a normal distribution round the study's own value."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        self.one_of("from", "tolerance", "sigma").one_of("to", "tolerance", "sigma")
        if self.log and self.to is None:
            raise Refusal("only a range can be logarithmic", "Give `from` and `to`, or remove it.", "log")
        return self.one_of("sigma", "steps", required=False)


if TYPE_CHECKING:
    VariationSpec = _Variation
else:  # `from` cannot be the name of an attribute
    _FIRST = (Number | None, Field(None, description="The first value of a range."))
    _PURPOSE = "The long form of a range, a tolerance or a normal distribution."
    VariationSpec = create_model("VariationSpec", __base__=_Variation, __doc__=_PURPOSE, **{"from": _FIRST})


class SweepSpec(Spec):
    """The cases that `linkwork sweep` runs."""

    vary: dict[Name, Annotated[Any, read_later(list[Any] | Number | VariationSpec)]] = Field(
        default_factory=dict
    )
    """The values for each parameter or dotted path: a list, a range such as 30..40, or a tolerance such as
    ±0.1. `--vary` adds to these, or replaces one.
    """
    steps: Count = 5
    """How many values a grid takes from a range. Default: 5."""
    samples: Count | None = None
    """How many random cases to run. Default: the whole grid."""
    seed: Annotated[int, quantity(PLAIN, "not negative", whole=True)] = 0
    """The same seed gives the same cases. Default: 0."""
    engine: Annotated[Engine, choice(Engine)] = "pybullet"
    """What simulates the cases. Default: pybullet."""
