"""What a collision check finds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._geometry.collision.bodies import Pair
from linkwork._geometry.collision.sampling import Track
from linkwork._geometry.collision.search import search
from linkwork._model.results import Result
from linkwork._model.study import Study


@dataclass(frozen=True)
class Instant:
    t: float  # [s]
    drives: Mapping[str, float]  # their positions then [rad or m]


@dataclass(frozen=True)
class Clearance:
    """How near two parts come over the whole motion."""

    a: str
    b: str
    least: float  # 0 if they touch [m]
    closest: Instant
    contact: Instant | None  # when they first come within the margin, if they ever do


@dataclass(frozen=True, eq=False, kw_only=True)
class CollideResult(Result):
    """What `collide` returns: a `Result` with the planes, and each pair's clearance.

    Attributes:
        study: The `Study` that was checked.
        layers: The motion plane of each link, from 1. It is empty for a spatial mechanism.
        clearances: An entry for each pair of parts that can meet: collisions first, by time, and then the
            rest, by clearance. Each has the names `a` and `b`, the `least` distance [m], and the instants
            `closest` and `contact` (None if there is none). An instant has `t` [s] and the `drives`'
            positions [rad or m].

    Example:
        >>> result = linkwork.collide("four_bar")
        >>> result.layers["coupler"], round(result.min_clearance, 3)
        (2, 0.048)
    """

    study: Study
    layers: Mapping[str, int]
    clearances: tuple[Clearance, ...]

    @property
    def collisions(self) -> tuple[Clearance, ...]:
        """The `clearances` of the pairs that touch, or come within the margin."""
        return tuple(item for item in self.clearances if item.contact is not None)

    @property
    def min_clearance(self) -> float:
        """The least distance between any two parts [m]. It is infinite if no two can meet."""
        return min((item.least for item in self.clearances), default=np.inf)


def measured(track: Track, pairs: Sequence[Pair], margin: float, tolerance: float) -> dict[Pair, Clearance]:
    """Each pair's clearance, in the order of `CollideResult.clearances`."""
    found = search(track, pairs, margin, tolerance)

    def instant(time: float) -> Instant:
        return Instant(float(time), track.positions_at(time))

    return {
        pairs[row]: Clearance(
            pairs[row].a.name,
            pairs[row].b.name,
            float(found.least[row]),
            instant(found.least_time[row]),
            instant(found.first_time[row]) if np.isfinite(found.first_time[row]) else None,
        )
        for row in np.lexsort([found.least, found.first_time])
    }


def when(study: Study, instant: Instant) -> str:
    """An instant in the study's units."""
    places = [
        f"{name} at {study.units.show_coordinate(round(value, 9), study.mechanism.coordinates[name].slides)}"
        for name, value in instant.drives.items()
    ]
    return f"t = {instant.t:.4g} s" + (f", with {', '.join(places)}" if places else "")
