from pathlib import Path

import numpy as np
import pytest

import linkwork

PUBLISHED = np.genfromtxt(
    Path(__file__).parent / "data" / "class_v_published.csv", delimiter=",", names=True, deletechars=""
)
POINTS = ("M", "B", "E", "F", "G", "I", "K", "D", "P1", "P2")


@pytest.fixture(scope="module")
def cycle():
    return linkwork.kinematics("class_v_cycle")


def published(point, kind=""):
    return np.column_stack([PUBLISHED[f"{point}.{kind}x"], PUBLISHED[f"{point}.{kind}y"]]) / 1000


def test_all_81_published_rows_are_met(cycle):
    np.testing.assert_allclose(cycle.trajectory.t, PUBLISHED["t"], atol=1e-12)
    assert len(PUBLISHED) == 81
    for point in POINTS:
        miss = np.linalg.norm(cycle.trajectory.position[point][:, :2] - published(point), axis=1)
        assert miss.max() < 0.15e-3, point  # the table is rounded, and so are the dimensions fitted to it


def test_the_published_velocities_of_m_and_b_are_met(cycle):
    for point in ("M", "B"):
        np.testing.assert_allclose(
            cycle.trajectory.velocity[point][:, :2], published(point, "v"), atol=0.05e-3
        )


def test_loops_close_to_rounding(cycle):
    assert cycle.figures["max_loop_gap"] < 1e-12 * cycle.study.mechanism.size


def test_rates_are_the_slopes_of_the_positions():
    fine = linkwork.kinematics("class_v_cycle", set={"sample": 0.002}).trajectory
    for point in POINTS:
        for series, rates in ((fine.position, fine.velocity), (fine.velocity, fine.acceleration)):
            x = series[point]
            slope = (x[:-4] - 8 * x[1:-3] + 8 * x[3:-1] - x[4:]) / (12 * 0.002)
            np.testing.assert_allclose(rates[point][2:-2], slope, atol=1e-7)  # the stencil's own error


def test_the_assembly_mode_does_not_depend_on_the_output_interval(cycle):
    coarse = linkwork.kinematics("class_v_cycle", set={"sample": 4}).trajectory
    np.testing.assert_allclose(coarse.position["P2"], cycle.trajectory.position["P2"][::40], atol=1e-12)


@pytest.mark.parametrize("changes", [{}, {"motion.N.speed": "60 rpm", "duration": 2, "sample": 0.01}])
def test_pybullet_stays_within_the_promised_errors(changes):
    result = linkwork.run("class_v_cycle", set=changes)
    assert result.ok
    assert 0 < result.figures["max_loop_gap"] <= 1e-6
    assert 0 < result.figures["max_kinematic_error"] <= 1e-5
    assert result.figures["rms_tracking_error"] < 1e-3  # so it did go round


def test_each_gripper_in_turn_closes_round_the_part_and_clears_it():
    result = linkwork.collide("class_v_hand_over")
    assert result.ok and result.layers["first_arm"] == result.layers["second_arm"]
    to_part = {item.a: item.least for item in result.clearances if item.b == "part"}
    # The jaws are 30 mm apart and the part is 24 mm across, so 3 mm is the most that they could leave.
    assert 1e-3 < to_part["first_arm"] < 3e-3 and 1e-3 < to_part["second_arm"] < 3e-3
    paths = linkwork.kinematics("class_v_hand_over").trajectory.position
    for gripper in ("P1", "P2"):
        assert np.linalg.norm(paths[gripper] - [0.150, 0.358, 0], axis=1).min() < 1e-3  # given in whole mm


def test_a_part_too_wide_for_the_jaws_is_hit_by_both_grippers():
    result = linkwork.collide("class_v_hand_over", set={"obstacles.part.radius": 15.5})
    assert {(hit.a, hit.b) for hit in result.collisions} == {("first_arm", "part"), ("second_arm", "part")}
