"""The parts that can collide, each as flat patches, as triangles, or as both."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from linkwork._geometry.collision.sampling import accuracy
from linkwork._geometry.obstacles import obstacle_primitive, obstacle_shape
from linkwork._geometry.pins import Pin
from linkwork._geometry.planes import lift, own_heights
from linkwork._geometry.plates import Patch, plate_patches
from linkwork._geometry.sizes import to_own
from linkwork._geometry.solids import own_surface
from linkwork._geometry.surface import Surface, cylinder, frame_along, surface_of
from linkwork._model.arrays import Array, rigid
from linkwork._model.mechanism import GROUND, Mechanism, Obstacle, Primitive


@dataclass(frozen=True, eq=False)
class Collider:
    """A shape in the own frame of the link that carries it."""

    name: str
    link: str
    build: Callable[[], Surface]  # called only if the triangles are needed
    patches: tuple[Patch, ...] = ()  # its exact outline, if it is a prism along z
    prism_heights: tuple[float, float] = (0.0, 0.0)
    skin: float = 0.0  # it reaches this far beyond its triangles, as a sphere does beyond its centre
    trimmed: bool = False  # a link without the zones round its joints with the other part
    primitives: tuple[Primitive, ...] = ()  # its exact shape, if it is made of such

    @cached_property
    def surface(self) -> Surface:
        return self.build()

    @property
    def heights(self) -> tuple[float, float]:
        if self.patches:
            return self.prism_heights
        z = self.surface.vertices[:, 2]
        return float(z.min()) - self.skin, float(z.max()) + self.skin

    @cached_property
    def flat_ball(self) -> Array:
        """Centre and radius (4,) of a ball round the patches' corners."""
        corners = np.vstack([patch.corners for patch in self.patches])
        return _ball_round(np.column_stack([corners, np.zeros(len(corners))]))

    @cached_property
    def solid_ball(self) -> Array:
        return _ball_round(self.surface.vertices)

    def lifted(self, height: float) -> "Collider":
        (low, high), up = self.prism_heights, rigid(translation=np.array([0.0, 0.0, height]))
        return replace(
            self,
            build=lambda: self.surface.lifted(height),
            prism_heights=(low + height, high + height),
            primitives=tuple(replace(each, placement=up @ each.placement) for each in self.primitives),
        )


@dataclass(frozen=True, eq=False)
class Pair:
    a: Collider
    b: Collider

    @property
    def flat(self) -> bool:
        return bool(self.a.patches and self.b.patches)

    @property
    def rise(self) -> float:
        """The gap between the two along z, which no planar motion changes [m]."""
        (low_a, high_a), (low_b, high_b) = self.a.heights, self.b.heights
        return max(low_a - high_b, low_b - high_a, 0.0)


def link_body(mechanism: Mechanism, name: str, layer: int | None = None) -> Collider:
    link = mechanism.links[name]
    body = Collider(name, name, lambda: own_surface(mechanism, name), primitives=tuple(link.primitives))
    if mechanism.planar and not link.meshes:
        patches = tuple(plate_patches(mechanism, link))
        body = replace(body, patches=patches, prism_heights=own_heights(mechanism, link))
    return body.lifted(lift(mechanism, name, {} if layer is None else {name: layer}))


def pin_body(mechanism: Mechanism, pin: Pin, low: float, high: float) -> Collider:
    """A pin with its spacers, as one cylinder between two heights."""
    centre, radius = to_own(mechanism.links[pin.carrier], pin.at)[:2], pin.spacer_diameter / 2
    ends = np.array([[*centre, low], [*centre, high]])
    sides = _sides(radius, accuracy(mechanism))
    return Collider(
        pin.name,
        pin.carrier,
        lambda: surface_of(cylinder(ends[0], ends[1], radius, sides)),
        (Patch(centre[None], radius),),
        (low, high),
    )


def obstacle_body(mechanism: Mechanism, obstacle: Obstacle) -> Collider:
    radius, exact = (
        obstacle.radius or 0.0,
        () if obstacle.mesh else (obstacle_primitive(mechanism, obstacle),),
    )
    if obstacle.type == "sphere":
        speck = Surface(obstacle.at + 1e-6 * radius * np.eye(3), np.array([[0, 1, 2]]))
        return Collider(obstacle.name, GROUND, lambda: speck, skin=radius, primitives=exact)
    sides = _sides(radius, accuracy(mechanism))
    body = Collider(
        obstacle.name, GROUND, lambda: obstacle_shape(mechanism, obstacle, sides).surface, primitives=exact
    )
    if not mechanism.planar or obstacle.type in ("mesh", "plane") or np.hypot(*obstacle.axis[:2]) > 1e-12:
        return body
    if obstacle.size is None:
        patch, half = Patch(obstacle.at[None, :2], radius), (obstacle.length or 0.0) / 2
    else:
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * obstacle.size[:2] / 2
        turn = frame_along(obstacle.axis, obstacle.at)[:2, :2]
        patch, half = Patch(corners @ turn.T + obstacle.at[:2], 0.0), obstacle.size[2] / 2
    return replace(body, patches=(patch,), prism_heights=(obstacle.at[2] - half, obstacle.at[2] + half))


def _sides(radius: float, tolerance: float) -> int:
    """Of a polygon that lies within a quarter of `tolerance` of its circle."""
    return int(np.clip(np.pi * np.sqrt(2 * radius / tolerance), 16, 512))


def _ball_round(points: Array) -> Array:
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    return np.append(centre, np.linalg.norm(points - centre, axis=1).max())
