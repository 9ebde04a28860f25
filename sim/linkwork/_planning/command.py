"""The motion that a study commands, as exact states at any times."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from linkwork._kinematics.gantry import Profile
from linkwork._kinematics.inverse import Cause, InverseKinematics
from linkwork._kinematics.pose_table import sweep
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.angles import continuous_angles
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.motion import Formula, Hold, Motion
from linkwork._model.study import Study
from linkwork._model.trajectory import Trajectory
from linkwork._planning import motions
from linkwork._planning.breakdowns import idle_drives, jammed, lock_up, passed_limits
from linkwork._planning.drives import check_drives
from linkwork._planning.start import initial_pose, moved_to
from linkwork._planning.survey import breakpoints_until, survey_grid
from linkwork._planning.target_words import target_failure, target_mend, target_notes

_WORTH_A_TABLE = 5000  # samples


class Command:
    """With no motion in the study, the drives hold still.

    The whole motion is surveyed once, finely, so nothing depends on the times that are asked for later.
    `end` is the study's duration, or the last time that can be reached, for the reason in `failures`.
    """

    def __init__(self, study: Study, solver: Solver | None = None) -> None:
        self.study = study
        self.solver = solver or Solver(study.mechanism)
        self.drives = list(study.mechanism.drives)
        self.failures: tuple[str, ...] = ()
        self.notes = check_drives(self.solver) if study.commanded else ()
        self.initial_pose = initial_pose(self.solver, study.initial)
        self._inverse: InverseKinematics | None = None
        self._motions = self._choose_motions()
        self.first_pose = self._first_pose()
        self.survey_times, self.survey = self._survey()
        self.end = float(self.survey_times[-1])
        self.failures += passed_limits(study, self.solver, self.survey_times, self.survey)
        self.failures += jammed(self.solver, self.first_pose, idle_drives(study, self.solver, self.survey))

    @property
    def has_formulas(self) -> bool:
        return any(isinstance(motion, Formula) for motion, _ in self._motions)

    @cached_property
    def top_speed(self) -> float:
        """Of any joint [rad/s, or sizes/s]."""
        return float(np.abs(self.survey.v * self.solver.weights).max(initial=0.0))

    def asked(self, t: Array) -> Profile:
        """Of the target's coordinates if there is one, else of the drives. A free one stays at its start."""
        columns = [motions.evaluate(motion, start, t) for motion, start in self._motions]
        q, qd, qdd = np.array(columns).reshape(len(columns), 3, len(t)).transpose(1, 2, 0)
        return q, qd, qdd

    def goal(self, t: Array) -> Profile:
        """The same at ascending times up to `end`, with a point's free coordinates as they follow."""
        profile, target = self.asked(t), self.study.target
        if target and (free := [k for k, motion in enumerate(target.position) if motion is None]):
            motion = self.solver.observe(self.states(t), [target.point]).points[:, 0]
            for k, rows in enumerate(profile):
                rows[:, free] = motion[:, k, free]
        return profile

    def breakpoints(self) -> Array:
        """0, `end`, and the times between where the motion is not smooth."""
        return breakpoints_until(self.end, [motion for motion, _ in self._motions])

    def drive_path(self, t: Array) -> Profile:
        """The drives' targets at ascending times up to `end`."""
        if self._inverse is None:
            return self.asked(t)
        states, nodes = self.states(t), self.solver.indices(self.drives)
        return self.solver.positions(self.drives, states.q), states.v[:, nodes], states.a[:, nodes]

    def states(self, t: Array) -> States:
        """Exact states at those of the ascending times `t` that are not after `end`."""
        t = t[t <= self.end]
        one_freedom = not self._inverse and len(self.drives) == self.solver.mobility == 1
        if one_freedom and len(t) >= _WORTH_A_TABLE:
            q, qd, qdd = (rows[:, 0] for rows in self.asked(t))
            if (swept := sweep(self.solver, self.drives[0], q, qd, qdd, self.first_pose)) is not None:
                return swept.at(t)
        if one_freedom and len(t) > len(self.survey):  # the survey has shown that the way is clear
            return self._follow(t)[0].at(t)
        merged = np.union1d(t, self.survey_times[self.survey_times < t.max(initial=0.0)])
        states = self._follow(merged)[0].at(merged)
        rows = np.searchsorted(merged, t)
        return states[rows[rows < len(states)]]

    def trajectory(self, t: Array, states: States) -> Trajectory:
        """`states`, which need not be the commanded ones, with the targets beside them."""
        trajectory = self.solver.trajectory(t, states)
        return self.with_targets(trajectory) if self.study.commanded else trajectory

    def with_targets(self, trajectory: Trajectory) -> Trajectory:
        t, target = np.minimum(trajectory.t, self.end), self.study.target
        drives = dict(zip(self.drives, self.drive_path(t)[0].T, strict=True))
        if target is None:
            return replace(trajectory, target=drives)
        goal, link = self.goal(t)[0], self.study.oriented_link
        if link and (free := [k for k, motion in enumerate(target.orientation or ()) if motion is None]):
            seen = self.solver.observe(self.states(t), links=[link])
            reached = continuous_angles(t, seen.poses[:, 0, :3, :3], seen.spins[:, 0], first=goal[0, 3:])
            goal[:, 3:][:, free] = reached[:, free]
        turned = {link: goal[:, 3:]} if link else {}
        return replace(
            trajectory, target=drives, point_target={target.point: goal[:, :3]}, orientation_target=turned
        )

    def _choose_motions(self) -> list[tuple[Motion, float]]:
        study, solver, target = self.study, self.solver, self.study.target
        if target is None:
            starts = solver.positions(self.drives, self.initial_pose)
            return [
                (study.motion.get(name, Hold()), start)
                for name, start in zip(self.drives, starts, strict=True)
            ]
        given = [k for k, motion in enumerate(target.coordinates) if motion]
        self._inverse = InverseKinematics(solver, target.point, study.oriented_link, given, self.initial_pose)
        starts = self._inverse.start_coordinates()
        return [(motion or Hold(), start) for motion, start in zip(target.coordinates, starts, strict=True)]

    def _first_pose(self) -> Array:
        """Where the commanded motion is at t = 0."""
        if self._inverse is not None and self.study.target is not None:
            t = np.linspace(0.0, self.study.duration, len(self._survey_grid()))
            self._inverse.plan(t, self.asked(t)[0])
            self.notes += target_notes(self.study.target, self._inverse)
            states, cause = self._follow(t[:1])
            if cause:
                failure = target_failure(self.study, self._inverse, cause, 0.0, self.asked(t[:1])[0][0])
                raise InputError(failure, target_mend(cause), self.study.target.location)
            return np.array(states.q[0])
        first = self.asked(np.zeros(1))[0]
        return moved_to(
            self.solver, self.initial_pose, dict(zip(self.drives, first[0], strict=True)), self.study.initial
        )

    def _follow(self, t: Array) -> tuple[States, Cause | None]:
        """The states reached, and why the target could not be followed further."""
        if self._inverse is not None:
            return self._inverse.follow(t, self.asked(t))
        return self.solver.follow(self.drives, *self.asked(t), start=self.first_pose), None

    def _survey_grid(self) -> Array:
        weights = None if self._inverse else self.solver.weights[self.solver.indices(self.drives)]
        own = [motion for motion, _ in self._motions]
        return survey_grid(self.study.duration, own, lambda t: self.asked(t)[1], weights)

    def _survey(self) -> tuple[Array, States]:
        t = self._survey_grid()
        states, cause = self._follow(t)
        for _ in range(3):
            if not 0 < len(states) < len(t):
                break
            # The later times stay, as shorter steps may get through where a long one did not.
            t = np.union1d(t, np.linspace(t[len(states) - 1], t[len(states)], 17))
            states, cause = self._follow(t)
        if len(states) < len(t):
            stop = float(t[len(states)])
            self.failures += (
                target_failure(self.study, self._inverse, cause, stop, self.asked(np.array([stop]))[0][0])
                if cause and self._inverse
                else lock_up(self.study, self.solver, self.first_pose, states.q[-1], stop),
            )
        return t[: len(states)], states.at(t)
