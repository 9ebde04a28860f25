"""Textbook mechanisms, each against its own geometry, in exact kinematics and in PyBullet."""

from pathlib import Path

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from linkwork._kinematics.solver import Solver
from support import spatial

FOLDER = Path(__file__).parent / "mechanisms"


@pytest.fixture(params=[("kinematics", 1e-12), ("run", 10e-6)], ids=["exact", "pybullet"])
def solve(request):
    """Gives a study's trajectory and what it may be off by [m]: rounding, or the promised kinematic error."""
    command, tolerance = request.param

    def solved(name, mobility):
        result = getattr(linkwork, command)(FOLDER / f"{name}.yaml" if isinstance(name, str) else name)
        assert result.ok, result.summary
        assert spatial.joint_misfit(result.study.mechanism, result.trajectory) < tolerance
        assert Solver(result.study.mechanism).mobility == mobility
        return result.trajectory, tolerance

    return solved


def test_spherical_four_bar(solve):
    trajectory, tolerance = solve("spherical_four_bar", mobility=1)
    assert trajectory.q["O"][-1] > 2 * np.pi
    drawn_a, drawn_b, c = np.array([[0, 0.28, 0.96], [0.48, 0.64, 0.6], [0.8, 0, 0.6]])
    a = Rotation.from_rotvec(np.outer(trajectory.q["O"], [0, 0, 1])).apply(drawn_a)
    # B is the unit vector at fixed angles from A and C.
    to_a, to_c, between = drawn_a @ drawn_b, c @ drawn_b, (a @ c)[:, None]
    flat = ((to_a - to_c * between) * a + (to_c - to_a * between) * c) / (1 - between**2)
    b = flat + np.cross(a, c) * np.sqrt((1 - np.sum(flat**2, axis=1, keepdims=True)) / (1 - between**2))
    np.testing.assert_allclose(trajectory.position["B"], 0.1 * b, rtol=0, atol=tolerance)


def test_sarrus_linkage(solve):
    trajectory, tolerance = solve("sarrus", mobility=1)
    rise = np.outer(0.2 * np.sin(trajectory.q["A1"]), [0, 0, 1])
    assert np.ptp(rise[:, 2]) > 0.1
    for point, foot in (("top", [0, 0, 0]), ("C1", [0.06, 0, 0]), ("C2", [0, 0.06, 0])):
        np.testing.assert_allclose(trajectory.position[point], rise + foot, rtol=0, atol=tolerance)


def test_stewart_platform(solve):
    trajectory, tolerance = solve("stewart", mobility=6)
    turn = Rotation.from_euler("xyz", [8, -6, 12], degrees=True)
    centre = np.array([0.03, -0.02, 0.28])
    for leg in "123456":
        foot, ball = trajectory.position[f"U{leg}"][0], trajectory.position[f"S{leg}"]
        length = np.linalg.norm(ball - foot, axis=1)
        np.testing.assert_allclose(length - length[0], trajectory.q[f"L{leg}"], rtol=0, atol=tolerance)
        wanted = np.linalg.norm(turn.apply(ball[0] - [0, 0, 0.26]) + centre - foot) - length[0]
        assert trajectory.target[f"L{leg}"][-1] == pytest.approx(wanted, abs=tolerance)
        assert trajectory.q[f"L{leg}"][-1] == pytest.approx(wanted, abs=1e-3)  # a PD drive lags and sags


def turning(mechanism):
    motion = {"O": {"type": "constant_speed", "speed": "120 rpm", "ramp": 0.1}}
    return {"mechanism": mechanism, "duration": 0.6, "motion": motion}


def test_rssr_drawn_roughly(solve):
    trajectory, tolerance = solve(turning(spatial.rssr()), mobility=2)  # the rod can spin
    # B is on a circle of 80 mm about C, square to y, and 130 mm from A.
    x, y, z = (trajectory.position["A"] - [0.1, 0.04, 0]).T
    angle = np.arctan2(z, x) % (2 * np.pi) - np.arccos(
        (x**2 + y**2 + 0.08**2 - 0.13**2) / (0.16 * np.hypot(x, z))
    )
    wanted = [0.1, 0.04, 0] + 0.08 * np.column_stack([np.cos(angle), 0 * x, np.sin(angle)])
    np.testing.assert_allclose(trajectory.position["B"], wanted, rtol=0, atol=tolerance)


