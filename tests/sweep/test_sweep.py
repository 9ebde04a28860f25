"""Sweeps on this machine's cores."""

import csv
import json
import math
import os
import signal
import subprocess
import sys
import time

import numpy as np
import psutil
import pytest

import linkwork
from linkwork._sweep.journal import NAME
from linkwork._sweep.page import sweep_page
from linkwork._sweep.plots import influences
from linkwork._sweep.statuses import Column
from support.commands import invoke
from support.files import refused
from support.reports import MARKUP, plots_of, text_of

TURN = {
    "mechanism": "four_bar",
    "duration": 1,
    "motion": {"O": {"type": "constant_speed", "speed": "60 rpm"}},
}


def swing(base, crank, coupler, rocker):
    """Of a crank-rocker, by the law of cosines at its two dead centres."""
    far, near = (
        np.arccos((base**2 + rocker**2 - (coupler + way * crank) ** 2) / (2 * base * rocker))
        for way in (1, -1)
    )
    return far - near


def csv_rows(folder):
    with (folder / "results.csv").open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def keys_of(folder):
    path = folder / NAME
    return [json.loads(line)["key"] for line in path.read_text().split("\n")[:-1]] if path.exists() else []


def wait_until(condition):
    deadline = time.monotonic() + 180  # workers may have to compile
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_a_row_is_what_run_gives_in_pybullet(tmp_path):
    vary = {"crank": [30, 35], "motion.O.speed": ["30 rpm"]}
    result = linkwork.sweep(TURN, vary=vary, workers=1, out=tmp_path)
    alone = linkwork.run(TURN, set={"crank": 35, "motion.O.speed": "30 rpm"}).figures
    row = csv_rows(tmp_path)[1]
    assert result.ok and result.figures["engine"] == "pybullet"
    assert (row["case"], row["crank"], row["status"]) == ("2", "0.035", "ok")
    assert float(row["motion.O.speed"]) == pytest.approx(math.pi)
    for name in ("rms_tracking_error", "peak_effort", "max_loop_gap"):
        assert result.rows[1][name] == alone[name] == pytest.approx(float(row[name]), rel=1e-11)  # 12 figures
    assert plots_of((tmp_path / "report.html").read_text())["peak_effort"]["data"][0]["x"] == [30, 35]


def test_tolerances_move_the_output_as_the_closed_form_says(tmp_path):
    changes = {"sample": 0.002, "sweep.samples": 24, "duration": 2.2}
    columns = linkwork.sweep("four_bar_tolerances", set=changes, out=tmp_path).columns
    lengths = [columns[name] for name in ("base", "crank", "coupler", "rocker")]
    assert np.ptp(columns["C.stroke"]) > 5e-3
    np.testing.assert_allclose(
        columns["C.stroke"], swing(*lengths), atol=2e-5
    )  # rows 0.36° apart miss the ends

    def tracer(base, crank, coupler, rocker):
        pin = crank * np.exp(2j * np.pi * np.linspace(0, 1, 2001))[:, None]
        gap = base - pin
        lean = np.arccos((coupler**2 + abs(gap) ** 2 - rocker**2) / (2 * coupler * abs(gap)))
        return pin + gap / abs(gap) * np.exp(1j * lean) * (0.07 + 0.03j)

    expected = abs(tracer(*lengths) - tracer(0.1, 0.04, 0.12, 0.08)).max(axis=0)
    np.testing.assert_allclose(columns["P.deviation"], expected, rtol=1e-3)  # poses are 1° apart
    page = (tmp_path / "report.html").read_text()
    assert "What matters" in text_of(page) and "P.deviation" in plots_of(page)


def test_cases_that_fail_become_rows_with_their_reasons(tmp_path):
    study = TURN | {"name": MARKUP, "controller": {"kp": 0.05, "kd": 0.003}}
    crushing = [{"joint": "O", "effort": 1e6}]
    vary = {"crank": [40, 75, 400, -1], "loads": [[], crushing], "description": ["=1+1"]}
    (tmp_path / "study.yaml").write_text(json.dumps(study | {"sweep": {"vary": vary, "engine": "exact"}}))
    done = invoke("sweep", str(tmp_path / "study.yaml"), "--out", str(tmp_path), "--workers", "1")
    rows = csv_rows(tmp_path)
    assert done.exit_code == 1 and "8 cases in the exact engine" in done.stdout
    assert [row["status"] for row in rows] == [
        "ok",
        *["failed"] * 3,
        *["not assembled"] * 2,
        *["refused"] * 2,
    ]
    assert (
        "diverged" in rows[1]["reason"]
        and "locks up" in rows[2]["reason"]
        and "more than 0" in rows[6]["reason"]
    )
    assert rows[0]["peak_effort"] and not any(row["peak_effort"] for row in rows[1:])
    assert rows[0]["description"] == "'=1+1"
    assert MARKUP not in text_of((tmp_path / "report.html").read_text())


