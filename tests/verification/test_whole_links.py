"""Each check sees what moves no named point."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from linkwork._verification.loop_gap import loop_gap
from support import spatial
from support.machines import spin
from support.random_studies import audit, random_study

GEARED_SHAFTS = {
    "points": {"A": [0, 0, 0], "B": [0, 0, 0.1], "C": [0.1, 0, 0], "D": [0.1, 0, 0.1]},
    "links": {"ground": {"points": ["A", "C"]}, "a": {"points": ["A", "B"]}, "b": {"points": ["C", "D"]}},
    "couplings": {"mesh": {"type": "gear", "joints": ["A", "C"], "ratio": -2}},
    "drives": ["A"],
}


def edited_run(study, folder, path, **attributes):
    urdf = next(path for path in linkwork.run(study, out=folder).files if path.suffix == ".urdf")
    tree = ElementTree.parse(urdf)
    tree.find(path).attrib.update(attributes)
    tree.write(folder / "edited.urdf")
    return linkwork.run(study, urdf=folder / "edited.urdf")


def failed(result):
    return {check.name for check in result.checks if not check.passed}


def test_a_gear_ratio_that_is_off_is_a_slip_and_a_kinematic_error(tmp_path):
    study = {"mechanism": GEARED_SHAFTS, "duration": 0.5, "motion": spin("A", ramp=0.1), "step": 5e-4}
    result = edited_run(study, tmp_path, "joint/mimic", multiplier="-2.02")
    assert failed(result) >= {"loop gap", "kinematic error"}
    slip = 0.02 * result.trajectory.q["A"][-1]
    assert result.figures["max_loop_gap"] == pytest.approx(0.1 * slip, rel=0.2)  # at the shaft's far end
    assert 3e-3 * slip < result.figures["max_kinematic_error"] < 4e-2 * slip  # at its radius


def test_a_wrong_axial_inertia_is_a_dynamic_error(tmp_path):
    study = {"mechanism": GEARED_SHAFTS, "duration": 0.5, "loads": [{"joint": "A", "effort": 1e-4}]}
    result = edited_run(study, tmp_path, "link[@name='b']/inertial/inertia", izz="2e-6")
    assert failed(result) == {"dynamic error"} and "edited URDF" in result.notes[0]


@pytest.mark.parametrize("letter", "RPCUSF")
def test_a_joint_is_open_by_what_it_does_not_allow(letter):
    study = {"mechanism": spatial.chain(letter + "R"), "duration": 0.1}
    result = linkwork.run(study, engine="exact")
    mechanism, motion = result.study.mechanism, result.trajectory
    joint, place = mechanism.joints["J0"], mechanism.points["J0"]
    across = np.cross(*joint.axes) if letter == "U" else np.cross((*joint.axes, spatial.X)[0], [1, 2, 3])
    across /= np.linalg.norm(across)

    def gap(turn, shift):
        """With the link moved so in the first row, where it is as assembled."""
        move = np.eye(4)
        move[:3, :3] = Rotation.from_rotvec(turn * across).as_matrix()
        move[:3, 3] = place - move[:3, :3] @ place + shift * across
        moved = replace(motion, pose={**motion.pose, "link1": move @ motion.pose["link1"]})
        return loop_gap(mechanism, moved, [joint], lambda link, place: 0.5)

    assert gap(0, 0).max() < 1e-12
    assert gap(0, 1e-3)[0] == pytest.approx(1e-3)
    assert gap(1e-3, 0)[0] == pytest.approx(0 if letter == "S" else 5e-4, abs=1e-8)


def test_the_spin_of_a_rod_with_no_inertia_about_it_is_no_error():
    mechanism = spatial.rssr()
    mechanism["links"]["rod"] |= {"mass": 0.05, "inertia": [0, 7e-5, 7e-5], "com": [65, 0, 0]}
    assert linkwork.run(mechanism).ok


@pytest.mark.parametrize("seed", range(20))
def test_no_run_passes_further_from_the_exact_engine_than_it_says(seed):
    result = linkwork.run(random_study(seed, longest=0.5))
    assert result.ok and not audit(result)
