"""Describing one set of gains in full: margins over the motion, step responses, and each plant's measures."""

from typing import get_args

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._model.tuning import Behaviour, Measure
from linkwork._tuning.margins import Stability
from linkwork._tuning.problem import Problem
from linkwork._tuning.simulation import Performance
from linkwork._tuning.steps import small_steps

_SAME_INERTIA = 1.02


def behaviour_of(problem: Problem, gains: Gains) -> tuple[Behaviour, list[Performance]]:
    """With what they do on each plant."""
    stability = problem.stability_of(gains)
    margins, row = stability.margins(gains), problem.measure([gains], steps=True)[0]
    plants = {
        plant.name: {**_figures(performance), **own.least}
        for plant, performance, own in zip(problem.plants, row, margins, strict=True)
    }
    gain, phase = (
        np.min([own.gain for own in margins], axis=0),
        np.min([own.phase for own in margins], axis=0),
    )
    return Behaviour(gain, phase, _steps(problem, stability, gains), plants), row


def _figures(performance: Performance) -> dict[str, float | None]:
    """None for a run that stopped, and for a step that does not settle."""
    largest = {name: float(values.max()) for name, values in performance.measures.items()}
    return {name: largest[name] if largest.get(name, np.inf) < np.inf else None for name in get_args(Measure)}


def _steps(problem: Problem, stability: Stability, gains: Gains) -> dict[str, tuple[Array, Array]]:
    """Of a lone drive at its lightest and heaviest pose, or of each of several at its heaviest."""
    own = np.diagonal(stability.response[: len(stability.rows)], axis1=1, axis2=2)
    cases = {name: (int(own[:, drive].argmin()), drive) for drive, name in enumerate(problem.drives)}
    if gains.type == "task_pd":
        cases = {"any direction": (0, 0)}
    elif len(cases) == 1 and own.max() > _SAME_INERTIA * own.min():
        cases = {"heaviest pose": (int(own.argmin()), 0), "lightest pose": (int(own.argmax()), 0)}
    poses = np.array([pose for pose, _ in cases.values()])
    t, left = small_steps(stability.loop.at(poses), stability.response[poses], gains)
    return {name: (t, 1 - left[:, case, drive]) for case, (name, (_, drive)) in enumerate(cases.items())}
