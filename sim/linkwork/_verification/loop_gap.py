"""How far joints have come apart, from the poses of their links alone."""

from collections.abc import Callable, Iterable

import numpy as np

from linkwork._kinematics.assembly.mates import kept_by
from linkwork._kinematics.multibody import measured_terms
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.mechanism import Joint, Mechanism
from linkwork._model.trajectory import Trajectory

Lever = Callable[[str, Array], float]  # how far a link extends from a place in the assembled pose [m]


def loop_gap(mechanism: Mechanism, trajectory: Trajectory, joints: Iterable[Joint], reach: Lever) -> Array:
    """The largest separation or misalignment of `joints`, or slip of any coupling, at each row [m].

    An angle counts as the distance that it makes at the far end of a link.
    """

    def lever(joint: Joint) -> float:
        return max(reach(link, mechanism.points[joint.point]) for link in joint.links)

    widest = np.zeros(len(trajectory.t))
    for joint in joints:
        separation, misalignment = _misfit(mechanism, trajectory, joint)
        widest = np.max([widest, separation, misalignment * lever(joint)], axis=0)
    for coupling in mechanism.constraints:
        moves = {name: trajectory.q[name] - mechanism.coordinates[name].value for name in coupling.joints}
        follower = mechanism.coordinates[list(measured_terms(mechanism, coupling))[-1]]
        slip = np.abs(coupling.slip(moves) / coupling.terms[follower.name])
        widest = np.maximum(widest, slip if follower.slides else slip * lever(follower))
    return widest


def _misfit(mechanism: Mechanism, trajectory: Trajectory, joint: Joint) -> tuple[Array, Array]:
    """The shift [m] and the turn [rad] between its two links that the joint does not allow."""
    first, second = (trajectory.pose[name] @ inverse(mechanism.links[name].frame) for name in joint.links)
    back, place = first[:, :3, :3].mT, mechanism.points[joint.point]
    turn = back @ second[:, :3, :3]
    shift = (back @ (move_point(second, place) - move_point(first, place))[:, :, None])[:, :, 0]
    held, pairs = kept_by(joint.slide_axes, joint.turn_axes)
    angles = np.einsum("mi,nij,mj->nm", pairs[:, 0], turn - np.eye(3), pairs[:, 1])
    if joint.freedoms == 1:  # an engine may have the coordinate apart from the links
        moved = trajectory.q[joint.name] - joint.value
        if joint.slides:
            return np.linalg.norm(shift - moved[:, None] * joint.axes[0], axis=1), np.linalg.norm(
                angles, axis=1
            )
        x, y = pairs[:, 0]
        ahead = np.arctan2(turn @ x @ y, turn @ x @ x) - moved
        angles = np.column_stack([angles, 2 * np.sin(ahead / 2)])
    return np.linalg.norm(shift @ held.T, axis=1), np.linalg.norm(angles, axis=1)
