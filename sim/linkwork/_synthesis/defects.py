"""Whether a mechanism can make the motion that it was designed for, by the general solver."""

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.range_of_motion import change_points, sweep


def full_turn_defects(solver: Solver) -> list[str]:
    """What keeps its lone crank from going round and round in one assembly mode."""
    mechanism = solver.mechanism
    drive, show = next(iter(mechanism.drives)), mechanism.units.show_angle
    swept = sweep(solver, drive)
    if swept is None:
        return [f"Assembly defect: the crank {drive} cannot move."]
    if not swept.turns:
        ends = f"{show(swept.reach.low)} and {show(swept.reach.high)}"
        return [f"Assembly defect: the crank {drive} cannot make a full turn; it stops at {ends}."]
    defects = []
    if crossings := change_points(swept):
        where = ", ".join(map(show, crossings))
        defects.append(f"Branch defect: assembly modes cross with {drive} at {where}, so it may change mode.")
    if swept.reach.period != 2 * np.pi and not mechanism.couplings:
        defects.append(f"Branch defect: one turn of {drive} leaves it in another assembly mode.")
    return defects
