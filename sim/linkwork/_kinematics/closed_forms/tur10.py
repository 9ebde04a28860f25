"""The TUR-10 arm by the matrix method of Loktionov and Prokhorov: differentiate the product of transforms."""

from collections.abc import Sequence

from numpy.typing import ArrayLike

from linkwork._kinematics.closed_forms.moving import (
    BodyMotion,
    X,
    Y,
    Z,
    body_motion,
    columns,
    moving,
    product,
    sliding,
    turning,
)
from linkwork._model.errors import InputError


def tur10_forward(
    lengths: Sequence[float], offset: Sequence[float], q: ArrayLike, qd: ArrayLike = 0.0, qdd: ArrayLike = 0.0
) -> BodyMotion:
    """Solve the forward kinematics of the TUR-10 arm.

    Args:
        lengths: l1 to l4 [m]. With all angles 0, l1 and l2 are along z, and l3 and l4 along y.
        offset: From the end of l4 to the gripper's centre, in the gripper's axes [m].
        q: The angles φ1, θ1, θ2, θ3 and φ2, (..., 5) [rad].
        qd: Their speeds [rad/s].
        qdd: Their accelerations [rad/s²].

    Returns:
        The motion of the gripper's centre, as a `BodyMotion`.

    Raises:
        InputError: If there are not 4 lengths, 3 numbers in the offset and 5 angles.

    Example:
        >>> gripper = linkwork.closed_forms.tur10_forward((0.6, 0.5, 0.67, 0.16), (0, 0, 0), [0] * 5)
        >>> gripper.position.round(6).tolist()
        [0.0, 0.83, 1.1]
    """
    joints = columns(moving(q, qd, qdd))
    if (len(lengths), len(offset), len(joints)) != (4, 3, 5):
        raise InputError("the TUR-10 has 4 lengths, an offset of 3 numbers and 5 coordinates")
    turn, shoulder, elbow, wrist, roll = joints
    l1, l2, l3, l4 = map(moving, lengths)
    return body_motion(
        product(
            *(turning(Z, turn), sliding(Z, l1)),
            *(turning(X, shoulder), sliding(Z, l2)),
            *(turning(X, elbow), sliding(Y, l3)),
            *(turning(X, wrist), sliding(Y, l4)),
            turning(Y, roll),
            *(sliding(axis, moving(length)) for axis, length in enumerate(offset)),
        )
    )
