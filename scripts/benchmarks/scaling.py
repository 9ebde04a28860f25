"""The exact engine's cost against loops and drives, and its memory against steps and samples."""

import sys
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
from race.problems import timed, timed_in_turns

import linkwork
from linkwork._engines.exact.engine import ExactEngine
from linkwork._engines.exact.run import ExactRun
from linkwork._planning.setup import Setup, set_up

sys.path.insert(0, str(Path(__file__).parents[2] / "tests"))
from support.machines import chain_of_loops, spin


def chain(loops: int, duration: float = 1.0, rows: int = 100, rate: float = 1000.0) -> Setup:
    study = {"mechanism": chain_of_loops(loops), "duration": duration, "sample": duration / rows}
    return set_up(
        linkwork.load_study({**study, "motion": spin("G0", ramp=0.2), "controller": {"rate": rate}})
    )


def snake(drives: int) -> Setup:
    """An open chain that lies flat and waves every joint."""
    names = [f"J{k}" for k in range(drives + 1)]
    mechanism = {
        "gravity": [0, 0],
        "points": {name: [0.1 * k, 0.02 * (k % 2)] for k, name in enumerate(names)},
        "links": {"ground": {"points": ["J0"]}}
        | {f"link{k}": {"points": names[k : k + 2]} for k in range(drives)},
        "drives": names[:-1],
    }
    wave = {name: {"type": "sine", "amplitude": 0.01, "period": 2} for name in names[:-1]}
    study = {"mechanism": mechanism, "duration": 1, "sample": 0.01, "motion": wave}
    return set_up(linkwork.load_study(study | {"controller": {"rate": 1000, "kp": 1e-3, "kd": 1e-5}}))


def finished(engine: ExactEngine, setup: Setup) -> ExactRun:
    run = engine.start(setup, setup.study.times)
    run.advance(np.inf)
    assert not run.stopped
    return run


def step_times(setups: list[Setup], general: bool) -> list[float]:
    """[µs]"""
    runs = [partial(finished, ExactEngine(setup, general=general), setup) for setup in setups]
    settings = [run().outcome().settings for run in runs]
    assert all((each["path"] == "general") == general for each in settings)
    steps = [each["steps"] for each in settings]
    return [
        seconds / count * 1e6 for seconds, count in zip(timed_in_turns(runs, turns=40), steps, strict=True)
    ]


def row_of_loops() -> None:
    setups = {loops: chain(loops) for loops in (3, 10, 30)}
    general, tabulated = (step_times(list(setups.values()), each) for each in (True, False))
    for (loops, setup), whole, one in zip(setups.items(), general, tabulated, strict=True):
        table = timed(partial(ExactEngine, setup))[0]
        print(
            f"{loops:3} loops: general {whole:6.2f} µs a step ({whole / general[0]:4.1f} ×); "
            f"one freedom {one:.2f} µs, after {table * 1e3:.0f} ms for its table"
        )


def open_chain() -> None:
    setups, first = [], []
    for drives in (10, 100):
        began = time.perf_counter()
        setups.append(snake(drives))
        finished(ExactEngine(setups[-1]), setups[-1])
        first.append(time.perf_counter() - began)
    times = step_times(setups, general=True)
    for setup, step, whole in zip(setups, times, first, strict=True):
        print(
            f"{len(setup.q):3} drives: {step:6.2f} µs a step ({step / times[0]:4.1f} ×); "
            f"{whole:.1f} s with its set-up"
        )


def memory() -> None:
    """The kernels cannot allocate, so Python's own count is the whole of it."""
    for rate, rows in ((1e3, 1000), (1e5, 1000), (1e3, 100_000)):
        setup = chain(3, rows=rows, rate=rate)
        engine = ExactEngine(setup, general=True)
        tracemalloc.start()
        run = finished(engine, setup)
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        print(f"{run.steps:8,} steps, {rows:7,} samples: {peak / 1e6:6.2f} MB")


def main() -> None:
    row_of_loops()
    open_chain()
    memory()


if __name__ == "__main__":
    main()
