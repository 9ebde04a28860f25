"""Places, directions, meshes and obstacles of a mechanism file."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._formats.mechanism.schema import MeshSpec, ObstacleSpec
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import LENGTH
from linkwork._formats.quantities.scope import unit_of
from linkwork._model.arrays import Array, from_xyz_rpy
from linkwork._model.mechanism import Mesh, Obstacle

Points = Mapping[str, Array]

_OBSTACLE_KEYS = {
    "cylinder": ("radius", "length"),
    "box": ("size",),
    "sphere": ("radius",),
    "mesh": ("mesh",),
}


def spatial(coordinates: Sequence[float]) -> Array:
    """[x, y] or [x, y, z] as three coordinates."""
    return np.array([*coordinates, 0.0][:3])


def spot(written: str | list[float], points: Points, place: Place, what: str = "point") -> Array:
    """Coordinates, or those of a named point."""
    return points[place.known(written, points, what)].copy() if isinstance(written, str) else spatial(written)


def direction(written: Sequence[float], place: Place) -> Array:
    vector = spatial(written)
    length = np.linalg.norm(vector)
    if length < 1e-100:
        raise place.error("an axis cannot be zero", "Give its direction, such as [0, 0, 1].")
    return vector / length


def read_mesh(spec: MeshSpec, place: Place) -> Mesh:
    scale = None
    if spec.units or spec.scale:
        metres = unit_of(spec.units, LENGTH, place / "units") if spec.units else 1.0
        scale = np.full(3, metres) * (spec.scale or 1.0)
        if not scale.all():
            raise (place / "scale").error("a scale cannot be zero")
    placement = from_xyz_rpy(spatial(spec.at or [0.0, 0.0]), np.array(spec.rpy or [0.0, 0.0, 0.0]))
    return Mesh(place.file(spec.file), scale, placement, place.location)


def read_obstacle(name: str, spec: ObstacleSpec, points: Points, place: Place) -> Obstacle:
    mesh = MeshSpec.model_construct(file=spec.file) if spec.file else spec.mesh
    given = {"radius": spec.radius, "length": spec.length, "size": spec.size, "mesh": mesh}
    needed = _OBSTACLE_KEYS[spec.type]
    for key, value in given.items():
        if (value is None) == (key in needed):
            problem = f"`{key}` is missing" if value is None else f"a {spec.type} has no `{key}`"
            raise (place / key).error(problem, f"A {spec.type} is given by {' and '.join(needed)}.")
    if spec.at is None and mesh is None:
        raise place.error("`at` is missing", "Give the obstacle's centre.")
    return Obstacle(
        name,
        spec.type,
        at=spot(spec.at or [0.0, 0.0], points, place / "at"),
        axis=direction(spec.axis or [0.0, 0.0, 1.0], place / "axis"),
        radius=spec.radius,
        length=spec.length,
        size=np.array(spec.size) if spec.size else None,
        mesh=read_mesh(mesh, place / "mesh") if mesh else None,
    )
