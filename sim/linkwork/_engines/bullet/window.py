"""Showing a run in PyBullet's own window."""

import os
import sys
import time

import numpy as np

from linkwork._engines.bullet.library import pybullet, quiet
from linkwork._engines.bullet.scene import Blueprint, Scene
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.trajectory import Trajectory

_SHORTEST_SHOW = 3.0  # [s]: a quicker run is shown in slow motion
_FRAME = 1 / 60


def require_display() -> None:
    """Without one, PyBullet ends the whole process."""
    if sys.platform.startswith("linux") and not os.environ.get("DISPLAY"):
        raise InputError(
            "--gui needs a display, and DISPLAY is not set", "Open report.html instead: it has the animation."
        )


def show(blueprint: Blueprint, t: Array, joints: Array, trajectory: Trajectory) -> None:
    """Play PyBullet's joint states once, in real time. Closing the window ends it early."""
    with quiet():
        scene = Scene(blueprint, window=True)
        try:
            _aim_camera(scene, trajectory)
            slowness, began, row = max(1.0, _SHORTEST_SHOW / (t[-1] or 1.0)), time.monotonic(), 0
            while row < len(t):
                scene.place(joints[row])
                time.sleep(_FRAME)
                row = int(np.searchsorted(t, (time.monotonic() - began) / slowness))
        except pybullet.error:
            pass  # the window was closed
        finally:
            scene.close()


def _aim_camera(scene: Scene, trajectory: Trajectory) -> None:
    places = np.concatenate(list(trajectory.position.values()))
    low, high = places.min(axis=0), places.max(axis=0)
    yaw, pitch = (0.0, -89.9) if scene.layout.mechanism.planar else (40.0, -25.0)
    distance = max(0.9 * float(np.linalg.norm(high - low)), 0.05)
    pybullet.resetDebugVisualizerCamera(distance, yaw, pitch, (low + high) / 2, physicsClientId=scene.client)
    pybullet.configureDebugVisualizer(pybullet.COV_ENABLE_RENDERING, 1, physicsClientId=scene.client)
