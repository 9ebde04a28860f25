"""Free and planar joints, against the laws of motion."""

import numpy as np
import pybullet
import pytest

import linkwork
from support.contact import loose
from support.elements import G, passed, speed
from support.files import refused

ENGINES = pytest.mark.parametrize(("engine", "share"), [("exact", 1e-9), ("pybullet", 5e-3)])
BRICK = {"type": "box", "size": [0.2, 0.1, 0.05]}


def momenta(result):
    """Linear, and angular about the origin, from the links' own motion."""
    motion, mechanism, total = result.trajectory, result.study.mechanism, 0.0
    for link in mechanism.moving_links:
        pose, spin, point = (
            motion.pose[link.name],
            motion.angular_velocity[link.name],
            next(iter(link.points)),
        )
        turn, centre = pose[:, :3, :3], pose[:, :3, :3] @ link.com + pose[:, :3, 3]
        linear = link.mass * (motion.velocity[point] + np.cross(spin, centre - motion.position[point]))
        own = np.einsum("nij,jk,nlk,nl->ni", turn, link.inertia, turn, spin)
        total = total + np.hstack([linear, own + np.cross(centre, linear)])
    return total


def floating_four_bar(kind):
    return {
        "gravity": [0, 0, 0],
        "points": {"O": [0, 0], "C": [0.1, 0], "A": [0.04, 0], "B": [0.137, 0.071]},
        "links": {
            "ground": {},
            "frame": {"points": ["O", "C"], "mass": 1},
            "crank": {"points": ["O", "A"], "mass": 0.2},
            "coupler": {"points": ["A", "B"], "mass": 0.3},
            "rocker": {"points": ["C", "B"], "mass": 0.2},
        },
        "joints": {"body": {"type": kind, "links": ["ground", "frame"]}},
        "drives": ["O"],
    }


@ENGINES
def test_a_thrown_brick_flies_a_parabola_and_turns_through_every_pitch(engine, share):
    start = {
        "position": [0, 0, 1],
        "orientation": [0, 0.3, 0],
        "velocity": [1, 0, 3],
        "angular_velocity": [0, 9, 0],
    }
    motion = passed(loose(BRICK), engine, 0.6, initial={"body": start}).trajectory
    t = motion.t
    expected = np.column_stack([t, 0 * t, 1 + 3 * t - G * t**2 / 2])
    np.testing.assert_allclose(motion.position["P"], expected, atol=0.1 * share)
    along = np.column_stack([np.cos(0.3 + 9 * t), 0 * t, -np.sin(0.3 + 9 * t)])
    np.testing.assert_allclose(motion.pose["part"][:, :3, 0], along, atol=share)


@ENGINES
def test_a_tumbling_brick_keeps_its_angular_momentum(engine, share):
    start = {"orientation": [0.4, 1.5, -1], "angular_velocity": [3, 4, -5]}
    brick = loose(BRICK | {"at": [0.01, 0.02, 0], "rpy": [0.1, 0.2, 0.3]}) | {"gravity": [0, 0, 0]}
    kept = momenta(result := passed(brick, engine, initial={"body": start}))
    assert result.trajectory.angular_velocity["part"][0] == pytest.approx([3, 4, -5])
    np.testing.assert_allclose(kept[:, 3:] - kept[0, 3:], 0, atol=share * np.abs(kept[0, 3:]).max())


@ENGINES
@pytest.mark.parametrize(
    ("kind", "start"),
    [
        ("free", {"body": {"velocity": [0.1, 0, 0.05], "angular_velocity": [1, 0.5, 0]}}),
        ("planar", {"body.x": {"speed": 0.1}, "body.turn": {"speed": 1}}),
    ],
)
def test_a_driven_linkage_that_floats_keeps_its_momenta(engine, share, kind, start):
    result = passed(floating_four_bar(kind), engine, initial=start, motion={"O": speed(6, ramp=0.3)})
    kept = momenta(result)
    assert result.trajectory.q["O"][-1] == pytest.approx(5.1, abs=0.1) and not result.warnings
    for part in np.split(kept, 2, axis=1):
        np.testing.assert_allclose(part - part[0], 0, atol=share * np.abs(part).max())


@pytest.mark.parametrize("kind", ["free", "planar"])
@pytest.mark.parametrize("command", ["kinematics", "check", "collide", "workspace", "parts"])
def test_a_command_that_needs_a_fixed_base_holds_the_frame_and_says_so(command, kind):
    options = {"samples": 100} if command == "workspace" else {}
    result = getattr(linkwork, command)(floating_four_bar(kind), **options)
    assert any("frame is held still" in note for note in result.notes)
    if command == "kinematics":
        assert result.ok and not np.ptp(result.trajectory.position["C"], axis=0).any()


def test_a_body_on_a_spring_has_its_frequencies():
    hung = loose({"type": "sphere", "radius": 0.05})
    hung["points"]["T"] = [0, 0, 1]
    hung["springs"] = {"spring": {"between": ["T", "P"], "stiffness": 100}}
    swing, bounce = np.sqrt(G / (1 + G / 100)), 10
    found = 2 * np.pi * linkwork.equilibrium(hung).natural_frequencies
    assert found == pytest.approx([0, 0, 0, swing, swing, bounce], abs=1e-5)


def test_a_floating_urdf_falls_in_the_users_own_pybullet(tmp_path):
    linkwork.build(loose(BRICK) | {"name": "brick"}, out=tmp_path)
    assert 'type="floating"' in (tmp_path / "brick.urdf").read_text()
    client = pybullet.connect(pybullet.DIRECT)
    pybullet.setTimeStep(1e-3, client)
    pybullet.setGravity(0, 0, -G, client)
    body = linkwork.load_in_pybullet(tmp_path / "brick.urdf", client)
    for _ in range(500):
        pybullet.stepSimulation(client)
    height = pybullet.getLinkState(body, 4, computeForwardKinematics=1, physicsClientId=client)[0][2]
    pybullet.disconnect(client)
    assert height == pytest.approx(-G / 8, rel=5e-3)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"body": {"type": "free", "links": ["frame", "ground"]}}, "leads from the ground"),
        ({"body": {"type": "free", "links": ["ground", "frame"], "damping": 1}}, "has no `damping`"),
        ({"pin": {"links": ["ground", "rocker"], "at": "B"}}, "so it is not free"),
    ],
)
def test_a_free_joint_that_cannot_be_is_refused(change, words):
    machine = floating_four_bar("free")
    machine["joints"] |= change
    with refused(words):
        linkwork.load(machine)
