"""Convex pieces that together make a solid, for engines whose moving shapes must be convex."""

import manifold3d
import numpy as np

from linkwork._geometry.collision.bodies import Collider
from linkwork._geometry.collision.gauges import distance_outside
from linkwork._geometry.plates import RIM_SIDES
from linkwork._geometry.prisms import prism_cores
from linkwork._geometry.spatial.bodies import spatial_pieces
from linkwork._geometry.surface import Solid, Surface, placed, rounded, solid_of, surface_of
from linkwork._model.arrays import Array, inverse
from linkwork._model.mechanism import Mechanism

FITTING = 5e-5  # [m]: pieces that stand out by less than this count as the part itself
_MOST_PIECES = 64
_CORE = 0.05  # the share of a piece's size that shrinking leaves at least
_FACES_TRIED = 3
_SAMPLES, _SEARCHES = 3000, 8


def convex_cores(mechanism: Mechanism, body: Collider, skin: float) -> tuple[list[Surface], float]:
    """Convex pieces that make the body once each is grown by `skin`, and how far they then stand out [m].

    They are in the frame of the body's link. The bores and slots of generated links are left filled.
    """
    pieces, solid = _generated_pieces(mechanism, body), None
    if pieces is None:
        solid = solid_of(body.surface)
        whole = solid or manifold3d.Manifold.hull_points(body.surface.vertices)
        if solid is not None and _overhangs(solid)[0].max() <= FITTING / 5:
            pieces = [surface_of(whole.hull())]
    if pieces is not None:
        room = min(_room_to_shrink(piece, sideways=mechanism.planar) for piece in pieces)
        return [_shrunk(piece, skin) for piece in pieces], max(skin - room, 0.0)
    cores = prism_cores(solid, skin, FITTING / 5) if solid else None
    cores = cores or [_shrunk(piece, skin) for piece in (_split(solid) if solid else [surface_of(whole)])]
    return cores, _standing_out(body.surface, cores, skin, sideways=mechanism.planar)


def _generated_pieces(mechanism: Mechanism, body: Collider) -> list[Surface] | None:
    if body.patches:
        low, high = body.heights
        sections = [rounded(*patch, RIM_SIDES) for patch in body.patches]
        return [
            surface_of(section.extrude(high - low)).lifted(low) for section in sections if section.area() > 0
        ]
    link = mechanism.links[body.link]
    if body.name != link.name or body.trimmed or link.meshes:
        return None
    material = spatial_pieces(mechanism, link)[0]
    solids = [placed(solid, inverse(link.frame)) for solid in material]
    return [surface_of(solid.hull()) for solid in solids]


def _room_to_shrink(piece: Surface, sideways: bool) -> float:
    """How far `_shrunk` can move all of a convex piece's faces; if `sideways`, all but the level ones [m]."""
    _, normals, reach = _faces(piece)
    return float(
        (1 - _CORE) * reach[np.abs(normals[:, 2]) < 0.99 if sideways else slice(None)].min(initial=np.inf)
    )


def _shrunk(piece: Surface, distance: float) -> Surface:
    """A convex piece with each face moved in by `distance`, but never as far as its middle."""
    from scipy.spatial import HalfspaceIntersection

    middle, normals, reach = _faces(piece)
    planes = np.column_stack([normals, -np.maximum(reach - distance, _CORE * reach)])
    corners = HalfspaceIntersection(planes, np.zeros(3), qhull_options="QJ").intersections
    return surface_of(manifold3d.Manifold.hull_points(corners + middle))


def _faces(piece: Surface) -> tuple[Array, Array, Array]:
    """A convex piece's middle, and each distinct face's outward normal and distance from there."""
    from scipy.spatial import ConvexHull

    middle = piece.vertices.mean(axis=0)
    planes = np.unique(ConvexHull(piece.vertices - middle).equations.round(12), axis=0)
    return middle, planes[:, :3], -planes[:, 3]


def _split(solid: Solid) -> list[Surface]:
    """Cut the piece whose hull holds the most air, again and again, until every hull fits."""
    waiting = [(_air(piece), piece) for piece in solid.decompose() if piece.volume() > 0]
    fitting: list[Solid] = []
    while waiting and len(waiting) + len(fitting) < _MOST_PIECES:
        waiting.sort(key=lambda entry: entry[0])
        piece = waiting.pop()[1]
        if _overhangs(piece)[0].max() <= FITTING:
            fitting.append(piece)
        else:
            waiting += _best_cut(piece)
    return [surface_of(piece.hull()) for piece in (*fitting, *(piece for _, piece in waiting))]


def _overhangs(solid: Solid) -> tuple[Array, Array]:
    """For each face, how far the solid reaches beyond its plane, and that plane (normal, offset)."""
    surface = surface_of(solid)
    a, b, c = surface.triangles.transpose(1, 0, 2)
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1)
    normals /= np.maximum(areas, 1e-300)[:, None]
    offsets, corners = np.vecdot(normals, a), surface_of(solid.hull()).vertices
    furthest = np.concatenate(
        [(part @ corners.T).max(axis=1) for part in np.array_split(normals, 1 + len(a) // 1000)]
    )
    return (furthest - offsets) * (areas > 1e-6 * areas.max()), np.column_stack([normals, offsets])


def _air(solid: Solid) -> float:
    return float(solid.hull().volume() - solid.volume())


def _best_cut(solid: Solid) -> list[tuple[float, Solid]]:
    """The best of the cuts along the faces that most overhangs them, and across the middle."""
    overhangs, planes = _overhangs(solid)
    deepest = planes[np.argsort(-overhangs, kind="stable")]
    distinct = np.sort(np.unique(deepest.round(5), axis=0, return_index=True)[1])[:_FACES_TRIED]
    middles = np.column_stack([np.eye(3), np.reshape(solid.bounding_box(), (2, 3)).mean(axis=0)])
    options = []
    for *normal, offset in (*deepest[distinct], *middles):
        # A hair into the air, or rounding would leave a film of the face on the far side.
        halves = solid.split_by_plane(tuple(normal), float(offset) + FITTING / 100)
        pieces = [piece for half in halves for piece in half.decompose()]
        options.append([(_air(piece), piece) for piece in pieces if piece.volume() > 1e-9 * solid.volume()])
    return min(options, key=lambda pieces: (len(pieces) < 2, sum(air for air, _ in pieces)))


def _standing_out(part: Surface, cores: list[Surface], skin: float, sideways: bool) -> float:
    """The furthest that a grown core lies outside the part, by sampling and then searching [m]."""
    triangles = np.vstack([core.triangles for core in cores])
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    areas = np.linalg.norm(normals, axis=1)
    lift = skin * normals / np.maximum(areas, 1e-300)[:, None]
    grown = triangles + (lift * [1, 1, not sideways])[:, None]  # in a planar motion, heights do not meet
    random, outside = np.random.default_rng(0), distance_outside(part)
    faces = random.choice(len(grown), _SAMPLES, p=(areas / areas.sum() + 1 / len(areas)) / 2)
    weights, deepest = random.dirichlet(np.ones(3), _SAMPLES), 0.0
    for search in range(_SEARCHES):
        depths = outside(np.einsum("nk,nki->ni", weights, grown[faces]))
        best, deepest = np.argsort(-depths)[:10].repeat(10), max(deepest, float(depths.max()))
        nudged = np.abs(weights[best] + 0.3 * 0.5**search * random.normal(size=(len(best), 3)))
        nudged[::10] = weights[best[::10]]
        faces, weights = faces[best], nudged / nudged.sum(axis=1, keepdims=True)
    return deepest
