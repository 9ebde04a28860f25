"""The verdict on a run: its checks, figures and notes."""

from dataclasses import dataclass, replace
from typing import Literal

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

KINEMATIC_ERROR, DYNAMIC_ERROR, TRACKING_ERROR = "kinematic error", "dynamic error", "tracking error"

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


def assess(
    setup: Setup, engine: str, schedule: Schedule, outcome: Outcome, reference: Outcome | None = None
) -> RunResult:
    """`reference` is the exact engine's run of the same study, if the outcome is another engine's."""
    study, t = setup.study, outcome.trajectory.t
    trajectory = setup.command.with_targets(outcome.trajectory) if setup.command else outcome.trajectory
    exact = cross_check.exact_states(setup, outcome)
    geometric = geometric_errors(study, trajectory)
    errors: dict[str, tuple[Array, float | None]] = {
        "loop gap": (outcome.gap, study.loop_gap_tolerance),
        KINEMATIC_ERROR: (cross_check.kinematic_error(setup, outcome, exact), study.kinematic_tolerance),
        **geometric,
    }
    unexplained = {engine: cross_check.energy_error(setup, outcome, exact)}
    if reference:
        apart = cross_check.distance(trajectory, reference.trajectory)
        errors[DYNAMIC_ERROR] = (apart, study.tolerances.dynamic_error)
        unexplained["exact"] = cross_check.energy_error(setup, reference, reference.states)
    balance = {name: float(np.abs(series).max()) for name, series in unexplained.items()}
    checks = {name: worst(name, t, *error) for name, error in errors.items()}
    tracking = cross_check.tracking_errors(trajectory)
    written, shown = (rows[rows < len(t)] for rows in (schedule.written, schedule.shown))
    shown = np.arange(len(t)) if len(shown) < _FEWEST_SHOWN else shown
    whole = {name: series for name, (series, _) in errors.items() if len(series) == len(t)}
    loads = _forces(setup, reference or outcome, len(t), written)
    closeup = Closeup(
        rows_of(trajectory, shown),
        loads if np.array_equal(shown, written) else _forces(setup, reference or outcome, len(t), shown),
        {name: series[shown] for name, series in whole.items()},
        _energies(setup, exact[shown], outcome.work[shown]),
        {name: series[shown[shown < len(series)]] for name, series in unexplained.items()},
    )
    limit_notes = _limit_notes(setup, trajectory)
    impacts = outcome.lost is None and bool(limit_notes or study.collision.contact)
    return RunResult(
        study=study,
        engine=engine,
        trajectory=rows_of(trajectory, written),
        errors={name: series[written] for name, series in whole.items()},
        forces=loads,
        _closeup=closeup,
        figures={
            "name": study.name,
            "engine": engine,
            "mobility": setup.solver.mobility,
            "max_loop_gap": checks["loop gap"].value,
            "max_kinematic_error": checks[KINEMATIC_ERROR].value,
            "max_dynamic_error": checks[DYNAMIC_ERROR].value if reference else None,
            **geometric_figures(study, geometric),
            "rms_tracking_error": cross_check.rms(t, tracking),
            "max_tracking_error": float(np.abs(tracking).max(initial=0.0)),
            "peak_effort": float(outcome.peak_effort.max(initial=0.0)),
            "drives": _drive_figures(setup, trajectory, outcome.peak_effort),
            "energy_error": balance,
            "controller": setup.control.gains.figures(setup.dynamics.drives),
            "settings": dict(outcome.settings),
            **({"forces": force_figures(closeup.forces)} if closeup.forces else {}),
        },
        checks=(
            *checks.values(),
            *_tracking_check(setup, t, tracking),
            Check(
                "energy error", balance[engine], quantity="energy", detail="with what impacts took" * impacts
            ),
        ),
        failures=(*(setup.command.failures if setup.command else ()), *filter(None, [outcome.stopped])),
        notes=(*notes_of(study), *setup.notes, *limit_notes, *force_notes(loads)),
    )


def _tracking_check(setup: Setup, t: Array, tracking: Array) -> tuple[Check, ...]:
    if not setup.command:
        return ()
    study, worst_drive = setup.study, setup.command.drives[np.abs(tracking).max(axis=0).argmax()]
    quantity: Literal["length", "angle"] = (
        "length" if study.target or study.mechanism.joints[worst_drive].slides else "angle"
    )
    check = worst(TRACKING_ERROR, t, np.abs(tracking).max(axis=1), study.tolerances.tracking_error)
    return (replace(check, quantity=quantity),)


def _drive_figures(setup: Setup, trajectory: Trajectory, peaks: Array) -> dict[str, dict[str, float]]:
    figures, t = {}, trajectory.t
    for drive, peak in zip(setup.dynamics.drives, peaks.tolist(), strict=True):
        figures[drive] = {"peak_effort": peak, "rms_effort": cross_check.rms(t, trajectory.effort[drive])}
        if drive in trajectory.target:
            error = trajectory.target[drive] - trajectory.q[drive]
            figures[drive]["rms_tracking_error"] = cross_check.rms(t, error)
    return figures


def _energies(setup: Setup, states: States, work: Array) -> dict[str, Array]:
    kinetic, potential = setup.dynamics.terms(States.of(states.q, states.v)).energy[:, :2].T
    return {"kinetic": kinetic, "potential": potential - potential[:1], "drives' work": work}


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
