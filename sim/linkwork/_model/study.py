"""A study: what is done with a mechanism, and how closely the answer must hold."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.display import Pictured, brief, listing
from linkwork._model.errors import Location
from linkwork._model.forces import ForceElement
from linkwork._model.mechanism import Finish, Mechanism
from linkwork._model.motion import Motion
from linkwork._model.units import Units

CONTINUOUS = float("inf")
UNJUDGED = float("inf")  # a tolerance that is switched off
DYNAMIC_SHARE = 2e-3  # of the size: the dynamic error's default tolerance

Gain = float | Mapping[str, float]  # one for all drives, or one for each


@dataclass(frozen=True)
class Controller:
    """Gains left as None are computed from the mechanism.

    pd, pid: effort = kp·error + kd·rate error + ki·∫error + feed-forward.
    task_pd: the efforts that give the target's point the acceleration kp·error + kd·rate error.
    """

    type: Literal["pd", "pid", "task_pd"] = "pd"
    kp: Gain | None = None
    kd: Gain | None = None
    ki: Gain | None = None
    rate: float | None = None  # [Hz], or CONTINUOUS; None: 1000 with written gains, else chosen with them
    delay: float = 0.0  # from reading the sensors to applying the effort [s]
    # `acceleration` is for task_pd; the other two are for pd and pid.
    feedforward: Literal["none", "gravity", "inverse_dynamics", "acceleration"] = "none"
    location: Location | None = None


@dataclass(frozen=True, eq=False)
class DriveState:
    """What a Python controller sees. Arrays have one entry for each drive, in the mechanism's order.

    Attributes:
        t: The time of the sample [s].
        q: The drives' coordinates, as their encoders read them [rad or m].
        qd: Their speeds, read in the same way [rad/s or m/s].
        target: The coordinates that the study commands [rad or m].
        target_speed: The speeds that it commands [rad/s or m/s].

    Example:
        >>> def pd(now: linkwork.DriveState):
        ...     return 0.5 * (now.target - now.q) + 0.005 * (now.target_speed - now.qd)
        >>> linkwork.run("four_bar_cycle", engine="exact", controller=pd).ok
        True
    """

    t: float
    q: Array
    qd: Array
    target: Array
    target_speed: Array


ControlFunction = Callable[[DriveState], Array]


@dataclass(frozen=True)
class Target:
    """A path for a point and, with `orientation`, for the own frame of a link that carries it.

    A coordinate that is None is free: it is left to the mechanism.
    """

    point: str
    position: tuple[Motion | None, ...]  # world x, y, z
    orientation: tuple[Motion | None, ...] | None = None  # roll, pitch, yaw: Rz(yaw) Ry(pitch) Rx(roll)
    link: str | None = None  # None: the point's carrier
    location: Location | None = None

    @property
    def coordinates(self) -> tuple[Motion | None, ...]:
        return (*self.position, *(self.orientation or ()))


class PointInFrame(NamedTuple):
    point: str
    link: str


@dataclass(frozen=True)
class Show:
    """What a report plots. None: what seems of most interest."""

    points: tuple[str, ...] | None = None
    links: tuple[str, ...] | None = None
    frames: tuple[PointInFrame, ...] = ()  # these are in trajectory.csv too


class FreeStart(NamedTuple):
    """Of a free joint's link, in the world. None: as drawn, or at rest."""

    position: Array | None  # of the joint's point
    orientation: Array | None  # roll, pitch and yaw of the link's own frame
    velocity: Array | None
    angular_velocity: Array | None


@dataclass(frozen=True, eq=False)
class Initial:
    """The state at t = 0. What is not named follows from what is."""

    positions: Mapping[str, float] = field(default_factory=dict)  # by joint
    speeds: Mapping[str, float] = field(default_factory=dict)  # by joint
    points: Mapping[str, Array] = field(default_factory=dict)  # at most one point, and where it starts
    location: Location | None = None
    bodies: Mapping[str, FreeStart] = field(default_factory=dict)  # by free joint


@dataclass(frozen=True)
class Payload:
    """A point mass that rides on a point."""

    point: str
    mass: float


Load = ForceElement | Payload


@dataclass(frozen=True, eq=False)
class AxisThrough:
    """The line through two points must pass through a fixed place, as at a remote centre of motion."""

    name: str
    axis: tuple[str, str]
    through: Array  # (3,) in the world [m]
    tolerance: float | None = None  # None: as the loop gap's


@dataclass(frozen=True)
class Tolerances:
    """None: it follows from the mechanism's size, or for the tracking error there is none."""

    loop_gap: float | None = None  # [m]
    kinematic_error: float | None = None  # [m]
    tracking_error: float | None = None  # largest, of any drive [rad or m] or of the target's point [m]
    dynamic_error: float | None = None  # from the exact engine [m], or UNJUDGED


