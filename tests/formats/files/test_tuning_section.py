"""A study's `tuning` section, and studies written out from their model."""

import math

import pytest

from linkwork._formats.parsing.bundled import list_bundled
from linkwork._formats.study.content import study_content
from linkwork._formats.study.reader import read_study
from linkwork._model.tuning import Robustness, Tuning
from linkwork._tuning.reader import read_tuning
from linkwork._workflows.loading import complete_study, load_study
from linkwork._workflows.study_files import open_study
from support.files import assert_same, refused, save

STUDY = """\
mechanism: four_bar
duration: 1
motion: {O: {type: constant_speed, speed: 1}}
loads: {point: P, mass: 0.1}
tuning:
"""


def read(tmp_path, section):
    return read_tuning(open_study(save(tmp_path, f"{STUDY}  {section}\n")))


def test_no_section_means_the_defaults(tmp_path):
    assert read(tmp_path, "") == Tuning()


def test_limits_are_read_in_the_files_units(tmp_path):
    limits = (
        "rms_error: 2, peak_error: before, peak_effort: {O: 300 mNm}, overshoot: 5 %, settling_time: 80 ms"
    )
    tuning = read(
        tmp_path, f"{{objective: RMS effort, limits: {{{limits}, gain_margin: 20 dB, phase_margin: 45}}}}"
    )
    assert tuning.objective == "rms_effort"
    assert tuning.limits.pop("peak_effort") == {"O": pytest.approx(0.3)}
    expected = {
        "rms_error": math.radians(2),
        "peak_error": "before",
        "settling_time": 0.08,
        "overshoot": 0.05,
    }
    assert tuning.limits == pytest.approx(expected)
    assert (tuning.gain_margin, tuning.phase_margin) == pytest.approx((10, math.pi / 4))


def test_an_error_is_a_length_if_the_study_has_a_target():
    assert read_tuning(open_study("rcm_tracking", {"tuning.limits.rms_error": "2 mm"})).limits == {
        "rms_error": 0.002
    }


def test_ranges_may_be_shares_or_ends(tmp_path):
    robust = read(tmp_path, "robust: {mass: ±25 %, payload: [500 g, 0]}").robust
    assert robust == Robustness(mass=(0.75, 1.25), payload={"P": (0.0, 0.5)})


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ("objectiv: overshoot", ["tuning.objectiv", "'objective'"]),
        ("objective: setling_time", ["'settling_time'"]),
        ("limits: {peak_efort: 1}", ["tuning.limits.peak_efort", "'peak_effort'"]),
        ("limits: {peak_effort: 2 N}", ["a torque is needed"]),
        ("limits: {peak_effort: [1, 2]}", ["a number is needed"]),
        ("limits: {peak_effort: {C: 1}}", ["no drive named 'C'"]),
        ("limits: {rms_error: 0}", ["more than 0"]),
        ("limits: {overshoot: 10}", ["1000 %"]),
        ("limits: {gain_margin: 0.5}", ["above 1"]),
        ("limits: {phase_margin: 45 rad}", ["between 0 and 90"]),
        ("robust: {mass: 100 %}", ["no mass at all"]),
        ("robust: {mass: [1, 2, 3]}", ["2 values"]),
        ("robust: {friction: 10 %}", ["no joint has friction"]),
        ("robust: {payload: {O: [0, 1]}}", ["fixed to the ground"]),
        ("robust: {payload: 2}", ["a list is needed"]),
        ("runs: 3", ["from 20"]),
    ],
)
def test_mistakes_are_located(tmp_path, section, words):
    with refused("sample.yaml:6", *words):
        read(tmp_path, section)


def test_a_loaded_study_keeps_its_section_or_says_that_it_does_not():
    assert read_tuning(open_study(read_study("class_v_tuning"))).limits == {"peak_effort": 2.5}
    with_formula = open_study(read_study("class_v_tuning", {"motion.N": "30 * t"}))
    assert read_tuning(with_formula) == Tuning() and "is not used" in with_formula.study.notes[0]


def test_changes_to_a_bare_mechanism_mean_what_they_do_to_run():
    changes = {"drives": ["C"], "crank": 35, "controller.kp": 2, "points.A": [0, 35]}
    assert_same(
        complete_study(open_study("four_bar", changes).study), load_study("four_bar", set=changes), 1e-12
    )


EVERYTHING = {
    "mechanism": "four_bar",
    "duration": 2,
    "step": 1e-4,
    "initial": {"O": {"position": 10, "speed": 1}},
    "motion": {"O": {"type": "sine", "amplitude": 20, "period": 1, "phase": 30, "centre": 5}},
    "controller": {"kp": {"O": 1}, "ki": 2, "delay": "1 ms", "feedforward": "gravity"},
    "loads": [{"joint": "C", "effort": 1}, {"point": "P", "force": [1, 2]}, {"point": "P", "mass": 1}],
    "tolerances": {"loop_gap": 0.01, "tracking_error": 3},
    "collision": {"margin": 1, "ignore": [["crank", "rocker"]], "contact": True, "pairs": []},
}
TABLE = EVERYTHING | {"motion": {"O": {"type": "table", "times": [0, 1, 2], "positions": [0, 40, 10]}}}
FORMULA = EVERYTHING | {"motion": {"O": "30 * sin(10 * t + 0.5)"}}


@pytest.mark.parametrize(
    "source", [*(each.name for each in list_bundled() if each.kind == "study"), EVERYTHING, TABLE, FORMULA]
)
def test_a_study_written_from_its_model_reads_back_the_same(source):
    study = read_study(source)
    assert_same(read_study(study_content(study, study.mechanism)), study, skip=("units", "address", "memory"))