def test_only_what_changed_is_run_again(tmp_path):
    def resumed(study, cranks):
        return linkwork.sweep(study, vary={"crank": cranks}, engine="exact", workers=1, out=tmp_path).figures[
            "resumed"
        ]

    assert resumed(TURN, [30, 35, 30]) == 0 and len(keys_of(tmp_path)) == 2
    assert resumed(TURN | {"description": "The same"}, [35, 30]) == 2
    with (tmp_path / NAME).open("a") as file:
        file.write('{"key": "cut short by a ki')
    assert resumed(TURN | {"duration": 0.5}, [30]) == 0
    assert resumed(TURN | {"duration": 0.5}, [30]) == 1


@pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals")
def test_ctrl_c_and_a_kill_lose_and_repeat_nothing(tmp_path):
    command = [
        sys.executable,
        "-m",
        "linkwork",
        "sweep",
        "four_bar_cycle",
        "--engine",
        "exact",
        "--workers",
        "1",
    ]
    command += ["--vary", "crank=30..40", "--steps", "30", "--out", str(tmp_path), "--json"]
    for stop, status in ((signal.SIGINT, 130), (signal.SIGKILL, -signal.SIGKILL)):
        enough = len(keys_of(tmp_path)) + 3
        # A test run in the background would otherwise pass on that Ctrl-C is ignored.
        options = {
            "stderr": subprocess.PIPE,
            "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        }
        with subprocess.Popen(command, text=True, **options) as process:
            wait_until(lambda enough=enough: len(keys_of(tmp_path)) >= enough)
            process.send_signal(stop)
            said = process.stderr.read()  # ends only when the worker, which shares it, has ended too
        assert process.returncode == status and "Traceback" not in said
        assert ("run the same command again" in said) == (stop == signal.SIGINT)
    kept = keys_of(tmp_path)
    summary = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    assert 6 <= summary["resumed"] == len(kept) < 30
    assert (
        keys_of(tmp_path)[: len(kept)] == kept and len(set(keys_of(tmp_path))) == len(keys_of(tmp_path)) == 30
    )
    cranks, strokes = (
        np.array([float(row[name]) for row in csv_rows(tmp_path)]) for name in ("crank", "C.stroke")
    )
    np.testing.assert_allclose(cranks, np.linspace(0.03, 0.04, 30))
    np.testing.assert_allclose(strokes, swing(0.1, cranks, 0.12, 0.08), atol=3e-4)  # rows are 1.8° apart


def test_a_worker_that_dies_costs_no_case():
    others, killed = set(psutil.Process().children()), []

    def kill_once(stage, share):
        if share > 0 and not killed:
            killed.extend(set(psutil.Process().children()) - others)
            killed[0].kill()

    result = linkwork.sweep(TURN, vary={"crank": "30..40"}, engine="exact", workers=1, progress=kill_once)
    assert result.ok and len(killed) == 1 and len(result.rows) == 5
    assert set(psutil.Process().children()) <= others


def test_options_that_cannot_work_are_refused(tmp_path):
    with refused("--workers", "from 1"):
        linkwork.sweep("four_bar_tolerances", workers=0)
    with refused("one of them"):
        linkwork.sweep("four_bar_tolerances", workers=2, scheduler="anything")
    for vary, words in (("crank", "NAME=VALUES"), ("crnk=1,2", "--vary: crnk")):
        done = invoke("sweep", "four_bar_cycle", "--vary", vary, "--out", str(tmp_path / "out"))
        assert done.exit_code == 2 and words in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_large_grid_is_drawn_as_maps_with_blanks_for_cases_without_figures():
    varied = [Column("kp"), Column("type")]
    rows = [
        {
            "case": 1,
            "kp": 10.0**power,
            "type": f"<{word}>",
            "status": "ok",
            "peak_effort": 1.0 + power,
            "reason": "",
        }
        for power in range(8)
        for word in "abcdefg"
    ]
    rows[0] |= {"status": "failed", "peak_effort": None}
    result = linkwork.Result(figures={"engine": "exact"})
    plots = plots_of(sweep_page(result, linkwork.load_study("four_bar"), varied, rows, grid=True))
    assert plots["peak_effort"]["data"][0]["z"][0] == [None, *range(2, 9)]
    layout = plots["peak_effort"]["layout"]
    assert layout["xaxis"]["type"] == "log" and layout["yaxis"]["ticktext"][0] == "&lt;a&gt;"
    assert [len(trace["x"]) for trace in plots["Status"]["data"]] == [1, 55]


def test_influences_are_the_shares_of_the_variance():
    a, b, c = np.random.default_rng(0).uniform(-1, 1, (3, 5000))
    rows = [dict(zip("abcy", each, strict=True)) for each in zip(a, b, c, 2 * a + b, strict=True)]
    # Each variance is known to 2 % from 5000 samples.
    assert influences([Column(name) for name in "abc"], Column("y"), rows) == pytest.approx(
        [0.8, 0.2, 0], abs=0.02
    )
