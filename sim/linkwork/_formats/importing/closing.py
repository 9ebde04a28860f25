"""Assembling a model whose loops are open when its joints are at zero."""

from collections.abc import Mapping

import numpy as np

from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import Connection
from linkwork._formats.importing.settling import (
    EXACT,
    ROUNDING,
    distance,
    limits_of,
    settle,
    unwound,
)
from linkwork._formats.importing.snapping import NOT_ROUNDING, absorb_gaps, snap
from linkwork._formats.importing.unfolding import unfold
from linkwork._kinematics.assembly.newton import Bounds
from linkwork._model.arrays import Array, BoolArray, rigid
from linkwork._model.errors import AssemblyError

_TRIES = 24
_PRICE_OF_A_DRIVE = 3.0  # against the same move of another joint
_OFF_THE_STOP = 0.05  # of a joint's range, or of a radian


def close(linkage: Linkage, foreign: bool, pose: Mapping[Connection, float]) -> Array:
    """The closed pose that meets `pose` best, and is nearest to zero; within the limits if there is one."""
    model, bounds, wanted = linkage.model, limits_of(linkage), linkage.zero.copy()
    for joint, value in pose.items():
        wanted[linkage.columns[joint]] = value - joint.zero
    q, placed = np.clip(wanted, *bounds), linkage.mask(list(pose))
    for joint in linkage.joints:
        if (q - wanted)[linkage.columns[joint]].any():
            model.assume("joints whose limits leave out zero start within them", joint.name)
    if not linkage.tied.any():
        return q
    closing = linkage.mask([cut for cut in linkage.cuts if cut.closing])
    q = start = settle(linkage, q, ~closing | placed, bounds)
    drives = linkage.mask([joint for joint in linkage.joints if joint.role != "passive"]) | placed
    if linkage.misfit(q) > ROUNDING:
        q = _assembled(linkage, start, drives, placed)
    if foreign:  # before snapping, which suits the joints to one mode
        q = unfold(linkage, q)
    gaps = _gaps(linkage, start)
    q = snap(linkage, _finished(linkage, q, drives, ROUNDING))
    q = _finished(linkage, q, drives, 0.0)
    absorb_gaps(linkage, q)
    if pose:
        _note_misses(linkage, q, pose)
        return q
    moved = distance(linkage, start, q)
    if moved > 1e-3 or (gaps and moved > 1e-6) or not np.allclose(start, q, atol=ROUNDING):
        remark = "the zero pose is open, so it was closed by the least move found; `value` keeps each zero"
        model.assume(remark, *gaps)
    return q


def _note_misses(linkage: Linkage, q: Array, pose: Mapping[Connection, float]) -> None:
    for joint, value in pose.items():
        reached, unit = linkage.value(joint, q), linkage.units[linkage.columns[joint]][0]
        if abs(reached - value) > ROUNDING * unit:
            miss = f"{joint.name} (at {reached:.4g}, not {value:.4g})"
            linkage.model.assume("the loops close only near --pose", miss)


def _gaps(linkage: Linkage, q: Array) -> list[str]:
    first, second = linkage.cut_ends(q)[:, :, :3, 3].swapaxes(0, 1)
    gaps = zip(linkage.cuts, np.linalg.norm(first - second, axis=1), strict=True)
    return [f"{cut.name} (open by {1000 * gap:.3g} mm)" for cut, gap in gaps if gap > NOT_ROUNDING]


def _assembled(linkage: Linkage, start: Array, drives: BoolArray, placed: BoolArray) -> Array:
    # First, or the search would roam far for a gap that is the same in every pose.
    _bridge_planes(linkage, settle(linkage, start, None, None, ROUNDING))
    low, high = limits_of(linkage)
    margin = _OFF_THE_STOP * np.minimum(high - low, linkage.units) * (linkage.tied & ~drives)
    for bounds in (
        ((low + margin, high - margin), (low, high), None) if np.isfinite([low, high]).any() else (None,)
    ):
        q = _search(linkage, start, drives, placed, bounds)
        _bridge_planes(linkage, q)
        if linkage.misfit(q) < ROUNDING:
            return _without_broken_limits(linkage, q)
    raise _open_loop_error(linkage, q)


