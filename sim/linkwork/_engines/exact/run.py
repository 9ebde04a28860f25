"""One run of the exact engine."""

import time
from dataclasses import replace

import numpy as np

from linkwork._codegen.tracing import compiled
from linkwork._control.controller import SampledControl
from linkwork._engines.exact import lanes
from linkwork._engines.exact.forecast import Forecast
from linkwork._engines.exact.kernels import advancing
from linkwork._engines.exact.kernels.advancing import Rows, Timetable, advance
from linkwork._engines.exact.kernels.complementarity import loaded, stoppables
from linkwork._engines.exact.kernels.evaluating import ROUGH, Equation
from linkwork._engines.exact.kernels.extrapolating import Extrapolation, extrapolation
from linkwork._engines.exact.kernels.stepping import Stages
from linkwork._engines.exact.methods import method_for
from linkwork._engines.exact.plants import (
    GeneralPlant,
    TabulatedPlant,
    friction_limits,
    response,
    state_rates,
)
from linkwork._engines.exact.reduction import Plants
from linkwork._engines.exact.stiffness import MethodChoice, Modes, modes_of
from linkwork._engines.protocol import Outcome, diverged
from linkwork._kinematics.continuation import MOST_GROWTH, NO_CORRECTOR
from linkwork._kinematics.pose_table import PoseTable
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray, parts_of
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup

_WORK_AT_ONCE = 1_000_000  # steps × the state's size squared, between chances for Ctrl-C
_FEWEST_STEPS = 200
_SINGULAR = 6e-3  # of the usual pivot
_NOTHING = np.zeros(0)


