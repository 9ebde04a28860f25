"""The triangles in an STL, OBJ or COLLADA file, however it was saved."""

import io
import re
from pathlib import Path

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

MAX_MESH_BYTES = 100_000_000
_KINDS = ("stl", "obj", "dae")
_STL_HEADER = 84  # 80 bytes of any text, and the count of facets
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_UTF_16 = (b"\xff\xfe", b"\xfe\xff")


def read_triangles(path: Path) -> tuple[Array, float | None]:
    """The file's triangles (n, 3, 3), and the metres in its unit if it declares one."""
    kind = path.suffix.lower().lstrip(".")
    if kind not in _KINDS:
        raise InputError(f"the mesh {path.name} is of an unknown kind", "Save it as STL, OBJ or DAE.")
    if not path.is_file() or path.stat().st_size > MAX_MESH_BYTES:
        limit = MAX_MESH_BYTES // 10**6
        raise InputError(f"the mesh {path.name} is not a file of at most {limit} MB", "Export it coarser.")
    data, mend = path.read_bytes(), f"Export it again as {kind.upper()}."
    if data.startswith(b"version https://git-lfs"):
        raise InputError(f"the mesh {path.name} is only a Git LFS pointer", "Fetch it with `git lfs pull`.")
    if kind == "dae" and b"<!ENTITY" in data.replace(b"\0", b""):
        raise InputError(f"the mesh {path.name} defines XML entities, which are not read", mend)
    try:
        triangles, metres = (_stl(data), None) if kind == "stl" else _scene(data, kind)
    except Exception as error:  # each of trimesh's parsers fails in its own way
        raise InputError(
            f"the mesh {path.name} is damaged or is not {kind.upper()}: {error}", mend
        ) from error
    if not np.isfinite(triangles).all():
        raise InputError(f"the mesh {path.name} has coordinates that are not numbers", mend)
    if not np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).any():
        raise InputError(f"the mesh {path.name} holds no triangles", mend)
    return triangles, metres


def _stl(data: bytes) -> Array:
    """Trimesh reads a file whose length or last line is not as expected as empty, without saying why."""
    stated = int.from_bytes(data[_STL_HEADER - 4 : _STL_HEADER], "little")
    present = max(len(data) - _STL_HEADER, 0) // _STL_FACET.itemsize
    if stated != present and (data[:2] in _UTF_16 or b"\0" not in data[:1000]):
        return _text_stl(_plain_text(data).lower())
    if stated > present:
        raise ValueError(f"it is cut short, with {present} of its {stated} triangles")
    facets = np.frombuffer(data[_STL_HEADER:], _STL_FACET, stated or present)  # some writers count none
    return facets["corners"].astype(float)


def _text_stl(text: str) -> Array:
    # Nothing in the format is parted by commas, so a comma is the decimal mark of the exporter's language.
    corners = re.findall(r"(?<!solid )\bvertex\s+(\S+)\s+(\S+)\s+(\S+)", text.replace(",", "."))
    facets = len(re.findall(r"\bend ?facet\b", text))
    if len(corners) != 3 * facets:
        raise ValueError(f"it has {len(corners)} corners for {facets} triangles, so it may be cut short")
    return np.array(corners, dtype=float).reshape(-1, 3, 3)


def _scene(data: bytes, kind: str) -> tuple[Array, float | None]:
    import trimesh

    data = data if kind == "dae" else _plain_text(data).encode("ascii", "replace")
    # From memory, so that the file cannot pull in others as materials or textures.
    scene = trimesh.load_scene(io.BytesIO(data), file_type=kind, process=False, skip_materials=True)
    parts = [part for part in scene.dump() if isinstance(part, trimesh.Trimesh) and len(part.faces)]
    if not parts:
        return np.empty((0, 3, 3)), None
    metres = trimesh.units.unit_conversion(parts[0].units or "m", "m") if kind == "dae" else None
    return np.concatenate([part.triangles for part in parts]), metres


def _plain_text(data: bytes) -> str:
    """With plain spaces, signs and line ends, whatever an editor saved it as; only its names can suffer."""
    text = data.decode("utf-16" if data[:2] in _UTF_16 else "utf-8-sig", errors="replace")
    return "\n".join(" ".join(line.split()) for line in text.replace("\u2212", "-").splitlines()) + "\n"
