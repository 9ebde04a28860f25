"""A mechanism in minimal coordinates, with its loops already solved."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from linkwork._api import arguments
from linkwork._api.configuration import Configuration
from linkwork._api.inverse_kinematics import Search
from linkwork._api.linearisation import nearest_balance
from linkwork._api.rollout import Rollout, roll_out
from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.reduced import Place, ReducedDynamics
from linkwork._dynamics.statics import Statics
from linkwork._kinematics.minimal import MinimalCoordinates, Poses
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Drive, Mechanism
from linkwork._model.study import Study
from linkwork._planning.drives import check_mobile
from linkwork._planning.holding import with_base_held
from linkwork._workflows.loading import Overrides, Source, load_any

_ROUND = 1e-6  # the most `spin_dependence` that is only rounding


class Model:
    """A mechanism to ask for poses, Jacobians and dynamics, as one asks an open chain. All is SI.

    Its coordinates `q` are the drives, in the file's order. With too few drives, passive joints follow them,
    as many as fix the pose. With too many, those that follow from earlier ones are left out of `q`, but
    efforts still have an entry for each drive. A loose frame is held still, with a warning.

    Args:
        target: A mechanism or a study: a path, a bundled name, a mapping, or one that is loaded. A study's
            loads and payloads act; its start, motion and controller are not used.
        passive: The undriven joints to take as coordinates. By default they are the first that will do.
        limits: Whether the joints' limits count. If not, poses may pass them and rollouts meet no stops.
        set: Values to change first, by parameter or dotted path, as with `--set`.

    Attributes:
        mechanism: The assembled `Mechanism`.
        coordinates: The joints that `q` stands for.
        drives: The joints that efforts stand for.
        passive: The coordinates that have no drive.

    Raises:
        InputError: If the file is wrong, or the mechanism cannot move or is drawn in a singular pose.
        UnsupportedError: If a point can move with only a ball joint turning, as that has no coordinates.

    Example:
        >>> model = linkwork.Model("four_bar")
        >>> pose = model.forward_kinematics([0.5])
        >>> model.inverse_kinematics("P", pose.position("P")).q.round(6)
        array([0.5])
        >>> model.ranges()  # the crank turns fully
        {'O': (-inf, inf)}
        >>> rest = model.equilibrium()
        >>> run = model.rollout(0.01, efforts=np.zeros((10, 1)), start=rest)
        >>> np.allclose(run.q, rest.q)
        True
    """

    def __init__(
        self, target: Source, *, passive: Sequence[str] = (), limits: bool = True, set: Overrides = None
    ) -> None:
        study = _fixed_study(load_any(target, set))
        self.mechanism, self._study, self._limits = study.mechanism, study, limits
        unlimited = _without_limits(self.mechanism)
        check_mobile(solver := Solver(self.mechanism if limits else unlimited))
        if solver.freedom.drawn_singular:
            raise InputError(
                f"'{self.mechanism.name}' is drawn where two assembly modes cross, so neither is chosen",
                "Draw it a little away from this flat pose.",
            )
        self._minimal = MinimalCoordinates(solver, [passive] if isinstance(passive, str) else passive or ())
        self.coordinates, self.passive = tuple(self._minimal.names), tuple(self._minimal.passive)
        self.drives = tuple(self.mechanism.drives)
        # Inverse dynamics asks what each coordinate needs, so it takes the passive ones as driven.
        driven = replace(unlimited, drives={**unlimited.drives, **dict.fromkeys(self.passive, Drive())})
        self._reduced = ReducedDynamics(self._minimal, Dynamics(solver, study.loads, driven))
        self._why_these = _why_these_coordinates(self)
        if (share := self._reduced.spin_dependence()) > _ROUND:
            warnings.warn(
                "A link that spins freely between two balls is not round about that axis. The model has no "
                f"coordinate for the spin, so its dynamics are off, by {share:.2g} of the mass matrix or "
                "more. Write one of the balls as a universal joint and a pin.",
                stacklevel=2,
            )

    @cached_property
    def assembled(self) -> Configuration:
        """The pose in which the mechanism was drawn."""
        return self.forward_kinematics(self._minimal.values)

    def forward_kinematics(
        self, q: ArrayLike, *, start: Configuration | None = None, path: bool = False
    ) -> Configuration:
        """Close the loops at given coordinates, in the assembly mode of the drawing.

        The coordinates move there in a straight line, and the rest of the mechanism follows.

        Args:
            q: One value for each coordinate [rad or m], or an array of such rows.
            start: Where the move begins: one pose, or one for each row. By default, the assembled pose.
                In a loop, the last pose is the quickest start.
            path: Whether each row is reached from the one before, and not from the start.

        Returns:
            The pose, or the array of poses.

        Raises:
            UnreachableError: If the mechanism locks on the way, or a joint would pass its limit.
        """
        goals = arguments.by_name(q, "q", self.coordinates, self._why_these)
        origins = None if start is None else self._starts(start, goals.shape[:-1], path).origins
        poses = self._minimal.poses(goals.reshape(-1, len(self.coordinates)), origins, path)
        return Configuration(self._reduced, poses, goals)

    def inverse_kinematics(
        self,
        point: str,
        position: ArrayLike | Sequence[float | None],
        orientation: ArrayLike | Sequence[float | None] | None = None,
        *,
        link: str | None = None,
        start: Configuration | None = None,
        path: bool = False,
        nearest: bool = False,
    ) -> Configuration:
        """Find the pose that puts a point in a place, in the assembly mode of the drawing.

        Of several solutions it takes the one that the start leads to, moving spare freedoms little. An elbow
        bends the other way only if no solution is found without that.

        Args:
            point: Its name.
            position: x, y and z [m], or an array of such rows. None leaves one free, as does leaving out z.
            orientation: Roll, pitch and yaw of a link's own frame, as in Rz Ry Rx [rad]. Any may be None.
            link: The link that is oriented. By default, the one that carries the point.
            start: Where the search begins: one pose, or one for each row. By default, the assembled pose.
            path: Whether each row's search begins at the row before.
            nearest: Whether to take the nearest pose that the start leads to, if the place is not reached.

        Returns:
            The pose, or the array of poses. Its `q` are the coordinates.

        Raises:
            UnreachableError: If no pose within the limits comes within 1e-7 of the mechanism's size.
        """
        arguments.require_name(point, self.mechanism.points, "point")
        if link is not None and orientation is None:
            raise InputError(f"`link` names '{link}', but there is no `orientation` for it", "Give both.")
        carrier = self.mechanism.carriers[point]
        arguments.require_name(link := carrier if link is None else link, self.mechanism.links, "link")
        wanted = arguments.target(position, orientation)
        starts = self._starts(start, wanted.shape[:-1], path)
        found: list[Poses] = []
        for row, each in enumerate(wanted.reshape(-1, 6)):
            begin = found[-1] if path and row else starts.rows(np.array([min(row, len(starts.q) - 1)]))
            found.append(
                Search(self._reduced, Place(carrier, point), Place(link), each).solve(begin, nearest)
            )
        return self._configuration(Poses.joined(found), wanted.shape[:-1])

    def ranges(self, start: Configuration | None = None) -> dict[str, tuple[float, float]]:
        """How far each coordinate can move with the others held, to a dead point or a joint's limit.

        Args:
            start: The pose from which they move. By default, the assembled one.

        Returns:
            The lowest and highest value by name [rad or m]. An end is infinite if nothing stops the joint
            within 1,600 turns, or 1,200 times the mechanism's size.
        """
        return self._minimal.ranges(self._starts(start, (), False).origins[0])

    def equilibrium(
        self, start: Configuration | None = None, *, hold_drives: bool = False, stable: bool = True
    ) -> Configuration:
        """Find a pose of balance under gravity, springs and a study's loads at t = 0, without friction.

        Args:
            start: Where the search begins. By default, the assembled pose.
            hold_drives: Whether the drives hold their places. Otherwise they give nothing.
            stable: Whether to go downhill, to where the mechanism would settle, perhaps on a stop. Otherwise
                it is a pose of balance near the start, which may be unstable, as an upright pendulum is.

        Returns:
            The pose.

        Raises:
            InputError: If none is found.
        """
        pose, minimal = self._starts(start, (), False), self._minimal
        if stable:
            rest = Statics(self._dynamics, self.drives if hold_drives else ()).stable_rest(pose.q[0])
            goal = minimal.solver.positions(minimal.names, rest.q)
            found = minimal.attempt(goal, rest.q) if rest.found else None
        else:
            free = [k for k, name in enumerate(self.coordinates) if name in self.passive or not hold_drives]
            found = nearest_balance(self._reduced, pose, free)
        if found is None:
            raise InputError(
                f"no pose of balance of '{self.mechanism.name}' was found from this start",
                "Its loads may drive it for ever, or shake it loose."
                if stable
                else "Give a `start` that is nearer to one.",
            )
        return self._configuration(found, ())

    def rollout(
        self,
        dt: float,
        *,
        efforts: ArrayLike | None = None,
        targets: ArrayLike | None = None,
        target_speeds: ArrayLike | None = None,
        kp: ArrayLike | None = None,
        kd: ArrayLike | None = None,
        start: Configuration | None = None,
        qd: ArrayLike | None = None,
    ) -> Rollout:
        """Simulate many runs at once in the exact engine, on all cores and vector lanes.

        Each row of a table holds for one step. The drives are asked for
        `efforts + kp (targets − q) + kd (target_speeds − qd)`, without sampling. The motors' limits, friction
        and stops act. For encoders, delay or contact, use a `Simulation`.

        Args:
            dt: How long a step lasts [s]. It does not set the accuracy: the engine chooses its own steps.
            efforts: (steps, drives) or (runs, steps, drives) [N m or N].
            targets: Likewise, the drives' positions [rad or m]. They need `kp` and `kd`.
            target_speeds: Likewise [rad/s or m/s]; 0 by default.
            kp: One for all drives, one for each, or (runs, drives) [N m/rad or N/m].
            kd: Likewise [N m s/rad or N s/m].
            start: One pose, or one for each run. By default, the assembled pose.
            qd: The coordinates' speeds at the start, for all runs or for each [rad/s or m/s]; 0 by default.

        Returns:
            The states at 0, dt, 2 dt and so on. No run depends on the others. One that diverges is named in
            `stopped`, with a warning.

        Raises:
            InputError: If the arrays do not fit together.
        """
        dt, channels, kp, kd = arguments.tables(self.drives, dt, efforts, targets, target_speeds, kp, kd)
        initial = self._study.initial
        if start is None and (initial.positions or initial.points or initial.speeds or initial.bodies):
            warnings.warn("The study's `initial` is not used; give `start` and `qd`.", stacklevel=2)
        start = self._own(start)
        qd = arguments.by_name(np.zeros(len(self.coordinates)) if qd is None else qd, "qd", self.coordinates)
        shape = arguments.runs(
            tables=channels.shape[:-3],
            kp=kp.shape[:-1],
            kd=kd.shape[:-1],
            start=start.q.shape[:-1],
            qd=qd.shape[:-1],
        )
        qd, kp, kd = (arguments.rows(each, "", shape) for each in (qd, kp, kd))
        poses = self._starts(start, shape, False)
        poses = poses.rows(np.arange(len(qd)) % len(poses.q))
        states = self._reduced.for_the_engine(
            poses, self._reduced.states(poses, np.zeros(len(qd)), qd, 0 * qd)
        )
        channels[..., 0] -= self._minimal.solver.values(self.drives)
        channels = np.broadcast_to(channels, (len(qd), *channels.shape[-3:]))
        t = dt * np.arange(channels.shape[1] + 1)
        done = roll_out(self._dynamics, self._minimal.names, states, t, channels, kp, kd)
        for run, why in list(done.stopped.items())[:1]:
            warnings.warn(f"{len(done.stopped)} run(s) stopped early. Run {run}: {why}", stacklevel=2)
        return done if shape else replace(done, q=done.q[0], qd=done.qd[0], effort=done.effort[0])

    def __reduce__(self) -> tuple[Any, ...]:
        """Machine code cannot be pickled, so a copy is made anew."""
        return partial(Model, passive=self.passive, limits=self._limits), (self._study,)

    def __repr__(self) -> str:
        return f"<Model of {self.mechanism.name}: coordinates {', '.join(self.coordinates)}>"

    @cached_property
    def _dynamics(self) -> Dynamics:
        """With its own drives and stops."""
        return Dynamics(self._minimal.solver, self._study.loads)

    def _own(self, start: Configuration | None) -> Configuration:
        if start is None:
            return self.assembled
        if not isinstance(start, Configuration) or start._reduced is not self._reduced:
            raise InputError("`start` is not a pose of this model", "Make one with its `forward_kinematics`.")
        return start

    def _starts(self, start: Configuration | None, shape: tuple[int, ...], path: bool) -> Poses:
        """One pose, or one for each of that shape."""
        start = self._own(start)
        if start.q.ndim > 1 and (path or start.q.shape[:-1] != shape or not start.q.size):
            each = f", or poses of the shape {shape}" * bool(shape and not path)
            raise InputError(
                f"`start` holds poses of the shape {start.q.shape[:-1]}", f"Give one pose{each}."
            )
        return start._poses

    def _configuration(self, poses: Poses, shape: tuple[int, ...]) -> Configuration:
        q: Array = self._minimal.solver.positions(self.coordinates, poses.q)
        return Configuration(self._reduced, poses, q.reshape(*shape, len(self.coordinates)))


def _fixed_study(loaded: Mechanism | Study) -> Study:
    study = loaded if isinstance(loaded, Study) else Study(loaded.name, loaded, 1.0, 1.0)
    fixed = with_base_held(study, unless_sprung=True)
    if fixed is not study:
        held = ", ".join(joint.links[1] for joint in fixed.mechanism.joints.values() if joint.held)
        warnings.warn(f"The model holds {held} still, as drawn; a `Simulation` lets it move.", stacklevel=3)
    if study.collision.contact:
        warnings.warn("The model leaves out the study's contact; a `Simulation` has it.", stacklevel=3)
    return fixed


def _without_limits(mechanism: Mechanism) -> Mechanism:
    joints = dict(mechanism.joints)
    for name in mechanism.coordinates:
        owner = mechanism.owners[name].name
        joints[owner] = joints[owner].with_settings(name, limits=None)
    return replace(mechanism, joints=joints)


def _why_these_coordinates(model: Model) -> str:
    following = [name for name in model.drives if name not in model.coordinates]
    too_few = f" There are too few drives to fix the pose, so q also has {', '.join(model.passive)}."
    too_many = f" There are too many drives: {', '.join(following)} must follow, and can be read in `joints`."
    return too_few * bool(model.passive) + too_many * bool(following)
