"""Moving the Python model by hand, and watching for singular poses on the way."""

import warnings
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from linkwork._api.configuration import Configuration
from linkwork._api.model import Model
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism
from linkwork._view.subject import Pose

_STEP, _MOST_STEPS = 0.01, 700  # of a move [rad, or sizes]
_SHORT_OF_THE_END = 1e-6  # as at a dead point itself, the way back could be in either mode [rad, or sizes]
_NEAR = 0.05  # to a singular pose [rad, or sizes]


class Way(NamedTuple):
    """Of the chosen point, in the last move."""

    positions: Array  # (n, 3)
    singular: Array  # (m, 3): those of them at which the pose was nearly singular


class Poser:
    """Raises InputError for a mechanism that has no coordinates to move."""

    def __init__(self, mechanism: Mechanism) -> None:
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # of dynamics, or noted below
            self._model = Model(mechanism)
        self.coordinates = self._model.coordinates
        held = any(joint.held for joint in self._model.mechanism.joints.values())
        self.notes = ["By hand, loose bodies stay as drawn. Play lets them move."] if held else []
        self._slides = np.array([mechanism.coordinates[name].slides for name in self.coordinates])
        self._sizes = np.where(self._slides, mechanism.size, 1.0)
        self._here = self._model.assembled
        self._last_move: Configuration | None = None
        self.spans = self._spans()

    @property
    def pose(self) -> Pose:
        links = {name: self._here.pose(name) for name in self._model.mechanism.links}
        return Pose(links, {name: float(value) for name, value in self._here.joints.items()})

    def move(self, name: str, value: float) -> float | None:
        """Move one coordinate as far as it goes. If that is short of `value`, it is returned."""
        if self._walk(self._with(name, value)):
            return None
        index = self.coordinates.index(name)
        low, high = self._model.ranges(self._here)[name]
        end = float(np.clip(value, low, high))
        for short in _SHORT_OF_THE_END * self._sizes[index] * 10.0 ** np.arange(4):
            if self._walk(self._with(name, end - np.sign(value - self._here.q[index]) * short)):
                break
        return float(self._here.q[index])

    def drag(self, point: str, position: Array) -> None:
        found = self._model.inverse_kinematics(point, position, start=self._here, nearest=True)
        self._walk(found.q)  # only for the trail: the search may have gone round a corner
        self._here = found

    def go_to(self, q: Mapping[str, float]) -> bool:
        """False if the straight way there is barred."""
        return self._walk(
            np.array([q.get(x, now) for x, now in zip(self.coordinates, self._here.q, strict=True)])
        )

    def follow(self, pose: Pose) -> bool:
        """Take a pose that is played. False if that is in another assembly mode, or past a stop."""
        if self.go_to(pose.q) and self._agrees(pose):
            return True
        before, self._here = self._here, self._model.assembled
        found = self.go_to(pose.q) and self._agrees(pose)
        self._here, self._last_move = self._here if found else before, None
        return found

    def take_way(self, point: str) -> Way:
        """Each move is given out once."""
        poses, self._last_move = self._last_move, None
        if poses is None:
            return Way(np.empty((0, 3)), np.empty((0, 3)))
        positions = poses.position(point)
        return Way(positions, positions[poses.singularity(point).distance < _NEAR])

    def singularity(self, point: str | None) -> str:
        """The kind that the pose is near to, or "none"."""
        found = self._here.singularity(point)
        return str(found.kind) if found.distance < _NEAR else "none"

    def _with(self, name: str, value: float) -> Array:
        return np.where([each == name for each in self.coordinates], value, self._here.q)

    def _walk(self, goal: Array) -> bool:
        steps = min(int(np.abs((goal - self._here.q) / self._sizes).max() / _STEP) + 1, _MOST_STEPS)
        try:
            rows = np.linspace(self._here.q, goal, steps + 1)[1:]
            self._last_move = self._model.forward_kinematics(rows, start=self._here, path=True)
        except InputError:
            return False
        self._here = self._last_move[-1]
        return True

    def _agrees(self, pose: Pose) -> bool:
        for name, value in self._here.joints.items():
            miss, mechanism = float(value) - pose.q[name], self._model.mechanism
            if abs(miss / mechanism.size if mechanism.coordinates[name].slides else np.sin(miss / 2)) > 1e-2:
                return False
        return True

    def _spans(self) -> dict[str, tuple[float, float]]:
        """For sliders. One of several coordinates may get further once the others have moved."""
        spans, mechanism = {}, self._model.mechanism
        lone = self._model.ranges() if len(self.coordinates) == 1 else {}
        for name, start, slides in zip(self.coordinates, self._here.q, self._slides, strict=True):
            low, high = lone.get(name) or mechanism.coordinates[name].limits or (-np.inf, np.inf)
            reach = mechanism.size if slides else 2 * np.pi if lone else np.pi
            spans[name] = (low if low > -np.inf else start - reach, high if high < np.inf else start + reach)
        return spans
