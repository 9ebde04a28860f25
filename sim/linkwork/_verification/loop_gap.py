"""How far joints have come apart, from the poses of their links alone."""

from collections.abc import Callable, Iterable

import numpy as np

from linkwork._model.arrays import Array, inverse, move_point, skew
from linkwork._model.mechanism import Joint, Mechanism
from linkwork._model.trajectory import Trajectory

Reach = Callable[[str, Array], float]  # how far a link extends from a place in the assembled pose [m]


def loop_gap(mechanism: Mechanism, trajectory: Trajectory, joints: Iterable[Joint], reach: Reach) -> Array:
    """The largest separation or misalignment of `joints`, or slip of any coupling, at each row [m].

    An angle counts as the distance that it makes at the far end of a link.
    """

    def lever(joint: Joint) -> float:
        return max(reach(link, mechanism.points[joint.point]) for link in joint.links)

    widest = np.zeros(len(trajectory.t))
    for joint in joints:
        separation, misalignment = _misfit(mechanism, trajectory, joint)
        widest = np.max([widest, separation, misalignment * lever(joint)], axis=0)
    for coupling in mechanism.couplings.values():
        leader, follower = (mechanism.joints[name] for name in coupling.joints)
        led = coupling.ratio * (trajectory.q[leader.name] - leader.value)
        slip = np.abs(trajectory.q[follower.name] - follower.value - led)
        widest = np.maximum(widest, slip if follower.slides else slip * lever(follower))
    return widest


def _misfit(mechanism: Mechanism, trajectory: Trajectory, joint: Joint) -> tuple[Array, Array]:
    """The shift [m] and the turn [rad] between its two links that the joint does not allow."""
    first, second = (trajectory.pose[name] @ inverse(mechanism.links[name].frame) for name in joint.links)
    back, place = first[:, :3, :3].mT, mechanism.points[joint.point]
    turn = back @ second[:, :3, :3]
    shift = (back @ (move_point(second, place) - move_point(first, place))[:, :, None])[:, :, 0]
    moved = (trajectory.q[joint.name] - joint.value)[:, None] if joint.name in trajectory.q else None
    allowed = np.eye(3)
    if joint.type == "spherical":
        return np.linalg.norm(shift, axis=1), np.zeros(len(shift))
    if joint.type == "universal":
        return np.linalg.norm(shift, axis=1), np.abs((turn - allowed) @ joint.axes[1] @ joint.axes[0])
    if joint.type == "cylindrical":
        axis = joint.axes[0]
        return np.linalg.norm(np.cross(shift, axis), axis=1), np.linalg.norm(turn @ axis - axis, axis=1)
    if moved is not None and joint.slides:
        shift = shift - moved * joint.axes[0]
    elif moved is not None:
        cross, angle = skew(joint.axes[0]), moved[:, :, None]
        allowed = allowed + np.sin(angle) * cross + (1 - np.cos(angle)) * (cross @ cross)
    return np.linalg.norm(shift, axis=1), np.linalg.norm(turn - allowed, axis=(1, 2)) / np.sqrt(2)
