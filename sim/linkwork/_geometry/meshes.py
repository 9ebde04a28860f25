"""Users' mesh files, mended where that is safe and brought to metres."""

import io
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from linkwork._geometry.sizes import own_points, per_mechanism, span
from linkwork._geometry.surface import Surface, joined, solid_of, surface_of, union
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism, Mesh

MAX_MESH_BYTES = 100_000_000
_KINDS = ("stl", "obj", "dae")
_USUAL_UNITS = {"mm": 1e-3, "m": 1.0}


class UserShape(NamedTuple):
    surface: Surface  # in its owner's frame [m]
    notes: tuple[str, ...]


class _MeshFile(NamedTuple):
    surface: Surface  # in the file's own numbers, or in metres if it declares a unit
    declares_unit: bool
    repairs: tuple[str, ...]


@per_mechanism
def _loaded(mechanism: Mechanism) -> dict[str, UserShape]:
    return {}


def link_mesh(mechanism: Mechanism, name: str) -> UserShape:
    """All of one link's meshes as one shape."""
    loaded = _loaded(mechanism)
    if name not in loaded:
        meshes = mechanism.links[name].meshes
        length = span(own_points(mechanism)[name]) if len(meshes) == 1 and name != GROUND else 0.0
        plausible = (max(0.25 * length, mechanism.size / 100), (20 if name == GROUND else 6) * mechanism.size)
        shapes = [user_shape(mesh, mechanism, plausible) for mesh in meshes]
        notes = tuple(note for shape in shapes for note in shape.notes)
        loaded[name] = UserShape(_fused([shape.surface for shape in shapes]), notes)
    return loaded[name]


def user_shape(mesh: Mesh, mechanism: Mechanism, plausible: tuple[float, float]) -> UserShape:
    """`plausible` bounds the extent [m] that a mesh of unstated unit can sensibly have."""
    try:
        status = mesh.path.stat()
        content = _read(mesh.path, status.st_size, status.st_mtime_ns)
    except OSError as error:
        problem = f"cannot read the mesh {mesh.path}: {error.strerror or error}"
        raise InputError(problem, "Its path is relative to the mechanism file.", mesh.location) from error
    except InputError as error:
        raise InputError(error.problem, error.mend, mesh.location) from error
    notes = [f"Mesh {mesh.path.name}: {repair}." for repair in content.repairs]
    if mesh.scale is not None:
        return UserShape(content.surface.scaled(mesh.scale).moved(mesh.placement), tuple(notes))
    scale, remarks = _unstated_scale(mesh, content, mechanism, plausible)
    return UserShape(content.surface.scaled(scale).moved(mesh.placement), (*notes, *remarks))


def _unstated_scale(
    mesh: Mesh, content: _MeshFile, mechanism: Mechanism, plausible: tuple[float, float]
) -> tuple[float, tuple[str, ...]]:
    units, extent = mechanism.units, content.surface.extent
    expected = 1.0 if content.declares_unit else units.metres
    if plausible[0] <= extent * expected <= plausible[1]:
        return expected, ()
    absurd = (
        f"would be {units.show_length(extent * expected)} across, "
        f"in a mechanism of {units.show_length(mechanism.size)}"
    )
    for name, metres in _USUAL_UNITS.items():
        if plausible[0] <= extent * metres <= plausible[1]:
            return metres, (f"Mesh {mesh.path.name} {absurd}, so its numbers were read as {name}.",)
    raise InputError(f"the mesh {mesh.path.name} {absurd}", "State the mesh's unit or scale.", mesh.location)


@lru_cache(maxsize=64)
def _read(path: Path, size: int, _modified: int) -> _MeshFile:
    from linkwork._geometry.repair import repaired

    kind = path.suffix.lower().lstrip(".")
    if kind not in _KINDS:
        raise InputError(f"the mesh {path.name} is of an unknown kind", "Save it as STL, OBJ or DAE.")
    if not path.is_file() or size > MAX_MESH_BYTES:
        limit = MAX_MESH_BYTES // 10**6
        raise InputError(f"the mesh {path.name} is not a file of at most {limit} MB", "Export it coarser.")
    triangles, metres = _triangles(path, kind)
    surface, repairs = repaired(triangles * (metres or 1.0))
    return _MeshFile(surface, metres is not None, repairs)


def _triangles(path: Path, kind: str) -> tuple[Any, float | None]:
    """The file's triangles (n, 3, 3), and the metres in its unit if it declares one."""
    import trimesh

    mend = f"Export it again as {kind.upper()}."
    data = _plain_text(path.read_bytes(), kind)
    if kind == "dae" and b"<!ENTITY" in data:
        raise InputError(f"the mesh {path.name} defines XML entities, which are not read", mend)
    try:
        # From memory, so that the file cannot pull in others as materials or textures.
        scene = trimesh.load_scene(io.BytesIO(data), file_type=kind, process=False, skip_materials=True)
        parts = [part for part in scene.dump() if isinstance(part, trimesh.Trimesh) and len(part.faces)]
        triangles = np.concatenate([part.triangles for part in parts]) if parts else np.empty((0, 3, 3))
        metres = (
            trimesh.units.unit_conversion(parts[0].units or "m", "m") if parts and kind == "dae" else None
        )
    except Exception as error:  # each of trimesh's parsers fails in its own way
        raise InputError(
            f"the mesh {path.name} is damaged or is not {kind.upper()}: {error}", mend
        ) from error
    if not np.isfinite(triangles).all():
        raise InputError(f"the mesh {path.name} has coordinates that are not numbers", mend)
    if not np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).any():
        raise InputError(f"the mesh {path.name} holds no triangles; it may be cut short", mend)
    return triangles, metres


def _plain_text(data: bytes, kind: str) -> bytes:
    """A text mesh as ASCII, whatever an editor saved it as; only its names can suffer."""
    binary_stl = len(data) == 84 + 50 * int.from_bytes(data[80:84], "little")
    if kind == "dae" or binary_stl:
        return data
    encoding = "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
    text = data.decode(encoding, errors="replace").replace("\u2212", "-").replace("\u00a0", " ")
    return "\n".join(" ".join(line.split()) for line in text.splitlines()).encode("ascii", "replace") + b"\n"


def _fused(surfaces: Sequence[Surface]) -> Surface:
    """Overlaps must not count twice in the mass."""
    solids = [solid_of(surface) for surface in surfaces] if len(surfaces) > 1 else [None]
    return joined(surfaces) if any(solid is None for solid in solids) else surface_of(union(solids))
