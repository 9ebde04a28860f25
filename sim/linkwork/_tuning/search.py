"""The search for gains: from the model, then all drives in step, then all freely, then each alone.

Gains move in coordinates that part what they do: the loop's speed s (kp × s², kd × s, ki × s³), its
damping (kd alone) and its integral (ki alone), each as a logarithm.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from linkwork._control.gains import Gains
from linkwork._model.arrays import Array
from linkwork._tuning.judge import Judge, rounded
from linkwork._tuning.problem import Problem
from linkwork._tuning.sharing import share_out

_POWERS = np.array([[2.0, 0.0, 0.0], [1.0, 1.0, 0.0], [3.0, 0.0, 1.0]])  # of kp, kd, ki in each coordinate
_LADDER = -np.log(2) * np.arange(-1, 11)  # speeds to try first, round the model's
# Round the best, to show what more or less effort would buy.
_TRADE_OFF = np.log([(s, d) for d in (1.0, 1.7, 0.6) for s in (0.8, 1.3, 0.6, 1.8, 0.4, 2.5, 0.25, 0.12)])
_REACH = np.log([30.0, 100.0, 1000.0])  # of one stage, either way
_WIDE, _NARROW = np.log([2.0, 2.5, 5.0]), np.log([1.1, 1.15, 1.5])  # of its first population
_DAMPING_RATIO = 0.5  # at the heaviest pose
_SAME_PLACE, _SAME_MERIT = 2e-3, 2e-4  # a population this close together, in either, has converged
_RUNS, _RUNS_FOR_EACH_DRIVE = 400, 40
_MOST_GENERATIONS_PER_RUN = 0.5  # gains that lack a margin use up no runs


def runs_for(problem: Problem) -> int:
    separate = 0 if problem.setup.control.gains.type == "task_pd" else len(problem.drives) - 1
    return problem.tuning.runs or _RUNS + _RUNS_FOR_EACH_DRIVE * separate


def search(judge: Judge, written: Gains) -> None:
    """Leaves its trials with the judge. `written` take part, so sound gains are never made worse."""
    problem, start = judge.problem, from_the_model(judge.problem)
    random, runs = np.random.default_rng(problem.tuning.seed), runs_for(problem)
    everyone = np.ones(len(start.kp))
    ladder = [moved(start, everyone, np.array([speed])) for speed in _LADDER]
    start = ladder[judge.scores(ladder).argmin()]
    judge.scores([written])
    separate = len(everyone) > 1 and start.type != "task_pd"
    _evolve(judge, start, everyone, _WIDE, round(runs * (0.12 if separate else 0.6)), random)
    if separate:
        share_out(judge, round(0.85 * runs))
        performance = judge.best().performance
        order: list[int] = (
            np.argsort(-performance.drive_errors).tolist() if performance and not performance.stopped else []
        )
        for done, drive in enumerate(order):
            until = judge.runs + round((0.9 * runs - judge.runs) / (len(order) - done))
            _evolve(judge, judge.best().gains, np.eye(len(order))[drive], _WIDE / 2, until, random)
    room = min(runs // 8, runs - judge.runs)
    judge.scores([moved(judge.best().gains, everyone, move) for move in _TRADE_OFF[: max(room, 0)]])
    _evolve(judge, judge.best().gains, everyone, _NARROW, runs, random)


def search_again(judge: Judge) -> None:
    """A short search near the best, after the judge's limits have moved a little."""
    best, until = judge.best().gains, judge.runs + max(runs_for(judge.problem) // 6, 10)
    _evolve(
        judge, best, np.ones(len(best.kp)), _NARROW, until, np.random.default_rng(judge.problem.tuning.seed)
    )


def from_the_model(problem: Problem) -> Gains:
    """About the most that the margins allow: kd is bound by the lightest pose, and kp by the heaviest."""
    gains, stability = problem.setup.control.gains, problem.stability
    own = np.maximum(np.abs(np.diagonal(stability.response, axis1=1, axis2=2)), 1e-300)
    lightest = 1 / own.max(axis=0)
    heaviest = np.max([plant.load.inertia.max(axis=0) for plant in problem.plants], axis=0)
    lag = (0.5 + 0.5 * problem.resolution.any()) / stability.rate + gains.delay
    coupled = np.abs(np.linalg.eigvals(stability.response * lightest)).max()
    kd = lightest * 0.9 / (problem.tuning.gain_margin * lag * coupled)
    kp = np.minimum(kd**2 / (4 * _DAMPING_RATIO**2 * heaviest), 0.15 * kd / lag)
    ki = 0.1 * kp * np.minimum(np.sqrt(kp / heaviest), kp / kd) * (gains.type == "pid")
    if gains.type == "task_pd":
        kp, kd = (np.full_like(each, each.min()) for each in (kp, kd))
    return replace(gains, kp=kp, kd=kd, ki=ki)


def moved(gains: Gains, drives: Array, by: Array) -> Gains:
    """`by` has the first one, two or three coordinates; `drives` is 1 for each that moves and else 0."""
    kp, kd, ki = np.exp(np.outer(_POWERS[:, : len(by)] @ by, drives)) * [gains.kp, gains.kd, gains.ki]
    return rounded(replace(gains, kp=kp, kd=kd, ki=ki))


def _evolve(
    judge: Judge, centre: Gains, drives: Array, spread: Array, until: int, random: np.random.Generator
) -> None:
    """Differential evolution round `centre`, until it converges or the judge has made `until` runs."""
    from scipy.optimize import differential_evolution

    size = 3 if centre.type == "pid" else 2
    members = int(np.clip((until - judge.runs) // 12, 5, 6 * size))
    if judge.runs + members > until:
        return
    first = random.uniform(-1.0, 1.0, (members, size)) * spread[:size]
    first[0] = 0.0

    def scores(moves: Array) -> Array:
        room = until - judge.runs
        if room < moves.shape[1]:
            return np.full(moves.shape[1], np.finfo(np.float32).max)
        return judge.scores([moved(centre, drives, move) for move in moves.T])

    def finished(intermediate_result: Any) -> bool:
        places, merits = intermediate_result.population, intermediate_result.population_energies
        agreed = np.ptp(places, axis=0).max() < _SAME_PLACE or np.ptp(merits) < _SAME_MERIT
        return bool(agreed or judge.runs + members > until)

    differential_evolution(
        scores,
        list(zip(-_REACH[:size], _REACH[:size], strict=True)),
        maxiter=int(_MOST_GENERATIONS_PER_RUN * (until - judge.runs)) + 5,
        init=first,
        mutation=(0.5, 1.0),
        recombination=0.9,
        tol=0.0,
        polish=False,
        vectorized=True,
        updating="deferred",
        callback=finished,
        seed=random,
    )
