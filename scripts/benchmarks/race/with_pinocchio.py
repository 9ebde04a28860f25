"""Pinocchio's constraint dynamics. It has no time loop, so SciPy's compiled integrators call it."""

from collections.abc import Callable, Iterator

import numpy as np
import pinocchio as pin
from scipy.integrate import ode, odeint

from linkwork._formats.urdf.layout import Layout, UrdfJoint, lay_out
from linkwork._model.arrays import Array
from race.problems import Entry, Ladder, Problem


def ladders(problem: Problem) -> list[Ladder]:
    mechanism = problem.study.mechanism
    layout, carrier = lay_out(mechanism), mechanism.carriers[problem.point]
    model, ids, constraints = pinocchio_model(layout)
    offset = mechanism.points[problem.point] - layout.bodies[carrier].frame[:3, 3]
    data, constraint_data = model.createData(), pin.StdVec_RigidConstraintData()
    constraint_data.extend(constraint.createData() for constraint in constraints)
    pin.initConstraintDynamics(model, data, constraints, constraint_data)
    # Its proximal method is what copes with redundant constraints.
    proximal, n = pin.ProximalSettings(1e-8, 1e-10, 3), model.nv
    driven = np.isin(list(model.names)[1:], list(mechanism.drives))
    goals = np.zeros(n)
    goals[[model.getJointId(drive) - 1 for drive in mechanism.drives]] = problem.goals
    bias, slope = (
        driven * (problem.kp * goals + problem.kd * problem.speed),
        driven * problem.kp * problem.speed,
    )
    gains, out, idle = (
        np.hstack([np.diag(driven * problem.kp), np.diag(driven * problem.kd)]),
        np.zeros(2 * n),
        np.zeros(n),
    )
    start = np.append(
        np.zeros(n), [problem.converged.qd.get(name, [0.0])[0] for name in list(model.names)[1:]]
    )

    def rates(t: float, y: Array) -> Array:
        effort = bias + slope * t - gains @ y if problem.goals else idle
        out[:n] = v = y[n:]
        out[n:] = pin.constraintDynamics(
            model, data, y[:n], v, effort, constraints, constraint_data, proximal
        )
        return out

    def path(states: Array) -> Array:
        places = []
        for state in states:
            pin.forwardKinematics(model, data, state[:n])
            places.append(data.oMi[ids[carrier]].act(offset))
        return np.array(places)

    times = problem.study.times

    def adams(tolerance: float) -> Array:
        return odeint(rates, start, times, rtol=tolerance, atol=tolerance, tfirst=True, mxstep=100_000)[1:]

    def runge_kutta(tolerance: float) -> Array:
        solver = ode(rates).set_integrator("dop853", rtol=tolerance, atol=tolerance, nsteps=100_000)
        solver.set_initial_value(start)
        return np.array([solver.integrate(t).copy() for t in times[1:]])

    def ladder(name: str, method: Callable[[float], Array]) -> Ladder:
        for tolerance in 10.0 ** -np.arange(3, 12, 0.5):
            yield Entry(
                f"{name}, tolerance {tolerance:.1g}", lambda tolerance=tolerance: method(tolerance), path
            )

    return [ladder("LSODA", adams), ladder("DOP853", runge_kutta)]


def _depth_first(layout: Layout, parent: str) -> Iterator[UrdfJoint]:
    """The order that Pinocchio's algorithms assume."""
    for freedom in layout.freedoms.values():
        if freedom.parent == parent:
            yield freedom
            yield from _depth_first(layout, freedom.child)


def pinocchio_model(layout: Layout) -> tuple[pin.Model, dict[str, int], pin.StdVec_RigidConstraintModel]:
    """Each joint's frame has the world's axes in the assembled pose."""
    model, ids, origins = pin.Model(), {"ground": 0}, {"ground": np.zeros(3)}
    model.gravity.linear = layout.mechanism.gravity
    for freedom in _depth_first(layout, "ground"):
        body = layout.bodies[freedom.child]
        origins[body.name] = body.frame[:3, 3]
        placement = pin.SE3(np.eye(3), origins[body.name] - origins[freedom.parent])
        joint = pin.JointModelRevoluteUnaligned(*freedom.axis)
        ids[body.name] = model.addJoint(ids[freedom.parent], joint, placement, freedom.name)
        if body.inertial:
            inertia = pin.Inertia(body.inertial.mass, body.inertial.com, body.inertial.inertia)
            model.appendBodyToJoint(ids[body.name], inertia, pin.SE3(body.frame[:3, :3], np.zeros(3)))
    constraints = pin.StdVec_RigidConstraintModel()
    for loop in layout.loops:
        hinged = loop.axis is not None and not layout.mechanism.planar
        for place in [
            loop.place,
            *([loop.place + 0.25 * layout.mechanism.size * loop.axis] if hinged else []),
        ]:
            ends = [
                (ids[link], pin.SE3(np.eye(3), place - origins[link]))
                for link in (loop.predecessor, loop.successor)
            ]
            constraints.append(
                pin.RigidConstraintModel(pin.ContactType.CONTACT_3D, model, *ends[0], *ends[1])
            )
    return model, ids, constraints
