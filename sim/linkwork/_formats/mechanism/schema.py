"""The keys of a mechanism file. The docstrings of the fields are what editors show."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    WrapValidator,
    model_validator,
)

from linkwork._formats.mechanism.coupling_schema import CouplingField
from linkwork._formats.quantities.dimensions import (
    ACCELERATION,
    DENSITY,
    FORCE,
    INERTIA,
    LENGTH,
    PLAIN,
    SPEED,
)
from linkwork._formats.quantities.fields import (
    Angle,
    Count,
    Distance,
    Format,
    Length,
    Mass,
    Name,
    Number,
    Pair,
    Plain,
    Position,
    Refusal,
    Size,
    Spec,
    Spot,
    Text,
    Vector,
    choice,
    counted,
    listed,
    named,
    quantity,
    shorthand,
    word,
)
from linkwork._formats.quantities.numbers import Numbers
from linkwork._formats.quantities.scope import ScopeSpec
from linkwork._model.joints import JOINT_TYPES

Acts = Literal["both", "tension", "compression"]
ObstacleType = Literal["cylinder", "box", "sphere", "mesh", "plane"]
SolidType = Literal["cylinder", "box", "sphere"]
Direction = Vector[Plain]
Moment = Annotated[float, quantity(INERTIA)]
Rpy = Annotated[list[Angle], counted(3)]
Scale = Annotated[list[Plain], counted(1, 3), shorthand(listed, Plain | list[Plain])]


class GeometrySpec(Spec):
    """The sizes and density of generated solids. A link may have its own."""

    width: Size | None = None
    """The width of a link. Default: 0.6 of the shortest link, kept between 4 and 12 % of the longer links'
    mean length, and at least twice `pin_diameter`.
    """
    thickness: Size | None = None
    """The thickness of a plate. Default: 0.3 × `width`."""
    pin_diameter: Size | None = None
    """The diameter of the pins and their bores. Default: 0.3 × `width`."""
    gap: Distance | None = None
    """The space between two motion planes. Default: `thickness` / 6."""
    density: Annotated[float, quantity(DENSITY, "positive")] | None = None
    """The density from which masses are computed. Default: 1240 kg/m³, as of PLA."""


class MeshSpec(Spec):
    """A solid from a file. The path alone may stand for it."""

    file: Text
    """An STL, OBJ or COLLADA file, relative to this file."""
    units: Name | None = None
    """The length unit that the mesh was saved in. Default: this file's."""
    scale: Scale | None = None
    """Metres in one unit of the mesh, or with `units` a further factor. It is one number or three."""
    at: Position | None = None
    """Where the mesh's origin lies in its owner's coordinates."""
    rpy: Rpy | None = None
    """Roll, pitch and yaw of the mesh in its owner's coordinates."""


def _mesh(content: Any) -> Any:
    return {"file": content} if isinstance(content, str) else content


MeshField = Annotated[MeshSpec, shorthand(_mesh, Text | MeshSpec)]


class FinishSpec(Spec):
    friction: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """Coulomb's coefficient in contact, for sticking and sliding alike. Default: 0; a link or an obstacle
    takes the study's.
    """
    restitution: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """The share of their speed of approach with which parts rebound. Default: 0; a link or an obstacle takes
    the study's.
    """

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for key, most in (("friction", 10), ("restitution", 1)):
            if (getattr(self, key) or 0.0) > most:
                raise Refusal(f"it must be from 0 to {most}", "It is a coefficient, with no unit.", key)
        return self


class ShapeSpec(Spec):
    at: Spot | None = None
    """Its centre, as a point or coordinates."""
    axis: Direction | None = None
    """The direction of its own z axis. Default: z; for a plane, against gravity."""
    radius: Size | None = None
    """The radius of a cylinder or a sphere."""
    length: Size | None = None
    """The length of a cylinder."""
    size: Annotated[list[Size], counted(3)] | None = None
    """The three sides of a box."""


class SolidSpec(ShapeSpec):
    """A simple shape for a link. It is centred on the link's first point unless it has `at`."""

    type: Annotated[SolidType, choice(SolidType)]
    """The shape."""
    rpy: Rpy | None = None
    """Its roll, pitch and yaw, instead of `axis`."""

    @model_validator(mode="after")
    def _one_orientation(self) -> Self:
        return self.one_of("axis", "rpy", required=False)


