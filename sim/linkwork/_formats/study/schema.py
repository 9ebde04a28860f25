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
    """Under `initial`, by a joint's name."""

    position: Number | None = None
    """Its coordinate at t = 0."""
    speed: Number | None = None
    """Its speed at t = 0."""


class PointStartSpec(Spec):
    """Under `initial`, by a point's name. Only one point may be placed."""

    position: Position
    """Its coordinates at t = 0."""


class FreeStartSpec(Spec):
    """Under `initial`, by the name of a `free` joint. Vectors are in the world's axes."""

    position: Position | None = None
    """Where the joint's point starts."""
    orientation: Rpy | None = None
    """Roll, pitch and yaw of its link's own frame."""
    velocity: Vector[Annotated[float, quantity(SPEED)]] | None = None
    """The velocity of that point."""
    angular_velocity: Annotated[list[Annotated[float, quantity(ANGULAR_SPEED)]], counted(3)] | None = None
    """The angular velocity of the link."""


class TargetSpec(Spec):
    """A path for a point, or a whole pose for its link, which inverse kinematics turns into the drives'
    motion.
    """

    point: Name
    """The point that follows the path."""
    position: Annotated[Any, read_later(list[CoordinateField] | Text | TableFile)] = None
    """x, y and perhaps z, each a number, a motion or `free`; or a CSV file with t, x, y and z. A z that is
    left out stays as drawn.
    """
    file: Text | None = None
    """Short for a `position` that is a file."""
    orientation: Annotated[list[CoordinateField], counted(3)] | None = None
    """Roll, pitch and yaw (Rz Ry Rx) of the link's own frame, each a number, a motion or `free`."""
    link: Name | None = None
    """The link whose orientation is given. Default: the one that carries the point."""

    @model_validator(mode="after")
    def _one_position(self) -> Self:
        return self.one_of("position", "file", required=not self.orientation)


class PathSpec(Spec):
    position: Vector[CoordinateField]


class GainsSpec(Spec):
    gains: dict[Name, Number]


Gain = Annotated[Any, read_later(Number | dict[Name, Number])]


class ControllerSpec(Spec):
    """The law that the drives' efforts follow. Each gain is one number for all drives, or one for each by
    name.
    """

    type: Annotated[ControllerType, choice(ControllerType)] | None = None
    """The control law. Default: pd, or pid if there is a `ki`."""
    kp: Gain = None
    """The proportional gain, in N m/rad or N/m; for `task_pd`, in 1/s². Default: computed."""
    kd: Gain = None
    """The derivative gain, in N m s/rad or N s/m; for `task_pd`, in 1/s. Default: computed."""
    ki: Gain = None
    """The integral gain of `pid`, in N m/(rad s) or N/(m s). Default: computed."""
    rate: Number | None = None
    """The sampling rate in Hz, or `continuous`. Default: 1000, or more if computed gains need it."""
    delay: Wait = 0.0
    """The time from reading the sensors to applying the effort. Default: 0."""
    feedforward: Annotated[Feedforward, choice(Feedforward)] = "none"
    """A model term that is added to the feedback. `acceleration` is for `task_pd`, and the others for `pd`
    and `pid`. Default: none.
    """


class LoadTableSpec(CurveSpec):
    """A table for an effort, or for one component of a force or a moment."""

    of: Text = "t"
    """What x is: `t`, `q(JOINT)` or `qd(JOINT)`. Default: t."""


Varying = Annotated[Any, read_later(Number | LoadTableSpec)]


class LoadSpec(Spec):
    """One of `{joint, effort}`, `{point, force}`, `{link, moment}` and `{point, mass}`."""

    joint: Name | None = None
    """The joint that `effort` acts along."""
    effort: Varying = None
    """A torque or a force: a number, a table, or arithmetic on `t`, `q(JOINT)` and `qd(JOINT)`, all in SI."""
    point: Name | None = None
    """The point that carries `force` or `mass`."""
    force: Vector[Varying] | None = None
    """Two or three components, each written as an effort is."""
    link: Name | None = None
    """The link that `moment` acts on."""
    moment: Annotated[list[Varying], counted(1, 3), shorthand(listed, Varying | list[Varying])] | None = None
    """One component about z, or three, each written as an effort is."""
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
    """A check that a moving line passes through a fixed place, as at a remote centre of motion."""

    axis: Pair[Name]
    """Two points on the line."""
    through: Spot
    """A fixed point, or coordinates."""
    tolerance: Size | None = None
    """The largest miss that passes. Default: the loop gap's tolerance."""


