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
    """The gripper's centre, from (φ1, θ1, θ2, θ3, φ2) as (..., 5); `in_own_frame` gives the gripper's view.

    `lengths` are l1 to l4, and `offset` is from the end of l4 to the centre, in the gripper's axes. With all
    angles 0, l1 and l2 are along z, and l3 and l4 along y.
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
