"""Plane assignment as a mixed-integer linear program.

Each link has a whole-numbered plane. Two things that must keep apart share one binary, which says which is
the upper. A pin makes the binaries of its links against a third link equal: that link may not lie between.
"""

import json
from collections.abc import Collection, Hashable, Mapping, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import scipy

from linkwork._codegen.cache import remembered
from linkwork._geometry.collision.conflicts import Conflict, Slab
from linkwork._geometry.quiet import quiet
from linkwork._model.mechanism import GROUND

_Terms = Mapping[Hashable, float]
_SOLVER = (scipy.__version__, Path(__file__).read_bytes())


class StackProblem(NamedTuple):
    fixed: Mapping[str, int | None]  # each link's plane, or None if it is free
    pins: Sequence[Sequence[str]]  # the links on each pin
    conflicts: Sequence[Conflict]


class Answer(NamedTuple):
    layers: dict[str, int] | None  # None if none was found
    proven: bool  # that it is the best, or that there is none; False if the solver ran out of time


class Program:
    """The constraints for planes 1 … `height`. Conflicts in `breakable` may be given up."""

    def __init__(self, problem: StackProblem, height: int, breakable: Collection[Conflict] = ()) -> None:
        self.problem, self.height, self.breakable = problem, height, breakable
        self.bounds: dict[Hashable, tuple[float, float]] = {GROUND: (0, 0)}
        self.bounds |= {name: (layer or 1, layer or height) for name, layer in problem.fixed.items()}
        self.rows: list[tuple[_Terms, float]] = []  # each: the sum of its terms is at least this
        for conflict in problem.conflicts:
            self._add(conflict)

    def any_stack(self, seconds: float) -> Answer:
        return self._solve({}, seconds)

    def fewest_broken(self, seconds: float) -> Answer:
        return self._solve(dict.fromkeys(self.breakable, 1.0), seconds)

    def lowest(self, at_least: int, seconds: float) -> Answer:
        top = ("top",)
        self.bounds[top] = (at_least, self.height)
        self.rows += [({top: 1, name: -1}, 0) for name in self.problem.fixed]
        return self._solve({top: 1}, seconds)

    def shortest_pins(self, seconds: float) -> Answer:
        cost: dict[Hashable, float] = {}
        for index, links in enumerate(self.problem.pins):
            low, high = ("foot", index), ("head", index)
            self.bounds[low] = self.bounds[high] = (0, self.height)
            for name in links:
                self.rows += [({high: 1, name: -1}, 0), ({name: 1, low: -1}, 0)]
            self.rows.append(({high: 1, low: -1}, self._least_span(links)))
            cost |= {high: 1, low: -1}
        return self._solve(cost, seconds)

    def _least_span(self, links: Sequence[str]) -> int:
        """Links that must all keep apart need a plane each; saying so spares the solver most of its work."""
        moving = [name for name in links if name != GROUND]
        apart = all(("above", a, b) in self.bounds for a in moving for b in moving if a < b)
        return len(links) - 1 if apart else 0

    def _add(self, conflict: Conflict) -> None:
        excuse: _Terms = {}
        if conflict in self.breakable:
            self.bounds[conflict], excuse = (0, 1), {conflict: 1}
        sides = [self._order(conflict.item, name, excuse) for name in conflict.group]
        for (one, sign, offset), (other, other_sign, other_offset) in pairwise(sides):
            self.rows.append(({one: sign, other: -other_sign, **excuse}, other_offset - offset))
            self.rows.append(({one: -sign, other: other_sign, **excuse}, offset - other_offset))

    def _order(self, item: str | Slab, name: str, excuse: _Terms) -> tuple[Hashable, int, int]:
        """A binary, a sign and an offset: offset + sign × binary is 1 if `item` lies above `name`."""
        big = self.height + 1
        if isinstance(item, tuple):
            key: Hashable = ("above", item, name, *excuse)
            waived = dict.fromkeys(excuse, big)
            self.bounds[key] = (0, 1)
            self.rows.append(({name: -1, key: -big, **waived}, 1 - item[0] - big))
            self.rows.append(({name: 1, key: big, **waived}, min(item[1], self.height) + 1))
            return key, 1, 0
        upper, lower = sorted((item, name))
        key = ("above", upper, lower)
        if key not in self.bounds:
            self.bounds[key] = (0, 1)
            self.rows += [({upper: 1, lower: -1, key: -big}, 1 - big), ({lower: 1, upper: -1, key: big}, 1)]
        return (key, 1, 0) if upper == item else (key, -1, 1)

    def _solve(self, cost: _Terms, seconds: float) -> Answer:
        """A proven answer is kept in the cache, as importing the solver takes longer than a run."""
        found: list[Answer] = []

        def proven() -> bytes:
            found.append(self._optimise(cost, seconds))
            return json.dumps(found[0].layers).encode() if found[0].proven else b""

        number = {key: index for index, key in enumerate(self.bounds)}
        sums = [
            ([(number[key], x) for key, x in terms.items()], least)
            for terms, least in [*self.rows, (cost, 0)]
        ]
        stored = remembered(
            repr((_SOLVER, list(self.problem.fixed), list(self.bounds.values()), sums)), proven
        )
        return found[0] if found else Answer(json.loads(stored), True)

    def _optimise(self, cost: _Terms, seconds: float) -> Answer:
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import csc_array

        column = {key: index for index, key in enumerate(self.bounds)}
        rows: list[tuple[_Terms, float]] = [*self.rows, ({GROUND: 1}, 0)]  # never empty
        row, place, value = zip(
            *(
                (index, column[key], factor)
                for index, (terms, _) in enumerate(rows)
                for key, factor in terms.items()
            ),
            strict=True,
        )
        matrix = csc_array((np.array(value, dtype=float), (row, place)), shape=(len(rows), len(column)))
        with quiet():  # HiGHS has a stray debugging print
            result = milp(
                [cost.get(key, 0.0) for key in column],
                integrality=np.ones(len(column)),
                bounds=Bounds(*np.array(list(self.bounds.values())).T),
                constraints=LinearConstraint(matrix, [least for _, least in rows]),
                options={"time_limit": max(seconds, 0.05), "mip_rel_gap": 0},
            )
        proven = result.status in (0, 2)  # optimal, or infeasible
        if result.x is None:
            return Answer(None, proven)
        layers = {name: round(result.x[column[name]]) for name in self.problem.fixed}
        return Answer(layers, proven)
