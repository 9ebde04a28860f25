"""Assembly modes: the ways in which the links can be put together with the inputs where they are drawn."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from linkwork._kinematics.assembly.searching import search_poses
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._kinematics.structure.assur import Group, assur_groups
from linkwork._kinematics.structure.counting import input_joints
from linkwork._kinematics.structure.pairs import Plane, pairs_of, plane_of
from linkwork._kinematics.structure.placing import LONGEST_SLIDE, SAME, Move, Moves, placings
from linkwork._model.arrays import Array, inverse, move_point, rigid
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import GROUND, Mechanism

MOST_MODES = 64
_MOST_BOXES = 1_500_000  # about two seconds

Displacements = Mapping[str, Array]  # (4, 4) by link, from the assembled pose


@dataclass(frozen=True, eq=False)
class Modes:
    """The first is as drawn; the rest follow by how far their points are from it."""

    mechanisms: tuple[Mechanism, ...]
    complete: bool  # proven to be all
    method: str  # how they were found, as a phrase


def assembly_modes(solver: Solver, inputs: Sequence[str], groups: Sequence[Group] | None) -> Modes:
    mechanism = solver.mechanism
    if not solver.numbering.tree.cuts:
        return Modes((mechanism,), True, "proven complete: there is no loop")
    if undriven_freedoms(solver, inputs):
        return Modes((mechanism,), False, "not listed: points still move with every input held")
    plane = plane_of(mechanism)
    if (
        plane
        and groups
        and not mechanism.couplings
        and (found := _by_groups(mechanism, plane, inputs, groups))
    ):
        every, cut_short = found
        listed = _listed(mechanism, [_in_space(moves, plane) for moves in every])
        if cut_short:
            return Modes(
                listed, False, f"there are too many to list, so these are {len(listed)} near the drawing"
            )
        slides = any(joint.slides and name not in inputs for name, joint in mechanism.joints.items())
        scope = f", for slides up to {LONGEST_SLIDE:g} times its size" if slides else ""
        return Modes(listed, True, f"proven complete by interval subdivision{scope}")
    poses, starts = search_poses(solver, inputs)
    listed = _listed(mechanism, _displacements(solver, poses))
    return Modes(listed, False, f"found by search from {starts} random poses, so there may be more")


def in_chosen_mode(mechanism: Mechanism, modes: Modes | None = None) -> Mechanism:
    """The assembled mechanism in its `assembly_mode`, which then becomes its drawing."""
    number = mechanism.assembly_mode or 1
    if number == 1:
        return replace(mechanism, assembly_mode=None)
    if modes is None:
        solver = Solver(mechanism)
        inputs = input_joints(solver)
        modes = assembly_modes(solver, inputs, assur_groups(solver, inputs))
    if number > len(modes.mechanisms):
        file = str(mechanism.sources[0]) if mechanism.sources else mechanism.name
        raise InputError(
            f"there is no assembly mode {number}: the list has {len(modes.mechanisms)} ({modes.method})",
            "Leave `assembly_mode` out, and see the list with `linkwork check`.",
            Location(file, key="assembly_mode"),
        )
    note = f"It is assembled in mode {number}, not as drawn."
    return replace(modes.mechanisms[number - 1], assembly_mode=None, notes=(*mechanism.notes, note))


def _by_groups(
    mechanism: Mechanism, plane: Plane, inputs: Sequence[str], groups: Sequence[Group]
) -> tuple[list[Moves], bool] | None:
    """Each group in every way, on each way of those before it. None if that is too much work."""
    pairs = pairs_of(mechanism, plane, inputs)
    every: list[Moves] = [{GROUND: Move()}]
    boxes, cut_short = _MOST_BOXES, False
    for group in groups:
        touching = [pair for pair in pairs if set(pair.links) & set(group.links)]
        bearers = [link for pair in touching for link in pair.links if link in every[0]]
        ways: dict[tuple[Move, ...], list[Moves]] = {}
        grown: list[Moves] = []
        for placed in every:
            key = tuple(placed[link] for link in bearers)
            if key not in ways:
                ways[key], complete, used = placings(group.links, touching, placed, boxes)
                boxes -= used
                if not complete:
                    return None
            grown += [{**placed, **moves} for moves in ways[key]]
        if len(grown) > MOST_MODES:
            grown.sort(key=lambda moves: sum(abs(shift) + abs(turn - 1) for shift, turn in moves.values()))
            cut_short = True
        if not (every := grown[:MOST_MODES]):
            return None
    return every, cut_short


def _in_space(moves: Moves, plane: Plane) -> Displacements:
    flat = np.tile(np.eye(4), (len(moves), 1, 1))
    shift, turn = np.array(list(moves.values())).T
    flat[:, 0, 0], flat[:, 0, 1], flat[:, 0, 3] = turn.real, -turn.imag, plane.size * shift.real
    flat[:, 1, 0], flat[:, 1, 1], flat[:, 1, 3] = turn.imag, turn.real, plane.size * shift.imag
    frame = rigid(plane.axes, plane.origin)
    return dict(zip(moves, frame @ flat @ inverse(frame), strict=True)) | {GROUND: np.eye(4)}


def _displacements(solver: Solver, q: Array) -> list[Displacements]:
    links = solver.mechanism.links
    poses = solver.observe(States.of(q, speeds=len(solver.weights)), links=list(links)).poses
    moved = poses @ np.array([inverse(link.frame) for link in links.values()])
    return [dict(zip(links, row, strict=True)) for row in moved]


def _listed(mechanism: Mechanism, found: Sequence[Displacements]) -> tuple[Mechanism, ...]:
    """Poses count as one mode if points and joint axes agree, so an idle spin makes no new one."""
    marks = [(link, np.append(mechanism.points[point], 1.0)) for point, link in mechanism.carriers.items()]
    marks += [
        (joint.links[0], np.append(joint.axes[0] * mechanism.size, 0.0))
        for joint in mechanism.joints.values()
        if joint.freedoms == 1
    ]
    drawn = np.array([mark for _, mark in marks])
    seen, kept = np.zeros((1, drawn.size)), []
    for moved in found:
        there = np.einsum("nij,nj->ni", np.array([moved[link] for link, _ in marks]), drawn)
        offset = (there - drawn).ravel() / mechanism.size
        if np.abs(seen - offset).max(axis=1).min() > SAME:
            seen = np.vstack([seen, offset])
            # Rounded, so that mirror twins come in the same order on every machine.
            kept.append((np.round([np.linalg.norm(offset), *offset], 6).tolist(), moved))
    kept.sort(key=lambda entry: entry[0])
    return (mechanism, *(_moved(mechanism, moved) for _, moved in kept[: MOST_MODES - 1]))


def _moved(mechanism: Mechanism, by: Displacements) -> Mechanism:
    """Joint coordinates start afresh in the new pose, as they would had it been drawn."""
    points = {name: move_point(by[link], mechanism.points[name]) for name, link in mechanism.carriers.items()}
    joints = {}
    for name, joint in mechanism.joints.items():
        axes = tuple(by[link][:3, :3] @ axis for link, axis in zip(joint.links, joint.axes, strict=False))
        joints[name] = replace(joint, axes=axes)
        at = move_point(by[joint.links[1]], mechanism.points[joint.point])
        borrowed = mechanism.carriers[joint.point] not in joint.links
        if borrowed and np.linalg.norm(at - points[joint.point]) > 1e-7 * mechanism.size:
            points[f"{name}.at"], joints[name] = at, replace(joints[name], point=f"{name}.at")
    links = {name: replace(link, frame=by[name] @ link.frame) for name, link in mechanism.links.items()}
    return replace(mechanism, points=points, links=links, joints=joints)
