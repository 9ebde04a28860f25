"""Couplings: pulleys with their belt, and spur or bevel gears, sized by the ratio."""

from typing import NamedTuple

import manifold3d
import numpy as np

from linkwork._geometry.spatial.fitting import Fitting, across
from linkwork._geometry.spatial.hubs import HUB_PITCH, Axle, axles, parallel
from linkwork._geometry.surface import Solid, circle, cylinder, frame_along, placed, polygon, rounded
from linkwork._model.arrays import Array, inverse, move_point, unit
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import Mechanism

_FACE = 0.4  # a wheel's thickness, in widths


class Wheel(NamedTuple):
    link: str
    axle: Axle
    centre: Array
    radius: float
    apex: Array | None = None  # where a bevel gear's cone meets its mate's


def coupling_fittings(mechanism: Mechanism, coupling: Coupling) -> list[Fitting]:
    on_hinges = all(mechanism.owners[name].freedoms == 1 for name in coupling.joints)
    if (
        coupling.type not in ("gear", "belt")
        or not on_hinges
        or (coupling.wheels and coupling.wheels.internal)
    ):
        return []
    wheels = _wheels(mechanism, coupling)
    fittings = []
    for wheel in wheels:
        disc = _gear(wheel) if coupling.type == "gear" else _pulley(wheel)
        fittings += [Fitting(wheel.link, [], [disc], []), *_spindle(wheel)]
    carrier = _carrier(mechanism, coupling)
    if coupling.type == "belt" and carrier and len(wheels) == 2 and parallel(wheels[0].axle, wheels[1].axle):
        fittings.append(_belt(carrier, *wheels))
    return fittings


