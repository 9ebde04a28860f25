"""One run in PyBullet. After the start, only efforts go in: never a position or a speed."""

import math
from array import array
from collections import deque
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from linkwork._control.controller import SampledControl
from linkwork._engines.bullet.balls import BallDamping
from linkwork._engines.bullet.couplings import SumForces, VaryingGear
from linkwork._engines.bullet.forces import ElementForces
from linkwork._engines.bullet.friction import LoadedFriction
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.readout import Readout, trajectory_of
from linkwork._engines.bullet.scene import Blueprint, Scene
from linkwork._engines.bullet.settings import Settings
from linkwork._engines.bullet.start import scene_state
from linkwork._engines.bullet.touches import ContactWatch
from linkwork._engines.protocol import Contacts, ContactSteps, EffortHistory, Outcome, diverged
from linkwork._model.arrays import Array, IntArray
from linkwork._model.mechanism import Drive
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup

_STEPS_BALANCED = 600


class BulletRun:
    """Joint states are kept at the two steps round each output time."""

    def __init__(self, setup: Setup, blueprint: Blueprint, settings: Settings, times: Array) -> None:
        self._setup, self._settings, self._times = setup, settings, times
        self.scene = scene = Scene(blueprint, settings.step)
        self.stopped = ""
        step, gains = settings.step, setup.control.gains
        pybullet.setPhysicsEngineParameter(
            numSolverIterations=settings.iterations,
            solverResidualThreshold=settings.residual**2,
            physicsClientId=scene.client,
        )
        scene.place(start := scene_state(scene, setup.solver, setup.q, setup.v))
        self._forces = ElementForces(scene, setup.dynamics.model.elements, setup.dynamics.drives)
        self._before_a_step = [each.apply for each in self._attendants()]

        self.control = (
            None if gains.type == "none" else SampledControl(setup.control, setup.q, gains.period or step)
        )
        self._sensed = scene.indices(setup.control.sensed)
        self._positions, self._pose = setup.q[setup.dynamics.drive_indices].tolist(), setup.q
        self._steps_per_tick = max(round(gains.period / step), 1)
        self._delay = round(gains.delay / step)
        self._next_tick = math.inf if gains.type == "none" else 0
        self._waiting: deque[tuple[int, list[float]]] = deque()
        self._motors = self.control.law.motors_with_lines if self.control else ()  # these act at every step
        self._demands: list[float] = []

        drives = setup.dynamics.drives
        self._efforts, self._peak = [0.0] * len(drives), [0.0] * len(drives)
        self._history = array("d")
        self._work, self._worked_from = 0.0, self._positions
        self._watch = blueprint.contact and ContactWatch(
            scene, blueprint.contact, step, lambda: self._efforts
        )
        if self._watch:
            self._before_a_step.append(self._watch.note)

        self.steps = 0
        self._before = np.floor(times / step + 1e-6).astype(np.int64)
        self._kept_steps = np.union1d(self._before, self._before + 1)
        self._kept = np.zeros((len(self._kept_steps), len(start), 2))
        self._kept_drives = np.zeros((len(self._kept_steps), len(drives) + 1))  # efforts, and the work
        self._count = 0
        self._runaway = np.full(len(start), setup.runaway_speed * max(setup.study.mechanism.size, 1.0))
        for row, freedom in enumerate(scene.layout.freedoms[name] for name in scene.names):
            size = setup.study.mechanism.size if freedom.type == "prismatic" else 1.0
            self._runaway[row] = size * setup.runaway_speed if freedom.joint else np.inf

    def _attendants(self) -> list[BallDamping | VaryingGear | SumForces | LoadedFriction]:
        """What PyBullet cannot do unless it is set before every step."""
        scene, dynamics, step = self.scene, self._setup.dynamics, self._settings.step
        return [
            *filter(None, [BallDamping(scene)]),
            *(VaryingGear(scene, coupling, step) for coupling in scene.layout.laws),
            *([SumForces(scene, dynamics, step)] if scene.layout.sums else []),
            *(
                [LoadedFriction(scene, dynamics, step, lambda: self._efforts)]
                if dynamics.model.bearings
                else []
            ),
        ]

    def advance(self, until: float) -> None:
        goal = round(until / self._settings.step) if until < math.inf else int(self._kept_steps[-1]) + 1
        waiting, next_kept = self._waiting, self._next_kept()
        while self.steps < goal and not self.stopped:
            if self.steps == self._next_tick:
                self._tick()
            if waiting and waiting[0][0] == self.steps:
                self._demands = waiting.popleft()[1]
                if not self._motors:
                    self._apply(self._demands)
            if self._motors and self._demands:
                self.sense()
                self._apply(list(map(Drive.within_its_line, self._motors, self._demands, self._speeds)))
            if self.steps == next_kept:
                self._keep()
                next_kept = self._next_kept()
            following = self.steps + 1 if self._motors else waiting[0][0] if waiting else goal
            self._step(int(min(goal, self._next_tick, next_kept, following)))

    def sense(self) -> None:
        assert self.control
        states = pybullet.getJointStates(self.scene.robot.body, self._sensed, self.scene.client)
        self._positions, speeds = [state[0] for state in states], [state[1] for state in states]
        self._speeds = speeds
        if not self._setup.control.in_task_space:
            self.control.sensed[:] = self._positions + speeds
            return
        solver, sensed = self._setup.solver, self._setup.control.sensed
        closed = solver.solve(
            sensed, self._positions + solver.values(sensed)[None], np.array([speeds]), None, self._pose
        )
        if len(closed):
            self.control.q[:], self.control.v[:] = closed.q[0], closed.v[0]
            self._pose = closed.q[0]

    def _tick(self) -> None:
        assert self.control
        self.sense()
        self.control.take()
        self._waiting.append((self.steps + self._delay, self.control.efforts.tolist()))
        self._next_tick += self._steps_per_tick

    def _apply(self, efforts: list[float]) -> None:
        if self._delay:
            self.sense()
        self._count_work()
        self._efforts = efforts
        self._history.extend(efforts)
        self._peak = [max(peak, abs(effort)) for peak, effort in zip(self._peak, efforts, strict=True)]

    def _count_work(self) -> None:
        """Needs `sense`."""
        positions = self._positions
        for effort, start, end in zip(self._efforts, self._worked_from, positions, strict=False):
            self._work += effort * (end - start)
        self._worked_from = positions

    def _step(self, goal: int) -> None:
        body, client, forces, tasks = (
            self.scene.robot.body,
            self.scene.client,
            self._forces,
            self._before_a_step,
        )
        push, step, torque = (
            pybullet.setJointMotorControlArray,
            pybullet.stepSimulation,
            pybullet.TORQUE_CONTROL,
        )
        efforts = self._with_the_drives(forces.efforts)
        for count in range(self.steps, goal):
            if forces.varies:
                forces.apply(count * self._settings.step)
                efforts = self._with_the_drives(forces.efforts)
            if efforts:
                push(body, forces.pushed, torque, forces=efforts, physicsClientId=client)
            for task in tasks:
                task()
            step(client)
        self.steps = goal

    def _with_the_drives(self, efforts: list[float]) -> list[float]:
        return [own + load for own, load in zip_longest(self._efforts, efforts, fillvalue=0.0)]

    def _next_kept(self) -> float:
        return int(self._kept_steps[self._count]) if self._count < len(self._kept_steps) else math.inf

    def _keep(self) -> None:
        state = self._kept[self._count]
        state[:] = self.scene.joint_states()
        if self._watch:
            self._watch.keep()
        if not (np.abs(state[:, 1]) <= self._runaway).all() or not math.isfinite(sum(self._efforts)):
            self.stopped = diverged(self.steps * self._settings.step, self._setup.runaway_cause)
            if self._count == 1:  # so that the start, at least, is a row
                self._kept[1], self._kept_drives[1], self._count = self._kept[0], self._kept_drives[0], 2
            return
        if self.control:
            self.sense()
        self._count_work()
        self._kept_drives[self._count] = [*self._efforts, self._work]
        self._count += 1

    def now(self) -> Trajectory:
        t = np.array([self.steps * self._settings.step])
        now = Readout(self.scene, t, np.array([self.scene.joint_states()]), self.scene.link_states()[None])
        return trajectory_of(now, replace(now, t=t + 1.0), self._setup.solver, self._setup.q)[0]

    def joint_rows(self) -> tuple[Array, Array]:
        """The output times reached, and the joint states then. Joints move steadily within a step."""
        rows, share = self._rows()
        joints = self._kept[rows] + share[:, None, None] * (self._kept[rows + 1] - self._kept[rows])
        return self._times[: len(rows)], joints

    def outcome(self) -> Outcome:
        (rows, share), (t, joints) = self._rows(), self.joint_rows()
        farther = rows + (share < 0.5)
        now = self._read(t, joints)
        near = self._read(self._kept_steps[farther].astype(float) * self._settings.step, self._kept[farther])
        trajectory, states = trajectory_of(now, near, self._setup.solver, self._setup.q)
        efforts, work = self._kept_drives[rows, :-1], self._kept_drives[:, -1]
        return Outcome(
            trajectory=replace(
                trajectory, effort=dict(zip(self._setup.dynamics.drives, efforts.T, strict=True))
            ),
            states=states,
            cuts=self.scene.layout.tree.cuts,
            work=work[rows] + share * (work[rows + 1] - work[rows]),
            peak_effort=np.abs(efforts).max(axis=0, initial=0.0) if self.stopped else np.array(self._peak),
            settings={
                "step": self._settings.step,
                "iterations": self._settings.iterations,
                "steps": self.steps,
            },
            stopped=self.stopped,
            efforts=self._effort_history(),
            contacts=self._contacts(self._watch, t, rows) if self._watch else None,
        )

    def overlap(self) -> float:
        """How deep any parts that can touch are in each other now [m]."""
        return self._watch.overlap() if self._watch else 0.0

    def _contacts(self, watch: ContactWatch, t: Array, rows: IntArray) -> Contacts:
        """A contact's force belongs to a whole step, so some steps are read at both their ends."""
        some, impacts = rows[:: 1 + len(rows) // _STEPS_BALANCED], watch.impacts
        counts = np.append(self._kept_steps[some], [each.step for each in impacts]).astype(float)
        starts = np.array([*self._kept[some], *(each.before for each in impacts)])
        ends = np.array([*self._kept[some + 1], *(each.after for each in impacts)])
        before, after = (
            self._read((counts + k) * self._settings.step, x) for k, x in enumerate((starts, ends))
        )
        steps = ContactSteps(
            trajectory_of(before, after, self._setup.solver, self._setup.q)[1],
            np.array([*self._kept_drives[some, :-1], *(each.efforts for each in impacts)]),
            watch.touches([*(watch.kept[row + 1] for row in some), *(each.points for each in impacts)]),
            len(impacts),
        )
        return Contacts(
            watch.first, t, watch.touches([watch.kept[row + 1] for row in rows]), steps, watch.overlaps
        )

    def _effort_history(self) -> EffortHistory:
        drives, step = len(self._efforts), self._settings.step
        if not self._history:
            return EffortHistory(0.0, self._setup.end + step, np.zeros((1, drives)))
        efforts = np.array(self._history).reshape(-1, drives)
        return EffortHistory(
            self._delay * step, (1 if self._motors else self._steps_per_tick) * step, efforts
        )

    def _rows(self) -> tuple[IntArray, Array]:
        """For each output time reached: the kept step before it, and how far through the step it is."""
        rows = np.searchsorted(self._kept_steps, self._before)
        rows = rows[rows + 1 < self._count]
        return rows, np.maximum(
            self._times[: len(rows)] / self._settings.step - self._before[: len(rows)], 0.0
        )

    def _read(self, t: Array, joints: Array) -> Readout:
        """PyBullet places the links for its own joint states: after the steps, so as not to slow them."""
        scene, present = self.scene, np.array(self.scene.joint_states())
        links = np.zeros((len(t), len(scene.robot.links), 13))
        for row, state in enumerate(joints):
            scene.place(state)
            links[row] = scene.link_states()
        scene.place(present)
        return Readout(scene, t, joints, links)
