"""Each closed form against the general solver."""

from dataclasses import replace

import numpy as np
import pytest

from linkwork import closed_forms
from linkwork._kinematics.closed_forms.check import closed_form_error
from linkwork._kinematics.posing import posed
from linkwork._kinematics.reach import reach
from linkwork._kinematics.solver import Solver
from linkwork._model.arrays import rigid, rotation_by
from linkwork._model.errors import InputError
from linkwork._model.mechanism import ClosedForm
from support.closed_forms import assembled, four_bar_file, slider_crank_file, wander

AGREE = 1e-9  # both sides are exact but for rounding, on values of order 1 to 100
SPATIAL = ["rcm_belt", "rcm_bevel", "rcm_parallelogram", "rcm_two_mass", "tur10", "delta_3rrs"]
PLATFORM = closed_forms.ThreeRRS(base_radius=0.2, platform_radius=0.12, lower=0.15, upper=0.32)
LEGS = ["A1", "A2", "A3"]


def same(actual, expected):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=AGREE, equal_nan=False)


def motion_of(trajectory, point):
    return np.array([trajectory.position[point], trajectory.velocity[point], trajectory.acceleration[point]])


@pytest.mark.parametrize("branch", [1, -1])
def test_four_bar(branch):
    mechanism = assembled(four_bar_file(1.0, 0.4, 1.2, 0.8, [1.1, 0.8] if branch == 1 else [0.5, -0.7]))
    (q, qd, qdd), trajectory = wander(mechanism, amplitude=4)
    exact = closed_forms.four_bar(1.0, 0.4, 1.2, 0.8, q[:, 0] + np.pi / 2, qd[:, 0], qdd[:, 0], branch=branch)
    same(exact.crank_pin, motion_of(trajectory, "A")[..., :2])
    same(exact.rocker_pin, motion_of(trajectory, "B")[..., :2])
    same(exact.rocker[1:], [trajectory.qd["C"], trajectory.qdd["C"]])
    same(exact.coupler[1:], [qd[:, 0] + trajectory.qd["A"], qdd[:, 0] + trajectory.qdd["A"]])
    same(closed_form_error(mechanism, trajectory), 0)


@pytest.mark.parametrize("branch", [1, -1])
def test_slider_crank(branch):
    mechanism = assembled(slider_crank_file(0.3, 1.0, 0.15, branch))
    (q, qd, qdd), trajectory = wander(mechanism, amplitude=4)
    angle = q[:, 0] + np.pi / 2
    exact = closed_forms.slider_crank(0.3, 1.0, angle, qd[:, 0], qdd[:, 0], offset=0.15, branch=branch)
    same(exact.slider, motion_of(trajectory, "B")[..., 0])
    same(exact.rod[1:], [qd[:, 0] + trajectory.qd["A"], qdd[:, 0] + trajectory.qdd["A"]])
    same(closed_form_error(mechanism, trajectory), 0)


def test_a_loop_that_cannot_close_gives_nan():
    assert np.isnan(closed_forms.four_bar(1, 0.8, 0.5, 0.5, np.pi).rocker.position)
    assert np.isnan(closed_forms.slider_crank(1, 0.5, np.pi / 2).slider.position)
    assert np.isnan(PLATFORM.inverse(0.5)).all()


@pytest.mark.parametrize("name", SPATIAL[:3])
def test_rcm_forward_and_inverse(name):
    mechanism = assembled(name)
    joints, trajectory = wander(mechanism)
    tool = closed_forms.rcm_forward(*joints)
    same(tool[:3], motion_of(trajectory, "tool"))
    drawn = closed_forms.rcm_forward(joints[0][0]).rotation
    same(tool.rotation, trajectory.pose["jaw"][:, :3, :3] @ drawn)
    for point in ("tip", "q6"):  # two more points fix the angular velocity and acceleration
        arm, velocity, acceleration = motion_of(trajectory, point) - motion_of(trajectory, "tool")
        same(np.cross(tool.angular_velocity, arm), velocity)
        same(
            np.cross(tool.angular_acceleration, arm) + np.cross(tool.angular_velocity, velocity), acceleration
        )
    same(closed_forms.rcm_inverse(tool), joints)


def test_rcm_inverse_undoes_forward_everywhere():
    random = np.random.default_rng(1)
    q = random.uniform([-3, -1.4, 0.02, -3, -1.4, -3], [3, 1.4, 0.3, 3, 1.4, 3], (200, 6))
    joints = q, *random.normal(size=(2, 200, 6))
    same(closed_forms.rcm_inverse(closed_forms.rcm_forward(*joints)), joints)


@pytest.mark.parametrize(
    "q", [[0, 1, 0, 0, 0, 0], [0, np.pi / 2, 0.1, 0, 0, 0], [0, 1, 0.1, 0, np.pi / 2, 0]]
)
def test_rcm_inverse_refuses_a_singular_pose(q):
    with pytest.raises(InputError, match="not defined"):
        closed_forms.rcm_inverse(closed_forms.rcm_forward(q))


def test_tur10_in_both_frames():
    joints, trajectory = wander(assembled("tur10"), amplitude=0.7)
    gripper = closed_forms.tur10_forward((0.6, 0.5, 0.67, 0.16), (0, 0.15, -0.06), *joints)
    same(gripper[:3], motion_of(trajectory, "gripper"))
    same(gripper.in_own_frame(gripper.velocity), trajectory.velocity_in("hand", "gripper"))
    same(gripper.in_own_frame(gripper.acceleration), trajectory.acceleration_in("hand", "gripper"))


