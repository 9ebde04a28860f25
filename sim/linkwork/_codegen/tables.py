"""Piecewise polynomials, which traced functions can read."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from linkwork._codegen.symbolic import Scalar, Symbol, Vector, clip, vector
from linkwork._codegen.tracing import UNTRACED, Array

TERMS = 8
_HEADER = 4  # the first edge, buckets in a unit of x, the last bucket, and a piece's length
_LEADING = 3  # of each piece: where the search moves on to the next, its middle, and 1 over half its width


@dataclass(frozen=True, eq=False)
class Lookup:
    """A model's handle on `Pieces`. In memory: a header, even buckets that point to pieces, and those."""

    address: Scalar
    channels: int
    memory: Array = field(metadata=UNTRACED, repr=False)

    @classmethod
    def of(cls, memory: Array, channels: int) -> "Lookup":
        return cls(float(memory.ctypes.data), channels, memory)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy is at another address."""
        return Lookup.of, (self.memory, self.channels)

    def read(self, x: Scalar) -> Vector:
        """Every channel at x. The end values hold outside the table."""
        tape = (x if type(x) is Symbol else self.address).tape
        piece = tape.record("locate", self.address, x)
        stored = [tape.record("load", piece, k) for k in range(_LEADING + TERMS * self.channels)]
        local = clip((x - stored[1]) * stored[2], -1.0, 1.0)
        c, square = vector(stored[_LEADING:]).reshape(-1, TERMS).T, local * local
        # Estrin's scheme: half as long a chain of dependent operations as Horner's.
        low = (c[0] + c[1] * local) + (c[2] + c[3] * local) * square
        high = (c[4] + c[5] * local) + (c[6] + c[7] * local) * square
        return low + high * (square * square)


@dataclass(frozen=True, eq=False)
class Pieces:
    edges: Array  # (pieces + 1,) ascending
    terms: Array  # (pieces, channels, TERMS): powers of a variable that runs from -1 to 1 over the piece

    @cached_property
    def table(self) -> Lookup:
        edges, (count, channels, _) = self.edges, self.terms.shape
        buckets, length = 2 * count, _LEADING + TERMS * channels
        density = buckets / (edges[-1] - edges[0])
        starts = edges[0] + (np.arange(buckets) - 1e-6) / density
        nearby = np.maximum(np.searchsorted(edges, starts, side="right") - 1, 0)
        leading = [np.append(edges[1:-1], np.nan), (edges[1:] + edges[:-1]) / 2, 2 / np.diff(edges)]
        pieces = np.column_stack([*leading, self.terms.reshape(count, -1)])
        header = [edges[0], density, buckets - 1, length]
        memory = np.concatenate([header, _HEADER + buckets + length * nearby, pieces.ravel()])
        return Lookup.of(memory, channels)
