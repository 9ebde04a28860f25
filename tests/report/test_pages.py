from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from trimesh.creation import icosphere

from linkwork._geometry.solids import link_surfaces
from linkwork._model.arrays import rigid
from linkwork._model.results import Check, Forces, Result
from linkwork._report.blocks import Picture, Section, Table, element
from linkwork._report.page import page
from linkwork._report.pages.run import run_page
from linkwork._report.plots.figures import decimate
from linkwork._report.viewer.packing import dual_quaternions, frame_rows, packed_mesh
from support.reports import MARKUP, plots_of, text_of, turning_run


def page_of(result):
    return run_page(result, link_surfaces(result.study.mechanism))


@pytest.fixture(scope="module")
def run():
    return turning_run(np.linspace(0, 2, 21))


def test_the_verdict_comes_first_and_can_fail(run):
    passed = text_of(page_of(run))
    assert passed.index("Passed") < passed.index("0.2 µm") < passed.index("0.25 ms") < passed.index("<canvas")
    failed = text_of(
        page_of(replace(run, checks=(Check("loop gap", 5e-4, 1e-6),), failures=("it locked up",)))
    )
    assert all(words in failed for words in ("Failed", "0.5 mm", "1 µm", ">fails<", "it locked up"))


def test_plots_are_in_the_files_units(run):
    plots = plots_of(page_of(run))
    assert plots["Angle"]["data"][0]["y"][-1] == 360
    assert plots["Tracking error: O"]["data"][0]["y"][0] == pytest.approx(np.degrees(0.01))
    assert plots["Paths"]["data"][0]["x"][0] == pytest.approx(1000 * run.trajectory.position[MARKUP][0, 0])
    assert plots["Loop gap"]["data"][1]["y"] == [1, 1]


def test_forces_are_tabled_and_indeterminate_ones_marked(run):
    force = np.tile([3.0, 4.0, 0.0], (21, 1))
    by_joint = {"O": force, "A": 2 * force}
    forces = Forces({"O": force[:, 0]}, {"O": force[:, 1]}, by_joint, by_joint, force, force, ("A",))
    rows = text_of(page_of(replace(run, forces=forces))).split("<tr>")
    assert [row.count(">10<") for row in rows if ">indeterminate<" in row] == [4]


def test_names_stay_text(run):
    assert "<b>" not in text_of(page_of(run))
    drawing = element("svg", element("text", MARKUP, font_family=f'"{MARKUP}'))
    text = page(
        MARKUP, Result(notes=(MARKUP,)), [Section(MARKUP, [Table([MARKUP], [[MARKUP]]), Picture(drawing)])]
    )
    assert "<b>" not in text
    assert text.count("&lt;b&gt;x") == 8


@pytest.mark.parametrize("rows", [0, 1, 2])
def test_a_run_that_stopped_early_still_has_a_page(rows):
    result = replace(turning_run(np.arange(rows) * 0.1), failures=("stopped",))
    text = text_of(page_of(result))
    assert "stopped" in text and "<canvas" in text
    assert bool(plots_of(text)) == (rows > 1)


def test_values_that_are_not_numbers_do_not_break_the_page(run):
    def spoil(columns):
        return {name: np.concatenate([rows[:-1], rows[-1:] * np.nan]) for name, rows in columns.items()}

    path = run.trajectory
    spoilt = replace(path, pose=spoil(path.pose), position=spoil(path.position), q=spoil(path.q))
    plots = plots_of(page_of(replace(run, trajectory=spoilt, errors=spoil(run.errors))))
    assert plots["Angle"]["data"][0]["y"][-1] is None


def test_a_long_run_has_a_bounded_page_that_says_what_is_left_out():
    text = text_of(page_of(turning_run(np.linspace(0, 600, 60_001), speed=2 * np.pi)))
    assert len(text) < 1.5e6  # the same data whole would be over 20 MB
    assert "Shown from 0 s to" in text


def test_decimation_keeps_a_single_spike():
    values = np.sin(np.arange(100_001) / 50)
    values[[777, 54_321]] = 9, -9
    kept = decimate([values], 1000)
    assert len(kept) <= 1002
    assert {0, 777, 54_321, 100_000} <= set(kept)


def test_a_cut_animation_holds_the_time_asked_for():
    times = np.arange(20_000) * 0.01
    poses = np.tile(np.eye(4), (len(times), 1, 1))
    poses[:, :3, :3] = Rotation.from_rotvec(np.outer(20 * times, [0, 0, 1])).as_matrix()
    rows = frame_rows(times, [poses], around=150.0)
    assert 15_000 in rows and len(rows) < 2500


def test_dual_quaternions_agree_with_scipy():
    turns = Rotation.concatenate(
        [Rotation.random(50, random_state=0), Rotation.from_rotvec(np.pi * np.eye(3))]
    )
    found = dual_quaternions(np.array([rigid(matrix, np.ones(3)) for matrix in turns.as_matrix()]))
    np.testing.assert_allclose(
        np.abs(np.sum(found[:, :4] * turns.as_quat(), axis=1)), 1, atol=1e-12
    )  # rounding
    assert (np.sum(found[1:, :4] * found[:-1, :4], axis=1) >= 0).all()


def test_a_fine_mesh_is_coarsened():
    assert 5_000 < len(packed_mesh(icosphere(6))["faces"]) / 8 <= 20_000  # 8 letters of base 64 to a face