def test_rccc_turns_as_the_spherical_four_bar_with_its_axes(solve):
    trajectory, tolerance = solve(turning(spatial.rccc()), mobility=1)
    a, b = np.array([[0, 0.28, 0.96], [0.48, 0.64, 0.6]])
    turned_a, turned_b = trajectory.pose["crank"][:, :3, :3] @ a, trajectory.pose["rocker"][:, :3, :3] @ b
    np.testing.assert_allclose(np.sum(turned_a * turned_b, axis=1), a @ b, rtol=0, atol=tolerance / 0.1)
    assert trajectory.q["O"][-1] > 2 * np.pi and np.ptp(turned_b, axis=0).max() > 0.3


@pytest.mark.parametrize("cross", [False, True], ids=["universal joint", "cross on pins"])
def test_hookes_joint(solve, cross):
    trajectory, tolerance = solve(turning(spatial.hooke(0.5, cross)), mobility=1)
    turn = trajectory.q["O"]
    wanted = np.unwrap(np.arctan2(np.cos(0.5) * np.sin(turn), np.cos(turn)))
    np.testing.assert_allclose(trajectory.q["C"], wanted, rtol=0, atol=tolerance / 0.1)


def test_bennett_linkage(solve):
    trajectory, tolerance = solve(turning(spatial.bennett((0.5, 1.2), start=1.0)), mobility=1)
    first, second = trajectory.q["O"] / 2, trajectory.q["A"] / 2
    closure = np.sin(first) * np.sin(second) * np.sin(0.35) - np.cos(first) * np.cos(second) * np.sin(0.85)
    np.testing.assert_allclose(closure, 0, atol=tolerance / 0.1)


def test_delta_with_parallelogram_legs(solve):
    moves = [{"type": "point_to_point", "to": end} for end in (40, -30, -280)]
    study = {"mechanism": spatial.delta(), "duration": 0.5, "target": {"point": "tool", "position": moves}}
    trajectory, tolerance = solve(study, mobility=9)  # six rods can spin
    np.testing.assert_allclose(trajectory.pose["platform"][:, :3, :3] - np.eye(3), 0, atol=tolerance / 0.1)
    for leg in range(3):
        x, y, z = Rotation.from_euler("z", -120 * leg, degrees=True).apply(trajectory.position["tool"]).T
        drop = trajectory.q[f"A{leg}"]
        rod = np.linalg.norm([x - 0.06 - 0.12 * np.cos(drop), y, z + 0.12 * np.sin(drop)], axis=0)
        np.testing.assert_allclose(rod, 0.3, rtol=0, atol=tolerance)


def test_scotch_yoke(solve):
    trajectory, tolerance = solve(turning(spatial.scotch_yoke()), mobility=1)
    stroke = trajectory.q["slide"] + 1j * trajectory.q["slot"]
    np.testing.assert_allclose(stroke, 0.04 * (np.exp(1j * trajectory.q["O"]) - 1), rtol=0, atol=tolerance)


def test_quick_return(solve):
    trajectory, tolerance = solve(turning(spatial.quick_return()), mobility=1)
    pin, lever, ram = (trajectory.position[name] @ [1, 1j, 0] for name in "ABD")
    np.testing.assert_allclose(lever, 0.2 * pin / np.abs(pin), rtol=0, atol=tolerance)
    wanted = lever.real + np.sqrt(0.085**2 - (lever.imag - 0.19) ** 2) + 0.19j
    np.testing.assert_allclose(ram, wanted, rtol=0, atol=tolerance)


def test_geared_five_bar(solve):
    gears = {"gears": {"type": "gear", "joints": ["O", "C"], "ratio": -2}}
    trajectory, tolerance = solve(turning(spatial.five_bar(drives=["O"], couplings=gears)), mobility=1)
    a, b = 0.03j * np.exp(1j * trajectory.q["O"]), 0.1 + 0.03j * np.exp(-2j * trajectory.q["O"])
    wanted = (a + b) / 2 + 1j * (b - a) * np.sqrt((0.13 / np.abs(b - a)) ** 2 - 0.25)
    np.testing.assert_allclose(trajectory.position["P"] @ [1, 1j, 0], wanted, rtol=0, atol=tolerance)
