"""Watching the contacts of a run: when parts push on each other, where, and how hard."""

from typing import Any

import numpy as np

from linkwork._engines.bullet.contact import Contact
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.robot import Robot
from linkwork._engines.protocol import Touch
from linkwork._geometry.collision.bodies import Pair
from linkwork._model.arrays import IntArray

_FLICKER = 20  # steps: a contact that is back so soon has not ended
# The places of a point's data in what `getContactPoints` gives.
_LINK_A, _LINK_B, _ON_A, _ON_B, _NORMAL, _DISTANCE, _FORCE = range(3, 10)


class ContactWatch:
    """`note` goes before every step, and `keep` before those whose forces are wanted: both see the last."""

    def __init__(self, robot: Robot, contact: Contact, step: float) -> None:
        self._client, self._step = robot.client, step
        self._pairs: dict[tuple[int, int], tuple[Pair, float]] = {}  # −1 where PyBullet has it reversed
        for (a, b), pair in contact.pairs.items():
            self._pairs[robot.links[a], robot.links[b]] = pair, 1.0
            self._pairs[robot.links[b], robot.links[a]] = pair, -1.0
        self._last = -2  # the step that PyBullet's points are of
        self._spans: dict[Pair, list[list[int]]] = {}
        self._deepest: dict[Pair, float] = {}
        self._kept: list[list[Any]] = []

    @property
    def first(self) -> float:
        return min((spans[0][0] for spans in self._spans.values()), default=np.inf) * self._step

    def note(self) -> None:
        self._last += 1
        for point in self._pushing():
            pair = self._pairs[point[_LINK_A : _LINK_B + 1]][0]
            spans = self._spans.setdefault(pair, [])
            if not spans or spans[-1][1] + _FLICKER < self._last:
                spans.append([self._last, 0])
            spans[-1][1] = self._last + 1
            self._deepest[pair] = max(self._deepest.get(pair, 0.0), -point[_DISTANCE])

    def keep(self) -> None:
        self._kept.append(self._pushing())

    def touches(self, kept: IntArray) -> dict[Pair, Touch]:
        """`kept` says which call of `keep` goes with each row."""
        rows: dict[Pair, list[Any]] = {pair: [] for pair in self._spans}
        for row, k in enumerate(kept):
            for point in self._kept[k]:
                pair, sense = self._pairs[point[_LINK_A : _LINK_B + 1]]
                place = point[_ON_A if sense > 0 else _ON_B]
                # The normal force, and then the two of friction, each with its direction.
                numbers = [row, sense, *place, point[_FORCE], *point[_NORMAL]]
                rows.get(pair, []).append([*numbers, point[10], *point[11], point[12], *point[13]])
        return {pair: self._touch(pair, points, len(kept)) for pair, points in rows.items()}

    def _touch(self, pair: Pair, points: list[Any], count: int) -> Touch:
        table = np.reshape(points, (-1, 17))
        sense, place, parts = table[:, 1:2], table[:, 2:5], table[:, 5:].reshape(-1, 3, 4)
        forces, pressure = sense[:, None] * parts[:, :, :1] * parts[:, :, 1:], parts[:, 0, :1]
        force, sums = forces.sum(axis=1), np.zeros((count, 13))
        each = np.hstack([np.cross(place, force), force, pressure, pressure * place, forces[:, 0]])
        np.add.at(sums, table[:, 0].astype(int), each)
        means = sums[:, 7:] / np.maximum(sums[:, 6:7], 1e-300)
        spans = (np.array(self._spans[pair]) * self._step).tolist()
        return Touch(sums[:, :6], sums[:, 6], means[:, :3], means[:, 3:], spans, self._deepest[pair])

    def _pushing(self) -> list[Any]:
        points = pybullet.getContactPoints(physicsClientId=self._client) or ()
        return [point for point in points if point[_FORCE] > 0]
