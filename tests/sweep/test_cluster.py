"""Sweeps on a real Dask scheduler and two workers, all started here on loopback."""

import json
import os
import shutil
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path, PureWindowsPath

import pytest
import trimesh

import linkwork
from linkwork._formats.study.reader import read_study
from linkwork._sweep.case import Case
from linkwork._sweep.journal import Journal
from linkwork._sweep.parcels import exact_version, packed, unpacked
from support.commands import spawn
from support.files import FOUR_BAR, assert_same, edited, refused, save

distributed = pytest.importorskip("distributed")

STUDY = """\
mechanism: bar.yaml
duration: 0.6
motion: {O: {type: table, file: path.csv}}
sweep:
  vary: {crank: [30, 35, 40, 400], links.rocker.mesh.file: [thin.stl, thick.stl], links.coupler.mass: ±10 %}
  engine: exact
"""


@contextmanager
def started(module, *arguments, folder):
    folder.mkdir()
    command = [
        sys.executable,
        "-m",
        f"distributed.cli.{module}",
        *arguments,
        "--host",
        "127.0.0.1",
        "--no-dashboard",
    ]
    command += ["--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.kill()


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address, its workers' processes, a client, and the scheduler's own process."""
    card = tmp_path / "scheduler.json"
    with ExitStack() as stack:
        scheduler = started(
            "dask_scheduler", "--port", "0", "--scheduler-file", card, folder=tmp_path / "scheduler"
        )
        process = stack.enter_context(scheduler)
        while not (card.exists() and card.read_text().strip().endswith("}")):
            assert process.poll() is None
            time.sleep(0.05)
        address, options = json.loads(card.read_text())["address"], ("--nthreads", "1", "--no-nanny")
        workers = [
            stack.enter_context(
                started("dask_worker", address, *options, "--local-directory", ".", folder=tmp_path / name)
            )
            for name in ("first", "second")
        ]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield address, workers, client, process


@pytest.fixture
def study(tmp_path):
    folder = tmp_path / "laptop"
    save(
        folder, edited("length: 80}", "length: 80, mesh: {file: thin.stl, units: mm}}", FOUR_BAR), "bar.yaml"
    )
    save(folder, "t,angle\n0,0\n0.2,10\n0.4,40\n0.6,50\n", "path.csv")
    for name, thickness in (("thin.stl", 2), ("thick.stl", 60)):
        trimesh.creation.box(bounds=[[0, -5, 0], [80, 5, thickness]]).export(folder / name)
    return save(folder, STUDY, "study.yaml")


def test_losing_a_worker_on_the_way_gives_the_rows_of_the_local_run(cluster, study, tmp_path):
    address, workers, client, scheduler = cluster
    local = linkwork.sweep(study, workers=1, out=tmp_path / "local")
    shares = []

    def lose_a_worker(stage, share):
        shares.append(share)
        if share >= 0.25 and workers[0].poll() is None:
            workers[0].kill()
            workers[0].wait()

    remote = linkwork.sweep(study, scheduler=address, out=tmp_path / "remote", progress=lose_a_worker)
    assert len(client.nthreads()) == 1 and any(0.25 <= share < 0.5 for share in shares)
    assert remote.rows == local.rows
    assert (tmp_path / "remote" / "results.csv").read_bytes() == (
        tmp_path / "local" / "results.csv"
    ).read_bytes()
    assert remote.figures["statuses"] == {"ok": 18, "not assembled": 6}
    assert remote.rows[3]["peak_effort"] != pytest.approx(
        remote.rows[0]["peak_effort"], rel=0.02
    )  # by the mesh

    # The workers need none of this machine's files: these are gone before any worker has started its case.
    def remove_the_files(stage, share):
        shutil.rmtree(study.parent, ignore_errors=True)

    blocker = client.submit(time.sleep, 1.0, priority=1)
    one = {"crank": [30], "links.rocker.mesh.file": ["thick.stl"], "links.coupler.mass": [0.2]}
    alone = linkwork.sweep(study, vary=one, scheduler=address, progress=remove_the_files)
    assert blocker.done() and not study.parent.exists()
    assert alone.rows[0]["peak_effort"] == local.rows[4]["peak_effort"]

    def lose_the_scheduler(stage, share):
        if share > 0:
            scheduler.kill()

    client.close()
    with pytest.raises(linkwork.LinkworkError, match="is gone"):
        linkwork.sweep(
            "four_bar_tolerances", scheduler=address, out=tmp_path / "cut", progress=lose_the_scheduler
        )
    assert Journal(tmp_path / "cut").rows


def test_an_address_that_is_none_is_refused():
    for address in ("", "nonsense://"):
        with refused("--scheduler", "tcp://HOST:8786"):
            linkwork.sweep("four_bar_tolerances", scheduler=address)


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@contextmanager
def sweeping(*arguments):
    """The command in a process that takes Ctrl-C, even if the tests' own does not."""
    command = [sys.executable, "-m", "linkwork", "sweep", *map(str, arguments)]
    heed = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, preexec_fn=heed) as child:
        try:
            yield child
        finally:
            child.kill()


