"""Where a tree looks like a linkage whose loops were cut. Nothing is closed: the user is only told how."""

import re
import shlex
from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from linkwork._dynamics.inertials import combine
from linkwork._formats.importing.joins import common_axis, joints_between
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import BALL, Connection, ForeignLink
from linkwork._formats.importing.settling import EXACT, ROUNDING, motions, settle
from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._model.arrays import Array, move_point
from linkwork._model.joints import PIN

_SOUNDS_CUT = re.compile(r"loop|clos(e|ing|ure)|cut|connect|constraint|virtual|dummy|anchor", re.IGNORECASE)
_ONE_PLANE = 0.15  # of the loop's length: the links of a flat loop lie beside each other along its pins
_POSES = 6
_MOST_ENDS = 200


class Suggestion(NamedTuple):
    join: str  # as --join takes it
    reason: str

    def __str__(self) -> str:
        return f"This may be a cut loop: {self.reason}. To close it: --join {shlex.quote(self.join)}"


class _End(NamedTuple):
    body: ForeignLink
    at: Array | None  # in the link's frame
    name: str = ""  # of its frame; without one, the place is an estimate


class _Candidate(NamedTuple):
    rank: tuple[int, float]  # the likeliest is least
    ends: tuple[_End, _End]
    kind: str
    reason: str


def suggest_joins(linkage: Linkage, q: Array) -> list[Suggestion]:
    """At most one for each free end."""
    tree = _CutTree(linkage, q)
    suggestions, free = [], set(tree.tips)
    for _, ends, kind, reason in sorted(
        [*tree.hidden_pins(), *tree.meeting_ends()], key=lambda each: each.rank
    ):
        if (tips := {tree.whole[end.body] for end in ends} & tree.tips.keys()) <= free:
            free -= tips
            places = ("world" if end.body is linkage.model.ground else end.body.name for end in ends)
            written = (f"{name}@{_written(end.at)}" for name, end in zip(places, ends, strict=True))
            suggestions.append(Suggestion(",".join((*written, kind)), reason))
    return suggestions


