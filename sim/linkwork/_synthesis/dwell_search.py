"""The search of the published method's free parameters for the least weighted sum of its five criteria."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import differential_evolution

from linkwork._formats.design.schema import WeightsSpec
from linkwork._model.arrays import Array
from linkwork._synthesis import dwell_kernels as six
from linkwork._synthesis.dwell_kernels import Scratch, judge_all
from linkwork._synthesis.dwell_task import Brief

# The source's ranges, in the order of the kernels' free parameters, up to AIM. ROD_START's is wider than its
# 0.1π to 0.9π, so as to hold the mirror images of the source's designs for the other direction of the crank.
_RANGES = (
    (0.4, 0.6),
    (-0.9 * np.pi, -0.1 * np.pi),
    (0.4, 0.6),
    (-0.8 * np.pi, 0.9 * np.pi),
    (0.1, 1.5),
    (0.1, 1.5),
    (0.1, 2 * np.pi - 0.1),
)
_FAR = (0.7, 1.5)  # a slider has none

SHORTEST, LONGEST = 0.1, 2.0  # of the links that the construction gives, in OB
# The least wander is found where two assembly modes nearly meet, and a small error in a length locks it.
MODE_GAP = 0.25
_SCATTER = 4000  # random designs for each start, whose stillest are its first population
_POPULATION = 80
_PATIENCE = 3  # times as many starts are made, while none has ended within the limits
_COARSE, _FINE = 90, 720  # steps in a turn
_MARGIN = 2e-3  # of each limit: a peak may lie between the steps
_USELESS = 1e6  # the cost of a design that cannot make a full turn


@dataclass(frozen=True)
class Found:
    free: Array
    figures: Array
    judged: int  # designs, in the whole search


class _Judge:
    def __init__(self, brief: Brief, steps: int) -> None:
        self.brief, self.count, spec = brief, 0, brief.spec
        # The dwell's end is a step, and the dwell gets more than its share since its ripples are small.
        inside = max(int(0.4 * steps), int(steps * spec.dwell / (2 * np.pi)))
        outside = max(8, int(steps * (1 - spec.dwell / (2 * np.pi))))
        self.scratch = Scratch.over(
            np.union1d(np.linspace(0, spec.dwell, inside), np.linspace(spec.dwell, 2 * np.pi, outside))
        )
        weights = spec.weights or WeightsSpec.model_construct()
        given = np.array([getattr(weights, name) for name in WeightsSpec.model_fields])
        self.weights = given / max(
            given[0] / 100 + given[1:].sum(), 1e-300
        )  # so that the limits outweigh them

    def figures(self, free: Array) -> Array:
        self.count += len(free)
        figures = np.zeros((len(free), six.FIGURES))
        judge_all(self.brief.task, np.ascontiguousarray(free), self.scratch, figures)
        return figures

    def cost(self, free: Array) -> Array:
        """One for each row. A limit that is passed costs far more than any criterion gains by it."""
        found, spec = self.figures(free).T, self.brief.spec
        with np.errstate(all="ignore"):
            found[six.WANDER] = np.maximum(found[six.WANDER], found[six.BACKTRACK])
            wander = found[six.WANDER] - spec.max_wander * (1 - _MARGIN)
            cost = self.weights @ found[: len(self.weights)] + 400 * np.maximum(wander, 0)
            cost += (20 + 2000 * found[six.WANDER]) * np.maximum(self._excesses(found), 0).sum(axis=0)
        works = (found[six.TURNED] >= 1) & (cost < _USELESS)
        costs: Array = np.where(works, cost, 2 * _USELESS - found[six.TURNED])
        return costs

    def keeps_limits(self, free: Array) -> bool:
        """Nearly enough for the finer steps to finish it."""
        found = self.figures(free[None]).T
        still = max(found[six.WANDER, 0], found[six.BACKTRACK, 0]) <= self.brief.spec.max_wander
        return bool(found[six.TURNED, 0] >= 1 and still and np.max(self._excesses(found)) < _MARGIN)

    def _excesses(self, found: Array) -> list[Array]:
        """How far each limit is passed, on scales where 0.1 is much."""
        brief, spec, timing = self.brief, self.brief.spec, self.brief.timing
        excesses = [
            np.arctan(found[six.TAN_PRESSURE]) / spec.max_pressure_angle - 1 + _MARGIN,
            found[six.LONGEST] / LONGEST - 1,
            1 - found[six.SHORTEST] / SHORTEST,
            1 - found[six.MODE_GAP] / MODE_GAP,
        ]
        if spec.swing:
            excesses.append(np.abs(found[six.STROKE] / spec.swing - 1))
        if spec.swing and timing.exit:
            excesses.append(-found[six.EXIT] * timing.exit * brief.sense)
        if timing.working_stroke:
            excesses.append(np.abs(found[six.WORKING_STROKE] - timing.working_stroke) - timing.tolerance / 2)
        if brief.clearance:
            excesses.append((brief.clearance - found[six.CLEARANCE]) / brief.width + _MARGIN)
            excesses.append(1 - found[six.BORES] / brief.width)
        return excesses


def search(brief: Brief) -> Found | None:
    """Differential evolution from several random scatters; then the best again, on finer steps."""
    spec, coarse, fine = brief.spec, _Judge(brief, _COARSE), _Judge(brief, _FINE)
    boxes = np.array([[*_RANGES, aims, *([_FAR] if spec.swing else [])] for aims in brief.aims])
    boxes[:, six.ROD_TURN, 1] *= min(spec.dwell / (np.pi / 2), 1.0)  # a short dwell leaves the rod less time
    generator = np.random.default_rng(spec.seed)
    winners: list[Array] = []
    for start in range(_PATIENCE * spec.starts):
        if start >= spec.starts and any(map(coarse.keeps_limits, winners)):
            break
        ranges = boxes[start % len(boxes)]
        scatter = generator.uniform(ranges[:, 0], ranges[:, 1], (_SCATTER, len(ranges)))
        # Not by cost: the best designs lie in narrow valleys, whose neighbours pass the limits by far.
        found = coarse.figures(scatter).T
        rank = np.where(found[six.TURNED] < 1, 2 - found[six.TURNED], found[six.WANDER])
        first = scatter[np.argsort(rank, kind="stable")[:_POPULATION]]
        winners.append(_evolved(coarse, first, ranges, generator, 400))
    beyond_limits = [not coarse.keeps_limits(winner) for winner in winners]
    start = int(np.lexsort((fine.cost(np.array(winners)), np.array(beyond_limits)))[0])
    best, ranges = winners[start], boxes[start % len(boxes)]
    low, high = ranges.T
    around = best + 0.003 * (high - low) * generator.normal(size=(_POPULATION // 2, len(ranges)))
    best = _evolved(fine, np.vstack([best, np.clip(around, low, high)]), ranges, generator, 200)
    if not fine.cost(best[None])[0] < _USELESS:
        return None
    best = _with_exact_swing(fine, best) if spec.swing else best
    figures = fine.figures(best[None])[0]
    return Found(best, figures, coarse.count + fine.count)


def _evolved(judge: _Judge, first: Array, ranges: Array, generator: np.random.Generator, most: int) -> Array:
    result = differential_evolution(
        lambda columns: judge.cost(columns.T),
        ranges,
        init=first,
        strategy="best1bin",
        mutation=(0.5, 0.95),
        recombination=0.95,
        maxiter=most,
        tol=1e-4,
        vectorized=True,
        updating="deferred",
        polish=False,
        seed=generator,
    )
    return np.array(result.x)


def _with_exact_swing(judge: _Judge, free: Array) -> Array:
    """The search leaves the swing a little off. It is nearly in inverse proportion to OF."""
    best, trial, least = free, free.copy(), np.inf
    for _ in range(12):
        figures = judge.figures(trial[None])[0]
        ratio = figures[six.STROKE] / judge.brief.task.swing
        if figures[six.TURNED] < 1 or not abs(ratio - 1) < least:
            break
        best, least = trial.copy(), abs(ratio - 1)
        trial[six.FAR] *= ratio
    return best
