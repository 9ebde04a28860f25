"""The real forces between gears, racks, screws, pulleys and cams, from the efforts that they pass on.

A coupling's multiplier gives the effort on its second wheel. The contact's geometry says what force does
that, and teeth also push each other apart by the tangent of the pressure angle. A wrench is a moment about
the world's origin, and then a force.
"""

from typing import NamedTuple

import numpy as np

from linkwork._kinematics.cams import CamLayout
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._kinematics.wheels import apex, on_its_joints, parallel
from linkwork._model.arrays import Array, inverse, unit
from linkwork._model.couplings import Coupling, Wheels
from linkwork._model.mechanism import Mechanism


class Transmitted(NamedTuple):
    links: tuple[str, str]
    wrench: Array  # (n, 6): what the first puts on the second
    force: Array  # (n,): along the pitch line, the belt or the screw; for a cam, the normal force


class _Mesh(NamedTuple):
    """Wrenches on the second wheel, in the assembled pose."""

    driving: Array  # for a unit of the transmitted force
    separating: Array  # for a unit of its size, whichever way it acts
    least: float = 0.0  # that size is at least this, as in a belt under tension


def transmitted(solver: Solver, coupling: Coupling, states: States, multiplier: Array) -> Transmitted | None:
    """None if the coupling's geometry is not known. Its effort on a joint is `multiplier` × its slope."""
    mechanism = solver.mechanism
    if coupling.cam:
        layout = CamLayout(mechanism, coupling)
        contact = layout.contact(states.q[:, solver.indices(coupling.joints)[0]])
        force, carrier, links = multiplier / contact.lever, layout.carrier, (layout.cam, layout.follower)
        wrench = _through(
            layout.centre + layout.in_space(contact.place), layout.in_space(contact.normal * force)
        )
    elif (wheels := wheels_of(mechanism, coupling)) and (mesh := _mesh(mechanism, coupling, wheels)):
        joint, carrier, links = mechanism.coordinates[wheels.joints[1]], wheels.carrier, wheels.links
        along = _through(mechanism.points[joint.point], joint.axes[0])
        lever = mesh.driving[3:] @ along[3:] if joint.slides else mesh.driving @ np.roll(along, 3)
        force = multiplier * coupling.terms[joint.name] * (1 if joint.links[1] == links[1] else -1) / lever
        wrench = np.outer(force, mesh.driving) + np.outer(
            np.maximum(np.abs(force), mesh.least), mesh.separating
        )
    else:
        return None
    moves = solver.observe(states, links=[carrier]).poses[:, 0] @ inverse(mechanism.links[carrier].frame)
    moment, pushed = (np.einsum("nij,nj->ni", moves[:, :3, :3], part) for part in np.split(wrench, 2, axis=1))
    return Transmitted(links, np.hstack([moment + np.cross(moves[:, :3, 3], pushed), pushed]), force)


def wheels_of(mechanism: Mechanism, coupling: Coupling) -> Wheels | None:
    """A `gear` between a pin and a slide can only be a rack or a screw. Two pins may be tied in many ways."""
    if coupling.wheels or coupling.type != "gear":
        return coupling.wheels
    slides = any(mechanism.coordinates[name].slides for name in coupling.joints)
    return on_its_joints(mechanism, coupling) if slides else None


def _mesh(mechanism: Mechanism, coupling: Coupling, wheels: Wheels) -> _Mesh | None:
    first, second = (mechanism.coordinates[name] for name in wheels.joints)
    centre, other = (mechanism.points[joint.point] for joint in (first, second))
    axis, second_axis, ratio = first.axes[0], second.axes[0], wheels.ratio
    other = other - axis * (axis @ (other - centre))
    if coupling.type == "belt" and not second.slides:
        return _belt(centre, other, axis, wheels) if wheels.radii else None
    if second.slides and parallel(first, second):  # a screw
        return _Mesh(_through(centre, second_axis) + np.append(ratio * axis, np.zeros(3)), np.zeros(6))
    line, is_ring = axis, False
    if second.slides:
        pitch_point = centre + ratio * np.cross(second_axis, axis)
    elif (tip := apex(mechanism, first, second)) is None:
        ratio *= float(axis @ second_axis)
        pitch_point, is_ring = (centre - ratio * other) / (1 - ratio), ratio > 1
    else:
        line = axis - ratio * second_axis
        if abs(height := (centre - tip) @ axis) < 1e-6 * mechanism.size or abs(line @ axis) < 1e-9:
            return None
        pitch_point = tip + line * height / (line @ axis)
    tangent = unit(np.cross(axis, pitch_point - centre))
    apart = unit(np.cross(tangent, line))
    apart *= np.sign(apart @ np.cross(tangent, axis)) * (-1 if is_ring else 1) * np.tan(wheels.pressure_angle)
    return _Mesh(_through(pitch_point, tangent), _through(pitch_point, apart))


def _belt(first: Array, second: Array, axis: Array, wheels: Wheels) -> _Mesh | None:
    """Its spans carry the tension at rest, plus and minus half the transmitted force."""
    along, (radius, other_radius) = unit(second - first), wheels.radii
    sine = (radius - other_radius) / np.linalg.norm(second - first)
    if abs(sine) >= 1:
        return None
    pulls = []
    for side in (1, -1):
        out = sine * along + side * np.sqrt(1 - sine**2) * np.cross(axis, along)
        start, end = first + radius * out, second + other_radius * out
        pulls.append(_through(end, unit(start - end)))
    return _Mesh((pulls[0] - pulls[1]) / 2, (pulls[0] + pulls[1]) / 2, 2 * wheels.tension)


def _through(place: Array, force: Array) -> Array:
    return np.concatenate([np.cross(place, force), force], axis=-1)
