"""One run of the exact engine."""

from dataclasses import replace

import numpy as np

from linkwork._control.setup import Setup
from linkwork._dynamics.equations import Dynamics, symmetric
from linkwork._engines.exact.kernels import advancing
from linkwork._engines.exact.kernels.advancing import Rows, Schedule, advance
from linkwork._engines.exact.kernels.crank import Crank
from linkwork._engines.exact.kernels.holds import HOLD, Program
from linkwork._engines.exact.kernels.linkage import Linkage
from linkwork._engines.exact.kernels.stepping import Stages
from linkwork._engines.exact.methods import method_for
from linkwork._engines.protocol import Outcome, diverged
from linkwork._kinematics.chain import records
from linkwork._kinematics.pose_table import PoseTable
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.trajectory import Trajectory

_STEPS_AT_ONCE = 20_000  # between chances for Ctrl-C
_FEWEST_STEPS = 200
_SINGULAR = 2e-3  # of the usual pivot


class ExactRun:
    """It starts again on the general path if it leaves the range of its `reduction`."""

    def __init__(
        self, setup: Setup, times: Array, tolerance: float, most_steps: int, reduction: PoseTable | None
    ) -> None:
        self._setup, self._times, self._tolerance, self._most_steps = setup, times, tolerance, most_steps
        self._begin(reduction)

    def _begin(self, reduction: PoseTable | None) -> None:
        setup, gains, count = self._setup, self._setup.control.gains, len(self._times)
        self.stopped, self._reduction = "", reduction
        self.law = setup.control.law(setup.q, gains.period)
        self._plant = _crank(reduction) if reduction else _linkage(setup.dynamics)
        # Error control cannot see a brief pulse that falls between its stages.
        eventful = setup.command and setup.command.has_formulas
        longest = setup.end / max(count - 1, _FEWEST_STEPS) if eventful and setup.end else np.inf
        self._method = method_for(min(gains.period or longest, longest), self._tolerance)
        self._stages = self._first_stages()
        course = {
            "step": 1e-3,
            "longest": longest,
            "tolerance": self._tolerance,
            "delay": gains.delay,
            "runaway": setup.runaway_speed,
        }
        servos, size = len(self.law.servos), len(self._stages.state)
        self._schedule = Schedule(
            records(advancing.COURSE, [course]),
            np.append(setup.control.breakpoints, np.inf),
            np.zeros((2 + int(gains.delay * gains.rate) if gains.delay else 1, servos)),
        )
        widths = (size, size, servos, len(self._plant.holds))
        self._rows = Rows(np.array(self._times, float), *(np.zeros((count, width)) for width in widths))

    def _first_stages(self) -> Stages:
        setup, servos = self._setup, self.law.servos
        q, v, weights = setup.q, setup.v, setup.solver.weights
        if self._reduction:
            q, v, weights = (each[[self._reduction.node]] for each in (q, v, weights))
            servos["node"] = 0
        state = np.concatenate([q, v, np.zeros(len(servos) + 2)])
        integrals = weights[servos["node"]] * (servos["ki"] != 0)
        weights = np.concatenate([weights, np.ones(len(q) - len(v)), weights, integrals, [0.0, 0.0]])
        count = len(self._method.weights)
        rates = np.zeros((count + 1, len(state)))
        return Stages(
            state, state.copy(), state.copy(), rates, np.zeros(count), weights, len(q), len(q) + len(v)
        )

    def advance(self, until: float) -> None:
        status = advancing.PAUSED
        while status == advancing.PAUSED and not self.stopped:
            steps = min(self.steps + _STEPS_AT_ONCE, self._most_steps)
            parts = (self._plant, self.law, self._method, self._stages, self._schedule, self._rows)
            status = advance(*parts, float(until), steps)
            if status == advancing.STUCK and self._reduction:
                self._begin(None)
                status = advancing.PAUSED
            elif status != advancing.ARRIVED and (status != advancing.PAUSED or steps == self._most_steps):
                self.stopped = self._explain(status)

    def sense(self) -> None:
        servos, state = self.law.servos, self._stages.state
        servos["position"], servos["speed"] = (
            state[servos["node"]],
            state[self._stages.speeds + servos["node"]],
        )

    def now(self) -> Trajectory:
        states = self._states(self._stages.state[None], self._stages.rates[:1])
        return self._setup.solver.trajectory(self._schedule.course["t"].copy(), states)

    @property
    def steps(self) -> int:
        return int(self._schedule.course["steps"][0])

    @property
    def peak_effort(self) -> Array:
        return np.array(self.law.servos["peak"][: len(self._setup.dynamics.drives)])

    def efforts(self) -> Array:
        """(rows reached, drives)"""
        return self._reached().effort[:, : len(self._setup.dynamics.drives)]

    def drive_positions(self) -> Array:
        """(rows reached, drives), at less cost than `states`."""
        drives = self.law.servos[: len(self._setup.dynamics.drives)]
        positions: Array = self._reached().state[:, drives["node"]] + drives["value"]
        return positions

    def states(self) -> States:
        rows = self._reached()
        return self._states(rows.state, rows.rates)

    def outcome(self) -> Outcome:
        rows, states, solver = self._reached(), self.states(), self._setup.solver
        efforts = dict(zip(self._setup.dynamics.drives, self.efforts().T, strict=True))
        resistance = np.zeros_like(states.v)
        resistance[:, self._plant.holds["node"]] = rows.resistance
        path = "one freedom" if self._reduction else "general"
        return Outcome(
            trajectory=replace(solver.trajectory(rows.t, states), effort=efforts),
            states=states,
            cuts=solver.numbering.tree.cuts,
            work=rows.state[:, -2],
            peak_effort=self.peak_effort,
            settings={"path": path, "tolerance": self._tolerance, "steps": self.steps},
            stopped=self.stopped,
            lost=rows.state[:, -1],
            resistance=resistance,
        )

    def _reached(self) -> Rows:
        return Rows(*(rows[: self._schedule.course["row"][0]] for rows in self._rows))

    def _states(self, state: Array, rates: Array) -> States:
        speeds = slice(self._stages.speeds, self._stages.integrals)
        if self._reduction:
            return self._reduction.states(state[:, 0], state[:, 1], rates[:, 1])
        return States.of(state[:, : speeds.start], state[:, speeds], rates[:, speeds])

    def _explain(self, status: int) -> str:
        t = float(self._schedule.course["t"][0])
        if status == advancing.PAUSED:
            return (
                f"The exact engine stopped at t = {t:.4g} s, after {self.steps:,} steps: a very high gain, "
                "damping or stiffness on a light link makes the steps too short."
            )
        if status == advancing.RUNAWAY:
            return diverged(t, self._setup.runaway_cause)
        if status == advancing.STUCK:
            return diverged(t, "the loops could no longer be closed")
        return diverged(t, "accelerations grew without bound, as when a force acts where no mass can move")


