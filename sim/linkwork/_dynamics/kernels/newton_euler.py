"""Efforts and inertia of the tree, by the recursive Newton-Euler method."""

import math

from linkwork._dynamics.kernels.layout import Model, Scratch
from linkwork._jit import Record, inner
from linkwork._kinematics.kernels.layout import Records
from linkwork._kinematics.kernels.tree_motion import (
    accelerate,
    point_acceleration,
    point_position,
    point_velocity,
)
from linkwork._kinematics.kernels.vectors import (
    ZERO,
    Vec,
    add,
    apply,
    apply_transposed,
    cross,
    dot,
    mat,
    put,
    sub,
    times,
    vec,
)
from linkwork._model.arrays import Array


@inner
def _inertia_times(body: Record, state: Record, angular: Vec) -> Vec:
    rotation = mat(state.rotation)
    return apply(rotation, apply(mat(body.inertia), apply_transposed(rotation, angular)))


@inner
def _push(body: Record, position: Vec, force: Vec) -> None:
    """An outside force relieves the joints of that much."""
    put(body.force, sub(vec(body.force), force))
    put(body.moment, sub(vec(body.moment), cross(position, force)))


@inner
def _gather(nodes: Records, states: Records, bodies: Records, out: Array) -> None:
    """Sum the wrenches towards the ground, and project them on each node's axis."""
    for i in range(len(nodes) - 1, -1, -1):
        force, moment, parent = vec(bodies[i].force), vec(bodies[i].moment), bodies[nodes[i].parent]
        out[i] = dot(force, vec(states[i].axis_linear)) + dot(moment, vec(states[i].axis_angular))
        put(parent.force, add(vec(parent.force), force))
        put(parent.moment, add(vec(parent.moment), moment))


@inner
def needed_efforts(model: Model, scratch: Scratch, v: Array, a: Array) -> float:
    """Into scratch.effort: what each node must add, beyond damping and loads, to move so. Needs `move`.

    Coulomb friction is left to the caller. Returns the power that the dampers take.
    """
    nodes, states, bodies = model.chain.nodes, scratch.work.states, scratch.bodies
    accelerate(nodes, states, v, a)
    for i in range(len(nodes)):
        body, state = model.bodies[i], states[i]
        com, spin = point_position(state, vec(body.com)), vec(state.angular)
        force = times(sub(point_acceleration(state, com), vec(model.gravity)), body.mass)
        moment = add(
            _inertia_times(body, state, vec(state.angular_rate)),
            cross(spin, _inertia_times(body, state, spin)),
        )
        put(bodies[i].com, com)
        put(bodies[i].force, force)
        put(bodies[i].moment, add(moment, cross(com, force)))
    put(bodies[len(nodes)].force, ZERO)
    put(bodies[len(nodes)].moment, ZERO)
    for p in range(len(model.pushes)):
        push = model.pushes[p]
        _push(bodies[push.node], point_position(states[push.node], vec(push.position)), vec(push.force))
    lost = _pull_springs(model.springs, states, bodies)
    _gather(nodes, states, bodies, scratch.effort)
    for i in range(len(nodes)):
        body = model.bodies[i]
        scratch.effort[i] += body.armature * a[i] + body.damping * v[i] - body.load
        lost += body.damping * v[i] * v[i]
    return lost


@inner
def _pull_springs(springs: Records, states: Records, bodies: Records) -> float:
    lost = 0.0
    for s in range(len(springs)):
        spring = springs[s]
        first, second = states[spring.first], states[spring.second]
        start, end = (
            point_position(first, vec(spring.first_end)),
            point_position(second, vec(spring.second_end)),
        )
        length = math.sqrt(dot(sub(end, start), sub(end, start)))
        along = times(sub(end, start), 1.0 / max(length, 1e-300))
        stretching = dot(along, sub(point_velocity(second, end), point_velocity(first, start)))
        tension = spring.stiffness * (length - spring.rest) + spring.damping * stretching
        _push(bodies[spring.first], start, times(along, tension))
        _push(bodies[spring.second], end, times(along, -tension))
        lost += spring.damping * stretching * stretching
    return lost


@inner
def reduce_mass(model: Model, scratch: Scratch) -> None:
    """Into scratch.mass: the inertia that the workspace's basis motions meet. Needs `needed_efforts`."""
    nodes, states, bodies, basis = (
        model.chain.nodes,
        scratch.work.states,
        scratch.bodies,
        scratch.work.system.basis,
    )
    for k in range(len(basis)):
        for i in range(len(nodes)):
            body, parent = bodies[i], bodies[nodes[i].parent]
            angular = add(vec(parent.angular), times(vec(states[i].axis_angular), basis[k, i]))
            linear = add(vec(parent.linear), times(vec(states[i].axis_linear), basis[k, i]))
            momentum = times(add(linear, cross(angular, vec(body.com))), model.bodies[i].mass)
            put(body.angular, angular)
            put(body.linear, linear)
            put(body.force, momentum)
            put(
                body.moment,
                add(_inertia_times(model.bodies[i], states[i], angular), cross(vec(body.com), momentum)),
            )
        _gather(nodes, states, bodies, scratch.column)
        for other in range(k + 1):
            total = 0.0
            for i in range(len(nodes)):
                total += basis[other, i] * (scratch.column[i] + model.bodies[i].armature * basis[k, i])
            scratch.mass.matrix[k, other] = scratch.mass.matrix[other, k] = total


@inner
def kinetic_energy(model: Model, states: Records, v: Array) -> float:
    """Needs `move`."""
    twice = 0.0
    for i in range(len(v)):
        body, state = model.bodies[i], states[i]
        velocity, spin = point_velocity(state, point_position(state, vec(body.com))), vec(state.angular)
        twice += body.mass * dot(velocity, velocity) + dot(spin, _inertia_times(body, state, spin))
        twice += body.armature * v[i] * v[i]
    return 0.5 * twice


@inner
def potential_energy(model: Model, states: Records, q: Array) -> float:
    """Of gravity, springs and the constant loads. Needs `place`."""
    energy = 0.0
    for i in range(len(model.bodies)):
        body = model.bodies[i]
        energy -= (
            body.mass * dot(vec(model.gravity), point_position(states[i], vec(body.com))) + body.load * q[i]
        )
    for p in range(len(model.pushes)):
        push = model.pushes[p]
        energy -= dot(vec(push.force), point_position(states[push.node], vec(push.position)))
    for s in range(len(model.springs)):
        spring = model.springs[s]
        start = point_position(states[spring.first], vec(spring.first_end))
        span = sub(point_position(states[spring.second], vec(spring.second_end)), start)
        energy += 0.5 * spring.stiffness * (math.sqrt(dot(span, span)) - spring.rest) ** 2
    return energy
