"""The IFToMM benchmark problems, and Andrews' squeezer from the Test Set for IVP Solvers."""

from functools import cache

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import linkwork

STUDIES = ("pendulum_swing", "double_four_bar_spin", "bricard_fall", "andrews_squeeze")


@cache
def exact(study):
    return linkwork.run(study, engine="exact")


@pytest.mark.parametrize(
    ("study", "point", "t", "expected"),
    [
        ("pendulum_swing", "P", 10, (-0.2750874626, -0.9614192051, 0)),
        ("double_four_bar_spin", "B0", 10, (0.3284581115, 0.9445185382, 0)),
        ("bricard_fall", "P2", 1, (0.27448132, -0.88670794, -0.46233000)),
        ("bricard_fall", "P2", 9, (0.29260959, -0.88936914, -0.45718982)),
    ],
)
def test_reference_positions(study, point, t, expected):
    position = exact(study).trajectory.position[point][round(t / 0.01)]
    assert np.linalg.norm(position - expected) < 2e-8  # the references have eight decimals


def test_andrews_crank():
    trajectory = exact("andrews_squeeze").trajectory
    assert trajectory.q["O"][-1] == pytest.approx(15.8107711963, abs=3e-8)  # the reference is good to 1e-8
    assert trajectory.qd["O"][-1] == pytest.approx(1139.920302, abs=1e-5)


@pytest.mark.parametrize("study", STUDIES)
def test_energy_is_kept_and_loops_stay_closed(study):
    result = exact(study)
    assert result.ok
    assert result.figures["energy_error"]["exact"] <= 1e-6
    assert result.figures["max_loop_gap"] < 1e-12


def test_the_double_four_bar_stays_a_parallelogram_through_ten_flat_poses():
    trajectory = exact("double_four_bar_spin").trajectory
    angle = solve_ivp(
        lambda t, y: (y[1], -3.5 * 9.81 * np.cos(y[0]) / 3),
        (0, 10),
        (np.pi / 2, -1),
        "DOP853",
        trajectory.t,
        rtol=1e-13,
        atol=1e-13,
    ).y[0]
    assert np.count_nonzero(np.diff(np.sign(np.sin(angle)))) == 10
    for k in range(3):
        expected = np.column_stack([k + np.cos(angle), np.sin(angle)])
        np.testing.assert_allclose(trajectory.position[f"B{k}"][:, :2], expected, atol=1e-7)


@pytest.mark.parametrize("sample", [1, 0.013, 0.0005])
def test_the_flat_poses_are_passed_whatever_the_output_interval(sample):
    result = linkwork.run("double_four_bar_spin", engine="exact", set={"sample": sample})
    assert result.figures["energy_error"]["exact"] <= 1e-6
    assert np.linalg.norm(result.trajectory.position["B0"][-1] - (0.3284581115, 0.9445185382, 0)) < 1e-7


def test_bricard_moves_though_the_formula_says_not():
    figures = linkwork.check("bricard").figures
    assert (figures["mobility"], figures["formula_mobility"]) == (1, 0)


@pytest.mark.parametrize("study", STUDIES)
def test_pybullet_closes_the_loops_and_states_its_own_drift(study):
    result = linkwork.run(study)
    assert result.ok
    apart = [
        result.trajectory.position[name] - path for name, path in exact(study).trajectory.position.items()
    ]
    at_samples = np.linalg.norm(apart, axis=2).max()
    assert 0.99 * at_samples <= result.figures["max_dynamic_error"] < 0.02  # a first-order method, over 10 s
    assert result.figures["energy_error"]["pybullet"] > 1000 * result.figures["energy_error"]["exact"]
