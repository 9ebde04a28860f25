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
    study: Study
    layers: Mapping[str, int]  # by link; empty for a spatial mechanism
    clearances: tuple[Clearance, ...]  # collisions first, earliest first; then the rest, closest first

    @property
    def collisions(self) -> tuple[Clearance, ...]:
        return tuple(item for item in self.clearances if item.contact is not None)

    @property
    def min_clearance(self) -> float:
        """Infinite if no two parts can meet [m]."""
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
