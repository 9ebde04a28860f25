"""Following held coordinates without leaving the assembly mode."""

from typing import NamedTuple

from linkwork._jit import inner, kernel, shared
from linkwork._kinematics.kernels.elimination import weighted_dot
from linkwork._kinematics.kernels.layout import Chain, Workspace
from linkwork._kinematics.kernels.loops import close, complete_accelerations, complete_speeds
from linkwork._kinematics.kernels.tree_motion import displace, largest_move
from linkwork._kinematics.kernels.vectors import copy
from linkwork._model.arrays import Array, IntArray

# Another mode is about one pivot away, so steps shrink with the pivot. The floor lets them hop over a true
# crossing of two modes, along the tangent that they came in on.
_LONGEST_STEP = 0.2
_SHORTEST_STEP = 2e-5
_SINGULAR_PIVOT = 1e-6
_LOCKED_STEP = 1e-10


class Walk(NamedTuple):
    held: IntArray  # the nodes whose coordinates are given
    q: Array  # where the mechanism is; it stays at the last pose reached
    trial: Array
    tangent: Array  # (nodes,) kept from the last regular pose


class Samples(NamedTuple):
    """One row for each sample. On entry only the held columns matter."""

    q: Array
    v: Array
    a: Array
    pivot: Array  # the smallest pivot: 0 at a singular pose
    least_pivot: Array  # the same, anywhere on the way from the sample before


@inner
def _aim(chain: Chain, work: Workspace, walk: Walk, goal: Array) -> None:
    """Set the tangent to the whole remaining move, to first order."""
    if work.system.status[0].smallest_pivot > _SINGULAR_PIVOT:
        for node in walk.held:
            walk.tangent[node] = goal[node] - walk.q[node]
        complete_speeds(chain, work, walk.tangent)
        return
    along, length = 0.0, 1e-300
    for node in walk.held:
        weight = chain.nodes[node].weight ** 2
        along += weight * walk.tangent[node] * (goal[node] - walk.q[node])
        length += weight * walk.tangent[node] ** 2
    for i in range(len(walk.tangent)):
        walk.tangent[i] *= along / length
    for node in walk.held:
        walk.tangent[node] = goal[node] - walk.q[node]


@shared
def travel(chain: Chain, work: Workspace, walk: Walk, goal: Array) -> float:
    """Move the held coordinates straight to `goal`; return the least pivot met, or -1 at a lock-up.

    The workspace is linearised at walk.q before and after.
    """
    least = 1.0
    arrived = True
    for node in walk.held:
        arrived = arrived and walk.q[node] == goal[node]
    while not arrived:
        _aim(chain, work, walk, goal)
        remaining = largest_move(chain.nodes, walk.tangent)
        step = min(max(0.5 * work.system.status[0].smallest_pivot, _SHORTEST_STEP), _LONGEST_STEP)
        while True:
            arrived = step >= remaining
            step = min(step, remaining)
            copy(walk.trial, walk.q)
            displace(chain.nodes, walk.trial, walk.tangent, step / remaining)
            if arrived:
                for node in walk.held:
                    walk.trial[node] = goal[node]
            if 0.0 <= close(chain, work, walk.trial) <= 0.3 * step + _LOCKED_STEP:
                break
            step *= 0.25
            if not step > 10 * _LOCKED_STEP:
                return -1.0
        copy(walk.q, walk.trial)
        least = min(least, work.system.status[0].smallest_pivot)
    return least


@kernel
def follow(chain: Chain, work: Workspace, walk: Walk, samples: Samples, independent: bool) -> int:
    """Complete each sample in turn, and return how many were reached.

    If `independent`, each row of samples.q and .v is a guess at a whole state, which is only corrected.
    """
    if close(chain, work, walk.q) < 0.0:
        return 0
    system = work.system
    for k in range(len(samples.q)):
        q, v = samples.q[k], samples.v[k]
        if independent:
            least = 1.0 if close(chain, work, q) >= 0.0 else -1.0
            copy(walk.tangent, v)
        else:
            least = travel(chain, work, walk, q)
            copy(q, walk.q)
        if least < 0.0:
            return k
        samples.pivot[k] = system.status[0].smallest_pivot
        samples.least_pivot[k] = min(least, samples.pivot[k])
        complete_speeds(chain, work, v)
        if independent:
            for spare in range(system.status[0].spare):
                share = weighted_dot(chain.nodes, system.basis[spare], walk.tangent)
                for i in range(len(v)):
                    v[i] += share * system.basis[spare, i]
        complete_accelerations(chain, work, v, samples.a[k])
    return len(samples.q)
