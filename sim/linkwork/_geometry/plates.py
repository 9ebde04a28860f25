"""The shapes of planar links: plates with a rim round each point, bores for pins and slots for slides."""

from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linkwork._geometry.cams import cam_edges
from linkwork._geometry.pins import planar_pins
from linkwork._geometry.sizes import SAME_PLACE, link_sizes, own_points, to_own
from linkwork._geometry.slides import planar_slides
from linkwork._geometry.surface import Section, Solid, merged, rounded
from linkwork._model.arrays import Array, unit
from linkwork._model.mechanism import GROUND, Link, Mechanism

RIM_SIDES = 64  # the polygon lies within 0.06 % of the width of the true rim
BORE_SIDES = 32


class Patch(NamedTuple):
    """Everything within `radius` of the convex hull of `corners`."""

    corners: Array  # (n, 2) in the link's own frame
    radius: float


def plate_patches(mechanism: Mechanism, link: Link) -> list[Patch]:
    """A plate's outer shape, exactly, as convex patches that overlap."""
    radius = link_sizes(mechanism, link).width / 2
    points = own_points(mechanism)[link.name][:, :2]
    slides = planar_slides(mechanism)
    slots = [_own(link, slide.slot) for slide in slides if slide.guide == link.name]
    rails = [np.array(chord) for slot in slots for chord in pairwise(slot)]
    blocks = [_own(link, slide.pins) for slide in slides if slide.block == link.name and len(slide.pins) == 2]
    if link.name == GROUND and not link.outline:
        return [Patch(np.vstack([points, *rails]), radius)]
    lines = [line[:, :2] for line in link.outline]
    bars = [np.array(pair) for line in lines for pair in pairwise(line if len(line) > 1 else [*line, *line])]
    patches = [Patch(bar, radius) for bar in bars] if lines else [Patch(points, radius)]
    patches += [Patch(corners, 0.0) for line in lines for corners in _filling(line, mechanism.size)]
    anchors = list(points)
    held = np.array([at for at in points if not _in_jaws(mechanism, link, at)]).reshape(-1, 1, 2)
    attached = [
        *(slot for slot in slots if len(slot) == 2),
        *blocks,
    ]  # a curved slot is held by its pin's place
    for extra in (*held, *attached) if lines else attached:
        arm = _shortest_arm(extra, bars or [np.array([at, at]) for at in anchors])
        if np.linalg.norm(arm[1] - arm[0]) > SAME_PLACE * mechanism.size:
            patches.append(Patch(arm, radius))
    patches += [Patch(rail, radius) for rail in rails]
    patches += [
        Patch(corners, 0.0)
        for edge in cam_edges(mechanism, link.name)
        for corners in _sectors(_own(link, edge))
    ]
    return patches + [_block(pins, radius) for pins in blocks]


def plate_holes(mechanism: Mechanism, link: Link) -> list[Patch]:
    pins = [pin for pin in planar_pins(mechanism) if link.name in pin.links]
    bores = [Patch(_own(link, pin.at[None]), pin.diameter / 2) for pin in pins if pin.slot_in != link.name]
    slots = [
        Patch(np.array(chord), pin.diameter / 2)
        for slide in planar_slides(mechanism)
        for pin in pins
        if pin.slot_in == link.name and pin.point == f"{slide.joint.name}.1"
        for chord in pairwise(_own(link, slide.slot))
    ]
    return bores + slots


def plate_section(
    mechanism: Mechanism, link: Link, fit: float = 0.0, bore_sides: int = BORE_SIDES
) -> Section:
    """The plate from above, its bores and slots wider by `fit`."""
    outer = merged(rounded(*patch, RIM_SIDES) for patch in plate_patches(mechanism, link))
    holes = plate_holes(mechanism, link)
    return outer - merged(rounded(hole.corners, hole.radius + fit / 2, bore_sides) for hole in holes)


def plate_solid(mechanism: Mechanism, link: Link) -> Solid:
    """Centred on z = 0."""
    thickness = link_sizes(mechanism, link).thickness
    return plate_section(mechanism, link).extrude(thickness).translate((0.0, 0.0, -thickness / 2))


def _own(link: Link, world_points: Array) -> Array:
    return np.array([to_own(link, point)[:2] for point in world_points])


def _sectors(edge: Array) -> list[Array]:
    """Convex parts of a cam, from its axis and then its edge."""
    ring = np.vstack([edge[1:], edge[1:2]])
    sides = np.diff(ring, axis=0) @ [1, 1j]
    bends = np.angle(sides * np.roll(sides, 1).conj())
    hollow = np.flatnonzero(bends * np.sign(bends.sum()) < -1e-9)
    if not len(hollow):
        return [edge[1:]]
    cuts = np.union1d(hollow, np.linspace(0, len(sides), 7, dtype=int))
    return [np.vstack([edge[:1], ring[start : end + 1]]) for start, end in pairwise(cuts)]


def _in_jaws(mechanism: Mechanism, link: Link, point: Array) -> bool:
    """Whether a point is a gripper's centre, where the plate leaves room for the part that is held.

    Nothing is fixed there, and a line of the outline with two free ends goes more than half way round it.
    """
    fixed = [joint.point for joint in mechanism.joints.values() if link.name in joint.links]
    fixed += [end for spring in mechanism.springs.values() for end in spring.between if end in link.points]

    def among(at: Array, places: Iterable[Array]) -> bool:
        return any(np.linalg.norm(at[:2] - place[:2]) <= SAME_PLACE * mechanism.size for place in places)

    if not link.outline or among(point, (to_own(link, mechanism.points[name]) for name in fixed)):
        return False
    for line in link.outline:
        taken = [*link.points.values(), *(at for other in link.outline if other is not line for at in other)]
        if not among(line[0], [line[-1], *taken]) and not among(line[-1], taken):
            bearings = np.unwrap(np.angle((line[:, :2] - point) @ [1, 1j]))
            if abs(bearings[-1] - bearings[0]) > np.pi:
                return True
    return False


def _block(pins: Array, radius: float) -> Patch:
    """A rectangle with eased corners, as wide as a rim, round a slide's two pins."""
    along = unit(pins[1] - pins[0]) * 0.8 * radius
    across = np.array([-along[1], along[0]])
    ends = (pins[0] - along, pins[1] + along)
    return Patch(np.array([end + side * across for end in ends for side in (-1, 1)]), 0.2 * radius)


def _shortest_arm(line: Array, bars: list[Array]) -> Array:
    """The shortest segment (2, 2) from a point or a segment to one of `bars`."""
    ends = np.array([line[0], line[-1]])
    arms = [(at, _nearest(at, bar)) for bar in bars for at in ends]
    arms += [(at, _nearest(at, ends)) for bar in bars for at in bar]
    return np.array(min(arms, key=lambda arm: float(np.linalg.norm(arm[1] - arm[0]))))


def _nearest(point: Array, segment: Array) -> Array:
    along = segment[1] - segment[0]
    share = np.clip((point - segment[0]) @ along / (along @ along or 1.0), 0.0, 1.0)
    nearest: Array = segment[0] + share * along
    return nearest


def _filling(line: Array, size: float) -> list[Array]:
    """Triangles that fill a centre line which ends where it began."""
    if len(line) < 4 or np.linalg.norm(line[0] - line[-1]) > SAME_PLACE * size:
        return []
    import shapely

    area = shapely.make_valid(shapely.Polygon(line), method="structure", keep_collapsed=False)
    return [np.array(part.exterior.coords)[:3] for part in shapely.constrained_delaunay_triangles(area).geoms]
