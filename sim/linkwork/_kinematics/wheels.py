"""Gears, racks and belts: the link that carries both axes, and the constraint in the joints' coordinates.

Against that carrier the second wheel moves by a fixed ratio times the first. Each one's move against it is a
sum of the joints between them, which all lie along one line. So a planetary gear needs nothing special.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.couplings import Coupling, Wheels
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Joint, Mechanism

_ALIGNED = 1e-7


def carried_by(joint: Joint, carrier: str) -> tuple[str, Array]:
    """The joint's other link, and the axis along which that moves as the coordinate grows."""
    return (joint.links[1], joint.axes[0]) if joint.links[0] == carrier else (joint.links[0], -joint.axes[0])


def parallel(first: Joint, second: Joint) -> bool:
    return bool(np.linalg.norm(np.cross(first.axes[0], second.axes[0])) < _ALIGNED)


def apex(mechanism: Mechanism, first: Joint, second: Joint) -> Array | None:
    """Where the axes of two pins meet, if they do."""
    start, end = (mechanism.points[joint.point] for joint in (first, second))
    axes = np.column_stack([first.axes[0], -second.axes[0]])
    along = np.linalg.lstsq(axes, end - start)[0]
    meet = not parallel(first, second) and np.linalg.norm(axes @ along - end + start) < 1e-6 * mechanism.size
    return start + along[0] * first.axes[0] if meet else None


class _Axle(NamedTuple):
    """A way from a wheel to another link, by joints along one line."""

    own: Joint  # the first of them
    terms: dict[str, float]  # the wheel's move against that link, along the first one's axis


@dataclass(frozen=True)
class Mounting:
    mechanism: Mechanism
    links: tuple[str, str]
    carrier: str
    axles: tuple[_Axle, _Axle]

    def in_mesh(
        self, radii: tuple[float, ...], teeth: tuple[float, ...], internal: bool, is_belt: bool
    ) -> tuple[Wheels, dict[str, float]]:
        """The wheels, and the coefficients of their coupling."""
        (first, leading), (second, following) = self.axles
        sizes = radii or teeth
        if first.slides or (second.slides and (len(radii) != 1 or internal)):
            raise InputError("a rack comes second, and needs its pinion's one radius", "Write radii: [R].")
        if not second.slides and len(sizes) != 2:
            raise InputError("two wheels need two radii", "Give one for each.")
        if internal and sizes[0] == sizes[1]:
            raise InputError("a ring must be larger than the gear inside it", "Check the teeth.")
        if second.slides:
            ratio = self._rack_sense() * sizes[0]
        else:
            ratio = self._sense(internal or is_belt, is_belt) * sizes[0] / sizes[1]
        terms = {name: -ratio * share for name, share in leading.items()} | following
        return Wheels(self.links, self.carrier, (first.name, second.name), ratio, radii, teeth=teeth), terms

    def _rack_sense(self) -> float:
        (pin, _), (slide, _) = self.axles
        side = self.mechanism.points[slide.point] - self.mechanism.points[pin.point]
        rim = np.cross(pin.axes[0], side) @ slide.axes[0]
        if abs(pin.axes[0] @ slide.axes[0]) > _ALIGNED or abs(rim) < _ALIGNED * self.mechanism.size:
            mend = (
                "Draw the slide's point on the rack's side of the pinion. A screw is a joint of its own type."
            )
            raise InputError("the slide does not run past the pinion", mend)
        return float(np.sign(rim))

    def _sense(self, same_way: bool, is_belt: bool) -> float:
        (first, _), (second, _) = self.axles
        way = 1.0 if same_way else -1.0
        if parallel(first, second):
            return way * float(np.sign(first.axes[0] @ second.axes[0]))
        if not is_belt and (tip := apex(self.mechanism, first, second)) is not None:
            out = [(self.mechanism.points[pin.point] - tip) @ pin.axes[0] for pin in (first, second)]
            if min(map(abs, out)) > _ALIGNED * self.mechanism.size:
                return way * float(np.sign(out[0] * out[1]))
        raise InputError(
            "the drawing does not show which way the second wheel turns",
            "Draw each bevel gear's pin at the gear, not at the apex; or couple the `joints` by a `ratio`.",
        )


def mounting(mechanism: Mechanism, links: tuple[str, str], carrier: str | None) -> Mounting:
    options = [
        Mounting(mechanism, links, link, (first, second))
        for link, first in _axles(mechanism, links[0])
        for other, second in _axles(mechanism, links[1])
        if link == other and carrier in (None, link) and not _in_line(mechanism, first.own, second.own)
    ]
    if not options:
        problem = f"'{carrier}' does not hold" if carrier else "no link holds"
        mend = "Each must turn on a pin, or slide, in one link; or couple the `joints` by a `ratio`."
        raise InputError(f"{problem} the axes of both {links[0]} and {links[1]}", mend)
    options.sort(key=lambda option: sum(len(axle.terms) for axle in option.axles))
    for other in options:
        if not all(
            _in_line(mechanism, a.own, b.own) for a, b in zip(options[0].axles, other.axles, strict=True)
        ):
            raise InputError(
                f"the wheels' axes may be in {options[0].carrier} or in {other.carrier}",
                "Name their `carrier`.",
            )
    return options[0]


