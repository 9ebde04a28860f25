"""Poses, twists and accelerations down the tree."""

import math

from linkwork._jit import Record, inner
from linkwork._kinematics.kernels.layout import BALL, SLIDE, TURN, Records
from linkwork._kinematics.kernels.vectors import (
    ZERO,
    Vec,
    add,
    apply,
    compose,
    cross,
    dot,
    mat,
    put,
    put_mat,
    quaternion_matrix,
    sub,
    times,
    turn_matrix,
    vec,
)
from linkwork._model.arrays import Array


@inner
def place(nodes: Records, states: Records, q: Array) -> None:
    for i in range(len(nodes)):
        node, state = nodes[i], states[i]
        parent = states[node.parent]
        rotation, shift = mat(parent.rotation), vec(parent.shift)
        axis = apply(rotation, vec(node.axis))
        if node.kind == SLIDE:
            put(state.axis_angular, ZERO)
            put(state.axis_linear, axis)
            shift = add(shift, times(axis, q[i]))
        else:
            centre = add(apply(rotation, vec(node.anchor)), shift)
            put(state.axis_angular, axis)
            put(state.axis_linear, cross(centre, axis))
            if node.kind == TURN:
                rotation = compose(rotation, turn_matrix(vec(node.axis), q[i]))
            elif node.kind == BALL:
                rotation = compose(rotation, quaternion_matrix(q[node.w], (q[i - 2], q[i - 1], q[i])))
            shift = sub(centre, apply(rotation, vec(node.anchor)))
        put_mat(state.rotation, rotation)
        put(state.shift, shift)


@inner
def move(nodes: Records, states: Records, v: Array) -> None:
    """Twists, and the accelerations that the speeds alone cause. Needs `place`."""
    for i in range(len(nodes)):
        state, parent, base = states[i], states[nodes[i].parent], states[nodes[i].base]
        angular, linear = times(vec(state.axis_angular), v[i]), times(vec(state.axis_linear), v[i])
        put(state.angular, add(vec(parent.angular), angular))
        put(state.linear, add(vec(parent.linear), linear))
        put(state.angular_rate, add(vec(parent.angular_rate), cross(vec(base.angular), angular)))
        swept = add(cross(vec(base.angular), linear), cross(vec(base.linear), angular))
        put(state.linear_rate, add(vec(parent.linear_rate), swept))


@inner
def accelerate(nodes: Records, states: Records, v: Array, a: Array) -> None:
    """Whole accelerations. Needs `move`."""
    for i in range(len(nodes)):
        state, parent, base = states[i], states[nodes[i].parent], states[nodes[i].base]
        angular, linear = vec(state.axis_angular), vec(state.axis_linear)
        turned = times(cross(vec(base.angular), angular), v[i])
        swept = times(add(cross(vec(base.angular), linear), cross(vec(base.linear), angular)), v[i])
        put(state.angular_rate, add(add(vec(parent.angular_rate), turned), times(angular, a[i])))
        put(state.linear_rate, add(add(vec(parent.linear_rate), swept), times(linear, a[i])))


@inner
def point_position(state: Record, assembled: Vec) -> Vec:
    return add(apply(mat(state.rotation), assembled), vec(state.shift))


@inner
def point_velocity(state: Record, position: Vec) -> Vec:
    return add(vec(state.linear), cross(vec(state.angular), position))


@inner
def point_acceleration(state: Record, position: Vec) -> Vec:
    carried = add(vec(state.linear_rate), cross(vec(state.angular_rate), position))
    return add(carried, cross(vec(state.angular), point_velocity(state, position)))


@inner
def displace(nodes: Records, q: Array, step: Array, fraction: float) -> None:
    """Move q by `fraction` of `step`, which has the units of a speed times a time."""
    for i in range(len(nodes)):
        if nodes[i].kind <= SLIDE:
            q[i] += fraction * step[i]
        elif nodes[i].kind == BALL:
            half = times((step[i - 2], step[i - 1], step[i]), 0.5 * fraction)
            w, xyz = q[nodes[i].w], (q[i - 2], q[i - 1], q[i])
            w, xyz = w - dot(half, xyz), add(xyz, add(times(half, w), cross(half, xyz)))
            inverse_length = 1.0 / math.sqrt(w * w + dot(xyz, xyz))
            q[nodes[i].w] = w * inverse_length
            q[i - 2], q[i - 1], q[i] = times(xyz, inverse_length)


@inner
def coordinate_rates(nodes: Records, q: Array, v: Array, out: Array) -> None:
    """The derivative of q, which is v except at a ball."""
    for i in range(len(nodes)):
        out[i] = v[i]
        if nodes[i].kind == BALL:
            half, xyz = times((v[i - 2], v[i - 1], v[i]), 0.5), (q[i - 2], q[i - 1], q[i])
            out[nodes[i].w] = -dot(half, xyz)
            out[i - 2], out[i - 1], out[i] = add(times(half, q[nodes[i].w]), cross(half, xyz))


@inner
def largest_move(nodes: Records, step: Array) -> float:
    """The largest entry of a step, in radians or sizes of the mechanism."""
    largest = 0.0
    for i in range(len(nodes)):
        largest = max(largest, abs(step[i]) * nodes[i].weight)
    return largest
