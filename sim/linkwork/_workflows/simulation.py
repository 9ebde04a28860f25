"""A simulation that the user's own loop steps."""

from copy import copy
from dataclasses import replace
from types import TracebackType
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from linkwork._control.controller import SampledControl
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import draw_up, require_runnable
from linkwork._engines.bullet.settings import first_settings
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import Run
from linkwork._model.arrays import Array
from linkwork._model.display import brief
from linkwork._model.errors import InputError
from linkwork._model.results import RunResult
from linkwork._model.study import Controller, DriveState
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup, set_up
from linkwork._planning.stacking import stack
from linkwork._verification.assessment import assess
from linkwork._verification.schedule import Schedule
from linkwork._workflows.loading import Overrides, Source, load_study
from linkwork._workflows.run import Engine, check_engine


class Simulation:
    """A study that your own loop steps, one controller sample at a time. Any number can live in one process.

    The study gives the duration, start, loads and targets. The drives' limits, encoders and delay act as in
    `run`. In a `with` block, it is closed at the end.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping, or one that is loaded.
        engine: "pybullet" or "exact".
        rate: The rate of the samples [Hz]. By default it is the study's, or 1000.
        set: Values to change first, by parameter or dotted path, as with `--set`. Bare lengths and angles are
            in the file's units.

    Attributes:
        study: The `Study`.
        drives: The joints that the efforts and the state's arrays stand for.

    Raises:
        InputError: If the file is wrong, or the mechanism has no drives.
        UnsupportedError: If the engine cannot run it.

    Example:
        >>> simulation = linkwork.Simulation("four_bar_cycle", engine="exact", set={"duration": 0.1})
        >>> while not simulation.done:
        ...     state = simulation.step([0.01])  # a steady 0.01 N m on the crank
        >>> round(state.t, 6), simulation.points()["P"].shape, simulation.now().q["C"].shape
        (0.1, (3,), (1,))
        >>> simulation.result().ok
        True
        >>> simulation.close()
    """

    def __init__(
        self, target: Source, *, engine: Engine = "pybullet", rate: float | None = None, set: Overrides = None
    ) -> None:
        check_engine(engine)
        study = load_study(target, set=set)
        if rate is not None:
            if not 0 < rate < np.inf:
                raise InputError(f"the rate must be a positive number of Hz, not {rate}")
            study = replace(study, controller=replace(study.controller or Controller(), rate=float(rate)))
        self.study = study
        self.drives = tuple(study.mechanism.drives)
        self._engine, self._blueprint, setup = engine, None, set_up(study, external=True)
        if engine == "pybullet":
            require_runnable(study.mechanism)
            layers = stack(study, setup.command)[0] if study.collision.contact else {}
            self._blueprint = draw_up(study, setup.dynamics.mechanism, layers)
        self._begin(setup)

    def _begin(self, setup: Setup) -> None:
        self._setup, self._schedule, self._samples, self._closed = setup, Schedule.of(setup), 0, False
        self._run: Run
        if self._blueprint is None:
            self._run = ExactEngine(setup).start(setup, self._schedule.times)
        else:
            self._run = BulletRun(setup, self._blueprint, first_settings(setup, None), self._schedule.times)

    def _restarted(self, q: Array, v: Array) -> Self:
        """Another simulation, with the same targets, from this state."""
        other = copy(self)
        other._begin(replace(self._setup, q=q, v=v))
        return other

    def _overlap(self) -> float:
        return self._run.overlap() if isinstance(self._run, BulletRun) else 0.0

    def __repr__(self) -> str:
        stage = "closed" if self._closed else "done" if self.done else "running"
        heading = f"Simulation of {self._setup.study.name} in {self._engine}"
        return brief(f"{heading}: {stage} after {self._samples} step(s)", [])

    @property
    def period(self) -> float:
        """The seconds that one `step` takes."""
        return self._setup.control.gains.period

    @property
    def done(self) -> bool:
        """Whether it has reached the study's end, or diverged."""
        return bool(self._run.stopped) or self._samples >= self._setup.end / self.period - 1e-9

    @property
    def stopped(self) -> str:
        """When and why it diverged; empty if it has not."""
        return self._run.stopped

    @property
    def state(self) -> DriveState:
        """What the drives' sensors read now, and the study's targets."""
        self._open().sense()
        return self._control().drive_state()

    def points(self) -> dict[str, Array]:
        """Give the true place of every point now.

        Returns:
            x, y and z [m], by the point's name.
        """
        return {name: rows[0] for name, rows in self.now().position.items()}

    def now(self) -> Trajectory:
        """Give the true state of every joint, point and link, which encoders do not blur.

        Returns:
            A `Trajectory` of one row.
        """
        return self._open().now()

    def step(self, efforts: ArrayLike) -> DriveState:
        """Hold some efforts for one period.

        Args:
            efforts: What is asked of each drive [N m or N].

        Returns:
            The new `state`.

        Raises:
            InputError: If it is `done` or closed, or the efforts are not one finite number for each drive.
        """
        if self.done:
            raise InputError(
                self._run.stopped or f"the simulation has reached its end, at {self._setup.end:g} s",
                "Step while `done` is false; set={'duration': …} makes a study longer.",
            )
        self._control().ask(efforts, self._samples * self.period)
        self._samples += 1
        self._run.advance(self._samples * self.period)
        return self.state

    def result(self) -> RunResult:
        """Cross-check the run so far, as `run` does. PyBullet's step is not refined if a check fails.

        Returns:
            A `RunResult`, in SI.

        Raises:
            InputError: If it is closed, or has taken fewer than two steps.
        """
        if self._samples < 2 and not self.done:
            raise InputError("the simulation has no results yet", "Step it first.")
        if self.done:
            self._open().advance(np.inf)
        return assess(self._setup, self._engine, self._schedule, self._open().outcome())

    def close(self) -> None:
        """Free the engine now, rather than when the object is collected."""
        self._closed = True
        if isinstance(self._run, BulletRun):
            self._run.scene.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()

    def _control(self) -> SampledControl:
        control = self._open().control
        assert control
        return control

    def _open(self) -> Run:
        if self._closed:
            raise InputError("the simulation is closed")
        return self._run