def on_its_joints(mechanism: Mechanism, coupling: Coupling) -> Wheels | None:
    """The gears that a ratio between two joints of one link stands for, if any could give it."""
    order = sorted(coupling.joints, key=lambda name: mechanism.coordinates[name].slides)
    first, second = (mechanism.coordinates[name] for name in order)
    if len(shared := set(first.links) & set(second.links)) != 1 or first.slides:
        return None
    (carrier,), terms = shared, coupling.terms
    senses = [1.0 if joint.links[0] == carrier else -1.0 for joint in (first, second)]
    ratio, square = (
        -terms[first.name] / terms[second.name] * senses[0] * senses[1],
        first.axes[0] @ second.axes[0],
    )
    if second.slides:
        possible = parallel(first, second) or bool(abs(square) < _ALIGNED)
    elif parallel(first, second):
        possible = not _in_line(mechanism, first, second) and bool(abs(ratio * square - 1) > _ALIGNED)
    else:
        possible = apex(mechanism, first, second) is not None
    links = (carried_by(first, carrier)[0], carried_by(second, carrier)[0])
    return Wheels(links, carrier, (first.name, second.name), ratio) if possible else None


def doubts(mechanism: Mechanism) -> Iterator[str]:
    """Where couplings are legal, but cannot be the gears that they are said to be."""
    yield from _of_two_sizes(mechanism)
    for coupling in mechanism.couplings.values():
        pins = [mechanism.coordinates[joint] for joint in (coupling.wheels or coupling).joints]
        if coupling.type not in ("gear", "belt") or any(pin.slides for pin in pins):
            continue
        if coupling.wheels and coupling.type == "gear" and coupling.wheels.radii and parallel(*pins):
            yield from _out_of_mesh(mechanism, coupling, pins)
        if not coupling.wheels and not set(pins[0].links) & set(pins[1].links):
            yield from _on_a_moving_carrier(mechanism, coupling, pins)


def _of_two_sizes(mechanism: Mechanism) -> Iterator[str]:
    """A gear that is in two meshes has one pitch radius, and the distance between the axes gives it."""
    radii: dict[tuple[str, float], tuple[str, float]] = {}
    for name, coupling in mechanism.couplings.items():
        if coupling.type != "gear" or not (wheels := coupling.wheels) or not wheels.teeth:
            continue
        pins, (first, second) = [mechanism.coordinates[joint] for joint in wheels.joints], wheels.teeth
        for link, teeth in zip(wheels.links, wheels.teeth, strict=True) if parallel(*pins) else ():
            radius = (
                _offset(mechanism, *pins) * teeth / abs(first - second if wheels.internal else first + second)
            )
            other, known = radii.setdefault((link, teeth), (name, radius))
            if abs(radius - known) > 0.05 * known:
                one, two = (mechanism.units.show_length(each, 3) for each in (known, radius))
                yield (
                    f"The {teeth:g} teeth of {link} would have a pitch radius of {one} in {other}, but {two} "
                    f"in {name}. Check the teeth, and that a ring has `internal: true`."
                )


def _out_of_mesh(mechanism: Mechanism, coupling: Coupling, pins: list[Joint]) -> Iterator[str]:
    assert coupling.wheels
    first, second = coupling.wheels.radii
    needed = abs(first - second) if coupling.wheels.internal else first + second
    if abs((apart := _offset(mechanism, *pins)) - needed) > 0.02 * needed:
        drawn, wanted = (mechanism.units.show_length(each) for each in (apart, needed))
        yield f"The axes of {coupling.name} are {drawn} apart, but gears of its radii mesh at {wanted}."


def _on_a_moving_carrier(mechanism: Mechanism, coupling: Coupling, pins: list[Joint]) -> Iterator[str]:
    for (centre, planet), side in ((pair, side) for pair in (pins, pins[::-1]) for side in (0, 1)):
        sun, frame = centre.links[side], centre.links[1 - side]
        for carrier, axle in _axles(mechanism, frame):
            if (
                len(axle.terms) == 1
                and carrier in planet.links
                and _in_line(mechanism, axle.own, centre)
                and not _in_line(mechanism, centre, planet)
            ):
                yield (
                    f"{coupling.name} ties {planet.name} to the turn of {sun} against {frame}, but gears "
                    f"mesh against {carrier}, which carries {planet.name} and turns too. For gears, write "
                    f"links: [{sun}, {carried_by(planet, carrier)[0]}] with their teeth; if this ratio is "
                    "meant, write it as a `linear` coupling."
                )
                return


def _axles(mechanism: Mechanism, wheel: str) -> Iterator[tuple[str, _Axle]]:
    simple = [joint for joint in mechanism.joints.values() if joint.freedoms == 1]
    for own in (joint for joint in simple if wheel in joint.links):
        along = [joint for joint in simple if _in_line(mechanism, own, joint)]
        ways: dict[str, dict[str, float]] = {wheel: {}}
        for link in (reached := [wheel]):
            for joint in [own] if link == wheel else (each for each in along if link in each.links):
                other, axis = carried_by(joint, link)
                if other not in ways:
                    ways[other] = ways[link] | {joint.name: -float(np.sign(axis @ own.axes[0]))}
                    reached.append(other)
                    yield other, _Axle(own, ways[other])


def _in_line(mechanism: Mechanism, first: Joint, second: Joint) -> bool:
    if first.slides != second.slides or not parallel(first, second):
        return False
    return first.slides or _offset(mechanism, first, second) < 1e-6 * mechanism.size


def _offset(mechanism: Mechanism, first: Joint, second: Joint) -> float:
    between = mechanism.points[second.point] - mechanism.points[first.point]
    return float(np.linalg.norm(np.cross(between, first.axes[0])))
