"""Reading shapes, and telling the user of those that cannot be had."""

from collections.abc import Callable

import numpy as np

from linkwork._formats.importing.finding import Finder
from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.shapes import Shape, mesh_shape, simple_shape
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

NO_VOLUME = "shapes with no volume, or of an unknown kind"
_SECOND_SHAPES = "colours, and the collision shapes of links that have visual ones"


def link_shapes(
    model: ForeignModel, finder: Finder, link: XmlNode, place: Callable[[XmlNode], Array]
) -> list[Shape]:
    """The visual shapes of a URDF or SDFormat link, or its collision shapes if none of those can be had."""
    for tag in ("visual", "collision"):
        if shapes := [shape for part in link.all(tag) for shape in part_shapes(model, finder, part, place)]:
            for unused in link.all("collision") if tag == "visual" else ():
                model.omit(_SECOND_SHAPES, node=unused)
            return shapes
    return []


def part_shapes(
    model: ForeignModel, finder: Finder, part: XmlNode, place: Callable[[XmlNode], Array]
) -> list[Shape]:
    """Those of one <visual> or <collision>."""
    placement = place(part)
    shapes = [_shape(model, finder, solid, placement) for solid in (part / "geometry").children]
    return [shape for shape in shapes if shape]


def read_mesh(
    model: ForeignModel, finder: Finder, written: str, scale: Array, placement: Array
) -> Shape | None:
    path, as_stated = finder.file(written)
    if path is None:
        model.omit("meshes that were not found (--package NAME=DIR says where a package is)", written)
        return None
    if not as_stated:
        model.assume("meshes that are not where the model says were found by their names", path.name)
    model.sources.append(path)
    try:
        return mesh_shape(path, scale, placement)
    except InputError as error:
        model.omit("meshes that cannot be used", f"{written} ({error.problem})")
        return None


def _shape(model: ForeignModel, finder: Finder, solid: XmlNode, placement: Array) -> Shape | None:
    kind, shape = solid.tag.removeprefix("drake:"), None
    solid.visited = True
    if kind == "mesh":
        count = len(solid.get("scale", "1").split())  # PyBullet takes one number, and skips a fourth
        scale = solid.numbers("scale", "1", count=count if count in (1, 4) else 3)[:3]
        return read_mesh(
            model, finder, solid.get("uri") or solid.need("filename"), scale * np.ones(3), placement
        )
    if kind == "box":
        shape = simple_shape(kind, solid.numbers("size", count=3) / 2, placement)
    elif kind == "sphere":
        shape = simple_shape("ellipsoid", np.full(3, solid.number("radius")), placement)
    elif kind == "ellipsoid" and solid.get("radii"):
        shape = simple_shape(kind, solid.numbers("radii", count=3), placement)
    elif kind == "ellipsoid" and solid.has("a"):
        shape = simple_shape(kind, np.array([solid.number(key) for key in "abc"]), placement)
    elif kind in ("cylinder", "capsule"):
        radius = solid.number("radius")
        shape = simple_shape(kind, np.array([radius, radius, solid.number("length") / 2]), placement)
    if shape is None:
        model.omit(NO_VOLUME, kind, node=solid)
    return shape
