"""`Model`: dynamics, linear models and rollouts."""

import numpy as np
import pytest
from scipy import signal

import control
import linkwork
from support import spatial
from support.constrained import FloatingLinks
from support.files import refused
from support.linkages import KINDS, random_linkage
from support.machines import block, four_bar, rotor

G, CART, BOB, LENGTH = 9.81, 2.0, 0.3, 0.5
LOOPS = {
    "class_v": "class_v",
    "delta_3rrs": "delta_3rrs",
    "bricard": "bricard",
    "five_bar": spatial.five_bar(),
    "delta": spatial.delta(),
    "rssr": spatial.rssr(),
    "bennett": spatial.bennett((0.6, 1.1), 1.0),
    **{
        f"{letters}{seed}": spatial.chain(letters, closed=True, seed=seed) | {"drives": ["J0"]}
        for letters in ("RRRRRRR", "RSRRR")
        for seed in range(2)
    },
}


def cart_pole():
    return {
        "points": {"S": [0, 0], "T": [0, LENGTH]},
        "links": {
            "ground": {},
            "cart": {"points": ["S"], "mass": CART},
            "pole": {"points": ["S", "T"], "mass": BOB, "com": [0, LENGTH], "inertia": 0},
        },
        "joints": {"slide": {"type": "prismatic", "links": ["ground", "cart"], "at": "S", "axis": [1, 0, 0]}},
        "drives": ["slide"],
    }


@pytest.mark.parametrize("source", [*range(8), *LOOPS])
def test_the_dynamics_agree_with_pinocchios_constrained_dynamics(source):
    generator = np.random.default_rng(source if isinstance(source, int) else 0)
    model = linkwork.Model(
        LOOPS.get(source) or random_linkage(generator, KINDS[source % 4], 0.3).document(generator)
    )
    peer, count = FloatingLinks(model.mechanism), len(model.coordinates)
    for _ in range(3):
        pose = model.forward_kinematics(model.assembled.q + generator.uniform(-0.05, 0.05, count))
        qd, effort = generator.uniform(-3, 3, count), pose.mass_matrix() @ generator.uniform(-50, 50, count)
        theirs = peer.accelerations(pose, qd, dict(zip(model.coordinates, effort, strict=True)))
        scale = np.abs(pose.mass_matrix() @ theirs).max()
        np.testing.assert_allclose(
            pose.forward_dynamics(qd, effort), theirs, atol=1e-9 * np.abs(theirs).max(), rtol=0
        )
        np.testing.assert_allclose(pose.inverse_dynamics(qd, theirs), effort, atol=1e-9 * scale, rtol=0)
        np.testing.assert_allclose(
            pose.mass_matrix() @ theirs + pose.bias_efforts(qd), effort, atol=1e-9 * scale, rtol=0
        )
        np.testing.assert_allclose(pose.gravity_efforts(), pose.bias_efforts(0 * qd), atol=1e-13)


def test_efforts_and_reactions_are_those_of_the_kinematics_command():
    motion, loads = (
        {"O": {"type": "constant_speed", "speed": 9, "ramp": 0.3}},
        [{"joint": "C", "effort": "sin(7 * t)"}],
    )
    study = {
        "mechanism": four_bar(joints={"B": {"friction": 0.01}}),
        "duration": 1,
        "motion": motion,
        "loads": loads,
    }
    result, model = linkwork.kinematics(study), linkwork.Model(study)
    t, q, qd, qdd = (
        result.trajectory.t,
        *(getattr(result.trajectory, x)["O"][:, None] for x in ("q", "qd", "qdd")),
    )
    poses = model.forward_kinematics(q)
    # At rest, in the first row, only the model counts the friction of breaking away.
    efforts = poses.inverse_dynamics(qd, qdd, t)[1:, 0]
    np.testing.assert_allclose(efforts, result.forces.effort["O"][1:], atol=1e-7)
    np.testing.assert_allclose(
        poses[9].reactions(qd[9], qdd[9], t[9]).force["O"], result.forces.force["O"][9], atol=1e-6
    )


