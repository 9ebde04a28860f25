"""Exudyn's implicit solver on redundant coordinates, with no Python in its loop."""

import exudyn
import numpy as np
from exudyn import itemInterface as item
from exudyn.rigidBodyUtilities import RigidBodyInertia

import linkwork
from linkwork._model.arrays import Array, move_point, perpendicular
from race.problems import SAMPLE, Entry, Ladder, Problem, steps_per_sample

_POSITION = exudyn.OutputVariableType.Position


def ladders(problem: Problem) -> list[Ladder]:
    container = exudyn.SystemContainer()
    system = container.AddSystem()
    body, offset = (_planar if problem.study.mechanism.planar else _spatial)(system, problem)
    probe = item.SensorBody(
        bodyNumber=body, localPosition=offset, outputVariableType=_POSITION, storeInternal=True
    )
    sensor = system.AddSensor(probe)
    system.Assemble()
    return [_ladder(container, system, sensor, problem, sparse) for sparse in (False, True)]


def _ladder(
    container: object, system: exudyn.MainSystem, sensor: int, problem: Problem, sparse: bool
) -> Ladder:
    samples = round(problem.duration / SAMPLE)
    for count in steps_per_sample():
        settings = exudyn.SimulationSettings()
        integration, newton = settings.timeIntegration, settings.timeIntegration.newton
        integration.endTime, integration.numberOfSteps, integration.verboseMode = (
            problem.duration,
            count * samples,
            0,
        )
        integration.generalizedAlpha.spectralRadius, integration.adaptiveStep = 0.9, False
        newton.useModifiedNewton, newton.relativeTolerance = True, 1e-7
        settings.solutionSettings.writeSolutionToFile = False
        settings.solutionSettings.sensorsWritePeriod = SAMPLE
        kinds = exudyn.LinearSolverType
        settings.linearSolverType = kinds.EigenSparse if sparse else kinds.EigenDense

        def simulate(settings: object = settings) -> Array:
            try:
                system.SolveDynamic(settings)
            except ValueError:
                return np.full((samples, 3), np.inf)
            return np.array(system.GetSensorStoredData(sensor))[1:, 1:]

        yield Entry(
            f"{'sparse' if sparse else 'dense'}, step {SAMPLE / count * 1e3:.2g} ms",
            simulate,
            lambda path: path,
        )


def _centres(problem: Problem) -> dict[str, Array]:
    links = problem.study.mechanism.moving_links
    return {"ground": np.zeros(3)} | {link.name: move_point(link.frame, link.com) for link in links}


def _planar(system: exudyn.MainSystem, problem: Problem) -> tuple[int, Array]:
    mechanism, centres, first = problem.study.mechanism, _centres(problem), problem.converged
    bodies, nodes = {"ground": system.AddObject(item.ObjectGround())}, {}
    for link in mechanism.moving_links:
        a, b = list(link.points)[:2]
        span, rate = first.position[b][0] - first.position[a][0], first.velocity[b][0] - first.velocity[a][0]
        spin = np.cross(span, rate) / (span @ span)
        velocity = first.velocity[a][0] + np.cross(spin, centres[link.name] - first.position[a][0])
        node = item.NodeRigidBody2D(
            referenceCoordinates=[*centres[link.name][:2], 0], initialVelocities=[*velocity[:2], spin[2]]
        )
        nodes[link.name] = system.AddNode(node)
        body = item.RigidBody2D(
            physicsMass=link.mass, physicsInertia=link.inertia[2, 2], nodeNumber=nodes[link.name]
        )
        bodies[link.name] = system.AddObject(body)
        weighed = system.AddMarker(item.MarkerBodyMass(bodyNumber=bodies[link.name]))
        system.AddLoad(item.Gravity(markerNumber=weighed, loadVector=mechanism.gravity))
    for joint in mechanism.joints.values():
        place = mechanism.points[joint.point]
        ends = [
            item.MarkerBodyPosition(bodyNumber=bodies[n], localPosition=place - centres[n])
            for n in joint.links
        ]
        system.AddObject(item.RevoluteJoint2D(markerNumbers=[system.AddMarker(end) for end in ends]))
    for drive in mechanism.drives:
        # The target is a flywheel too heavy to slow, which spares a call to Python at every step.
        target = system.AddNode(item.Node1D(referenceCoordinates=[0], initialVelocities=[problem.speed]))
        system.AddObject(item.Mass1D(physicsMass=1e9, nodeNumber=target))
        pairs = ((target, 0), (nodes[mechanism.joints[drive].links[1]], 2))
        ends = [system.AddMarker(item.MarkerNodeCoordinate(nodeNumber=n, coordinate=k)) for n, k in pairs]
        system.AddObject(
            item.CoordinateSpringDamper(markerNumbers=ends, stiffness=problem.kp, damping=problem.kd)
        )
    carrier = mechanism.carriers[problem.point]
    return bodies[carrier], mechanism.points[problem.point] - centres[carrier]


def _spatial(system: exudyn.MainSystem, problem: Problem) -> tuple[int, Array]:
    mechanism, centres = problem.study.mechanism, _centres(problem)
    bodies = {"ground": system.AddObject(item.ObjectGround())}
    for link in mechanism.moving_links:
        tensor = link.frame[:3, :3] @ link.inertia @ link.frame[:3, :3].T
        bodies[link.name] = system.CreateRigidBody(
            inertia=RigidBodyInertia(link.mass, (tensor + tensor.T) / 2),
            referencePosition=centres[link.name],
            gravity=mechanism.gravity,
            nodeType=exudyn.NodeType.RotationEulerParameters,
        )
    goals = dict(zip(mechanism.drives, problem.goals, strict=True))
    redundant = linkwork.check(mechanism).figures["formula_mobility"] < 1
    for joint in mechanism.joints.values():
        axis = joint.axes[0] if joint.axes else np.array([0.0, 0.0, 1.0])
        frame, markers = np.eye(4), []
        frame[:3, :3] = np.column_stack([perpendicular(axis), np.cross(axis, perpendicular(axis)), axis])
        for name in joint.links:
            frame[:3, 3] = mechanism.points[joint.point] - centres[name]
            markers.append(
                system.AddMarker(
                    item.MarkerBodyRigid(bodyNumber=bodies[name], localPosition=frame[:3, 3].copy())
                )
            )
        turned = {"rotationMarker0": frame[:3, :3], "rotationMarker1": frame[:3, :3]}
        if joint.type == "spherical":
            system.AddObject(item.SphericalJoint(markerNumbers=markers))
        elif redundant and joint is list(mechanism.joints.values())[-1]:
            # Its solver needs independent constraints, so the redundant one is taken out by hand.
            system.AddObject(
                item.GenericJoint(markerNumbers=markers, constrainedAxes=[1, 1, 0, 1, 1, 0], **turned)
            )
        else:
            system.AddObject(item.RevoluteJointZ(markerNumbers=markers, **turned))
        if joint.name in goals:
            gains = {"stiffness": problem.kp, "damping": problem.kd, "offset": goals[joint.name]}
            system.AddObject(item.TorsionalSpringDamper(markerNumbers=markers, **gains, **turned))
    carrier = mechanism.carriers[problem.point]
    return bodies[carrier], mechanism.points[problem.point] - centres[carrier]
