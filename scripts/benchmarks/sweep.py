"""Sweeps: what a second core gains, from the command's start to its report."""

import subprocess
import sys
import tempfile
import time

SWEEPS = {
    "PyBullet, 12 × 12 grid of the four-bar's crank and speed": (
        "four_bar_cycle --vary crank=25..45 --vary motion.O.speed=30rpm..100rpm --steps 12"
    ),
    "exact engine, 500 samples of the four-bar's tolerances": "four_bar_tolerances --samples 500",
}


def seconds_of(arguments: str, workers: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        options = [*arguments.split(), "--workers", str(workers), "--out", folder]
        began = time.perf_counter()
        subprocess.run(
            [sys.executable, "-m", "linkwork", "sweep", *options], check=True, stdout=subprocess.DEVNULL
        )
        return time.perf_counter() - began


def main() -> None:
    one = "four_bar_cycle --vary crank=40"
    seconds_of(one, 1)  # compile
    print(f"one case in PyBullet, which is mostly start-up: {seconds_of(one, 1):.1f} s")
    for label, arguments in SWEEPS.items():
        alone, together = (seconds_of(arguments, workers) for workers in (1, 2))
        print(
            f"{label}: {alone:.1f} s with one worker, {together:.1f} s with two: "
            f"{alone / together:.2f} times faster"
        )


if __name__ == "__main__":
    main()
