"""`collide` on the motion that an engine simulates."""

import numpy as np
import pytest
import trimesh
from scipy.integrate import quad

import linkwork
from support.stacks import post, rotor, turning


@pytest.mark.parametrize(("engine", "late"), [(None, 2e-4), ("exact", 1e-5)])  # two steps; 10 µm at 1 m/s
def test_a_falling_pendulum_hits_a_post_when_the_energy_integral_says(engine, late):
    file = rotor(link={"mass": 1, "com": "T", "inertia": 0}, obstacles={"stop": post(80, -60, 5)})
    result = linkwork.collide({"mechanism": file, "duration": 0.5, "sample": 0.5}, engine=engine)
    (hit,) = result.collisions
    angle = np.radians(60) - np.arcsin(15 / 80)
    fall = quad(lambda at: 1 / np.sqrt(2 * 9.81 / 0.1 * np.sin(at)), 0, angle)[0]
    assert result.summary["motion"] == (engine or "pybullet")
    assert hit.contact.t == pytest.approx(fall, abs=late)
    assert hit.contact.drives["O"] == pytest.approx(-angle, abs=1e-5 / 0.08)


def test_an_overshoot_collides_where_the_commanded_motion_is_clear():
    file = rotor(obstacles={"stop": post(80, 60, 5)}, gravity=[0, 0, 0])
    study = {
        "mechanism": file,
        "duration": 0.5,
        "motion": {"O": {"type": "point_to_point", "to": 45, "duration": 0.1}},
        "controller": {"type": "pd", "kp": 0.05, "kd": 5e-4},
    }
    assert linkwork.collide(study).ok
    assert [hit.b for hit in linkwork.collide(study, engine="pybullet").collisions] == ["stop"]


@pytest.mark.parametrize("gap", [-0.1, 0.2])
def test_a_simulated_graze_does_not_slip_between_four_samples_a_turn(gap):
    study = turning(rotor(obstacles={"thin": post(110.5 + gap, 133)}), initial={"O": {"speed": "60 rpm"}})
    result = linkwork.collide(study, engine="pybullet")
    assert result.ok == (gap > 0)
    assert result.min_clearance == pytest.approx(max(gap, 0) / 1000, abs=1e-5)


def test_a_free_swing_is_clear_though_the_whole_range_is_not():
    file = rotor(obstacles={"stop": post(80, 90, 5)})
    result = linkwork.collide({"mechanism": file, "duration": 0.3})
    assert result.ok and "whole range" in result.notes[0]


def test_run_uses_the_stack_and_only_warns_if_there_is_none(tmp_path):
    study = turning(rotor(obstacles={"stop": post(80, 90, 5)}), turns=0.3)
    result = linkwork.run(study, out=tmp_path)
    assert result.ok and any("No stack of planes" in note and "stop" in note for note in result.notes)
    linkwork.run("class_v_cycle", out=tmp_path, engine="exact")
    top = max(trimesh.load(path).bounds[1, 2] for path in tmp_path.glob("meshes/*.stl"))
    assert top == pytest.approx(2 * 0.0175 + 0.015)  # three planes, not nine
