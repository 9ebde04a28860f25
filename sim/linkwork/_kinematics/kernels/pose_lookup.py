"""States from a table of poses."""

import math

from linkwork._jit import kernel
from linkwork._kinematics.kernels.lookup import Pieces, locate, read
from linkwork._model.arrays import Array


@kernel
def look_up(table: Pieces, period: float, winding: Array, path: Array, q: Array, v: Array, a: Array) -> None:
    """`path` is (3, samples): the joint's position, speed and acceleration."""
    piece, coordinates, nodes = 0, q.shape[1], v.shape[1]
    for k in range(len(q)):
        turns = math.floor((path[0, k] - table.edges[0]) / period) if period > 0.0 else 0
        piece, x = locate(table.edges, path[0, k] - turns * period, piece)
        for i in range(coordinates):
            q[k, i] = read(table.terms, piece, i, x) + turns * winding[i]
        for i in range(nodes):
            ratio = read(table.terms, piece, coordinates + i, x)
            v[k, i] = ratio * path[1, k]
            a[k, i] = (
                ratio * path[2, k] + read(table.terms, piece, coordinates + nodes + i, x) * path[1, k] ** 2
            )
