"""Poses of rest and natural frequencies against closed forms."""

import numpy as np
import pytest
from scipy.optimize import brentq

import linkwork
from support.elements import MM, G, block, lead_screw, passed, rotor


def point_mass(points, mass):
    return {"points": points, "mass": mass, "com": points[-1], "inertia": 0}


def hung_arm(**keys):
    return {
        "units": MM,
        "points": {"O": [0, 0], "T": [300, 0], "H": [0, 200]},
        "links": {"ground": {"points": ["O", "H"]}, "arm": point_mass(["O", "T"], 2)},
        "springs": {"stay": {"between": ["H", "T"], "stiffness": 500, "rest_length": 340}},
        **keys,
    }


def pendulum(tip, **pin):
    links = {"ground": {"points": ["O"]}, "rod": point_mass(["O", "T"], 1)}
    return {"points": {"O": [0, 0], "T": tip}, "links": links, "joints": {"O": pin}}


def test_an_arm_hangs_on_its_spring():
    def energy(angle):
        return 2 * G * 0.3 * np.sin(angle) + 250 * (np.sqrt(0.13 - 0.12 * np.sin(angle)) - 0.34) ** 2

    result = linkwork.equilibrium(hung_arm(drives=["O"]))
    angle = result.summary["joints"]["O"]
    assert np.degrees(angle) == pytest.approx(-24.058976, abs=1e-6) and result.figures["stable"]
    stiffness = (energy(angle + 1e-4) - 2 * energy(angle) + energy(angle - 1e-4)) / 1e-8
    assert result.natural_frequencies == pytest.approx([np.sqrt(stiffness / 0.18) / (2 * np.pi)], rel=1e-6)
    span = np.array([0, 0.2, 0]) - result.trajectory.position["T"][0]
    pull = 500 * (1 - 0.34 / np.linalg.norm(span)) * span
    assert result.forces.force["O"][0] == pytest.approx(np.array([0, 2 * G, 0]) - pull)


def test_a_rotor_on_a_spring():
    result = linkwork.equilibrium(rotor(0.04, stiffness=5, rest=2.5))
    assert result.figures["joints"]["O"] == pytest.approx(2.5)
    assert 1 / result.natural_frequencies[0] == pytest.approx(0.561985, abs=1e-6)


def test_a_double_pendulum_falls_to_hang_and_has_its_two_modes():
    double = pendulum([0.6, 0.8])
    double["points"]["U"], double["links"]["lower"] = [1.6, 0.8], point_mass(["T", "U"], 1)
    result = linkwork.equilibrium(double)
    assert result.figures["points"]["U"] == pytest.approx([0, -2, 0], abs=1e-9)
    assert result.natural_frequencies == pytest.approx(
        np.sqrt(G * (2 + np.sqrt(2) * np.array([-1, 1]))) / (2 * np.pi)
    )
    assert [mode["T"] / mode["O"] + 1 for mode in result.modes] == pytest.approx([np.sqrt(2), -np.sqrt(2)])


def test_an_upright_pendulum_is_unstable_and_a_balanced_rotor_is_neutral():
    upright = linkwork.equilibrium(pendulum([0, 1]))
    assert not upright.figures["stable"] and "unstable" in upright.warnings[0]
    assert upright.figures["growth_rates"] == pytest.approx([np.sqrt(G)]) and not len(
        upright.natural_frequencies
    )
    assert linkwork.equilibrium(rotor(0.04)).summary["natural_frequencies"] == [0.0]


def test_it_rests_on_a_stop_or_leaves_one():
    leaning = linkwork.equilibrium(pendulum([1, 0], limits=[-0.5, 1]))
    assert leaning.figures["joints"]["O"] == pytest.approx(-0.5) and leaning.figures["on_stops"] == ["O"]
    assert leaning.forces.moment["O"][0, 2] == pytest.approx(G * np.cos(0.5))
    assert linkwork.equilibrium(pendulum([1, 0], limits=[-2, 0])).figures["joints"]["O"] == pytest.approx(
        -np.pi / 2
    )


def test_a_weight_that_nothing_holds_has_no_rest_until_a_rope_does():
    assert not linkwork.equilibrium(block([0, 1])).ok
    rope = {"between": ["T", "S"], "stiffness": 1000, "rest_length": 0.7, "acts": "tension"}
    hung = linkwork.equilibrium(block([0, 1]) | {"springs": {"rope": rope}})
    assert hung.figures["joints"]["slide"] == pytest.approx(-0.2 - G / 1000)


def test_a_commanded_drive_holds():
    result = linkwork.equilibrium(
        {"mechanism": hung_arm(drives=["O"]), "duration": 1, "motion": {"O": "hold"}}
    )
    length = np.sqrt(0.13)
    assert result.figures["efforts"]["O"] == pytest.approx(0.6 * G - 500 * (length - 0.34) * 0.06 / length)


def test_a_closed_loop_rests_where_a_damped_run_ends_and_rings_as_a_free_one_does(tmp_path):
    mechanism = linkwork.load("four_bar", set={"joints.C.stiffness": 0.05})
    result = linkwork.equilibrium(mechanism, out=tmp_path)
    rest = result.figures["joints"]["O"]
    swing = passed(
        mechanism, "exact", 3, sample=1e-3, initial={"O": {"position": f"{rest + 1e-4} rad"}}
    ).trajectory
    period = 2 * brentq(
        lambda t: np.interp(t, swing.t, swing.qd["O"]), *np.array([0.3, 0.7]) / result.natural_frequencies[0]
    )
    assert period * result.natural_frequencies[0] == pytest.approx(1, abs=1e-4)
    assert "Mode 1" in (tmp_path / "report.html").read_text()


def test_equal_wishbones_keep_the_wheel_upright():
    suspension = {
        "units": MM,
        "points": {"L": [0, 0], "U": [0, 200], "A": [400, 0], "B": [400, 200], "W": [450, 100]},
        "links": {
            "ground": {"points": ["L", "U"]},
            "lower": {"points": ["L", "A"]},
            "upper": {"points": ["U", "B"]},
            "upright": {"points": ["A", "B", "W"]},
        },
        "drives": ["L"],
    }
    motion = passed(
        suspension, "kinematics", target={"point": "W", "position": ["free", "100 + 50 * t"]}
    ).trajectory
    assert np.degrees(motion.q["L"][-1]) == pytest.approx(7.18076, abs=1e-5)
    assert motion.orientation("upright")[-1] == pytest.approx([0, 0, 0], abs=1e-12)
    assert motion.position["W"][-1, 0] - 0.45 == pytest.approx(-3.137e-3, abs=1e-6)


def test_a_nut_runs_down_its_screw_to_its_stop():
    screw = lead_screw()
    screw["joints"]["lift"]["limits"] = [-90, 90]
    assert linkwork.equilibrium(screw).figures["joints"]["O"] == pytest.approx(90 * np.pi)


def test_a_rope_that_is_only_just_taut_is_named():
    slide = block(axis=(0, 1, 0)) | {"gravity": [0, 0]}
    slide["springs"] = {"rope": {"between": ["S", "T"], "stiffness": 1000, "acts": "tension"}}
    assert "only just" in linkwork.equilibrium(slide).warnings[0]
