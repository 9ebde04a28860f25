"""How a mechanism passes a unit load from one joint to its drives, with no weight, inertia or friction."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.reactions import forces
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._kinematics.structure.pairs import plane_of
from linkwork._model.arrays import Array
from linkwork._model.forces import JointLoad
from linkwork._model.mechanism import GROUND, Joint, Mechanism


@dataclass(frozen=True, eq=False)
class UnitLoad:
    """Under 1 N along a slide or 1 N m about a pin, against its coordinate; one value for each pose."""

    effort: Mapping[str, Array]  # by drive
    force: Mapping[str, Array]  # the size of each joint's force; for the loaded slide, that of its guide
    pressure_angle: Array | None  # [rad]; None where the load is not passed by one known force
    indeterminate: tuple[str, ...]

    @property
    def peak_pressure_angle(self) -> float | None:
        return None if self.pressure_angle is None else float(self.pressure_angle.max())


def unit_load(solver: Solver, output: str, q: Array) -> UnitLoad:
    """The pressure angle is between the force that moves the output's link and the way that link moves.

    On a rocker that way is taken where the force's line crosses the circle of its outermost joint.
    """
    mechanism, joint = solver.mechanism, solver.mechanism.coordinates[output]
    slack = {name: each.scaled(0.0, "stiffness") for name, each in mechanism.joints.items()}
    bare = Solver(replace(mechanism, gravity=np.zeros(3), springs={}, joints=slack))
    dynamics, still = Dynamics(bare, [JointLoad(output, -1.0)]), States.of(q, speeds=len(solver.weights))
    loads = forces(dynamics, still, dynamics.efforts(still))
    size = {name: np.linalg.norm(force, axis=1) for name, force in loads.force.items()}
    if mechanism.owners[output].freedoms > 1:
        return UnitLoad(loads.effort, size, None, loads.indeterminate)
    if joint.slides:
        axis = _axis(solver, joint, still)
        along = np.einsum("ni,ni->n", loads.force[output], axis)
        size[output] = np.linalg.norm(loads.force[output] - along[:, None] * axis, axis=1)
        pressure = np.arctan(size[output])
    else:
        pressure = np.arccos(1 / np.maximum(size[output] * _lever(solver, joint, still), 1.0))
    geared = any(output in coupling.joints for coupling in mechanism.couplings.values())
    unknown = geared or (loads.indeterminate and plane_of(mechanism) is None)
    return UnitLoad(loads.effort, size, None if unknown else pressure, loads.indeterminate)


def _axis(solver: Solver, joint: Joint, states: States) -> Array:
    link = solver.mechanism.links[joint.links[0]]
    turned = solver.observe(states, links=[link.name]).poses[:, 0, :3, :3]
    axis: Array = turned @ link.frame[:3, :3].T @ joint.axes[0]
    return axis


def _lever(solver: Solver, joint: Joint, states: States) -> Array:
    """The distance from the pin's axis to the outermost joint that pushes its link."""
    link = joint.links[0] if joint.links[1] == GROUND else joint.links[1]
    points = [joint.point, *_pushed_at(solver.mechanism, link)]
    places = solver.observe(states, points).points[:, :, 0]
    arms = np.cross(places - places[:, :1], _axis(solver, joint, states)[:, None])
    lever: Array = np.linalg.norm(arms, axis=2).max(axis=1)
    return lever


def _pushed_at(mechanism: Mechanism, link: str) -> list[str]:
    """The points of a link's joints. A block that slides on it, or a part fixed to it, brings its own."""
    joints = mechanism.joints.values()
    rigid = [joint for joint in joints if not joint.turn_axes]
    riders = {link, *(other for joint in rigid if link in joint.links for other in joint.links)} - {GROUND}
    return [joint.point for joint in joints if riders & set(joint.links) and joint not in rigid]
