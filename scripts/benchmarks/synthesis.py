"""The figures of synthesis in docs/benchmarks.md, and of the six-bars in docs/gallery.md.

The search's kernel is timed beside the usual way to turn a class IV six-bar: scipy's root finder at each
step, started from the step before.
"""

import time
from collections.abc import Callable

import numpy as np
from scipy.optimize import fsolve

import linkwork
from linkwork._formats.design.reader import read_design
from linkwork._synthesis.dwell_kernels import FIGURES, STROKE, Scratch, SixBar, construct, judge_all
from linkwork._synthesis.dwell_task import brief_of

PUBLISHED = ("dwell_slider_90", "dwell_slider_140", "dwell_rocker")
TASKS = tuple(f"design_dwell_{name}" for name in ("90", "140", "rocker", "timing", "feed"))
SEEDS = range(5)
STEPS = 90


def timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def described(cycle: dict[str, float]) -> str:
    share, pressure = 100 * cycle["wander_share"], np.degrees(cycle["peak_pressure_angle"])
    return f"wander {share:.3g} %, pressure angle {pressure:.1f}°"


def built(result: linkwork.SynthesisResult) -> str:
    timing, stack = result.figures["timing"], linkwork.collide(result.mechanism)
    return (
        f"{described(result.figures['cycle'])}, working stroke {np.degrees(timing['working_stroke']):.2f}°, "
        f"{stack.figures['planes']} planes, clearance {1000 * stack.min_clearance:.2f} mm"
    )


def published() -> None:
    for name in PUBLISHED:
        cycle = linkwork.kinematics(name).figures["cycle"]
        unit = np.pi / 180 if "rocker" in name else 0.25
        print(f"{name}: {cycle['wander'] / unit:.3g} of {cycle['stroke'] / unit:.4g}; {described(cycle)}")
    for label, changes in (("nearest pivot", {}), ("best pivot", {"crank_pivot": None})):
        result = linkwork.synthesize("design_time_ratio", set=changes)
        miss = abs(result.figures["cycle"]["time_ratio"] - 1.3)
        print(
            f"time ratio, {label}: off by {miss:.1g}; " + ", ".join(" ".join(row[:2]) for row in result.table)
        )


def searches() -> None:
    linkwork.synthesize("design_dwell_90", set={"starts": 1})  # compiles
    for name in TASKS:
        wanders, seconds = [], []
        for seed in SEEDS:
            start = time.process_time()
            result = linkwork.synthesize(name, set={"seed": seed})
            seconds.append(time.process_time() - start)
            wanders.append(100 * result.figures["cycle"]["wander_share"])
            if seed == 0 or not result.ok:
                print(f"{name}, seed {seed}: {built(result)}", *result.failures)
        print(f"  {len(SEEDS)} seeds: {min(wanders):.3g} to {max(wanders):.3g} %, up to {max(seconds):.1f} s")


def timings() -> None:
    for direction in ("anticlockwise", "clockwise"):
        for way in ("forward", "backward"):
            result = linkwork.synthesize("design_dwell_timing", set={"direction": direction, "exit": way})
            print(f"n = 0.3, {direction}, {way}: {built(result)}", *result.failures)


def trade_off() -> None:
    for name in ("design_dwell_90", "design_dwell_140"):
        print(f"{name} with no stack: {built(linkwork.synthesize(name, set={'stack': False}))}")
    for name in ("design_dwell_90", "design_dwell_140"):
        for limit in (30, 45, 75):
            loose = {"max_pressure_angle": limit, "max_wander": "25 %", "weights": {"wander": 1000}}
            print(
                f"{name} within {limit}°: {described(linkwork.synthesize(name, set=loose).figures['cycle'])}"
            )


def stroke_by_scipy(bar: SixBar, crank: np.ndarray) -> float:
    def gaps(unknowns: np.ndarray, angle: float) -> list[float]:
        a, spin, shift = bar.a * np.exp(1j * angle), np.exp(1j * (unknowns[0] - 1)), (unknowns[1] - 1) * bar.f
        rods = ((bar.c, 1.0), (bar.d, bar.e))
        return [abs(a + (top - bar.a) * spin - foot - shift) - abs(top - foot) for top, foot in rods]

    rows = [np.ones(2)]
    for angle in crank[1:]:
        rows.append(fsolve(gaps, rows[-1], (angle,), xtol=1e-7))
    return float(np.ptp(np.array(rows)[:, 1]))


def kernel_speed() -> None:
    found = linkwork.synthesize("design_dwell_90", set={"starts": 1}).figures["free_parameters"]
    file = read_design("design_dwell_90")
    task, crank = brief_of(file.spec, file).task, np.linspace(0, 2 * np.pi, STEPS + 1)
    free, figures = np.tile(list(found.values()), (20_000, 1)), np.zeros((20_000, FIGURES))
    ours = timed(lambda: judge_all(task, free, Scratch.over(crank), figures)) / len(free)
    bar = construct(task, free[0])
    theirs = timed(lambda: [stroke_by_scipy(bar, crank) for _ in range(30)]) / 30
    apart = abs(figures[0, STROKE] - stroke_by_scipy(bar, crank))
    print(f"one turn in {STEPS} steps: kernel {1e6 * ours:.0f} µs, fsolve {1e6 * theirs:.0f} µs")
    print(f"  {theirs / ours:.0f} times as fast; their strokes differ by {apart:.1g}")


def main() -> None:
    published()
    searches()
    timings()
    trade_off()
    kernel_speed()
    for name in ("design_fit_function", "design_fit_path"):
        print(f"{name}: {timed(lambda name=name: linkwork.synthesize(name)):.1f} s")


if __name__ == "__main__":
    main()
