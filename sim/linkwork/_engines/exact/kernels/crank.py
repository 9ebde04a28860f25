"""The one-freedom plant: inertia and forces reduced to one joint, and read from a table."""

import math
from typing import NamedTuple

from linkwork._jit import inner
from linkwork._kinematics.kernels.layout import Records
from linkwork._kinematics.kernels.lookup import Pieces, locate, read
from linkwork._model.arrays import Array, IntArray

# inertia · a + centrifugal · v² + damping · v + static = effort
INVERSE_INERTIA, CENTRIFUGAL, STATIC, DAMPING = range(4)  # the middle two are tabulated over the inertia


class Crank(NamedTuple):
    holds: Records  # none
    rough: IntArray  # (1,) never set
    table: Pieces
    piece: IntArray  # (1,) the one read last
    period: float  # 0 if the table does not repeat


@inner
def _within_table(plant: Crank, position: float) -> float:
    if plant.period > 0.0:
        position -= plant.period * math.floor((position - plant.table.edges[0]) / plant.period)
    return position


def motion_of_crank(plant: Crank, servos: Records, q: Array, v: Array, dq: Array, a: Array) -> float:
    piece, x = locate(plant.table.edges, _within_table(plant, q[0]), plant.piece[0])
    plant.piece[0] = piece
    terms, speed = plant.table.terms, v[0]
    drag = read(terms, piece, DAMPING, x) * speed
    effort = servos[0].applied - drag if len(servos) else -drag
    dq[0] = speed
    a[0] = (
        effort * read(terms, piece, INVERSE_INERTIA, x)
        - read(terms, piece, CENTRIFUGAL, x) * speed * speed
        - read(terms, piece, STATIC, x)
    )
    lost: float = drag * speed
    return lost


def settle_crank(plant: Crank, q: Array, v: Array, events: bool) -> float:
    return 0.0 if plant.period > 0.0 or plant.table.edges[0] <= q[0] <= plant.table.edges[-1] else -1.0
