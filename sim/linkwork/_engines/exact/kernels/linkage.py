"""The general plant: every joint is integrated, and the loops are closed again after each step."""

from typing import NamedTuple

from linkwork._dynamics.kernels.forward import prepare_dynamics, release
from linkwork._dynamics.kernels.layout import Model, Scratch
from linkwork._dynamics.kernels.newton_euler import kinetic_energy
from linkwork._engines.exact.kernels.holds import Program, find_sliding, find_stops, resist, rub
from linkwork._jit import shared, spliced
from linkwork._kinematics.kernels.elimination import keep_spare
from linkwork._kinematics.kernels.layout import Records
from linkwork._kinematics.kernels.loops import close, linearise
from linkwork._kinematics.kernels.tree_motion import coordinate_rates, displace, largest_move, move
from linkwork._kinematics.kernels.vectors import clear, copy
from linkwork._model.arrays import Array, IntArray

_STRADDLE = ((-2.0, -1 / 6), (-1.0, 4 / 6), (1.0, 4 / 6), (2.0, -1 / 6))  # places, and weights for the middle
_ROUGH = 50.0  # singular pivots
_SPACINGS = (0.004, 0.012, 0.036)  # [rad]


class Linkage(NamedTuple):
    holds: Records
    rough: IntArray  # (1,) set on meeting a pose so near a singular one that rounding is magnified
    program: Program
    model: Model
    scratch: Scratch
    room: Array  # (3, coordinates)
    singular_pivot: float


@spliced
def _accelerations(plant: Linkage, servos: Records, v: Array, a: Array) -> float:
    lost = prepare_dynamics(plant.model, plant.scratch, v, a)
    for i in range(len(servos)):
        plant.scratch.effort[servos[i].node] -= servos[i].applied
    lost += rub(plant.holds, v, plant.scratch.effort)
    release(plant.scratch, a)
    if len(plant.holds):
        resist(plant.holds, plant.program, plant.scratch, a)
    return lost


@shared
def _across_singularity(plant: Linkage, servos: Records, q: Array, v: Array, a: Array) -> float:
    """Where assembly modes cross, the equations lose rank; so interpolate along the way that it is going.

    Returns the power lost, or -1 if there is no way through.
    """
    chain, work = plant.model.chain, plant.scratch.work
    near_q, near_v, near_a = plant.room[0], plant.room[1][: len(v)], plant.room[2][: len(v)]
    for spacing in _SPACINGS:
        clear(a)
        lost, found = 0.0, 0
        for place, weight in _STRADDLE:
            copy(near_q, q)
            displace(chain.nodes, near_q, v, place * spacing / largest_move(chain.nodes, v))
            moved = close(chain, work, near_q)
            if (
                not 0.0 <= moved <= 0.3 * spacing
                or work.system.status[0].smallest_pivot < plant.singular_pivot
            ):
                break
            copy(near_v, v)
            keep_spare(chain.nodes, work.system.basis, near_v, work.step)
            lost += weight * _accelerations(plant, servos, near_v, near_a)
            for i in range(len(a)):
                a[i] += weight * near_a[i]
            found += 1
        if found == len(_STRADDLE):
            return max(lost, 0.0)
    return -1.0


def motion_of_linkage(plant: Linkage, servos: Records, q: Array, v: Array, dq: Array, a: Array) -> float:
    chain, work = plant.model.chain, plant.scratch.work
    coordinate_rates(chain.nodes, q, v, dq)
    linearise(chain, work, q)
    pivot = work.system.status[0].smallest_pivot
    if pivot < _ROUGH * plant.singular_pivot:
        plant.rough[0] = 1
    if pivot < plant.singular_pivot and largest_move(chain.nodes, v) > 0.0:
        lost = _across_singularity(plant, servos, q, v, a)
        if lost >= 0.0:
            return lost
        linearise(chain, work, q)
    return _accelerations(plant, servos, v, a)


def settle_linkage(plant: Linkage, q: Array, v: Array, events: bool) -> float:
    chain, work, closed = plant.model.chain, plant.scratch.work, plant.room[0]
    copy(closed, q)
    moved = close(chain, work, closed)
    if work.system.status[0].smallest_pivot >= plant.singular_pivot:
        if moved < 0.0:
            return -1.0
        copy(q, closed)
        keep_spare(chain.nodes, work.system.basis, v, work.step)
    if not events:
        return 0.0
    lost = 0.0
    if find_stops(plant.holds, q, v):
        prepare_dynamics(plant.model, plant.scratch, v, plant.room[1][: len(v)])
        lost = kinetic_energy(plant.model, work.states, v)
        resist(plant.holds, plant.program, plant.scratch, v)
        move(chain.nodes, work.states, v)
        lost = max(lost - kinetic_energy(plant.model, work.states, v), 0.0)
    find_sliding(plant.holds, v)
    return lost
