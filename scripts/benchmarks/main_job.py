"""`linkwork run class_v_cycle`: its stepping loop beside a bare one, and its time and memory."""

import os
import subprocess
import sys
import tempfile
import time

import numpy as np
from race.problems import timed

import linkwork
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.run import BulletRun
from linkwork._engines.bullet.scene import draw_up
from linkwork._engines.bullet.settings import first_settings
from linkwork._engines.exact.engine import ExactEngine
from linkwork._planning.setup import set_up
from linkwork._verification.schedule import Schedule

IN_MUJOCO = """
import mujoco
model = mujoco.MjModel.from_xml_path("mjcf/class_v.xml")
model.opt.timestep = 1e-3
mujoco.mj_step(model, mujoco.MjData(model), 8000)
"""
LIBRARIES = "import jinja2, llvmlite.binding, numpy, pydantic, scipy.linalg, scipy.sparse.linalg, typer"


def python(*arguments: str, cache: str) -> tuple[float, float]:
    """Seconds, and the peak memory in MB."""
    began = time.perf_counter()
    child = subprocess.Popen(
        [sys.executable, *arguments],
        cwd=cache,
        env=os.environ | {"LINKWORK_CACHE": cache},
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(child.pid, 0)
    assert status == 0
    return time.perf_counter() - began, usage.ru_maxrss / 1024


def whole_command() -> None:
    run = ("-m", "linkwork", "run", "class_v_cycle")
    commands = {
        "warm": run,
        "--engine exact": (*run, "--engine", "exact"),
        "8 s in MuJoCo": ("-c", IN_MUJOCO),
        "importing the libraries": ("-c", LIBRARIES),
        "--help": ("-m", "linkwork", "--help"),
    }
    with tempfile.TemporaryDirectory() as cache:
        costs = {"first run, compiling": python(*run, cache=cache)}
        python("-m", "linkwork", "build", "class_v", "--format", "mjcf", "--out", "mjcf", cache=cache)
        # In turns, so that a slow spell of the machine favours none.
        turns = [[python(*each, cache=cache) for each in commands.values()] for _ in range(7)]
        costs |= dict(zip(commands, map(min, zip(*turns, strict=True)), strict=True))
        costs["ten times the duration"] = python(*run, "--set", "duration=80", cache=cache)
    for label, (seconds, megabytes) in costs.items():
        print(f"{label:24} {seconds:6.2f} s", f"{megabytes:5.0f} MB" * ("run" in commands.get(label, run)))
    print(f"--engine exact: {costs['--engine exact'][0] / costs['8 s in MuJoCo'][0]:.1f} × MuJoCo's script")


def stepping_loop(source: str | dict) -> None:
    """The bare loop has the same model, solver settings and steps, and coasts from the commanded speed."""
    study = linkwork.load_study(source)
    setup = set_up(study)
    drive = setup.dynamics.drives[0]
    coasting = set_up(linkwork.load_study(source, set={f"initial.{drive}.speed": study.motion[drive].speed}))
    blueprint, settings = draw_up(study, study.mechanism, {}), first_settings(setup, None)
    times, ours, bare = Schedule.of(setup).times, np.inf, np.inf
    for _ in range(3):
        run = BulletRun(setup, blueprint, settings, times)
        began = time.perf_counter()
        run.advance(np.inf)
        ours = min(ours, time.perf_counter() - began)
        scene = BulletRun(coasting, blueprint, settings, times).scene
        step, client, began = pybullet.stepSimulation, scene.client, time.perf_counter()
        for _ in range(run.steps):
            step(client)
        bare = min(bare, time.perf_counter() - began)
    exact = timed(lambda: ExactEngine(setup).start(setup, times).advance(np.inf))[0]
    print(
        f"{study.name}: {ours / run.steps * 1e6:.1f} µs a step, {ours / bare:.2f} × a bare loop; "
        f"the exact engine, with its table, takes {exact / ours:.2%} of that time"
    )


def main() -> None:
    whole_command()  # first: a child's peak memory starts from this process's
    for name in ("class_v_cycle", "four_bar_cycle"):
        stepping_loop(name)


if __name__ == "__main__":
    main()
