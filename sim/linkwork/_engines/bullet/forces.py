"""Springs and point loads, which PyBullet forgets after every step. Plain floats are quickest here."""

import math
from collections.abc import Sequence

from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.scene import Scene
from linkwork._kinematics.posing import rest_length
from linkwork._model.arrays import inverse, move_point
from linkwork._model.study import Load, PointLoad

_Vector = Sequence[float]


class PointForces:
    def __init__(self, scene: Scene, loads: Sequence[Load]) -> None:
        mechanism = scene.layout.mechanism
        self._loads = [(_Handle(scene, x.point), x.force.tolist()) for x in loads if isinstance(x, PointLoad)]
        self._springs = [
            (_Handle(scene, s.between[0]), _Handle(scene, s.between[1]), s, rest_length(mechanism, s))
            for s in mechanism.springs.values()
        ]

    def __bool__(self) -> bool:
        return bool(self._loads or self._springs)

    def apply(self) -> None:
        for handle, force in self._loads:
            handle.push(force, handle.motion()[0])
        for first, second, spring, rest in self._springs:
            (start, start_velocity), (end, end_velocity) = first.motion(), second.motion()
            length = math.dist(start, end) or 1e-300
            along = [(b - a) / length for a, b in zip(start, end, strict=True)]
            stretching = sum(u * (b - a) for u, a, b in zip(along, start_velocity, end_velocity, strict=True))
            tension = spring.stiffness * (length - rest) + spring.damping * stretching
            first.push([tension * u for u in along], start)
            second.push([-tension * u for u in along], end)


class _Handle:
    """A point of a link."""

    def __init__(self, scene: Scene, point: str) -> None:
        mechanism, robot = scene.layout.mechanism, scene.robot
        link, self._place = mechanism.carriers[point], mechanism.points[point].tolist()
        own = move_point(inverse(scene.layout.bodies[link].frame), mechanism.points[point])
        self._offset = robot.from_centre(link, own).tolist()
        self._body, self._link, self._client = robot.body, robot.links[link], scene.client

    def motion(self) -> tuple[_Vector, _Vector]:
        if self._link < 0:
            return self._place, (0.0, 0.0, 0.0)
        centre, xyzw, *_, velocity, spin = pybullet.getLinkState(self._body, self._link, 1, 1, self._client)
        half = _cross(xyzw, self._offset)
        arm = [
            x + 2 * (xyzw[3] * h + c) for x, h, c in zip(self._offset, half, _cross(xyzw, half), strict=True)
        ]
        return _sum(centre, arm), _sum(velocity, _cross(spin, arm))

    def push(self, force: _Vector, place: _Vector) -> None:
        if self._link >= 0:
            pybullet.applyExternalForce(
                self._body, self._link, force, place, pybullet.WORLD_FRAME, self._client
            )


def _cross(a: _Vector, b: _Vector) -> _Vector:
    return (a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0])


def _sum(a: _Vector, b: _Vector) -> _Vector:
    return (a[0] + b[0], a[1] + b[1], a[2] + b[2])
