"""Checking tuned gains in PyBullet, and saying how they stand."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.results import RunResult
from linkwork._model.study import Study
from linkwork._model.tuning import Behaviour, Findings, Measure
from linkwork._tuning.plants import NOMINAL
from linkwork._tuning.problem import Problem
from linkwork._tuning.words import LABELS, binding, label_of, limit_of, shown

_MUCH_MORE = 2.0
_SAME = 1.02  # results within this factor count as equal


def measures_of(run: RunResult) -> dict[Measure, Array]:
    """Those that `run` gives, in the form of the search's."""
    figures, drives = run.figures, run.figures["drives"].values()
    return {
        "rms_error": np.array([figures["rms_tracking_error"]]),
        "peak_error": np.array([figures["max_tracking_error"]]),
        "rms_effort": np.array([drive["rms_effort"] for drive in drives]),
        "peak_effort": np.array([drive["peak_effort"] for drive in drives]),
    }


def limits_in_pybullet(problem: Problem, before: RunResult | None) -> dict[Measure, Array]:
    """`before` means what the same engine measured."""
    measured = measures_of(before) if before and len(problem.plants) == 1 else {}
    return problem.limits | {
        name: measured[name].max(keepdims=True) for name in problem.as_before & measured.keys()
    }


def side_figures(
    run: RunResult | None, unstable: str, behaviour: Behaviour, gains: Mapping[str, Any]
) -> dict[str, Any]:
    """`before` or `after` in the summary."""
    keys = {
        "rms_tracking_error": "rms_error",
        "max_tracking_error": "peak_error",
        "peak_effort": "peak_effort",
    }
    exact = behaviour.plants[NOMINAL]
    figures = {
        **{key: run.figures[key] if run else None for key in (*keys, "drives")},
        "stable": not unstable,
        **({"reason": unstable} if unstable else {}),
        "exact": {key: None if unstable else exact[name] for key, name in keys.items()},
        "gain_margin": float(behaviour.gain_margin.min()),
        "phase_margin": float(behaviour.phase_margin.min()),
        **{name: None if unstable else exact[name] for name in ("settling_time", "overshoot")},
        "controller": dict(gains),
    }
    return figures | ({"plants": behaviour.plants} if len(behaviour.plants) > 1 else {})


def failures_of(study: Study, findings: Findings) -> list[str]:
    bound = binding(study, findings.standings)
    why = f"What binds: {bound}." if bound else "No other limit binds, so this is beyond such a controller."
    where = " at the worst corner" if len(findings.after.plants) > 1 else ""
    return [
        f"The limit on the {label_of(each)} ({limit_of(study, each)}) cannot be met: the best gains "
        f"found give {shown(study, each.name, each.value, each.drive)}{where}. {why}"
        for each in findings.standings
        if each.state == "not met"
    ]


def advice(problem: Problem, findings: Findings) -> list[str]:
    """What the result alone does not say."""
    study, gains, tuning = problem.setup.study, problem.setup.control.gains, problem.tuning
    objective, notes = findings.objective, []
    before, after = (side.plants[NOMINAL][objective] for side in (findings.before, findings.after))
    gain, phase = findings.before.gain_margin.min(), findings.before.phase_margin.min()
    if before is not None and after is not None and after > _SAME * before:
        margins = f"{shown(study, 'gain_margin', gain)} and {shown(study, 'phase_margin', phase)}"
        lacking = gain < tuning.gain_margin or phase < tuning.phase_margin
        worse = ", or do worse over the `robust` ranges" if len(findings.before.plants) > 1 else ""
        why = f"their margins are only {margins}" if lacking else f"they exceed a limit{worse}"
        notes.append(f"The study's own gains give a smaller {LABELS[objective]}, but {why}.")
    binds = {each.name for each in findings.standings if each.state == "binds"}
    if (
        gains.period
        and "gain_margin" in binds
        and gains.feedforward == "none"
        and objective.endswith("error")
    ):
        term = "acceleration" if gains.type == "task_pd" else "inverse_dynamics"
        more = "" if problem.stepped else f", or `feedforward: {term}`"
        notes.append(f"To do better takes a higher rate or a shorter delay{more}.")
    return notes + _cautions(problem, findings)


def _cautions(problem: Problem, findings: Findings) -> list[str]:
    gains, notes = problem.setup.control.gains, []
    before, after = findings.before.plants[NOMINAL], findings.after.plants[NOMINAL]
    if findings.objective == "settling_time" and after["settling_time"] is None:
        notes.append(
            "No gains settle within 2 % of the step. Lengthen the study; or, if a load leaves a steady "
            "error, use `type: pid` or a feed-forward."
        )
    limited = np.isfinite(problem.max_effort).any() or "peak_effort" in problem.limits
    if not limited and (after["peak_effort"] or 0.0) > _MUCH_MORE * (before["peak_effort"] or 0.0):
        notes.append(
            "No motor limit is stated. Give the drives a `max_effort` if the peak effort is too high."
        )
    if not gains.period:
        notes.append(f"The controller is continuous; its margins are those at {problem.stability.rate:g} Hz.")
    if problem.setup.solver.spare(list(problem.drives)):
        notes.append(
            "The margins treat the freedoms without a drive as loose: a resonance in them does not show."
        )
    return notes
