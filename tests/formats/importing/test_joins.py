"""Loops that a file only implies, and respect for what it says outright."""

import json
import shlex

import numpy as np
import pytest

import linkwork
from support.commands import invoke
from support.files import refused, save
from support.foreign import (
    PIN,
    assert_is_the_four_bar,
    four_bar,
    frame,
    imported,
    joint,
    limit,
    link,
    loop,
    moved,
    robot,
    said,
    warned,
)


def command(folder, text, *flags):
    done = invoke(
        "import", str(save(folder, text, "robot.urdf")), "--out", str(folder / "out"), "--json", *flags
    )
    assert done.exit_code == 0, done.stderr
    return json.loads(done.stdout)


def pasted(folder, text):
    """The summary after the flags that the notes suggest."""
    first = command(folder, text)
    assert first["loops"] == 0
    flags = [shlex.split(note.partition("To close it: ")[2]) for note in first["notes"]]
    return command(folder, text, *(word for each in flags for word in each))


@pytest.mark.parametrize("kind", [(), ("revolute",), ("hinge@0,0,-2",), ("cylindrical",)])
def test_points_by_coordinates(tmp_path, kind):
    assert_is_the_four_bar(
        imported(tmp_path, four_bar(), join=[("coupler@0.12,0,0", "rocker@(0.08 0 0)", *kind)])
    )


def test_a_pin_between_points_is_parallel_to_the_loops_other_pins(tmp_path):
    text = four_bar().replace('axis xyz="0 0 1"', 'axis xyz="0 1 0"')
    summary = command(tmp_path, text, "--join", "coupler@0.12, 0, 0,rocker@.08,0,-0,revolute")
    assert (summary["loops"], summary["mobility"]) == (1, 1)


def test_a_slide_along_a_given_axis_to_a_point_of_the_world(tmp_path):
    text = robot(
        *map(link, ("crank", "rod", "piston")),
        joint("O", "base", "crank"),
        joint("A", "crank", "rod", "0 0.03 0"),
        joint("B", "rod", "piston", "0.04 -0.03 0"),
    )
    mechanism = imported(tmp_path, text, join=[("world@0.04,0,0", "piston", "prismatic@1,0,0")]).mechanism
    stroke = -0.03 * np.sin(1) + np.sqrt(0.05**2 - (0.03 * np.cos(1)) ** 2)
    np.testing.assert_allclose(moved(mechanism, O=[1.0]).position["B"][0], [stroke, 0, 0], atol=1e-13)


@pytest.mark.parametrize(
    ("join", "words"),
    [
        (("coupler@1,2", "rocker"), ["three numbers"]),
        (("coupler@X,Y,Z", "rocker"), ["three numbers"]),
        (("coupler@nan,0,0", "rocker"), ["three numbers"]),
        (("couplr@1,2,3", "rocker"), ["Did you mean 'coupler'"]),
        (("coupler", "rocker", "ball@0,0,1"), ["axis", "Only a pin"]),
        (("coupler", "rocker", "revolute@0,0,0"), ["cannot be zero"]),
    ],
)
def test_bad_joins_are_refused(tmp_path, join, words):
    with refused(*words):
        imported(tmp_path, four_bar(), join=[join])


def test_frames_that_could_meet_are_suggested_ready_to_paste(tmp_path):
    text = four_bar(frame("a", "coupler", "0.12 0 0"), frame("b", "rocker", "0.08 0 0"))
    summary = pasted(tmp_path, text)
    assert (summary["loops"], summary["mobility"], summary["suggested_joins"]) == (1, 1, [])


def test_frames_that_meet_in_space_are_suggested_as_a_ball(tmp_path):
    text = robot(
        *map(link, ("horn", "rod", "flap")),
        joint("servo", "base", "horn", axis="0 1 0"),
        joint("eye", "horn", "rod", "0.03 0 0", kind="spherical"),
        joint("hinge", "base", "flap", "0.03 -0.05 0.09", "1 0 0"),
        frame("p", "rod", "0 0 0.09") + frame("q", "flap", "0 0.05 0"),
    )
    assert command(tmp_path, text)["suggested_joins"] == ["flap@0,0.05,0,rod@0,0,0.09,spherical"]


def finger(ratio):
    return robot(
        *map(link, ("knuckle", "finger", "strut")),
        joint("drive", "base", "knuckle"),
        joint(
            "bend", "knuckle", "finger", "0.03 0.04 0", more=f'<mimic joint="drive" multiplier="{ratio}"/>'
        ),
        joint("foot", "base", "strut", "-0.02 0.01 0", more='<mimic joint="drive"/>'),
    )


