"""Mechanisms written from the manual alone, run by the command line, and judged by their files."""

import json

import numpy as np
import pytest

from support.commands import invoke

UNITS = "units: {length: mm, angle: deg}\n"
PEAUCELLIER = """
points: {O: [0, 0], C: [40, 0], A: [80, 0], B: [115, 35], D: [115, -35], P: [150, 0]}
links:
  ground: {points: [O, C]}
  crank: {points: [C, A], length: 40}
  upper: {points: [O, B], length: 120}
  lower: {points: [O, D], length: 120}
  a: {points: [A, B], length: 50}
  b: {points: [A, D], length: 50}
  c: {points: [B, P], length: 50}
  d: {points: [D, P], length: 50}
drives: [C]
"""
PARALLELOGRAM = """
points: {O: [0, 0], C: [100, 0], A: [20, 35], B: [120, 35]}
links:
  ground: {points: [O, C]}
  crank: {points: [O, A], length: 40}
  coupler: {points: [A, B], length: 100}
  follower: {points: [C, B], length: 40}
drives: [O]
"""
SCOTCH_YOKE = """
points: {O: [0, 0], A: [30, 0], Y: [100, 0]}
links: {crank: {points: [O, A]}, block: {points: [A]}, yoke: {points: [Y]}, ground: {points: [O]}}
joints:
  O: {value: 30}
  slot: {type: prismatic, links: [yoke, block], at: A, axis: [0, 1, 0]}
  way: {type: prismatic, links: [ground, yoke], at: Y, axis: [2, 0, 0], value: 30}
drives: [O]
"""
CYLINDER = """
points: {O: [0, 0], C: [0, -400], A: [300, 0], T: [900, 0]}
links:
  ground: {points: [O, C]}
  boom: {points: [O, A, T], mass: 50}
  barrel: {points: [C]}
  rod: {points: [A]}
joints:
  ram: {type: prismatic, links: [barrel, rod], at: A, axis: [3, 4, 0], value: 500, limits: [350, 650]}
drives: [ram]
"""

each_engine = pytest.mark.parametrize("engine", ["pybullet", "exact"])
NEAR = 1e-5  # [m]: what a run promises of its kinematic error


@pytest.fixture
def run(tmp_path):
    def run(drawing, engine):
        (tmp_path / "mine.yaml").write_text(UNITS + drawing)
        done = invoke("run", tmp_path / "mine.yaml", "--engine", engine, "--out", tmp_path / "out", "--json")
        assert (done.exit_code, json.loads(done.stdout)["engine"]) == (0, engine)
        return np.genfromtxt(tmp_path / "out/trajectory.csv", delimiter=",", names=True, deletechars="")

    return run


@each_engine
def test_peaucelliers_linkage_draws_a_straight_line(run, engine):
    rows = run(PEAUCELLIER, engine)
    assert np.ptp(rows["P.y"]) > 0.1
    assert rows["P.x"] == pytest.approx((0.12**2 - 0.05**2) / 0.08, abs=NEAR)
    assert {"O.upper.q", "O.lower.q", "A.a.q", "A.b.q"} <= set(rows.dtype.names)


@each_engine
def test_a_parallelogram_stays_one_through_its_flat_poses(run, engine):
    rows = run(PARALLELOGRAM, engine)
    assert rows["O.q"][-1] > 6
    assert rows["B.y"] == pytest.approx(rows["A.y"], abs=NEAR)


@each_engine
def test_a_ground_listed_last_turns_its_pin_the_other_way(run, engine):
    rows = run(SCOTCH_YOKE, engine)
    crank = np.pi / 6 - rows["O.q"]
    assert np.ptp(crank) > 6
    assert rows["A.y"] == pytest.approx(0.03 * np.sin(crank), abs=NEAR)
    assert rows["way.q"] == pytest.approx(0.03 * np.cos(crank), abs=NEAR)


@each_engine
def test_a_cylinder_lifts_a_boom_by_the_law_of_cosines(run, engine):
    rows = run(CYLINDER, engine)
    assert np.ptp(rows["ram.q"]) > 0.25
    assert rows["A.y"] == pytest.approx((rows["ram.q"] ** 2 - 0.5**2) / 0.8, abs=NEAR)


def test_a_speed_for_a_joint_at_its_dead_point_is_explained(tmp_path):
    (tmp_path / "mine.yaml").write_text(UNITS + SCOTCH_YOKE)
    done = invoke("run", tmp_path / "mine.yaml", "--out", tmp_path / "out", "--set", "initial.way.speed=1")
    assert done.exit_code == 2
    assert "at a dead point" in done.stderr


def test_a_mechanism_too_small_for_pybullet_is_sent_to_the_exact_engine(tmp_path):
    (tmp_path / "mine.yaml").write_text("units: {length: um}" + PARALLELOGRAM)
    arguments = ("run", tmp_path / "mine.yaml", "--out", tmp_path / "out")
    done = invoke(*arguments)
    assert done.exit_code == 2
    assert "too small for PyBullet" in done.stderr
    assert invoke(*arguments, "--engine", "exact").exit_code == 0


def test_a_controller_that_would_never_sample_again_is_refused(tmp_path):
    done = invoke("run", "four_bar", "--out", tmp_path, "--set", "controller.rate=1e-12")
    assert done.exit_code == 2
    assert "Raise its `rate`" in done.stderr
