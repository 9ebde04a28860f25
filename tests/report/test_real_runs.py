"""The pages of real runs: coarse, failed and with several drives."""

import numpy as np
import pytest

import linkwork
from support.machines import four_bar, rotor, spin
from support.reports import plots_of, text_of
from support.spatial import five_bar


def report(command, study, folder, **options):
    result = command(study, out=folder, **options)
    return result, (folder / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("command", [linkwork.kinematics, linkwork.run])
def test_one_sample_a_turn_still_shows_the_turn_and_its_peak_effort(command, tmp_path):
    wheel = rotor()
    wheel["links"]["wheel"]["com"] = [0, 0.1]
    initial = {"O": {"speed": 2 * np.pi}}
    study = {
        "mechanism": wheel,
        "duration": 1,
        "sample": 1,
        "motion": spin(speed=2 * np.pi),
        "initial": initial,
    }
    result, page = report(command, study, tmp_path)
    path = plots_of(page)["Paths"]["data"][0]
    assert len(result.trajectory.t) == 2
    assert np.abs(np.diff(np.unwrap(np.arctan2(path["y"], path["x"])))).max() < 0.02
    # The weight has no arm at either sample, and 0.1 m a quarter of a turn on. 1 % allows for the controller.
    assert result.figures["forces"]["effort"]["O"]["peak"] == pytest.approx(0.981, rel=0.01)


def test_a_free_fall_shows_one_energy_turning_into_the_other(tmp_path):
    plots = plots_of(report(linkwork.run, {"mechanism": four_bar(), "duration": 0.3}, tmp_path)[1])
    kinetic, potential = (np.array(line["y"]) for line in plots["Energy"]["data"])
    error = plots["Energy error"]["data"][0]["y"]
    np.testing.assert_allclose(kinetic + potential, error, rtol=0, atol=1e-6 * kinetic.max())  # seven figures
    assert 0 < np.abs(error).max() < 0.01 * kinetic.max()


def test_an_early_lock_up_is_shown_up_to_just_before_it(tmp_path):
    result, page = report(linkwork.run, "four_bar_cycle", tmp_path, set={"crank": 70})
    assert "Failed" in text_of(page) and "locks up at t = 0.015" in text_of(page)
    assert 0.01 <= plots_of(page)["Angle"]["data"][0]["x"][-1] < 0.015
    assert result.figures["peak_effort"] < 100  # at the dead point itself it has no bound


def test_a_run_that_diverges_is_shown_until_it_does(tmp_path):
    study = {"mechanism": rotor(), "duration": 1, "motion": spin()}
    _, page = report(linkwork.run, study, tmp_path, controller=lambda state: [1000.0])
    speed = plots_of(page)["Speed: O"]["data"][0]
    assert "diverged" in text_of(page) and len(speed["x"]) > 100
    assert speed["y"][-1] == pytest.approx(1e5 * speed["x"][-1], rel=1e-3)  # torque ÷ inertia


def test_the_gains_of_several_drives_are_tabled(tmp_path):
    controller = {"kp": {"O": 0.25, "C": 0.125}, "kd": 0.001}
    study = {"mechanism": five_bar(), "duration": 0.1, "motion": spin(), "controller": controller}
    rows = text_of(report(linkwork.run, study, tmp_path, engine="exact")[1]).split("<tr>")
    assert [">C<" in row for row in rows if ">0.125<" in row and ">0.001<" in row] == [True]
