"""Gain and phase margins of the sampled loop, pose by pose.

A margin is how far all drives' efforts can be scaled, or turned in phase, together before a pole of the
closed loop becomes unstable. For one drive these are the classical margins.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from linkwork._control.gains import USUAL_RATE, Gains
from linkwork._control.load import DriveLoad
from linkwork._control.sampled import SampledLoop, sampled_loop
from linkwork._model.arrays import Array, BoolArray, IntArray
from linkwork._model.tuning import Tuning

MOST_GAIN_MARGIN = 1e4
_HALVINGS = 18
_EVEN_POSES = 100
_STILL = 1e-6  # a pole that moves less in one sample belongs to a freedom that no drive moves
_SAMPLES_PER_TIME_CONSTANT = 20


@dataclass(frozen=True, eq=False)
class Margins:
    """One entry for each pose. Where the loop is unstable they are 1 and 0."""

    gain: Array  # a factor, up or down
    phase: Array  # [rad]

    @property
    def least(self) -> dict[str, float]:
        return {"gain_margin": float(self.gain.min()), "phase_margin": float(self.phase.min())}


def judged_rate(gains: Gains, load: DriveLoad) -> float:
    """The controller's own. No real one is continuous, so that gets a rate that suits the study."""
    if gains.period:
        return gains.rate
    needed = max(_SAMPLES_PER_TIME_CONSTANT * load.pace, 4 * load.fastest(gains.kd))
    return float(USUAL_RATE * np.ceil(max(needed / USUAL_RATE, 1.0)))


class Stability:
    """The loops of all plants, at the poses that can matter.

    `rows` are the poses of the loads that are kept. Loops are in order of plant, then of row.
    """

    def __init__(self, gains: Gains, loads: Sequence[DriveLoad], encoders: BoolArray, tuning: Tuning) -> None:
        self.rate = judged_rate(gains, loads[0])
        extremes = [_extremes(load) for load in loads]
        even = np.linspace(0, len(loads[0].t) - 1, _EVEN_POSES).astype(int)
        self.rows: IntArray = np.unique(np.concatenate([even, *extremes]))
        self.response = np.concatenate([load.response[self.rows] for load in loads])
        damping = np.concatenate([load.damping[self.rows] for load in loads])
        ki = np.full_like(gains.ki, gains.type == "pid")
        self.loop = sampled_loop(replace(gains, rate=self.rate, ki=ki), self.response, damping, encoders)
        self.watched: IntArray = np.concatenate(
            [plant * len(self.rows) + np.searchsorted(self.rows, rows) for plant, rows in enumerate(extremes)]
        )
        # Only an integral makes a loop unstable at too low a gain.
        self._directions = (1, -1) if gains.type == "pid" else (1,)
        self._demands = [
            np.exp(-1j * tuning.phase_margin),
            *(tuning.gain_margin**way for way in self._directions),
        ]

    def shortfall(self, gains: Gains) -> float:
        """At the watched poses: positive if a demanded margin is lacking, and more so the more is."""
        return float(self._lack(self.loop.at(self.watched), gains).max())

    def lack_by_pole(self, gains: Gains) -> Array:
        """The terms of which `shortfall` is the largest. Unlike it, each changes smoothly with the gains."""
        loop = self.loop.at(self.watched)
        return np.sort([_by_pole(loop, gains, factor) for factor in self._demands]).ravel()

    def holds_everywhere(self, gains: Gains) -> bool:
        """If not, the worst pose is watched from now on."""
        lack = self._lack(self.loop, gains)
        if lack.max() > 0:
            self.watched = np.union1d(self.watched, [lack.argmax()])
        return bool(lack.max() <= 0)

    def margins(self, gains: Gains) -> list[Margins]:
        """One for each plant."""
        stable = _instability(self.loop, gains, 1.0) <= 0

        def farthest(factor: Callable[[Array], ArrayLike], most: float) -> Array:
            low, high = np.zeros(len(stable)), np.full(len(stable), most)
            for _ in range(_HALVINGS):
                middle = (low + high) / 2
                holds = _instability(self.loop, gains, factor(middle)) <= 0
                low, high = np.where(holds, middle, low), np.where(holds, high, middle)
            return np.where(stable, high, 0.0)

        span = np.log(MOST_GAIN_MARGIN)
        gain = farthest(np.exp, span)
        if -1 in self._directions:
            gain = np.minimum(gain, farthest(lambda x: np.exp(-x), span))
        phase = farthest(lambda angle: np.exp(-1j * angle), np.pi)
        by_plant = (each.reshape(-1, len(self.rows)) for each in (np.exp(gain), phase))
        return [Margins(*pair) for pair in zip(*by_plant, strict=True)]

    def _lack(self, loop: SampledLoop, gains: Gains) -> Array:
        lack: Array = np.max([_instability(loop, gains, factor) for factor in self._demands], axis=0)
        return lack


def _instability(loop: SampledLoop, gains: Gains, factor: ArrayLike) -> Array:
    """(poses,): that of the worst pole."""
    worst: Array = _by_pole(loop, gains, factor).max(axis=1)
    return worst


def _by_pole(loop: SampledLoop, gains: Gains, factor: ArrayLike) -> Array:
    """(poses, poles): minus the damping ratio, which does not depend on how fast a pole is."""
    poles = loop.poles(gains, factor)
    sizes = np.abs(poles)
    return np.where(sizes * loop.period > _STILL, poles.real / np.maximum(sizes, 1e-300), -1.0)


def _extremes(load: DriveLoad) -> IntArray:
    """The poses where each drive, and where the drives together, are lightest and heaviest."""
    own = np.diagonal(load.response, axis1=1, axis2=2)
    together = np.abs(np.linalg.eigvals(load.response / np.maximum(own.max(axis=0), 1e-300)))
    measures = np.column_stack([own, together.min(axis=1), together.max(axis=1)])
    return np.unique([measures.argmin(axis=0), measures.argmax(axis=0)])
