import runpy
from pathlib import Path

import numpy as np
import pytest

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_computed_torque_tracks_the_3rrs():
    names = runpy.run_path(str(EXAMPLES / "computed_torque.py"))
    assert names["result"].ok and names["largest_error"] < 1e-3 * names["SWING"].max()


def test_an_lqr_balances_a_pole_on_a_linkage():
    names = runpy.run_path(str(EXAMPLES / "balance_lqr.py"))
    assert np.linalg.eigvals(names["A"]).real.max() > 1
    assert names["result"].ok and names["lean"][0] > 2 and abs(names["lean"][-1]) < 0.05


def test_a_design_loop_finds_the_centric_four_bar():
    """For that one crank = rocker · sin(swing / 2), and coupler² + rocker² = ground² + crank²."""
    crank, coupler = runpy.run_path(str(EXAMPLES / "design_loop.py"))["best"].x
    assert (crank, coupler) == pytest.approx((40, np.sqrt(100**2 + 40**2 - 80**2)), rel=0.01)
