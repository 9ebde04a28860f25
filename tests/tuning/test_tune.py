"""`tune` from end to end, with PyBullet."""

import json
import shutil
from dataclasses import replace

import numpy as np
import pytest

import linkwork
from support.commands import invoke
from support.files import FOUR_BAR, refused, save
from support.reports import MARKUP, plots_of, text_of
from support.rotors import rotor, sampled_pd_margins, step_study

WEAK = {"kp": 0.5, "kd": 0.02, "rate": 200}
QUICK = {"tuning.runs": 40}


def gain(result):
    return result.figures["before"]["rms_tracking_error"] / result.figures["after"]["rms_tracking_error"]


def states(result):
    return {each["name"]: each["state"] for each in result.figures["limits"]}


def test_class_v_tracks_twenty_times_better_within_its_motor(tmp_path):
    result = linkwork.tune("class_v_tuning", out=tmp_path)
    after = result.figures["after"]
    assert result.ok and result.after.engine == "pybullet"
    assert gain(result) >= 20
    assert after["peak_effort"] <= 2.5
    assert after["gain_margin"] >= 2 and after["phase_margin"] >= np.radians(40)
    assert after["exact"]["rms_tracking_error"] == pytest.approx(
        after["rms_tracking_error"], rel=0.01
    )  # engines
    plots = plots_of((tmp_path / "report.html").read_text())
    assert {"Effort: N", "Before", "After", "Gain margin", "RMS error against peak effort"} <= plots.keys()
    assert "position of N" in plots["Phase margin"]["layout"]["xaxis"]["title"]["text"]


@pytest.mark.parametrize("study", ["tur10_transfer", "rcm_belt_tour"])
def test_arms_with_several_drives_improve(study):
    result = linkwork.tune(study, set=QUICK)
    assert result.ok and gain(result) > 5
    assert result.study.controller.kp.keys() == result.study.mechanism.drives.keys()
    assert result.study.controller.feedforward == "inverse_dynamics"  # as in the study's default controller


def test_rcm_tracking_beats_the_published_gains_at_no_higher_effort():
    # 0.6 s hold the approach and a cycle of the target; the looser check spares a second run.
    result = linkwork.tune("rcm_tracking", set={"tuning.runs": 60, "duration": 0.6, "tolerances": {}})
    before, after = result.figures["before"], result.figures["after"]
    assert (before["controller"]["kp"], before["controller"]["kd"]) == (720, 12)
    assert result.ok and gain(result) > 1.1
    assert after["peak_effort"] <= before["peak_effort"]


def test_the_summary_has_the_margins_of_the_closed_form():
    result = linkwork.tune(step_study(0.1, WEAK), set=QUICK)
    for side in (result.figures["before"], result.figures["after"]):
        expected = sampled_pd_margins(side["controller"]["kp"]["O"], side["controller"]["kd"]["O"], 200)
        assert (side["gain_margin"], side["phase_margin"]) == pytest.approx(expected, rel=1e-4)  # bisection


def test_the_tuned_study_runs_from_anywhere_and_gives_after_again(tmp_path, monkeypatch):
    save(tmp_path, FOUR_BAR, "work/parts/bar.yaml")
    save(tmp_path, "t,angle\n0,0\n0.2,10\n0.4,40\n0.6,50\n", "work/path.csv")
    text = "mechanism: parts/bar.yaml\nduration: 0.6\nmotion: {O: {type: table, file: path.csv}}\n"
    save(tmp_path, text + "controller: {type: pid, kp: 0.5, kd: 0.01, ki: 1, rate: 500}\n", "work/study.yaml")
    monkeypatch.chdir(tmp_path / "work")
    done = invoke("tune", "study.yaml", "--json", "--set", "tuning.runs=40", "--set", "crank=35")
    summary = json.loads(done.stdout)
    assert done.exit_code == 0
    assert (
        summary["before"]["rms_tracking_error"]
        == linkwork.run("study.yaml", set={"crank": 35}).figures["rms_tracking_error"]
    )
    shutil.copy("results/study/tune/tuned.yaml", tmp_path)
    monkeypatch.chdir(tmp_path / "work" / "parts")
    again = linkwork.run(tmp_path / "tuned.yaml").figures
    for key in ("rms_tracking_error", "peak_effort", "controller"):
        assert again[key] == summary["after"][key]


@pytest.mark.parametrize("loaded", [lambda name: name, linkwork.load, linkwork.load_study])
def test_a_bare_mechanism_is_tuned_on_its_default_study(loaded, tmp_path):
    result = linkwork.tune(loaded("four_bar"), set=QUICK, out=tmp_path)
    assert result.ok and gain(result) > 5
    assert (
        linkwork.run(tmp_path / "tuned.yaml").figures["peak_effort"] == result.figures["after"]["peak_effort"]
    )


