"""One watertight solid for each link, pin and obstacle."""

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from linkwork._geometry.meshes import link_mesh
from linkwork._geometry.obstacles import obstacle_shape
from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import lift, planes, separate_layers
from linkwork._geometry.plates import BORE_SIDES, plate_solid
from linkwork._geometry.sizes import per_mechanism, to_own
from linkwork._geometry.spatial.bodies import spatial_solid
from linkwork._geometry.spatial.hubs import axles
from linkwork._geometry.surface import Surface, ball, cylinder, surface_of, union
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism

__all__ = [
    "has_a_base",
    "lift",
    "link_surfaces",
    "mesh_notes",
    "own_surface",
    "pin_surfaces",
]


def link_surfaces(mechanism: Mechanism, layers: Mapping[str, int] | None = None) -> dict[str, Surface]:
    """By link, in its own frame [m], lifted to its plane. With no `layers`, each link has its own plane."""
    chosen = {**separate_layers(mechanism), **(layers or {})}
    return {
        name: own_surface(mechanism, name).lifted(lift(mechanism, name, chosen)) for name in mechanism.links
    }


def has_a_base(mechanism: Mechanism) -> bool:
    """Whether the ground is a part. It is not if all that it carries is loose."""
    carried = [joint for joint in mechanism.joints.values() if GROUND in joint.links]
    return bool(mechanism.links[GROUND].meshes) or not all(joint.is_loose for joint in carried)


def own_surface(mechanism: Mechanism, name: str) -> Surface:
    """A link's solid before it is lifted to a plane."""
    made = _surfaces_made(mechanism)
    if name not in made:
        made[name] = _new_surface(mechanism, name)
    return made[name]


@per_mechanism
def _surfaces_made(mechanism: Mechanism) -> dict[str, Surface]:
    return {}


def _new_surface(mechanism: Mechanism, name: str) -> Surface:
    link = mechanism.links[name]
    if link.meshes:
        return link_mesh(mechanism, name).surface
    if name == GROUND and not has_a_base(mechanism):
        return surface_of(ball(np.zeros(3), 1e-4 * mechanism.size, 4))  # formats want a mesh for each link
    surface = surface_of(plate_solid(mechanism, link) if mechanism.planar else spatial_solid(mechanism, link))
    if not len(surface.vertices):
        raise InputError(
            f"no solid can be made for link '{name}': its sizes are out of all proportion",
            "Check the coordinates of its points, its `width` and its `thickness`, and their units.",
            link.location,
        )
    return surface


def pin_surfaces(mechanism: Mechanism, layers: Mapping[str, int]) -> dict[str, tuple[str, Surface]]:
    """A planar mechanism's pins with their spacers, by name: the carrier, and the solid in its frame."""
    pins, chosen = stack_pins(mechanism), {**separate_layers(mechanism), **layers}
    return {pin.name: (pin.carrier, _pin_surface(mechanism, pin, pin.layers(chosen))) for pin in pins}


def mesh_notes(mechanism: Mechanism) -> tuple[str, ...]:
    """What was mended or assumed in reading the user's meshes, or left out in generating the others."""
    shapes = [link_mesh(mechanism, name) for name, link in mechanism.links.items() if link.meshes]
    shapes += [obstacle_shape(mechanism, item) for item in mechanism.obstacles.values() if item.mesh]
    return (*dict.fromkeys(note for shape in shapes for note in shape.notes), *_idle_layers(mechanism))


def _idle_layers(mechanism: Mechanism) -> list[str]:
    layered = [link.name for link in mechanism.links.values() if link.layer and not link.meshes]
    if mechanism.planar or not layered:
        return []
    placed = {name for axle in axles(mechanism) if axle.plane_pitch for name in axle.hubs}
    return [
        f"The `layer` of '{name}' has no effect: in space it places hubs, on pins whose links all have one."
        for name in layered
        if name not in placed
    ]


def _pin_surface(mechanism: Mechanism, pin: Pin, layers: list[int]) -> Surface:
    stack = planes(mechanism)
    x, y, _ = to_own(mechanism.links[pin.carrier], pin.at)
    proud = min(stack.gap / 3, stack.thickness / 10)  # shows the pin's end without reaching the next plane
    runs = [(stack.bottom(layers[0]), stack.bottom(layers[-1]) + stack.thickness + proud, pin.diameter)]
    runs += [
        (stack.bottom(below) + stack.thickness, stack.bottom(above), pin.spacer_diameter)
        for below, above in pairwise(layers)
        if above - below > 1 or stack.gap > 0
    ]
    return surface_of(
        union(
            cylinder(np.array([x, y, low]), np.array([x, y, high]), diameter / 2, BORE_SIDES)
            for low, high, diameter in runs
        )
    )
