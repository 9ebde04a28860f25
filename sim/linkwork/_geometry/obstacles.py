"""The shapes of obstacles, in the world."""

import numpy as np

from linkwork._geometry.meshes import UserShape, user_shape
from linkwork._geometry.primitives import primitive_surface
from linkwork._geometry.surface import frame_along
from linkwork._model.arrays import Array, inverse, move_point, rigid
from linkwork._model.mechanism import Mechanism, Obstacle, Primitive


def obstacle_shape(mechanism: Mechanism, obstacle: Obstacle, sides: int = 48) -> UserShape:
    if obstacle.mesh is not None:
        surface, notes = user_shape(obstacle.mesh, mechanism, (mechanism.size / 100, 20 * mechanism.size))
        return UserShape(surface.moved(frame_along(obstacle.axis, obstacle.at)), notes)
    return UserShape(primitive_surface(obstacle_primitive(mechanism, obstacle), sides), ())


def obstacle_primitive(mechanism: Mechanism, obstacle: Obstacle) -> Primitive:
    """A plane is a slab that reaches far beyond the mechanism."""
    if obstacle.type == "plane":
        reach = max(1000 * mechanism.size, 100.0)
        return slab(obstacle, np.array(list(mechanism.points.values())), reach, reach / 10)
    placement = frame_along(obstacle.axis, obstacle.at)
    return Primitive(obstacle.type, placement, obstacle.radius, obstacle.length, obstacle.size)


def slab(plane: Obstacle, places: Array, margin: float, depth: float) -> Primitive:
    """The part of a plane that lies under these places (n, 3)."""
    frame = frame_along(plane.axis, plane.at)
    own = np.array([move_point(inverse(frame), place)[:2] for place in places])
    centre = np.append((own.min(axis=0) + own.max(axis=0)) / 2, -depth / 2)
    size = np.append(np.ptp(own, axis=0) + 2 * margin, depth)
    return Primitive("box", frame @ rigid(translation=centre), size=size)
