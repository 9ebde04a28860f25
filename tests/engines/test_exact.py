from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import linkwork
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import complete
from linkwork._kinematics.solver import Solver
from linkwork._planning.setup import set_up
from support.files import refused
from support.machines import chain_of_loops, four_bar, parallelogram, spin


def outcome(study, **options):
    setup = set_up(linkwork.load_study(study))
    return complete(ExactEngine(setup, **options).start(setup, setup.study.times), setup)


SPRUNG = four_bar(
    springs={"s": {"between": ["O", "B"], "stiffness": 5, "damping": 0.1}}, joints={"B": {"damping": 1e-4}}
)
SWAY = {"type": "sine", "amplitude": 0.3, "frequency": 1}


@pytest.mark.parametrize(
    "study",
    [
        {
            "mechanism": "class_v",
            "duration": 1.2,
            "motion": spin("N", ramp=0.3),
            "controller": {"kp": 20, "kd": 0.2},
        },
        {"mechanism": SPRUNG, "duration": 1, "initial": {"O": {"speed": -40}}},
        {"mechanism": four_bar(drives=["C"]), "duration": 1, "motion": {"C": {**SWAY, "amplitude": 0.1}}},
        {
            "mechanism": "slider_crank",
            "duration": 1,
            "motion": spin(),
            "controller": {"type": "pid", "rate": "continuous"},
        },
    ],
    ids=["class_v", "free", "rocking", "pid"],
)
def test_the_one_freedom_path_agrees_with_the_general_one(study):
    fast, general = outcome(study), outcome(study, general=True)
    assert (fast.settings["path"], general.settings["path"]) == ("one freedom", "general")
    for kind in ("q", "v", "a"):
        mine, theirs = getattr(fast.states, kind), getattr(general.states, kind)
        np.testing.assert_allclose(mine, theirs, atol=1e-7 * np.abs(theirs).max())  # step errors add up
    np.testing.assert_allclose(fast.lost, general.lost, atol=1e-9)
    assert Solver(linkwork.load(study)).separation(fast.states.q).max() < 1e-12


def test_a_run_that_leaves_the_table_starts_again_on_the_general_path():
    study = {
        "mechanism": four_bar(drives=["C"], gravity=[0, 0, 0]),
        "duration": 1,
        "initial": {"C": {"speed": 8}},
    }
    through_dead_points = outcome(study)
    assert through_dead_points.settings["path"] == "general"
    assert np.ptp(through_dead_points.trajectory.q["O"]) > 2 * np.pi


@pytest.mark.parametrize("speed", [6.0, 25.0])
def test_a_change_point_linkage_passes_its_crossing_on_a_curved_branch(speed):
    """Unlike a parallelogram's, a crossed four-bar's joints do not move in proportion."""
    mechanism = four_bar(0.05, 0.1, 0.05, gravity=[0, 0, 0])
    mechanism["points"]["B"] = [0.06, -0.03]
    study = {"mechanism": mechanism, "duration": 2, "initial": {"O": {"speed": speed}}}
    result = linkwork.run(study, engine="exact")
    position = result.trajectory.position
    assert np.ptp(result.trajectory.q["O"]) > 2 * np.pi
    diagonals = np.cross(position["B"] - position["O"], position["A"] - position["C"])
    assert np.abs(diagonals).max() < 1e-9  # those of an antiparallelogram stay parallel
    assert result.figures["energy_error"]["exact"] < 1e-9  # of about 1e-3 J


def test_a_top_on_a_ball_joint_obeys_eulers_equations():
    inertia, centre = np.array([0.02, 0.03, 0.04]), np.array([0.1, 0.05, 0.02])
    body = {"points": ["O", "P"], "mass": 1, "com": "P", "inertia": inertia.tolist()}
    mechanism = {
        "points": {"O": [0, 0, 0], "P": centre.tolist()},
        "links": {"ground": {"points": ["O"]}, "top": body},
        "joints": {"O": {"type": "spherical"}},
    }
    about_pivot = np.diag(inertia) + centre @ centre * np.eye(3) - np.outer(centre, centre)

    def euler(t, y):
        turn, omega = y[:9].reshape(3, 3), y[9:]
        moment = np.cross(centre, turn.T @ [0, 0, -9.81]) - np.cross(omega, about_pivot @ omega)
        return np.append(np.cross(turn, omega), np.linalg.solve(about_pivot, moment))

    expected = solve_ivp(euler, (0, 3), np.append(np.eye(3), np.zeros(3)), "DOP853", rtol=1e-12, atol=1e-13)
    result = linkwork.run({"mechanism": mechanism, "duration": 3}, engine="exact")
    np.testing.assert_allclose(
        result.trajectory.pose["top"][-1, :3, :3].ravel(), expected.y[:9, -1], atol=1e-8
    )


