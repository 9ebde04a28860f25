"""The 3-RRS platform's tilt and the TUR-10's gripper, as their papers want them."""

import numpy as np
import pytest

import linkwork
from linkwork.closed_forms import ThreeRRS, tur10_forward
from support.files import refused

PLATFORM = ThreeRRS(0.2, 0.12, 0.15, 0.32)


def pointing(position=("free", "free", 380), orientation=(0, 10, "free")):
    target = {"point": "centre", "position": list(position), "orientation": list(orientation)}
    return {"mechanism": "delta_3rrs", "duration": 0.2, "target": target}


def table(path):
    return np.genfromtxt(path, delimiter=",", names=True, deletechars="")


@pytest.mark.parametrize("command", [linkwork.kinematics, linkwork.run])
def test_the_drives_and_the_sideways_shift_at_ten_degrees(command):
    result = command(pointing())
    motion = result.trajectory
    drives = [motion.q[name][-1] for name in result.study.mechanism.drives]
    assert result.ok and not result.warnings
    assert np.degrees(drives) == pytest.approx([43.366, 52.891, 52.891], abs=5e-4)
    assert 1000 * motion.position["centre"][-1] == pytest.approx([-0.9115, 0, 380], abs=5e-4)


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (pointing(position=(0, 0, 380), orientation=(0, 10, 0)), "free"),
        (pointing(position=("free",) * 3, orientation=("free",) * 3), "free"),
    ],
)
def test_too_many_coordinates_or_none_are_refused(study, words):
    with refused(words):
        linkwork.kinematics(study)


def test_too_few_coordinates_get_a_note():
    result = linkwork.kinematics(pointing(position=("free",) * 3))
    assert any("too few coordinates" in note and "1 more" in note for note in result.notes)


def test_a_links_orientation_and_angular_velocity_are_in_the_table(tmp_path):
    assert linkwork.kinematics("delta_3rrs_pointing", out=tmp_path).ok
    rows = table(tmp_path / "trajectory.csv")
    tilt, phase = np.radians(10), np.pi * rows["t"] / 2
    roll, pitch, yaw = (rows[f"platform.{name}"] for name in ("roll", "pitch", "yaw"))
    np.testing.assert_allclose([roll, pitch], [tilt * np.sin(phase), tilt * np.cos(phase)], atol=1e-9)
    droll, dpitch = tilt * np.pi / 2 * np.array([np.cos(phase), -np.sin(phase)])
    expected = droll * np.cos(pitch) * np.cos(yaw) - dpitch * np.sin(yaw)
    np.testing.assert_allclose(rows["platform.wx"], expected, atol=1e-7)


def test_the_angle_of_a_link_that_goes_round_does_not_wrap():
    motion = linkwork.kinematics("four_bar_cycle", set={"duration": 6}).trajectory
    turned = motion.orientation("crank")[:, 2]
    assert np.ptp(turned) > 2 * np.pi
    np.testing.assert_allclose(turned - turned[0], motion.q["O"] - motion.q["O"][0], atol=1e-9)


def test_the_reachable_tilts_end_at_a_drives_limit_or_where_an_arm_lies_in_the_platforms_plane(tmp_path):
    linkwork.workspace("delta_3rrs", point="centre", samples=100, height="400 mm", out=tmp_path)
    rows = table(tmp_path / "tilts.csv")
    backwards, forwards = sorted(rows["pitch"][np.abs(rows["roll"]) < 1e-9])
    assert np.degrees(PLATFORM.inverse(0.4, backwards, 0.0)[0]) == pytest.approx(74.99, abs=0.01)
    x, _, z = PLATFORM.knees(PLATFORM.inverse(0.4, forwards, 0.0))[0] - PLATFORM.balls(0.4, forwards, 0.0)[0]
    assert np.degrees(np.arctan2(-z, x) - forwards) == pytest.approx(0, abs=0.1)


def test_the_grippers_motion_along_its_own_axes_is_the_matrix_methods(tmp_path):
    result = linkwork.kinematics("tur10_transfer", out=tmp_path)
    rows, motion = table(tmp_path / "trajectory.csv")[20:180], result.trajectory
    joints = (
        np.column_stack([each[name][20:180] for name in result.study.mechanism.drives])
        for each in (motion.q, motion.qd, motion.qdd)
    )
    gripper = tur10_forward((0.6, 0.5, 0.67, 0.16), (0, 0.15, -0.06), *joints)
    for prefix, vectors in (("v", gripper.velocity), ("a", gripper.acceleration)):
        own = gripper.in_own_frame(vectors)
        found, cosines = (
            np.column_stack([rows[f"gripper@hand.{stem}{axis}"] for axis in "xyz"])
            for stem in (prefix, f"cos_{prefix}")
        )
        np.testing.assert_allclose(found, own, atol=1e-9)
        np.testing.assert_allclose(cosines * np.linalg.norm(own, axis=1)[:, None], own, atol=1e-9)


def test_the_balancer_takes_its_springs_torque_off_the_drives():
    plain, balanced = (linkwork.kinematics(name) for name in ("tur10_transfer", "tur10_balanced"))
    for name, stiffness, rest in (("theta1", 110, 85), ("theta2", 25, 320)):
        before, after = plain.forces.effort[name], balanced.forces.effort[name]
        np.testing.assert_allclose(before - after, stiffness * (np.radians(rest) - plain.trajectory.q[name]))
        assert np.abs(after).max() < 0.4 * np.abs(before).max()
