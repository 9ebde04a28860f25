"""What users are told of the change points that a motion meets."""

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._kinematics.structure.change_points import change_points_along
from linkwork._model.arrays import Array
from linkwork._model.units import small_length


def change_point_remarks(solver: Solver, path: States, t: Array | None) -> tuple[list[str], list[str]]:
    """Warnings on near misses, where the answer hangs on rounding, and notes on true crossings."""
    mechanism, found = solver.mechanism, change_points_along(solver, path)

    def where(row: int) -> str:
        drives = list(mechanism.drives)[:3]
        positions = zip(drives, solver.positions(drives, path.q[row]), strict=True)
        pose = [
            f"{x} = {mechanism.units.show_coordinate(q, mechanism.coordinates[x].slides, 3)}"
            for x, q in positions
        ]
        return ", ".join(([] if t is None else [f"t = {t[row]:.3g} s"]) + pose) or "one pose"

    near = {small_length(point.miss): point for point in reversed(found) if point.miss}
    misses = " and ".join(f"{miss} at {where(point.row)}" for miss, point in reversed(near.items()))
    warning = (
        f"The linkage is within a making tolerance of a change point: it misses one by {misses}. Speeds "
        "change sharply there, and one that is built may go on in another assembly mode. If lengths are "
        "meant to be equal, give them exactly."
    )
    notes = [
        f"The motion passes a change point, first at {where(point.row)}, where assembly modes cross. "
        "The exact answer goes straight on; a mechanism that is built may go either way."
        for point in found
        if not point.miss
    ]
    return [warning] if near else [], notes[:1]
