"""Convex pieces that together make a solid, for engines whose moving shapes must be convex."""

import manifold3d
import numpy as np

from linkwork._geometry.planes import own_heights
from linkwork._geometry.plates import RIM_SIDES, plate_patches
from linkwork._geometry.solids import own_surface
from linkwork._geometry.spatial.bodies import spatial_pieces
from linkwork._geometry.surface import Solid, Surface, placed, rounded, solid_of, surface_of
from linkwork._model.arrays import inverse
from linkwork._model.mechanism import Mechanism

_MOST_PIECES = 32
_EXCESS = 0.02  # of the solid's volume: how much more the pieces may hold


def link_pieces(mechanism: Mechanism, name: str) -> list[Surface]:
    """In the link's own frame, before it is lifted to a plane. Generated bores and slots are left filled."""
    link = mechanism.links[name]
    if link.meshes:
        return convex_pieces(own_surface(mechanism, name))
    if not mechanism.planar:
        material = spatial_pieces(mechanism, link)[0]
        return [surface_of(placed(piece.hull(), inverse(link.frame))) for piece in material]
    low, high = own_heights(mechanism, link)
    sections = [rounded(*patch, RIM_SIDES) for patch in plate_patches(mechanism, link)]
    return [surface_of(section.extrude(high - low)).lifted(low) for section in sections if section.area() > 0]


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
