"""The dynamic error is judged by default, also where the motion is chaotic."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import linkwork
from support.files import refused
from support.machines import four_bar, rotor, spin
from support.random_studies import audit, random_study

PENDULUM = {"mechanism": "pendulum", "duration": 10, "step": 0.002}
DOUBLE_PENDULUM = Path(__file__).parent / "cases" / "double_pendulum.yaml"


def dynamic(result):
    return next(check for check in result.checks if check.name == "dynamic error")


def with_heavier(link, folder):
    tree = ElementTree.parse(next(folder.glob("*.urdf")))
    mass = tree.find(f"link[@name='{link}']/inertial/mass")
    mass.set("value", str(1.1 * float(mass.get("value"))))
    tree.write(folder / "heavier.xml")
    return folder / "heavier.xml"


@pytest.fixture(scope="module")
def chaotic(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chaos")
    return linkwork.run(DOUBLE_PENDULUM, out=folder), folder


def test_the_default_tolerance_is_a_share_of_the_size():
    result = linkwork.run(PENDULUM)
    assert dynamic(result).tolerance == pytest.approx(2e-3 * result.study.mechanism.size)
    assert not result.ok and "`step` is too long" in result.notes[0]


@pytest.mark.parametrize(
    ("written", "tolerance"), [("5 cm", 0.05), ("off", None), (False, None), (".inf", None)]
)
def test_the_tolerance_can_be_loosened_or_switched_off(written, tolerance):
    result = linkwork.run(PENDULUM | {"tolerances": {"dynamic_error": written}})
    assert result.ok and dynamic(result).tolerance == tolerance and dynamic(result).value > 2e-3


@pytest.mark.parametrize("written", [True, 0, "-1 mm", [1], "of"])
def test_a_tolerance_that_is_no_length_is_refused(written):
    with refused("dynamic_error"):
        linkwork.load_study(PENDULUM | {"tolerances": {"dynamic_error": written}})


def test_one_run_tells_the_step_that_is_needed():
    result = linkwork.run({"mechanism": "pendulum", "duration": 2, "tolerances": {"dynamic_error": "10 um"}})
    assert result.ok and result.figures["settings"]["refinements"] == 1
    assert dynamic(result).value == pytest.approx(5e-6, rel=0.05)


def test_a_run_that_the_exact_engine_cannot_follow_does_not_pass(monkeypatch):
    monkeypatch.setattr("linkwork._verification.reference._SPARE_STEPS", -7700)  # some hundreds are left
    result = linkwork.run({"mechanism": "pendulum", "duration": 14, "sample": 14})
    assert not result.ok and "could not be measured" in result.failures[0] and result.forces is None


def test_a_chaotic_pendulum_passes_with_its_horizon(chaotic):
    result, folder = chaotic
    horizon = result.figures["horizon"]
    assert result.ok and not audit(result) and 2 < horizon < 8
    assert "chaotic" in result.notes[0] and f"{horizon:.3g} s" in result.notes[0]
    assert result.figures["max_path_difference"] > 0.1
    assert '"text":"chaotic"' in (folder / "report.html").read_text(encoding="utf-8")
    assert linkwork.run(DOUBLE_PENDULUM, engine="exact").figures["horizon"] == horizon


def test_the_forces_of_a_chaotic_run_go_with_its_own_path(chaotic):
    """The pivot carries the links' weight and their inertia; each has its centre of mass at its middle."""
    result = chaotic[0]
    rates = result.trajectory.acceleration
    needed = rates["A"] / 2 + (rates["A"] + rates["B"]) / 2 + [0, 2 * 9.81, 0]
    np.testing.assert_allclose(result.forces.force["O"], needed, atol=0.02 * np.abs(needed).max())


def test_chaos_hides_no_wrong_mass(chaotic):
    result = linkwork.run(DOUBLE_PENDULUM, urdf=with_heavier("b", chaotic[1]))
    errors, t, horizon = result.errors["dynamic error"], result.trajectory.t, result.figures["horizon"]
    assert not result.ok
    assert min(errors[t < horizon].max(), errors[t > horizon].max()) > dynamic(result).tolerance


def test_a_wide_swing_is_sensitive_but_not_chaotic():
    study = {"mechanism": "pendulum", "duration": 30, "initial": {"O": {"position": "-80 deg"}}}
    result = linkwork.run(study, engine="exact")
    assert np.ptp(result.trajectory.q["O"]) == pytest.approx(np.radians(340), rel=1e-3)
    assert result.figures["horizon"] is None


def test_an_encoders_jitter_is_not_chaos():
    arm = {
        "points": {"O": [0, 0], "A": [0, -0.3], "B": [0, -0.6]},
        "drives": {"O": {"encoder_resolution": 1e-4}},
    }
    arm["links"] = {"ground": {"points": ["O"]}, "a": {"points": ["O", "A"]}, "b": {"points": ["A", "B"]}}
    wave = {"O": {"type": "sine", "amplitude": 0.1, "frequency": 0.3}}
    assert (
        linkwork.run({"mechanism": arm, "duration": 3, "motion": wave}, engine="exact").figures["horizon"]
        is None
    )


