"""A mechanism as a kinematic tree with constraints, numbered for the algorithms.

Each elementary motion of each joint carries one *body*, so a link rides on the last body of its joint. A
body's frame has the world's axes in the assembled pose, where all coordinates are 0, and its origin is the
joint's point. The ground is body -1. A cut joint keeps its bodies, and a *closure* welds the last of them to
the joint's other link; a cut ball whose motion nothing needs is closed at its point alone.

q holds one coordinate for each speed in v, and after these the w of each ball's quaternion.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector
from linkwork._codegen.tracing import Reused
from linkwork._kinematics.tree import span
from linkwork._model.arrays import Array
from linkwork._model.couplings import Coupling
from linkwork._model.joints import Ball, ElementaryMotion, Slide
from linkwork._model.laws import Law
from linkwork._model.mechanism import GROUND, Joint, Mechanism

GROUND_BODY = -1
# Of a closure's six equations, which are three of turning and then three of place.
WELD, _PLANAR_WELD, _POINT = (0, 1, 2, 3, 4, 5), (2, 3, 4), (3, 4, 5)


class Body(NamedTuple):
    parent: int
    motion: ElementaryMotion
    offset: Vector  # of its origin from its parent's
    speeds: tuple[int, ...]  # its places in v
    coordinates: tuple[int, ...]  # and in q


class Marker(NamedTuple):
    """A point fixed to a body."""

    body: int
    offset: Vector


class Closure(NamedTuple):
    first: Marker
    second: Marker
    equations: tuple[int, ...]


class CoordinateConstraint(NamedTuple):
    """Σ coefficient × q = law(the first of these q). It is measured in the last one's units."""

    terms: tuple[tuple[int, Scalar], ...]
    law: Law | None = None


@dataclass(frozen=True, eq=False)
class Multibody(Reused):
    """All that traced kinematics needs. Places are from `centre`, so a far origin costs no digits."""

    bodies: tuple[Body, ...]  # parents first
    closures: tuple[Closure, ...]
    couplings: tuple[CoordinateConstraint, ...]
    centre: Vector
    per_size: Scalar  # 1 / the mechanism's size
    weights: Vector  # make each speed dimensionless: `per_size` for a slide, else 1

    @property
    def length_rows(self) -> list[int]:
        """Those of the constraints that compare places, and not angles."""
        kinds = [k for closure in self.closures for k in closure.equations]
        return [row for row, kind in enumerate(kinds) if kind in _POINT]

    def ancestry(self, body: int) -> list[int]:
        """The body, and those that carry it down to the ground."""
        line = []
        while body != GROUND_BODY:
            line.append(body)
            body = self.bodies[body].parent
        return line


class TreeBuilder:
    """Places are in the world, with every coordinate at 0."""

    def __init__(self, centre: Array, size: float) -> None:
        self.bodies: list[Body] = []
        self._origins, self._size = [centre], size  # the ground's last

    def origin(self, body: int) -> Array:
        return self._origins[body]

    def marker(self, body: int, place: Array) -> Marker:
        return Marker(body, tidied(place - self.origin(body), self._size))

    def add_joint(
        self, motions: Sequence[ElementaryMotion], place: Array, parent: int, backwards: bool
    ) -> tuple[int, tuple[int, ...]]:
        """Append a joint's bodies below `parent`. Returns the last, and the speeds in the joint's order."""
        sense, added = -1 if backwards else 1, []
        for motion in motions[::sense]:
            first = self.bodies[-1].speeds[-1] + 1 if self.bodies else 0
            added.append(tuple(range(first, first + motion.freedoms)))
            directed = (
                motion if isinstance(motion, Ball) else replace(motion, axis=tidied(sense * motion.axis))
            )
            self.bodies.append(
                Body(parent, directed, self.marker(parent, place).offset, added[-1], added[-1])
            )
            self._origins.insert(-1, place)
            parent = len(self.bodies) - 1
        return parent, tuple(speed for speeds in added[::sense] for speed in speeds)

    def multibody(self, closures: Sequence[Closure], couplings: Sequence[CoordinateConstraint]) -> Multibody:
        bodies, per_size = self.bodies, 1 / self._size
        weights = [
            per_size if isinstance(body.motion, Slide) else 1.0 for body in bodies for _ in body.speeds
        ]
        balls = [index for index, body in enumerate(bodies) if isinstance(body.motion, Ball)]
        for w, index in enumerate(balls, start=len(weights)):
            bodies[index] = bodies[index]._replace(coordinates=(*bodies[index].speeds, w))
        parts = (tuple(bodies), tuple(closures), tuple(couplings))
        return Multibody(*parts, self.origin(GROUND_BODY), per_size, np.array(weights))


