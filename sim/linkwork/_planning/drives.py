"""Whether a mechanism's drives can command it."""

from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._kinematics.rates import undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._model.errors import InputError

_NEARLY_REDUNDANT = 1e-3


def check_mobile(solver: Solver) -> None:
    if solver.mobility > 0:
        return
    held = any(joint.held for joint in solver.mechanism.joints.values())
    mend = (
        "This command holds loose bodies still; use `run`."
        if held
        else "Remove a link, or give a joint more freedom."
    )
    values = solver.freedom.singular_values
    if ((values > RANK_TOLERANCE) & (values < _NEARLY_REDUNDANT)).any():
        mend = (
            "It is very near to a mechanism that moves. If it relies on special geometry, such as "
            "parallel or "
            "meeting axes or equal lengths, give those numbers exactly, as arithmetic or to nine digits."
        )
    raise InputError(f"'{solver.mechanism.name}' cannot move: its joints leave it no freedom", mend)


def check_drives(solver: Solver) -> tuple[str, ...]:
    """Refuse drives that cannot start the mechanism, and return notes on too many or too few."""
    check_mobile(solver)
    mechanism, freedom = solver.mechanism, solver.freedom
    drives = list(mechanism.drives)
    if not drives:
        raise InputError(
            f"'{mechanism.name}' has no drives to command", "Name the joints with motors under `drives`."
        )
    if freedom.drawn_singular:
        raise InputError(
            f"'{mechanism.name}' is drawn where two assembly modes cross, so the drawing does not say "
            "which to follow",
            "Draw it a little away from this flat pose.",
        )
    nodes = solver.indices(drives)
    if freedom.fixed_by(nodes, assembled=True) < freedom.fixed_by(nodes):
        raise InputError(
            f"'{mechanism.name}' is drawn at a dead point of {', '.join(drives)}, from which no drive can "
            "move it",
            "Draw it a little away from this pose.",
        )
    notes = []
    if freedom.fixed_by(nodes) < len(drives):
        notes.append(
            f"There are too many drives: {len(drives)} for {freedom.fixed_by(nodes)} independent freedom(s), "
            "so their motions must agree."
        )
    loose = sum(joint.freedoms for joint in mechanism.joints.values() if joint.is_loose)
    if (undriven := undriven_freedoms(solver, drives)) > loose:
        notes.append(
            f"There are too few drives: {undriven} freedom(s) have none. In a run they move freely; "
            "in kinematics they move as little as they can."
        )
    return tuple(notes)
