"""What tuning gains, and its speed against the same search in PyBullet."""

import os
import time

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np

import linkwork
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import draw_up
from linkwork._engines.bullet.settings import first_settings
from linkwork._planning.setup import set_up
from linkwork._tuning.judge import Judge
from linkwork._tuning.problem import Problem
from linkwork._tuning.reader import read_tuning
from linkwork._tuning.search import search
from linkwork._workflows.study_files import open_study

STUDY = "class_v_tuning"
BARE = {"drives": {}, "controller.delay": 0, "tuning": {}}
SAMPLE = 8


def results() -> float:
    """Returns the CPU time of the whole command for STUDY."""
    seconds = {}
    for name, changes in (
        (STUDY, {}),
        (STUDY, BARE),
        ("tur10_transfer", {}),
        ("rcm_belt_tour", {}),
        ("rcm_tracking", {}),
    ):
        began = time.process_time()
        figures = linkwork.tune(name, set=changes).figures
        label = name + " without its motor" * bool(changes)
        seconds[label] = time.process_time() - began
        before, after = figures["before"], figures["after"]
        errors = [side["rms_tracking_error"] for side in (before, after)]
        print(
            f"{label}: RMS error {errors[0]:.3g} -> {errors[1]:.3g} ({errors[0] / errors[1]:.3g}-fold), "
            f"peak effort {before['peak_effort']:.5g} -> {after['peak_effort']:.5g}, "
            f"margins {after['gain_margin']:.3g} and {np.degrees(after['phase_margin']):.3g} deg, "
            f"{figures['runs']} runs, {seconds[label]:.1f} s of CPU"
        )
    return seconds[STUDY]


def speed(whole: float) -> None:
    """PyBullet only steps: at the first step that `run` would take, with no checks and no read-out."""
    study, tuning = linkwork.load_study(STUDY), read_tuning(open_study(STUDY))
    setup = set_up(study)
    began = time.process_time()
    judge = Judge(Problem(setup, tuning, setup.control.gains))
    search(judge, setup.control.gains)
    exact = time.process_time() - began

    simulated = [trial for trial in judge.trials.values() if trial.performance]
    blueprint, times = draw_up(study, setup.dynamics.mechanism, {}), judge.problem.simulators[0].times
    seconds = []
    for index in np.linspace(0, len(simulated) - 1, SAMPLE).astype(int):
        candidate = setup.with_gains(simulated[index].gains)
        settings = first_settings(candidate, setup.command.survey)
        run = BulletRun(candidate, blueprint, settings, times)
        began = time.process_time()
        run.advance(np.inf)
        seconds.append(time.process_time() - began)
        run.scene.close()
    bullet = judge.runs * np.mean(seconds)
    print(f"search of {STUDY}, {judge.runs} runs, in CPU time")
    print(f"  exact engine, with set-up and margins: {exact:.2f} s")
    print(
        f"  PyBullet at {settings.step * 1e3:.3g} ms, "
        f"from {SAMPLE} runs of {np.mean(seconds):.2f} s: {bullet:.0f} s"
    )
    print(f"  the search is {bullet / exact:.0f} times faster")
    print(
        f"  the whole command, with its two checked runs in PyBullet, "
        f"{(bullet + whole - exact) / whole:.0f} times"
    )


def main() -> None:
    for name in (STUDY, "tur10_transfer", "rcm_tracking"):  # compile, and import
        linkwork.tune(name, set={"tuning.runs": 20, "duration": 0.05})
    speed(results())


if __name__ == "__main__":
    main()
