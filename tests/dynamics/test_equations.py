import numpy as np
import pytest

import linkwork
from linkwork._dynamics.equations import Dynamics
from linkwork._kinematics.solver import Solver
from support.machines import rotor, spin


def test_inverse_dynamics_agrees_with_pinocchio_on_an_open_chain(tmp_path):
    pinocchio = pytest.importorskip("pinocchio")
    linkwork.build("tur10", out=tmp_path)
    model = pinocchio.buildModelFromUrdf(str(tmp_path / "tur10.urdf"))
    result = linkwork.kinematics("tur10_transfer")
    trajectory, joints = result.trajectory, result.study.mechanism.joints
    names = list(model.names)[1:]
    for row in range(0, len(trajectory.t), 37):
        q, qd, qdd = (
            np.array([series[n][row] for n in names])
            for series in (trajectory.q, trajectory.qd, trajectory.qdd)
        )
        pose = pinocchio.integrate(
            model, pinocchio.neutral(model), q - [joints[name].value for name in names]
        )
        expected = pinocchio.rnea(model, model.createData(), pose, qd, qdd)
        # The URDF's token margin on inertias is 1e-9 of them, and efforts reach 200 N m.
        np.testing.assert_allclose([trajectory.effort[name][row] for name in names], expected, atol=1e-6)


@pytest.mark.parametrize("name", ["class_v", "delta_3rrs", "rcm_bevel", "rcm_parallelogram"])
def test_the_drives_power_is_the_rate_of_the_energy(name):
    solver = Solver(linkwork.load(name))
    dynamics, generator = Dynamics(solver), np.random.default_rng(1)
    scale = 1 / solver.weights[dynamics.drive_indices]
    speed, acceleration = generator.uniform(-1, 1, (2, len(scale))) * scale
    t = 0.05 + 1e-3 * np.arange(-2, 3)[:, None]
    q = solver.values(dynamics.drives) + speed * t + acceleration * t**2 / 2
    states = solver.follow(dynamics.drives, q, speed + acceleration * t, acceleration + 0 * t)
    slope = sum(dynamics.energy(states)[:2]) @ [1, -8, 0, 8, -1] / 12e-3
    power = dynamics.efforts(states)[2] @ (speed + acceleration * t[2])
    assert power == pytest.approx(slope, rel=1e-7)  # the stencil's own error


@pytest.mark.parametrize("name", ["class_v", "delta_3rrs", "rcm_belt"])
def test_inverse_dynamics_as_feed_forward_needs_no_feedback(name):
    """Forward and inverse dynamics undo each other."""
    mechanism = linkwork.load(name)
    motion = {
        drive: {
            "type": "point_to_point",
            "to": mechanism.joints[drive].value + (0.01 if mechanism.joints[drive].slides else 0.2),
        }
        for drive in mechanism.drives
    }
    controller = {"kp": 0, "kd": 0, "rate": "continuous", "feedforward": "inverse_dynamics"}
    study = {"mechanism": name, "units": {"length": "m", "angle": "rad"}, "duration": 0.2, "motion": motion}
    result = linkwork.run({**study, "controller": controller}, engine="exact")
    assert result.figures["max_tracking_error"] < 1e-6  # feed-forward is tabulated to 1e-7


def test_gravity_feed_forward_holds_a_pose():
    controller = {"kp": 0, "kd": 0, "feedforward": "gravity"}
    study = {
        "mechanism": "tur10",
        "duration": 0.3,
        "motion": {"phi1": {"type": "hold"}},
        "controller": controller,
    }
    result = linkwork.run(study, engine="exact")
    assert result.figures["peak_effort"] > 50
    assert result.figures["max_tracking_error"] < 1e-9


def test_friction_adds_to_the_effort_that_a_motion_needs():
    study = {"mechanism": rotor(friction=0.2), "duration": 0.1, "motion": spin(speed=-3)}
    np.testing.assert_allclose(linkwork.kinematics(study).forces.effort["O"], -0.2)


def test_gravity_feed_forward_leaves_loads_to_the_feedback():
    study = {"mechanism": rotor(0.01, value=0.7), "duration": 0.1, "motion": {"O": {"type": "hold"}}}
    study |= {
        "loads": [{"joint": "O", "effort": 0.3}],
        "controller": {"kp": 30, "kd": 0, "rate": "continuous", "feedforward": "gravity"},
    }
    motion = linkwork.run(study, engine="exact").trajectory
    np.testing.assert_allclose(motion.q["O"], 0.7 + 0.01 * (1 - np.cos(np.sqrt(3000) * motion.t)), atol=1e-9)
