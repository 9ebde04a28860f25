"""How far a platform can tilt at one height, found along rays out from level in roll and pitch."""

from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.inverse import InverseKinematics
from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_RAYS, _STEPS = 120, 60
_FARTHEST = np.radians(89)
_HEIGHT_AND_TILT, _OTHERS = [2, 3, 4], (0, 1, 5)


@dataclass(frozen=True, eq=False)
class Tilts:
    link: str
    height: float  # of the point [m]
    edge: Array  # (rays, 2): the roll and the pitch at which a limit or a singular pose is met


def reachable_tilts(solver: Solver, point: str, height: float) -> Tilts:
    """The point's x and y, and the yaw, stay as drawn if the mechanism has freedoms for them."""
    mechanism, link = solver.mechanism, solver.mechanism.carriers[point]
    inverse = InverseKinematics(solver, point, link, _HEIGHT_AND_TILT, solver.assembled)
    if inverse.freedoms < len(_HEIGHT_AND_TILT):
        mend = "Name a point of a platform that can rise and tilt both ways with --point."
        raise InputError(f"'{link}' cannot choose the height of '{point}', its roll and its pitch", mend)
    for other in _OTHERS:
        more = InverseKinematics(solver, point, link, sorted([*inverse.given, other]), solver.assembled)
        inverse = more if more.freedoms > inverse.freedoms else inverse
    level = inverse.start_coordinates()
    level[_HEIGHT_AND_TILT] = height, 0.0, 0.0
    inverse.plan(np.zeros(1), level[None])

    def reached(way: Array, tilts: Array) -> int:
        path = level + np.outer(tilts, [0, 0, 0, *way, 0])
        q = inverse.follow(np.arange(len(path), dtype=float), (path, 0 * path, 0 * path))[0].q
        return int(
            np.append(np.any([np.zeros(len(q)), *outside_limits(solver, q).values()], axis=0), True).argmax()
        )

    if not reached(np.zeros(2), np.zeros(1)):
        problem = (
            f"'{link}' cannot be level with '{point}' at a height of {mechanism.units.show_length(height)}"
        )
        raise InputError(problem, "Choose a height within the range that `linkwork workspace` gives.")
    angles, edge = np.linspace(0.0, 2 * np.pi, _RAYS, endpoint=False), []
    for way in np.column_stack([np.cos(angles), np.sin(angles)]):
        tilts = np.linspace(0.0, _FARTHEST, _STEPS)
        for _ in range(2):  # each round looks closer, between the last tilt reached and the next
            count = reached(way, tilts)
            tilts = np.append(
                tilts[: count - 1], np.linspace(tilts[count - 1], tilts[min(count, len(tilts) - 1)], _STEPS)
            )
        edge.append(way * tilts[reached(way, tilts) - 1])
    return Tilts(link, height, np.array(edge))
