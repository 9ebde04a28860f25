"""Gazebo's own parser. Debian has it as libsdformat12-12."""

import subprocess
import sys
from ctypes.util import find_library

import pytest

_CHECK = "import ctypes, sys; sys.exit(bool(ctypes.CDLL(sys.argv[1]).cmdCheck(sys.argv[2].encode())))"


def check_sdf(path):
    """What `gz sdf --check` prints, warnings included."""
    library = next(filter(None, (find_library(f"sdformat{major}") for major in range(16, 11, -1))), None)
    if library is None:
        pytest.skip("libsdformat is not installed")
    done = subprocess.run([sys.executable, "-c", _CHECK, library, str(path)], capture_output=True, text=True)
    return (done.stdout + done.stderr).strip()
