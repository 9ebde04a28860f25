"""Limits that the user lifts, and placeholders for limits that a joint starts on."""

import shlex
from collections.abc import Sequence

import numpy as np

from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import ForeignModel
from linkwork._model.arrays import Array

EVERY = "all"
_ON_THE_STOP = 1e-3  # [rad]
_ROUNDED = 0.01  # [rad]


def lift_limits(model: ForeignModel, names: Sequence[str]) -> None:
    every = EVERY in names and all(joint.name != EVERY for joint in model.connections)
    for joint in model.connections if every else [model.joint(name, None) for name in names]:
        if joint.limits:
            joint.limits = None
            model.omit("limits that --lift-limits names", joint.name)


def placeholder_warning(linkage: Linkage, q: Array) -> list[str]:
    """CAD writes whole turns where it knows of no limits. In a loop, half a turn is as suspect."""
    names = []
    for joint in linkage.joints:
        if joint.is_hinge and joint.limits:
            usual = np.pi * np.array([1, 2, 4] if joint in linkage.looped else [2, 4])
            room = np.abs(np.subtract(joint.limits, linkage.value(joint, q))).min()
            if np.abs(np.ptp(joint.limits) - usual).min() < _ROUNDED and room < _ON_THE_STOP:
                names.append(joint.name)
    flag = f"--lift-limits {shlex.quote(','.join(names))}"
    return [
        f"Joints start on a stop of limits that look like CAD's placeholders, so they can move only one way: "
        f"{', '.join(names)}. If those stops are not real, import again with {flag}"
    ] * bool(names)
