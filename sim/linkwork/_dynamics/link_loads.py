"""What each link needs from its joints in order to move as it does, and how each joint can move. Traced."""

from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, cross, vector, zeros
from linkwork._dynamics.applied_forces import applied_forces
from linkwork._dynamics.inertials import Inertial
from linkwork._dynamics.model import DynamicModel
from linkwork._dynamics.rnea import momentum_rate, spatial_inertia
from linkwork._kinematics.forward import accelerations, forward_kinematics, velocities
from linkwork._kinematics.multibody import Marker


class LinkLoads(NamedTuple):
    """Wrenches are a moment and then a force. Places are measured from the multibody's centre."""

    com: Vector  # (moving links, 3)
    needed: Vector  # (moving links, 6), about the centre of mass
    shaking: Vector  # (6,), about the world's origin
    places: Vector  # (joints, 3): each joint's point on its second link
    subspace: Vector  # (speeds, 6)
    efforts: Vector  # (speeds,): of force elements and rotors, friction apart


def link_loads(
    model: DynamicModel,
    links: dict[str, Inertial],
    joints: list[Marker],
    t: Scalar,
    q: Vector,
    v: Vector,
    a: Vector,
) -> LinkLoads:
    multibody = model.multibody
    placed = forward_kinematics(multibody, q)
    twists, rates = velocities(multibody, placed, v), accelerations(multibody, placed, v, a)
    applied, centres, needed, shaking = applied_forces(model, placed, t, q, v), [], [], zeros(6)
    for name, inertial in links.items():
        body = model.links[name]
        centres.append(placed.position(Marker(body, inertial.com)))
        gaining = momentum_rate(spatial_inertia(placed, body, inertial), twists[body], rates[body])
        weight = np.concatenate([zeros(3), model.gravity * inertial.mass])
        needed.append(_about(centres[-1], gaining - applied.wrenches.get(name, 0.0)) - weight)
        shaking = shaking - gaining
    return LinkLoads(
        vector(centres),
        vector(needed),
        _about(-multibody.centre, shaking),
        vector(list(map(placed.position, joints))),
        vector(placed.subspace).reshape(-1, 6),
        applied.efforts - model.armature * a,
    )


def _about(place: Vector, wrench: Vector) -> Vector:
    return np.concatenate([wrench[:3] - cross(place, wrench[3:]), wrench[3:]])
