"""Targets for a point or a pose, through `kinematics` and `run`, against closed forms."""

import re
from itertools import pairwise

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from linkwork.closed_forms import ThreeRRS, rcm_forward, rcm_inverse, tur10_forward
from support.spatial import arm, delta, five_bar

EXACT = 1e-9  # rounding, grown by two derivatives
ELBOW = arm([0, 0], [100, 0], [100, 100])
REDUNDANT = arm([0, 0], [100, 0], [100, 100], [150, 100])
CIRCLE = ["100 + 30 * cos(6 * t)", "50 + 30 * sin(6 * t)"]


def study(mechanism, point, position, orientation=None, **more):
    target = {"point": point, "position": position} | ({"orientation": orientation} if orientation else {})
    return {"mechanism": mechanism, "duration": 1, "target": target, **more}


def to(position):
    return {"type": "point_to_point", "to": position}


def followed(*arguments, **more):
    result = linkwork.kinematics(study(*arguments, **more))
    assert result.ok, result.failures
    for point, path in result.trajectory.point_target.items():
        np.testing.assert_allclose(result.trajectory.position[point], path, rtol=0, atol=EXACT)
    return result


def drive_motion(result):
    path, drives = result.trajectory, result.study.mechanism.drives
    return [np.column_stack([series[name] for name in drives]) for series in (path.q, path.qd, path.qdd)]


def circle(t):
    """CIRCLE as complex numbers, with two derivatives [m]."""
    radius = 0.03 * np.exp(6j * t)
    return 0.1 + 0.05j + radius, 6j * radius, -36 * radius


def test_an_elbow_follows_the_cosine_rule_on_the_side_that_is_drawn():
    for side in (1, -1):
        path = followed(arm([0, 0], [100, 0], [100, side * 100]), "P", CIRCLE).trajectory
        bend = side * 2 * np.arccos(np.abs(circle(path.t)[0]) / 0.2)
        np.testing.assert_allclose(path.q["J1"] + side * np.pi / 2, bend, rtol=0, atol=EXACT)


def test_the_remote_centre_pose_meets_the_closed_inverse_in_all_six_coordinates():
    position = ["40 + 5 * sin(3 * t)", "20 * t^2", "70 + 10 * t"]
    result = followed("rcm_belt", "tool", position, ["25 * t", "-40 + 10 * cos(2 * t)", "20 * t"])
    path, found = result.trajectory, drive_motion(result)
    t, tool = path.t, rcm_forward(*found)
    wanted = np.column_stack([25 * t, -40 + 10 * np.cos(2 * t), 20 * t])
    # The jaw is sized by the drawing, so its own axes are the world's when the tool is at q2 = 60°.
    turn = Rotation.from_euler("xyz", wanted, degrees=True) * Rotation.from_euler("y", -60, degrees=True)
    np.testing.assert_allclose(tool.rotation, turn.as_matrix(), rtol=0, atol=EXACT)
    speed = np.column_stack([15 * np.cos(3 * t), 40 * t, 10 + 0 * t]) / 1000
    np.testing.assert_allclose(tool.velocity, speed, rtol=0, atol=EXACT)
    acceleration = np.column_stack([-45 * np.sin(3 * t), 40 + 0 * t, 0 * t]) / 1000
    np.testing.assert_allclose(tool.acceleration, acceleration, rtol=0, atol=EXACT)
    np.testing.assert_allclose(found, rcm_inverse(tool), rtol=0, atol=EXACT)
    for value, rate in pairwise(found):  # central differences over 0.01 s
        np.testing.assert_allclose(np.gradient(value, t, axis=0)[1:-1], rate[1:-1], rtol=0, atol=1e-3)


