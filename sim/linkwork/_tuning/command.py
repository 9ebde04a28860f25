"""`tune`: search for gains on the exact engine, and verify them in PyBullet."""

from dataclasses import asdict, dataclass, replace
from pathlib import Path

import numpy as np

from linkwork._control.gains import Gains, choose_gains
from linkwork._engines.bullet.scene import require_runnable
from linkwork._formats.output import check_destinations
from linkwork._formats.study.reader import StudyFile
from linkwork._model.errors import InputError
from linkwork._model.results import Result, RunResult
from linkwork._model.study import Study, notes_of
from linkwork._model.tuning import Findings
from linkwork._planning.setup import Setup, set_up
from linkwork._tuning import verdict
from linkwork._tuning.behaviour import behaviour_of
from linkwork._tuning.judge import Judge
from linkwork._tuning.problem import Problem, worst_of
from linkwork._tuning.reader import read_tuning
from linkwork._tuning.search import runs_for, search
from linkwork._tuning.standings import standings
from linkwork._tuning.verification import (
    Progress,
    Verified,
    controller_of,
    tuned_yaml,
    verified_best,
    verify,
)
from linkwork._workflows.loading import Overrides, Source, complete_study, inputs_of
from linkwork._workflows.saving import save
from linkwork._workflows.study_files import open_study


@dataclass(frozen=True, eq=False, kw_only=True)
class TuneResult(Result):
    """What `tune` returns. Its `figures` have the gains, errors and margins under `before` and `after`.

    Attributes:
        study: The `Study` with the tuned controller, ready for `run`.
        before: The `RunResult` in PyBullet with the study's own gains, or None if they are unstable.
        after: The same with the tuned gains.
        text: The content of tuned.yaml.

    Example:
        >>> tuned = linkwork.tune("four_bar_cycle", set={"tuning.runs": 50})
        >>> tuned.study.controller.type, tuned.after.ok
        ('pd', True)
    """

    study: Study
    before: RunResult | None
    after: RunResult | None
    text: str


def tune(
    target: Source, *, out: str | Path | None = None, set: Overrides = None, progress: Progress | None = None
) -> TuneResult:
    """Search for a controller's gains on the exact engine, and verify them in PyBullet.

    The study's `tuning` section chooses the objective and the limits. Without one, the RMS tracking error is
    made least, with a gain margin of at least 2 and a phase margin of at least 30°.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping with a file's content, or one that
            is loaded. A mechanism gets its default study.
        out: A folder for summary.json, tuned.yaml and report.html. With None, nothing is written.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.
        progress: A function that is called with each stage's name and the share done, from 0 to 1.

    Returns:
        A `TuneResult`. If the limits cannot all be met, it holds the best compromise and is not `ok`.

    Raises:
        InputError: If a file is wrong, or the study commands no motion.
        UnsupportedError: If PyBullet cannot run the mechanism.
        OutputError: If `out` cannot be written.

    Example:
        >>> weak = {"type": "pd", "kp": 0.05, "kd": 0.001}
        >>> found = linkwork.tune("four_bar_cycle", set={"controller": weak, "motion.O.ramp": 0.3}).figures
        >>> bool(found["after"]["rms_tracking_error"] < found["before"]["rms_tracking_error"] / 10)
        True
    """
    file = open_study(target, set)
    study, tuning = _commanded(file), read_tuning(file)
    if out is not None:
        check_destinations(Path(out), ("tuned.yaml", "report.html"), inputs_of(study))
    setup, notes = _for_the_search(study)
    as_run = (
        replace(study, controller=controller_of(setup.control.gains, setup))
        if study.collision.contact
        else study
    )
    before = verify(as_run, setup, setup.control.gains, "Before", progress)
    safe = _computed_gains(setup)
    problem = Problem(
        setup.with_gains(replace(before.gains, rate=safe.rate)), tuning, before.gains if before.run else safe
    )
    judge = Judge(problem, progress and (lambda runs: progress("Searching", runs / runs_for(problem))))
    search(judge, problem.setup.control.gains)
    after = verified_best(file, judge, verdict.limits_in_pybullet(problem, before.run), progress)
    findings = _findings(judge, before, after)
    notes += [*_remarks(before, safe), *problem.notes, *verdict.advice(problem, findings)]
    result = TuneResult(
        study=replace(study, controller=controller_of(after.gains, problem.setup)),
        before=before.run,
        after=after.run,
        text=tuned_yaml(file, after.gains, problem),
        figures=_figures(judge, findings, before, after),
        checks=after.run.checks if after.run else (),
        failures=(
            *verdict.failures_of(study, findings),
            *(after.run.failures if after.run else [f"After tuning, {after.unstable}."]),
        ),
        warnings=after.run.warnings if after.run else (),
        notes=(*notes_of(study), *setup.notes, *notes, *(after.run.notes if after.run else ())),
    )
    if out is None:
        return result
    from linkwork._tuning.page import tuning_page

    page = tuning_page(result, study, findings, before.run, after.run)
    return save(result, out, {"tuned.yaml": result.text, "report.html": page}, inputs_of(study))


