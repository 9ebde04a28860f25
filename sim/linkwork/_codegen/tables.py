"""Piecewise polynomials, which traced functions can read."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from linkwork._codegen.routines import HEADER, LEADING, TERMS
from linkwork._codegen.symbolic import Scalar, Symbol, Vector, vector
from linkwork._codegen.tracing import UNTRACED, Array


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
        if not self.channels:
            return vector([])
        tape = (x if type(x) is Symbol else self.address).tape
        values = tape.record("look_up", self.address, x, self.channels)
        return vector([tape.record("channel", values, k) for k in range(self.channels)])


@dataclass(frozen=True, eq=False)
class Pieces:
    edges: Array  # (pieces + 1,) ascending
    terms: Array  # (pieces, channels, TERMS): powers of a variable that runs from -1 to 1 over the piece

    @cached_property
    def table(self) -> Lookup:
        edges, (count, channels, _) = self.edges, self.terms.shape
        buckets, length = 2 * count, LEADING + TERMS * channels
        density = buckets / (edges[-1] - edges[0])
        starts = edges[0] + (np.arange(buckets) - 1e-6) / density
        nearby = np.maximum(np.searchsorted(edges, starts, side="right") - 1, 0)
        leading = [np.append(edges[1:-1], np.nan), (edges[1:] + edges[:-1]) / 2, 2 / np.diff(edges)]
        pieces = np.column_stack([*leading, self.terms.mT.reshape(count, -1)])
        header = [edges[0], density, buckets - 1, length]
        memory = np.concatenate([header, HEADER + buckets + length * nearby, pieces.ravel()])
        return Lookup.of(memory, channels)
