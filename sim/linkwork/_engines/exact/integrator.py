"""The kernels' arrays and generated functions, which runs borrow."""

from collections import defaultdict
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import Leading, bound
from linkwork._codegen.tracing import compiled
from linkwork._control.controller import SampledControl
from linkwork._control.laws import JointLaw
from linkwork._engines.exact.kernels.advancing import Rows, Timetable, advance
from linkwork._engines.exact.kernels.complementarity import Stoppables, loaded, stoppables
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

_NO_SAMPLING = (np.zeros(0),) * 5


class Reached(NamedTuple):
    """How far a run has come."""

    rows: Rows
    state: Array  # the present one
    rates: Array


class Integrator:
    """It serves one run at a time, and then can serve another. No number passes from one to the next."""

    def __init__(self, solver: Solver, layout: StateLayout, method: Method) -> None:
        self._solver, self.layout, self.method = solver, layout, method
        outputs, count = layout.size + len(layout.drives) + len(layout.stoppable) + 2, len(method.weights)
        self.state, self.inputs = np.zeros(layout.size), np.zeros(outputs)
        room = (np.zeros(layout.size), np.zeros((count + 1, outputs)), np.zeros(count))
        self.stages = Stages(self.state, *room, layout.weights, layout.speeds, layout.integrals)
        self.plant: Plant | None = None
        self.implicit: Extrapolation | None = None
        self._advance: Callable[[], int] | None = None

    def begin(
        self,
        setup: Setup,
        plant: Plant,
        law: JointLaw | None,
        control: SampledControl | None,
        course: NDArray[np.void],
        times: Array,
    ) -> None:
        """`law` is a continuous controller, and `control` a sampled one."""
        layout, rows, drives = self.layout, len(times), len(self.layout.drives)
        self._law, self._motors = law, control.law.motors_with_lines if control else ()
        self._timetable = _timetable(setup, layout, control, course)
        kept = (np.zeros((rows, layout.size)), np.zeros((rows, layout.size + drives)))
        self._rows = Rows(times, *kept, np.zeros((rows, len(layout.stoppable))), np.zeros(drives))
        self.state[:] = layout.state(setup.q, setup.v)
        self.inputs.fill(0.0)
        self.stages.rates[0].fill(0.0)
        self.take_up(plant)
        if self.implicit:
            self.use_implicit_steps(False)

    def take_up(self, plant: Plant) -> None:
        """Use its generated functions from here on. What they were last given is kept."""
        self.rates = compiled(
            state_rates, plant, self._law, self._motors, in_place=True, **self.layout.inputs
        )
        if plant is self.plant and self.rates.handle[0] == self._equation.function[0]:
            self._equation.function[:], self._advance = self.rates.handle, None  # other gains or targets
        else:
            self.plant = plant
            self._make_room(plant)
            self._gather()

    def use_implicit_steps(self, wanted: bool) -> None:
        self.implicit = extrapolation(self.layout.size) if wanted else None
        self._gather()

    def advance(self) -> int:
        """As far as the course says. Returns one of the kernel's statuses."""
        if self._advance is None:
            self._advance = bound(advance, self._timetable, self._rows, after=self._leading)
        return self._advance()

    def reached(self) -> Reached:
        """Its rows stay the run's, also after it has been given back."""
        return Reached(self._rows, self.state.copy(), self.stages.rates[0].copy())

    def modes(self) -> Modes:
        return modes_of(self.rates, self.inputs, self.stages)

    def _make_room(self, plant: Plant) -> None:
        layout, inputs, joints = self.layout, self.inputs, self.layout.stoppable.copy()
        self._newton, self._held = NO_CORRECTOR, None
        if isinstance(plant, GeneralPlant) and layout.constrained:
            self._newton = self._solver.corrector(plant.partition)
        if isinstance(plant, GeneralPlant) and len(joints):
            self._held = _stoppables(plant, joints, layout.speeds, layout.integrals - layout.speeds)
        state, t, efforts, sliding = parts_of(inputs, (layout.size, 1, len(layout.drives), len(joints)))
        views = (state, state[: layout.speeds], state[layout.speeds : layout.integrals], t, efforts, sliding)
        room = (np.zeros((2, len(inputs))), np.zeros(1))
        self._equation: Equation = Equation(
            self.rates.handle.copy(), inputs, *views, *room, layout.singular_pivot, layout.constrained
        )

    def _gather(self) -> None:
        self._leading = Leading(
            self._equation, self._newton, self._held, self.method, self.implicit, self.stages
        )
        self._advance = None


class Integrators:
    """An engine's. A short run would take a quarter longer if it had to make its own."""

    def __init__(self, solver: Solver) -> None:
        self._solver, self._idle = solver, defaultdict[tuple[StateLayout, int], list[Integrator]](list)

    def lend(self, layout: StateLayout, method: Method) -> Integrator:
        try:
            return self._idle[layout, method.order].pop()  # in one move, as threads share the list
        except IndexError:
            return Integrator(self._solver, layout, method)

    def take_back(self, integrator: Integrator) -> None:
        self._idle[integrator.layout, integrator.method.order].append(integrator)


def _stoppables(plant: GeneralPlant, joints: NDArray[np.void], q: int, v: int) -> Stoppables:
    """For so many coordinates q, and speeds v."""
    held = stoppables(joints, compiled(response, plant, in_place=True, q=q, efforts=len(joints)).handle, q, v)
    if not plant.model.bearings:
        return held
    sizes = {"q": q, "v": v, "a": v, "efforts": len(plant.drives), "resisting": len(joints)}
    loads = compiled(friction_limits, plant, in_place=True, t=(), **sizes)
    return held._replace(loaded=loaded(loads.handle, list(sizes.values())))


def _timetable(
    setup: Setup, layout: StateLayout, control: SampledControl | None, course: NDArray[np.void]
) -> Timetable:
    gains, kinks = setup.control.gains, np.ascontiguousarray(setup.control.breakpoints, float)
    waiting = np.zeros((2 + int(gains.delay * gains.rate) if gains.delay else 1, len(layout.drives)))
    sampling = _NO_SAMPLING
    if control:
        sampling = (control.function.handle, control.inputs, control.outputs, control.efforts, control.sensed)
    return Timetable(course, kinks, *sampling, layout.sensed_by(setup.control), waiting)
