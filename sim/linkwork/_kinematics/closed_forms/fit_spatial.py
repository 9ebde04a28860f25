"""Where the spatial closed forms put a mechanism's points."""

import numpy as np

from linkwork._kinematics.closed_forms.fitting import Fit
from linkwork._kinematics.closed_forms.moving import BodyMotion
from linkwork._kinematics.closed_forms.rcm import rcm_forward
from linkwork._kinematics.closed_forms.three_rrs import OUTWARD, UP, ThreeRRS
from linkwork._kinematics.closed_forms.tur10 import tur10_forward
from linkwork._model.arrays import Array
from linkwork._model.joints import Ball, Turn
from linkwork._model.mechanism import GROUND

RCM_JOINTS = ("q1", "q2", "q3", "q4", "q5", "q6")
TUR10_JOINTS = ("phi1", "theta1", "theta2", "theta3", "phi2")
THREE_RRS_JOINTS = ("drive1", "drive2", "drive3")


def rcm_points(fit: Fit) -> dict[str, Array]:
    """The ties between the three pins are not read: that they keep the centre fixed is what is checked."""
    joints = fit.joints(RCM_JOINTS[: max(3, len(fit.mechanism.drives))], sliding="q3")
    tool = fit.form.roles.get("tool", "tool")
    fit.require(tool in fit.mechanism.points, f"it has no point '{tool}' to be the wrist centre")
    centre, axes = fit.mechanism.points[tool], [fit.axis(joint) for joint in joints]
    fit.require_zero(np.array([axes[0], axes[2]]) @ axes[1], "q2's axis must be square to q1's and q3's")
    base = np.column_stack([np.cross(axes[0], axes[1]), -axes[1], axes[0]])
    along, (out, aside, _) = axes[2] @ base, (centre - fit.at(joints[0])) @ base
    fit.require(abs(along[0]) > 1e-6, "it must not be drawn with the tool along the base axis")
    fit.require_zero(aside, "the tool's axis must meet the base axis", lengths=True)
    start = np.array([0.0, np.arctan2(along[2], along[0]), out / along[0], 0.0, 0.0, 0.0])
    for index in (4, 5)[: max(0, len(joints) - 4)]:  # each wrist pin's direction gives the angle before it
        x, y, z = axes[index] @ base @ rcm_forward(start).rotation
        start[index - 1] = np.arctan2(z, y) if index == 4 else np.arctan2(x, z)
    for index in range(3, len(joints)):
        wanted = base @ rcm_forward(np.where(np.arange(6) < index, start, 0.0)).rotation[:, index - 3]
        fit.require_zero(
            axes[index] - wanted, "q4 must turn about q3's axis, q5 square to it, q6 square to q5"
        )
        miss = np.cross(fit.at(joints[index]) - centre, axes[index])
        fit.require_zero(miss, f"the axis of '{joints[index].name}' must pass through '{tool}'", lengths=True)
    q = start + np.pad(fit.moves(joints), ((0, 0), (0, 6 - len(joints))))
    origin, rotation = _in_world(base, centre, rcm_forward(start), rcm_forward(q))
    return fit.carried(fit.outer_link(joints[-1]), centre, origin, rotation) | {tool: origin}


