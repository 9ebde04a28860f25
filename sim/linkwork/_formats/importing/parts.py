"""Joints that are held as a row of slides and pins until they are drawn, so that each has its own numbers."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from linkwork._formats.importing.model import Compound, Connection, ForeignModel, Relation, joint_of
from linkwork._model.arrays import Array
from linkwork._model.joints import JOINT_TYPES, joint_motions
from linkwork._model.mechanism import Joint

_SAME = 1e-9  # of the size, or radians


def freedom_names(name: str, kind: str) -> list[str]:
    return [each.name for each in Joint(name, kind, ("", ""), "", tuple(np.eye(3)), lead=1.0).coordinates]


def parts_of(joint: Connection) -> list[Connection]:
    """One for each of its freedoms, as yet between its own two bodies."""
    parts = [replace(joint, name=name) for name in freedom_names(joint.name, joint.type)]
    for part, motion in zip(parts, joint.motions, strict=True):
        part.type, part.axes = joint_of([motion])
    return parts


def add_in_parts(model: ForeignModel, joint: Connection, parts: list[Connection]) -> None:
    for before, after in pairwise(parts):
        spacer = model.spacer(joint.name, joint.bodies[0].pose @ joint.frames[0])
        before.bodies, before.frames = (before.bodies[0], spacer), (before.frames[0], np.eye(4))
        after.bodies, after.frames = (spacer, after.bodies[1]), (np.eye(4), after.frames[1])
        before.closing = False
    model.compounds.append(Compound(joint.name, joint.type, [model.add(part) for part in parts]))


def thread_of(model: ForeignModel, compound: Compound) -> Relation | None:
    """What gears a screw's slide to its turn."""
    between = (each for each in model.relations if each.terms.keys() == {*compound.parts})
    return next(between, None) if JOINT_TYPES[compound.type].needs == "lead" else None


def axes_of(compound: Compound, own: list[Array]) -> tuple[Array, ...]:
    """From those of its freedoms."""
    return (own[0], own[-1])[: JOINT_TYPES[compound.type].axes]


def keep_intact(model: ForeignModel) -> None:
    """If a part is locked, or the file was edited, the others stay joints of their own."""
    for compound in [each for each in model.compounds if not _is_intact(model, each)]:
        model.compounds.remove(compound)
        if compound.path is not None:
            model.drop("the curves of slots whose parts no longer make one joint", compound.name)
    for spacer in (body for compound in model.compounds for body in compound.spacers):
        spacer.keep = True


def _is_intact(model: ForeignModel, compound: Compound) -> bool:
    if not all(part in model.connections and part.freedoms == 1 for part in compound.parts):
        return False
    if JOINT_TYPES[compound.type].needs == "lead" and not thread_of(model, compound):
        return False
    for before, after in pairwise(compound.parts):
        spacer, gap = before.bodies[1], (before.frames[1] - after.frames[0])[:3, 3]
        if {*model.at(spacer)} != {before, after} or spacer.mass or abs(gap).max() > _SAME * model.size():
            return False
    axes = [(x.bodies[0].pose @ x.frames[0])[:3, :3] @ x.axes[0] for x in compound.freedoms]
    wanted = joint_motions(compound.type, axes_of(compound, axes))
    return all(
        type(motion) is type(part.motions[0]) and np.allclose(motion.axis, axis, atol=_SAME)  # type: ignore[union-attr]
        for motion, part, axis in zip(wanted, compound.freedoms, axes, strict=True)
    )
