"""The walker's speed, loop gap and time in PyBullet, beside MuJoCo on our export."""

import tempfile
import time
from pathlib import Path

import mujoco
import numpy as np

import linkwork

STUDY, SPEED, RAMP, KP, KD = "walker_floor", -np.pi, 0.5, 200.0, 3.0
_SAMPLE = 1e-3


def in_mujoco(step: float) -> tuple[float, float, float]:
    """The speed over the last second [m/s], the widest loop gap [m], and the time taken [s]."""
    with tempfile.TemporaryDirectory() as folder:
        linkwork.build(STUDY, format="mjcf", out=folder)
        model = mujoco.MjModel.from_xml_path(str(Path(folder) / "walker.xml"))
    model.eq_solref[:, 0], model.opt.timestep = 2 * step, step
    model.opt.integrator = mujoco.mjtIntegrator.mjINT_EULER
    data, places, gap, began = mujoco.MjData(model), [], 0.0, time.process_time()
    crank = data.joint("O")
    for t in np.arange(0.0, linkwork.load_study(STUDY).duration, _SAMPLE):
        speed = SPEED * min(t / RAMP, 1.0)
        target = speed * min(t, RAMP) / 2 + SPEED * max(t - RAMP, 0.0)
        data.ctrl[0] = KP * (target - crank.qpos[0]) + KD * (speed - crank.qvel[0])
        mujoco.mj_step(model, data, round(_SAMPLE / step))
        places.append(data.site("O").xpos[0])
        gap = max(gap, np.abs(data.efc_pos[: data.ne]).max())
    return places[-1] - places[-1001], gap, time.process_time() - began


def main() -> None:
    reports: dict[str, list[float]] = {}
    began = time.process_time()
    result = linkwork.run(
        STUDY, progress=lambda stage, _: reports.setdefault(stage, []).append(time.process_time())
    )
    whole, x = time.process_time() - began, result.trajectory.position["O"][:, 0]
    stepping = np.ptp([times for stage, times in reports.items() if stage.startswith("PyBullet, step")][-1])
    gap = result.figures["max_loop_gap"]
    print(f"PyBullet: {1e3 * (x[-1] - x[-101]):.1f} mm/s, loop gap {1e6 * gap:.2g} µm")
    print(f"  {stepping:.1f} s of stepping; {whole:.1f} s with the checks and the run at half the step")
    for step in (1e-3, 5e-4, 2.5e-4, 1e-4, 5e-5):
        speed, theirs, taken = in_mujoco(step)
        print(f"MuJoCo, {1e3 * step:g} ms: {1e3 * speed:.1f} mm/s, gap {1e6 * theirs:.2g} µm, {taken:.2f} s")
        if theirs <= gap:
            break


if __name__ == "__main__":
    main()
