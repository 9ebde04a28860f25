"""A spatial link's solid: its fittings, joined by the shortest rods."""

from itertools import pairwise

import numpy as np

from linkwork._geometry.cams import cam_edges
from linkwork._geometry.sizes import link_sizes, per_mechanism
from linkwork._geometry.spatial.fitting import ROD, Fitting
from linkwork._geometry.spatial.hubs import hub_fittings
from linkwork._geometry.spatial.knuckles import ball_and_socket, bosses, forks
from linkwork._geometry.spatial.sleeves import pin_and_track, sleeve_and_rod
from linkwork._geometry.spatial.wheels import cam_disc, coupling_fittings
from linkwork._geometry.surface import Solid, ball, cylinder, placed, union
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.mechanism import GROUND, Link, Mechanism


def spatial_solid(mechanism: Mechanism, link: Link, wheels: bool = True) -> Solid:
    """In the link's own frame."""
    material, hollows = spatial_pieces(mechanism, link, wheels)
    solid = union(material)
    for hollow in hollows:
        hollowed = solid - hollow
        # A bore that would cut a rod off, or be sealed at both ends, is left solid.
        whole = hollowed.genus() >= solid.genus() and len(hollowed.decompose()) <= len(solid.decompose())
        solid = hollowed if whole else solid
    return placed(solid, inverse(link.frame))


def spatial_pieces(mechanism: Mechanism, link: Link, wheels: bool = True) -> tuple[list[Solid], list[Solid]]:
    """What a link is made of and what is cut from it, in the world."""
    width = link_sizes(mechanism, link).width
    fittings = [*_joint_fittings(mechanism), *(_wheel_fittings(mechanism) if wheels else ())]
    fittings = [fitting for fitting in fittings if fitting.link == link.name]
    fittings += [cam_disc(link.name, edge, width) for edge in cam_edges(mechanism, link.name) if wheels]
    lines = [_through_hubs(link, line, fittings, width) for line in link.outline]
    groups = [fitting.anchors for fitting in fittings if fitting.anchors]
    tips = _bare_points(link, fittings, width)
    rods = [pair for line in lines for pair in pairwise(line)]
    ring = [] if lines else _ring([group[0] for group in groups if len(group) == 1], width)
    if ring:
        rods += pairwise([*ring, ring[0]])
        groups = [ring, *(group for group in groups if len(group) > 1)]
    rods += _shortest_rods([*groups, *lines, *([tip] for tip in tips)])
    rods = [(start, end) for start, end in rods if np.linalg.norm(end - start) > 0.02 * width]
    joints = [at for group in groups if len(group) > 1 for at in group]
    elbows = [*tips, *(at for line in lines for at in line)]
    elbows += [at for at in joints if any(at is end for rod in rods for end in rod)]
    material = [solid for fitting in fittings for solid in fitting.material]
    material += [cylinder(start, end, ROD * width, 12) for start, end in rods]
    material += [ball(at, 1.13 * ROD * width, 12) for at in elbows]
    hollows = [solid for fitting in fittings for solid in fitting.hollows]
    return material or [ball(link.frame[:3, 3], width / 2)], hollows


@per_mechanism
def _joint_fittings(mechanism: Mechanism) -> list[Fitting]:
    fittings = hub_fittings(mechanism)
    for joint in (joint for joint in mechanism.joints.values() if not joint.is_loose):
        if joint.is_slot:
            fittings += pin_and_track(mechanism, joint)
        elif joint.slide_axes:
            fittings += sleeve_and_rod(mechanism, joint)
        elif not joint.is_hinge:
            fittings += {0: bosses, 2: forks, 3: ball_and_socket}[joint.freedoms](mechanism, joint)
    return fittings


@per_mechanism
def _wheel_fittings(mechanism: Mechanism) -> list[Fitting]:
    return [
        item for coupling in mechanism.couplings.values() for item in coupling_fittings(mechanism, coupling)
    ]


def _through_hubs(link: Link, line: Array, fittings: list[Fitting], width: float) -> list[Array]:
    """A centre line in the world, moved aside with each hub that it meets, so as to pass the neighbours."""
    points = np.array([move_point(link.frame, point) for point in line])
    shifts = {
        index: fitting.anchors[0] - point
        for index, point in enumerate(points)
        for fitting in fittings
        if len(fitting.anchors) == 1 and fitting.keeps is not None
        if np.linalg.norm(fitting.keeps - point) < 0.1 * width
    } or {0: np.zeros(3)}
    along = np.cumsum([0.0, *np.linalg.norm(np.diff(points, axis=0), axis=1)])
    columns = [np.interp(along, along[list(shifts)], column) for column in np.array([*shifts.values()]).T]
    return list(points + np.column_stack(columns))


def _bare_points(link: Link, fittings: list[Fitting], width: float) -> list[Array]:
    """The link's points that no fitting stands for. The ground's are only marks, such as a remote centre."""
    covered = [fitting.keeps for fitting in fittings if fitting.keeps is not None]
    bare: list[Array] = []
    for point in link.points.values() if link.name != GROUND else ():
        at = move_point(link.frame, point)
        if all(np.linalg.norm(at - other) > 0.3 * width for other in (*covered, *bare)):
            bare.append(at)
    return bare


def _ring(anchors: list[Array], width: float) -> list[Array]:
    """Three or more anchors that lie round a flat area, in order: a platform is a frame, not a tree."""
    if len(anchors) < 3:
        return []
    offsets = np.array(anchors) - np.mean(anchors, axis=0)
    _, spreads, axes = np.linalg.svd(offsets)
    flat = offsets @ axes.T
    _, breadth, depth = np.ptp(flat, axis=0)
    if breadth < 3 * width or depth > 0.25 * breadth:
        return []
    places = flat[:, 0] + 1j * flat[:, 1]
    if spreads[0] - spreads[1] < 1e-6 * spreads[0]:
        # A regular polygon has no axes of its own, and rounding must not choose where its ring begins.
        places = places / places[np.argmax(np.abs(places) > 0.5 * np.abs(places).max())]
        places = places.conj() if places.imag[np.argmax(np.abs(places.imag) > 0.1)] > 0 else places
        places = places * np.exp(-0.01j)  # so that no corner is at ±π
    at_the_centre = np.abs(places) < 1e-6 * np.abs(places).max()  # where an angle is only rounding
    return [anchors[index] for index in np.argsort(np.where(at_the_centre, np.inf, np.angle(places)))]


def _shortest_rods(groups: list[list[Array]]) -> list[tuple[Array, Array]]:
    """Prim's tree over groups of points that are already joined within themselves."""
    joined, waiting, rods = list(groups[0]) if groups else [], groups[1:], []
    while waiting:
        options = [
            (index, start, end) for index, group in enumerate(waiting) for end in group for start in joined
        ]
        index, start, end = min(
            options, key=lambda option: round(float(np.linalg.norm(option[2] - option[1])), 9)
        )
        rods.append((start, end))
        joined += waiting.pop(index)
    return rods
