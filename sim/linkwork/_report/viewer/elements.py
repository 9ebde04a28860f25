"""Gears, belts, followers and joint springs, as the animation sketches them. They have no mass."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

import manifold3d
import numpy as np

from linkwork._dynamics.transmissions import wheels_of
from linkwork._geometry.sizes import default_sizes
from linkwork._geometry.surface import (
    Section,
    circle,
    frame_along,
    merged,
    placed,
    polygon,
    rounded,
    surface_of,
)
from linkwork._kinematics.cams import CamLayout
from linkwork._model.arrays import Array, inverse
from linkwork._model.couplings import Coupling, Wheels
from linkwork._model.mechanism import GROUND, Joint, Mechanism
from linkwork._report.blocks import colour
from linkwork._report.viewer.parts import Part, Triangles

_DARK = "#4a5360"
_TEETH = 16  # of the smaller gear, if they are not given


def element_parts(mechanism: Mechanism, solids: Mapping[str, Triangles]) -> list[Part]:
    """A spatial mechanism's gears and belts are in its links' solids."""
    sketch, parts = _Sketch(mechanism, solids), list[Part]()
    for coupling in mechanism.couplings.values():
        if coupling.cam:
            parts.append(sketch.follower(coupling))
        elif mechanism.planar and (wheels := wheels_of(mechanism, coupling)):
            parts += (
                sketch.belt(coupling, wheels) if coupling.type == "belt" else sketch.gears(coupling, wheels)
            )
    return parts + [
        sketch.spiral(each) for each in mechanism.coordinates.values() if each.stiffness and each.is_hinge
    ]


class _Sketch:
    def __init__(self, mechanism: Mechanism, solids: Mapping[str, Triangles]) -> None:
        self._mechanism, self._solids, self._sizes = mechanism, solids, default_sizes(mechanism)
        self._colours = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
        self._top = max((self._heights(link)[1] for link in solids), default=0.0) if mechanism.planar else 0.0

    def follower(self, coupling: Coupling) -> Part:
        assert coupling.cam
        layout, width = CamLayout(self._mechanism, coupling), self._sizes.width
        contact = layout.contact(np.linspace(0.0, 2 * np.pi, 180))
        at = layout.flat(self._mechanism.points[coupling.cam.point])
        if radius := coupling.cam.roller_radius:
            section = rounded(np.array([[at.real, at.imag]]), radius, 48)
        else:
            normal, reach = contact.normal[0], np.ptp(np.abs(contact.place)) + width
            corners = at + normal * np.array(
                [1j * reach, -1j * reach, 1j * reach + width / 3, -1j * reach + width / 3]
            )
            section = rounded(np.column_stack([corners.real, corners.imag]), 1e-3 * width, 4)
        frame = np.block([[layout.axes, layout.centre[:, None]], [np.zeros(3), 1.0]])
        heights = [
            x * layout.axes[2, 2] for link in (layout.cam, layout.follower) for x in self._heights(link)
        ]
        low, high = (min(heights), max(heights)) if self._mechanism.planar else (-width / 4, width / 4)
        return self._part(
            coupling.name, layout.follower, section, frame, low - width / 50, high + width / 50, _DARK
        )

    def gears(self, coupling: Coupling, wheels: Wheels) -> Iterator[Part]:
        first, second = (self._mechanism.coordinates[name] for name in wheels.joints)
        centre, other = (self._flat(joint) for joint in (first, second))
        ratio = wheels.ratio * first.axes[0][2]
        if second.slides:
            along = complex(*second.axes[0][:2])
            pitch_point = centre - 1j * ratio * along
        else:
            ratio *= second.axes[0][2]
            pitch_point = (centre - ratio * other) / (1 - ratio)
        radii = [abs(pitch_point - each) for each in ((centre,) if second.slides else (centre, other))]
        pitch = 2 * np.pi * (radii[0] / wheels.teeth[0] if wheels.teeth else min(radii) / _TEETH)
        for k, (link, at, radius) in enumerate(zip(wheels.links, (centre, other), radii, strict=False)):
            is_ring = not second.slides and ratio > 0 and radius == max(radii)
            count = max(round(2 * np.pi * radius / pitch), 4)
            steps, heights = _teeth(count, shifted=bool(k))
            edge = at + (pitch_point - at) * (1 + (-1 if is_ring else 1) * heights * pitch / radius) * np.exp(
                2j * np.pi * steps / count
            )
            section = _polygon(edge)
            rim = manifold3d.CrossSection([circle(np.array([at.real, at.imag]), radius + pitch, 96)])
            yield self._on_top(coupling.name, link, rim - section if is_ring else section)
        if second.slides:
            reach = round(self._mechanism.size / pitch) + 2
            steps, heights = _teeth(2 * reach, shifted=True)
            inward = (centre - pitch_point) / radii[0]
            edge = pitch_point + pitch * (along * (steps - reach) + inward * heights)
            yield self._on_top(
                coupling.name, wheels.links[1], _polygon(np.append(edge, edge[[-1, 0]] - pitch * inward))
            )

    def belt(self, coupling: Coupling, wheels: Wheels) -> Iterator[Part]:
        if len(wheels.radii) == 2:
            places = [
                self._mechanism.points[self._mechanism.coordinates[name].point][:2] for name in wheels.joints
            ]
            discs = [rounded(at[None], radius, 64) for at, radius in zip(places, wheels.radii, strict=True)]
            inside = merged(discs).hull()
            yield from (self._on_top(coupling.name, *each) for each in zip(wheels.links, discs, strict=True))
            yield self._on_top(
                coupling.name, wheels.carrier, inside.offset(min(wheels.radii) / 10) - inside, _DARK
            )

    def spiral(self, pin: Joint) -> Part:
        width, turns = self._sizes.width, np.linspace(0.0, 6 * np.pi, 73)
        line = (width * (0.25 + 0.55 * turns / turns[-1]) * [np.cos(turns), np.sin(turns)]).T
        section = merged(rounded(np.array(chord), width / 30, 4) for chord in pairwise(line))
        axis = np.array([0.0, 0.0, 1.0]) if self._mechanism.planar else pin.axes[0]
        low = max(self._heights(link)[1] for link in pin.links) if self._mechanism.planar else 0.7 * width
        frame = frame_along(axis, self._mechanism.points[pin.point])
        return self._part(
            "springs", pin.links[pin.links[1] != GROUND], section, frame, low, low + width / 10, _DARK
        )

    def _flat(self, joint: Joint) -> complex:
        return complex(*self._mechanism.points[joint.point][:2])

    def _heights(self, link: str) -> tuple[float, float]:
        heights = self._solids[link].vertices[:, 2] if link in self._solids else np.zeros(1)
        return float(heights.min()), float(heights.max())

    def _on_top(self, name: str, link: str, section: Section, shade: str | None = None) -> Part:
        low, shade = self._top + self._sizes.gap, shade or self._colours.get(link, _DARK)
        return self._part(name, link, section, np.eye(4), low, low + self._sizes.thickness / 2, shade, 0.55)

    def _part(
        self,
        name: str,
        link: str,
        section: Section,
        frame: Array,
        low: float,
        high: float,
        shade: str,
        opacity: float = 1.0,
    ) -> Part:
        solid = placed(
            section.extrude(high - low).translate((0, 0, low)),
            inverse(self._mechanism.links[link].frame) @ frame,
        )
        return Part(name, link, surface_of(solid), shade, opacity, listed=False)


def _teeth(count: int, shifted: bool) -> tuple[Array, Array]:
    """Corners along the pitch line and out of it, in pitches. A tooth stands at 0, or if `shifted` a gap."""
    steps = (np.arange(count)[:, None] + [-0.33, -0.13, 0.13, 0.33]).ravel() + 0.5 * shifted
    return steps, np.tile([-0.3, 0.28, 0.28, -0.3], count)


def _polygon(corners: Array) -> Section:
    return polygon(np.column_stack([corners.real, corners.imag]))
