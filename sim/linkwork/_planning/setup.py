"""Everything that an engine needs to run a study."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from linkwork._control.controller import Control
from linkwork._control.gains import USUAL_RATE, Gains, choose_gains, has_encoders
from linkwork._control.load import DriveLoad, drive_load, weak_motor_notes
from linkwork._control.stability import check_stability
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.motion import Hold
from linkwork._model.study import CONTINUOUS, Controller, Study
from linkwork._planning.command import Command
from linkwork._planning.drives import check_mobile
from linkwork._planning.massless import require_mass_under_forces
from linkwork._planning.start import initial_pose, initial_speeds, moved_to, require_one_mode
from linkwork._planning.targets import still_targets, tabulate_targets

_MOST_SAMPLES = 100_000_000
_LONGEST_PERIOD = 100  # durations
_CLEAR_OF_LOCK = 0.2  # of the usual pivot: nearer a dead point, the drives' load grows without bound


@dataclass(frozen=True, eq=False)
class Setup:
    study: Study
    dynamics: Dynamics  # what is simulated
    control: Control
    q: Array  # at t = 0
    v: Array
    end: float  # the study's duration, or less if the command cannot be followed so far
    command: Command | None = None  # None if the mechanism moves freely
    load: DriveLoad | None = None
    notes: tuple[str, ...] = ()

    @property
    def solver(self) -> Solver:
        return self.dynamics.solver

    @property
    def has_loose_freedoms(self) -> bool:
        """Whether some freedom is held to no command."""
        return self.command is None or self.solver.spare(self.dynamics.drives) > 0

    @cached_property
    def runaway_speed(self) -> float:
        """A joint this fast has diverged [rad/s, or sizes/s]."""
        expected = max(
            np.abs(self.v * self.solver.weights).max(), self.command.top_speed if self.command else 0.0
        )
        return float(max(5e3 if self.command else 1e6, 100 * expected))

    @property
    def runaway_cause(self) -> str:
        free = self.control.gains.type == "none"
        blame = "nothing resists a load" if free else "the controller is unstable or a load is too large"
        return f"a joint's speed passed {self.runaway_speed:.3g} rad/s, as when {blame}"

    def with_gains(self, gains: Gains) -> "Setup":
        """For other values of kp, kd, ki, rate and delay."""
        return replace(self, control=replace(self.control, gains=gains))


def set_up(study: Study, *, external: bool = False, checked: bool = True) -> Setup:
    """`external`: efforts will come from Python. Unless `checked`, unstable gains are let through."""
    solver = Solver(study.mechanism)
    check_mobile(solver)
    dynamics = Dynamics(solver, study.loads)
    if external and not dynamics.drives:
        raise InputError(f"'{study.mechanism.name}' has no drives to control", "Name them under `drives`.")
    setup = _commanded(study, dynamics, external) if study.commanded else _free(study, dynamics, external)
    require_mass_under_forces(dynamics, setup.q, setup.v)
    gains, location = setup.control.gains, study.controller.location if study.controller else None
    if setup.end > _MOST_SAMPLES * (gains.period or 1 / USUAL_RATE):
        raise InputError(
            f"the run is too long: {setup.end:g} s is over {_MOST_SAMPLES:,} steps",
            "Shorten the duration, or lower the controller's rate.",
            location,
        )
    if gains.period > _LONGEST_PERIOD * study.duration:
        raise InputError(
            f"the controller samples every {gains.period:g} s, but the run lasts only {study.duration:g} s",
            "Raise its `rate`, which is in Hz, or lengthen the duration.",
            location,
        )
    if gains.type != "none" and gains.rate == CONTINUOUS and (gains.delay or has_encoders(study)):
        raise InputError(
            "a continuous controller cannot have a delay or an encoder", "Give it a rate in Hz.", location
        )
    if checked and setup.load and not external:
        return replace(setup, notes=setup.notes + check_stability(gains, setup.load, location))
    return setup


def _free(study: Study, dynamics: Dynamics, external: bool) -> Setup:
    solver = dynamics.solver
    q = initial_pose(solver, study.initial)
    if solver.freedom.drawn_singular:
        raise InputError(
            f"'{study.mechanism.name}' is drawn where two assembly modes cross, so its motion is not decided",
            "Draw it a little away from this flat pose.",
        )
    require_one_mode(solver, q, study.initial)
    gains = _external_gains(study) if external else Gains.none(len(dynamics.drives))
    control = Control(dynamics, gains, still_targets(q[dynamics.drive_indices]))
    unused = study.controller is not None and not external
    notes = ("The study has no `motion`, so its controller is not used.",) if unused else ()
    return Setup(
        study, dynamics, control, q, initial_speeds(solver, q, study.initial), study.duration, notes=notes
    )


def _commanded(study: Study, dynamics: Dynamics, external: bool) -> Setup:
    command = Command(study, dynamics.solver)
    rows = _usable_rows(command)
    end = float(command.survey_times[rows - 1])
    load = drive_load(dynamics, command.survey_times[:rows], command.survey[:rows])
    gains = _external_gains(study) if external else choose_gains(study, load)
    point = study.target.point if study.target else None
    control = Control(
        dynamics, gains, tabulate_targets(command, dynamics, gains, end), point, command.breakpoints()
    )
    q = _start(command, gains)
    v = initial_speeds(dynamics.solver, q, study.initial)
    efforts, speeds = (dict(zip(load.drives, rows.T, strict=True)) for rows in (load.effort, load.speed))
    notes = command.notes + weak_motor_notes(study.mechanism, load.t, efforts, speeds)
    if np.abs(q - command.initial_pose).max() > 1e-9:
        notes += ("The run starts where the motion does, not in the drawn pose; `initial` can change that.",)
    return Setup(study, dynamics, control, q, v, end, command, load, notes)


def _external_gains(study: Study) -> Gains:
    controller = study.controller or Controller()
    rate = controller.rate if controller.rate and controller.rate != CONTINUOUS else USUAL_RATE
    return replace(Gains.none(len(study.mechanism.drives), rate, controller.delay), type="python")


def _usable_rows(command: Command) -> int:
    """How much of the survey can be simulated: all, or up to shortly before the command breaks down."""
    if command.end >= command.study.duration:
        return len(command.survey)
    survey, weights = command.survey, command.solver.weights
    speed = np.abs(survey.v * weights).max(axis=1)
    # The survey crowds towards the breakdown, so the usual values are taken over time, not over rows.
    even = np.linspace(0.0, command.end, 101)
    usual_pivot, usual_speed = (
        np.median(np.interp(even, command.survey_times, x)) for x in (survey.pivot, speed)
    )
    calm = (survey.pivot >= _CLEAR_OF_LOCK * usual_pivot) & (speed * _CLEAR_OF_LOCK <= usual_speed)
    return int(np.flatnonzero(calm).max(initial=0)) + 1


def _start(command: Command, gains: Gains) -> Array:
    """Where the motion begins, unless the study places the mechanism or asks for a step."""
    study, solver, initial = command.study, command.solver, command.study.initial
    if initial.positions or initial.points or (study.target and gains.type == "task_pd"):
        return command.initial_pose
    stepping = [name for name, motion in study.motion.items() if isinstance(motion, Hold)]
    drawn = dict(zip(stepping, solver.positions(stepping, command.initial_pose), strict=True))
    return moved_to(solver, command.first_pose, drawn, initial)
