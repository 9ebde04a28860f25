"""The shapes of obstacles, in the world."""

import manifold3d
import numpy as np

from linkwork._geometry.meshes import UserShape, user_shape
from linkwork._geometry.surface import frame_along, surface_of
from linkwork._model.mechanism import Mechanism, Obstacle


def obstacle_shape(mechanism: Mechanism, obstacle: Obstacle, sides: int = 48) -> UserShape:
    frame = frame_along(obstacle.axis, obstacle.at)
    if obstacle.mesh is not None:
        surface, notes = user_shape(obstacle.mesh, mechanism, (mechanism.size / 100, 20 * mechanism.size))
        return UserShape(surface.moved(frame), notes)
    if obstacle.type == "box":
        solid = manifold3d.Manifold.cube(tuple(np.asarray(obstacle.size)), True)
    elif obstacle.type == "sphere":
        solid = manifold3d.Manifold.sphere(obstacle.radius, sides)
    else:
        solid = manifold3d.Manifold.cylinder(obstacle.length, obstacle.radius, obstacle.radius, sides, True)
    return UserShape(surface_of(solid).moved(frame), ())
