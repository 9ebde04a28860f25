"""A mechanism: links, the joints between them, and what acts on them.

The same classes hold a drawing and the assembled mechanism. In a drawing, `Mechanism.points` are rough
and every `Link.frame` is the identity; assembly places the frames and moves points and joints to match.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

import numpy as np

from linkwork._codegen.symbolic import Scalar, clip, where
from linkwork._model.arrays import Array, unit
from linkwork._model.couplings import Coupling
from linkwork._model.display import Pictured, brief, listing
from linkwork._model.errors import Location
from linkwork._model.forces import Spring
from linkwork._model.joints import JOINT_TYPES, PIN, SLIDE, Ball, ElementaryMotion, Slide, Turn, joint_motions
from linkwork._model.laws import TableLaw
from linkwork._model.units import Units

GROUND = "ground"
FADE = 0.1  # a motor's push fades to nothing over this last share of its top speed

_FLAT = 1e-12  # out-of-plane parts below this, relative, are rounding


@dataclass(frozen=True)
class Geometry:
    """Sizes of generated solids [m], and density [kg/m³]. None: take the mechanism's, or a default."""

    width: float | None = None
    thickness: float | None = None
    pin_diameter: float | None = None
    gap: float | None = None
    density: float | None = None


@dataclass(frozen=True, eq=False)
class Mesh:
    """A user's mesh file, scaled and then placed in its owner's frame."""

    path: Path
    scale: Array | None = None  # (3,) metres in one unit of the file; None: not stated
    placement: Array = field(default_factory=lambda: np.eye(4))
    location: Location | None = None


@dataclass(frozen=True, eq=False)
class Primitive:
    """A box, a cylinder along z or a sphere, centred on its placement in its owner's frame."""

    type: str
    placement: Array
    radius: float | None = None
    length: float | None = None
    size: Array | None = None


@dataclass(frozen=True)
class Finish:
    """How a part rubs and bounces against whatever it meets. None: as the study says."""

    friction: float | None = None
    restitution: float | None = None


@dataclass(frozen=True, eq=False)
class Link:
    """A rigid body. Points, `com`, `inertia`, `outline` and meshes are in its own frame."""

    name: str
    points: Mapping[str, Array]  # (3,) each [m]
    frame: Array = field(default_factory=lambda: np.eye(4))  # own frame to world, in the assembled pose
    mass: float | None = None  # [kg]; these three are None until they are taken from the solid
    com: Array | None = None  # (3,) [m]
    inertia: Array | None = None  # (3, 3) about the centre of mass [kg m²]
    geometry: Geometry = field(default_factory=Geometry)
    layer: int | None = None  # a motion plane that the user fixed
    outline: tuple[Array, ...] = ()  # centre lines (n, 3) that the solid follows instead of its default shape
    meshes: tuple[Mesh | Primitive, ...] = ()  # the user's solid, in place of a generated one
    location: Location | None = None
    finish: Finish = field(default_factory=Finish)

    @property
    def primitives(self) -> list[Primitive]:
        """Its solid, if that is made of such shapes alone."""
        shapes = [each for each in self.meshes if isinstance(each, Primitive)]
        return shapes if len(shapes) == len(self.meshes) else []


