"""The verdict on a run: its checks, figures and notes."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from linkwork._control.setup import Setup
from linkwork._dynamics.reactions import forces
from linkwork._engines import cross_check
from linkwork._engines.protocol import Outcome
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.results import Check, Closeup, Forces, RunResult
from linkwork._model.trajectory import Trajectory, rows_of
from linkwork._workflows.figures import force_figures, force_notes, worst
from linkwork._workflows.geometric_checks import geometric_errors, geometric_figures
from linkwork._workflows.loading import notes_of
from linkwork._workflows.tracking import drive_figures, tracking_check

LOOP_GAP, KINEMATIC_ERROR = "loop gap", "kinematic error"
DYNAMIC_ERROR, TRACKING_ERROR = "dynamic error", "tracking error"

_FEWEST_PROBES, _MOST_PROBES, _PROBES_PER_SECOND = 1500, 20_000, 100
_PROBES_PER_SAMPLE = 5  # with more, the samples alone are too few to show the motion
_FEWEST_SHOWN = 100  # of a run that stopped early
_MANY_LINKS = 40  # beyond which forces cost too much to find at more rows than are written
_EARLY = np.geomspace(1e-5, 1e-2, 60)  # shares of the run: a start from rest can be over between two probes


@dataclass(frozen=True, eq=False)
class Schedule:
    """Errors are measured at more times than are written, so that they do not depend on `sample`."""

    times: Array
    written: IntArray  # rows of `times`
    shown: IntArray  # evenly spaced rows for the report and for peak forces: the written ones, if enough

    @classmethod
    def of(cls, setup: Setup) -> "Schedule":
        samples = setup.study.times[setup.study.times <= setup.end]
        wanted = max(setup.end * _PROBES_PER_SECOND, 3 * len(setup.command.survey) if setup.command else 0)
        count = int(np.clip(wanted, _FEWEST_PROBES, _MOST_PROBES))
        probes = np.append(np.linspace(0.0, setup.end, count + 1), _EARLY * setup.end)
        nearest = np.interp(probes, samples, np.arange(len(samples))).round().astype(int)
        times = np.union1d(samples, probes[np.abs(samples[nearest] - probes) > 1e-6 * setup.end])
        written = np.searchsorted(times, samples)
        if len(samples) * _PROBES_PER_SAMPLE >= count or len(setup.study.mechanism.links) > _MANY_LINKS:
            return cls(times, written, written)
        even = np.interp(np.linspace(0.0, setup.end, count // 2 + 1), times, np.arange(len(times)))
        return cls(times, written, even.round().astype(int))

    def reached(self, count: int) -> tuple[IntArray, IntArray]:
        """The rows to write and to show, of a run that has only the first `count`."""
        written, shown = (rows[rows < count] for rows in (self.written, self.shown))
        return written, np.arange(count) if len(shown) < _FEWEST_SHOWN else shown


@dataclass(frozen=True, eq=False)
class _Measured:
    """A run's errors at each time of its schedule that it reached."""

    trajectory: Trajectory  # with the targets
    exact: States
    errors: dict[str, tuple[Array, float | None]]  # by check, each with its tolerance [m]
    geometric_figures: dict[str, float]
    energy_error: dict[str, Array]  # by engine [J]

    def errors_at(self, rows: IntArray) -> dict[str, Array]:
        """Without the dynamic error if the exact engine stopped sooner."""
        count = len(self.trajectory.t)
        return {name: series[rows] for name, (series, _) in self.errors.items() if len(series) == count}


def assess(
    setup: Setup, engine: str, schedule: Schedule, outcome: Outcome, reference: Outcome | None = None
) -> RunResult:
    """`reference` is the exact engine's run of the same study, if the outcome is another engine's."""
    measured = _measure(setup, engine, outcome, reference)
    trajectory, count = measured.trajectory, len(outcome.trajectory.t)
    written, shown = schedule.reached(count)
    loads = _forces(setup, reference or outcome, count, written)
    same = np.array_equal(shown, written)
    shown_loads = loads if same else _forces(setup, reference or outcome, count, shown)
    limit_notes = _limit_notes(setup, trajectory)
    impacts = outcome.lost is None and bool(limit_notes or setup.study.collision.contact)
    return RunResult(
        study=setup.study,
        engine=engine,
        trajectory=rows_of(trajectory, written),
        errors=measured.errors_at(written),
        forces=loads,
        _closeup=_closeup(setup, outcome, measured, shown, shown_loads),
        figures=_figures(setup, engine, outcome, measured, shown_loads),
        checks=_checks(setup, engine, measured, impacts),
        failures=(*(setup.command.failures if setup.command else ()), *filter(None, [outcome.stopped])),
        notes=(*notes_of(setup.study), *setup.notes, *limit_notes, *force_notes(loads)),
    )


