"""Choosing PyBullet's step and solver settings."""

import math
from dataclasses import dataclass

import numpy as np

from linkwork._engines.bullet.robot import ERROR_REDUCTION
from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.errors import UnsupportedError
from linkwork._planning.setup import Setup

_LONGEST_STEP, _BLIND_STEP = 5e-4, 2e-4  # [s]; the second if nothing is known of the motion
_FEWEST_STEPS = 8000  # PyBullet's integrator is of first order, so short runs deserve short steps
MOST_STEPS = 20_000_000
_GAP_SHARE = 0.5  # of the tolerance, to aim at
_ITERATIONS, _ITERATIONS_AT_STOPS = 150, 2000  # an impact that is left unsolved opens the loops, and rebounds
_NEAR_A_STOP, _STRIKING = 0.02, 1.0  # [rad, or sizes], and the same each second
# The solver stops once a round moves links by this share of a tolerated gap. Sooner, accelerations jitter.
_CONVERGED = 1e-6
_EXPLICIT_SHARE = 0.2  # of a speed that a damper or a continuous kd may take back in one step


@dataclass(frozen=True)
class Settings:
    step: float  # [s]; it divides the controller's period
    iterations: int  # at most, for each step
    residual: float  # the speed change at which the solver stops early

    def refined(self, setup: Setup, factor: float) -> "Settings":
        """A step `factor` times shorter, and a more patient solver."""
        step = _fitted(setup, max(self.step / factor, setup.end / MOST_STEPS))
        return Settings(step, 2 * self.iterations, self.residual / 10)


def first_settings(setup: Setup, expected: States | None) -> Settings:
    """`expected` is about the motion that there will be; by default, the commanded one."""
    study, command = setup.study, setup.command
    if expected is None and command:
        expected = command.survey[command.survey_times <= setup.end]
    cause, step = min(_longest_steps(setup, expected).items(), key=lambda bound: bound[1])
    if not study.step and setup.end > MOST_STEPS * step:
        raise UnsupportedError(
            f"PyBullet would need {setup.end / step:.2g} steps of {step:.2g} s for {cause}; "
            f"the limit is {MOST_STEPS:,}",
            "Check that value and its unit, shorten the duration, or use --engine exact.",
        )
    step = _fitted(setup, step)
    iterations = _ITERATIONS_AT_STOPS if expected and _strikes_a_stop(setup.solver, expected) else _ITERATIONS
    return Settings(step, iterations, _CONVERGED * study.loop_gap_tolerance / step)


def _strikes_a_stop(solver: Solver, states: States) -> bool:
    speeds = np.abs(states.v * solver.weights)
    return any(
        (near[1:] & (speeds[:-1, solver.indices([name])[0]] > _STRIKING)).any()
        for name, near in outside_limits(solver, states.q, slack=-_NEAR_A_STOP).items()
    )


def _longest_steps(setup: Setup, expected: States | None) -> dict[str, float]:
    """By what asks for each."""
    study, gains = setup.study, setup.control.gains
    usual = _BLIND_STEP if expected is None else _LONGEST_STEP
    steps = {"this duration": min(usual, study.duration / _FEWEST_STEPS)}
    if expected is not None:
        allowed = _GAP_SHARE * study.loop_gap_tolerance / _gap_per_step_squared(setup, expected)
        steps["this loop gap at this speed"] = math.sqrt(allowed)
        steps["this much joint damping"] = _EXPLICIT_SHARE / _fastest_damping(setup, expected)
    if setup.load and gains.period == 0:
        load = setup.load.inverted() if gains.type == "task_pd" else setup.load
        fastest = load.fastest(gains.kd) + math.sqrt(load.fastest(gains.kp)) + 1e-9
        steps["these continuous gains"] = _EXPLICIT_SHARE / fastest
    return steps


def _gap_per_step_squared(setup: Setup, states: States) -> float:
    """A straight step leaves the curve that the loops allow, and the next takes back only part of that."""
    solver = setup.solver
    step = 1e-3 / max(np.abs(states.v * solver.weights).max(), 1e-3)
    q = solver.displaced(states.q, step * states.v)
    gap = solver.separation(q).max(initial=0.0)
    return float(max(gap / step**2 / ERROR_REDUCTION, 1e-9))


def _fastest_damping(setup: Setup, states: States) -> float:
    """PyBullet applies damping explicitly, which is stable only for short steps [1/s]."""
    damping = setup.dynamics.damping
    if not damping.any():
        return 1e-9
    responses = setup.dynamics.responses(states[:: 1 + len(states) // 50])
    return float((np.diagonal(responses, axis1=1, axis2=2) @ damping).max()) + 1e-9


def _fitted(setup: Setup, longest: float) -> float:
    """A step that divides the period and, if one not much shorter does, the delay and the output interval."""
    study, gains = setup.study, setup.control.gains
    whole = gains.period or study.sample
    if study.step:
        return whole / math.ceil(whole / study.step - 1e-9) if gains.period else study.step
    fewest = math.ceil(whole / longest - 1e-9)
    counts = np.arange(fewest, 2 * fewest + (10 if gains.delay else 0))

    def misfit(interval: float) -> Array:
        steps = interval * counts / whole
        return np.asarray(np.abs(steps - steps.round()).round(6), dtype=np.float64)

    late = misfit(gains.delay) * whole / counts
    return whole / int(counts[np.lexsort((misfit(study.sample) > 0, late))[0]])
