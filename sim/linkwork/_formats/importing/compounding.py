"""Fewer joints: two balls are a hinge, and pins with nothing between them are a universal joint or a ball."""

from dataclasses import replace
from itertools import combinations

import numpy as np

from linkwork._formats.importing.joining import common_name
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.merging import absorb, is_weightless
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel, unused
from linkwork._formats.importing.settling import ROUNDING
from linkwork._model.arrays import Array, inverse, rigid, turn_between, unit
from linkwork._model.joints import Ball, ElementaryMotion, Slide, Turn

_SAME = 1e-9  # of the size, or radians
_SMALL = 0.02  # of the whole mass: a bush or a ball, whose own spin is of no interest
Placed = tuple[Array, list[ElementaryMotion]]  # a joint's centre and its motions


def pair_balls(model: ForeignModel) -> None:
    balls = [joint for joint in model.connections if joint.is_ball]
    for first, second in combinations(balls, 2):
        if {*first.bodies} != {*second.bodies} or not first.is_ball or first not in model.connections:
            continue
        if first.bodies != second.bodies:
            second.reverse()
        a, b = ((far - near)[:3, 3] for near, far in zip(first.frames, second.frames, strict=True))
        lengths = np.linalg.norm([a, b], axis=1)
        if lengths.min() < _SAME * model.size() or np.ptp(lengths) > ROUNDING * lengths.min():
            continue
        axis, frame = first.frames[0][:3, :3].T @ unit(a), first.frames[1]
        turned = rigid(turn_between(frame[:3, :3] @ axis, unit(b)) @ frame[:3, :3], frame[:3, 3])
        first.become([Turn(axis)])
        first.frames = (first.frames[0], turned)
        first.damping, first.friction = first.damping + second.damping, first.friction + second.friction
        first.armature += second.armature
        model.connections.remove(second)
        model.assume("two balls between the same links are one hinge", first.name)


def join_series(model: ForeignModel) -> None:
    looped = set(Linkage(model).looped)
    related = {joint for relation in model.relations for joint in relation.terms}
    related |= {part for compound in model.compounds for part in compound.parts}

    def is_plain(joint: Connection) -> bool:
        unlimited = not joint.limits or (joint.is_hinge and np.ptp(joint.limits) > 6.28)
        # With no masses and no roles, there is no telling a spacer from a link that a motor turns.
        passive = joint.role == "passive" or (
            joint.role == "unknown" and joint in looped and model.mass() > 0
        )
        return unlimited and passive and joint not in related and not (joint.stiffness or joint.armature)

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
    centre, motions = compound
    idle = sum(motion.freedoms for motion in motions) < first.freedoms + second.freedoms
    resistances = {(joint.damping, joint.friction) for joint in (first, second)}
    weightless = is_weightless(model, body)
    if not (weightless or (idle and _is_bush(model, body, centre, motions[0]))):
        return
    if len(resistances) > 1 and not idle:  # one joint has one damping for all its freedoms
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
    if resistances != {(0, 0)} and (idle or motions[0].freedoms > 1) and not first.point:
        model.alter("joints that were made one resist with the greater damping and friction", first.name)
    if first.limits or second.limits:
        model.drop("limits of a whole turn or more, where joints were made one", first.name)
    first.become(motions)
    first.bodies, first.zero = ends, 0.0
    first.frames = (a @ rigid(translation=centre), b @ rigid(translation=centre))
    first.damping, first.friction = max(first.damping, second.damping), max(first.friction, second.friction)
    first.closing, first.role = first.closing or second.closing or idle, "passive"
    absorb(model, *((ends[0], body, a) if ends[1] is model.ground else (ends[1], body, b)))
    what, say = (
        ("massless spacers", model.assume) if weightless else ("links that only spin idly", model.alter)
    )
    say(f"{what} were merged away, and their two joints made one", body.name)


def _compound(model: ForeignModel, body: ForeignLink, first: Connection, second: Connection) -> Placed | None:
    """The one joint that these two are, in the frame of the body between them."""
    (p, before), (q, after) = _seen_from(body, first, last=True), _seen_from(body, second, last=False)
    motions, apart = [*before, *after], (q - p) / model.size()
    turns, slides = ([each.axis for each in motions if isinstance(each, kind)] for kind in (Turn, Slide))
    together = bool(np.linalg.norm(apart) < _SAME)
    on_pin = (first.is_hinge or second.is_hinge) and len(motions) == 2 and _parallel(turns[0], apart)
    if not (before and after):
        return None
    if slides:
        coaxial = len(motions) == 2 and len(turns) == 1 and _parallel(turns[0], slides[0])
        return (p if first.is_hinge else q, [Slide(turns[0]), Turn(turns[0])]) if coaxial else None
    if first.is_ball or second.is_ball:
        return (p if first.is_ball else q, [Ball()]) if together or on_pin else None
    if len(turns) == 2 and _parallel(*turns):
        return (p, before) if on_pin else None
    if together and len(turns) == 3 and abs(turns[0] @ turns[1]) + abs(turns[1] @ turns[2]) < ROUNDING:
        return p, [Ball()]
    return (p, motions) if together and len(turns) == 2 else None


def _seen_from(body: ForeignLink, joint: Connection, last: bool) -> Placed:
    """The joint as it is if the body is its `last` link, or else its first."""
    frame, sense = joint.frames[joint.bodies[1] is body], 1 if (joint.bodies[1] is body) == last else -1
    return frame[:3, 3], [
        motion if isinstance(motion, Ball) else replace(motion, axis=sense * frame[:3, :3] @ motion.axis)
        for motion in joint.motions[::sense]
    ]


def _is_bush(model: ForeignModel, body: ForeignLink, centre: Array, spin: ElementaryMotion) -> bool:
    offset = (body.inertial.com - centre) / model.size() if body.inertial else np.zeros(3)
    off_centre = np.linalg.norm(offset if isinstance(spin, Ball) else np.cross(spin.axis, offset))
    return body.mass < _SMALL * model.mass() and bool(off_centre < ROUNDING)


def _parallel(first: Array, second: Array) -> bool:
    return bool(np.linalg.norm(np.cross(first, second)) < _SAME)
