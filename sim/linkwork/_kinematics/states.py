"""A run of exact states, in the solver's coordinates."""

from dataclasses import dataclass

import numpy as np

from linkwork._model.arrays import Array, BoolArray, IntArray


@dataclass(frozen=True, eq=False)
class States:
    """One row for each sample reached. `Solver` turns them into joints, points and poses."""

    q: Array  # (n, coordinates)
    v: Array  # (n, nodes)
    a: Array  # (n, nodes)
    pivot: Array  # (n,) the loop equations' smallest pivot: about 1 when well posed, 0 when singular
    least_pivot: Array  # (n,) the same, anywhere on the way from the row before
    locked: Array | None = None  # q where the mechanism stopped, if it could not reach the next sample

    @classmethod
    def of(cls, q: Array, v: Array | None = None, a: Array | None = None, nodes: int = 0) -> "States":
        """States that were found some other way; rates left out are zero, for so many `nodes`."""
        v = np.zeros((len(q), nodes)) if v is None else v
        return cls(q, v, np.zeros_like(v) if a is None else a, np.ones(len(q)), np.ones(len(q)))

    def __len__(self) -> int:
        return len(self.q)

    def __getitem__(self, rows: slice | IntArray | BoolArray) -> "States":
        return States(
            self.q[rows], self.v[rows], self.a[rows], self.pivot[rows], self.least_pivot[rows], self.locked
        )
