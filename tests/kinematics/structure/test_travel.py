"""Ranges, dead points, transmission angles and cycle figures, against closed forms."""

from pathlib import Path

import numpy as np
import pytest

import linkwork
from linkwork._kinematics.solver import Solver
from linkwork._workflows.cycle import output_cycle
from support import drawings
from support.files import refused

BASE, CRANK, COUPLER, ROCKER = 100, 40, 120, 80  # of four_bar
SAMPLED = 1e-4  # a smooth extreme between samples half a degree apart
SPHERICAL = Path(__file__).parents[2] / "published" / "mechanisms" / "spherical_four_bar.yaml"


def opposite(side, first, second):
    return np.arccos((first**2 + second**2 - side**2) / (2 * first * second))


def cycle(target, **options):
    return linkwork.kinematics(target, **options).figures["cycle"]


def test_a_crank_rockers_figures():
    travel, found = linkwork.check("four_bar").figures["ranges"]["O"], cycle("four_bar")
    least, most = (opposite(BASE + sign * CRANK, COUPLER, ROCKER) for sign in (-1, 1))
    assert (travel["full_turn"], travel["dead_points"], travel["change_points"]) == (True, [], [])
    angles = travel["transmission_angles"]["B"]
    assert (angles["min"], angles["max"]) == pytest.approx((least, most), abs=SAMPLED)
    assert found["peak_pressure_angle"] == pytest.approx(np.pi / 2 - least, abs=SAMPLED)
    stretched, folded = (opposite(ROCKER, BASE, COUPLER + sign * CRANK) for sign in (1, -1))
    assert travel["reversals"]["C"] == pytest.approx([stretched, np.pi + folded], abs=1e-10)
    assert found["time_ratio"] == pytest.approx(
        (np.pi + folded - stretched) / (np.pi - folded + stretched), abs=1e-10
    )
    swing = opposite(COUPLER + CRANK, BASE, ROCKER) - opposite(COUPLER - CRANK, BASE, ROCKER)
    assert found["stroke"] == pytest.approx(swing, abs=1e-12)


def test_driven_at_its_rocker_it_has_two_dead_points():
    travel = linkwork.check("four_bar", set={"drives": "[C]", "output": "O"}).figures["ranges"]["C"]
    assert not travel["full_turn"]
    assert travel["dead_points"] == [travel["low"], travel["high"]]
    assert travel["high"] - travel["low"] == pytest.approx(
        cycle("four_bar")["stroke"], abs=1e-6
    )  # by bisection


def test_a_limit_is_not_a_dead_point():
    travel = linkwork.check("four_bar", set={"joints.O.limits": [-20, 50]}).figures["ranges"]["O"]
    assert (travel["low"], travel["high"]) == pytest.approx(np.radians([-20, 50]), abs=1e-6)
    assert travel["dead_points"] == []


def test_a_parallelograms_modes_cross_where_it_lies_flat():
    result = linkwork.check(drawings.four_bar([0, 40], [100, 40]))
    assert result.figures["ranges"]["O"]["change_points"] == pytest.approx([np.pi / 2, 1.5 * np.pi], abs=1e-3)
    assert any("modes cross" in note for note in result.notes)


def test_an_offset_slider_cranks_curves():
    crank, rod, offset = 0.04, 0.14, 0.03
    found = output_cycle(Solver(linkwork.load("slider_crank", set={"offset": 30})), "slide")
    x = found.cycle.swept.x
    rise, rate = crank * np.sin(x) - offset, crank * np.cos(x)
    run = np.sqrt(rod**2 - rise**2)
    second = -rate - (rate**2 - rise * (rise + offset)) / run - (rise * rate) ** 2 / run**3
    np.testing.assert_allclose(found.cycle.first, -crank * np.sin(x) - rise * rate / run, atol=1e-12)
    np.testing.assert_allclose(found.cycle.second, second, atol=1e-12)
    np.testing.assert_allclose(found.load.pressure_angle, np.arcsin(np.abs(rise) / rod), atol=1e-9)
    np.testing.assert_allclose(found.load.force["A"], rod / run, atol=1e-9)
    theta = np.arcsin(offset / (rod - crank)) - np.arcsin(offset / (rod + crank))
    assert found.cycle.time_ratio == pytest.approx((np.pi + theta) / (np.pi - theta), abs=1e-10)


def test_a_shapers_quick_return():
    found, half = cycle(drawings.shaper()), np.arcsin(0.4)
    assert found["stroke"] == pytest.approx(2 * half, abs=1e-12)
    assert found["time_ratio"] == pytest.approx((np.pi + 2 * half) / (np.pi - 2 * half), abs=1e-10)
    assert found["peak_pressure_angle"] < 1e-6  # an arc cosine near 1


def test_the_stillest_stretch_of_a_slider_crank_is_about_its_inner_dead_centre():
    found, half = cycle("slider_crank", dwell="60 deg"), np.radians(30)
    wander = 0.04 * (1 - np.cos(half)) - 0.14 + np.sqrt(0.14**2 - (0.04 * np.sin(half)) ** 2)
    assert found["dwell_start"] == pytest.approx(np.pi - half, abs=1e-3)  # placed to 0.01°
    assert found["wander"] == pytest.approx(wander, rel=1e-3)
    assert cycle("slider_crank")["wander_share"] == pytest.approx(0.01, rel=0.01)  # the default, by bisection


def test_there_is_no_pressure_angle_where_the_forces_are_indeterminate(tmp_path):
    found = cycle(SPHERICAL, output="C", out=tmp_path)
    assert found["peak_pressure_angle"] is None
    assert found["stroke"] > 0


@pytest.mark.parametrize(
    ("target", "options", "words"),
    [
        ("four_bar", {"output": "Z"}, "no pin or slide named 'Z'"),
        ("four_bar", {"output": "O"}, "the drive itself"),
        ("four_bar", {"dwell": "400"}, "between 0 and one turn"),
        (drawings.five_bar(), {"output": "P"}, "one freedom"),
    ],
)
def test_what_has_no_cycle_is_refused(target, options, words):
    with refused(words):
        linkwork.kinematics(target, **options)
