"""Runs borrow their engine's integrators, and yet none depends on another."""

from dataclasses import replace

import numpy as np
import pytest

import linkwork
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.protocol import complete
from linkwork._planning.setup import set_up
from support.machines import rotor, spin

CONTINUOUS = {"controller": {"type": "pid", "rate": "continuous"}}
CASES = {
    "tabulated": ("four_bar_cycle", {}),
    "with integrals": ("four_bar_cycle", CONTINUOUS),
    "delayed": ("four_bar_cycle", {"controller.delay": 0.0025}),
    "falling onto stops": ("delta_3rrs_scan", {"controller": {"kp": 0.01, "kd": 1e-4}}),
    "friction under load": ("screw_lift_raise", {}),
    "implicit": ({"mechanism": rotor(1e-6, damping=100), "motion": spin(), **CONTINUOUS}, {}),
}


def numbers(outcome):
    states = outcome.states
    return np.concatenate([states.q, states.v, states.a, outcome.resistance, outcome.peak_effort], axis=None)


@pytest.mark.parametrize("case", CASES)
def test_a_run_is_the_same_to_the_last_bit_whatever_ran_before_it_or_beside_it(case):
    study, changes = CASES[case]
    setup = set_up(linkwork.load_study(study, set={"duration": 0.4, **changes}))
    gains, times = setup.control.gains, setup.study.times
    other = setup.with_gains(replace(gains, kp=0.6 * gains.kp, kd=0.7 * gains.kd))
    expected = complete(ExactEngine(setup).start(setup, times), setup)
    assert (expected.settings["implicit_steps"] > 0) == (case == "implicit")

    engine = ExactEngine(setup)
    first = complete(engine.start(other, times), other)
    before = numbers(first)
    second, beside = engine.start(setup, times), engine.start(other, times)
    assert not second.now().qdd[setup.dynamics.drives[0]].any()
    beside.advance(0.1)
    assert np.array_equal(numbers(complete(second, setup)), numbers(expected))
    assert np.array_equal(numbers(complete(engine.start(setup, times), setup)), numbers(expected))
    assert np.array_equal(numbers(first), before) and not np.array_equal(before, numbers(expected))


def test_a_finished_run_still_tells_its_present_state():
    setup = set_up(linkwork.load_study("four_bar_cycle", set={"duration": 0.2}))
    engine, times = ExactEngine(setup), setup.study.times
    finished = engine.start(setup, times)
    last = complete(finished, setup).trajectory.q["O"][-1]
    engine.start(setup, times).advance(0.05)
    finished.advance(np.inf)
    finished.sense()
    assert finished.now().q["O"] == last == pytest.approx(finished.control.drive_state().q[0], abs=1e-10)
