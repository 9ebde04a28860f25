"""Checks that need only a trajectory, whoever computed it."""

import numpy as np

from linkwork._kinematics.closed_forms.check import closed_form_error
from linkwork._model.arrays import Array
from linkwork._model.study import AxisThrough, Study
from linkwork._model.trajectory import Trajectory


def geometric_errors(study: Study, trajectory: Trajectory) -> dict[str, tuple[Array, float]]:
    """For each check that the study or its mechanism asks for: the errors [m], and their tolerance."""
    errors = {
        f"miss of {axis.name}": (axis_miss(axis, trajectory), axis.tolerance or study.loop_gap_tolerance)
        for axis in study.axes_through
    }
    if study.mechanism.closed_form is not None and len(trajectory.t):
        errors["closed-form error"] = (
            closed_form_error(study.mechanism, trajectory),
            study.kinematic_tolerance,
        )
    return errors


def geometric_figures(study: Study, errors: dict[str, tuple[Array, float]]) -> dict[str, float]:
    largest = {name: float(series.max(initial=0.0)) for name, (series, _) in errors.items()}
    figures = (
        {"max_closed_form_error": largest.pop("closed-form error")} if "closed-form error" in largest else {}
    )
    return figures | ({"max_axis_miss": max(largest.values())} if study.axes_through else {})


def axis_miss(axis: AxisThrough, trajectory: Trajectory) -> Array:
    first, second = (trajectory.position[point] for point in axis.axis)
    along = (second - first) / np.maximum(np.linalg.norm(second - first, axis=1, keepdims=True), 1e-300)
    offset = axis.through - first
    miss: Array = np.linalg.norm(offset - along * (offset * along).sum(axis=1, keepdims=True), axis=1)
    return miss
