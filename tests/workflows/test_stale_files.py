"""A newer result takes an earlier one's place in a folder, and only our own files go."""

import json

import pytest

import linkwork
from linkwork._formats.stale_files import RECORD
from linkwork._model.results import Result
from linkwork._workflows.saving import save

RUN = {"trajectory.csv": "new"}
KINEMATICS = {"trajectory.csv": "old", "forces.csv": "forces", "cycle.csv": "cycle"}


def names(folder):
    found = {path.relative_to(folder).as_posix() for path in folder.rglob("*")}
    return found - {RECORD, "summary.json"}


def test_a_run_removes_the_cycle_table_of_earlier_kinematics(tmp_path):
    linkwork.kinematics("four_bar", output="C", out=tmp_path)
    assert "cycle.csv" in names(tmp_path)
    result = linkwork.run("four_bar", engine="exact", out=tmp_path)
    assert {path for path in tmp_path.rglob("*") if path.is_file()} == {*result.files, tmp_path / RECORD}
    assert tmp_path / RECORD not in result.files


def test_parts_that_are_no_longer_made_go_with_their_empty_folders(tmp_path):
    save(Result(), tmp_path, {"parts.csv": "1", "stl/a.stl": b"a", "stl/b.stl": b"b", "dxf/a.dxf": "a"}, ())
    save(Result(), tmp_path, {"parts.csv": "2", "stl/b.stl": b"b"}, ())
    assert names(tmp_path) == {"parts.csv", "stl", "stl/b.stl"}


def test_models_and_other_kinds_of_result_stay(tmp_path):
    models = {"tuned.yaml": "", "a.urdf": "", "meshes/a.stl": b""}
    for files in (KINEMATICS | models, {"results.csv": ""}, {"mechanism.yaml": ""}, RUN):
        save(Result(), tmp_path, files, ())
    assert names(tmp_path) == {*models, "meshes", "results.csv", "mechanism.yaml", "trajectory.csv"}


def test_an_input_and_an_edited_file_stay_and_the_edited_one_is_named(tmp_path):
    save(Result(), tmp_path, KINEMATICS, ())
    (tmp_path / "cycle.csv").write_text("with my own column")
    (tmp_path / "mine.csv").write_text("mine")
    result = save(Result(), tmp_path, RUN, [tmp_path / "forces.csv"])
    assert names(tmp_path) == {*KINEMATICS, "mine.csv"}
    assert len(result.notes) == 1 and result.notes[0].endswith(": cycle.csv.")
    assert json.loads((tmp_path / "summary.json").read_text())["notes"] == list(result.notes)


@pytest.mark.parametrize("record", ["", "3", "[1, null]", '[{"trajectory.csv": 1, "\\u0000.csv": []}]'])
def test_without_a_sound_record_nothing_is_removed_and_the_leftovers_are_named(tmp_path, record):
    save(Result(), tmp_path, KINEMATICS, ())
    (tmp_path / RECORD).write_text(record)
    assert "forces.csv, cycle.csv" in save(Result(), tmp_path, RUN, ()).notes[0]
    assert names(tmp_path) == set(KINEMATICS)


def test_nothing_outside_the_folder_is_removed(tmp_path):
    out, other = tmp_path / "out", tmp_path / "other"
    for folder in (out, other):
        save(Result(), folder, KINEMATICS, ())
    (out / "link").symlink_to(other)
    [record] = json.loads((out / RECORD).read_text())
    ways = ("../other/forces.csv", "link/forces.csv", str(other / "forces.csv"))
    (out / RECORD).write_text(json.dumps([record | dict.fromkeys(ways, record["forces.csv"])]))
    save(Result(), out, RUN, ())
    assert names(other) == set(KINEMATICS) and not (out / "forces.csv").exists()


def test_a_write_that_fails_removes_nothing(tmp_path):
    save(Result(), tmp_path, KINEMATICS, ())
    (tmp_path / "report.html").mkdir()
    with pytest.raises(linkwork.LinkworkError, match="is a folder"):
        save(Result(), tmp_path, RUN | {"report.html": ""}, ())
    assert names(tmp_path) == {*KINEMATICS, "report.html"}
