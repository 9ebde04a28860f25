"""The kernels' arrays and generated functions, for one run."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from linkwork._codegen.kernels import bound
from linkwork._codegen.tracing import Compiled, compiled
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
from linkwork._model.arrays import Array, parts_of
from linkwork._planning.setup import Setup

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
        rows, outputs, count = len(times), size + drives + joints + 2, len(method.weights)
        kept = (np.zeros((rows, size)), np.zeros((rows, size + drives)), np.zeros((rows, joints)))
        self.rows = Rows(times, *kept, np.zeros(drives))
        self.state, self.inputs = layout.state(setup.q, setup.v), np.zeros(outputs)
        room = (np.zeros(size), np.zeros((count + 1, outputs)), np.zeros(count))
        self.stages = Stages(self.state, *room, layout.weights, layout.speeds, layout.integrals)
        self.take_up(plant)

    def take_up(self, plant: Plant) -> None:
        """Use its generated functions from here on. What they were last given is kept."""
        layout, inputs, joints = self._layout, self.inputs, self._joints
        self.plant, self._newton, self._held = plant, NO_CORRECTOR, None
        self.rates = compiled(state_rates, plant, self._law, self._motors, in_place=True, **layout.inputs)
        if isinstance(plant, GeneralPlant) and layout.constrained:
            self._newton = self._solver.corrector(plant.partition)
        if isinstance(plant, GeneralPlant) and len(joints):
            self._held = _stoppables(plant, joints, layout.speeds, layout.integrals - layout.speeds)
        state, t, efforts, sliding = parts_of(inputs, (layout.size, 1, len(layout.drives), len(joints)))
        views = (state, state[: layout.speeds], state[layout.speeds : layout.integrals], t, efforts, sliding)
        room = (np.zeros((2, len(inputs))), np.zeros(1))
        self._equation = Equation(
            self.rates.handle, inputs, *views, *room, layout.singular_pivot, layout.constrained
        )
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


def _stoppables(plant: GeneralPlant, joints: NDArray[np.void], q: int, v: int) -> Stoppables:
    """For so many coordinates q, and speeds v."""
    held = stoppables(joints, _response(plant, q).handle, q, v)
    if not plant.model.bearings:
        return held
    sizes = {"q": q, "v": v, "a": v, "efforts": len(plant.drives), "resisting": len(joints)}
    loads = compiled(friction_limits, plant, in_place=True, t=(), **sizes)
    return held._replace(loaded=loaded(loads.handle, list(sizes.values())))


@lru_cache(maxsize=1)  # an engine's runs ask for the same one
def _response(plant: GeneralPlant, q: int) -> Compiled:
    return compiled(response, plant, in_place=True, q=q, efforts=len(plant.stoppable))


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
