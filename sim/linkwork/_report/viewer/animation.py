"""The scene that the page's viewer plays: solids, their poses, labels and paths."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from linkwork._geometry.obstacles import obstacle_shape, slab
from linkwork._geometry.primitives import primitive_surface
from linkwork._geometry.solids import has_a_base
from linkwork._model.arrays import Array, IntArray, inverse, move_point, perpendicular, unit
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.results import ContactForce
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import GREY, Animation, colour
from linkwork._report.viewer.elements import element_parts
from linkwork._report.viewer.packing import dual_quaternions, frame_rows, packed, packed_mesh
from linkwork._report.viewer.parts import Part, Triangles, pins

_GROUND_COLOUR = "#b4bcc6"
PATH_COLOURS = ("#b3261e", "#14532d", "#4c1d95", "#0c4a6e", "#7c2d12", "#374151")


@dataclass(frozen=True)
class Moment:
    """A button that jumps to `time` [s] and highlights the named parts."""

    label: str
    time: float
    highlight: Sequence[str] = ()


def animation(
    mechanism: Mechanism,
    trajectory: Trajectory | None,
    solids: Mapping[str, Triangles],
    *,
    traced: Sequence[str] | None = None,
    time: float | None = None,
    highlight: Sequence[str] = (),
    moments: Sequence[Moment] = (),
    extra: Sequence[Part] = (),
    with_pins: bool = True,
    cloud: Array | None = None,
    contacts: Iterable[ContactForce] = (),
) -> Animation:
    """`solids` are by link, each in its link's own frame. With no trajectory, the assembled pose is shown.

    With `time` the viewer opens paused there. `highlight` names links, obstacles or `extra` parts; the
    rest are then faint. `traced` names the points whose paths are drawn. `cloud` (n, 4) is dots in the
    world: x, y, z and a value from 0 to 1 that colours them, or −1 for red. `contacts` are drawn as arrows.
    """
    if trajectory is None or not len(trajectory.t):
        trajectory = _standing()
    poses = {name: _link_poses(mechanism, trajectory, name) for name in mechanism.links}
    rows = frame_rows(trajectory.t, list(poses.values()), time)
    times = trajectory.t[rows]
    links = {name: index for index, name in enumerate(poses)}
    points = {name: index for index, name in enumerate(mechanism.points)}
    parts = scene_parts(mechanism, trajectory, solids, extra)
    parts += pins(mechanism, solids) if with_pins else []
    scene = {
        "times": packed(times, "<f8"),
        "frames": [packed(dual_quaternions(pose[rows])) for pose in poses.values()],
        "parts": [_part(part, links[part.link]) for part in parts if len(part.mesh.faces)],
        "points": [_point(mechanism, name, links) for name in points],
        "paths": _paths(
            trajectory, rows, interesting_points(mechanism) if traced is None else traced, points
        ),
        "arrows": _arrows(mechanism, list(contacts), rows),
        "cloud": packed([] if cloud is None else cloud),
        "springs": [
            [points[end] for end in span]
            for spring in mechanism.springs.values()
            for span in pairwise(spring.between)
        ],
        "view": first_view(mechanism),
        "unit": {"name": mechanism.units.length, "metres": mechanism.units.metres},
        "speed": watchable_speed(times, [pose[rows] for pose in poses.values()]),
        "time": None if time is None else float(np.clip(time, times[0], times[-1])),
        "highlight": list(highlight),
        "moments": [asdict(moment) for moment in moments],
    }
    whole = rows[0] == 0 and rows[-1] == len(trajectory.t) - 1
    return Animation(scene, "" if whole else f"Shown from {times[0]:.4g} s to {times[-1]:.4g} s only.")


def scene_parts(
    mechanism: Mechanism,
    trajectory: Trajectory | None,
    solids: Mapping[str, Triangles],
    extra: Sequence[Part] = (),
) -> list[Part]:
    """Links, obstacles and machine elements, in their colours. `trajectory` sets the size of a floor."""
    obstacles = _obstacles(mechanism, trajectory or _standing())
    return [*_bodies(mechanism, solids), *obstacles, *extra, *element_parts(mechanism, solids)]


def traced_points(study: Study) -> list[str]:
    if study.show.points is not None:
        return list(study.show.points)
    return [study.target.point] if study.target else interesting_points(study.mechanism)


def interesting_points(mechanism: Mechanism, most: int = 4) -> list[str]:
    """The moving points that are not joints; failing those, the joints that do not just circle the base."""
    moving = [name for name in mechanism.points if mechanism.carriers[name] != GROUND]
    joints = mechanism.joints.values()
    at_joints = {joint.point for joint in joints if joint.freedoms and not joint.is_loose}
    pivoted = {link for joint in joints if GROUND in joint.links and not joint.slides for link in joint.links}
    circling = {point for link in pivoted for point in mechanism.links[link].points}
    free = [name for name in moving if name not in at_joints]
    return (free or [name for name in moving if name not in circling] or moving)[-most:]


def _standing() -> Trajectory:
    return Trajectory(np.zeros(1), {}, {}, {}, {}, {}, {}, {})


def _link_poses(mechanism: Mechanism, trajectory: Trajectory, link: str) -> Array:
    assembled = np.broadcast_to(mechanism.links[link].frame, (len(trajectory.t), 4, 4))
    poses = trajectory.pose.get(link, assembled)
    # A simulation that blew up may end in poses that are not numbers.
    return np.where(np.isfinite(poses).all(axis=(1, 2), keepdims=True), poses, assembled)


def _bodies(mechanism: Mechanism, solids: Mapping[str, Triangles]) -> list[Part]:
    colours = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
    shown = [name for name in solids if name != GROUND or has_a_base(mechanism)]
    return [Part(name, name, solids[name], colours.get(name, _GROUND_COLOUR)) for name in shown]


def _obstacles(mechanism: Mechanism, trajectory: Trajectory) -> Iterator[Part]:
    """Of a plane, only the part that the motion passes over."""
    places = np.vstack([*mechanism.points.values(), *(path[::10] for path in trajectory.position.values())])
    for name, obstacle in mechanism.obstacles.items():
        if obstacle.type == "plane":
            floor = slab(obstacle, np.nan_to_num(places), 0.25 * mechanism.size, 0.03 * mechanism.size)
            yield Part(name, GROUND, primitive_surface(floor), _GROUND_COLOUR)
        else:
            yield Part(name, GROUND, obstacle_shape(mechanism, obstacle).surface, GREY, 0.6)


def _arrows(mechanism: Mechanism, contacts: Sequence[ContactForce], rows: IntArray) -> list[str]:
    """Each one's tail and head at each frame. The usual force sets the scale, so an impact is cut short."""
    sizes = [np.linalg.norm(contact.force[rows], axis=1, keepdims=True) for contact in contacts]
    acting = np.concatenate([[], *(size[size > 0] for size in sizes)])
    usual = 2 * np.median(acting) if len(acting) else 1.0
    heads = [
        contact.place[rows] + 0.3 * mechanism.size * contact.force[rows] / np.maximum(size, usual)
        for contact, size in zip(contacts, sizes, strict=True)
    ]
    return [packed(np.hstack([each.place[rows], head])) for each, head in zip(contacts, heads, strict=True)]


