"""Running a study in PyBullet, again with a shorter step for as long as that mends a failed check."""

import math
from collections.abc import Callable
from dataclasses import replace

from linkwork._control.setup import Setup
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import Blueprint
from linkwork._engines.bullet.settings import Settings, first_settings
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import Outcome, Progress, complete
from linkwork._model.errors import UnsupportedError
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import RunResult
from linkwork._model.study import ControlFunction
from linkwork._workflows.assessment import DYNAMIC_ERROR, KINEMATIC_ERROR, TRACKING_ERROR, Schedule, assess
from linkwork._workflows.geometric_checks import geometric_errors

Stages = Callable[[str], Progress | None]  # begins a stage of that name

_MOST_REFINEMENTS = 3
_MOST_FACTOR = 8.0
_MOST_ROUNDS = 4e8  # of PyBullet's solver in one refined run: some minutes
_TOO_LIGHT = 1e-14  # [kg m²] of mass × size²: PyBullet fails where a joint feels about 2e-16
_NOTABLE_DRIFT = 2e-3  # of the size
_AIM = 0.5  # of the tolerance
_SPARE_STEPS = 300_000  # that the exact engine may take as a check, beyond a few for each sample


def run_in_pybullet(
    setup: Setup, blueprint: Blueprint, function: ControlFunction | None, stage: Stages
) -> tuple[RunResult, BulletRun]:
    _require_inertia(setup.study.mechanism)
    schedule = Schedule.of(setup)
    reference, notes = _reference(setup, schedule, function, stage)
    unstable = reference is not None and bool(reference.stopped)  # in any engine, at any step
    settings = first_settings(setup, reference.states if reference and not unstable else None)
    hopeless = {TRACKING_ERROR, *(_failed_anyway(setup, reference) if reference else ())}
    last_factor = math.inf
    for refinements in range(_MOST_REFINEMENTS + 1):
        run = BulletRun(setup, blueprint, settings, schedule.times)
        outcome = complete(run, setup, function, stage(f"PyBullet, step {settings.step * 1e3:.3g} ms"))
        outcome = replace(outcome, settings={**outcome.settings, "refinements": refinements})
        result = assess(setup, "pybullet", schedule, outcome, reference)
        run.scene.close()
        factor = _MOST_FACTOR if outcome.stopped else _shortening(result, hopeless)
        finer = settings.refined(setup, min(factor, _MOST_FACTOR))
        if factor <= 1 or unstable:
            break
        if reason := _why_not_refine(setup, result, settings, finer, helped=factor < 0.8 * last_factor):
            notes += (reason,)
            break
        settings, last_factor = finer, math.inf if outcome.stopped and not refinements else factor
    if reference is None and setup.study.tolerances.dynamic_error:
        result = replace(result, failures=(*result.failures, "The dynamic error could not be measured."))
    return replace(result, notes=(*result.notes, *notes, *_drift_notes(result))), run


def _require_inertia(mechanism: Mechanism) -> None:
    """A joint that PyBullet takes for massless never changes its speed, and its loops may still hold."""
    if 0 < max(link.mass or 0.0 for link in mechanism.moving_links) * mechanism.size**2 < _TOO_LIGHT:
        raise UnsupportedError(
            f"the inertias of '{mechanism.name}' are too small for PyBullet to tell from zero",
            "Check its units, or run it with --engine exact.",
        )


def _why_not_refine(
    setup: Setup, result: RunResult, settings: Settings, finer: Settings, helped: bool
) -> str:
    if result.errors[KINEMATIC_ERROR][0] > setup.study.kinematic_tolerance:
        return "The URDF does not match the mechanism even before the first step."
    if setup.study.step:
        return "The study's `step` is too long for this; without it, one is chosen."
    if not helped:
        return (
            "A shorter step did not help. PyBullet's solver is weak near singular poses and between links of "
            "very unequal mass; --engine exact is not."
        )
    rounds = setup.end / finer.step * (finer.iterations if setup.solver.numbering.rows else 1)
    if finer.step >= settings.step or rounds > _MOST_ROUNDS:
        return "A shorter step would take too long. Use --engine exact, or set `step` in the study."
    return ""


def _drift_notes(result: RunResult) -> list[str]:
    mechanism, drift, notes = result.study.mechanism, result.figures["max_dynamic_error"], []
    if drift and drift > _NOTABLE_DRIFT * mechanism.size and not result.study.tolerances.dynamic_error:
        notes.append(
            f"PyBullet's motion strays {result.study.units.show_length(drift, 2)} from the exact engine's. "
            "Set tolerances.dynamic_error to refine its step, or use --engine exact."
        )
    if rough := [name for name, joint in mechanism.joints.items() if joint.freedoms == 3 and joint.friction]:
        notes.append(
            f"Friction at a ball joint ({', '.join(rough)}) acts about three axes separately, and the two "
            "engines choose different axes, so they will not agree closely."
        )
    return notes


def _reference(
    setup: Setup, schedule: Schedule, function: ControlFunction | None, stage: Stages
) -> tuple[Outcome | None, tuple[str, ...]]:
    """The exact engine's run of the same study, or why there is none."""
    if setup.study.collision.contact:
        return None, ("The exact engine has no contact, so there are no joint forces and no dynamic error.",)
    period = setup.control.gains.period
    most_steps = _SPARE_STEPS + 5 * (len(schedule.times) + (int(setup.end / period) if period else 0))
    run = ExactEngine(setup, most_steps=most_steps).start(setup, schedule.times)
    outcome = complete(run, setup, function, stage("Exact engine"))
    if run.steps >= most_steps:
        return None, (f"{outcome.stopped} So there are no joint forces and no dynamic error.",)
    return outcome, (f"In the exact engine: {outcome.stopped}",) if outcome.stopped else ()


def _failed_anyway(setup: Setup, reference: Outcome) -> list[str]:
    errors = geometric_errors(setup.study, reference.trajectory)
    return [name for name, (series, tolerance) in errors.items() if series.max() > tolerance]


def _shortening(result: RunResult, hopeless: set[str]) -> float:
    """By how much the step must shrink: the dynamic error goes as the step, and the others as its square."""
    factors = [
        (check.value / (_AIM * check.tolerance)) ** (1.0 if check.name == DYNAMIC_ERROR else 0.5)
        for check in result.checks
        if check.tolerance and not check.passed and check.name not in hopeless
    ]
    return float(max(factors, default=1.0))