def test_too_few_drives_give_the_cart_and_poles_equations():
    model = linkwork.Model(cart_pole())
    pose, sin, cos = model.forward_kinematics([0.1, 0.4]), np.sin(0.4), np.cos(0.4)
    mass = np.array([[CART + BOB, -BOB * LENGTH * cos], [-BOB * LENGTH * cos, BOB * LENGTH**2]])
    bias = np.array([BOB * LENGTH * sin * 3**2, -BOB * G * LENGTH * sin])
    assert (model.coordinates, model.passive) == (("slide", "S"), ("S",))
    assert pose.mass_matrix() == pytest.approx(mass) and pose.actuation_matrix().tolist() == [[1], [0]]
    qdd = pose.forward_dynamics([1, 3], [5])
    assert qdd == pytest.approx(np.linalg.solve(mass, [5, 0] - bias))
    assert pose.inverse_dynamics([1, 3], qdd) == pytest.approx([5, 0], abs=1e-12)
    with refused("too few drives", "slide, S"):
        model.forward_kinematics([0.1])


def test_too_many_drives_share_the_load_with_the_least_efforts():
    drawn = four_bar(coupler=np.hypot(0.1, 0.04))
    model, single = linkwork.Model(drawn | {"drives": ["O", "C"]}), linkwork.Model(drawn)
    pose, alone = model.forward_kinematics([1.0]), single.forward_kinematics([1.0])
    ratio = np.ptp(single.forward_kinematics([[1 - 1e-6], [1 + 1e-6]]).joints["C"]) / 2e-6
    efforts = pose.inverse_dynamics([2], [30])
    assert efforts == pytest.approx(alone.inverse_dynamics([2], [30]) * np.array([1, ratio]) / (1 + ratio**2))
    assert pose.forward_dynamics([2], efforts) == pytest.approx([30])
    with refused("too many drives", "C must follow"):
        model.forward_kinematics([[1.0, 0.3]])


def test_friction_sticks_and_slips_and_a_stop_does_not_act():
    poses = linkwork.Model(rotor(0.01, friction=0.2, limits=[0, 1])).forward_kinematics(np.zeros((4, 1)))
    qdd = poses.forward_dynamics([[0], [0], [0], [1]], [[0.15], [0.5], [-0.5], [0.0]])
    assert qdd[:, 0] == pytest.approx([0, 30, -30, -20], abs=1e-9)


def test_a_coordinate_without_mass_is_refused():
    massless = cart_pole()
    massless["links"]["pole"]["com"] = [0, 0]
    with refused("S moves no mass"):
        linkwork.Model(massless).assembled.forward_dynamics([0, 0], [1])


def test_the_linear_model_of_a_cart_and_pole_is_the_textbooks():
    model = linkwork.Model(cart_pole())
    linear = model.assembled.linearise(outputs=["slide", "T.x"])
    lower = [[0, BOB * G / CART], [0, (CART + BOB) * G / (CART * LENGTH)]]
    np.testing.assert_allclose(
        linear.A, np.block([[np.zeros((2, 2)), np.eye(2)], [np.array(lower), np.zeros((2, 2))]]), atol=1e-9
    )
    np.testing.assert_allclose(linear.B[:, 0], [0, 0, 1 / CART, 1 / (CART * LENGTH)], atol=1e-12)
    np.testing.assert_allclose(linear.C, [[1, 0, 0, 0], [1, -LENGTH, 0, 0]], atol=1e-12)
    assert signal.StateSpace(*linear).outputs == 2
    assert control.ss(*linear).poles().real.max() == pytest.approx(np.sqrt(lower[1][1]))
    tilted = model.forward_kinematics([0, 0.3])
    with refused("cannot hold", "S"):
        tilted.linearise()
    assert model.equilibrium(tilted, hold_drives=True, stable=False).q == pytest.approx([0, 0], abs=1e-10)
    assert model.equilibrium(tilted, hold_drives=True).q == pytest.approx([0, np.pi])


def test_the_linear_model_has_the_natural_frequencies_of_equilibrium():
    linear = linkwork.Model("lamp_arm").equilibrium().linearise()
    squares = -np.linalg.eigvals(linear.A[2:, :2])
    assert np.sort(np.sqrt(squares)) / (2 * np.pi) == pytest.approx(
        linkwork.equilibrium("lamp_arm").natural_frequencies, rel=1e-6
    )


