"""Undoing rounding in overconstrained loops.

A flat four-bar moves only because its axes are exactly parallel. Written with 1.5708 for a right angle it is,
strictly, a rigid frame. Such a model is changed, by as little as its rounding, into one that moves.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import Connection, ForeignLink
from linkwork._formats.importing.settling import EXACT, ROUNDING, distance, settle, wander
from linkwork._model.arrays import Array, inverse, rigid, turn_between

Frames = dict[Connection, tuple[Array, Array]]

_POSES = 10
NOT_ROUNDING = 1e-4  # [m]: lengths that are written to four places miss by less


def snap(linkage: Linkage, q: Array) -> Array:
    """Change the joints' frames if rounding keeps the loops from moving, and return the pose that was q."""
    if not linkage.cuts or not _jams(linkage, wander(linkage, q, 3, ROUNDING, ROUNDING)):
        return q
    written = {joint: joint.frames for joint in linkage.looped}
    for body in (linkage.model.ground, *linkage.model.bodies.values()):
        _align_axes(body, linkage.looped)
    closed = settle(linkage, q, cutoff=ROUNDING)
    absorb_gaps(linkage, closed, quietly=True)
    poses = wander(linkage, closed, _POSES, ROUNDING, ROUNDING)
    if _jams(linkage, poses):
        closed, *poses = _fit(linkage, [closed, *poses])
    shift, turn = _change(written)
    if (
        max(map(linkage.misfit, [closed, *poses])) > ROUNDING * 1e-6 and _jams(linkage, poses)
    ) or turn > 3 * ROUNDING:
        for joint, frames in written.items():
            joint.frames = frames
        linkage.model.assume("the loops nearly move but jam; no change as small as rounding frees them")
        return q
    if shift > NOT_ROUNDING:
        linkage.model.alter(
            "the overconstrained loops cannot move as they are written, so joints were made exact by "
            f"moving them up to {1e3 * shift:.3g} mm and {np.degrees(turn):.2g}°"
        )
    else:
        linkage.model.assume(
            "rounded numbers would jam the overconstrained loops, so joints were made exact, "
            f"by at most {1e6 * shift:.2g} µm and {1e6 * turn:.2g} µrad"
        )
    return closed


def absorb_gaps(linkage: Linkage, q: Array, quietly: bool = False) -> None:
    """Move each cut joint's second frame to where its first one is."""
    poses = linkage.poses(q)
    for cut, size, (end, _) in zip(linkage.cuts, linkage.sizes, linkage.cut_ends(q), strict=True):
        frame = inverse(poses[cut.bodies[1]]) @ end
        gap = np.linalg.norm((frame - cut.frames[1])[:3, 3])
        if gap > NOT_ROUNDING and not quietly:
            remark = "loops that cannot close as they are written were closed by moving their joints"
            linkage.model.alter(remark, f"{cut.name} ({1e3 * gap:.3g} mm)")
        elif gap > 1e-9 * size and not quietly:
            remark = "gaps that no joint can close were closed by moving the loop's joint"
            linkage.model.assume(remark, f"{cut.name} ({1e6 * gap:.3g} µm)")
        cut.frames = (cut.frames[0], frame)


def _jams(linkage: Linkage, poses: list[Array]) -> bool:
    """Whether some pose that is nearly closed has no closed one beside it."""
    for pose in poses:
        closed = settle(linkage, pose) if linkage.misfit(pose) > EXACT else pose
        if linkage.misfit(closed) > EXACT or distance(linkage, pose, closed) > 0.05:
            return True
    return False


def _align_axes(body: ForeignLink, joints: list[Connection]) -> None:
    """Make axes exact that are nearly parallel to each other, or parallel or square to the body's own."""
    directions = list(np.eye(3))
    for joint in joints:
        if body not in joint.bodies or not joint.axes:
            continue
        side = joint.bodies.index(body)
        frame = joint.frames[side]
        axis = frame[:3, :3] @ joint.axes[-side]
        exact = next((each for each in directions if np.linalg.norm(np.cross(each, axis)) < ROUNDING), None)
        if exact is None:
            exact = np.where(np.abs(axis) < ROUNDING, 0.0, axis)
            directions.append(exact := exact / np.linalg.norm(exact))
        turned = rigid(turn_between(axis, exact * np.sign(exact @ axis)) @ frame[:3, :3], frame[:3, 3])
        joint.frames = (joint.frames[0], turned) if side else (turned, joint.frames[1])


def _fit(linkage: Linkage, poses: list[Array]) -> list[Array]:
    """The least change of the frames, and of the poses, that closes the loops in all these poses at once."""
    count = len(linkage.zero)
    for _ in range(40):
        equations = [linkage.equations(pose) for pose in poses]
        residual = np.concatenate([each for each, _ in equations])
        if np.abs(residual).max() < 2e-15:
            break
        by_pose = sparse.block_diag([sparse.coo_array(rows) for _, rows in equations])
        by_frame = sparse.vstack([sparse.coo_array(linkage.reshaping_jacobian(pose)) for pose in poses])
        step = _damped_step(sparse.hstack([by_pose, by_frame]), residual)
        *steps, reshaping = np.split(step, count * np.arange(1, len(poses) + 1))
        poses = [linkage.stepped(pose, own) for pose, own in zip(poses, steps, strict=True)]
        linkage.reshape(reshaping)
    return poses


def _damped_step(jacobian: sparse.sparray, residual: Array) -> Array:
    """−Jᵀ (J Jᵀ + μ²)⁻¹ r, from the augmented system, which keeps J sparse and does not square it."""
    (rows, columns), damping = jacobian.shape, np.sqrt(residual @ residual + 1e-20)
    blocks = [
        [damping * sparse.eye_array(columns), jacobian.T],
        [jacobian, -damping * sparse.eye_array(rows)],
    ]
    solution: Array = spsolve(
        sparse.block_array(blocks, format="csc"), np.append(np.zeros(columns), -residual)
    )
    return solution[:columns]


def _change(written: Frames) -> tuple[float, float]:
    """The farthest that a frame has moved [m] and turned [rad]."""
    changes = [
        now - then
        for joint, frames in written.items()
        for now, then in zip(joint.frames, frames, strict=True)
    ]
    shift = max(np.linalg.norm(change[:3, 3]) for change in changes)
    return float(shift), float(max(np.linalg.norm(change[:3, :3], 2) for change in changes))
