"""A study's values by dotted path: what is written there, what kind it is, and the study with others."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from linkwork._formats.mechanism.schema import MechanismSpec
from linkwork._formats.mechanism.writer import mechanism_content
from linkwork._formats.parsing.document import Document, plain_data
from linkwork._formats.parsing.overrides import Change, apply_change, parameters_of
from linkwork._formats.quantities.dimensions import ANGLE, LENGTH, PLAIN, Dimension
from linkwork._formats.quantities.numbers import Numbers, Written, finite
from linkwork._formats.quantities.terms import Algebra, Term
from linkwork._formats.study.reader import StudyFile, mechanism_source, study_from
from linkwork._formats.study.schema import StudySpec
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Mechanism
from linkwork._model.units import Units

_HERE = Location("sweep")
_MOST_PROBES = 4


class StudyValues:
    def __init__(self, file: StudyFile) -> None:
        self.file, self._document = file, _copy(file.document)
        if isinstance(mechanism := self._document.data["mechanism"], Mechanism):
            self._document.data["mechanism"] = mechanism_content(mechanism)  # an object cannot be changed
        self._document.data["sweep"] = None
        inner = mechanism_source(_copy(self._document))
        assert isinstance(inner, Document)
        self.inherited = set(parameters_of(inner))
        changed = {
            name: value for name, value in parameters_of(self._document).items() if name in self.inherited
        }
        for name, value in (changed | (self._document.data.get("set") or {})).items():
            apply_change(inner, Change(name, plain_data(value), _HERE), MechanismSpec.model_fields)
        self._own = {
            key: value
            for key, value in self._document.data.items()
            if key not in ("mechanism", "set", "tuning")
        }
        self._inner = inner.data

    def changed(self, changes: Sequence[Change]) -> StudyFile:
        """A drive that starts at the speed of its motion does so at any other speed too."""
        starts = []
        for change in changes:
            start = re.sub(r"^motion\.(.*\.speed)$", r"initial.\1", change.name)
            if start != change.name and self.written(start) == self.written(change.name) is not None:
                starts.append(change._replace(name=start))
        copies = [each._replace(value=plain_data(each.value)) for each in (*starts, *changes)]
        return study_from(_copy(self._document), copies)

    def written(self, name: str) -> Any:
        """None if nothing is."""
        parts = ["parameters", name] if name in self.file.numbers.parameters else name.split(".")
        own = None if parts[0] == "mechanism" else _at(self._own, parts)
        return _at(self._inner, parts[parts[0] == "mechanism" :]) if own is None else own

    @cached_property
    def weighed(self) -> Mechanism:
        """With the masses that come from its solids."""
        from linkwork._geometry.mass import with_masses
        from linkwork._kinematics.assembly.sketch import assemble

        return with_masses(assemble(self.file.study.mechanism))

    def quantity(self, name: str, written: Written, file: StudyFile | None = None) -> Term:
        """As it would be read at `name`, with the parameters of `file`."""
        numbers = Numbers(self.units(name), (file or self.file).numbers.parameters)
        term = Algebra(numbers.units, numbers.parameters).term(numbers.tree(written))
        finite(term.node.value, written)
        return term

    def term(self, name: str, content: Any, file: StudyFile | None = None) -> Term | None:
        """The same, or None if `content` is not a quantity."""
        if isinstance(content, bool) or not isinstance(content, str | int | float):
            return None
        try:
            return self.quantity(name, content, file)
        except InputError:
            return None

    def units(self, name: str) -> Units:
        """Those of the file that the value goes into."""
        first, study = name.split(".")[0], self.file.study
        of_study = first in StudySpec.model_fields.keys() - {"mechanism"} or first in parameters_of(
            self._document
        )
        return (
            study.units
            if of_study and name.removeprefix("parameters.") not in self.inherited
            else study.mechanism.units
        )

    def kind(self, name: str, example: Any, seen: tuple[str, ...] = ()) -> Dimension | None:
        """LENGTH or ANGLE if a bare number there is one. A parameter is what it is used as."""
        name = name.removeprefix("parameters.")
        if name not in self.file.numbers.parameters:
            return self._accepted(name, example)
        own = self.file.numbers.parameters[name]
        if own.dimension != PLAIN or own.pi:
            return next(
                (
                    kind
                    for kind in (LENGTH, ANGLE)
                    if kind == (ANGLE if own.dimension == PLAIN else own.dimension)
                ),
                None,
            )
        texts = [*_texts(self._inner), *_texts(self._own)]
        if any(re.search(rf"\b(sin|cos|tan)\(\s*-?{name}\s*\)", text) for _, text in texts):
            return ANGLE
        alone = re.compile(rf"(^|[-+])\s*([\d.]+\s*\*\s*)?{name}\s*([*/]\s*[\d.]+\s*)?($|[-+])")
        uses = [
            (path, text)
            for path, text in texts
            if alone.search(re.sub(r"\(.*\)", "()", text)) and path not in seen
        ]
        return next(
            filter(None, (self.kind(path, text, (*seen, path)) for path, text in uses[:_MOST_PROBES])), None
        )

    def _accepted(self, name: str, example: Any) -> Dimension | None:
        """Only the reader knows what each key holds, so it is offered the same value with a unit."""
        term, units = self.term(name, example), self.units(name)
        if term is None or name.endswith(".ratio"):  # a bare ratio in m/rad is SI
            return None
        for kind, size, unit in ((LENGTH, units.metres, "m"), (ANGLE, units.radians, "rad")):
            bare = term.dimension == PLAIN and not term.pi
            try:
                self.changed([Change(name, f"{term.node.value * (size if bare else 1.0)!r} {unit}", _HERE)])
            except InputError:
                continue
            return kind
        return None


def _copy(document: Document) -> Document:
    own = [document.path.resolve()] if document.path else []
    return replace(
        document,
        data=plain_data(document.data),
        origins=dict(document.origins),
        notes=[],
        sources=own,
        files={},
    )


def _at(content: Any, parts: list[str]) -> Any:
    if not parts:
        return content
    if isinstance(content, list):
        content = {str(index): item for index, item in enumerate(content)}
    for length in range(len(parts), 0, -1) if isinstance(content, dict) else ():
        if (key := ".".join(parts[:length])) in content:  # a joint's name may hold a dot
            return _at(content[key], parts[length:])
    return None


def _texts(content: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if isinstance(content, str):
        yield path, content
    elif isinstance(content, dict | list):
        for key, item in content.items() if isinstance(content, dict) else enumerate(content):
            listed_names = key in ("points", "links", "joints", "drives") and isinstance(item, list)
            if key not in ("name", "description") and not listed_names:
                yield from _texts(item, f"{path}.{key}" if path else str(key))
