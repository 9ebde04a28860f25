"""The bundled spatial mechanisms against what their sources publish."""

from functools import cache

import numpy as np
import pytest

import linkwork
from linkwork._geometry.solids import link_surfaces
from linkwork._kinematics.solver import Solver
from linkwork._report.pages.run import run_page
from support.reports import plots_of

KINEMATIC_ERROR, AXIS_MISS, RESPONSE_ERROR = 10e-6, 1e-6, 0.1e-3  # what the project promises [m]
MOBILITY = {
    "rcm_belt": 6,
    "rcm_bevel": 6,
    "rcm_parallelogram": 6,
    "rcm_two_mass": 3,
    "tur10": 5,
    "delta_3rrs": 3,
}
TOURS = ["rcm_belt_tour", "rcm_bevel_tour", "rcm_parallelogram_tour"]

run = cache(lambda name: linkwork.run(name))


def response(t):
    """The chapter's law makes each axis obey p″ + 12 p′ + 720 p = 12 r′ + 720 r. It starts at rest."""
    steady = 0.01 * np.array([-1j, 1, -1j]) * (720 + 120j) / (620 + 120j)
    root = -6 + 1j * np.sqrt(684)
    offset, speed = np.array([0.11, 0.12, 0.15]) - 0.1 - steady.real, -(10j * steady).real
    transient = offset + 1j * (root.real * offset - speed) / root.imag
    return 0.1 + (np.outer(np.exp(10j * t), steady) + np.outer(np.exp(root * t), transient)).real


def axis_miss(trajectory):
    tail, tool = trajectory.position["q3"], trajectory.position["tool"]
    return (np.linalg.norm(np.cross(tail, tool), axis=1) / np.linalg.norm(tool - tail, axis=1)).max()


@pytest.mark.parametrize("name", MOBILITY)
def test_mobility(name):
    assert Solver(linkwork.load(name)).mobility == MOBILITY[name]


@pytest.mark.parametrize("name", [*MOBILITY, *TOURS, "tur10_transfer", "delta_3rrs_scan"])
def test_it_runs_in_pybullet(name):
    result = run(name)
    assert result.engine == "pybullet" and result.ok, result.summary
    assert result.figures["max_kinematic_error"] <= KINEMATIC_ERROR
    assert result.figures["max_closed_form_error"] <= KINEMATIC_ERROR


@pytest.mark.parametrize("name", TOURS)
def test_the_tool_stays_on_the_entry_point_while_all_six_drives_move(name):
    trajectory = run(name).trajectory
    assert min(np.ptp(trajectory.q[f"q{n}"]) for n in (1, 2, 4, 5, 6)) > 0.5
    assert np.ptp(trajectory.q["q3"]) > 0.05
    assert axis_miss(trajectory) <= AXIS_MISS
    # The run measures between the written rows too.
    assert 0.999 * axis_miss(trajectory) <= run(name).figures["max_axis_miss"] <= AXIS_MISS


def test_a_belt_with_a_wrong_ratio_fails():
    result = linkwork.run("rcm_belt_tour", set={"couplings.upper_belt.ratio": -0.98, "duration": 1})
    assert "miss of entry" in [check.name for check in result.checks if not check.passed]
    # The output link is 2 % of 25° off, 110 mm from the entry point; 3 % allows for the drive's lag.
    assert result.figures["max_axis_miss"] == pytest.approx(0.110 * np.radians(0.5), rel=0.03)


def test_the_closed_form_response_is_the_tabled_one():
    tabled = [
        [0.1041055, 0.1029908, 0.0876530],
        [0.0892321, 0.1034003, 0.0911930],
        [0.0939755, 0.0901559, 0.0940467],
    ]
    np.testing.assert_allclose(
        response(np.array([0.1, 0.5, 1.0])), tabled, rtol=0, atol=5e-8
    )  # seven decimals


