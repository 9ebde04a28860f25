"""A multibody with its masses and force elements: all that traced dynamics needs."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector
from linkwork._codegen.tracing import Reused
from linkwork._dynamics.inertials import Inertial, combine
from linkwork._kinematics.multibody import Marker, Multibody, tidied
from linkwork._kinematics.posing import rest_length
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import rigid
from linkwork._model.forces import ForceElement, JointResistance
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Load

MASSLESS = 1e-13  # of the largest inertia


class JointPlace(NamedTuple):
    speeds: tuple[int, ...]
    value: Scalar


class PointPlace(NamedTuple):
    link: str
    marker: Marker


@dataclass(frozen=True, eq=False)
class DynamicModel(Reused):
    multibody: Multibody
    inertials: tuple[Inertial, ...]  # by body, in its frame
    armature: Vector  # by speed: a rotor's inertia, as the joint feels it
    gravity: Vector
    no_inertia: Scalar  # a dimensionless speed that meets less than this moves no mass [kg m²]
    elements: tuple[ForceElement, ...]
    # Where the names that elements use are.
    joints: dict[str, JointPlace]
    points: dict[str, PointPlace]
    links: dict[str, int]


def force_elements(mechanism: Mechanism, loads: Sequence[Load]) -> tuple[ForceElement, ...]:
    springs = [replace(each, rest_length=rest_length(mechanism, each)) for each in mechanism.springs.values()]
    resistances = [
        JointResistance(name, joint.freedoms, float(joint.damping), float(joint.friction))
        for name, joint in mechanism.joints.items()
        if joint.damping or joint.friction
    ]
    return (*springs, *resistances, *(load for load in loads if isinstance(load, ForceElement)))


def dynamic_model(solver: Solver, mechanism: Mechanism, loads: Sequence[Load]) -> DynamicModel:
    """`mechanism` is the solver's, with its payloads."""
    numbering, links = solver.numbering, link_inertials(solver, mechanism)
    riders: list[list[Inertial]] = [[] for _ in range(len(numbering.bodies) + 1)]
    for name, inertial in links.items():
        riders[numbering.link_body[name]].append(inertial)
    inertials = tuple(parts[0] if len(parts) == 1 else combine(parts) for parts in riders[:-1])
    armature = np.zeros(len(solver.weights))
    for name, drive in mechanism.drives.items():
        armature[solver.indices([name])] = drive.rotor_inertia * drive.gear_ratio**2
    sizes = [each.mass * mechanism.size**2 + np.trace(each.inertia) for each in inertials]
    return DynamicModel(
        solver.multibody,
        inertials,
        armature,
        np.array(mechanism.gravity, float),
        0.1 * MASSLESS * float(max(sizes, default=0.0)),
        force_elements(mechanism, loads),
        {
            name: JointPlace(numbering.joint_speeds[name], each.value)
            for name, each in mechanism.joints.items()
        },
        {name: PointPlace(link, numbering.point(name)) for name, link in mechanism.carriers.items()},
        numbering.link_body,
    )


def link_inertials(solver: Solver, mechanism: Mechanism) -> dict[str, Inertial]:
    """Of each moving link, in the frame of the body that it rides on."""
    inertials = {}
    for link in mechanism.moving_links:
        origin = solver.numbering.origin(solver.numbering.link_body[link.name])
        mass, com, inertia = Inertial.of(link).moved(rigid(translation=-origin) @ link.frame)
        inertials[link.name] = Inertial(float(mass), tidied(com, mechanism.size), inertia)
    return inertials
