"""What is needed to read a closed form's dimensions off an assembled mechanism."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.joints import Ball, Slide, Turn
from linkwork._model.mechanism import GROUND, ClosedForm, Joint, Mechanism
from linkwork._model.trajectory import Trajectory

_CALLED: dict[type, str] = {Turn: "revolute", Slide: "prismatic", Ball: "spherical"}
_EXACT = 1e-7  # special geometry typed to eight digits still counts as special


@dataclass(frozen=True, eq=False)
class Fit:
    """A mechanism, the form that it names, and the motion to compare."""

    mechanism: Mechanism
    form: ClosedForm
    trajectory: Trajectory

    def require(self, holds: object, what: str) -> None:
        if not holds:
            raise InputError(
                f"'{self.mechanism.name}' does not fit the closed form '{self.form.type}': {what}",
                "Change the mechanism or the roles, or remove `closed_form`.",
                self.form.location,
            )

    def require_zero(self, numbers: Array | float, what: str, lengths: bool = False) -> None:
        self.require(np.abs(numbers).max() <= _EXACT * (self.mechanism.size if lengths else 1.0), what)

    def joints(self, roles: Sequence[str], sliding: str = "") -> list[Joint]:
        """The joints with these roles: as the file names them, else the drives in their order."""
        by_order = dict(zip(roles, self.mechanism.drives, strict=False))
        found = []
        for role in roles:
            name = self.form.roles.get(role, by_order.get(role))
            self.require(name in self.mechanism.joints, f"no joint has the role '{role}'")
            joint, motion = self.mechanism.joints[str(name)], Slide if role == sliding else Turn
            self.require(joint.is_only(motion), f"'{name}', as {role}, must be {_CALLED[motion]}")
            found.append(joint)
        return found

    def next_joint(self, link: str, after: Joint, motion: type) -> tuple[Joint, str]:
        """The one other joint of `link`, and the link beyond it."""
        others = [
            joint for joint in self.mechanism.joints.values() if link in joint.links and joint is not after
        ]
        self.require(
            [joint.is_only(motion) for joint in others] == [True],
            f"'{link}' must have one more joint, a {_CALLED[motion]} one",
        )
        return others[0], next(name for name in others[0].links if name != link)

    def outer_link(self, joint: Joint) -> str:
        return max(joint.links[::-1], key=self._depth.__getitem__)

    def axis(self, joint: Joint) -> Array:
        """The axis about which the link farther from the ground moves as the coordinate grows."""
        return joint.axes[0] if self.outer_link(joint) == joint.links[1] else -joint.axes[0]

    def at(self, joint: Joint) -> Array:
        return self.mechanism.points[joint.point]

    def moves(self, joints: Sequence[Joint]) -> Array:
        """(n, joints): how far each is from the assembled pose."""
        return np.column_stack([self.trajectory.q[joint.name] - joint.value for joint in joints])

    def carried(self, link: str, start: Array, origin: Array, rotation: Array) -> dict[str, Array]:
        """A link's points when its point `start` goes to `origin` (n, 3) and it turns by `rotation`."""
        names = [name for name in self.mechanism.links[link].points if self._rides_on(name, link)]
        return {name: origin + rotation @ (self.mechanism.points[name] - start) for name in names}

    def _rides_on(self, point: str, link: str) -> bool:
        slides = [joint for joint in self.mechanism.joints.values() if joint.slides and joint.point == point]
        return not slides or self.mechanism.carriers[point] == link

    @cached_property
    def _depth(self) -> dict[str, int]:
        depth, reached = {GROUND: 0}, [GROUND]
        for link in reached:
            for joint in self.mechanism.joints.values():
                for other in joint.links if link in joint.links else ():
                    if other not in depth:
                        depth[other] = depth[link] + 1
                        reached.append(other)
        return depth