def tur10_points(fit: Fit) -> dict[str, Array]:
    joints = fit.joints(TUR10_JOINTS)
    axes = np.array([fit.axis(joint) for joint in joints])
    fit.require_zero(axes[2:4] - axes[1], "the three pitch axes must point the same way")
    fit.require_zero(axes[[0, 4]] @ axes[1], "the turn and the roll must be square to the pitch axes")
    base = np.column_stack([axes[1], np.cross(axes[0], axes[1]), axes[0]])
    local = (np.array([fit.at(joint) for joint in joints]) - fit.at(joints[0])) @ base
    # The arm's plane as complex numbers, y + iz, in which a pitch is a turn.
    _, shoulder, elbow, wrist, roll = local[:, 1] + 1j * local[:, 2]
    pointing = complex(*(axes[4] @ base)[1:])
    hand = (roll - wrist) / pointing
    misses = np.array([shoulder.real, hand.imag, local[4, 0]])
    fit.require_zero(
        misses, "the first pitch axis must meet the turn's, and the last the roll's", lengths=True
    )
    pitches = np.diff(np.angle([1, (elbow - shoulder) / 1j, wrist - elbow, pointing]))
    lengths = (shoulder.imag, abs(elbow - shoulder), abs(wrist - elbow), hand.real)
    start = np.array([0.0, *pitches, 0.0])
    before, after = (tur10_forward(lengths, (0, 0, 0), q) for q in (start, start + fit.moves(joints)))
    end = fit.at(joints[4])
    return fit.carried(fit.outer_link(joints[4]), end, *_in_world(base, end, before, after))


def three_rrs_points(fit: Fit) -> dict[str, Array]:
    drives = fit.joints(THREE_RRS_JOINTS)
    fit.require(all(GROUND in drive.links for drive in drives), "its drives must be on the ground")
    knees = [fit.next_joint(fit.outer_link(drive), drive, Turn) for drive in drives]
    balls = [fit.next_joint(upper, knee, Ball) for knee, upper in knees]
    fit.require(len({platform for _, platform in balls}) == 1, "its three balls must be on one platform")
    pin_at = np.array([fit.at(drive) for drive in drives])
    knee_at, ball_at = (np.array([fit.at(joint) for joint, _ in found]) for found in (knees, balls))
    fit.require(np.cross(*(pin_at[1:] - pin_at[0])).any(), "its base pins must not be in line")
    centre, base = pin_at.mean(axis=0), _frame(pin_at)
    sizes = [pin_at - centre, ball_at - ball_at.mean(axis=0), knee_at - pin_at, ball_at - knee_at]
    lengths = np.linalg.norm(sizes, axis=2)
    fit.require_zero(np.ptp(lengths, axis=1), "its legs must be alike and 120° apart", lengths=True)
    raising = np.cross(OUTWARD, UP) @ base.T  # the axes about which the lower arms rise
    for pins in (drives, [knee for knee, _ in knees]):
        fit.require_zero(
            np.cross([pin.axes[0] for pin in pins], raising), "its pins must be square to the legs"
        )
    fit.require_zero(np.sum(np.array(sizes[2:]) * raising, axis=2), "each leg must be flat", lengths=True)

    platform, arms = ThreeRRS(*lengths[:, 0]), sizes[2] @ base
    signs = np.sum([fit.axis(drive) for drive in drives] * raising, axis=1)
    angles = np.arctan2(arms[:, 2], np.sum(arms * OUTWARD, axis=1)) + signs * fit.moves(drives)
    seen = np.stack([fit.trajectory.position[ball.point] for ball, _ in balls], axis=1)
    exact = platform.forward(angles, (seen - centre) @ base) @ base.T + centre
    found = fit.carried(balls[0][1], ball_at[0], exact[:, 0], _frame(exact) @ _frame(ball_at).T)
    exact_knees = platform.knees(angles) @ base.T + centre
    return found | {knee.point: exact_knees[:, leg] for leg, (knee, _) in enumerate(knees)}


def _in_world(base: Array, point: Array, before: BodyMotion, after: BodyMotion) -> tuple[Array, Array]:
    """Where the body's reference `point` has gone, and the body's turn, from a motion in the `base` axes."""
    return point + (after.position - before.position) @ base.T, base @ after.rotation @ (
        base @ before.rotation
    ).T


def _frame(corners: Array) -> Array:
    """Axes on a triangle (..., 3, 3): x from its centre to its first corner, z along its normal."""
    x = corners[..., 0, :] - corners.mean(axis=-2)
    z = np.cross(x, corners[..., 1, :] - corners[..., 2, :])
    axes = np.stack([x, np.cross(z, x), z], axis=-1)
    frame: Array = axes / np.linalg.norm(axes, axis=-2, keepdims=True)
    return frame
