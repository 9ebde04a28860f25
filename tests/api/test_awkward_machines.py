"""`Model` on screws, gears, stops, change points and rods that are not round."""

import copy
import warnings

import numpy as np
import pytest

import linkwork
from support.files import refused
from support.machines import parallelogram, rotor


def links(**points):
    return {name: {"points": list(listed)} for name, listed in points.items()}


def geared_arm():
    return {
        "points": {"O": [0, 0], "P": [0.2, 0], "M": [-0.05, 0], "N": [-0.04, 0]},
        "links": links(ground="OM", arm="OP") | {"motor": {"points": ["M", "N"], "com": [-0.05, 0]}},
        "couplings": {"gears": {"type": "gear", "joints": ["M", "O"], "ratio": 0.01}},
        "drives": ["M"],
    }


def test_a_screws_whole_travel_is_known_and_reached():
    model, per_turn = linkwork.Model("screw_lift"), 0.002
    assert model.ranges()["O"] == pytest.approx(np.array([-0.12, 0.02]) * 2 * np.pi / per_turn)
    there = model.forward_kinematics([-370]).position("N")
    assert model.inverse_kinematics("N", there).q == pytest.approx([-370])
    assert model.inverse_kinematics("N", [0, 0, 1], nearest=True).joints["lift"] == pytest.approx(0.12)


@pytest.mark.parametrize("angle", [0.8, -2.0, np.pi])
def test_inverse_kinematics_sees_through_a_hundred_to_one_gear(angle):
    pose = linkwork.Model(geared_arm()).inverse_kinematics("P", [0.2 * np.cos(angle), 0.2 * np.sin(angle)])
    assert np.exp(0.01j * pose.q[0]) == pytest.approx(np.exp(1j * angle))


def test_a_geared_arm_comes_to_rest_from_far_above():
    model = linkwork.Model(geared_arm())
    assert model.equilibrium(model.forward_kinematics([120])).joints["O"] == pytest.approx(-np.pi / 2)


def test_a_pendulum_that_is_drawn_upright_settles_hanging():
    upright = {"points": {"O": [0, 0], "P": [0, 0.2]}, "links": links(ground="O", arm="OP")}
    assert linkwork.Model(upright).equilibrium().position("P") == pytest.approx([0, -0.2, 0], abs=1e-9)


@pytest.mark.parametrize("goals", [[2 * np.pi, 0], [[0.1, 0], [-np.pi / 2, 0]]], ids=["one", "array"])
def test_no_move_of_two_drives_passes_through_another_joints_stop(goals):
    two = {
        "points": {
            "O": [0, 0],
            "C": [0.1, 0],
            "A": [0, 0.03],
            "B": [0.11, 0.07],
            "Q": [0.3, 0],
            "R": [0.35, 0],
        },
        "links": links(ground="OCQ", crank="OA", coupler="AB", rocker="CB", other="QR"),
        "joints": {"C": {"limits": [-0.3, 0.5]}},
        "drives": ["O", "Q"],
    }
    assert np.abs(linkwork.Model(two, limits=False).forward_kinematics(goals).joints["C"]).max() < 0.3
    model = linkwork.Model(two)
    with pytest.raises(linkwork.UnreachableError, match="stop is in the way"):
        model.forward_kinematics(goals)
    assert model.forward_kinematics([model.ranges()["O"][1], 1]).joints["C"] == pytest.approx(0.5)


def test_a_parallelogram_at_rest_in_its_flat_pose_goes_on_as_one():
    weightless = parallelogram() | {"gravity": [0, 0]}
    model, rough = (linkwork.Model(weightless | more) for more in ({}, {"joints": {"B": {"friction": 1e-9}}}))
    flat, rate = model.forward_kinematics([np.pi / 2]), 0.01 / model.assembled.mass_matrix()[0, 0]
    rolled = model.rollout(1e-3, efforts=[[0.01]] * 50, start=flat)
    assert rolled.q[-1] == pytest.approx([np.pi / 2 + rate * 0.05**2 / 2])
    assert rough.forward_kinematics(flat.q).forward_dynamics([0], [0.01]) == pytest.approx([rate])
    with pytest.warns(UserWarning, match="change point"):
        flat.reactions()
    with refused("starts where two assembly modes cross"):
        linkwork.run({"mechanism": weightless, "duration": 0.1, "initial": {"O": {"position": np.pi / 2}}})


@pytest.mark.parametrize(("com", "warned"), [([0.065, 0.025, 0.03], False), ([0.075, 0.01, 0.03], True)])
def test_a_rod_between_balls_is_warned_of_unless_it_is_round(com, warned):
    rssr = {
        "points": {"O": [0, 0, 0], "A": [0.03, 0, 0], "B": [0.1, 0.05, 0.06], "C": [0.1, 0.05, 0]},
        "links": links(ground="OC", crank="OA", rocker="CB")
        | {"rod": {"points": ["A", "B"], "mass": 0.2, "com": com, "inertia": [1e-4] * 3}},
        "joints": {"A": {"type": "spherical"}, "B": {"type": "spherical"}, "C": {"axis": [0, 1, 0]}},
        "drives": ["O"],
    }
    with warnings.catch_warnings(record=True, action="always") as seen:
        linkwork.Model(rssr)
    assert ["not round" in str(each.message) for each in seen] == [True] * warned


def test_breaking_away_takes_the_friction_too():
    pose = linkwork.Model(rotor(0.01, friction=0.3)).assembled
    assert pose.inverse_dynamics([0], [-5]) == pytest.approx([-0.35])
    assert pose.forward_dynamics([0], [-0.35]) == pytest.approx([-5])


def test_what_would_be_ignored_is_named():
    study = {"mechanism": rotor(0.01), "duration": 1, "initial": {"O": {"speed": 2}}}
    with pytest.warns(UserWarning, match="`initial` is not used"):
        linkwork.Model(study).rollout(0.1, efforts=[[0.0]])
    model = linkwork.Model("four_bar")
    with refused("not finite"):
        model.inverse_kinematics("P", [0.1, np.nan])
    with refused("no `orientation`"):
        model.inverse_kinematics("P", [0.1, 0.05], link="crank")
    with refused("not a pose of this model"):
        model.equilibrium(np.zeros(2))
    assert model.forward_kinematics([0.1], start=copy.deepcopy(model.assembled)).q == [0.1]


@pytest.mark.parametrize("limits", [[-1, 0], [0, 1]])
def test_an_upright_pendulum_falls_away_from_its_stop(limits):
    upright = {"points": {"O": [0, 0], "P": [0, 0.2]}, "links": links(ground="O", arm="OP")}
    rest = linkwork.Model(upright | {"joints": {"O": {"limits": limits}}}).equilibrium()
    assert rest.q == pytest.approx([sum(limits)])


def test_a_short_crank_is_not_taken_for_a_geared_one():
    crank = {"points": {"O": [0, 0], "P": [0.002, 0], "F": [1, 0]}, "links": links(ground="OF", arm="OP")}
    pose = linkwork.Model(crank | {"drives": ["O"]}).inverse_kinematics("P", [-0.002, 0])
    assert np.abs(pose.q) == pytest.approx([np.pi])