def test_unstable_gains_are_said_to_be_so_and_tuning_goes_on(tmp_path):
    path = save(tmp_path, json.dumps(step_study(0.1, {"kp": 1, "kd": 9, "rate": 200}, name=MARKUP)))
    done = invoke("tune", str(path), "--out", str(tmp_path / "out"), "--set", "tuning.runs=40")
    summary = json.loads((tmp_path / "out" / "summary.json").read_text())
    assert done.exit_code == 0 and "before: unstable" in done.stdout
    assert summary["before"]["stable"] is False and summary["before"]["rms_tracking_error"] is None
    assert "unstable at 200 Hz" in summary["before"]["reason"]
    assert summary["after"]["gain_margin"] >= 2
    assert MARKUP not in text_of((tmp_path / "out" / "report.html").read_text())


def test_when_limits_conflict_it_says_which_binds(tmp_path):
    limits = {"peak_effort": 2, "rms_error": 0.02}
    result = linkwork.tune(step_study(0.5, WEAK, tuning={"limits": limits, "runs": 150}), out=tmp_path)
    assert not result.ok and (tmp_path / "tuned.yaml").exists()
    assert states(result) == {
        "gain_margin": "met",
        "phase_margin": "met",
        "peak_effort": "binds",
        "rms_error": "not met",
    }
    assert "RMS error (at most 0.02 rad) cannot be met" in result.failures[0]
    assert "What binds: the peak effort at O (at most 2 N m)" in result.failures[0]


def test_a_weak_motor_is_named_as_what_binds():
    study = step_study(3.0, WEAK, mechanism=rotor(max_effort=0.2), tuning={"limits": {"settling_time": 0.3}})
    result = linkwork.tune(study, set=QUICK)  # flat out, 3 rad from rest to rest take 0.77 s
    assert states(result)["settling_time"] == "not met"
    assert "the motor's effort at O (at most 0.2 N m)" in result.failures[0]


def test_a_limit_that_only_pybullet_would_exceed_is_kept_there_too():
    """At this long step PyBullet's peak effort is above the exact engine's."""
    study = step_study(0.0, WEAK | {"rate": 100}, step=0.01, loads=[{"joint": "O", "effort": -1}])
    result = linkwork.tune(study, set={"tuning.limits.peak_effort": 1.2, "tolerances.dynamic_error": "off"})
    after = result.figures["after"]
    assert after["peak_effort"] > 1.003 * after["exact"]["peak_effort"]
    assert result.ok and 1.19 < after["peak_effort"] <= 1.2


def test_it_says_when_a_load_keeps_a_step_from_settling():
    study = step_study(0.1, WEAK | {"rate": 50}, loads=[{"joint": "O", "effort": -1}])
    result = linkwork.tune(study, set=QUICK | {"tuning.objective": "settling_time"})
    assert result.figures["after"]["settling_time"] is None
    assert any("type: pid" in note for note in result.notes)


def test_robust_tuning_reports_every_corner(tmp_path):
    study = step_study(0.1, WEAK, 0.5, rotor(joint={"damping": 0.01, "friction": 0.01}))
    result = linkwork.tune(
        study, set=QUICK | {"tuning.robust": {"mass": "30 %", "friction": [0, 2]}}, out=tmp_path
    )
    plants = result.figures["after"]["plants"]
    assert len(plants) == 5 and min(plant["gain_margin"] for plant in plants.values()) >= 2
    assert "mass × 1.3, friction × 0" in text_of((tmp_path / "report.html").read_text())


def test_a_rate_is_chosen_only_if_none_is_written():
    study = {
        "mechanism": "four_bar",
        "duration": 0.5,
        "motion": {"O": "90 * t^2"},
        "controller": {"kp": 0.01, "kd": 1e-3},
    }
    study["set"] = {"links.rocker.mass": 2}
    free, fixed = (linkwork.tune(study, set=QUICK | rate) for rate in ({}, {"controller.rate": 1000}))
    assert free.study.controller.rate > 1000 == fixed.study.controller.rate
    assert any("gives no rate" in note for note in free.notes)


def test_a_study_with_no_motion_is_refused():
    with refused("commands no motion"):
        linkwork.tune("pendulum_swing")
    with refused("commands no motion"):
        linkwork.tune(replace(linkwork.load_study("four_bar"), motion={}))


def test_the_input_is_never_overwritten(tmp_path):
    path = save(tmp_path, json.dumps(step_study(0.1, WEAK)), "tuned.yaml")
    with pytest.raises(linkwork.OutputError, match="is an input"):
        linkwork.tune(path, out=tmp_path)
    assert json.loads(path.read_text())["controller"] == WEAK
