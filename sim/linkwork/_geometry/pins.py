"""The pins of a planar mechanism, which cross the planes between the links that they join."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from linkwork._geometry.planes import stacked_links
from linkwork._geometry.sizes import SAME_PLACE, link_sizes, per_mechanism
from linkwork._geometry.slides import planar_slides
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism

_SPACER = 1.5  # a spacer's outer diameter, in pin diameters


@dataclass(frozen=True, eq=False)
class Pin:
    point: str
    kind: Literal["pin", "post", "shaft"]  # a post stands on the base; a shaft is a driven post
    links: tuple[str, ...]  # all that it passes through
    at: Array  # (3,) in the world, in the assembled pose
    diameter: float
    spacer_diameter: float
    slot_in: str | None = None  # the link in which it slides instead of turning

    @property
    def name(self) -> str:
        return f"{self.kind} {self.point}"

    @property
    def carrier(self) -> str:
        """A link in whose frame it stands still."""
        bored = [name for name in self.links if name != self.slot_in]
        return GROUND if GROUND in bored else bored[0]

    def layers(self, layers: Mapping[str, int]) -> list[int]:
        """The planes of its links, lowest first; the base is plane 0."""
        return sorted(
            {0 if name == GROUND else layers[name] for name in self.links if name in (GROUND, *layers)}
        )


@per_mechanism
def planar_pins(mechanism: Mechanism) -> tuple[Pin, ...]:
    pins = [_pin(mechanism, point, links, mechanism.points[point]) for point, links in _axles(mechanism)]
    for slide in planar_slides(mechanism):
        for number, at in enumerate(slide.pins, 1):
            pin = _pin(mechanism, f"{slide.joint.name}.{number}", (slide.block, slide.guide), at)
            pins.append(replace(pin, kind="pin", slot_in=slide.guide))
    return tuple(pins)


def stack_pins(mechanism: Mechanism) -> list[Pin]:
    """The pins that run between planes."""
    if not mechanism.planar:
        return []
    levelled = {GROUND, *stacked_links(mechanism)}
    return [pin for pin in planar_pins(mechanism) if len(levelled & set(pin.links)) > 1]


def share_a_pin(mechanism: Mechanism, a: str, b: str) -> bool:
    return any(a in pin.links and b in pin.links for pin in stack_pins(mechanism))


def _axles(mechanism: Mechanism) -> list[tuple[str, tuple[str, ...]]]:
    """Each pin's point and links. Joints at one place on one link, such as coaxial drives, share a pin."""
    axles: list[tuple[str, tuple[str, ...]]] = []
    for joint in mechanism.joints.values():
        if joint.slides or joint.is_slot or joint.is_loose:
            continue
        at = mechanism.points[joint.point]
        same = [
            (point, links)
            for point, links in axles
            if set(links) & set(joint.links)
            and np.linalg.norm(mechanism.points[point] - at) <= SAME_PLACE * mechanism.size
        ]
        names = tuple(dict.fromkeys([*(name for _, links in same for name in links), *joint.links]))
        axles = [axle for axle in axles if axle not in same] + [(same[0][0] if same else joint.point, names)]
    return axles


def _pin(mechanism: Mechanism, point: str, names: tuple[str, ...], at: Array) -> Pin:
    links = [mechanism.links[name] for name in names]
    sizes = [link_sizes(mechanism, link) for link in links]
    chosen = [link.geometry.pin_diameter for link in links if link.geometry.pin_diameter]
    diameter = min(chosen or [size.pin_diameter for size in sizes])
    for link, size in zip(links, sizes, strict=True):
        if diameter >= size.width and not link.meshes:
            show = mechanism.units.show_length
            raise InputError(
                f"the {show(diameter)} pin at {point} leaves no rim in link '{link.name}', "
                f"which is {show(size.width)} wide",
                "Give a larger `width` or a smaller `pin_diameter`.",
                link.location,
            )
    spacer = max(diameter, min(_SPACER * diameter, *(size.width for size in sizes)))
    driven = any(
        mechanism.coordinates[drive].point == point and GROUND in mechanism.coordinates[drive].links
        for drive in mechanism.drives
    )
    return Pin(
        point, "shaft" if driven else "post" if GROUND in names else "pin", names, at, diameter, spacer
    )
