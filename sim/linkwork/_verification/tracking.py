"""How a run's drives did: their errors and efforts."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from linkwork._model.angles import turn_axes
from linkwork._model.arrays import Array, rms
from linkwork._model.results import Check
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup
from linkwork._verification.figures import worst


def drive_figures(trajectory: Trajectory, peak_efforts: Mapping[str, float]) -> dict[str, Any]:
    """Tracking errors and efforts: of all drives together, and of each."""
    t, tracking, drives = trajectory.t, tracking_errors(trajectory), {}
    for name, peak in peak_efforts.items():
        drives[name] = {"peak_effort": float(peak), "rms_effort": rms(t, trajectory.effort[name])}
        if name in trajectory.target:
            drives[name]["rms_tracking_error"] = rms(t, trajectory.target[name] - trajectory.q[name])
    return {
        "rms_tracking_error": rms(t, tracking),
        "max_tracking_error": float(np.abs(tracking).max(initial=0.0)),
        "peak_effort": float(max(peak_efforts.values(), default=0.0)),
        "drives": drives,
    }


def tracking_check(name: str, setup: Setup, trajectory: Trajectory) -> Check:
    study, errors = setup.study, np.abs(tracking_errors(trajectory))
    worst_drive = study.mechanism.coordinates[setup.dynamics.drives[errors.max(axis=0).argmax()]]
    quantity: Literal["length", "angle"] = "length" if study.target or worst_drive.slides else "angle"
    check = worst(name, trajectory.t, errors.max(axis=1), study.tolerances.tracking_error)
    return replace(check, quantity=quantity)


def orientation_checks(trajectory: Trajectory) -> Iterator[Check]:
    """The angle between a link and its target, which the point's error does not show."""
    for link, angles in trajectory.orientation_target.items():
        roll_axis, pitch_axis, _ = turn_axes(angles).swapaxes(0, 1)
        third, roll = np.cross(roll_axis, pitch_axis), angles[:, :1]
        y, z = (pitch_axis * np.cos(roll + turn) + third * np.sin(roll + turn) for turn in (0.0, np.pi / 2))
        apart = np.linalg.norm(
            np.stack([roll_axis, y, z], axis=2) - trajectory.pose[link][:, :3, :3], axis=(1, 2)
        )
        errors = 2 * np.arcsin(np.minimum(apart / np.sqrt(8), 1.0))
        yield replace(worst("orientation error", trajectory.t, errors, None), quantity="angle")


def tracking_errors(trajectory: Trajectory) -> Array:
    """(n, 1), the distance of the target's point from its path; or (n, drives), each one's error."""
    for point, path in trajectory.point_target.items():
        distances: Array = np.linalg.norm(path - trajectory.position[point], axis=1, keepdims=True)
        return distances
    errors = [target - trajectory.q[drive] for drive, target in trajectory.target.items()]
    return np.array(errors).reshape(len(errors), len(trajectory.t)).T
