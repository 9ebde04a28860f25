"""Each link's free-body balance, from nothing but the public trajectory, masses and forces."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import linkwork
from support import spatial
from support.machines import block, four_bar, rotor, spin

CLASSICS = Path(__file__).parents[1] / "published" / "mechanisms"


def with_witnesses(study):
    """The study with three more points on each link, from whose motion the link's spin follows."""

    mechanism = study.mechanism
    points, links = dict(mechanism.points), dict(mechanism.links)
    for link in mechanism.moving_links:
        own = {f"{link.name}~{k}": link.com + offset for k, offset in enumerate([np.zeros(3), *np.eye(3)])}
        points |= {name: link.frame[:3, :3] @ place + link.frame[:3, 3] for name, place in own.items()}
        links[link.name] = replace(link, points={**link.points, **own})
    widened = replace(mechanism, points=points, links=links)
    widened.__dict__.update(size=mechanism.size, planar=mechanism.planar)
    return replace(study, mechanism=widened)


def momentum_rates(link, trajectory):
    """The centre of mass, and the force and the moment about it that its motion needs."""
    names = [f"{link.name}~{k}" for k in range(4)]
    turn, _, second = (
        np.stack([series[name] - series[names[0]] for name in names[1:]], axis=2)
        for series in (trajectory.position, trajectory.velocity, trajectory.acceleration)
    )
    # The moment is ∫ r × r̈ dm, and ∫ r rᵀ dm follows from the inertia tensor.
    outer = turn @ (np.trace(link.inertia) / 2 * np.eye(3) - link.inertia) @ second.mT
    moment = (outer - outer.mT)[:, [1, 2, 0], [2, 0, 1]]
    return trajectory.position[names[0]], link.mass * trajectory.acceleration[names[0]], moment


def imbalance(result):
    """The largest of any link, relative to the largest joint force."""
    mechanism, trajectory, forces = result.study.mechanism, result.trajectory, result.forces
    worst = 0.0
    for link in mechanism.moving_links:
        centre, force, moment = momentum_rates(link, trajectory)
        force = force - link.mass * mechanism.gravity
        for place, push, twist in actions_on(link.name, result):
            force, moment = force - push, moment - twist - np.cross(place - centre, push)
        worst = max(worst, np.abs(force).max(), np.abs(moment).max() / mechanism.size)
    return worst / max(np.abs(series).max() for series in forces.force.values())


def actions_on(link, result):
    mechanism, trajectory = result.study.mechanism, result.trajectory
    for name, joint in mechanism.joints.items():
        if link in joint.links:
            sign, second = 1 if link == joint.links[1] else -1, mechanism.links[joint.links[1]]
            move = trajectory.pose[second.name] @ np.linalg.inv(second.frame)
            place = move[:, :3, :3] @ mechanism.points[joint.point] + move[:, :3, 3]
            yield place, sign * result.forces.force[name], sign * result.forces.moment[name]
    for spring in mechanism.springs.values():
        for end, other in (spring.between, spring.between[::-1]):
            if mechanism.carriers[end] == link:
                span = trajectory.position[other] - trajectory.position[end]
                length = np.linalg.norm(span, axis=1, keepdims=True)
                opening = np.gradient(length, trajectory.t, axis=0, edge_order=2)
                pull = spring.stiffness * (length - spring.rest_length) + spring.damping * opening
                yield trajectory.position[end], pull * span / length, 0
    for load in result.study.loads:
        if hasattr(load, "force") and mechanism.carriers[load.point] == link:
            yield trajectory.position[load.point], load.force, 0


ROUGH = {
    "mechanism": four_bar(joints={"B": {"friction": 0.002, "damping": 0.001}, "C": {"limits": [-0.25, 0.4]}}),
    "duration": 1,
    "loads": [{"point": "B", "force": [0.3, -0.2, 0.1]}, {"joint": "O", "effort": 0.01}],
}


@pytest.mark.parametrize(
    "target",
    [
        "class_v_cycle",
        "slider_crank_cycle",
        "delta_3rrs_scan",
        "rcm_parallelogram_tour",
        "rcm_bevel_tour",
        CLASSICS / "stewart.yaml",
        CLASSICS / "sarrus.yaml",
    ],
    ids=lambda target: Path(target).stem,
)
def test_every_link_balances_over_a_commanded_motion(target):
    assert imbalance(linkwork.kinematics(with_witnesses(linkwork.load_study(target)))) < 1e-8


@pytest.mark.parametrize("target", ["andrews_squeeze", "bricard_fall", "four_bar_cycle", ROUGH])
def test_every_link_balances_in_a_run(target):
    assert imbalance(linkwork.run(with_witnesses(linkwork.load_study(target)), engine="exact")) < 1e-8


def test_a_free_pin_carries_no_moment_about_its_axis_and_a_drive_carries_its_effort():
    forces = linkwork.kinematics("class_v_cycle").forces
    for joint, moment in forces.moment.items():
        np.testing.assert_allclose(moment[:, 2], forces.effort.get(joint, 0), atol=1e-10)
    assert forces.indeterminate == ()


def test_an_unbalanced_wheel_shakes_its_base_as_the_textbook_says():
    mechanism = rotor()
    mechanism["links"]["wheel"] |= {"mass": 2, "com": [0.05, 0]}
    result = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": spin(speed=10.0)})
    angle, forces = 10 * result.trajectory.t, result.forces
    outwards = 2 * 0.05 * 10**2 * np.column_stack([np.cos(angle), np.sin(angle), 0 * angle])
    np.testing.assert_allclose(forces.shaking_force, outwards, atol=1e-10)
    np.testing.assert_allclose(forces.force["O"], [0, 2 * 9.81, 0] - outwards, atol=1e-10)
    np.testing.assert_allclose(forces.power["O"], 10 * 2 * 9.81 * 0.05 * np.cos(angle), atol=1e-10)
    assert result.figures["forces"]["shaking_force"] == pytest.approx({"peak": 10, "rms": 10})


