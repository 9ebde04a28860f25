"""A four-bar's positions, velocities and accelerations, beside pylinkage's compiled path."""

import numpy as np
from pylinkage import Crank, Ground, Linkage, RRRDyad
from race.problems import timed

import linkwork
from linkwork._planning.command import Command

CRANK, COUPLER, ROCKER, BASE = 0.04, 0.12, 0.08, 0.1
SPEED = 2 * np.pi
FOUR_BAR = {
    "points": {"O": [0, 0], "C": [BASE, 0], "A": [CRANK, 0], "B": [0.137, 0.071]},
    "links": {
        "ground": {"points": ["O", "C"]},
        "crank": {"points": ["O", "A"], "length": CRANK},
        "coupler": {"points": ["A", "B"], "length": COUPLER},
        "rocker": {"points": ["C", "B"], "length": ROCKER},
    },
    "drives": ["O"],
}


def peer(poses: int) -> Linkage:
    first, second = Ground(0.0, 0.0), Ground(BASE, 0.0)
    crank = Crank(first, radius=CRANK, angular_velocity=2 * np.pi / poses)
    pin = RRRDyad(crank.output, second, distance1=COUPLER, distance2=ROCKER, x=0.137, y=0.071)
    linkage = Linkage([first, second, crank, pin])
    linkage.set_input_velocity(crank, omega=SPEED)
    linkage.step_fast_with_kinematics(poses)
    return linkage


def compare(poses: int) -> None:
    motion = {"O": {"type": "constant_speed", "speed": SPEED}}
    study = linkwork.load_study({"mechanism": FOUR_BAR, "duration": 1, "sample": 1 / poses, "motion": motion})
    command, times, linkage = Command(study), study.times[1:], peer(poses)
    linkwork.kinematics(study, forces=False)
    theirs, expected = timed(lambda: linkage.step_fast_with_kinematics(poses), 1.0)
    ours, points = timed(lambda: command.solver.observe(command.states(times), "OCAB").points, 1.0)
    whole = timed(lambda: linkwork.kinematics(study, forces=False), 1.0)[0]
    apart = max(np.abs(points[:, :, k, :2] - expected[k]).max() / np.abs(expected[k]).max() for k in range(3))
    print(
        f"{poses:9,} poses: pylinkage {theirs / poses * 1e9:5.0f} ns each;"
        f" linkwork {ours / poses * 1e9:5.0f} ns ({theirs / ours:.2f} × as fast),"
        f" or {whole / poses * 1e9:.0f} ns through linkwork.kinematics; they agree to {apart:.0e}"
    )


def main() -> None:
    for poses in (1000, 10_000, 100_000, 500_000):
        compare(poses)


if __name__ == "__main__":
    main()
