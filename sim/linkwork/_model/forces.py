"""Force elements: each maps the time, positions and speeds to forces, moments and joint efforts.

Both engines, the feed-forward, the reactions and the energy balance take them from here. Their methods are
traced, so they compute with `_codegen.symbolic`. A float in an element's fields stays a parameter.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple, Protocol

from linkwork._codegen.symbolic import Scalar, Vector, maximum, norm
from linkwork._model.arrays import Array


class State(Protocol):
    """What an element may ask of the mechanism. SI, in the world's axes."""

    @property
    def t(self) -> Scalar: ...

    def q(self, joint: str, freedom: int = 0) -> Scalar:
        """The coordinate of one of the joint's slides or turns."""

    def qd(self, joint: str, freedom: int = 0) -> Scalar: ...

    def position(self, point: str) -> Vector: ...

    def velocity(self, point: str) -> Vector: ...

    def rotation(self, link: str) -> Vector:
        """(3, 3), from the assembled pose."""

    def angular_velocity(self, link: str) -> Vector: ...


class Force(NamedTuple):
    point: str  # it acts on the link that carries this
    vector: Vector


class Moment(NamedTuple):
    link: str
    vector: Vector


class Effort(NamedTuple):
    """A torque or force along one of a joint's freedoms, on both its links."""

    joint: str
    value: Scalar
    freedom: int = 0


class Friction(NamedTuple):
    """An effort of `limit` against the motion; at rest, whatever holds the joint, up to that."""

    joint: str
    limit: Scalar
    freedom: int = 0


Action = Force | Moment | Effort | Friction


class ForceElement:
    """The base of frozen dataclasses, which override what they have."""

    in_urdf: ClassVar[bool] = False  # whether a URDF says it, so that PyBullet applies it unasked
    linear: ClassVar[bool] = False  # whether it is the same at all times, and linear in the speeds

    def potential_energy(self, state: State) -> Scalar:
        return 0.0

    def conservative(self, state: State) -> Iterable[Action]:
        """The actions whose work is what the potential energy loses."""
        return ()

    def nonconservative(self, state: State) -> Iterable[Action]:
        """All others. What they take out is counted as lost."""
        return ()


@dataclass(frozen=True)
class JointLoad(ForceElement):
    joint: str
    effort: float
    linear = True

    def potential_energy(self, state: State) -> Scalar:
        return -self.effort * state.q(self.joint)

    def conservative(self, state: State) -> Iterable[Action]:
        yield Effort(self.joint, self.effort)


@dataclass(frozen=True, eq=False)
class PointLoad(ForceElement):
    point: str
    force: Array  # (3,) in the world [N]
    linear = True

    def potential_energy(self, state: State) -> Scalar:
        return -(self.force @ state.position(self.point))

    def conservative(self, state: State) -> Iterable[Action]:
        yield Force(self.point, self.force)


@dataclass(frozen=True)
class Spring(ForceElement):
    """With a damper beside it, along the line between two points."""

    name: str
    between: tuple[str, str]  # points
    stiffness: float  # [N/m]
    damping: float = 0.0  # [N s/m]
    rest_length: float | None = None  # None: its length in the assembled pose
    linear = True

    def potential_energy(self, state: State) -> Scalar:
        return 0.5 * self.stiffness * (self._line(state)[0] - self.rest_length) ** 2

    def conservative(self, state: State) -> Iterable[Action]:
        length, along = self._line(state)
        return self._pulling(along * (self.stiffness * (length - self.rest_length)))

    def nonconservative(self, state: State) -> Iterable[Action]:
        along, (start, end) = self._line(state)[1], map(state.velocity, self.between)
        return self._pulling(along * (self.damping * (along @ (end - start))))

    def _line(self, state: State) -> tuple[Scalar, Vector]:
        start, end = map(state.position, self.between)
        length = norm(end - start)
        return length, (end - start) / maximum(length, 1e-300)

    def _pulling(self, force: Vector) -> list[Action]:
        return [Force(self.between[0], force), Force(self.between[1], -force)]


@dataclass(frozen=True)
class JointResistance(ForceElement):
    """A joint's viscous damping and Coulomb friction, along each of its freedoms."""

    joint: str
    freedoms: int
    damping: float
    friction: float
    in_urdf = linear = True

    def nonconservative(self, state: State) -> Iterable[Action]:
        for freedom in range(self.freedoms):
            yield Effort(self.joint, -self.damping * state.qd(self.joint, freedom), freedom)
            if self.friction:
                yield Friction(self.joint, self.friction, freedom)
