"""A study's motion, and the clock that plays it."""

import time

import numpy as np

from linkwork._model.errors import LinkworkError
from linkwork._model.trajectory import Trajectory, rows_of
from linkwork._report.viewer.animation import watchable_speed
from linkwork._view.panel import Line
from linkwork._view.simulating import Simulator
from linkwork._view.subject import Pose, Subject


class Player:
    """A commanded motion is there at once. Any other is simulated when it is first asked for."""

    def __init__(self, subject: Subject) -> None:
        self._study = subject.study
        self._simulator: Simulator | None = None
        self._ticked: float | None = None  # when the clock last advanced; None while it stands
        self.motion: Trajectory | None = None
        self.t, self._speed = 0.0, 1.0
        self.lines: list[Line] = []  # where the motion comes from, and whether it can be trusted
        if subject.commanded:
            self._take(subject.commanded, "The commanded motion, by exact kinematics.")

    @property
    def playing(self) -> bool:
        return self._ticked is not None

    @property
    def simulating(self) -> bool:
        return self._simulator is not None

    @property
    def action(self) -> str:
        """What `toggle` would do."""
        if self.motion:
            return "Pause" if self.playing else "Play"
        return "Stop simulating" if self._simulator else "Simulate and play"

    @property
    def pose(self) -> Pose:
        assert self.motion
        return Pose.at(self.motion, int(np.abs(self.motion.t - self.t).argmin()))

    def toggle(self) -> None:
        if self.motion:
            self._ticked = None if self.playing else time.monotonic()
        elif self._simulator:
            self.close()
        else:
            try:
                self._simulator, self.lines = Simulator(self._study), [Line("Simulating…")]
            except LinkworkError as error:
                self.lines = [Line(str(error), "bad")]

    def pause(self) -> None:
        self._ticked = None

    def advance(self) -> None:
        assert self.motion and self._ticked is not None
        before, self._ticked = self._ticked, time.monotonic()
        self.t += self._speed * min(self._ticked - before, 0.2)
        self.t = self.t if self.t <= self.motion.t[-1] else 0.0

    def collect(self) -> bool:
        """Whether a simulation has just ended. Its motion then plays."""
        if self._simulator is None or (outcome := self._simulator.outcome()) is None:
            return False
        self.close()
        if outcome.motion and (motion := _while_finite(outcome.motion)):
            self._take(motion, outcome.verdict)
            self.toggle()
        self.lines += [Line(text, "wary" if outcome.ok else "bad") for text in outcome.problems]
        return True

    def close(self) -> None:
        if self._simulator:
            self._simulator.close()
            self._simulator, self.lines = None, []

    def _take(self, motion: Trajectory, source: str) -> None:
        self.motion, self._speed = motion, watchable_speed(motion.t, list(motion.pose.values()))
        self.lines = [
            Line(f"{source} It plays at {self._speed:.2g} of its speed." if self._speed < 0.99 else source)
        ]


def _while_finite(motion: Trajectory) -> Trajectory | None:
    """A simulation that blew up may end in poses that are not numbers."""
    finite = np.all([np.isfinite(rows).all(axis=(1, 2)) for rows in motion.pose.values()], axis=0)
    count = int(np.append(finite, False).argmin())
    return rows_of(motion, slice(count)) if count else None
