"""The loop equations and their first two derivatives."""

from linkwork._jit import Record, inner, shared
from linkwork._kinematics.kernels.elimination import factor, solve
from linkwork._kinematics.kernels.layout import PLANAR_WELD, WELD, Chain, Records, Workspace
from linkwork._kinematics.kernels.tree_motion import (
    displace,
    largest_move,
    move,
    place,
    point_acceleration,
    point_position,
)
from linkwork._kinematics.kernels.vectors import Vec, add, clear, cross, mat, sub, times, vec
from linkwork._model.arrays import Array

_ROUNDING = 2e-15  # a residual that one more iteration cannot improve
_REDUNDANT_TOLERANCE = 1e-7  # redundant equations hold only as exactly as the user's numbers do
_MOST_ITERATIONS = 12


@inner
def _put_rows(out: Array, closure: Record, linear: Vec, angular: Vec) -> None:
    row = closure.row
    x, y, z = times(linear, closure.weight)
    out[row], out[row + 1] = x, y
    out[row + 2] = angular[2] if closure.kind == PLANAR_WELD else z
    if closure.kind == WELD:
        out[row + 3], out[row + 4], out[row + 5] = angular


@inner
def fill_residual(chain: Chain, states: Records, q: Array, out: Array) -> None:
    """What each loop still has to move to close: the right-hand side of Newton's step."""
    for c in range(len(chain.closures)):
        closure = chain.closures[c]
        first, second = states[closure.first], states[closure.second]
        gap = sub(point_position(second, vec(closure.anchor)), point_position(first, vec(closure.anchor)))
        a, b = mat(first.rotation), mat(second.rotation)
        twist = (0.0, 0.0, 0.0)
        for k in range(3):
            twist = add(twist, cross((a[0][k], a[1][k], a[2][k]), (b[0][k], b[1][k], b[2][k])))
        _put_rows(out, closure, gap, times(twist, 0.5))
    for c in range(len(chain.couplings)):
        coupling = chain.couplings[c]
        slip = coupling.ratio * q[coupling.leader] - q[coupling.follower]
        out[coupling.row] = slip * chain.nodes[coupling.follower].weight


@inner
def fill_jacobian(chain: Chain, states: Records, jacobian: Array) -> None:
    for row in range(len(jacobian)):
        clear(jacobian[row])
    for c in range(len(chain.closures)):
        closure = chain.closures[c]
        position = point_position(states[closure.first], vec(closure.anchor))
        for node, sign in ((closure.first, 1.0), (closure.second, -1.0)):
            while node != closure.root:
                angular = times(vec(states[node].axis_angular), sign)
                linear = add(times(vec(states[node].axis_linear), sign), cross(angular, position))
                _put_rows(jacobian[:, node], closure, linear, angular)
                node = chain.nodes[node].parent
    for c in range(len(chain.couplings)):
        coupling = chain.couplings[c]
        weight = chain.nodes[coupling.follower].weight
        jacobian[coupling.row, coupling.follower] += weight
        jacobian[coupling.row, coupling.leader] -= weight * coupling.ratio


@shared
def linearise(chain: Chain, work: Workspace, q: Array) -> None:
    """Place the links at q and factor the Jacobian there."""
    place(chain.nodes, work.states, q)
    while True:
        fill_jacobian(chain, work.states, work.system.jacobian)
        if factor(chain.nodes, work.system):
            return


@shared
def close(chain: Chain, work: Workspace, q: Array) -> float:
    """Close the loops by Newton's method, leaving held coordinates alone and the workspace linearised at q.

    Returns how far q moved, or -1 if the loops did not close.
    """
    system, status = work.system, work.system.status[0]
    moved, previous = 0.0, 1e300
    for _ in range(_MOST_ITERATIONS):
        linearise(chain, work, q)
        fill_residual(chain, work.states, q, system.rhs)
        error, redundant_error = 0.0, 0.0
        for k in range(len(system.rhs)):
            size = abs(system.rhs[system.pivots[k].row])
            if k >= status.rank:
                redundant_error = max(redundant_error, size)
            elif not size <= error:
                error = size
        if error <= _ROUNDING or not error < 0.7 * previous:
            # Large coordinates are stored coarsely, so a loop cannot close more finely than that.
            tolerance = status.tolerance + 1e-15 * largest_move(chain.nodes, q)
            return moved if error <= tolerance and redundant_error <= _REDUNDANT_TOLERANCE else -1.0
        previous = error
        clear(work.step)
        solve(chain.nodes, system, work.step)
        displace(chain.nodes, q, work.step, 1.0)
        moved += largest_move(chain.nodes, work.step)
    return -1.0


@inner
def complete_speeds(chain: Chain, work: Workspace, v: Array) -> None:
    """Fill in v from its held entries. Needs `linearise`."""
    clear(work.system.rhs)
    solve(chain.nodes, work.system, v)


@inner
def complete_accelerations(chain: Chain, work: Workspace, v: Array, a: Array) -> None:
    """Fill in a from its held entries. Needs `linearise`; leaves the workspace as after `move`."""
    states, rhs = work.states, work.system.rhs
    move(chain.nodes, states, v)
    clear(rhs)
    for c in range(len(chain.closures)):
        closure = chain.closures[c]
        first, second = states[closure.first], states[closure.second]
        position = point_position(first, vec(closure.anchor))
        linear = sub(point_acceleration(second, position), point_acceleration(first, position))
        _put_rows(rhs, closure, linear, sub(vec(second.angular_rate), vec(first.angular_rate)))
    solve(chain.nodes, work.system, a)
