"""The verdict on a run: its checks, figures, warnings and notes."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from linkwork._dynamics.reactions import forces
from linkwork._engines.protocol import Outcome
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.results import Check, Closeup, Forces, RunResult
from linkwork._model.study import notes_of
from linkwork._model.trajectory import Trajectory, rows_of
from linkwork._planning.setup import Setup
from linkwork._verification import remarks
from linkwork._verification.contacts import (
    contact_figures,
    contact_forces,
    false_contacts,
    overlaps_at_the_start,
    penetration,
    slight_overlaps,
    untouched,
)
from linkwork._verification.drives import job_not_done
from linkwork._verification.dynamic_error import DynamicError, ExactMotion, dynamic_error, in_windows
from linkwork._verification.elements import cam_figures, element_warnings
from linkwork._verification.energy import energy_error, unbalanced
from linkwork._verification.figures import force_figures, force_notes, worst
from linkwork._verification.force_balance import force_balance, forces_with_contact
from linkwork._verification.geometric_checks import geometric_errors, geometric_figures
from linkwork._verification.kinematic_error import kinematic_error
from linkwork._verification.loop_gap import loop_gap
from linkwork._verification.reference import Reference
from linkwork._verification.schedule import Schedule
from linkwork._verification.singular_poses import change_point_remarks
from linkwork._verification.tracking import drive_figures, orientation_checks, tracking_check
from linkwork._verification.unused_keys import Use, unused_keys
from linkwork._verification.whole_links import WholeLinks

LOOP_GAP, KINEMATIC_ERROR = "loop gap", "kinematic error"
DYNAMIC_ERROR, TRACKING_ERROR = "dynamic error", "tracking error"


@dataclass(frozen=True, eq=False)
class _Measured:
    """A run's errors at each time of its schedule that it reached."""

    engine: str
    outcome: Outcome
    trajectory: Trajectory  # with the targets
    closed: States  # by exact kinematics
    errors: dict[str, tuple[Array, float | None]]  # by check, each with its tolerance [m]
    geometric_figures: dict[str, float]
    energy_error: dict[str, Array]  # by engine [J]
    dynamic: DynamicError | None  # None for the exact engine's own run
    horizon: float | None

    def errors_at(self, rows: IntArray) -> dict[str, Array]:
        """Without the dynamic error if it does not reach to the end."""
        count = len(self.trajectory.t)
        return {name: series[rows] for name, (series, _) in self.errors.items() if len(series) == count}


def assess(
    setup: Setup, engine: str, schedule: Schedule, outcome: Outcome, reference: Reference | None = None
) -> RunResult:
    """`reference` is the exact engine's run of the study; a run that the user steps has none."""
    measured = _measure(setup, engine, schedule, outcome, reference)
    written, shown = schedule.reached(len(outcome.trajectory.t))
    loads = _forces(setup, measured, written)
    shown_loads = loads if np.array_equal(shown, written) else _forces(setup, measured, shown)
    result = RunResult(
        study=setup.study,
        engine=engine,
        trajectory=rows_of(measured.trajectory, written),
        errors=measured.errors_at(written),
        forces=loads,
        _closeup=_closeup(setup, measured, shown, shown_loads),
        figures=_figures(setup, measured, shown_loads),
        checks=_checks(setup, measured),
    )
    return _with_remarks(result, setup, measured)


def _measure(
    setup: Setup, engine: str, schedule: Schedule, outcome: Outcome, reference: Reference | None
) -> _Measured:
    study, mechanism = setup.study, setup.study.mechanism
    trajectory = setup.command.with_targets(outcome.trajectory) if setup.command else outcome.trajectory
    links = reference.links if reference else WholeLinks(setup.dynamics)
    kinematic, closed = kinematic_error(setup, outcome, links)
    geometric = geometric_errors(study, trajectory)
    errors: dict[str, tuple[Array, float | None]] = {
        LOOP_GAP: (loop_gap(mechanism, trajectory, outcome.cuts, links.reach), study.loop_gap_tolerance),
        KINEMATIC_ERROR: (kinematic, study.kinematic_tolerance),
        **geometric,
    }
    energy, dynamic = {engine: energy_error(setup.dynamics, outcome, closed)}, None
    if engine == "exact":
        horizon = reference.horizon if reference and setup.has_loose_freedoms else None
    else:
        dynamic = (
            dynamic_error(outcome, reference) if reference else in_windows(setup, schedule, links, outcome)
        )
        horizon = dynamic.horizon
        if len(dynamic.error) > 1:
            errors[DYNAMIC_ERROR] = (dynamic.error, study.dynamic_tolerance)
        if reference and not outcome.contacts:
            energy["exact"] = energy_error(setup.dynamics, reference.outcome, reference.outcome.states)
    figures = geometric_figures(study, geometric)
    return _Measured(engine, outcome, trajectory, closed, errors, figures, energy, dynamic, horizon)


