"""The exact engine: choosing a path, and running batches."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

from linkwork._codegen.routines.vectors import LANES
from linkwork._engines.exact.integrator import Integrators
from linkwork._engines.exact.lanes import Itinerary, Lane, advance_together, itinerary
from linkwork._engines.exact.reduction import Plants
from linkwork._engines.exact.run import ExactRun
from linkwork._model.arrays import Array
from linkwork._model.errors import UnsupportedError
from linkwork._planning.setup import Setup

TOLERANCE = 1e-11  # on each step, in radians or sizes of the mechanism
_MOST_STEPS = 200_000_000
_MOST_IN_A_LANE = 300_000  # steps, which Ctrl-C must wait for


class ExactEngine:
    """For runs that share a setup's mechanism, start and command, and may differ in their gains.

    With `general`, a one-freedom mechanism is not reduced to a table.
    """

    def __init__(
        self, setup: Setup, tolerance: float = TOLERANCE, general: bool = False, most_steps: int = _MOST_STEPS
    ) -> None:
        if setup.study.collision.contact:
            raise UnsupportedError(
                "the exact engine does not simulate contact",
                "Use --engine pybullet, or set collision.contact to false.",
            )
        self.tolerance, self.most_steps, self._kinks = tolerance, most_steps, setup.control.breakpoints
        # Task-space PD works on the whole state, and a user's controller cannot be asked to start again.
        general = general or setup.control.gains.type in ("task_pd", "python")
        self._plants = Plants(setup.dynamics, setup.q, general)
        self._integrators = Integrators(setup.solver)

    def start(self, setup: Setup, times: Array) -> ExactRun:
        return ExactRun(setup, times, self.tolerance, self.most_steps, self._plants, self._integrators)

    def batch(self, setups: Sequence[Setup], times: Array, threads: int | None = None) -> list[ExactRun]:
        """Finished runs, in order. They depend neither on each other, nor on the number of threads."""
        runs = [self.start(setup, times) for setup in setups]
        by_code: dict[float, list[tuple[ExactRun, Lane]]] = {}
        alone = []
        for run in runs:
            if lane := run.lane():
                by_code.setdefault(lane.function.handle[0], []).append((run, lane))
            else:
                alone.append(run)
        groups = [alike[k : k + LANES] for alike in by_code.values() for k in range(0, len(alike), LANES)]
        # A sampled controller sees no kinks.
        times, kinks = np.array(times, float), self._kinks
        ways = {sampled: itinerary(times, kinks[:0] if sampled else kinks) for sampled in (False, True)}
        with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
            for left in pool.map(partial(self._together, ways), groups):
                alone += left
            list(pool.map(lambda run: run.advance(np.inf), alone))
        return runs

    def _together(self, ways: dict[bool, Itinerary], group: list[tuple[ExactRun, Lane]]) -> list[ExactRun]:
        """Returns those that the lanes could not finish."""
        way, most = ways[group[0][0].control is not None], min(self.most_steps, _MOST_IN_A_LANE)
        arrivals = advance_together([lane for _, lane in group], way, most)
        for (run, _), arrival in zip(group, arrivals, strict=True):
            if arrival:
                run.take_over(arrival)
        return [run for (run, _), arrival in zip(group, arrivals, strict=True) if not arrival]
