"""Running a study in PyBullet, and again with a shorter step if that should mend a failed check.

PyBullet's integrator is of first order: the dynamic error goes as the step, and a loop's gap as its square.
So one run tells the step that is needed.
"""

import math
from dataclasses import replace

import numpy as np

from linkwork._control.gains import choose_gains, has_encoders
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import Blueprint
from linkwork._engines.bullet.settings import MOST_STEPS, Settings, first_settings
from linkwork._engines.protocol import Outcome, complete
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import RunResult
from linkwork._model.study import ControlFunction
from linkwork._model.units import small_length
from linkwork._planning.setup import Setup
from linkwork._verification.assessment import DYNAMIC_ERROR, KINEMATIC_ERROR, LOOP_GAP, TRACKING_ERROR, assess
from linkwork._verification.contacts import overlaps_at_the_start
from linkwork._verification.figures import worst
from linkwork._verification.geometric_checks import geometric_errors
from linkwork._verification.reference import Reference, StageReporter

_BUDGET = 5e7  # steps × bodies × (1 + loops) in one refined run: a minute or two
_MOST_REFINEMENTS = 4
_AIM, _LAST_AIM = 0.5, 0.9  # of the tolerance; the second where the budget does not allow the first
_CAUTIOUS_FACTOR = 8.0  # where one run cannot tell how much a shorter step would help
_SATURATED = 0.2  # of the size: a dynamic error that no longer goes as the step
_MODEST_EXCESS = 20.0
_STANDS = 0.02  # of the size, or of the way travelled: a shift at half the step that changes no outcome
_TOLERANCE_KEYS = {LOOP_GAP: "loop_gap", KINEMATIC_ERROR: "kinematic_error", DYNAMIC_ERROR: "dynamic_error"}


def run_in_pybullet(
    setup: Setup, blueprint: Blueprint, function: ControlFunction | None, stage: StageReporter
) -> tuple[RunResult, BulletRun]:
    """If computed gains cannot hold the drives against contact, stiffer ones are tried."""
    first = _refined_run(setup, blueprint, function, stage)
    study, complaints = setup.study, len(first[0].warnings) + len(first[0].failures)
    if (
        not (complaints and blueprint.contact and setup.load and study.computes_gains)
        or function
        or has_encoders(study)
    ):
        return first
    result, run = _refined_run(
        setup.with_gains(choose_gains(study, setup.load, stiff=True)), blueprint, None, stage
    )
    if not result.ok or len(result.warnings) >= complaints:
        return first
    note = "The usual gains could not hold the drives against the contact, so much stiffer ones were used."
    return replace(result, notes=(note, *result.notes)), run


