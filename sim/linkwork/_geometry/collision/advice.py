"""Why no stack exists, and what would help, in the user's terms."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.conflicts import Conflict
from linkwork._geometry.collision.sampling import Track, accuracy
from linkwork._geometry.collision.search import search
from linkwork._geometry.sizes import link_sizes, own_points
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Mechanism

_MOST_LISTED = 6
_FREE_LAYERS = "change the `layer`s, or leave them out"
_NARROWEST = 1.2  # of a plate, in pin diameters


def no_stack_note(
    mechanism: Mechanism,
    broken: Sequence[Conflict],
    deadlock: Sequence[Conflict],
    track: Track,
    margin: float,
    *,
    whole_range: bool,
    blame_layers: bool,
) -> str:
    pairs = list(dict.fromkeys(f"{c.pair.a.name} with {c.pair.b.name}" for c in broken))
    fixed = any(link.layer is not None for link in mechanism.links.values())
    text = "No stack of planes is free of collisions"
    text += " over the mechanism's whole range" * whole_range + " with the `layer`s given" * fixed
    text += f". The best one leaves {_listed(pairs)}."
    if len(deadlock) > 1:
        text += f" These cannot all hold: {'; '.join(map(_demand, deadlock[: 2 * _MOST_LISTED]))}."
    blamed = deadlock if len(deadlock) > 1 else broken
    remedies = [_remedy(mechanism, conflict, track, margin) for conflict in blamed[:_MOST_LISTED]]
    if blame_layers:
        remedies.insert(0, _FREE_LAYERS)
    return f"{text} What would help: {'; '.join(dict.fromkeys(remedies))}."


def _listed(items: Sequence[str]) -> str:
    more = f" and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more


def _demand(conflict: Conflict) -> str:
    a, b = conflict.pair.a.name, conflict.pair.b.name
    if isinstance(conflict.item, tuple):
        return f"{a} meets {b} in planes {conflict.item[0]} to {conflict.item[1]}"
    if conflict.pin is None:
        return f"{a} and {b} overlap, so they need different planes"
    links = " and ".join(name for name in conflict.group if name != GROUND)
    side = "above" if GROUND in conflict.group else "outside the planes of"
    return f"{a} sweeps over {b}, so it must lie {side} {links}"


def _remedy(mechanism: Mechanism, conflict: Conflict, track: Track, margin: float) -> str:
    a, b = conflict.pair.a, conflict.pair.b
    if isinstance(conflict.item, tuple):
        return f"move {b.name}, or keep the links away from it, as by an `outline` or a smaller `width`"
    if conflict.pin is None:
        return _FREE_LAYERS
    if a.patches:
        link = mechanism.links[a.link]
        # With no rim the plate is its bare centre lines, and what clearance that has is there to spend.
        bare = replace(a, patches=tuple(patch._replace(radius=0.0) for patch in a.patches))
        width = 2 * (float(search(track, [Pair(bare, b)], 0.0, accuracy(mechanism)).least[0]) - margin)
        if width > _NARROWEST * link_sizes(mechanism, link).pin_diameter:
            return f"make {a.name} narrower than {mechanism.units.show_length(width, 3)}"
    if _leaves_a_way_round(mechanism, conflict.pair, track, margin):
        return f"give {a.name} an `outline` that bends round the path of {b.name}"
    return f"move {b.name} or shorten the motion, since no shape of {a.name} can pass it"


def _leaves_a_way_round(mechanism: Mechanism, pair: Pair, track: Track, margin: float) -> bool:
    """Whether the narrowest plate can join a link's points without crossing the path of a pin."""
    import shapely

    link, pin = mechanism.links[pair.a.link], pair.b.patches[0]
    links = np.tile([track.index[link.name], track.index[pair.b.link]], (len(track.t), 1))
    path = track.relative(links, np.arange(len(track.t), dtype=float)) @ [*pin.corners[0], 0.0, 1.0]
    reach = pin.radius + margin + _NARROWEST * link_sizes(mechanism, link).pin_diameter / 2
    # As discs on a grid, since a path that retraces itself takes seconds to widen as a line.
    cell = reach / 4
    steps = _evenly_along(path[:, :2], reach / 2)
    centres = np.unique(np.round(steps / cell), axis=0) * cell
    swept = shapely.union_all(shapely.buffer(shapely.points(centres), reach, quad_segs=3))
    points = shapely.MultiPoint(own_points(mechanism)[link.name][:, :2])
    free = swept.union(points).envelope.buffer(reach).difference(swept)
    return any(area.contains(points) for area in shapely.get_parts(free))


def _evenly_along(path: Array, step: float) -> Array:
    along = np.append(0.0, np.linalg.norm(np.diff(path, axis=0), axis=1).cumsum())
    stations = np.append(np.arange(0.0, along[-1], step), along[-1])
    return np.column_stack([np.interp(stations, along, column) for column in path.T])
