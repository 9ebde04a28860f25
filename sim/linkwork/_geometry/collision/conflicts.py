"""What the motion forbids of a stack, whichever planes are chosen."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations, groupby, product

from linkwork._geometry.collision.bodies import Collider, Pair, link_body
from linkwork._geometry.collision.pairs import (
    NamePairs,
    against,
    pin_across,
    pin_meets,
    placed_bodies,
)
from linkwork._geometry.collision.sampling import Track
from linkwork._geometry.collision.search import ever_touch
from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import planes, stacked_links
from linkwork._model.mechanism import GROUND, Mechanism

Slab = tuple[int, int]  # the first and last plane that a fixed part blocks


@dataclass(frozen=True, eq=False)
class Conflict:
    """The links of `group` must all lie below `item`, or all above it.

    A link against a link is a group of one; against a pin, the group is the links on that pin.
    """

    item: str | Slab
    group: tuple[str, ...]
    pair: Pair  # the two parts, as they would be in one plane
    pin: Pin | None = None


def most_planes(mechanism: Mechanism) -> int:
    """Enough for each free link to have its own; planes are not left empty just to clear an obstacle."""
    fixed = [mechanism.links[name].layer for name in stacked_links(mechanism)]
    spare = bool(mechanism.links[GROUND].meshes)  # a base that is drawn up to z = 0 touches plane 1
    return max((layer for layer in fixed if layer is not None), default=0) + fixed.count(None) + spare


def find_conflicts(
    mechanism: Mechanism, track: Track, margin: float, tolerance: float, ignored: NamePairs
) -> list[Conflict]:
    def touching(pairs: list[Pair]) -> list[bool]:
        return [bool(touch) for touch in ever_touch(track, pairs, margin, tolerance)]

    links = {name: link_body(mechanism, name, 1) for name in stacked_links(mechanism)}
    pins = {pin: pin_across(mechanism, pin, 1, 1) for pin in stack_pins(mechanism)}
    groups = {pin: tuple(name for name in pin.links if name in links or name == GROUND) for pin in pins}
    possible = [Conflict(a, (b,), Pair(links[a], links[b])) for a, b in combinations(links, 2)]
    possible += [
        Conflict(name, groups[pin], Pair(links[name], pins[pin]), pin)
        for name, pin in product(links, pins)
        if name not in pin.links
    ]
    touches = touching([conflict.pair for conflict in possible])
    conflicts = [conflict for conflict, touch in zip(possible, touches, strict=True) if touch]
    for other in placed_bodies(mechanism):
        for name, body in links.items():
            blocked = _blocked(mechanism, body, other, margin, touching)
            conflicts += [Conflict(slab, (name,), Pair(body, other)) for slab in blocked]
        for pin, body in pins.items():
            blocked = _blocked(mechanism, body, other, margin, touching) if pin_meets(pin, other) else []
            conflicts += [Conflict(slab, groups[pin], Pair(body, other), pin) for slab in blocked]
    return [c for c in conflicts if frozenset((c.pair.a.name, c.pair.b.name)) not in ignored]


def _blocked(
    mechanism: Mechanism,
    body: Collider,
    other: Collider,
    margin: float,
    touching: Callable[[list[Pair]], list[bool]],
) -> list[Slab]:
    """The runs of planes in which `body`, given in plane 1, would meet a part of fixed height."""
    layers = range(1, most_planes(mechanism) + 1)
    lifted = {layer: body.lifted(planes(mechanism).bottom(layer)) for layer in layers}
    rises = {layer: Pair(lifted[layer], other).rise for layer in layers}
    # Two prisms are the same in every plane that they share.
    same = {
        layer: rise if Pair(body, other).flat else layer for layer, rise in rises.items() if rise <= margin
    }
    cases = {case: lifted[layer] for layer, case in same.items()}
    pairs = {
        case: against(mechanism, part, other) if body.name == body.link else Pair(part, other)
        for case, part in cases.items()
    }
    tried = {case: pair for case, pair in pairs.items() if pair is not None}
    verdict = dict(zip(tried, touching(list(tried.values())), strict=True))
    runs = [list(run) for hit, run in groupby(layers, lambda n: verdict.get(same.get(n, -1), False)) if hit]
    return [(run[0], run[-1]) for run in runs]
