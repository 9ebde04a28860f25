"""Each link's free-body balance, from nothing but the public trajectory, masses and forces."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import linkwork
from support.machines import four_bar, rotor, spin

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
                stretch = 1 - spring.rest_length / np.linalg.norm(span, axis=1, keepdims=True)
                yield trajectory.position[end], spring.stiffness * stretch * span, 0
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
