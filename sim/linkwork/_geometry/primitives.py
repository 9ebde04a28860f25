"""Boxes, cylinders and spheres."""

import manifold3d
import numpy as np

from linkwork._geometry.surface import Surface, surface_of
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Primitive


def primitive_surface(shape: Primitive, sides: int = 48) -> Surface:
    if shape.type == "box":
        solid = manifold3d.Manifold.cube(tuple(np.asarray(shape.size)), True)
    elif shape.type == "sphere":
        solid = manifold3d.Manifold.sphere(shape.radius, sides)
    else:
        solid = manifold3d.Manifold.cylinder(shape.length, shape.radius, shape.radius, sides, True)
    return surface_of(solid).moved(shape.placement)


def primitive_moments(shape: Primitive) -> tuple[float, Array, Array]:
    """Exactly: its volume [m³], its centre [m], and the inertia about that of one kilogram [m²]."""
    radius, length = shape.radius or 0.0, shape.length or 0.0
    if shape.size is not None:
        volume, spread = float(np.prod(shape.size)), shape.size**2 / 12
    elif shape.type == "sphere":
        volume, spread = 4 / 3 * np.pi * radius**3, np.full(3, radius**2 / 5)
    else:
        volume, spread = np.pi * radius**2 * length, np.array([radius**2 / 4, radius**2 / 4, length**2 / 12])
    axes = shape.placement[:3, :3]
    return volume, shape.placement[:3, 3].copy(), axes * (spread.sum() - spread) @ axes.T
