"""Contact between parts: convex pieces in the URDF, and an explicit list of the pairs that push.

PyBullet takes a moving mesh for its convex hull and filters contact link by link. So each part that can be
touched, a pin or an obstacle as much as a link, rides on a fixed URDF link of its own, as convex pieces.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from defusedxml.ElementTree import fromstring

from linkwork._dynamics.inertials import total_mass
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.robot import Robot
from linkwork._engines.protocol import Contacts
from linkwork._formats.exporting import TOKEN_MASS, numbers, xml_text
from linkwork._formats.output import file_stems
from linkwork._formats.urdf.layout import Layout
from linkwork._formats.urdf.writer import urdf_name
from linkwork._geometry.collision.bodies import Collider, Pair
from linkwork._geometry.collision.pairs import ignored_pairs, named_pairs, part_pairs
from linkwork._geometry.convex import FITTING, convex_cores
from linkwork._geometry.pins import share_a_pin
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array, IntArray
from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Mechanism
from linkwork._model.study import Study

LOAD_FLAGS = pybullet.URDF_USE_SELF_COLLISION | pybullet.URDF_USE_SELF_COLLISION_INCLUDE_PARENT
# PyBullet grows every piece by this, and `collisionMargin` reaches only a body's base. So pieces are shrunk.
_SKIN = 1e-3  # [m]


@dataclass(frozen=True, eq=False)
class Shell:
    """One part's pieces, in the URDF frame of the link that carries them."""

    name: str  # of its own URDF link
    carrier: str
    pieces: list[Surface]  # each smaller by PyBullet's skin, as far as it can be
    standing_out: float  # how far the pieces, with the skin, reach beyond the part [m]


@dataclass(frozen=True, eq=False)
class Contact:
    shells: list[Shell]
    pairs: Mapping[tuple[str, str], Pair]  # by their shells' names
    notes: tuple[str, ...]


def plan_contact(study: Study, layout: Layout, layers: Mapping[str, int]) -> Contact:
    pairs = _chosen_pairs(study, layers)
    bodies = list(dict.fromkeys(body for pair in pairs for body in (pair.a, pair.b)))
    shells = {body: _shell(layout, body, f"{body.name}.contact{n}") for n, body in enumerate(bodies, 1)}
    early = {
        f"{body.name} by {study.units.show_length(shell.standing_out, 2)}": None
        for body, shell in shells.items()
        if shell.standing_out > FITTING
    }
    note = (
        f"In PyBullet parts are convex pieces at least 2 mm thick, so these touch early: {', '.join(early)}."
    )
    named = {(shells[pair.a].name, shells[pair.b].name): pair for pair in pairs}
    return Contact(list(shells.values()), named, (note,) if early else ())


def with_shells(files: Mapping[str, str | bytes], layout: Layout, contact: Contact) -> dict[str, str | bytes]:
    """A URDF's files with the shells added."""
    added, robot = dict(files), fromstring(files[urdf_name(layout)])
    stems = file_stems(shell.name for shell in contact.shells)
    for shell in contact.shells:
        paths = [f"meshes/contact/{stems[shell.name]}_{number}.stl" for number in range(len(shell.pieces))]
        added |= {path: piece.as_stl() for path, piece in zip(paths, shell.pieces, strict=True)}
        robot.extend(_rider(layout, shell.name, shell.carrier, paths))
    # PyBullet overlooks its first joint when it asks whether a link is fixed to the ground, and then lets
    # nothing push on a shell behind that joint. So the first joint is made one that is fixed.
    first_joint = next(index for index, element in enumerate(robot) if element.tag == "joint")
    robot[first_joint:first_joint] = _rider(layout, f"{GROUND}.contact0", GROUND, [])
    added[urdf_name(layout)] = xml_text(robot)
    return added


