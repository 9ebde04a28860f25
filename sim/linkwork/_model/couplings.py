"""Couplings: constraints between the coordinates of joints, and the wheels and cams that make them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.errors import Location
from linkwork._model.laws import Law

PRESSURE_ANGLE = float(np.radians(20))  # of nearly all gears


@dataclass(frozen=True)
class Wheels:
    """Two gears or pulleys, or a pinion and its rack, whose axes are fixed in one link."""

    links: tuple[str, str]
    carrier: str
    joints: tuple[str, str]  # that each turns or slides on
    ratio: float  # of their moves against the carrier, each along its joint's axis
    radii: tuple[float, ...] = ()  # [m], where they are given
    pressure_angle: float = PRESSURE_ANGLE
    tension: float = 0.0  # of a belt at rest [N]
    teeth: tuple[float, ...] = ()
    internal: bool = False


@dataclass(frozen=True)
class Cam:
    """A disc cam. Its size follows from where its follower is drawn."""

    point: str  # of the follower: the roller's centre, or a point of its flat face
    roller_radius: float | None = None  # None: the face is flat
    groove: bool = False  # whether it can pull as well as push
    from_profile: bool = False  # whether its law holds only for the follower as it is drawn


@dataclass(frozen=True)
class Coupling:
    """Σ coefficient × move = law(the first joint's move), with moves counted from the assembled pose.

    Without `coefficients`, the second joint moves by `ratio` × the first one's move, plus the law.
    """

    name: str
    type: Literal["belt", "gear", "linear", "function", "cam"]
    joints: tuple[str, ...]
    ratio: float = 0.0
    location: Location | None = None
    coefficients: tuple[float, ...] = ()
    law: Law | None = None
    wheels: Wheels | None = None
    cam: Cam | None = None

    @property
    def terms(self) -> dict[str, float]:
        return dict(zip(self.joints, self.coefficients or (-float(self.ratio), 1.0), strict=True))

    @property
    def is_ratio(self) -> bool:
        return len(self.joints) == 2 and not self.law

    def slip(self, moves: Mapping[str, Array]) -> Array:
        """By how much it is not met, at each row of its joints' moves."""
        total = np.sum([share * moves[joint] for joint, share in self.terms.items()], axis=0)
        return np.asarray(total - (self.law.moves(moves[self.joints[0]])[:, 0] if self.law else 0.0))

    def slopes(self, first_move: Array) -> dict[str, Array]:
        """The derivative of the slip by each joint, at each move of the first."""
        slopes = {joint: np.full(len(first_move), share) for joint, share in self.terms.items()}
        slopes[self.joints[0]] -= self.law.moves(first_move)[:, 1] if self.law else 0.0
        return slopes
