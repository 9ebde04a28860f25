"""The parameters that sliders can change: where each is written, and writing it back there."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from linkwork._formats.mechanism.reader import mechanism_from
from linkwork._formats.output import rewrite
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.bundled import FileSource, bundled_paths, kind_of, open_document
from linkwork._formats.parsing.document import Document
from linkwork._formats.parsing.editing import NUMBER, with_number
from linkwork._formats.parsing.overrides import changes_from, parameters_of
from linkwork._formats.parsing.text import read_bytes, text_from
from linkwork._formats.parsing.yaml_tree import Key, parse_yaml
from linkwork._formats.quantities.terms import Algebra
from linkwork._formats.study.reader import mechanism_source, study_from
from linkwork._model.errors import InputError, Location, OutputError

# A number, and a unit or factors that it is in proportion to: 40, 11 deg, 0.28 * OB; but not 2**3 or 1 + a.
_SCALED = re.compile(rf"({NUMBER})(?![0-9.])((?!\s*(?:\*\*|\^))[^-+−]*)")


@dataclass(frozen=True)
class Parameter:
    """A slider moves its `number`. One that is some other formula has none, and follows the rest."""

    name: str
    written: str
    setting: str  # the name by which an override reaches it
    file: Path | None
    key: Key  # in that file

    @property
    def number(self) -> float | None:
        found = _SCALED.fullmatch(self.written)
        return float(found[1].replace("−", "-")) if found else None

    @property
    def unit(self) -> str:
        """What follows the number, as written."""
        found = _SCALED.fullmatch(self.written)
        return found[2] if found else ""

    def text(self, number: float) -> str:
        return f"{number:.12g}{self.unit}"


@dataclass(frozen=True)
class Written:
    """A target's parameters, and the YAML files as they were when those were read."""

    parameters: Mapping[str, Parameter]
    contents: Mapping[Path, bytes]


def read_parameters(target: FileSource) -> Written:
    documents = [open_document(target)]
    if kind_of(documents[0]) == "study" and isinstance(inner := mechanism_source(documents[0]), Document):
        documents.insert(0, inner)  # a study's value stands over its mechanism's
    parameters = {each.name: each for document in documents for each in _own(document)}
    parameters |= {each.name: each for each in _set_by_study(documents[-1], parameters)}
    paths = [document.path.resolve() for document in documents if document.path]
    return Written(parameters, {path: read_bytes(path, limits.YAML_BYTES) for path in paths})


def parameter_named(setting: str) -> str:
    """The parameter that a name for `--set` would mean, if it is one."""
    return setting.strip().removeprefix("mechanism.").removeprefix("parameters.")


def as_written(target: FileSource, overrides: Mapping[str, object], parameter: Parameter) -> float:
    """The number that gives a parameter its value under `overrides`, in the file's own unit for it."""
    document, changes = open_document(target), changes_from(overrides)
    is_study = kind_of(document) == "study"
    numbers = study_from(document, changes).numbers if is_study else mechanism_from(document, changes)[1]
    one = Algebra(numbers.units, numbers.parameters).term(numbers.tree(parameter.text(1.0))).node.value
    return numbers.parameters[parameter.name].node.value / one if one else 0.0


def write_back(written: Written, numbers: Mapping[str, float]) -> list[Path]:
    """Put these numbers into the files. If any of them cannot be put there, none is."""
    edited: dict[Path, bytes] = {}
    for name, number in numbers.items():
        parameter = written.parameters[name]
        path = _writable(parameter)
        content = edited.get(path, written.contents[path])
        _require_unedited(parameter, path, content)
        edited[path] = with_number(content, path, parameter.key, f"{number:.12g}")
    rewrite({path: (written.contents[path], content) for path, content in edited.items()})
    return list(edited)


def _own(document: Document) -> Iterator[Parameter]:
    for name, value in parameters_of(document).items():
        yield Parameter(name, str(value), name, document.path, (*document.prefix, "parameters", name))


def _set_by_study(document: Document, known: Mapping[str, Parameter]) -> Iterator[Parameter]:
    section = document.data.get("set")
    for key, value in section.items() if isinstance(section, dict) else ():
        if (name := parameter_named(key)) in known:
            yield Parameter(name, str(value), f"mechanism.{key}", document.path, ("set", key))


def _writable(parameter: Parameter) -> Path:
    if parameter.file is None:
        raise OutputError(f"{parameter.name} was not read from a file", "Copy its value into your program.")
    path = parameter.file.resolve()
    if path in {each.resolve() for each in bundled_paths().values()}:
        raise OutputError(
            f"{parameter.name} is in the bundled {path.name}, which is never changed",
            f"Make your own copy: linkwork new NAME --from {path.stem}",
        )
    return path


def _require_unedited(parameter: Parameter, path: Path, content: bytes) -> None:
    """The file may have been saved between the parsing of it and the keeping of its bytes."""
    value = parse_yaml(text_from(content, path)[0], str(path))[0]
    for part in parameter.key:
        value = value.get(part) if isinstance(value, dict) else None
    if value != parameter.written:
        raise InputError("it was edited meanwhile", "Look at the new model first.", Location(str(path)))
