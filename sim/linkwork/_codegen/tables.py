"""Piecewise polynomials, which traced functions can read."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from linkwork._codegen.routines.look_up import AT_ONCE, LEADING, TERMS
from linkwork._codegen.symbolic import Scalar, Symbol, Vector, floor, minimum, vector, where
from linkwork._codegen.tracing import UNTRACED, Array

_BUCKETS_PER_PIECE = 8  # the more there are, the rarer the walk from one piece to the next
_BYTES = 8  # of a number


@dataclass(frozen=True, eq=False)
class Lookup:
    """A model's handle on `Pieces`. In memory are even buckets that point to pieces, and then those."""

    address: Scalar
    first: Scalar  # where the buckets begin
    density: Scalar  # buckets in a unit of x
    last: Scalar  # the last bucket's number
    channels: int
    memory: Array = field(metadata=UNTRACED, repr=False)

    @classmethod
    def of(cls, memory: Array, first: float, density: float, last: float, channels: int) -> "Lookup":
        return cls(float(memory.ctypes.data), first, density, last, channels, memory)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is at another address."""
        return Lookup.of, (self.memory, self.first, self.density, self.last, self.channels)

    def read(self, x: Scalar) -> Vector:
        """Every channel at x. The end values hold outside the table."""
        if not self.channels:
            return vector([])
        tape, place = (x if type(x) is Symbol else self.address).tape, (x - self.first) * self.density
        bucket = floor(minimum(where(place > 0.0, place, 0.0), self.last))  # the first, if x is no number
        values = tape.record("look_up", self.address + _BYTES * bucket, x, self.channels)
        return vector([tape.record("channel", values, k) for k in range(self.channels)])


@dataclass(frozen=True, eq=False)
class Pieces:
    edges: Array  # (pieces + 1,) ascending
    terms: Array  # (pieces, channels, TERMS): powers of a variable that runs from -1 to 1 over the piece

    @cached_property
    def table(self) -> Lookup:
        edges, (count, channels, _) = self.edges, self.terms.shape
        buckets, length = np.arange(_BUCKETS_PER_PIECE * count), LEADING + TERMS * channels
        # An odd margin, so that neither number is 0 or 1: those would make code of their own.
        margin = (edges[-1] - edges[0]) * np.pi * 1e-9
        first, density = edges[0] - margin, len(buckets) / (edges[-1] - edges[0] + margin)
        nearby = np.maximum(np.searchsorted(edges, first + (buckets - 1e-6) / density, side="right") - 1, 0)
        offsets = _BYTES * (len(buckets) - buckets + length * np.minimum(nearby, count - 1))
        leading = [np.append(edges[1:-1], np.nan), (edges[1:] + edges[:-1]) / 2, 2 / np.diff(edges)]
        pieces = np.column_stack([*leading, self.terms.mT.reshape(count, -1)])
        memory = np.concatenate([offsets.astype(np.int64).view(float), pieces.ravel(), np.zeros(AT_ONCE)])
        return Lookup.of(memory, float(first), float(density), float(buckets[-1]), channels)
