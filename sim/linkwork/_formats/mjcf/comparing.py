"""An imported mechanism against MuJoCo's own reading of the file.

In a few poses, at random speeds and under random efforts, the accelerations of points on every link are
compared. MuJoCo's are worked from its own mass matrix, forces and constraint Jacobian, with the equalities
held rigidly, so that their softness hides nothing. Friction, stops, contact and actuators take no part.
"""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from linkwork._codegen.tracing import compiled
from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.inertials import total_mass
from linkwork._formats.importing.converting import Assembled
from linkwork._formats.importing.drawing import link_names
from linkwork._formats.importing.model import ForeignLink
from linkwork._formats.importing.settling import ROUNDING
from linkwork._formats.mjcf.library import MujocoFailed, opened
from linkwork._kinematics.forward import observe
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, move_point

_POSES = 3
_STRIDE = 0.25  # from the assembled pose [rad, or sizes]
_PUSH = 10.0  # what the efforts add to a joint's acceleration [rad/s², or sizes/s²]
_STEP = 1e-6  # [s], for the rates of MuJoCo's Jacobians
_OFF = ("CONTACT", "LIMIT", "FRICTIONLOSS", "ACTUATION")


class Difference(NamedTuple):
    """Each is the largest, as a share."""

    version: str  # MuJoCo's
    position: float  # of the mechanism's size; with the gaps that our poses leave in MuJoCo's equalities
    mass: float  # of all that moves
    acceleration: float  # of the largest in that pose


def compare(path: Path, assembled: Assembled, solver: Solver) -> Difference:
    model = assembled.linkage.model
    curved = {compound.name for compound in model.compounds if compound.path is not None}
    laws = [x.name for x in solver.mechanism.constraints if x.law and x.name in {*model.couplings, *curved}]
    if laws:
        raise MujocoFailed(f"it does not see {', '.join(laws)}, which only linkwork's own element holds")
    if stops := model.stops:
        springs = {name: each for name, each in solver.mechanism.springs.items() if name not in stops}
        solver = Solver(replace(solver.mechanism, springs=springs))
    with opened(path) as (mujoco, spec):
        theirs = _Theirs(mujoco, spec.compile(), assembled, solver)
        states, efforts = _random_states(solver, theirs.named)
        count, speeds = len(solver.assembled), len(solver.weights)
        ours = compiled(observe, solver.multibody, theirs.markers, [], q=count, v=speeds, a=speeds)
        motions, values = ours(states.q, states.v, states.a).points, solver.positions(theirs.named, states.q)
        rows = [theirs.differences(*row) for row in zip(motions, values, efforts, strict=True)]
    position, acceleration = np.max(rows, axis=0).tolist()
    mass = abs(total_mass(solver.mechanism) / (theirs.mass or np.inf) - 1)
    return Difference(mujoco.__version__, position, mass, acceleration)


def _random_states(solver: Solver, joints: list[str]) -> tuple[States, Array]:
    """With the accelerations that some efforts on these joints give; and those efforts."""
    generator, weights = np.random.default_rng(0), solver.weights
    steps, speeds = generator.normal(size=(2, _POSES, solver.mobility)) @ solver.freedom.motions
    steps *= _STRIDE / np.abs(steps).max(axis=1, keepdims=True)
    for share in (1.0, 0.1, 0.0):  # a mechanism may have little room to move
        rough = solver.displaced(np.tile(solver.freedom.pose, (_POSES, 1)), share * steps / weights)
        if len(states := solver.correct([], rough, speeds / weights)) == _POSES:
            break
    else:
        raise MujocoFailed("no pose near the assembled one could be found")
    dynamics, efforts, pushed = Dynamics(solver), np.zeros_like(states.v), solver.indices(joints)
    responses = dynamics.responses(states)
    ease = np.einsum("nkk->nk", responses) * weights**2
    ease = np.maximum(ease, 1e-6 * ease.max())  # a loop may hold a joint still
    efforts[:, pushed] = (_PUSH * generator.normal(size=ease.shape) * weights / ease)[:, pushed]
    states.a[:] += (responses @ (efforts - dynamics.inverse_dynamics(states)[0])[:, :, None])[:, :, 0]
    return states, efforts[:, pushed]


