"""The sizes of generated solids: what the file gives, and defaults in proportion for the rest."""

from collections.abc import Callable
from functools import wraps
from typing import NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.mechanism import Link, Mechanism

DENSITY = 1240.0  # PLA [kg/m³]
SAME_PLACE = 1e-7  # points closer than this, relative to the mechanism's size, coincide

Value = TypeVar("Value")


class Sizes(NamedTuple):
    width: float
    thickness: float
    pin_diameter: float
    gap: float
    density: float


def per_mechanism(function: Callable[[Mechanism], Value]) -> Callable[[Mechanism], Value]:
    """Compute once for each mechanism, which is frozen, and forget the answer along with it."""
    answers: WeakKeyDictionary[Mechanism, Value] = WeakKeyDictionary()

    @wraps(function)
    def remembered(mechanism: Mechanism) -> Value:
        if mechanism not in answers:
            answers[mechanism] = function(mechanism)
        return answers[mechanism]

    return remembered


@per_mechanism
def default_sizes(mechanism: Mechanism) -> Sizes:
    given = mechanism.geometry
    width = given.width or max(_natural_width(mechanism), 2 * (given.pin_diameter or 0.0))
    thickness = given.thickness or _tidy(0.3 * width)
    gap = _tidy(thickness / 6) if given.gap is None else given.gap
    return Sizes(width, thickness, given.pin_diameter or _tidy(0.3 * width), gap, given.density or DENSITY)


def link_sizes(mechanism: Mechanism, link: Link) -> Sizes:
    usual, given = default_sizes(mechanism), link.geometry
    width = given.width or max(usual.width, 2 * (given.pin_diameter or 0.0))
    pin = given.pin_diameter or mechanism.geometry.pin_diameter or min(usual.pin_diameter, 0.5 * width)
    gap = usual.gap if given.gap is None else given.gap
    return Sizes(width, given.thickness or usual.thickness, pin, gap, given.density or usual.density)


def to_own(link: Link, world_point: Array) -> Array:
    return move_point(inverse(link.frame), world_point)


@per_mechanism
def own_points(mechanism: Mechanism) -> dict[str, Array]:
    """By link, (n, 3) in its own frame: its points, and those of its joints that it does not list."""
    points = {name: list(link.points.values()) for name, link in mechanism.links.items()}
    for joint in mechanism.joints.values():
        for name in joint.links[joint.is_loose :]:
            link = mechanism.links[name]
            if joint.point not in link.points and not ((joint.slides or joint.is_loose) and link.points):
                points[name].append(to_own(link, mechanism.points[joint.point]))
    return {name: np.array(found or [np.zeros(3)]) for name, found in points.items()}


def span(points: Array) -> float:
    """The largest distance between two of the points."""
    return float(np.linalg.norm(points[:, None] - points[None], axis=2).max())


def link_spans(mechanism: Mechanism) -> list[float]:
    """The lengths of the moving links that have one, shortest first; else the mechanism's size."""
    spans = [span(own_points(mechanism)[link.name]) for link in mechanism.moving_links]
    return sorted(length for length in spans if length > 1e-4 * mechanism.size) or [mechanism.size]


def _natural_width(mechanism: Mechanism) -> float:
    """In proportion to the links, not to the pose, so that masses do not depend on how it was drawn."""
    spans = link_spans(mechanism)
    typical = float(np.mean(spans[len(spans) // 2 :]))
    return _tidy(float(np.clip(0.6 * spans[0], 0.04 * typical, 0.12 * typical)))


def _tidy(length: float) -> float:
    """Two significant digits. The nudge keeps rounding noise from deciding a tie."""
    return float(f"{length * (1 + 1e-7):.2g}")
