"""Each check sees what moves no named point."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import linkwork
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import complete
from linkwork._kinematics.assembly.searching import search_poses
from linkwork._kinematics.states import States
from linkwork._planning.setup import set_up
from linkwork._verification.kinematic_error import kinematic_error
from linkwork._verification.loop_gap import loop_gap
from linkwork._verification.whole_links import WholeLinks
from support import spatial
from support.machines import four_bar, rotor, spin
from support.random_studies import audit, random_study

GEARED_SHAFTS = {
    "points": {"A": [0, 0, 0], "B": [0, 0, 0.1], "C": [0.1, 0, 0], "D": [0.1, 0, 0.1]},
    "links": {"ground": {"points": ["A", "C"]}, "a": {"points": ["A", "B"]}, "b": {"points": ["C", "D"]}},
    "couplings": {"mesh": {"type": "gear", "joints": ["A", "C"], "ratio": -2}},
    "joints": {"A": {"value": 0.3}, "C": {"value": 0.5}},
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
    slip = 0.02 * (result.trajectory.q["A"][-1] - 0.3)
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


def test_a_centre_of_mass_counts_though_it_lies_outside_the_solid():
    mechanism = rotor()
    mechanism["links"]["wheel"] |= {"com": [2, 0]}
    result, exact = (
        linkwork.run({"mechanism": mechanism, "duration": 0.3}, engine=x) for x in ("pybullet", "exact")
    )
    turned = np.abs(result.trajectory.q["O"] - exact.trajectory.q["O"]).max()
    assert result.figures["max_dynamic_error"] == pytest.approx(2 * turned, rel=0.02)


def exact_run(study):
    setup = set_up(linkwork.load_study(study))
    return setup, complete(ExactEngine(setup).start(setup, setup.study.times), setup)


@pytest.mark.parametrize("mechanism", [four_bar(), spatial.rssr()], ids=["planar", "with an idle spin"])
def test_a_run_in_another_assembly_mode_has_a_kinematic_error(mechanism):
    setup, outcome = exact_run({"mechanism": mechanism, "duration": 0.1, "motion": spin(ramp=0.1)})
    solver, poses = setup.solver, search_poses(setup.solver, ["O"])[0]
    places = solver.observe(States.of(poses, speeds=len(setup.v)), ["B"]).points[:, 0, 0]
    other = poses[np.linalg.norm(places - solver.mechanism.points["B"], axis=1).argmax()]
    states = solver.follow(["O"], outcome.trajectory.q["O"][:, None], start=other)
    flipped = replace(outcome, states=states, trajectory=solver.trajectory(outcome.trajectory.t, states))
    errors = [kinematic_error(setup, each, WholeLinks(setup.dynamics))[0] for each in (outcome, flipped)]
    assert errors[0].max() < 1e-12 and errors[1].min() > 0.01


def test_a_pose_that_cannot_be_closed_never_counts_as_right(monkeypatch):
    setup, outcome = exact_run({"mechanism": four_bar(), "duration": 0.1})
    states = replace(outcome.states, q=outcome.states.q + np.array([0.1, 0, 0, 0]))
    open_run = replace(outcome, states=states, trajectory=setup.solver.trajectory(states.t, states))
    monkeypatch.setattr(setup.solver, "correct", lambda *_: replace(states[:0], locked=setup.q))
    assert kinematic_error(setup, open_run, WholeLinks(setup.dynamics))[0].min() > 1e-3


def test_the_drives_work_and_the_losses_account_for_pybullets_energy():
    mechanism = rotor(0.01, damping=0.02, friction=0.05)
    result = linkwork.run({"mechanism": mechanism, "duration": 0.5, "motion": spin(speed=10, ramp=0.4)})
    assert result.figures["energy_error"]["pybullet"] < 2e-3  # of about 1 J


def test_a_balls_damping_is_the_same_in_both_engines():
    mechanism = spatial.chain("S", seed=3)
    mechanism["links"]["link1"] |= {"mass": 1, "com": [0.1, 0.1, 0.05], "inertia": [0.002, 0.003, 0.004]}
    mechanism["joints"]["J0"]["damping"] = 0.05
    result = linkwork.run({"mechanism": mechanism, "duration": 0.6, "step": 2e-5})
    assert result.figures["max_dynamic_error"] < 1e-4
