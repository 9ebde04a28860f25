"""The keys of a mechanism file. The docstrings of the fields are what editors show."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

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
    width: Size | None = None
    thickness: Size | None = None
    pin_diameter: Size | None = None
    gap: Distance | None = None
    """Between motion planes."""
    density: Annotated[float, quantity(DENSITY, "positive")] | None = None


class MeshSpec(Spec):
    file: Text
    units: Name | None = None
    """The length unit that the mesh was saved in."""
    scale: Scale | None = None
    """Metres in one unit of the mesh, or with `units` a further factor: one number or three."""
    at: Position | None = None
    rpy: Rpy | None = None
    """Roll, pitch and yaw of the mesh in its owner's coordinates."""


def _mesh(content: Any) -> Any:
    return {"file": content} if isinstance(content, str) else content


MeshField = Annotated[MeshSpec, shorthand(_mesh, Text | MeshSpec)]


class FinishSpec(Spec):
    friction: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """The coefficient between two parts that touch."""
    restitution: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """The share of the speed of approach with which they part."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        for key, most in (("friction", 10), ("restitution", 1)):
            if (getattr(self, key) or 0.0) > most:
                raise Refusal(f"it must be from 0 to {most}", "It is a coefficient, with no unit.", key)
        return self


class ShapeSpec(Spec):
    at: Spot | None = None
    """Its centre."""
    axis: Direction | None = None
    """Where its own z points."""
    radius: Size | None = None
    length: Size | None = None
    size: Annotated[list[Size], counted(3)] | None = None


class SolidSpec(ShapeSpec):
    type: Annotated[SolidType, choice(SolidType)]
    rpy: Rpy | None = None
    """Instead of `axis`: its roll, pitch and yaw."""

    @model_validator(mode="after")
    def _one_orientation(self) -> Self:
        return self.one_of("axis", "rpy", required=False)


class LinkSpec(GeometrySpec, FinishSpec):
    points: Annotated[dict[Name, Position | None], shorthand(named, list[Name] | dict[Name, Position])] = (
        Field(default_factory=dict)
    )
    """Names, to size the link by the drawing; or names with coordinates in its own frame."""
    length: Size | None = None
    """The distance between its two points."""
    mass: Mass | None = None
    com: Spot | None = None
    """The centre of mass, in the same coordinates as its points."""
    inertia: Annotated[list[Moment], counted(1, 3, 6), shorthand(listed, Moment | list[Moment])] | None = None
    """About the centre of mass: izz, [ixx, iyy, izz], or [ixx, iyy, izz, ixy, ixz, iyz]."""
    layer: Count | None = None
    """Its motion plane, from 1 up; in space, the plane of its hubs."""
    outline: list[Any] = Field(default_factory=list)
    """A centre line of points or coordinates for its solid to follow, or a list of such lines."""
    mesh: Annotated[list[MeshField], shorthand(listed, MeshField | list[MeshField])] = Field(
        default_factory=list
    )
    solid: Annotated[list[SolidSpec], shorthand(listed, SolidSpec | list[SolidSpec])] = Field(
        default_factory=list
    )
    """Boxes, cylinders or spheres, in place of a generated solid. By default, at its first point."""
    geometry: GeometrySpec | None = None


class OutlineSpec(Spec):
    outline: list[list[Spot]]


_JOINT_TYPE = BeforeValidator(
    lambda content: word(content, list(JOINT_TYPES)), json_schema_input_type=Literal[*JOINT_TYPES]
)


class JointSpec(Spec):
    type: Annotated[str, _JOINT_TYPE] | None = None
    """Default: revolute."""
    links: Pair[Name] | None = None
    """Makes a further joint. Its coordinate is the motion of the second link relative to the first."""
    at: Spot | None = None
    axis: Direction | None = None
    """In the drawing's coordinates."""
    axes: Pair[Direction] | None = None
    """Of a universal joint: the first is on the first link."""
    limits: Pair[Number] | None = None
    value: Number | None = None
    """The coordinate in the assembled pose."""
    damping: Number | None = None
    friction: Number | None = None
    """A constant Coulomb effort."""
    friction_coefficient: Annotated[float, quantity(PLAIN, "not negative")] | None = None
    """Of friction that grows with the joint's load."""
    diameter: Size | None = None
    """At which a pin or a thread rubs. Default, for a pin: the pin_diameter under `geometry`."""
    stiffness: Number | None = None
    """Of a spring on the coordinate."""
    rest: Number | None = None
    """The coordinate at which that is slack. Default: as assembled."""
    armature: Number | None = None
    """Inertia that the joint's own acceleration meets, as of a geared rotor."""
    lead: Length | None = None
    """A screw's advance in one turn; negative if it is left-handed."""
    normal: Direction | None = None
    """What the pin of a slot turns about. Default: z."""
    path: list[Spot] | None = None
    """Points of a curved slot's centre line, in the drawing's coordinates."""


