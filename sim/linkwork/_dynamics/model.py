"""A multibody with its masses and force elements: all that traced dynamics needs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector
from linkwork._codegen.tracing import Reused
from linkwork._dynamics.inertials import Inertial, combine
from linkwork._kinematics.multibody import Marker, Multibody, Numbering, tidied
from linkwork._kinematics.posing import rest_length
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array, rigid
from linkwork._model.forces import ForceElement, JointResistance, JointSpring, VaryingLoad
from linkwork._model.mechanism import Joint, Mechanism
from linkwork._model.study import Load

MASSLESS = 1e-13  # of the largest inertia


class JointPlace(NamedTuple):
    speeds: tuple[int, ...]
    values: tuple[Scalar, ...]  # of their coordinates, in the assembled pose


class Bearing(NamedTuple):
    """A coordinate whose friction grows with its load."""

    speed: int  # its place in v
    coefficient: Scalar
    radius: Scalar  # 1 for a slide
    slides: tuple[int, ...]  # of its joint, which carry no load
    lead: Scalar  # of a thread, for each radian [m]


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
    frames: dict[str, Vector]  # the own axes, in the assembled pose, of the links that loads turn with
    bearings: tuple[Bearing, ...]


def force_elements(mechanism: Mechanism, loads: Sequence[Load]) -> tuple[ForceElement, ...]:
    springs = [replace(each, rest_length=rest_length(mechanism, each)) for each in mechanism.springs.values()]
    coordinates = mechanism.coordinates.values()
    resistances = [
        JointResistance(each.name, each.freedoms, float(each.damping), float(each.friction))
        for each in (*coordinates, *(joint for joint in mechanism.joints.values() if joint.is_ball))
        if each.damping or each.friction
    ]
    joint_springs = [
        JointSpring(each.name, float(each.stiffness), float(each.value if each.rest is None else each.rest))
        for each in coordinates
        if each.stiffness
    ]
    return (
        *springs,
        *joint_springs,
        *resistances,
        *(load for load in loads if isinstance(load, ForceElement)),
    )


def by_speed(numbering: Numbering, mechanism: Mechanism, key: str) -> Array:
    """One of the joints' numbers, such as their damping."""
    numbers = np.zeros(len(numbering.built.weights))
    for name, joint in mechanism.joints.items():
        numbers[list(numbering.joint_speeds[name])] = [
            getattr(each, key) for each in joint.coordinates or [joint]
        ]
    return numbers


def joint_places(mechanism: Mechanism, speeds: Mapping[str, Sequence[int]]) -> dict[str, JointPlace]:
    """Of the joints that `speeds` has, and of their coordinates."""
    places = {}
    for name, own in speeds.items():
        coordinates = mechanism.joints[name].coordinates
        places[name] = JointPlace(tuple(own), tuple(float(each.value) for each in coordinates))
        places |= {
            each.name: JointPlace((k,), (float(each.value),))
            for each, k in zip(coordinates, own, strict=False)
        }
    return places


def own_axes(mechanism: Mechanism, elements: Iterable[ForceElement]) -> dict[str, Array]:
    frames = [each.frame for each in elements if isinstance(each, VaryingLoad) and each.frame]
    return {link: tidied(mechanism.links[link].frame[:3, :3]) for link in frames}


def _bearing(numbering: Numbering, coordinate: Joint) -> Bearing:
    joint = numbering.mechanism.owners[coordinate.name]
    slides = tuple(numbering.coordinates[each.name] for each in joint.coordinates if each.slides)
    radius, lead = 1.0 if coordinate.slides else coordinate.diameter / 2, coordinate.lead / (2 * np.pi)
    return Bearing(
        numbering.coordinates[coordinate.name], float(coordinate.friction_coefficient), radius, slides, lead
    )


def dynamic_model(solver: Solver, mechanism: Mechanism, loads: Sequence[Load]) -> DynamicModel:
    """`mechanism` is the solver's, with its payloads."""
    numbering, links = solver.numbering, link_inertials(solver, mechanism)
    riders: list[list[Inertial]] = [[] for _ in range(len(numbering.bodies) + 1)]
    for name, inertial in links.items():
        riders[numbering.link_body[name]].append(inertial)
    inertials = tuple(parts[0] if len(parts) == 1 else combine(parts) for parts in riders[:-1])
    armature, elements = by_speed(numbering, mechanism, "armature"), force_elements(mechanism, loads)
    for name, drive in mechanism.drives.items():
        armature[solver.indices([name])] += drive.rotor_inertia * drive.gear_ratio**2
    sizes = [each.mass * mechanism.size**2 + np.trace(each.inertia) for each in inertials]
    return DynamicModel(
        solver.multibody,
        inertials,
        armature,
        np.array(mechanism.gravity, float),
        0.1 * MASSLESS * float(max(sizes, default=0.0)),
        elements,
        joint_places(mechanism, numbering.joint_speeds),
        {name: PointPlace(link, numbering.point(name)) for name, link in mechanism.carriers.items()},
        numbering.link_body,
        own_axes(mechanism, elements),
        tuple(
            _bearing(numbering, each) for each in mechanism.coordinates.values() if each.friction_coefficient
        ),
    )


def link_inertials(solver: Solver, mechanism: Mechanism) -> dict[str, Inertial]:
    """Of each moving link, in the frame of the body that it rides on."""
    inertials = {}
    for link in mechanism.moving_links:
        origin = solver.numbering.origin(solver.numbering.link_body[link.name])
        mass, com, inertia = Inertial.of(link).moved(rigid(translation=-origin) @ link.frame)
        inertials[link.name] = Inertial(float(mass), tidied(com, mechanism.size), inertia)
    return inertials