@pytest.mark.parametrize("name", ["class_v", "delta_3rrs"])
def test_friction_at_every_pin_brings_it_to_rest_with_the_energy_accounted_for(name):
    mechanism = linkwork.load(name)
    joints = {
        key: replace(joint, friction=0.02 * (joint.freedoms == 1)) for key, joint in mechanism.joints.items()
    }
    drive = next(iter(mechanism.drives))
    rough = replace(mechanism, joints=joints, gravity=0.02 * mechanism.gravity)
    result = linkwork.run(
        {"mechanism": rough, "duration": 2, "initial": {drive: {"speed": -3}}}, engine="exact"
    )
    assert np.ptp(result.trajectory.q[drive]) > 0.005
    assert max(abs(speeds[-1]) for speeds in result.trajectory.qd.values()) < 1e-8
    assert result.figures["energy_error"]["exact"] < 1e-9
    assert result.figures["settings"]["steps"] < 5000  # it does not chatter


def test_the_error_follows_the_tolerance():
    study = {"mechanism": "bricard", "duration": 9, "sample": 9}
    errors = [
        np.linalg.norm(
            outcome(study, tolerance=tolerance).trajectory.position["P2"][-1]
            - (0.29260959, -0.88936914, -0.45718982)
        )
        for tolerance in (1e-4, 1e-7, 1e-10)
    ]
    assert errors[0] > 10 * errors[1] and errors[2] < 2e-8  # the reference has eight decimals


def test_loops_are_closed_far_more_finely_than_the_steps_are_taken():
    setup = set_up(linkwork.load_study({"mechanism": "bricard", "duration": 5}))
    run = ExactEngine(setup, 1e-5, general=True).start(setup, setup.study.times)
    assert setup.solver.separation(complete(run, setup).states.q).max() < 1e-10


def test_speeds_meet_the_constraints_to_rounding_where_a_run_passes_singular_poses():
    study = {
        "mechanism": parallelogram() | {"gravity": [0, 0]},
        "duration": 3,
        "initial": {"O": {"speed": 30}},
    }
    solver = Solver(linkwork.load_study(study).mechanism)
    states = outcome(study).states[20:]
    assert np.abs(np.vecdot(solver.linearised(states.q).jacobian, states.v[:, None])).max() < 2e-12


def test_a_batch_gives_each_runs_own_result_on_any_number_of_threads():
    setup = set_up(linkwork.load_study("four_bar_cycle"))
    gains, engine = setup.control.gains, ExactEngine(setup)
    setups = [setup.with_gains(replace(gains, kp=share * gains.kp)) for share in (0.1, 0.3, 0.6, 1.0)]
    alone = [complete(engine.start(each, setup.study.times), each).trajectory.q["O"] for each in setups]
    assert np.abs(alone[0] - alone[3]).max() > 1e-4
    for threads in (1, 3):
        runs = engine.batch(setups, setup.study.times, threads)
        np.testing.assert_allclose([run.drive_positions()[:, 0] for run in runs], alone, atol=1e-11)


def test_it_runs_what_is_too_large_for_pybullet():
    study = {"mechanism": chain_of_loops(64), "duration": 0.02, "motion": spin("G0", ramp=0.02)}
    with refused("128", "--engine exact"):
        linkwork.run(study)
    assert linkwork.run({**study, "sample": 0.01}, engine="exact").ok


def test_contact_is_refused_by_name():
    with refused("contact", "pybullet"):
        linkwork.run("four_bar_cycle", engine="exact", set={"collision.contact": True})


def test_the_dynamics_chapter_meets_its_closed_form_within_a_micrometre():
    trajectory = linkwork.run("rcm_tracking", engine="exact").trajectory
    t, root = trajectory.t[:, None], -6 + 1j * np.sqrt(720 - 36)
    steady = 0.01 * np.array([-1j, 1, -1j]) * (720 + 120j) / (720 + 120j - 100)
    offset, speed = np.array([0.01, 0.02, 0.05]) - steady.real, -(10j * steady).real
    transient = offset + 1j * (root.real * offset - speed) / root.imag
    expected = 0.1 + (steady * np.exp(10j * t) + transient * np.exp(root * t)).real
    np.testing.assert_allclose(expected[20], [0.1041055, 0.1029908, 0.0876530], atol=1e-7)  # as published
    assert np.abs(trajectory.position["tool"] - expected).max() < 1e-9
