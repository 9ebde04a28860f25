"""What users are told about a target and how it is followed."""

from linkwork._kinematics.inverse import Cause, InverseKinematics
from linkwork._model.arrays import Array
from linkwork._model.study import Study

_WHY = {
    "unreachable": "the links cannot reach it",
    "singular": "the drives' speeds are unbounded or undecided there",
    "uncontrolled": "the drives lose their hold there, and the mechanism can move while they stand",
}


def target_notes(inverse: InverseKinematics) -> tuple[str, ...]:
    notes = []
    if inverse.shared:
        notes.append("There are more drives than the target needs, so all share it by the least motion.")
    elif inverse.spare:
        notes.append(f"The target does not need every drive; held still: {', '.join(inverse.spare)}.")
    if inverse.passive:
        notes.append(
            f"The target needs joints that have no drive: {', '.join(inverse.passive)}. Kinematics moves "
            "them to meet it; in a run nothing does."
        )
    return tuple(notes)


def target_failure(study: Study, inverse: InverseKinematics, cause: Cause, t: float, goal: Array) -> str:
    units = study.units
    place = f"({_listed(goal[:3] / units.metres)}) {units.length}"
    if len(goal) > 3:
        place += f" with roll, pitch and yaw ({_listed(goal[3:] / units.radians)}) {units.angle}"
    kind = "unreachable" if cause == "unreachable" else "singular"
    text = f"The target is {kind} at t = {t:.4g} s, at {place}: {_WHY[cause]}."
    coordinates = (2 + (len(goal) > 3)) if study.mechanism.planar else len(goal)
    if cause == "unreachable" and inverse.freedoms < coordinates:
        text += (
            f" The mechanism can choose only {inverse.freedoms} of the target's {coordinates} coordinates, "
            "so the others must agree exactly."
        )
    return text


def target_mend(cause: Cause) -> str:
    if cause == "unreachable":
        return "Keep the target inside the workspace; `linkwork workspace` shows it."
    return (
        "Begin the target a little away from this place, or give it an `orientation` if it leaves one open."
    )


def _listed(values: Array) -> str:
    return ", ".join(f"{round(value, 6) + 0.0:.5g}" for value in values)
