"""The keys of a study's `tuning` section. The docstrings of the fields are what editors show."""

from typing import Annotated, Any

from linkwork._formats.quantities.dimensions import PLAIN
from linkwork._formats.quantities.fields import Count, Name, Number, Pair, Spec, choice, quantity, read_later
from linkwork._model.tuning import Measure

Effort = Annotated[Any, read_later(Number | dict[Name, Number])]
Spread = Annotated[Any, read_later(Number | Pair[Number])]


class TuningLimitsSpec(Spec):
    """What the tuned gains must keep to. Any but the margins and `chatter` may be `before`, which means no
    more than with the study's own gains.
    """

    rms_error: Number | None = None
    """The most RMS tracking error, of the drives or of the target's point."""
    peak_error: Number | None = None
    """The most tracking error at any instant. Default: the study's `tolerances.tracking_error`."""
    settling_time: Number | None = None
    """The longest time to settle within 2 % of a step."""
    overshoot: Number | None = None
    """The most overshoot, as a share of the step, such as 10 %."""
    rms_effort: Effort = None
    """The most RMS effort: one for all drives, or one for each by name."""
    peak_effort: Effort = None
    """The most effort at any instant: one for all drives, or one for each by name."""
    gain_margin: Number | None = None
    """The least gain margin, as a factor or in dB. Default: 2."""
    phase_margin: Number | None = None
    """The least phase margin. Default: 30 deg."""
    chatter: Number | None = None
    """The share of `max_effort` that one count of an encoder may ask for. Default: 20 %."""


class RobustSpec(Spec):
    """Ranges of the model over which the gains must keep the limits."""

    mass: Spread = None
    """The range of all links' mass and inertia: a share either way, such as 20 %, or the lowest and highest
    factor.
    """
    friction: Spread = None
    """The range of all joints' `damping` and `friction`, written in the same way."""
    payload: Annotated[Any, read_later(Pair[Number] | dict[Name, Pair[Number]])] = None
    """The least and most mass by point, in place of the study's payload there. The point may be left out if
    the study has one payload, or a target.
    """


class TuningSpec(Spec):
    """What `linkwork tune` is to find."""

    objective: Annotated[Measure, choice(Measure)] = "rms_error"
    """The measure that is made as small as the limits allow. Default: rms_error."""
    limits: TuningLimitsSpec | None = None
    """What the gains must keep to."""
    robust: RobustSpec | None = None
    """Ranges of mass, friction and payload over which they must do so."""
    runs: Count | None = None
    """How many sets of gains to simulate, at most. Default: 400, and 40 for each further drive of a joint
    controller.
    """
    seed: Annotated[int, quantity(PLAIN, "not negative", whole=True)] = 0
    """The same seed gives the same gains. Default: 0."""


class RangeSpec(Spec):
    ends: Pair[Number]
