"""Ranking gains: margins first, then the limits, then the objective."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._model.tuning import Measure
from linkwork._tuning.problem import Problem, worst_of
from linkwork._tuning.simulation import Performance

# Scores start here for gains that lack a margin, that stop the run, and that pass a limit.
UNSAFE, STOPPED, PAST_LIMITS = 3e6, 2e6, 1e3
NO_OVERSHOOT = 1e-4  # less counts as none
_FLOOR = 1e-12
_TIE_BREAK = (
    1e-3  # of the objective's weight: keeps every drive tracking well where the objective is indifferent
)
_HARD = 10.0  # if limits conflict, those on effort give way last
_DIGITS = 4


@dataclass(frozen=True, eq=False)
class Trial:
    gains: Gains
    shortfall: float  # of margin, or against chatter; gains with any are not simulated
    performance: Performance | None = None  # the worst over the plants


class Judge:
    """Remembers every trial. `best` has its margins at every pose, if any trial has."""

    def __init__(self, problem: Problem, report: Callable[[int], None] | None = None) -> None:
        """`report` is told how many gains have been simulated."""
        self.problem, self._report = problem, report
        self.limits = dict(problem.limits)
        self.trials: dict[bytes, Trial] = {}
        self.runs = 0
        self._confirmed: set[bytes] = set()

    def scores(self, candidates: Sequence[Gains]) -> Array:
        """Lower is better. Those not met before are simulated as one batch."""
        keys = [_key(gains) for gains in candidates]
        fresh = {key: gains for key, gains in zip(keys, candidates, strict=True) if key not in self.trials}
        self.trials |= {key: Trial(gains, self._shortfall(gains)) for key, gains in fresh.items()}
        safe = [key for key in fresh if self.trials[key].shortfall <= 0]
        for key, row in zip(safe, self.problem.measure([fresh[key] for key in safe]), strict=True):
            self.trials[key] = replace(self.trials[key], performance=worst_of(row))
        self.runs += len(safe)
        if self._report:
            self._report(self.runs)
        self.best()  # so that a pose that was overlooked is watched from now on
        return np.array([self.score(self.trials[key]) for key in keys])

    def best(self) -> Trial:
        while True:
            key, trial = min(self.trials.items(), key=lambda item: self.score(item[1]))
            if trial.shortfall > 0 or key in self._confirmed:
                return trial
            if self.problem.stability.holds_everywhere(trial.gains):
                self._confirmed.add(key)
            else:
                self.trials[key] = Trial(trial.gains, max(self._shortfall(trial.gains), _FLOOR))

    def within_limits(self, trial: Trial) -> bool:
        return self.score(trial) < PAST_LIMITS / 2

    def measured(self) -> dict[Measure, Array]:
        """The error and the efforts of every trial that ran to the end."""
        ran = [trial.performance.measures for trial in self.trials.values() if trial.performance]
        names: tuple[Measure, ...] = ("rms_error", "rms_effort", "peak_effort")
        return {name: np.array([measures[name].max() for measures in ran if measures]) for name in names}

    def score(self, trial: Trial) -> float:
        if trial.performance is None:
            return UNSAFE + trial.shortfall
        if trial.performance.stopped:
            return STOPPED
        merit, *excesses = self.terms(trial.performance).tolist()
        excess = sum(each for each in excesses if each > 0)
        return float(PAST_LIMITS + excess + _TIE_BREAK * merit if excess else merit)

    def probe(self, candidates: Sequence[Gains]) -> list[Performance]:
        """Simulate gains for the sake of a slope, whatever their margins. They are not trials."""
        self.runs += len(candidates)
        return [worst_of(row) for row in self.problem.measure(candidates)]

    def terms(self, performance: Performance) -> Array:
        """The merit, and then by how much each limit is exceeded, all as logarithms."""
        objective = self.problem.tuning.objective
        values = self._values(performance, objective)
        merit = np.log(np.linalg.norm(values) if objective == "rms_effort" else values.max())
        merit += _TIE_BREAK * np.log(performance.drive_errors + _FLOOR).mean()
        excesses = [
            np.log(self._values(performance, name) / np.maximum(limit, _floor(name)) + _FLOOR)
            * (_HARD if name.endswith("effort") else 1.0)
            for name, limit in self.limits.items()
        ]
        return np.concatenate([[merit], *excesses])

    def _values(self, performance: Performance, name: Measure) -> Array:
        values = np.maximum(performance.measures[name], _floor(name))
        # A step that never settles ranks by how far off it stays, so that the search has a way to go.
        never = 1e6 * self.problem.setup.end * (1 + performance.unsettled)
        return np.where(np.isfinite(values), values, never)

    def _shortfall(self, gains: Gains) -> float:
        chatter = self.problem.chatter(gains).max() / self.problem.tuning.chatter
        return float(max(self.problem.stability.shortfall(gains), np.log(chatter + _FLOOR)))


def rounded(gains: Gains) -> Gains:
    """To as many figures as will be written, so that the file holds the very gains that were judged."""
    kp, kd, ki = (
        np.array([float(f"{x:.{_DIGITS}g}") for x in each]) for each in (gains.kp, gains.kd, gains.ki)
    )
    return replace(gains, kp=kp, kd=kd, ki=ki)


def _floor(name: Measure) -> float:
    return NO_OVERSHOOT if name == "overshoot" else _FLOOR


def _key(gains: Gains) -> bytes:
    return np.concatenate([gains.kp, gains.kd, gains.ki]).tobytes()
