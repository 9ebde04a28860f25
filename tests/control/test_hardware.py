"""Motor limits, rotor inertia, sampling, delay, encoders and anti-windup: closed forms, in both engines."""

import numpy as np
import pytest
from scipy.linalg import expm
from scipy.optimize import brentq

import linkwork
from support.rotors import INERTIA, rotor, step_study

both_engines = pytest.mark.parametrize("engine", ["exact", "pybullet"])

# Of the size of the motion. PyBullet's integrator is of first order and takes 8000 steps or more, so it is
# off by a few parts in 8000; the exact engine's steps are good to 1e-11 each.
TOLERANCE = {"exact": 1e-8, "pybullet": 1e-3}
FAR = 1000.0  # [rad]: a step that keeps the motor at its limit


def ran(study, engine):
    result = linkwork.run(study, engine=engine)
    assert result.ok
    trajectory = result.trajectory
    return (
        trajectory.t,
        trajectory.q["O"],
        trajectory.qd["O"],
        trajectory.effort["O"],
        result.figures["peak_effort"],
    )


def assert_near(found, expected, engine):
    np.testing.assert_allclose(found, expected, rtol=0, atol=TOLERANCE[engine] * np.abs(expected).max())


def coast(q, v, effort, seconds):
    return q + v * seconds + effort / INERTIA * seconds**2 / 2, v + effort / INERTIA * seconds


@both_engines
@pytest.mark.parametrize(("rate", "way"), [(1000, 1), ("continuous", -1)])
def test_a_saturated_motor_gives_exactly_its_limit(engine, rate, way):
    study = step_study(way * FAR, {"kp": 1, "kd": 0.1, "rate": rate}, mechanism=rotor(max_effort=0.2))
    t, q, _, effort, peak = ran(study, engine)
    assert_near(q, way * 0.2 / INERTIA * t**2 / 2, engine)
    assert peak == 0.2
    assert (effort == way * 0.2).all()


@both_engines
def test_the_push_fades_over_the_last_tenth_of_the_top_speed(engine):
    motor = rotor(max_effort=0.2, max_speed=10)
    t, _, v, _, _ = ran(step_study(FAR, {"kp": 1, "kd": 0.1, "rate": "continuous"}, mechanism=motor), engine)
    acceleration = 0.2 / INERTIA
    fading = 9 / acceleration
    assert_near(v, np.where(t < fading, acceleration * t, 10 - np.exp(-acceleration * (t - fading))), engine)


@both_engines
def test_a_motor_brakes_in_full_above_its_top_speed(engine):
    motor, start = rotor(max_effort=0.2, max_speed=10), {"O": {"speed": 25}}
    t, _, v, _, _ = ran(step_study(-FAR, {"kp": 1, "kd": 0.1}, mechanism=motor, initial=start), engine)
    assert_near(v, 25 - 0.2 / INERTIA * t, engine)


@both_engines
def test_a_rotor_counts_with_the_square_of_its_gear_ratio(engine):
    motor = rotor(max_effort=0.2, rotor_inertia=3e-4, gear_ratio=10)
    t, q, _, _, _ = ran(step_study(FAR, {"kp": 1, "kd": 0.1}, mechanism=motor), engine)
    assert_near(q, 0.2 / (INERTIA + 3e-4 * 10**2) * t**2 / 2, engine)


@both_engines
def test_a_rotor_behind_a_lead_screw_adds_mass(engine):
    slide = {
        "points": {"P": [0, 0], "Q": [1, 0]},
        "links": {
            "ground": {"points": ["Q"]},
            "table": {"points": ["P"], "mass": 2, "com": "P", "inertia": 0.01},
        },
        "joints": {"O": {"type": "prismatic", "links": ["ground", "table"], "at": "P", "axis": [1, 0]}},
        "drives": {"O": {"max_effort": 5, "rotor_inertia": 1e-5, "gear_ratio": "1 rev / (10 mm)"}},
    }
    t, q, _, _, _ = ran(step_study(FAR, {"kp": 100, "kd": 10}, mechanism=slide), engine)
    assert_near(q, 5 / (2 + 1e-5 * (2 * np.pi / 0.01) ** 2) * t**2 / 2, engine)