def _crank(table: PoseTable) -> Crank:
    return Crank(
        np.zeros(0, HOLD), np.zeros(1, np.int64), table.extras, np.zeros(1, np.int64), table.span.period
    )


def _linkage(dynamics: Dynamics) -> Linkage:
    solver, friction = dynamics.solver, dynamics.model.bodies["friction"]
    limits = np.tile([-np.inf, np.inf], (len(friction), 1))
    for name, joint in solver.mechanism.joints.items():
        if joint.limits:
            limits[solver.nodes([name])] = np.array(joint.limits) - joint.value
    nodes = np.flatnonzero((friction > 0) | np.isfinite(limits).any(axis=1))
    holds = np.zeros(len(nodes), HOLD)
    holds["node"], holds["weight"], holds["friction"] = nodes, solver.weights[nodes], friction[nodes]
    holds["low"], holds["high"] = limits[nodes].T
    program = Program(np.zeros((len(nodes), len(friction))), symmetric(len(nodes)), np.zeros(len(nodes)))
    room = np.zeros((3, len(solver.numbering.assembled)))
    return Linkage(
        holds,
        np.zeros(1, np.int64),
        program,
        dynamics.model,
        dynamics.scratch(),
        room,
        _SINGULAR * solver.freedom.usual_pivot,
    )
