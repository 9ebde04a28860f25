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
SPATIAL_SLIDER = """
points: {O: [0, 100, 120], A: [0, 100, 200], S: [200, 0, 0]}
links:
  ground: {points: [O]}
  crank: {points: [O, A], length: 80}
  rod: {points: [A, S], length: 300}
  slider: {points: [S]}
joints:
  O: {axis: [1, 0, 0]}
  A: {type: spherical}
  S: {type: universal, axes: [[0, 2, -1], [1, 0, 0]]}
  slide: {type: prismatic, links: [ground, slider], at: S, axis: [1, 0, 0]}
drives: [O]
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


@each_engine
def test_a_spatial_crank_moves_its_slider_by_pythagoras(run, engine):
    rows = run(SPATIAL_SLIDER, engine)
    y, z = 0.1 - 0.08 * np.sin(rows["O.q"]), 0.12 + 0.08 * np.cos(rows["O.q"])
    assert rows["S.x"] == pytest.approx(np.sqrt(0.3**2 - y**2 - z**2), abs=NEAR)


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


def test_limits_that_stand_for_none_leave_a_slide_its_usual_shape(tmp_path):
    (tmp_path / "mine.yaml").write_text(UNITS + SCOTCH_YOKE)
    arguments = ("build", tmp_path / "mine.yaml", "--out", tmp_path / "out", "--json")
    plain, limited = invoke(*arguments), invoke(*arguments, "--set", "joints.slot.limits=[-1e12, 1e12]")
    assert json.loads(limited.stdout)["total_mass"] == json.loads(plain.stdout)["total_mass"]


def test_a_link_too_slender_to_have_a_solid_is_named(tmp_path):
    (tmp_path / "mine.yaml").write_text(UNITS + SPATIAL_SLIDER)
    done = invoke("build", tmp_path / "mine.yaml", "--out", tmp_path / "out", "--set", "points.S.0=1e14")
    assert done.exit_code == 2
    assert "no solid can be made for link" in done.stderr
