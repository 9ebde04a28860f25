"""Gazebo's own parser. Debian has it as libsdformat12-12, and its headers as libsdformat-dev."""

import shutil
import subprocess
import sys
from ctypes.util import find_library
from pathlib import Path

import numpy as np
import pytest

_CHECK = "import ctypes, sys; sys.exit(bool(ctypes.CDLL(sys.argv[1]).cmdCheck(sys.argv[2].encode())))"


def check_sdf(path):
    """What `gz sdf --check` prints, warnings included."""
    library = next(filter(None, (find_library(f"sdformat{major}") for major in range(16, 11, -1))), None)
    if library is None:
        pytest.skip("libsdformat is not installed")
    done = subprocess.run([sys.executable, "-c", _CHECK, library, str(path)], capture_output=True, text=True)
    return (done.stdout + done.stderr).strip()


def build_resolver(folder):
    """A function from a file to the numbers that resolve_sdf.cc prints, by link or joint."""
    if not (shutil.which("c++") and shutil.which("pkg-config")):
        pytest.skip("there is no C++ compiler, or no pkg-config")
    flags = subprocess.run(["pkg-config", "--cflags", "--libs", "sdformat12"], capture_output=True, text=True)
    if flags.returncode:
        pytest.skip("libsdformat's headers are not installed")
    source, program = Path(__file__).with_name("resolve_sdf.cc"), folder / "resolve_sdf"
    subprocess.run(["c++", "-std=c++17", source, "-o", program, *flags.stdout.split()], check=True)

    def resolved(path):
        done = subprocess.run([program, path], capture_output=True, text=True)
        assert not done.returncode, done.stderr
        return {name: np.array(rest, float) for name, *rest in map(str.split, done.stdout.splitlines())}

    return resolved
