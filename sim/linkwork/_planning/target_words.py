"""What users are told about a target and how it is followed."""

from linkwork._kinematics.inverse import Cause, InverseKinematics
from linkwork._model.arrays import Array
from linkwork._model.study import Study, Target

_WHY = {
    "unreachable": "the links cannot reach it",
    "singular": "the drives' speeds are unbounded or undecided there",
    "uncontrolled": "the drives lose their hold there, and the mechanism can move while they stand",
}


def target_notes(target: Target, inverse: InverseKinematics) -> tuple[str, ...]:
    notes = []
    if inverse.shared:
        notes.append("There are more drives than the target needs, so all share it by the least motion.")
    elif inverse.spare:
        notes.append(f"The target does not need every drive; held still: {', '.join(inverse.spare)}.")
    if inverse.spare and None in target.coordinates:
        notes.append(
            f"The target gives too few coordinates to decide the pose: {len(inverse.spare)} more of the "
            "`free` ones could have a value."
        )
    if inverse.passive:
        notes.append(
            f"The target needs joints that have no drive: {', '.join(inverse.passive)}. Kinematics moves "
            "them to meet it; in a run nothing does."
        )
    return tuple(notes)


def target_failure(study: Study, inverse: InverseKinematics, cause: Cause, t: float, goal: Array) -> str:
    units, given = study.units, inverse.given
    place = f"({_listed(goal[:3] / units.metres, given)}) {units.length}"
    if len(goal) > 3:
        angles = _listed(goal[3:] / units.radians, [k - 3 for k in given])
        place += f" with roll, pitch and yaw ({angles}) {units.angle}"
    # In a plane, z, roll and pitch cannot change.
    coordinates = len({0, 1, 5}.intersection(given) if study.mechanism.planar else given)
    if inverse.freedoms < coordinates:
        return (
            f"The target is unreachable at t = {t:.4g} s, at {place}: it gives too many coordinates, or the "
            f"links cannot follow it there. The mechanism can choose only {inverse.freedoms} of the target's "
            f"{coordinates} coordinates, so the others must agree exactly, or be written as `free`."
        )
    kind = "unreachable" if cause == "unreachable" else "singular"
    return f"The target is {kind} at t = {t:.4g} s, at {place}: {_WHY[cause]}."


def target_mend(cause: Cause) -> str:
    if cause == "unreachable":
        return "Keep the target inside the workspace; `linkwork workspace` shows it."
    return (
        "Begin the target a little away from this place, or give it an `orientation` if it leaves one open."
    )


def _listed(values: Array, given: list[int]) -> str:
    return ", ".join(f"{round(x, 6) + 0.0:.5g}" if k in given else "free" for k, x in enumerate(values))
