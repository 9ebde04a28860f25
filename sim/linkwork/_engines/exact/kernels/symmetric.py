"""Pivoted LDLᵀ of small semidefinite matrices. A null direction gets no answer, not an infinite one."""

from linkwork._model.arrays import Array, IntArray

_NOTHING = 1e-13  # of the largest pivot


def factor_symmetric(matrix: Array, order: IntArray) -> None:
    """Afterwards the diagonal holds the pivots' inverses, and each pivot's column holds its multipliers."""
    size, floor = len(order), 0.0
    for k in range(size):
        order[k] = k
        floor = max(floor, _NOTHING * matrix[k, k])
    for k in range(size):
        for rival in range(k + 1, size):
            if matrix[order[rival], order[rival]] > matrix[order[k], order[k]]:
                order[k], order[rival] = order[rival], order[k]
        p = order[k]
        inverse = matrix[p, p] = 1.0 / matrix[p, p] if matrix[p, p] > floor else 0.0
        for i in range(k + 1, size):
            multiplier = matrix[order[i], p] = matrix[p, order[i]] * inverse
            for j in range(k + 1, size):
                matrix[order[i], order[j]] -= multiplier * matrix[p, order[j]]


def solve_symmetric(matrix: Array, order: IntArray, x: Array) -> None:
    size = len(order)
    for k in range(size):
        for i in range(k + 1, size):
            x[order[i]] -= matrix[order[i], order[k]] * x[order[k]]
    for k in range(size - 1, -1, -1):
        total = x[order[k]] * matrix[order[k], order[k]]
        for i in range(k + 1, size):
            total -= matrix[order[i], order[k]] * x[order[i]]
        x[order[k]] = total
