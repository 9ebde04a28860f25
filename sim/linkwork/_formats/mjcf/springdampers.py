"""A joint's `springdamper`: the spring and damper that give it a time constant and a damping ratio."""

import numpy as np

from linkwork._formats.importing.model import Connection, ForeignLink, ForeignModel
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._model.arrays import Array
from linkwork._model.joints import Ball, ElementaryMotion, Slide

_FREE: tuple[ElementaryMotion, ...] = (*map(Slide, np.eye(3)), Ball())


def add_springdampers(model: ForeignModel, document: MjcfDocument) -> None:
    if not document.springdampers:
        return
    for joint, inertia in _felt_inertias(model).items():
        if joint in document.springdampers:
            time, ratio = document.springdampers[joint]
            stiffness = inertia / (time * ratio) ** 2 * document.enables("spring", "passive")
            joint.add_spring(stiffness, document.springrefs[joint])
            joint.damping += 2 * inertia / time * document.enables("damper", "passive")


def _felt_inertias(model: ForeignModel) -> dict[Connection, float]:
    """At each pin and slide in the zero pose, with the loops open and every other joint free."""
    parents = {joint.bodies[1]: joint for joint in model.connections if not joint.closing}
    # Each freedom, with the body that it moves, its angular velocity, and the velocity at the origin.
    freedoms: list[tuple[ForeignLink, Array, Array]] = []
    for body in model.bodies.values():
        joint = parents.get(body)
        frame = body.pose @ joint.frames[1] if joint else body.pose
        for motion in joint.motions if joint else _FREE:
            for spin, shift in np.array(motion.subspace(), dtype=float) @ frame[:3, :3].T:
                freedoms.append((body, spin, shift + np.cross(frame[:3, 3], spin)))
    moved = [body for body, _, _ in freedoms]
    spins, shifts = np.array([each[1:] for each in freedoms]).swapaxes(0, 1)
    matrix = np.diag([parents[body].armature if body in parents else 0.0 for body in moved])
    for body in model.bodies.values():
        if body.inertial:
            (mass, com, inertia), chain = body.inertial.moved(body.pose), [body]
            while chain[-1] in parents:
                chain.append(parents[chain[-1]].bodies[0])
            carries = np.array([[each in chain] for each in moved])
            angular, linear = spins * carries, (shifts + np.cross(spins, com)) * carries
            matrix = matrix + mass * linear @ linear.T + angular @ inertia @ angular.T
    ease = np.diag(np.linalg.pinv(matrix))
    return {
        parents[x]: float(1 / own) for x, own in zip(moved, ease, strict=True) if x in parents and own > 0
    }
