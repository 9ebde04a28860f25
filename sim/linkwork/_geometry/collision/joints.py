"""Two links that are joined meet at the joint by design; only the rest of them can collide."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from linkwork._geometry.collision.bodies import Collider, Pair
from linkwork._geometry.sizes import SAME_PLACE
from linkwork._geometry.spatial.bodies import spatial_solid
from linkwork._geometry.spatial.fitting import across, joint_width
from linkwork._geometry.surface import Solid, Surface, ball, cylinder, placed, solid_of, surface_of, union
from linkwork._kinematics.tree import linked_to
from linkwork._model.arrays import Array, inverse, rigid
from linkwork._model.mechanism import Joint, Mechanism

_HUB = 0.75  # the radius of a joint's zone round its axis, in widths
_KNUCKLE = 1.4  # and round a ball, a cross, or joints that cross at a point
_CROWDED = 1.5  # joints nearer than this many widths count as one
_OVERLAP = 1.5  # how far a zone reaches beyond the overlap that meshes have there when assembled
_NUDGE = 1e-4  # faces nearer than this, in sizes of the mechanism, are mated
_SLICE = 0.05  # taken off each mated face, in widths


def away_from_joints(mechanism: Mechanism, a: Collider, b: Collider) -> Pair | None:
    """Two links with the zones round their joints cut away. None if nothing that can collide is left."""
    if _welded(mechanism, a.link, b.link):
        return None
    if _coupled(mechanism, a.link, b.link):
        if any(mechanism.links[body.link].meshes for body in (a, b)):
            return None if not _joints_between(mechanism, a.link, b.link) else _trimmed(mechanism, a, b)
        a, b = (_without_wheels(mechanism, body) for body in (a, b))
    return _trimmed(mechanism, a, b)


def _trimmed(mechanism: Mechanism, a: Collider, b: Collider) -> Pair | None:
    joints = _joints_between(mechanism, a.link, b.link)
    if not joints:
        return Pair(a, b)
    world = [body.surface.moved(mechanism.links[body.link].frame) for body in (a, b)]
    drawn = any(mechanism.links[body.link].meshes for body in (a, b))
    overlaps = _overlaps(*world) if drawn else []
    zones = union(_zone(mechanism, joint, {a.link, b.link}, overlaps) for joint in joints)
    if drawn:
        zones = union([zones, *_thrust_faces(mechanism, joints, world, zones)])
    rests = [
        _outside(body.surface, placed(zones, inverse(mechanism.links[body.link].frame))) for body in (a, b)
    ]
    if rests[0] is None or rests[1] is None:
        return None
    one, other = rests[0], rests[1]
    return Pair(
        Collider(a.name, a.link, lambda: one, trimmed=True),
        Collider(b.name, b.link, lambda: other, trimmed=True),
    )


def _joints_between(mechanism: Mechanism, a: str, b: str) -> list[Joint]:
    """The joints of `a` that reach `b`, directly or through other joints at the same place, as in a wrist."""
    drawn = bool(mechanism.links[a].meshes or mechanism.links[b].meshes)
    joints = [joint for joint in mechanism.joints.values() if not joint.is_loose]

    def beside(joint: Joint) -> list[Joint]:
        # Generated hubs that are closer than their own size cannot help but overlap.
        near = SAME_PLACE * mechanism.size if drawn else _CROWDED * joint_width(mechanism, joint)
        at = mechanism.points[joint.point]
        return [j for j in joints if np.linalg.norm(mechanism.points[j.point] - at) <= near]

    return [joint for joint in joints if a in joint.links and b in linked_to(a, beside(joint))]


def _welded(mechanism: Mechanism, a: str, b: str) -> bool:
    return b in linked_to(a, [x for x in mechanism.joints.values() if not (x.freedoms or x.is_loose)])


def _coupled(mechanism: Mechanism, a: str, b: str) -> bool:
    return any(
        {a, b} <= {link for name in coupling.joints for link in mechanism.coordinates[name].links}
        for coupling in mechanism.couplings.values()
    )


def _without_wheels(mechanism: Mechanism, body: Collider) -> Collider:
    """Teeth that mesh, and a belt on its pulleys, are meant to touch."""
    if mechanism.planar:
        return body
    link = mechanism.links[body.link]
    return replace(body, build=lambda: surface_of(spatial_solid(mechanism, link, wheels=False)))


def _zone(mechanism: Mechanism, joint: Joint, links: set[str], overlaps: list[Array]) -> Solid:
    at, width = mechanism.points[joint.point], joint_width(mechanism, joint)
    direct = links == set(joint.links)
    axis = joint.axes[0] if len(joint.axes) == 1 and direct else np.zeros(3)
    radius = width * (_HUB if axis.any() else _KNUCKLE if direct else 1.5 * _KNUCKLE)
    for points in overlaps:
        offsets = points - at
        away = np.linalg.norm(offsets - np.outer(offsets @ axis, axis), axis=1)
        centred = np.linalg.norm(across(offsets.mean(axis=0), axis)) <= 0.75 * away.max()
        if centred and away.max() < 0.2 * mechanism.size:
            radius = max(radius, _OVERLAP * float(away.max()))
    reach = 20 * mechanism.size * axis
    return cylinder(at - reach, at + reach, radius) if axis.any() else ball(at, radius)


def _thrust_faces(
    mechanism: Mechanism, joints: list[Joint], world: list[Surface], zones: Solid
) -> Iterator[Solid]:
    """A thin slice at each face, square to a hinge, on which CAD has mated two meshes with no gap."""
    hinges = [joint for joint in joints if joint.is_hinge]
    a, b = (_outside(surface, zones) for surface in world)
    if len(hinges) != 1 or a is None or b is None:
        return
    at, axis, nudge = mechanism.points[hinges[0].point], hinges[0].axes[0], _NUDGE * mechanism.size
    half = _SLICE * joint_width(mechanism, hinges[0]) * axis
    for shift in (nudge * axis, -nudge * axis):
        for points in _overlaps(a, b.moved(rigid(translation=shift))):
            levels = (points - at) @ axis
            if np.ptp(levels) < 2 * nudge:
                middle = at + levels.mean() * axis
                yield cylinder(middle - half, middle + half, 20 * mechanism.size)


def _overlaps(a: Surface, b: Surface) -> list[Array]:
    """The vertices of each separate piece that two surfaces have in common."""
    one, other = solid_of(a), solid_of(b)
    if one is None or other is None:
        return []
    pieces = [piece for piece in (one ^ other).decompose() if not piece.is_empty()]
    return [np.array(piece.to_mesh64().vert_properties)[:, :3] for piece in pieces]


def _outside(surface: Surface, zones: Solid) -> Surface | None:
    solid = solid_of(surface)
    if solid is not None:
        rest = solid - zones
        return None if rest.is_empty() else surface_of(rest)
    # Not a solid, so it cannot be cut: drop the faces that have a corner in a zone.
    inside = np.array(zones.winding_number(surface.vertices)) != 0
    kept = ~inside[surface.faces].any(axis=1)
    return surface.only(kept) if kept.any() else None
