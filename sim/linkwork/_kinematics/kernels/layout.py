"""The arrays that the kinematic kernels work on.

Each freedom of each joint is a *node*, with a coordinate q and a speed v. A node's pose is its displacement
from the assembled pose, where all q are 0, so all constants are plain world coordinates. The ground is the
last node. A cut joint keeps its nodes, and a *closure* ties their free end to the other link.

A ball has three nodes, whose v is the relative angular velocity in the parent's axes. Their q are the x, y, z
of a quaternion, whose w is stored after all the nodes' coordinates.

Twists and their rates are Plücker vectors about the world's origin, in the world's axes.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._model.arrays import Array

Records = NDArray[Any]

TURN, SLIDE, BALL_PART, BALL = range(4)  # a ball is BALL_PART, BALL_PART, BALL
WELD, PLANAR_WELD, POINT = range(3)
CLOSURE_ROWS = {WELD: 6, PLANAR_WELD: 3, POINT: 3}

INDEX = np.uint32  # unsigned, so that Numba need not check each use for a count from the end
VECTOR = (np.float64, 3)
MATRIX = (np.float64, (3, 3))


def record(**fields: Any) -> np.dtype[Any]:
    """A record type. Python's int and float stand for 64 bits."""
    return np.dtype(list(fields.items()), align=True)


# `base` is the node that the axis is fixed in; `weight` makes a step of q dimensionless; `w` is a ball's.
NODE = record(kind=int, parent=INDEX, base=INDEX, w=int, weight=float, axis=VECTOR, anchor=VECTOR)
# Each side's path is followed up to `root`, the two sides' common ancestor.
CLOSURE = record(kind=int, first=INDEX, second=INDEX, root=INDEX, row=INDEX, weight=float, anchor=VECTOR)
COUPLING = record(leader=int, follower=int, row=int, ratio=float)
MARKER = record(node=int, position=VECTOR)


class Chain(NamedTuple):
    nodes: Records  # NODE, parents first, without the ground
    closures: Records
    couplings: Records


NODE_STATE = record(
    rotation=MATRIX,
    shift=VECTOR,
    axis_angular=VECTOR,  # the twist at unit speed
    axis_linear=VECTOR,
    angular=VECTOR,
    linear=VECTOR,
    angular_rate=VECTOR,
    linear_rate=VECTOR,
)

# Entry k describes step k of the elimination; `held` and `taken` describe column k.
PIVOT = record(row=INDEX, column=INDEX, inverse=float, lower_end=INDEX, upper_end=INDEX, held=int, taken=int)
ENTRY = record(index=INDEX, value=float)
STATUS = record(rank=int, ordered=int, spare=int, smallest_pivot=float, tolerance=float)


class Elimination(NamedTuple):
    """The constraint Jacobian and its sparse LU factors."""

    jacobian: Array  # (rows, nodes); destroyed by factoring
    rhs: Array  # (rows,)
    pivots: Records  # PIVOT, max(rows, nodes)
    entries: Records  # ENTRY: each step's column of L, then its row of U
    basis: Array  # (spare, nodes): orthonormal motions that leave the held coordinates still
    status: Records  # STATUS, one


class Workspace(NamedTuple):
    states: Records  # NODE_STATE, the ground last
    system: Elimination
    step: Array  # (nodes,)
