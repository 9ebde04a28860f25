"""Loading a URDF into PyBullet with its loops closed and PyBullet's silent defaults undone."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from linkwork._engines.bullet.floating import without_floating_joints
from linkwork._engines.bullet.library import pybullet, reading_files
from linkwork._formats.urdf.closures import LoopTag, read_closures
from linkwork._model.arrays import Array, inverse, move_point, perpendicular, rigid, skew
from linkwork._model.errors import InputError, Location, UnsupportedError

MOST_LINKS = 128  # in one body, its base among them
ERROR_REDUCTION = 0.9  # the share of a gap that each step takes back
ITERATIONS = 100
_UNLIMITED = 1e15


@dataclass(frozen=True, eq=False)
class Robot:
    """A loaded body. PyBullet gives a joint and its child link one index; the base is -1."""

    client: int
    body: int
    links: dict[str, int]
    joints: dict[str, int]
    inertial_frames: dict[int, Array]  # by link: its principal frame at the centre of mass, to its URDF frame
    loops: tuple[LoopTag, ...]

    def from_centre(self, link: str, point: Array) -> Array:
        """A point of a link's URDF frame in its inertial frame, which PyBullet works and answers in."""
        return move_point(inverse(self.inertial_frames[self.links[link]]), point)


def load_robot(path: Path, client: int, flags: int = 0, attended: bool = False) -> Robot:
    """Set the client's time step first: PyBullet stores friction as an impulse for each step.

    `attended` says that the caller sees to the couplings that need it before every step.
    """
    closures = read_closures(path)
    if closures.stepped and not attended:
        raise UnsupportedError(
            f"PyBullet's own constraints cannot hold {', '.join(closures.stepped)}, "
            "unless they are set at every step",
            "Use `linkwork.Simulation`, which does that.",
        )
    require_room(closures.joints + 1)
    flags |= pybullet.URDF_USE_INERTIA_FROM_FILE
    try:
        with reading_files(), without_floating_joints(path) as loadable:
            body = pybullet.loadURDF(str(loadable), useFixedBase=True, flags=flags, physicsClientId=client)
    except pybullet.error as error:
        mend = "Check that the client is connected, and that the meshes are where the file says."
        raise InputError(f"PyBullet cannot load this URDF: {error}", mend, Location(str(path))) from error
    infos = [pybullet.getJointInfo(body, k, physicsClientId=client) for k in range(closures.joints)]
    base = pybullet.getBodyInfo(body, physicsClientId=client)[0].decode()
    robot = Robot(
        client,
        body,
        links={base: -1} | {info[12].decode(): info[0] for info in infos},
        joints={info[1].decode(): info[0] for info in infos},
        inertial_frames={
            k: _transform(*pybullet.getDynamicsInfo(body, k, physicsClientId=client)[3:5])
            for k in range(-1, len(infos))
        },
        loops=closures.loops,
    )
    pybullet.setPhysicsEngineParameter(
        erp=ERROR_REDUCTION,
        numSolverIterations=ITERATIONS,
        solverResidualThreshold=0.0,
        # Otherwise a joint that overshoots its limit is thrown back at up to the speed that it came with.
        useSplitImpulse=1,
        splitImpulsePenetrationThreshold=0.0,
        physicsClientId=client,
    )
    _undo_defaults(robot)
    try:
        _close_loops(robot)
        for gear, offset in closures.gears:
            add_gear(robot, robot.joints[gear.leader], robot.joints[gear.follower], gear.ratio, offset)
    except KeyError as error:
        raise InputError(
            f"a loop or mimic names {error}, which is not there", "", Location(str(path))
        ) from error
    return robot


def require_room(links: int) -> None:
    if links > MOST_LINKS:
        raise UnsupportedError(
            f"PyBullet holds at most {MOST_LINKS} links in one body, and this mechanism needs {links}, "
            "counting the ground and the helper links of its joints",
            "Run it with --engine exact, which has no such limit.",
        )


_SKEWS = np.array([skew(axis).ravel() for axis in np.eye(3)])


def rotations(xyzw: Array) -> Array:
    """(..., 3, 3) from PyBullet's quaternions (..., 4)."""
    vector, w = xyzw[..., :3], xyzw[..., 3, None, None]
    cross = (vector @ _SKEWS).reshape(*vector.shape, 3)
    matrices: Array = np.eye(3) + 2 * (w * cross + cross @ cross) / (xyzw**2).sum(axis=-1)[..., None, None]
    return matrices


def _transform(position: Array, xyzw: Array) -> Array:
    return rigid(rotations(np.array(xyzw)), np.array(position))


