"""Other people's robots: every URDF under the folder that LINKWORK_CORPUS names."""

import os
from pathlib import Path
from xml.etree.ElementTree import parse

import numpy as np
import pinocchio
import pytest

import linkwork

FOLDER = os.environ.get("LINKWORK_CORPUS")
FILES = sorted(Path(FOLDER).rglob("*.urdf")) if FOLDER else []

pytestmark = pytest.mark.skipif(not FOLDER, reason="LINKWORK_CORPUS names no folder of robots")


def test_the_folder_holds_robots():
    assert FILES


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_it_imports_and_runs_in_pybullet(path, tmp_path):
    result = linkwork.import_model(path, out=tmp_path)
    assert result.figures["loops"] + result.figures["couplings"] > 0
    assert not any("meshes" in remark for remark in result.figures["dropped"])
    # Frames of a nanogram are on one side or the other.
    theirs = pinocchio.computeTotalMass(pinocchio.buildModelFromUrdf(str(path)))
    assert result.figures["total_mass"] == pytest.approx(theirs, rel=1e-6)
    assert {joint.get("name") for joint in parse(path).findall("joint")} >= set(result.figures["drives"])

    run = linkwork.run(tmp_path / "mechanism.yaml")
    assert run.ok, (run.checks, run.failures)
    assert run.figures["max_loop_gap"] <= 1e-5
    assert run.figures["rms_tracking_error"] < 0.01
    assert all(np.ptp(run.trajectory.q[drive]) > 0.1 for drive in result.figures["drives"])
