"""1,000 runs with different gains on one thread, in a batch and one by one."""

from dataclasses import replace

import numpy as np
from race.problems import timed_in_turns

import linkwork
from linkwork._planning.setup import set_up
from linkwork._tuning.simulation import Simulator

RUNS = 1000


def compare(name: str, **changes: object) -> None:
    """With the engine and the rows that `tune` has."""
    setup = set_up(linkwork.load_study(name, set={"duration": 2, **changes}))
    simulator, gains = Simulator(setup), setup.control.gains
    engine, times = simulator._engine, simulator.times
    factors = np.random.default_rng(0).uniform(0.5, 1.0, (RUNS, 2))
    setups = [setup.with_gains(replace(gains, kp=gains.kp * p, kd=gains.kd * d)) for p, d in factors]

    def one_by_one() -> list:
        runs = [engine.start(each, times) for each in setups]
        for run in runs:
            run.advance(np.inf)
        return runs

    def in_a_batch() -> list:
        return engine.batch(setups, times, threads=1)

    runs, batch = one_by_one(), in_a_batch()
    single, batched = timed_in_turns([one_by_one, in_a_batch], turns=6)
    apart = max(
        np.abs(a.drive_positions() - b.drive_positions()).max() for a, b in zip(runs, batch, strict=True)
    )
    print(
        f"{name}, {'sampled' if gains.period else 'continuous'}: {single / RUNS * 1e3:.2f} ms a run alone, "
        f"{batched / RUNS * 1e3:.2f} ms in a batch ({single / batched:.1f} ×); "
        f"{runs[0].steps} and {batch[0].steps} steps; they agree to {apart:.0e}"
    )


def main() -> None:
    compare("class_v_cycle")
    compare("delta_3rrs_scan")
    compare("class_v_cycle", **{"controller.rate": "continuous"})


if __name__ == "__main__":
    main()