class _Theirs:
    """MuJoCo's model, posed by three points on each body that is still a link."""

    def __init__(self, mujoco: Any, model: Any, assembled: Assembled, solver: Solver) -> None:
        foreign, self.size = assembled.linkage.model, solver.mechanism.size
        if model.nbody != len(foreign.numbered) + 1 or not solver.mobility:
            raise MujocoFailed("it counts other bodies" if solver.mobility else "nothing can move")
        model.opt.jacobian = mujoco.mjtJacobian.mjJAC_DENSE
        model.opt.disableflags |= sum(int(getattr(mujoco.mjtDisableBit, f"mjDSBL_{part}")) for part in _OFF)
        self.mujoco, self.model, self.data = mujoco, model, mujoco.MjData(model)
        bodies, names = dict(enumerate(foreign.numbered, start=1)), link_names(foreign)
        poses, arms = assembled.linkage.poses(assembled.q), 0.3 * self.size * np.eye(3)
        self.points = [(index, arm) for index, body in bodies.items() if body in names for arm in arms]
        self.markers = [
            solver.numbering.marker(
                solver.numbering.link_body[names[bodies[index]]], move_point(poses[bodies[index]], arm)
            )
            for index, arm in self.points
        ]
        grounded = [index for index, body in bodies.items() if _last_host(body) is foreign.ground]
        self.mass = float(np.delete(model.body_mass, grounded).sum())
        # A floating base is held, as the import has said.
        self.held = np.isin(model.dof_bodyid, grounded) & (model.body_dofnum[model.dof_bodyid] >= 6)
        own = {joint.name for joint in foreign.connections if joint.freedoms == 1 and not joint.closing}
        known = {model.joint(k).name: k for k in range(model.njnt)}
        self.named = [name for name in known if name in own]
        self.joints = [known[name] for name in self.named]

    def differences(self, motion: Array, values: Array, efforts: Array) -> tuple[float, float]:
        """In position and in acceleration. `motion` is that of our points, with its two rates."""
        model, data = self.model, self.data
        position, velocity, acceleration = motion.swapaxes(0, 1).reshape(3, -1)
        miss, count = self._pose(position, values), len(position)
        speeds, pose = np.zeros(model.nv), data.qpos.copy()
        jacobian, wanted = self._jacobian(), np.append(velocity, np.zeros(data.ne))
        speeds[~self.held] = np.linalg.lstsq(jacobian[:, ~self.held], wanted, rcond=1e-9)[0]
        ahead, behind, _ = (self._move(pose, speeds, time) for time in (_STEP, -_STEP, 0.0))
        bias = (ahead - behind) @ speeds / (2 * _STEP)
        force, mass = data.qfrc_passive - data.qfrc_bias, np.zeros((model.nv, model.nv))
        force[model.jnt_dofadr[self.joints]] += efforts
        for unit, column in zip(np.eye(model.nv), mass, strict=True):
            self.mujoco.mj_mulM(model, data, column, unit)
        rows = np.vstack([jacobian[count:], np.eye(model.nv)[self.held], *self._taut_tendons(speeds)])
        slack = min(1e-8 + 30 * miss, ROUNDING)  # rounding makes redundant equalities independent
        rates = _constrained(mass, force, rows, np.pad(bias[count:], (0, len(rows) - data.ne)), slack)
        expected = jacobian[:count] @ rates + bias[:count]
        return miss, float(np.abs(acceleration - expected).max() / np.abs(expected).max(initial=self.size))

    def _pose(self, wanted: Array, values: Array) -> float:
        """Named joints take our values, and Gauss and Newton's method finds the rest. Returns the miss."""
        model, data, free = self.model, self.data, ~self.held
        pose, step, free[model.jnt_dofadr[self.joints]] = model.qpos0.copy(), np.zeros(model.nv), False
        pose[model.jnt_qposadr[self.joints]] = values
        for _ in range(200):
            jacobian = self._move(pose, step, 0.5 / max(np.abs(step).max(), 0.5))
            pose, places = data.qpos.copy(), np.ravel([self._place(*point) for point in self.points])
            miss = np.append(wanted - places, -data.efc_pos[: data.ne])
            step[free] = np.linalg.lstsq(jacobian[:, free], miss, rcond=1e-9)[0]
            if np.abs(step).max() < 1e-12:
                break
        return float(np.abs(miss).max()) / self.size

    def _place(self, body: int, arm: Array) -> Array:
        place: Array = self.data.xpos[body] + self.data.xmat[body].reshape(3, 3) @ arm
        return place

    def _move(self, pose: Array, speeds: Array, time: float) -> Array:
        """Go on from a pose for so long. Returns the Jacobian there."""
        model, data = self.model, self.data
        data.qpos[:], data.qvel[:] = pose, speeds
        self.mujoco.mj_integratePos(model, data.qpos, speeds, time)
        self.mujoco.mj_fwdPosition(model, data)
        self.mujoco.mj_fwdVelocity(model, data)
        return self._jacobian()

    def _jacobian(self) -> Array:
        """Of the points, and then of the equalities."""
        model, data = self.model, self.data
        points = np.zeros((len(self.points), 3, model.nv))
        for rows, (body, arm) in zip(points, self.points, strict=True):
            self.mujoco.mj_jac(model, data, rows, None, self._place(body, arm), body)
        return np.vstack([*points, data.efc_J.reshape(-1, model.nv)[: data.ne]])

    def _taut_tendons(self, speeds: Array) -> Iterator[Array]:
        """The limited, fixed ones that keep their length in our motion: they have become couplings."""
        model = self.model
        for tendon in np.flatnonzero(model.tendon_limited):
            path = slice(model.tendon_adr[tendon], model.tendon_adr[tendon] + model.tendon_num[tendon])
            if (model.wrap_type[path] == self.mujoco.mjtWrap.mjWRAP_JOINT).all():
                row = np.zeros(model.nv)
                np.add.at(row, model.jnt_dofadr[model.wrap_objid[path]], model.wrap_prm[path])
                if abs(row @ speeds) < 1e-9 * np.abs(row * speeds).sum():
                    yield row / np.abs(row).max()


def _constrained(mass: Array, force: Array, rows: Array, bias: Array, slack: float) -> Array:
    """M a = force + Jᵀ λ, with J a = −bias."""
    left, values, right = np.linalg.svd(np.vstack([rows, np.zeros(len(force))]))
    rank = np.count_nonzero(values > slack * values[0])
    closed, free = -(bias @ left[:-1, :rank] / values[:rank]) @ right[:rank], right[rank:]
    rates: Array = closed + np.linalg.solve(free @ mass @ free.T, free @ (force - mass @ closed)) @ free
    return rates


def _last_host(body: ForeignLink) -> ForeignLink:
    return _last_host(body.host) if body.host else body
