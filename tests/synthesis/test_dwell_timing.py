"""Dwell six-bars to a timing diagram. Each written file is turned again by scipy's root finder."""

from dataclasses import replace

import numpy as np
import pytest

import linkwork
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.structure.cycle import Dwell
from linkwork._synthesis.timing import Timing, TimingDiagram
from linkwork._workflows.cycle import output_cycle
from support.commands import invoke
from support.six_bar import turn_of

WAYS = [(turn, way) for turn in ("anticlockwise", "clockwise") for way in ("forward", "backward")]
QUARTER = np.pi / 2
DIAGRAM = TimingDiagram(QUARTER, np.radians(153), np.radians(1), False, -1, 0.14, 0.05)


def designed(name, direction, way, **changes):
    """The result and its turn, once the direction, the exit, the dwell and the stack have been checked."""
    changes |= {"direction": direction, "exit": way, "starts": 2, "max_wander": "1.5 %"}
    result, clockwise = linkwork.synthesize(name, set=changes), direction == "clockwise"
    assert result.ok, result.failures
    assert (result.figures["timing"]["direction"], result.figures["timing"]["exit"]) == (direction, way)
    turn = turn_of(result.mechanism, clockwise=clockwise)
    assert turn.wander(QUARTER) <= 0.015 * np.ptp(turn.output)
    assert (turn.far_end > 0) == (way == "forward")
    assert result.figures["timing"]["working_stroke"] == pytest.approx(
        turn.working_stroke, abs=0.005
    )  # a step
    pin = linkwork.kinematics(result.mechanism).trajectory.position["A"]
    assert (np.cross(pin[0], pin[1])[2] < 0) == clockwise  # the file alone turns the right way
    assert linkwork.collide(result.mechanism).ok
    return result, turn


@pytest.mark.parametrize(("direction", "way"), WAYS)
def test_n_gives_the_sources_working_stroke_and_slide(direction, way):
    result, turn = designed("design_dwell_timing", direction, way)
    assert np.degrees(turn.working_stroke) == pytest.approx(117 if direction == "clockwise" else 153, abs=1)
    # The source's φ0 is the dwell's first edge anticlockwise, whichever way the crank turns.
    sizes = result.figures["dimensions"]
    first_edge = sizes["start"] - QUARTER * (direction == "clockwise")
    assert np.cos(sizes["slide"] - first_edge - 0.3 * QUARTER) == pytest.approx(-1 if way == "forward" else 1)


@pytest.mark.parametrize(("direction", "way"), WAYS)
def test_a_rocker_to_a_working_stroke(direction, way):
    asked = 100 if (direction == "anticlockwise") == (way == "forward") else 170
    _, turn = designed("design_dwell_rocker", direction, way, working_stroke=asked)
    assert np.degrees([turn.working_stroke, np.ptp(turn.output)]) == pytest.approx([asked, 37], abs=1)


def test_the_command_tells_the_timing_and_draws_it(tmp_path):
    changes = ("n=null", "working_stroke=140", "timing_tolerance=0.1", "direction=clockwise", "starts=1")
    done = invoke("synthesize", "design_dwell_timing", "--out", tmp_path, *(f"--set={c}" for c in changes))
    assert done.exit_code == 0, done.output
    assert "clockwise: dwell 90 deg, return stroke" in done.output and "asked: 140 deg" in done.output
    turn = turn_of(linkwork.load(tmp_path / "mechanism.yaml"), clockwise=True)
    assert np.degrees(turn.working_stroke) == pytest.approx(140)  # the nearest step
    assert "Timing diagram" in (tmp_path / "report.html").read_text("utf-8")


def published_timing(diagram, start=0.0):
    cycle = output_cycle(Solver(linkwork.load("dwell_slider_90")), "output").cycle
    return Timing(diagram, cycle, Dwell(start, diagram.dwell, 0.0))


def test_the_chart_holds_the_diagram_and_the_motion():
    reached, asked = published_timing(DIAGRAM).chart.curves
    np.testing.assert_allclose([asked.x, asked.y], [[0, 90, 207, 360], [0, 0, -140, 0]])
    turn = turn_of(linkwork.load("dwell_slider_90"))
    np.testing.assert_allclose(
        [reached.x, reached.y], [np.degrees(turn.crank), 1000 * turn.output], atol=1e-5
    )


@pytest.mark.parametrize(
    ("changes", "start", "unmet"),
    [
        ({"tolerance": 0.1}, 0.0, []),
        ({"working_stroke": np.radians(140)}, 0.0, ["working stroke"]),
        ({"working_stroke": None, "exit": 1}, 0.0, ["far end"]),
        ({"working_stroke": None, "dwell": 0.1}, -0.8, ["backtrack"]),  # it has yet to reach the near end
    ],
)
def test_each_requirement_can_fail(changes, start, unmet):
    timing = published_timing(replace(DIAGRAM, **changes), start)
    assert [each.name for each in timing.requirements if not each.met] == unmet


@pytest.mark.parametrize(
    ("name", "changes", "words"),
    [
        ("timing", {"n": 0.9}, "from 0.2 to 0.8, not 0.9"),
        ("timing", {"n": 0.7, "dwell": 300}, "a turn cannot hold"),
        ("90", {"working_stroke": 170}, "from 108 deg to 162 deg, not 170 deg"),
        ("rocker", {"working_stroke": 170, "exit": "forward"}, "from 53 deg to 143 deg, not"),
        ("rocker", {"working_stroke": 230}, "or from 127 deg to 217 deg, not"),
    ],
)
def test_a_timing_out_of_reach_is_refused_with_the_range(name, changes, words):
    with pytest.raises(linkwork.InputError, match=words):
        linkwork.synthesize(f"design_dwell_{name}", set=changes)
