"""The class IV dwell six-bars of O. I. Zinchenko, and designs for the same tasks."""

import csv
from functools import cache

import numpy as np
import pytest

import linkwork
from support.six_bar import turn_of

OB = 0.25
# Stroke and wander, in OB or radians, from a solver that is neither linkwork's nor the one in support/.
RECOMPUTED = {
    "dwell_slider_90": (90, 0.566 * OB, 0.0082 * OB),
    "dwell_slider_140": (140, 0.375 * OB, 0.0286 * OB),
    "dwell_rocker": (90, np.radians(37.0), np.radians(0.36)),
}
# The published design, and the wander that beats it.
TASKS = {
    "design_dwell_90": ("dwell_slider_90", 0.0075),
    "design_dwell_140": ("dwell_slider_140", 0.035),
    "design_dwell_rocker": ("dwell_rocker", 0.0045),
}


@cache
def published(name):
    result = linkwork.kinematics(name)
    return result.figures["cycle"], turn_of(result.study.mechanism)


@pytest.mark.parametrize("name", RECOMPUTED)
def test_the_bundled_six_bars_meet_the_recomputed_figures(name):
    (dwell, stroke, wander), (cycle, turn) = RECOMPUTED[name], published(name)
    assert cycle["dwell_angle"] == pytest.approx(np.radians(dwell))
    assert (cycle["stroke"], cycle["wander"]) == pytest.approx(
        (stroke, wander), rel=0.02
    )  # two digits are given
    # Samples half a degree apart miss an extreme by this much.
    assert cycle["stroke"] == pytest.approx(np.ptp(turn.output), rel=1e-5)
    assert cycle["wander"] == pytest.approx(turn.wander(np.radians(dwell)), rel=1e-3)


@pytest.mark.parametrize("name", RECOMPUTED)
def test_they_are_class_four_and_run(name):
    assert linkwork.check(name).figures["assur_class"] == 4
    assert linkwork.run(f"{name}_cycle").ok


@pytest.mark.parametrize("name", RECOMPUTED)
def test_unit_load_forces_follow_the_sources_formulas(name, tmp_path):
    mechanism = linkwork.kinematics(name, out=tmp_path).study.mechanism
    with (tmp_path / "cycle.csv").open() as file:
        header, *rows = csv.reader(file)
    column, turn = dict(zip(header, np.array(rows, float).T, strict=True)), published(name)[1]
    expected = {"C.force": turn.rods[0], "D.force": turn.rods[1]}
    if name == "dwell_rocker":
        arm = abs(
            complex(*mechanism.points["A"][:2]) * np.exp(1j * turn.crank)
            - complex(*mechanism.points["F"][:2])
        )
        expected["A.force"] = 1 / (arm * np.cos(turn.pressure))
    else:
        expected |= {"A.force": 1 / np.cos(turn.pressure), "output.force": np.tan(turn.pressure)}
        expected["pressure_angle"] = turn.pressure
    expected["O.effort"] = column["output.dq"]  # virtual work
    for key, values in expected.items():
        np.testing.assert_allclose(column[key], values, atol=1e-6, err_msg=key)  # the root finder's precision


def test_the_printed_rocker_cannot_turn_fully():
    """BF = 2.06 and EF = 1.12 put F at either of two places."""
    b, e = (complex(*linkwork.load("dwell_rocker").points[name][:2]) / OB for name in "BE")
    opening = np.arccos((2.06**2 + abs(e - b) ** 2 - 1.12**2) / (2 * 2.06 * abs(e - b)))
    for side in (1, -1):
        f = b + 2.06 * (e - b) / abs(e - b) * np.exp(1j * side * opening)
        moved = {"OF": f"{abs(f)} * OB", "pivot": f"{np.angle(f)} rad"}
        assert not linkwork.check("dwell_rocker", set=moved).figures["ranges"]["O"]["full_turn"]


@pytest.mark.parametrize("specification", TASKS)
def test_synthesis_beats_the_paper(specification, tmp_path):
    name, most_wander = TASKS[specification]
    result = linkwork.synthesize(specification, out=tmp_path)
    assert result.ok, result.failures
    file, (theirs, their_turn) = tmp_path / "mechanism.yaml", published(name)
    ours, turn = linkwork.kinematics(file).figures["cycle"], turn_of(linkwork.load(file))
    assert ours["dwell_angle"] == pytest.approx(theirs["dwell_angle"])
    assert ours["wander_share"] <= most_wander
    assert turn.wander(ours["dwell_angle"]) / np.ptp(turn.output) <= most_wander
    assert ours["peak_pressure_angle"] <= theirs["peak_pressure_angle"]
    assert turn.pressure.max() <= their_turn.pressure.max()
    stroke = np.radians(37) if name == "dwell_rocker" else 0.1
    assert np.ptp(turn.output) == pytest.approx(stroke, rel=1e-4)  # both sample each half degree
    assert abs(turn.output[-1]) < 1e-8  # it comes back in the same assembly mode
    assert linkwork.check(file).figures["assur_class"] == 4
    assert linkwork.run(file).ok
    assert linkwork.collide(file).ok


def test_the_feed_meets_the_sources_application():
    """200 mm, with at most 7 mm of wander over 140°."""
    turn = turn_of(linkwork.load("dwell_feed"))
    assert np.ptp(turn.output) == pytest.approx(0.2, abs=5e-5)  # the file is rounded
    assert turn.wander(np.radians(140)) <= 0.007
    assert np.degrees(turn.working_stroke) == pytest.approx(113, abs=1)
    stack = linkwork.collide("dwell_feed_cycle")
    assert stack.ok and stack.min_clearance >= 0.005
