"""Margins and small steps of the sampled loop, against closed forms, frequency responses and simulation."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

import linkwork
from linkwork._model.tuning import Robustness, Tuning
from linkwork._planning.setup import set_up
from linkwork._tuning.behaviour import behaviour_of
from linkwork._tuning.problem import Problem
from support.rotors import INERTIA, rotor, sampled_pd_margins, step_study

BISECTION = 5e-5  # relative for the gain margin, in radians for the phase margin: 18 halvings of their ranges


def problem_of(study, tuning=None, **changes):
    setup = set_up(linkwork.load_study(study, set=changes), checked=False)
    return Problem(setup, tuning or Tuning(), setup.control.gains), setup.control.gains


def least_margins(study, **changes):
    problem, gains = problem_of(study, **changes)
    return tuple(problem.stability.margins(gains)[0].least.values())


@pytest.mark.parametrize(
    ("kp", "kd", "rate"), [(1, 0.1, 1000), (4000, 10, 1000), (30, 1.7, 100), (5, 0.04, 100)]
)
def test_margins_of_a_held_pd_match_the_closed_form(kp, kd, rate):
    gain, phase = least_margins(step_study(0.1, {"kp": kp, "kd": kd, "rate": rate}))
    expected = sampled_pd_margins(kp, kd, rate)
    assert gain == pytest.approx(expected[0], rel=BISECTION)
    assert phase == pytest.approx(expected[1], abs=BISECTION)


def test_unstable_gains_have_no_margin():
    assert least_margins(step_study(0.1, {"kp": 1, "kd": 21, "rate": 1000})) == (1.0, 0.0)


def test_margins_with_delay_encoder_damping_and_integral_match_the_frequency_response():
    kp, kd, ki, period, drag = 20.0, 0.6, 100.0, 0.002, 0.05
    decay = np.exp(-drag / INERTIA * period)

    def loop(angle):
        """The held plant 1/(I s² + c s) from a table of z-transforms, and two samples of delay."""
        z = np.exp(1j * angle)
        plant = (period / (z - 1) - INERTIA / drag * (1 - decay) / (z - decay)) / drag
        return plant * (kp + kd * (1 - 1 / z) / period + ki * period / (z - 1)) / z**2

    crossover = brentq(lambda angle: abs(loop(angle)) - 1, 1e-3, 1)
    up, down = (
        abs(loop(brentq(lambda angle: loop(angle).imag, *ends)))
        for ends in ((crossover, 1), (1e-3, crossover))
    )
    motor = rotor(joint={"damping": drag}, encoder_resolution=1e-5)
    gains = {"kp": kp, "kd": kd, "ki": ki, "rate": 1 / period, "delay": 2 * period}
    gain, phase = least_margins(step_study(0.1, gains, mechanism=motor))
    assert gain == pytest.approx(min(1 / up, down), rel=BISECTION)
    assert phase == pytest.approx(np.angle(-loop(crossover)), abs=BISECTION)


def test_a_pid_has_a_margin_downwards_too():
    """By Routh's criterion its gains may fall by kp kd / (I ki), which is 2.5 here."""
    gain, _ = least_margins(step_study(0.1, {"kp": 1, "kd": 0.1, "ki": 4, "rate": 20_000}))
    assert gain == pytest.approx(2.5, rel=1e-3)  # the lag of sampling takes 0.05 %


def test_the_margins_follow_the_inertia_round_the_cycle():
    problem, gains = problem_of("class_v_cycle", controller={"kp": 3, "kd": 0.2, "rate": 1000})
    margins = problem.stability.margins(gains)[0]
    states = problem.poses.states[problem.stability.rows]
    # From the kinetic energy, and not from the response that the margins use.
    inertia = 2 * problem.setup.dynamics.energy(states).kinetic / np.radians(45) ** 2
    assert inertia.max() > 40 * inertia.min()
    expected = sampled_pd_margins(3, 0.2, 1000, inertia)
    np.testing.assert_allclose(margins.gain, expected[0], rtol=BISECTION)
    np.testing.assert_allclose(margins.phase, expected[1], atol=BISECTION)


