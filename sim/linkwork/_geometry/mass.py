"""Mass, centre of mass and inertia from a link's solid, where the file does not give them."""

from dataclasses import replace

import numpy as np

from linkwork._geometry.meshes import link_mesh
from linkwork._geometry.primitives import primitive_moments
from linkwork._geometry.sizes import link_sizes
from linkwork._geometry.solids import own_surface
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Link, Mechanism

_FURTHEST_MASS = 100.0  # a radius of gyration, in sizes of the mechanism


def with_masses(mechanism: Mechanism) -> Mechanism:
    """The assembled mechanism with every moving link's mass, `com` and inertia filled in."""
    lacking = [
        link
        for link in mechanism.moving_links
        if link.mass is None or link.com is None or link.inertia is None
    ]
    links = {**mechanism.links, **{link.name: _weighed(mechanism, link) for link in lacking}}
    notes = [note for link in lacking if link.meshes for note in link_mesh(mechanism, link.name).notes]
    notes += _unlikely_inertias(mechanism, [links[link.name] for link in mechanism.moving_links])
    return replace(mechanism, links=links, notes=tuple(dict.fromkeys([*mechanism.notes, *notes])))


def _unlikely_inertias(mechanism: Mechanism, links: list[Link]) -> list[str]:
    """As from `0.2 * crank^2` with a bare crank in mm, which gives a million times too much."""
    most = sum(link.mass or 0.0 for link in links) * (_FURTHEST_MASS * mechanism.size) ** 2
    return [
        f"Link {link.name} has an inertia of {inertia:.3g} kg m², which is huge for this mass and size. "
        "A bare inertia is in kg m², whatever the file's unit of length."
        for link in links
        if (inertia := float(np.array(link.inertia).max())) > most > 0
    ]


def volume_moments(surface: Surface) -> tuple[float, Array, Array]:
    """Volume [m³], centroid [m], and the inertia about it of one kilogram [m²], by signed tetrahedra."""
    origin = surface.vertices.mean(axis=0)
    corners = surface.triangles - origin
    volumes = np.einsum("ni,ni->n", corners[:, 0], np.cross(corners[:, 1], corners[:, 2])) / 6
    volume = float(volumes.sum())
    if volume <= 1e-9 * surface.extent**3:
        return 0.0, origin, np.zeros((3, 3))
    sums = corners.sum(axis=1)
    centroid = volumes @ sums / (4 * volume)
    rows = np.concatenate([corners, sums[:, None]], axis=1)
    second = (rows * volumes[:, None, None]).reshape(-1, 3).T @ rows.reshape(-1, 3) / (20 * volume)
    spread = (second + second.T) / 2 - np.outer(centroid, centroid)
    return volume, origin + centroid, np.trace(spread) * np.eye(3) - spread


def _weighed(mechanism: Mechanism, link: Link) -> Link:
    volume, centroid, unit_inertia = (
        primitive_moments(link.primitives[0])
        if len(link.primitives) == 1
        else volume_moments(own_surface(mechanism, link.name))
    )
    if volume == 0:
        raise InputError(
            f"the mesh of link '{link.name}' encloses no volume, so it gives no mass or inertia",
            "Export it as a solid, or give the link's `mass`, `com` and `inertia`.",
            link.location,
        )
    if mechanism.planar and not link.meshes:
        # A plate is symmetric about z = 0; rounding must not say otherwise.
        centroid[2] = unit_inertia[2, :2] = unit_inertia[:2, 2] = 0.0
    mass = volume * link_sizes(mechanism, link).density if link.mass is None else link.mass
    return replace(
        link,
        mass=mass,
        com=centroid if link.com is None else link.com,
        inertia=mass * unit_inertia if link.inertia is None else link.inertia,
    )
