"""The bundled machines that work by contact."""

from pathlib import Path

import numpy as np
import pybullet_data
import pytest

import linkwork
from support.browser import chromium, open_report
from support.contact import stride
from support.reports import text_of


def test_the_walker_goes_as_fast_as_its_foot_path_says():
    result = linkwork.run("walker_floor")
    motion = result.trajectory
    assert result.ok and not result.warnings and result.figures["max_loop_gap"] < 1e-5
    turned, walked = (np.ptp(series[-101:]) for series in (motion.q["O"], motion.position["O"][:, 0]))
    assert walked / turned == pytest.approx(stride() / (2 * np.pi), rel=0.05)


def test_the_gripper_lifts_its_box(tmp_path):
    result = linkwork.run("gripper_lift", out=tmp_path)
    assert result.ok and not result.warnings
    assert result.trajectory.position["P"][-1] == pytest.approx([0, 0.08, 0], abs=5e-4)
    table = np.genfromtxt(tmp_path / "forces.csv", delimiter=",", names=True, deletechars="")[-1]
    assert table["box/left.fy"] + table["box/right.fy"] == pytest.approx(-0.05 * 9.81, rel=0.01)
    assert table["floor/box.fy"] == 0
    assert "Peak normal force" in text_of((tmp_path / "report.html").read_text())
    with chromium() as browser:
        assert not open_report(browser, tmp_path / "report.html")[1]


def test_the_geneva_wheel_follows_its_closed_form_within_its_clearance():
    result = linkwork.run("geneva_index")
    crank, wheel = result.trajectory.q["O"], result.trajectory.q["W"]
    turns = np.round(crank / (2 * np.pi))
    x = np.clip(crank - 2 * np.pi * turns, -np.pi / 4, np.pi / 4)
    expected = np.pi / 2 * (turns + 0.5) + np.arctan(np.sin(x) / (np.sqrt(2) - np.cos(x)))
    radius = 0.05 * np.sqrt(3 - 2 * np.sqrt(2) * np.cos(x))  # of the pin on the wheel
    assert result.ok and expected[-1] == pytest.approx(np.pi)
    # There is 0.1 mm on each side of the pin. PyBullet rounds the corners of a slot's mouth by 1 mm.
    strayed, sunk = (
        np.abs(wheel - expected) * radius,
        result.figures["contacts"]["wheel/crank"]["penetration"],
    )
    assert strayed[np.abs(x) < 0.7].max() < 1e-4 + sunk and strayed.max() < 2e-4


def test_the_hopper_flies_as_long_as_its_jump_says():
    result = linkwork.run("hopper_hop")
    motion, links = result.trajectory, result.study.mechanism.moving_links
    spans = np.array(result.figures["contacts"]["floor/left_shin"]["times"])
    longest = (spans[1:, 0] - spans[:-1, 1]).argmax()
    flying = (motion.t > spans[longest, 1]) & (motion.t < spans[longest + 1, 0])
    height = sum(link.mass * (motion.pose[link.name] @ [*link.com, 1])[:, 1] for link in links) / 0.96
    assert result.ok and motion.position["foot"][:, 1].max() > 0.03
    assert 2 * np.polyfit(motion.t[flying], height[flying], 2)[0] == pytest.approx(-9.81, rel=1e-3)


def test_the_minitaur_stands_on_a_floor(tmp_path):
    source = Path(pybullet_data.getDataPath()) / "quadruped" / "minitaur_v1.urdf"
    legs = [f"{end}_{side}" for end in ("front", "back") for side in ("left", "right")]
    joins = [[*(f"lower_leg_{leg}{half}_link@0,0,0.2" for half in "RL"), "revolute"] for leg in legs]
    # With the thighs level, the toes are about 0.17 m below the motors.
    senses = {f"{leg}{half}": 1 if "right" in leg else -1 for leg in legs for half in "RL"}
    angles = {f"motor_{half}_joint": sense * np.pi / 2 for half, sense in senses.items()}
    pose = angles | {f"knee_{half}_link": -sense * 2.1 for half, sense in senses.items()}
    robot = linkwork.import_model(source, join=joins, floating=True, pose=pose, out=tmp_path).mechanism
    toes = [[f"lower_leg_{leg}{half}_link", "floor"] for leg in legs for half in "RL"]
    study = {
        "mechanism": str(tmp_path / "mechanism.yaml"),
        "set": {"obstacles": {"floor": {"type": "plane", "at": [0, 0, -0.1736]}}},
        "duration": 0.5,
        "step": 5e-4,
        "motion": dict.fromkeys(angles, "hold"),
        "controller": {"kp": 300, "kd": 20},
        "collision": {"contact": True, "friction": 1, "pairs": toes},
    }
    result = linkwork.run(study)
    base, contacts = result.trajectory.pose["base_chassis_link"][-1], result.forces.contacts
    assert result.ok and not result.warnings
    assert base[:3, 2] == pytest.approx([0, 0, 1], abs=0.02) and base[2, 3] == pytest.approx(0, abs=0.003)
    carried = sum(contact.force[-1, 2] for contact in contacts.values())
    assert carried == pytest.approx(9.81 * sum(link.mass for link in robot.moving_links), rel=0.05)
