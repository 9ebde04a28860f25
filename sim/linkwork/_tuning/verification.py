"""Running gains in PyBullet, from the very text that is written for them."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from linkwork._control.gains import Gains
from linkwork._control.stability import check_stability
from linkwork._formats.parsing.yaml_tree import parse_yaml
from linkwork._formats.study.content import controller_content
from linkwork._formats.study.reader import StudyFile
from linkwork._formats.study.writer import study_yaml
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.results import RunResult
from linkwork._model.study import Controller, Gain
from linkwork._model.tuning import Measure
from linkwork._planning.setup import Setup
from linkwork._tuning import verdict
from linkwork._tuning.judge import Judge
from linkwork._tuning.problem import Problem
from linkwork._tuning.search import search_again
from linkwork._workflows.loading import Source
from linkwork._workflows.run import run

Progress = Callable[[str, float], None]

_MOST_RETRIES = 2
_LEEWAY = 0.998  # when a limit is tightened for PyBullet's sake


@dataclass(frozen=True, eq=False)
class Verified:
    gains: Gains
    run: RunResult | None
    unstable: str = ""  # why there is no run


def verify(target: Source, setup: Setup, gains: Gains, label: str, progress: Progress | None) -> Verified:
    assert setup.load
    try:
        check_stability(gains, setup.load, None)
    except InputError as error:
        return Verified(gains, None, error.problem)
    result = run(target, progress=progress and (lambda stage, share: progress(f"{label}: {stage}", share)))
    if result.trajectory.t[-1] < setup.study.times[setup.study.times <= setup.end][-1] * (1 - 1e-9):
        return Verified(
            gains, None, f"the gains are unstable: the run diverged after {result.trajectory.t[-1]:.3g} s"
        )
    return Verified(gains, result)


def verified_best(
    file: StudyFile, judge: Judge, limits: dict[Measure, Array], progress: Progress | None
) -> Verified:
    """A limit that only PyBullet exceeds is tightened by as much."""
    problem = judge.problem
    for retries in range(_MOST_RETRIES + 1):
        best = judge.best()
        content = parse_yaml(tuned_yaml(file, best.gains, problem), "tuned.yaml")[0]
        verified = verify({"name": file.study.name} | content, problem.setup, best.gains, "After", progress)
        if (
            not verified.run
            or not best.performance
            or not judge.within_limits(best)
            or retries == _MOST_RETRIES
        ):
            break
        measured = verdict.measures_of(verified.run)
        passed = {name: measured[name] > limits[name] for name in limits.keys() & measured.keys()}
        if not any(drives.any() for drives in passed.values()):
            break
        for name, drives in passed.items():
            room = (
                _LEEWAY * best.performance.measures[name] * limits[name] / np.maximum(measured[name], 1e-300)
            )
            judge.limits[name] = np.where(drives, room, judge.limits[name])
        search_again(judge)
    return verified


def controller_of(gains: Gains, setup: Setup) -> Controller:
    def written(values: Array) -> Gain:
        one = len(values) == 1 or gains.type == "task_pd"
        return float(values[0]) if one else dict(zip(setup.dynamics.drives, values.tolist(), strict=True))

    ki = written(gains.ki) if gains.type == "pid" else None
    own = setup.study.controller or Controller(feedforward="inverse_dynamics")
    return replace(own, kp=written(gains.kp), kd=written(gains.kd), ki=ki, rate=gains.rate)


def tuned_yaml(file: StudyFile, gains: Gains, problem: Problem) -> str:
    """Paths are in full, so that a copy runs from anywhere."""
    return study_yaml(
        file.document, None, {"controller": controller_content(controller_of(gains, problem.setup))}
    )