class _CutTree:
    def __init__(self, linkage: Linkage, q: Array) -> None:
        self.linkage, self.q, self.poses = linkage, q, linkage.poses(q)
        # The first of the links that each link is fixed to.
        self.whole = {linkage.model.ground: linkage.model.ground}
        for body, joint in linkage.parents.items():
            self.whole[body] = body if joint.freedoms else self.whole[joint.other(body)]
        moving = [joint for joint in linkage.joints if joint.freedoms or joint in linkage.cuts]
        held = [self.whole[body] for joint in moving for body in joint.bodies]
        # The links that hang on one joint alone, with that joint.
        self.tips = {body: joint for body, joint in linkage.parents.items() if held.count(body) == 1}

    def hidden_pins(self) -> Iterator[_Candidate]:
        """Couplings may keep a point of a free end on another link, as a parallelogram's pin would."""
        linkage = self.linkage
        related = {joint for relation in linkage.model.relations for joint in relation.terms}
        tips = [body for body, joint in self.tips.items() if joint in related]
        poses = self._poses_far_apart() if tips else []
        for tip, other in ((tip, other) for tip in tips for other in dict.fromkeys(self.whole.values())):
            joints = self._between(tip, other)
            if len(poses) < _POSES or len(joints) < 3 or common_axis(joints) is None:
                continue
            a, b = (np.array([pose[body] for pose in poses]) for body in (tip, other))
            pin = self._pin(tip)
            # From the tip's own pin, so that the least answer lies in its plane.
            near = np.linalg.solve(b[0], a[0] @ [*pin, 1])[:3]
            matrix = np.concatenate([a[:, :3, :3], -b[:, :3, :3]], axis=2).reshape(-1, 6)
            miss = (move_point(b, near) - move_point(a, pin)).ravel()
            shifts, _, rank, _ = np.linalg.lstsq(matrix, miss, rcond=ROUNDING)
            error, length = np.abs(matrix @ shifts - miss).max(), np.linalg.norm(shifts[:3])
            if rank == 5 and error < ROUNDING * length and length > ROUNDING * linkage.size:
                reason = (
                    f"couplings keep {tip.name} on a point of {other.name}, as a parallelogram's pin would"
                )
                ends = _End(tip, pin + shifts[:3]), _End(other, near + shifts[3:])
                yield _Candidate((0, float(length)), ends, PIN, reason)

    def meeting_ends(self) -> Iterator[_Candidate]:
        for a, b in combinations(self._ends()[:_MOST_ENDS], 2):
            tips = [self.tips.get(self.whole[end.body]) for end in (a, b)]
            joints = self._between(a.body, b.body) if any(tips) else []
            if sum(joint.freedoms for joint in joints) < 3:
                continue
            places = [self._place(end) for end in (a, b)]
            corners = [places[0], *(self._centre(joint) for joint in joints), places[1]]
            normal = self._normal(joints)
            flat = np.eye(3) if normal is None else np.eye(3) - np.outer(normal, normal)
            sides = [float(np.linalg.norm(flat @ (end - start))) for start, end in pairwise(corners)]
            apart, length = places[1] - places[0], sum(sides)
            gap, rise = float(np.linalg.norm(flat @ apart)), float(np.linalg.norm(apart - flat @ apart))
            slides = any(joint.slides_first for joint in joints)
            reaches = slides or a.at is None or b.at is None or 2 * max(sides) < length
            if rise > _ONE_PLANE * length or not reaches or not length:
                continue
            kind, names = BALL if normal is None else PIN, f"{_label(a)} and {_label(b)}"
            passive = all(tip is None or tip.role != "driven" for tip in tips)
            unnamed = (not a.name) + (not b.name)
            if not unnamed and gap < ROUNDING * length and max(sides[0], sides[-1]) > ROUNDING * length:
                yield _Candidate((1, gap), (a, b), kind, f"{names} meet")
            elif _SOUNDS_CUT.search(a.name) and _SOUNDS_CUT.search(b.name):
                yield _Candidate((2, gap), (a, b), kind, f"{names} could meet")
            elif normal is not None and passive and self._could_be_pinned(a, b):
                doubt = "; the places are for you to check or fill in, in metres" * bool(unnamed)
                yield _Candidate(
                    (3 + unnamed, gap + rise), (a, b), kind, f"{names} could meet in one plane{doubt}"
                )

    def _poses_far_apart(self) -> list[dict[ForeignLink, Array]]:
        """Over a short way, many a gear looks like a parallelogram."""
        linkage, generator = self.linkage, np.random.default_rng(0)
        basis = np.vstack([motions(linkage, self.q, RANK_TOLERANCE), np.eye(len(self.q))[~linkage.tied]])
        steps = generator.uniform(-np.pi, np.pi, (2 * _POSES, len(basis))) @ basis
        found = [settle(linkage, linkage.stepped(self.q, step)) for step in steps]
        return [linkage.poses(q) for q in found if linkage.misfit(q) < EXACT]

    def _could_be_pinned(self, a: _End, b: _End) -> bool:
        """Two free ends that no coupling moves, or one with a frame and a frame on the ground."""
        tips = [self.tips.get(self.whole[end.body]) for end in (a, b)]
        if any(tip and self.linkage.tied[self.linkage.columns[tip]].any() for tip in tips):
            return False
        return all(tips) or bool(a.name and b.name and self.linkage.model.ground in (a.body, b.body))

    def _ends(self) -> list[_End]:
        """Every named frame; and an estimate for each free end that has none."""
        model = self.linkage.model
        sprung = {point for spring in model.springs for point in spring.between}
        ends = [
            _End(body, at, name)
            for body in self.whole
            for name, at in body.marks.items()
            if name not in sprung
        ]
        ends += [
            _End(body, np.zeros(3), body.name) for body, first in self.whole.items() if first is not body
        ]
        marked = {self.whole[end.body] for end in ends}
        return ends + [self._estimate(body) for body in self.tips if body not in marked]

    def _estimate(self, tip: ForeignLink) -> _End:
        """Its joint, mirrored in its centre of mass or else in that of its shapes."""
        pin = self._pin(tip)
        for solid in (tip.inertial, combine([shape.inertial(1.0) for shape in tip.shapes])):
            if solid and solid.mass and np.linalg.norm(solid.com - pin) > ROUNDING * self.linkage.size:
                return _End(tip, 2 * solid.com - pin)
        return _End(tip, None)

    def _pin(self, tip: ForeignLink) -> Array:
        """In the link's frame."""
        return self.tips[tip].frames[self.tips[tip].bodies[1] is tip][:3, 3]

    def _between(self, first: ForeignLink, second: ForeignLink) -> list[Connection]:
        return [joint for joint in joints_between(self.linkage.parents, first, second) if joint.freedoms]

    def _normal(self, joints: list[Connection]) -> Array | None:
        if common_axis(joints) is None:
            return None
        pin = next(joint for joint in joints if joint.is_hinge)
        normal: Array = (self.poses[pin.bodies[0]] @ pin.frames[0])[:3, :3] @ pin.axes[0]
        return normal

    def _centre(self, joint: Connection) -> Array:
        return move_point(self.poses[joint.bodies[1]], joint.frames[1][:3, 3])

    def _place(self, end: _End) -> Array:
        return (
            self._centre(self.tips[end.body]) if end.at is None else move_point(self.poses[end.body], end.at)
        )


def _label(end: _End) -> str:
    return end.name or f"the free end of {end.body.name}"


def _written(at: Array | None) -> str:
    return "X,Y,Z" if at is None else ",".join(f"{round(value, 12) + 0.0:.12g}" for value in at)
