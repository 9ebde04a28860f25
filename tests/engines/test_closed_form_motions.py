"""Springs, dampers, friction, stops and loads in both engines, against motions known in closed form."""

import numpy as np
import pytest

import linkwork
from support.machines import block, rotor


@pytest.fixture(params=["exact", "pybullet"])
def engine(request):
    return request.param


def follows(engine, study, joint, expected):
    result = linkwork.run(study, engine=engine)
    assert result.ok
    wanted = expected(result.trajectory.t)
    # PyBullet is of first order, with 8000 steps here.
    tolerance = (1e-8 if engine == "exact" else 3e-3) * max(np.ptp(wanted), 0.1)
    np.testing.assert_allclose(result.trajectory.q[joint], wanted, atol=tolerance)
    return result


def spring(**values):
    return {"main": {"between": ["W", "P"], **values}}


def test_a_damped_spring(engine):
    study = {"mechanism": block(2, springs=spring(stiffness=202, damping=4, rest_length=0.9)), "duration": 1}
    follows(engine, study, "x", lambda t: 0.1 * (np.exp(-t) * (np.cos(10 * t) + 0.1 * np.sin(10 * t)) - 1))


def test_a_joint_load_against_a_damper(engine):
    study = {"mechanism": rotor(0.01, damping=0.05), "duration": 1, "loads": [{"joint": "O", "effort": 0.1}]}
    follows(engine, study, "O", lambda t: 2 * (t - (1 - np.exp(-5 * t)) / 5))


def test_a_point_load_on_a_payload(engine):
    loads = [{"point": "P", "force": [3, 5, 0]}, {"point": "P", "mass": 4}]
    follows(engine, {"mechanism": block(2), "duration": 1, "loads": loads}, "x", lambda t: t**2 / 4)


def test_friction_stops_a_block_for_good(engine):
    study = {
        "mechanism": block(2, gravity=(1, 0, 0), friction=6),
        "duration": 1,
        "initial": {"x": {"speed": 1}},
    }
    result = follows(engine, study, "x", lambda t: np.where(t < 0.5, t - t**2, 0.25))
    assert np.abs(result.trajectory.qd["x"][60:]).max() < 1e-8
    assert result.figures["energy_error"][engine] < (1e-9 if engine == "exact" else 2e-3)


def test_friction_takes_the_same_bite_from_each_swing_until_it_holds(engine):
    mechanism = block(1, springs=spring(stiffness=100, rest_length=0.9), friction=1.5)

    def expected(t):
        swing = np.minimum(np.floor(10 * t / np.pi), 3)
        stretch = (0.085 - 0.03 * swing) * np.cos(10 * t) + 0.015 * (-1) ** swing
        return np.where(swing < 3, stretch, -0.01) - 0.1

    follows(engine, {"mechanism": mechanism, "duration": 1.5}, "x", expected)


def test_a_stop_takes_a_falling_block_without_a_bounce(engine):
    study = {"mechanism": block(2, gravity=(2, 0, 0), limits=[-1, 0.25]), "duration": 1}
    result = follows(engine, study, "x", lambda t: np.minimum(t**2, 0.25))
    assert any("meets its limit at t = 0.5" in note for note in result.notes)
    np.testing.assert_allclose(result.forces.force["x"][-1], [-4, 0, 0], atol=1e-9)


def test_a_block_leaves_a_stop_when_it_is_pulled_back(engine):
    mechanism = block(1, springs=spring(stiffness=100), limits=[-1, 0.05])
    study = {"mechanism": mechanism, "duration": 0.6, "initial": {"x": {"speed": 1}}}
    hit = np.pi / 60
    follows(
        engine, study, "x", lambda t: np.where(t < hit, 0.1 * np.sin(10 * t), 0.05 * np.cos(10 * (t - hit)))
    )


def test_a_written_pd_is_plain_and_held_between_samples(engine):
    study = {
        "mechanism": rotor(0.01),
        "duration": 1,
        "sample": 0.02,
        "motion": {"O": {"type": "step", "to": 1}},
        "controller": {"type": "pd", "kp": 1, "kd": 0.1, "rate": 50},
    }
    q, speed, rows, efforts = 0.0, 0.0, [], []
    for _ in range(51):
        rows.append(q)
        efforts.append(1 * (1 - q) - 0.1 * speed)
        q, speed = q + 0.02 * speed + 0.02**2 / 2 * efforts[-1] / 0.01, speed + 0.02 * efforts[-1] / 0.01
    result = follows(engine, study, "O", lambda t: np.array(rows))
    np.testing.assert_allclose(
        result.trajectory.effort["O"], efforts, atol=1e-9 if engine == "exact" else 1e-3
    )
    assert result.figures["peak_effort"] == pytest.approx(1)


def test_the_rms_error_is_over_time_whatever_the_output_interval(engine):
    study = {
        "mechanism": rotor(0.01),
        "duration": 2,
        "sample": 1,
        "motion": {"O": {"type": "step", "to": 1}},
        "controller": {"kp": 1, "kd": 0.2, "rate": "continuous"},
    }
    result = follows(engine, study, "O", lambda t: 1 - (1 + 10 * t) * np.exp(-10 * t))
    assert result.figures["rms_tracking_error"] == pytest.approx(np.sqrt(1.25 / 10 / 2), rel=2e-3)
