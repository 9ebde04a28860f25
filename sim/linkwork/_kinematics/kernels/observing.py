"""From coordinates to what users see: points, poses and gaps."""

import math
from typing import NamedTuple

from linkwork._jit import kernel
from linkwork._kinematics.kernels.layout import Chain, Records, Workspace
from linkwork._kinematics.kernels.loops import fill_jacobian, fill_residual
from linkwork._kinematics.kernels.tree_motion import (
    accelerate,
    move,
    place,
    point_acceleration,
    point_position,
    point_velocity,
)
from linkwork._kinematics.kernels.vectors import compose, dot, mat, put, put_mat, sub, vec
from linkwork._model.arrays import Array


class Observation(NamedTuple):
    points: Array  # (samples, markers, 3, 3): position, velocity, acceleration
    poses: Array  # (samples, frames, 4, 4), zeroed
    gap: Array  # (samples,) the widest of any closure [m]


@kernel
def observe(
    chain: Chain,
    states: Records,
    markers: Records,
    frames: Records,
    q: Array,
    v: Array,
    a: Array,
    out: Observation,
) -> None:
    """`frames` are markers that also have a `rotation`."""
    for k in range(len(q)):
        place(chain.nodes, states, q[k])
        move(chain.nodes, states, v[k])
        accelerate(chain.nodes, states, v[k], a[k])
        for m in range(len(markers)):
            state = states[markers[m].node]
            position = point_position(state, vec(markers[m].position))
            put(out.points[k, m, 0], position)
            put(out.points[k, m, 1], point_velocity(state, position))
            put(out.points[k, m, 2], point_acceleration(state, position))
        for f in range(len(frames)):
            state, pose = states[frames[f].node], out.poses[k, f]
            put_mat(pose, compose(mat(state.rotation), mat(frames[f].rotation)))
            pose[0, 3], pose[1, 3], pose[2, 3] = point_position(state, vec(frames[f].position))
            pose[3, 3] = 1.0
        widest = 0.0
        for c in range(len(chain.closures)):
            closure = chain.closures[c]
            anchor = vec(closure.anchor)
            gap = sub(
                point_position(states[closure.first], anchor), point_position(states[closure.second], anchor)
            )
            widest = max(widest, dot(gap, gap))
        out.gap[k] = math.sqrt(widest)


@kernel
def evaluate_jacobian(chain: Chain, work: Workspace, q: Array) -> None:
    """Leave in the workspace the unfactored Jacobian, the residual as rhs, and the nodes' poses."""
    place(chain.nodes, work.states, q)
    fill_jacobian(chain, work.states, work.system.jacobian)
    fill_residual(chain, work.states, q, work.system.rhs)
