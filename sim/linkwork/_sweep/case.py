"""One case of a sweep, complete in itself: tables are in its study already, and its meshes are listed."""

import dataclasses
import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Literal

import numpy as np

import linkwork
from linkwork._model.mechanism import Mesh
from linkwork._model.study import Study

_NO_BEARING = ("location", "notes", "sources", "description", "sections", "address")
# How many fields each had in format 1. Later ones count only where they are set, so stored keys still hold.
_FIRST_FIELDS = {
    "Study": 18,
    "Initial": 4,
    "Collision": 4,
    "Mechanism": 18,
    "Link": 11,
    "Joint": 10,
    "Drive": 5,
    "Coupling": 5,
    "Spring": 5,
    "Obstacle": 8,
}


@dataclass(frozen=True, eq=False)
class Case:
    study: Study  # not yet assembled
    nominal: Study | None  # the same without its tolerances
    engine: Literal["pybullet", "exact"]

    @property
    def key(self) -> str:
        """Equal for cases that must give the same row, wherever their files are."""
        digest = hashlib.sha256(linkwork.__version__.encode())
        for part in _parts(self):
            digest.update(b"%d:%s" % (len(part), part))
        return digest.hexdigest()[:32]

    @property
    def meshes(self) -> list[Path]:
        mechanisms = [study.mechanism for study in (self.study, self.nominal) if study]
        meshes = [mesh for each in mechanisms for link in each.links.values() for mesh in link.meshes]
        meshes += [part.mesh for each in mechanisms for part in each.obstacles.values() if part.mesh]
        return list(dict.fromkeys(mesh.path for mesh in meshes if isinstance(mesh, Mesh)))


def file_digest(path: Path) -> str:
    status = path.stat()
    return _file_digest(path, status.st_size, status.st_mtime_ns)


@lru_cache(maxsize=1024)
def _file_digest(path: Path, size: int, changed: int) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()[:32]


def _is_set(field: "dataclasses.Field[object]", value: object) -> bool:
    usual = field.default if field.default_factory is dataclasses.MISSING else field.default_factory()
    return list(_parts(value)) != list(_parts(usual))


def _parts(value: object) -> Iterator[bytes]:
    if dataclasses.is_dataclass(value):
        fields = dataclasses.fields(value)
        first = _FIRST_FIELDS.get(type(value).__name__, len(fields))
        later = [field for field in fields[first:] if _is_set(field, getattr(value, field.name))]
        names = [field.name for field in (*fields[:first], *later) if field.name not in _NO_BEARING]
        yield type(value).__name__.encode()
        value = {name: getattr(value, name) for name in names}
    if isinstance(value, Mapping | tuple | list):
        yield b"%d items" % len(value)
        for item in value.items() if isinstance(value, Mapping) else value:
            yield from _parts(item)
    elif isinstance(value, np.ndarray):
        yield value.tobytes()
    else:
        yield (file_digest(value) if isinstance(value, Path) else repr(value)).encode()
