"""Sweeps on a real Dask scheduler and two workers, all started here on loopback."""

import json
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack, contextmanager

import pytest
import trimesh

import linkwork
from linkwork._sweep.cluster import run_case
from linkwork._sweep.journal import Journal
from support.files import FOUR_BAR, edited, refused, save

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


def test_a_worker_with_another_version_is_refused():
    with pytest.raises(linkwork.LinkworkError, match=r"not 0\.0\.1"):
        run_case("0.0.1", b"", {})
