"""Finding the files of an earlier result that a newer one in the same folder does not replace.

A record in the folder lists each result's tables, parts and drawings with their digests, so that nothing is
removed that someone else wrote or changed. Models and their meshes stay: users' files may refer to them.
"""

import hashlib
import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from linkwork._formats.output import encoded
from linkwork._model.errors import OutputError

RECORD = ".linkwork-files.json"
_KINDS = (".csv", ".stl", ".dxf", ".svg")
_BESIDE_A_TRAJECTORY = ("forces.csv", "cycle.csv")  # looked for even where there is no record

Digests = dict[str, str]  # of one result's files, by name


@dataclass(frozen=True)
class StaleFiles:
    folder: Path
    ours: list[str]  # just as we wrote them
    kept: list[str]  # changed since, or in no record
    record: dict[str, str]  # to be written with the new files

    def remove(self) -> None:
        for name in self.ours:
            path = self.folder / name
            try:
                path.unlink(missing_ok=True)
            except OSError as error:
                problem = f"cannot remove {path}, which is of an earlier result: {error.strerror or error}"
                raise OutputError(problem, "The new files are written. Remove it yourself.") from error
            if path.parent != self.folder:
                with suppress(OSError):  # it holds something else
                    path.parent.rmdir()


def stale_files(folder: Path, files: Mapping[str, str | bytes], inputs: Iterable[Path]) -> StaleFiles:
    """`files` supersede each earlier result with which they share a name. Other results are left alone."""
    new = {name: _digest(encoded(content)) for name, content in files.items() if _is_recorded(name)}
    if not new:
        return StaleFiles(folder, [], [], {})
    implied = _BESIDE_A_TRAJECTORY if "trajectory.csv" in new else ()
    others, superseded = [], dict.fromkeys(implied, "")
    for earlier in _read_record(folder):
        if earlier.keys() & {*new, *implied}:
            superseded |= earlier
        else:
            others.append(earlier)
    # Where the file system ignores case, a new file may have an old one's name in another spelling.
    in_use = [path for path in (*inputs, *(folder / name for name in files)) if path.exists()]
    ours: list[str] = []
    kept: list[str] = []
    for name, digest in superseded.items():
        path = folder / name
        with suppress(OSError, ValueError, RuntimeError):  # it is gone, or the record is damaged
            inside = _is_recorded(name) and path.resolve() == folder.resolve() / name
            if inside and path.is_file() and not any(map(path.samefile, in_use)):
                (ours if _digest(path.read_bytes()) == digest else kept).append(name)
    return StaleFiles(folder, ours, kept, {RECORD: json.dumps([*others, new], indent=2) + "\n"})


def _is_recorded(name: str) -> bool:
    return name.endswith(_KINDS) and not name.startswith("meshes/") and not Path(name).is_absolute()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _read_record(folder: Path) -> list[Digests]:
    try:
        return [each for each in json.loads((folder / RECORD).read_bytes()) if isinstance(each, dict)]
    except (OSError, ValueError, TypeError, RecursionError):
        return []
