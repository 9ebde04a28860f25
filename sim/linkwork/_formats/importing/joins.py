"""The loops that the user closes with `--join`."""

from collections.abc import Mapping, Sequence

import numpy as np

from linkwork._formats.importing.joining import common_name, join_frames, joint_type, usual_axes
from linkwork._formats.importing.model import BALL, Connection, ForeignLink, ForeignModel
from linkwork._formats.importing.settling import ROUNDING
from linkwork._formats.parsing.limits import MAGNITUDE
from linkwork._model.arrays import Array, move_point, rigid, unit
from linkwork._model.errors import InputError

_EXAMPLES = "For example: --join coupler_end,rocker_end,revolute or --join coupler@0.12,0,0,rocker@0.08,0,0"


def add_join(model: ForeignModel, join: Sequence[str]) -> None:
    """Each end is FRAME or FRAME@X,Y,Z. The type is TYPE, or TYPE@X,Y,Z with its axis in the first frame."""
    if isinstance(join, str) or len(join) not in (2, 3) or not all(isinstance(each, str) for each in join):
        written = join if isinstance(join, str) else ",".join(map(str, join))
        raise InputError(f"a join needs two frames and perhaps a type, not '{written}'", _EXAMPLES)
    (first, p), (second, q), (kind, axis) = (_with_vector(model, part) for part in (*join, BALL)[:3])
    kind = joint_type(kind, None)
    if axis is not None and not (len(usual_axes(kind)) == 1 and axis.any()):
        mend = "Only a pin, a slide or a cylindrical joint takes one, and it cannot be zero."
        raise InputError(f"the axis in '{join[2]}' cannot be used", mend)
    if p is None and q is None and axis is None:
        joint = join_frames(model, (first, second), kind, None)
    else:
        joint = join_frames(model, (first, second), kind, None, f"{common_name(first, second)}.join")
        _place(model, joint, p, q, axis)
    if not join[2:]:
        model.assume("frames that were joined with no type are joined by a ball", joint.name)


def joints_between(
    parents: Mapping[ForeignLink, Connection], first: ForeignLink, second: ForeignLink
) -> list[Connection]:
    """Those on the way from one link to the other, in the tree that `parents` make."""
    lines = []
    for body in (first, second):
        line = []
        while joint := parents.get(body):
            line.append(joint)
            body = joint.other(body)
        lines.append(line)
    up, down = lines
    return [joint for joint in up if joint not in down] + [joint for joint in down[::-1] if joint not in up]


def common_axis(joints: Sequence[Connection]) -> Array | None:
    """In the world: that of the pins, if these joints keep their links in parallel planes."""
    moving = [joint for joint in joints if joint.freedoms]
    if not all(joint.freedoms == 1 for joint in moving):
        return None
    axes = {joint: (joint.bodies[0].pose @ joint.frames[0])[:3, :3] @ joint.axes[0] for joint in moving}
    normal = next((axis for joint, axis in axes.items() if joint.is_hinge), None)
    if normal is None:
        return None
    strays = [np.cross(normal, axis) if joint.is_hinge else normal @ axis for joint, axis in axes.items()]
    return normal if max(map(np.linalg.norm, strays)) < ROUNDING else None


def _with_vector(model: ForeignModel, written: str) -> tuple[str, Array | None]:
    name, at, numbers = written.rpartition("@")
    if not at or written in (*model.bodies, *model.frames, *(joint.name for joint in model.connections)):
        return written, None
    try:
        vector = np.array(numbers.strip("()[] ").replace("−", "-").replace(",", " ").split(), dtype=float)
    except ValueError:
        vector = np.zeros(0)
    if len(vector) != 3 or not np.abs(vector).max() < MAGNITUDE:
        raise InputError(
            f"'{written}' needs three numbers after its @, in metres and with no unit", _EXAMPLES
        )
    return name.strip(), vector


def _place(
    model: ForeignModel, joint: Connection, p: Array | None, q: Array | None, axis: Array | None
) -> None:
    """A point has no axes, so both ends take those that the first frame has in the zero pose."""
    first, second = (
        frame[:3, 3] if at is None else move_point(frame, at)
        for frame, at in zip(joint.frames, (p, q), strict=True)
    )
    turn = joint.bodies[0].pose[:3, :3] @ joint.frames[0][:3, :3]
    joint.frames = (
        rigid(joint.frames[0][:3, :3], first),
        rigid(joint.bodies[1].pose[:3, :3].T @ turn, second),
    )
    if axis is not None:
        joint.axes = (unit(axis),)
    elif joint.is_hinge and (pins := common_axis(joints_between(model.tree()[0], *joint.bodies))) is not None:
        joint.axes = (turn.T @ pins,)
