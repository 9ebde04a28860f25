"""Masses that a file leaves out, inertias that no solid has, and weights that it takes away."""

import numpy as np

from linkwork._dynamics.inertials import Inertial, combine
from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.merging import is_weightless
from linkwork._formats.importing.model import ForeignLink, ForeignModel
from linkwork._geometry.sizes import DENSITY
from linkwork._model.errors import InputError

_NONE = 1e-7  # of the usual mass and inertia of a link
_LIGHT = 0.01  # of the mean mass of a link
_NOTHING = Inertial(0.0, np.zeros(3), np.zeros((3, 3)))


def mend_masses(linkage: Linkage) -> None:
    model = linkage.model
    for body in model.bodies.values():
        if body.mass < 0:
            raise InputError(f"the mass of '{body.name}' is negative", "", model.location)
        _make_possible(model, body)
    if not model.mass():
        model.alter(f"the file gives no masses, so links are solids of {DENSITY:g} kg/m³")
        for body in model.bodies.values():
            solid = combine([shape.inertial(DENSITY) for shape in body.shapes])
            body.inertial = solid if solid.mass > 0 else None
            body.shapes = body.shapes if body.inertial else []
        return
    weightless = [
        body for body in model.bodies.values() if is_weightless(model, body, _NONE) and not body.keep
    ]
    mass = _LIGHT * model.mass() / len(model.bodies)
    for body in weightless:
        if _only_passes_on(linkage, body):
            body.inertial = body.inertial or _NOTHING
        else:
            body.inertial = _light(model, body, mass)
            model.alter(f"links that have no mass, but need some, weigh {1000 * mass:.3g} g", body.name)


def relieve_weight(model: ForeignModel) -> None:
    """If every link is relieved of the same share of its weight, that is a lesser gravity."""
    shares = {body.name: body.weight for body in model.bodies.values() if body.mass}
    relieved = [name for name, share in shares.items() if share != 1]
    if relieved and np.ptp(list(shares.values())) == 0:
        model.gravity = model.gravity * (share := shares[relieved[0]]) + 0.0
        model.assume(f"every link bears {share:g} of its weight, so gravity is scaled, for payloads too")
    elif relieved:
        model.drop("gravity that is compensated or turned off for only some links", *relieved)


def _make_possible(model: ForeignModel, body: ForeignLink) -> None:
    """Raise moments until no one exceeds the other two. That about the link's pin, which matters, stays."""
    if not (given := body.inertial):
        return
    moments, axes = np.linalg.eigh(given.inertia)
    mended, shares = np.maximum(moments, 0.0), np.array([0.5, 0.5])
    if pin := next((joint for joint in model.at(body) if joint.is_hinge), None):
        along = np.abs(pin.frames[pin.bodies[1] is body][:3, :3] @ pin.axes[0] @ axes)
        shares = shares if along.argmax() == 2 else 1.0 - np.eye(2)[along.argmax()]
    mended[:2] += shares * max(mended[2] - mended[:2].sum(), 0.0)
    if (change := np.abs(mended - moments).max()) > 0:
        body.inertial = Inertial(given.mass, given.com, axes * mended @ axes.T)
        if change > 1e-6 * mended[2] and not body.keep:
            model.alter("inertias that no solid can have had their lesser moments raised", body.name)


def _only_passes_on(linkage: Linkage, body: ForeignLink) -> bool:
    """Whether a link can do without mass: it stands between two joints that carry something else."""
    joints = linkage.model.at(body)
    if len(joints) < 2:
        return False
    places = [joint.frames[joint.bodies[1] is body][:3, 3] for joint in joints]
    is_spacer = np.ptp(places, axis=0).max() < 1e-6 * linkage.model.size()
    if any(joint in linkage.looped for joint in joints):
        return bool(is_spacer) and not any(joint.closing for joint in joints)
    return True


def _light(model: ForeignModel, body: ForeignLink, mass: float) -> Inertial:
    """A ball that reaches from joint to joint."""
    places = np.array([joint.frames[joint.bodies[1] is body][:3, 3] for joint in model.at(body)])
    radius = max(float(np.linalg.norm(np.ptp(places, axis=0))) / 2, 0.05 * model.size())
    return Inertial(mass, places.mean(axis=0), 0.4 * mass * radius**2 * np.eye(3))