@pytest.mark.parametrize("controller", [{}, {"delay": "0.7 ms"}, {"rate": "continuous"}])
def test_windows_follow_a_driven_chaotic_run(controller):
    arm = {"points": {"O": [0, 0], "A": [0.1, 0], "B": [0.1, -0.1]}, "drives": {"O": {"max_speed": 16}}}
    arm["links"] = {"ground": {"points": ["O"]}, "a": {"points": ["O", "A"]}, "b": {"points": ["A", "B"]}}
    study = {"mechanism": arm, "duration": 6, "motion": {"O": "1.2 * sin(12 * t)"}, "step": 2e-5}
    result = linkwork.run(study | {"controller": {"type": "pid", **controller}})
    later = result.errors["dynamic error"][result.trajectory.t > result.figures["horizon"]]
    assert result.figures["max_path_difference"] > 0.01 and later.max() < dynamic(result).tolerance


@pytest.mark.parametrize(("step", "ok"), [(None, True), (0.02, False)])
def test_a_users_own_loop_is_judged_in_windows(step, ok):
    mechanism = rotor() if step else four_bar()
    mechanism["links"].get("wheel", {}).update(com="P", inertia=1e-3)
    study = {"mechanism": mechanism, "duration": 2, "motion": spin(ramp=0.1), "step": step}
    with linkwork.Simulation(study, rate=50 if step else 1000) as simulation:
        now = simulation.state
        while not simulation.done:
            now = simulation.step(0.3 * (now.target - now.q) + 0.004 * (now.target_speed - now.qd))
        result = simulation.result()
    assert dynamic(result).passed == ok and any("short windows" in note for note in result.notes)


def test_a_run_with_contact_is_judged_until_parts_touch():
    far = {"post": {"type": "sphere", "radius": 0.01, "at": [5, 5, 0]}}
    result = linkwork.run(PENDULUM | {"set": {"obstacles": far}, "collision": {"contact": True}})
    assert not dynamic(result).passed and result.forces is not None


def arm(tip=(0.3, 0), **joint):
    links = {"ground": {"points": ["O"]}, "arm": {"points": ["O", "A"], "mass": 1}}
    return {"points": {"O": [0, 0], "A": list(tip)}, "links": links, "joints": {"O": joint}, "drives": ["O"]}


def stepped(law, duration):
    with linkwork.Simulation({"mechanism": arm(), "duration": duration}) as simulation:
        now = simulation.state
        while not simulation.done:
            now = simulation.step(law(now))
        return simulation.result()


def test_a_users_step_response_passes():
    assert stepped(lambda now: 20 * (0.5 - now.q) - now.qd, 10).ok


def test_a_users_constant_effort_is_judged_over_the_whole_path():
    result = stepped(lambda now: 2.0, 2)
    exact = linkwork.run(
        {"mechanism": arm(), "duration": 2, "loads": [{"joint": "O", "effort": 2}]}, engine="exact"
    )
    apart = np.linalg.norm(result.trajectory.position["A"] - exact.trajectory.position["A"], axis=1).max()
    assert 1e-3 < apart <= result.figures["max_dynamic_error"] and not result.ok


def test_a_sensitive_run_is_refined_whole_if_that_is_cheap():
    result = linkwork.run({"mechanism": arm((1e-4, 0.3), damping=0.05), "duration": 3})
    assert result.ok and result.figures["max_path_difference"] <= dynamic(result).tolerance


def test_a_controller_that_keeps_its_memory_is_named_and_not_taken_for_chaos():
    total = [0.0]

    def pid(now):
        total[0] += 1e-3 * (0.5 - now.q[0])
        return 20 * (0.5 - now.q) - now.qd + 20 * total[0]

    result = linkwork.run({"mechanism": arm(), "duration": 1}, controller=pid)
    assert not result.ok and result.figures["horizon"] is None and "clear its memory" in result.notes[0]


def test_an_error_that_ends_at_a_contact_says_so():
    floor = {"floor": {"type": "box", "size": [1, 0.1, 0.2], "at": [0.6, -0.1, 0]}}
    result = linkwork.run(
        {"mechanism": arm() | {"obstacles": floor}, "duration": 0.5, "collision": {"contact": True}}
    )
    assert result.figures["whole_path_until"] < 0.1 and dynamic(result).scope.startswith("only until")


def test_the_horizon_is_stated_even_if_the_dynamic_error_is_not_judged():
    result = linkwork.run(DOUBLE_PENDULUM, set={"tolerances.dynamic_error": "off"})
    assert result.ok and 3 < result.figures["horizon"] < 6


def test_a_spatial_loop_that_strikes_a_stop_does_not_rebound():
    result = linkwork.run(random_study(112) | {"duration": 0.3})
    assert result.ok and any("meets its limit" in note for note in result.notes)
