"""Taking a planar mechanism apart into the smallest sets of links that those before them hold still.

The test is the rank of the constraints, not their count, so redundant links and gears need no special rule.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence

import numpy as np

from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._kinematics.structure.pairs import KinematicPair, Plane, pairs_by_link
from linkwork._model.arrays import Array
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import GROUND, Joint, Mechanism

# Rows of constraints on the links' velocities (vx, vy, ω): for each link, its (rows, 3) block.
Constraint = dict[str, Array]


def peel(mechanism: Mechanism, plane: Plane, pairs: list[KinematicPair]) -> list[tuple[str, ...]]:
    """The sets in an order in which they can be solved. `mechanism` must be in an ordinary pose."""
    peeler = _Peeler(mechanism, plane, pairs)
    groups = []
    while group := peeler.next_group():
        groups.append(tuple(link for link in mechanism.links if link in group))
        peeler.solved.update(group)
    return groups


def _rates(coupling: Coupling) -> Iterable[tuple[str, float]]:
    """Its coefficients. Any slope stands for a law, whose own may be 0 in this pose."""
    return zip(coupling.joints, (-0.618, 1.0), strict=True) if coupling.law else coupling.terms.items()


class _Peeler:
    def __init__(self, mechanism: Mechanism, plane: Plane, pairs: list[KinematicPair]) -> None:
        self.pairs = pairs_by_link(mechanism, pairs)
        self.gears = [
            _sum(
                *(
                    _joint_rate(mechanism.joints[name], plane, mechanism, rate)
                    for name, rate in _rates(coupling)
                )
            )
            for coupling in mechanism.couplings.values()
        ]
        self.solved = {GROUND}

    def next_group(self) -> list[str]:
        front = [link for link in self.pairs if link not in self.solved and self._near(link) & self.solved]
        for few in self._ones_and_twos(front):
            if len(self._still(few)) == len(few):
                return few
        for near in self._widening(front):
            if group := self._rigid_part(near):
                return self._smallest(group)
        return []

    def _near(self, link: str) -> set[str]:
        geared = [other for gear in self.gears if link in gear for other in gear]
        return {*geared, *(other for pair in self.pairs[link] for other in pair.links)} - {link}

    def _ones_and_twos(self, front: list[str]) -> Iterator[list[str]]:
        yield from ([link] for link in front)
        for index, link in enumerate(front):
            near = self._near(link)
            yield from ([link, other] for other in front[index + 1 :] if other in near)

    def _widening(self, front: list[str]) -> Iterator[list[str]]:
        """Ever more of the unsolved links, the nearest first, which keeps the matrices small."""
        links: list[str] = []
        while front:
            links = links + front
            yield links
            beyond = set().union(*map(self._near, front)) - self.solved - set(links)
            front = [link for link in self.pairs if link in beyond]

    def _smallest(self, group: list[str]) -> list[str]:
        for link in group[::-1]:
            if link in group:
                group = self._rigid_part([other for other in group if other != link]) or group
        return group

    def _rigid_part(self, links: list[str]) -> list[str]:
        while len(still := self._still(links)) < len(links):
            links = still
        return links

    def _still(self, links: Sequence[str]) -> list[str]:
        """Those of `links` that cannot move, when no other unsolved link is there."""
        column = {link: 3 * index for index, link in enumerate(links)}
        blocks = [np.zeros((1, 3 * len(links)))]
        for constraint in self._constraints(links):
            blocks.append(np.zeros((len(next(iter(constraint.values()))), 3 * len(links))))
            for link in constraint.keys() & column.keys():
                blocks[-1][:, column[link] : column[link] + 3] = constraint[link]
        _, values, rows = np.linalg.svd(np.vstack(blocks))
        free = np.abs(rows[np.count_nonzero(values > RANK_TOLERANCE) :])
        return [link for link, at in column.items() if free[:, at : at + 3].max(initial=0.0) < 1e-7]

    def _constraints(self, links: Collection[str]) -> Iterator[Constraint]:
        present = self.solved.union(links)
        for pair in dict.fromkeys(pair for link in links for pair in self.pairs[link]):
            first, *others = (link for link in pair.links if link in present)
            rows = _blocked(pair)
            yield from ({first: -rows, other: rows} for other in others)
        yield from (gear for gear in self.gears if gear.keys() <= present)


def _velocity(at: complex, along: complex) -> list[float]:
    """The row that gives a link's speed at a place, in a direction."""
    return [along.real, along.imag, (at.conjugate() * along).imag]


def _blocked(pair: KinematicPair) -> Array:
    if pair.kind == "R":
        return np.array([_velocity(pair.at, 1 + 0j), _velocity(pair.at, 1j)])
    return np.array([_velocity(pair.at, 1j * pair.along), [0.0, 0.0, 1.0]]) if pair.kind == "P" else np.eye(3)


def _joint_rate(joint: Joint, plane: Plane, mechanism: Mechanism, factor: float) -> Constraint:
    if joint.slides:
        at = plane.place(mechanism.points[joint.point])
        row = plane.size * np.array([_velocity(at, plane.direction(joint.axes[0]))])
    else:
        row = np.array([[0.0, 0.0, joint.axes[0] @ plane.axes[:, 2]]])
    return {joint.links[0]: -factor * row, joint.links[1]: factor * row}


def _sum(*parts: Constraint) -> Constraint:
    zero = np.zeros((1, 3))
    total = {link: sum((part.get(link, zero) for part in parts), zero) for each in parts for link in each}
    largest = max(np.abs(row).max() for row in total.values()) or 1.0
    return {link: row / largest for link, row in total.items()}