def _refined_run(
    setup: Setup, blueprint: Blueprint, function: ControlFunction | None, stage: StageReporter
) -> tuple[RunResult, BulletRun]:
    reference = Reference(setup, function, stage, bounded=True)
    foreseen = not (reference.outcome.stopped or blueprint.contact)
    unstable = bool(reference.outcome.stopped) and not (reference.gave_up or blueprint.contact)  # at any step
    settings = first_settings(setup, reference.outcome.states if foreseen else None)
    hopeless = {TRACKING_ERROR, *(_failed_anyway(reference) if foreseen else ())}
    layout, earlier, passed, advice = blueprint.layout, None, None, ""
    most_steps = min(_BUDGET / (len(layout.bodies) * (1 + len(layout.loops))), MOST_STEPS)
    for refinements in range(_MOST_REFINEMENTS + 1):
        run = BulletRun(setup, blueprint, settings, reference.schedule.times)
        outcome = complete(run, setup, function, stage(f"PyBullet, step {settings.step * 1e3:.3g} ms"))
        outcome = replace(outcome, settings={**outcome.settings, "refinements": refinements})
        result = assess(setup, "pybullet", reference.schedule, outcome, reference)
        run.scene.close()
        miss = _Miss(result, hopeless, settings, diverged=bool(outcome.stopped))
        spare = most_steps * settings.step / (setup.end or settings.step)
        if miss.factor <= 1 and not earlier and not setup.study.step and 1 < miss.for_the_whole_path < spare:
            settings, earlier = settings.refined(setup, miss.for_the_whole_path), miss
            passed = result, run
            continue
        if miss.factor <= 1 or unstable or overlaps_at_the_start(setup.study, outcome):
            break
        if passed:  # the shorter step was only tried for a stronger verdict
            result, run = passed
            break
        doubts = _doubts(reference, blueprint)
        if advice := _why_not_refine(miss, earlier, spare, last=refinements == _MOST_REFINEMENTS):
            advice = " ".join([*doubts, advice])
            break
        lost = (result.figures["max_dynamic_error"] or 0.0) > _SATURATED * setup.study.mechanism.size
        caution = _CAUTIOUS_FACTOR if earlier is None and (lost or doubts) else math.inf
        settings, earlier = settings.refined(setup, min(miss.factor, spare, caution)), miss
    notes = (
        *filter(None, [advice]),
        *result.notes,
        *([] if advice else _ball_friction(setup.study.mechanism)),
    )
    result = replace(result, notes=notes)
    if outcome.touched and result.ok:
        half = BulletRun(
            setup, blueprint, replace(settings, step=settings.step / 2), reference.schedule.times
        )
        again = complete(half, setup, function, stage("PyBullet, at half the step"))
        half.scene.close()
        result = _with_half_step(result, outcome, again, reference)
    return result, run


def _with_half_step(result: RunResult, outcome: Outcome, again: Outcome, reference: Reference) -> RunResult:
    """With contact there is no exact path. Where half the step gives another one, neither can be trusted."""
    motion, study = outcome.trajectory, result.study
    apart = reference.links.distance(motion.pose, again.trajectory.pose)
    travel = max(np.linalg.norm(np.ptp(path, axis=0)) for path in motion.position.values())
    far = np.append(apart > _STANDS * max(study.mechanism.size, float(travel)), len(apart) < len(motion.t))
    since, most = motion.t[min(int(far.argmax()), len(motion.t) - 1)], study.units.show_length(apart.max(), 3)
    warning = (
        f"At half the step the motion is another from t = {since:.3g} s, by up to {most}. "
        "From there it is only one of many that the contacts allow."
    )
    return replace(
        result,
        checks=(*result.checks, worst("half-step shift", motion.t, apart, None)),
        warnings=(*result.warnings, *[warning] * bool(far.any())),
    )


class _Miss:
    """By how much a run misses the checks that a shorter step can mend."""

    def __init__(self, result: RunResult, hopeless: set[str], settings: Settings, diverged: bool) -> None:
        self.result, self.settings, self.diverged = result, settings, diverged
        self.excess = {
            check.name: check.value / check.tolerance if math.isfinite(check.value) else math.inf
            for check in result.checks
            if check.tolerance and not check.passed and check.name not in hopeless
        }
        self.factor = self.shortening(_AIM)

    @property
    def for_the_whole_path(self) -> float:
        """The shortening that would spare a run its windows, if it is a modest one; else 1."""
        tolerance, apart = self.result.study.dynamic_tolerance, self.result.figures["max_path_difference"]
        excess = apart / tolerance if tolerance and apart else 0.0
        return excess / _AIM if 1 < excess < _MODEST_EXCESS else 1.0

    def shortening(self, aim: float) -> float:
        """By how much the step must shrink. While a loop is open, the dynamic error tells little."""
        gaps = [math.sqrt(ratio / aim) for name, ratio in self.excess.items() if name != DYNAMIC_ERROR]
        closing = _CAUTIOUS_FACTOR if self.diverged else max(gaps, default=0.0)
        if closing >= _CAUTIOUS_FACTOR:
            return _CAUTIOUS_FACTOR
        return max(closing, self.excess.get(DYNAMIC_ERROR, 0.0) / aim, 1.0)

    @property
    def holds_until(self) -> float:
        """The last time shown before any check fails; 0 if that is not known [s]."""
        closeup = self.result._closeup
        assert closeup
        errors = closeup.errors
        checks = [check for check in self.result.checks if check.name in self.excess.keys() & errors.keys()]
        failing = [~(errors[check.name] <= (check.tolerance or 0.0)) for check in checks]
        first = min((int(rows.argmax()) for rows in failing if rows.any()), default=0)
        return float(closeup.trajectory.t[max(first - 1, 0)])

    def improves_on(self, earlier: "_Miss") -> bool:
        """An error as large as the mechanism cannot grow further, but it can come later."""
        worst, worst_before = (max(each.excess.values(), default=math.inf) for each in (self, earlier))
        smaller = not self.diverged and (earlier.diverged or worst < 0.7 * worst_before)
        return smaller or self.holds_until > 1.2 * earlier.holds_until


