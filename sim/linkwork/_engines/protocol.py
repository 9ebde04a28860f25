"""What the two engines have in common."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from linkwork._control.controller import ask, drive_state
from linkwork._control.kernels.law import Law
from linkwork._control.setup import Setup
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.study import ControlFunction
from linkwork._model.trajectory import Trajectory

Progress = Callable[[float], None]  # takes the share that is done

_REPORTS = 100


@dataclass(frozen=True, eq=False)
class Outcome:
    """One row for each time that was asked for and reached."""

    trajectory: Trajectory  # the engine's own state, with efforts
    states: States  # the same in the solver's coordinates; loops are only as closed as the engine has them
    gap: Array  # the widest at any cut joint [m]
    work: Array  # done by the drives so far [J]
    peak_effort: Array  # (drives,) at any instant
    settings: Mapping[str, Any]
    stopped: str = ""  # when and why it did not reach the end
    lost: Array | None = None  # so far, to dampers, friction and stops [J]; None if the engine cannot tell
    resistance: Array | None = None  # (n, nodes): what friction and stops put on each node


class Run(Protocol):
    """A simulation under way. It keeps rows at the times that it was made with."""

    law: Law

    @property
    def stopped(self) -> str: ...

    def advance(self, until: float) -> None:
        """Go to `until`, where the controller has yet to take its sample; infinity takes every row."""

    def sense(self) -> None:
        """Write the true positions and speeds into the law's servos."""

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
        if function:
            run.sense()
            ask(run.law, function(drive_state(run.law)), t)
        if progress:
            progress(t / (setup.end or 1.0))
    run.advance(np.inf)
    return run.outcome()


def diverged(t: float, why: str) -> str:
    return f"The run diverged at t = {t:.4g} s: {why}. The results up to there are kept."
