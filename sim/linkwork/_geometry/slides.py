"""Sliding joints: which link is the guide, and how far the other may run along it."""

from typing import NamedTuple

import numpy as np

from linkwork._geometry.sizes import (
    SAME_PLACE,
    link_sizes,
    link_spans,
    own_points,
    per_mechanism,
    span,
    to_own,
)
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Joint, Mechanism

_NO_LIMIT = 1000  # sizes: a limit so far away stands for none
_CHORDS = 24  # of a curved slot


class Guide(NamedTuple):
    """A planar slide or slot joint: two pins in the block, or one, run in a slot in the guide."""

    joint: Joint
    block: str
    guide: str
    pins: Array  # (n, 3) in the world, in the assembled pose
    slot: Array  # (n, 3): points along the slot's centre line, likewise


@per_mechanism
def planar_slides(mechanism: Mechanism) -> tuple[Guide, ...]:
    sliding = [joint for joint in mechanism.joints.values() if joint.slides or joint.is_slot]
    return tuple((_slide if joint.slides else slot_of)(mechanism, joint) for joint in sliding)


def slot_of(mechanism: Mechanism, joint: Joint) -> Guide:
    (guide, block), at = joint.links, mechanism.points[joint.point]
    if joint.path is None:
        return Guide(
            joint, block, guide, at[None], at + np.outer(travel(mechanism, joint, guide), joint.axes[0])
        )
    law = joint.path_law(at)
    along = np.linspace(law.low, law.high, _CHORDS + 1)
    line = at + np.column_stack([along, law.values(along)[:, 0]]) @ joint.slide_axes
    return Guide(joint, block, guide, at[None], line)


def block_and_guide(mechanism: Mechanism, joint: Joint) -> tuple[str, str]:
    """The ground always guides; otherwise the link that reaches farther along the axis does."""
    first, second = joint.links
    if GROUND in joint.links:
        return (second, first) if first == GROUND else (first, second)
    reach = [np.abs(stations(mechanism, joint, name)).max() for name in joint.links]
    return (first, second) if reach[1] > reach[0] + SAME_PLACE * mechanism.size else (second, first)


def stations(mechanism: Mechanism, joint: Joint, name: str) -> Array:
    """Where a link's points lie along the joint's axis, from the joint's point [m]."""
    link = mechanism.links[name]
    offsets = own_points(mechanism)[name] - to_own(link, mechanism.points[joint.point])
    along: Array = offsets @ link.frame[:3, :3].T @ joint.axes[0]
    return along


def travel(mechanism: Mechanism, joint: Joint, guide: str) -> tuple[float, float]:
    """How far the block runs along the axis from the assembled pose: its limits, or else an estimate.

    Solids must not depend on a study, so the estimate is the throw of the shortest link either way, cut
    short where a moving guide ends.
    """
    if (slide := joint.coordinates[0]).limits is not None:
        ends = (np.array(slide.limits) - slide.value) * (1 if guide == joint.links[0] else -1)
        if np.abs(ends).max() < _NO_LIMIT * mechanism.size:
            return min(float(ends.min()), 0.0), max(float(ends.max()), 0.0)
    throw = min(2 * link_spans(mechanism)[0], mechanism.size)
    width = link_sizes(mechanism, mechanism.links[guide]).width
    along = stations(mechanism, joint, guide)
    behind, ahead = along[along < -2 * width], along[along > 2 * width]
    if guide == GROUND:
        return -throw, throw
    low = float(behind.min()) + 1.5 * width if len(behind) else -throw
    high = float(ahead.max()) - 1.5 * width if len(ahead) else throw
    return low, high


def _slide(mechanism: Mechanism, joint: Joint) -> Guide:
    block, guide = block_and_guide(mechanism, joint)
    sizes = link_sizes(mechanism, mechanism.links[block])
    at, axis = mechanism.points[joint.point], joint.axes[0]
    # A block that is only a point needs no more than room for its own bore between the two pins.
    room = 0.5 * sizes.width + 0.8 * sizes.pin_diameter
    half = room if span(own_points(mechanism)[block]) < room else 1.2 * room
    low, high = travel(mechanism, joint, guide)
    pins = at + np.outer([-half, half], axis)
    return Guide(joint, block, guide, pins, at + np.outer([low - half, high + half], axis))