class LinkSpec(GeometrySpec, FinishSpec):
    """A rigid body. Its `com`, `inertia`, `outline` and `mesh` are in the same coordinates as its points."""

    points: Annotated[dict[Name, Position | None], shorthand(named, list[Name] | dict[Name, Position])] = (
        Field(default_factory=dict)
    )
    """A list of names, which sizes the link by the drawing, or names with coordinates in its own frame. Each
    must also be in the drawing.
    """
    length: Size | None = None
    """The distance between its two points. It is short for `{first: [0, 0], second: [length, 0]}`."""
    mass: Mass | None = None
    """Its mass, which may be 0. Default: that of its solid."""
    com: Spot | None = None
    """The centre of mass, as coordinates or one of its points. Default: that of its solid."""
    inertia: Annotated[list[Moment], counted(1, 3, 6), shorthand(listed, Moment | list[Moment])] | None = None
    """The inertia about the centre of mass: `[ixx, iyy, izz]`, or `[ixx, iyy, izz, ixy, ixz, iyz]` as in
    URDF. In a planar drawing `izz` alone will do, and ixx and iyy are then half of it. Default: that of its
    solid.
    """
    layer: Count | None = None
    """Its motion plane, from 1 up. In a spatial mechanism it is the plane of its hubs. Default: assigned."""
    outline: list[Any] = Field(default_factory=list)
    """A centre line of points or coordinates for its solid to follow, or a list of such lines."""
    mesh: Annotated[list[MeshField], shorthand(listed, MeshField | list[MeshField])] = Field(
        default_factory=list
    )
    """One mesh or a list of them, in place of a generated solid."""
    solid: Annotated[list[SolidSpec], shorthand(listed, SolidSpec | list[SolidSpec])] = Field(
        default_factory=list
    )
    """One box, cylinder or sphere, or a list of them, in place of a generated solid."""
    geometry: GeometrySpec | None = None
    """Its own sizes and density. These keys may also stand directly on the link."""


class OutlineSpec(Spec):
    outline: list[list[Spot]]


_JOINT_TYPE = BeforeValidator(
    lambda content: word(content, list(JOINT_TYPES)), json_schema_input_type=Literal[*JOINT_TYPES]
)


_WORD = re.compile(r"[^\W\d][^*/()+^]*")


