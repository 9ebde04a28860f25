"""Assur groups, their classes after Artobolevsky, and the structural formula."""

from collections import deque
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from linkwork._kinematics.posing import posed
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.pairs import KinematicPair, pairs_of, plane_of
from linkwork._kinematics.structure.peeling import peel
from linkwork._model.mechanism import GROUND

_NUMERALS = (
    (100, "C"),
    (90, "XC"),
    (50, "L"),
    (40, "XL"),
    (10, "X"),
    (9, "IX"),
    (5, "V"),
    (4, "IV"),
    (1, "I"),
)


@dataclass(frozen=True)
class Group:
    """`role` tells an Assur group proper from a lone link that a drive, a gear or a weld places.

    A passive link is held twice over by its pins, and the mechanism would move the same without it.
    """

    links: tuple[str, ...]
    role: Literal["group", "input", "geared", "welded", "passive"]
    assur_class: int
    outer: tuple[KinematicPair, ...]  # to the links before it; their number is its order
    inner: tuple[KinematicPair, ...]

    @property
    def dyad(self) -> tuple[KinematicPair, KinematicPair, KinematicPair] | None:
        """Outer, inner and outer pair, if it is two links with three pairs."""
        if self.assur_class != 2 or (len(self.outer), len(self.inner)) != (2, 1):
            return None
        first, last = sorted(self.outer, key=lambda pair: pair.kind, reverse=True)
        return first, self.inner[0], last

    @property
    def kind(self) -> str:
        """A dyad's pairs, such as RRP; for others, its role or its order."""
        if self.dyad:
            return "".join(pair.kind for pair in self.dyad)
        return f"order {len(self.outer)}" if self.role == "group" else self.role

    def __str__(self) -> str:
        label = roman(self.assur_class) if self.role in ("group", "input") else self.role
        return f"{label}({', '.join(self.links)})"


def assur_groups(solver: Solver, inputs: Sequence[str]) -> list[Group] | None:
    """In the order in which they attach; None if the mechanism does not move in a plane."""
    mechanism = solver.mechanism
    if (plane := plane_of(mechanism)) is None:
        return None
    ordinary = posed(solver, solver.freedom.pose)
    sets = peel(ordinary, plane, pairs_of(ordinary, plane, inputs))
    if left := tuple(link.name for link in mechanism.moving_links if not any(link.name in s for s in sets)):
        sets.append(left)  # a shaky frame, which rank alone cannot show to be rigid
    pairs, solved, groups = pairs_of(mechanism, plane, inputs), {GROUND}, []
    for links in sets:
        groups.append(_classified(links, pairs, solved, inputs))
        solved.update(links)
    return groups


def structural_formula(groups: Sequence[Group]) -> str:
    return " → ".join(map(str, groups))


def roman(number: int) -> str:
    return next((sign + roman(number - value) for value, sign in _NUMERALS if value <= number), "")


def _classified(
    links: tuple[str, ...], pairs: Sequence[KinematicPair], solved: Collection[str], inputs: Collection[str]
) -> Group:
    touching = [pair for pair in pairs if any(link in links for link in pair.links)]
    outer = [pair for pair in touching if any(link in solved for link in pair.links)]
    within = [
        pair for pair in touching if pair not in outer and sum(link in links for link in pair.links) > 1
    ]
    body = _bodies(links, [pair for pair in within if pair.kind == "W"])
    inner = [pair for pair in within if len({body[link] for link in pair.links if link in links}) > 1]
    count = len(set(body.values()))
    if count > 1:
        assur_class = 2 if count == 2 else max(3, _widest_contour(body, inner))
        return Group(links, "group", assur_class, tuple(outer), tuple(inner))
    if welds := [pair for pair in outer if pair.kind == "W"]:
        driven = any(pair.name in inputs for pair in welds)
        return Group(links, "input" if driven else "welded", 1, tuple(welds), ())
    return Group(links, "passive" if len(outer) > 1 else "geared", 1, tuple(outer), ())


def _bodies(links: Sequence[str], welds: Sequence[KinematicPair]) -> dict[str, str]:
    """Links that a held drive or a fixed joint makes one, such as a ram's two halves, count as one."""
    body = {link: link for link in links}
    for weld in welds:
        kept, dropped = (body[link] for link in weld.links)
        body = {link: kept if name == dropped else name for link, name in body.items()}
    return body


def _widest_contour(body: Mapping[str, str], inner: Sequence[KinematicPair]) -> int:
    """The most pairs in a closed contour that no shorter ones replace."""
    near: dict[str | KinematicPair, set[str | KinematicPair]] = {}
    for pair in inner:
        for name in {body[link] for link in pair.links if link in body}:
            near.setdefault(pair, set()).add(name)
            near.setdefault(name, set()).add(pair)
    return max((_way_round(near, pair, name) for pair in inner for name in near[pair]), default=0) // 2


def _way_round(
    near: Mapping[str | KinematicPair, set[str | KinematicPair]],
    start: KinematicPair,
    end: str | KinematicPair,
) -> int:
    """The steps in the shortest cycle through this step, or 0."""
    steps: dict[str | KinematicPair, int] = {start: 1}
    waiting: deque[str | KinematicPair] = deque([start])
    while waiting and end not in steps:
        here = waiting.popleft()
        for there in near[here] - steps.keys() - ({end} if here == start else set()):
            steps[there] = steps[here] + 1
            waiting.append(there)
    return steps.get(end, 0)
