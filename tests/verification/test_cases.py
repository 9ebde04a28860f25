"""Mechanisms from public reports that once passed with a wrong answer."""

from pathlib import Path

import numpy as np
import pytest

import linkwork
from support.commands import invoke
from support.files import refused
from support.random_studies import audit, furthest_apart

CASES = Path(__file__).parent / "cases"


def said(result, *words):
    return any(all(word in text for word in words) for text in (*result.failures, *result.notes))


def test_a_cardan_shaft_is_right_in_the_exact_engine():
    result = linkwork.run(CASES / "cardan.yaml", engine="exact")
    assert result.ok and result.figures["horizon"] is None
    assert result.trajectory.q["I"][-1] == pytest.approx(55.8058995, abs=1e-6)  # by the energy integral


def test_the_turn_of_a_shaft_counts_though_its_points_lie_on_its_axis(tmp_path):
    done = invoke("run", CASES / "cardan.yaml", "--out", tmp_path)
    assert done.exit_code == 1 and done.stdout.startswith("FAIL")
    assert all(way in done.stdout for way in ("--engine exact", "shorten", "tolerances.dynamic_error"))
    assert {"trajectory.csv", "report.html", "summary.json"} <= {path.name for path in tmp_path.iterdir()}
    result, exact = (linkwork.run(CASES / "cardan.yaml", engine=engine) for engine in ("pybullet", "exact"))
    true = furthest_apart(result.study.mechanism, result.trajectory, exact.trajectory).max()
    assert true > 5e-3 and result.figures["max_dynamic_error"] == pytest.approx(true, rel=0.02)
    assert result.figures["settings"]["refinements"] == 0  # no time goes on a step that cannot do


def test_a_tumbling_top_is_right():
    result = linkwork.run(CASES / "tumbling_top.yaml")
    assert result.ok and not audit(result) and result.figures["horizon"] is None


def test_a_geneva_wheel_indexes_as_its_closed_form_says():
    result = linkwork.run(CASES / "geneva" / "geneva.yaml")
    crank, wheel = result.trajectory.q["O"], result.trajectory.q["C"]
    engaged = np.abs(crank) < np.radians(45)
    turn = np.pi / 4 - np.arctan2(np.sin(crank), np.sqrt(2) - np.cos(crank))
    # The pin has 0.1 mm of play either way, at 20.7 mm or more from the wheel's centre.
    np.testing.assert_allclose(wheel[engaged], turn[engaged], atol=0.13 / 20.7)
    assert result.ok and not result.warnings and not said(result, "touch early")


def test_kinematics_refuses_a_cam_that_works_by_contact():
    with refused("contact", "linkwork run"):
        linkwork.kinematics(CASES / "cam" / "study.yaml")


def test_computed_gains_hold_a_cam_at_its_speed():
    result = linkwork.run(CASES / "cam" / "study.yaml")
    motion = result.trajectory
    assert result.ok and not result.warnings
    np.testing.assert_allclose(motion.qd["O"][motion.t > 0.2], 2 * np.pi, rtol=0.05)
    np.testing.assert_allclose(motion.q["output"], 0.01 * np.sin(motion.q["O"]), atol=5e-5)


@pytest.mark.parametrize("command", ["check", "kinematics", "run"])
def test_a_plotter_that_starts_on_its_stops_says_which(command):
    plotter = linkwork.import_model(CASES / "jammed_plotter.urdf", join=[("pen_a", "pen_b")]).mechanism
    result = getattr(linkwork, command)(plotter)
    assert not result.ok and said(result, "motor_a", "cannot move", "elbow_a is on its lower stop", "elbow_b")


@pytest.mark.parametrize("command", ["check", "kinematics", "run", "collide"])
def test_a_near_parallelogram_is_told_how_near_it_is(command):
    """Grashof's sums differ by 0.4 µm where the links lie end to end, and by 0.2 µm where they fold."""
    (warning,) = getattr(linkwork, command)(CASES / "near_parallelogram.yaml").warnings
    assert all(words in warning for words in ("change point", "0.4 µm", "O = 90 deg", "0.2 µm"))


@pytest.mark.parametrize("command", ["kinematics", "run"])
@pytest.mark.parametrize(("case", "kind"), [("rack.yaml", "a rack"), ("lead_screw.yaml", "a screw")])
def test_reactions_say_what_they_take_a_coupling_for(command, case, kind):
    assert said(getattr(linkwork, command)(CASES / case), "For the reactions", kind)
