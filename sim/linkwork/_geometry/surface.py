"""Triangle surfaces, and the few solids that all generated shapes are made of."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import manifold3d
import numpy as np

from linkwork._model.arrays import Array, BoolArray, IntArray, perpendicular, rigid, unit

if TYPE_CHECKING:
    import trimesh

Solid = Any  # a manifold3d.Manifold; the library ships no types
Section = Any  # a manifold3d.CrossSection

SIDES = 20  # of a spatial link's hubs: enough to look round, few enough to keep STL files small


class Surface(NamedTuple):
    """Triangles, anticlockwise seen from outside. It spares most commands the slow import of trimesh."""

    vertices: Array  # (n, 3) [m]
    faces: IntArray  # (m, 3)

    @property
    def triangles(self) -> Array:
        return self.vertices[self.faces]

    @property
    def extent(self) -> float:
        return float(np.linalg.norm(np.ptp(self.vertices, axis=0)))

    def holds(self, point: Array) -> bool:
        """By the winding number, which forgives small holes."""
        if (point <= self.vertices.min(axis=0)).any() or (point >= self.vertices.max(axis=0)).any():
            return False
        a, b, c = (self.triangles - point).transpose(1, 0, 2)
        la, lb, lc = (np.linalg.norm(corner, axis=1) for corner in (a, b, c))
        below = la * lb * lc + np.vecdot(a, b) * lc + np.vecdot(b, c) * la + np.vecdot(c, a) * lb
        return bool(np.arctan2(np.vecdot(a, np.cross(b, c)), below).sum() / (2 * np.pi) > 0.75)

    def only(self, faces: IntArray | BoolArray) -> "Surface":
        """Some of the faces, with just their vertices."""
        used, renumbered = np.unique(self.faces[faces], return_inverse=True)
        return Surface(self.vertices[used], renumbered.reshape(-1, 3))

    def inverted(self) -> "Surface":
        return Surface(self.vertices, self.faces[:, ::-1].copy())

    def moved(self, transform: Array) -> "Surface":
        mirrored = np.linalg.det(transform[:3, :3]) < 0
        vertices = self.vertices @ transform[:3, :3].T + transform[:3, 3]
        return Surface(vertices, self.faces[:, ::-1] if mirrored else self.faces)

    def scaled(self, factor: float | Array) -> "Surface":
        return self.moved(rigid(np.eye(3) * factor))

    def lifted(self, height: float) -> "Surface":
        return Surface(self.vertices + np.array([0.0, 0.0, height]), self.faces)

    def as_stl(self) -> bytes:
        """Binary. Importing trimesh for this would take a sixth of a whole run."""
        corners = self.vertices[self.faces]
        normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 1])
        facets = np.zeros(len(corners), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
        facets["normal"] = normals / np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), 1e-300)
        facets["corners"] = corners
        return bytes(80) + len(facets).to_bytes(4, "little") + facets.tobytes()

    def as_trimesh(self) -> "trimesh.Trimesh":
        import trimesh

        return trimesh.Trimesh(self.vertices.copy(), self.faces.copy(), process=False)


def surface_of(solid: Solid) -> Surface:
    """Slivers are removed first: STL's single precision would fold them into open edges."""
    box = np.array(solid.bounding_box())
    mesh = solid.as_original().simplify(2e-6 * float(np.abs(box).max())).to_mesh64()
    return Surface(np.array(mesh.vert_properties)[:, :3], np.array(mesh.tri_verts, dtype=np.int64))


def solid_of(surface: Surface) -> Solid | None:
    """None if the surface does not enclose a solid."""
    mesh = manifold3d.Mesh64(
        np.array(surface.vertices, order="C"), surface.faces.astype(np.uint64, order="C")
    )
    try:
        solid = manifold3d.Manifold(mesh)
    except manifold3d.ManifoldError:
        return None
    return None if solid.is_empty() else solid


def joined(surfaces: Iterable[Surface]) -> Surface:
    parts = list(surfaces)
    starts = np.cumsum([0, *(len(part.vertices) for part in parts)])
    faces = [part.faces + start for part, start in zip(parts, starts, strict=False)]
    return Surface(np.vstack([part.vertices for part in parts]), np.vstack(faces))


def union(solids: Iterable[Solid]) -> Solid:
    return manifold3d.Manifold.batch_boolean(list(solids), manifold3d.OpType.Add)


def frame_along(axis: Array, origin: Array) -> Array:
    """A frame at `origin` whose z is `axis`; the world's own axes if that is the world's z."""
    z = unit(axis)
    x = np.array([1.0, 0.0, 0.0]) if abs(z[0]) < 1e-12 else perpendicular(z)
    return rigid(np.column_stack([x, np.cross(z, x), z]), origin)


def placed(solid: Solid, transform: Array) -> Solid:
    return solid.transform(np.ascontiguousarray(transform[:3]))


def cylinder(start: Array, end: Array, radius: float, sides: int = SIDES) -> Solid:
    upright = manifold3d.Manifold.cylinder(float(np.linalg.norm(end - start)), radius, radius, sides)
    return placed(upright, frame_along(end - start, start))


def ball(centre: Array, radius: float, sides: int = 16) -> Solid:
    return manifold3d.Manifold.sphere(radius, sides).translate(tuple(centre))


def circle(centre: Array, radius: float, sides: int) -> Array:
    """The corners (sides, 2) of a regular polygon inside the circle."""
    angles = np.arange(sides) * (2 * np.pi / sides)
    corners: Array = centre[:2] + radius * np.column_stack([np.cos(angles), np.sin(angles)])
    return corners


def polygon(corners: Array) -> Section:
    """Whichever way round they go."""
    x, y = corners.T
    return manifold3d.CrossSection([corners[:: 1 if x @ np.roll(y, -1) > y @ np.roll(x, -1) else -1].copy()])


def rounded(corners: Array, radius: float, sides: int) -> Section:
    """The convex hull of discs round `corners`."""
    return manifold3d.CrossSection.hull_points(np.vstack([circle(at, radius, sides) for at in corners]))


def merged(sections: Iterable[Section]) -> Section:
    return manifold3d.CrossSection.batch_boolean(list(sections), manifold3d.OpType.Add)


def convex_corners(points: Array) -> Array:
    """The convex hull of points (n, 2), anticlockwise; one or two corners if it has no area."""
    if len(points) > 2:
        polygons = manifold3d.CrossSection.hull_points(points).to_polygons()
        if polygons:
            return np.array(polygons[0])
    start = points[np.linalg.norm(points - points[0], axis=1).argmax()]
    end = points[np.linalg.norm(points - start, axis=1).argmax()]
    return np.array([start, end] if (start != end).any() else [start])
