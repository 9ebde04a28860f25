import numpy as np
import pytest

import linkwork
from linkwork._control.gains import Gains
from linkwork._control.stability import growth_rates
from support import machines
from support.files import refused
from support.machines import four_bar, rotor, spin


def growth(kp, kd, ki=0.0, rate=1000.0, delay=0.0):
    gains = Gains("pid", np.array([kp]), np.array([kd]), np.array([ki]), rate, delay)
    return growth_rates(gains, np.ones((1, 1, 1)), np.zeros((1, 1, 1)))[0]


@pytest.mark.parametrize(
    ("stable", "unstable"),
    [
        ({"kp": 100, "kd": 1990}, {"kp": 100, "kd": 2010}),  # kd < 2 × inertia × rate
        ({"kp": 19_900, "kd": 10}, {"kp": 20_100, "kd": 10}),  # kp < 2 × kd × rate
        ({"kp": 1, "kd": 990, "delay": 1e-3}, {"kp": 1, "kd": 1010, "delay": 1e-3}),  # z² − z + kd·T
        (
            {"kp": 10, "kd": 3, "ki": 29, "rate": np.inf},
            {"kp": 10, "kd": 3, "ki": 31, "rate": np.inf},
        ),  # Routh
    ],
)
def test_the_edge_of_stability_is_where_the_closed_forms_put_it(stable, unstable):
    assert growth(**stable) < 0 < growth(**unstable)


def test_gains_are_checked_against_the_smallest_inertia_before_the_run():
    study = {
        "mechanism": "class_v",
        "duration": 1,
        "motion": spin("N"),
        "controller": {"kp": 20, "kd": 3, "rate": 1000},
    }
    with refused("unstable at 1000 Hz", "drive N", "Lower kd", "controller"):
        linkwork.run(study)


def test_the_advice_on_unstable_gains_works():
    def study(kd, rate):
        return {
            "mechanism": rotor(1e-4),
            "duration": 1,
            "motion": spin(),
            "controller": {"kp": 1, "kd": kd, "rate": rate},
        }

    with refused("Lower kd to 0.1 or less", "5000 Hz"):
        linkwork.run(study(0.5, 1000))
    for mended in (study(0.1, 1000), study(0.5, 5000)):
        assert linkwork.run(mended, engine="exact").figures["rms_tracking_error"] < 0.01


def test_a_gain_left_out_is_computed_and_the_written_one_is_kept():
    study = {
        "mechanism": rotor(0.01),
        "duration": 1,
        "motion": {"O": {"type": "step", "to": 1}},
        "controller": {"kp": 4},
    }
    result = linkwork.run(study, engine="exact")
    assert result.figures["controller"]["kp"] == {"O": 4}
    assert result.trajectory.q["O"].max() < 1.03 and abs(result.trajectory.q["O"][-1] - 1) < 1e-4


@pytest.mark.parametrize(
    "controller", [{"rate": 50}, {"delay": 0.01}, {"type": "pid"}, {"rate": "continuous"}]
)
def test_computed_gains_respect_what_is_written(controller):
    controller = {"feedforward": "inverse_dynamics", **controller}
    study = {
        "mechanism": four_bar(),
        "duration": 2,
        "motion": spin(speed=2, ramp=0.5),
        "controller": controller,
    }
    result = linkwork.run(study)
    assert not any("unstable" in note for note in result.notes)
    assert result.ok and result.figures["max_tracking_error"] < 0.3  # of the 3.5 rad turned


def test_a_weak_motor_is_pointed_out():
    study = {
        "mechanism": rotor(0.01, {"max_effort": 0.05}),
        "duration": 1,
        "motion": spin(speed=10, ramp=0.5),
    }
    assert any("too weak" in note and "0.2 N m" in note for note in linkwork.run(study, engine="exact").notes)


def test_a_drive_that_moves_no_mass_is_refused():
    with refused("moves no mass", "rotor_inertia"):
        linkwork.run({"mechanism": rotor(0.0), "duration": 1, "motion": spin()})


def test_continuous_control_cannot_have_a_delay():
    with refused("continuous"):
        linkwork.run("four_bar_cycle", set={"controller": {"rate": "continuous", "delay": 0.01}})


def test_a_joints_damper_steadies_a_continuous_pid():
    """I s³ + (c + kd) s² + kp s + ki is stable if (c + kd) kp > I ki."""
    controller = {"kp": 1, "kd": 0, "ki": 20, "rate": "continuous"}
    study = {"duration": 10, "motion": {"O": {"type": "step", "to": 0.1}}, "controller": controller}
    assert linkwork.run(study | {"mechanism": machines.rotor(0.01, damping=0.3)}, engine="exact").ok
    with pytest.raises(linkwork.InputError, match="unstable"):
        linkwork.run(study | {"mechanism": machines.rotor(0.01, damping=0.1)}, engine="exact")
