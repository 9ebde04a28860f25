"""Places, directions, meshes and obstacles of a mechanism file."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._formats.mechanism.schema import MeshSpec, ObstacleSpec, SolidSpec
from linkwork._formats.parsing.document import Place
from linkwork._formats.quantities.dimensions import LENGTH
from linkwork._formats.quantities.scope import unit_of
from linkwork._geometry.surface import frame_along
from linkwork._model.arrays import Array, from_xyz_rpy
from linkwork._model.mechanism import Finish, Mesh, Obstacle, Primitive

Points = Mapping[str, Array]

_SHAPE_KEYS = {
    "cylinder": ("radius", "length"),
    "box": ("size",),
    "sphere": ("radius",),
    "mesh": ("mesh",),
    "plane": (),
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


def read_solid(spec: SolidSpec, own: Points, place: Place) -> Primitive:
    _require_its_keys(spec, None, place)
    at = spot(spec.at or next(iter(own), [0.0, 0.0]), own, place / "at", "point of this link")
    placement = frame_along(direction(spec.axis or [0.0, 0.0, 1.0], place / "axis"), at)
    placement = from_xyz_rpy(at, np.array(spec.rpy)) if spec.rpy else placement
    return Primitive(
        spec.type, placement, spec.radius, spec.length, np.array(spec.size) if spec.size else None
    )


def _require_its_keys(spec: SolidSpec | ObstacleSpec, mesh: MeshSpec | None, place: Place) -> None:
    given = {"radius": spec.radius, "length": spec.length, "size": spec.size, "mesh": mesh}
    needed = _SHAPE_KEYS[spec.type]
    for key, value in given.items():
        if (value is None) == (key in needed):
            problem = f"`{key}` is missing" if value is None else f"a {spec.type} has no `{key}`"
            raise (place / key).error(
                problem, f"A {spec.type} is given by {' and '.join(needed or ('at', 'axis'))}."
            )


def read_obstacle(name: str, spec: ObstacleSpec, points: Points, up: Array, place: Place) -> Obstacle:
    """A plane faces `up`, unless it has an axis."""
    mesh = MeshSpec.model_construct(file=spec.file) if spec.file else spec.mesh
    _require_its_keys(spec, mesh, place)
    usual = list(up) if spec.type == "plane" else [0.0, 0.0, 1.0]
    if spec.at is None and mesh is None and spec.type != "plane":
        raise place.error("`at` is missing", "Give the obstacle's centre.")
    return Obstacle(
        name,
        spec.type,
        at=spot(spec.at or [0.0, 0.0], points, place / "at"),
        axis=direction(spec.axis or usual, place / "axis"),
        radius=spec.radius,
        length=spec.length,
        size=np.array(spec.size) if spec.size else None,
        mesh=read_mesh(mesh, place / "mesh") if mesh else None,
        finish=Finish(spec.friction, spec.restitution),
    )
