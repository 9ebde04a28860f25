"""Both engines on the four standard problems, against their reference values."""

import numpy as np

import linkwork

# The study, what is compared, when, and its reference value.
REFERENCES = (
    ("pendulum_swing", "P", 10.0, (-0.2750874626, -0.9614192051, 0.0)),
    ("double_four_bar_spin", "B0", 10.0, (0.3284581115, 0.9445185382, 0.0)),
    ("bricard_fall", "P2", 9.0, (0.29260959, -0.88936914, -0.45718982)),
    ("andrews_squeeze", "O", 0.03, (15.8107711963,)),
)


def main() -> None:
    for study, name, t, expected in REFERENCES:
        for engine in ("exact", "pybullet"):
            result = linkwork.run(study, engine=engine)
            series, unit = (
                (result.trajectory.q, "rad") if len(expected) == 1 else (result.trajectory.position, "m")
            )
            error = np.linalg.norm(series[name][round(t / result.study.sample)] - np.array(expected))
            print(
                f"{study:21} {engine:8} error {error:.1e} {unit:3}"
                f"  energy {result.figures['energy_error'][engine]:.1e} J"
                f"  loop gap {result.figures['max_loop_gap']:.1e} m  {result.figures['settings']}"
            )


if __name__ == "__main__":
    main()
