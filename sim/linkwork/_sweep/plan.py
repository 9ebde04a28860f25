"""A sweep's cases: their values, and the study that each gives."""

import itertools
import json
import math
import re
import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.overrides import Change
from linkwork._formats.quantities.dimensions import ANGLE, ANGULAR_SPEED, LENGTH, PLAIN
from linkwork._formats.study.reader import StudyFile
from linkwork._formats.study.sweep_schema import Engine
from linkwork._model.errors import InputError, Location
from linkwork._model.study import Study
from linkwork._sweep.statuses import Cell, Column, Row
from linkwork._sweep.study_values import StudyValues
from linkwork._sweep.variations import Interval, Scatter, Variation

_WITH_UNIT = re.compile(r"[-+−]?[\d.]+(?:e[-+]?\d+)?\s*([^\d\s.,*/+^-].*)", re.IGNORECASE)
_OF_THE_TABLE = re.compile(r"case|status|reason|(rms|max|peak)_\w+_(error|gap|miss|force)|peak_effort")
_MOST_TRIED = 8


@dataclass(frozen=True, eq=False)
class Varied:
    column: Column
    variation: Variation
    bare: float  # what a bare 1 is in SI
    origin: Location

    @classmethod
    def of(cls, name: str, variation: Variation, values: StudyValues, place: Place) -> "Varied":
        examples = _examples(variation)
        if name in values.file.numbers.parameters and _OF_THE_TABLE.fullmatch(name):
            name = f"parameters.{name}"
        kind, units = (
            next(filter(None, (values.kind(name, each) for each in examples[:2])), None),
            values.units(name),
        )
        terms = [values.term(name, each) for each in examples]
        kind = kind or next(
            (term.dimension for term in terms if term and term.dimension in (LENGTH, ANGLE)), None
        )
        if kind:
            unit, size = (units.length, units.metres) if kind == LENGTH else (units.angle, units.radians)
            return cls(Column(name, unit, size), variation, size, place.location)
        own = _WITH_UNIT.fullmatch(str(examples[0]))
        one = own and _in_si(name, f"1 {own[1]}", values, 1.0)
        return cls(Column(name, own[1], one) if own and one else Column(name), variation, 1.0, place.location)

    def change(self, content: Any) -> Change:
        return Change(self.column.name, content, self.origin)


@dataclass(frozen=True, eq=False)
class Plan:
    values: StudyValues
    varied: list[Varied]
    samples: int | None  # None for a grid
    seed: int
    engine: Engine
    notes: tuple[str, ...] = ()
    _last_nominal: dict[str, Study | None] = field(default_factory=dict)  # most cases share it

    def cases(self) -> list[tuple[Any, ...]]:
        """In a grid the last value changes fastest. More samples begin with the cases of fewer."""
        if not self.samples:
            return list(itertools.product(*(each.variation.grid() for each in self.varied)))
        columns = []
        for each in self.varied:
            random = np.random.default_rng([self.seed, zlib.crc32(each.column.name.encode())])
            columns.append([each.variation.draw(chance) for chance in random.random(self.samples).tolist()])
        return list(zip(*columns, strict=True))

    def check(self, cases: Sequence[tuple[Any, ...]]) -> None:
        """A case may be refused; but if a spread of them all are, a name or a unit is wrong."""
        errors = []
        for index in np.random.default_rng(0).permutation(len(cases))[: _MOST_TRIED * len(self.varied)]:
            try:
                self.file_of(cases[index])
            except InputError as error:
                errors.append(error)
            else:
                return
        raise errors[0]

    def file_of(self, case: tuple[Any, ...]) -> StudyFile:
        return self.values.changed(
            [each.change(content) for each, content in zip(self.varied, case, strict=True)]
        )

    def nominal_of(self, case: tuple[Any, ...]) -> Study | None:
        """The same case without its tolerances, if it has any."""
        pairs = zip(self.varied, case, strict=True)
        kept = [each.change(content) for each, content in pairs if not isinstance(each.variation, Scatter)]
        if len(kept) == len(case):
            return None
        if (key := repr(kept)) not in self._last_nominal:
            self._last_nominal.clear()
            try:
                self._last_nominal[key] = self.values.changed(kept).study
            except InputError:
                self._last_nominal[key] = None
        return self._last_nominal[key]

    def cells(self, case: tuple[Any, ...], file: StudyFile | None) -> Row:
        """The case's values in SI, or as text if they are not numbers."""
        row: Row = {}
        for each, content in zip(self.varied, case, strict=True):
            number = _in_si(each.column.name, content, self.values, each.bare, file)
            row[each.column.name] = _as_text(content) if number is None else float(f"{number:.12g}")
        return row


def _examples(variation: Variation) -> list[Any]:
    if isinstance(variation, Scatter):
        return [variation.nominal, variation.width]
    return [variation.first, variation.last] if isinstance(variation, Interval) else variation.values[::-1]


def _in_si(
    name: str, content: Any, values: StudyValues, bare: float, file: StudyFile | None = None
) -> float | None:
    term = values.term(name, content, file)
    if term is None:
        return None
    if term.dimension == ANGULAR_SPEED and name.endswith((".frequency", ".rate")):
        return term.node.value / math.tau
    return term.node.value * (bare if term.dimension == PLAIN and not term.pi else 1.0)


def _as_text(content: Any) -> Cell:
    if isinstance(content, str):
        return content
    return json.dumps(content, ensure_ascii=False, default=lambda mechanism: mechanism.name).replace('"', "")
