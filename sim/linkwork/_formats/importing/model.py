"""A model as other tools have it: bodies with frames of their own, whose loops need not be closed.

Readers fill it in, and each later stage changes it in place.
"""

from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.polynomial import Polynomial

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.shapes import Shape
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.names import suggestion
from linkwork._model.arrays import Array, inverse, rigid
from linkwork._model.errors import InputError, Location
from linkwork._model.forces import Spring
from linkwork._model.joints import JOINT_TYPES, Ball, ElementaryMotion, Slide, Turn, joint_motions
from linkwork._model.mechanism import GROUND, Drive, Geometry
from linkwork._model.units import Units

Role = Literal["driven", "passive", "unknown"]
UNLIMITED = 1e9  # bounds from here up stand for none


@dataclass(eq=False)
class ForeignLink:
    """Everything but `pose` is in its own frame."""

    name: str
    pose: Array = field(default_factory=lambda: np.eye(4))  # in the world, with all joints at zero
    inertial: Inertial | None = None
    shapes: list[Shape] = field(default_factory=list)
    marks: dict[str, Array] = field(default_factory=dict)  # named points that move with it
    keep: bool = False  # never merged away, and its mass is taken as it is
    layer: int | None = None
    weight: float = 1.0  # the share of it that gravity acts on; NaN if that differs between its parts
    host: "ForeignLink | None" = None  # the link that it was merged into

    @property
    def mass(self) -> float:
        return self.inertial.mass if self.inertial else 0.0


@dataclass(eq=False)
class Connection:
    """A joint. Its two frames coincide where its coordinate is `zero`."""

    name: str
    type: str
    bodies: tuple[ForeignLink, ForeignLink]
    frames: tuple[Array, Array]  # the joint's frame in each body's
    axes: tuple[Array, ...] = ()  # in the joint's frame
    zero: float = 0.0
    limits: tuple[float, float] | None = None
    damping: float = 0.0
    friction: float = 0.0
    motor: Drive = field(default_factory=Drive)  # what it would have, if it were driven
    role: Role = "unknown"
    closing: bool = False  # the file has it as a constraint, not as a part of its tree
    floats: bool = False  # a weld to the ground while the loops are closed, and a free joint after that
    point: str | None = None  # the name of its point, if that is not its own
    location: Location | None = None
    stiffness: float = 0.0
    rest: float = 0.0  # the coordinate at which its spring is slack
    armature: float = 0.0
    friction_coefficient: float = 0.0
    diameter: float = 0.0

    @property
    def motions(self) -> tuple[ElementaryMotion, ...]:
        return joint_motions(self.type, self.axes)

    @property
    def freedoms(self) -> int:
        return sum(kind.freedoms for kind in _motion_kinds(self.type))

    @property
    def is_hinge(self) -> bool:
        return _motion_kinds(self.type) == (Turn,)

    @property
    def is_ball(self) -> bool:
        return _motion_kinds(self.type) == (Ball,)

    @property
    def slides(self) -> bool:
        """Whether its one coordinate is a length."""
        return _motion_kinds(self.type) == (Slide,)

    @property
    def slides_first(self) -> bool:
        return Slide in _motion_kinds(self.type)

    def other(self, body: ForeignLink) -> ForeignLink:
        return self.bodies[self.bodies[0] is body]

    def places(self) -> list[Array]:
        """Where each of its bodies has it, in the zero pose."""
        return [(body.pose @ frame)[:3, 3] for body, frame in zip(self.bodies, self.frames, strict=True)]

    def carried(self, value: float) -> Array:
        """Its second frame as its first body carries it, with its one coordinate at this value."""
        turn, shift = self.motions[0].displacement(np.array([value - self.zero]))
        return self.frames[0] @ rigid(turn.astype(float), shift.astype(float))

    def add_spring(self, stiffness: float, rest: float) -> None:
        """Beside any that it has."""
        if stiffness:
            self.stiffness += stiffness
            self.rest += (rest - self.rest) * (stiffness / self.stiffness)

    def become(self, motions: Sequence[ElementaryMotion]) -> None:
        """A joint of another type, with no limits."""
        (self.type, self.axes), self.limits = joint_of(motions), None

    def reverse(self) -> None:
        """Swap its bodies, keeping the meaning of its coordinate."""
        self.bodies, self.frames = self.bodies[::-1], self.frames[::-1]
        self.axes = tuple(-axis for axis in self.axes[::-1])


@dataclass(eq=False)
class Relation:
    """The sum of factor × coordinate is `total`. The last term is the follower.

    With a `curve` there are two terms, and the total grows by the curve at the first one's move.
    """

    name: str
    terms: dict[Connection, float]
    total: float = 0.0
    type: Literal["belt", "gear"] = "gear"
    curve: Polynomial | None = None


