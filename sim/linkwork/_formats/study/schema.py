"""The keys of a study file. The docstrings of the fields are what editors show."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from linkwork._formats.mechanism.coupling_schema import CurveSpec
from linkwork._formats.mechanism.schema import Drives, FileSpec, FinishSpec, MechanismSpec, Rpy
from linkwork._formats.quantities.dimensions import ANGULAR_SPEED, SPEED
from linkwork._formats.quantities.fields import (
    Distance,
    Duration,
    Mass,
    Name,
    Number,
    Pair,
    Position,
    Refusal,
    Size,
    Spec,
    Spot,
    Text,
    Vector,
    Wait,
    choice,
    counted,
    listed,
    quantity,
    read_later,
    shorthand,
)
from linkwork._formats.study.motion_schema import CoordinateField, MotionField, TableFile
from linkwork._formats.study.sweep_schema import SweepSpec
from linkwork._formats.study.tuning_schema import TuningSpec

ControllerType = Literal["pd", "pid", "task_pd"]
Feedforward = Literal["none", "gravity", "inverse_dynamics", "acceleration"]


class JointStartSpec(Spec):
    position: Number | None = None
    speed: Number | None = None


class PointStartSpec(Spec):
    position: Position


class FreeStartSpec(Spec):
    position: Position | None = None
    """Of the free joint's point."""
    orientation: Rpy | None = None
    """Roll, pitch and yaw of its link's own frame."""
    velocity: Vector[Annotated[float, quantity(SPEED)]] | None = None
    angular_velocity: Annotated[list[Annotated[float, quantity(ANGULAR_SPEED)]], counted(3)] | None = None


class TargetSpec(Spec):
    point: Name
    position: Annotated[Any, read_later(list[CoordinateField] | Text | TableFile)] = None
    """x, y and perhaps z, each a number, arithmetic on t or `free`; or a CSV file with t, x, y, z."""
    file: Text | None = None
    """Short for a `position` that is a file."""
    orientation: Annotated[list[CoordinateField], counted(3)] | None = None
    """Roll, pitch and yaw of the link's own frame."""
    link: Name | None = None

    @model_validator(mode="after")
    def _one_position(self) -> Self:
        return self.one_of("position", "file", required=not self.orientation)


class PathSpec(Spec):
    position: Vector[CoordinateField]


class GainsSpec(Spec):
    gains: dict[Name, Number]


Gain = Annotated[Any, read_later(Number | dict[Name, Number])]


class ControllerSpec(Spec):
    type: Annotated[ControllerType, choice(ControllerType)] | None = None
    """Default: pd, or pid if there is a `ki`."""
    kp: Gain = None
    """One for all drives, or one for each by name."""
    kd: Gain = None
    ki: Gain = None
    rate: Number | None = None
    """In Hz, or `continuous`."""
    delay: Wait = 0.0
    feedforward: Annotated[Feedforward, choice(Feedforward)] = "none"


class LoadTableSpec(CurveSpec):
    of: Text = "t"
    """What x is: t, q(JOINT) or qd(JOINT)."""


Varying = Annotated[Any, read_later(Number | LoadTableSpec)]


class LoadSpec(Spec):
    joint: Name | None = None
    effort: Varying = None
    """A number; arithmetic on t, q(JOINT) and qd(JOINT), all in SI; or a table."""
    point: Name | None = None
    force: Vector[Varying] | None = None
    link: Name | None = None
    moment: Annotated[list[Varying], counted(1, 3), shorthand(listed, Varying | list[Varying])] | None = None
    """About z, or about each axis."""
    frame: Name | None = None
    """The link whose own axes a force or a moment is along. Default: the world's."""
    mass: Mass | None = None
    """A payload that rides on the point."""

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        turning = self.model_fields_set - {"frame"} in ({"point", "force"}, {"link", "moment"})
        if not turning and self.model_fields_set not in ({"joint", "effort"}, {"point", "mass"}):
            mend = "Write {joint, effort}, {point, force}, {link, moment} or {point, mass}."
            raise Refusal("this is not a load", mend)
        return self


