"""Choosing the motion planes of a planar mechanism for a study."""

from functools import partial
from itertools import product
from typing import NamedTuple

import numpy as np

from linkwork._geometry.collision.advice import no_stack_note
from linkwork._geometry.collision.assignment import assign, deadlock, fixed_planes_are_to_blame
from linkwork._geometry.collision.conflicts import Conflict, find_conflicts
from linkwork._geometry.collision.pairs import ignored_pairs, named_pairs
from linkwork._geometry.collision.sampling import Track, accuracy, exact_track, refined
from linkwork._geometry.collision.travel import with_slots_for
from linkwork._geometry.collision.whole_range import whole_range
from linkwork._geometry.pins import share_a_pin, stack_pins
from linkwork._geometry.planes import stacked_links
from linkwork._geometry.solids import mesh_notes
from linkwork._kinematics.reach import period
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study
from linkwork._planning.command import Command
from linkwork._planning.holding import with_base_held

_SECONDS_IN_PASSING = 4.0  # for the solver, where the stack is not what was asked for
_SECONDS_IN_EARNEST = 30.0


class Stacking(NamedTuple):
    mechanism: Mechanism  # with slots as long as the motion needs
    layers: dict[str, int]
    notes: tuple[str, ...]
    problem: str = ""  # why no stack is free of collisions, if none is


def stack(study: Study, command: Command | None = None) -> tuple[dict[str, int], tuple[str, ...]]:
    """Each link's plane, and notes for the user. A spatial mechanism has no planes.

    A caller that has the study's `command` already can spare its survey.
    """
    if not stacked_links(study.mechanism):
        return {}, mesh_notes(study.mechanism)
    held = with_base_held(study)
    stacking = stack_for(held, planned_track(held, command if held is study else None)[0], earnest=False)
    warning = (f"{stacking.problem} `linkwork collide` checks it.",) if stacking.problem else ()
    return stacking.layers, stacking.notes + warning


def stack_for(study: Study, track: Track, earnest: bool = True) -> Stacking:
    mechanism, notes = with_slots_for(study.mechanism, track)
    notes += mesh_notes(study.mechanism)
    if not stacked_links(mechanism):
        return Stacking(mechanism, {}, notes)
    margin, seconds = study.collision.margin, _SECONDS_IN_EARNEST if earnest else _SECONDS_IN_PASSING
    # Parts that push on each other in PyBullet are meant to meet.
    meant = study.collision.pairs or () if study.collision.contact else ()
    ignored = ignored_pairs(mechanism, study.collision.ignore) | named_pairs(mechanism, meant, "pairs")
    parts = [*mechanism.links, *mechanism.obstacles, *(pin.name for pin in stack_pins(mechanism))]
    ignored |= {frozenset(pair) for pair in product(_met_in_any_plane(study), parts)}
    conflicts = find_conflicts(mechanism, track, margin, accuracy(mechanism), ignored)
    found = assign(mechanism, conflicts, seconds)
    if not found.proven:
        notes += (f"The search for planes was stopped after {seconds:g} s; a better stack may exist.",)
    # With contact between all pairs, what no stack avoids is simulated; only plates on one pin cannot be.
    simulated = study.collision.contact and study.collision.pairs is None
    if all(simulated and not _on_one_pin(mechanism, conflict) for conflict in found.broken):
        return Stacking(mechanism, found.layers, notes)
    cause = deadlock(mechanism, conflicts, found, seconds / 6) if earnest else []
    blame = fixed_planes_are_to_blame(mechanism, conflicts, seconds / 6)
    problem = no_stack_note(
        mechanism, found.broken, cause, track, margin, whole_range=not study.commanded, blame_layers=blame
    )
    return Stacking(mechanism, found.layers, notes, problem)


def _met_in_any_plane(study: Study) -> list[str]:
    """Floors; and with contact between all pairs, loose parts, which are there to be pushed."""
    mechanism, joints = study.mechanism, study.mechanism.joints.values()
    names = [name for name, each in mechanism.obstacles.items() if each.type == "plane"]
    if study.collision.contact and study.collision.pairs is None:
        jointed = {link for joint in joints if not joint.is_loose for link in joint.links}
        names += [link.name for link in mechanism.moving_links if link.name not in jointed]
    return names


def _on_one_pin(mechanism: Mechanism, conflict: Conflict) -> bool:
    return share_a_pin(mechanism, conflict.pair.a.name, conflict.pair.b.name)


def planned_track(study: Study, command: Command | None = None) -> tuple[Track, Command | None]:
    """What is known of the motion before any simulation: the commanded one, or else the whole range."""
    if not study.commanded:
        return whole_range(Solver(study.mechanism)), None
    command = command or Command(study)
    tolerance = accuracy(study.mechanism) / 2
    return refined(study.mechanism, _until_it_repeats(command), partial(_poses, command), tolerance), command


def _poses(command: Command, t: Array) -> Track:
    """Without speeds where it can be, since those are slow to find near a dead point."""
    if command.study.target is not None:
        return exact_track(command.solver, t, command.states(t))
    states = command.solver.follow(command.drives, command.asked(t)[0], start=command.first_pose)
    return exact_track(command.solver, t, states)


def _until_it_repeats(command: Command) -> Array:
    """The survey's times, cut short once a lone crank has shown every pose."""
    t, solver, drives = command.survey_times, command.solver, command.drives
    positions = solver.positions(drives, command.survey.q)
    swept = np.maximum.accumulate(positions) - np.minimum.accumulate(positions)
    moving = np.flatnonzero(swept[-1] > 1e-12)
    if len(moving) != 1 or solver.mobility > len(drives):
        return t
    crank = drives[moving[0]]
    angle = period(solver, [crank, *(name for name in drives if name != crank)], command.first_pose)
    return t[: np.searchsorted(swept[:, moving[0]], angle) + 1] if angle else t
