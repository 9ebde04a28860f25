"""What a run's verdict says of stops, of chaos, and of what could not be compared."""

import numpy as np

from linkwork._engines.protocol import Outcome
from linkwork._model.arrays import Array
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._model.units import small_length
from linkwork._verification.dynamic_error import DynamicError
from linkwork._verification.sensitivity import GROWTH_AT_HORIZON


def limits_met(study: Study, trajectory: Trajectory) -> list[str]:
    notes = []
    for name, joint in study.mechanism.coordinates.items():
        if joint.limits:
            past = np.maximum(joint.limits[0] - trajectory.q[name], trajectory.q[name] - joint.limits[1])
            touching = past > -1e-9
            if touching[1:].any():
                passed = study.units.show_coordinate(past.max(), joint.slides)
                beyond = f", and passes it by {passed}" if past.max() > 1e-6 else ""
                notes.append(
                    f"Joint {name} meets its limit at t = {trajectory.t[touching.argmax()]:.3g} s{beyond}."
                )
    return notes


def chaos(horizon: float | None, dynamic: DynamicError | None) -> list[str]:
    if horizon is None:
        return []
    note = (
        f"The motion is chaotic or unstable, and its path means something only up to its horizon, "
        f"t = {horizon:.3g} s. By then a small error in the start has grown {GROWTH_AT_HORIZON:g}-fold, and "
        "it grows far more later. After that, this is one of many paths that a real mechanism could take."
    )
    if dynamic and dynamic.windowed and dynamic.apart:
        note += (
            " There the dynamic error is measured in short windows, with the exact engine started again from "
            f"PyBullet's state; left alone, the two part by {small_length(dynamic.apart)}."
        )
    return [note]


def scope_of(dynamic: DynamicError, t: Array) -> str:
    """How much of the run the dynamic error speaks for, unless that is all of it."""
    if dynamic.windowed:
        return "in short windows" + f" after t = {dynamic.whole_until:.3g} s" * (dynamic.whole_until > 0)
    return f"only until t = {dynamic.whole_until:.3g} s" if len(dynamic.error) < len(t) else ""


def what_was_not_compared(
    study: Study, outcome: Outcome, dynamic: DynamicError | None
) -> tuple[list[str], list[str]]:
    """Failures and notes. A run that could not be checked does not pass, unless the study allows it."""
    if dynamic is None:
        return [], []
    if dynamic.stopped and not outcome.stopped:
        unmeasured = (
            "The dynamic error could not be measured to the end, and there are no joint forces. "
            f"In the exact engine: {dynamic.stopped}"
        )
        if study.dynamic_tolerance is None:
            return [], [unmeasured]
        return [f"{unmeasured} To accept the run unchecked, set tolerances.dynamic_error to off."], []
    if outcome.contacts and len(dynamic.error) < len(outcome.trajectory.t):
        unchecked = (
            f"Parts first touch at t = {outcome.contacts.first:.3g} s. The exact engine has no contact, "
            "so from there the dynamic error is not measured. The motion is checked against PyBullet's "
            "contact forces instead; that those are the true ones is not verified."
        )
        asked = study.tolerances.dynamic_error and study.dynamic_tolerance
        return ([unchecked], []) if asked else ([], [unchecked])
    if dynamic.windowed and dynamic.horizon is None:
        return [], [
            "Your loop cannot be run twice, so the dynamic error is measured in short windows, with the "
            "exact engine started again from PyBullet's state. A slow drift does not show there; "
            "`linkwork.run` with a `controller` finds it."
        ]
    return [], []
