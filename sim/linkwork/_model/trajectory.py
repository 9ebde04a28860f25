"""A mechanism's motion, sampled in time."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

import numpy as np

from linkwork._model.angles import continuous_angles
from linkwork._model.arrays import Array, IntArray
from linkwork._model.display import brief, listing


@dataclass(frozen=True, eq=False)
class Trajectory:
    """A mechanism's motion, with one row for each of n times. Vectors are in the world's axes.

    Attributes:
        t: The times, (n,) [s].
        q: The coordinate of each joint of one freedom, and of each named freedom, (n,) [rad or m].
        qd: Their speeds [rad/s or m/s].
        qdd: Their accelerations [rad/s² or m/s²].
        position: By point, (n, 3) [m].
        velocity: By point, (n, 3) [m/s].
        acceleration: By point, (n, 3) [m/s²].
        pose: By link, the transform from its own frame to the world, (n, 4, 4) [m].
        target: By drive, its commanded coordinate, (n,) [rad or m].
        effort: By drive, (n,) [N m or N].
        point_target: Where a study's `target` wants its point, (n, 3) [m].
        angular_velocity: By link, (n, 3) [rad/s].
        orientation_target: How that target wants its link turned, as in `orientation`, (n, 3) [rad].

    Example:
        >>> motion = linkwork.kinematics("four_bar_cycle").trajectory
        >>> motion.orientation("crank")[50, 2].round(4).item()  # the yaw after a quarter turn
        1.5708
        >>> motion.position_in("coupler", "P")[50, :2].round(6).tolist()
        [0.07, 0.03]
        >>> motion.velocity_in("crank", "A")[50, 1].round(4).item()  # 40 mm at 30 rpm
        0.1257
        >>> motion.acceleration_in("crank", "A")[50, 0].round(4).item()  # towards the pivot
        -0.3948
    """

    t: Array
    q: Mapping[str, Array]
    qd: Mapping[str, Array]
    qdd: Mapping[str, Array]
    position: Mapping[str, Array]
    velocity: Mapping[str, Array]
    acceleration: Mapping[str, Array]
    pose: Mapping[str, Array]
    target: Mapping[str, Array] = field(default_factory=dict)
    effort: Mapping[str, Array] = field(default_factory=dict)
    point_target: Mapping[str, Array] = field(default_factory=dict)
    angular_velocity: Mapping[str, Array] = field(default_factory=dict)
    orientation_target: Mapping[str, Array] = field(default_factory=dict)

    def __repr__(self) -> str:
        span = f", from {self.t[0]:.4g} s to {self.t[-1]:.4g} s" if len(self.t) else ""
        lines = [
            listing("q, qd, qdd", self.q),
            listing("position, velocity, acceleration", self.position),
            listing("pose, angular_velocity" if self.angular_velocity else "pose", self.pose),
            *(
                listing(x, getattr(self, x))
                for x in ("target", "effort", "point_target", "orientation_target")
            ),
        ]
        return brief(f"Trajectory: {len(self.t)} sample(s){span}", lines)

    def orientation(self, link: str) -> Array:
        """Give the orientation of a link's own frame at each time.

        Args:
            link: The link's name.

        Returns:
            Roll, pitch and yaw, as in Rz Ry Rx, (n, 3) [rad]. They do not wrap.

        Raises:
            KeyError: If there is no such link.
        """
        first = self.orientation_target.get(link, np.zeros((1, 3)))[0]
        return continuous_angles(self.t, self.pose[link][:, :3, :3], self.angular_velocity[link], first)

    def position_in(self, link: str, point: str) -> Array:
        """Give a point's place in a link's own frame.

        Args:
            link: The link's name.
            point: The point's name. It may be on any link.

        Returns:
            An array (n, 3) [m].

        Raises:
            KeyError: If there is no such link or point.
        """
        return self._resolve(link, self.position[point] - self.pose[link][:, :3, 3])

    def velocity_in(self, link: str, point: str) -> Array:
        """Resolve a point's velocity against the ground along a link's own axes.

        Args:
            link: The link's name.
            point: The point's name. It may be on any link.

        Returns:
            An array (n, 3) [m/s].

        Raises:
            KeyError: If there is no such link or point.
        """
        return self._resolve(link, self.velocity[point])

    def acceleration_in(self, link: str, point: str) -> Array:
        """Resolve a point's acceleration against the ground along a link's own axes.

        Args:
            link: The link's name.
            point: The point's name. It may be on any link.

        Returns:
            An array (n, 3) [m/s²].

        Raises:
            KeyError: If there is no such link or point.
        """
        return self._resolve(link, self.acceleration[point])

    def _resolve(self, link: str, vectors: Array) -> Array:
        resolved: Array = np.einsum("nji,nj->ni", self.pose[link][:, :3, :3], vectors)
        return resolved


def rows_of(trajectory: Trajectory, rows: IntArray | slice) -> Trajectory:
    series = {each.name: getattr(trajectory, each.name) for each in fields(trajectory) if each.name != "t"}
    chosen = {kind: {name: values[rows] for name, values in named.items()} for kind, named in series.items()}
    return Trajectory(trajectory.t[rows], **chosen)


def direction_cosines(vectors: Array) -> Array:
    """(n, 3). A vector that is no more than rounding has no direction, and gets zeros."""
    sizes = np.linalg.norm(vectors, axis=1, keepdims=True)
    cosines: Array = vectors / np.where(sizes > 1e-9 * sizes.max(initial=0.0), sizes, np.inf)
    return cosines