class ExactRun:
    """From the first of `times`. If it leaves its table, it starts again on the general path."""

    def __init__(self, setup: Setup, times: Array, tolerance: float, most_steps: int, plants: Plants) -> None:
        self._setup, self._times, self._tolerance, self._most_steps = setup, times, tolerance, most_steps
        self._plants = plants
        self._forecast = Forecast()
        self._begin(plants.table)

    def _begin(self, reduction: PoseTable | None) -> None:
        setup, gains, count = self._setup, self._setup.control.gains, len(self._times)
        self.stopped, self._reduction = "", reduction
        self._joints = self._plants.stoppable[: 0 if reduction else None].copy()
        self._drives = [0] * len(setup.dynamics.drives) if reduction else setup.dynamics.drive_indices
        self.control = SampledControl(setup.control, setup.q, gains.period) if gains.period else None
        self._law = None if gains.period or gains.type == "none" else setup.control.law(setup.q)
        # Error control cannot see a brief pulse that falls between its stages.
        eventful = setup.command and setup.command.has_formulas and gains.type != "replay"
        eventful = eventful or not all(element.linear for element in setup.dynamics.model.elements)
        longest = setup.end / max(count - 1, _FEWEST_STEPS) if eventful and setup.end else np.inf
        self._method = method_for(min(gains.period or longest, longest), self._tolerance)
        self._longest, self._stages = longest, self._first_stages()
        start, end = float(self._times[0]), float(self._times[-1])
        self._choice = MethodChoice(start, end, min(gains.period or longest, longest, (end - start) / count))
        self._implicit: Extrapolation | None = None
        self._implicit_steps = 0
        self._schedule = self._first_schedule(longest)
        self._course = self._schedule.course[0]
        size, drives = len(self._stages.state), len(self._drives)
        kept = (np.zeros((count, width)) for width in (size, size + drives, len(self._joints)))
        self._rows = Rows(np.array(self._times, float), *kept, np.zeros(drives))  # type: ignore[call-arg]
        self._inputs = np.zeros(size + drives + len(self._joints) + 2)
        self._generate(
            self._plants.tabulated if reduction else self._plants.general(setup.q, setup.solver.partition([]))
        )

    def _first_stages(self) -> Stages:
        setup, ki = self._setup, self._setup.control.gains.ki
        q, v, weights = setup.q, setup.v, setup.solver.weights
        if self._reduction:
            q, v, weights = (each[[self._reduction.index]] for each in (q, v, weights))
        integrals = weights[self._drives] * (ki != 0) if self._law and ki.any() else _NOTHING
        state = np.concatenate([q, v, np.zeros(len(integrals) + 2)])
        weights = np.concatenate([weights, np.ones(len(q) - len(v)), weights, integrals, [0.0, 0.0]])
        count = len(self._method.weights)
        rates = np.zeros((count + 1, len(state) + len(self._drives) + len(self._joints) + 2))
        return Stages(state, state.copy(), rates, np.zeros(count), weights, len(q), len(q) + len(v))

    def _first_schedule(self, longest: float) -> Timetable:
        setup, gains, control = self._setup, self._setup.control.gains, self.control
        numbers = (
            self._times[0],
            1e-3,
            longest,
            0.0,
            MOST_GROWTH,
            self._tolerance,
            gains.period,
            gains.delay,
        )
        course = np.array([(*numbers, setup.runaway_speed, 0, 0, 0, 0, 0)], advancing.COURSE)
        kinks = np.append(setup.control.breakpoints, np.inf)
        waiting = np.zeros((2 + int(gains.delay * gains.rate) if gains.delay else 1, len(self._drives)))
        if control is None:
            return Timetable(
                course, kinks, _NOTHING, _NOTHING, _NOTHING, _NOTHING, _NOTHING, self._senses(), waiting
            )
        arrays = (control.function.handle, control.inputs, control.outputs, control.efforts, control.sensed)
        return Timetable(course, kinks, *arrays, self._senses(), waiting)

    def _senses(self) -> IntArray:
        """The entries of the state that a sampled controller reads."""
        if self._setup.control.in_task_space:
            return np.arange(self._stages.integrals)
        return np.array([*self._drives, *(self._stages.speeds + k for k in self._drives)], np.int64)

    def _generate(self, plant: GeneralPlant | TabulatedPlant) -> None:
        """Take up the plant's generated functions. What they were last given is kept."""
        solver, stages, size = self._setup.solver, self._stages, len(self._stages.state)
        shapes = {
            "q": stages.speeds,
            "v": stages.integrals - stages.speeds,
            "integrals": size - stages.integrals - 2,
        }
        shapes |= {
            "energies": 2,
            "t": 1,
            "efforts": len(self._drives),
            "sliding": len(self._joints),
            "frozen": 1,
        }
        q, v, _, _, t, efforts, sliding, _ = parts_of(self._inputs, shapes.values())
        self._plant, self._newton, self._held = plant, NO_CORRECTOR, None
        motors = self.control.law.motors_with_lines if self.control else ()
        self._rates = compiled(
            state_rates, plant, self._law, motors, in_place=True, **shapes | {"t": (), "frozen": ()}
        )
        constrained, singular = False, 0.0
        if isinstance(plant, GeneralPlant):
            constrained = solver.mobility < len(q)
            self._newton = solver.corrector(plant.partition) if constrained else NO_CORRECTOR
            singular = _SINGULAR * solver.freedom.usual_pivot * constrained
        if isinstance(plant, GeneralPlant) and len(sliding):
            responding = compiled(response, plant, in_place=True, q=len(q), efforts=len(sliding))
            self._held = stoppables(self._joints, responding.handle, len(q), len(v))
            if plant.model.bearings:
                sizes = {
                    "q": len(q),
                    "v": len(v),
                    "a": len(v),
                    "efforts": len(efforts),
                    "resisting": len(sliding),
                }
                loads = compiled(friction_limits, plant, in_place=True, t=(), **sizes)
                self._held = self._held._replace(loaded=loaded(loads.handle, list(sizes.values())))
        views = (self._inputs[:size], q, v, t, efforts, sliding)
        room = np.zeros((2, self._rates.outputs))
        self._equation = Equation(
            self._rates.handle, self._inputs, *views, room, np.zeros(1), singular, constrained
        )

    def advance(self, until: float) -> None:
        status = advancing.PAUSED
        while status != advancing.ARRIVED and not self.stopped:
            before, began = self.steps, time.perf_counter()
            batch = max(_WORK_AT_ONCE // len(self._stages.state) ** 2, 10)
            steps = min(before + batch, self._choice.due, self._most_steps)
            equations = (self._equation, self._newton, self._held, self._method, self._implicit)
            status = advance(*equations, self._stages, self._schedule, self._rows, float(until), steps)
            self._forecast.note(self.steps - before, time.perf_counter() - began)
            self._implicit_steps += self.steps - before if self._implicit else 0
            if status == advancing.FADED or (status == advancing.STUCK and self._reduction):
                self._reorder()
            elif status != advancing.ARRIVED and (status != advancing.PAUSED or steps == self._most_steps):
                self.stopped = self._explain(status)
            elif self.steps >= self._choice.due:
                self._review()

    def lane(self) -> lanes.Lane | None:
        """This run, before its first step, as one of several at once; None if it needs the ordinary loop."""
        gains, stages, law = (
            self._setup.control.gains,
            self._stages,
            self.control.law if self.control else self._law,
        )
        if self._setup.dynamics.rough_speeds or gains.delay or law is None:
            return None
        method = "RK23" if self._method.order < 4 else "RK45"  # DOP853's code would be long
        bounds = (self._tolerance, self._setup.runaway_speed, ROUGH * self._equation.singular_pivot)
        layout, limits = (
            (stages.weights, stages.speeds, stages.integrals),
            self._joints[["low", "high"]].tolist(),
        )
        problem = lanes.Problem(self._plant, method, *layout, *bounds, limits)
        return lanes.lane(problem, law, gains.period, self._longest, self._times[0], stages.state)

    def take_over(self, arrival: lanes.Arrival) -> None:
        rows, course = self._rows, self._course
        rows.state[:], rows.rates[:], rows.peak[:], course["steps"] = arrival
        course["row"], course["t"], self._stages.state[:] = len(rows.t), rows.t[-1], rows.state[-1]

    def _review(self) -> None:
        """Change the method if the other would be quicker. If neither is quick, say so."""
        choice, course = self._choice, self._course
        choice.review(self.steps, float(course["t"]), self._modes)
        course["longest"] = min(self._longest, choice.longest)
        if choice.implicit == (self._implicit is not None):
            self._forecast.announce_if_long(
                min(choice.steps_left, self._most_steps - self.steps), self._cause
            )
        else:
            self._implicit = extrapolation(len(self._stages.state)) if choice.implicit else None
            course["careful_until"] = np.inf if choice.implicit else 0.0

    def _modes(self) -> Modes:
        return modes_of(self._rates, self._inputs, self._stages)

    def _cause(self) -> str:
        """Of the many steps."""
        period, elapsed = self._setup.control.gains.period, self._course["t"] - self._times[0]
        if period and self.steps < 2 * elapsed / period:
            return f"a step ends at each of the controller's {1 / period:,.0f} samples a second"
        modes, numbering = self._modes(), self._setup.solver.numbering
        if np.abs(modes.rates).max() * elapsed < 2e-2 * self.steps:
            return "the motion is quick, or its joints stick and slip often, for so long a run"
        return modes.describe(
            lambda index: numbering.joint_at(self._reduction.index if self._reduction else index)
        )

    def _reorder(self) -> None:
        """The plant's coordinates no longer suit the pose."""
        if not isinstance(self._plant, GeneralPlant):
            return self._begin(None)
        q = self._stages.state[: self._stages.speeds]
        better = self._plants.general(q, self._setup.solver.partition([], q))
        if (better.partition, better.massless) == (self._plant.partition, self._plant.massless):
            self._course["most_growth"] *= 4
        return self._generate(better)

    def sense(self) -> None:
        assert self.control
        self.control.sensed[:] = self._stages.state[self._schedule.senses]

    def now(self) -> Trajectory:
        t = np.array([self._course["t"]])
        return self._setup.solver.trajectory(
            t, self._states(self._stages.state[None], self._stages.rates[:1])
        )

    @property
    def steps(self) -> int:
        return int(self._course["steps"])

    @property
    def peak_effort(self) -> Array:
        return self._rows.peak.copy()

    def efforts(self) -> Array:
        """(rows reached, drives)"""
        return self._rows.rates[: self._course["row"], len(self._stages.state) :]

    def drive_positions(self) -> Array:
        """(rows reached, drives), at less cost than `states`."""
        values = self._setup.solver.values(self._setup.dynamics.drives)
        positions: Array = self._rows.state[: self._course["row"], self._drives] + values
        return positions

    def states(self) -> States:
        reached = self._course["row"]
        return self._states(self._rows.state[:reached], self._rows.rates[:reached]).at(self._rows.t)

    def outcome(self) -> Outcome:
        states, solver, rows = self.states(), self._setup.solver, self._rows
        efforts = dict(zip(self._setup.dynamics.drives, self.efforts().T, strict=True))
        resistance = np.zeros_like(states.v)
        resistance[:, self._joints["index"]] = rows.resistance[: len(states)]
        path = "one freedom" if self._reduction else "general"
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

    def _states(self, state: Array, rates: Array) -> States:
        speeds = slice(self._stages.speeds, self._stages.integrals)
        if self._reduction:
            return self._reduction.states(state[:, 0], state[:, 1], rates[:, 1])
        return States.of(state[:, : speeds.start], state[:, speeds], rates[:, speeds])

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
