"""The force elements, evaluated on PyBullet's own state. It forgets what was applied after every step."""

from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, cross, vector, zeros
from linkwork._codegen.tracing import compiled
from linkwork._dynamics.applied_forces import actions_of, usage_of
from linkwork._dynamics.model import JointPlace, joint_places, own_axes
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.scene import Scene
from linkwork._model.arrays import inverse, move_point
from linkwork._model.errors import UnsupportedError
from linkwork._model.forces import Effort, Force, ForceElement, Friction, Moment
from linkwork._model.joints import Ball
from linkwork._model.mechanism import GROUND


class _Places(NamedTuple):
    """Where the names that elements use are, among the links and joints that are read."""

    links: dict[
        str, tuple[int, Vector]
    ]  # a row, or -1 for the ground, and the inertial frame's axes as assembled
    points: dict[str, tuple[str, Vector]]  # a link, and the place in its inertial frame
    joints: dict[str, JointPlace]  # with rows for speeds
    frames: dict[str, Vector]


class ElementForces:
    """`efforts` are on the URDF joints `pushed`; the run adds them to the drives'."""

    def __init__(self, scene: Scene, elements: tuple[ForceElement, ...], drives: list[str]) -> None:
        mechanism, robot, parts = scene.layout.mechanism, scene.robot, scene.layout.parts
        elements = tuple(each for each in elements if not each.in_urdf)
        usage = usage_of(elements)
        if any(isinstance(action, Friction) for action in usage.actions):
            raise UnsupportedError("PyBullet has friction only as a joint's own", "Use --engine exact.")
        points = [*usage.asked["point"], *(each.point for each in usage.actions if isinstance(each, Force))]
        links = [*usage.asked["link"], *(each.link for each in usage.actions if isinstance(each, Moment))]
        links = list(dict.fromkeys([*links, *(mechanism.carriers[point] for point in points)]))
        moving = [link for link in links if link != GROUND]
        # Each joint once: of two efforts on one joint, PyBullet keeps only the last.
        joints = list(dict.fromkeys(mechanism.owners[name].name for name in usage.joints))
        driven = [scene.layout.urdf_joints[name] for name in drives]
        pushed = list(dict.fromkeys([*driven, *(part for joint in joints for part in parts[joint])]))
        frames = {
            link: scene.layout.bodies[link].frame @ robot.inertial_frames[robot.links[link]]
            for link in moving
        }
        frames[GROUND] = np.eye(4)
        places = _Places(
            {link: (moving.index(link) if link in moving else -1, frames[link][:3, :3]) for link in links},
            {
                point: (link, move_point(inverse(frames[link]), mechanism.points[point]))
                for point, link in ((point, mechanism.carriers[point]) for point in points)
            },
            joint_places(mechanism, {name: list(map(pushed.index, parts[name])) for name in joints}),
            own_axes(mechanism, elements),
        )
        self.pushed, self.efforts = [robot.joints[name] for name in pushed], [0.0] * len(pushed)
        self.varies = bool(links) or any(usage.asked.values())
        self._robot, self._links = robot, [robot.links[link] for link in moving]
        self._reads_joints = bool(usage.asked["joint"])
        if elements:
            shapes = {"links": (len(moving), 13), "joints": (len(pushed), 2), "t": ()}
            self._function = compiled(_wrenches, elements, places, in_place=True, **shapes)
            self._inputs, self._outputs = np.zeros(self._function.inputs), np.zeros(self._function.outputs)
            self._evaluate = self._function.bound(self._inputs, self._outputs)
            if not self.varies:
                self.apply(0.0)

    def apply(self, t: float) -> None:
        body, client = self._robot.body, self._robot.client
        states = pybullet.getLinkStates(body, self._links, 1, 1, client) if self._links else ()
        read = [x for state in states for part in (0, 1, 6, 7) for x in state[part]]
        if self._reads_joints:
            read += [x for state in pybullet.getJointStates(body, self.pushed, client) for x in state[:2]]
        self._inputs[: len(read)], self._inputs[-1] = read, t
        self._evaluate()
        found = self._outputs.tolist()
        for k, (link, state) in enumerate(zip(self._links, states, strict=True)):
            pybullet.applyExternalTorque(body, link, found[6 * k : 6 * k + 3], pybullet.WORLD_FRAME, client)
            pybullet.applyExternalForce(
                body, link, found[6 * k + 3 : 6 * k + 6], state[0], pybullet.WORLD_FRAME, client
            )
        self.efforts = found[6 * len(self._links) :]


class _SceneState:
    """The `State` that elements see in PyBullet. A link's row is its centre, xyzw, velocity and spin."""

    def __init__(self, places: _Places, links: Vector, joints: Vector, t: Scalar) -> None:
        self.t, self._places, self._joints = t, places, joints
        self._rows = [*links, vector([0.0] * 6 + [1.0] + [0.0] * 6)]

    def q(self, joint: str, freedom: int = 0) -> Scalar:
        rows, values = self._places.joints[joint]
        return self._joints[rows[freedom], 0] + values[freedom]

    def qd(self, joint: str, freedom: int = 0) -> Scalar:
        return self._joints[self._places.joints[joint][0][freedom], 1]

    def arm(self, point: str) -> Vector:
        """From the centre of mass of its link."""
        link, place = self._places.points[point]
        return Ball().displacement(self._row(link)[3:7])[0] @ place

    def position(self, point: str) -> Vector:
        return self._row(self._places.points[point][0])[:3] + self.arm(point)

    def velocity(self, point: str) -> Vector:
        row = self._row(self._places.points[point][0])
        return row[7:10] + cross(row[10:], self.arm(point))

    def rotation(self, link: str) -> Vector:
        return Ball().displacement(self._row(link)[3:7])[0] @ self._places.links[link][1].T

    def axes(self, link: str) -> Vector:
        return self.rotation(link) @ self._places.frames[link]

    def angular_velocity(self, link: str) -> Vector:
        return self._row(link)[10:]

    def _row(self, link: str) -> Vector:
        return self._rows[self._places.links[link][0]]


def _wrenches(
    elements: tuple[ForceElement, ...], places: _Places, links: Vector, joints: Vector, t: Scalar
) -> tuple[Vector, Vector]:
    """Traced: each link's moment about its centre of mass and its force, and each joint's effort."""
    state, wrenches, efforts = (
        _SceneState(places, links, joints, t),
        zeros(len(links) + 1, 6),
        zeros(len(joints)),
    )
    for action in (action for element in elements for action in actions_of(element, state)):
        if isinstance(action, Effort):
            efforts[places.joints[action.joint][0][action.freedom]] += action.value
        elif isinstance(action, Moment):
            wrenches[places.links[action.link][0], :3] += action.vector
        elif isinstance(action, Force):
            row = places.links[places.points[action.point][0]][0]
            wrenches[row] += np.concatenate(
                [cross(state.arm(action.point), action.vector), vector(action.vector)]
            )
    return wrenches[:-1], efforts
