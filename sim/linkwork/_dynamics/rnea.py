"""Inverse dynamics of the tree, by the recursive Newton-Euler algorithm. All of this is traced.

fᵢ = Iᵢ (aᵢ − g) + vᵢ ×* Iᵢ vᵢ − f_applied        τᵢ = Sᵢᵀ Σ f, over body i and all that it carries
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, cross, skew, zeros
from linkwork._dynamics.applied_forces import AppliedForces, applied_forces
from linkwork._dynamics.inertials import Inertial
from linkwork._dynamics.model import DynamicModel
from linkwork._kinematics.forward import Placement, accelerations, forward_kinematics, velocities
from linkwork._kinematics.multibody import Marker, Multibody
from linkwork._model.forces import ForceElement


def spatial_inertia(placed: Placement, body: int, inertial: Inertial) -> Vector:
    com, rotation = placed.position(Marker(body, inertial.com)), placed.rotations[body]
    first_moment = skew(com * inertial.mass)
    about_centre = rotation @ inertial.inertia @ rotation.T - first_moment @ skew(com)
    mass = np.eye(3).astype(object) * inertial.mass
    return symmetric(np.vstack([np.hstack([about_centre, first_moment]), np.hstack([-first_moment, mass])]))


def symmetric(matrix: Vector) -> Vector:
    """From its upper triangle, so that the lower one is never computed."""
    return np.where(np.tri(len(matrix), dtype=bool), matrix.T, matrix)


def momentum_rate(inertia: Vector, twist: Vector, rate: Vector) -> Vector:
    """I a + v ×* I v"""
    momentum = inertia @ twist
    turning = cross(twist[:3], momentum[:3]) + cross(twist[3:], momentum[3:])
    return inertia @ rate + np.concatenate([turning, cross(twist[:3], momentum[3:])])


def joint_efforts(multibody: Multibody, placed: Placement, wrenches: list[Vector]) -> Vector:
    """The efforts that give each body its wrench."""
    carried, efforts = [*wrenches, zeros(6)], zeros(len(placed.subspace))
    for index, body in reversed(list(enumerate(multibody.bodies))):
        for k in body.speeds:
            efforts[k] = placed.subspace[k] @ carried[index]
        carried[body.parent] = carried[body.parent] + carried[index]
    return efforts


def rnea(
    model: DynamicModel,
    placed: Placement,
    v: Vector,
    a: Vector,
    gravity: Vector,
    applied: AppliedForces | None = None,
) -> Vector:
    """M(q) a + the bias forces of speed and gravity − the applied forces."""
    needed = joint_efforts(model.multibody, placed, body_wrenches(model, placed, v, a, gravity, applied))
    return needed + model.armature * a - (applied.efforts if applied else 0.0)


def body_wrenches(
    model: DynamicModel,
    placed: Placement,
    v: Vector,
    a: Vector,
    gravity: Vector,
    applied: AppliedForces | None,
) -> list[Vector]:
    """What each body needs from its joints."""
    multibody, falling = model.multibody, np.concatenate([zeros(3), gravity])
    twists, rates = velocities(multibody, placed, v), accelerations(multibody, placed, v, a)
    wrenches = [
        momentum_rate(spatial_inertia(placed, body, inertial), twists[body], rates[body] - falling)
        for body, inertial in enumerate(model.inertials)
    ]
    for link, wrench in applied.wrenches.items() if applied else ():
        if (body := model.links[link]) >= 0:
            wrenches[body] = wrenches[body] - wrench
    return wrenches


class NeededEfforts(NamedTuple):
    efforts: Vector  # by speed, friction apart
    friction: Vector  # its limits


def inverse_dynamics(model: DynamicModel, t: Scalar, q: Vector, v: Vector, a: Vector) -> NeededEfforts:
    placed = forward_kinematics(model.multibody, q)
    applied = applied_forces(model, placed, t, q, v)
    return NeededEfforts(rnea(model, placed, v, a, model.gravity, applied), applied.friction)


def gravity_efforts(model: DynamicModel, q: Vector) -> tuple[Vector]:
    still = zeros(len(model.armature))
    return (rnea(model, forward_kinematics(model.multibody, q), still, still, model.gravity),)


def efforts_of(model: DynamicModel, elements: tuple[ForceElement, ...], q: Vector) -> tuple[Vector]:
    """What some elements give at rest."""
    placed, still = forward_kinematics(model.multibody, q), zeros(len(model.armature))
    applied = applied_forces(replace(model, elements=elements), placed, 0.0, q, still)
    return (-rnea(model, placed, still, still, zeros(3), applied),)


def mass_matrix_times(model: DynamicModel, q: Vector, a: Vector) -> tuple[Vector]:
    return (rnea(model, forward_kinematics(model.multibody, q), 0 * a, a, zeros(3)),)


class Energy(NamedTuple):
    kinetic: Scalar
    potential: Scalar  # of gravity and the force elements
    dissipation: Scalar  # the power that is being lost, to friction too


def energy(model: DynamicModel, t: Scalar, q: Vector, v: Vector) -> Energy:
    placed = forward_kinematics(model.multibody, q)
    twists, applied = velocities(model.multibody, placed, v), applied_forces(model, placed, t, q, v)
    twice_kinetic, potential = v @ (model.armature * v), applied.potential_energy
    for body, inertial in enumerate(model.inertials):
        twice_kinetic += twists[body] @ spatial_inertia(placed, body, inertial) @ twists[body]
        potential -= inertial.mass * (model.gravity @ placed.position(Marker(body, inertial.com)))
    return Energy(0.5 * twice_kinetic, potential, applied.dissipation + applied.friction @ np.abs(v))


def efforts_of_wrenches(
    model: DynamicModel, links: tuple[str, ...], q: Vector, wrenches: Vector
) -> tuple[Vector]:
    """Jᵀ w, for a wrench about the world's origin on each of these links."""
    multibody, by_body = model.multibody, zeros(len(model.multibody.bodies) + 1, 6)
    for link, wrench in zip(links, wrenches, strict=True):
        moment = wrench[:3] - cross(multibody.centre, wrench[3:])
        by_body[model.links[link]] += np.concatenate([moment, wrench[3:]])
    return (joint_efforts(multibody, forward_kinematics(multibody, q), list(by_body[:-1])),)