@both_engines
def test_deadbeat_gains_arrive_in_two_samples(engine):
    """Only if the effort is held for exactly one period: kp = I/T² and kd = 1.5 I/T put both poles at 0."""
    period = 0.1
    gains = {"kp": INERTIA / period**2, "kd": 1.5 * INERTIA / period, "rate": 1 / period}
    t, q, _, effort, _ = ran(step_study(1.0, gains, duration=0.4), engine)
    s = np.minimum(t / period, 2)
    assert_near(q, np.where(s < 1, s**2 / 2, 1 - (2 - s) ** 2 / 2), engine)
    assert effort[t < 0.099] == pytest.approx(gains["kp"], rel=1e-14)


@both_engines
@pytest.mark.parametrize("samples", [0.3, 1, 2.5])
def test_efforts_act_after_the_delay(engine, samples):
    period, kp, kd = 0.01, 1.0, 0.15
    whole, part = int(samples), samples % 1
    expected, efforts, state = [], [0.0] * (whole + 1), (0.0, 0.0)
    for _ in range(101):
        expected.append(state[0])
        efforts.append(kp * (1 - state[0]) - kd * state[1])
        state = coast(
            *coast(*state, efforts[-whole - 2], part * period), efforts[-whole - 1], (1 - part) * period
        )
    _, q, _, _, _ = ran(step_study(1.0, {"kp": kp, "kd": kd, "rate": 100, "delay": samples * period}), engine)
    assert_near(q, expected, engine)


@both_engines
def test_an_encoder_gives_whole_counts_and_speed_as_their_difference(engine):
    """The rotor is too heavy to be slowed, and passes no edge of a count at a sample."""
    count, speed, kp, kd = 0.01, 0.3713, 1e-3, 1e-4
    motor = rotor(inertia=1e3, encoder_resolution=count)
    study = step_study(
        0.0, {"kp": kp, "kd": kd, "rate": 100}, mechanism=motor, initial={"O": {"speed": speed}}
    )
    t, _, _, effort, _ = ran(study, engine)
    counted = count * np.round(speed * t / count)
    # Only rounding is left. The first sample has no difference, and takes the true speed.
    np.testing.assert_allclose(
        effort, -kp * counted - kd * np.append(speed, np.diff(counted) * 100), atol=1e-15
    )


@both_engines
def test_the_integral_takes_up_a_steady_load(engine):
    loads = [{"joint": "O", "effort": -0.3}]
    pd, pid = (
        ran(step_study(0.0, {"kp": 10, "kd": 0.6} | more, 2.5, loads=loads), engine)
        for more in ({}, {"ki": 60})
    )
    assert pd[1][-1] == pytest.approx(-0.3 / 10, rel=1e-6)
    assert abs(pid[1][-1]) < 1e-8  # its slowest pole is at −10/s
    assert pid[3][-1] == pytest.approx(0.3, rel=1e-6)


@both_engines
@pytest.mark.parametrize("rate", [4000, "continuous"])
def test_the_integral_does_not_wind_up_while_the_motor_is_saturated(engine, rate):
    """A parabola until the demand falls to the limit; then the linear loop, from an integral of 0."""
    kp, kd, ki, most, step = 10.0, 2.0, 12.0, 0.2, 1.0
    study = step_study(step, {"kp": kp, "kd": kd, "ki": ki, "rate": rate}, 2.0, rotor(max_effort=most))
    t, q, _, _, _ = ran(study, engine)
    free = brentq(lambda s: np.dot([kp, kd], [step, 0] - np.array(coast(0, 0, most, s))) - most, 0, 1)
    position, speed = coast(0, 0, most, free)
    loop = np.array([[0, 1, 0], [0, 0, 1], [-ki / INERTIA, -kp / INERTIA, -kd / INERTIA]])
    later = np.array([expm(loop * (each - free)) @ [0, position - step, speed] for each in t[t > free]])
    assert np.abs(later @ [ki, kp, kd]).max() < most  # so the closed form holds to the end
    # A wound-up integral would be 0.14 rad s here, and move the rotor by 0.1 rad. The 0.002 allows for the
    # last 5 % of the saturation, over which the integral is let in again.
    np.testing.assert_allclose(q[t > free], step + later[:, 1], atol=2e-3)
