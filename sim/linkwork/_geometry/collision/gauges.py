"""The distance between two parts in a given relative pose: exact for prisms, by FCL for triangles."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

import numpy as np

from linkwork._geometry.collision.bodies import Collider, Pair
from linkwork._geometry.collision.kernels import Outlines, flat_distances
from linkwork._geometry.surface import Surface, convex_corners
from linkwork._model.arrays import Array, BoolArray, IntArray

_SPECK = 1e-7  # [m]


class Gauge(Protocol):
    """Measures a list of pairs. Poses (n, 3, 4) are of each pair's `b` in the frame of its `a`."""

    def distances(self, pairs: IntArray, relative: Array) -> Array:
        """0 where the parts touch or overlap [m]."""

    def swallowed(self, relative: Array) -> BoolArray:
        """For each pair, whether one lies wholly inside the other in a way that `distances` cannot see."""


class FlatGauge:
    def __init__(self, pairs: Sequence[Pair]) -> None:
        bodies = dict.fromkeys(body for pair in pairs for body in (pair.a, pair.b))
        number = {body: index for index, body in enumerate(bodies)}
        patches = [patch for body in bodies for patch in body.patches]
        polygons = [convex_corners(patch.corners) for patch in patches]
        self.outlines = Outlines(
            first_patch=np.cumsum([0, *(len(body.patches) for body in bodies)]),
            first_corner=np.cumsum([0, *map(len, polygons)]),
            radius=np.array([patch.radius for patch in patches], dtype=float),
            corners=np.vstack(polygons),
            moved=np.vstack(polygons),
        )
        self.shapes = np.array([(number[pair.a], number[pair.b]) for pair in pairs])
        self.rise = np.array([pair.rise for pair in pairs])

    def distances(self, pairs: IntArray, relative: Array) -> Array:
        across = np.empty(len(pairs))
        flat_distances(self.outlines, self.shapes[pairs], np.ascontiguousarray(relative), across)
        np.hypot(across, self.rise[pairs], out=across)
        return across

    def swallowed(self, relative: Array) -> BoolArray:
        return np.zeros(len(relative), dtype=bool)


class SolidGauge:
    def __init__(self, pairs: Sequence[Pair]) -> None:
        self.pairs = pairs
        self.objects = {
            body: _fcl_object(body) for body in {body for pair in pairs for body in (pair.a, pair.b)}
        }

    def distances(self, pairs: IntArray, relative: Array) -> Array:
        import fcl

        found = np.empty(len(pairs))
        for row, (index, pose) in enumerate(zip(pairs, relative, strict=True)):
            a, b = self.pairs[index].a, self.pairs[index].b
            offset = pose[:, :3] @ b.solid_ball[:3] + pose[:, 3] - a.solid_ball[:3]
            self.objects[a].setTransform(fcl.Transform())
            self.objects[b].setTransform(fcl.Transform(pose[:, :3], offset))
            found[row] = fcl.distance(self.objects[a], self.objects[b]) - a.skin - b.skin
        return np.maximum(found, 0.0)

    def swallowed(self, relative: Array) -> BoolArray:
        inside = []
        for pair, pose in zip(self.pairs, relative, strict=True):
            a, b = pair.a.surface, pair.b.surface.moved(pose)
            inside.append(_holds_part_of(a, b) or _holds_part_of(b, a))
        return np.array(inside)


def distance_outside(surface: Surface) -> Callable[[Array], Array]:
    """A function that gives the distance of points (n, 3) from a solid; 0 for those within it."""
    import fcl

    body = Collider("", "", lambda: surface)
    solid, probe = _fcl_object(body), fcl.CollisionObject(fcl.Sphere(_SPECK))

    def distance(point: Array) -> float:
        probe.setTranslation(point - body.solid_ball[:3])
        found = float(fcl.distance(solid, probe))
        return found if found > 10 * _SPECK and not surface.holds(point) else 0.0

    return lambda points: np.array([distance(point) for point in points])


def _fcl_object(body: Collider) -> Any:
    """About the body's centre, where interpolating a pose does least harm."""
    import fcl

    vertices, faces = body.surface
    model = fcl.BVHModel()
    model.beginModel(len(vertices), len(faces))
    model.addSubModel(vertices - body.solid_ball[:3], faces)
    model.endModel()
    return fcl.CollisionObject(model)


def _holds_part_of(outer: Surface, inner: Surface) -> bool:
    probes = inner.vertices[np.linspace(0, len(inner.vertices) - 1, 8).astype(int)]
    return any(map(outer.holds, probes))