def _commanded(file: StudyFile) -> Study:
    if not file.study.commanded:
        raise file.document.root.error(
            f"'{file.study.name}' commands no motion, so there is nothing to tune",
            "Give it `drives`, and a `motion` or a `target`.",
        )
    study = complete_study(file.study)
    require_runnable(study.mechanism)
    return study


def _for_the_search(study: Study) -> tuple[Setup, list[str]]:
    setup = set_up(replace(study, collision=replace(study.collision, contact=False)), checked=False)
    assert setup.command
    if setup.end <= 0:
        raise InputError(
            "the motion cannot be followed at all, so there is nothing to tune",
            " ".join(setup.command.failures),
        )
    return setup, ["The search leaves contact out; the runs in PyBullet have it."] * study.collision.contact


def _computed_gains(setup: Setup) -> Gains:
    """What `run` would choose if the gains were left out, with the rate too if none is written."""
    assert setup.load
    written = setup.study.controller
    unwritten = written and replace(written, kp=None, kd=None, ki=None)
    return choose_gains(replace(setup.study, controller=unwritten), setup.load)


def _remarks(before: Verified, safe: Gains) -> list[str]:
    notes = []
    if safe.rate != before.gains.rate:
        notes.append(
            f"The study gives no rate, so {safe.rate:g} Hz was chosen with the gains. "
            "Write `rate` if the hardware sets it."
        )
    if before.unstable:
        notes.append(f"Before tuning, {before.unstable}.")
    return notes


def _findings(judge: Judge, before: Verified, after: Verified) -> Findings:
    problem = judge.problem
    tuned, performances = behaviour_of(problem, after.gains)
    measures, speeds = worst_of(performances).measures, np.zeros(0)
    if after.run:
        for name, values in verdict.measures_of(after.run).items():
            measures[name] = (
                np.maximum(measures.get(name, values), values) if len(performances) > 1 else values
            )
        speeds = np.array([np.abs(after.run.trajectory.qd[name]).max() for name in problem.drives])
    limits, rows = verdict.limits_in_pybullet(problem, before.run), problem.stability.rows
    positions = problem.setup.solver.positions(list(problem.drives), problem.poses.states.q[rows])
    return Findings(
        objective=problem.tuning.objective,
        standings=standings(problem, after.gains, tuned, measures, limits, speeds),
        before=behaviour_of(problem, before.gains)[0],
        after=tuned,
        positions=dict(zip(problem.drives, positions.T, strict=True)),
        trials=judge.measured(),
        stepped=problem.stepped,
    )


def _figures(judge: Judge, findings: Findings, before: Verified, after: Verified) -> dict[str, object]:
    problem = judge.problem
    sides = {"before": (before, findings.before), "after": (after, findings.after)}
    return {
        "name": problem.setup.study.name,
        "objective": findings.objective,
        **{
            key: verdict.side_figures(
                side.run, side.unstable, behaviour, side.gains.figures(list(problem.drives))
            )
            for key, (side, behaviour) in sides.items()
        },
        "limits": [asdict(standing) for standing in findings.standings],
        "runs": judge.runs,
        "seed": problem.tuning.seed,
    }
