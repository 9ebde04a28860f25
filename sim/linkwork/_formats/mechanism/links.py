"""The `links` of a mechanism file."""

from dataclasses import fields
from typing import Any

import numpy as np

from linkwork._formats.mechanism.schema import GeometrySpec, LinkSpec, OutlineSpec
from linkwork._formats.mechanism.shapes import Points, read_mesh, read_solid, spatial, spot
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.fields import validate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Finish, Geometry, Link

_ROUNDING = 1e-3  # moments copied with four digits may miss the triangle inequality by this much


def read_link(name: str, spec: LinkSpec, drawing: Points, numbers: Numbers, place: Place) -> Link:
    points = _own_points(spec, drawing, place)
    if name == GROUND:
        _require_as_drawn(points, drawing, numbers, place)
        points = {point: drawing[point].copy() for point in points}
    if (spec.layer or 0) > limits.LAYERS:
        raise (place / "layer").error(f"{spec.layer} is more than the limit of {limits.LAYERS} planes")
    return Link(
        name,
        points,
        mass=spec.mass,
        com=None if spec.com is None else spot(spec.com, points, place / "com", "point of this link"),
        inertia=_inertia(spec.inertia, drawing, place / "inertia") if spec.inertia else None,
        geometry=read_geometry(spec, spec.geometry),
        layer=spec.layer,
        outline=_outline(spec.outline, points, numbers, place),
        meshes=(
            *(read_mesh(mesh, place / "mesh") for mesh in spec.mesh),
            *(read_solid(solid, points, place / "solid") for solid in spec.solid),
        ),
        location=place.location,
        finish=Finish(spec.friction, spec.restitution),
    )


def read_geometry(*specs: GeometrySpec | None) -> Geometry:
    """Each size from the first of `specs` that gives it."""
    sizes = {
        field.name: getattr(spec, field.name)
        for spec in reversed(specs)
        for field in fields(Geometry)
        if spec and getattr(spec, field.name) is not None
    }
    return Geometry(**sizes)


def _own_points(spec: LinkSpec, drawing: Points, place: Place) -> dict[str, Array]:
    for name in spec.points:
        if name not in drawing:
            mend = f"{suggestion(name, drawing)} A new point needs a rough position under `points`."
            raise (place / "points" / name).error(f"the point '{name}' is not in the drawing", mend)
    sized = {name: spatial(position) for name, position in spec.points.items() if position}
    if sized and len(sized) < len(spec.points):
        name = next(name for name in spec.points if name not in sized)
        mend = "Give coordinates to all the link's points, or to none."
        raise (place / "points" / name).error(f"'{name}' has no coordinates", mend)
    if spec.length is None:
        return sized or {name: drawing[name].copy() for name in spec.points}
    if sized or len(spec.points) != 2:
        mend = "Size any other link by coordinates alone: points: {A: [0, 0], B: [120, 0], P: [70, 30]}."
        raise (place / "length").error("`length` is for a link that lists two points by name", mend)
    first, second = spec.points
    return {first: np.zeros(3), second: np.array([spec.length, 0.0, 0.0])}


def _require_as_drawn(points: Points, drawing: Points, numbers: Numbers, place: Place) -> None:
    names = list(points)
    for name in names[1:]:
        for other in names[:3]:  # distances from three points fix a fourth
            sized, drawn = (float(np.linalg.norm(each[name] - each[other])) for each in (points, drawing))
            if abs(sized - drawn) > 1e-9 * drawn:
                sizes = [numbers.units.show_length(length, 9) for length in (sized, drawn)]
                problem = (
                    f"the ground has {other} and {name} {sizes[0]} apart, but they are drawn {sizes[1]} apart"
                )
                raise place.error(problem, "The ground's points are exact: set them under `points`.")


def _inertia(entries: list[float], drawing: Points, place: Place) -> Array:
    if len(entries) == 1:
        if any(point[2] for point in drawing.values()):
            raise place.error("one number for inertia is for planar drawings only", "Give [ixx, iyy, izz].")
        entries = [entries[0] / 2, entries[0] / 2, entries[0]]
    xx, yy, zz, xy, xz, yz = [*entries, 0.0, 0.0, 0.0][:6]
    tensor = np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]])
    least, middle, most = np.linalg.eigvalsh(tensor)
    moments = f"its principal moments are {least:.4g}, {middle:.4g} and {most:.4g} kg m²"
    if least < -1e-9 * abs(most):
        raise place.error(f"impossible inertia: {moments}", "None can be negative.")
    if least + middle < most * (1 - _ROUNDING):
        mend = "No moment can exceed the sum of the other two (the triangle inequality)."
        raise place.error(f"impossible inertia: {moments}", mend)
    return tensor


def _outline(written: list[Any], points: Points, numbers: Numbers, place: Place) -> tuple[Array, ...]:
    def is_line(item: Any) -> bool:  # [A, B] or [[0, 0], B], as against the coordinates [10, 0]
        return isinstance(item, list) and any(isinstance(part, list) or _names(part, points) for part in item)

    lines = written if all(map(is_line, written)) else [written]
    spec = validate(OutlineSpec, {"outline": lines}, place, numbers)
    return tuple(
        np.array([spot(item, points, place / "outline", "point of this link") for item in line])
        for line in spec.outline
    )


def _names(item: Any, points: Points) -> bool:
    return isinstance(item, str) and item in points
