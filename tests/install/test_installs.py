"""Real installs, run away from the checkout. They borrow the dependencies of the tests' own environment."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-build-isolation", "--no-index"]


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    for name in ("sim", "robots", "configs"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, copy)
    return copy


def run_main_job(requirement, source, cache):
    """Installs it, removes the source, and returns the job's standard error."""
    site, work = source.parent / "site", source.parent / "work"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, requirement], check=True)
    shutil.rmtree(source)
    work.mkdir()
    for path in (site, *site.rglob("*")):
        path.chmod(path.stat().st_mode & ~0o222)
    installed = sorted(site.rglob("*"))
    options = {"cwd": work, "capture_output": True, "text": True}
    options["env"] = os.environ | {"PYTHONPATH": str(site), "LINKWORK_CACHE": str(cache)}
    found = subprocess.run(
        [sys.executable, "-c", "import linkwork; print(linkwork.bundled()[0].path)"], **options
    )
    assert found.stdout.startswith(str(site))
    done = subprocess.run([site / "bin" / "linkwork", "run", "class_v_cycle", "--json"], **options)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout)["max_loop_gap"] <= 1e-6
    assert (work / "results" / "class_v_cycle" / "run" / "report.html").stat().st_size > 100_000
    assert sorted(site.rglob("*")) == installed  # the superuser could have written there regardless
    return done.stderr


def test_a_read_only_wheel_runs_the_main_job_and_keeps_its_kernels(source, tmp_path):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", tmp_path, source], check=True)
    run_main_job(next(tmp_path.glob("*.whl")), source, tmp_path / "cache")
    assert list((tmp_path / "cache" / "generated").iterdir())


def test_a_git_url_runs_the_main_job_with_nowhere_to_keep_its_kernels(source, tmp_path):
    git = ["git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@localhost"]
    for arguments in (["init", "-q"], ["add", "."], ["commit", "-q", "-m", "test"]):
        subprocess.run([*git, *arguments], check=True)
    (tmp_path / "file").touch()
    assert "Traceback" not in run_main_job(f"git+{source.as_uri()}", source, tmp_path / "file" / "cache")
