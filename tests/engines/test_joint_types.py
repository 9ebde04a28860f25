"""Every joint type, in a tree and closing a loop, in both engines.

The engines share no dynamics, and PyBullet's error is of first order. So if their distance halves with the
step, both have the same motion as their limit.
"""

import numpy as np
import pytest

import linkwork
from linkwork._kinematics.tree import span
from support.spatial import KINDS, chain, five_bar, joint_misfit, quick_return, rssr, scotch_yoke

# Letters as in "RSSR". The seeds draw each loop well clear of its dead points.
LOOPS = {"RSSR": 14, "RUSP": 5, "RCCC": 6, "RUUC": 9, "PUUC": 10, "RRPRS": 12, "RUPUR": 15, "RCFSP": 1}
LOOPS |= {"RRRRRRR": 4, "RCPCR": 3, "RCUPR": 0}


def converged(study, step=2e-4):
    coarse, fine = (linkwork.run(study | {"step": each}) for each in (step, step / 3))
    assert fine.ok, fine.summary
    assert joint_misfit(fine.study.mechanism, fine.trajectory) < 1e-6  # the default loop gap
    errors = [result.figures["max_dynamic_error"] for result in (coarse, fine)]
    assert errors[1] < 0.5 * errors[0] and errors[1] < 2e-4, errors  # a third, but for higher orders
    assert fine.figures["energy_error"]["exact"] < 1e-9  # integration
    return fine


def loaded(mechanism, letters, duration=0.1):
    """Thrown from beside its drawn pose, with damping, friction, a spring, a payload and loads."""
    for letter, joint in zip(letters, mechanism["joints"].values(), strict=True):
        joint |= {} if letter == "F" else {"damping": 0.05 if letter == "P" else 1e-4}
        joint |= {"R": {"friction": 5e-4}, "P": {"friction": 0.01}}.get(letter, {})
    mechanism["points"]["anchor"] = [0, 0, 0.3]
    mechanism["springs"] = {
        "tie": {"between": ["anchor", "tip"], "stiffness": 10, "damping": 0.05, "rest_length": 0.25}
    }
    size = 0.1 if letters[0] == "P" else 1.0
    return {
        "mechanism": mechanism,
        "duration": duration,
        "initial": {"J0": {"position": 0.03 * size, "speed": -size}},
        "loads": [
            {"point": "tip", "mass": 0.05},
            {"point": "tip", "force": [0.2, -0.1, 0]},
            {"joint": f"J{max(letters.rfind('R'), letters.rfind('P'))}", "effort": 0.005},
        ],
    }


@pytest.mark.parametrize("backwards", [False, True])
def test_all_types_in_one_tree(backwards):
    converged(loaded(chain("RPCUSF", backwards=backwards), "RPCUSF"))


@pytest.mark.parametrize("letters", LOOPS)
def test_a_loop_in_general_position(letters):
    backwards = bool(LOOPS[letters] % 2)
    result = converged(loaded(chain(letters, True, backwards, LOOPS[letters]), letters))
    assert result.figures["mobility"] == 1 + (letters == "RSSR")  # its rod can spin


def bridged(letter, backwards):
    """Two fully driven arms whose ends meet in a joint, which is therefore the one that closes the loop."""
    letters = f"RPR{letter}RPRR"
    mechanism = chain(letters, True, backwards, seed=3)
    others = [f"J{k}" for k in range(len(letters)) if k != 3]
    return mechanism | {"drives": others}, letters


@pytest.mark.parametrize("backwards", [False, True])
@pytest.mark.parametrize("letter", "RPCUS")
def test_each_type_closes_a_loop(letter, backwards):
    mechanism, letters = bridged(letter, backwards)
    result = converged(loaded(mechanism, letters))
    assert [cut.type for cut in span(result.study.mechanism).cuts] == [KINDS[letter]]


def test_a_weld_closes_a_loop():
    mechanism = chain("RUSFP", True, seed=5)
    mechanism["joints"]["again"] = {"type": "fixed", "links": ["link4", "link3"], "at": "tip"}
    result = converged({"mechanism": mechanism, "duration": 0.1})
    assert "fixed" in [cut.type for cut in span(result.study.mechanism).cuts]


def test_a_stop_holds_a_joint_inside_a_spatial_loop():
    mechanism = chain("RUSP", True, seed=5)
    mechanism["joints"]["J3"]["limits"] = [-0.005, 0.005]
    result = linkwork.run({"mechanism": mechanism, "duration": 0.25})
    assert result.ok and result.figures["max_dynamic_error"] < 1e-4  # a step's travel at the impact
    assert abs(result.trajectory.q["J3"][-1]) == pytest.approx(0.005, abs=1e-5)


@pytest.mark.parametrize(
    ("mechanism", "link"), [(rssr(), "rod"), (scotch_yoke(), "block")], ids=["rod", "block"]
)
def test_a_link_without_mass_carries_a_loops_force(mechanism, link):
    mechanism["links"][link]["mass"] = 0
    converged({"mechanism": mechanism, "duration": 0.1, "initial": {"O": {"speed": 5}}})


def coupled(mechanism, joints, ratio, kind="gear"):
    return mechanism | {"couplings": {"tie": {"type": kind, "joints": joints, "ratio": ratio}}}


def with_dial(mechanism):
    points, links = mechanism["points"] | {"W": [120, 60], "V": [150, 60]}, dict(mechanism["links"])
    links |= {"ground": {"points": [*links["ground"]["points"], "W"]}, "dial": {"points": ["W", "V"]}}
    return mechanism | {"points": points, "links": links}


@pytest.mark.parametrize(
    ("mechanism", "ratio"),
    [
        (coupled(five_bar(drives=["O"]), ["O", "C"], -2), -2),
        (coupled(five_bar(drives=["O"]), ["C", "A"], 0.5, "belt"), 0.5),
        (coupled(with_dial(scotch_yoke()), ["W", "slide"], "100 mm/rev"), 0.1 / (2 * np.pi)),
        (coupled(with_dial(quick_return()), ["slot", "W"], 20), 20),
        (coupled(with_dial(quick_return()), ["B", "W"], 3), 3),
    ],
    ids=["across a loop", "to a moving pin", "rack and pinion", "slide to turn", "out of a loop"],
)
def test_couplings(mechanism, ratio):
    result = converged(
        {"mechanism": mechanism, "duration": 0.2, "initial": {"O": {"position": 20, "speed": 5}}}
    )
    leader, follower = (result.trajectory.q[name] for name in mechanism["couplings"]["tie"]["joints"])
    assert np.ptp(follower) > 0.005
    np.testing.assert_allclose(follower, ratio * leader, rtol=0, atol=1e-5)  # 1 µm at 0.1 m
