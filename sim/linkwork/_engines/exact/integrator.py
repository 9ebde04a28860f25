"""The kernels' arrays and generated functions, for one run."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import bound
from linkwork._codegen.tracing import compiled
from linkwork._control.controller import SampledControl
from linkwork._control.laws import JointLaw
from linkwork._engines.exact.kernels.advancing import Rows, Timetable, advance
from linkwork._engines.exact.kernels.complementarity import STOPPABLE, Stoppables, loaded, stoppables
from linkwork._engines.exact.kernels.evaluating import Equation
from linkwork._engines.exact.kernels.extrapolating import Extrapolation, extrapolation
from linkwork._engines.exact.kernels.stepping import Method, Stages
from linkwork._engines.exact.plants import GeneralPlant, Plant, friction_limits, response, state_rates
from linkwork._engines.exact.state import StateLayout
from linkwork._engines.exact.stiffness import Modes, modes_of
from linkwork._kinematics.continuation import NO_CORRECTOR
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import Array, parts_of
from linkwork._planning.setup import Setup

_SINGULAR = 6e-3  # of the usual pivot
_NO_SAMPLING = (np.zeros(0),) * 5


class Integrator:
    """`law` is a continuous controller, and `control` a sampled one."""

    def __init__(
        self,
        setup: Setup,
        layout: StateLayout,
        plant: Plant,
        law: JointLaw | None,
        control: SampledControl | None,
        method: Method,
        course: NDArray[np.void],
        times: Array,
    ) -> None:
        self._solver, self._layout, self._law, self._method = setup.solver, layout, law, method
        self._motors = control.law.motors_with_lines if control else ()
        # NumPy would copy the records field by field, which takes as long as ten evaluations.
        self._joints = np.frombuffer(bytearray(layout.stoppable.tobytes()), STOPPABLE)
        self.implicit: Extrapolation | None = None
        self.timetable = _timetable(setup, layout, control, course)
        size, drives, joints = layout.size, len(layout.drives), len(self._joints)
        kept = [np.zeros((len(times), width)) for width in (size, size + drives, joints)]
        self.rows = Rows._make([times, *kept, np.zeros(drives)])
        outputs, count = size + drives + joints + 2, len(method.weights)
        self.state, self.inputs = layout.state(setup.q, setup.v), np.zeros(outputs)
        room = (np.zeros(size), np.zeros((count + 1, outputs)), np.zeros(count))
        self.stages = Stages(self.state, *room, layout.weights, layout.speeds, layout.integrals)
        self.take_up(plant)

    def take_up(self, plant: Plant) -> None:
        """Use its generated functions from here on. What they were last given is kept."""
        layout, solver, inputs = self._layout, self._solver, self.inputs
        drives, joints = len(layout.drives), len(self._joints)
        given = {"t": (), "efforts": drives, "sliding": joints, "frozen": ()}
        self.plant = plant
        self.rates = compiled(
            state_rates, plant, self._law, self._motors, in_place=True, **layout.lengths, **given
        )
        self._newton, self._held, singular = NO_CORRECTOR, None, singular_pivot(solver, plant)
        if isinstance(plant, GeneralPlant):
            self._newton = solver.corrector(plant.partition) if _is_constrained(solver) else NO_CORRECTOR
            self._held = self._stoppables(plant) if joints else None
        state, t, efforts, sliding = parts_of(inputs, (layout.size, 1, drives, joints))
        views = (state, state[: layout.speeds], state[layout.speeds : layout.integrals], t, efforts, sliding)
        room, constrained = (np.zeros((2, len(inputs))), np.zeros(1)), self._newton is not NO_CORRECTOR
        self._equation = Equation(self.rates.handle, inputs, *views, *room, singular, constrained)
        self._advance: Callable[[], int] | None = None

    def use_implicit_steps(self, wanted: bool) -> None:
        self.implicit, self._advance = extrapolation(self._layout.size) if wanted else None, None

    def advance(self) -> int:
        """As far as the course says. Returns one of the kernel's statuses."""
        if self._advance is None:
            equations = (self._equation, self._newton, self._held, self._method, self.implicit)
            self._advance = bound(advance, *equations, self.stages, self.timetable, self.rows)
        return self._advance()

    def modes(self) -> Modes:
        return modes_of(self.rates, self.inputs, self.stages)

    def _stoppables(self, plant: GeneralPlant) -> Stoppables:
        q, v, joints = self._layout.lengths["q"], self._layout.lengths["v"], len(self._joints)
        held = stoppables(
            self._joints, compiled(response, plant, in_place=True, q=q, efforts=joints).handle, q, v
        )
        if not plant.model.bearings:
            return held
        sizes = {"q": q, "v": v, "a": v, "efforts": len(plant.drives), "resisting": joints}
        loads = compiled(friction_limits, plant, in_place=True, t=(), **sizes)
        return held._replace(loaded=loaded(loads.handle, list(sizes.values())))


def singular_pivot(solver: Solver, plant: Plant) -> float:
    """Below this, a pose counts as singular; 0 if none can be."""
    has_loops = isinstance(plant, GeneralPlant) and _is_constrained(solver)
    return _SINGULAR * solver.freedom.usual_pivot if has_loops else 0.0


def _is_constrained(solver: Solver) -> bool:
    """Whether q has loops to close, or quaternions to keep at unit length."""
    return solver.mobility < len(solver.assembled)


def _timetable(
    setup: Setup, layout: StateLayout, control: SampledControl | None, course: NDArray[np.void]
) -> Timetable:
    gains, kinks = setup.control.gains, np.ascontiguousarray(setup.control.breakpoints, float)
    waiting = np.zeros((2 + int(gains.delay * gains.rate) if gains.delay else 1, len(layout.drives)))
    senses = np.arange(layout.integrals) if setup.control.in_task_space else layout.of_the_drives
    sampling = _NO_SAMPLING
    if control:
        sampling = (control.function.handle, control.inputs, control.outputs, control.efforts, control.sensed)
    return Timetable(course, kinks, *sampling, senses, waiting)
