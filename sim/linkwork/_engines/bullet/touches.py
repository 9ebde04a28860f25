"""Watching the contacts of a run: when parts push on each other, where, and how hard."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from linkwork._engines.bullet.contact import Contact
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.scene import Scene
from linkwork._engines.protocol import Touch
from linkwork._geometry.collision.bodies import Pair
from linkwork._model.arrays import Array

Points = Sequence[Any]  # of one step, as PyBullet gives them

_MOST_IMPACTS = 50  # of each pair
_FLICKER = 20  # steps: a contact that is back so soon has not ended
# The places of a point's data in what `getContactPoints` gives.
_LINK_A, _LINK_B, _ON_A, _ON_B, _NORMAL, _DISTANCE, _FORCE = range(3, 10)


class Impact(NamedTuple):
    """The step in which two parts began to push."""

    step: int
    before: list[tuple[float, float]]  # the scene's state
    after: list[tuple[float, float]]
    efforts: list[float]  # of the drives
    points: Points


class ContactWatch:
    """`note` goes before every step, and `keep` before those whose forces are wanted: both see the last."""

    def __init__(
        self, scene: Scene, contact: Contact, step: float, drives: Callable[[], list[float]]
    ) -> None:
        """`drives` gives their efforts."""
        self._scene, self._step, self._drives, robot = scene, step, drives, scene.robot
        self._pairs: dict[tuple[int, int], tuple[Pair, float]] = {}  # −1 where PyBullet has it reversed
        for (a, b), pair in contact.pairs.items():
            self._pairs[robot.links[a], robot.links[b]] = pair, 1.0
            self._pairs[robot.links[b], robot.links[a]] = pair, -1.0
        self._bouncing = {robot.links[shell.name] for shell in contact.shells if shell.finish[1]}
        self._last = -2  # the step that PyBullet's points are of
        self._spans: dict[Pair, list[list[int]]] = {}
        self._deepest: dict[Pair, float] = {}
        self._before, self._efforts = scene.joint_states(), drives()  # of that step
        self.kept: list[Points] = []
        self.impacts: list[Impact] = []
        self.overlaps: dict[Pair, float] = {}  # at the start [m]

    @property
    def first(self) -> float:
        return min((spans[0][0] for spans in self._spans.values()), default=np.inf) * self._step

    def overlap(self) -> float:
        """How deep any parts are in each other now [m]."""
        pybullet.performCollisionDetection(physicsClientId=self._scene.client)
        return float(max((-point[_DISTANCE] for point in self._points()), default=0.0))

    def note(self) -> None:
        self._last += 1
        points, state, struck = self._points(), self._scene.joint_states(), False
        for point in (point for point in points if point[_FORCE] > 0):
            pair = self._pairs[point[_LINK_A : _LINK_B + 1]][0]
            spans = self._spans.setdefault(pair, [])
            if not spans or spans[-1][1] + _FLICKER < self._last:
                spans.append([self._last, 0])
                struck = struck or len(spans) <= _MOST_IMPACTS
            spans[-1][1] = self._last + 1
            self._deepest[pair] = max(self._deepest.get(pair, 0.0), -point[_DISTANCE])
        if self._last == 0:
            self.overlaps = dict(self._deepest)
        if struck:
            self.impacts.append(Impact(self._last, self._before, state, self._efforts, points))
        self._before, self._efforts = state, self._drives()

    def keep(self) -> None:
        # Every point: the solver may leave friction on one that has ceased to push.
        self.kept.append(self._points())

    def touches(self, steps: Sequence[Points]) -> dict[Pair, Touch]:
        """With a row for each of these."""
        rows: dict[Pair, list[Any]] = {pair: [] for pair in self._spans}
        for row, points in enumerate(steps):
            for point in points:
                pair, sense = self._pairs[point[_LINK_A : _LINK_B + 1]]
                ends = (point[_ON_A], point[_ON_B])[:: int(sense)]
                # The normal force, and then the two of friction, each with its direction.
                forces = [point[_FORCE], *point[_NORMAL], point[10], *point[11], point[12], *point[13]]
                rows.get(pair, []).append([row, sense, *ends[0], *ends[1], *forces])
        return {pair: self._touch(pair, points, len(steps)) for pair, points in rows.items()}

    def _touch(self, pair: Pair, points: list[Any], count: int) -> Touch:
        row, sense, on_first, on_second, parts = np.split(np.reshape(points, (-1, 20)), [1, 2, 5, 8], axis=1)

        def summed(*columns: Array) -> Array:
            sums = np.zeros((count, sum(each.shape[1] for each in columns)))
            np.add.at(sums, row[:, 0].astype(int), np.hstack(columns))
            return sums

        normal, *frictions = (sense * each[:, :1] * each[:, 1:] for each in np.split(parts, 3, axis=1))
        force, pressure = normal + sum(frictions), parts[:, :1]
        total = np.maximum(summed(pressure), 1e-300)
        return Touch(
            wrenches=(summed(np.cross(on_first, force), force), -summed(np.cross(on_second, force), force)),
            normal_force=summed(pressure)[:, 0],
            place=summed(pressure * on_first) / total,
            normal=summed(normal) / total,
            spans=(np.array(self._spans[pair]) * self._step).tolist(),
            deepest=self._deepest[pair],
        )

    def _points(self) -> Points:
        """Between parts that bounce, the solver skips a point that is apart, which keeps its old forces."""
        points = pybullet.getContactPoints(physicsClientId=self._scene.client) or ()
        return [x for x in points if x[_DISTANCE] <= 0 or x[_LINK_A] not in self._bouncing]
