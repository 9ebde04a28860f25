"""Measuring links as whole bodies, so that a turn about a line through all their points counts.

A rigid body that is displaced has moved furthest at a corner of its convex hull. So each link is stood for by
the outermost points of its solid, with its named points and its centre of mass.
"""

from collections.abc import Mapping
from contextlib import suppress

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.inertials import Inertial
from linkwork._geometry.solids import own_surface
from linkwork._kinematics.rates import turn_rates
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism

LinkPoses = Mapping[str, Array]  # (n, 4, 4) by link: its own frame to the world

_DIRECTIONS = 200  # in which the outermost point is kept; a ball's radius is then met to within 2 %
_ROWS_AT_ONCE = 4000


class WholeLinks:
    def __init__(self, dynamics: Dynamics) -> None:
        mechanism, weightless = dynamics.solver.mechanism, _spinning_without_inertia(dynamics)
        self._mechanism = mechanism
        self.points: dict[str, Array] = {}  # (n, 3) by moving link, in its own frame
        for link in mechanism.moving_links:
            carried = [name for name, carrier in mechanism.carriers.items() if carrier == link.name]
            named = [move_point(inverse(link.frame), mechanism.points[name]) for name in carried]
            body = (
                [] if link.name in weightless else [Inertial.of(link).com, *_outermost(mechanism, link.name)]
            )
            self.points[link.name] = np.array([*link.points.values(), *named, *body] or [np.zeros(3)])

    def distance(self, first: LinkPoses, second: LinkPoses) -> Array:
        """The furthest that any part of any link lies from itself, at each row that both have [m]."""
        apart = []
        for name, points in self.points.items():
            rows = min(len(first[name]), len(second[name]))
            apart.append(_largest_move((first[name][:rows] - second[name][:rows])[:, :3], points))
        distances: Array = np.max(apart, axis=0)
        return distances

    def reach(self, link: str, place: Array) -> float:
        """How far the link extends from a place in the assembled pose; 0 for the ground [m]."""
        if link not in self.points:
            return 0.0
        own = move_point(inverse(self._mechanism.links[link].frame), place)
        return float(np.linalg.norm(self.points[link] - own, axis=1).max())


def _largest_move(difference: Array, points: Array) -> Array:
    """max |D p| over the points, for each D (3, 4), as the quadratic form pᵀ (DᵀD) p."""
    centre = points.mean(axis=0)  # so that a far origin costs no digits
    arms = np.column_stack([points - centre, np.ones(len(points))])
    products = (arms[:, :, None] * arms[:, None]).reshape(-1, 16).T
    centred = np.concatenate(
        [difference[:, :, :3], (difference @ np.append(centre, 1.0))[:, :, None]], axis=2
    )
    forms = (centred.mT @ centred).reshape(-1, 16)
    parts = np.split(forms, range(_ROWS_AT_ONCE, len(forms), _ROWS_AT_ONCE))
    squares: Array = np.concatenate([(part @ products).max(axis=1, initial=0.0) for part in parts])
    return np.sqrt(squares)


def _outermost(mechanism: Mechanism, link: str) -> list[Array]:
    """Nothing for a link that has no solid: it can be simulated all the same."""
    with suppress(InputError):
        vertices = own_surface(mechanism, link).vertices
        turn, height = np.arange(_DIRECTIONS) * np.pi * (3 - 5**0.5), np.linspace(-1, 1, _DIRECTIONS)
        radius = np.sqrt(1 - height**2)
        directions = np.array([radius * np.cos(turn), radius * np.sin(turn), height])  # a Fibonacci sphere
        return list(vertices[np.unique((vertices @ directions).argmax(axis=0))])
    return []


def _spinning_without_inertia(dynamics: Dynamics) -> set[str]:
    """Links such as a slender rod between two balls, whose spin no equation decides."""
    if not dynamics.massless_freedoms:
        return set()
    solver, q = dynamics.solver, dynamics.solver.freedom.pose
    motions = dynamics.massless_motions(q[None])[0]
    links = [link.name for link in solver.mechanism.moving_links]
    return {name for name in links if np.abs(turn_rates(solver, name, q, motions)).max() > 1e-6}
