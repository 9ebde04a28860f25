"""The motion planes of a planar mechanism: which links lie in them, and how high they are."""

from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

import numpy as np

from linkwork._geometry.meshes import link_mesh
from linkwork._geometry.sizes import default_sizes, link_sizes, per_mechanism
from linkwork._model.mechanism import GROUND, Link, Mechanism


class Planes(NamedTuple):
    thickness: float  # of the thickest link, so that none reaches into the next plane
    gap: float

    def bottom(self, layer: int) -> float:
        """The z of a plane's underside. The base is plane 0."""
        return (layer - 1) * (self.thickness + self.gap)


@per_mechanism
def stacked_links(mechanism: Mechanism) -> tuple[str, ...]:
    """The links that take a plane: generated plates, and meshes unless their author has placed them."""
    if not (mechanism.planar and mechanism.stack):
        return ()
    unplaced = [link for link in mechanism.moving_links if link.meshes and link.layer is None]
    if all(_drawn_as_plate(mechanism, link) for link in unplaced if not link.primitives):
        unplaced = [link for link in unplaced if link.primitives]
    return tuple(link.name for link in mechanism.moving_links if link not in unplaced)


@per_mechanism
def planes(mechanism: Mechanism) -> Planes:
    links = [mechanism.links[name] for name in stacked_links(mechanism)]
    usual = default_sizes(mechanism)
    thicknesses = [np.ptp(own_heights(mechanism, link)) for link in links]
    gaps = [link_sizes(mechanism, link).gap for link in links]
    return Planes(float(max([usual.thickness, *thicknesses])), max([usual.gap, *gaps]))


def own_heights(mechanism: Mechanism, link: Link) -> tuple[float, float]:
    """The lowest and highest z of a link before it is lifted; a generated plate is centred on z = 0."""
    if link.meshes:
        heights = link_mesh(mechanism, link.name).surface.vertices[:, 2]
        return float(heights.min()), float(heights.max())
    half = link_sizes(mechanism, link).thickness / 2
    return -half, half


def lift(mechanism: Mechanism, name: str, layers: Mapping[str, int]) -> float:
    """How far along z a link's solid, and with it its centre of mass, moves to reach its plane [m]."""
    link = mechanism.links[name]
    if name == GROUND and mechanism.planar and not link.meshes:
        return -planes(mechanism).gap - own_heights(mechanism, link)[1]
    if name not in layers or name not in stacked_links(mechanism):
        return 0.0
    return planes(mechanism).bottom(layers[name]) - own_heights(mechanism, link)[0]


def separate_layers(mechanism: Mechanism) -> dict[str, int]:
    """A plane of its own for each link whose plane the user has not fixed."""
    fixed = {name: mechanism.links[name].layer for name in stacked_links(mechanism)}
    free = (layer for layer in count(1) if layer not in fixed.values())
    return {name: next(free) if layer is None else layer for name, layer in fixed.items()}


def _drawn_as_plate(mechanism: Mechanism, link: Link) -> bool:
    """Whether a mesh is flat and lies on the drawing's plane, as a part exported by itself does."""
    if not all(np.allclose(mesh.placement[2], [0, 0, 1, 0]) for mesh in link.meshes):
        return False
    low, high = own_heights(mechanism, link)
    extent = link_mesh(mechanism, link.name).surface.extent
    return low <= 1e-6 * extent and high >= -1e-6 * extent and high - low <= 0.3 * extent
