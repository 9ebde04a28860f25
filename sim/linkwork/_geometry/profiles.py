"""A planar link seen from above, with its edges as the true lines and arcs that a drawing needs."""

from itertools import groupby
from typing import Any, NamedTuple

import numpy as np
import shapely

from linkwork._geometry.plates import Patch, plate_holes, plate_patches
from linkwork._geometry.solids import own_surface
from linkwork._geometry.surface import Surface, solid_of
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Link, Mechanism

Region = Any  # Shapely's polygon, or several

_QUARTER = 256  # chords in a quarter of a circle, which then lie within 5e-6 radii of it
_ON_CIRCLE = 2e-5  # radii
_SLIVER = 1e-9  # of a link's extent


class Edge(NamedTuple):
    """It runs to the start of the next edge in its loop."""

    start: Array  # (2,)
    centre: Array | None = None  # None if it is straight
    sweep: float = 0.0  # anticlockwise [rad]

    @property
    def radius(self) -> float:
        return 0.0 if self.centre is None else float(np.linalg.norm(self.start - self.centre))


class Profile(NamedTuple):
    """In the link's own frame [m]."""

    region: Region
    loops: list[list[Edge]]  # with the material on their left. A bore is a loop of one edge


def link_profile(mechanism: Mechanism, link: Link, fit: float) -> Profile:
    """Generated bores and slots are wider than their pins by `fit`. A mesh gives its shadow."""
    if link.meshes:
        patches, region = [], _shadow(own_surface(mechanism, link.name))
    else:
        holes = [Patch(hole.corners, hole.radius + fit / 2) for hole in plate_holes(mechanism, link)]
        outer = plate_patches(mechanism, link)
        patches, region = [*outer, *holes], _covered(outer).difference(_covered(holes))
    circles = np.array([[*at, patch.radius] for patch in patches if patch.radius for at in patch.corners])
    sliver = _SLIVER * float(np.ptp(np.reshape(region.bounds, (2, 2)), axis=0).max())
    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(region.simplify(sliver))))
    loops = [
        _edges(shapely.get_coordinates(ring)[:-1], circles.reshape(-1, 3))
        for ring in rings
        if shapely.Polygon(ring).area > sliver * ring.length
    ]
    return Profile(region, loops)


def _covered(patches: list[Patch]) -> Region:
    hulls = [(shapely.MultiPoint(patch.corners).convex_hull, patch.radius) for patch in patches]
    return shapely.union_all([hull.buffer(radius, quad_segs=_QUARTER) for hull, radius in hulls])


def _shadow(surface: Surface) -> Region:
    if (solid := solid_of(surface)) is not None:
        rings = [shapely.make_valid(shapely.Polygon(ring)) for ring in solid.project().to_polygons()]
        region = shapely.Polygon()
        for ring in rings:
            region = region.symmetric_difference(ring)
    else:
        triangles = shapely.polygons(surface.triangles[:, :, :2])
        region = shapely.union_all(triangles[shapely.area(triangles) > 0])
    if not region.area:  # an upright sheet
        region = shapely.MultiPoint(surface.vertices[:, :2]).convex_hull.buffer(1e-4 * surface.extent)
    return region


def _edges(corners: Array, circles: Array) -> list[Edge]:
    """Chords in a row on one of the `circles` (x, y, radius) become one arc."""
    ends = np.roll(corners, -1, axis=0)
    owner = np.full(len(corners), -1)
    for index, (*centre, radius) in enumerate(circles):
        off = [
            abs(np.linalg.norm(at - centre, axis=1) / radius - 1)
            for at in (corners, (corners + ends) / 2, ends)
        ]
        owner[(owner < 0) & (np.max(off, axis=0) < _ON_CIRCLE)] = index
    first = int(np.argmax(owner != np.roll(owner, 1)))
    edges = []
    for index, run in groupby(np.roll(np.arange(len(corners)), -first), owner.__getitem__):
        rows = list(run)
        if index < 0:
            edges += [Edge(corners[row]) for row in rows]
            continue
        middle, radius = circles[index, :2], circles[index, 2]
        before, after = ((points[rows] - middle) @ [1, 1j] for points in (corners, ends))
        start = middle + (corners[rows[0]] - middle) * radius / abs(before[0])
        edges.append(Edge(start, middle, float(np.angle(after / before).sum())))
    return edges