def _why_not_refine(miss: _Miss, earlier: _Miss | None, spare: float, last: bool) -> str:
    """`spare` is how many times shorter the budget lets the step be."""
    study, step, needed = miss.result.study, miss.settings.step, miss.shortening(_LAST_AIM)
    if miss.result.errors[KINEMATIC_ERROR][0] > study.kinematic_tolerance:
        return "The URDF does not match the mechanism even before the first step."
    if study.step:
        return f"The study's `step` is too long. Leave it out, or shorten it to {_down(step / needed)} s."
    if earlier and not miss.improves_on(earlier):
        return (
            "A shorter step did not help. PyBullet's solver is weak near singular poses, at hard impacts, "
            f"and between links of very unequal mass. {_ways_out(miss)}"
        )
    if needed > spare or last:
        steps = miss.result.figures["settings"]["steps"]
        return (
            f"PyBullet would need {steps * needed:.2g} steps, with a `step` of {_down(step / needed)} s; "
            f"the budget for this mechanism is {steps * spare:.2g}. {_ways_out(miss)}"
        )
    return ""


def _ways_out(miss: _Miss) -> str:
    contact = miss.result.study.collision.contact
    ways = [] if contact else ["use --engine exact"]
    ways += [f"shorten the duration to {_down(miss.holds_until)} s"] if miss.holds_until else []
    for check in miss.result.checks:
        if check.name in miss.excess.keys() & _TOLERANCE_KEYS.keys():
            value = "off" if contact and check.name == DYNAMIC_ERROR else f"over {small_length(check.value)}"
            ways.append(f"set tolerances.{_TOLERANCE_KEYS[check.name]} to {value}")
    return f"What would do: {'; or '.join(ways)}." if ways else ""


def _down(seconds: float) -> str:
    """To two figures, and never more than it is."""
    unit = 10.0 ** (math.floor(math.log10(seconds)) - 1)
    return f"{math.floor(seconds / unit) * unit:.2g}"


def _doubts(reference: Reference, blueprint: Blueprint) -> list[str]:
    """Why the two engines may differ at any step."""
    doubts = _ball_friction(reference.setup.study.mechanism)
    if blueprint.edited:
        doubts.append("The edited URDF may not be the same mechanism.")
    if not reference.repeatable:
        doubts.append(
            "The Python controller gives other efforts when the same run is made again. It should clear its "
            "memory, and seed any noise, when t is 0."
        )
    return doubts


def _ball_friction(mechanism: Mechanism) -> list[str]:
    rough = [name for name, joint in mechanism.joints.items() if joint.is_ball and joint.friction]
    note = (
        f"Friction at a ball joint ({', '.join(rough)}) acts about three axes separately, and the two "
        "engines choose different axes, so they will not agree closely."
    )
    return [note] if rough else []


def _failed_anyway(reference: Reference) -> list[str]:
    errors = geometric_errors(reference.setup.study, reference.outcome.trajectory)
    return [name for name, (series, tolerance) in errors.items() if np.max(series) > tolerance]
