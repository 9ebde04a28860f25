"""A controller, ready for either engine."""

from dataclasses import dataclass, field, replace

import numpy as np

from linkwork._control.gains import Gains
from linkwork._control.kernels.law import Law, tick
from linkwork._control.kernels.servo import CHANNELS, CLOCK, SERVO, JointLaw
from linkwork._control.kernels.task import Estimate, Task, TaskLaw
from linkwork._dynamics.equations import Dynamics, symmetric
from linkwork._kinematics.chain import records
from linkwork._kinematics.kernels.lookup import Pieces
from linkwork._kinematics.piecewise import stepwise
from linkwork._kinematics.tree import simple_branches
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.mechanism import Drive
from linkwork._model.study import DriveState


@dataclass(frozen=True, eq=False)
class Control:
    model: Dynamics  # what the controller believes, which need not be what is simulated
    gains: Gains
    targets: Pieces
    point: str | None = None  # of task-space PD
    breakpoints: Array = field(default_factory=lambda: np.zeros(0))  # where the targets are not smooth [s]

    @property
    def sensed(self) -> list[str]:
        """The drives, and for task-space PD as many other joints as fix the pose."""
        drives, solver = self.model.drives, self.model.solver
        if self.gains.type != "task_pd" or not solver.spare(drives):
            return drives
        single = simple_branches(solver.numbering.tree)
        return list(dict.fromkeys([*drives, *solver.independent([*drives, *single])]))

    def replaying(self, edges: Array, efforts: Array) -> "Control":
        """It gives each row of `efforts` (n, drives) from one of the times `edges` (n + 1,) to the next."""
        channels = np.zeros((*efforts.shape, CHANNELS))
        channels[:, :, -1] = efforts  # as feed-forward
        gains = replace(Gains.none(efforts.shape[1]), type="replay")
        return Control(self.model, gains, stepwise(edges, channels.reshape(len(efforts), -1)), None, edges)

    def law(self, start: Array, period: float) -> Law:
        """Fresh arrays for one run from the pose `start`. A `period` of 0 is continuous."""
        solver, sensed, drives = self.model.solver, self.sensed, [*self.model.mechanism.drives.values()]
        servos = np.zeros(len(sensed), SERVO)
        servos["node"], servos["value"] = solver.nodes(sensed), solver.values(sensed)
        motors = servos[: len(drives)]
        motors["kp"], motors["kd"], motors["ki"] = self.gains.kp, self.gains.kd, self.gains.ki
        if self.gains.type == "replay":  # the motors' limits have acted on those efforts already
            drives = [Drive()] * len(drives)
        motors["max_effort"] = [drive.max_effort for drive in drives]
        motors["max_speed"] = [drive.max_speed for drive in drives]
        motors["resolution"] = [drive.encoder_resolution for drive in drives]
        clock = records(CLOCK, [{"period": period, "drives": len(drives)}])
        if self.gains.type != "task_pd" or self.point is None:
            return JointLaw(servos, clock, self.targets)
        rows = np.zeros((4, len(solver.weights)))
        estimate = Estimate(solver.workspace(sensed), solver.walk(sensed, start), rows)
        marker = solver.markers([self.point])
        task = Task(marker, symmetric(len(drives)), symmetric(3), np.zeros((7, len(drives))), np.zeros(3))
        return TaskLaw(servos, clock, self.targets, self.model.model, self.model.scratch(), estimate, task)


def drive_state(law: Law) -> DriveState:
    """What the next sample of a joint law will see, once the engine has written the true state into it."""
    servos, clock = law.servos.copy(), law.clock.copy()
    t = float(clock["ticks"][0] * clock["period"][0])
    tick(JointLaw(servos, clock, law.targets))
    value = servos["value"]
    speed, target_speed = servos["speed"].copy(), servos["target_speed"].copy()
    return DriveState(t, servos["position"] + value, speed, servos["target"] + value, target_speed)


def ask(law: Law, efforts: object, t: float) -> None:
    """Make the next samples demand the efforts that a user's own controller gave."""
    try:
        values = np.asarray(efforts, dtype=float).reshape(len(law.servos))
    except (TypeError, ValueError) as error:
        raise InputError(
            f"the controller gave {efforts!r} at t = {t:g} s",
            f"Give one effort for each of the {len(law.servos)} drive(s).",
        ) from error
    if not np.isfinite(values).all():
        raise InputError(f"the controller gave efforts that are not finite at t = {t:g} s: {values}")
    law.servos["bias"] = values
