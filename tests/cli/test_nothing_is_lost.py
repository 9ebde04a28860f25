"""Earlier results and the user's own files survive whatever goes wrong."""

import csv
import json
import os
import resource
import signal
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import linkwork
from support.commands import invoke, spawn
from support.files import FOUR_BAR, save
from support.machines import four_bar


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def earlier(tmp_path):
    linkwork.run("four_bar", out=tmp_path, set={"crank": 35})
    return contents(tmp_path)


def test_a_full_disk_leaves_earlier_results_whole(tmp_path, earlier):
    def small_disk():
        resource.setrlimit(
            resource.RLIMIT_FSIZE, (500_000, 500_000)
        )  # the table fits, and the report does not

    done = spawn("run", "four_bar", "--out", tmp_path, preexec_fn=small_disk)
    assert done.returncode == 2 and "cannot write" in done.stderr and "Traceback" not in done.stderr
    assert contents(tmp_path) == earlier


@pytest.mark.parametrize("engine", ["pybullet", "exact"])
def test_ctrl_c_stops_a_run_and_leaves_earlier_results_whole(tmp_path, earlier, engine):
    program = (
        "import signal, linkwork; from linkwork._cli.main import main;"
        "signal.signal(signal.SIGINT, signal.default_int_handler);"
        f"linkwork.run('four_bar', engine='{engine}'); print(flush=True); main()"
    )
    slow = ["--set", "controller.rate=5e6", "--set", "duration=10", "--engine", engine]
    arguments = [sys.executable, "-c", program, "run", "four_bar_cycle", "--out", tmp_path, *slow]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as child:
        child.stdout.readline()
        with pytest.raises(subprocess.TimeoutExpired):
            child.wait(1.5)
        child.send_signal(signal.SIGINT)
        error = child.communicate(timeout=60)[1]
    assert child.returncode == 130 and "Traceback" not in error
    assert contents(tmp_path) == earlier


def test_an_input_is_never_overwritten(tmp_path):
    table = save(tmp_path, "t,O\n0,0\n0.5,10\n1,20\n1.5,30\n", "trajectory.csv")
    save(tmp_path, FOUR_BAR)
    study = save(
        tmp_path,
        "mechanism: sample.yaml\nduration: 1\nmotion: {O: {type: table, file: trajectory.csv}}",
        "s.yaml",
    )
    before = contents(tmp_path)
    done = invoke("kinematics", study, "--out", tmp_path)
    assert done.exit_code == 2 and f"{table} is an input" in done.stderr
    assert contents(tmp_path) == before


def test_names_stay_text_and_stay_in_the_folder(tmp_path):
    mechanism = four_bar(name="../../escaped")
    odd = {"crank": "../../up", "coupler": '<script>alert("x")</script>', "rocker": "коромысло & co"}
    mechanism["links"] = {odd.get(name, name): link for name, link in mechanism["links"].items()}
    mechanism["points"]["=1+1"] = [0.05, 0.09]
    mechanism["links"][odd["coupler"]] = {"points": ["A", "B", "=1+1"]}
    folder = tmp_path / "a" / "b" / "out"
    assert linkwork.run(mechanism, out=folder).ok
    assert all(path.is_relative_to(folder) for path in contents(tmp_path))
    assert "<script>alert" not in (folder / "report.html").read_text()
    assert set(odd.values()) <= {
        link.get("name") for link in ElementTree.parse(next(folder.glob("*.urdf"))).iter("link")
    }
    with (folder / "trajectory.csv").open() as file:
        header = next(csv.reader(file))
    assert "'=1+1.x" in header and not any(cell.startswith("=") for cell in header)


def test_a_file_name_in_an_old_encoding_loses_no_result(tmp_path):
    name = os.fsdecode("rücken".encode("latin-1"))
    mechanism = save(tmp_path, FOUR_BAR.replace("name: sample\n", ""), f"{name}.yaml")
    assert linkwork.run(mechanism, out=tmp_path / "out").ok
    assert json.loads((tmp_path / "out" / "summary.json").read_text())["name"] == name


def test_a_folder_in_a_files_place_is_found_before_anything_is_written(tmp_path):
    (tmp_path / "report.html").mkdir()
    done = invoke("kinematics", "four_bar", "--out", tmp_path)
    assert done.exit_code == 2 and "report.html is a folder" in done.stderr
    assert not contents(tmp_path)
