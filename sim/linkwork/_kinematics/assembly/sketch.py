"""From a rough drawing to a mechanism whose loops are closed."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from linkwork._kinematics.assembly.lines import anchors_on_its_line, askew_notes, with_axes_on_their_lines
from linkwork._kinematics.assembly.mates import CLOSED, Mate, Pull, join, kept_by, misfit, moves
from linkwork._kinematics.tree import span
from linkwork._model.arrays import (
    Array,
    inverse,
    move_point,
    rigid,
    rotation_by,
    turn_between,
    unit,
)
from linkwork._model.errors import AssemblyError
from linkwork._model.mechanism import GROUND, Joint, Link, Mechanism

_FAR = 0.05  # of the size: a move that the user should hear of
_PRICE_OF_HOLDING = 3.0  # how many times the least move it may cost to keep the drives as drawn


def assemble(drawing: Mechanism, hasty: bool = False) -> Mechanism:
    """Close the loops by the smallest move from the drawing, keeping the drives as drawn if that is near.

    `hasty` is for searches: it always keeps the drives as drawn, and takes the first closed pose it meets.
    """
    span(drawing)
    order = {
        name: index for index, name in enumerate([GROUND, *(link.name for link in drawing.moving_links)])
    }
    fitted = np.array([np.eye(4), *(_fit(link, drawing) for link in drawing.moving_links)])
    drawing = with_axes_on_their_lines(drawing, {name: fitted[index] for name, index in order.items()})
    mates = {name: _mate(joint, drawing, order, fitted) for name, joint in drawing.joints.items()}
    pulls = [
        Pull(order[link.name], own, drawing.points[name])
        for link in drawing.moving_links
        for name, own in link.points.items()
    ]
    locked = [
        _mate(joint, drawing, order, fitted, welded=True)
        if name in drawing.drives and joint.freedoms == 1
        else mates[name]
        for name, joint in drawing.joints.items()
    ]
    poses = join(fitted, locked if hasty else list(mates.values()), pulls, drawing.size, hasty)
    if not misfit(poses, list(mates.values()), drawing.size).max(initial=0.0) <= CLOSED:
        raise _open_loop_error(drawing, poses, mates)
    if drawing.drives and poses is not fitted and not hasty:
        held = join(poses, locked, pulls, drawing.size)
        near = np.linalg.norm(moves(held, pulls)) <= _PRICE_OF_HOLDING * np.linalg.norm(moves(poses, pulls))
        if near and misfit(held, locked, drawing.size).max() <= 1e-13:
            poses = held
    shifts = {name: poses[k] @ inverse(fitted[k]) for name, k in order.items()}
    assembled = _placed(drawing, {name: poses[index] for name, index in order.items()}, shifts, mates)
    _require_cams_as_drawn(drawing, assembled, shifts)
    notes = _far_move_notes(drawing, assembled) + (() if hasty else askew_notes(assembled))
    return replace(assembled, notes=drawing.notes + notes)


def _fit(link: Link, drawing: Mechanism) -> Array:
    """The pose that lays a link's own points best over the drawn ones."""
    if all(np.array_equal(own, drawing.points[name]) for name, own in link.points.items()):
        return np.eye(4)
    own = np.array(list(link.points.values()))
    drawn = np.array([drawing.points[name] for name in link.points])
    if np.abs(own @ link.frame[:3, :3].T + link.frame[:3, 3] - drawn).max() < 1e-12 * drawing.size:
        return link.frame
    covariance = (drawn - drawn.mean(axis=0)).T @ (own - own.mean(axis=0))
    left, spread, right = np.linalg.svd(covariance)
    if drawing.planar:  # a plate may not be flipped over
        angle = np.arctan2(covariance[1, 0] - covariance[0, 1], covariance[0, 0] + covariance[1, 1])
        rotation = rotation_by(np.array([0.0, 0.0, angle]))
    elif spread[0] == 0.0:
        rotation = np.eye(3)
    elif spread[1] < 1e-12 * spread[0]:
        rotation = turn_between(right[0], left[:, 0])
    else:
        rotation = left @ np.diag([1.0, 1.0, np.linalg.det(left @ right)]) @ right
    return rigid(rotation, drawn.mean(axis=0) - rotation @ own.mean(axis=0))


def _mate(
    joint: Joint, drawing: Mechanism, order: Mapping[str, int], fitted: Array, welded: bool = False
) -> Mate:
    first, second = (inverse(fitted[order[name]]) for name in joint.links)
    anchors = [
        drawing.links[name].points.get(joint.point, move_point(to_own, drawing.points[joint.point]))
        for name, to_own in zip(joint.links, (first, second), strict=True)
    ]
    if joint.line:
        anchors = anchors_on_its_line(joint, drawing, anchors)
    held, pairs = kept_by([], []) if welded else kept_by(joint.slide_axes, joint.turn_axes)
    own_pairs = np.stack([pairs[:, 0] @ first[:3, :3].T, pairs[:, 1] @ second[:3, :3].T], axis=1)
    links, cosines = (order[joint.links[0]], order[joint.links[1]]), np.vecdot(pairs[:, 0], pairs[:, 1])
    track = None if joint.path is None else _track(joint.carried([first, first]), anchors[0])
    return Mate(links, (anchors[0], anchors[1]), held @ first[:3, :3].T, own_pairs, cosines, track)


