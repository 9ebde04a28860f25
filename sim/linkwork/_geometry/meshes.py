"""Users' mesh files, mended where that is safe and brought to metres."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from linkwork._geometry.mesh_files import read_triangles
from linkwork._geometry.primitives import primitive_surface
from linkwork._geometry.sizes import own_points, per_mechanism, span
from linkwork._geometry.surface import Surface, joined, solid_of, surface_of, union
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism, Mesh, Primitive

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


def user_shape(mesh: Mesh | Primitive, mechanism: Mechanism, plausible: tuple[float, float]) -> UserShape:
    """`plausible` bounds the extent [m] that a mesh of unstated unit can sensibly have."""
    if isinstance(mesh, Primitive):
        return UserShape(primitive_surface(mesh), ())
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
def _read(path: Path, _size: int, _modified: int) -> _MeshFile:
    from linkwork._geometry.repair import repaired

    triangles, metres = read_triangles(path)
    surface, repairs = repaired(triangles * (metres or 1.0))
    return _MeshFile(surface, metres is not None, repairs)


def _fused(surfaces: Sequence[Surface]) -> Surface:
    """Overlaps must not count twice in the mass."""
    solids = [solid_of(surface) for surface in surfaces] if len(surfaces) > 1 else [None]
    return joined(surfaces) if any(solid is None for solid in solids) else surface_of(union(solids))
