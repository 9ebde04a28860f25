"""What `tune` is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import radians
from typing import Literal

from linkwork._model.arrays import Array

Measure = Literal["rms_error", "peak_error", "settling_time", "overshoot", "rms_effort", "peak_effort"]
# One number; one for each of some drives, if it is an effort; or what the study's own gains give.
Bound = float | Mapping[str, float] | Literal["before"]
Range = tuple[float, float]


@dataclass(frozen=True)
class Robustness:
    """How the real mechanism may differ from the model that the controller has."""

    mass: Range | None = None  # factors on every link's mass and inertia
    friction: Range | None = None  # factors on every joint's damping and Coulomb friction
    payload: Mapping[str, Range] = field(default_factory=dict)  # by point [kg]


@dataclass(frozen=True)
class Tuning:
    objective: Measure = "rms_error"
    limits: Mapping[Measure, Bound] = field(default_factory=dict)
    gain_margin: float = 2.0  # the factor by which all gains may rise or fall together
    phase_margin: float = radians(30)
    chatter: float = 0.2  # of max_effort: the most that one count of an encoder may ask for
    robust: Robustness = field(default_factory=Robustness)
    runs: int | None = None  # gains to simulate, at most; None: by the number of drives
    seed: int = 0


@dataclass(frozen=True)
class Standing:
    """How the tuned gains stand against one limit. Values are SI."""

    name: str  # the key that sets it
    value: float
    bound: float
    state: Literal["met", "binds", "not met"]
    drive: str | None = None


@dataclass(frozen=True, eq=False)
class Behaviour:
    """What one set of gains does, by the model."""

    gain_margin: Array  # at each pose, the least over the plants; 1 where the loop is unstable
    phase_margin: Array
    # By a name for the case: times, and the share of a small step that has been made.
    steps: Mapping[str, tuple[Array, Array]]
    plants: Mapping[
        str, Mapping[str, float | None]
    ]  # by name: the measures in the exact engine, and the margins


@dataclass(frozen=True, eq=False)
class Findings:
    """All that the search learnt."""

    objective: Measure
    standings: tuple[Standing, ...]
    before: Behaviour
    after: Behaviour
    positions: Mapping[str, Array]  # of each drive, at the poses of the margins
    trials: Mapping[Measure, Array]  # of all simulated gains that have their margins
    stepped: bool  # the study is itself a step, and overshoot and settling time are its own
