"""A controller's gains: those written, and safe ones for the rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from linkwork._control.load import DriveLoad
from linkwork._model.arrays import Array
from linkwork._model.study import CONTINUOUS, Controller, Gain, Study

USUAL_RATE = 1000.0  # [Hz]
_RATES = (USUAL_RATE, 2000.0, 4000.0, 5000.0, 10_000.0, 20_000.0)
# At the largest inertia: what is aimed at, and the least that is accepted before the rate is raised.
_BANDWIDTH, _LEAST_BANDWIDTH = 30.0, 10.0  # [rad/s], unless the motion or its loads ask for more
_DAMPING_RATIO, _LEAST_DAMPING_RATIO = 0.8, 0.5
_STIFFEST = 0.33  # bandwidth × lag
_SAFE_SHARE = 0.75  # of a rate error that one sample may take back at the smallest inertia; 2 diverges


@dataclass(frozen=True, eq=False)
class Gains:
    """A controller with nothing left open. Arrays have one entry for each drive."""

    type: str
    kp: Array
    kd: Array
    ki: Array
    rate: float  # [Hz], or CONTINUOUS
    delay: float = 0.0
    feedforward: str = "none"

    @classmethod
    def none(cls, drives: int, rate: float = CONTINUOUS, delay: float = 0.0) -> "Gains":
        return cls("none", np.zeros(drives), np.zeros(drives), np.zeros(drives), rate, delay)

    @property
    def period(self) -> float:
        """0 if continuous."""
        return 1 / self.rate

    def figures(self, drives: Sequence[str]) -> dict[str, Any]:
        names = {"pd": ("kp", "kd"), "pid": ("kp", "kd", "ki"), "task_pd": ("kp", "kd")}.get(self.type, ())
        gains = {name: getattr(self, name).tolist() for name in names}
        return {
            "type": self.type,
            **{
                name: values[0] if self.type == "task_pd" else dict(zip(drives, values, strict=True))
                for name, values in gains.items()
            },
            "rate": "continuous" if self.rate == CONTINUOUS else self.rate,
            "delay": self.delay,
            "feedforward": self.feedforward,
        }


def has_encoders(study: Study) -> bool:
    return any(drive.encoder_resolution > 0 for drive in study.mechanism.drives.values())


def choose_gains(study: Study, load: DriveLoad, stiff: bool = False) -> Gains:
    """With no controller written: PD with inverse dynamics, at a rate that the smallest inertia allows.

    `stiff` gains are for loads that no model knows beforehand.
    """
    controller = study.controller or Controller(feedforward="inverse_dynamics")
    if controller.type == "task_pd":
        load = load.inverted()
    kp, kd, ki = (_each(gain, load.drives) for gain in (controller.kp, controller.kd, controller.ki))
    inertia = load.inertia.max(axis=0)
    stiffest = load.fastest(inertia)  # how much livelier than at that inertia the drives can be
    bandwidth = max(_BANDWIDTH, 2 * load.pace)
    rate = controller.rate or USUAL_RATE
    if controller.rate is None and np.isnan([kp, kd]).all() and not has_encoders(study):
        needed = 2 * _LEAST_DAMPING_RATIO * max(_LEAST_BANDWIDTH, load.pace) * stiffest / _SAFE_SHARE
        rate = next((each for each in _RATES if each >= needed), _RATES[-1])
    lag = max(1 / rate + 2 * controller.delay, 1 / _RATES[-1])
    if stiff:
        bandwidth = max(bandwidth, _STIFFEST / max(lag, 1 / USUAL_RATE))
    most_kd = inertia * _SAFE_SHARE / (stiffest * lag)
    natural = np.where(np.isnan(kp), bandwidth, np.sqrt(np.abs(kp) / inertia))
    kd = np.where(np.isnan(kd), np.minimum(2 * _DAMPING_RATIO * natural * inertia, most_kd), kd)
    damped = kd / (2 * inertia)
    natural = np.clip(bandwidth, damped / _DAMPING_RATIO, damped / _LEAST_DAMPING_RATIO)
    kp = np.where(np.isnan(kp), np.minimum(natural**2 * inertia, 0.2 * kd / lag), kp)
    slowest = np.minimum(np.sqrt(np.abs(kp) / inertia), kp / np.maximum(kd, 1e-300))
    ki = np.where(np.isnan(ki), 0.2 * kp * slowest if controller.type == "pid" else 0.0, ki)
    return Gains(controller.type, kp, kd, ki, rate, controller.delay, controller.feedforward)


def _each(gain: Gain | None, drives: Sequence[str]) -> Array:
    """NaN where none is written."""
    if isinstance(gain, Mapping):
        return np.array([gain.get(name, np.nan) for name in drives], dtype=float)
    return np.full(len(drives), np.nan if gain is None else gain, dtype=float)
