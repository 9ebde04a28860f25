"""First contact and least clearance of each pair, by branch and bound over the whole motion.

A stretch of the motion is dropped only when bounds on the parts' relative movement prove that nothing in
it matters; otherwise it is halved. So no contact can slip between samples.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.gauges import FlatGauge, Gauge, SolidGauge
from linkwork._geometry.collision.kernels import relative_travel
from linkwork._geometry.collision.sampling import Track
from linkwork._model.arrays import Array, BoolArray, IntArray

_BATCH = 2_000_000  # pairs × knots held at once
_FIRST_STRETCHES = 8
_FAR_PAIRS = 0.005  # a pair's least clearance may be high by this share of its lead over the closest pair
_CONTACT_DETAIL = 0.01  # of the tolerance: how closely the moment of first contact is pinned down


class Approaches(NamedTuple):
    """One entry for each pair."""

    least: Array  # clearance; 0 if they touch [m]
    least_time: Array  # [s]
    first_time: Array  # when the clearance first falls to the margin; inf if never [s]


class _Stretches(NamedTuple):
    pair: IntArray
    knots: Array  # (n, 2) fractional: where each begins and ends
    distances: Array  # (n, 2) there


def search(track: Track, pairs: Sequence[Pair], margin: float, tolerance: float) -> Approaches:
    found = Approaches(*np.empty((3, len(pairs))))
    for rows, batch in _batches(track, pairs, margin, tolerance):
        batch.run(thorough=True)
        found.least[rows], found.least_time[rows] = batch.least, track.time_at(batch.least_knot)
        found.first_time[rows] = np.where(np.isinf(batch.first), np.inf, track.time_at(batch.first))
    return found


def ever_touch(track: Track, pairs: Sequence[Pair], margin: float, tolerance: float) -> BoolArray:
    """Only whether each pair comes within the margin, which is far quicker."""
    touch = np.zeros(len(pairs), dtype=bool)
    for rows, batch in _batches(track, pairs, margin, tolerance):
        batch.run(thorough=False)
        touch[rows] = np.isfinite(batch.first)
    return touch


def clearances(track: Track, pair: Pair, t: Array) -> Array:
    """One pair's clearance at some times."""
    _, batch = next(_batches(track, [pair], 0.0, 0.0))
    knots = np.interp(t, track.t, np.arange(len(track.t)))
    return batch.measure(np.zeros(len(t), dtype=np.int64), knots)


def too_near(distances: Array, margin: float, tolerance: float) -> BoolArray:
    """The margin itself is allowed, but touching is not."""
    return (distances < margin * (1 - 1e-9)) | (distances <= 1e-6 * tolerance)


