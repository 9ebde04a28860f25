"""Reading piecewise polynomials in compiled code."""

from typing import NamedTuple

from linkwork._jit import inner
from linkwork._model.arrays import Array

TERMS = 8


class Pieces(NamedTuple):
    edges: Array  # (pieces + 1,) ascending; the end values hold outside them
    terms: Array  # (pieces, channels, TERMS): powers of a variable that runs from -1 to 1 over the piece


@inner
def locate(edges: Array, place: float, piece: int) -> tuple[int, float]:
    """The piece that holds `place`, found by walking from a nearby one, and the variable within it."""
    while piece > 0 and place < edges[piece]:
        piece -= 1
    while piece < len(edges) - 2 and place >= edges[piece + 1]:
        piece += 1
    low, high = edges[piece], edges[piece + 1]
    return piece, min(max((2.0 * place - low - high) / (high - low), -1.0), 1.0)


@inner
def read(terms: Array, piece: int, channel: int, x: float) -> float:
    # Estrin's scheme: half as long a chain of dependent operations as Horner's.
    c, square = terms[piece, channel], x * x
    low = (c[0] + c[1] * x) + (c[2] + c[3] * x) * square
    high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square
    value: float = low + high * (square * square)
    return value
