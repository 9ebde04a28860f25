"""A joint type that linkwork does not have, defined here in one line, works everywhere."""

import numpy as np
import pytest

import linkwork
from linkwork._model.joints import JOINT_TYPES, JointType, Slide, Turn, joint_motions
from support.files import refused

# The second link's point runs along the first axis, and turns about the second.
PIN_IN_SLOT = JointType("pin_in_slot", lambda along, about: [Slide(along), Turn(about)], axes=2)


@pytest.fixture
def scotch_yoke(monkeypatch):
    """A 40 mm crank at 6 rad/s drives a 2 kg yoke. The crank is drawn too long."""
    monkeypatch.setitem(JOINT_TYPES, PIN_IN_SLOT.name, PIN_IN_SLOT)
    slide = {"type": "prismatic", "links": ["ground", "yoke"], "at": "S", "axis": [1, 0, 0]}
    slot = {"type": "pin_in_slot", "links": ["yoke", "crank"], "at": "A", "axes": [[0, 1, 0], [0, 0, 1]]}
    mechanism = {
        "gravity": [0, 0],
        "points": {"O": [0, 0], "A": [0.041, 0], "S": [0.15, 0]},
        "links": {
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "length": 0.04, "mass": 0.1, "com": [0, 0], "inertia": 1e-3},
            "yoke": {"points": ["S"], "mass": 2, "com": "S"},
        },
        "joints": {"x": slide, "slot": slot},
        "drives": ["O"],
    }
    controller = {"rate": "continuous", "feedforward": "inverse_dynamics"}
    motion = {"motion": {"O": "6 * t"}, "initial": {"O": {"speed": 6}}, "controller": controller}
    return {"mechanism": mechanism, "duration": 1, **motion}


@pytest.mark.parametrize(("engine", "within"), [(None, 1e-12), ("exact", 1e-8), ("pybullet", 5e-5)])
def test_it_moves_and_pushes_as_the_textbook_says(scotch_yoke, engine, within):
    result = linkwork.run(scotch_yoke, engine=engine) if engine else linkwork.kinematics(scotch_yoke)
    angle = 6 * result.trajectory.t
    assert result.ok
    np.testing.assert_allclose(result.trajectory.q["x"], 0.04 * (np.cos(angle) - 1), atol=within)
    on_the_crank = np.outer(2 * 0.04 * 36 * np.cos(angle), [1, 0, 0])  # square to the slot, and no moment
    np.testing.assert_allclose(result.forces.force["slot"], on_the_crank, atol=1e-5)
    np.testing.assert_allclose(result.forces.moment["slot"], 0, atol=1e-9)


def test_a_type_that_is_not_defined_is_refused_at_load():
    links = {"ground": {"points": ["O"]}, "arm": {"points": ["O", "A"]}}
    with refused("pin_in_slot", "revolute"):
        linkwork.load(
            {"points": {"O": [0, 0], "A": [1, 0]}, "links": links, "joints": {"O": {"type": "pin_in_slot"}}}
        )


def test_motions_in_an_order_that_pybullet_would_change_are_refused(monkeypatch):
    monkeypatch.setitem(JOINT_TYPES, "odd", JointType("odd", lambda a, b: [Turn(a), Slide(b)], axes=2))
    with pytest.raises(TypeError, match="slides and then"):
        joint_motions("odd", tuple(np.eye(3)))
