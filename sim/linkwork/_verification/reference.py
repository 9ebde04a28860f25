"""The exact engine's run of a study, which PyBullet's is compared with."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property

import numpy as np

from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import Outcome, Progress, complete
from linkwork._model.study import ControlFunction
from linkwork._planning.setup import Setup
from linkwork._verification import sensitivity
from linkwork._verification.schedule import Schedule
from linkwork._verification.whole_links import WholeLinks

StageReporter = Callable[[str], Progress | None]  # begins a stage of that name

_SPARE_STEPS = 300_000  # that the exact engine may take as a check, beyond a few for each sample


class Reference:
    def __init__(
        self, setup: Setup, function: ControlFunction | None, stage: StageReporter, bounded: bool
    ) -> None:
        """If `bounded`, it gives up on a stiff problem rather than keep another engine's run waiting."""
        self.setup, self._function, self._stage = setup, function, stage
        self.schedule, self.links = Schedule.of(setup), WholeLinks(setup.dynamics)
        self._engine = checking_engine(setup, self.schedule) if bounded else ExactEngine(setup)
        self.outcome = self._run(setup, "Exact engine")
        self.gave_up = self.outcome.settings["steps"] >= self._engine.most_steps

    @cached_property
    def horizon(self) -> float | None:
        """Up to when the path of a chaotic motion means anything [s]; None if it is not chaotic."""
        if self.outcome.stopped:
            return None
        other = self._run(sensitivity.disturbed(self.setup), "Exact engine, from a disturbed start")
        grown = sensitivity.growth(self.setup, self.links, self.outcome, other)
        horizon = sensitivity.horizon(self.setup.solver, self.outcome, grown)
        return horizon if horizon is not None and self.repeatable else None

    @cached_property
    def repeatable(self) -> bool:
        """A Python controller may keep its memory from run to run, or draw random numbers."""
        if self._function is None:
            return True
        again = self._run(self.setup, "Exact engine, again")
        return np.array_equal(again.states.q, self.outcome.states.q)

    def _run(self, setup: Setup, stage: str) -> Outcome:
        run = self._engine.start(setup, self.schedule.times)
        return complete(run, setup, self._function, self._stage(stage))


def checking_engine(setup: Setup, schedule: Schedule, general: bool = False) -> ExactEngine:
    """It leaves contact out, and takes no more steps than a check is worth."""
    study, period = setup.study, setup.control.gains.period
    most_steps = _SPARE_STEPS + 5 * (len(schedule.times) + (int(setup.end / period) if period else 0))
    contactless = replace(study, collision=replace(study.collision, contact=False))
    return ExactEngine(replace(setup, study=contactless), general=general, most_steps=most_steps)
