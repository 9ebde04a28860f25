"""The figures of docs/gallery.md."""

from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp

import linkwork
from linkwork.closed_forms import ThreeRRS

STUDIES = (
    "rcm_belt_tour",
    "rcm_bevel_tour",
    "rcm_parallelogram_tour",
    "rcm_tracking",
    "tur10_transfer",
    "delta_3rrs_scan",
)
ERRORS = ("max_loop_gap", "max_kinematic_error", "max_closed_form_error", "max_axis_miss")
PUBLISHED = Path(__file__).resolve().parents[2] / "tests" / "published" / "data" / "class_v_published.csv"


def planar() -> None:
    cycle = linkwork.kinematics("class_v_cycle", set={"sample": 0.001}).trajectory
    x, y, _ = cycle.position["L"].T
    rocker = np.degrees(np.unwrap(np.arctan2(y, x)))
    stroke = abs(cycle.t[rocker.argmax()] - cycle.t[rocker.argmin()]) / cycle.t[-1]
    ratio = max(stroke, 1 - stroke) / min(stroke, 1 - stroke)
    print(f"class_v: P1 starts at {(1000 * cycle.position['P1'][0, :2]).round(2)} mm")
    print(f"class_v: AL swings from {rocker.min():.1f}° to {rocker.max():.1f}°, time ratio {ratio:.3f}")
    table = np.genfromtxt(PUBLISHED, delimiter=",", names=True, deletechars="")
    misses = [
        np.abs(1000 * path[::100] @ [1, 1j, 0] - table[f"{name}.x"] - 1j * table[f"{name}.y"]).max()
        for name, path in cycle.position.items()
        if f"{name}.x" in table.dtype.names
    ]
    print(f"class_v: {len(misses)} points are within {max(misses):.3f} mm of the published table")
    for item in linkwork.collide("class_v_hand_over").clearances:
        if item.b == "part" and item.a.endswith("arm"):
            print(f"class_v_hand_over: {item.a} clears the part by {1000 * item.least:.2f} mm")
    nearest = [np.linalg.norm(cycle.position[name] - [0.150, 0.358, 0], axis=1) for name in ("P1", "P2")]
    print(f"class_v: P1 and P2 come within {(1000 * np.min(nearest, axis=1)).round(2)} mm of the hand-over")
    swing = np.ptp(linkwork.kinematics("four_bar", set={"sample": 0.001}).trajectory.q["C"])
    print(f"four_bar: the rocker swings {np.degrees(swing):.2f}°")
    stroke = np.ptp(linkwork.kinematics("slider_crank").trajectory.q["slide"])
    print(f"slider_crank: stroke {1000 * stroke:.2f} mm")


def tracking(trajectory: linkwork.Trajectory) -> None:
    """Against the control law itself, integrated for a free point."""
    phase = np.array([0, np.pi / 2, 0])

    def law(t: float, state: np.ndarray) -> np.ndarray:
        error, rate = (
            0.1 + 0.01 * np.sin(10 * t + phase) - state[:3],
            0.1 * np.cos(10 * t + phase) - state[3:],
        )
        return np.concatenate([state[3:], 720 * error + 12 * rate])

    t, tool = trajectory.t, trajectory.position["tool"]
    ideal = solve_ivp(law, (0, t[-1]), [0.11, 0.12, 0.15, 0, 0, 0], t_eval=t, rtol=1e-11, atol=1e-13).y[:3].T
    print(f"  from the linear response: {1e6 * np.linalg.norm(tool - ideal, axis=1).max():.3g} µm")
    for time in (0.1, 0.5, 1.0):
        row = np.abs(t - time).argmin()
        print(
            f"  t = {time}: ideal {(1000 * ideal[row]).round(3)}, PyBullet {(1000 * tool[row]).round(3)} mm"
        )


def remote_centre() -> None:
    for name in ("rcm_belt", "rcm_bevel", "rcm_parallelogram"):
        free = linkwork.workspace(name).collision_free
        print(f"{name}: {free.sum()} of {len(free)} poses are free of collisions")
    for same_side in (0, 1):
        effort = linkwork.run("rcm_tracking", set={"same_side": same_side}).trajectory.effort["q2"]
        print(f"rcm_tracking with same_side={same_side}: q2's peak effort is {np.abs(effort).max():.3f} N m")


def dwell() -> None:
    for direction in ("anticlockwise", "clockwise"):
        timing = linkwork.synthesize("design_dwell_timing", set={"direction": direction}).figures["timing"]
        print(f"design_dwell_timing, {direction}: working stroke {np.degrees(timing['working_stroke']):.1f}°")
    cycle, stack = linkwork.kinematics("dwell_feed").figures["cycle"], linkwork.collide("dwell_feed")
    print(f"dwell_feed: stroke {1000 * cycle['stroke']:.1f} mm, wander {1000 * cycle['wander']:.2f} mm")
    print(f"dwell_feed: {stack.figures['planes']} planes, clearance {1000 * stack.min_clearance:.1f} mm")


def pointing_and_balancing() -> None:
    for command in (linkwork.kinematics, linkwork.run):
        motion = command("delta_3rrs_pointing").trajectory
        drives = np.degrees([motion.q[name][-1] for name in ("A1", "A2", "A3")]).round(3)
        shift = 1000 * motion.position["centre"][-1, 0]
        print(f"delta_3rrs_pointing in {command.__name__}: drives at {drives}°, centre at x = {shift:.4f} mm")
    forces = linkwork.kinematics("tur10_balanced").forces
    for name in ("theta1", "theta2"):
        peaks = [np.abs(each[name]).max() for each in (forces.unsprung_effort, forces.effort)]
        print(f"tur10_balanced: {name} needs {peaks[0]:.0f} N m without its spring, {peaks[1]:.0f} with it")


def main() -> None:
    planar()
    dwell()
    pointing_and_balancing()
    remote_centre()
    for name in STUDIES:
        result = linkwork.run(name)
        errors = [f"{key} {1e6 * result.figures[key]:.2g} µm" for key in ERRORS if key in result.figures]
        print(f"{name}: {'passes' if result.ok else 'FAILS'}; {'; '.join(errors)}")
        if name == "rcm_tracking":
            tracking(result.trajectory)
    wrong = linkwork.run("rcm_belt_tour", set={"couplings.upper_belt.ratio": -0.98})
    print(f"a belt 2 % off: the axis misses by {1000 * wrong.figures['max_axis_miss']:.2g} mm")
    platform = ThreeRRS(0.2, 0.12, 0.15, 0.32)
    print(f"delta_3rrs: heights {(1000 * np.array(platform.heights())).round(1)} mm")
    limits = np.degrees(platform.tilt_limits(np.pi / 3)).round(1)
    print(f"  (tilt, drive) at the limits, with two drives at 60°: {limits.tolist()}")


if __name__ == "__main__":
    main()