def test_mimics_that_form_a_parallelogram_are_suggested(tmp_path):
    suggested = command(tmp_path, finger(-1))["suggested_joins"]
    assert suggested == ["finger@-0.02,0.01,0,strut@0.03,0.04,0,revolute"]
    summary = pasted(tmp_path, finger(-1))
    assert (summary["loops"], summary["mobility"]) == (1, 1)
    assert linkwork.run(tmp_path / "out/mechanism.yaml").ok


def two_legs(apart):
    parts = [
        link(f"thigh{k}")
        + link(f"shin{k}")
        + joint(f"hip{k}", "base", f"thigh{k}", (0.01 * k, 0, apart * k))
        + joint(f"knee{k}", f"thigh{k}", f"shin{k}", "0.2 0 0")
        + frame(f"foot{k}", f"shin{k}", "0.2 0 0")
        for k in (0, 1)
    ]
    return robot(*parts)


@pytest.mark.parametrize(
    "text", [finger(-0.8), two_legs(0.2), four_bar(PIN)], ids=["geared", "biped", "closed"]
)
def test_nothing_is_suggested_for_what_is_no_cut_linkage(tmp_path, text):
    assert imported(tmp_path, text).figures["suggested_joins"] == []


def test_a_start_on_placeholder_stops_names_the_flag_that_lifts_them(tmp_path):
    turn = {"kind": "revolute", "more": limit(0, 6.283185)}
    text = robot(
        *map(link, ("crank", "coupler", "rocker")),
        joint("O", "base", "crank"),
        joint("A", "crank", "coupler", "0 0.04 0", **turn),
        joint("C", "base", "rocker", "0.1 0 0", **turn),
        loop("B", "coupler", "0.1 0.04 0", "rocker", "0 0.08 0"),
    )
    (warning,) = command(tmp_path, text)["warnings"]
    assert warning.endswith("--lift-limits A,C")
    for lifted in ("A,C", "all"):
        assert not command(tmp_path, text, "--lift-limits", lifted)["warnings"]
        assert linkwork.check(tmp_path / "out/mechanism.yaml").figures["ranges"]["O"]["full_turn"]


def three_cranks(length):
    cranks = [
        link(f"c{k}") + joint(f"O{k}", "base", f"c{k}", at)
        for k, at in enumerate(["0 0 0", "1 0 0", "0 1 0"])
    ]
    plate = link("plate") + joint("A0", "c0", "plate", "0.3 0.4 0")
    ties = loop("A1", "plate", "1 0 0", "c1", "0.3 0.4 0"), loop("A2", "plate", "0 1 0", "c2", (length, 0, 0))
    return robot(*cranks, plate, *ties)


def test_a_loop_that_is_closed_by_millimetres_is_not_called_rounding(tmp_path):
    result = imported(tmp_path, three_cranks(0.502))
    assert (
        result.figures["mobility"] == 1 and warned(result, " mm") and not said(result, "assumed", "rounded")
    )
    result = imported(tmp_path, three_cranks(0.50001))
    assert said(result, "assumed", "rounded", "µm") and not result.warnings


def test_an_open_zero_pose_is_told_with_its_gap(tmp_path):
    assert said(imported(tmp_path, four_bar(PIN)), "assumed", "B (open by 20 mm)")


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("<link", "<!-- o-----o <link name='no'/> --><link"),
        ("<?xml", "<!-- a licence -->\n<?xml"),
        ("<link", "<! a note ><link"),
        ('name="sample"', 'name="nuts & bolts <3"'),
        ('" type=', '"type='),
        ("</robot>", "<![CDATA[]]></robot><!-- -- -->"),
    ],
)
def test_what_tinyxml_loads_loads_here(tmp_path, old, new):
    assert_is_the_four_bar(imported(tmp_path, four_bar(PIN).replace(old, new)))


def test_lines_are_still_counted_after_a_comment(tmp_path):
    with refused("robot.urdf:10"):
        imported(
            tmp_path, four_bar(PIN).replace("<robot", "<!--\n--\n--><robot").replace('"0.04 0.0', '"x 0.0')
        )


@pytest.mark.parametrize("apart", [0.0, 0.01])
def test_a_leg_whose_halves_lie_on_each_other_is_opened(tmp_path, apart):
    halves = [
        link(f"thigh{k}")
        + link(f"shin{k}")
        + joint(f"motor{k}", "base", f"thigh{k}")
        + joint(f"knee{k}", f"thigh{k}", f"shin{k}", "0.1 0 0", rpy=(0, 0, 1 + k * apart))
        for k in (0, 1)
    ]
    result = imported(tmp_path, robot(*halves), join=[("shin0@0.2,0,0", "shin1@0.2,0,0", "revolute")])
    points = result.mechanism.points
    assert result.figures["drives"] == ["motor0", "motor1"]
    assert np.linalg.norm(points["knee0"] - points["knee1"]) > 0.01
