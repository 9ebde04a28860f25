"""The same mechanism, masses, controller and duration for every tool."""

import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

import linkwork
from linkwork._model.arrays import Array

SAMPLE = 0.1  # [s] between the outputs that are compared
_SHARE = 0.3  # [s] of each turn; what takes longer sits some out
_FEWEST_TURNS = 6


@dataclass(frozen=True)
class Entry:
    """One setting of one tool."""

    label: str
    simulate: Callable[[], object]  # what is timed
    path: Callable[[object], Array]  # from its answer to the point's (samples, 3), after t = 0


Ladder = Iterator[Entry]  # ever finer settings of one method


@dataclass(frozen=True)
class Problem:
    """Each drive follows `goal + speed × t` under continuous PD, and starts at that speed."""

    name: str
    point: str
    duration: float
    goals: tuple[float, ...] = ()  # from the assembled pose
    speed: float = 0.0
    kp: float = 0.0
    kd: float = 0.0

    @cached_property
    def study(self) -> linkwork.Study:
        mechanism = linkwork.load(self.name)
        study = {"mechanism": mechanism, "duration": self.duration, "sample": SAMPLE}
        study["units"] = {"length": "m", "angle": "rad"}
        if self.goals:
            pairs = list(zip(mechanism.drives, self.goals, strict=True))
            study["motion"] = {
                drive: {"type": "constant_speed", "speed": self.speed}
                if self.speed
                else {"type": "step", "to": mechanism.joints[drive].value + goal}
                for drive, goal in pairs
            }
            study["initial"] = {drive: {"speed": self.speed} for drive in mechanism.drives}
            study["controller"] = {"kp": self.kp, "kd": self.kd, "rate": "continuous"}
        return linkwork.load_study(study)

    @cached_property
    def converged(self) -> linkwork.Trajectory:
        """The reference. That the peers converge on it too is the check that it is right."""
        return linkwork.run(self.study, engine="exact").trajectory

    def error(self, path: Array) -> float:
        distance = np.linalg.norm(path - self.converged.position[self.point][1:], axis=1).max()
        return float(distance) if np.isfinite(distance) else np.inf


PROBLEMS = (
    Problem("class_v", "P2", 2.0, goals=(0.0,), speed=-2 * np.pi, kp=20.0, kd=0.2),
    Problem("delta_3rrs", "antenna", 2.0, goals=(0.5, 0.2, 0.35), kp=12.0, kd=0.2),
    Problem("bricard", "P2", 10.0),
)


def steps_per_sample() -> Iterator[int]:
    return (round(10 * 2 ** (k / 2)) for k in range(26))


def timed(function: Callable[[], object], patience: float = 0.5) -> tuple[float, object]:
    """The least time of as many calls as fit in `patience` seconds, and the answer."""
    least, began = np.inf, time.perf_counter()
    while least == np.inf or time.perf_counter() - began < patience:
        start = time.perf_counter()
        answer = function()
        least = min(least, time.perf_counter() - start)
    return least, answer


def timed_in_turns(functions: Sequence[Callable[[], object]], turns: int) -> list[float]:
    """The least time of each. They take turns, so that a slow spell of the machine favours none."""
    least, spent = [np.inf] * len(functions), [0.0] * len(functions)
    for turn, (k, function) in product(range(turns), enumerate(functions)):
        if turn < _FEWEST_TURNS or spent[k] <= turn * _SHARE:
            seconds = timed(function, patience=0.02)[0]
            least[k], spent[k] = min(least[k], seconds), spent[k] + seconds
    return least
