"""The keys of a study's `tuning` section. The docstrings of the fields are what editors show."""

from typing import Annotated, Any

from linkwork._formats.quantities.dimensions import PLAIN
from linkwork._formats.quantities.fields import Count, Name, Number, Pair, Spec, choice, quantity, read_later
from linkwork._model.tuning import Measure

Effort = Annotated[Any, read_later(Number | dict[Name, Number])]
Spread = Annotated[Any, read_later(Number | Pair[Number])]


class TuningLimitsSpec(Spec):
    """The first six may also be `before`: no more than with the study's own gains."""

    rms_error: Number | None = None
    peak_error: Number | None = None
    """Default: the study's tolerances.tracking_error."""
    settling_time: Number | None = None
    """To within 2 % of a step."""
    overshoot: Number | None = None
    """A share of the step, such as 10 %."""
    rms_effort: Effort = None
    """One for all drives, or by name."""
    peak_effort: Effort = None
    """One for all drives, or by name."""
    gain_margin: Number | None = None
    """The least, as a factor or in dB. Default: 2."""
    phase_margin: Number | None = None
    """The least. Default: 30 deg."""
    chatter: Number | None = None
    """The share of max_effort that one count of an encoder may ask for. Default: 20 %."""


class RobustSpec(Spec):
    mass: Spread = None
    """Of all links: a share either way, such as 20 %, or the lowest and highest factor."""
    friction: Spread = None
    """Of all joints' damping and friction, in the same way."""
    payload: Annotated[Any, read_later(Pair[Number] | dict[Name, Pair[Number]])] = None
    """The least and most mass, by point. Without a point: at the study's one payload, or its target."""


class TuningSpec(Spec):
    objective: Annotated[Measure, choice(Measure)] = "rms_error"
    """What is made as small as the limits allow."""
    limits: TuningLimitsSpec | None = None
    robust: RobustSpec | None = None
    """Ranges over which the gains must do."""
    runs: Count | None = None
    """How many sets of gains to simulate, at most."""
    seed: Annotated[int, quantity(PLAIN, "not negative", whole=True)] = 0
    """The same seed gives the same result."""


class RangeSpec(Spec):
    ends: Pair[Number]
