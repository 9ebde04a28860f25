"""The exact engine: choosing a path, and running batches."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from linkwork._engines.exact.reduction import reduce
from linkwork._engines.exact.run import ExactRun
from linkwork._model.arrays import Array
from linkwork._model.errors import UnsupportedError
from linkwork._planning.setup import Setup

TOLERANCE = 1e-11  # on each step, in radians or sizes of the mechanism
_MOST_STEPS = 200_000_000


class ExactEngine:
    """For runs that share a setup's mechanism and start, and may differ in their control.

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
        self.tolerance, self.most_steps = tolerance, most_steps
        # Task-space PD works on the whole state, and a user's controller cannot be asked to start again.
        general = general or setup.control.gains.type in ("task_pd", "python")
        self._reduction = None if general else reduce(setup.dynamics, setup.q)

    def start(self, setup: Setup, times: Array) -> ExactRun:
        return ExactRun(setup, times, self.tolerance, self.most_steps, self._reduction)

    def batch(self, setups: Sequence[Setup], times: Array, threads: int | None = None) -> list[ExactRun]:
        """Finished runs, in order. They do not depend on the number of threads."""
        runs = [self.start(setup, times) for setup in setups]
        with ThreadPoolExecutor(threads or os.cpu_count()) as pool:
            list(pool.map(lambda run: run.advance(np.inf), runs))
        return runs