@dataclass(eq=False)
class Compound:
    """Slides and pins in a row, with spacers between them, that are one joint of the mechanism."""

    name: str
    type: str
    parts: list[Connection]  # from its first link to its second
    path: Array | None = None  # of a curved slot, in the world in the zero pose

    @property
    def freedoms(self) -> list[Connection]:
        """The parts in the order of the joint's coordinates."""
        return sorted(self.parts, key=lambda part: not part.slides)

    @property
    def spacers(self) -> list[ForeignLink]:
        return [part.bodies[1] for part in self.parts[:-1]]


@dataclass(eq=False)
class ForeignModel:
    name: str
    location: Location
    ground: ForeignLink = field(default_factory=lambda: ForeignLink(GROUND))
    bodies: dict[str, ForeignLink] = field(default_factory=dict)  # without the ground
    connections: list[Connection] = field(default_factory=list)
    relations: list[Relation] = field(default_factory=list)
    compounds: list[Compound] = field(default_factory=list)
    springs: list[Spring] = field(default_factory=list)
    stops: list[str] = field(default_factory=list)  # the springs that stand for limits
    shafts: list[ForeignLink] = field(default_factory=list)  # bodies that only show a sum of joints
    frames: dict[str, tuple[ForeignLink, Array]] = field(default_factory=dict)  # whatever else can be joined
    apart: set[frozenset[str]] = field(default_factory=set)  # pairs of links that the file lets overlap
    gravity: Array = field(default_factory=lambda: np.array([0.0, 0.0, -9.81]))
    # Each remark, with the names that it is about.
    assumed: dict[str, list[str]] = field(default_factory=dict)
    dropped: dict[str, list[str]] = field(default_factory=dict)
    physical: set[str] = field(default_factory=set)  # those remarks that change the physics
    sources: list[Path] = field(default_factory=list)
    documents: list[XmlNode] = field(default_factory=list)  # the first element of each XML file
    numbered: list[ForeignLink] = field(default_factory=list)  # the bodies as MuJoCo counts them
    # Only files that `build` wrote say more of these.
    description: str = ""
    units: Units = field(default_factory=Units)
    geometry: Geometry = field(default_factory=Geometry)
    output: str | None = None
    point_order: list[str] = field(default_factory=list)
    couplings: dict[str, Any] = field(default_factory=dict)  # entries of the mechanism file, ready-made
    stack: bool | None = None
    ignore: list[tuple[ForeignLink, ...]] | None = None

    def assume(self, remark: str, *names: str) -> None:
        self.assumed.setdefault(remark, []).extend(names)

    def alter(self, remark: str, *names: str) -> None:
        """Assume something that changes the physics."""
        self.assume(remark, *names)
        self.physical.add(remark)

    def omit(self, remark: str, *names: str, node: XmlNode | None = None) -> None:
        """Drop something that leaves the motion as it is. The remark stands for all that `node` holds."""
        self.dropped.setdefault(remark, []).extend(names)
        if node:
            node.dropped_as = remark

    def drop(self, remark: str, *names: str, node: XmlNode | None = None) -> None:
        """Drop something that changes the physics."""
        self.omit(remark, *names, node=node)
        self.physical.add(remark)

    def add_body(self, body: ForeignLink, location: Location) -> ForeignLink:
        if body.name in self.bodies:
            raise InputError(f"two links are named '{body.name}'", "Rename one of them.", location)
        _require_few(len(self.bodies), 4 * limits.LINKS, "links", location)
        self.bodies[body.name] = body
        return body

    def spacer(self, name: str, pose: Array) -> ForeignLink:
        """A new body with no mass, to stand between two joints."""
        return self.add_body(ForeignLink(unused(f"{name}.spacer", self.bodies), pose), self.location)

    def add(self, connection: Connection) -> Connection:
        _require_few(len(self.connections), limits.JOINTS, "joints", connection.location)
        if connection.bodies[0] is connection.bodies[1]:
            problem = f"'{connection.name}' joins '{connection.bodies[0].name}' to itself"
            raise InputError(problem, "Name two different links.", connection.location)
        taken = {other.name for other in self.connections}
        if connection.name in taken and not connection.closing:
            raise InputError(f"two joints are named '{connection.name}'", "Rename one.", connection.location)
        connection.name = unused(connection.name, taken)
        self.connections.append(connection)
        return connection

    def body(self, name: str, location: Location | None) -> ForeignLink:
        if name not in self.bodies and name != "world":
            raise InputError(f"there is no link named '{name}'", suggestion(name, self.bodies), location)
        return self.bodies.get(name, self.ground)

    def joint(self, name: str, location: Location | None) -> Connection:
        joints = {connection.name: connection for connection in self.connections}
        if name not in joints:
            raise InputError(f"there is no joint named '{name}'", suggestion(name, joints), location)
        return joints[name]

    def frame(self, name: str, location: Location | None) -> tuple[ForeignLink, Array]:
        """A link's frame, a named one, or a joint's on its child."""
        known = {each.name: (each.bodies[1], each.frames[1]) for each in self.connections} | self.frames
        known |= {body.name: (body, np.eye(4)) for body in self.bodies.values()}
        if name not in known and name != "world":
            raise InputError(f"no link, joint or frame is named '{name}'", suggestion(name, known), location)
        return known.get(name, (self.ground, np.eye(4)))

    def at(self, body: ForeignLink) -> list[Connection]:
        return [connection for connection in self.connections if body in connection.bodies]

    def size(self) -> float:
        """The diagonal of the box round all joints and centres of mass [m]."""
        places = [place for joint in self.connections for place in joint.places()]
        places += [body.inertial.moved(body.pose).com for body in self.bodies.values() if body.inertial]
        diagonal = float(np.linalg.norm(np.ptp(places, axis=0))) if places else 0.0
        return diagonal if diagonal > 1e-4 else 0.1  # joints in one place, but for rounding, have no extent

    def mass(self) -> float:
        return sum(body.mass for body in self.bodies.values())

    def tree(self) -> tuple[dict[ForeignLink, Connection], list[Connection]]:
        """The joint that carries each body in the file's own tree, parents first; and the other joints."""
        touching: dict[ForeignLink, list[Connection]] = {}
        for joint in self.connections:
            for body in joint.bodies:
                touching.setdefault(body, []).append(joint)
        parents: dict[ForeignLink, Connection] = {}
        waiting = [(joint, self.ground) for joint in touching.get(self.ground, ())]
        while waiting:
            joint, parent = min(waiting, key=lambda entry: entry[0].closing)
            waiting.remove((joint, parent))
            if (child := joint.other(parent)) not in parents and child is not self.ground:
                parents[child] = joint
                waiting += [(other, child) for other in touching[child] if other is not joint]
        kept = set(parents.values())
        return parents, [joint for joint in self.connections if joint not in kept]


