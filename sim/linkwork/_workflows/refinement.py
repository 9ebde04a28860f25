"""Running a study in PyBullet, again with a shorter step for as long as that mends a failed check."""

from collections.abc import Callable
from dataclasses import replace

from linkwork._control.setup import Setup
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import Blueprint
from linkwork._engines.bullet.settings import first_settings
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import Outcome, Progress, complete
from linkwork._model.results import RunResult
from linkwork._model.study import ControlFunction
from linkwork._workflows.assessment import DYNAMIC_ERROR, KINEMATIC_ERROR, TRACKING_ERROR, Schedule, assess
from linkwork._workflows.geometric_checks import geometric_errors

Stages = Callable[[str], Progress | None]  # begins a stage of that name

_MOST_REFINEMENTS = 3
_MOST_FACTOR = 8.0
_AIM = 0.5  # of the tolerance
_SPARE_STEPS = 300_000  # that the exact engine may take as a check, beyond a few for each sample


def run_in_pybullet(
    setup: Setup, blueprint: Blueprint, function: ControlFunction | None, stage: Stages
) -> tuple[RunResult, BulletRun]:
    schedule = Schedule.of(setup)
    reference, notes = _reference(setup, schedule, function, stage)
    sound = reference is not None and not reference.stopped
    settings = first_settings(setup, reference.states if reference and sound else None)
    hopeless = {TRACKING_ERROR, *(_failed_anyway(setup, reference) if reference else ())}
    last_factor = float("inf")
    for refinements in range(_MOST_REFINEMENTS + 1):
        run = BulletRun(setup, blueprint, settings, schedule.times)
        outcome = complete(run, setup, function, stage(f"PyBullet, step {settings.step * 1e3:.3g} ms"))
        outcome = replace(outcome, settings={**outcome.settings, "refinements": refinements})
        result = assess(setup, "pybullet", schedule, outcome, reference)
        run.scene.close()
        if result.errors[KINEMATIC_ERROR][0] > setup.study.kinematic_tolerance:
            notes += ("The URDF does not match the mechanism even before the first step.",)
            break
        factor = _MOST_FACTOR if outcome.stopped else _shortening(result, hopeless)
        finer = settings.refined(setup, min(factor, _MOST_FACTOR))
        unstable = reference is not None and not sound
        if factor <= 1 or unstable or finer.step >= settings.step:
            break
        if factor > 0.8 * last_factor:
            notes += ("A shorter step did not help, so the step is not what makes the check fail.",)
            break
        settings, last_factor = finer, float("inf") if outcome.stopped and not refinements else factor
    if reference is None and setup.study.tolerances.dynamic_error:
        result = replace(result, failures=(*result.failures, "The dynamic error could not be measured."))
    return replace(result, notes=result.notes + notes), run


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
