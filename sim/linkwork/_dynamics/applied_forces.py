"""The stage of the dynamics that asks the force elements, and gathers what they put on links and joints."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Tape, Vector, cross, vector, zeros
from linkwork._dynamics.model import DynamicModel
from linkwork._kinematics.forward import Placement, point_velocity, velocities
from linkwork._model.errors import InputError
from linkwork._model.forces import Action, Effort, Force, ForceElement, Friction, Moment, State
from linkwork._model.mechanism import Mechanism


@dataclass(eq=False)
class AppliedForces:
    efforts: Vector  # by speed, without friction
    friction: Vector  # its limit, by speed
    wrenches: dict[str, Vector] = field(
        default_factory=dict
    )  # by link: a moment about the centre, and a force
    potential_energy: Scalar = 0.0
    dissipation: Scalar = 0.0  # the power that the nonconservative actions take, friction apart


class TreeState:
    """The `State` that elements see in the exact engine."""

    def __init__(self, model: DynamicModel, placed: Placement, t: Scalar, q: Vector, v: Vector) -> None:
        self.t, self._model, self._placed, self._q, self._v = t, model, placed, q, v
        self.twists = velocities(model.multibody, placed, v)

    def q(self, joint: str, freedom: int = 0) -> Scalar:
        place = self._model.joints[joint]
        return self._q[place.speeds[freedom]] + place.values[freedom]

    def qd(self, joint: str, freedom: int = 0) -> Scalar:
        return self._v[self._model.joints[joint].speeds[freedom]]

    def position(self, point: str) -> Vector:
        return self._placed.position(self._model.points[point].marker) + self._model.multibody.centre

    def velocity(self, point: str) -> Vector:
        marker = self._model.points[point].marker
        return point_velocity(self.twists[marker.body], self._placed.position(marker))

    def rotation(self, link: str) -> Vector:
        return self._placed.rotations[self._model.links[link]]

    def axes(self, link: str) -> Vector:
        return self.rotation(link) @ self._model.frames[link]

    def angular_velocity(self, link: str) -> Vector:
        return self.twists[self._model.links[link]][:3]


def applied_forces(model: DynamicModel, placed: Placement, t: Scalar, q: Vector, v: Vector) -> AppliedForces:
    state, applied = TreeState(model, placed, t, q, v), AppliedForces(zeros(len(v)), zeros(len(v)))

    def add(action: Action) -> Scalar:
        """Returns its power."""
        if isinstance(action, Friction):
            applied.friction[model.joints[action.joint].speeds[action.freedom]] += action.limit
            return 0.0
        if isinstance(action, Effort):
            applied.efforts[model.joints[action.joint].speeds[action.freedom]] += action.value
            return action.value * state.qd(action.joint, action.freedom)
        if isinstance(action, Moment):
            link, wrench = action.link, np.concatenate([vector(action.vector), zeros(3)])
        else:
            link, marker = model.points[action.point]
            wrench = np.concatenate([cross(placed.position(marker), action.vector), vector(action.vector)])
        applied.wrenches[link] = applied.wrenches.get(link, 0.0) + wrench
        return wrench @ state.twists[model.links[link]]

    for element in model.elements:
        applied.potential_energy += element.potential_energy(state)
        for action in element.conservative(state):
            add(action)
        applied.dissipation -= sum(map(add, element.nonconservative(state)), 0.0)
    return applied


class Usage(NamedTuple):
    """What some elements ask for and act on, whatever the state."""

    asked: dict[str, dict[str, None]]  # names in order, under "t", "joint", "point" and "link"
    actions: list[Action]

    @property
    def joints(self) -> list[str]:
        acted_on = [action.joint for action in self.actions if not isinstance(action, Force | Moment)]
        return list(dict.fromkeys([*self.asked["joint"], *acted_on]))


def usage_of(elements: Iterable[ForceElement]) -> Usage:
    state = _Recorder()
    return Usage(state.asked, [action for each in elements for action in actions_of(each, state)])


def check_names(elements: Iterable[ForceElement], mechanism: Mechanism) -> None:
    for element in elements:
        usage, name = usage_of([element]), type(element).__name__
        points = [*usage.asked["point"], *(each.point for each in usage.actions if isinstance(each, Force))]
        links = [*usage.asked["link"], *(each.link for each in usage.actions if isinstance(each, Moment))]
        single_axes = [name for name, joint in mechanism.owners.items() if joint.coordinates]
        for used, known, kind in (
            (points, mechanism.points, "point"),
            (links, mechanism.links, "link"),
            (usage.joints, single_axes, "joint that slides or turns about an axis"),
        ):
            for unknown in sorted(set(used) - set(known)):
                raise InputError(
                    f"a {name} uses '{unknown}', which is no {kind}", f"There are: {', '.join(known)}."
                )


def actions_of(element: ForceElement, state: State) -> list[Action]:
    return [*element.conservative(state), *element.nonconservative(state)]


class _Recorder:
    """A `State` that notes what it is asked, and answers with symbols that stand for anything."""

    def __init__(self) -> None:
        self.asked: dict[str, dict[str, None]] = {kind: {} for kind in ("t", "joint", "point", "link")}
        self._tape = Tape()

    def _answer(self, kind: str, name: str, *shape: int) -> Vector:
        self.asked[kind][name] = None
        symbols = [self._tape.record("input", len(self._tape.symbols)) for _ in np.ndindex(shape)]
        return vector(symbols).reshape(shape)[()]

    @property
    def t(self) -> Scalar:
        return self._answer("t", "t")

    def q(self, joint: str, freedom: int = 0) -> Scalar:
        return self._answer("joint", joint)

    def position(self, point: str) -> Vector:
        return self._answer("point", point, 3)

    def rotation(self, link: str) -> Vector:
        return self._answer("link", link, 3, 3)

    def angular_velocity(self, link: str) -> Vector:
        return self._answer("link", link, 3)

    qd, velocity, axes = q, position, rotation