class TolerancesSpec(Spec):
    """The largest errors with which a run passes."""

    loop_gap: Size | None = None
    """How far a loop may open. Default: 1 µm, for sizes from 0.1 to 2 m."""
    kinematic_error: Size | None = None
    """How far a link may be from exact kinematics. Default: 10 µm, for sizes from 0.1 to 2 m."""
    tracking_error: Number | None = None
    """How far a drive, or the target's point, may be from its command. If drives both turn and slide, write
    it bare and in SI. Default: it is only reported.
    """
    dynamic_error: Annotated[Any, read_later(Number | bool)] = None
    """How far a link may be from the exact engine's run, or `off`. Default: 0.2 % of the mechanism's size."""


class CollisionSpec(FinishSpec):
    """What counts as a collision, and whether parts push on each other in a run."""

    margin: Distance = 0.0
    """A clearance below this counts as a collision. Default: 0."""
    ignore: list[Pair[Name]] = Field(default_factory=list)
    """Pairs of parts that may touch: links, obstacles, and pins by their name or their point."""
    contact: bool = False
    """Whether parts push on each other in PyBullet. Default: false."""
    pairs: list[Pair[Name]] | None = None
    """The pairs of parts that do. Default: all that can meet, less `ignore` and links that are joined."""


class FrameSpec(Spec):
    """A point whose motion is wanted along a link's own axes."""

    point: Name
    """The point that moves."""
    link: Name
    """The link whose axes are used."""


Names = Annotated[list[Name], shorthand(listed, Name | list[Name])]


class ShowSpec(Spec):
    """What the report plots. `trajectory.csv` always has every point and link."""

    points: Names | None = None
    """The points whose paths, speeds and accelerations are plotted. `pins` and `all` stand for many."""
    links: Names | None = None
    """The links whose orientations and angular velocities are plotted, or `all`."""
    frames: Annotated[list[FrameSpec], shorthand(listed, FrameSpec | list[FrameSpec])] = Field(
        default_factory=list
    )
    """Points whose motion is wanted along a link's own axes. Each also adds columns to `trajectory.csv`."""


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
    """Changes to the mechanism by dotted path, as with `--set`: `{links.crank.mass: 2}`."""
    drives: Drives = Field(default_factory=dict)
    """Motor data that overrides the mechanism's, and further drives."""
    duration: Duration
    """The simulated time."""
    sample: Duration | None = None
    """The interval between rows of output. Default: 0.01 s, or the power of ten that gives 100 to 100,000
    rows.
    """
    step: Duration | None = None
    """PyBullet's time step. Default: chosen, and shortened if a check fails."""
    initial: dict[Name, Annotated[Any, read_later(JointStartSpec | PointStartSpec | FreeStartSpec)]] = Field(
        default_factory=dict
    )
    """The state at t = 0, by joint or for one point. Default: at rest, where the motion begins or else as
    assembled.
    """
    motion: dict[Name, MotionField] = Field(default_factory=dict)
    """What each drive should do; drives that are not named hold still. Positions are joint coordinates, not
    offsets from the start. Default: the mechanism moves freely.
    """
    target: TargetSpec | None = None
    """A path for a point, instead of `motion`."""
    controller: Annotated[ControllerSpec, shorthand(_controller, ControllerType | ControllerSpec)] | None = (
        None
    )
    """The control law and its gains. Default: PD with computed gains and inverse dynamics."""
    loads: Annotated[list[LoadSpec], shorthand(listed, LoadSpec | list[LoadSpec])] = Field(
        default_factory=list
    )
    """A list of efforts, forces, moments and payloads."""
    axes_through: Annotated[_Axes, shorthand(_numbered, _Axes | list[AxisThroughSpec])] = Field(
        default_factory=dict
    )
    """Lines that must pass through a fixed place, by name."""
    show: ShowSpec | None = None
    """What the report plots. Default: a few points and links."""
    tolerances: TolerancesSpec | None = None
    """The largest errors with which a run passes."""
    collision: CollisionSpec | None = None
    """The margin of clearance, and contact."""
    tuning: Annotated[Any, read_later(TuningSpec)] = None
    """The objective and the limits for `linkwork tune`."""
    sweep: Annotated[Any, read_later(SweepSpec)] = None
    """What `linkwork sweep` is to vary."""
