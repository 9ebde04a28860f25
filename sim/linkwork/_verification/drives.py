"""Whether a run did its job: drives that stall or stray, and mechanisms that never move."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from linkwork._engines.protocol import Outcome
from linkwork._kinematics.reach import on_stops
from linkwork._model.arrays import Array
from linkwork._model.motion import ConstantSpeed
from linkwork._model.trajectory import Trajectory
from linkwork._planning.setup import Setup

# Far from a command is beyond this share of its range, kept within these bounds [rad, or sizes].
_FAR_SHARE, _FAR_BOUNDS = 0.25, (np.radians(2), np.radians(30))
_STANDING = 0.02  # of what the command moves meanwhile
_SETTLING = 0.75  # of the run: what a drive that starts away from its command is given to reach it
_SPEED_SETTLING = 0.25  # of the time after the ramp
_STEADY = 0.1  # of a constant speed, either way
_SHORTEST_STEADY = 0.2  # [s]: a shorter run is all start
_BRIEF = 0.02  # of the time: a jolt as short as this is no ripple
_STILL = 1e-7  # [rad, or sizes]


def job_not_done(setup: Setup, outcome: Outcome, trajectory: Trajectory) -> tuple[list[str], list[str]]:
    """Failures and warnings. `trajectory` has the targets.

    A drive that stands while its command runs on has failed, unless the study sets its own tolerance or the
    efforts come from Python. One that is held short of a position may be meant to press on something.
    """
    failures: list[str] = []
    warnings: list[str] = []
    if outcome.stopped or len(trajectory.t) < 2:
        return [], []
    if not setup.command:
        return [], list(_never_moves(setup, outcome))
    for name in setup.dynamics.drives:
        drive = _Drive(setup, outcome, trajectory, name)
        if stall := drive.stall():
            excused = setup.study.tolerances.tracking_error or setup.control.gains.type == "python"
            lost = drive.command_runs_on and not excused
            (failures if lost else warnings).append(stall)
        elif remark := drive.stray() or drive.unsteady_speed():
            warnings.append(remark)
    return failures, warnings


@dataclass(frozen=True, eq=False)
class _Drive:
    setup: Setup
    outcome: Outcome
    trajectory: Trajectory
    name: str

    @property
    def command_runs_on(self) -> bool:
        """Whether it still moves at the end, or has gone far out again and again while the drive stands."""
        target = self.trajectory.target[self.name]
        speeds = np.abs(np.diff(target) / np.diff(self.trajectory.t))
        far_out = np.abs(target - self.trajectory.q[self.name])[self._stands_from :] > self._far_to_stall
        excursions = np.count_nonzero(np.diff(far_out.astype(int), prepend=0) > 0)
        return bool(speeds[-1] > 0.1 * speeds.max() or excursions > 1)

    @property
    def _far_to_stall(self) -> float:
        return min(_FAR_SHARE * self._range, _FAR_BOUNDS[1] / self._weight)

    @property
    def _stands_from(self) -> int:
        q = self.trajectory.q[self.name]
        return 1 + int(np.flatnonzero(np.abs(q - q[-1]) > _STANDING * self._far_to_stall).max(initial=-1))

    def stall(self) -> str:
        """Whether it stands to the end of the run, and should not."""
        t, q, target = self.trajectory.t, self.trajectory.q[self.name], self.trajectory.target[self.name]
        far, since = self._far_to_stall, self._stands_from
        missed = np.abs(target - q)[since:].max()
        left_behind = np.ptp(target[since:]) > far or t[since] < _SETTLING * t[-1]
        if not left_behind or missed <= far or self._range * self._weight < _STILL:
            return ""
        return (
            f"Drive {self.name} is stalled at {self._show(q[-1])} from t = {t[since]:.3g} s, and falls "
            f"{self._show(missed)} short of its command: {self._cause(len(t) - 1)}."
        )

    def stray(self) -> str:
        t, error, far = self.trajectory.t, self._error, self._far
        others = (replace(self, name=name) for name in self.setup.dynamics.drives)
        arriving = (t < _SETTLING * t[-1]) * any(other._error[0] > other._far for other in others)
        judged = error * ~(arriving & (error <= 2 * max(error[0], far)))
        if judged[row := int(judged.argmax())] <= far:
            return ""
        return (
            f"Drive {self.name} is {self._show(error[row])} from its command at t = {t[row]:.3g} s: "
            f"{self._cause(row)}."
        )

    def unsteady_speed(self) -> str:
        study, t = self.setup.study, self.trajectory.t
        motion = study.motion.get(self.name)
        if (
            not isinstance(motion, ConstantSpeed)
            or not motion.speed
            or t[-1] < motion.ramp + _SHORTEST_STEADY
        ):
            return ""
        settled = t >= motion.ramp + _SPEED_SETTLING * (t[-1] - motion.ramp)
        shares = self.trajectory.qd[self.name] / motion.speed
        unsteady = np.abs(shares - 1) * settled
        if np.mean(unsteady[settled] > _STEADY) < _BRIEF:
            return ""
        return (
            f"The speed of drive {self.name} varies from {shares[settled].min():.0%} to "
            f"{shares[settled].max():.0%} of its command: {self._cause(int(unsteady.argmax()), held=False)}."
        )

    def _cause(self, row: int, held: bool = True) -> str:
        study, trajectory, contacts = self.setup.study, self.trajectory, self.outcome.contacts
        motor = study.mechanism.drives[self.name]
        causes = on_stops(self.setup.solver, self.outcome.states.q[row]) if held else []
        causes += [f"{a} presses on {b}" for a, b in contacts.pairs_at(trajectory.t[row])] if contacts else []
        efforts, speeds = trajectory.effort[self.name][: row + 1], trajectory.qd[self.name][: row + 1]
        if np.abs(efforts).max() >= 0.999 * motor.max_effort:
            causes.append("it reaches its max_effort")
        if np.abs(speeds[efforts * speeds >= 0]).max(initial=0.0) >= 0.9 * motor.max_speed:  # not braking
            causes.append("it reaches its max_speed")
        if np.abs(efforts / motor.stall_effort + speeds / motor.no_load_speed).max() >= 0.999:
            causes.append("its motor is at full voltage")
        if causes:
            return ", and ".join(causes)
        if self.setup.control.gains.type == "python":
            return "its controller does not hold it"
        origin = "computed" if study.computes_gains else "written"
        return f"the {origin} gains are too weak for this motion in this time; `linkwork tune` finds better"

    @property
    def _error(self) -> Array:
        return np.abs(self.trajectory.target[self.name] - self.trajectory.q[self.name])

    @property
    def _far(self) -> float:
        return float(np.clip(_FAR_SHARE * self._range * self._weight, *_FAR_BOUNDS)) / self._weight

    @property
    def _range(self) -> float:
        return float(np.ptp(np.append(self.trajectory.target[self.name], self.trajectory.q[self.name][0])))

    @property
    def _weight(self) -> float:
        return float(self.setup.solver.weights[self.setup.solver.indices([self.name])[0]])

    def _show(self, value: Array | float) -> str:
        study = self.setup.study
        rounded = round(float(value), 6) + 0.0
        return study.units.show_coordinate(rounded, study.mechanism.coordinates[self.name].slides, digits=3)


def _never_moves(setup: Setup, outcome: Outcome) -> Iterator[str]:
    solver, states = setup.solver, outcome.states
    moved = np.ptp(states.q[:, : len(solver.weights)], axis=0) * solver.weights
    # PyBullet lets a joint sink into its stop, and creep against friction, by a little.
    if moved.max() > 100 * _STILL or setup.control.gains.type == "python":
        return
    if np.abs(states.v[-1] * solver.weights).max() * setup.end > 1.5 * moved.max() > 1e-12:
        return  # it is only getting under way
    causes = on_stops(solver, states.q[0])
    causes += (
        [f"{a} rests on {b}" for a, b in outcome.contacts.pairs_at(setup.end)] if outcome.contacts else []
    )
    rough = [
        name
        for name, joint in solver.mechanism.joints.items()
        if joint.friction or joint.friction_coefficient
    ]
    other = f"friction at {', '.join(rough)} holds it" if rough else "no force acts along any freedom"
    yield f"Nothing moves: {', and '.join(causes) or other}."
