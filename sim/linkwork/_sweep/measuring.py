"""Running one case, and its row. Only workers import this."""

import math

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.errors import LinkworkError
from linkwork._model.mechanism import output_of
from linkwork._model.results import RunResult
from linkwork._model.study import Study
from linkwork._planning.command import Command
from linkwork._report.viewer.animation import interesting_points
from linkwork._sweep.case import Case
from linkwork._sweep.rows import refusal
from linkwork._sweep.statuses import FAILED, OK, Row
from linkwork._workflows.loading import complete_study
from linkwork._workflows.run import run

_FIGURES = (
    "rms_tracking_error",
    "max_tracking_error",
    "peak_effort",
    "max_loop_gap",
    "max_kinematic_error",
    "max_dynamic_error",
    "max_axis_miss",
    "horizon",
)


def row_of(case: Case) -> Row:
    """A run that stops early has no figures: those of a part would pass for the whole's."""
    try:
        result = run(complete_study(case.study), engine=case.engine)
    except LinkworkError as error:
        return refusal(error)
    reasons = [*result.failures]
    reasons += [
        f"The {check.name} is {check.value:.3g}, above its tolerance of {check.tolerance:.3g} (SI)."
        for check in result.checks
        if not check.passed
    ]
    reasons += [f"The {check.name} is measured {check.scope}." for check in result.checks if check.scope]
    row: Row = {"status": OK if result.ok else FAILED, "reason": " ".join([*reasons, *result.warnings])}
    if len(result.trajectory.t) < len(result.study.times):
        return row
    figures = _figures(result) | _extents(result) | _deviations(result.study, case.nominal)
    return row | {name: float(value) for name, value in figures.items() if math.isfinite(value)}


def _figures(result: RunResult) -> dict[str, float]:
    own = result.figures
    names = _FIGURES if result.study.commanded else _FIGURES[3:]
    figures = {name: own[name] for name in names if isinstance(own.get(name), float)}
    for drive, each in own["drives"].items() if result.study.commanded else ():
        figures |= {f"{drive}.{name}": value for name, value in each.items()}
    if forces := own.get("forces"):
        figures["peak_joint_force"] = max(
            (each["peak"] for each in forces["joint_force"].values()), default=0.0
        )
        figures["peak_shaking_force"] = forces["shaking_force"]["peak"]
    return figures


def _points(study: Study) -> list[str]:
    return [study.target.point] if study.target else interesting_points(study.mechanism)


def _extents(result: RunResult) -> dict[str, float]:
    mechanism, trajectory = result.study.mechanism, result.trajectory
    output = output_of(mechanism)
    figures = {f"{output}.stroke": float(np.ptp(trajectory.q[output]))} if output else {}
    for point in _points(result.study):
        for axis, values in zip(
            "xy" if mechanism.planar else "xyz", trajectory.position[point].T, strict=False
        ):
            figures |= {f"{point}.{axis}_min": values.min(), f"{point}.{axis}_max": values.max()}
    return figures


def _deviations(study: Study, nominal: Study | None) -> dict[str, float]:
    """How far the tolerances alone move each point, with the drives where the nominal design has them."""
    if nominal is None or not study.commanded:
        return {}
    try:
        intended, actual = Command(complete_study(nominal)), Command(study)
    except LinkworkError:
        return {}
    t, points = intended.survey_times, _points(study)
    drives = intended.solver.independent(intended.drives)
    path: Array = intended.solver.positions(drives, intended.survey.q)
    reached = actual.solver.follow(drives, path, start=actual.first_pose)
    if len(reached) < len(t):
        return {}
    here, there = (
        command.solver.observe(states, points).points[:, :, 0]
        for command, states in ((actual, reached), (intended, intended.survey))
    )
    farthest = np.linalg.norm(here - there, axis=2).max(axis=0)
    return {f"{point}.deviation": distance for point, distance in zip(points, farthest, strict=True)}
