"""A case as it travels to a machine that may have another system or Python, and none of this one's files."""

import dataclasses
import hashlib
import io
import pickle
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path, PurePath
from typing import Any

import linkwork
from linkwork._sweep.case import Case

_PROTOCOL = 4  # under 5, the form of an array depends on NumPy's version


@cache
def exact_version() -> str:
    """With a digest of the source, since installs from two commits may have the same version."""
    digest, package = hashlib.sha256(), Path(linkwork.__file__).parent
    for name in sorted(path.relative_to(package).as_posix() for path in package.rglob("*.py")):
        digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{linkwork.__version__}+{digest.hexdigest()[:8]}"


def packed(case: Case) -> bytes:
    parcel = io.BytesIO()
    _Packer(parcel, _PROTOCOL).dump(case)
    return parcel.getvalue()


def unpacked(parcel: bytes, copies: Mapping[str, Path]) -> Case:
    """`copies` says where the sender's files are on this machine."""

    class Unpacker(pickle.Unpickler):
        def persistent_load(self, path: str) -> Path:
            return copies.get(path) or Path(path)

    case: Case = Unpacker(io.BytesIO(parcel)).load()
    return case


class _Packer(pickle.Pickler):
    def persistent_id(self, value: object) -> str | None:
        """A path goes as text: its class differs between systems, and between Pythons."""
        return str(value) if isinstance(value, PurePath) else None

    def reducer_override(self, value: Any) -> Any:
        """What is cached stays here: it may hold objects of this machine's SciPy."""
        kind = type(value)
        if not dataclasses.is_dataclass(kind) or not hasattr(value, "__dict__"):
            return NotImplemented
        cached = {name for name in vars(value) if isinstance(getattr(kind, name, None), cached_property)}
        return _blank, (kind,), {name: each for name, each in vars(value).items() if name not in cached}


def _blank(kind: type) -> object:
    return object.__new__(kind)
