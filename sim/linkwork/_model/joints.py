"""The types of joint. Each is one definition, and all else about it follows from its elementary motions.

The motions lead from a joint's first link to its second, and all pass through the joint's point. They are up
to three slides and then up to two turns or a ball. Assembly, the loop equations, the dynamics, the
reactions and the URDF that PyBullet loads are all derived from that list.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, ClassVar, Literal

import numpy as np

from linkwork._codegen.symbolic import Vector, cos, sin, skew, zeros
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_IDENTITY = np.eye(3).astype(object)


@dataclass(frozen=True, eq=False)
class Slide:
    axis: Vector
    freedoms: ClassVar[int] = 1

    def displacement(self, q: Vector) -> tuple[Vector, Vector]:
        """The rotation, and the shift of the joint's point."""
        return _IDENTITY, self.axis * q[0]

    def subspace(self) -> list[tuple[Vector, Vector]]:
        """For each freedom at unit speed: the angular velocity, and the velocity of the joint's point."""
        return [(zeros(3), self.axis)]


@dataclass(frozen=True, eq=False)
class Turn:
    axis: Vector
    freedoms: ClassVar[int] = 1

    def displacement(self, q: Vector) -> tuple[Vector, Vector]:
        along = np.outer(self.axis, self.axis)
        return along + (_IDENTITY - along) * cos(q[0]) + skew(self.axis) * sin(q[0]), zeros(3)

    def subspace(self) -> list[tuple[Vector, Vector]]:
        return [(self.axis, zeros(3))]


@dataclass(frozen=True, eq=False)
class Ball:
    """Its position is a quaternion x, y, z, w of any length, and its speeds are an angular velocity."""

    freedoms: ClassVar[int] = 3

    def displacement(self, q: Vector) -> tuple[Vector, Vector]:
        cross = skew(q[:3])
        return _IDENTITY + (cross * q[3] + cross @ cross) * (2.0 / (q @ q)), zeros(3)

    def subspace(self) -> list[tuple[Vector, Vector]]:
        return [(axis, zeros(3)) for axis in _IDENTITY]


ElementaryMotion = Slide | Turn | Ball


@dataclass(frozen=True)
class JointType:
    name: str
    motions: Callable[..., list[Any]]  # from its axes, as unit vectors
    axes: int = 0  # one is written as `axis`, and two as `axes`: the first on the first link
    default_axis: tuple[float, float, float] | None = None
    freedom_names: tuple[str, ...] = ()  # after the joint's name and a dot; "" is its own name
    needs: Literal["lead", "path"] | None = None  # the key that ties its first two freedoms together
    with_a_path: str = ""  # the type that it becomes if it is given one
    about_normal: bool = False  # whether its second axis is the `normal`, which is z unless it is given
    loose: bool = False  # whether it is no part of the machine, but only lets a body move


PIN = "revolute"  # the type of a joint that a shared point makes
SLIDE = "prismatic"
JOINT_TYPES: dict[str, JointType] = {}


def define(kind: JointType) -> None:
    JOINT_TYPES[kind.name] = kind


def joint_motions(kind: str, axes: tuple[Array, ...]) -> tuple[ElementaryMotion, ...]:
    if kind not in JOINT_TYPES:
        raise InputError(f"there is no type of joint '{kind}'", f"Choose from: {', '.join(JOINT_TYPES)}.")
    motions = tuple(JOINT_TYPES[kind].motions(*axes[: JOINT_TYPES[kind].axes]))
    if not re.fullmatch("(Slide){0,3}((Turn){0,2}|Ball)", "".join(type(each).__name__ for each in motions)):
        raise TypeError(f"a joint of type '{kind}' must be slides and then at most two turns, or a ball")
    if JOINT_TYPES[kind].axes and getattr(motions[0], "axis", None) is not axes[0]:
        raise TypeError(f"the first motion of a joint of type '{kind}' must be along its first axis")
    return motions


_Z = (0.0, 0.0, 1.0)
define(JointType(PIN, lambda axis: [Turn(axis)], axes=1, default_axis=_Z))
define(JointType(SLIDE, lambda axis: [Slide(axis)], axes=1))
define(JointType("cylindrical", lambda axis: [Slide(axis), Turn(axis)], 1, _Z, ("slide", "turn")))
define(JointType("screw", lambda axis: [Slide(axis), Turn(axis)], 1, _Z, ("slide", ""), needs="lead"))
define(
    JointType(
        "slot",
        lambda along, normal: [Slide(along), Turn(normal)],
        axes=2,
        freedom_names=("slide", "turn"),
        with_a_path="curved_slot",
        about_normal=True,
    )
)
define(
    JointType(
        "curved_slot",
        lambda along, normal: [Slide(along), Slide(np.cross(normal, along)), Turn(normal)],
        axes=2,
        freedom_names=("slide", "across", "turn"),
        needs="path",
        with_a_path="curved_slot",
        about_normal=True,
    )
)
define(JointType("universal", lambda first, second: [Turn(first), Turn(second)], axes=2))
define(JointType("spherical", lambda: [Ball()]))
define(
    JointType(
        "planar",
        lambda x, normal: [Slide(x), Slide(np.cross(normal, x)), Turn(normal)],
        axes=2,
        freedom_names=("x", "y", "turn"),
        about_normal=True,
        loose=True,
    )
)
define(JointType("free", lambda: [*map(Slide, np.eye(3)), Ball()], loose=True))
define(JointType("fixed", lambda: []))
