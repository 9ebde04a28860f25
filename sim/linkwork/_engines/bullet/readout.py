"""From PyBullet's own link states to points, joints and gaps. The exact solution has no part in this."""

from dataclasses import dataclass, replace

import numpy as np

from linkwork._engines.bullet import floating
from linkwork._engines.bullet.robot import rotations
from linkwork._engines.bullet.scene import Scene
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, inverse, move_point, skew
from linkwork._model.mechanism import Joint
from linkwork._model.trajectory import Trajectory


@dataclass(frozen=True, eq=False)
class Readout:
    """The scene at several instants."""

    scene: Scene
    t: Array
    joints: Array  # (n, movable, 2), as `Scene.joint_states` gives them
    links: Array  # (n, links + 1, 13), as `Scene.link_states` does

    def frame(self, body: str) -> Array:
        """(n, 4, 4): a URDF link's frame to the world."""
        index = self.scene.robot.links[body]
        centres = np.tile(np.eye(4), (len(self.t), 1, 1))
        centres[:, :3, :3], centres[:, :3, 3] = rotations(self.links[:, index, 3:7]), self.links[:, index, :3]
        frames: Array = centres @ inverse(self.scene.robot.inertial_frames[index])
        return frames

    def displacement(self, link: str) -> Array:
        """(n, 4, 4): a link's move from the assembled pose."""
        moves: Array = self.frame(link) @ inverse(self.scene.layout.bodies[link].frame)
        return moves

    def turn(self, link: str) -> Array:
        """(n, 3, 3): the rotation of `displacement`, at less cost."""
        index = self.scene.robot.links[link]
        drawn = self.scene.layout.bodies[link].frame @ self.scene.robot.inertial_frames[index]
        turns: Array = rotations(self.links[:, index, 3:7]) @ drawn[:3, :3].T
        return turns

    def spin(self, link: str) -> Array:
        return self.links[:, self.scene.robot.links[link], 10:]

    def point(self, name: str) -> tuple[Array, Array]:
        """Position and velocity."""
        mechanism = self.scene.layout.mechanism
        link = mechanism.carriers[name]
        state = self.links[:, self.scene.robot.links[link]]
        position = move_point(self.displacement(link), mechanism.points[name])
        return position, state[:, 7:10] + np.cross(state[:, 10:], position - state[:, :3])

    def coordinates(self, joint: Joint, first_position: float) -> tuple[Array, Array]:
        """(n, freedoms) positions and speeds of any joint but a ball; the position is 0 as assembled."""
        if joint.name in self.scene.layout.parts:
            columns = [self.scene.names.index(name) for name in self.scene.layout.parts[joint.name]]
            return self.joints[:, columns, 0], self.joints[:, columns, 1]
        turn, spin = self.relative(*joint.links)
        axis = joint.axes[0]
        sine, cosine = (
            (turn * part).sum(axis=(1, 2)) for part in (skew(axis), np.eye(3) - np.outer(axis, axis))
        )
        angle, speed = np.arctan2(sine, cosine), spin @ axis
        # Rows may be over half a turn apart, so whole turns are counted from the speed.
        expected = np.append(first_position, np.diff(self.t) * (speed[1:] + speed[:-1]) / 2)
        turns = np.cumsum(np.round((expected - np.diff(angle, prepend=0.0)) / (2 * np.pi)))
        return (angle + 2 * np.pi * turns)[:, None], speed[:, None]

    def relative(self, parent: str, child: str) -> tuple[Array, Array]:
        """The child's turn from the assembled pose, and its spin, as the parent sees them."""
        back = self.turn(parent).mT
        spin = back @ (self.spin(child) - self.spin(parent))[:, :, None]
        return back @ self.turn(child), spin[:, :, 0]


def solver_states(readout: Readout, solver: Solver, start: Array) -> States:
    numbering, count = solver.numbering, len(readout.t)
    q, v = np.zeros((count, len(start))), np.zeros((count, len(solver.weights)))
    for name, joint in solver.mechanism.joints.items():
        speeds = list(numbering.joint_speeds[name])
        if speeds and joint.is_ball:
            from scipy.spatial.transform import Rotation

            turn, v[:, speeds] = readout.relative(*joint.links[:: -1 if name in numbering.backwards else 1])
            ball = next(body for body in numbering.bodies if body.speeds[0] == speeds[0])
            q[:, ball.coordinates] = Rotation.from_matrix(turn).as_quat()
        elif joint.is_free:
            slides, quaternion = numbering.free_coordinates(name)
            first = len(readout.scene.names) + floating.ROWS * readout.scene.floating.index(name)
            rows = readout.joints[:, first : first + floating.ROWS]
            q[:, slides], v[:, slides] = rows[:, :3, 0], rows[:, :3, 1]
            q[:, quaternion] = rows[:, 3:, 0] / np.linalg.norm(rows[:, 3:, 0], axis=1, keepdims=True)
            v[:, quaternion[:3]] = readout.spin(joint.links[1])
        elif speeds:
            q[:, speeds], v[:, speeds] = readout.coordinates(joint, start[speeds[0]])
    return States.of(q, v).at(readout.t)


def present_state(scene: Scene, solver: Solver, start: Array) -> States:
    """One row. The whole turns of a pin that closes a loop are counted from the pose `start`."""
    joints = solver.mechanism.joints.items()
    needs_links = any(
        joint.is_ball or joint.is_free or name not in scene.layout.parts for name, joint in joints
    )
    links = scene.link_states()[None] if needs_links else np.zeros(0)
    return solver_states(Readout(scene, np.zeros(1), np.array([scene.joint_states()]), links), solver, start)


def trajectory_of(now: Readout, near: Readout, solver: Solver, start: Array) -> tuple[Trajectory, States]:
    """Accelerations are the change of speed between each row and the same row of `near`, within one step."""
    mechanism, interval = solver.mechanism, (near.t - now.t)[:, None]
    states = solver_states(now, solver, start)
    states = replace(states, a=(solver_states(near, solver, start).v - states.v) / interval)
    joints = list(mechanism.coordinates)
    indices, points = solver.indices(joints), {name: now.point(name) for name in mechanism.points}
    trajectory = Trajectory(
        t=now.t,
        q=dict(zip(joints, solver.positions(joints, states.q).T, strict=True)),
        qd=dict(zip(joints, states.v[:, indices].T, strict=True)),
        qdd=dict(zip(joints, states.a[:, indices].T, strict=True)),
        position={name: position for name, (position, _) in points.items()},
        velocity={name: velocity for name, (_, velocity) in points.items()},
        acceleration={name: (near.point(name)[1] - points[name][1]) / interval for name in points},
        pose={name: now.displacement(name) @ link.frame for name, link in mechanism.links.items()},
        angular_velocity={name: now.spin(name) for name in mechanism.links},
    )
    return trajectory, states
