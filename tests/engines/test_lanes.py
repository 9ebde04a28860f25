"""Runs in vector lanes agree with the ordinary loop, and do not depend on their neighbours."""

from dataclasses import replace

import numpy as np
import pytest

import linkwork
from linkwork._codegen.routines.vectors import LANES
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.exact.lanes import advance_together, itinerary
from linkwork._planning.setup import set_up
from support.machines import chain_of_loops, spin

CASES = {
    "tabulated": ("four_bar_cycle", {}),
    "continuous pid": ("four_bar_cycle", {"controller": {"type": "pid", "rate": "continuous"}}),
    "balls and limits": ("delta_3rrs_scan", {}),
    "balls, continuous": ("delta_3rrs_scan", {"controller": {"rate": "continuous", "kp": 100, "kd": 2}}),
    "task space": ("rcm_tracking", {}),
}


def candidates(name, changes, count=LANES + 2):
    setup = set_up(linkwork.load_study(name, set={"duration": 0.3, **changes}))
    gains, shares = setup.control.gains, np.linspace(0.55, 0.95, count)
    return setup, [setup.with_gains(replace(gains, kp=gains.kp * x, kd=gains.kd * x)) for x in shares]


def alone(engine, setup, times):
    run = engine.start(setup, times)
    run.advance(np.inf)
    return run


@pytest.mark.parametrize("case", CASES)
def test_a_batch_agrees_with_single_runs_and_with_any_other_batch(case):
    setup, setups = candidates(*CASES[case])
    engine, times = ExactEngine(setup, 1e-9), np.linspace(0.0, 0.3, 47)
    assert advance_together([engine.start(setups[0], times).lane()], itinerary(times, times), 100_000)[0]
    batch = engine.batch(setups, times)
    for each, run in zip(setups, batch, strict=True):
        single, (only,) = alone(engine, each, times), engine.batch([each], times, threads=1)
        np.testing.assert_allclose(run.states().q, single.states().q, atol=2e-7)
        np.testing.assert_allclose(run.efforts(), single.efforts(), atol=1e-4 * single.peak_effort.max())
        np.testing.assert_allclose(run.peak_effort, single.peak_effort, rtol=2e-2)
        assert np.array_equal(run.states().q, only.states().q) and run.steps == only.steps


def test_a_run_that_meets_a_stop_or_diverges_is_left_to_the_ordinary_loop():
    setup, (steady, *_) = candidates(
        "delta_3rrs_scan", {"duration": 0.5, "controller": {"kp": 20, "kd": 0.2}}
    )
    gains, times = setup.control.gains, np.linspace(0.0, 0.5, 11)
    limp, wild = (setup.with_gains(replace(gains, kp=gains.kp * x, kd=gains.kd * x)) for x in (1e-6, 1e3))
    engine = ExactEngine(setup, 1e-8)
    fallen, held, shaken = engine.batch([limp, steady, wild], times)
    assert fallen.drive_positions().min() == pytest.approx(np.radians(25), abs=1e-9)
    assert held.drive_positions()[-1].min() > np.radians(35)
    assert np.array_equal(shaken.states().q, alone(engine, wild, times).states().q)


def test_a_brief_move_between_two_rows_is_not_stepped_over():
    jolt = {"type": "point_to_point", "to": ["2 deg", 0], "duration": 0.001, "delay": 0.2065}
    setup, (each, *_) = candidates("four_bar_cycle", {"controller": {"rate": "continuous"}, "motion.O": jolt})
    engine, times = ExactEngine(setup, 1e-8), np.linspace(0.0, 0.3, 4)
    (run,), single = engine.batch([each], times), alone(engine, each, times)
    assert run.peak_effort == pytest.approx(single.peak_effort, rel=0.2)
    np.testing.assert_allclose(run.states().v, single.states().v, atol=1e-5)


def test_a_mechanism_whose_lanes_could_overflow_the_stack_runs_in_the_ordinary_loop():
    study = {"mechanism": chain_of_loops(20), "duration": 0.02, "motion": spin("G0", ramp=0.2)}
    setup = set_up(linkwork.load_study(study))
    engine, times = ExactEngine(setup, general=True), setup.study.times
    assert engine.start(setup, times).lane() is None
    assert np.array_equal(engine.batch([setup], times)[0].states().q, alone(engine, setup, times).states().q)
