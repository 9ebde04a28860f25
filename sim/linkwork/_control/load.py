"""What the drives feel over a commanded motion."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Mechanism

_MOST_POSES = 600


@dataclass(frozen=True, eq=False)
class DriveLoad:
    """One row for each of the times `t`."""

    drives: list[str]
    t: Array
    response: Array  # (n, drives, drives): accelerations for unit efforts
    inertia: Array  # (n, drives): of each, with the others held
    damping: Array  # (n, drives, drives): of the joints' dampers
    effort: Array  # (n, drives): what the motion takes
    speed: Array  # (n, drives)
    pace: float  # [rad/s]: a bandwidth that outdoes the motion's own speed and its loads

    def fastest(self, gains: Array) -> float:
        """The largest eigenvalue of response × diag(gains) over the motion."""
        root = np.sqrt(np.abs(gains))
        return float(np.linalg.eigvalsh(self.response * root * root[:, None]).max())

    def inverted(self) -> "DriveLoad":
        """As a controller that inverts the model sees it: unit masses."""
        unit = np.broadcast_to(np.eye(len(self.drives)), self.response.shape)
        return replace(self, response=unit, inertia=np.ones_like(self.inertia), damping=0 * self.damping)


def scattered_rows(count: int, wanted: int) -> IntArray:
    """Not evenly spaced, or a periodic motion could show the same few poses again and again."""
    return np.sort(np.random.default_rng(0).choice(count, wanted, replace=False))


def drive_load(dynamics: Dynamics, t: Array, states: States) -> DriveLoad:
    if len(t) > _MOST_POSES:
        rows = scattered_rows(len(t), _MOST_POSES)
        t, states = t[rows], states[rows]
    _require_mass(dynamics, t, states)
    indices, weights = dynamics.drive_indices, dynamics.solver.weights[dynamics.drive_indices]
    moved = dynamics.responses(states)[:, :, indices]
    response = moved[:, indices]
    whole = np.linalg.pinv(response, rcond=1e-14, hermitian=True)
    ratios = moved @ whole
    inertia = np.diagonal(whole, axis1=1, axis2=2)
    effort, speed = dynamics.efforts(states), states.v[:, indices]
    pull = np.sqrt(np.abs(effort).max(axis=0) * weights / inertia.max(axis=0))
    return DriveLoad(
        dynamics.drives,
        t,
        response,
        inertia,
        ratios.mT @ (dynamics.damping[:, None] * ratios),
        effort,
        speed,
        pace=float(2 * max(pull.max(), (np.abs(speed) * weights).max())),
    )


def weak_motor_notes(
    mechanism: Mechanism, t: Array, efforts: Mapping[str, Array], speeds: Mapping[str, Array]
) -> tuple[str, ...]:
    """`efforts` and `speeds` are what a motion takes, by drive; the first may be unknown."""
    notes = []
    for name, drive in mechanism.drives.items():
        units = ("N", "m/s") if mechanism.coordinates[name].slides else ("N m", "rad/s")
        needs = (("weak", "max_effort", efforts.get(name, 0 * t)), ("slow", "max_speed", speeds[name]))
        for (fault, key, series), unit in zip(needs, units, strict=True):
            row = np.abs(series).argmax()
            if (needed := abs(series[row])) > getattr(drive, key):
                notes.append(
                    f"The motor at {name} is too {fault} for this motion: it needs {needed:.3g} {unit} at "
                    f"t = {t[row]:.3g} s, and its {key} is {getattr(drive, key):.3g} {unit}."
                )
        voltage = np.abs(efforts.get(name, 0 * t) / drive.stall_effort + speeds[name] / drive.no_load_speed)
        if voltage.max() > 1:
            notes.append(
                f"The motor at {name} is too weak for this motion: at t = {t[voltage.argmax()]:.3g} s it "
                f"needs {voltage.max():.0%} of the voltage that gives its stall_effort and no_load_speed."
            )
    return tuple(notes)


def _require_mass(dynamics: Dynamics, t: Array, states: States) -> None:
    moved = dynamics.massless_motions(states.q)[:, :, dynamics.drive_indices]
    for row, _, column in np.argwhere(np.abs(moved) > 1e-4)[:1]:
        raise InputError(
            f"drive {dynamics.drives[column]} moves no mass at t = {t[row]:.3g} s, so any effort would "
            "give it an infinite acceleration",
            "Give a link that it moves some mass and inertia, or give the drive a rotor_inertia.",
        )