@cache
def _motion_kinds(kind: str) -> tuple[type[ElementaryMotion], ...]:
    return tuple(map(type, joint_motions(kind, tuple(np.eye(3)))))


def type_of(*kinds: type[ElementaryMotion]) -> str:
    """The first type of joint that is made of such motions."""
    return next(name for name in JOINT_TYPES if _motion_kinds(name) == kinds)


def joint_of(motions: Sequence[ElementaryMotion]) -> tuple[str, tuple[Array, ...]]:
    """The type and the axes of the joint that has these motions."""
    kind = type_of(*map(type, motions))
    axes = tuple(motion.axis for motion in motions if not isinstance(motion, Ball))
    return kind, axes[: JOINT_TYPES[kind].axes]


WELD, SLIDE, BALL = type_of(), type_of(Slide), type_of(Ball)
FREE = type_of(Slide, Slide, Slide, Ball)


def frames_at(bodies: tuple[ForeignLink, ForeignLink], pose: Array) -> tuple[Array, Array]:
    """The frames of a joint that is closed at `pose` in the world."""
    return inverse(bodies[0].pose) @ pose, inverse(bodies[1].pose) @ pose


def set_limits(model: ForeignModel, joint: Connection, low: float, high: float) -> None:
    """Equal limits lock the joint."""
    if low > high or (np.isinf(low) and low == high):
        model.drop("limits that leave no room to move", joint.name)
    elif min(-low, high) < UNLIMITED:
        joint.limits = (low if low > -UNLIMITED else -np.inf, high if high < UNLIMITED else np.inf)


def bound(value: float) -> float:
    """A limit of effort or speed. Zero and negative ones are how exporters say that they do not know."""
    return value if 0 < value < UNLIMITED else np.inf


def unused(name: str, taken: Container[str]) -> str:
    free, copy = name, 1
    while free in taken:
        copy += 1
        free = f"{name}_{copy}"
    return free


def remarks(collected: dict[str, list[str]]) -> dict[str, str]:
    """Each remark with its names."""
    return {remark: f"{remark}: {_listed(names)}" if names else remark for remark, names in collected.items()}


def _listed(names: Iterable[str]) -> str:
    return ", ".join(dict.fromkeys(names))


def _require_few(count: int, most: int, what: str, location: Location | None) -> None:
    if count >= most:
        raise InputError(f"the model has more than the limit of {most} {what}", "", location)
