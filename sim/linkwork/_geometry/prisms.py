"""Convex cores of a part that is extruded along z, in one layer or several, as most flat parts are.

Each layer's outline is drawn in by the skin that the engine will add, and only then cut into convex polygons.
So the pieces meet without a groove, however thin they are, and follow a slot or a hole exactly.
"""

from itertools import pairwise
from typing import Any

import manifold3d
import numpy as np

from linkwork._geometry.surface import Solid, Surface, surface_of
from linkwork._model.arrays import Array

Polygon = Any  # Shapely's

_MOST_LAYERS = 12
_TIP = 3.0  # skins: what rounding may take off a corner. Anything longer is a thin wall, and is kept
_LEAST_CORE = 0.05  # of a layer's thickness, or of a thin wall's


def prism_cores(solid: Solid, skin: float, tolerance: float) -> list[Surface] | None:
    """None if it is not such a part. Outlines are followed to within `tolerance` [m]."""
    import shapely

    if (levels := _levels(surface_of(solid), tolerance)) is None:
        return None
    cores = []
    for low, high in pairwise(levels):
        outline = shapely.Polygon()
        for ring in solid.slice((low + high) / 2).to_polygons():
            outline = outline.symmetric_difference(shapely.make_valid(shapely.Polygon(ring)))
        half = max((high - low) / 2 - skin, _LEAST_CORE * (high - low))
        heights = (low + high) / 2 + np.array([-half, half])
        cores += [
            surface_of(manifold3d.Manifold.hull_points([(x, y, z) for x, y in corners for z in heights]))
            for corners in _convex_polygons(_drawn_in(outline, skin).simplify(tolerance))
        ]
    return cores


def _levels(surface: Surface, tolerance: float) -> Array | None:
    """The heights of its level faces, if all others are upright."""
    a, b, c = surface.triangles.transpose(1, 0, 2)
    normals, rise = np.cross(b - a, c - a), np.ptp(surface.triangles[:, :, 2], axis=1)
    lean = rise * np.abs(normals[:, 2]) / np.maximum(np.linalg.norm(normals, axis=1), 1e-300)
    heights = np.sort(a[rise <= tolerance, 2])
    levels = heights[np.diff(heights, prepend=-np.inf) > tolerance]
    return levels if lean.max() <= tolerance and 2 <= len(levels) <= _MOST_LAYERS + 1 else None


def _drawn_in(outline: Polygon, skin: float) -> Polygon:
    """Walls that are too thin for that are drawn in as far as they can be."""
    import shapely

    core = outline.buffer(-skin, quad_segs=6)
    for depth in skin * np.array([0.8, 0.6, 0.4, 0.2, _LEAST_CORE]):
        thinner = outline.buffer(-depth, quad_segs=6).difference(core.buffer(_TIP * skin))
        core = shapely.union(core, thinner)
    return core


def _convex_polygons(region: Polygon) -> list[Array]:
    """Hertel and Mehlhorn's method: triangulate, and remove each diagonal that no corner needs."""
    import shapely

    triangles = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(region)))
    rings = [list(triangle.exterior.coords)[:3] for triangle in triangles]
    # Each edge, by its ends, leads on to the next corner of the polygon on its left.
    after = {(ring[k - 2], ring[k - 1]): ring[k] for ring in rings for k in range(3)}
    before = {(ring[k - 1], ring[k]): ring[k - 2] for ring in rings for k in range(3)}
    for start, end in sorted(after, key=lambda edge: -np.hypot(*np.subtract(*edge))):
        if (start, end) in after and (end, start) in after:
            corners = [(before[a, b], a, after[b, a]) for a, b in ((start, end), (end, start))]
            if all(_turns_left(*corner) for corner in corners):
                for previous, corner, following in corners:
                    after[previous, corner], before[corner, following] = following, previous
                del after[start, end], after[end, start]
    polygons = []
    while after:
        edge, corners_round = next(iter(after)), []
        while edge in after:
            corners_round.append(edge[0])
            edge = (edge[1], after.pop(edge))
        polygons.append(np.array(corners_round))
    return [polygon for polygon in polygons if shapely.Polygon(polygon).area > 1e-9 * region.area]


def _turns_left(a: tuple[float, float], b: tuple[float, float], c: tuple[float, float]) -> bool:
    return (b[0] - a[0]) * (c[1] - b[1]) >= (b[1] - a[1]) * (c[0] - b[0])
