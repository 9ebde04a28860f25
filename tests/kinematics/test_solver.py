import re

import numpy as np
import pytest

import linkwork
from linkwork._codegen.tracing import compiled
from linkwork._kinematics.piecewise import tabulate
from support.files import refused
from support.machines import four_bar, spin


def test_a_lock_up_gives_the_reachable_range_and_keeps_the_rows_before():
    crank, coupler, rocker, ground = 0.07, 0.08, 0.06, 0.1
    mechanism = four_bar(crank, coupler, rocker, ground, joints={"O": {"value": np.pi / 2}})
    result = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": spin(speed=1.0)})
    stretched = np.arccos((crank**2 + ground**2 - (coupler + rocker) ** 2) / (2 * crank * ground))
    assert not result.ok
    low, high = map(float, re.search(r"from (\S+) rad to (\S+) rad", result.failures[0]).groups())
    assert (low, high) == pytest.approx((-stretched, stretched), abs=1e-4)  # as many digits as are printed
    assert stretched - 0.01 < result.trajectory.q["O"][-1] <= stretched


def test_a_parallelogram_stays_one_through_its_flat_poses():
    study = {
        "mechanism": four_bar(0.05, 0.1, 0.05),
        "duration": 4,
        "sample": 0.25,
        "motion": spin(speed=np.pi),
    }
    trajectory = linkwork.kinematics(study).trajectory
    assert np.abs(trajectory.position["A"][2, 1]) < 1e-15  # a sample lands right on a flat pose
    np.testing.assert_allclose(
        trajectory.position["B"] - trajectory.position["A"], [[0.1, 0, 0]] * 17, atol=1e-8
    )
    np.testing.assert_allclose(trajectory.velocity["B"], trajectory.velocity["A"], atol=1e-7)


def test_a_redundant_third_crank_does_not_stop_a_parallelogram():
    points = {"O": [0, 0], "C": [1, 0], "D": [0.5, 0.2]}
    points |= {tip: [x + 0.1, y + 0.3] for tip, (x, y) in zip("ABE", points.values(), strict=True)}
    links = {"ground": "OCD", "first": "OA", "second": "CB", "third": "DE", "table": "ABE"}
    mechanism = {
        "points": points,
        "links": {k: {"points": list(v)} for k, v in links.items()},
        "drives": ["O"],
    }
    result = linkwork.kinematics(mechanism)
    assert result.ok
    assert np.ptp(result.trajectory.q["O"]) == pytest.approx(2 * np.pi)
    np.testing.assert_allclose(result.trajectory.q["D"], result.trajectory.q["O"], atol=1e-12)


@pytest.mark.parametrize("side", [1, -1])
def test_the_drawing_picks_the_assembly_mode(side):
    mechanism = four_bar()
    mechanism["points"] |= {"A": [0.04, 0], "B": [0.12, side * 0.05]}
    x = 0.04 + (0.12**2 - 0.08**2 + 0.06**2) / (2 * 0.06)
    expected = [x, side * np.sqrt(0.08**2 - (x - 0.1) ** 2), 0]
    np.testing.assert_allclose(linkwork.load(mechanism).points["B"], expected, atol=1e-13)


def test_a_point_that_had_to_move_far_is_named():
    mechanism = four_bar()
    mechanism["points"]["B"] = [0.1, 0.02]
    assert any(re.search(r"\bB\b", note) for note in linkwork.load(mechanism).notes)


def test_a_loop_that_cannot_close_is_named_with_its_shortfall():
    with refused("crank", "coupler", "rocker", "0.01"):
        linkwork.load(four_bar(0.02, 0.03, 0.04))


def test_a_link_joined_to_nothing_is_named():
    mechanism = four_bar()
    mechanism["points"] |= {"X": [1, 1], "Y": [1, 2]}
    mechanism["links"]["stray"] = {"points": ["X", "Y"]}
    with refused("stray"):
        linkwork.load(mechanism)


def test_a_rigid_frame_is_refused():
    mechanism = four_bar()
    mechanism["links"]["brace"] = {"points": ["C", "A"]}
    mechanism["links"]["coupler"].pop("length")
    with refused("cannot move"):
        linkwork.kinematics(mechanism)


def test_too_many_drives_lock_up_when_they_disagree():
    study = {"mechanism": four_bar(drives=["O", "C"]), "duration": 1, "motion": spin()}
    result = linkwork.kinematics(study)
    assert "more drives than freedoms" in result.failures[0]


def test_tables_meet_their_tolerance_and_say_when_they_cannot():
    def function(x):
        return np.column_stack([np.sin(9 * x), 1 / (1.05 - x)])

    table, excess = tabulate(function, np.array([0.0, 1.0]), 1e-11)
    places = np.random.default_rng(0).uniform(0, 1, 500)
    assert excess <= 1
    (read,) = compiled(lambda table, x: (table.read(x),), table.table, x=())(places)
    assert (np.abs(read - function(places)) <= [2e-11, 40e-11]).all()
    assert tabulate(lambda x: np.sign(x - 0.3)[:, None], np.array([0.0, 1.0]), 1e-11)[1] > 1