def _track(slot: Joint, origin: Array) -> Callable[[Array], tuple[Array, Array]]:
    (along, across), law = slot.slide_axes, slot.path_law(origin)

    def tangent(place: Array) -> tuple[Array, Array]:
        x = (place - origin) @ along
        y, slope, _ = law.values(np.array([x]))[0]
        return origin + x * along + y * across, np.array([unit(across - slope * along), slot.axes[1]])

    return tangent


def _placed(
    drawing: Mechanism, poses: Mapping[str, Array], shifts: Mapping[str, Array], mates: Mapping[str, Mate]
) -> Mechanism:
    """`shifts` are each link's move from the drawing."""
    own_points = {
        (name, point): own for name, link in drawing.links.items() for point, own in link.points.items()
    }
    for name, joint in drawing.joints.items():
        for link, anchor in zip(joint.links, mates[name].anchors, strict=True):
            own_points.setdefault((link, joint.point), anchor)
    points = {
        point: move_point(poses[link], own_points.get((link, point), drawing.points[point]))
        for point, link in drawing.carriers.items()
    }
    joints = {}
    for name, joint in drawing.joints.items():
        joints[name] = joint.carried([shifts[link] for link in joint.links])
        places = [move_point(poses[link], own_points[link, joint.point]) for link in joint.links]
        if min(np.linalg.norm(place - points[joint.point]) for place in places) > 10 * CLOSED * drawing.size:
            # The joint was drawn at a point of some third link, which has moved away from it.
            points[f"{name}.at"] = places[1]
            joints[name] = replace(joints[name], point=f"{name}.at")
    links = {name: replace(link, frame=poses[name]) for name, link in drawing.links.items()}
    return replace(drawing, points=points, links=links, joints=joints)


def _require_cams_as_drawn(drawing: Mechanism, assembled: Mechanism, shifts: Mapping[str, Array]) -> None:
    for name, coupling in drawing.couplings.items():
        if not (coupling.cam and coupling.cam.from_profile):
            continue
        pin, guide = (drawing.coordinates[joint] for joint in coupling.joints)
        (cam,) = set(pin.links) - set(guide.links)
        for point in (coupling.cam.point, pin.point, guide.point):
            moved = np.linalg.norm(assembled.points[point] - move_point(shifts[cam], drawing.points[point]))
            if moved > 1e-5 * drawing.size:
                raise AssemblyError(
                    f"the links' sizes move {point} by {drawing.units.show_length(float(moved), 3)} against "
                    f"the profile of cam {name}",
                    "Draw the cam and its follower where their sizes put them.",
                    coupling.location,
                )


def _far_move_notes(drawing: Mechanism, assembled: Mechanism) -> tuple[str, ...]:
    distance = {
        name: float(np.linalg.norm(assembled.points[name] - at)) for name, at in drawing.points.items()
    }
    far = sorted(
        (name for name in distance if distance[name] > _FAR * drawing.size), key=lambda n: -distance[n]
    )
    if not far:
        return ()
    moved = ", ".join(f"{name} by {drawing.units.show_length(distance[name], 3)}" for name in far[:4])
    return (
        f"To close the loops, points had to move far from the drawing: {moved}. Check the links' sizes, "
        f"and that this is the assembly mode that you meant.{_mirror_hint(drawing)}",
    )


def _mirror_hint(drawing: Mechanism) -> str:
    for link in drawing.moving_links if drawing.planar else ():
        if len(link.points) >= 3:
            own = np.array(list(link.points.values()))[:, :2]
            drawn = np.array([drawing.points[name] for name in link.points])[:, :2]
            if (
                np.linalg.det((drawn - drawn.mean(axis=0)).T @ (own - own.mean(axis=0)))
                < -1e-9 * drawing.size**4
            ):
                return (
                    f" Link '{link.name}' is the mirror image of its drawing; try negating its own y values."
                )
    return ""


def _open_loop_error(drawing: Mechanism, poses: Array, mates: Mapping[str, Mate]) -> AssemblyError:
    tree = span(drawing)
    errors = dict(zip(mates, misfit(poses, list(mates.values()), drawing.size), strict=True))

    def strain(cut: Joint) -> list[float]:
        links = tree.loop(cut)
        inside = [
            branch.joint for branch in tree.branches if branch.parent in links and branch.child in links
        ]
        return [errors[joint.name] for joint in (cut, *inside)]

    # The misfit is spread over all joints of a loop that cannot close, and spares some joint of any other.
    worst = max(tree.cuts, key=lambda cut: min(strain(cut)))
    links = tree.loop(worst)
    gap = drawing.units.show_length(sum(strain(worst)) * drawing.size, 3)
    return AssemblyError(
        f"the loop {' – '.join(links)} cannot close: it stays open by about {gap}",
        "Check these links' sizes and their joints' axes, and that the drawing is near a pose that they can "
        f"take and not flat along one line.{_mirror_hint(drawing)}",
        next((drawing.links[name].location for name in links if name != GROUND), None),
    )
