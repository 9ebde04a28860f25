"""Every real root of a planar group's loop equations, by cutting the space of its unknowns into boxes.

A box is dropped only when a bound shows that it holds no root, so none can be missed. Each equation is a sum
of terms c · s · exp(iθ), where the slide s or the angle θ may be absent.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import kernel
from linkwork._model.arrays import Array, IntArray

_SLACK = 1e-10  # on each equation, in sizes: far above rounding, far below any real gap
_FOUND = 1e-6  # a box with no larger half-width is reported
_DEPTH = 32  # halvings of one unknown before it is that small


class Equations(NamedTuple):
    coefficients: NDArray[np.complex128]  # (loops, terms)
    angle: IntArray  # (terms,) the unknown that is θ, or -1
    slide: IntArray  # (terms,) the unknown that is s, or -1


class _Work(NamedTuple):
    stack: Array  # (boxes, 2, unknowns): centre and half-width
    residual: NDArray[np.complex128]  # (loops,)
    slope: NDArray[np.complex128]  # (unknowns, loops)
    bend: Array  # (terms,) a bound on each term's part beyond first order, for c = 1
    normal: Array  # (unknowns, 2 × unknowns), for inverting
    row: NDArray[np.complex128]  # (loops,) the mix of equations that isolates one unknown
    bounds: Array  # (2, unknowns)


def real_roots(equations: Equations, reach: Array, most_boxes: int) -> tuple[Array, bool, int]:
    """Points near every root within ±`reach`, some repeated; whether that is all; and the boxes used."""
    (loops, terms), count = equations.coefficients.shape, len(reach)
    work = _Work(
        np.zeros((_DEPTH * count + 2, 2, count)),
        np.zeros(loops, complex),
        np.zeros((count, loops), complex),
        np.zeros(terms),
        np.zeros((count, 2 * count)),
        np.zeros(loops, complex),
        np.zeros((2, count)),
    )
    work.stack[0, 1] = reach
    roots = np.empty((4000, count))
    found, left, used = _subdivide(equations, work, roots, most_boxes)
    return roots[:found], left == 0, used


def _dot(a: NDArray[np.complex128], b: NDArray[np.complex128]) -> float:
    total = 0.0
    for loop in range(len(a)):
        total += a[loop].real * b[loop].real + a[loop].imag * b[loop].imag
    return total


def _size(z: complex) -> float:
    return math.sqrt(z.real * z.real + z.imag * z.imag)


def _may_close(equations: Equations, work: _Work, box: Array) -> bool:
    """Linearise at the centre, and see whether the box lets each loop move as far as it is open."""
    for loop in range(len(work.residual)):
        total, play = 0j, _SLACK
        for k in range(box.shape[1]):
            work.slope[k, loop] = 0j
        for term in range(len(work.bend)):
            i, j, c = equations.angle[term], equations.slide[term], equations.coefficients[loop, term]
            if c.real == 0.0 and c.imag == 0.0:
                continue
            swing, length, travel = 0.0, 1.0, 0.0
            if j >= 0:
                length, travel = box[0, j], box[1, j]
            if i >= 0:
                swing = box[1, i]
                c *= complex(math.cos(box[0, i]), math.sin(box[0, i]))
                work.slope[i, loop] += 1j * c * length
            if j >= 0:
                work.slope[j, loop] += c
            total += c * length
            play += _size(c) * (abs(length) * min(swing, 2.0) + travel)
            work.bend[term] = (0.5 * abs(length) * swing + travel) * swing
        if _size(total) > play:
            return False
        work.residual[loop] = total
    return True


def _invert_normal(work: _Work) -> None:
    """The inverse of JᵀJ, in the right half. It only steers the bounds, so it need not be accurate."""
    normal, count = work.normal, len(work.normal)
    for i in range(count):
        for j in range(count):
            normal[i, j] = _dot(work.slope[i], work.slope[j]) + (1e-14 if i == j else 0.0)
            normal[i, count + j] = 1.0 if i == j else 0.0
    for i in range(count):
        scale = 1.0 / max(normal[i, i], 1e-14)
        for j in range(i, count + i + 1):
            normal[i, j] *= scale
        for other in range(count):
            factor = normal[other, i] if other != i else 0.0
            for j in range(i, count + i + 1):
                normal[other, j] -= factor * normal[i, j]


def _doubt(equations: Equations, work: _Work, box: Array, k: int) -> float:
    """Set `work.row` for unknown k, and bound how far a root can be from Newton's estimate of it."""
    count, doubt = box.shape[1], 0.0
    for loop in range(len(work.row)):
        work.row[loop] = 0j
        for j in range(count):
            work.row[loop] += work.normal[k, count + j] * work.slope[j, loop]
        doubt += _SLACK * _size(work.row[loop])
    for j in range(count):
        doubt += abs((1.0 if j == k else 0.0) - _dot(work.row, work.slope[j])) * box[1, j]
    for term in range(len(work.bend)):
        mixed = 0j
        for loop in range(len(work.row)):
            mixed += work.row[loop].conjugate() * equations.coefficients[loop, term]
        doubt += _size(mixed) * work.bend[term]
    return doubt


def _narrow(equations: Equations, work: _Work, box: Array) -> bool:
    """Krawczyk's step: cut the box down to where roots can be. False if nowhere."""
    _invert_normal(work)
    for k in range(box.shape[1]):
        doubt = _doubt(equations, work, box, k)
        step = -_dot(work.row, work.residual)
        work.bounds[0, k] = step - doubt if step - doubt > -box[1, k] else -box[1, k]
        work.bounds[1, k] = step + doubt if step + doubt < box[1, k] else box[1, k]
        if work.bounds[0, k] > work.bounds[1, k]:
            return False
    for k in range(box.shape[1]):
        box[0, k] += 0.5 * (work.bounds[0, k] + work.bounds[1, k])
        box[1, k] = 0.5 * (work.bounds[1, k] - work.bounds[0, k])
    return True


def _widest(box: Array) -> int:
    widest = 0
    for k in range(box.shape[1]):
        widest = k if box[1, k] > box[1, widest] else widest
    return widest


@kernel
def _subdivide(equations: Equations, work: _Work, roots: Array, most_boxes: int) -> tuple[int, int, int]:
    found, waiting, used = 0, 1, 0
    while 0 < waiting < len(work.stack) and used < most_boxes and found < len(roots):
        used += 1
        box = work.stack[waiting - 1]
        before = box[1, _widest(box)]
        if not (_may_close(equations, work, box) and _narrow(equations, work, box)):
            waiting -= 1
            continue
        k = _widest(box)
        if box[1, k] < _FOUND:
            for j in range(box.shape[1]):
                roots[found, j] = box[0, j]
            found, waiting = found + 1, waiting - 1
        elif box[1, k] > 0.7 * before:
            box[1, k] *= 0.5
            half = work.stack[waiting]
            for j in range(box.shape[1]):
                half[0, j], half[1, j] = box[0, j], box[1, j]
            box[0, k] -= box[1, k]
            half[0, k] += box[1, k]
            waiting += 1
    return found, waiting, used
