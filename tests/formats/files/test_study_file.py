from math import inf, pi

import numpy as np
import pytest
import yaml

from linkwork._formats.mechanism.reader import read_mechanism
from linkwork._formats.parsing.bundled import find_file, list_bundled, open_document
from linkwork._formats.parsing.overrides import changes_from
from linkwork._formats.study.reader import read_any, read_study, study_from
from linkwork._formats.study.writer import study_yaml
from linkwork._model.forces import JointLoad, PointLoad
from linkwork._model.mechanism import Drive, Mechanism
from linkwork._model.motion import ConstantSpeed, Formula, Hold, PointToPoint, Sine, Table
from linkwork._model.study import AxisThrough, Collision, Controller, Payload, Study
from support.files import FOUR_BAR, assert_same, refused, save


@pytest.fixture
def read(tmp_path):
    save(tmp_path, FOUR_BAR, "robots/sample.yaml")
    head = "mechanism: ../robots/sample.yaml\nduration: 2\n"
    return lambda text, **overrides: read_study(save(tmp_path, head + text, "configs/study.yaml"), overrides)


@pytest.mark.parametrize(
    ("written", "motion"),
    [
        ("{type: constant_speed, speed: 60 rpm, ramp: 300 ms}", ConstantSpeed(2 * pi, 0.3)),
        ("{type: Constant Speed, speed: 2}", ConstantSpeed(2.0)),
        ("{type: sine, amplitude: 90, period: 4, phase: 180, center: 45}", Sine(pi / 2, 0.25, pi, pi / 4)),
        ("{type: sine, amplitude: 1 rad, frequency: 120 rpm}", Sine(1.0, 2.0)),
        ("{type: point_to_point, to: 90, duration: 0.5}", PointToPoint((pi / 2,), (0.5,))),
        ("{type: point_to_point, to: [90, 0], dwell: 1}", PointToPoint((pi / 2, 0.0), (0.5, 0.5), dwell=1.0)),
        ("{type: table, times: [0, 2], positions: [0, 180]}", Table(np.array([0.0, 2]), np.array([0, pi]))),
        ("{type: formula, position: 2 rad * t}", Formula("2 * t")),
        ("crank * 1 rad * sin(t)", Formula("40 * sin(t)")),
        ("{type: step, to: 90}", Hold(pi / 2)),
        ("hold", Hold()),
    ],
)
def test_motions(read, written, motion):
    assert_same(read(f"motion:\n  O: {written}").motion["O"], motion)


def test_every_section(read, tmp_path):
    study = read("""
parameters: {crank: 30, push: 5 N}
set: {links.crank.mass: 150 g}
drives: {O: {max_effort: 2}, C: {}}
initial: {O: {position: 90, speed: -1}, P: {position: [80, 60]}}
target: {point: P, position: [80, 1 m * t], orientation: [0, 0, 90]}
controller: {kp: {O: 20, C: 1 N*m/deg}, kd: 0.5, ki: 0, rate: Continuous, delay: 2 ms, feedforward: gravity}
loads: [{joint: O, effort: 0.033}, {point: P, force: [0, -push]}, {point: P, mass: 1}]
axes_through: {tool: {axis: [A, B], through: C, tolerance: 1 um}}
tolerances: {loop_gap: 0.001, tracking_error: 2}
collision: {margin: 1, ignore: [[crank, rocker]], contact: yes}
tuning: {anything: 1}
""")
    mechanism, start = study.mechanism, study.initial
    assert (mechanism.parameters, mechanism.links["crank"].mass) == ({"crank": 30}, 0.15)
    assert mechanism.drives == {"O": Drive(max_effort=2), "C": Drive()}
    assert_same(
        (start.positions, start.speeds, start.points), ({"O": pi / 2}, {"O": -1}, {"P": [0.08, 0.06, 0]})
    )
    assert_same(study.target.position, (Hold(0.08), Formula("1 * t"), Hold(0.0)))
    assert_same(study.target.orientation[2], Hold(pi / 2))
    assert_same(study.controller, Controller("pid", {"O": 20, "C": 180 / pi}, 0.5, 0, inf, 0.002, "gravity"))
    assert_same(study.loads, (JointLoad("O", 0.033), PointLoad("P", [0, -5, 0]), Payload("P", 1)))
    assert_same(study.axes_through, (AxisThrough("tool", ("A", "B"), [0.1, 0, 0], 1e-6),))
    assert_same((study.tolerances.loop_gap, study.tolerances.tracking_error), (1e-6, 0.002))
    assert study.collision == Collision(0.001, (("crank", "rocker"),), True)
    assert study.sources == (tmp_path / "configs/study.yaml", tmp_path / "robots/sample.yaml")


def test_units_are_the_mechanisms_unless_given(read):
    study = read("units: {angle: rad}\ninitial: {O: {position: 1}}\ncollision: {margin: 1}")
    assert (study.initial.positions["O"], study.collision.margin) == (1, 0.001)


@pytest.mark.parametrize(("duration", "sample"), [(0.03, 1e-4), (2, 0.01), (60, 0.01), (3600, 0.1)])
def test_default_sample(read, duration, sample):
    assert read("", duration=duration).sample == pytest.approx(sample)


