"""From a model as it was read to one that is closed, driven and weighed."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from linkwork._formats.importing.closing import close
from linkwork._formats.importing.compounding import join_series, pair_balls
from linkwork._formats.importing.drives import choose_drives, leave_singular_pose, ordinary_poses
from linkwork._formats.importing.filters import ignored_links, remember_owners
from linkwork._formats.importing.joining import drive_only
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.masses import mend_masses, relieve_weight
from linkwork._formats.importing.merging import free_what_is_loose, merge_fixed
from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel
from linkwork._formats.importing.own import restore_helpers, restore_names
from linkwork._formats.importing.parts import keep_intact
from linkwork._formats.importing.relations import lock_lone_joints
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.quantities.dimensions import coordinate
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError


class Assembled(NamedTuple):
    linkage: Linkage
    q: Array
    drives: list[Connection]
    ignored: list[tuple[ForeignLink, ...]]


def convert(
    model: ForeignModel, extension: XmlNode, drives: Sequence[str], pose: Mapping[str, str | float]
) -> Assembled:
    """`extension` is what `build` wrote into the file, if it did; `drives` and `pose` are the user's."""
    if extension:
        restore_helpers(model, extension)
    if drives:
        drive_only(model, [_drivable(model, name) for name in drives])
    remember_owners(model)
    _simplify(model)
    if extension:
        restore_names(model, extension)
    linkage = Linkage(model)
    q = close(linkage, not extension, dict(_placed(model, *entry) for entry in pose.items()))
    poses = ordinary_poses(linkage, q)
    chosen = choose_drives(linkage, poses)
    if not extension:
        q = leave_singular_pose(linkage, q, chosen, poses)
    relieve_weight(model)
    mend_masses(linkage)
    return Assembled(linkage, q, chosen, ignored_links(model))


def _simplify(model: ForeignModel) -> None:
    lock_lone_joints(model)
    free_what_is_loose(model)
    merge_fixed(model)
    lock_lone_joints(model)
    if not model.bodies:
        raise InputError("nothing in this model moves", "It needs a joint that is not fixed.", model.location)
    keep_intact(model)
    pair_balls(model)
    join_series(model)


def _placed(model: ForeignModel, name: str, written: str | float) -> tuple[Connection, float]:
    if (joint := model.joint(name, None)).freedoms != 1:
        raise InputError(f"'{name}' is {joint.type}, so --pose cannot place it", "Name a pin or a slide.")
    value = Numbers().value(str(written), coordinate(joint.slides))
    low, high = joint.limits or (value, value)
    if not low <= value <= high:
        raise InputError(
            f"--pose puts '{name}' at {value:.6g}, outside its limits of {low:g} to {high:g}",
            "A bare number is in radians or metres; write 90deg for degrees. --lift-limits lifts limits.",
        )
    return joint, value


def _drivable(model: ForeignModel, name: str) -> Connection:
    joint = model.joint(name, None)
    if joint.freedoms != 1:
        raise InputError(f"'{name}' is {joint.type}, so it cannot be a drive", "Name a pin or a slide.")
    return joint