def test_tracking_follows_the_closed_form_response():
    result = run("rcm_tracking")
    trajectory = result.trajectory
    assert result.engine == "pybullet" and result.ok and trajectory.t[-1] == 2
    assert (
        np.linalg.norm(trajectory.position["tool"] - response(trajectory.t), axis=1).max() <= RESPONSE_ERROR
    )
    plots = plots_of(run_page(result, link_surfaces(result.study.mechanism)))
    portrait = plots["Phase portrait in x"]["data"][0]
    drawn = [trajectory.position["tool"][:, 0], trajectory.velocity["tool"][:, 0]]
    np.testing.assert_allclose([portrait["x"], portrait["y"]], drawn, rtol=1e-6)  # plots keep seven figures


@pytest.mark.parametrize(("changes", "peak"), [({}, 1.51), ({"same_side": 1}, 1.85)])
def test_either_reading_of_the_two_masses_tracks_alike_with_its_own_effort(changes, peak):
    result = linkwork.run("rcm_tracking", engine="exact", set=changes)
    trajectory = result.trajectory
    assert result.ok and np.abs(trajectory.effort["q2"]).max() == pytest.approx(peak, abs=0.005)
    np.testing.assert_allclose(trajectory.position["tool"], response(trajectory.t), atol=1e-7)


@pytest.mark.parametrize(("same_side", "behind"), [(0, 0.1), (1, -0.1)])
def test_the_two_mass_model_takes_the_efforts_of_its_lagrange_equations(same_side, behind):
    trajectory = linkwork.kinematics("rcm_tracking", set={"same_side": same_side}).trajectory
    (_, q2, r), (w1, w2, v), (e1, e2, a) = (
        [series[name] for name in ("q1", "q2", "q3")]
        for series in (trajectory.q, trajectory.qd, trajectory.qdd)
    )
    m, m_d, g, sine, cosine = 0.4, 0.2, 9.81, np.sin(q2), np.cos(q2)
    inertia, growth = m * r**2 + m_d * behind**2, 2 * m * r * v
    expected = {
        "q1": (inertia * e1 + growth * w1) * cosine**2 - 2 * inertia * sine * cosine * w1 * w2,
        "q2": inertia * (e2 + sine * cosine * w1**2) + growth * w2 + g * (m * r - m_d * behind) * cosine,
        "q3": m * (a - r * (w2**2 + (w1 * cosine) ** 2) + g * sine),
    }
    for name, effort in expected.items():
        np.testing.assert_allclose(trajectory.effort[name], effort, rtol=0, atol=1e-9)  # rounding


def test_the_tur10_carries_ten_kilograms_with_its_gripper():
    loaded, bare = (linkwork.kinematics("tur10_transfer", set={"payload": mass}) for mass in (10, 2))
    assert sum(linkwork.load("tur10").links[name].mass for name in ("hand", "load")) == 10
    extra = loaded.trajectory.effort["theta1"][0] - bare.trajectory.effort["theta1"][0]
    assert extra == pytest.approx(8 * 9.81 * 0.98)  # at rest, with the gripper 0.98 m out


def test_the_belt_variant_reaches_the_published_cone_between_two_spheres():
    result = linkwork.workspace("rcm_belt", samples=4000)
    x, y, z = result.position.T
    radius, from_axis = np.sqrt(x**2 + y**2 + z**2), np.degrees(np.arctan2(np.hypot(x, y), z))
    assert [radius.min(), radius.max(), from_axis.min(), from_axis.max()] == pytest.approx(
        [0.05, 0.12, 0, 60], abs=1e-9
    )
    cells = np.histogramdd(np.column_stack([radius, from_axis, np.arctan2(y, x)]), bins=(4, 4, 8))[0]
    assert cells.min() > 0 and result.collision_free.all()
    # Only the cone's axis is singular, where the tool lies along the base axis.
    assert result.measure[from_axis < 1e-6].max() < 1e-6 and result.measure[from_axis > 10].min() > 0.08
