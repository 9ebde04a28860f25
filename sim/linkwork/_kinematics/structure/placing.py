"""Every way to attach one planar group to the links before it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from linkwork._kinematics.structure.boxes import Equations, real_roots
from linkwork._kinematics.structure.pairs import KinematicPair
from linkwork._model.arrays import Array

LONGEST_SLIDE = 100.0  # in sizes of the mechanism: no mode is looked for farther off
SAME = 1e-4  # poses this near, in sizes and radians, are one mode
_CLOSED = 1e-8


class Move(NamedTuple):
    """From the assembled pose: a place z goes to shift + turn · z."""

    shift: complex = 0j
    turn: complex = 1 + 0j


Moves = Mapping[str, Move]
# A place as a sum of terms: (the unknown angle or -1, the unknown slide or -1) to its coefficient.
Sum = dict[tuple[int, int], complex]


class Placings(NamedTuple):
    found: list[Moves]
    complete: bool
    boxes: int


def placings(
    links: Sequence[str], pairs: Sequence[KinematicPair], placed: Moves, most_boxes: int
) -> Placings:
    """`pairs` are those that touch `links`."""
    system = _System(links, pairs, placed)
    if not system.consistent:
        return Placings([], True, 0)
    equations = system.equations()
    reach = np.array([np.pi] * system.angles + [LONGEST_SLIDE] * len(system.slides))
    rough, complete, boxes = (
        real_roots(equations, reach, most_boxes) if len(reach) else (np.zeros((1, 0)), True, 0)
    )
    found = []
    while len(rough):
        apart = np.abs(rough - rough[0])
        apart[:, : system.angles] = np.pi - np.abs(apart[:, : system.angles] - np.pi)
        root, rough = _polished(equations, rough[0]), rough[apart.max(axis=1, initial=0.0) > SAME]
        found += [] if root is None else [system.moves(root)]
    return Placings(found, complete, boxes)


class _System:
    """Links that cannot turn on each other share an angle. Shifts follow a tree, whose cuts are loops."""

    def __init__(self, links: Sequence[str], pairs: Sequence[KinematicPair], placed: Moves) -> None:
        self.links, self.placed = links, placed
        self.edges = []
        for pair in pairs:
            first, *others = [link for link in pair.links if link in placed][:1] + [
                link for link in pair.links if link in links
            ]
            self.edges += [(pair, first, other) for other in others]
        self.turns: dict[str, tuple[int, complex]] = {}
        self.angles, self.consistent = 0, True
        self._share_angles()
        sliding = [pair for pair, _, _ in self.edges if pair.kind == "P"]
        self.slides = {pair: self.angles + index for index, pair in enumerate(sliding)}
        self.shifts: dict[str, Sum] = {
            link: {(-1, -1): placed[link].shift} for link in self.turns if link in placed
        }
        self.loops: list[Sum] = []
        self._close_loops()

    def _share_angles(self) -> None:
        self.turns = {link: (-1, self.placed[link].turn) for _, link, _ in self.edges if link in self.placed}
        tied = [(first, second) for pair, first, second in self.edges if pair.kind != "R"]
        while unknown := [link for link in self.links if link not in self.turns]:
            spreading = [ends for ends in tied if (ends[0] in self.turns) != (ends[1] in self.turns)]
            if spreading:
                known, other = sorted(spreading[0], key=lambda link: link not in self.turns)
                self.turns[other] = self.turns[known]
            else:
                self.turns[unknown[0]] = (self.angles, 1 + 0j)
                self.angles += 1
        self.consistent = all(abs(self.turns[a][1] - self.turns[b][1]) < _CLOSED for a, b in tied)

    def _close_loops(self) -> None:
        waiting = list(self.edges)
        while waiting:
            # Breadth first, so that loops are short and their bounds tight.
            order = list(self.shifts)
            edge = next(edge for link in order for edge in waiting if link in edge[1:])
            waiting.remove(edge)
            pair, known, other = edge if edge[1] in self.shifts else (edge[0], edge[2], edge[1])
            (i, turn), (j, other_turn) = self.turns[known], self.turns[other]
            shift = _added(self.shifts[known], {(i, -1): turn * pair.at}, {(j, -1): -other_turn * pair.at})
            if pair.kind == "P":
                shift = _added(shift, {(i, self.slides[pair]): turn * pair.along})
            if other in self.shifts:
                self.loops.append(_added(shift, {key: -value for key, value in self.shifts[other].items()}))
            else:
                self.shifts[other] = shift

    def equations(self) -> Equations:
        terms = sorted({key for loop in self.loops for key in loop})
        rows = [[loop.get(term, 0j) for term in terms] for loop in self.loops]
        angle, slide = np.array(terms, np.int64).reshape(-1, 2).T.copy()
        return Equations(np.array(rows, complex).reshape(len(rows), len(terms)), angle, slide)

    def moves(self, root: Array) -> Moves:
        turn, slide = [*np.exp(1j * root).tolist(), 1 + 0j], [*root.tolist(), 1.0]
        return {
            link: Move(
                sum((value * turn[i] * slide[j] for (i, j), value in self.shifts[link].items()), 0j),
                turn[self.turns[link][0]] * self.turns[link][1],
            )
            for link in self.links
        }


def _added(*sums: Sum) -> Sum:
    total: Sum = {}
    for key, value in (term for each in sums for term in each.items()):
        total[key] = total.get(key, 0j) + value
    return total


def _polished(equations: Equations, root: Array) -> Array | None:
    """Newton's method; None if the loops only come near to closing."""
    unknowns = np.arange(len(root))
    for _ in range(30):
        turn = np.append(np.exp(1j * root), 1.0)[equations.angle]
        terms = turn * np.append(root, 1.0)[equations.slide]
        residual = equations.coefficients @ terms
        if np.abs(residual).max(initial=0.0) < 1e-14 or not len(root):
            break
        slope = equations.coefficients @ (
            1j * terms[:, None] * (equations.angle[:, None] == unknowns)
            + turn[:, None] * (equations.slide[:, None] == unknowns)
        )
        step = np.linalg.lstsq(np.vstack([slope.real, slope.imag]), np.r_[residual.real, residual.imag], 1e-9)
        root = root - step[0]
    return root if np.abs(residual).max(initial=0.0) < _CLOSED else None