class DriveSpec(Spec):
    max_effort: Number | None = None
    max_speed: Number | None = None
    rotor_inertia: Annotated[float, quantity(INERTIA, "not negative")] | None = None
    """At the motor's shaft."""
    gear_ratio: Number | None = None
    """Motor radians for each radian or metre of the joint."""
    encoder_resolution: Number | None = None
    """One count, at the joint."""
    stall_effort: Number | None = None
    """With `no_load_speed`, the ends of a DC motor's line, at the joint."""
    no_load_speed: Number | None = None


def _drives(content: Any) -> Any:
    return content if isinstance(content, dict) else named(listed(content))


_DriveTable = dict[Name, DriveSpec | None]
Drives = Annotated[_DriveTable, shorthand(_drives, Name | list[Name] | _DriveTable)]


class SpringSpec(Spec):
    between: list[Name]
    """Its two ends, with any points that it runs over between them."""
    stiffness: Annotated[float, quantity(FORCE.per(LENGTH), "not negative")]
    damping: Annotated[float, quantity(FORCE.per(SPEED), "not negative")] = 0.0
    rest_length: Distance | None = None
    """Default: its length in the assembled pose."""
    acts: Annotated[Acts, choice(Acts)] = "both"
    """A rope acts only in tension, and a bumper only in compression."""


class ObstacleSpec(ShapeSpec, FinishSpec):
    type: Annotated[ObstacleType, choice(ObstacleType)]
    mesh: MeshField | None = None
    file: Text | None = None
    """Short for `mesh`."""

    @model_validator(mode="after")
    def _one_mesh(self) -> Self:
        return self.one_of("mesh", "file", required=False)


class ClosedFormSpec(Spec):
    type: Name
    roles: dict[Name, Name] = Field(default_factory=dict)
    """The formula's names, each with this mechanism's."""


def _closed_form(content: Any) -> Any:
    return {"type": content} if isinstance(content, str) else content


class FileSpec(ScopeSpec):
    """The keys that every kind of file has."""

    format: Format = 1
    name: Name | None = None
    """Default: the file's stem."""
    description: Text = ""


class MechanismSpec(FileSpec):
    """A linkwork mechanism: points in one pose, and the links that hold them."""

    gravity: Vector[Annotated[float, quantity(ACCELERATION)]] | None = None
    """Default: 9.81 m/s² along -y if every point has two coordinates, else along -z."""
    points: dict[Name, Position]
    """One pose, in world coordinates. It may be rough where the links give sizes."""
    links: dict[Name, LinkSpec | None]
    """`ground` is the fixed link. A point that two links list is a pin."""
    pins: bool = True
    """Whether shared points are pins. If false, only `joints` joins links."""
    joints: dict[Name, JointSpec] = Field(default_factory=dict)
    drives: Drives = Field(default_factory=dict)
    """The joints that have a motor."""
    couplings: dict[Name, CouplingField] = Field(default_factory=dict)
    springs: dict[Name, SpringSpec] = Field(default_factory=dict)
    geometry: GeometrySpec | None = None
    """Sizes and density of the generated solids."""
    obstacles: dict[Name, ObstacleSpec] = Field(default_factory=dict)
    stack: bool = True
    """Whether the links of a planar mechanism are lifted into planes. If false, solids stay as drawn."""
    ignore: list[Annotated[list[Name], counted(1, 2), shorthand(listed, Name | list[Name])]] = Field(
        default_factory=list
    )
    """Pairs of links that may overlap. A link that is named alone may overlap any other."""
    closed_form: Annotated[ClosedFormSpec, shorthand(_closed_form, Name | ClosedFormSpec)] | None = None
    """A known solution that runs are also checked against."""
    assembly_mode: Count | None = None
    """An entry of the list that `linkwork check` gives. Default: as drawn."""
    output: Name | None = None
    """The joint whose cycle figures are wanted."""
