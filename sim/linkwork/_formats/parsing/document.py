"""A parsed file that remembers where each value was written."""

import re
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from linkwork._formats.parsing import limits
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.text import is_file, read_text
from linkwork._formats.parsing.yaml_tree import Key, Lines, dotted, parse_yaml
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Mechanism

FORMAT = 1


@dataclass
class Document:
    """`data` is dicts, lists, None and text; what came from Python may also hold numbers."""

    data: dict[str, Any]
    label: str  # what errors call it
    path: Path | None = None
    lines: Lines = field(default_factory=dict)
    origins: dict[Key, Location] = field(default_factory=dict)  # of values that were set from elsewhere
    notes: list[str] = field(default_factory=list)
    sources: list[Path] = field(default_factory=list)  # its own file, then those that it names
    files: dict[str, Path] = field(default_factory=dict)  # the files that it names, by how it names them
    prefix: Key = ()  # its key in the file, if it is written inside another document

    @property
    def root(self) -> "Place":
        return Place(self)

    @property
    def folder(self) -> Path:
        """What its relative paths start from."""
        return self.path.parent if self.path else Path.cwd()


@dataclass(frozen=True)
class Place:
    """A key of a document, whether or not it is written there. `place / "links"` goes one level in."""

    document: Document
    key: Key = ()

    def __truediv__(self, part: str | int) -> "Place":
        return Place(self.document, (*self.key, part))

    @property
    def location(self) -> Location:
        document = self.document
        whole = (*document.prefix, *self.key)
        outward = [whole[:length] for length in range(len(whole), 0, -1)]
        for key in outward:
            if key in document.origins:
                return document.origins[key]
        line = next((document.lines[key] for key in outward if key in document.lines), None)
        return Location(document.label, line, dotted(whole))

    def error(self, problem: str, mend: str = "") -> InputError:
        return InputError(problem, mend, self.location)

    def note(self, text: str) -> None:
        self.document.notes.append(text)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Give this place to errors that have none."""
        try:
            yield
        except InputError as error:
            if error.location:
                raise
            raise self.error(error.problem, error.mend) from None

    def known(self, name: str, choices: Collection[str], what: str) -> str:
        """`name`, if it is one of `choices`."""
        if name not in choices:
            raise self.error(f"there is no {what} named '{name}'", suggestion(name, choices))
        return name

    def file(self, written: str) -> Path:
        """The file that is named here, which joins the document's sources."""
        path = find_beside(self.document.folder, written)
        if path is None:
            raise self.error(
                f"there is no file '{written}'", f"A relative path starts from {self.document.folder}."
            )
        self.document.files[written] = path
        if path not in self.document.sources:
            self.document.sources.append(path)
        return path


def find_beside(folder: Path, written: str) -> Path | None:
    """The file at a path that may have been written on Windows."""
    paths = (folder / written, folder / written.replace("\\", "/"))
    return next((path.resolve() for path in paths if is_file(path)), None)


def load_document(source: Path | Mapping[str, Any]) -> Document:
    """Parse a YAML file, or copy the same content from Python."""
    if isinstance(source, Mapping):
        document = Document(plain_data(source), "<mapping>")
    else:
        text, notes = read_text(source, limits.YAML_BYTES)
        if re.match(r"\s*<(\?xml|!--|robot|sdf|mujoco)", text):
            mend = "`linkwork import` makes a mechanism file from URDF, SDFormat or MJCF."
            raise InputError("this is XML, but a YAML file is needed", mend, Location(str(source), 1))
        data, lines = parse_yaml(text, str(source))
        if not isinstance(data, dict):
            problem = "the file is empty" if data is None else "the file does not hold keys and values"
            raise InputError(problem, "Start from an example: linkwork new NAME.", Location(str(source), 1))
        document = Document(
            data, str(source), source.absolute(), lines, notes=notes, sources=[source.resolve()]
        )
    check_format(document)
    return document


def check_format(document: Document) -> None:
    """Before any other key, because a newer format may have keys that are unknown here."""
    written = str(document.data.get("format", FORMAT)).removesuffix(".0")
    if written in (str(FORMAT), "None"):
        return
    place = document.root / "format"
    if written.isascii() and written.replace(".", "", 1).isdigit() and float(written) > FORMAT:
        raise place.error(
            f"format {written} is newer than this linkwork reads ({FORMAT})", "Upgrade linkwork."
        )
    raise place.error(f"'{written}' is not a known format", f"Write format: {FORMAT}, or leave it out.")


def plain_data(content: object) -> Any:
    """A copy of Python content as dicts and lists, within the limits that files have."""
    count = 0

    def copy(item: object, depth: int) -> Any:
        nonlocal count
        count += 1
        if depth > limits.NESTING or count > limits.VALUES:
            raise InputError(
                f"the content passes the limit of {limits.NESTING} levels or {limits.VALUES} values"
            )
        if isinstance(item, np.ndarray | np.generic):
            item = item.tolist()
        if isinstance(item, Mapping):
            return {str(name): copy(value, depth + 1) for name, value in item.items()}
        if isinstance(item, list | tuple):
            return [copy(value, depth + 1) for value in item]
        if item is None or isinstance(item, str | int | float | Mechanism):
            return item
        if isinstance(item, PurePath):
            return str(item)
        raise InputError(
            f"a {type(item).__name__} cannot stand for a value", "Use numbers, text, lists and dicts."
        )

    return copy(content, 0)
