"""A joint's axis, given as two points of one of its links."""

import numpy as np
import pytest
import yaml

import linkwork
from linkwork._formats.mechanism.writer import mechanism_yaml
from support.files import refused


def quick_return(axis, crank=0.1, tip=(0.15, 0.18), links=("lever", "block"), **slot):
    return {
        "parameters": {"across": 100, "up": 250},
        "points": {"O": [0, 0], "C": [0, -0.25], "A": [crank, 0], "B": list(tip)},
        "links": {
            "ground": {"points": ["O", "C"]},
            "crank": {"points": ["O", "A"], "length": crank},
            "block": {"points": ["A"]},
            "lever": {"points": ["C", "B"], "length": 0.45},
        },
        "joints": {"slot": {"type": "prismatic", "links": list(links), "at": "A", "axis": axis} | slot},
        "drives": ["O"],
    }


@pytest.mark.parametrize("links", [("lever", "block"), ("block", "lever")])
@pytest.mark.parametrize(("crank", "tip"), [(0.1, (0.15, 0.18)), (0.1, (0.2, 0.16)), (0.12, (0.167, 0.168))])
def test_a_slotted_lever_points_at_its_crank_pin_however_it_is_sketched(crank, tip, links):
    result = linkwork.kinematics(quick_return(["C", "B"], crank, tip, links))
    pin, end = (result.trajectory.position[name] - [0, -0.25, 0] for name in "AB")
    np.testing.assert_allclose(end, 0.45 * pin / np.linalg.norm(pin, axis=1, keepdims=True), atol=1e-12)
    assert not any("beside" in note for note in result.notes)


def test_a_slide_that_is_drawn_askew_is_noted_and_parameters_still_give_a_direction():
    assert "write axis: [C, B]" in linkwork.load(quick_return(["across", "up"])).notes[-1]
    assert not linkwork.load(quick_return(["across", "up"], tip=(0.1671, 0.1678))).notes


def test_a_hinge_turns_about_the_line_through_two_points():
    door = {
        "points": {"O": [0, 0, 0], "T": [0, 0.3, 0.4], "P": [0.2, 0, 0]},
        "links": {"ground": {"points": ["O", "T"]}, "door": {"points": ["O", "P"]}},
        "joints": {"O": {"axis": ["O", "T"]}},
        "drives": ["O"],
    }
    assert linkwork.Model(door).forward_kinematics([np.pi / 2]).position("P") == pytest.approx(
        [0, 0.16, -0.12]
    )


@pytest.mark.parametrize(
    ("axis", "words"),
    [
        (["C", "X"], "no point"),
        (["across", "upp"], "Did you mean 'up'"),
        (["O", "B"], "has both O and B"),
        (["C", "C"], "cannot be zero"),
    ],
)
def test_points_that_give_no_line_are_refused(axis, words):
    with refused(words):
        linkwork.load(quick_return(axis))


@pytest.mark.parametrize("links", [("lever", "block"), ("block", "lever")])
def test_with_no_at_it_is_the_sliding_links_point_that_runs_on_the_line(links):
    points = linkwork.load(quick_return(["C", "B"], links=links, at=None)).points
    assert np.cross(points["A"] - points["C"], points["B"] - points["C"]) == pytest.approx(0, abs=1e-12)


def test_a_loaded_mechanism_keeps_its_line_when_it_is_written_again():
    loaded = linkwork.load(quick_return(["C", "B"]))
    changed = linkwork.load(yaml.safe_load(mechanism_yaml(loaded)), set={"points.C.1": -0.15})
    swing = linkwork.kinematics(changed).trajectory.position["B"][:, 0]
    assert [swing.min(), swing.max()] == pytest.approx([-0.3, 0.3], abs=1e-3)


@pytest.mark.parametrize(
    ("joint", "words"),
    [({"at": "C"}, "Name the point of block"), ({"type": "slot", "links": ("block", "lever")}, "first link")],
)
def test_a_joint_that_would_miss_its_line_is_refused(joint, words):
    with refused(words):
        linkwork.load(quick_return(["C", "B"], **joint))


def test_a_pin_beside_its_line_is_refused_and_a_ram_askew_is_noted():
    door = {
        "points": {"O": [0.05, 0, 0], "U'": [0, 0, 0], "e": [0, 0, 0.4], "P": [0.2, 0, 0]},
        "links": {"ground": {"points": ["O", "U'", "e"]}, "door": {"points": ["O", "P"]}},
        "joints": {"O": {"axis": ["U'", "e"]}},
    }
    with refused("has O beside the line"):
        linkwork.load(door)
    ram = quick_return(["C", "B"])
    ram["points"]["R"], ram["links"]["block"]["points"] = [0.06, -0.12], ["A", "R"]
    assert "As drawn, R runs" in linkwork.load(ram).notes[-1]
    assert "As drawn, A runs" in linkwork.load(quick_return(["C", "B"], at=[0, -0.25])).notes[-1]
    with refused("`at` is missing"):
        linkwork.load(ram | {"joints": {"slot": ram["joints"]["slot"] | {"at": None}}})
