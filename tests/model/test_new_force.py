"""Force elements that linkwork does not have, each defined here in a few lines, work everywhere."""

from dataclasses import dataclass, field, replace

import numpy as np
import pytest

import linkwork
from linkwork._codegen.symbolic import sin, where
from linkwork._model.forces import Effort, Force, ForceElement, Moment
from support.files import refused
from support.machines import block, four_bar, rotor


@dataclass(frozen=True)
class TorsionSpring(ForceElement):
    joint: str
    stiffness: float
    rest: float

    def potential_energy(self, state):
        return 0.5 * self.stiffness * (state.q(self.joint) - self.rest) ** 2

    def conservative(self, state):
        yield Effort(self.joint, self.stiffness * (self.rest - state.q(self.joint)))


@dataclass(frozen=True)
class Shaker(ForceElement):
    point: str
    amplitude: float

    def nonconservative(self, state):
        yield Force(self.point, [self.amplitude * sin(2 * np.pi * state.t), 0.0, 0.0])


@dataclass(frozen=True)
class Vane(ForceElement):
    link: str
    drag: float

    def nonconservative(self, state):
        yield Moment(self.link, state.angular_velocity(self.link) * -self.drag)


ENGINES = pytest.mark.parametrize(("engine", "within"), [("exact", 1e-9), ("pybullet", 1e-3)])


def loaded(study, *elements):
    return replace(linkwork.load_study(study), loads=elements)


@ENGINES
def test_a_rotor_swings_on_a_torsion_spring(engine, within):
    result = linkwork.run(
        loaded({"mechanism": rotor(0.04), "duration": 1}, TorsionSpring("O", 5.0, 0.2)), engine=engine
    )
    swing = 0.2 * np.cos(np.sqrt(5 / 0.04) * result.trajectory.t)
    np.testing.assert_allclose(result.trajectory.q["O"], 0.2 - swing, atol=within)
    np.testing.assert_allclose(result.forces.moment["O"][:, 2], 5 * swing, atol=1e-8)
    assert result.ok and result.figures["energy_error"]["exact"] < 1e-9


@ENGINES
def test_a_force_that_varies_in_time_moves_a_block(engine, within):
    result = linkwork.run(loaded({"mechanism": block(1.0), "duration": 1}, Shaker("P", 2.0)), engine=engine)
    assert result.ok and result.trajectory.q["x"][-1] == pytest.approx(1 / np.pi, abs=within)
    assert result.figures["energy_error"]["exact"] < 1e-9


def test_kinematics_and_the_feed_forward_take_them_too():
    elements = (TorsionSpring("O", 5.0, 0.2), Shaker("P", 2.0), Vane("wheel", 0.3))
    controller = {"kp": 0, "kd": 0, "rate": "continuous", "feedforward": "inverse_dynamics"}
    study = loaded(
        {"mechanism": rotor(0.04), "duration": 0.3, "motion": {"O": "t^2"}, "controller": controller},
        *elements,
    )
    result = linkwork.kinematics(study)
    t, shaking = result.trajectory.t, 2 * np.sin(2 * np.pi * result.trajectory.t)
    needed = 0.08 + 5 * (t**2 - 0.2) + 0.1 * shaking * np.sin(t**2) + 0.6 * t
    np.testing.assert_allclose(result.forces.effort["O"], needed, atol=1e-12)
    np.testing.assert_allclose(result.forces.force["O"][:, 0], -shaking, atol=1e-12)
    assert linkwork.run(study, engine="exact").figures["max_tracking_error"] < 1e-6


def test_both_engines_agree_on_them_in_a_loop():
    study = loaded(
        {"mechanism": four_bar(), "duration": 0.3}, TorsionSpring("B", 0.02, 0.3), Vane("coupler", 1e-4)
    )
    result = linkwork.run(study)
    assert result.ok and result.figures["energy_error"]["exact"] < 1e-10


@dataclass(frozen=True)
class Push(ForceElement):
    effort: float = field(compare=False)
    joint: str = "O"

    def __post_init__(self):
        assert self.effort > 0

    def nonconservative(self, state):
        yield Effort(self.joint, where(state.t >= 0.5, 0.0, self.effort))


class Undeclared(ForceElement):
    pass


@dataclass(frozen=True)
class Choosy(ForceElement):
    def nonconservative(self, state):
        yield Effort("O", where(state.qd("O") != 0, 1.0, 0.0))


def on_a_rotor(element, **joint):
    study = loaded({"mechanism": rotor(1.0, **joint) | {"drives": []}, "duration": 1}, element)
    return linkwork.run(study, engine="exact")


def test_elements_that_differ_only_in_a_number_get_their_own_answers():
    for effort in (2.0, 4.0):
        assert on_a_rotor(Push(effort)).trajectory.q["O"][-1] == pytest.approx(0.375 * effort, abs=1e-8)


@pytest.mark.parametrize(("element", "words"), [(Undeclared(), "frozen dataclass"), (Choosy(), "equal")])
def test_what_cannot_be_traced_is_an_error_and_not_a_wrong_answer(element, words):
    with pytest.raises(TypeError, match=words):
        on_a_rotor(element)


def test_an_unknown_joint_and_a_ball_are_refused():
    with refused("Push", "'Q'"):
        on_a_rotor(Push(1.0, "Q"))
    with refused("Push", "'O'", "about an axis"):
        on_a_rotor(Push(1.0), type="spherical")
