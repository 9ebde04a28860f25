"""The picture: solids, springs, labels, paths, marks, and the ball that is dragged."""

from collections import deque
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import viser
from viser.transforms import SO3

from linkwork._geometry.sizes import default_sizes
from linkwork._model.arrays import Array, perpendicular, unit
from linkwork._model.mechanism import GROUND
from linkwork._model.trajectory import Trajectory
from linkwork._report.blocks import RED
from linkwork._report.viewer.animation import PATH_COLOURS, first_view
from linkwork._report.viewer.parts import Part
from linkwork._view.subject import Pose, Subject

AMBER = "#f0a202"
_BALL, _INK = "#1d2530", "#4a5360"
_FIELD_OF_VIEW = 0.3  # narrow, so that a planar mechanism looks like its drawing [rad]
_MOST_TRAIL, _MOST_MARKS, _MOST_PATH = 2000, 500, 4000  # points
_MARK = 0.012  # across, in sizes of the picture
_COILS = np.array([0, 0, *[1, -1] * 6, 0, 0])


class Scene:
    """Nodes are numbered, since a name from a file could be read as a path in viser's tree.

    All is drawn about the mechanism's centre and in its own size, which is what viser's camera suits.
    """

    def __init__(self, server: viser.ViserServer, dragged: Callable[[Array], None]) -> None:
        self._server, self._scene, self._dragged = server, server.scene, dragged
        self._nodes: dict[str, Any] = {}
        self._wanted: set[str] = set()  # the nodes that the latest model has
        self._scale, self._centre, self._planar = 0.0, np.zeros(3), False
        self._trail: deque[Array] = deque(maxlen=_MOST_TRAIL)
        self._trail_end: Array | None = None
        self._marks: dict[tuple[Any, ...], Array] = {}  # by colour and cell of a grid, so that none pile up
        self._scene.configure_default_lights(cast_shadow=False)
        self._scene.configure_environment_map(None)
        self._scene.add_light_ambient("/light", intensity=1.7)
        self._labels = self._scene.add_frame("/labels", show_axes=False)
        self._ball = self._scene.add_icosphere("/ball", 0.01, _rgb(_BALL), opacity=0.75, visible=False)
        self._ball.on_drag(self._drag)
        self._paths = self._scene.add_frame("/paths", show_axes=False)

    def build(self, subject: Subject, motion: Trajectory | None, refit: bool = False) -> None:
        """In place of whatever was shown. The camera stays, unless this is a very different thing."""
        parts = subject.parts(motion)
        self._subject, mechanism = subject, subject.mechanism
        self._wanted, self._width = set(), default_sizes(mechanism).width
        outline = _outline(subject, parts, motion)
        self._top = float(outline[:, 2].max())
        extent = float(np.linalg.norm(np.ptp(outline, axis=0)))
        far_off = np.linalg.norm(self._drawn(outline.mean(axis=0))) > 1
        if refit or far_off or not 0.5 < extent * self._scale < 2 or mechanism.planar != self._planar:
            self._planar, self._scale = mechanism.planar, 1 / extent
            self._centre = (outline.min(axis=0) + outline.max(axis=0)) / 2
            self._aim(self._drawn(outline))
        self._frames = {
            name: self._node(self._scene.add_frame, f"/link{index}", show_axes=False)
            for index, name in enumerate(mechanism.links)
        }
        self._solids = [(part, self._solid(index, part)) for index, part in enumerate(parts)]
        self._names = {
            name: self._node(self._scene.add_label, f"/labels/{index}", text=name, anchor="bottom-left")
            for index, name in enumerate(mechanism.points)
        }
        # In space, the ball has to stand out of the solid that its point is in.
        self._ball.radius = max((0.3 if self._planar else 0.75) * self._width * self._scale, 0.014)
        if motion is not None:
            self._draw_paths(motion)
        for name in sorted(self._nodes.keys() - self._wanted, reverse=True):  # children first
            self._nodes.pop(name).remove()
        self.clear_trail()

    def place(self, pose: Pose, point: str | None, colliding: Collection[str], singular: bool) -> None:
        for name, frame in self._frames.items():
            frame.position = self._drawn(pose.links[name][:3, 3])
            frame.wxyz = SO3.from_matrix(pose.links[name][:3, :3]).wxyz
        for part, solid in self._solids:
            solid.color = _rgb(RED if part.name in colliding else part.colour)
        places = {name: self._on_top(self._subject.position(pose, name)) for name in self._names}
        for name, label in self._names.items():
            label.position = places[name]
        springs = self._subject.mechanism.springs.values()
        coils = [self._coil(places[a], places[b]) for each in springs for a, b in pairwise(each.between)]
        self._lines("/springs", coils, _INK, 2.0)
        self._ball.visible = point is not None
        if point is not None:
            self._ball.position, self._ball.color = places[point], _rgb(AMBER if singular else _BALL)

    def extend_trail(self, positions: Array | None) -> None:
        """With None, the next piece of it will not join the last."""
        if positions is None:
            self._trail_end = None
        elif len(line := np.array([*([] if self._trail_end is None else [self._trail_end]), *positions])):
            self._trail_end = line[-1]
            self._trail.extend(np.array(pair) for pair in pairwise(self._on_top(line)))
            self._lines("/paths/trail", self._trail, _BALL, 1.5)

    def mark(self, positions: Iterable[Array], colour: str) -> None:
        """Leave dots where the point was when something happened."""
        before = dict(self._marks)
        for place in map(self._on_top, positions):
            self._marks.setdefault((colour, *np.round(place / _MARK)), place)
        if len(self._marks) > len(before):
            self._marks = dict(list(self._marks.items())[-_MOST_MARKS:])
            places, colours = np.array([*self._marks.values()]), [_rgb(key[0]) for key in self._marks]
            style = {
                "point_size": _MARK,
                "point_shape": "circle",
                "point_shading": "flat",
                "precision": "float32",
            }
            self._node(
                self._scene.add_point_cloud,
                "/paths/marks",
                points=places,
                colors=np.array(colours, np.uint8),
                **style,
            )

    def clear_trail(self) -> None:
        self._trail.clear()
        self._marks.clear()
        self._trail_end = None
        for name in {"/paths/trail", "/paths/marks"} & self._nodes.keys():
            self._nodes.pop(name).remove()

    def show_labels(self, shown: bool) -> None:
        self._labels.visible = shown

    def show_paths(self, shown: bool) -> None:
        self._paths.visible = shown

    def _node(self, add: Callable[..., Any], name: str, **properties: Any) -> Any:
        """One that exists is changed, which takes the browser far less time than making it again."""
        if name in self._nodes:
            for key, value in properties.items():
                setattr(self._nodes[name], key, value)
        else:
            self._nodes[name] = add(name, **properties)
        self._wanted.add(name)
        return self._nodes[name]

    def _drawn(self, positions: Array) -> Array:
        return (positions - self._centre) * self._scale

    def _on_top(self, positions: Array) -> Array:
        """A planar mechanism's points are shown over its highest plate."""
        if self._planar:
            positions = positions * [1, 1, 0] + [0, 0, self._top + self._width / 20]
        return self._drawn(positions)

    def _solid(self, index: int, part: Part) -> Any:
        return self._node(
            self._scene.add_mesh_simple,
            f"{self._frames[part.link].name}/part{index}",
            vertices=np.asarray(part.mesh.vertices * self._scale, np.float32),
            faces=np.asarray(part.mesh.faces, np.uint32),
            color=_rgb(part.colour),
            opacity=None if part.opacity == 1 else part.opacity,
            flat_shading=True,
            side="double",  # a user's mesh need not be closed
        )

    async def _drag(self, event: viser.SceneNodeDragEvent[Any]) -> None:
        eye, seen = event.client.camera.position, np.array(event.end_position)
        if self._planar and abs((ray := unit(seen - eye))[2]) > 0.05:
            seen = eye + ray * (self._ball.position[2] - eye[2]) / ray[2]
        self._dragged((seen / self._scale + self._centre) * [1, 1, not self._planar])

    def _draw_paths(self, motion: Trajectory) -> None:
        paths = [(rows, _INK, 1.0) for rows in motion.point_target.values()] + [
            (motion.position[name], PATH_COLOURS[1:][index % (len(PATH_COLOURS) - 1)], 2.5)  # red is for hits
            for index, name in enumerate(self._subject.traced)
        ]
        for index, (rows, colour, thickness) in enumerate(paths):
            line = self._on_top(rows[:: 1 + len(rows) // _MOST_PATH])
            self._lines(f"/paths/{index}", [line] if len(line) > 1 else [], colour, thickness)

    def _lines(self, name: str, lines: Sequence[Array], colour: str, pixels: float) -> None:
        if not lines:
            return
        segments = np.stack(
            [np.vstack([x[:-1] for x in lines]), np.vstack([x[1:] for x in lines])], 1, dtype="f4"
        )
        style = {"thickness": pixels, "thickness_units": "screen"}
        self._node(
            self._scene.add_line_segments,
            name,
            points=segments,
            colors=np.array(_rgb(colour), np.uint8),
            **style,
        )

    def _coil(self, start: Array, end: Array) -> Array:
        if np.linalg.norm(end - start) < 1e-9:
            return np.array([start, end])
        aside = np.cross([0.0, 0.0, 1.0], unit(end - start)) if self._planar else perpendicular(end - start)
        swings = np.outer(_COILS, 0.3 * self._width * self._scale * unit(aside))
        return np.asarray(np.linspace(start, end, len(_COILS)) + swings)

    def _aim(self, outline: Array) -> None:
        view = first_view(self._subject.mechanism)
        up, front = np.array(view["up"], float), np.array(view["front"], float)
        level = front * np.cos(view["azimuth"]) + np.cross(up, front) * np.sin(view["azimuth"])
        eye, right = level * np.cos(view["elevation"]) + up * np.sin(view["elevation"]), np.cross(up, level)
        reach = np.maximum(np.abs(outline @ np.cross(eye, right)), np.abs(outline @ right))
        distance = float((1.3 * reach / np.tan(_FIELD_OF_VIEW / 2) + outline @ eye).max())
        self._scene.set_up_direction(up)
        first = self._server.initial_camera
        first.fov, first.up, first.near = _FIELD_OF_VIEW, up, 0.2
        first.position, first.look_at = distance * eye, np.zeros(3)
        for client in self._server.get_clients().values():
            camera = client.camera
            camera.position, camera.look_at, camera.up_direction = distance * eye, np.zeros(3), up


def _outline(subject: Subject, parts: Sequence[Part], motion: Trajectory | None) -> Array:
    """Points (n, 3) on all that the solids sweep through."""
    rows = range(0, len(motion.t), 1 + len(motion.t) // 24) if motion else ()
    poses = [subject.assembled, *(Pose.at(motion, row) for row in rows if motion)]
    found = [subject.position(poses[0], name)[None] for name in subject.mechanism.points]
    for part in parts:
        vertices = np.asarray(part.mesh.vertices)
        some = np.vstack([vertices[:: 1 + len(vertices) // 40], vertices[vertices.argmax(axis=0)]])
        for pose in poses[:1] if part.link == GROUND else poses:
            found.append(some @ pose.links[part.link][:3, :3].T + pose.links[part.link][:3, 3])
    return np.vstack(found)


def _rgb(colour: str) -> tuple[int, int, int]:
    red, green, blue = bytes.fromhex(colour[1:])
    return red, green, blue
