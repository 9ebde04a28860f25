"""Many runs of the exact engine at once, from tables of efforts or targets."""

from dataclasses import dataclass, replace

import numpy as np

from linkwork._control.controller import Control
from linkwork._control.gains import Gains
from linkwork._dynamics.equations import Dynamics
from linkwork._engines.exact.engine import ExactEngine
from linkwork._kinematics.piecewise import stepwise
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.study import CONTINUOUS, Study
from linkwork._planning.massless import require_mass_under_forces
from linkwork._planning.setup import Setup


@dataclass(frozen=True, eq=False)
class Rollout:
    """What `Model.rollout` returns, in SI. For one run, the arrays lack the axis of runs.

    Attributes:
        t: (steps + 1,) The times [s].
        q: (runs, steps + 1, coordinates) [rad or m]. Rows after a run has stopped are NaN.
        qd: The speeds, likewise [rad/s or m/s].
        effort: (runs, steps, drives): what the motors gave as each step began [N m or N].
        stopped: Why a run diverged, by its number. It is empty if all reached the end.

    Example:
        >>> linkwork.Model("four_bar").rollout(0.01, efforts=np.zeros((8, 50, 1))).q.shape
        (8, 51, 1)
    """

    t: Array
    q: Array
    qd: Array
    effort: Array
    stopped: dict[int, str]

    def __repr__(self) -> str:
        runs = len(self.q) if self.q.ndim == 3 else 1
        return f"<Rollout: {runs} run(s) of {len(self.t) - 1} steps, {len(self.stopped)} stopped>"


def roll_out(
    dynamics: Dynamics, joints: list[str], starts: States, t: Array, channels: Array, kp: Array, kd: Array
) -> Rollout:
    """`channels` is (runs, steps, drives, CHANNELS), as control laws read it. Gains are (runs, drives)."""
    solver, (runs, steps, drives, _) = dynamics.solver, channels.shape
    study = Study(dynamics.mechanism.name, dynamics.mechanism, float(t[-1]), float(t[1]))
    require_mass_under_forces(dynamics, starts.q[0], starts.v[0])
    none, setups = Gains.none(drives, CONTINUOUS), []
    for k in range(runs):
        gains = replace(none, type="pd", kp=kp[k], kd=kd[k]) if drives else none
        control = Control(dynamics, gains, stepwise(t, channels[k].reshape(steps, -1)), None, t)
        setups.append(Setup(study, dynamics, control, starts.q[k], starts.v[k], study.duration))
    q, qd = np.full((2, runs, steps + 1, len(joints)), np.nan)
    effort, stopped = np.full((runs, steps, drives), np.nan), {}
    for k, run in enumerate(ExactEngine(setups[0], general=True).batch(setups, t)):
        states = run.states()
        q[k, : len(states)] = solver.positions(joints, states.q)
        qd[k, : len(states)] = states.v[:, solver.indices(joints)]
        effort[k, : len(states)] = run.efforts()[:steps]
        if run.stopped:
            stopped[k] = run.stopped
    return Rollout(t, q, qd, effort, stopped)