def test_the_mechanism_may_be_inline_or_an_object():
    content = yaml.safe_load(FOUR_BAR)
    mechanism = read_mechanism(content)
    assert_same(read_study({"mechanism": mechanism, "duration": 1}).mechanism, mechanism)
    units = content.pop("units")
    assert_same(read_study({"mechanism": content, "duration": 1, "units": units}).mechanism, mechanism)
    with refused("--set: crank", "Mechanism object"):
        read_study({"mechanism": mechanism, "duration": 1}, {"crank": 3})


def test_overrides_reach_the_study_and_its_mechanism():
    overrides = {
        "duration": 3,
        "motion.N.speed": "60 rpm",
        "controller.kp": "5",
        "crank": "67",
        "links.tie.layer": "4",
    }
    study = read_study("class_v_cycle", overrides)
    assert (study.duration, study.motion["N"].speed, study.controller.kp) == (3, pytest.approx(2 * pi), 5)
    assert (study.mechanism.parameters["crank"], study.mechanism.links["tie"].layer) == (67, 4)
    assert (
        read_study("four_bar_cycle", {"mechanism": "slider_crank", "rod": 150}).mechanism.parameters["rod"]
        == 150
    )
    with refused("--set: duraton", "Did you mean 'duration'"):
        read_study("class_v_cycle", {"duraton": 1})
    with refused("--set: links.tie.mass", "0 or more"):
        read_study("class_v_cycle", {"links.tie.mass": -1})


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("motion: {C: 10 * t}", "has no drive"),
        ("motion: {Q: 10 * t}", "no joint named 'Q'"),
        ("motion: {O: 60 rpm}", "constant_speed"),
        ("motion: {O: t / 0 + 1 / 0}", "no finite value"),
        ("motion: {O: {speed: 1}}", "`type` is missing"),
        ("motion: {O: {type: sin}}", "Did you mean 'sine'"),
        ("motion: {O: {type: constant_speed, sped: 1}}", "motion.O.sped"),
        ("motion: {O: {type: constant_speed, speed: 1 m/s}}", "an angular speed is needed"),
        ("motion: {O: {type: sine, amplitude: 1}}", "`frequency` or `period`"),
        ("motion: {O: {type: point_to_point, to: [1, 2, 3], duration: [1, 2]}}", "3 positions"),
        ("motion: {O: {type: table, times: [0, 0], positions: [1, 2]}}", "later"),
        ("target: {point: C, position: [0, 0]}", "fixed to the ground"),
        ("target: {point: P, position: [0, 0], link: crank}", "does not carry"),
        ("target: {point: P, position: [0, 0]}\nmotion: {O: t}", "cannot both"),
        ("controller: {type: task_pd}", "needs a `target`"),
        ("controller: {type: pd, ki: 1}", "no `ki`"),
        ("controller: {kp: -1}", "0 or more"),
        ("controller: {kp: {C: 1}}", "no drive named 'C'"),
        ("controller: {feedforward: acceleration}", "inverse_dynamics"),
        ("loads: [{joint: O, force: [0, 1]}]", "loads[0]"),
        ("axes_through: [{axis: [A, B], through: P}]", "'P' moves"),
        ("parameters: {crnak: 1}", "Did you mean 'crank'"),
        ("parameters: {crank: 1 / 0}", "parameters.crank"),
    ],
)
def test_mistakes_are_named(read, text, words):
    with refused("study.yaml:3:", words):
        read(text)


def test_a_copy_runs_from_another_folder(read, tmp_path):
    save(tmp_path, "t,O\n0,0\n2,90\n", "configs/turn.csv")
    overrides = {"crank": "35", "links.crank.mass": 2.5}
    study = read("name: s\nmotion: {O: {type: table, file: turn.csv}}\ntuning: {}", **overrides)
    document = study_from(open_document(tmp_path / "configs/study.yaml"), changes_from(overrides)).document
    text = study_yaml(
        document, tmp_path / "out/deep", {"controller": {"kp": np.float64(1e-5)}, "tuning": None}
    )
    copy = read_study(save(tmp_path, text, "out/deep/tuned.yaml"))
    assert_same(copy, study, skip=["controller"])
    assert copy.controller.kp == 1e-5 and "tuning" not in text


def test_every_bundled_file_is_described_and_reads():
    bundled = list_bundled()
    assert {"four_bar", "class_v_cycle"} <= {entry.name for entry in bundled}
    for entry in bundled:
        assert entry.description, entry.name
        if entry.kind != "design":
            assert isinstance(read_any(entry.name), Study if entry.kind == "study" else Mechanism)


def test_class_v_is_drawn_with_its_crank_as_published():
    points = read_mechanism("class_v").points
    x, y, _ = points["M"] - points["N"]
    assert np.degrees(np.arctan2(y, x)) == pytest.approx(74.70, abs=1e-12)


def test_a_file_wins_over_a_bundled_name_but_a_folder_does_not(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "class_v").mkdir()
    save(tmp_path, FOUR_BAR, "four_bar")
    assert (read_mechanism("four_bar").name, read_mechanism("class_v").name) == ("sample", "class_v")
    with refused("Did you mean 'slider_crank'"):
        find_file("slider-crank")
    save(tmp_path, FOUR_BAR, "slider_crank.yaml")
    assert "write slider_crank.yaml" in read_study({"mechanism": "slider_crank", "duration": 1}).notes[0]
