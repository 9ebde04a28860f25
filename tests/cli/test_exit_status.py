"""Status 1 means a failed check, and nothing else. Each fault is a real one, in a process of its own."""

import json
import os
import subprocess
import sys

import pytest

from support.commands import spawn
from support.files import save


def with_library(folder, name, source):
    """An environment in which that library is damaged."""
    save(folder, source, f"{name}.py")
    return os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), *sys.path])}


@pytest.mark.parametrize(
    ("library", "source", "words"),
    [
        ("typer", "raise ImportError('half installed')", "ImportError: half installed"),
        ("yaml", "raise MemoryError", "MemoryError"),
        ("yaml", "raise EOFError('cut short')", "cut short"),  # which Typer takes for an abort
        ("yaml", "raise SystemExit('gave up')", "gave up"),
    ],
)
def test_an_unexpected_error_gives_status_3_and_is_shown(tmp_path, library, source, words):
    done = spawn("check", "four_bar", "--json", env=with_library(tmp_path, library, source))
    assert done.returncode == 3 and words in done.stderr and "not a failed check" in done.stderr
    assert json.loads(done.stdout)["ok"] is False


@pytest.mark.parametrize("library", ["typer", "yaml"])
def test_ctrl_c_while_starting_gives_status_130(tmp_path, library):
    done = spawn("list", env=with_library(tmp_path, library, "raise KeyboardInterrupt"))
    assert done.returncode == 130 and "Traceback" not in done.stderr


def test_a_closed_pipe_is_no_failed_check():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([sys.executable, "-m", "linkwork", "list"], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_a_sweep_whose_case_crashes_gives_status_3(tmp_path):
    environment = with_library(tmp_path, "pybullet", "import os; os._exit(9)")
    done = spawn(
        "sweep", "four_bar_cycle", "--vary", "crank=[30]", "--out", tmp_path / "out", env=environment
    )
    assert done.returncode == 3 and "1 crashed" in done.stdout


def test_a_failed_check_and_bad_input_keep_their_statuses(tmp_path):
    assert spawn("kinematics", "four_bar_cycle", "--set", "crank=70", "--out", tmp_path).returncode == 1
    assert spawn("kinematics", "no_such_file").returncode == 2
    assert spawn("kinematics", "--no-such-option").returncode == 2
