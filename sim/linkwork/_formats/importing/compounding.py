"""Fewer joints: two balls are a hinge, and pins with nothing between them are a universal joint or a ball."""

from itertools import combinations

import numpy as np

from linkwork._formats.importing.joining import common_name
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.merging import absorb, is_weightless
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.settling import ROUNDING
from linkwork._model.arrays import Array, inverse, rigid, turn_between, unit
from linkwork._model.joints import joint_motions

_SAME = 1e-9  # of the size, or radians
_SMALL = 0.02  # of the whole mass: a bush or a ball, whose own spin is of no interest
Compound = tuple[str, Array, tuple[Array, ...]]  # the type, its centre and its axes


def pair_balls(model: ForeignModel) -> None:
    balls = [joint for joint in model.connections if joint.type == "spherical"]
    for first, second in combinations(balls, 2):
        if {*first.bodies} != {*second.bodies} or first.type != "spherical" or first not in model.connections:
            continue
        if first.bodies != second.bodies:
            second.reverse()
        a, b = ((far - near)[:3, 3] for near, far in zip(first.frames, second.frames, strict=True))
        lengths = np.linalg.norm([a, b], axis=1)
        if lengths.min() < _SAME * model.size() or np.ptp(lengths) > ROUNDING * lengths.min():
            continue
        axis, frame = first.frames[0][:3, :3].T @ unit(a), first.frames[1]
        turned = rigid(turn_between(frame[:3, :3] @ axis, unit(b)) @ frame[:3, :3], frame[:3, 3])
        first.type, first.axes, first.frames = "revolute", (axis,), (first.frames[0], turned)
        model.connections.remove(second)
        model.assume("two balls between the same links are one hinge", first.name)


def join_series(model: ForeignModel) -> None:
    looped = set(Linkage(model).looped)
    related = {joint for relation in model.relations for joint in relation.terms}

    def is_plain(joint: Connection) -> bool:
        unlimited = not joint.limits or (joint.type == "revolute" and np.ptp(joint.limits) > 6.28)
        # With no masses and no roles, there is no telling a spacer from a link that a motor turns.
        passive = joint.role == "passive" or (
            joint.role == "unknown" and joint in looped and model.mass() > 0
        )
        return unlimited and passive and joint not in related

    # Spacers go first: a rod between two balls of three pins each is not a bush between two pins.
    for body in sorted(model.bodies.values(), key=lambda body: not is_weightless(model, body)):
        joints = model.at(body)
        if len(joints) == 2 and not body.keep and not body.marks and all(map(is_plain, joints)):
            _join(model, body, *joints)


def _join(model: ForeignModel, body: ForeignLink, first: Connection, second: Connection) -> None:
    if first.bodies[1] is not body and second.bodies[1] is body:
        first, second = second, first
    if first.other(body) is second.other(body) or not (compound := _compound(model, body, first, second)):
        return
    kind, centre, axes = compound
    idle = sum(motion.freedoms for motion in joint_motions(kind, axes)) < first.freedoms + second.freedoms
    if not (is_weightless(model, body) or (idle and _is_bush(model, body, centre, axes))):
        return
    ends = (first.other(body), second.other(body))
    a, b = (
        joint.frames[joint.bodies[0] is body] @ inverse(joint.frames[joint.bodies[1] is body])
        for joint in (first, second)
    )
    model.connections.remove(second)
    if first.name != second.name:
        taken = [joint.name for joint in model.connections if joint is not first]
        first.name = unused(common_name(first.name, second.name), taken)
    if first.limits or second.limits:
        model.drop("limits of a whole turn or more, where joints were made one", first.name)
    first.type, first.axes, first.bodies, first.limits, first.zero = kind, axes, ends, None, 0.0
    first.frames = (a @ rigid(translation=centre), b @ rigid(translation=centre))
    first.damping, first.friction = max(first.damping, second.damping), max(first.friction, second.friction)
    first.closing, first.role = first.closing or second.closing or idle, "passive"
    absorb(model, *((ends[0], body, a) if ends[1] is model.ground else (ends[1], body, b)))
    what = "links that only spin idly" if idle else "massless spacers"
    model.assume(f"{what} were merged away, and their two joints made one", body.name)


def _compound(
    model: ForeignModel, body: ForeignLink, first: Connection, second: Connection
) -> Compound | None:
    """The one joint that these two are, in the frame of the body between them."""
    (p, before), (q, after) = _seen_from(body, first, last=True), _seen_from(body, second, last=False)
    kinds, apart = {first.type, second.type}, (q - p) / model.size()
    together = bool(np.linalg.norm(apart) < _SAME)
    pin = before[0] if first.type == "revolute" else after[0] if second.type == "revolute" else None
    on_pin = pin is not None and _parallel(pin, apart)
    if "spherical" in kinds and kinds <= {"spherical", "universal", "revolute"} and (together or on_pin):
        return "spherical", p if first.type == "spherical" else q, ()
    if kinds == {"revolute"} and _parallel(before[0], after[0]):
        return ("revolute", p, before) if on_pin else None
    if kinds == {"revolute"} and together:
        return "universal", p, (*before, *after)
    if kinds == {"revolute", "universal"} and together:
        x, y, z = (*before, *after)
        return ("spherical", p, ()) if abs(x @ y) + abs(y @ z) < ROUNDING else None
    if kinds == {"revolute", "prismatic"} and _parallel(before[0], after[0]):
        return "cylindrical", p if first.type == "revolute" else q, before
    return None


def _seen_from(body: ForeignLink, joint: Connection, last: bool) -> tuple[Array, tuple[Array, ...]]:
    """The joint's centre and axes, as they are if the body is its `last` link, or else its first."""
    frame = joint.frames[joint.bodies[1] is body]
    axes = joint.axes if (joint.bodies[1] is body) == last else tuple(-axis for axis in joint.axes[::-1])
    return frame[:3, 3], tuple(frame[:3, :3] @ axis for axis in axes)


def _is_bush(model: ForeignModel, body: ForeignLink, centre: Array, axes: tuple[Array, ...]) -> bool:
    offset = (body.inertial.com - centre) / model.size() if body.inertial else np.zeros(3)
    off_centre = np.linalg.norm(np.cross(axes[0], offset) if axes else offset)
    return body.mass < _SMALL * model.mass() and bool(off_centre < ROUNDING)


def _parallel(first: Array, second: Array) -> bool:
    return bool(np.linalg.norm(np.cross(first, second)) < _SAME)
