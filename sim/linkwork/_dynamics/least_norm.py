"""The smallest solutions of many sparse systems with one pattern, whose columns may be dependent."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linkwork._model.arrays import Array

_REGULARISATION = 1e-6  # singular values well above this are solved for, and those well below it left out
_ROUNDS = 4


class SubMatrix(NamedTuple):
    first_row: int
    columns: Sequence[int]
    values: Array  # (systems, rows, columns)


class LeastNorm:
    """Iterated regularisation, on one factoring of [[r I, A], [Aᵀ, −r I]] for all the systems together."""

    def __init__(self, blocks: Sequence[SubMatrix], rows: int, columns: int) -> None:
        from scipy.sparse import coo_array, diags_array
        from scipy.sparse.linalg import splu

        count, size = len(blocks[0].values), rows + columns
        starts = size * np.arange(count)[:, None, None]
        entries = [
            np.broadcast_arrays(
                values,
                starts + first + np.arange(values.shape[1])[:, None],
                starts + rows + np.array(places, int),
            )
            for first, places, values in blocks
        ]
        data, row, column = (
            np.concatenate([part.ravel() for part in parts]) for parts in zip(*entries, strict=True)
        )
        self._rows, self._shape = rows, (count, size)
        self._matrix = coo_array((data, (row, column)), shape=(count * size,) * 2).tocsr()
        self._matrix.eliminate_zeros()
        diagonal = _REGULARISATION * np.tile(np.repeat([1.0, -1.0], [rows, columns]), count)
        self._factors = splu((self._matrix + self._matrix.T + diags_array(diagonal)).tocsc())

    def times(self, unknowns: Array) -> Array:
        """(systems, rows) from (systems, columns)."""
        product: Array = self._matrix @ np.pad(unknowns, ((0, 0), (self._rows, 0))).ravel()
        return product.reshape(self._shape)[:, : self._rows]

    def solve(self, right: Array) -> Array:
        """(systems, columns) from (systems, rows)."""
        padded, unknowns = np.zeros(self._shape), np.zeros((self._shape[0], self._shape[1] - self._rows))
        for _ in range(_ROUNDS):
            padded[:, : self._rows] = right - self.times(unknowns)
            unknowns += self._factors.solve(padded.ravel()).reshape(self._shape)[:, self._rows :]
        return unknowns