def _axis(content: Any, as_direction: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
    """Two words that give no direction, and are no parameters, are names of points."""
    assert isinstance(info.context, Numbers)
    try:
        return as_direction(content)
    except ValidationError:
        pair = [str(each) for each in content] if isinstance(content, list) else []
        if len(pair) == 2 and all(_WORD.fullmatch(x) and x not in info.context.parameters for x in pair):
            return tuple(pair)
        raise


Axis = Annotated[Direction, WrapValidator(_axis)]


class JointSpec(Spec):
    """A change to a pin, or with `links` a further joint."""

    type: Annotated[str, _JOINT_TYPE] | None = None
    """The kind of joint. Default: revolute."""
    links: Pair[Name] | None = None
    """The two links of a further joint. Its coordinate is the motion of the second relative to the first,
    right-handed about the axis.
    """
    at: Spot | None = None
    """A point, or coordinates, which add a point named after the joint. Default: the point of the joint's
    name, or the one point that its links share, whose pin it then replaces.
    """
    axis: Axis | None = None
    """A direction of any length, in the drawing's coordinates. Or two points of one of its links, such as
    `[C, B]`: the joint then lies on their line, however rough the drawing is. For a slot they are the first
    link's. Default: z for a revolute,
    cylindrical, screw or planar joint.
    """
    axes: Pair[Direction] | None = None
    """The two axes of a universal joint. The first is on the first link."""
    limits: Pair[Number] | None = None
    """The stops, as `[lower, upper]`. `.inf` is no limit."""
    value: Number | None = None
    """The coordinate in the assembled pose. Default: 0."""
    damping: Number | None = None
    """Viscous friction, as effort per unit of speed."""
    friction: Number | None = None
    """Coulomb friction, as a constant effort."""
    friction_coefficient: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """The coefficient of friction that grows with the joint's load."""
    diameter: Size | None = None
    """The diameter at which a pin or a thread rubs. Default: for a pin, the `pin_diameter` under
    `geometry`."""
    stiffness: Number | None = None
    """The stiffness of a spring on the coordinate."""
    rest: Number | None = None
    """The coordinate at which that spring is slack. Default: as assembled."""
    armature: Number | None = None
    """An inertia that only the joint's own acceleration meets, as of a geared rotor."""
    lead: Length | None = None
    """A screw's advance in one turn; negative if it is left-handed."""
    normal: Direction | None = None
    """The axis about which the pin of a slot turns, or the normal of a planar joint whose `axis` is its x.
    Default: z.
    """
    path: list[Spot] | None = None
    """Points of a curved slot's centre line, in the drawing's coordinates."""


class DriveSpec(Spec):
    """A motor. With none of these keys it is ideal."""

    max_effort: Number | None = None
    """The largest torque or force, at the joint."""
    max_speed: Number | None = None
    """The speed, at the joint, beyond which the motor cannot push."""
    rotor_inertia: Annotated[float, quantity(INERTIA, "not negative")] | None = None
    """The rotor's inertia, at the motor's shaft."""
    gear_ratio: Number | None = None
    """Motor radians for each radian or metre of the joint. Default: 1."""
    encoder_resolution: Number | None = None
    """The size of one count, at the joint."""
    stall_effort: Number | None = None
    """A DC motor's effort at rest under full voltage, at the joint."""
    no_load_speed: Number | None = None
    """That motor's speed with no load, at the joint."""


def _drives(content: Any) -> Any:
    return content if isinstance(content, dict) else named(listed(content))


_DriveTable = dict[Name, DriveSpec | None]
Drives = Annotated[_DriveTable, shorthand(_drives, Name | list[Name] | _DriveTable)]


class SpringSpec(Spec):
    """A spring, rope or bumper between points."""

    between: list[Name]
    """Its two ends, and between them any points that it runs over without friction."""
    stiffness: Annotated[float, quantity(FORCE.per(LENGTH), "not negative")]
    """Force per unit of stretch."""
    damping: Annotated[float, quantity(FORCE.per(SPEED), "not negative")] = 0.0
    """Force per unit of speed. Default: 0."""
    rest_length: Distance | None = None
    """The length at which it is slack. Default: its length in the assembled pose."""
    acts: Annotated[Acts, choice(Acts)] = "both"
    """A rope acts only in tension, and a bumper only in compression. Default: both."""


class ObstacleSpec(ShapeSpec, FinishSpec):
    """A fixed shape. A plane passes through `at`, or the origin, and is solid on the side away from
    `axis`."""

    type: Annotated[ObstacleType, choice(ObstacleType)]
    """The shape."""
    mesh: MeshField | None = None
    """The mesh, for an obstacle of that type."""
    file: Text | None = None
    """Short for `mesh`."""

    @model_validator(mode="after")
    def _one_mesh(self) -> Self:
        return self.one_of("mesh", "file", required=False)


class ClosedFormSpec(Spec):
    """A textbook solution that runs are also checked against. Its `type` alone may stand for it."""

    type: Name
    """`four_bar`, `slider_crank`, `rcm`, `tur10` or `3rrs`."""
    roles: dict[Name, Name] = Field(default_factory=dict)
    """The solution's names, each with this mechanism's. Default: the drives, in their order."""


def _closed_form(content: Any) -> Any:
    return {"type": content} if isinstance(content, str) else content


class FileSpec(ScopeSpec):
    """Every kind of file may have these keys."""

    format: Format = 1
    """The version of the file format. Default: 1."""
    name: Name | None = None
    """The name in reports and exported files. Default: the file's stem."""
    description: Text = ""
    """A line of text."""


class MechanismSpec(FileSpec):
    """A linkwork mechanism: points in one pose, and the links that hold them."""

    gravity: Vector[Annotated[float, quantity(ACCELERATION)]] | None = None
    """The acceleration of gravity, as a vector. Default: 9.81 m/s² along −y if every point has two
    coordinates, else along −z.
    """
    points: dict[Name, Position]
    """One pose, as `[x, y]` or `[x, y, z]` by name. It may be rough where the links give sizes. A point on no
    link is a fixed marker.
    """
    links: dict[Name, LinkSpec | None]
    """The links by name. `ground` is the fixed one, and its points are exact. A point that two links list is
    a pin.
    """
    pins: bool = True
    """Whether shared points are pins. If false, only `joints` joins links. Default: true."""
    joints: dict[Name, JointSpec] = Field(default_factory=dict)
    """Changes to pins, and further joints, by name."""
    drives: Drives = Field(default_factory=dict)
    """The joints that have a motor: a list, or each with its motor's data."""
    couplings: dict[Name, CouplingField] = Field(default_factory=dict)
    """Gears, belts, cams and other laws between joints, by name."""
    springs: dict[Name, SpringSpec] = Field(default_factory=dict)
    """Springs, ropes and bumpers, by name."""
    geometry: GeometrySpec | None = None
    """The sizes and density of the generated solids."""
    obstacles: dict[Name, ObstacleSpec] = Field(default_factory=dict)
    """Fixed shapes that the links must clear or may touch, by name."""
    stack: bool = True
    """Whether the links of a planar mechanism are lifted into motion planes. If false, solids stay where they
    are drawn. Default: true.
    """
    ignore: list[Annotated[list[Name], counted(1, 2), shorthand(listed, Name | list[Name])]] = Field(
        default_factory=list
    )
    """Pairs of links that may overlap. A link that is named alone may overlap any other."""
    closed_form: Annotated[ClosedFormSpec, shorthand(_closed_form, Name | ClosedFormSpec)] | None = None
    """A known solution that runs are also checked against."""
    assembly_mode: Count | None = None
    """The number of an assembly mode, as `linkwork check --out DIR` draws them. Default: as drawn."""
    output: Name | None = None
    """The joint whose cycle figures are wanted. Default: a joint named `output`."""
