"""What the two engines have in common."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from linkwork._control.controller import SampledControl
from linkwork._geometry.collision.bodies import Pair
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, BoolArray
from linkwork._model.mechanism import Joint
from linkwork._model.study import ControlFunction
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup

Progress = Callable[[float], None]  # takes the share that is done

_REPORTS = 100
_FINEST_REPLAY = 5e-5  # [s]; efforts that change more often are averaged


@dataclass(frozen=True, eq=False)
class EffortHistory:
    """Every effort that the drives gave. Before the first, they gave none."""

    start: float  # [s]
    period: float  # for which each row was held [s]
    efforts: Array  # (n, drives)

    def between(self, begin: float, end: float) -> tuple[Array, Array]:
        """Times (n + 1,), and the efforts (n, drives) from each to the next."""
        interval = self.period * math.ceil(_FINEST_REPLAY / self.period - 1e-9)
        first, last = ((t - self.start) / interval for t in (begin, end))
        intervals = np.arange(
            math.floor(first + 1e-9), max(math.ceil(last), math.floor(first + 1e-9) + 1) + 1
        )
        each = round(interval / self.period)
        rows = intervals[:-1, None] * each + np.arange(each)
        given = self.efforts[np.clip(rows, 0, len(self.efforts) - 1)] * (rows >= 0)[:, :, None]
        return self.start + intervals * interval, given.mean(axis=1)


@dataclass(frozen=True, eq=False)
class Touch:
    """All the contact between two parts. Rows are for the step in which each time lies."""

    wrenches: tuple[Array, Array]  # (n, 6) on each part: a moment about the world's origin, and a force
    normal_force: Array  # (n,)
    place: Array  # (n, 3): the centre of pressure
    normal: Array  # (n, 3) into the first part
    spans: list[list[float]]  # each start and end, to the step [s]
    deepest: float  # penetration [m]


@dataclass(frozen=True, eq=False)
class ContactSteps:
    """Single steps of a run: some that are spread over it, and then those of its impacts."""

    states: States  # at the start of each, with the mean acceleration over it
    efforts: Array  # (n, drives)
    touches: Mapping[Pair, Touch]
    impacts: int


@dataclass(frozen=True, eq=False)
class Contacts:
    first: float  # when parts first push on each other; infinite if they never do [s]
    t: Array
    touches: Mapping[Pair, Touch]  # of the pairs that ever push
    steps: ContactSteps
    overlaps: Mapping[Pair, float]  # how deep parts are in each other at the start [m]

    @property
    def pushing(self) -> dict[Pair, BoolArray]:
        return {pair: touch.normal_force > 0 for pair, touch in self.touches.items()}

    def pairs_at(self, t: float) -> list[tuple[str, str]]:
        """The parts that push at about this time; a contact may come and go from one step to the next."""
        near = np.abs(self.t - t) <= 0.01 * self.t[-1]
        return [(pair.a.name, pair.b.name) for pair, rows in self.pushing.items() if rows[near].any()]


@dataclass(frozen=True, eq=False)
class Outcome:
    """One row for each time that was asked for and reached."""

    trajectory: Trajectory  # the engine's own state, with efforts
    states: States  # the same in the solver's coordinates; loops are only as closed as the engine has them
    cuts: Sequence[Joint]  # that the engine holds by constraints, so that they may come apart
    work: Array  # done by the drives so far [J]
    peak_effort: Array  # (drives,) at any instant
    settings: Mapping[str, Any]
    stopped: str = ""  # when and why it did not reach the end
    lost: Array | None = None  # so far, to dampers, friction and stops [J]; None if the engine cannot tell
    resistance: Array | None = None  # (n, speeds): what friction and stops put on each coordinate
    efforts: EffortHistory | None = None  # of an engine whose run the exact one may have to follow
    contacts: Contacts | None = None  # if parts can push on each other

    @property
    def touched(self) -> bool:
        """Whether parts did, in a run that has not diverged."""
        return bool(self.contacts and self.contacts.touches and not self.stopped)


class Run(Protocol):
    """A simulation under way. It keeps rows at the times that it was made with."""

    control: SampledControl | None

    @property
    def stopped(self) -> str: ...

    def advance(self, until: float) -> None:
        """Go to `until`, where the controller has yet to take its sample; infinity ends the run."""

    def sense(self) -> None:
        """Write the true positions and speeds into `control`."""

    def now(self) -> Trajectory:
        """The present state, as one row."""

    def outcome(self) -> Outcome: ...


def complete(
    run: Run, setup: Setup, function: ControlFunction | None = None, progress: Progress | None = None
) -> Outcome:
    """Run to the end, asking `function` for the efforts at each sample if there is one."""
    period = setup.control.gains.period
    if function:
        stops = np.arange(int(setup.end / period + 1e-9) + 1) * period
    else:
        stops = np.linspace(0.0, setup.end, _REPORTS if progress else 0, endpoint=False)
    for t in stops.tolist():
        run.advance(t)
        if run.stopped:
            break
        if function and run.control:
            run.sense()
            run.control.ask(function(run.control.drive_state()), t)
        if progress:
            progress(t / (setup.end or 1.0))
    run.advance(np.inf)
    return run.outcome()


def diverged(t: float, why: str) -> str:
    return f"The run diverged at t = {t:.4g} s: {why}. The results up to there are kept."
