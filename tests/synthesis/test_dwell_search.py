"""The dwell search on short runs. The bundled tasks are in published/test_dwell.py."""

from functools import cache

import numpy as np
import pytest

import linkwork
from linkwork._kinematics.solver import Solver
from linkwork._synthesis.defects import full_turn_defects
from support import drawings
from support.six_bar import turn_of


def short(**changes):
    return linkwork.synthesize("design_dwell_90", set={"starts": 1, "max_wander": "5 %", **changes})


usual = cache(short)


def test_the_same_seed_gives_the_same_file():
    assert short().text == usual().text
    assert short(seed=1).text != usual().text


def test_the_kernels_criteria_are_the_sources():
    result = usual()
    turn, found, at = turn_of(result.mechanism), result.figures["criteria"], result.mechanism.points
    expected = {
        "wander": turn.wander(np.pi / 2) / np.ptp(turn.output),
        "size": np.linalg.norm(at["B"]) / np.linalg.norm(at["A"]),
        "pressure": np.tan(turn.pressure.max()),
    }
    assert {name: found[name] for name in expected} == pytest.approx(expected, rel=1e-3)  # other samples
    far, rods = turn.crank[np.abs(turn.output).argmax()], np.hypot(*turn.rods)
    returning = (turn.crank > np.pi / 2) & (turn.crank <= far)
    forces = (found["working_force"], found["return_force"])
    assert forces == pytest.approx(
        (rods[~returning].max(), rods[returning].max()), rel=0.01
    )  # a peak at a stroke's end


def test_the_output_is_at_home_in_the_three_design_positions():
    result = usual()
    middle = result.figures["free_parameters"]["middle"]
    solver = Solver(result.mechanism)
    states = solver.follow(["O"], np.pi / 2 * np.array([[0], [middle], [1]]))
    assert np.abs(solver.positions(["output"], states.q)).max() < 1e-8  # the file has nine digits


def test_a_weight_steers_its_criterion():
    heavy = short(weights={"pressure": 5})
    assert heavy.figures["criteria"]["pressure"] < 0.5 * usual().figures["criteria"]["pressure"]


def test_a_design_still_turns_with_any_length_half_a_percent_off(tmp_path):
    file, sizes = tmp_path / "six.yaml", usual().mechanism.parameters
    file.write_text(usual().text, "utf-8")
    for name in ("AC", "CB", "DE"):
        for error in (-0.005, 0.005):
            assert not full_turn_defects(Solver(linkwork.load(file, set={name: sizes[name] * (1 + error)})))


def test_a_short_dwell_in_si_units():
    result = linkwork.synthesize({"design": "dwell", "dwell": 0.5, "size": 0.1, "starts": 1})
    cycle = linkwork.kinematics(result.mechanism).figures["cycle"]
    assert result.ok
    assert (cycle["dwell_angle"], result.mechanism.points["B"][0]) == pytest.approx((0.5, 0.1))
    assert cycle["wander_share"] < 0.005  # a slider-crank's is 0.008 or more


def test_a_search_that_falls_short_says_so_and_keeps_its_best(tmp_path):
    result = linkwork.synthesize("design_dwell_90", set={"dwell": 200, "starts": 1}, out=tmp_path)
    assert not result.ok
    assert "should be at most 0.75 %" in result.failures[0]
    assert linkwork.kinematics(tmp_path / "mechanism.yaml").ok


@pytest.mark.parametrize(
    ("a", "b", "words"), [([0, 60], [40, 70], "cannot make a full turn"), ([0, 40], [100, 40], "modes cross")]
)
def test_defects_are_found(a, b, words):
    assert words in full_turn_defects(Solver(linkwork.load(drawings.four_bar(a, b))))[0]
