"""What is kept between runs is never stale, and a damaged or unusable cache only costs time."""

import subprocess
import sys

import pytest

from linkwork._codegen.cache import remembered


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("LINKWORK_CACHE", str(tmp_path))
    return tmp_path


def test_an_answer_is_kept_for_its_own_inputs_alone(folder):
    assert remembered("a", lambda: b"first") == b"first"
    assert remembered("a", lambda: b"second") == b"first"
    assert remembered("b", lambda: b"second") == b"second"
    assert remembered("c", lambda: b"") == b"" and remembered("c", lambda: b"later") == b"later"


def test_a_cache_that_cannot_be_written_still_answers(folder, monkeypatch):
    (folder / "file").touch()
    monkeypatch.setenv("LINKWORK_CACHE", str(folder / "file" / "cache"))
    assert [remembered("a", lambda x=x: x) for x in (b"1", b"2")] == [b"1", b"2"]


def test_a_command_runs_on_a_cache_whose_every_file_is_damaged(folder):
    command = [sys.executable, "-m", "linkwork", "run", "four_bar_cycle", "--engine", "exact", "--json"]
    first = subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout
    stored = list((folder / "generated").iterdir())
    for k, path in enumerate(stored):
        content = path.read_bytes()
        path.write_bytes([b"", content[:-9], content[:40] + bytes(len(content) - 40)][k % 3])
    assert len(stored) > 5
    assert subprocess.run(command, cwd=folder, capture_output=True, check=True).stdout == first
