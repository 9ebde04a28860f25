"""Programs and files that worked with a release go on working. See scripts/record_release.py."""

import json
import shutil

import pytest

import linkwork
from support import release

RECORDS = {path.parent: json.loads(path.read_text()) for path in release.RELEASES.glob("*/record.json")}

# Wording, the work that was done, and errors that are rounding or that a stricter check may find larger.
FREE_TO_CHANGE = {
    *("notes", "failures", "reason", "settings", "checks", "energy_error", "runs"),
    *("max_loop_gap", "max_kinematic_error", "max_dynamic_error"),
}


def recorded(section):
    cases = [(folder, name, entry) for folder, all in RECORDS.items() for name, entry in all[section].items()]
    ids = [f"{folder.name}-{name}" for folder, name, _ in cases]
    return pytest.mark.parametrize(("folder", "name", "then"), cases, ids=ids)


def assert_callable_as_before(then, now):
    """Old arguments keep their place, kind and default. New ones are optional."""
    by_name = {argument["name"]: argument for argument in now}
    for place, argument in enumerate(then):
        assert by_name.pop(argument["name"]) == argument
        assert argument["kind"] == "KEYWORD_ONLY" or now[place] == argument
    assert [name for name, argument in by_name.items() if argument["default"] == "required"] == []


def assert_holds(then, now, tolerance, path=""):
    """Every key is still there, and every value is the same. With no tolerance, numbers may differ."""
    if isinstance(then, dict):
        assert then.keys() <= now.keys(), path
        for key in then.keys() - FREE_TO_CHANGE:
            assert_holds(then[key], now[key], tolerance, f"{path}/{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), path
        for old, new in zip(then, now, strict=True):
            assert_holds(old, new, tolerance, path)
    elif isinstance(then, float):
        assert not tolerance or now == pytest.approx(then, rel=tolerance, abs=tolerance), path
    else:
        assert now == then, path


@recorded("names")
def test_a_public_name_takes_what_it_took(folder, name, then):
    now = release.public_names()[name]
    assert_callable_as_before(then["arguments"], now["arguments"])
    assert set(then.get("bases", ())) <= set(now.get("bases", ()))
    for member, entry in then.get("members", {}).items():
        assert_callable_as_before(entry.get("arguments", []), now["members"][member].get("arguments", []))


@recorded("commands")
def test_a_command_takes_its_flags(folder, name, then):
    now = release.commands()[name]
    assert now["required"] <= then["required"]
    for flag, values in then["flags"].items():
        assert bool(now["flags"][flag]) == bool(values)
        assert len(values) < 2 or set(values) <= set(now["flags"][flag])


@recorded("jobs")
def test_a_stored_file_gives_its_results(folder, name, then, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(folder / "files", tmp_path / "files"))
    now = release.outputs(name, tmp_path / "out")
    assert now["status"] == then["status"] and set(then["files"]) <= set(now["files"])
    # A search may end elsewhere, and PyBullet's numbers go with its step.
    tolerance = None if name == "tune" else 2e-2 if "pybullet" in name else 1e-6
    assert_holds(then["summary"], now["summary"], tolerance)
    assert_holds(then["tables"], now["tables"], tolerance)
    checks = {check["name"]: check for check in now["summary"]["checks"]}
    for check in then["summary"]["checks"]:
        assert check.keys() <= checks[check["name"]].keys() and checks[check["name"]]["ok"] == check["ok"]


@pytest.mark.parametrize("folder", RECORDS, ids=lambda folder: folder.name)
def test_an_unfinished_sweep_goes_on_where_it_stopped(folder, tmp_path):
    files = shutil.copytree(folder / "files", tmp_path / "files")
    result = linkwork.sweep(files / "to_sweep.yaml", out=files / "unfinished", workers=1)
    assert (result.figures["resumed"], result.figures["statuses"]) == (2, {"ok": 4})
    assert_holds(
        RECORDS[folder]["jobs"]["sweep"]["tables"]["results.csv"], result.rows[-1] | {"case": 4.0}, 1e-6
    )


@recorded("bundled")
def test_a_bundled_study_ends_where_it_did(folder, name, then):
    # Through its ten flat poses, rounding left format 1's own answer 9e-9 from the true one.
    # And its TUR-10 carried 10 kg besides the gripper, where the paper has 10 kg with it.
    ending = release.bundled_ending(name, {"payload": 12} if name == "tur10_transfer" else {})
    assert_holds(then, ending, 2e-8 if name == "double_four_bar_spin" else 1e-9)


def test_bundled_names_stay():
    names = {file.name for file in linkwork.bundled()}
    assert RECORDS and all(set(record["bundled_names"]) <= names for record in RECORDS.values())