@dataclass(frozen=True, eq=False)
class Joint:
    """Its coordinate is the motion of `links[1]` relative to `links[0]`, right-handed about the axis."""

    name: str
    type: str  # one of `JOINT_TYPES`
    links: tuple[str, str]
    point: str  # the key of `Mechanism.points` where it sits; a link need not list it
    axes: tuple[Array, ...] = ()  # world unit vectors, as many as its type has
    value: float = 0.0  # the coordinate in the assembled pose
    limits: tuple[float, float] | None = None
    damping: float = 0.0  # effort for each unit of speed
    friction: float = 0.0  # Coulomb effort
    location: Location | None = None
    stiffness: float = 0.0  # of a spring on its coordinate
    rest: float | None = None  # the coordinate at which that is slack; None: `value`
    armature: float = 0.0  # inertia that its own acceleration meets [kg m², or kg]
    friction_coefficient: float = 0.0  # of friction that grows with its load
    diameter: float = 0.0  # at which that rubs, on a pin or a thread [m]
    lead: float = 0.0  # of a screw: its advance in one turn [m]
    path: Array | None = None  # (n, 3) in the world: the centre line of a curved slot
    settings: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)  # of single freedoms, by name
    held: bool = False  # whether this loose joint is kept still, for a command that needs a fixed base
    line: tuple[str, str] | None = None  # two points of one of its links, through which its axis passes

    @cached_property
    def coordinates(self) -> tuple["Joint", ...]:
        """Each of its slides and turns, as a joint of one freedom. A ball or a free joint has none."""
        motions = [motion for motion in self.motions if not isinstance(motion, Ball)]
        if len(motions) < len(self.motions):
            return ()
        if len(motions) == 1:
            return (self,)
        suffixes = JOINT_TYPES[self.type].freedom_names or map(str, range(1, self.freedoms + 1))
        coordinates = []
        for suffix, motion in zip(suffixes, motions, strict=False):
            name = f"{self.name}.{suffix}" if suffix else self.name
            # What a screw is given belongs to its turn. Other joints give it to each freedom.
            given = Joint(name, PIN, self.links, self.point) if suffix and self.lead else self
            own: dict[str, Any] = {"settings": {}, **self.settings.get(name, {})}
            kind = SLIDE if isinstance(motion, Slide) else PIN
            coordinates.append(replace(given, name=name, type=kind, axes=(motion.axis,), **own))
        return tuple(coordinates)

    @property
    def is_resisted(self) -> bool:
        """Whether it has a damper, friction or inertia of its own."""
        return bool(self.damping or self.friction or self.friction_coefficient or self.armature)

    def with_settings(self, coordinate: str, **changes: Any) -> "Joint":
        if coordinate == self.name:
            return replace(self, **changes)
        return replace(
            self, settings={**self.settings, coordinate: {**self.settings.get(coordinate, {}), **changes}}
        )

    def scaled(self, factor: float, *keys: str) -> "Joint":
        """With some of its numbers multiplied, also where a single freedom has its own."""
        settings = {
            name: {key: x * factor if key in keys else x for key, x in own.items()}
            for name, own in self.settings.items()
        }
        return replace(self, settings=settings, **{key: getattr(self, key) * factor for key in keys})

    def carried(self, moves: Sequence[Array]) -> "Joint":
        """When its two links have made these moves (4, 4)."""
        axes = tuple(unit(move[:3, :3] @ axis) for move, axis in zip(moves, self.axes, strict=False))
        path = None if self.path is None else self.path @ moves[0][:3, :3].T + moves[0][:3, 3]
        return replace(self, axes=axes, path=path)

    def path_law(self, origin: Array) -> TableLaw:
        """Of a curved slot: how far across it is at each distance along it, both from `origin`."""
        assert self.path is not None
        along, across = np.array(self.slide_axes) @ (self.path - origin).T
        return TableLaw.through(along, across, smooth=True, repeats=False)

    @cached_property
    def motions(self) -> tuple[ElementaryMotion, ...]:
        return () if self.held else joint_motions(self.type, self.axes)

    @property
    def freedoms(self) -> int:
        return sum(motion.freedoms for motion in self.motions)

    @property
    def slide_axes(self) -> list[Array]:
        return [motion.axis for motion in self.motions if isinstance(motion, Slide)]

    @property
    def turn_axes(self) -> list[Array]:
        """A ball's are the world's."""
        if any(isinstance(motion, Ball) for motion in self.motions):
            return list(np.eye(3))
        return [motion.axis for motion in self.motions if isinstance(motion, Turn)]

    @property
    def slides(self) -> bool:
        """Whether its one coordinate is a length."""
        return self.is_only(Slide)

    @property
    def is_hinge(self) -> bool:
        return self.is_only(Turn)

    @property
    def is_slot(self) -> bool:
        """Whether a pin turns as it slides."""
        return JOINT_TYPES[self.type].about_normal and not self.is_loose

    @property
    def is_loose(self) -> bool:
        return JOINT_TYPES[self.type].loose

    @property
    def is_free(self) -> bool:
        """Whether it has all six freedoms. Such a joint leads from the ground, and is in no loop."""
        return self.freedoms == 6

    @property
    def is_ball(self) -> bool:
        return self.is_only(Ball)

    def is_only(self, kind: Any) -> bool:
        return len(self.motions) == 1 and isinstance(self.motions[0], kind)


