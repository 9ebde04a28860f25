"""Contact between parts: convex pieces in the URDF, and an explicit list of the pairs that push.

PyBullet takes a moving mesh for its convex hull and filters contact link by link. So each part that can be
touched, a pin or an obstacle as much as a link, rides on a fixed URDF link of its own, as convex pieces.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement

import numpy as np
from defusedxml.ElementTree import fromstring

from linkwork._dynamics.inertials import total_mass
from linkwork._engines.bullet.floating import token_link
from linkwork._engines.bullet.library import pybullet
from linkwork._engines.bullet.robot import Robot
from linkwork._formats.exporting import TOKEN_MASS, numbers, xml_text
from linkwork._formats.output import file_stems
from linkwork._formats.urdf.layout import Layout
from linkwork._formats.urdf.writer import add_origin, urdf_name
from linkwork._geometry.collision.bodies import Collider, Pair
from linkwork._geometry.convex import FITTING, convex_cores
from linkwork._geometry.surface import Surface
from linkwork._model.mechanism import GROUND, Primitive
from linkwork._model.study import Study
from linkwork._planning.touching import touching_pairs

LOAD_FLAGS = (
    pybullet.URDF_USE_SELF_COLLISION
    | pybullet.URDF_USE_SELF_COLLISION_INCLUDE_PARENT
    | pybullet.URDF_USE_IMPLICIT_CYLINDER
)
_GENTLE = 0.003  # the share of a penetration that each step takes back
_NO_BOUNCE = 0.01  # below this speed [m/s]
# PyBullet grows every piece by this, and `collisionMargin` reaches only a body's base. So pieces are shrunk.
_SKIN = 1e-3  # [m]


@dataclass(frozen=True, eq=False)
class Shell:
    """One part's pieces, in the URDF frame of the link that carries them."""

    name: str  # of its own URDF link
    carrier: str
    pieces: list[Surface]  # each smaller by PyBullet's skin, as far as it can be
    standing_out: float  # how far the pieces, with the skin, reach beyond the part [m]
    primitives: list[Primitive]  # instead of pieces, for PyBullet has these exactly
    finish: tuple[float, float] = (0.0, 0.0)  # the friction and the restitution of its pairs


@dataclass(frozen=True, eq=False)
class Contact:
    shells: list[Shell]
    pairs: Mapping[tuple[str, str], Pair]  # by their shells' names
    notes: tuple[str, ...]


def plan_contact(study: Study, layout: Layout, layers: Mapping[str, int]) -> Contact:
    finishes = touching_pairs(study, layers)
    shapes = {body: _shell(layout, body) for body in dict.fromkeys(x for p in finishes for x in (p.a, p.b))}
    # PyBullet multiplies two links' coefficients, so a part has a shell for each finish that it meets with.
    needed = dict.fromkeys((body, finish) for pair, finish in finishes.items() for body in (pair.a, pair.b))
    shells = {
        (body, finish): replace(shapes[body], name=f"{body.name}.contact{n}", finish=finish)
        for n, (body, finish) in enumerate(needed, 1)
    }
    early = {
        f"{body.name} by {study.units.show_length(shell.standing_out, 2)}": None
        for body, shell in shapes.items()
        if shell.standing_out > FITTING
    }
    note = (
        f"In PyBullet parts are convex pieces at least 2 mm thick, so these touch early: {', '.join(early)}."
    )
    named = {(shells[x.a, finish].name, shells[x.b, finish].name): x for x, finish in finishes.items()}
    return Contact(list(shells.values()), named, (note,) if early else ())


def with_shells(files: Mapping[str, str | bytes], layout: Layout, contact: Contact) -> dict[str, str | bytes]:
    """A URDF's files with the shells added."""
    added, robot = dict(files), fromstring(files[urdf_name(layout)])
    stems = file_stems(shell.name for shell in contact.shells)
    for shell in contact.shells:
        paths = [f"meshes/contact/{stems[shell.name]}_{number}.stl" for number in range(len(shell.pieces))]
        added |= {path: piece.as_stl() for path, piece in zip(paths, shell.pieces, strict=True)}
        robot.extend(
            _rider(layout, shell.name, shell.carrier, [*map(_piece, paths), *map(_exact, shell.primitives)])
        )
    # PyBullet overlooks its first joint when it asks whether a link is fixed to the ground, and then lets
    # nothing push on a shell behind that joint. So the first joint is made one that is fixed.
    first_joint = next(index for index, element in enumerate(robot) if element.tag == "joint")
    robot[first_joint:first_joint] = _rider(layout, f"{GROUND}.contact0", GROUND, [])
    added[urdf_name(layout)] = xml_text(robot)
    return added


def add_contact(robot: Robot, contact: Contact) -> None:
    """Make the listed pairs push, and no others. Load with `LOAD_FLAGS` first."""
    body, client = robot.body, robot.client
    for index in robot.links.values():
        pybullet.setCollisionFilterGroupMask(body, index, 0, 0, physicsClientId=client)
    for shell in contact.shells:
        index, (friction, restitution) = robot.links[shell.name], np.sqrt(shell.finish)
        pybullet.changeDynamics(
            body, index, lateralFriction=friction, restitution=restitution, physicsClientId=client
        )
        if restitution:
            # A contact that acts before the parts meet, or pushes them out after, would spoil the bounce.
            pybullet.changeDynamics(body, index, contactProcessingThreshold=0.0, physicsClientId=client)
            pybullet.setPhysicsEngineParameter(
                contactERP=_GENTLE,
                contactSlop=0.0,
                restitutionVelocityThreshold=_NO_BOUNCE,
                physicsClientId=client,
            )
    for a, b in contact.pairs:
        pybullet.setCollisionFilterPair(body, body, robot.links[a], robot.links[b], 1, physicsClientId=client)


def _shell(layout: Layout, body: Collider) -> Shell:
    cores, standing_out = ([], 0.0) if body.primitives else convex_cores(layout.mechanism, body, _SKIN)
    to_body = layout.own_to_body(body.link)
    primitives = [replace(each, placement=to_body @ each.placement) for each in body.primitives]
    return Shell(body.name, body.link, [core.moved(to_body) for core in cores], standing_out, primitives)


def _piece(path: str) -> Element:
    collision = Element("collision")
    SubElement(SubElement(collision, "geometry"), "mesh", filename=path)
    return collision


def _exact(shape: Primitive) -> Element:
    add_origin(collision := Element("collision"), shape.placement)
    sizes = {key: getattr(shape, key) for key in ("radius", "length", "size")}
    written = {key: numbers(*np.atleast_1d(value)) for key, value in sizes.items() if value is not None}
    SubElement(SubElement(collision, "geometry"), shape.type, written)
    return collision


def _rider(layout: Layout, name: str, carrier: str, collisions: list[Element]) -> list[Element]:
    """A link of no account but for its shapes, and the joint that fixes it to `carrier`."""
    mechanism = layout.mechanism
    link = token_link(name, TOKEN_MASS * (total_mass(mechanism) or 1.0), 0.1 * mechanism.size)
    link.extend(collisions)
    joint = Element("joint", name=name, type="fixed")
    SubElement(joint, "parent", link=carrier)
    SubElement(joint, "child", link=name)
    return [link, joint]
