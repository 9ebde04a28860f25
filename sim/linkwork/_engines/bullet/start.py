"""The state at t = 0, in the URDF's joints."""

import numpy as np

from linkwork._engines.bullet.robot import rotations
from linkwork._engines.bullet.scene import Scene
from linkwork._formats.urdf.layout import Layout
from linkwork._kinematics.rates import turn_rates
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, roll_pitch_yaw, rotation_by


def scene_state(scene: Scene, solver: Solver, q: Array, v: Array) -> Array:
    """As `Scene.place` takes it."""
    joints = _joint_states(scene.layout, solver, q, v)
    rows = [joints[name] for name in scene.names]
    for name in scene.floating:
        slides, ball = solver.numbering.free_coordinates(name)
        own_spin = rotations(q[ball]).T @ v[ball[:3]]
        rows += zip(q[slides + ball], [*v[slides], *own_spin, 0.0], strict=True)
    return np.array(rows)


def _joint_states(layout: Layout, solver: Solver, q: Array, v: Array) -> dict[str, tuple[float, float]]:
    state: dict[str, tuple[float, float]] = {}
    for joint, parts in layout.parts.items():
        indices = list(solver.numbering.joint_speeds[joint])
        ball = layout.mechanism.joints[joint].is_ball
        positions, speeds = _ball(layout, solver, parts, q, v) if ball else (q[indices], v[indices])
        state |= dict(zip(parts, zip(positions, speeds, strict=True), strict=False))
    for gear in layout.gears:
        if layout.freedoms[gear.follower].joint is None:
            position, speed = state[gear.leader]
            state[gear.follower] = (gear.ratio * position, gear.ratio * speed)
    return state


def _ball(layout: Layout, solver: Solver, parts: list[str], q: Array, v: Array) -> tuple[Array, Array]:
    """The angles and speeds of a ball's three pins."""
    freedoms = [layout.freedoms[name] for name in parts]
    links = [layout.bodies[body].owner for body in (freedoms[0].parent, freedoms[-1].child)]
    poses = solver.observe(States.of(q[None], v[None]), links=links).poses[0]
    parent, child = (
        pose[:3, :3] @ layout.mechanism.links[link].frame[:3, :3].T
        for pose, link in zip(poses, links, strict=True)
    )
    axes = np.column_stack([freedom.axis for freedom in freedoms])
    # Rx Ry Rz of the angles is the transpose of Rz Ry Rx of their negatives.
    angles = -roll_pitch_yaw((axes.T @ parent.T @ child @ axes).T)
    first, second, _ = (rotation_by(axis * angle) for axis, angle in zip(axes.T, angles, strict=True))
    turned = parent @ np.column_stack([axes[:, 0], first @ axes[:, 1], first @ second @ axes[:, 2]])
    spins = [turn_rates(solver, link, q, (v * solver.weights)[None])[0] for link in links]
    return angles, np.linalg.lstsq(turned, spins[1] - spins[0])[0]