@pytest.mark.parametrize(("share", "stable"), [(0.97, True), (1.03, False)])
def test_coupled_drives_go_unstable_at_their_gain_margin(share, stable):
    hold = {name: {"type": "hold"} for name in ("phi1", "theta1", "theta2", "theta3", "phi2")}
    problem, gains = problem_of("tur10_transfer", motion=hold | {"theta1": "-1e-4 * t"}, duration=0.5)
    factor = share * problem.stability.margins(gains)[0].gain.min()
    run = problem.measure([replace(gains, kp=factor * gains.kp, kd=factor * gains.kd)])[0][0]
    assert (not run.stopped and run.measures["peak_error"][0] < 1e-6) == stable


@pytest.mark.parametrize("more", [{}, {"ki": 30, "delay": 0.0037}])
def test_the_small_step_is_what_the_exact_engine_does(more):
    study = step_study(0.01, {"kp": 10, "kd": 0.3, "rate": 500} | more, sample=0.002)
    t, made = behaviour_of(*problem_of(study))[0].steps["O"]
    run = linkwork.run(study, engine="exact").trajectory
    np.testing.assert_allclose(
        made[t <= 1], np.interp(t[t <= 1], run.t, run.q["O"]) / 0.01, atol=1e-9
    )  # rounding


@pytest.mark.parametrize("motion", [{"type": "step", "to": 0.3}, {"type": "constant_speed", "speed": 1}])
def test_overshoot_and_settling_time_match_the_oscillator(motion):
    """They are the study's own if it is a step, and else a small step's."""
    ratio, natural = 0.4, 20.0
    gains = {"kp": INERTIA * natural**2, "kd": 2 * ratio * natural * INERTIA, "rate": 20_000}
    figures = behaviour_of(*problem_of(step_study(0, gains) | {"motion": {"O": motion}}))[0].plants[
        "as modelled"
    ]
    t, damped = np.linspace(0, 1, 100_001), np.sqrt(1 - ratio**2)
    left = np.exp(-ratio * natural * t) * np.cos(natural * damped * t - np.arcsin(ratio)) / damped
    # The rows are 2 to 3 % of the time apart.
    assert figures["overshoot"] == pytest.approx(np.exp(-np.pi * ratio / damped), rel=5e-3)
    assert figures["settling_time"] == pytest.approx(t[np.abs(left) > 0.02].max(), rel=5e-3)


def test_the_plants_are_the_corners_of_the_ranges():
    robust = Robustness(mass=(0.5, 2.0), friction=(0.0, 3.0), payload={"P": (0.0, 1.0)})
    study = step_study(
        0.1, {"kp": 1, "kd": 0.1}, mechanism=rotor(joint={"damping": 0.1}), loads=[{"point": "P", "mass": 5}]
    )
    problem, _ = problem_of(study, Tuning(robust=robust))
    found = [(plant.load.inertia.max(), plant.load.damping.max()) for plant in problem.plants]
    corners = [(m * INERTIA + p * 0.1**2, 0.1 * f) for m in (0.5, 2) for f in (0, 3) for p in (0, 1)]
    np.testing.assert_allclose(found, [(INERTIA + 5 * 0.1**2, 0.1), *corners], atol=1e-14)
    assert all(plant.setup.control.model is problem.setup.dynamics for plant in problem.plants)


def test_task_space_pd_on_half_the_mass_has_half_the_gain_margin():
    problem, gains = problem_of(
        "rcm_tracking", Tuning(robust=Robustness(mass=(0.5, 1.0))), **{"controller.rate": 500}
    )
    nominal, light, _ = problem.stability.margins(gains)
    np.testing.assert_allclose(nominal.gain, sampled_pd_margins(720, 12, 500, 1.0)[0], rtol=BISECTION)
    np.testing.assert_allclose(light.gain, nominal.gain / 2, rtol=2 * BISECTION)