def _undo_defaults(robot: Robot) -> None:
    body, client = robot.body, robot.client
    pybullet.changeDynamics(
        body, -1, linearDamping=0.0, angularDamping=0.0, maxJointVelocity=_UNLIMITED, physicsClientId=client
    )
    for index in robot.joints.values():
        info = pybullet.getJointInfo(body, index, physicsClientId=client)
        if info[2] == pybullet.JOINT_SPHERICAL:
            pybullet.setJointMotorControlMultiDof(
                body, index, pybullet.POSITION_CONTROL, [0, 0, 0, 1], force=[0, 0, 0], physicsClientId=client
            )
        elif info[2] != pybullet.JOINT_FIXED:
            # Every joint's brake acts as Coulomb friction: give it the file's, which PyBullet ignores.
            pybullet.setJointMotorControl2(
                body,
                index,
                pybullet.VELOCITY_CONTROL,
                targetVelocity=0.0,
                force=info[7],
                physicsClientId=client,
            )
            if info[8] <= info[9]:
                pybullet.changeDynamics(
                    body,
                    index,
                    jointLowerLimit=info[8],
                    jointUpperLimit=info[9],
                    jointLimitForce=_UNLIMITED,
                    physicsClientId=client,
                )


def _close_loops(robot: Robot) -> None:
    """PyBullet has no hinge, so each loop is closed by as few ball joints as make one."""
    centres, normal = _survey(robot)
    for loop in robot.loops:
        if loop.type not in ("revolute", "continuous", "spherical", "fixed"):
            raise UnsupportedError(
                f"PyBullet cannot close loop '{loop.name}', of type {loop.type}, as it stands",
                "`linkwork import` and then `linkwork build` make a URDF that it can.",
            )
        first = (
            centres[loop.links[0]]
            @ inverse(robot.inertial_frames[robot.links[loop.links[0]]])
            @ loop.frames[0]
        )
        arm = max(
            _radius(robot, link, frame[:3, 3]) for link, frame in zip(loop.links, loop.frames, strict=True)
        )
        for offset in _ball_places(loop, None if normal is None else first[:3, :3].T @ normal):
            ends = [
                robot.from_centre(link, move_point(frame, arm * offset))
                for link, frame in zip(loop.links, loop.frames, strict=True)
            ]
            a, b = (robot.links[link] for link in loop.links)
            constraint = pybullet.createConstraint(
                robot.body,
                a,
                robot.body,
                b,
                pybullet.JOINT_POINT2POINT,
                [0, 0, 0],
                *ends,
                physicsClientId=robot.client,
            )
            pybullet.changeConstraint(constraint, maxForce=_UNLIMITED, physicsClientId=robot.client)


def _ball_places(loop: LoopTag, normal: Array | None) -> list[Array]:
    """In the joint's frame, in arms. `normal` is that of the plane that the whole tree moves in, if any."""
    if loop.type == "spherical":
        return [np.zeros(3)]
    if loop.type == "fixed":
        return list(np.eye(3)) if normal is None else [perpendicular(normal), -perpendicular(normal)]
    in_plane = normal is not None and np.linalg.norm(np.cross(normal, loop.axis)) < 1e-9
    return [np.zeros(3)] if in_plane else [loop.axis, -loop.axis]


def _radius(robot: Robot, link: str, point: Array) -> float:
    """A lever at which a link feels about as heavy to turn as to push."""
    if robot.links[link] < 0:
        return 0.0
    mass, _, inertia = pybullet.getDynamicsInfo(robot.body, robot.links[link], physicsClientId=robot.client)[
        :3
    ]
    return float(np.sqrt(max(inertia) / (mass or 1.0) + np.sum(robot.from_centre(link, point) ** 2))) or 0.1


def _survey(robot: Robot) -> tuple[dict[str, Array], Array | None]:
    """Each link's inertial frame in the world, and the normal of the plane that the tree moves in, if any."""
    body, client = robot.body, robot.client
    centres = {}
    axes: dict[int, list[Array]] = {pybullet.JOINT_REVOLUTE: [], pybullet.JOINT_PRISMATIC: []}
    for name, index in robot.links.items():
        if index < 0:
            centres[name] = _transform(*pybullet.getBasePositionAndOrientation(body, physicsClientId=client))
            continue
        centres[name] = _transform(*pybullet.getLinkState(body, index, physicsClientId=client)[:2])
        info = pybullet.getJointInfo(body, index, physicsClientId=client)
        if info[2] != pybullet.JOINT_FIXED:
            axes.setdefault(info[2], []).append(centres[name][:3, :3] @ info[13])
    pins, slides = axes[pybullet.JOINT_REVOLUTE], axes[pybullet.JOINT_PRISMATIC]
    if len(axes) > 2 or not pins:
        return centres, None
    strays = [np.linalg.norm(np.cross(pins[0], axis)) for axis in pins] + [
        abs(pins[0] @ axis) for axis in slides
    ]
    return centres, pins[0] if max(strays) < 1e-9 else None


def add_gear(robot: Robot, leader: int, follower: int, ratio: float, offset: float) -> int:
    nowhere = [0, 0, 0]
    constraint: int = pybullet.createConstraint(
        robot.body,
        follower,
        robot.body,
        leader,
        pybullet.JOINT_GEAR,
        [1, 0, 0],
        nowhere,
        nowhere,
        physicsClientId=robot.client,
    )
    # PyBullet holds first + gearRatio × second, and only in speed unless it is given an erp.
    pybullet.changeConstraint(
        constraint,
        gearRatio=-ratio,
        relativePositionTarget=offset,
        erp=ERROR_REDUCTION,
        maxForce=_UNLIMITED,
        physicsClientId=robot.client,
    )
    return constraint
