"""A study's URDF, loaded in a PyBullet client of its own."""

import tempfile
import weakref
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from linkwork._dynamics.applied_forces import usage_of
from linkwork._dynamics.model import force_elements
from linkwork._engines.bullet import floating
from linkwork._engines.bullet.contact import LOAD_FLAGS, Contact, add_contact, plan_contact, with_shells
from linkwork._engines.bullet.library import pybullet, quiet
from linkwork._engines.bullet.robot import load_robot, require_room
from linkwork._formats.output import write_files
from linkwork._formats.urdf.layout import Layout, lay_out
from linkwork._formats.urdf.writer import urdf_files, urdf_name
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError, Location, UnsupportedError
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study

_TOO_LIGHT = 1e-14  # [kg m²] of mass × size²: PyBullet fails where a joint feels about 2e-16
_NO_SHAPES = pybullet.URDF_IGNORE_COLLISION_SHAPES | pybullet.URDF_IGNORE_VISUAL_SHAPES


@dataclass(frozen=True, eq=False)
class Blueprint:
    """What PyBullet is to load."""

    layout: Layout
    files: Mapping[str, str | bytes]  # the URDF and its meshes
    contact: Contact | None = None
    edited: Path | None = None  # a user's copy of that URDF, to load instead


def draw_up(
    study: Study, loaded: Mechanism, layers: Mapping[str, int], edited: Path | None = None
) -> Blueprint:
    """`loaded` is the study's mechanism with its payloads."""
    layout = lay_out(loaded, usage_of(force_elements(loaded, study.loads)).joints)
    files = urdf_files(layout, layers)
    contact = plan_contact(study, layout, layers) if study.collision.contact else None
    return Blueprint(layout, with_shells(files, layout, contact) if contact else files, contact, edited)


def require_runnable(mechanism: Mechanism) -> None:
    """Refuse what PyBullet cannot simulate. A joint that it takes for massless never changes its speed."""
    layout = lay_out(mechanism)
    require_room(len(layout.bodies))
    for name in dict.fromkeys(name for terms in layout.sums for name in terms):
        moved = mechanism.coordinates[name].links[1]
        link, joints = mechanism.links[moved], [x for x in mechanism.joints.values() if moved in x.links]
        if len(joints) == 1 and not (link.mass or np.any(np.asarray(link.inertia))):
            raise UnsupportedError(
                f"PyBullet cannot hold a coupling of three joints or more at {name}, which moves no mass",
                "Run it with --engine exact.",
            )
    if 0 < max(link.mass or 0.0 for link in mechanism.moving_links) * mechanism.size**2 < _TOO_LIGHT:
        raise UnsupportedError(
            f"the inertias of '{mechanism.name}' are too small for PyBullet to tell from zero",
            "Check its units, or run it with --engine exact.",
        )


class Scene:
    """Its state has a position and a speed for each of `names`, and then rows for each floating joint."""

    def __init__(self, blueprint: Blueprint, step: float = 1e-3, window: bool = False) -> None:
        self.layout, contact = blueprint.layout, blueprint.contact
        with quiet():
            self.client: int = pybullet.connect(pybullet.GUI if window else pybullet.DIRECT)
        self.close = weakref.finalize(self, _disconnect, self.client)
        for hidden in (pybullet.COV_ENABLE_GUI, pybullet.COV_ENABLE_RENDERING) if window else ():
            pybullet.configureDebugVisualizer(hidden, 0, physicsClientId=self.client)  # drawing slows loading
        pybullet.setTimeStep(step, self.client)
        flags = 0 if window else LOAD_FLAGS if contact else _NO_SHAPES
        with tempfile.TemporaryDirectory(prefix="linkwork-") as folder:
            write_files(Path(folder), blueprint.files, ())
            path = blueprint.edited or Path(folder) / urdf_name(self.layout)
            self.robot = load_robot(path, self.client, flags, attended=True)
        kinds = {name: freedom.type for name, freedom in self.layout.freedoms.items()}
        self.names = [name for name, kind in kinds.items() if kind in ("revolute", "prismatic")]
        self.floating = [name for name, kind in kinds.items() if kind == "floating"]
        stages = [[f"{name}:{stage}" for stage in floating.STAGES] for name in self.floating]
        missing = ({*self.names, *(each[0] for each in stages)} - set(self.robot.joints)) | (
            set(self.layout.bodies) - set(self.robot.links)
        )
        if missing:
            raise InputError(
                f"this URDF lacks {', '.join(sorted(missing))}",
                "Start from the one that `linkwork run` writes, and keep its names.",
                Location(str(path)),
            )
        self.movable = [self.robot.joints[name] for name in self.names]
        self._stages = [[self.robot.joints[name] for name in each] for each in stages]
        if contact and not window:
            add_contact(self.robot, contact)
        pybullet.setGravity(*self.layout.mechanism.gravity, physicsClientId=self.client)

    def indices(self, coordinates: Iterable[str]) -> list[int]:
        """PyBullet's joints."""
        names = self.layout.urdf_joints
        return [self.robot.joints[names[name]] for name in coordinates]

    def joint_states(self) -> list[tuple[float, float]]:
        body, client = self.robot.body, self.client
        rows = [state[:2] for state in pybullet.getJointStates(body, self.movable, client) or ()]
        for *slides, ball in self._stages:
            rows += [state[:2] for state in pybullet.getJointStates(body, slides, client)]
            xyzw, spin = pybullet.getJointStateMultiDof(body, ball, client)[:2]
            rows += zip(xyzw, (*spin, 0.0), strict=True)
        return rows

    def place(self, state: Array) -> None:
        """Set the joints to what `joint_states` gives."""
        joints, count = list(self.movable), len(self.movable)
        positions, speeds = state[:count, :1].tolist(), state[:count, 1:].tolist()
        for stages, rows in zip(self._stages, state[count:].reshape(-1, floating.ROWS, 2), strict=True):
            joints += stages
            positions += [*rows[:3, :1].tolist(), (rows[3:, 0] / np.linalg.norm(rows[3:, 0])).tolist()]
            speeds += [*rows[:3, 1:].tolist(), rows[3:6, 1].tolist()]
        pybullet.resetJointStatesMultiDof(self.robot.body, joints, positions, speeds, self.client)

    def link_states(self) -> Array:
        """(links + 1, 13), the base last: each inertial frame's position, xyzw, velocity and spin."""
        body, count = self.robot.body, len(self.robot.links) - 1
        states = pybullet.getLinkStates(body, range(count), 1, 1, self.client)
        position, xyzw = pybullet.getBasePositionAndOrientation(body, self.client)
        rows = [state[0] + state[1] + state[6] + state[7] for state in states]
        return np.array([*rows, position + xyzw + (0.0,) * 6])


def _disconnect(client: int) -> None:
    if pybullet.isConnected(client):
        with quiet():
            pybullet.disconnect(client)
