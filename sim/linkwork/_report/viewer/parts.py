"""Parts that the animation shows but that are not links."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from linkwork._geometry.sizes import link_sizes
from linkwork._geometry.spatial.hubs import HUB_PITCH, axles
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array, inverse, perpendicular, unit
from linkwork._model.mechanism import GROUND, Joint, Mechanism

_STEEL = "#d5dae0"
_SIDES = 20


class Triangles(Protocol):
    """A `Trimesh` or a `Surface`."""

    @property
    def vertices(self) -> Any: ...

    @property
    def faces(self) -> Any: ...


@dataclass(frozen=True, eq=False)
class Part:
    """A solid that rides on `link`, given in that link's own frame. Parts of one name hide together."""

    name: str
    link: str
    mesh: Triangles
    colour: str = _STEEL  # "#rrggbb"
    opacity: float = 1.0
    listed: bool = True  # in the legend


def pins(mechanism: Mechanism, solids: Mapping[str, Triangles]) -> list[Part]:
    """A pin through the plates or hubs of each revolute joint."""
    if mechanism.planar:
        joints = [joint for joint in mechanism.joints.values() if joint.is_hinge or joint.is_slot]
        return [_plate_pin(mechanism, joint, solids) for joint in joints if set(joint.links) <= set(solids)]
    found = []
    for axle in axles(mechanism):
        if not any(mechanism.links[link].meshes for link in axle.hubs):  # a user's part has its own
            hubs, proud = list(axle.hubs.values()), 0.6 * HUB_PITCH * axle.width * axle.axis
            found.append(_pin(mechanism, list(axle.hubs), hubs[0] - proud, hubs[-1] + proud))
    return found


def _plate_pin(mechanism: Mechanism, joint: Joint, solids: Mapping[str, Triangles]) -> Part:
    """It reaches through whichever planes the solids were put in."""
    heights = np.concatenate([solids[link].vertices[:, 2] for link in joint.links if link != GROUND])
    proud = link_sizes(mechanism, mechanism.links[joint.links[0]]).thickness / 10
    low = min(heights.min(), 0.0) if GROUND in joint.links else heights.min()
    x, y, _ = mechanism.points[joint.point]
    return _pin(
        mechanism,
        joint.links[::-1] if joint.is_slot else joint.links,
        np.array([x, y, low - proud]),
        np.array([x, y, heights.max() + proud]),
    )


def _pin(mechanism: Mechanism, links: Sequence[str], start: Array, end: Array) -> Part:
    radius = 0.48 * min(link_sizes(mechanism, mechanism.links[link]).pin_diameter for link in links)
    angles = np.linspace(0, 2 * np.pi, _SIDES, endpoint=False)[:, None]
    first = perpendicular(end - start)
    ring = radius * (np.cos(angles) * first + np.sin(angles) * np.cross(unit(end - start), first))
    here = np.arange(_SIDES)
    beside = (here + 1) % _SIDES
    faces = [
        np.c_[here, beside, beside + _SIDES],
        np.c_[here, beside + _SIDES, here + _SIDES],
        np.c_[beside, here, 0 * here][1:-1],
        np.c_[here, beside, 0 * here][1:-1] + _SIDES,
    ]
    to_link = inverse(mechanism.links[links[0]].frame)
    vertices = np.vstack([start + ring, end + ring]) @ to_link[:3, :3].T + to_link[:3, 3]
    return Part("pins", links[0], Surface(vertices, np.vstack(faces)))
