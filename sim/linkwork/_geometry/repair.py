"""Making a closed, outward-facing surface of the triangles in a user's file."""

import numpy as np
import trimesh

from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array, IntArray

_WELD = 1e-6  # corners closer than this, relative to the mesh, are one: STL keeps seven digits


def repaired(triangles: Array) -> tuple[Surface, tuple[str, ...]]:
    """The surface, and what had to be done to it."""
    mesh = _welded(triangles)
    repairs = []
    if not mesh.is_winding_consistent:
        trimesh.repair.fix_winding(mesh)
        repairs.append("some faces pointed inwards and were turned")
    surface, holes = _capped(Surface(np.array(mesh.vertices), np.array(mesh.faces, dtype=np.int64)))
    if holes:
        repairs.append(f"it is not watertight; {holes} hole(s) were capped, so check its mass")
    corners = surface.triangles - surface.vertices.mean(axis=0)
    if np.linalg.det(corners).sum() < 0:
        surface = Surface(surface.vertices, surface.faces[:, ::-1].copy())
        repairs = repairs or ["it was inside out and was turned"]
    return surface, tuple(repairs)


def _welded(triangles: Array) -> trimesh.Trimesh:
    from scipy.spatial import KDTree

    corners, faces = np.unique(triangles.reshape(-1, 3), axis=0, return_inverse=True)
    near = KDTree(corners).query_pairs(_WELD * np.ptp(corners, axis=0).max(), output_type="ndarray")
    _, first, group = np.unique(_components(near, len(corners)), return_index=True, return_inverse=True)
    faces = group[faces].reshape(-1, 3)
    mesh = trimesh.Trimesh(
        corners[first], faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)], process=False
    )
    if not mesh.is_watertight:
        # Faces written twice count once; two bodies that touch face to face have opposite windings and stay.
        turned = np.take_along_axis(
            mesh.faces, (mesh.faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1
        )
        mesh.update_faces(np.sort(np.unique(turned, axis=0, return_index=True)[1]))
    mesh.remove_unreferenced_vertices()
    return mesh


def _capped(surface: Surface) -> tuple[Surface, int]:
    """Close each hole with a fan from the middle of its rim."""
    edges = surface.faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)
    _, index, uses = np.unique(np.sort(edges, axis=1), axis=0, return_inverse=True, return_counts=True)
    rim = edges[uses[index.ravel()] == 1]
    if not len(rim):
        return surface, 0
    _, hole = np.unique(_components(rim, len(surface.vertices))[rim[:, 0]], return_inverse=True)
    sums = np.column_stack([np.bincount(hole, weights=axis) for axis in surface.vertices[rim[:, 0]].T])
    middles = sums / np.bincount(hole)[:, None]
    fans = np.column_stack([rim[:, 1], rim[:, 0], len(surface.vertices) + hole])
    return Surface(np.vstack([surface.vertices, middles]), np.vstack([surface.faces, fans])), len(middles)


def _components(edges: IntArray, count: int) -> IntArray:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.int64)
