"""Machine elements in the other commands: tuning, sweeps, stepping, cycle figures and exports."""

import numpy as np
import pytest

import linkwork
from support.elements import corexy, passed, rotor, speed


def test_a_sweep_over_a_thread_finds_the_textbooks_torque_for_each_friction(tmp_path):
    study = {"mechanism": "screw_lift", "duration": 0.2, "motion": {"O": speed(-10)}}
    study["initial"] = {"O": {"speed": -10}}
    vary = {"joints.thread.friction_coefficient": [0.1, 0.2]}
    result = linkwork.sweep(study, vary=vary, engine="exact", workers=2, out=tmp_path)
    lead, mu = 2 / (8 * np.pi), np.array([0.1, 0.2])
    expected = 98.1 * 0.004 * (lead + mu) / (1 - mu * lead)
    found = np.genfromtxt(tmp_path / "results.csv", delimiter=",", names=True)["peak_effort"]
    assert result.ok and found == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("target", ["cam_follower", "corexy_circle"])
def test_tuned_gains_pass_in_the_study_that_is_written(target, tmp_path):
    assert linkwork.tune(target, out=tmp_path).ok
    assert linkwork.run(tmp_path / "tuned.yaml", engine="exact").ok


@pytest.mark.parametrize("engine", ["exact", "pybullet"])
def test_a_simulation_steps_a_corexy(engine):
    study = {"mechanism": corexy(), "duration": 0.2}
    whole = passed(corexy(), "exact", 0.2, loads={"joint": "a", "effort": 1e-3}).trajectory
    with linkwork.Simulation(study, engine=engine) as simulation:
        while not simulation.done:
            state = simulation.step([1e-3, 0])
        assert simulation.result().ok
    assert state.q == pytest.approx([whole.q[name][-1] for name in "ab"], rel=1e-2)


@pytest.mark.parametrize(
    ("name", "format", "left_out"),
    [
        ("cam_follower", "mjcf", "the constraints of lobe"),
        ("cam_follower", "urdf", "joint springs"),
        ("corexy", "sdf", "the constraints of first, second"),
        ("screw_lift", "mjcf", "friction that grows with the load or motors' lines"),
        ("screw_lift", "sdf", "armatures"),
    ],
)
def test_an_export_lists_what_its_format_cannot_hold(name, format, left_out):
    assert any(left_out in note for note in linkwork.build(name, format=format).notes)


def test_a_motor_that_is_too_weak_for_its_motion_is_named():
    motor = rotor(0.01, {"stall_effort": 1, "no_load_speed": 100}, damping=0.01)
    for rate, too_weak in ((49, False), (51, True)):
        result = passed(motor, "kinematics", motion={"O": speed(rate)})
        assert any("too weak" in note for note in result.notes) == too_weak