@dataclass(frozen=True)
class Drive:
    """A motor. Limits and resolution are at the joint, after the gears."""

    max_effort: float = np.inf
    max_speed: float = np.inf
    rotor_inertia: float = 0.0  # at the motor's shaft [kg m²]
    gear_ratio: float = 1.0  # motor radians for each unit of the joint's coordinate
    encoder_resolution: float = 0.0  # one count; 0 is ideal
    stall_effort: float = np.inf  # these two are the ends of a DC motor's line at full voltage
    no_load_speed: float = np.inf

    def effort(self, demand: Scalar, speed: Scalar) -> Scalar:
        """What the motor gives of a demand. Braking is not limited by speed."""
        effort = clip(demand, -self.max_effort, self.max_effort)
        if self.max_speed < np.inf:
            fading = clip((1.0 - abs(speed) / self.max_speed) / FADE, 0.0, 1.0)
            effort = effort * where(effort * speed > 0.0, fading, 1.0)
        return self.within_its_line(effort, speed)

    @property
    def has_line(self) -> bool:
        return bool(self.stall_effort < np.inf)

    def within_its_line(self, effort: Scalar, speed: Scalar) -> Scalar:
        if not self.has_line:
            return effort
        lost = self.stall_effort * speed / self.no_load_speed
        return clip(
            clip(effort, -self.stall_effort - lost, self.stall_effort - lost),
            -self.max_effort,
            self.max_effort,
        )


@dataclass(frozen=True, eq=False)
class Obstacle:
    """A fixed shape, centred at `at`, with its own z along `axis`. A plane is solid behind that."""

    name: str
    type: Literal["cylinder", "box", "sphere", "mesh", "plane"]
    at: Array
    axis: Array = field(default_factory=lambda: np.array([0.0, 0.0, 1.0]))
    radius: float | None = None
    length: float | None = None
    size: Array | None = None
    mesh: Mesh | None = None
    finish: Finish = field(default_factory=Finish)


@dataclass(frozen=True)
class ClosedForm:
    """A known solution that runs are also checked against."""

    type: str
    roles: Mapping[str, str] = field(default_factory=dict)  # the formula's names to this mechanism's
    location: Location | None = None


