"""The dwell six-bar's best stack of planes, compiled: how far its plates stay from the pins that cross them.

It is a model of the generated solids, quick enough for every trial design. `collide` judges the winner.
"""

import math
from itertools import permutations, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._model.arrays import Array

Places = NDArray[np.complex128]

# The columns of a row of places. The output's pins in the base are a slider's two, or F twice over.
SHAFT, A, B, C, D, E, FOOT, OTHER_FOOT, PLACES = range(9)
_CRANK, _COUPLER, _ROD_CB, _ROD_DE, _OUTPUT, _BASE = range(6)
_CORNERS = ((SHAFT, A, A), (A, C, D), (C, B, B), (D, E, E), (B, E, FOOT))  # of each link's plate
_JOINED = (  # by each pin
    (_BASE, _CRANK),
    (_CRANK, _COUPLER),
    (_ROD_CB, _OUTPUT),
    (_COUPLER, _ROD_CB),
    (_COUPLER, _ROD_DE),
    (_ROD_DE, _OUTPUT),
    (_BASE, _OUTPUT),
    (_BASE, _OUTPUT),
)
_BLOCK_CORNER = 0.8 * math.sqrt(2) + 0.2  # how far a slider's block reaches from its pins, in rims


class Solids(NamedTuple):
    """In any one unit of length."""

    rim: float  # half a plate's width
    spacer: float  # the radius of a pin with its spacers
    foot: float  # from B to each of a slider's pins; 0 for a rocker

    @staticmethod
    def of(width: float, pin_diameter: float, slides: bool) -> "Solids":
        foot = 1.2 * (0.5 * width + 0.8 * pin_diameter) if slides else 0.0
        return Solids(width / 2, min(1.5 * pin_diameter, width) / 2, foot)


class Crossings(NamedTuple):
    pairs: NDArray[np.int64]  # (n, 2): the links and pins that can meet
    crossed: NDArray[np.int64]  # (orders, n): 1 where they do, in each order of planes that is worth trying
    gaps: Array  # (n,): room for their clearances


def crossings() -> Crossings:
    """With a plane for each link, a plate can only meet the pins that join a link below it to one above."""
    found = set()
    for order in permutations(range(_BASE)):
        plane = {link: index for index, link in enumerate((_BASE, *order))}
        if plane[_CRANK] < plane[_COUPLER]:  # the coupler sweeps over the crank's shaft
            ends = [sorted(plane[link] for link in links) for links in _JOINED]
            pairs = product(order, range(PLACES))
            found.add(
                frozenset((link, pin) for link, pin in pairs if ends[pin][0] < plane[link] < ends[pin][1])
            )
    stacks = sorted(sorted(crossed) for crossed in found if not any(other < crossed for other in found))
    every = sorted({pair for crossed in stacks for pair in crossed})
    met = np.array([[pair in crossed for pair in every] for crossed in stacks], np.int64)
    return Crossings(np.array(every), met, np.zeros(len(every)))


def _squared_distance(place: complex, start: complex, end: complex) -> float:
    """To a segment."""
    along, away = end - start, place - start
    share = (away * along.conjugate()).real / (along.real**2 + along.imag**2 + 1e-300)
    away -= min(max(share, 0.0), 1.0) * along
    return away.real**2 + away.imag**2


def _signed_square(place: complex, first: complex, second: complex, third: complex) -> float:
    """The squared distance to a triangle's edge; negative inside, which shows the search the way out."""
    square = min(
        _squared_distance(place, first, second),
        _squared_distance(place, second, third),
        _squared_distance(place, third, first),
    )
    u, v, w = first - place, second - place, third - place
    one, two, three = (u.conjugate() * v).imag, (v.conjugate() * w).imag, (w.conjugate() * u).imag
    return -square if one * two > 0 and two * three > 0 else square


def _gap(places: Places, solids: Solids, link: int, pin: int) -> float:
    """The least clearance between a plate and a pin."""
    first, second, third = _CORNERS[link]
    slides = link == _OUTPUT and solids.foot > 0
    plate = block = math.inf
    for k in range(len(places)):
        place = places[k, pin]
        if second == third or slides:
            plate = min(plate, _squared_distance(place, places[k, first], places[k, second]))
        else:
            plate = min(plate, _signed_square(place, places[k, first], places[k, second], places[k, third]))
        if slides:
            block = min(block, _squared_distance(place, places[k, FOOT], places[k, OTHER_FOOT]))
    to_plate = math.copysign(math.sqrt(abs(plate)), plate) - solids.rim
    return min(to_plate, math.sqrt(block) - _BLOCK_CORNER * solids.rim) - solids.spacer


def bore_spacing(places: Places) -> float:
    """The least distance between two pins through one plate, leaving out a slider's block."""
    least = min(abs(places[0, E] - places[0, FOOT]), abs(places[0, E] - places[0, OTHER_FOOT]))
    for first, second in ((SHAFT, A), (A, C), (A, D), (C, D), (C, B), (D, E), (B, E)):
        least = min(least, abs(places[0, first] - places[0, second]))
    return float(least)


def best_clearance(places: Places, solids: Solids, orders: Crossings) -> float:
    """The least clearance over the rows of `places`, in the order of planes that makes it greatest."""
    pairs, crossed, gaps = orders
    for pair in range(len(pairs)):
        gaps[pair] = math.inf  # not measured yet; most stacks are ruled out without it
    best = -math.inf
    for stack in range(len(crossed)):
        least = math.inf
        for pair in range(len(pairs)):
            if crossed[stack, pair]:
                least = min(least, gaps[pair])
        for pair in range(len(pairs)):
            if least > best and crossed[stack, pair] == 1 and gaps[pair] == math.inf:
                gaps[pair] = _gap(places, solids, pairs[pair, 0], pairs[pair, 1])
                least = min(least, gaps[pair])
        best = max(best, least)
    return best
