"""What each link needs from its joints in order to move as it does."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.inertials import Inertial
from linkwork._kinematics.chain import records
from linkwork._kinematics.kernels.layout import MARKER
from linkwork._kinematics.posing import rest_length
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, inverse
from linkwork._model.study import PointLoad


@dataclass(frozen=True, eq=False)
class LinkLoads:
    com: Array  # (n, moving links, 3)
    needed: Array  # (n, moving links, 6): force, and moment about the centre of mass
    shaking: Array  # (n, 6): force, and moment about the world's origin
    displacement: Mapping[str, Array]  # (n, 4, 4) by link, from the assembled pose

    def __getitem__(self, rows: slice) -> "LinkLoads":
        displacement = {name: stack[rows] for name, stack in self.displacement.items()}
        return LinkLoads(self.com[rows], self.needed[rows], self.shaking[rows], displacement)


def link_loads(dynamics: Dynamics, states: States) -> LinkLoads:
    mechanism, solver = dynamics.mechanism, dynamics.solver
    links = mechanism.moving_links
    inertials = [Inertial.of(link).moved(link.frame) for link in links]
    # Three unit arms on a link show its angular velocity and acceleration.
    markers = [
        {"node": solver.numbering.link_node[link.name], "position": inertial.com + arm}
        for link, inertial in zip(links, inertials, strict=True)
        for arm in np.eye(4, 3, -1)
    ]
    seen = solver.observe_markers(states, records(MARKER, markers), list(mechanism.links))
    motion = seen.points.reshape(len(states), len(links), 4, 3, 3)
    com, arms = motion[:, :, 0, 0], motion[:, :, 1:] - motion[:, :, :1]
    spin, spin_rate = (0.5 * np.cross(arms[..., 0, :], arms[..., order, :]).sum(axis=2) for order in (1, 2))
    rotation = arms[..., 0, :].mT
    inertia = rotation @ np.array([inertial.inertia for inertial in inertials]) @ rotation.mT
    mass = np.array([inertial.mass for inertial in inertials])[:, None]
    force = mass * motion[:, :, 0, 2]
    moment = (inertia @ spin_rate[..., None])[..., 0] + np.cross(spin, (inertia @ spin[..., None])[..., 0])
    shaking = -np.concatenate([force, moment + np.cross(com, force)], axis=2).sum(axis=1)
    needed = np.concatenate([force - mass * mechanism.gravity, moment], axis=2)
    index = {link.name: k for k, link in enumerate(links)}
    for point, place, push in _point_forces(dynamics, states):
        if (k := index.get(mechanism.carriers[point])) is not None:
            needed[:, k] -= np.hstack([push, np.cross(place - com[:, k], push)])
    displacement = {
        name: seen.poses[:, k] @ inverse(link.frame) for k, (name, link) in enumerate(mechanism.links.items())
    }
    return LinkLoads(com, needed, shaking, displacement)


def _point_forces(dynamics: Dynamics, states: States) -> list[tuple[str, Array, Array]]:
    """Each load and spring end: its point, where that is (n, 3), and the force there (n, 3)."""
    pushes = []
    for load in dynamics.loads:
        if isinstance(load, PointLoad):
            place = dynamics.solver.observe(states, [load.point]).points[:, 0, 0]
            pushes.append((load.point, place, np.broadcast_to(load.force, place.shape)))
    for spring in dynamics.mechanism.springs.values():
        ends = dynamics.solver.observe(states, spring.between).points
        span = ends[:, 1] - ends[:, 0]
        length = np.linalg.norm(span[:, 0], axis=1, keepdims=True)
        along = span[:, 0] / np.maximum(length, 1e-300)
        stretching = (along * span[:, 1]).sum(axis=1, keepdims=True)
        tension = (
            spring.stiffness * (length - rest_length(dynamics.mechanism, spring))
            + spring.damping * stretching
        )
        pushes.append((spring.between[0], ends[:, 0, 0], tension * along))
        pushes.append((spring.between[1], ends[:, 1, 0], -tension * along))
    return pushes
