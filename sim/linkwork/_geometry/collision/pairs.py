"""Which parts of a mechanism have to be kept apart."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from itertools import combinations, product

from linkwork._geometry.collision.bodies import Collider, Pair, link_body, obstacle_body, pin_body
from linkwork._geometry.collision.joints import away_from_joints
from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import planes, stacked_links
from linkwork._geometry.solids import has_a_base
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism

NamePairs = set[frozenset[str]]


def part_pairs(mechanism: Mechanism, layers: Mapping[str, int], ignored: NamePairs) -> list[Pair]:
    """Every pair that could meet. Plates in different planes cannot, so the gap between is no clearance."""
    stacked = {name: link_body(mechanism, name, layers[name]) for name in stacked_links(mechanism)}
    spans = {pin: pin.layers(layers) for pin in stack_pins(mechanism)}
    pins = {pin: pin_across(mechanism, pin, span[0], span[-1]) for pin, span in spans.items()}
    pairs = [Pair(stacked[a], stacked[b]) for a, b in combinations(stacked, 2) if layers[a] == layers[b]]
    pairs += [
        Pair(body, pins[pin])
        for (name, body), (pin, span) in product(stacked.items(), spans.items())
        if name not in pin.links and span[0] <= layers[name] <= span[-1]
    ]
    pairs += [Pair(pins[a], pins[b]) for a, b in combinations(pins, 2) if _share_a_slot(a, b)]
    placed = placed_bodies(mechanism)
    candidates = [against(mechanism, body, other) for body, other in product(stacked.values(), placed)]
    candidates += [against(mechanism, body, other) for body, other in combinations(placed, 2)]
    pairs += [pair for pair in candidates if pair is not None]
    pairs += [
        Pair(body, other) for (pin, body), other in product(pins.items(), placed) if pin_meets(pin, other)
    ]
    return [pair for pair in pairs if frozenset((pair.a.name, pair.b.name)) not in ignored]


def placed_bodies(mechanism: Mechanism) -> list[Collider]:
    """The parts whose place no plane decides: spatial links, meshes placed by their author, obstacles."""
    base = mechanism.planar and not mechanism.links[GROUND].meshes  # lies below every plane
    names = [name for name in mechanism.links if name not in stacked_links(mechanism)]
    left_out = GROUND if base or not has_a_base(mechanism) else None
    links = [link_body(mechanism, name) for name in names if name != left_out]
    links.sort(key=lambda body: body.link == GROUND)
    return links + [obstacle_body(mechanism, obstacle) for obstacle in mechanism.obstacles.values()]


def pin_across(mechanism: Mechanism, pin: Pin, lowest: int, highest: int) -> Collider:
    stack = planes(mechanism)
    low = stack.bottom(lowest) if lowest else -stack.gap
    return pin_body(mechanism, pin, low, stack.bottom(highest) + stack.thickness)


def against(mechanism: Mechanism, body: Collider, other: Collider) -> Pair | None:
    """None if the two are fixed to each other."""
    if body.link == other.link:
        return None
    return away_from_joints(mechanism, body, other) if other.name == other.link else Pair(body, other)


def pin_meets(pin: Pin, other: Collider) -> bool:
    return pin.carrier != other.link and other.name not in pin.links


def _share_a_slot(a: Pin, b: Pin) -> bool:
    """Whether one can slide up to the other within a moving link. Elsewhere a rim meets a pin first."""
    guides = {one.slot_in for one, other in ((a, b), (b, a)) if one.slot_in in other.links}
    return bool(guides - {GROUND}) and not {*a.links} & {*b.links} - guides


def ignored_pairs(mechanism: Mechanism, listed: Iterable[tuple[str, str]]) -> NamePairs:
    """Those that a study has `listed`, and the mechanism's own."""
    own = {frozenset((first, b)) for first, *second in mechanism.ignore for b in second or mechanism.links}
    return own | named_pairs(mechanism, listed, "ignore")


def named_pairs(mechanism: Mechanism, pairs: Iterable[tuple[str, str]], key: str) -> NamePairs:
    """The pairs that a study lists. A pin is named as in the results, such as `post O`, or by its point."""
    pins = stack_pins(mechanism)
    known = {pin.point: pin.name for pin in pins} | {pin.name: pin.name for pin in pins}
    known |= {name: name for name in (*mechanism.links, *mechanism.obstacles)}
    listed = list(pairs)
    for name in (name for pair in listed for name in pair if name not in known):
        nearest = get_close_matches(name, known, 1)
        raise InputError(
            f"collision.{key} names '{name}', which is no link, pin or obstacle",
            f"Did you mean '{nearest[0]}'?"
            if nearest
            else f"Choose from: {', '.join(sorted({*known.values()}))}.",
        )
    return {frozenset(known[name] for name in pair) for pair in listed}
