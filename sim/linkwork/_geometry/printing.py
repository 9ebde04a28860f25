"""The parts that build a mechanism, each lying flat on z = 0."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import own_heights, planes, stacked_links
from linkwork._geometry.plates import RIM_SIDES, plate_section
from linkwork._geometry.sizes import link_sizes
from linkwork._geometry.solids import own_surface
from linkwork._geometry.spatial.hubs import axles
from linkwork._geometry.surface import Solid, Surface, cylinder, frame_along, surface_of, union
from linkwork._model.arrays import Array, inverse
from linkwork._model.mechanism import GROUND, Mechanism

_HEAD = 0.45  # of the gap between planes, so that a head and a cap can pass each other in it
_SHAFT_END = 3.0  # how far a drive shaft stands out below the base, in its diameters


class Step(NamedTuple):
    """A round length of a part on a pin's axis, at its heights in the assembled stack [m]."""

    pin: str
    diameter: float
    low: float
    high: float
    bore: float = 0.0  # its diameter


@dataclass(frozen=True, eq=False)
class Part:
    name: str
    kind: str  # link, base, pin, shaft, spacer or cap
    surface: Surface  # [m]
    where: str  # how it is fitted
    layer: int | None = None
    contours: tuple[Array, ...] = ()  # closed (n, 2) outlines, if it can be cut from a sheet [m]
    thickness: float | None = None  # of that sheet [m]
    steps: tuple[Step, ...] = ()  # what it has on the pins of a stack


def printable_parts(mechanism: Mechanism, layers: Mapping[str, int], fit: float) -> list[Part]:
    """Bores and slots are wider than their pins by `fit`."""
    parts = [_link(mechanism, name, layers, fit) for name in mechanism.links]
    for pin in stack_pins(mechanism):
        parts += _pin_parts(mechanism, pin, layers, fit)
    return parts if mechanism.planar else parts + _axle_pins(mechanism, fit)


def _link(mechanism: Mechanism, name: str, layers: Mapping[str, int], fit: float) -> Part:
    link, layer = mechanism.links[name], layers.get(name)
    kind, where = ("base", "fixed") if name == GROUND else ("link", f"plane {layer}" if layer else "")
    if link.meshes or not mechanism.planar:
        surface = own_surface(mechanism, name)
        flat = surface if name in stacked_links(mechanism) else _on_its_broadest_face(surface)
        return Part(name, kind, _grounded(flat), where, layer)
    section, thickness = plate_section(mechanism, link, fit, RIM_SIDES), link_sizes(mechanism, link).thickness
    pins = [pin for pin in stack_pins(mechanism) if name == GROUND and _is_post(mechanism, pin)]
    posts = {pin: _post(mechanism, pin, layers, fit) for pin in pins}
    solids = [
        section.extrude(thickness),
        *(_stepped(posts[pin]).translate((*pin.at[:2], 0.0)) for pin in pins),
    ]
    steps = tuple(step for post in posts.values() for step in post)
    contours = tuple(np.array(polygon) for polygon in section.to_polygons())
    return Part(name, kind, surface_of(union(solids)), f"{where}, z up", layer, contours, thickness, steps)


def _is_post(mechanism: Mechanism, pin: Pin) -> bool:
    return pin.kind == "post" and not mechanism.links[GROUND].meshes


def pin_levels(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int]) -> list[tuple[str, float, float]]:
    """The links on a pin from the lowest up, each with the z of its underside and its top."""
    levels = []
    for name in (name for name in pin.links if name in (GROUND, *layers)):
        thickness = float(np.ptp(own_heights(mechanism, mechanism.links[name])))
        low = -planes(mechanism).gap - thickness if name == GROUND else planes(mechanism).bottom(layers[name])
        levels.append((name, low, low + thickness))
    return sorted(levels, key=lambda level: level[1])


def _post(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int], fit: float) -> list[Step]:
    """It has a shoulder between the base and its lowest link, and ends in room for a cap."""
    (_, floor, deck), (_, shoulder, _), *_ = levels = pin_levels(mechanism, pin, layers)
    foot = max(pin.spacer_diameter, pin.diameter + 2 * fit)
    top = levels[-1][2] + _HEAD * planes(mechanism).gap
    return [Step(pin.name, pin.diameter, floor, top), Step(pin.name, foot, deck, shoulder)]


