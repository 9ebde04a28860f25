"""Three-vectors and rotations as tuples, which the compiler keeps in registers."""

import math

from linkwork._jit import inner
from linkwork._model.arrays import Array

Vec = tuple[float, float, float]
Mat = tuple[Vec, Vec, Vec]  # rows

ZERO: Vec = (0.0, 0.0, 0.0)


@inner
def vec(a: Array) -> Vec:
    return (a[0], a[1], a[2])


@inner
def put(out: Array, a: Vec) -> None:
    out[0], out[1], out[2] = a


@inner
def mat(a: Array) -> Mat:
    return ((a[0, 0], a[0, 1], a[0, 2]), (a[1, 0], a[1, 1], a[1, 2]), (a[2, 0], a[2, 1], a[2, 2]))


@inner
def put_mat(out: Array, m: Mat) -> None:
    out[0, 0], out[0, 1], out[0, 2] = m[0]
    out[1, 0], out[1, 1], out[1, 2] = m[1]
    out[2, 0], out[2, 1], out[2, 2] = m[2]


@inner
def add(a: Vec, b: Vec) -> Vec:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])


@inner
def sub(a: Vec, b: Vec) -> Vec:
    return (a[0] - b[0], a[1] - b[1], a[2] - b[2])


@inner
def times(a: Vec, factor: float) -> Vec:
    return (a[0] * factor, a[1] * factor, a[2] * factor)


@inner
def dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inner
def cross(a: Vec, b: Vec) -> Vec:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


@inner
def apply(m: Mat, a: Vec) -> Vec:
    return (dot(m[0], a), dot(m[1], a), dot(m[2], a))


@inner
def apply_transposed(m: Mat, a: Vec) -> Vec:
    return add(add(times(m[0], a[0]), times(m[1], a[1])), times(m[2], a[2]))


@inner
def compose(a: Mat, b: Mat) -> Mat:
    return (apply_transposed(b, a[0]), apply_transposed(b, a[1]), apply_transposed(b, a[2]))


@inner
def quaternion_matrix(w: float, xyz: Vec) -> Mat:
    """The rotation of a quaternion of any length."""
    x, y, z = xyz
    s = 2.0 / (w * w + dot(xyz, xyz))
    return (
        (1.0 - s * (y * y + z * z), s * (x * y - z * w), s * (x * z + y * w)),
        (s * (x * y + z * w), 1.0 - s * (x * x + z * z), s * (y * z - x * w)),
        (s * (x * z - y * w), s * (y * z + x * w), 1.0 - s * (x * x + y * y)),
    )


@inner
def turn_matrix(axis: Vec, angle: float) -> Mat:
    x, y, z = axis
    s, c = math.sin(angle), math.cos(angle)
    k = 1.0 - c
    return (
        (c + k * x * x, k * x * y - s * z, k * x * z + s * y),
        (k * x * y + s * z, c + k * y * y, k * y * z - s * x),
        (k * x * z - s * y, k * y * z + s * x, c + k * z * z),
    )


@inner
def copy(out: Array, values: Array) -> None:
    for i in range(len(out)):
        out[i] = values[i]


@inner
def clear(out: Array) -> None:
    for i in range(len(out)):
        out[i] = 0.0
