import json
import os
import pty
import shutil
import subprocess
import sys

import pytest
import yaml

import linkwork
from support.commands import invoke, spawn
from support.files import FOUR_BAR, edited, save
from support.machines import four_bar, spin


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_json_is_the_summary_and_nothing_else(tmp_path):
    done = spawn("run", "four_bar", "--json", "--out", "with space")
    summary = json.loads(done.stdout)
    assert done.returncode == 0
    assert summary == json.loads((tmp_path / "with space" / "summary.json").read_text())
    keys = {
        "format",
        "ok",
        "engine",
        "max_loop_gap",
        "max_kinematic_error",
        "rms_tracking_error",
        "peak_effort",
    }
    assert keys <= summary.keys()


def test_the_terminal_gets_the_verdict_first_in_the_files_units(tmp_path):
    done = invoke("run", "four_bar", "--engine", "EXACT")
    assert done.exit_code == 0 and done.stdout.startswith("PASS")
    assert "deg" in done.stdout and "rad" not in done.stdout and len(done.stdout.splitlines()) < 12
    assert (tmp_path / "results" / "four_bar" / "run" / "report.html").is_file()


@pytest.mark.parametrize("command", ["run", "kinematics"])
def test_a_failed_check_gives_status_1_and_still_writes(command, tmp_path):
    save(
        tmp_path,
        yaml.safe_dump(
            {"mechanism": four_bar(0.07, 0.08, 0.06), "duration": 1, "motion": spin()}, sort_keys=False
        ),
    )
    done = invoke(command, "sample.yaml", "--out", "out")
    assert done.exit_code == 1 and done.stdout.startswith("FAIL") and "locks up" in done.stdout
    assert json.loads((tmp_path / "out" / "summary.json").read_text())["ok"] is False
    assert (tmp_path / "out" / "trajectory.csv").is_file()


@pytest.mark.parametrize(
    "command", ["run", "kinematics", "check", "build", "collide", "parts", "tune", "workspace"]
)
def test_bad_input_gives_status_2_with_file_line_key_and_mend(command, tmp_path):
    save(tmp_path, edited("length: 80", "lenght: 80"))
    done = invoke(command, "sample.yaml")
    assert done.exit_code == 2 and done.stdout == ""
    assert "sample.yaml:18" in done.stderr and "lenght" in done.stderr and "'length'" in done.stderr
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["run", "class_v_cicle"], "class_v_cycle"),
        (["run", "missing.yaml"], "missing.yaml"),
        (["run", "."], "no file"),
        (["run", "pendulum_swing", "--set", "duration=1e9", "--set", "sample=1e8"], "too long"),
        (["run", "four_bar", "--set", "crank"], "NAME=VALUE"),
        (["run", "four_bar", "--set", "crnak=3"], "crank"),
        (["run", "four_bar", "--set", "crank=400"], "cannot close"),
        (["run", "four_bar", "--set", "duration=-1"], "duration"),
        (["run", "four_bar_cycle", "--set", "duration=1e9", "--set", "sample=1e8"], "too long"),
        (["run", "four_bar", "--urdf", "missing.urdf"], "missing.urdf"),
        (["run", "design_time_ratio"], "synthesize"),
        (["kinematics", "pendulum"], "linkwork run"),
        (["new", ".."], "cannot be the name"),
    ],
)
def test_mistakes_are_named(arguments, words):
    done = invoke(*arguments, "--json")
    assert done.exit_code == 2 and words in done.stderr
    assert json.loads(done.stdout)["ok"] is False


def test_set_changes_a_parameter(tmp_path):
    save(tmp_path, FOUR_BAR)
    masses = [
        json.loads(invoke("build", "sample.yaml", "--json", *more).stdout)["total_mass"]
        for more in ((), ("--set", "crank=50"))
    ]
    assert masses[1] > masses[0] > 0.2


def test_everything_listed_opens():
    listed = json.loads(invoke("list", "--json").stdout)["bundled"]
    assert {"four_bar", "slider_crank", "class_v", "class_v_cycle"} <= {entry["name"] for entry in listed}
    for entry in listed:
        assert entry["description"] and entry["name"] in invoke("list").stdout
        if entry["kind"] != "design":
            assert linkwork.load_study(entry["name"]).duration > 0


def test_new_copies_a_study_with_its_mechanism_and_replaces_nothing(tmp_path):
    assert invoke("new", "mine", "--from", "four_bar_cycle").exit_code == 0
    assert linkwork.load("mine.yaml").sources[0].resolve() == tmp_path / "four_bar.yaml"
    (tmp_path / "mine.yaml").write_text("my work")
    assert invoke("new", "mine").exit_code == 2
    assert (tmp_path / "mine.yaml").read_text() == "my work"


def test_help_imports_nothing_heavy():
    program = (
        "import sys, linkwork._cli.main; "
        "print({'numpy', 'llvmlite', 'pybullet', 'pydantic'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "set()"


def test_a_terminal_gets_a_progress_bar_on_a_long_run():
    terminal, end = pty.openpty()
    arguments = [sys.executable, "-m", "linkwork", "run", "four_bar", "--set", "step=2e-5"]
    child = subprocess.Popen(
        arguments, stdout=subprocess.DEVNULL, stderr=end, env=os.environ | {"TERM": "xterm"}
    )
    os.close(end)
    shown = b""
    with pytest.raises(OSError):  # how a terminal says that the other end has gone
        while True:
            shown += os.read(terminal, 4096)
    assert child.wait() == 0 and b"PyBullet, step" in shown and b"%" in shown


def test_gui_without_a_display_is_refused(monkeypatch):
    monkeypatch.delenv("DISPLAY", raising=False)
    done = invoke("run", "four_bar", "--gui")
    assert done.exit_code == 2 and "display" in done.stderr


@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="there is no virtual screen")
def test_gui_plays_the_run():
    done = spawn("run", "four_bar", "--gui", "--json", prefix=("xvfb-run", "-a"))
    assert done.returncode == 0 and json.loads(done.stdout)["ok"]
