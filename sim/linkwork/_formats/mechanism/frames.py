"""Choosing the coordinates that a link is written in.

A file does not state a link's frame: assembly finds it by laying the link's points over the drawing.
"""

from dataclasses import replace

import numpy as np

from linkwork._model.arrays import move_point
from linkwork._model.mechanism import GROUND, Link, Mechanism


def as_written(link: Link, mechanism: Mechanism) -> tuple[Link, bool]:
    """The link in its own frame (True) if its points fix that frame, else in the drawing's (False)."""
    if link.name != GROUND and _points_fix_frame(link, mechanism):
        drawn = all(np.array_equal(own, mechanism.points[name]) for name, own in link.points.items())
        return link, not drawn or not mechanism.points[next(iter(link.points))].any()
    frame, rotation = link.frame, link.frame[:3, :3]
    in_world = replace(
        link,
        points={name: move_point(frame, point) for name, point in link.points.items()},
        frame=np.eye(4),
        com=None if link.com is None else move_point(frame, link.com),
        inertia=None if link.inertia is None else rotation @ link.inertia @ rotation.T,
        outline=tuple(line @ rotation.T + frame[:3, 3] for line in link.outline),
        meshes=tuple(replace(mesh, placement=frame @ mesh.placement) for mesh in link.meshes),
    )
    return in_world, False


def _points_fix_frame(link: Link, mechanism: Mechanism) -> bool:
    if not link.points:
        return False
    own, rotation = np.array(list(link.points.values())), link.frame[:3, :3]
    _, spread, directions = np.linalg.svd(own - own.mean(axis=0))
    if not spread[0]:  # a single place is laid over the drawing without a turn
        return bool(np.abs(rotation - np.eye(3)).max() < 1e-14)
    if spread[0] < 1e-2 * mechanism.size:  # so short a lever would magnify rounding
        return False
    if mechanism.planar:
        return bool(np.abs(rotation[2] - [0.0, 0.0, 1.0]).max() < 1e-14)
    if spread[1] > 1e-14 * spread[0]:
        return bool(spread[1] > 3e-2 * mechanism.size)
    # A line is laid over the drawing by the shortest turn, whose axis is square to it.
    normal = np.cross(directions[0], rotation @ directions[0])
    if np.linalg.norm(normal) < 0.1:
        return bool(np.abs(rotation - np.eye(3)).max() < 1e-14)
    return bool(np.abs(rotation @ normal - normal).max() < 1e-14)