def _pin_parts(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int], fit: float) -> list[Part]:
    levels, head = pin_levels(mechanism, pin, layers), _HEAD * planes(mechanism).gap
    names, low, high = [name for name, _, _ in levels], levels[0][1], levels[-1][2]
    through = f"through {', '.join(names)}"
    ringed = pin.spacer_diameter > pin.diameter + 1.5 * fit

    def ring(start: float, height: float) -> list[Step]:
        return [Step(pin.name, pin.spacer_diameter, start, start + height, pin.diameter + fit)]

    parts = []
    if pin.kind == "shaft":
        steps = [Step(pin.name, pin.diameter, low - _SHAFT_END * pin.diameter, high)]
        parts.append(
            _turned(pin.name, "shaft", steps, f"{through}; glue into {_driven_link(mechanism, pin)}")
        )
    elif not _is_post(mechanism, pin):
        held = next(name for name in names[::-1] if name != pin.slot_in)
        steps = [Step(pin.name, pin.diameter, low - head, high)]
        steps += [Step(pin.name, pin.spacer_diameter, low - head, low)] if head else []
        parts.append(_turned(pin.name, "pin", steps, f"from below {through}; glue into {held}"))
    elif head and ringed:
        parts.append(_turned(f"cap {pin.point}", "cap", ring(high, head), f"glue onto {pin.name}"))
    for (below, _, top), (above, bottom, _) in pairwise(levels[1:] if _is_post(mechanism, pin) else levels):
        if ringed and bottom > top + 1e-9 * mechanism.size:
            height = bottom - top - min(fit / 2, (bottom - top) / 4)  # the links must not be clamped
            name = f"spacer {pin.point}" + (f" under {above}" if len(levels) > 2 else "")
            parts.append(
                _turned(name, "spacer", ring(top, height), f"on {pin.name}, from {below} to {above}")
            )
    return parts


def _driven_link(mechanism: Mechanism, pin: Pin) -> str:
    driven = {link for name in mechanism.drives for link in mechanism.coordinates[name].links}
    return next(name for name in pin.links if name != GROUND and name in driven)


def _turned(name: str, kind: str, steps: list[Step], where: str) -> Part:
    return Part(name, kind, surface_of(_stepped(steps)), where, steps=tuple(steps))


def _stepped(steps: list[Step]) -> Solid:
    """Standing on z = 0. Each step is carried down to there, so a post fills its bore in the base."""
    rods = [_rod(step.diameter, step.high - steps[0].low) for step in steps]
    bores = [_rod(s.bore, 3 * (s.high - s.low)).translate((0, 0, s.low - s.high)) for s in steps if s.bore]
    return union(rods) - union(bores)


def _axle_pins(mechanism: Mechanism, fit: float) -> list[Part]:
    """A spatial link's bores are as simulated, so here the pins are thinner by the fit instead."""
    return [
        Part(
            f"pin {axle.joints[0]}",
            "pin",
            surface_of(_rod(axle.bore - min(fit, axle.bore / 2), axle.length)),
            f"through {', '.join(axle.hubs)}",
        )
        for axle in axles(mechanism)
        if not any(mechanism.links[name].meshes for name in axle.hubs)
    ]


def _rod(diameter: float, length: float) -> Solid:
    return cylinder(np.zeros(3), np.array([0.0, 0.0, length]), diameter / 2, RIM_SIDES)


def _grounded(surface: Surface) -> Surface:
    return surface.lifted(-float(surface.vertices[:, 2].min()))


def _on_its_broadest_face(surface: Surface) -> Surface:
    hull = surface.as_trimesh().convex_hull
    normals = np.round(hull.face_normals, 4)
    _, first, facet = np.unique(normals, axis=0, return_index=True, return_inverse=True)
    down = hull.face_normals[first[np.bincount(facet.ravel(), weights=hull.area_faces).argmax()]]
    return surface.moved(inverse(frame_along(-down, surface.vertices.mean(axis=0))))
