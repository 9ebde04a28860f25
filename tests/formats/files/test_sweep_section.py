"""A study's `sweep` section: its cases, and their values in SI."""

import math

import numpy as np
import pytest

from linkwork._sweep.reader import read_sweep
from linkwork._workflows.study_files import open_study
from support.files import FOUR_BAR, edited, refused, save

RPM = math.tau / 60


def plan_of(vary, target="four_bar_cycle", **options):
    plan = read_sweep(open_study(target), vary, options)
    plan.check(plan.cases())
    return plan


def table(plan):
    rows = [plan.cells(case, plan.file_of(case)) for case in plan.cases()]
    return {name: [row[name] for row in rows] for name in rows[0]}


def crank_length(study):
    return np.linalg.norm(study.mechanism.links["crank"].points["A"])


@pytest.mark.parametrize(
    ("values", "millimetres"),
    [
        ([30, "4 cm"], [30, 40]),
        (np.array([30.0, 35.0]), [30, 35]),
        ("30,35, max(1, 40)", [30, 35, 40]),
        ("[30, 35]", [30, 35]),
        ("42", [42]),
        ("30..40", [30, 32.5, 35, 37.5, 40]),
        ("3 cm .. 40", [30, 32.5, 35, 37.5, 40]),
        ({"from": 10, "to": 40, "steps": 3, "log": True}, [10, 20, 40]),
        ({"from": "1 cm", "to": "4 cm", "steps": 3, "log": True}, [10, 20, 40]),
        ("±0.5", [39.5, 40, 40.5]),
        ("+-100 um", [39.9, 40, 40.1]),
        ("+/-10%", [36, 40, 44]),
        ({"tolerance": 1, "steps": 2}, [39, 41]),
    ],
)
@pytest.mark.parametrize("name", ["crank", "links.crank.length"])
def test_each_form_gives_its_lengths_in_the_table_and_in_the_mechanism(name, values, millimetres):
    plan = plan_of({name: values})
    expected = pytest.approx(np.array(millimetres) / 1000, rel=1e-11)  # the table has 12 figures
    assert table(plan)[name] == expected
    assert [crank_length(plan.file_of(case).study) for case in plan.cases()] == expected


@pytest.mark.parametrize(
    ("name", "values", "cells", "unit"),
    [
        ("motion.O.speed", "30 rpm..90 rpm", [30 * RPM, 90 * RPM], "rpm"),
        ("motion.O.speed", "±10 rpm", [20 * RPM, 30 * RPM, 40 * RPM], "rpm"),
        ("initial.O.position", [0, 90], [0, math.pi / 2], "deg"),
        ("points.P.1", "±1", [0.065, 0.066, 0.067], "mm"),
        ("base", [90, 100], [0.09, 0.1], "mm"),
        ("links.crank.mass", ["100 g", "200 g"], [0.1, 0.2], "g"),
        ("controller.kp", [1, 2], [1, 2], ""),
        ("controller.type", "pd,pid", ["pd", "pid"], ""),
        ("mechanism", ["four_bar", "slider_crank"], ["four_bar", "slider_crank"], ""),
    ],
)
def test_cells_are_si_whatever_is_varied(name, values, cells, unit):
    plan = plan_of({name: values}, steps=2)
    assert table(plan)[name] == pytest.approx(cells)
    assert plan.varied[0].column.unit == unit


def test_a_bare_parameter_is_what_it_is_used_as(tmp_path):
    text = edited("{crank: 40}", "{crank: 2 * half, half: 20, turn: 30, share: 0.5, heavy: 0.2, status: 1}")
    text = edited(
        "A: [40, 0]", "A: [40 * cos(turn), 40 * sin(turn)]", edited("mass: 0.2", "mass: heavy", text)
    )
    study = {"mechanism": str(save(tmp_path, edited("[60, 10]", "[share * crank, 10]", text))), "duration": 1}
    cells = table(plan_of({"half": [15], "turn": [45], "share": [0.25], "heavy": [3], "status": [2]}, study))
    assert cells == {
        "half": [0.015],
        "turn": [pytest.approx(math.pi / 4)],
        "share": [0.25],
        "heavy": [3],
        "parameters.status": [2],
    }


def test_a_grid_crosses_its_values_with_the_last_fastest():
    assert table(plan_of({"controller.kp": [1, 2], "duration": [3, 4]})) == {
        "controller.kp": [1, 1, 2, 2],
        "duration": [3, 4, 3, 4],
    }


