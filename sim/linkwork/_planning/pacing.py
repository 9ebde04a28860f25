"""Slowing a default study down to what its motors can do."""

from dataclasses import replace

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.solver import Solver
from linkwork._model.motion import ConstantSpeed, Motion, PointToPoint, Table
from linkwork._model.study import Study
from linkwork._planning.command import Command

_SHARE = 0.85  # of a limit; the rest is left to the controller
_STRETCHES = (1, 1.5, 2, 3, 4, 6, 8, 12, 16)


def stretch_needed(study: Study, solver: Solver) -> float:
    """How much slower the drives' speeds and efforts need it. No slowness helps against too much weight."""
    drives = study.mechanism.drives.values()
    fastest, strongest = np.array([(drive.max_speed, drive.max_effort) for drive in drives]).T
    if np.isinf([fastest, strongest]).all():
        return 1.0
    dynamics, states = Dynamics(solver), Command(study, solver).survey
    speeds = np.abs(states.v[:, dynamics.drive_indices]).max(axis=0, initial=0.0)
    stretches = [k for k in _STRETCHES if (speeds <= _SHARE * k * fastest).all()] or [_STRETCHES[-1]]
    if np.isfinite(strongest).any() and all(link.mass is not None for link in study.mechanism.moving_links):
        slower = (replace(states, v=states.v / k, a=states.a / k**2) for k in stretches)
        peaks = [np.abs(dynamics.efforts(each)).max(axis=0, initial=0.0) for each in slower]
        enough = np.maximum(_SHARE * strongest, 1.1 * peaks[-1])
        stretches = [
            k for k, peak in zip(stretches, peaks, strict=True) if (peak <= enough).all()
        ] or stretches
    return stretches[0]


def slowed(study: Study, stretch: float) -> Study:
    if stretch == 1:
        return study
    return replace(
        study,
        duration=study.duration * stretch,
        sample=study.sample * stretch,
        motion={name: _slower(motion, stretch) for name, motion in study.motion.items()},
        initial=replace(
            study.initial, speeds={name: v / stretch for name, v in study.initial.speeds.items()}
        ),
        description=f"{study.description} It is slowed {stretch:g} times, to suit the motors.",
    )


def _slower(motion: Motion, stretch: float) -> Motion:
    if isinstance(motion, ConstantSpeed):
        return replace(motion, speed=motion.speed / stretch)
    if isinstance(motion, PointToPoint):
        return replace(motion, durations=tuple(stretch * each for each in motion.durations))
    assert isinstance(motion, Table)
    return replace(motion, times=motion.times * stretch)