def _measure(setup: Setup, engine: str, outcome: Outcome, reference: Outcome | None) -> _Measured:
    study = setup.study
    trajectory = setup.command.with_targets(outcome.trajectory) if setup.command else outcome.trajectory
    exact = cross_check.exact_states(setup, outcome)
    geometric = geometric_errors(study, trajectory)
    errors: dict[str, tuple[Array, float | None]] = {
        LOOP_GAP: (outcome.gap, study.loop_gap_tolerance),
        KINEMATIC_ERROR: (cross_check.kinematic_error(setup, outcome, exact), study.kinematic_tolerance),
        **geometric,
    }
    energy_error = {engine: cross_check.energy_error(setup, outcome, exact)}
    if reference:
        apart = cross_check.distance(trajectory, reference.trajectory)
        errors[DYNAMIC_ERROR] = (apart, study.tolerances.dynamic_error)
        energy_error["exact"] = cross_check.energy_error(setup, reference, reference.states)
    return _Measured(trajectory, exact, errors, geometric_figures(study, geometric), energy_error)


def _checks(setup: Setup, engine: str, measured: _Measured, impacts: bool) -> tuple[Check, ...]:
    t, energy = measured.trajectory.t, float(np.abs(measured.energy_error[engine]).max())
    return (
        *(worst(name, t, *error) for name, error in measured.errors.items()),
        *([tracking_check(TRACKING_ERROR, setup, measured.trajectory)] if setup.command else []),
        Check("energy error", energy, quantity="energy", detail="with what impacts took" * impacts),
    )


def _figures(
    setup: Setup, engine: str, outcome: Outcome, measured: _Measured, loads: Forces | None
) -> dict[str, Any]:
    largest = {name: float(series.max(initial=0.0)) for name, (series, _) in measured.errors.items()}
    return {
        "name": setup.study.name,
        "engine": engine,
        "mobility": setup.solver.mobility,
        "max_loop_gap": largest[LOOP_GAP],
        "max_kinematic_error": largest[KINEMATIC_ERROR],
        "max_dynamic_error": largest.get(DYNAMIC_ERROR),
        **measured.geometric_figures,
        **drive_figures(
            measured.trajectory, dict(zip(setup.dynamics.drives, outcome.peak_effort, strict=True))
        ),
        "energy_error": {name: float(np.abs(rows).max()) for name, rows in measured.energy_error.items()},
        "controller": setup.control.gains.figures(setup.dynamics.drives),
        "settings": dict(outcome.settings),
        **({"forces": force_figures(loads)} if loads else {}),
    }


def _closeup(
    setup: Setup, outcome: Outcome, measured: _Measured, rows: IntArray, loads: Forces | None
) -> Closeup:
    states = measured.exact[rows]
    kinetic, potential = setup.dynamics.terms(States.of(states.q, states.v)).energy[:, :2].T
    return Closeup(
        rows_of(measured.trajectory, rows),
        loads,
        measured.errors_at(rows),
        {"kinetic": kinetic, "potential": potential - potential[:1], "drives' work": outcome.work[rows]},
        {name: series[rows[rows < len(series)]] for name, series in measured.energy_error.items()},
    )


def _forces(setup: Setup, exact: Outcome, rows: int, written: IntArray) -> Forces | None:
    """Only the exact engine's run has them: PyBullet's reactions cannot be trusted."""
    if exact.resistance is None or len(exact.states) < rows:
        return None
    efforts = (
        np.array([series[written] for series in exact.trajectory.effort.values()]).reshape(-1, len(written)).T
    )
    return forces(setup.dynamics, exact.states[written], efforts, exact.resistance[written])


def _limit_notes(setup: Setup, trajectory: Trajectory) -> list[str]:
    notes, units = [], setup.study.units
    for name, joint in setup.study.mechanism.joints.items():
        if joint.limits:
            past = np.maximum(joint.limits[0] - trajectory.q[name], trajectory.q[name] - joint.limits[1])
            touching = past > -1e-9
            if touching[1:].any():
                beyond = (
                    f", and passes it by {units.show_coordinate(past.max(), joint.slides)}"
                    if past.max() > 1e-6
                    else ""
                )
                notes.append(
                    f"Joint {name} meets its limit at t = {trajectory.t[touching.argmax()]:.3g} s{beyond}."
                )
    return notes
