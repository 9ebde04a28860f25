"""The generated urdf/ and meshes/."""

import runpy
from pathlib import Path

import pytest
import yourdfpy

from linkwork._formats.output import write_files

ROOT = Path(__file__).parents[2]
SCRIPT = runpy.run_path(str(ROOT / "scripts/regenerate.py"))
generate, stale = SCRIPT["generate"], SCRIPT["stale"]


def test_the_generated_files_are_current_and_small():
    files = generate(sorted((ROOT / "robots").glob("*.yaml")))
    assert sum(map(len, files.values())) < 10_000_000
    assert not stale(ROOT, files), "run scripts/regenerate.py"


@pytest.fixture
def files(tmp_path):
    files = generate([ROOT / "robots/four_bar.yaml"])
    write_files(tmp_path, files)
    return files


def test_a_urdf_finds_its_meshes(tmp_path, files):
    assert len(yourdfpy.URDF.load(str(tmp_path / "urdf/four_bar.urdf")).scene.geometry) == len(files) - 1


def test_rounding_is_not_stale_but_a_change_is(tmp_path, files):
    urdf, crank, rocker = "urdf/four_bar.urdf", "meshes/four_bar/crank.stl", "meshes/four_bar/rocker.stl"
    assert b"-9.81" in files[urdf]
    assert not stale(tmp_path, files | {urdf: files[urdf].replace(b"-9.81", b"-9.810000000001")})
    assert stale(tmp_path, files | {urdf: files[urdf].replace(b"-9.81", b"-9.82")}) == [urdf]
    assert stale(tmp_path, files | {crank: files[rocker]}) == [crank]
    assert stale(tmp_path, {name: content for name, content in files.items() if name != crank}) == [crank]
    (tmp_path / rocker).unlink()
    assert stale(tmp_path, files) == [rocker]
