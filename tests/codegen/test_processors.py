"""Code for an older processor, with narrower vectors and no fused multiplication, gives the same runs."""

import platform
import subprocess
import sys

import numpy as np
import pytest

import linkwork

ON_AN_OLDER_PROCESSOR = """
import runpy, sys
import llvmlite.binding as llvm
import numpy as np

llvm.get_host_cpu_name, llvm.get_host_cpu_features = lambda: "x86-64", llvm.targets.FeatureMap
np.save(sys.argv[2], runpy.run_path(sys.argv[1])["motions"]())
assert sys.modules["linkwork._codegen.routines.vectors"].LANES == 4
"""


def motions():
    """Of a single run, and of several in lanes."""
    single = linkwork.run("four_bar_cycle", engine="exact", set={"duration": 0.3}).trajectory.q["C"]
    efforts = np.random.default_rng(0).uniform(-0.01, 0.01, (9, 20, 1))
    return np.append(single, linkwork.Model("four_bar").rollout(0.005, efforts=efforts).q)


@pytest.mark.skipif(platform.machine() not in ("x86_64", "AMD64"), reason="it needs an x86-64 processor")
def test_the_first_x86_64_gives_the_same_motions(tmp_path):
    subprocess.run([sys.executable, "-c", ON_AN_OLDER_PROCESSOR, __file__, tmp_path / "q.npy"], check=True)
    np.testing.assert_allclose(np.load(tmp_path / "q.npy"), motions(), atol=1e-9)