def test_a_five_axis_arm_takes_a_pose_in_its_plane_and_explains_one_out_of_it():
    position = [0, "900 - 100 * t^2", "1000 + 100 * t"]
    result = followed("tur10", "gripper", position, ["-20 * t^2", 0, 0])
    gripper = tur10_forward((0.6, 0.5, 0.67, 0.16), (0, 0.15, -0.06), *drive_motion(result))
    np.testing.assert_allclose(gripper.acceleration - [0, -0.2, 0], 0, atol=EXACT)
    np.testing.assert_allclose(gripper.angular_acceleration - np.radians([-40, 0, 0]), 0, atol=EXACT)
    (failure,) = linkwork.kinematics(study("tur10", "gripper", position, [0, 0, "20 * t"])).failures
    assert "unreachable" in failure and "only 5 of the target's 6" in failure


def test_a_level_lift_meets_the_platforms_closed_inverse():
    result = followed("delta_3rrs", "centre", [0, 0, to(400)], [0, 0, 0])
    wanted = ThreeRRS(0.2, 0.12, 0.15, 0.32).inverse(result.trajectory.position["centre"][:, 2], 0.0, 0.0)
    np.testing.assert_allclose(drive_motion(result)[0], wanted, rtol=0, atol=EXACT)


def test_a_csv_target_gives_the_motion_of_its_formula(tmp_path):
    t = np.linspace(0, 1, 201)
    rows = np.column_stack([t, 100 * circle(t)[0].real, 100 * circle(t)[0].imag])
    np.savetxt(tmp_path / "path.csv", rows, delimiter=";", header="t;x [cm];y [cm]", comments="")
    table, formula = (drive_motion(followed(ELBOW, "P", x)) for x in (str(tmp_path / "path.csv"), CIRCLE))
    for ours, wanted, tolerance in zip(
        table, formula, (EXACT, 1e-4, 0.03), strict=True
    ):  # a cubic, 5 ms apart
        np.testing.assert_allclose(ours, wanted, rtol=0, atol=tolerance)


@pytest.mark.parametrize(
    ("mechanism", "position", "time", "words"),
    [
        (ELBOW, ["100 + 250 * t", 0], 0.4, "unreachable"),
        (REDUNDANT, ["100 + 250 * t", 0], 0.6, "unreachable"),
        (ELBOW, ["100 - 240 * t", 0], 100 / 240, "singular"),  # over the shoulder
    ],
)
@pytest.mark.parametrize("command", [linkwork.kinematics, linkwork.run])
def test_a_target_that_cannot_be_followed_is_reported_with_time_and_cause(
    command, mechanism, position, time, words
):
    result = command(study(mechanism, "P", position))
    cause, when = re.match(r"The target is (\w+) at t = (\S+) s", result.failures[0]).groups()
    assert not result.ok and cause == words and float(when) == pytest.approx(time, abs=2e-4)  # four figures
    assert 0.9 * time < result.trajectory.t[-1] <= time


def test_a_five_bar_loses_its_hold_where_its_rods_come_into_line():
    points = {"O": [0, 0], "C": [100, 0], "A": [-20, 50], "B": [120, 50], "P": [50, 90]}
    (failure,) = linkwork.kinematics(study(five_bar(points=points), "P", [50, "90 - 60 * t"])).failures
    height = np.sqrt(20**2 + 50**2 - (np.hypot(70, 40) - 50) ** 2)
    assert "lose their hold" in failure and f"t = {(90 - height) / 60:.3f}"[:-1] in failure


def test_a_target_that_cannot_begin_is_bad_input():
    with pytest.raises(linkwork.InputError, match=r"unreachable at t = 0 s, at \(300, 0, 0\) mm"):
        linkwork.kinematics(study(ELBOW, "P", [300, 0]))
    with pytest.raises(linkwork.InputError, match="singular at t = 0 s"):
        linkwork.kinematics(study(arm([0, 0], [100, 0], [200, 0]), "P", [to(100), 0]))


def test_a_far_start_is_found_from_a_stretched_drawing_and_within_the_limits():
    followed(arm([0, 0], [100, 0], [200, 0]), "P", ["150 - 30 * t", 0])
    assert followed("rcm_two_mass", "tool", [-120, "10 * t", 130]).trajectory.q["q2"][0] < np.pi / 2
    assert followed("tur10", "gripper", [300, -900, 1000]).trajectory.q["phi1"][0] < 0


