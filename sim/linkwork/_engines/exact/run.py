"""One run of the exact engine."""

import time
from dataclasses import replace

import numpy as np

from linkwork._control.controller import SampledControl
from linkwork._engines.exact import lanes
from linkwork._engines.exact.forecast import Forecast
from linkwork._engines.exact.integrator import Integrator, Integrators, Reached
from linkwork._engines.exact.kernels import advancing
from linkwork._engines.exact.kernels.advancing import Rows, first_course
from linkwork._engines.exact.methods import method_for
from linkwork._engines.exact.plants import GeneralPlant, Plant
from linkwork._engines.exact.reduction import Plants
from linkwork._engines.exact.stiffness import MethodChoice
from linkwork._engines.protocol import Outcome, diverged
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup

_WORK_AT_ONCE = 1_000_000  # steps × the state's size squared, between chances for Ctrl-C
_FEWEST_STEPS = 200


class ExactRun:
    """From the first of `times`. If it leaves its table, it starts again on the general path."""

    def __init__(
        self,
        setup: Setup,
        times: Array,
        tolerance: float,
        most_steps: int,
        plants: Plants,
        integrators: Integrators,
    ) -> None:
        self._setup, self._times, self._tolerance = setup, np.array(times, float), tolerance
        self._most_steps, self._forecast = most_steps, Forecast()
        self._plants, self._integrators = plants, integrators
        gains = setup.control.gains
        self._law = None if gains.period or gains.type == "none" else setup.control.law(setup.q)
        self._longest = _longest_step(setup, len(times))
        self._method = method_for(min(gains.period or np.inf, self._longest), tolerance)
        self._begin(tabulated=plants.table is not None)

    def _begin(self, tabulated: bool) -> None:
        setup, gains, count = self._setup, self._setup.control.gains, len(self._times)
        wound = tuple(map(bool, gains.ki.tolist())) if self._law else ()
        self._layout = self._plants.layout(tabulated, wound if any(wound) else ())
        self.control = SampledControl(setup.control, setup.q, gains.period) if gains.period else None
        start, end = self._times.item(0), self._times.item(-1)
        self._choice = MethodChoice(
            start, end, min(gains.period or np.inf, self._longest, (end - start) / count)
        )
        self._courses = first_course(
            start, self._longest, self._tolerance, gains.period, gains.delay, setup.runaway_speed
        )
        self._course, self.stopped, self._implicit_steps = self._courses[0], "", 0
        self._borrowed: Integrator | None = None
        self._finished: Reached | None = None

    @property
    def _reached(self) -> Reached:
        return self._finished or self._integrator.reached()

    @property
    def _integrator(self) -> Integrator:
        """A run in a lane needs none, and is spared compiling for it."""
        if self._borrowed is None:
            self._borrowed = self._integrators.lend(self._layout, self._method)
            self._borrowed.begin(
                self._setup, self._first_plant(), self._law, self.control, self._courses, self._times
            )
        return self._borrowed

    def _first_plant(self) -> Plant:
        if self._layout.table:
            return self._plants.tabulated
        return self._plants.general(self._setup.q, self._setup.solver.partition([]))

    def advance(self, until: float) -> None:
        status = advancing.PAUSED
        while status != advancing.ARRIVED and not (self.stopped or self._finished):
            integrator, before, began = self._integrator, self.steps, time.perf_counter()
            batch = max(_WORK_AT_ONCE // self._layout.size**2, 10)
            pause = min(before + batch, self._choice.due, self._most_steps)
            self._course["until"], self._course["pause"] = until, pause
            status, steps = integrator.advance(), self.steps
            self._forecast.note(steps - before, time.perf_counter() - began)
            self._implicit_steps += steps - before if integrator.implicit else 0
            if status == advancing.FADED or (status == advancing.STUCK and self._layout.table):
                self._reorder()
            elif status != advancing.ARRIVED and (status != advancing.PAUSED or pause == self._most_steps):
                self.stopped = self._explain(status)
            elif steps >= self._choice.due:
                self._review()
        if until == np.inf and self._borrowed:
            self._finished = self._borrowed.reached()
            self._integrators.take_back(self._borrowed)
            self._borrowed = None

    def lane(self) -> lanes.Lane | None:
        """This run, before its first step, as one of several at once; None if it needs the ordinary loop."""
        setup, gains, layout = self._setup, self._setup.control.gains, self._layout
        law = self.control.law if self.control else self._law
        if setup.dynamics.rough_speeds or gains.delay or law is None:
            return None
        method = "RK23" if self._method.order < 4 else "RK45"  # DOP853's code would be long
        problem = lanes.problem_of(self._first_plant(), method, layout, self._tolerance, setup.runaway_speed)
        state = layout.state(setup.q, setup.v)
        return lanes.lane(problem, law, gains.period, self._longest, self._times[0], state)

    def take_over(self, arrival: lanes.Arrival) -> None:
        state, rates, peak, self._course["steps"] = arrival
        resistance = np.zeros((len(state), len(self._layout.stoppable)))  # it met no stop
        self._finished = Reached(Rows(self._times, state, rates, resistance, peak), state[-1], rates[-1])
        self._course["row"], self._course["t"] = len(state), self._times[-1]

    def _review(self) -> None:
        """Change the method if the other would be quicker. If neither is quick, say so."""
        choice, course, integrator = self._choice, self._course, self._integrator
        choice.review(self.steps, float(course["t"]), integrator.modes)
        course["longest"] = min(self._longest, choice.longest)
        if choice.implicit == (integrator.implicit is not None):
            self._forecast.announce_if_long(
                min(choice.steps_left, self._most_steps - self.steps), self._cause
            )
        else:
            integrator.use_implicit_steps(choice.implicit)
            course["careful_until"] = np.inf if choice.implicit else 0.0

    def _cause(self) -> str:
        """Of the many steps."""
        period, elapsed = self._setup.control.gains.period, self._course["t"] - self._times[0]
        if period and self.steps < 2 * elapsed / period:
            return f"a step ends at each of the controller's {1 / period:,.0f} samples a second"
        modes, numbering, table = self._integrator.modes(), self._setup.solver.numbering, self._layout.table
        if np.abs(modes.rates).max() * elapsed < 2e-2 * self.steps:
            return "the motion is quick, or its joints stick and slip often, for so long a run"
        return modes.describe(lambda index: numbering.joint_at(table.index if table else index))

    def _reorder(self) -> None:
        """The plant's coordinates no longer suit the pose."""
        integrator, plant = self._integrator, self._integrator.plant
        if not isinstance(plant, GeneralPlant):
            return self._begin(tabulated=False)
        q = integrator.state[: self._layout.speeds]
        better = self._plants.general(q, self._setup.solver.partition([], q))
        if (better.partition, better.massless) == (plant.partition, plant.massless):
            self._course["most_growth"] *= 4
        return integrator.take_up(better)

    def sense(self) -> None:
        assert self.control
        self.control.sensed[:] = self._reached.state[self._layout.sensed_by(self._setup.control)]

    def now(self) -> Trajectory:
        (_, state, rates), t = self._reached, np.array([self._course["t"]])
        return self._setup.solver.trajectory(t, self._layout.states(state[None], rates[None], t))

    @property
    def steps(self) -> int:
        return int(self._course["steps"])

    @property
    def peak_effort(self) -> Array:
        return self._reached.rows.peak.copy()

    def efforts(self) -> Array:
        """(rows reached, drives)"""
        return self._reached.rows.rates[: self._course["row"], self._layout.size :]

    def drive_positions(self) -> Array:
        """(rows reached, drives), at less cost than `states`."""
        values = self._setup.solver.values(self._setup.dynamics.drives)
        positions: Array = self._reached.rows.state[: self._course["row"], self._layout.drives] + values
        return positions

    def states(self) -> States:
        rows, reached = self._reached.rows, slice(self._course["row"])
        return self._layout.states(rows.state[reached], rows.rates[reached], rows.t[reached])

    def outcome(self) -> Outcome:
        states, solver, rows = self.states(), self._setup.solver, self._reached.rows
        efforts = dict(zip(self._setup.dynamics.drives, self.efforts().T, strict=True))
        resistance = np.zeros_like(states.v)
        resistance[:, self._layout.stoppable["index"]] = rows.resistance[: len(states)]
        path = "one freedom" if self._layout.table else "general"
        steps = {"steps": self.steps, "implicit_steps": self._implicit_steps}
        return Outcome(
            trajectory=replace(solver.trajectory(states.t, states), effort=efforts),
            states=states,
            cuts=solver.numbering.tree.cuts,
            work=rows.state[: len(states), -2],
            peak_effort=self.peak_effort,
            settings={"path": path, "tolerance": self._tolerance, **steps},
            stopped=self.stopped,
            lost=rows.state[: len(states), -1],
            resistance=resistance,
        )

    def _explain(self, status: int) -> str:
        t = float(self._course["t"])
        if status == advancing.PAUSED:
            return f"The exact engine stopped at t = {t:.4g} s, after {self.steps:,} steps: {self._cause()}."
        if status == advancing.RUNAWAY:
            return diverged(t, self._setup.runaway_cause)
        if status == advancing.STUCK:
            return diverged(t, "the loops could no longer be closed")
        model, causes = self._setup.dynamics.model, ["a force acts where no mass can move"]
        causes += ["friction under load jams a joint that is moving"] * bool(model.bearings)
        causes += ["a load's formula has no finite value"] * (not all(each.linear for each in model.elements))
        return diverged(t, f"accelerations grew without bound, as when {', or '.join(causes)}")


def _longest_step(setup: Setup, rows: int) -> float:
    """Error control cannot see a brief pulse that falls between its stages."""
    eventful = setup.command and setup.command.has_formulas and setup.control.gains.type != "replay"
    eventful = eventful or not all(element.linear for element in setup.dynamics.model.elements)
    return setup.end / max(rows - 1, _FEWEST_STEPS) if eventful and setup.end else np.inf