def cam_disc(link: str, edge: Array, width: float) -> Fitting:
    """`edge` begins with the axis."""
    frame = frame_along(unit(np.cross(edge[1] - edge[0], edge[len(edge) // 4] - edge[0])), edge[0])
    section = polygon((edge[1:] - edge[0]) @ frame[:3, :2])
    return Fitting(
        link, [], [placed(section.extrude(_FACE * width).translate((0, 0, -_FACE * width / 2)), frame)], []
    )


def _spindle(wheel: Wheel) -> list[Fitting]:
    """From a wheel to its link's hub. Between planes, it is the pin of the hubs that it passes."""
    axle, hub = wheel.axle, wheel.axle.hubs[wheel.link]
    if np.linalg.norm(wheel.centre - hub) <= 0.1 * axle.width:
        return []
    others = axle.hubs if axle.plane_pitch else {}
    passed = [name for name, at in others.items() if (at - hub) @ (wheel.centre - at) > 0]
    radius = 0.45 * axle.bore if passed else 0.21 * axle.width
    beyond = wheel.centre + 0.5 * axle.width * unit(wheel.centre - hub)
    return [
        Fitting(wheel.link, [], [cylinder(hub, wheel.centre, radius, 12)], []),
        *(Fitting(name, [], [], [cylinder(hub, beyond, axle.bore / 2, 12)]) for name in passed),
    ]


def _wheels(mechanism: Mechanism, coupling: Coupling) -> list[Wheel]:
    """A wheel on each revolute joint, fixed to the link that does not carry both joints."""
    carrier = _carrier(mechanism, coupling)
    mounts = [
        (next(link for link in mechanism.coordinates[name].links[::-1] if link != carrier), axle)
        for name in coupling.joints
        for axle in axles(mechanism)
        if name in axle.joints
    ]
    if found := coupling.wheels:
        pairs = zip(found.links, found.joints, strict=True)
        mounts = [(link, axle) for link, name in pairs for axle in axles(mechanism) if name in axle.joints]
    if len(mounts) < 2:  # a pinion or a drum that drives a slide
        return [
            Wheel(link, x, _beside(x, link), found.radii[0] if found and found.radii else x.width)
            for link, x in mounts
        ]
    (link_a, a), (link_b, b) = mounts
    ratio = float(np.clip(abs((found or coupling).ratio), 0.05, 20))
    shares = np.array([ratio, 1.0]) / max(ratio, 1.0)  # the faster wheel is the smaller
    if not parallel(a, b):
        return _bevels(mounts, shares) if coupling.type == "gear" else _apart(mounts, shares)
    offset = across(b.at - a.at, a.axis)
    distance = float(np.linalg.norm(offset))
    if distance < a.width:
        return _apart(mounts, shares)
    meshing = distance / shares.sum()
    radii = shares * (
        meshing if coupling.type == "gear" else min(0.7 * meshing, 0.8 * a.width / shares.min())
    )
    radii = np.array(found.radii) if found and found.radii else radii
    centre = _beside(a, link_a)
    if coupling.type == "belt" and carrier and a.plane_pitch:
        centre = a.hubs[carrier] - a.plane_pitch * a.axis  # in the plane below its carrier's
    return [Wheel(link_a, a, centre, radii[0]), Wheel(link_b, b, centre + offset, radii[1])]


def _carrier(mechanism: Mechanism, coupling: Coupling) -> str | None:
    if coupling.wheels:
        return coupling.wheels.carrier
    first, second = (mechanism.coordinates[name].links for name in coupling.joints)
    return next((name for name in first if name in second), None)


def _beside(axle: Axle, link: str) -> Array:
    """A place outside the axle's hubs, at the end nearer to the link's own."""
    hubs = list(axle.hubs.values())
    last = 2 * list(axle.hubs).index(link) >= len(hubs)
    outwards: Array = (HUB_PITCH * axle.width) * axle.axis * (1 if last else -1)
    return hubs[-1 if last else 0] + outwards


def _apart(mounts: list[tuple[str, Axle]], shares: Array) -> list[Wheel]:
    return [
        Wheel(link, axle, _beside(axle, link), axle.width * max(share, 0.35))
        for (link, axle), share in zip(mounts, shares, strict=True)
    ]


def _bevels(mounts: list[tuple[str, Axle]], shares: Array) -> list[Wheel]:
    """Each cone stands back from the crossing of the axes by the other's radius, so that their rims meet."""
    (_, a), (_, b) = mounts
    along = np.linalg.lstsq(np.column_stack([a.axis, -b.axis]), b.at - a.at, rcond=None)[0]
    # Among planes, the thinner axle sizes both gears, so that trains on one pin can pass each other.
    width = min(a.width, b.width) if a.plane_pitch or b.plane_pitch else a.width
    radii = shares * width * min(0.9 / shares.min(), 2.0)
    wheels = []
    for (link, axle), reach, radius, back in zip(mounts, along, radii, radii[::-1], strict=True):
        apex = axle.at + reach * axle.axis
        side = np.sign((axle.hubs[link] - apex) @ axle.axis) or 1.0
        wheels.append(Wheel(link, axle, apex + side * back * axle.axis, radius, apex))
    return wheels


def _pulley(wheel: Wheel) -> Solid:
    half = wheel.axle.axis * _FACE * wheel.axle.width / 2
    return cylinder(wheel.centre - half, wheel.centre + half, wheel.radius, 32)


def _gear(wheel: Wheel) -> Solid:
    """The teeth only show what it is: their tips lie on the pitch circle."""
    width = wheel.axle.width
    teeth = int(np.clip(round(14 * wheel.radius / width), 8, 32))
    depth = min(0.15 * width, 0.2 * wheel.radius)
    radii = wheel.radius - depth * np.tile([0, 0, 1, 1], teeth)
    section = manifold3d.CrossSection([circle(np.zeros(2), 1.0, 4 * teeth) * radii[:, None]])
    if wheel.apex is None:
        start = wheel.centre - wheel.axle.axis * _FACE * width / 2
        return placed(section.extrude(_FACE * width), frame_along(wheel.axle.axis, start))
    height = float(np.linalg.norm(wheel.apex - wheel.centre))
    cone = section.extrude(0.35 * height, scale_top=(0.65, 0.65))
    return placed(
        cone, frame_along(wheel.apex - wheel.centre, wheel.centre - 0.02 * (wheel.apex - wheel.centre))
    )


def _belt(carrier: str, a: Wheel, b: Wheel) -> Fitting:
    """A belt stands still in the link that carries both pulleys; an idler's stay joins it to that link."""
    width = a.axle.width
    frame = frame_along(a.axle.axis, a.centre - 0.15 * width * a.axle.axis)
    centres = [move_point(inverse(frame), wheel.centre)[None] for wheel in (a, b)]

    def loop(extra: float) -> Solid:
        discs = [rounded(at, wheel.radius + extra, 32) for at, wheel in zip(centres, (a, b), strict=True)]
        return (discs[0] + discs[1]).hull()

    band = placed((loop(0.1 * width) - loop(0.02 * width)).extrude(0.3 * width), frame)
    middle, side = (a.centre + b.centre) / 2, np.cross(a.axle.axis, b.centre - a.centre)
    side *= ((a.radius + b.radius) / 2 + 0.08 * width) / np.linalg.norm(side)
    return Fitting(carrier, [middle], [band, cylinder(middle - side, middle + side, 0.1 * width, 8)], [])
