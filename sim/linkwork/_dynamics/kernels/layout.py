"""The arrays that the dynamic kernels work on. Wrenches are about the world's origin."""

from typing import NamedTuple

from linkwork._kinematics.kernels.layout import MATRIX, VECTOR, Chain, Records, Workspace, record
from linkwork._model.arrays import Array, IntArray

# All that moves with one node, in the assembled pose, and what acts along the node's coordinate.
BODY = record(
    mass=float, com=VECTOR, inertia=MATRIX, armature=float, damping=float, friction=float, load=float
)
SPRING = record(
    first=int, second=int, first_end=VECTOR, second_end=VECTOR, stiffness=float, damping=float, rest=float
)
PUSH = record(node=int, position=VECTOR, force=VECTOR)
BODY_STATE = record(com=VECTOR, force=VECTOR, moment=VECTOR, angular=VECTOR, linear=VECTOR)


class Model(NamedTuple):
    chain: Chain
    bodies: Records  # BODY, one for each node
    springs: Records
    pushes: Records
    gravity: Array


class Symmetric(NamedTuple):
    """A positive semidefinite matrix, and room to factor it in place."""

    matrix: Array
    order: IntArray


class Scratch(NamedTuple):
    work: Workspace  # with nothing held, so that its basis spans all freedoms
    bodies: Records  # BODY_STATE, the ground last
    effort: Array  # (nodes,)
    column: Array  # (nodes,)
    mass: Symmetric  # (mobility, mobility), in the workspace's basis
    reduced: Array  # (mobility,)
