"""The parts that build a mechanism, each lying flat on z = 0."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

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


@dataclass(frozen=True, eq=False)
class Part:
    name: str
    kind: str  # link, base, pin, shaft, spacer or cap
    surface: Surface  # [m]
    where: str  # how it is fitted
    layer: int | None = None
    contours: tuple[Array, ...] = ()  # closed (n, 2) outlines, if it can be cut from a sheet [m]
    thickness: float | None = None  # of that sheet [m]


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
    solids = [section.extrude(thickness)]
    if name == GROUND:
        solids += [
            _post(mechanism, pin, layers, fit) for pin in stack_pins(mechanism) if _is_post(mechanism, pin)
        ]
    contours = tuple(np.array(polygon) for polygon in section.to_polygons())
    return Part(name, kind, surface_of(union(solids)), f"{where}, z up", layer, contours, thickness)


def _is_post(mechanism: Mechanism, pin: Pin) -> bool:
    return pin.kind == "post" and not mechanism.links[GROUND].meshes


def _levels(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int]) -> list[tuple[str, float, float]]:
    """The links on a pin from the lowest up, each with the z of its underside and its top."""
    levels = []
    for name in (name for name in pin.links if name in (GROUND, *layers)):
        thickness = float(np.ptp(own_heights(mechanism, mechanism.links[name])))
        low = -planes(mechanism).gap - thickness if name == GROUND else planes(mechanism).bottom(layers[name])
        levels.append((name, low, low + thickness))
    return sorted(levels, key=lambda level: level[1])


def _post(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int], fit: float) -> Solid:
    """It fills its bore in the base, has a shoulder for its lowest link, and ends in room for a cap."""
    (_, floor, _), (_, shoulder, _), *_ = levels = _levels(mechanism, pin, layers)
    foot = max(pin.spacer_diameter, pin.diameter + 2 * fit)
    top = levels[-1][2] + _HEAD * planes(mechanism).gap
    post = _rod(foot, shoulder - floor) + _rod(pin.diameter, top - floor)
    return post.translate((pin.at[0], pin.at[1], 0.0))


def _pin_parts(mechanism: Mechanism, pin: Pin, layers: Mapping[str, int], fit: float) -> list[Part]:
    levels, head = _levels(mechanism, pin, layers), _HEAD * planes(mechanism).gap
    names, length = [name for name, _, _ in levels], levels[-1][2] - levels[0][1]
    through = f"through {', '.join(names)}"
    ringed = pin.spacer_diameter > pin.diameter + 1.5 * fit
    parts = []
    if pin.kind == "shaft":
        driven = _driven_link(mechanism, pin)
        shaft = _rod(pin.diameter, length + _SHAFT_END * pin.diameter)
        parts.append(Part(pin.name, "shaft", surface_of(shaft), f"{through}; glue into {driven}"))
    elif not _is_post(mechanism, pin):
        held = next(name for name in names[::-1] if name != pin.slot_in)
        solid = union(
            [_rod(pin.diameter, length + head), *([_rod(pin.spacer_diameter, head)] if head else [])]
        )
        parts.append(Part(pin.name, "pin", surface_of(solid), f"from below {through}; glue into {held}"))
    elif head and ringed:
        parts.append(_ring(f"cap {pin.point}", "cap", pin, head, fit, f"glue onto {pin.name}"))
    for (below, _, top), (above, bottom, _) in pairwise(levels[1:] if _is_post(mechanism, pin) else levels):
        if ringed and bottom > top + 1e-9 * mechanism.size:
            height = bottom - top - min(fit / 2, (bottom - top) / 4)  # the links must not be clamped
            name = f"spacer {pin.point}" + (f" under {above}" if len(levels) > 2 else "")
            parts.append(_ring(name, "spacer", pin, height, fit, f"on {pin.name}, from {below} to {above}"))
    return parts


def _driven_link(mechanism: Mechanism, pin: Pin) -> str:
    driven = {link for name in mechanism.drives for link in mechanism.joints[name].links}
    return next(name for name in pin.links if name != GROUND and name in driven)


def _ring(name: str, kind: str, pin: Pin, height: float, fit: float, where: str) -> Part:
    ring = _rod(pin.spacer_diameter, height) - _rod(pin.diameter + fit, 3 * height).translate((0, 0, -height))
    return Part(name, kind, surface_of(ring), where)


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