def test_the_linear_model_predicts_a_small_motion_of_a_spatial_loop():
    model, t = linkwork.Model("delta_3rrs"), np.arange(11) * 0.01
    pose, push = model.forward_kinematics([0.8, 0.9, 0.7]), np.array([1e-6, -2e-6, 0])
    moved = (
        model.rollout(0.01, efforts=np.tile(pose.gravity_efforts() + push, (10, 1)), start=pose).q - pose.q
    )
    predicted = signal.lsim(signal.StateSpace(*pose.linearise()), np.tile(push, (11, 1)), t)[1]
    np.testing.assert_allclose(moved, predicted, atol=1e-4 * np.abs(predicted).max())


def test_a_linear_model_says_that_it_leaves_out_friction():
    with pytest.warns(UserWarning, match="friction"):
        linear = linkwork.Model(rotor(0.01, friction=0.2, damping=0.3)).assembled.linearise()
    assert linear.A[1] == pytest.approx([0, -30])


def test_a_rollout_of_efforts_is_their_double_integral_within_the_motors_limit():
    model = linkwork.Model(rotor(0.01, drive={"max_effort": 0.5}, value=0.3))
    efforts = np.random.default_rng(0).uniform(-1, 1, (7, 20, 1))
    done, given = model.rollout(0.01, efforts=efforts, qd=[2.0]), np.clip(efforts, -0.5, 0.5)
    speeds = 2.0 + np.insert(np.cumsum(given, axis=1), 0, 0, axis=1)
    np.testing.assert_allclose(done.effort, given)
    np.testing.assert_allclose(done.qd, speeds, atol=1e-10)
    np.testing.assert_allclose(done.q[:, -1], 0.3 + np.trapezoid(speeds, done.t, axis=1), atol=1e-10)
    assert np.array_equal(model.rollout(0.01, efforts=efforts[5], qd=[2.0]).q, done.q[5])


def test_a_rollout_of_targets_is_an_oscillators_step_response_for_each_gain():
    model, kp = linkwork.Model(rotor(0.01, value=0.3)), np.array([[1.0], [4.0], [9.0]])
    done = model.rollout(0.02, targets=np.full((50, 1), 0.5), kp=kp, kd=0)
    np.testing.assert_allclose(done.q[:, :, 0], 0.5 - 0.2 * np.cos(np.sqrt(kp / 0.01) * done.t), atol=1e-8)


def test_a_rollout_meets_stops_and_moves_a_mechanism_without_drives():
    fallen = linkwork.Model(block(gravity=(-G, 0, 0), limits=[-0.1, 1])).rollout(
        0.05, efforts=np.zeros((5, 0))
    )
    assert fallen.q[:, 0] == pytest.approx(np.maximum(-G * fallen.t**2 / 2, -0.1), abs=1e-9)
    swung = linkwork.Model("pendulum").rollout(0.5, efforts=np.zeros((2, 0)))
    exact = linkwork.run({"mechanism": "pendulum", "duration": 1, "sample": 0.5}, engine="exact")
    assert swung.q[:, 0] == pytest.approx(exact.trajectory.q["O"], abs=1e-8)


def test_a_run_that_diverges_is_named_and_spoils_no_other():
    with pytest.warns(UserWarning, match="Run 1: The run diverged"):
        done = linkwork.Model(rotor(0.01)).rollout(0.1, targets=np.ones((30, 1)), kp=1, kd=[[0.2], [-1.0]])
    assert list(done.stopped) == [1] and np.isnan(done.q[1, -1]) and done.q[0, -1] == pytest.approx(1)


def test_a_rollouts_mistakes_are_named():
    model, table = linkwork.Model("four_bar"), np.zeros((3, 5, 1))
    for word, given in {
        "needs `efforts`": {},
        "go together": {"targets": table},
        "steps, drives": {"efforts": [0.0]},
        "do not fit": {"efforts": table, "qd": np.zeros((2, 1))},
    }.items():
        with refused(word):
            model.rollout(0.01, **given)
    with refused("dt"):
        model.rollout(0, efforts=table)