class AxisThroughSpec(Spec):
    axis: Pair[Name]
    """Two points on the line."""
    through: Spot
    """A fixed point, or coordinates."""
    tolerance: Size | None = None


class TolerancesSpec(Spec):
    loop_gap: Size | None = None
    kinematic_error: Size | None = None
    tracking_error: Number | None = None
    dynamic_error: Annotated[Any, read_later(Number | bool)] = None
    """A length, or `off`. Default: 0.2 % of the mechanism's size."""


class CollisionSpec(FinishSpec):
    margin: Distance = 0.0
    """Clearance below this counts as a collision."""
    ignore: list[Pair[Name]] = Field(default_factory=list)
    """Pairs of parts that may touch."""
    contact: bool = False
    """Whether parts push on each other in PyBullet."""
    pairs: list[Pair[Name]] | None = None
    """The pairs that do. Default: all that can meet."""


class FrameSpec(Spec):
    point: Name
    link: Name


Names = Annotated[list[Name], shorthand(listed, Name | list[Name])]


class ShowSpec(Spec):
    points: Names | None = None
    """Those whose paths, speeds and accelerations are plotted. `pins` and `all` stand for many."""
    links: Names | None = None
    """Those whose orientations and angular velocities are plotted, or `all`."""
    frames: Annotated[list[FrameSpec], shorthand(listed, FrameSpec | list[FrameSpec])] = Field(
        default_factory=list
    )
    """Points whose motion is wanted along a link's own axes, in the CSV too."""


def _numbered(content: Any) -> Any:
    return {f"axis {n}": item for n, item in enumerate(content, 1)} if isinstance(content, list) else content


def _controller(content: Any) -> Any:
    return {"type": content} if isinstance(content, str) else content


_Axes = dict[Name, AxisThroughSpec]


class StudySpec(FileSpec):
    """A linkwork study: what is done with a mechanism."""

    mechanism: Annotated[Any, read_later(Text | MechanismSpec)]
    """A bundled name, a path relative to this file, or the mechanism itself."""
    set: dict[Name, Any] = Field(default_factory=dict)
    """Changes to the mechanism by dotted path, as with --set."""
    drives: Drives = Field(default_factory=dict)
    """Motor data over the mechanism's, and further drives."""
    duration: Duration
    sample: Duration | None = None
    """The interval between rows of output."""
    step: Duration | None = None
    """Pins PyBullet's step, which is otherwise chosen and refined."""
    initial: dict[Name, Annotated[Any, read_later(JointStartSpec | PointStartSpec | FreeStartSpec)]] = Field(
        default_factory=dict
    )
    """Positions and speeds of joints at t = 0, or the position of one point."""
    motion: dict[Name, MotionField] = Field(default_factory=dict)
    """What each drive should do. With none, the mechanism moves freely."""
    target: TargetSpec | None = None
    """A path for a point, instead of `motion`."""
    controller: Annotated[ControllerSpec, shorthand(_controller, ControllerType | ControllerSpec)] | None = (
        None
    )
    loads: Annotated[list[LoadSpec], shorthand(listed, LoadSpec | list[LoadSpec])] = Field(
        default_factory=list
    )
    axes_through: Annotated[_Axes, shorthand(_numbered, _Axes | list[AxisThroughSpec])] = Field(
        default_factory=dict
    )
    """Lines that must pass through a fixed place."""
    show: ShowSpec | None = None
    tolerances: TolerancesSpec | None = None
    collision: CollisionSpec | None = None
    tuning: Annotated[Any, read_later(TuningSpec)] = None
    """Read by `linkwork tune`."""
    sweep: Annotated[Any, read_later(SweepSpec)] = None
    """Read by `linkwork sweep`."""
