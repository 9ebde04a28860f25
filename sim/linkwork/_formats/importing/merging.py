"""Fewer links: frames, and halves that a loop welds together, become part of the link that they are on."""

import numpy as np

from linkwork._dynamics.inertials import combine
from linkwork._formats.importing.model import WELD, Connection, ForeignLink, ForeignModel, frames_at, unused
from linkwork._model.arrays import Array, inverse, move_point
from linkwork._model.errors import InputError

_FRAME_MASS = 1e-8  # [kg]: exporters give frames up to this much
_MANY_LINKS = 100  # PyBullet holds 128: above this, links that are fixed to each other are merged too


def free_what_is_loose(model: ForeignModel) -> None:
    """A floating base, or anything else that nothing holds, gets a free joint. Mere frames are fixed."""
    while len(held := model.tree()[0]) < len(model.bodies):
        loose = [body for body in model.bodies.values() if body not in held]
        children = {joint.bodies[1] for joint in model.connections if not joint.closing}
        body = next((body for body in loose if body not in children), loose[0])
        joint = set_free(model, body, unused(f"{body.name}.free", [each.name for each in model.connections]))
        if all(is_weightless(model, each) for each in model.tree()[0].keys() - held.keys()):
            joint.floats = False
            model.assume("loose frames with no mass are fixed to the ground", body.name)
        else:
            model.assume("links that nothing holds float freely, on a `free` joint", body.name)


def set_free(model: ForeignModel, body: ForeignLink, name: str) -> Connection:
    ends = (model.ground, body)
    model.connections.append(Connection(name, WELD, ends, frames_at(ends, body.pose), floats=True))
    return model.connections[-1]


def free_the_base(model: ForeignModel) -> None:
    """For a file that leaves it to its reader whether the root is bolted down, as URDF does."""
    standing = model.at(model.ground)
    if len(standing) > 1 or any(joint.freedoms for joint in standing):
        problem = f"there is no one base to float: {', '.join(x.name for x in standing)} stand on the ground"
        raise InputError(problem, "Leave out --floating, and add a `free` joint by hand.", model.location)
    model.connections = [joint for joint in model.connections if joint not in standing]


def merge_fixed(model: ForeignModel) -> None:
    crowded = len(model.bodies) > _MANY_LINKS
    frames = {body for body in model.bodies.values() if is_weightless(model, body) and not body.keep}
    leaves = {body for body in frames if not any(j.freedoms or j.closing or j.floats for j in model.at(body))}
    for weld in sorted((joint for joint in model.connections if not joint.freedoms), key=lambda j: j.closing):
        if weld.floats or weld not in model.connections:
            continue
        host, guest = sorted(weld.bodies, key=lambda b: (b is not model.ground, not b.keep, b in frames))
        light = guest in frames or host is model.ground
        if guest.keep or not (light or weld.closing or crowded):
            continue
        transform = weld.frames[weld.bodies.index(host)] @ inverse(weld.frames[weld.bodies.index(guest)])
        if guest in leaves and (host is not model.ground or transform[:3, 3].any()):
            guest.marks.setdefault(guest.name, np.zeros(3))
        if host is model.ground:
            model.assume("links that do not move are the ground", guest.name)
        else:
            kind = "massless frames" if light else "links that are welded to another"
            model.assume(f"{kind} were merged into their neighbours", guest.name)
        model.connections.remove(weld)
        absorb(model, host, guest, transform)


def absorb(model: ForeignModel, host: ForeignLink, guest: ForeignLink, transform: Array) -> None:
    """`transform` is from the guest's frame to the host's."""
    if guest.mass and guest.weight != host.weight:
        host.weight = np.nan if host.mass else guest.weight
    guest.host = host
    parts = [part for part in (host.inertial, guest.inertial and guest.inertial.moved(transform)) if part]
    host.inertial = combine(parts) if len(parts) > 1 else next(iter(parts), None)
    host.shapes += [shape.moved(transform) for shape in guest.shapes]
    host.marks |= {name: move_point(transform, place) for name, place in guest.marks.items()}
    del model.bodies[guest.name]
    for joint in model.at(guest):
        if host in joint.bodies:
            model.connections.remove(joint)
            model.omit("joints between links that are fixed to each other", joint.name)
        elif joint.bodies[0] is guest:
            joint.bodies, joint.frames = (
                (host, joint.bodies[1]),
                (transform @ joint.frames[0], joint.frames[1]),
            )
        else:
            joint.bodies, joint.frames = (
                (joint.bodies[0], host),
                (joint.frames[0], transform @ joint.frames[1]),
            )


def is_weightless(model: ForeignModel, body: ForeignLink, share: float = 1e-4) -> bool:
    """Whether it has under this `share` of a usual link's mass and inertia; with no masses, no shape."""
    weighed = [each.inertial for each in model.bodies.values() if each.inertial and each.mass > _FRAME_MASS]
    if not weighed:
        return not body.shapes
    # The median, because one mistyped density can outweigh all the rest.
    mass, moment = np.median([(each.mass, np.trace(each.inertia)) for each in weighed], axis=0)
    own = float(np.trace(body.inertial.inertia)) if body.inertial else 0.0
    return bool(body.mass <= share * mass and own <= 10 * share * moment)
