"""What the page shows of one reading of the files: solids, the commanded motion, and what collides."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from linkwork._geometry.collision.pairs import ignored_pairs, named_pairs, part_pairs
from linkwork._geometry.collision.poses import PoseCheck
from linkwork._geometry.collision.sampling import accuracy
from linkwork._geometry.collision.travel import with_slots_for
from linkwork._geometry.planes import separate_layers, stacked_links
from linkwork._geometry.solids import link_surfaces, mesh_notes, pin_surfaces
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.display import listing
from linkwork._model.errors import LinkworkError
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.study import Study, notes_of
from linkwork._model.trajectory import Trajectory
from linkwork._planning.command import Command
from linkwork._planning.default_study import default_study
from linkwork._planning.holding import with_base_held
from linkwork._planning.stacking import planned_track, stack_for
from linkwork._report.viewer.animation import scene_parts, traced_points
from linkwork._report.viewer.parts import Part, pins
from linkwork._verification.unused_keys import unused_keys
from linkwork._workflows.loading import changed_default

_MOST_ROWS = 20_000


@dataclass(frozen=True, eq=False)
class Pose:
    links: Mapping[str, Array]  # (4, 4) each: its own frame to the world
    q: Mapping[str, float]  # by coordinate

    @classmethod
    def at(cls, motion: Trajectory, row: int) -> "Pose":
        links = {name: rows[row] for name, rows in motion.pose.items()}
        return cls(links, {name: float(rows[row]) for name, rows in motion.q.items()})


class Meetings(NamedTuple):
    collisions: list[tuple[str, str]]
    contacts: list[tuple[str, str]]  # of parts that the study lets push on each other


class Subject:
    """A mechanism that cannot be moved or commanded is still shown, with the reason among `problems`."""

    def __init__(self, loaded: Mechanism | Study, of_default: Mapping[str, object]) -> None:
        self.problems: list[str] = []
        self.playable = True
        self.study = loaded if isinstance(loaded, Study) else self._default_study(loaded, of_default)
        self.mechanism = self.study.mechanism
        self.notes = [*notes_of(self.study), *mesh_notes(self.mechanism)]
        self.commanded: Trajectory | None = None  # None if only a simulation can say how it moves
        self._cut, self.layers = self._plan()  # `_cut` has slots as long as the motion needs
        self._solids = link_surfaces(self._cut, self.layers)
        collision = self.study.collision
        ignored = ignored_pairs(self._cut, collision.ignore)
        self._checks = [
            ((pair.a.name, pair.b.name), PoseCheck(pair, collision.margin, accuracy(self._cut)))
            for pair in part_pairs(self._cut, self.layers, ignored)
        ]
        listed = named_pairs(self._cut, collision.pairs or (), "pairs")
        every = {frozenset(names) for names, _ in self._checks}
        self._may_touch = set() if not collision.contact else every if collision.pairs is None else listed
        if skipped := sorted(" and ".join(sorted(pair)) for pair in ignored if len(pair) == 2):
            self.notes.append(listing("Not checked for collisions, as `ignore` says", skipped) + ".")
        self.traced = traced_points(self.study)
        self.moving_points = [name for name, link in self.mechanism.carriers.items() if link != GROUND]

    @property
    def assembled(self) -> Pose:
        frames = {name: link.frame for name, link in self.mechanism.links.items()}
        return Pose(frames, {name: joint.value for name, joint in self.mechanism.coordinates.items()})

    def position(self, pose: Pose, point: str) -> Array:
        link = self.mechanism.links[self.mechanism.carriers[point]]
        return move_point(pose.links[link.name] @ inverse(link.frame), self.mechanism.points[point])

    def parts(self, motion: Trajectory | None) -> list[Part]:
        """Pins between planes have the names that collisions give them."""
        if stacked_links(self._cut):
            own = [Part(name, *carried) for name, carried in pin_surfaces(self._cut, self.layers).items()]
        else:
            own = pins(self._cut, self._solids)
        return [part for part in scene_parts(self._cut, motion, self._solids, own) if len(part.mesh.faces)]

    def meetings(self, pose: Pose) -> Meetings:
        poses = {name: frame[None] for name, frame in pose.links.items()}
        pairs = [names for names, check in self._checks if check.collides(poses)[0]]
        meant = [pair for pair in pairs if frozenset(pair) in self._may_touch]
        return Meetings([pair for pair in pairs if pair not in meant], meant)

    def _default_study(self, mechanism: Mechanism, changes: Mapping[str, object]) -> Study:
        try:
            study = default_study(mechanism)
        except LinkworkError as error:
            if changes:
                raise
            self._cannot_play(error)
            return Study(mechanism.name, mechanism, 1.0, 1.0, units=mechanism.units)
        return changed_default(study, changes)

    def _cannot_play(self, error: LinkworkError) -> None:
        self.playable = False
        self.problems.append(f"There is nothing to play: {error}")

    def _plan(self) -> tuple[Mechanism, dict[str, int]]:
        held, command = with_base_held(self.study), None
        try:
            command = Command(held) if held.commanded else None
        except LinkworkError as error:
            self._cannot_play(error)
            held = replace(held, motion={}, target=None)
        if command is not None:
            self.problems += command.failures
            self.notes += command.notes
            loose = held is not self.study or undriven_freedoms(command.solver, command.drives)
            if not (loose or held.collision.contact):
                self.commanded = self._motion(command)
                self.notes += unused_keys(held, "commanded")
        if not self.mechanism.planar:
            return self.mechanism, {}
        track = planned_track(held, command)[0]
        stacking = stack_for(held, track, earnest=False)
        self.notes += stacking.notes
        # Without a commanded motion, it is about poses that the mechanism may never take.
        (self.problems if self.commanded else self.notes).extend(filter(None, [stacking.problem]))
        return with_slots_for(self.mechanism, track)[0], separate_layers(self.mechanism) | stacking.layers

    def _motion(self, command: Command) -> Trajectory:
        t = command.survey_times[:_MOST_ROWS]
        if len(t) < len(command.survey_times):
            self.notes.append(f"The motion is long, so only its first {t[-1]:.4g} s are played.")
        return command.trajectory(t, command.survey[np.arange(len(t))])
