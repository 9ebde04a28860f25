"""Joints that slide: a rod that runs in a sleeve, or a pin in a track."""

from itertools import pairwise

import numpy as np

from linkwork._geometry.slides import block_and_guide, slot_of, travel
from linkwork._geometry.spatial.fitting import ROD, Fitting, joint_width, world_points
from linkwork._geometry.surface import ball, cylinder
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Joint, Mechanism


def sleeve_and_rod(mechanism: Mechanism, joint: Joint) -> list[Fitting]:
    at, axis, width = mechanism.points[joint.point], joint.axes[0], joint_width(mechanism, joint)
    on_axis = {name: _stations_on_axis(mechanism, joint, name, width) for name in joint.links}
    outer, inner = _roles(mechanism, joint, on_axis)
    low, high = travel(mechanism, joint, inner)
    rod, sleeve = [low - 0.8 * width, high + 0.8 * width], [-0.7 * width, 0.7 * width]
    if len(on_axis[inner]):
        rod, sleeve = _telescope(rod, sleeve, on_axis[inner], on_axis[outer], width)
    rod_ends, sleeve_ends = at + np.outer(rod, axis), at + np.outer(sleeve, axis)
    bore_ends = at + np.outer([sleeve[0] - 0.01 * width, sleeve[1] + 0.01 * width], axis)
    tube = cylinder(sleeve_ends[0], sleeve_ends[1], 0.45 * width)
    bore = cylinder(bore_ends[0], bore_ends[1], 1.1 * ROD * width, 12)
    bar = cylinder(rod_ends[0], rod_ends[1], 0.96 * ROD * width, 12)
    # A rod that arrives along the axis ends in a plug, since the bore would cut it off.
    plugs = [
        cylinder(end - 0.1 * width * out, end + 0.3 * width * out, 0.43 * width)
        for end, out in zip(sleeve_ends, (-axis, axis), strict=True)
        if ((on_axis[outer] - (end - at) @ axis) * (out @ axis) > 0).any()
    ]
    return [
        Fitting(
            outer, [at, *sleeve_ends] if plugs else [sleeve_ends.mean(axis=0)], [tube, *plugs], [bore], at
        ),
        Fitting(inner, list(rod_ends), [bar], [], at),
    ]


def pin_and_track(mechanism: Mechanism, joint: Joint) -> list[Fitting]:
    """A slot is two rails, with the pin between them."""
    _, block, guide, (at,), line = slot_of(mechanism, joint)
    width, normal = joint_width(mechanism, joint), joint.axes[1]
    ahead = np.gradient(line, axis=0)
    ahead /= np.linalg.norm(ahead, axis=1, keepdims=True)
    line = line + 0.6 * width * ahead * np.r_[-1, np.zeros(len(line) - 2), 1][:, None]
    loop = [
        *(line + 0.55 * width * np.cross(normal, ahead)),
        *(line - 0.55 * width * np.cross(normal, ahead))[::-1],
    ]
    rails = [cylinder(start, end, ROD * width, 12) for start, end in pairwise([*loop, loop[0]])]
    rails += [ball(corner, 1.05 * ROD * width, 12) for corner in loop]
    pin = cylinder(at - 0.5 * width * normal, at + width * normal, 1.1 * ROD * width)
    return [
        Fitting(guide, [loop[0], loop[len(line)]], rails, [], at),
        Fitting(block, [at + 0.9 * width * normal], [pin], [], at),
    ]


def _stations_on_axis(mechanism: Mechanism, joint: Joint, name: str, width: float) -> Array:
    """Where along the axis a link has points that lie on it, clear of the joint itself."""
    offsets = world_points(mechanism, name) - mechanism.points[joint.point]
    along: Array = offsets @ joint.axes[0]
    aside = np.linalg.norm(offsets - np.outer(along, joint.axes[0]), axis=1)
    clear: Array = along[(aside < 0.5 * width) & (np.abs(along) > width)]
    return clear


def _roles(mechanism: Mechanism, joint: Joint, on_axis: dict[str, Array]) -> tuple[str, str]:
    """The link with the sleeve, then the one with the rod: a moving link that lies along the axis."""
    for outer, inner in (joint.links, joint.links[::-1]):
        if len(on_axis[inner]) and inner != GROUND:
            return outer, inner
    return block_and_guide(mechanism, joint)


def _telescope(
    rod: list[float], sleeve: list[float], inner: Array, outer: Array, width: float
) -> tuple[list[float], list[float]]:
    """The rod runs from its link's far point; the sleeve reaches back to its own link's point, if any."""
    sign = float(np.sign(inner[np.abs(inner).argmax()]))
    tip = float(np.abs(inner).max())
    behind = -sign * outer[sign * outer < 0]
    tail, back, front = min(max(-sign * end for end in rod), max(tip, 3 * width)), sleeve[1], sleeve[1]
    if len(behind):
        back = max(float(behind.min()) - 1.4 * width, 0.1 * width)
        tail = min(tail, 0.6 * back)
    return sorted([sign * max(tip - 1.2 * width, 0.5 * tip), -sign * tail]), sorted(
        [sign * front, -sign * back]
    )
