"""MuJoCo's native rollout of the exported MJCF, with the PD as affine actuators."""

import copy
import itertools
import tempfile
from pathlib import Path

import mujoco
import numpy as np
from mujoco import rollout

import linkwork
from linkwork._model.arrays import Array
from race.problems import SAMPLE, Entry, Ladder, Problem, steps_per_sample

_STATE = mujoco.mjtState.mjSTATE_FULLPHYSICS
_INTEGRATORS = {"Euler": mujoco.mjtIntegrator.mjINT_EULER, "RK4": mujoco.mjtIntegrator.mjINT_RK4}


def ladders(problem: Problem) -> list[Ladder]:
    mujoco.set_mju_user_warning(lambda text: None)  # coarse steps diverge, and that is measured
    with tempfile.TemporaryDirectory() as folder:
        built = linkwork.build(problem.study.mechanism, format="mjcf", out=folder)
        model = mujoco.MjModel.from_xml_path(str(Path(folder) / built.figures["file"]))
    model.opt.disableflags |= int(mujoco.mjtDisableBit.mjDSBL_CONTACT | mujoco.mjtDisableBit.mjDSBL_LIMIT)
    model.opt.jacobian, model.opt.tolerance = mujoco.mjtJacobian.mjJAC_DENSE, 1e-10
    model.actuator_gainprm[:, 0], model.actuator_biastype[:] = problem.kp, mujoco.mjtBias.mjBIAS_AFFINE
    model.actuator_biasprm[:, :3] = 0.0, -problem.kp, -problem.kd
    choices = itertools.product(("RK4", "Euler"), (0.5, 1.0))
    return [_ladder(problem, model, *choice) for choice in choices]


def _ladder(problem: Problem, model: mujoco.MjModel, integrator: str, damping: float) -> Ladder:
    data = mujoco.MjData(model)
    for joint, speeds in problem.converged.qd.items():
        if mujoco.mj_name2id(model, mujoco.mjtObj.mjOBJ_JOINT, joint) >= 0:
            data.joint(joint).qvel = speeds[0]
    start = np.zeros(mujoco.mj_stateSize(model, _STATE))
    mujoco.mj_getState(model, data, start, _STATE)
    goals = np.array(problem.goals) + [data.joint(drive).qpos[0] for drive in problem.study.mechanism.drives]
    for count in steps_per_sample():
        step, steps = SAMPLE / count, count * round(problem.duration / SAMPLE)
        model = copy.copy(model)  # an earlier entry may be run again
        model.opt.timestep, model.opt.integrator = step, _INTEGRATORS[integrator]
        model.eq_solref[:] = 2 * step, damping  # the stiffest that it allows
        # A control is held for a step, so RK4 gets the target of the step's middle.
        t = (np.arange(steps)[:, None] + 0.5 * (integrator == "RK4")) * step
        control = goals + problem.speed * (t + problem.kd / (problem.kp or 1.0))
        states = np.empty((1, steps, len(start)))

        def simulate(
            model: mujoco.MjModel = model,
            control: Array = control,
            states: Array = states,
            count: int = count,
        ) -> object:
            return rollout.rollout(model, data, start, control, state=states)[0][0, count - 1 :: count]

        def path(kept: Array, model: mujoco.MjModel = model) -> Array:
            places = []
            for state in kept:
                mujoco.mj_setState(model, data, state, _STATE)
                mujoco.mj_kinematics(model, data)
                places.append(data.site(problem.point).xpos.copy())
            return np.array(places)

        yield Entry(f"{integrator}, step {step * 1e3:.2g} ms, damping ratio {damping}", simulate, path)
