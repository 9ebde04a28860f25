"""Choosing drives where the file names none, and a pose from which they can start."""

import re

import numpy as np

from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import Connection
from linkwork._formats.importing.settling import EXACT, distance, limits_of, motions, settle, unwound, wander
from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._model.arrays import Array

_SOUNDS_DRIVEN = re.compile(
    r"(?<![a-z])(mot(or)?|act(uat\w*|ive)?|driven?|crank|input|servo)(?![a-z])", re.IGNORECASE
)
_SOUNDS_PASSIVE = re.compile(r"passive|free|idle", re.IGNORECASE)
_INDEPENDENT = 2e-3  # the least share of a motion that a further drive must have to itself
_NEARLY_SINGULAR = 0.05  # of the grip that the drives have in ordinary poses
_AWAY = 0.5  # [rad, or sizes]: how far the drives move to leave a singular pose
_TRIES = 16


def ordinary_poses(linkage: Linkage, q: Array) -> list[Array]:
    """Closed poses near q, but in no special position."""
    poses = [q, *wander(linkage, q, 4, RANK_TOLERANCE, EXACT)] if linkage.tied.any() else []
    freedoms = [len(motions(linkage, pose, RANK_TOLERANCE)) for pose in poses]
    return [pose for pose, count in zip(poses, freedoms, strict=True) if count == min(freedoms)]


def choose_drives(linkage: Linkage, poses: list[Array]) -> list[Connection]:
    """The file's drives, and as many joints that it says nothing of as its freedoms need."""
    single = [joint for joint in linkage.joints if joint.freedoms == 1]
    bases = [motions(linkage, pose, RANK_TOLERANCE) for pose in poses]

    def held(joints: list[Connection]) -> int:
        blocks = [basis[:, linkage.mask(joints)] for basis in bases]
        return max(
            (int(np.linalg.matrix_rank(each, _INDEPENDENT)) for each in blocks if each.size), default=0
        )

    drives = [joint for joint in single if joint.role == "driven"]
    for joint in sorted(
        (joint for joint in single if joint.role == "unknown"), key=lambda j: _rank(linkage, j)
    ):
        if not linkage.tied[linkage.columns[joint]].any() or held([*drives, joint]) > held(drives):
            drives.append(joint)
            linkage.model.assume("joints that were chosen as drives (--drive names others)", joint.name)
    return [joint for joint in single if joint in drives]


def leave_singular_pose(linkage: Linkage, q: Array, drives: list[Connection], poses: list[Array]) -> Array:
    """Files are often written with their links in one line, where modes cross and drives have no grip."""
    held = linkage.mask(drives)
    if not linkage.cuts or not (linkage.tied & ~held).any():
        return q

    def grips(pose: Array) -> Array:
        return np.asarray(np.linalg.svd(linkage.equations(pose)[1][:, linkage.tied & ~held])[1], dtype=float)

    rank = max(np.count_nonzero(grips(pose) > RANK_TOLERANCE) for pose in poses)
    usual = max(grips(pose)[rank - 1] for pose in poses)
    if not rank or grips(q)[rank - 1] > _NEARLY_SINGULAR * usual:
        return q
    options = _poses_away(linkage, q, [joint for joint in drives if joint in linkage.looped], drives)
    best = max((grips(pose)[rank - 1] for pose in options), default=0.0)
    if best < 2 * max(grips(q)[rank - 1], RANK_TOLERANCE):
        return q
    linkage.model.assume("the closed pose is singular, so the mechanism is drawn a little away from it")
    good = [pose for pose in options if grips(pose)[rank - 1] > 0.25 * best]
    return min(good, key=lambda pose: (-_equal_moves(pose - q), round(distance(linkage, q, pose), 6)))


def _rank(linkage: Linkage, joint: Connection) -> tuple[int, ...]:
    """Sorts the likeliest drives first."""
    follows = any(joint is list(relation.terms)[-1] for relation in linkage.model.relations)
    by_name = bool(_SOUNDS_PASSIVE.search(joint.name)) - bool(_SOUNDS_DRIVEN.search(joint.name))
    is_cylinder = joint.slides and linkage.model.ground not in joint.bodies
    depth = min(_depth(linkage, joint, end) for end in (0, 1))
    return follows, joint.closing, by_name, joint.motor.max_effort == np.inf, not is_cylinder, depth


def _depth(linkage: Linkage, joint: Connection, end: int) -> int:
    body, depth = joint.bodies[end], 0
    while above := linkage.parents.get(body):
        body, depth = above.other(body), depth + bool(above.freedoms)
    return depth


def _poses_away(linkage: Linkage, q: Array, moved: list[Connection], drives: list[Connection]) -> list[Array]:
    generator, (low, high) = np.random.default_rng(0), limits_of(linkage)
    held, poses = linkage.mask(drives), []
    room = np.minimum(_AWAY, 0.3 * (high - low) / linkage.units)
    for attempt in range(_TRIES):
        senses = np.ones(len(q)) if attempt < _TRIES // 2 else generator.choice([-1.0, 1.0], len(q))
        step = senses * room * linkage.mask(moved)
        basis = motions(linkage, q, 10 * _INDEPENDENT)
        along = generator.normal(size=len(basis)) @ basis * ~held * _AWAY * 2 * (attempt > 0)
        pose = settle(linkage, linkage.stepped(q, step + along), held, (low, high))
        if linkage.misfit(pose) > EXACT:  # there are more drives than freedoms, or these went too far
            pose = settle(linkage, pose, None, (low, high))
        if linkage.misfit(pose) < EXACT:
            poses.append(unwound(linkage, pose))
    return poses


def _equal_moves(moves: Array) -> int:
    """A flat parallelogram can open as one or cross over. As one, all its joints turn equally far."""
    sizes = np.abs(moves[np.abs(moves) > 1e-3])
    return int(np.count_nonzero(np.abs(sizes[:, None] - sizes) < 1e-3)) - len(sizes)
