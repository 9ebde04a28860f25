"""Force elements: each maps the time, positions and speeds to forces, moments and joint efforts.

Both engines, the feed-forward, the reactions and the energy balance take them from here. Their methods are
traced, so they compute with `_codegen.symbolic`. A float in an element's fields stays a parameter.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import ClassVar, Literal, NamedTuple, Protocol

from linkwork._codegen.symbolic import Scalar, Vector, maximum, minimum, norm, vector, where
from linkwork._model.arithmetic import jet_of
from linkwork._model.arrays import Array
from linkwork._model.laws import TableLaw, parsed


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

    def axes(self, link: str) -> Vector:
        """(3, 3), from the link's own frame."""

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

    @property
    def linear(self) -> bool:
        """Whether it is smooth, the same at all times, and linear in the speeds."""
        return False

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


@dataclass(frozen=True, eq=False)
class Signal:
    """A number that varies: a formula of the time and of joints, or a table that is read at one. SI."""

    text: str  # on t, and on _0, _1, … for the variables
    variables: tuple[tuple[str, str], ...] = ()  # each is "q" or "qd", and a joint
    table: TableLaw | None = None

    def at(self, state: State) -> Scalar:
        tree = parsed(self.text)
        known = {f"_{k}": getattr(state, kind)(joint) for k, (kind, joint) in enumerate(self.variables)}
        value = jet_of(tree, known | ({"t": state.t} if "t" in tree.names else {})).value
        return self.table.at(value)[0] if self.table else value


@dataclass(frozen=True, eq=False)
class VaryingEffort(ForceElement):
    joint: str
    effort: Signal

    def nonconservative(self, state: State) -> Iterable[Action]:
        yield Effort(self.joint, self.effort.at(state))


@dataclass(frozen=True, eq=False)
class VaryingLoad(ForceElement):
    """A force on a point or a moment on a link, which may vary or turn with a link."""

    kind: Literal["force", "moment"]
    on: str
    components: tuple[Signal | float, ...]
    frame: str | None = None  # the link whose own axes they are along; None: the world's

    def nonconservative(self, state: State) -> Iterable[Action]:
        load = vector([each.at(state) if isinstance(each, Signal) else each for each in self.components])
        yield (Force if self.kind == "force" else Moment)(
            self.on, state.axes(self.frame) @ load if self.frame else load
        )


@dataclass(frozen=True)
class Spring(ForceElement):
    """With a damper beside it, along the line between two points, or from one over others to the last.

    A rope `acts` only in tension, and a bumper only in compression. Their dampers never reverse the force.
    """

    name: str
    between: tuple[str, ...]  # points
    stiffness: float  # [N/m]
    damping: float = 0.0  # [N s/m]
    rest_length: float | None = None  # None: its length in the assembled pose
    acts: Literal["both", "tension", "compression"] = "both"

    @property
    def linear(self) -> bool:
        return self.acts == "both"

    def potential_energy(self, state: State) -> Scalar:
        return 0.5 * self.stiffness * self._stretch(state) ** 2

    def conservative(self, state: State) -> Iterable[Action]:
        return self._pulling(state, self.stiffness * self._stretch(state))

    def nonconservative(self, state: State) -> Iterable[Action]:
        spans = zip(self._spans(state), pairwise(map(state.velocity, self.between)), strict=True)
        tension = self.damping * sum(along @ (end - start) for (_, along), (start, end) in spans)
        if self.acts != "both":
            elastic = self.stiffness * (stretch := self._stretch(state))
            tension = where(abs(stretch) > 0.0, self._one_way(elastic + tension) - elastic, 0.0)
        return self._pulling(state, tension)

    def _one_way(self, x: Scalar) -> Scalar:
        return x if self.acts == "both" else maximum(x, 0.0) if self.acts == "tension" else minimum(x, 0.0)

    def _stretch(self, state: State) -> Scalar:
        length: Scalar = sum(each for each, _ in self._spans(state))
        return self._one_way(length - self.rest_length)

    def _spans(self, state: State) -> list[tuple[Scalar, Vector]]:
        """The length and the direction of each."""
        spans = [end - start for start, end in pairwise(map(state.position, self.between))]
        return [(norm(span), span / maximum(norm(span), 1e-300)) for span in spans]

    def _pulling(self, state: State, tension: Scalar) -> Iterable[Action]:
        for (start, end), (_, along) in zip(pairwise(self.between), self._spans(state), strict=True):
            yield from (Force(start, along * tension), Force(end, -along * tension))


@dataclass(frozen=True)
class JointSpring(ForceElement):
    joint: str
    stiffness: float
    rest: float  # the coordinate at which it is slack
    linear = True

    def potential_energy(self, state: State) -> Scalar:
        return 0.5 * self.stiffness * (state.q(self.joint) - self.rest) ** 2

    def conservative(self, state: State) -> Iterable[Action]:
        yield Effort(self.joint, -self.stiffness * (state.q(self.joint) - self.rest))


@dataclass(frozen=True)
class JointResistance(ForceElement):
    """A joint's viscous damping and Coulomb friction, along each of its freedoms."""

    joint: str
    freedoms: int
    damping: float
    friction: float
    in_urdf: ClassVar[bool] = True
    linear = True

    def nonconservative(self, state: State) -> Iterable[Action]:
        for freedom in range(self.freedoms):
            yield Effort(self.joint, -self.damping * state.qd(self.joint, freedom), freedom)
            if self.friction:
                yield Friction(self.joint, self.friction, freedom)