def test_3rrs_inverse_gives_the_pose_asked_for():
    solver, azimuth = Solver(assembled("delta_3rrs")), np.linspace(0, 6, 20)
    drives = PLATFORM.inverse(0.37, 0.35, azimuth)
    trajectory = solver.trajectory(azimuth, solver.follow(LEGS, drives))
    same(trajectory.position["centre"][:, 2], 0.37)
    normal = [np.sin(0.35) * np.cos(azimuth), np.sin(0.35) * np.sin(azimuth), np.cos(0.35) + 0 * azimuth]
    same(trajectory.pose["platform"][:, :3, 2].T, normal)
    balls = np.stack([trajectory.position[name] for name in ("C1", "C2", "C3")], axis=1)
    same(PLATFORM.balls(0.37, 0.35, azimuth), balls)
    same(PLATFORM.forward(drives), balls)


def test_3rrs_extreme_heights():
    solver = Solver(assembled("delta_3rrs"))
    for height in PLATFORM.heights():
        # The level pose with its legs in line, and one on each side, which must fall short of it.
        angle = np.arctan2(height, -0.08) - np.pi * (height < 0.3) + np.array([-0.05, 0, 0.05])
        knees_out = 0.2 + 0.15 * np.cos(angle) - 0.12
        level = 0.15 * np.sin(angle) + np.sqrt(0.32**2 - knees_out**2)
        assert np.argmax(level * (1 if height > 0.3 else -1)) == 1
        states = solver.follow(LEGS, np.repeat(angle[:, None], 3, axis=1))
        same(solver.trajectory(angle, states).position["centre"][:, 2], level)
        same(level[1], height)


def test_3rrs_extreme_tilts():
    solver, held = Solver(assembled("delta_3rrs")), np.radians(60)
    straight, in_line = PLATFORM.tilt_limits(held)
    start = solver.follow(LEGS, np.full((1, 3), held)).q[0]
    drives = np.column_stack([straight.drive + np.array([-0.02, 0, 0.02]), [held] * 3, [held] * 3])
    pose = solver.trajectory(np.zeros(3), solver.follow(LEGS, drives, start=start)).pose["platform"]
    tilts = np.arctan2(pose[:, 2, 0], pose[:, 0, 0])
    same(tilts[1], straight.tilt)
    assert tilts.argmax() == 1
    lock_up = reach(solver, "A1", LEGS[1:], start, limits=False).low
    assert lock_up == pytest.approx(in_line.drive, abs=1e-7)  # the solver stops within a few steps of 1e-9


def moved(mechanism, transform):
    turn = transform[:3, :3]
    return replace(
        mechanism,
        points={name: turn @ at + transform[:3, 3] for name, at in mechanism.points.items()},
        links={name: replace(link, frame=transform @ link.frame) for name, link in mechanism.links.items()},
        joints={
            name: replace(j, axes=tuple(turn @ a for a in j.axes)) for name, j in mechanism.joints.items()
        },
    )


@pytest.mark.parametrize("name", SPATIAL)
def test_check_holds_in_any_pose_and_place_and_sees_a_moved_point(name):
    solver = Solver(assembled(name))
    drives = list(solver.mechanism.drives)
    elsewhere = wander(solver.mechanism, amplitude=0.1)[0][0][5:6]
    mechanism = posed(solver, solver.follow(drives, elsewhere).q[0])
    mechanism = moved(mechanism, rigid(rotation_by(np.array([0.4, -1.0, 2.0])), np.array([0.3, 0.1, -0.2])))
    _, trajectory = wander(mechanism, amplitude=0.1)
    same(closed_form_error(mechanism, trajectory), 0)
    shifted = {point: path + np.array([0, 0, 1e-4]) for point, path in trajectory.position.items()}
    same(closed_form_error(mechanism, replace(trajectory, position=shifted)), 1e-4)


def test_check_sees_the_other_assembly_mode():
    drawn, other = (assembled(four_bar_file(1.0, 0.4, 1.2, 0.8, b)) for b in ([1.1, 0.8], [0.5, -0.7]))
    assert closed_form_error(drawn, wander(other)[1]).min() > 1


def test_check_follows_a_parallelogram_through_its_fold():
    mechanism = assembled(four_bar_file(1.0, 0.4, 1.0, 0.4, [1.0, 0.4]))
    same(closed_form_error(mechanism, wander(mechanism, amplitude=3)[1]), 0)


@pytest.mark.parametrize(
    ("name", "form", "words"),
    [
        ("tur10", ClosedForm("puma"), "no closed form 'puma'"),
        ("tur10", ClosedForm("tur10", {"elbow": "theta2"}), "no role 'elbow'"),
        ("tur10", ClosedForm("tur10", {"phi1": "nothing"}), "no joint has the role 'phi1'"),
        ("tur10", ClosedForm("tur10", {"theta3": "phi2"}), "pitch axes"),
        ("tur10", ClosedForm("rcm"), "must be prismatic"),
        ("tur10", ClosedForm("four_bar"), "must be planar"),
        ("tur10", ClosedForm("3rrs"), "on the ground"),
        ("rcm_belt", ClosedForm("rcm", {"tool": "tip"}), "must pass through 'tip'"),
        ("delta_3rrs", ClosedForm("tur10"), "no joint has the role"),
    ],
)
def test_a_mechanism_that_does_not_fit_is_refused(name, form, words):
    mechanism = replace(assembled(name), closed_form=form)
    with pytest.raises(InputError, match=words):
        closed_form_error(mechanism, wander(mechanism, amplitude=0.1, count=2)[1])
