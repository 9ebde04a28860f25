"""Measuring batches of gains on the exact engine."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._control.gains import Gains
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.exact.run import ExactRun
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, rms
from linkwork._model.tuning import Measure
from linkwork._planning.setup import Setup
from linkwork._tuning.steps import BAND, overshoot, settling_time

# On each step. Samples cut the steps so short that the looser one already gives errors to five figures.
_SAMPLED_TOLERANCE, _CONTINUOUS_TOLERANCE = 1e-6, 1e-8
_FEWEST_PROBES, _MOST_PROBES = 500, 20_000
_EARLY_PROBES, _PROBES_OF_A_STEP = 40, 300
_LEAST_STEP = 1e-6  # [rad or m]
_SPARE_STEPS = 20_000


@dataclass(frozen=True, eq=False)
class Performance:
    """What one set of gains does on one plant. Efforts have an entry for each drive, the rest have one."""

    measures: dict[Measure, Array]
    drive_errors: Array  # the RMS error of each
    unsettled: float = 0.0  # by how many bands the study's step is still missed at the end
    stopped: str = ""


class Simulator:
    """Runs one plant through the study."""

    def __init__(self, setup: Setup) -> None:
        assert setup.command
        self.setup, self._point = setup, setup.study.target.point if setup.study.target else None
        command, period = setup.command, setup.control.gains.period
        goal = command.goal(np.zeros(1))[0][0]
        if self._point:
            here = setup.solver.observe(_still(setup), [self._point]).points[0, 0, 0]
            self._offset: Array = goal[:3] - here
        else:
            self._offset = goal - setup.solver.positions(command.drives, setup.q)
        self.stepped = bool(np.abs(self._offset).max() > _LEAST_STEP)  # it starts away from its target
        self.times = _probes(setup, self.stepped)
        self._drive_targets, self._goal = command.drive_path(self.times)[0], command.goal(self.times)[0]
        most_steps = _SPARE_STEPS + 10 * (len(self.times) + (int(setup.end / period) if period else 0))
        tolerance = _SAMPLED_TOLERANCE if period else _CONTINUOUS_TOLERANCE
        self._engine = ExactEngine(setup, tolerance, most_steps=most_steps)

    def measure(self, candidates: Sequence[Gains]) -> list[Performance]:
        runs = self._engine.batch([self.setup.with_gains(gains) for gains in candidates], self.times)
        return [self._performance(run) for run in runs]

    def _performance(self, run: ExactRun) -> Performance:
        if run.stopped:
            return Performance({}, np.zeros(0), stopped=run.stopped)
        t, of_drives = self.times, self._drive_targets - run.drive_positions()
        errors = sizes = of_drives
        if self._point:
            errors = (
                self._goal[:, :3] - self.setup.solver.observe(run.states(), [self._point]).points[:, 0, 0]
            )
            sizes = np.linalg.norm(errors, axis=1, keepdims=True)
        measures: dict[Measure, Array] = {
            "rms_error": np.array([rms(t, sizes)]),
            "peak_error": np.abs(sizes).max(keepdims=True)[0],
            "rms_effort": np.array([rms(t, effort) for effort in run.efforts().T]),
            "peak_effort": run.peak_effort,
        }
        unsettled = 0.0
        if self.stepped:
            left, size = self._shares_left(errors)
            measures["overshoot"] = np.array([overshoot(left)])
            measures["settling_time"] = np.array([settling_time(t, size)])
            unsettled = float(size[t >= 0.8 * t[-1]].max() / BAND)
        return Performance(measures, np.array([rms(t, error) for error in of_drives.T]), unsettled)

    def _shares_left(self, errors: Array) -> tuple[Array, Array]:
        """Of each step: along it, and in any direction."""
        if self._point:
            step = np.linalg.norm(self._offset)
            return errors @ self._offset[:, None] / step**2, np.linalg.norm(
                errors, axis=1, keepdims=True
            ) / step
        stepping = np.abs(self._offset) > _LEAST_STEP
        left = errors[:, stepping] / self._offset[stepping]
        return left, np.abs(left)


def _still(setup: Setup) -> States:
    return States.of(setup.q[None], speeds=len(setup.v))


def _probes(setup: Setup, stepped: bool) -> Array:
    """Even, and denser at the start. They fall on samples where they can, so that they add no steps."""
    assert setup.command
    count = int(np.clip(len(setup.command.survey), _FEWEST_PROBES, _MOST_PROBES))
    early = np.geomspace(1e-4, 1.0, _PROBES_OF_A_STEP if stepped else _EARLY_PROBES)
    t, period = np.append(np.linspace(0.0, 1.0, count + 1), early) * setup.end, setup.control.gains.period
    if 0 < period <= setup.end / count:
        t = np.minimum(np.round(t / period) * period, setup.end)
    t = np.unique(np.append(t, setup.end))
    return np.asarray(t[np.append(True, np.diff(t) > 1e-9 * setup.end)])