class Numbering(TreeBuilder):
    """A mechanism's multibody, and where its names are in that."""

    def __init__(self, mechanism: Mechanism) -> None:
        points = np.array(list(mechanism.points.values()))
        super().__init__(
            (points.min(axis=0) + points.max(axis=0)) / 2 * [1, 1, not mechanism.planar], mechanism.size
        )
        self.mechanism, self.tree = mechanism, span(mechanism)
        self.link_body = {GROUND: GROUND_BODY}
        self.joint_speeds: dict[str, tuple[int, ...]] = {}
        # The joints whose bodies lead from their second link to their first.
        self.backwards = {branch.joint.name for branch in self.tree.branches if branch.reversed}
        for branch in self.tree.branches:
            self.link_body[branch.child] = self._add(branch.joint, self.link_body[branch.parent])
        closures = list(map(self._closure, self.tree.cuts))
        self.coordinates = {  # where each is in q and v
            each.name: index
            for name, joint in mechanism.joints.items()
            for each, index in zip(joint.coordinates, self.joint_speeds[name], strict=False)
        }
        self.built = self.multibody(closures, list(map(self._constraint, mechanism.constraints)))

    def joint_at(self, index: int) -> str:
        """The one that a speed belongs to."""
        return next(name for name, speeds in self.joint_speeds.items() if index in speeds)

    def free_coordinates(self, joint: str) -> tuple[list[int], list[int]]:
        """Where a free joint's shift and its quaternion are in q."""
        ball = self.bodies[self.link_body[self.mechanism.joints[joint].links[1]]]
        return list(self.joint_speeds[joint][:3]), list(ball.coordinates)

    def point(self, name: str) -> Marker:
        return self.marker(self.link_body[self.mechanism.carriers[name]], self.mechanism.points[name])

    def _constraint(self, coupling: Coupling) -> CoordinateConstraint:
        terms = measured_terms(self.mechanism, coupling).items()
        return CoordinateConstraint(tuple((self.coordinates[name], x) for name, x in terms), coupling.law)

    def _add(self, joint: Joint, parent: int) -> int:
        place, backwards = self.mechanism.points[joint.point], joint.name in self.backwards
        last, self.joint_speeds[joint.name] = self.add_joint(joint.motions, place, parent, backwards)
        return last

    def _closure(self, cut: Joint) -> Closure:
        (first, second), place = (
            (self.link_body[link] for link in cut.links),
            self.mechanism.points[cut.point],
        )
        if cut.is_ball and not cut.is_resisted:
            self.joint_speeds[cut.name] = ()
            return Closure(self.marker(first, place), self.marker(second, place), _POINT)
        equations = _PLANAR_WELD if self.mechanism.planar else WELD
        return Closure(self.marker(self._add(cut, first), place), self.marker(second, place), equations)


def measured_terms(mechanism: Mechanism, coupling: Coupling) -> dict[str, float]:
    """Its coefficients, ending with a 1: the follower's, or else the one that weighs most."""
    terms = coupling.terms
    if not coupling.coefficients:
        return terms
    sizes = {
        name: abs(x) * (mechanism.size if mechanism.coordinates[name].slides else 1)
        for name, x in terms.items()
    }
    order = sorted(terms, key=sizes.__getitem__)
    return {name: terms[name] / terms[order[-1]] for name in order}


def tidied(numbers: Array, scale: float = 1.0) -> Array:
    """What is only rounding away from 0, or from ±1, is made exactly that: the code then leaves it out."""
    whole = np.round(numbers)
    return np.where(np.abs(numbers - whole) <= 4e-16 * scale, whole + 0.0, numbers)
