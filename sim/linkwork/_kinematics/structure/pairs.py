"""A mechanism that moves in a plane, as the kinematic pairs between its links. Places are complex numbers."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from linkwork._kinematics.assembly.mates import basis_about
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Joint, Mechanism

_PARALLEL = 1e-9


@dataclass(frozen=True)
class KinematicPair:
    """A pin (R), a slide (P), or a weld (W): a fixed joint, or one whose drive is held."""

    name: str
    kind: Literal["R", "P", "W"]
    links: tuple[str, ...]  # a pin may join more than two
    at: complex  # in sizes of the mechanism, from the plane's origin
    along: complex = 0j  # a slide's direction


@dataclass(frozen=True, eq=False)
class Plane:
    origin: Array
    axes: Array  # (3, 3): x, y and the normal, as columns
    size: float

    def direction(self, vector: Array) -> complex:
        return complex(*(vector @ self.axes[:, :2]))

    def place(self, point: Array) -> complex:
        return self.direction(point - self.origin) / self.size


def plane_of(mechanism: Mechanism) -> Plane | None:
    """The plane that every link moves parallel to, on pins and slides alone; else None."""
    joints = list(mechanism.joints.values())
    origin = np.mean(list(mechanism.points.values()), axis=0)
    if any(joint.freedoms > 1 for joint in joints):
        return None
    if mechanism.planar:
        return Plane(origin, np.eye(3), mechanism.size)
    pins = [joint.axes[0] for joint in joints if joint.is_hinge]
    if not pins:
        return None
    askew = [np.linalg.norm(np.cross(axis, pins[0])) for axis in pins]
    askew += [np.linalg.norm(joint.axes[0] @ pins[0]) for joint in joints if joint.slides]
    return Plane(origin, basis_about(pins[0]), mechanism.size) if max(askew) < _PARALLEL else None


def pairs_of(mechanism: Mechanism, plane: Plane, held: Collection[str]) -> list[KinematicPair]:
    """Pins that share a point and a link are one pair, so the order of a file's links does not matter."""
    pairs = []
    pins: dict[str, list[KinematicPair]] = {}
    for joint in mechanism.joints.values():
        at = plane.place(mechanism.points[joint.point])
        if joint.slides and joint.name not in held:
            pairs.append(KinematicPair(joint.name, "P", joint.links, at, plane.direction(joint.axes[0])))
        elif not joint.freedoms or joint.name in held:
            pairs.append(KinematicPair(joint.name, "W", joint.links, at))
        if joint.is_hinge:
            pins[joint.point] = _merged(pins.get(joint.point, []), joint, at)
    welded = {frozenset(pair.links) for pair in pairs if pair.kind == "W"}
    return pairs + [pin for same in pins.values() for pin in same if frozenset(pin.links) not in welded]


def pairs_by_link(mechanism: Mechanism, pairs: list[KinematicPair]) -> Mapping[str, list[KinematicPair]]:
    found: dict[str, list[KinematicPair]] = {name: [] for name in mechanism.links}
    for pair in pairs:
        for link in pair.links:
            found[link].append(pair)
    return found


def _merged(pins: list[KinematicPair], joint: Joint, at: complex) -> list[KinematicPair]:
    touching = [pin for pin in pins if set(pin.links) & set(joint.links)]
    links = dict.fromkeys([*(link for pin in touching for link in pin.links), *joint.links])
    merged = KinematicPair(joint.point if touching else joint.name, "R", tuple(links), at)
    return [*(pin for pin in pins if pin not in touching), merged]
