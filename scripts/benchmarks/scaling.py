"""The exact engine's cost against loops and drives, and its memory against steps and samples."""

import sys
import time
import tracemalloc
from pathlib import Path

import numpy as np
from race.problems import timed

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


def cost() -> None:
    for loops in (3, 10, 30):
        setup, figures = chain(loops), []
        for general in (True, False):
            table, engine = timed(lambda setup=setup, general=general: ExactEngine(setup, general=general))
            finished(engine, setup)
            seconds, run = timed(lambda engine=engine, setup=setup: finished(engine, setup))
            figures.append(f"{run.outcome().settings['path']} {seconds / run.steps * 1e6:7.2f} µs a step")
        print(f"{loops:3} loops: {'; '.join(figures)}, after {table * 1e3:.0f} ms for its table")


def open_chain() -> None:
    for drives in (10, 100):
        began = time.perf_counter()
        setup = snake(drives)
        engine = ExactEngine(setup)
        finished(engine, setup)
        first = time.perf_counter() - began
        seconds, run = timed(lambda engine=engine, setup=setup: finished(engine, setup))
        print(f"{drives:3} drives: {seconds / run.steps * 1e6:7.2f} µs a step; {first:.1f} s with its set-up")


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
    cost()
    open_chain()
    memory()


if __name__ == "__main__":
    main()
