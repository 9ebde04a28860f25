"""A run of exact states, in the solver's coordinates."""

from dataclasses import dataclass, replace

import numpy as np

from linkwork._model.arrays import Array, BoolArray, IntArray


@dataclass(frozen=True, eq=False)
class States:
    """One row for each sample reached. `Solver` turns them into joints, points and poses."""

    q: Array  # (n, coordinates)
    v: Array  # (n, speeds)
    a: Array  # (n, speeds)
    pivot: Array  # (n,) the constraint Jacobian's smallest: about 1 when well posed, 0 when singular
    least_pivot: Array  # (n,) the same, anywhere on the way from the row before
    t: Array  # (n,) for forces that vary in time; 0 where the states have no times
    locked: Array | None = None  # q where the mechanism stopped, if it could not reach the next sample

    @classmethod
    def of(cls, q: Array, v: Array | None = None, a: Array | None = None, speeds: int = 0) -> "States":
        """States that were found some other way; rates left out are zero, for so many `speeds`."""
        v = np.zeros((len(q), speeds)) if v is None else v
        return cls(
            q, v, np.zeros_like(v) if a is None else a, np.ones(len(q)), np.ones(len(q)), np.zeros(len(q))
        )

    def at(self, t: Array) -> "States":
        """With the first of these as their times."""
        return replace(self, t=t[: len(self)])

    def __len__(self) -> int:
        return len(self.q)

    def __getitem__(self, rows: slice | IntArray | BoolArray) -> "States":
        series = (self.q, self.v, self.a, self.pivot, self.least_pivot, self.t)
        q, v, a, pivot, least_pivot, t = (each[rows] for each in series)
        return States(q, v, a, pivot, least_pivot, t, self.locked)
