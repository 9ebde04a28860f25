"""The time to reach 1 µm at an output point on one thread, beside CasADi, MuJoCo, Pinocchio and Exudyn."""

import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

from race import ours, with_casadi, with_exudyn, with_mujoco, with_pinocchio
from race.problems import PROBLEMS, Ladder, Problem, timed, timed_in_turns

GOAL = 1e-6  # [m]
_LONGEST = 8.0  # [s]: a ladder is left once a run takes longer
_NOISE = 1.6  # how much longer a slow spell of the machine makes a run
PLOT = Path(__file__).parents[2] / "docs" / "images" / "time_against_accuracy.png"

GENERAL, ONE_FREEDOM = "linkwork, general", "linkwork, one freedom"
TOOLS: dict[str, Callable[[Problem], list[Ladder]]] = {
    GENERAL: partial(ours.ladders, general=True),
    ONE_FREEDOM: partial(ours.ladders, general=False),
    "CasADi's C": with_casadi.ladders,
    "Pinocchio": with_pinocchio.ladders,
    "Exudyn": with_exudyn.ladders,
    "MuJoCo": with_mujoco.ladders,
}


class Score(NamedTuple):
    seconds: float
    error: float
    label: str
    simulate: Callable[[], object]


def climb(problem: Problem, ladder: Ladder) -> list[Score]:
    scores = []
    for entry in ladder:
        seconds, answer = timed(entry.simulate, patience=0.2)
        scores.append(Score(seconds, problem.error(entry.path(answer)), entry.label, entry.simulate))
        if scores[-1].error < GOAL / 3 or seconds > _LONGEST:
            break
    return scores


def timed_again(results: dict[str, list[Score]]) -> None:
    """Each tool's settings that may be its best."""
    places = [
        (scores, k)
        for scores in results.values()
        for k, score in enumerate(scores)
        if score.error <= GOAL and score.seconds < _NOISE * best(scores).seconds
    ]
    times = timed_in_turns([scores[k].simulate for scores, k in places], turns=40)
    for (scores, k), seconds in zip(places, times, strict=True):
        scores[k] = scores[k]._replace(seconds=seconds)


def best(scores: list[Score]) -> Score:
    """The quickest that reaches the goal, or else the nearest to it."""
    reached = [score for score in scores if score.error <= GOAL]
    return min(reached) if reached else min(scores, key=lambda score: score.error)


def race(problem: Problem) -> dict[str, list[Score]]:
    results, set_up = {}, {}
    print(f"\n{problem.name}, {problem.duration:g} s, point {problem.point}")
    for tool, make in TOOLS.items():
        if tool == ONE_FREEDOM and problem.name != "class_v":
            continue
        next(make(problem)[0]).simulate()  # so that nothing timed is compiling
        began = time.perf_counter()
        ladders = make(problem)
        set_up[tool] = time.perf_counter() - began
        results[tool] = [score for ladder in ladders for score in climb(problem, ladder)]
    timed_again(results)
    for tool, scores in results.items():
        score = best(scores)
        print(
            f"  {tool:22} {score.seconds * 1e3:9.3f} ms"
            f"  {score.seconds / best(results[GENERAL]).seconds:7.3g} × general"
            f"  error {score.error * 1e6:6.2f} µm{'' if score.error <= GOAL else ' (short of the goal)'}"
            f"  set-up {set_up[tool] * 1e3:4.0f} ms  {score.label}",
            flush=True,
        )
    if ONE_FREEDOM in results:
        ratio = best(results["MuJoCo"]).seconds / best(results[ONE_FREEDOM]).seconds
        print(f"  the one-freedom path is {ratio:.0f} × as fast as MuJoCo")
    return results


def plot(results: dict[str, dict[str, list[Score]]]) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 3.8), layout="constrained")
    for axes, (name, tools) in zip(
        figure.subplots(1, len(results), sharey=True), results.items(), strict=True
    ):
        for tool, scores in tools.items():
            front = [
                s
                for s in sorted(scores)
                if s.error < 1e-2 and not any(o.seconds < s.seconds and o.error < s.error for o in scores)
            ]
            colour = f"C{list(TOOLS).index(tool)}"
            axes.loglog(
                [s.error * 1e6 for s in front], [s.seconds for s in front], ".-", label=tool, color=colour
            )
        axes.axvline(GOAL * 1e6, color="grey", linestyle=":")
        axes.set(title=name, xlabel="largest error at the output point [µm]")
        axes.grid(alpha=0.3)
    figure.axes[0].set_ylabel("time on one thread [s]")
    figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right center", frameon=False)
    figure.savefig(PLOT, dpi=110)


def main() -> None:
    plot({problem.name: race(problem) for problem in PROBLEMS})


if __name__ == "__main__":
    main()