def test_random_values_have_their_distributions_and_more_samples_extend_fewer():
    vary = {"crank": "±1", "rocker": {"sigma": 0.5}, "controller.kp": {"from": 1, "to": 100, "log": True}}
    plan = plan_of(vary, samples=4000)
    crank, rocker, kp = np.array([list(plan.cells(case, None).values()) for case in plan.cases()]).T
    # Five standard errors of 4000 samples.
    assert 0.039 <= crank.min() < crank.max() <= 0.041 and crank.std() == pytest.approx(
        1e-3 / 3**0.5, rel=0.04
    )
    assert (rocker.mean(), rocker.std()) == pytest.approx((0.08, 5e-4), abs=4e-5)
    assert np.log10(kp).mean() == pytest.approx(1, abs=0.05)
    assert abs(np.corrcoef(crank, rocker)[0, 1]) < 0.08
    assert plan_of(vary, samples=10).cases() == plan.cases()[:10] != plan_of(vary, samples=10, seed=1).cases()


def test_a_star_stands_for_every_bar_however_it_is_sized(tmp_path):
    study = {"mechanism": str(save(tmp_path, edited(", length: 80", "", FOUR_BAR))), "duration": 1}
    plan = plan_of({"links.*.length": {"tolerance": 1, "steps": 2}}, study)
    drawn = math.hypot(37, 71) / 1000
    cells = table(plan)
    assert cells["links.crank.length"] == [0.039, 0.039, 0.041, 0.041]
    assert cells["links.rocker.length"] == pytest.approx([drawn - 1e-3, drawn + 1e-3] * 2)
    assert "leaves out coupler" in plan.notes[0]


def test_a_tolerance_lies_round_a_computed_mass_or_a_value_that_was_set():
    file = open_study("four_bar_cycle", {"crank": 30})
    plan = read_sweep(file, {"crank": "±1", "links.rocker.mass": "±50%"})
    cells = table(plan)
    assert sorted(set(cells["crank"])) == [0.029, 0.03, 0.031]
    assert cells["links.rocker.mass"][:3] == pytest.approx(
        plan.values.weighed.links["rocker"].mass * np.array([0.5, 1, 1.5])
    )


def test_a_drive_that_starts_at_speed_does_so_at_every_speed():
    plan = plan_of({"motion.O.speed": [1, 2]}, "four_bar")
    assert [plan.file_of(case).study.initial.speeds["O"] for case in plan.cases()] == [1, 2]


@pytest.mark.parametrize(
    ("section", "words"),
    [
        ("vary: {crnk: [1, 2]}", ["sweep.vary.crnk", "'crank'"]),
        ("vary: {crnk: ±1}", ["sweep.vary.crnk", "'crank'"]),
        ("vary: {links.crank.lenght: [1, 2]}", ["'length'"]),
        ("vary: {crank: []}", ["a value is missing"]),
        ("vary: {motion.O.speed: 1 kg..2 kg}", ["is a mass"]),
        ("vary: {crank: 1..x}", ["'x'"]),
        ("vary: {crank: {from: 1}}", ["`to`"]),
        ("vary: {crank: {form: 1, to: 2}}", ["'from'"]),
        ("vary: {crank: {from: 0, to: 2, log: true}}", ["cannot hold 0"]),
        ("vary: {crank: {from: 1, to: 2, steps: 1}}", ["from 2"]),
        ("vary: {crank: {sigma: 1}}", ["no grid"]),
        ("vary: {crank: {tolerance: -1}}", ["0 or more"]),
        ("vary: {controller.kp: ±1}", ["no number is written"]),
        ("vary: {sweep.seed: [1]}", ["cannot vary"]),
        ("{vary: {crank: 1..2, base: 1..2}, steps: 1000}", ["1,000,000 cases", "samples"]),
        ("crank: [30, 40]", ["goes under `vary`"]),
        ("sample: 10", ["'samples'"]),
        ("engine: mujoco", ["pybullet, exact"]),
    ],
)
def test_mistakes_are_located(tmp_path, section, words):
    turning = "{type: constant_speed, speed: 1}"
    text = f"mechanism: four_bar\nduration: 1\nmotion: {{O: {turning}}}\nsweep:\n  {section}\n"
    with refused("sample.yaml:", *words) as caught:
        plan_of({}, save(tmp_path, text))
    assert caught.value.location.line in (4, 5)


def test_a_study_with_nothing_to_vary_says_how_to_begin():
    with refused("nothing is varied", "--vary"):
        plan_of({})
