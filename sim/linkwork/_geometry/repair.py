"""Making a closed, outward-facing surface of the triangles in a user's file."""

import numpy as np
import trimesh

from linkwork._geometry.surface import Surface, joined, solid_of, surface_of, union
from linkwork._model.arrays import Array, IntArray

_WELD = 1e-6  # corners closer than this, relative to the mesh, are one: STL keeps seven digits
_MOST_SHELLS = 500  # more is a soup of triangles, not an assembly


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
    bodies, cavities, turned = _facing_out(surface)
    if turned and not repairs:
        repairs.append("it was inside out, or part of it, and was turned")
    return _without_overlaps(bodies, cavities), tuple(repairs)


def _facing_out(surface: Surface) -> tuple[list[Surface], list[Surface], bool]:
    """The shells that face outwards, those that line a cavity, and whether any had to be turned."""
    turned = _signed_volume(surface) < 0
    surface = surface.inverted() if turned else surface
    edges = surface.faces[:, [0, 1, 1, 2]].reshape(-1, 2)
    shell = _components(edges, len(surface.vertices))[surface.faces[:, 0]]
    if shell.max() >= _MOST_SHELLS:
        return [surface], [], turned
    shells = [surface.only(shell == number) for number in np.unique(shell)]
    bodies = [shell for shell in shells if _signed_volume(shell) >= 0]
    cavities, outward = [], tuple(bodies)
    for inward in (shell for shell in shells if _signed_volume(shell) < 0):
        probes = inward.vertices[[*inward.vertices.argmin(axis=0), *inward.vertices.argmax(axis=0)]]
        if any(all(map(body.holds, probes)) for body in outward):
            cavities.append(inward)
        else:
            bodies.append(inward.inverted())
    return bodies, cavities, turned or len(bodies) > len(outward)


def _without_overlaps(bodies: list[Surface], cavities: list[Surface]) -> Surface:
    """Bodies that CAD left unjoined would count twice in the mass where they overlap."""
    surface = joined([*bodies, *cavities])
    if len(bodies) == 1:
        return surface
    solids, hollows = [solid_of(body) for body in bodies], [solid_of(shell.inverted()) for shell in cavities]
    if any(solid is None for solid in (*solids, *hollows)):
        return surface
    fused = union(solids) - union(hollows)
    # With cavities, another body may lie in one, and must not be cut away with it.
    fused += union(s for s, body in zip(solids, bodies, strict=True) if _lies_in(body, cavities))
    return surface_of(fused) if fused.volume() < (1 - _WELD) * _signed_volume(surface) else surface


def _lies_in(body: Surface, cavities: list[Surface]) -> bool:
    return any(cavity.inverted().holds(body.vertices[0]) for cavity in cavities)


def _signed_volume(surface: Surface) -> float:
    return float(np.linalg.det(surface.triangles - surface.vertices.mean(axis=0)).sum() / 6)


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