@dataclass(frozen=True)
class Collision:
    margin: float = 0.0  # clearance below this counts as a collision [m]
    ignore: tuple[tuple[str, str], ...] = ()  # pairs of parts that may touch
    contact: bool = False  # whether parts push on each other in PyBullet
    pairs: tuple[tuple[str, str], ...] | None = None  # the pairs that do; None: all that can meet
    finish: Finish = field(default_factory=Finish)  # of parts that have none of their own; None is 0


@dataclass(frozen=True, eq=False)
class Study(Pictured):
    """What is done with a mechanism, frozen and in SI. Make one with `load_study`.

    Attributes:
        name: Its name in reports.
        mechanism: The assembled `Mechanism`.
        duration: The simulated time [s].
        sample: The interval between rows of output [s].
        initial: The positions and speeds that are given for t = 0.
        motion: What each drive should do, by name. The other drives hold still.
        target: A path for a point, instead of `motion`; or None.
        controller: The control law and its written gains, or None for the default.
        loads: The efforts, forces, moments and payloads.
        axes_through: The lines that must pass through a fixed place.
        tolerances: The written tolerances of the checks.
        collision: The margin of clearance [m], and the settings of contact.
        step: PyBullet's time step [s], or None if it is chosen and refined.
        units: The file's units of length and angle, which the terminal and reports use.
        description: A line of text.
        sections: The file's `tuning` and `sweep`, as written.
        notes: What you should know of how it was read.
        sources: The files that were read, its own first. They are never overwritten.
        show: What the report plots.

    Example:
        >>> study = linkwork.load_study("four_bar_cycle")
        >>> study.mechanism.name, study.duration, len(study.times)
        ('four_bar', 2.0, 201)
    """

    name: str
    mechanism: Mechanism
    duration: float
    sample: float
    initial: Initial = field(default_factory=Initial)
    motion: Mapping[str, Motion] = field(default_factory=dict)
    target: Target | None = None
    controller: Controller | None = None
    loads: tuple[Load, ...] = ()
    axes_through: tuple[AxisThrough, ...] = ()
    tolerances: Tolerances = field(default_factory=Tolerances)
    collision: Collision = field(default_factory=Collision)
    step: float | None = None
    units: Units = field(default_factory=Units)
    description: str = ""
    sections: Mapping[str, object] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    sources: tuple[Path, ...] = ()
    show: Show = field(default_factory=Show)

    def __repr__(self) -> str:
        lines = [
            self.description,
            listing("motion", [f"{name} ({type(each).__name__})" for name, each in self.motion.items()]),
            f"target: {self.target.point}" if self.target else "" if self.motion else "it moves freely",
            f"controller: {self.controller.type}" if self.controller else "",
            listing("loads", [type(each).__name__ for each in self.loads]),
            "parts push on each other" if self.collision.contact else "",
        ]
        span = f"{self.duration:.4g} s, sampled every {self.sample:.4g} s"
        return brief(f"Study {self.name} of {self.mechanism.name}: {span}", lines)

    @property
    def oriented_link(self) -> str | None:
        """The link whose orientation the target gives."""
        target = self.target
        return (
            (target.link or self.mechanism.carriers[target.point]) if target and target.orientation else None
        )

    @property
    def commanded(self) -> bool:
        """Whether the drives are told what to do; if not, the mechanism moves freely."""
        return bool(self.motion) or self.target is not None

    @property
    def computes_gains(self) -> bool:
        """Whether neither kp nor kd is written, so that both are computed."""
        return self.controller is None or (self.controller.kp is None and self.controller.kd is None)

    @property
    def loop_gap_tolerance(self) -> float:
        """The largest loop gap that passes [m]."""
        return self.tolerances.loop_gap or 1e-6 * self._tolerance_scale

    @property
    def kinematic_tolerance(self) -> float:
        """The largest kinematic error that passes [m]."""
        return self.tolerances.kinematic_error or 1e-5 * self._tolerance_scale

    @property
    def dynamic_tolerance(self) -> float | None:
        """The largest dynamic error that passes [m], or None if that check is off."""
        written = self.tolerances.dynamic_error
        return None if written == UNJUDGED else written or DYNAMIC_SHARE * self.mechanism.size

    @property
    def _tolerance_scale(self) -> float:
        """1 for mechanisms from 0.1 to 2 m in size; in proportion for smaller and larger ones."""
        size = self.mechanism.size
        return size / min(max(size, 0.1), 2.0)

    @property
    def times(self) -> Array:
        """0, sample, …, duration. The last interval is shorter if `sample` does not divide `duration`."""
        intervals = max(1, int(np.ceil(self.duration / self.sample - 1e-9)))
        return np.append(np.arange(intervals) * self.sample, self.duration)


def notes_of(study: Study) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*study.notes, *study.mechanism.notes)))
