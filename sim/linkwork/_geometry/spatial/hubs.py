"""Revolute joints: bored hubs side by side on the axis."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linkwork._geometry.sizes import link_sizes, per_mechanism
from linkwork._geometry.spatial.fitting import Fitting, across, joint_width, reach_from
from linkwork._geometry.surface import cylinder
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Joint, Mechanism

HUB_LENGTH = 0.6  # in widths
HUB_PITCH = 0.66


class Axle(NamedTuple):
    """Revolute joints that share a place and an axis."""

    joints: tuple[str, ...]
    at: Array
    axis: Array
    width: float
    bore: float  # its diameter
    hubs: dict[str, Array]  # each link's hub centre, in their order along the axis
    plane_pitch: float | None = None  # from one plane to the next, if its links' `layer`s place the hubs

    @property
    def length(self) -> float:
        """Of a pin through all its hubs."""
        first, *_, last = self.hubs.values()
        return float((last - first) @ self.axis) + HUB_PITCH * self.width


@per_mechanism
def axles(mechanism: Mechanism) -> list[Axle]:
    groups: list[list[Joint]] = []
    for joint in mechanism.joints.values():
        if joint.is_hinge:
            group = next((group for group in groups if _coaxial(mechanism, group[0], joint)), None)
            groups.append([joint]) if group is None else group.append(joint)
    found = [_axle(mechanism, group) for group in groups]
    layered = [axle for axle in found if all(mechanism.links[name].layer for name in axle.hubs)]
    return [
        _in_planes(mechanism, axle, _family(axle, layered))
        if any(axle is other for other in layered)
        else axle
        for axle in found
    ]


def parallel(a: Axle, b: Axle) -> bool:
    return bool(abs(a.axis @ b.axis) > 0.9999)


def hub_fittings(mechanism: Mechanism) -> list[Fitting]:
    fittings = []
    for axle in axles(mechanism):
        half = axle.axis * HUB_LENGTH * axle.width / 2
        for name, centre in axle.hubs.items():
            hub = cylinder(centre - half, centre + half, axle.width / 2)
            bore = cylinder(centre - 1.05 * half, centre + 1.05 * half, axle.bore / 2, 12)
            # A rod that leaves along the axis would be cut off by the bore, so that hub is a plain journal.
            reach = reach_from(mechanism, name, axle.at)
            endwise = abs(reach @ axle.axis) > np.linalg.norm(across(reach, axle.axis)) + 1e-3 * axle.width
            fittings.append(Fitting(name, [centre], [hub], [] if endwise else [bore], axle.at))
    return fittings


def _coaxial(mechanism: Mechanism, one: Joint, other: Joint) -> bool:
    return _together(mechanism, one, other) and abs(float(one.axes[0] @ other.axes[0])) > 0.9999


def _together(mechanism: Mechanism, one: Joint, other: Joint) -> bool:
    apart = np.linalg.norm(mechanism.points[one.point] - mechanism.points[other.point])
    return bool(apart < 0.1 * joint_width(mechanism, one))


def _axle(mechanism: Mechanism, joints: list[Joint]) -> Axle:
    at, axis = mechanism.points[joints[0].point], joints[0].axes[0]
    axis = axis * np.sign(axis @ [1.0, 1.1e-2, 1.3e-4])  # parallel axles stack their links the same way
    width = min(joint_width(mechanism, joint) for joint in joints)
    lean = {
        name: round(float(reach_from(mechanism, name, at) @ axis) / width)
        for joint in joints
        for name in joint.links
    }
    order = sorted(lean, key=lambda name: (lean[name], _levels(mechanism)[name]))
    centre = at + axis * _stand_off(mechanism, joints, width) * (np.sign(sum(lean.values())) or 1.0)
    offsets = (np.arange(len(order)) - (len(order) - 1) / 2) * HUB_PITCH * width
    hubs = {name: centre + offset * axis for name, offset in zip(order, offsets, strict=True)}
    bore = min(0.8 * width, *(link_sizes(mechanism, mechanism.links[name]).pin_diameter for name in hubs))
    return Axle(tuple(joint.name for joint in joints), at, axis, width, bore, hubs)


def _family(axle: Axle, others: list[Axle]) -> list[Axle]:
    """The parallel axles that links join to this one. They share one set of planes."""
    family = {axle.joints: axle}
    for _ in others:
        links = {name for member in family.values() for name in member.hubs}
        family |= {other.joints: other for other in others if parallel(axle, other) and links & {*other.hubs}}
    return list(family.values())


def _in_planes(mechanism: Mechanism, axle: Axle, family: list[Axle]) -> Axle:
    """Each hub in the plane that its link's `layer` gives. The family's planes are centred on the axle."""
    layers = {name: mechanism.links[name].layer or 0 for member in family for name in member.hubs}
    middle = (min(layers.values()) + max(layers.values())) / 2
    pitch = HUB_PITCH * max(member.width for member in family)
    centre, order = np.mean(list(axle.hubs.values()), axis=0), sorted(axle.hubs, key=layers.__getitem__)
    for below, above in pairwise(order):
        if layers[below] == layers[above]:
            raise InputError(
                f"links '{below}' and '{above}' both have layer {layers[above]}, "
                f"so their hubs at {axle.joints[0]} would be in one place",
                "Give links that share a pin different layers.",
                mechanism.links[above].location,
            )
    hubs = {name: centre + (layers[name] - middle) * pitch * axle.axis for name in order}
    return axle._replace(hubs=hubs, plane_pitch=pitch)


def _stand_off(mechanism: Mechanism, joints: list[Joint], width: float) -> float:
    """Where axes cross at one point, as in a wrist or a gimbal, the hubs move out along them to make room."""
    links = {name for joint in joints for name in joint.links}
    crossing = [
        other
        for other in mechanism.joints.values()
        if other not in joints and links & set(other.links) and _together(mechanism, joints[0], other)
    ]
    if len(crossing) + len(joints) == len(mechanism.joints) and crossing:
        return 3 * width
    return 1.3 * width if crossing else 0.0


@per_mechanism
def _levels(mechanism: Mechanism) -> dict[str, int]:
    """A small number for each link that differs from its neighbours', so that their rods pass each other."""
    levels = {GROUND: 0}
    neighbours = {
        name: [other for joint in mechanism.joints.values() if name in joint.links for other in joint.links]
        for name in mechanism.links
    }
    queue = [GROUND]
    for name in queue:
        for other in neighbours[name]:
            if other not in levels:
                taken = {levels.get(near) for near in neighbours[other]}
                levels[other] = min(set(range(len(taken) + 1)) - taken)
                queue.append(other)
    return {name: levels.get(name, 0) for name in mechanism.links}
