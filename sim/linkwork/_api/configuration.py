"""A closed pose, or an array of them, and all that can be asked at it."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import fields, replace
from typing import Any, NamedTuple, NoReturn

import numpy as np
from numpy.typing import ArrayLike

from linkwork._api import arguments
from linkwork._api.friction import accelerations_with_friction, needs_the_engine
from linkwork._api.linearisation import StateSpace, linearised
from linkwork._dynamics import reactions, rnea
from linkwork._dynamics.reduced import Place, ReducedDynamics
from linkwork._kinematics.minimal import Poses
from linkwork._kinematics.singularities import KINDS, distances
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, roll_pitch_yaw
from linkwork._model.errors import InputError
from linkwork._model.results import Forces


class Singularity(NamedTuple):
    """How near a pose is to a singular one. For an array of poses, each field is an array.

    A distance is how far the joint that moves most would have to go [rad, or sizes of the mechanism]. It is
    an estimate of first order, so it is the better the smaller it is. It is given as 1 if it is more.

    Attributes:
        kind: "constraint", "forward" or "inverse", whichever is nearest; "none" if all are at 1.
        distance: To that one.
        constraint: To a change point, at which assembly modes cross.
        forward: To a dead point, at which the mechanism can move with its drives locked.
        inverse: To a pose in which the point loses a direction, as at full stretch. 1 if none was named.

    Example:
        >>> linkwork.Model("slider_crank").forward_kinematics([0.0]).singularity("S").kind
        'inverse'
    """

    kind: Any
    distance: Any
    constraint: Any
    forward: Any
    inverse: Any


class Configuration:
    """A pose with its loops closed, or an array of such poses. A `Model` makes it, and it never changes.

    All is SI, in the world's axes. Speeds `qd` and accelerations `qdd` have one entry for each of the model's
    coordinates, as `q` has. For an array of poses, every answer has that array's leading axes, and an
    argument may be one for all the poses or one for each. It can be indexed as an array is.

    Attributes:
        q: The coordinates [rad or m].

    Raises:
        InputError: From any method, if a name is unknown or an array has the wrong shape. From those that
            need speeds, also if the pose is at a dead point, where the coordinates do not decide them.

    Example:
        >>> pose = linkwork.Model("four_bar").forward_kinematics([np.pi / 2])  # its crank is 0.04 m long
        >>> pose.position("A")[:2].round(6) + 0.0, pose.pose("crank").shape, pose.orientation("crank")[2:]
        (array([0.  , 0.04]), (4, 4), array([1.57079633]))
        >>> pose.jacobian("A")[0], pose.link_jacobian("crank")[5], pose.acceleration("A", [10], [0])[1:2]
        (array([-0.04]), array([1.]), array([-4.]))
        >>> effort = pose.inverse_dynamics([2], [30])
        >>> np.allclose(pose.mass_matrix() @ [30] + pose.bias_efforts([2]), pose.actuation_matrix() @ effort)
        True
        >>> pose.forward_dynamics([2], effort)
        array([30.])
        >>> np.allclose(pose.reactions().effort["O"], pose.gravity_efforts())
        True
        >>> pose.singularity("A").kind
        'none'
    """

    def __init__(self, reduced: ReducedDynamics, poses: Poses, q: Array, /) -> None:
        self.q, self._reduced, self._poses, self._shape = q, reduced, poses, q.shape[:-1]
        q.flags.writeable = False

    @property
    def joints(self) -> dict[str, Array]:
        """Every joint's coordinate, by name [rad or m]."""
        solver = self._reduced.solver
        names = list(solver.mechanism.coordinates)
        return dict(zip(names, map(self._shaped, solver.positions(names, self._poses.q).T), strict=True))

    def position(self, point: str) -> Array:
        """Where a point is.

        Args:
            point: Its name.

        Returns:
            x, y and z [m].
        """
        return self._shaped(self._reduced.frame(self._poses, self._point(point))[:, :3, 3])

    def pose(self, link: str) -> Array:
        """Where a link's own frame is.

        Args:
            link: Its name.

        Returns:
            The (4, 4) transform from that frame to the world [m].
        """
        return self._shaped(self._reduced.frame(self._poses, self._link(link)))

    def orientation(self, link: str) -> Array:
        """How a link's own frame is turned.

        Args:
            link: Its name.

        Returns:
            Roll, pitch and yaw, as in Rz Ry Rx, each within ±π [rad].
        """
        frames = self._reduced.frame(self._poses, self._link(link))
        return self._shaped(np.array([roll_pitch_yaw(each[:3, :3]) for each in frames]).reshape(-1, 3))

    def jacobian(self, point: str) -> Array:
        """The Jacobian of a point's position.

        Args:
            point: Its name.

        Returns:
            (3, coordinates). This times `qd` is its velocity [m/s].
        """
        return self._shaped(self._reduced.jacobian(self._poses, self._point(point))[:, :3])

    def link_jacobian(self, link: str) -> Array:
        """The geometric Jacobian of a link.

        Args:
            link: Its name.

        Returns:
            (6, coordinates). This times `qd` is its origin's velocity [m/s] and its angular velocity [rad/s].
        """
        return self._shaped(self._reduced.jacobian(self._poses, self._link(link)))

    def acceleration(self, point: str, qd: ArrayLike, qdd: ArrayLike) -> Array:
        """A point's acceleration.

        Args:
            point: Its name.
            qd: Speeds [rad/s or m/s].
            qdd: Accelerations [rad/s² or m/s²].

        Returns:
            J qdd + J̇ qd, along x, y and z [m/s²].
        """
        self._point(point)
        return self._shaped(self._reduced.solver.observe(self._states(qd, qdd, 0.0), [point]).points[:, 0, 2])

    def mass_matrix(self) -> Array:
        """M in `M qdd + bias = B effort`.

        Returns:
            (coordinates, coordinates) [kg m², kg m or kg].
        """
        return self._shaped(self._reduced.mass_matrix(self._poses))

    def bias_efforts(self, qd: ArrayLike, t: ArrayLike = 0.0) -> Array:
        """What keeps the coordinates at steady speeds.

        It holds the Coriolis and centrifugal terms, gravity, springs, dampers, sliding friction, and a
        study's loads. Friction that grows with the load is taken at these steady speeds.

        Args:
            qd: Speeds [rad/s or m/s].
            t: The time, for a study's loads [s].

        Returns:
            One effort for each coordinate [N m or N].
        """
        needed = self._reduced.dynamics.tree_efforts(self._states(qd, None, t))
        return self._shaped(self._reduced.generalised(self._poses, needed))

    def gravity_efforts(self) -> Array:
        """The part of the bias that is weight, with a study's payloads.

        Returns:
            One effort for each coordinate [N m or N].
        """
        needed = self._reduced.dynamics.evaluate(rnea.gravity_efforts, q=self._poses.q)[0]
        return self._shaped(self._reduced.generalised(self._poses, needed))

    def actuation_matrix(self) -> Array:
        """B in `M qdd + bias = B effort`.

        Returns:
            (coordinates, drives). It is the identity if each freedom has one drive.
        """
        drives = len(self._reduced.solver.mechanism.drives)
        return self._shaped(self._reduced.actuation(self._poses)[:, :, :drives])

    def inverse_dynamics(self, qd: ArrayLike, qdd: ArrayLike, t: ArrayLike = 0.0) -> Array:
        """The efforts that a motion takes, whatever the motors' limits.

        Friction opposes each joint's speed or, from rest, its acceleration. At a joint that stays, it is 0.

        Args:
            qd: Speeds [rad/s or m/s].
            qdd: Accelerations [rad/s² or m/s²].
            t: The time, for a study's loads [s].

        Returns:
            One for each drive [N m or N]. Drives that are too many share the load with the least efforts.
            Then comes one for each passive coordinate, which is 0 if the drives alone can give this motion.

        Raises:
            InputError: If friction locks the mechanism against its drives.
        """
        states = self._reduced.breaking_away(self._states(qd, qdd, t))
        return self._shaped(self._reduced.efforts(self._poses, states))

    def forward_dynamics(self, qd: ArrayLike, effort: ArrayLike, t: ArrayLike = 0.0) -> Array:
        """The accelerations that efforts give. Friction may stick; stops and motors' limits do not act.

        Args:
            qd: Speeds [rad/s or m/s].
            effort: One for each drive [N m or N]. Those on passive coordinates may follow, and are else 0.
            t: The time, for a study's loads [s].

        Returns:
            One for each coordinate [rad/s² or m/s²].

        Raises:
            InputError: If a coordinate moves no mass.
        """
        reduced, poses, states, efforts = (
            self._reduced,
            self._poses,
            self._states(qd, None, t),
            self._efforts(effort),
        )
        sticky = needs_the_engine(reduced.dynamics, states)
        unbalanced = np.zeros(states.v.shape)
        unbalanced[:, reduced.dynamics.drive_indices] = efforts
        unbalanced[~sticky] -= reduced.dynamics.tree_efforts(states[~sticky])
        accelerations = reduced.accelerations(poses, reduced.generalised(poses, unbalanced))
        if sticky.any():
            found = accelerations_with_friction(
                reduced.dynamics, reduced.for_the_engine(poses, states)[sticky], efforts[sticky]
            )
            accelerations[sticky] = found[:, reduced.coordinates.indices]
        return self._shaped(accelerations)

    def reactions(
        self, qd: ArrayLike | None = None, qdd: ArrayLike | None = None, t: ArrayLike = 0.0
    ) -> Forces:
        """The force and moment in every joint, while the efforts of `inverse_dynamics` give this motion.

        Args:
            qd: Speeds [rad/s or m/s]; at rest by default.
            qdd: Accelerations [rad/s² or m/s²]; none by default.
            t: The time, for a study's loads [s].

        Returns:
            `Forces`, with a row for each pose; for one pose, that row alone.
        """
        states = self._reduced.breaking_away(self._states(qd, qdd, t))
        if not len(states):
            raise InputError("there are no poses to find reactions at")
        if self._poses.crossings:
            warnings.warn(
                "Near a change point, reactions may grow without bound, and lose digits.", stacklevel=2
            )
        found = reactions.forces(self._reduced.dynamics, states, self._reduced.efforts(self._poses, states))
        shaped: dict[str, Any] = {}
        for name in (field.name for field in fields(found)):
            if isinstance(series := getattr(found, name), Mapping):
                shaped[name] = {key: self._shaped(each) for key, each in series.items()}
            elif isinstance(series, np.ndarray):
                shaped[name] = self._shaped(series)
        return replace(found, **shaped)

    def singularity(self, point: str | None = None) -> Singularity:
        """How near the pose is to a singular one.

        Args:
            point: The output, if its inverse singularities count too.

        Returns:
            The nearest kind, and the distance to each kind.
        """
        if point is not None:
            self._point(point)
        found = distances(self._reduced.solver, self._poses.q, self._reduced.dynamics.drives, point)
        # Kinds often coincide, as a dead point stops the output too. The earlier one is then the cause.
        least = found.min(axis=0)
        nearest = (found <= np.minimum(1.5 * least + 1e-5, 0.999)).argmax(axis=0)
        series = (np.where(least < 0.999, np.array(KINDS)[nearest], "none"), least, *found)
        return Singularity(*(self._shaped(each) if self._shape else each.item() for each in series))

    def linearise(
        self,
        qd: ArrayLike | None = None,
        effort: ArrayLike | None = None,
        *,
        outputs: Sequence[str] | None = None,
        t: float = 0.0,
    ) -> StateSpace:
        """The linear model of small departures from this pose, for one pose.

        Its state is the change of `q` and then of `qd`, and its input the change of the drives' efforts.
        Coulomb friction has no linear model; it is left out, with a warning.

        Args:
            qd: The speeds about which it holds [rad/s or m/s]; at rest by default.
            effort: The drives' efforts about which it holds [N m or N]. By default they are those that keep
                the speeds steady.
            outputs: Joints, which give one row each, and points, which give x, y and z. A pin's name means
                the joint; "B.x" is a coordinate of its point. By default, the model's coordinates.
            t: The time, for a study's loads [s].

        Returns:
            A, B, C and D, so `scipy.signal.StateSpace(*linear)` and `control.ss(*linear)` take it.

        Raises:
            InputError: If no `effort` is given and the drives cannot hold this pose.

        Example:
            >>> A, B, C, D = linkwork.Model("four_bar").forward_kinematics([0.5]).linearise()
            >>> A.shape, B.shape
            ((2, 2), (2, 1))
        """
        if self._shape:
            raise InputError(
                "only one pose can be linearised at a time", "Choose it by its index: `poses[0]`."
            )
        efforts = None if effort is None else self._efforts(effort)[0]
        return linearised(
            self._reduced, self._poses, self._rates(qd, "qd")[0], efforts, outputs, self._times(t)[0]
        )

    def __len__(self) -> int:
        if not self._shape:
            raise TypeError("one pose has no length")
        return len(self.q)

    def __bool__(self) -> bool:
        return True

    def __getitem__(self, index: Any) -> "Configuration":
        chosen = np.arange(len(self._poses.q)).reshape(len(self), *self._shape[1:])[index]
        q = self.q.reshape(-1, self.q.shape[-1])[chosen]
        return Configuration(self._reduced, self._poses.rows(np.ravel(chosen)), q)

    def __copy__(self) -> "Configuration":
        return self

    def __deepcopy__(self, _: object) -> "Configuration":
        return self

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Configuration cannot be pickled; send its model and its `q`")

    def __repr__(self) -> str:
        held = (
            f"poses of the shape {self._shape}" if self._shape else self._reduced.coordinates.describe(self.q)
        )
        return f"<Configuration of {self._reduced.solver.mechanism.name}: {held}>"

    def _shaped(self, rows: Array) -> Array:
        return rows.reshape(*self._shape, *rows.shape[1:]) if self._shape else rows[0]

    def _point(self, point: str) -> Place:
        carriers = self._reduced.solver.mechanism.carriers
        arguments.require_name(point, carriers, "point")
        return Place(carriers[point], point)

    def _link(self, link: str) -> Place:
        arguments.require_name(link, self._reduced.solver.mechanism.links, "link")
        return Place(link)

    def _rates(self, given: ArrayLike | None, what: str) -> Array:
        names = self._reduced.coordinates.names
        if given is None:
            return np.zeros((len(self._poses.q), len(names)))
        return arguments.rows(arguments.by_name(given, what, names), what, self._shape)

    def _times(self, t: ArrayLike) -> Array:
        return arguments.rows(arguments.numbers(t, "t")[..., None], "t", self._shape)[:, 0]

    def _states(self, qd: ArrayLike | None, qdd: ArrayLike | None, t: ArrayLike) -> States:
        return self._reduced.states(
            self._poses, self._times(t), self._rates(qd, "qd"), self._rates(qdd, "qdd")
        )

    def _efforts(self, given: ArrayLike) -> Array:
        """For the drives, and then the passive coordinates."""
        names, values = self._reduced.dynamics.drives, np.atleast_1d(arguments.numbers(given, "effort"))
        if values.shape[-1] != len(names):
            values = arguments.by_name(values, "effort", list(self._reduced.solver.mechanism.drives))
            values = np.concatenate(
                [values, np.zeros((*values.shape[:-1], len(names) - values.shape[-1]))], -1
            )
        return arguments.rows(values, "effort", self._shape)
