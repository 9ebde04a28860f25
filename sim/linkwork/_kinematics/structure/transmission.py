"""Transmission angles of dyads: 90° passes force best, and 0° or 180° is a dead point."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from linkwork._kinematics.structure.assur import Group
from linkwork._kinematics.structure.pairs import KinematicPair, plane_of
from linkwork._kinematics.structure.range_of_motion import Sweep
from linkwork._model.arrays import Array, inverse

Path = NDArray[np.complex128]


def dyad_angles(swept: Sweep, groups: Sequence[Group]) -> dict[str, Array]:
    """By each dyad's middle pair: the angle between its two links at each sample, from 0 to π.

    A slide stands for an endless link square to it.
    """
    mechanism = swept.solver.mechanism
    dyads = [group.dyad for group in groups if group.dyad]
    if not dyads or (plane := plane_of(mechanism)) is None:
        return {}
    poses = swept.solver.observe(swept.states, links=list(mechanism.links)).poses
    column = {name: index for index, name in enumerate(mechanism.links)}
    flat = plane.axes[:, 0] + 1j * plane.axes[:, 1]

    def path(pair: KinematicPair) -> Path:
        """A pin's place, or the direction square to a slide."""
        moved = poses[:, column[pair.links[0]]] @ inverse(mechanism.links[pair.links[0]].frame)
        if pair.kind == "P":
            vector = np.append((1j * pair.along * flat.conj()).real, 0.0)
        else:
            vector = np.append(plane.origin + plane.size * (pair.at * flat.conj()).real, 1.0)
        places: Path = (moved @ vector)[:, :3] @ flat
        return places

    angles = {}
    for first, middle, last in dyads:
        if middle.kind == "R":
            arms = [path(end) - (path(middle) if end.kind == "R" else 0) for end in (first, last)]
        elif last.kind == "R":
            arms = [path(last) - path(first), path(middle)]
        else:
            arms = [path(middle), path(last)]
        angles[middle.name] = np.abs(np.angle(arms[0] * arms[1].conj()))
    return angles