def _part(part: Part, link: int) -> dict[str, Any]:
    shown = {"name": part.name, "colour": part.colour, "opacity": part.opacity, "listed": part.listed}
    return {**shown, "link": link, **packed_mesh(part.mesh)}


def _point(mechanism: Mechanism, name: str, links: Mapping[str, int]) -> dict[str, Any]:
    link = mechanism.links[mechanism.carriers[name]]
    at = move_point(inverse(link.frame), mechanism.points[name])
    return {"name": name, "link": links[link.name], "at": at.tolist()}


def _paths(
    trajectory: Trajectory, rows: IntArray, traced: Sequence[str], points: Mapping[str, int]
) -> list[dict[str, Any]]:
    def path(positions: Array, shade: str, point: int | None) -> dict[str, Any]:
        return {
            "points": packed(np.nan_to_num(positions[rows], posinf=0, neginf=0)),
            "colour": shade,
            "point": point,
        }

    known = [name for name in traced if name in trajectory.position]
    return [path(target, "#1d2530", None) for target in trajectory.point_target.values()] + [
        path(trajectory.position[name], PATH_COLOURS[index % len(PATH_COLOURS)], points[name])
        for index, name in enumerate(known)
    ]


def first_view(mechanism: Mechanism) -> dict[str, Any]:
    """Face-on if planar; else from above and aside the broadest face, with gravity pointing down."""
    if mechanism.planar:
        return {"up": [0, 1, 0], "front": [0, 0, 1], "azimuth": 0, "elevation": 0}
    up = -unit(mechanism.gravity) if mechanism.gravity.any() else np.array([0.0, 0.0, 1.0])
    level = np.array([perpendicular(up), np.cross(up, perpendicular(up))])
    plan = np.array(list(mechanism.points.values())) @ level.T
    plan -= plan.mean(axis=0)
    front = np.linalg.eigh(plan.T @ plan)[1][:, 0] @ level
    front *= np.sign(front @ [0.5, -1.0, 0.7]) or 1.0
    return {"up": up.tolist(), "front": front.tolist(), "azimuth": 0.36, "elevation": 0.38}


def watchable_speed(times: Array, poses: Sequence[Array]) -> float:
    """Real time, unless that would be over in a blink or spin a link faster than the eye follows."""
    duration = float(times[-1] - times[0])
    turned = max(np.linalg.norm(np.diff(pose[:, :3, :3], axis=0), axis=(1, 2)).sum() for pose in poses)
    seconds = max(2.0, float(turned) / np.sqrt(2) / 6.4)  # about one turn a second
    return min(1.0, duration / seconds) or 1.0