def add_contact(robot: Robot, contact: Contact) -> None:
    """Make the listed pairs push, with no friction or bounce, and no others. Load with `LOAD_FLAGS` first."""
    body, client = robot.body, robot.client
    for index in robot.links.values():
        pybullet.setCollisionFilterGroupMask(body, index, 0, 0, physicsClientId=client)
    for shell in contact.shells:
        index = robot.links[shell.name]
        pybullet.changeDynamics(body, index, lateralFriction=0.0, restitution=0.0, physicsClientId=client)
    for a, b in contact.pairs:
        pybullet.setCollisionFilterPair(body, body, robot.links[a], robot.links[b], 1, physicsClientId=client)


class ContactWatch:
    """Notes when parts first push on each other, and which do at the steps that a run keeps."""

    def __init__(self, robot: Robot, contact: Contact, step: float) -> None:
        self._robot, self._step = robot, step
        self._pairs = {frozenset(map(robot.links.get, names)): pair for names, pair in contact.pairs.items()}
        self._free_steps, self._touched = 0, False
        self._kept: list[set[Pair]] = []

    def await_first(self) -> None:
        """Call it before every step."""
        if not self._touched:
            self._touched = bool(self._pushing())
            self._free_steps += not self._touched

    def keep(self) -> None:
        self._kept.append(self._pushing())

    def contacts(self, t: Array, kept: IntArray) -> Contacts:
        """`kept` says which call of `keep` goes with each of the times."""
        pushing = {
            pair: np.array([pair in self._kept[k] for k in kept], bool) for pair in self._pairs.values()
        }
        return Contacts((self._free_steps - 1) * self._step if self._touched else np.inf, t, pushing)

    def _pushing(self) -> set[Pair]:
        points = pybullet.getContactPoints(physicsClientId=self._robot.client)
        return {self._pairs[frozenset(point[3:5])] for point in points if point[9] > 0}


def _chosen_pairs(study: Study, layers: Mapping[str, int]) -> list[Pair]:
    mechanism, wanted = study.mechanism, study.collision
    ignored = ignored_pairs(mechanism, wanted.ignore) if wanted.pairs is None else set()
    pairs = [pair for pair in part_pairs(mechanism, layers, ignored) if _can_push(mechanism, pair)]
    if wanted.pairs is None:
        return [pair for pair in pairs if not pair.a.trimmed]
    possible = {frozenset((pair.a.name, pair.b.name)): pair for pair in pairs}
    listed = sorted(named_pairs(mechanism, wanted.pairs, "pairs"), key=sorted)
    for names in (names for names in listed if names not in possible):
        raise InputError(
            f"collision.pairs lists {' and '.join(sorted(names))}, which cannot push on each other",
            "They must move relative to each other, share no pin, and be at one height: give links the same "
            "`layer`, or one that the pin or obstacle reaches.",
        )
    return [possible[names] for names in listed]


def _can_push(mechanism: Mechanism, pair: Pair) -> bool:
    """Not if they pass over each other, nor if they are plates on one pin, which overlap there for ever."""
    return not mechanism.planar or (pair.rise == 0 and not share_a_pin(mechanism, pair.a.name, pair.b.name))


def _shell(layout: Layout, body: Collider, name: str) -> Shell:
    cores, standing_out = convex_cores(layout.mechanism, body, _SKIN)
    return Shell(name, body.link, [core.moved(layout.own_to_body(body.link)) for core in cores], standing_out)


def _rider(layout: Layout, name: str, carrier: str, paths: list[str]) -> list[Element]:
    """A link of no account but for its meshes, and the joint that fixes it to `carrier`."""
    link = Element("link", name=name)
    mass = TOKEN_MASS * (total_mass(layout.mechanism) or 1.0)
    moment = numbers(mass * (0.1 * layout.mechanism.size) ** 2)
    inertial = SubElement(link, "inertial")
    SubElement(inertial, "mass", value=numbers(mass))
    SubElement(inertial, "inertia", ixx=moment, iyy=moment, izz=moment, ixy="0", ixz="0", iyz="0")
    for path in paths:
        SubElement(SubElement(SubElement(link, "collision"), "geometry"), "mesh", filename=path)
    joint = Element("joint", name=name, type="fixed")
    SubElement(joint, "parent", link=carrier)
    SubElement(joint, "child", link=name)
    return [link, joint]
