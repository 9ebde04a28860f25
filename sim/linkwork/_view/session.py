"""One open view: what was asked on the page or changed on disk, and the picture that follows from it.

viser's threads only leave requests here. All the work is done by the thread that calls `step`.
"""

import traceback
from collections.abc import Callable
from functools import partial
from typing import Any

import viser

from linkwork._model.arrays import Array
from linkwork._model.errors import InputError, LinkworkError
from linkwork._report.blocks import RED
from linkwork._view.panel import Line, Panel, Slider
from linkwork._view.player import Player
from linkwork._view.posing import Poser
from linkwork._view.requests import Control, Requests
from linkwork._view.scene import AMBER, Scene
from linkwork._view.sliders import drive_sliders, parameter_sliders
from linkwork._view.source import LiveSource
from linkwork._view.status import collision_lines, place_line, singularity_line
from linkwork._view.subject import Pose, Subject

_TICK = 0.025  # between looks at the files, and between frames [s]
_KEPT = "The picture is of the last good model."


class Session:
    def __init__(self, server: viser.ViserServer, source: LiveSource, subject: Subject) -> None:
        self._server, self._source = server, source
        self._requests = Requests()
        self._panel = Panel(server.gui, self._requests.ask)
        self._scene = Scene(server, partial(self._requests.ask, "drag", ""))
        self._player = Player(subject)
        self._point: str | None = None
        self._by_hand = False  # whether the pose is the hand's, and not the player's or the drawing's
        self._asked: dict[Control, Any] = {}  # in this step
        self._collides = True  # whether collisions are looked for
        self._stale = False  # whether the model must be made again
        self._mistake = ""  # why the picture is not of the files as they are
        self._remark: Line | None = None  # on the last request
        self._drawn: Pose | None = None  # the pose that the picture has
        self._adopt(subject)
        self._refresh()

    def step(self) -> None:
        """Wait one tick at most, and do what is due."""
        self._asked, self._stale = self._requests.take(_TICK), self._source.is_stale()
        if self._asked or self._stale:
            self._remark = None
        for (kind, name), value in self._asked.items():
            self._guarded(self._answer, kind, name, value)
        if self._stale:
            self._reload()
        if self._asked or self._stale or self._player.playing or self._player.simulating:
            self._guarded(self._play)
            self._guarded(self._refresh)

    def close(self) -> None:
        self._player.close()

    def _guarded(self, action: Callable[..., None], *arguments: Any) -> None:
        try:
            action(*arguments)
        except Exception as error:  # the page has to outlive it: there may be changes that are not written
            self._player.pause()
            self._remark = Line(_explained(error), "bad")
            self._panel.say([self._remark])

    def _answer(self, kind: str, name: str, value: Any) -> None:
        match kind:
            case "drive":
                self._move(name, value)
            case "drag":
                self._drag(value)
            case "time" if self._player.motion:
                self._player.pause()
                self._player.t = value
                self._follow_player()
            case "play":
                self._player.toggle()
            case "point" if value in self._subject.moving_points:
                self._point, self._drawn = value, None
                self._scene.clear_trail()
            case "parameter":
                self._source.change(name, value)
                self._stale = True
            case "reset":
                self._source.changes.clear()
                self._stale = True
            case "write":
                self._write()
            case "labels":
                self._scene.show_labels(value)
            case "paths":
                self._scene.show_paths(value)
            case "collisions":
                self._collides, self._drawn = value, None
            case "clear":
                self._scene.clear_trail()

    def _move(self, name: str, value: float) -> None:
        if self._poser is None or name not in self._poser.coordinates:
            return
        mechanism = self._subject.mechanism
        slides = mechanism.coordinates[name].slides
        end = self._poser.move(name, value * mechanism.units.of_coordinate(slides)[0])
        self._take_from_hand(self._poser)
        if end is not None:
            shown = mechanism.units.show_coordinate(round(end, 9), slides, 4)
            self._remark = Line(f"{name} goes no further than {shown} from here.", "wary")

    def _drag(self, position: Array) -> None:
        if self._poser and self._point:
            self._poser.drag(self._point, position)
            self._take_from_hand(self._poser)

    def _take_from_hand(self, poser: Poser) -> None:
        self._player.pause()
        self._pose, self._by_hand, self._posed = poser.pose, True, True

    def _play(self) -> None:
        if self._player.collect() and self._player.motion:
            with self._server.atomic():
                self._scene.build(self._subject, self._player.motion, refit=True)
        if self._player.playing:
            self._player.advance()
            self._follow_player()

    def _follow_player(self) -> None:
        self._pose, self._by_hand = self._player.pose, False
        self._posed = self._poser is not None and self._poser.follow(self._pose)

    def _write(self) -> None:
        if self._stale:  # what would be written has not been seen yet
            self._remark = Line(
                "Nothing was written, as the model has just changed. Look, and try again.", "wary"
            )
        elif not self._mistake and (paths := self._source.write()):
            self._remark, self._stale = Line(f"Wrote {' and '.join(path.name for path in paths)}."), True

    def _reload(self) -> None:
        try:
            self._adopt(self._source.load())
            self._mistake = ""
        except Exception as error:
            self._mistake = _explained(error)

    def _adopt(self, subject: Subject) -> None:
        """Show a new model, as nearly as it allows in the pose or at the time of the old one."""
        notes = [
            *subject.notes,
            *(f"`{name}` is as --set gave it, whatever the file says." for name in self._source.given),
        ]
        try:
            poser = Poser(subject.mechanism)
        except InputError as error:
            poser = None
            notes.insert(0, f"It cannot be moved by hand: {error}")
        player, before = Player(subject), self._player
        with self._server.atomic():
            self._scene.build(subject, player.motion)
            before.close()
            wanted = self._pose.q if self._by_hand else None
            self._subject, self._poser, self._player = subject, poser, player
            self._pose, self._posed, self._by_hand = subject.assembled, poser is not None, False
            if poser and wanted and poser.go_to(wanted):
                self._take_from_hand(poser)
            elif player.motion:
                player.t = min(before.t, float(player.motion.t[-1]))
                self._follow_player()
                if before.playing:
                    player.toggle()
            if wanted and not self._by_hand:
                self._remark = Line("The new model does not reach the pose that the old one had.", "wary")
            if self._point not in subject.moving_points:
                self._point = next((x for x in subject.traced[::-1] if x in subject.moving_points), None)
                self._point = self._point or next(iter(subject.moving_points), None)
            if poser and self._point:
                poser.take_way(self._point)  # getting here leaves no trail
            self._panel.offer_points(subject.moving_points if poser else [], self._point)
            self._panel.describe(
                subject.study.name, self._source.formulas, [*notes, *(poser.notes if poser else ())]
            )
            self._draw()

    def _refresh(self) -> None:
        with self._server.atomic():
            if self._pose is not self._drawn:
                self._draw()
            self._show_controls()
            self._panel.say(self._lines())

    def _draw(self) -> None:
        subject, poser, point = self._subject, self._poser, self._point
        self._drawn, meetings = self._pose, subject.meetings(self._pose) if self._collides else None
        pairs = meetings.collisions if meetings else []
        singular = poser.singularity(point) if poser and self._posed else None
        near = singular not in (None, "none")
        if point:
            here = [subject.position(self._pose, point)]
            self._scene.mark(here if pairs else [], RED)
            self._scene.mark(here if near else [], AMBER)
        # Only the hand moves as the model does. The model follows the player by short cuts.
        way = poser.take_way(point) if poser and point and self._by_hand else None
        self._scene.mark(way.singular if way else [], AMBER)
        self._scene.extend_trail(way.positions if way else None)
        colliding = {name for pair in pairs for name in pair}
        self._scene.place(self._pose, point if poser else None, colliding, near)
        self._pose_lines = [
            *([place_line(subject, self._pose, point)] if point else []),
            *collision_lines(subject, meetings),
            singularity_line(singular, point),
        ]

    def _lines(self) -> list[Line]:
        unwritten = self._source.unwritten
        return [
            *([Line(self._mistake, "bad"), Line(_KEPT, "bad")] if self._mistake else []),
            *([self._remark] if self._remark else []),
            *(Line(text, "wary") for text in self._subject.problems),
            *([Line(f"Not in the file: {', '.join(unwritten)}.")] if unwritten else []),
            *(self._player.lines if self._player.simulating or not self._by_hand else []),
            *self._pose_lines,
        ]

    def _show_controls(self) -> None:
        panel, player, source = self._panel, self._player, self._source
        mechanism, in_hand = self._subject.mechanism, {*self._asked, *self._requests.waiting()}
        panel.drives.show(drive_sliders(mechanism, self._poser, player.motion, self._pose), in_hand)
        panel.parameters.show(parameter_sliders(mechanism, source), in_hand)
        clock = {"t": Slider("t [s]", 0.0, float(player.motion.t[-1]), player.t)} if player.motion else {}
        panel.time.show(clock, in_hand)
        panel.drives.folder.visible = self._poser is not None
        panel.time.folder.visible = self._subject.playable
        panel.parameters.folder.visible = bool(source.written.parameters)
        panel.play.label = player.action
        panel.write.disabled = bool(self._mistake) or not source.changes
        panel.reset.disabled = not source.changes


def _explained(error: Exception) -> str:
    if isinstance(error, LinkworkError):
        return str(error)
    traceback.print_exception(error)
    return f"unexpected {type(error).__name__}: {error}\nThis is a fault of linkwork; the terminal has more."
