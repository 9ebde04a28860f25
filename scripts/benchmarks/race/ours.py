"""linkwork's exact engine."""

import copy

import numpy as np

from linkwork._engines.exact.engine import ExactEngine
from linkwork._planning.setup import set_up
from race.problems import Entry, Ladder, Problem


def ladders(problem: Problem, general: bool) -> list[Ladder]:
    setup = set_up(problem.study)
    engine, times = ExactEngine(setup, general=general), problem.study.times

    def ladder() -> Ladder:
        for tolerance in 10.0 ** -np.arange(1, 11, 0.5):
            loosened = copy.copy(engine)
            loosened.tolerance = tolerance

            def simulate(engine: ExactEngine = loosened) -> object:
                run = engine.start(setup, times)
                run.advance(np.inf)
                return run.states()

            yield Entry(
                f"tolerance {tolerance:.1g}",
                simulate,
                lambda states: setup.solver.observe(states, [problem.point]).points[1:, 0, 0],
            )

    return [ladder()]