def test_redundancy_is_said_to_leave_reactions_open():
    result = linkwork.kinematics(CLASSICS / "spherical_four_bar.yaml")
    assert set(result.forces.indeterminate) == set(result.study.mechanism.joints)
    assert any("indeterminate" in note for note in result.notes)


def loaded_rssr(backwards):
    """With every kind of force at once. `backwards` reverses each joint."""
    mechanism = spatial.rssr()
    mechanism["links"] = dict(reversed(mechanism["links"].items())) if backwards else mechanism["links"]
    mechanism["joints"] |= {
        "O": {"damping": 2e-4},
        "A": {"type": "spherical", "damping": 1e-5},
        "B": {"type": "spherical", "damping": 2e-5},
        "C": {"axis": [0, 1, 0], "damping": 3e-4, "friction": 1e-3},
    }
    mechanism["springs"] = {"s": {"between": ["O", "B"], "stiffness": 9, "damping": 0.5, "rest_length": 120}}
    mechanism["drives"] = {"O": {"rotor_inertia": 1e-6, "gear_ratio": 3}}
    loads = [{"point": "B", "force": [0.1, -0.2, 0.3]}, {"joint": "C", "effort": 4e-3}]
    motion = {"O": "40 * sin(8 * t)"}
    study = {"mechanism": mechanism, "duration": 0.15, "sample": 1e-4, "motion": motion, "loads": loads}
    study["controller"] = {"rate": "continuous", "feedforward": "inverse_dynamics"}
    return linkwork.load_study(study | {"initial": {"O": {"speed": np.radians(320)}}})


@pytest.mark.parametrize("backwards", [False, True])
def test_every_link_balances_with_every_kind_of_force(backwards):
    result = linkwork.run(with_witnesses(loaded_rssr(backwards)), engine="exact")
    assert imbalance(result) < 1e-5  # the damper's speed is a difference here
    assert result.figures["energy_error"]["exact"] < 1e-10


@pytest.mark.parametrize("backwards", [False, True])
def test_along_its_freedoms_a_joint_carries_its_own_efforts(backwards):
    result = linkwork.run(loaded_rssr(backwards), engine="exact")
    motion, moment, joints = result.trajectory, result.forces.moment, result.study.mechanism.joints
    driven = motion.effort["O"] - 2e-4 * motion.qd["O"] - 9e-6 * motion.qdd["O"]
    np.testing.assert_allclose(moment["O"][:, 2], driven, atol=1e-10)
    rubbed = 4e-3 - 3e-4 * motion.qd["C"] - 1e-3 * np.sign(motion.qd["C"])
    moving = np.abs(motion.qd["C"]) > 1e-6
    np.testing.assert_allclose(moment["C"][moving, 1], rubbed[moving], atol=1e-10)
    for name in "AB":
        first, second = (spin_of(motion, link) for link in joints[name].links)
        expected = -joints[name].damping * (second - first)
        np.testing.assert_allclose(moment[name][9:], expected[9:], atol=1e-3 * np.abs(expected).max())


def spin_of(motion, link):
    turn = motion.pose[link][:, :3, :3]
    return (np.gradient(turn, motion.t, axis=0, edge_order=2) @ turn.mT)[:, [2, 0, 1], [1, 2, 0]]


def test_a_damper_on_a_slide_resists_by_the_textbook():
    springs = {"s": {"between": ["W", "P"], "stiffness": 30, "damping": 5, "rest_length": 0.9}}
    mechanism = block(2.0, springs=springs) | {"drives": ["x"]}
    result = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": {"x": "0.1 * sin(3 * t)"}})
    x, v, a = (series["x"] for series in (result.trajectory.q, result.trajectory.qd, result.trajectory.qdd))
    for found in (result.forces.effort["x"], result.forces.force["x"][:, 0]):
        np.testing.assert_allclose(found, 2 * a + 5 * v + 30 * (x + 0.1), atol=1e-10)


def test_a_gear_pair_passes_its_torque_by_its_ratio():
    mechanism = rotor(0.01)
    mechanism["points"] |= {"C": [0.3, 0], "Q": [0.4, 0]}
    mechanism["links"] |= {"ground": {"points": ["O", "C"]}}
    mechanism["links"]["gear"] = {"points": ["C", "Q"], "mass": 1, "com": "C", "inertia": 0.02}
    mechanism["couplings"] = {"mesh": {"type": "gear", "joints": ["O", "C"], "ratio": -3}}
    forces = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": {"O": "t^2"}}).forces
    np.testing.assert_allclose(forces.effort["O"], 2 * (0.01 + 9 * 0.02))
    np.testing.assert_allclose(forces.moment["C"][:, 2], -6 * 0.02)
    np.testing.assert_allclose(forces.moment["O"][:, 2], 2 * 0.01)
    np.testing.assert_allclose(forces.shaking_moment[:, 2], -(2 * 0.01 - 6 * 0.02))


def test_the_shaking_moment_is_about_the_origin():
    mechanism = block(2.0) | {"drives": ["x"], "points": {"W": [-1, 0], "P": [0, 0.5]}}
    forces = linkwork.kinematics({"mechanism": mechanism, "duration": 1, "motion": {"x": "t^2"}}).forces
    np.testing.assert_allclose(forces.shaking_moment, np.tile([0, 0, 0.5 * 2 * 2], (101, 1)), atol=1e-12)
