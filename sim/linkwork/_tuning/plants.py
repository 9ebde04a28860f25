"""The mechanisms that the gains must suit: the model, and each corner of the ranges of robust tuning."""

import copy
import itertools
from dataclasses import dataclass, replace

import numpy as np

from linkwork._control.load import DriveLoad, drive_load, scattered_rows
from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.inertials import Inertial
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.study import Payload
from linkwork._model.tuning import Robustness
from linkwork._planning.setup import Setup

NOMINAL = "as modelled"
_MOST_POSES = 400
_APPROACH_POSES = 40


@dataclass(frozen=True, eq=False)
class Plant:
    name: str
    setup: Setup  # its controller still has the nominal model
    load: DriveLoad  # as the gains act on it, so for task-space PD after the model's inversion


@dataclass(frozen=True, eq=False)
class Poses:
    """Where the mechanism is asked to be."""

    t: Array
    states: States


def poses_of(setup: Setup) -> Poses:
    """Those of the commanded motion, after those on the way to it if the run starts elsewhere."""
    assert setup.command
    command, solver = setup.command, setup.solver
    rows = np.flatnonzero(command.survey_times <= setup.end)
    if len(rows) > 2 * _MOST_POSES:
        rows = rows[scattered_rows(len(rows), _MOST_POSES)]
    elif len(rows) > 1.25 * _MOST_POSES:
        rows = rows[::2]
    t, states = command.survey_times[rows], command.survey[rows]
    drives = solver.independent(command.drives)
    start, first = solver.positions(drives, setup.q), solver.positions(drives, command.first_pose)
    if np.allclose(start, first, rtol=0, atol=1e-9):
        return Poses(t, states)
    way = solver.follow(drives, np.linspace(start, first, _APPROACH_POSES), start=setup.q)
    q, v, a = (np.vstack([getattr(way, name), getattr(states, name)]) for name in "qva")
    return Poses(np.append(np.zeros(len(way)), t), States.of(q, v, a).at(np.append(np.zeros(len(way)), t)))


def plants_of(setup: Setup, poses: Poses, robust: Robustness) -> list[Plant]:
    """The nominal one first."""
    nominal = drive_load(setup.dynamics, poses.t, poses.states)
    inverted = setup.control.gains.type == "task_pd"
    plants = [Plant(NOMINAL, setup, nominal.inverted() if inverted else nominal)]
    if robust == Robustness():
        return plants
    ranges = [robust.mass or (1.0,), robust.friction or (1.0,), *robust.payload.values()]
    for mass, friction, *masses in itertools.product(*map(dict.fromkeys, ranges)):
        payloads = dict(zip(robust.payload, masses, strict=True))
        dynamics = _changed(setup.dynamics, mass, friction, payloads)
        load = drive_load(dynamics, poses.t, poses.states)
        if inverted:
            believed = np.linalg.pinv(nominal.response, rcond=1e-14, hermitian=True)
            load = replace(load.inverted(), response=load.response @ believed)
        words = [f"mass × {mass:.3g}"] * bool(robust.mass) + [f"friction × {friction:.3g}"] * bool(
            robust.friction
        )
        words += [f"{kilograms:.3g} kg at {point}" for point, kilograms in payloads.items()]
        plants.append(Plant(", ".join(words), replace(setup, dynamics=dynamics), load))
    return plants


def _changed(dynamics: Dynamics, mass: float, friction: float, payloads: dict[str, float]) -> Dynamics:
    mechanism = dynamics.solver.mechanism
    links = dict(mechanism.links)
    for link in mechanism.moving_links:
        inertial = Inertial.of(link)
        links[link.name] = replace(link, mass=inertial.mass * mass, inertia=inertial.inertia * mass)
    joints = {
        name: joint.scaled(friction, "damping", "friction", "friction_coefficient")
        for name, joint in mechanism.joints.items()
    }
    solver = copy.copy(dynamics.solver)  # the controller's model and the plant must number their joints alike
    solver.mechanism = replace(mechanism, links=links, joints=joints)
    kept = [load for load in dynamics.loads if not (isinstance(load, Payload) and load.point in payloads)]
    return Dynamics(solver, [*kept, *(Payload(point, kilograms) for point, kilograms in payloads.items())])
