"""A controller, ready for either engine."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from linkwork._codegen.tables import Pieces
from linkwork._codegen.tracing import compiled
from linkwork._control.gains import Gains
from linkwork._control.laws import CHANNELS, JointLaw, Servo, sample
from linkwork._control.task_law import TaskLaw
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.constraints import Partition
from linkwork._kinematics.piecewise import stepwise
from linkwork._kinematics.rates import point_rates, rank
from linkwork._kinematics.tree import simple_branches
from linkwork._model.arrays import Array, parts_of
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
    def in_task_space(self) -> bool:
        return self.gains.type == "task_pd" and self.point is not None

    @cached_property
    def sensed(self) -> list[str]:
        """The drives, and for task-space PD as many other joints as fix the pose."""
        drives, solver = self.model.drives, self.model.solver
        if not self.in_task_space or not solver.spare(drives):
            return drives
        single = simple_branches(solver.numbering.tree)
        return list(dict.fromkeys([*drives, *solver.independent([*drives, *single])]))

    def replaying(self, edges: Array, efforts: Array) -> "Control":
        """It gives each row of `efforts` (n, drives) from one of the times `edges` (n + 1,) to the next."""
        channels = np.zeros((*efforts.shape, CHANNELS))
        channels[:, :, -1] = efforts  # as feed-forward
        gains = replace(Gains.none(efforts.shape[1]), type="replay")
        return Control(self.model, gains, stepwise(edges, channels.reshape(len(efforts), -1)), None, edges)

    @cached_property
    def _joint_law(self) -> JointLaw:
        model, gains = self.model, self.gains
        motors = list(model.mechanism.drives.values())
        if gains.type == "replay":  # the motors' limits have acted on those efforts already
            motors = [Drive()] * len(motors)
        numbers = (
            each.tolist() for each in (model.solver.values(model.drives), gains.kp, gains.kd, gains.ki)
        )
        return JointLaw(tuple(map(Servo, motors, *numbers)), self.targets.table)

    def law(self, start: Array) -> JointLaw:
        """For a run from the pose `start`."""
        if self.point is None or not self.in_task_space:
            return self._joint_law
        model, solver, servos = self.model, self.model.solver, self._joint_law.servos
        sensed, freedom = solver.partition(self.sensed, start), solver.freedom
        moving = Partition(
            (), tuple(sorted([*solver.indices(solver.independent(self.sensed)), *sensed.free]))
        )
        point_freedoms = rank(point_rates(solver, [self.point], freedom.pose, freedom.motions))
        return TaskLaw(
            servos,
            self.targets.table,
            model.model,
            solver.numbering.point(self.point),
            tuple(model.drive_indices),
            sensed,
            moving,
            model.massless_coordinates(moving, start),
            redundant=len(solver.independent(model.drives)) < len(servos),
            fully_determined=point_freedoms == len(servos) == solver.mobility,
        )


class SampledControl:
    """A law under way. An engine writes `q` and `v`, calls `take`, and reads `efforts`."""

    def __init__(self, control: Control, start: Array, period: float) -> None:
        drives, self._period = len(control.model.drives), period
        coordinates, speeds = (
            (len(start), len(control.model.solver.weights)) if control.in_task_space else (drives,) * 2
        )
        inputs = {"memory": 1 + 2 * drives, "q": coordinates, "v": speeds, "asked": drives}
        self.law = control.law(start)
        self.function = compiled(sample, self.law, period, in_place=True, **inputs)
        self.outputs = np.zeros(5 * drives + self.function.inputs)
        self.efforts, self.inputs = self.outputs[4 * drives : 5 * drives], self.outputs[5 * drives :]
        self._parts = parts_of(self.inputs, inputs.values())
        _, self.q, self.v, self._asked = self._parts
        self.sensed = self.inputs[1 + 2 * drives :][: coordinates + speeds]  # q and v

    @cached_property
    def take(self) -> Callable[[], None]:
        return self.function.bound(self.inputs, self.outputs)

    def drive_state(self) -> DriveState:
        """What the next sample will see, once the engine has written the state."""
        readings = self.function(*(part[None] for part in self._parts)).readings[0]
        return DriveState(float(self.inputs[0] * self._period), *readings)

    def ask(self, efforts: object, t: float) -> None:
        """Make the next samples demand the efforts that a user's own controller gave."""
        try:
            values = np.asarray(efforts, dtype=float).reshape(len(self._asked))
        except (TypeError, ValueError) as error:
            raise InputError(
                f"the controller gave {efforts!r} at t = {t:g} s",
                f"Give one effort for each of the {len(self._asked)} drive(s).",
            ) from error
        if not np.isfinite(values).all():
            raise InputError(f"the controller gave efforts that are not finite at t = {t:g} s: {values}")
        self._asked[:] = values