def _search(
    linkage: Linkage, start: Array, drives: BoolArray, placed: BoolArray, bounds: Bounds | None
) -> Array:
    """Start again and again, each time shaking the loops that stayed open a little harder."""
    generator, weights = np.random.default_rng(0), np.where(drives, _PRICE_OF_A_DRIVE, 1.0)
    best, nothing = start, np.zeros_like(drives)
    holds = (drives, placed, nothing) if placed.any() else (drives, nothing)
    closed: list[Array] = []
    for attempt in range(_TRIES):
        shaken = _open_joints(linkage, start if closed else best)
        shake = generator.normal(size=len(start)) * shaken * min(0.15 * attempt, 1.5)
        origin = start if closed else np.where(shaken, start, best)
        for held in holds:
            q = unwound(
                linkage, settle(linkage, linkage.stepped(origin, shake * ~held), held, bounds, ROUNDING)
            )
            if linkage.misfit(q) < ROUNDING:
                closed.append(q)
            best = min(best, q, key=lambda pose: float(np.linalg.norm(linkage.equations(pose)[0])))
        if closed and attempt >= 3:
            met = [pose for pose in closed if np.allclose(pose[placed], start[placed])]
            return min(met or closed, key=lambda pose: distance(linkage, start, pose, weights))
    return best


def _open_joints(linkage: Linkage, q: Array) -> BoolArray:
    residual, jacobian = linkage.equations(q)
    gaps = np.abs(residual[: 6 * len(linkage.cuts)]).reshape(-1, 6).max(axis=1)
    in_loops = linkage.mask([joint for k in np.flatnonzero(gaps > ROUNDING) for joint in linkage.loops[k]])
    moving: BoolArray = in_loops | np.any(jacobian[np.abs(residual) > ROUNDING], axis=0)
    return moving


def _finished(linkage: Linkage, q: Array, drives: BoolArray, cutoff: float) -> Array:
    """Close what little is left, by the other joints if they can."""
    for held in (drives, None):
        if linkage.misfit(q) > (EXACT if held is None else 0.0):
            closer = settle(linkage, q, held, limits_of(linkage), cutoff)
            q = closer if distance(linkage, q, closer) < 0.2 else q
    return q


def _bridge_planes(linkage: Linkage, q: Array) -> None:
    """A flat loop's two ends may be drawn on different faces of its links. No joint can close that gap."""
    residual, jacobian = linkage.equations(q)
    poses = linkage.poses(q)
    for index, cut in enumerate(linkage.cuts):
        rows = slice(6 * index + 3, 6 * index + 6)
        miss = residual[rows]
        gap, others = np.linalg.norm(miss), linkage.mask([j for j in linkage.loops[index] if j is not cut])
        turns = jacobian[6 * index : 6 * index + 3, others]
        if gap < ROUNDING or not turns.any():
            continue
        tilt = np.abs(np.cross(turns.T, miss)).max() + np.abs(miss @ jacobian[rows]).max()
        if tilt < ROUNDING * gap:
            to_own = (poses[cut.bodies[1]] @ cut.frames[1])[:3, :3].T
            shift = rigid(translation=to_own @ miss * linkage.sizes[index])
            cut.frames = (cut.frames[0], cut.frames[1] @ shift)
            remark = "the ends of a flat loop were apart along its pins, and were brought into one plane"
            linkage.model.assume(remark, f"{cut.name} ({1000 * gap * linkage.sizes[index]:.3g} mm)")


def _without_broken_limits(linkage: Linkage, q: Array) -> Array:
    for joint in linkage.joints:
        if joint.limits and not joint.limits[0] - 1e-9 <= linkage.value(joint, q) <= joint.limits[1] + 1e-9:
            linkage.model.drop("limits within which the loops cannot close", joint.name)
            joint.limits = None
    return q


def _open_loop_error(linkage: Linkage, q: Array) -> AssemblyError:
    row, model = int(np.abs(linkage.equations(q)[0]).argmax()), linkage.model
    if row >= 6 * len(linkage.cuts):
        name = model.relations[row - 6 * len(linkage.cuts)].name
        return AssemblyError(f"the coupling '{name}' contradicts the other joints", "", model.location)
    cut, miss = linkage.cuts[row // 6], linkage.equations(q)[0].reshape(-1)[row // 6 * 6 :][:6]
    gap, angle = np.linalg.norm(miss[3:]) * linkage.sizes[row // 6], np.degrees(np.linalg.norm(miss[:3]))
    return AssemblyError(
        f"the loop through {', '.join(joint.name for joint in linkage.loops[row // 6])} cannot close: "
        f"at best it stays open by {1000 * gap:.3g} mm and {angle:.3g}°",
        f"Check the two frames and the type of '{cut.name}'. A ball asks only that their origins meet.",
        cut.location or model.location,
    )