def interrupt(child):
    child.send_signal(signal.SIGINT)
    error = child.communicate(timeout=60)[1]
    assert child.returncode == 130, error
    assert "Finished cases are kept" in error and "Traceback" not in error


def test_ctrl_c_keeps_finished_cases_frees_the_workers_and_waits_for_no_scheduler(cluster, tmp_path):
    address, _, client, scheduler = cluster
    out = tmp_path / "out"

    def busy():
        return sum(client.run(lambda dask_worker: len(dask_worker.state.executing)).values())

    options = ("--engine", "exact", "--scheduler", address, "--out", out)
    endless = ("four_bar_cycle", "--vary", "controller.rate=1000,1e7", "--set", "duration=90")
    with sweeping(*endless, *options) as child:
        wait_until(lambda: child.poll() or (Journal(out).rows and busy()))
        interrupt(child)
    assert len(Journal(out).rows) == 1
    wait_until(lambda: not busy())

    with sweeping("four_bar_tolerances", *options) as child:
        wait_until(lambda: child.poll() or len(Journal(out).rows) > 3)
        scheduler.send_signal(signal.SIGSTOP)  # as when the network is cut
        try:
            interrupt(child)
        finally:
            scheduler.send_signal(signal.SIGCONT)
    assert len(Journal(out).rows) > 3


def test_a_worker_with_other_source_or_no_linkwork_is_named(cluster, tmp_path):
    copy = shutil.copytree(Path(linkwork.__file__).parent, tmp_path / "other" / "linkwork")
    with (copy / "_model" / "study.py").open("a") as file:
        file.write("# of another commit\n")
    study = save(tmp_path, FOUR_BAR)
    options = ("--vary", "crank=[30]", "--scheduler", cluster[0], "--out", tmp_path / "out")
    done = spawn("sweep", study, *options, env=os.environ | {"PYTHONPATH": str(copy.parent)})
    assert done.returncode == 2 and "the worker at tcp://127.0.0.1:" in done.stderr
    assert f"has linkwork {exact_version()}, not {linkwork.__version__}+" in done.stderr

    address, workers, client, _ = cluster
    client.run(exec, "import sys; sys.modules['linkwork._sweep.cluster'] = None")
    with pytest.raises(linkwork.LinkworkError, match=r"(?s)ModuleNotFoundError.*the same linkwork"):
        linkwork.sweep(study, vary={"crank": [30]}, scheduler=address)
    assert [worker.poll() for worker in workers] == [None, None]


def test_a_case_differs_by_a_key_that_the_first_release_lacked():
    changes = [{}, {"joints.O.stiffness": 1}, {"joints.O.armature": 1}, {"joints.O.armature": 2}]
    assert len({Case(read_study("four_bar_cycle", each), None, "exact").key for each in changes}) == 4


def test_a_parcel_holds_nothing_of_this_system_and_takes_the_workers_meshes(study, tmp_path):
    drawn = read_study(study)
    assert drawn.mechanism.coordinates  # which is now cached
    case = Case(replace(drawn, sources=(PureWindowsPath(r"C:\work\study.yaml"),)), None, "exact")
    parcel, copy = packed(case), tmp_path / "0" / "thin.stl"
    assert b"pathlib" not in parcel and b"scipy" not in parcel
    arrived = unpacked(parcel, {str(study.parent / "thin.stl"): copy})
    assert arrived.meshes == [copy] and "coordinates" not in vars(arrived.study.mechanism)
    assert_same(arrived.study, drawn, tolerance=0, skip=("path",))
