"""A `Simulation` behind Gymnasium's interface."""

import warnings
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from linkwork._api import arguments
from linkwork._kinematics.reach import joints_past_limits
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.study import Initial
from linkwork._planning.start import initial_speeds, moved_to, require_one_mode
from linkwork._workflows.loading import Overrides, Source, load_study
from linkwork._workflows.run import Engine
from linkwork._workflows.simulation import Simulation

try:
    import gymnasium
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        "linkwork.gym needs Gymnasium: pip install gymnasium", name=error.name
    ) from error

Observation = dict[str, Array]

_MOST_DRAWS = 50
_SLACK = 1e-5  # by which parts may start deeper in each other than in the study [m]
_BOUND = 1e9  # of an observation: Gymnasium asks for finite ones


class MechanismEnv(gymnasium.Env[Observation, NDArray[np.float32]]):
    """An episode is one run of a study, with an agent in place of its controller.

    An action has one number from -1 to 1 for each drive, which is that share of `max_effort`. An observation
    is a dict of arrays, in SI:

    - "q" and "qd" of the `joints`. The drives' are as their encoders read them;
    - "position" and "velocity" of the `points`, (points, 3);
    - "target" and "target_speed" of the drives, if the study has a motion or a target.

    An episode is truncated at the study's duration, and terminated if the run diverges; `info["stopped"]`
    then says why. `simulation.result()` cross-checks the episode.

    Args:
        target: A study or a mechanism: a path, a bundled name, a mapping, or one that is loaded.
        engine: "pybullet" or "exact".
        rate: Of the actions [Hz].
        max_effort: For all drives, or for each [N m or N]. By default, their `max_effort` or `stall_effort`.
        reward: A function of the new observation and the efforts that were asked for. By default it is
            minus the sum of the drives' squared tracking errors [rad², or sizes of the mechanism squared].
        terminated: A function of the new observation, which ends the episode if it is true.
        noise: How far each freedom may start from the study's start, at random [rad, or sizes]. A start
            past a dead point or a stop, or with parts inside each other, is drawn again with less.
        render_mode: Only None. `simulation.result()` has the motion.
        set: Values to change first, by parameter or dotted path, as with `--set`.

    Attributes:
        joints: The names that "q" stands for, with the drives first.
        points: The names that "position" stands for.
        simulation: The present episode's `Simulation`.

    Raises:
        InputError: If the file is wrong, a drive's effort has no bound, or nothing defines a reward.

    Example:
        >>> env = linkwork.gym.MechanismEnv("four_bar_cycle", engine="exact", max_effort=0.05)
        >>> observation, info = env.reset(seed=0)
        >>> observation, reward, terminated, truncated, info = env.step([0.5])
        >>> list(observation)
        ['q', 'qd', 'position', 'velocity', 'target', 'target_speed']
        >>> env.close()
    """

    def __init__(
        self,
        target: Source,
        *,
        engine: Engine = "pybullet",
        rate: float = 100.0,
        max_effort: ArrayLike | None = None,
        reward: Callable[[Observation, Array], float] | None = None,
        terminated: Callable[[Observation], bool] | None = None,
        noise: float = 0.0,
        render_mode: None = None,
        set: Overrides = None,
    ) -> None:
        if render_mode is not None:
            raise InputError(
                f"there is no render mode {render_mode!r}", "`simulation.result()` has the motion."
            )
        if not 0 <= noise < np.inf:
            raise InputError(f"the noise must be a number that is not negative, not {noise}")
        self._study, self._noise = load_study(target, set=set), noise
        if reward is None and not self._study.commanded:
            raise InputError("the study has no motion to track, so there is no reward", "Give a `reward`.")
        self._reward, self._terminated = reward or self._tracking_reward, terminated
        self.simulation = Simulation(self._study, engine=engine, rate=rate)
        mechanism, drives = self._study.mechanism, self.simulation.drives
        self.joints, self.points = (
            tuple(dict.fromkeys([*drives, *mechanism.coordinates])),
            tuple(mechanism.points),
        )
        self._max_effort = _effort_bounds(self.simulation, max_effort)
        self._solver, self._start = self.simulation._setup.solver, self.simulation._setup.q
        self._allowed_overlap = max(self.simulation._overlap(), 0.0) + _SLACK
        self.action_space = gymnasium.spaces.Box(-1.0, 1.0, (len(drives),), np.float32)
        spaces: Any = gymnasium.spaces.Dict(
            [
                (x, gymnasium.spaces.Box(-_BOUND, _BOUND, each.shape, np.float64))
                for x, each in self._observe().items()
            ]
        )
        self.observation_space = spaces

    def reset(
        self, *, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[Observation, dict[str, Any]]:
        """Begin an episode. Its targets are the study's, wherever it starts.

        Args:
            seed: Of the noise.
            options: "q" and "qd" may each map joints to values to start at [rad or m, and each second].

        Returns:
            The observation, and an info with the time "t" [s].
        """
        super().reset(seed=seed)
        started = self._new_simulation(self._checked(options or {}))
        self.simulation.close()
        self.simulation = started
        return self._observe(), {"t": 0.0}

    def step(self, action: ArrayLike) -> tuple[Observation, float, bool, bool, dict[str, Any]]:
        """Hold an action for one period.

        Args:
            action: One share of `max_effort` for each drive. It is clipped to ±1.

        Returns:
            The observation, the reward, whether it is terminated, whether it is truncated, and an info.
        """
        simulation = self.simulation
        efforts = (
            np.clip(arguments.by_name(action, "the action", simulation.drives), -1, 1) * self._max_effort
        )
        info: dict[str, Any] = {"t": simulation.step(efforts).t}
        observation = self._observe()
        if simulation.stopped:
            info["stopped"] = simulation.stopped
        ended = bool(simulation.stopped or (self._terminated and self._terminated(observation)))
        return (
            observation,
            float(self._reward(observation, efforts)),
            ended,
            simulation.done and not ended,
            info,
        )

    def close(self) -> None:
        """Free the engine."""
        self.simulation.close()

    def _observe(self) -> Observation:
        now, sensed = self.simulation.now(), self.simulation.state
        others = self.joints[len(sensed.q) :]
        seen = {
            "q": np.concatenate([sensed.q, *(now.q[name] for name in others)]),
            "qd": np.concatenate([sensed.qd, *(now.qd[name] for name in others)]),
            "position": np.concatenate([now.position[name] for name in self.points]),
            "velocity": np.concatenate([now.velocity[name] for name in self.points]),
        }
        if self._study.commanded:
            seen |= {"target": sensed.target, "target_speed": sensed.target_speed}
        return {name: np.clip(np.nan_to_num(each), -_BOUND, _BOUND) for name, each in seen.items()}

    def _tracking_reward(self, observation: Observation, efforts: Array) -> float:
        weights = self._solver.weights[self._solver.indices(self.simulation.drives)]
        errors = (observation["target"] - observation["q"][: len(efforts)]) * weights
        return -float(errors @ errors)

    def _new_simulation(self, given: dict[str, dict[str, float]]) -> Simulation:
        solver, initial = self._solver, self._study.initial
        others = solver.independent([*given["qd"], *initial.speeds])
        speeds = given["qd"] | {name: initial.speeds[name] for name in others if name not in given["qd"]}
        for q in self._first_poses(given["q"]):
            if (q != self._start).any():
                require_one_mode(solver, q, Initial())
            started = self.simulation._restarted(
                q, initial_speeds(solver, q, replace(initial, speeds=speeds))
            )
            if started._overlap() <= self._allowed_overlap:
                return started
            started.close()
        raise InputError("at this start, parts are inside each other", "Give one at which they are clear.")

    def _first_poses(self, given: dict[str, float]) -> Iterator[Array]:
        """Draws of the noise that pass no dead point or stop, ever smaller; and last, the pose without it."""
        solver = self._solver
        placed = moved_to(solver, self._start, given, Initial())
        if passed := joints_past_limits(solver, placed[None]):
            raise InputError(f"this start is past the limits of {', '.join(passed)}")
        joints = solver.independent([*given, *self.joints])
        here = solver.positions(joints, placed)
        reach = (
            self._noise * np.array([x not in given for x in joints]) / solver.weights[solver.indices(joints)]
        )
        limits = np.array([solver.mechanism.coordinates[x].limits or (-np.inf, np.inf) for x in joints]).T
        for tries in range(_MOST_DRAWS if reach.any() else 0):
            low, high = np.clip(here + np.outer([-1, 1], reach) * 0.9**tries, *limits)
            found = solver.follow(joints, self.np_random.uniform(low, high)[None], start=placed)
            if found.locked is None and not joints_past_limits(solver, found.q):
                yield np.array(found.q[0])
        if reach.any():
            warnings.warn(
                "No start with noise was found within the stops and clear of contact.", stacklevel=4
            )
        yield placed

    def _checked(self, options: Mapping[str, Any]) -> dict[str, dict[str, float]]:
        given: dict[str, dict[str, float]] = {"q": {}, "qd": {}}
        for key, values in options.items():
            arguments.require_name(key, given, "option")
            if not isinstance(values, Mapping):
                raise InputError(f"the option '{key}' must map joints' names to numbers")
            for name, value in values.items():
                arguments.require_name(name, self.joints, "joint")
                given[key][name] = float(arguments.by_name(value, key, [name]).item())
        return given


def _effort_bounds(simulation: Simulation, given: ArrayLike | None) -> Array:
    if given is None:
        motors = simulation.study.mechanism.drives.values()
        bounds = np.array([min(motor.max_effort, motor.stall_effort) for motor in motors])
    else:
        bounds = arguments.for_each(given, "max_effort", simulation.drives)
    if bounds.ndim > 1 or not ((bounds > 0) & (bounds < np.inf)).all():
        raise InputError(
            "an action is a share of each drive's largest effort, and a drive has none",
            "Give a positive `max_effort`, here or under `drives`.",
        )
    return bounds


gymnasium.register("linkwork/Mechanism-v0", "linkwork.gym:MechanismEnv")
