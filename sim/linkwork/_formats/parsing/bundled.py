"""Finding the file that a target names: a path, or one of the bundled files."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from linkwork._formats.parsing.document import Document, find_beside, load_document
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.text import is_file
from linkwork._model.errors import InputError

Kind = Literal["mechanism", "study", "design"]
FileSource = str | Path | Mapping[str, Any]

_PACKAGE = Path(__file__).resolve().parents[2]
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parents[1]


@dataclass(frozen=True)
class Bundled:
    name: str
    kind: Kind
    description: str
    path: Path


def bundled_paths() -> dict[str, Path]:
    return {
        path.stem: path
        for folder in ("robots", "configs")
        for path in sorted((_ROOT / folder).glob("*.yaml"))
    }


def list_bundled() -> list[Bundled]:
    documents = {path: load_document(path) for path in bundled_paths().values()}
    return [
        Bundled(
            path.stem, kind_of(document), " ".join(str(document.data.get("description") or "").split()), path
        )
        for path, document in documents.items()
    ]


def kind_of(document: Document) -> Kind:
    keys = document.data.keys()
    if "design" in keys:
        return "design"
    studied = "mechanism" in keys or (keys & {"duration", "motion"} and not keys & {"points", "links"})
    return "study" if studied else "mechanism"


def find_file(target: str | Path, folder: Path | None = None, but: Path | None = None) -> Path:
    """The file at this path (from `folder`, if given), or else the bundled one of this name.

    `but` is never found by leaving off its suffix, so that a study may share its mechanism's name.
    """
    written, bundled = str(target), bundled_paths()
    if folder is None and is_file(Path(target)):
        return Path(target)
    if path := find_beside(folder or Path(), written):
        return path
    if written in bundled:
        return bundled[written]
    for suffix in (".yaml", ".yml"):
        path = find_beside(folder or Path(), written + suffix)
        if path and path != but:
            return path
    where = f" in {folder}" if folder else ""
    problem = f"there is no file '{written}'{where}, and no bundled file of that name"
    raise InputError(problem, suggestion(Path(written).stem, bundled))


def open_document(source: FileSource) -> Document:
    """The document of a path, a bundled name, or content made in Python."""
    if not isinstance(source, str | Path | Mapping):
        raise InputError(f"a path, a bundled name or a mapping is needed, not a {type(source).__name__}")
    if isinstance(source, Mapping):
        return load_document(source)
    document = load_document(path := find_file(source))
    if path == bundled_paths().get(str(source)) and find_beside(Path(), f"{source}.yaml") not in (None, path):
        document.notes.append(
            f"'{source}' is the bundled file; for the one in this folder, write {source}.yaml."
        )
    return document
