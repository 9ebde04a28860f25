"""Convex pieces that together make a solid, for engines whose moving shapes must be convex."""

import manifold3d
import numpy as np

from linkwork._geometry.collision.bodies import Body
from linkwork._geometry.plates import RIM_SIDES
from linkwork._geometry.spatial.bodies import spatial_pieces
from linkwork._geometry.surface import Solid, Surface, ball, placed, rounded, solid_of, surface_of
from linkwork._model.arrays import Array, inverse
from linkwork._model.mechanism import Mechanism

_MOST_PIECES = 32
_CORE = 0.05  # the share of a piece's size that shrinking leaves at least
_EXCESS = 0.02  # of the solid's volume: how much more the pieces may hold


def body_pieces(mechanism: Mechanism, body: Body) -> list[Surface]:
    """In the frame of the body's link. The bores and slots of generated links are left filled."""
    if body.patches:
        low, high = body.heights
        sections = [rounded(*patch, RIM_SIDES) for patch in body.patches]
        return [
            surface_of(section.extrude(high - low)).lifted(low) for section in sections if section.area() > 0
        ]
    if body.skin:
        return [surface_of(ball(body.solid_ball[:3], body.skin, 48))]
    link = mechanism.links[body.link]
    if body.name != link.name or body.trimmed or link.meshes:
        return convex_pieces(body.surface)
    material = spatial_pieces(mechanism, link)[0]
    solids = [placed(solid, inverse(link.frame)) for solid in material]
    return [surface_of(solid.hull()) for solid in solids]


def room_to_shrink(piece: Surface, sideways: bool) -> float:
    """How far `shrunk` can move all of a convex piece's faces; if `sideways`, all but the level ones [m]."""
    _, normals, reach = _faces(piece)
    return float(
        (1 - _CORE) * reach[np.abs(normals[:, 2]) < 0.99 if sideways else slice(None)].min(initial=np.inf)
    )


def shrunk(piece: Surface, distance: float) -> Surface:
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


def convex_pieces(surface: Surface) -> list[Surface]:
    """Cut the piece whose hull holds the most air, again and again, until the hulls fit closely."""
    solid = solid_of(surface)
    if solid is None:
        return [surface_of(manifold3d.Manifold.hull_points(surface.vertices))]
    pieces = [(_air(piece), piece) for piece in solid.decompose() if piece.volume() > 0]
    while len(pieces) < _MOST_PIECES and sum(air for air, _ in pieces) > _EXCESS * solid.volume():
        pieces.sort(key=lambda entry: entry[0])
        pieces += _best_cut(pieces.pop()[1])
    return [surface_of(piece.hull()) for _, piece in pieces]


def _air(solid: Solid) -> float:
    return float(solid.hull().volume() - solid.volume())


def _best_cut(solid: Solid) -> list[tuple[float, Solid]]:
    """Of cuts square to an axis, at the middle or at the commonest levels of vertices, the best."""
    vertices = np.array(solid.to_mesh64().vert_properties)[:, :3]
    options = []
    for normal, levels in zip(np.eye(3), vertices.T, strict=True):
        low, high = levels.min(), levels.max()
        inner = levels[np.abs(levels - (low + high) / 2) < 0.49 * (high - low)]
        values, counts = np.unique(inner, return_counts=True)
        for level in ((low + high) / 2, *values[np.argsort(-counts, kind="stable")[:2]]):
            halves = solid.split_by_plane(tuple(normal), float(level))
            pieces = [piece for half in halves for piece in half.decompose()]
            options.append(
                [(_air(piece), piece) for piece in pieces if piece.volume() > 1e-9 * solid.volume()]
            )
    return min(options, key=lambda pieces: sum(air for air, _ in pieces))