def test_spare_drives_stay_still_unless_the_target_needs_them():
    assert not followed(REDUNDANT, "P", CIRCLE).trajectory.q["J2"].any()
    fine, coarse = (followed(REDUNDANT, "P", [to(245), to(0)], sample=sample) for sample in (0.001, 0.25))
    found = drive_motion(fine)
    assert "all share it" in fine.notes[0] and abs(found[0][-1, 2]) > 0.5
    np.testing.assert_allclose(np.array(found)[:, ::250], drive_motion(coarse), rtol=0, atol=EXACT)
    for value, rate in pairwise(found):  # central differences over 1 ms
        slope = np.gradient(value, 0.001, axis=0)
        np.testing.assert_allclose(slope[1:-1], rate[1:-1], rtol=0, atol=1e-3 * np.abs(rate).max())


def test_too_many_drives_agree_and_too_few_are_named():
    followed(five_bar(drives=["O", "C", "P"]), "P", ["50 + 8 * cos(6 * t)", "125 + 8 * sin(6 * t)"])
    assert "no drive: J1" in followed(ELBOW | {"drives": ["J0"]}, "P", CIRCLE).notes[-1]


MECHANISMS = {
    "serial": ELBOW,
    "redundant": REDUNDANT,
    "closed": five_bar(
        points={"O": [50, -90], "C": [150, -90], "A": [-20, 0], "B": [220, 0], "P": [100, 80]}
    ),
    "overdriven": five_bar(
        points={"O": [50, -90], "C": [150, -90], "A": [-20, 0], "B": [220, 0], "P": [100, 80]},
        drives=["O", "C", "A"],
    ),
    "with a free pendulum": ELBOW
    | {
        "points": ELBOW["points"] | {"bob": [110, 40]},
        "links": ELBOW["links"] | {"pendulum": {"points": ["P", "bob"]}},
    },
}


@pytest.mark.parametrize("feedforward", [False, True])
@pytest.mark.parametrize("name", MECHANISMS)
def test_task_space_pd_makes_any_mechanisms_point_a_linear_oscillator(name, feedforward):
    controller = {"type": "task_pd", "kp": 400, "kd": 40, "rate": "continuous"}
    controller |= {"feedforward": "acceleration"} if feedforward else {}
    start = {"P": {"position": [120, 60, 0]}}
    path = linkwork.run(
        study(MECHANISMS[name], "P", CIRCLE, controller=controller, initial=start), engine="exact"
    ).trajectory
    # p″ + 40 p′ + 400 p = 40 r′ + 400 r, and + r″ with feed-forward; it has a double root at −20.
    steady = (circle(path.t)[0] - 0.1 - 0.05j) * (1 if feedforward else (400 + 240j) / (364 + 240j))
    offset = 0.02 + 0.01j - steady[0]
    wanted = 0.1 + 0.05j + steady + (offset + (20 * offset - 6j * steady[0]) * path.t) * np.exp(-20 * path.t)
    np.testing.assert_allclose(path.position["P"] @ [1, 1j, 0], wanted, rtol=0, atol=1e-8)  # integration


@pytest.mark.parametrize(
    "controller",
    [
        None,
        {"type": "pd", "rate": "continuous", "feedforward": "inverse_dynamics"},
        {"type": "task_pd", "rate": 1000, "feedforward": "acceleration"},
    ],
    ids=["default", "continuous pd", "sampled task_pd"],
)
@pytest.mark.parametrize(
    ("mechanism", "point", "position"),
    [(REDUNDANT, "P", [to(245), to(0)]), (delta(), "tool", [to(40), to(-30), to(-280)])],
    ids=["redundant arm", "delta"],
)
def test_pybullet_tracks_a_target(mechanism, point, position, controller):
    result = linkwork.run(study(mechanism, point, position, duration=0.5, step=2.5e-4, controller=controller))
    assert result.ok, result.summary
    # With the model fed forward, only the held efforts and PyBullet's first-order step leave an error.
    assert result.figures["max_tracking_error"] < 3e-4 and result.figures["max_dynamic_error"] < 2e-4