@dataclass(frozen=True, eq=False)
class Mechanism(Pictured):
    """An assembled mechanism, frozen and in SI. Make one with `load`.

    Attributes:
        name: Its name in reports and exported files.
        points: Each point's place in the world, (3,) [m].
        links: The links by name, in the file's order and with `ground`. Each has a `mass` [kg], a `com` [m]
            and an `inertia` [kg m²] in its own frame, and that `frame` as a transform to the world.
        joints: The joints by name, each with its `type`, `links`, `point`, `axes` and `limits` [rad or m].
        gravity: Its acceleration, (3,) [m/s²].
        drives: The motors, by their joint's name.
        couplings: The gears, belts, cams and other laws between joints, by name.
        springs: The springs between points, by name.
        obstacles: The fixed shapes, by name.
        geometry: The sizes [m] and density [kg/m³] that were written for generated solids.
        closed_form: The textbook solution that runs are also checked against, or None.
        assembly_mode: The number of the mode in the list that `check` gives, or None for the one drawn.
        output: The joint whose cycle figures are wanted, or None.
        parameters: The file's parameters, as its arithmetic sees them, so in the file's units.
        units: The file's units of length and angle, which the terminal and reports use.
        description: A line of text.
        notes: What you should know of how it was read and assembled.
        sources: The files that were read, its own first. They are never overwritten.
        stack: Whether the links of a planar mechanism are lifted into motion planes.
        ignore: Pairs of links that may overlap. A link alone may overlap any other.

    Example:
        >>> mechanism = linkwork.load("four_bar")
        >>> mechanism.planar, mechanism.joints["A"].links
        (True, ('crank', 'coupler'))
    """

    name: str
    points: Mapping[str, Array]
    links: Mapping[str, Link]
    joints: Mapping[str, Joint]
    gravity: Array
    drives: Mapping[str, Drive] = field(default_factory=dict)
    couplings: Mapping[str, Coupling] = field(default_factory=dict)
    springs: Mapping[str, Spring] = field(default_factory=dict)
    obstacles: Mapping[str, Obstacle] = field(default_factory=dict)
    geometry: Geometry = field(default_factory=Geometry)
    closed_form: ClosedForm | None = None
    assembly_mode: int | None = None
    output: str | None = None
    parameters: Mapping[str, float] = field(default_factory=dict)
    units: Units = field(default_factory=Units)
    description: str = ""
    notes: tuple[str, ...] = ()
    sources: tuple[Path, ...] = ()
    stack: bool = True
    ignore: tuple[tuple[str, ...], ...] = ()

    def __repr__(self) -> str:
        kind, size = "planar" if self.planar else "spatial", self.units.show_length(self.size, 3)
        parameters = [f"{name} = {value:.6g}" for name, value in self.parameters.items()]
        kinds = ("links", "joints", "points", "drives", "couplings", "springs", "obstacles")
        return brief(
            f"Mechanism {self.name}: {kind}, {size} across",
            [
                self.description,
                *(listing(x, getattr(self, x)) for x in kinds),
                listing("parameters", parameters),
            ],
        )

    @property
    def moving_links(self) -> list[Link]:
        """All links but the ground."""
        return [link for link in self.links.values() if link.name != GROUND]

    @cached_property
    def coordinates(self) -> Mapping[str, Joint]:
        """All that can be driven, limited or coupled: joints of one freedom, and the freedoms of others."""
        return coordinates_of(self.joints)

    @cached_property
    def owners(self) -> Mapping[str, Joint]:
        """The joint that each name of a joint or of a coordinate belongs to."""
        return {each.name: joint for joint in self.joints.values() for each in (joint, *joint.coordinates)}

    @cached_property
    def constraints(self) -> tuple[Coupling, ...]:
        """The couplings, and those within screws and curved slots."""
        return (*self.couplings.values(), *self.joint_constraints)

    @cached_property
    def joint_constraints(self) -> tuple[Coupling, ...]:
        """The couplings within screws and curved slots."""
        own = []
        for joint in self.joints.values():
            names = tuple(each.name for each in joint.coordinates)
            if joint.lead:
                own.append(Coupling(joint.name, "linear", names[::-1], joint.lead / (2 * np.pi)))
            elif joint.path is not None:
                own.append(
                    Coupling(joint.name, "function", names[:2], law=joint.path_law(self.points[joint.point]))
                )
        return tuple(own)

    @cached_property
    def size(self) -> float:
        """The diagonal of the box round all points [m]; the scale of every relative tolerance."""
        diagonal = float(np.linalg.norm(np.ptp(np.array(list(self.points.values())), axis=0)))
        return diagonal or 0.1  # a lone rotor has no extent

    @cached_property
    def planar(self) -> bool:
        """Whether all points lie in z = 0 and every joint keeps them there."""
        own_points = [point for link in self.links.values() for point in link.points.values()]
        heights = [abs(point[2]) for point in (*self.points.values(), *own_points)]
        return max(heights) <= _FLAT * self.size and all(map(_keeps_plane, self.joints.values()))

    @cached_property
    def carriers(self) -> Mapping[str, str]:
        """The link that each point moves with."""
        carriers: dict[str, str] = {}
        for link in self.links.values():
            for point in link.points:
                carriers.setdefault(point, link.name)
        for joint in self.joints.values():
            first, second = joint.links
            moving = first if second == GROUND and not joint.is_slot else second
            shared = all(joint.point in self.links[name].points for name in joint.links)
            if joint.point not in carriers or (shared and joint.slide_axes):
                carriers[joint.point] = moving
        return {point: carriers.get(point, GROUND) for point in self.points}


def coordinates_of(joints: Mapping[str, Joint]) -> dict[str, Joint]:
    return {each.name: each for joint in joints.values() for each in joint.coordinates}


def output_of(mechanism: Mechanism) -> str | None:
    """The joint that the file names as its `output`, or else a pin or slide of that name."""
    return mechanism.output or ("output" if "output" in mechanism.coordinates else None)


def _keeps_plane(joint: Joint) -> bool:
    joint = replace(joint, held=False) if joint.held else joint
    strays = [np.hypot(*axis[:2]) for axis in joint.turn_axes] + [abs(axis[2]) for axis in joint.slide_axes]
    return bool(max(strays, default=0.0) <= _FLAT)
