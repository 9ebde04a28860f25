"""The figures of summary.json that several commands share."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from linkwork._kinematics.wheels import parallel
from linkwork._model.arrays import Array
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Check, Forces


def peak_and_rms(series: Array) -> dict[str, float]:
    """Of a scalar's size, or a vector's length."""
    size = np.linalg.norm(series, axis=1) if series.ndim == 2 else np.abs(series)
    return {
        "peak": float(size.max(initial=0.0)),
        "rms": float(np.sqrt(np.mean(size**2))) if len(size) else 0.0,
    }


def force_figures(forces: Forces) -> dict[str, Any]:
    def each(series: Mapping[str, Array]) -> dict[str, dict[str, float]]:
        return {name: peak_and_rms(values) for name, values in series.items()}

    return {
        "effort": each(forces.effort),
        "power": each(forces.power),
        "joint_force": each(forces.force),
        "joint_moment": each(forces.moment),
        **(
            {"transmitted": {x: peak_and_rms(f) for x, f in forces.transmitted.items()}}
            if forces.transmitted
            else {}
        ),
        **(
            {"unsprung_effort": {x: peak_and_rms(e) for x, e in forces.unsprung_effort.items()}}
            if forces.unsprung_effort
            else {}
        ),
        "shaking_force": peak_and_rms(forces.shaking_force),
        "shaking_moment": peak_and_rms(forces.shaking_moment),
        "indeterminate": list(forces.indeterminate),
    }


def force_notes(mechanism: Mechanism, forces: Forces | None) -> list[str]:
    notes = []
    if forces and forces.indeterminate:
        notes.append(
            f"Redundant constraints leave the reactions at {', '.join(forces.indeterminate)} indeterminate; "
            "the smallest that balance are given."
        )
    pure = {x: each for x, each in mechanism.couplings.items() if forces and x not in forces.transmitted}
    if pure:
        joints = dict.fromkeys(name for coupling in pure.values() for name in coupling.joints)
        notes.append(
            f"The reactions leave out the tooth, thread or belt forces of {', '.join(pure)}: "
            f"a coupling acts here as pure efforts along {', '.join(joints)}. The true loads on those "
            "bearings and guides may be many times larger. Gears and belts give theirs if they are written "
            "by their `links` and `radii`."
        )
    for name in (
        x
        for x in (forces.transmitted if forces else ())
        if not (mechanism.couplings[x].wheels or mechanism.couplings[x].cam)
    ):
        is_screw = parallel(*(mechanism.coordinates[joint] for joint in mechanism.couplings[name].joints))
        kind = "a screw and its nut" if is_screw else "a rack and pinion, with a pressure angle of 20°"
        notes.append(f"For the reactions, {name} is taken as {kind}.")
    return notes


def worst(name: str, t: Array, errors: Array, tolerance: float | None) -> Check:
    """A check of the largest of `errors` [m]."""
    if not len(errors):
        return Check(name, 0.0, tolerance)
    return Check(name, float(errors.max()), tolerance, detail=f"at t = {t[errors.argmax()]:.4g} s")
