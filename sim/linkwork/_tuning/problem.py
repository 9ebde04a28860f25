"""A tuning problem: the plants, the limits, and what any gains do on them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._model.tuning import Bound, Measure, Tuning
from linkwork._planning.setup import Setup
from linkwork._tuning.margins import Stability
from linkwork._tuning.plants import plants_of, poses_of
from linkwork._tuning.simulation import Performance, Simulator
from linkwork._tuning.steps import overshoot, settling_time, small_steps

OF_STEPS: tuple[Measure, ...] = ("settling_time", "overshoot")
_HEADROOM = 2.0  # times the effort that the motion itself takes


class Problem:
    """`limits` are those written and those that follow from the study, as arrays like the measures'."""

    def __init__(self, setup: Setup, tuning: Tuning, reference: Gains) -> None:
        """`reference` are the gains that `before` stands for."""
        self.setup, self.tuning = setup, tuning
        self.drives = setup.study.mechanism.drives
        self.poses = poses_of(setup)
        self.plants = plants_of(setup, self.poses, tuning.robust)
        self.resolution = np.array([drive.encoder_resolution for drive in self.drives.values()])
        self.max_effort = np.array([drive.max_effort for drive in self.drives.values()])
        self.stability = self._stability(setup.control.gains)
        self.simulators = [Simulator(plant.setup) for plant in self.plants]
        self.stepped = self.simulators[0].stepped
        self.notes: list[str] = []
        self.as_before: set[Measure] = set()  # the limits that are what the reference gives
        self.limits = self._limits(reference)

    def measure(self, candidates: Sequence[Gains], steps: bool = False) -> list[list[Performance]]:
        """For each candidate, on each plant. Small steps are taken if they count, or with `steps`."""
        rows = [
            list(row) for row in zip(*(each.measure(candidates) for each in self.simulators), strict=True)
        ]
        wanted = steps or any(name in OF_STEPS for name in (self.tuning.objective, *self.tuning.limits))
        if self.stepped or not wanted:
            return rows
        return [self._with_small_steps(gains, row) for gains, row in zip(candidates, rows, strict=True)]

    def stability_of(self, gains: Gains) -> Stability:
        """The gains that a study came with may have another rate."""
        return self.stability if gains.rate == self.setup.control.gains.rate else self._stability(gains)

    def _stability(self, gains: Gains) -> Stability:
        return Stability(gains, [plant.load for plant in self.plants], self.resolution > 0, self.tuning)

    def chatter(self, gains: Gains) -> Array:
        """For each drive: the share of its max_effort that one count of its encoder asks for."""
        assert self.setup.load
        inertia = self.setup.load.inertia.max(axis=0) if gains.type == "task_pd" else 1.0
        shares: Array = (
            self.resolution * (gains.kp + gains.kd * self.stability.rate) * inertia / self.max_effort
        )
        return shares

    def _with_small_steps(self, gains: Gains, row: list[Performance]) -> list[Performance]:
        stability = self.stability_of(gains)
        poses = stability.watched
        t, left = small_steps(stability.loop.at(poses), stability.response[poses], gains)
        stepped = []
        for plant, performance in enumerate(row):
            own = left[:, poses // len(stability.rows) == plant].reshape(len(t), -1)
            figures: dict[Measure, Array] = {
                "settling_time": np.array([settling_time(t, np.abs(own))]),
                "overshoot": np.array([overshoot(own)]),
            }
            stepped.append(replace(performance, measures=performance.measures | figures))
        return stepped

    def _limits(self, reference: Gains) -> dict[Measure, Array]:
        assert self.setup.load
        bounds, objective = dict(self.tuning.limits), self.tuning.objective
        if tolerance := self.setup.study.tolerances.tracking_error:
            bounds.setdefault("peak_error", tolerance)
        if objective.endswith("effort") and not bounds.keys() & {"rms_error", "peak_error", "settling_time"}:
            bounds["rms_error"] = "before"
            self.notes.append(
                "The least effort is none at all, so the RMS error is kept to what it was before."
            )
        unbounded = not reference.period and np.isinf(self.max_effort).all()
        unbounded &= not any(name.endswith("effort") for name in (objective, *bounds))
        before = (
            worst_of(self.measure([reference])[0]).measures
            if unbounded or "before" in bounds.values()
            else {}
        )
        limits = {name: self._bound(bound, before.get(name)) for name, bound in bounds.items()}
        if unbounded:
            needed = _HEADROOM * np.abs(self.setup.load.effort).max()
            limits["peak_effort"] = np.maximum(self._bound("before", before.get("peak_effort")), needed)
            self.notes.append(
                "No rate and no max_effort bound the gains, so the peak effort is kept to what it was "
                "before, or to twice what the motion takes if that is more."
            )
        self.as_before = {
            name
            for name in limits.keys() & before.keys()
            if np.array_equal(limits[name], [before[name].max()])
        }
        return limits

    def _bound(self, bound: Bound, before: Array | None) -> Array:
        if isinstance(bound, Mapping):
            return np.array([bound.get(name, np.inf) for name in self.drives])
        if isinstance(bound, str):
            return np.array([np.inf if before is None else before.max()])
        return np.array([bound])


def worst_of(row: Sequence[Performance]) -> Performance:
    """Each measure at its worst over the plants."""
    if stopped := next((each.stopped for each in row if each.stopped), ""):
        return Performance({}, np.zeros(0), stopped=stopped)
    return Performance(
        {name: np.max([each.measures[name] for each in row], axis=0) for name in row[0].measures},
        np.max([each.drive_errors for each in row], axis=0),
        max(each.unsettled for each in row),
    )