def _checks(setup: Setup, measured: _Measured) -> tuple[Check, ...]:
    t, energy = measured.trajectory.t, float(np.abs(measured.energy_error[measured.engine]).max())
    outcome = measured.outcome
    struck = setup.study.collision.contact or remarks.limits_met(setup.study, measured.trajectory)
    scopes = {DYNAMIC_ERROR: remarks.scope_of(measured.dynamic, t)} if measured.dynamic else {}
    impacts = bool(struck) and measured.outcome.lost is None
    return (
        *(
            replace(worst(name, t, *error), scope=scopes.get(name, ""))
            for name, error in measured.errors.items()
        ),
        *(
            [force_balance(setup.dynamics, outcome), penetration(outcome.contacts)]
            if outcome.contacts and outcome.touched
            else []
        ),
        *([tracking_check(TRACKING_ERROR, setup, measured.trajectory)] if setup.command else []),
        *orientation_checks(measured.trajectory),
        Check("energy error", energy, quantity="energy", detail="with what impacts took" * impacts),
    )


def _with_remarks(result: RunResult, setup: Setup, measured: _Measured) -> RunResult:
    study, outcome, trajectory = setup.study, measured.outcome, measured.trajectory
    stalls, strays = job_not_done(setup, outcome, trajectory)
    near_misses, crossings = change_point_remarks(setup.solver, measured.closed, trajectory.t)
    unmeasured, unverified = remarks.what_was_not_compared(study, outcome, measured.dynamic)
    assert result._closeup
    elements = element_warnings(study, result._closeup.trajectory, result._closeup.forces)
    uses: list[Use] = ["exact" if measured.engine == "exact" else "pybullet"]
    uses += ["loop"] if setup.control.gains.type == "python" else []
    breakdowns = (*(setup.command.failures if setup.command else ()), *filter(None, [outcome.stopped]))
    if measured.engine == "exact":
        breakdowns += tuple(unbalanced(setup.dynamics, outcome, measured.energy_error["exact"]))
    return replace(
        result,
        failures=(*overlaps_at_the_start(study, outcome), *breakdowns, *stalls, *unmeasured),
        warnings=(
            *slight_overlaps(study, outcome),
            *strays,
            *false_contacts(study, outcome),
            *untouched(study, outcome),
            *near_misses,
            *elements,
        ),
        notes=(
            *remarks.chaos(measured.horizon, measured.dynamic),
            *unverified,
            *notes_of(study),
            *setup.notes,
            *remarks.limits_met(study, trajectory),
            *crossings,
            *force_notes(study.mechanism, result.forces),
            *unused_keys(study, *uses),
        ),
    )


def _figures(setup: Setup, measured: _Measured, loads: Forces | None) -> dict[str, Any]:
    largest = {name: float(series.max(initial=0.0)) for name, (series, _) in measured.errors.items()}
    outcome, energy = measured.outcome, measured.energy_error
    return {
        "name": setup.study.name,
        "engine": measured.engine,
        "mobility": setup.solver.mobility,
        "max_loop_gap": largest[LOOP_GAP],
        "max_kinematic_error": largest[KINEMATIC_ERROR],
        "max_dynamic_error": largest.get(DYNAMIC_ERROR),
        "max_path_difference": measured.dynamic and measured.dynamic.apart,
        "whole_path_until": measured.dynamic and measured.dynamic.whole_until,
        "horizon": measured.horizon,
        **measured.geometric_figures,
        **cam_figures(setup.study.mechanism),
        **contact_figures(setup.study, outcome),
        **drive_figures(
            measured.trajectory, dict(zip(setup.dynamics.drives, outcome.peak_effort, strict=True))
        ),
        "energy_error": {name: float(np.abs(rows).max()) for name, rows in energy.items()},
        "controller": setup.control.gains.figures(setup.dynamics.drives),
        "settings": dict(outcome.settings),
        **({"forces": force_figures(loads)} if loads else {}),
    }


def _closeup(setup: Setup, measured: _Measured, rows: IntArray, loads: Forces | None) -> Closeup:
    states, work = measured.closed[rows], measured.outcome.work[rows]
    kinetic, potential, _ = setup.dynamics.energy(states)
    return Closeup(
        rows_of(measured.trajectory, rows),
        loads,
        measured.errors_at(rows),
        {"kinetic": kinetic, "potential": potential - potential[:1], "drives' work": work},
        {name: series[rows[rows < len(series)]] for name, series in measured.energy_error.items()},
        measured.horizon,
    )


def _forces(setup: Setup, measured: _Measured, rows: IntArray) -> Forces | None:
    """The exact engine's, or with contact those that PyBullet's motion takes: its own are not sound."""
    if (outcome := measured.outcome).touched:
        found = forces_with_contact(setup.dynamics, outcome, measured.closed, rows)
        return replace(found, contacts=contact_forces(setup.study, outcome, rows))
    exact = measured.dynamic.exact if measured.dynamic else ExactMotion.of(measured.outcome)
    if len(exact.states) < len(measured.trajectory.t):
        return None
    return forces(setup.dynamics, exact.states[rows], exact.efforts[rows], exact.resistance[rows])
