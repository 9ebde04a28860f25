"""Sparse linear algebra on traced numbers. The pattern and the order of elimination are fixed when tracing.

At full rank Cholesky's method is stable in any order, so the generated code seldom has to choose a pivot.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence

import numpy as np

from linkwork._codegen.symbolic import (
    Scalar,
    Symbol,
    Vector,
    is_zero,
    largest,
    maximum,
    minimum,
    sqrt,
    vector,
    where,
)

Sparse = dict[int, Scalar]  # a vector's entries that are not always zero

_ROUNDING = 2e-15  # of a diagonal entry: a pivot that has cancelled this far is no pivot


def sparse(entries: Iterable[tuple[int, Scalar]]) -> Sparse:
    return {index: value for index, value in entries if not is_zero(value)}


def dot(first: Mapping[int, Scalar], second: Mapping[int, Scalar]) -> Scalar:
    return sum((value * second[index] for index, value in first.items() if index in second), 0.0)


def gram(columns: Mapping[int, Sparse], others: Mapping[int, Sparse]) -> dict[int, Sparse]:
    """The product AᵀB of two matrices given by column, where that is symmetric."""
    product: dict[int, Sparse] = {key: {} for key in columns}
    for i in columns:
        for j in (j for j in columns if j <= i and not columns[i].keys().isdisjoint(others[j])):
            product[i][j] = product[j][i] = dot(columns[i], others[j])
    return product


class Cholesky:
    """A = L D Lᵀ of a symmetric semidefinite matrix, in the order of least degree.

    A pivot at or below `floor(index, diagonal entry)` marks a null direction, which gets no answer.
    """

    def __init__(self, matrix: Mapping[int, Sparse], floor: Callable[[int, Scalar], Scalar]) -> None:
        rest = {index: dict(row) for index, row in matrix.items()}
        self.pivots: dict[int, Scalar] = {}
        self._steps: list[tuple[int, Scalar, Sparse]] = []
        while rest:
            k = min(rest, key=lambda index: len(rest[index]))
            row = rest.pop(k)
            pivot = self.pivots[k] = row.pop(k, 0.0)
            inverse = guarded_inverse(pivot, floor(k, matrix[k].get(k, 0.0)))
            multipliers = {i: value * inverse for i, value in row.items()}
            for i in row:
                del rest[i][k]
                for j in (j for j in row if j <= i):
                    rest[i][j] = rest[j][i] = rest[i].get(j, 0.0) - multipliers[i] * row[j]
            self._steps.append((k, inverse, multipliers))

    def solve(self, right: Mapping[int, Scalar]) -> Sparse:
        x = {k: right.get(k, 0.0) for k in self.pivots}
        for k, _, multipliers in self._steps:
            for i, multiplier in multipliers.items():
                x[i] = x[i] - multiplier * x[k]
        for k, inverse, multipliers in reversed(self._steps):
            x[k] = x[k] * inverse - dot(multipliers, x)
        return sparse(x.items())


class PivotedCholesky:
    """For a small dense matrix that lacks rank. Each pivot is the largest left, picked by a unit vector.

    Pivots below `share` of the first mark null directions, which get no answer.
    """

    def __init__(self, matrix: Vector, share: float) -> None:
        floor = share * largest(np.diagonal(matrix))
        self._steps: list[tuple[Vector, Vector, Scalar]] = []
        for _ in matrix:
            pivot, pick = 0.0, np.zeros(len(matrix), object)
            for entry, unit in zip(np.diagonal(matrix), np.eye(len(matrix)), strict=True):
                pick = vector([where(entry > pivot, *pair) for pair in zip(unit.tolist(), pick, strict=True)])
                pivot = maximum(pivot, entry)
            column, inverse = matrix @ pick, guarded_inverse(pivot, floor)
            matrix = matrix - np.outer(column * inverse, column)
            self._steps.append((pick, column, inverse))

    def solve(self, right: Vector) -> Vector:
        x, picked = 0 * right, []
        for pick, column, inverse in self._steps:
            picked.append(pick @ right)
            right = right - column * (inverse * picked[-1])
        for (pick, column, inverse), entry in zip(self._steps[::-1], picked[::-1], strict=True):
            x = x + pick * (inverse * (entry - column @ x))
        return x


def guarded_inverse(pivot: Scalar, floor: Scalar) -> Scalar:
    return 0.0 if is_zero(pivot) else where(pivot > floor, 1.0 / pivot, 0.0)


class LeastSquares:
    """The x that brings A x nearest to b, by the normal equations. Redundant rows need nothing special.

    An unknown that stands in one row alone, with a constant factor, is left to that row: so is the angle of
    a planar loop's cut joint.
    """

    def __init__(self, rows: Sequence[Sparse], unknowns: Collection[int]) -> None:
        self._rows = [{k: value for k, value in row.items() if k in unknowns} for row in rows]
        self._columns: dict[int, Sparse] = {k: {} for k in unknowns}
        for r, row in enumerate(self._rows):
            for k, value in row.items():
                self._columns[k][r] = value
        self._alone: list[tuple[int, int]] = []  # an unknown and its row
        while (lone := next(filter(self._stands_alone, self._columns), None)) is not None:
            (r,) = self._columns.pop(lone)
            self._alone.append((lone, r))
            for other in self._rows[r].keys() - {lone}:
                del self._columns[other][r]
        self._normal = Cholesky(gram(self._columns, self._columns), lambda _, diagonal: _ROUNDING * diagonal)

    @property
    def smallest_pivot(self) -> Scalar:
        """Of A's QR factors, and at most 1: about its smallest singular value."""
        least: Scalar = 1.0
        for pivot in self._normal.pivots.values():
            least = minimum(least, pivot)
        return sqrt(maximum(least, 0.0))

    def solve(self, right: Sequence[Scalar]) -> Sparse:
        given = sparse(enumerate(right))
        x = self._normal.solve({k: dot(column, given) for k, column in self._columns.items()})
        for k, r in reversed(self._alone):
            x[k] = (right[r] - dot(self._rows[r], x)) / self._rows[r][k]
        return sparse(x.items())

    def _stands_alone(self, unknown: int) -> bool:
        column = self._columns[unknown]
        return len(column) == 1 and not isinstance(next(iter(column.values())), Symbol)