def _batches(
    track: Track, pairs: Sequence[Pair], margin: float, tolerance: float
) -> Iterator[tuple[list[int], "_Batch"]]:
    size = max(1, _BATCH // len(track.t))
    for flat in (True, False):
        chosen = [index for index, pair in enumerate(pairs) if pair.flat == flat]
        for start in range(0, len(chosen), size):
            rows = chosen[start : start + size]
            yield rows, _Batch(track, [pairs[row] for row in rows], margin, tolerance)


class _Batch:
    """Pairs of one kind, searched together so that each halving is a few array operations."""

    def __init__(self, track: Track, pairs: list[Pair], margin: float, tolerance: float) -> None:
        flat = pairs[0].flat
        balls = [[body.flat_ball if flat else body.solid_ball for body in (p.a, p.b)] for p in pairs]
        # The smaller part is the one that moves, since its movement has the tighter bound.
        pairs = [Pair(p.b, p.a) if a[3] < b[3] else p for p, (a, b) in zip(pairs, balls, strict=True)]
        self.balls = np.array([a if a[3] < b[3] else b for a, b in balls])
        self.gauge: Gauge = FlatGauge(pairs) if flat else SolidGauge(pairs)
        self.links = np.array([(track.index[pair.a.link], track.index[pair.b.link]) for pair in pairs])
        self.floor = np.array([pair.rise if track.planar else 0.0 for pair in pairs])
        self.track, self.margin, self.tolerance = track, margin, tolerance
        self.least, self.least_knot, self.first = np.full((3, len(pairs)), np.inf)
        self.travel, self.bend = np.empty((2, len(pairs), len(track.t)))

    def run(self, thorough: bool) -> None:
        relative_travel(self.track.t, self.track.poses, self.links, self.balls, self.travel, self.bend)
        stretches = self._first_stretches()
        while len(stretches.pair):
            undecided = self._undecided(stretches, thorough)
            stretches = self._halved(_Stretches._make(column[undecided] for column in stretches))

    def measure(self, pair: IntArray, knots: Array) -> Array:
        distances = self.gauge.distances(pair, self.track.relative(self.links[pair], knots))
        self._record(pair, knots, distances)
        return distances

    def _record(self, pair: IntArray, knots: Array, distances: Array) -> None:
        hit = too_near(distances, self.margin, self.tolerance)
        np.minimum.at(self.first, pair[hit], knots[hit])
        better = distances < self.least[pair]
        np.minimum.at(self.least, pair, distances)
        self.least_knot[pair[better]] = np.inf
        best = distances == self.least[pair]
        np.minimum.at(self.least_knot, pair[best], knots[best])

    def _first_stretches(self) -> _Stretches:
        count = len(self.links)
        inside = np.flatnonzero(self.gauge.swallowed(self.track.relative(self.links, np.zeros(count))))
        self._record(inside, np.zeros(len(inside)), np.zeros(len(inside)))
        knots = np.unique(np.linspace(0, len(self.track.t) - 1, _FIRST_STRETCHES + 1).round())
        pair, grid = np.repeat(np.arange(count), len(knots)), np.tile(knots, count)
        distances = self.measure(pair, grid)
        starts = np.flatnonzero(pair[:-1] == pair[1:])
        ends = np.column_stack([starts, starts + 1])
        return _Stretches(pair[starts], grid[ends], distances[ends])

    def _undecided(self, stretches: _Stretches, thorough: bool) -> BoolArray:
        pair, knots, _ = stretches
        travel, bound = self._bounds(stretches)
        first, least = self.first[pair], self.least[pair]
        # A stretch shorter than the tolerance cannot hide an overlap deeper than half of it.
        unsure = (bound <= self.margin) & (travel > self.tolerance / 2)
        if not thorough:
            open_yet: BoolArray = unsure & np.isinf(first)
            return open_yet
        pinning = (knots[:, 1] == first) & (travel > _CONTACT_DETAIL * self.tolerance)
        slack = self.tolerance / 4 + _FAR_PAIRS * (least - self.least.min())
        closer = (bound < least - slack) & (least > 0)
        undecided: BoolArray = (unsure & (knots[:, 0] < first)) | pinning | closer
        undecided &= knots[:, 1] - knots[:, 0] > 1e-9
        return undecided

    def _bounds(self, stretches: _Stretches) -> tuple[Array, Array]:
        """How far the parts move relative to each other in each stretch, and the least they can be apart."""
        pair, knots, distances = stretches
        low, high = np.floor(knots[:, 0]).astype(np.int64), np.ceil(knots[:, 1]).astype(np.int64)
        share = (knots[:, 1] - knots[:, 0]) / (high - low)  # below 1 only within one interval
        travel = (self.travel[pair, high] - self.travel[pair, low]) * share
        by_speed = (distances.sum(axis=1) - travel) / 2
        # Along a chord, the square of the distance of any two points is a parabola of known curvature.
        start, end, chord = distances[:, 0] ** 2, distances[:, 1] ** 2, np.maximum(travel**2, 1e-300)
        at = np.clip(chord + start - end, 0.0, 2 * chord) / (2 * chord)
        on_chord = np.sqrt(np.maximum(start + at * (end - start) - at * (1 - at) * chord, 0.0))
        bend = self.bend[pair, high - 1] - self.bend[pair, low]
        off_chord = bend * (self.track.t[high] - self.track.t[low]) / 4
        return travel, np.maximum(np.maximum(by_speed, on_chord - off_chord), self.floor[pair])

    def _halved(self, stretches: _Stretches) -> _Stretches:
        pair, knots, distances = stretches
        middle = knots.mean(axis=1)
        middle = np.where(knots[:, 1] - knots[:, 0] > 1, np.floor(middle), middle)
        between = self.measure(pair, middle)

        def halves(ends: Array, centre: Array) -> Array:
            return np.column_stack([ends[:, 0], centre, centre, ends[:, 1]]).reshape(-1, 2)

        return _Stretches(np.repeat(pair, 2), halves(knots, middle), halves(distances, between))
