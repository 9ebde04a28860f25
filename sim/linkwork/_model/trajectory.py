"""A mechanism's motion, sampled in time."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields

import numpy as np

from linkwork._model.angles import continuous_angles
from linkwork._model.arrays import Array, IntArray
from linkwork._model.display import brief, listing


@dataclass(frozen=True, eq=False)
class Trajectory:
    """Each array has one row for each of `t`. SI; vectors are in the world's axes."""

    t: Array
    q: Mapping[str, Array]  # (n,) by one-freedom joint
    qd: Mapping[str, Array]
    qdd: Mapping[str, Array]
    position: Mapping[str, Array]  # (n, 3) by point
    velocity: Mapping[str, Array]
    acceleration: Mapping[str, Array]
    pose: Mapping[str, Array]  # (n, 4, 4) by link: its own frame to the world
    target: Mapping[str, Array] = field(default_factory=dict)  # (n,) by drive
    effort: Mapping[str, Array] = field(default_factory=dict)  # (n,) by drive
    point_target: Mapping[str, Array] = field(default_factory=dict)  # (n, 3) by point
    angular_velocity: Mapping[str, Array] = field(default_factory=dict)  # (n, 3) by link
    orientation_target: Mapping[str, Array] = field(default_factory=dict)  # (n, 3) by link, as `orientation`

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
        """Roll, pitch and yaw (n, 3) of a link's own frame, as in Rz Ry Rx [rad]. They do not wrap."""
        first = self.orientation_target.get(link, np.zeros((1, 3)))[0]
        return continuous_angles(self.t, self.pose[link][:, :3, :3], self.angular_velocity[link], first)

    def position_in(self, link: str, point: str) -> Array:
        """A point's place (n, 3) in a link's own frame."""
        return self._resolve(link, self.position[point] - self.pose[link][:, :3, 3])

    def velocity_in(self, link: str, point: str) -> Array:
        """A point's absolute velocity (n, 3), resolved along a link's own axes."""
        return self._resolve(link, self.velocity[point])

    def acceleration_in(self, link: str, point: str) -> Array:
        """A point's absolute acceleration (n, 3), resolved along a link's own axes."""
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
