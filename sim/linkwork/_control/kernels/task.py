"""Task-space PD: the efforts that give a point the acceleration kp·error + kd·rate error.

With W the drives' acceleration for unit efforts and G the point's, the drives first get the efforts for the
same law on their own targets, which settles any freedom that the point leaves open. A force on the point,
through the Jacobian G W⁻¹, then makes up what the point still lacks.
"""

from typing import NamedTuple

from linkwork._control.kernels.servo import CHANNELS, feedback, read_targets
from linkwork._dynamics.kernels.forward import prepare_dynamics, release, respond
from linkwork._dynamics.kernels.layout import Model, Scratch, Symmetric
from linkwork._dynamics.kernels.symmetric import factor_symmetric, solve_symmetric
from linkwork._jit import inner
from linkwork._kinematics.kernels.following import Walk, travel
from linkwork._kinematics.kernels.layout import Records, Workspace
from linkwork._kinematics.kernels.lookup import Pieces, read
from linkwork._kinematics.kernels.loops import close, complete_speeds, linearise
from linkwork._kinematics.kernels.tree_motion import (
    accelerate,
    point_acceleration,
    point_position,
    point_velocity,
)
from linkwork._kinematics.kernels.vectors import ZERO, Vec, add, clear, copy, cross, put, times, vec
from linkwork._model.arrays import Array


class Estimate(NamedTuple):
    """The whole state, as the controller works it out from the joints that it senses."""

    work: Workspace
    walk: Walk
    rows: Array  # (4, nodes): sensed positions, speeds, accelerations, and one response


class Task(NamedTuple):
    marker: Records  # the point
    drives: Symmetric  # W
    point: Symmetric  # G W⁻¹ Gᵀ
    rows: Array  # (7, drives): G, G W⁻¹, and the efforts
    lack: Array  # (3,)


class TaskLaw(NamedTuple):
    servos: Records
    clock: Records
    targets: Pieces  # the drives' channels, then the point's
    model: Model
    scratch: Scratch
    estimate: Estimate
    task: Task


@inner
def _estimate(model: Model, servos: Records, estimate: Estimate) -> None:
    goal, v = estimate.rows[0], estimate.rows[1]
    for i in range(len(servos)):
        goal[servos[i].node], v[servos[i].node] = servos[i].position, servos[i].speed
    close(model.chain, estimate.work, estimate.walk.q)
    if travel(model.chain, estimate.work, estimate.walk, goal) < 0.0:
        close(model.chain, estimate.work, estimate.walk.q)
    complete_speeds(model.chain, estimate.work, v)


@inner
def _carried(nodes: Records, states: Records, node: int, position: Vec, rates: Array) -> Vec:
    """How fast `position`, fixed to `node`, moves when the nodes move at `rates`."""
    total = ZERO
    while node < len(nodes):
        along = add(vec(states[node].axis_linear), cross(vec(states[node].axis_angular), position))
        total = add(total, times(along, rates[node]))
        node = nodes[node].parent
    return total


@inner
def _measure_responses(
    nodes: Records, scratch: Scratch, servos: Records, task: Task, response: Array
) -> None:
    states, drives, marker = scratch.work.states, len(task.drives.order), task.marker[0]
    position = point_position(states[marker.node], vec(marker.position))
    for j in range(drives):
        respond(scratch, servos[j].node, response)
        for i in range(drives):
            task.drives.matrix[i, j] = response[servos[i].node]
        put(task.rows[:, j], _carried(nodes, states, marker.node, position, response))
    factor_symmetric(task.drives)


@inner
def _make_up(task: Task) -> None:
    """Add to the efforts the force on the point that gives it the acceleration in task.lack."""
    rows, efforts = task.rows, task.rows[6]
    for k in range(3):
        copy(rows[3 + k], rows[k])
        solve_symmetric(task.drives, rows[3 + k])
        clear(task.point.matrix[k])
        for j in range(len(efforts)):
            task.lack[k] -= rows[k, j] * efforts[j]
            for other in range(3):
                task.point.matrix[k, other] += rows[3 + k, j] * rows[other, j]
    factor_symmetric(task.point)
    solve_symmetric(task.point, task.lack)
    for k in range(3):
        for j in range(len(efforts)):
            efforts[j] += rows[3 + k, j] * task.lack[k]


def demand_of_task(law: TaskLaw, t: float) -> None:
    servos, clock, model, scratch, task = law.servos, law.clock[0], law.model, law.scratch, law.task
    nodes, states, terms = model.chain.nodes, scratch.work.states, law.targets.terms
    v, a, efforts = law.estimate.rows[1], law.estimate.rows[2], task.rows[6]
    x = read_targets(servos, clock, law.targets, t)
    _estimate(model, servos, law.estimate)
    linearise(model.chain, scratch.work, law.estimate.walk.q)
    prepare_dynamics(model, scratch, v, a)
    release(scratch, a)
    _measure_responses(nodes, scratch, servos, task, law.estimate.rows[3])
    for i in range(clock.drives):
        efforts[i] = feedback(servos[i]) + servos[i].feedforward - a[servos[i].node]
    solve_symmetric(task.drives, efforts)
    accelerate(nodes, states, v, a)
    state = states[task.marker[0].node]
    position = point_position(state, vec(task.marker[0].position))
    velocity, unforced = point_velocity(state, position), point_acceleration(state, position)
    for k in range(3):
        channel = CHANNELS * (clock.drives + k)
        task.lack[k] = (
            servos[0].kp * (read(terms, clock.piece, channel, x) - position[k])
            + servos[0].kd * (read(terms, clock.piece, channel + 1, x) - velocity[k])
            + (read(terms, clock.piece, channel + 2, x) - unforced[k])
        )
    _make_up(task)
    for i in range(clock.drives):
        servos[i].demand = efforts[i]
