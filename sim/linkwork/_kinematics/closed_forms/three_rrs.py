"""The 3-RRS pointing platform of Mirzaev, Smirnov and Smirnov.

The base pins lie in z = 0 at 0°, 120° and 240° from +x. A drive's angle is the lower arm's rise from
pointing straight outwards, and the knees bend outwards.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from linkwork._kinematics.closed_forms.moving import Y, Z, dot, moving, product, turning
from linkwork._model.arrays import Array

_BEARINGS = np.radians([0.0, 120.0, 240.0])
OUTWARD = np.column_stack([np.cos(_BEARINGS), np.sin(_BEARINGS), np.zeros(3)])  # one row for each leg
UP = np.array([0.0, 0.0, 1.0])


class Stretched(NamedTuple):
    """A pose where two members are in line. A positive tilt raises the first leg's ball."""

    tilt: float
    drive: float


class TiltLimits(NamedTuple):
    """NaN where the links cannot take that pose."""

    leg_straight: Stretched  # l1 in line with l2: the platform can tilt no further up
    platform_in_line: Stretched  # l2 in line with l3: the drive can turn no further down


@dataclass(frozen=True)
class ThreeRRS:
    """A 3-RRS platform with three like legs, 120° apart. Results are NaN where the legs do not reach.

    A drive's angle is its lower arm's rise from pointing straight outwards.

    Attributes:
        base_radius: From the centre to each base pin [m].
        platform_radius: From the platform's centre to each ball [m].
        lower: l1, from base pin to knee [m].
        upper: l2, from knee to ball [m].

    Example:
        >>> platform = linkwork.closed_forms.ThreeRRS(0.1, 0.1, lower=0.15, upper=0.3)
        >>> [round(height, 6) for height in platform.heights()]
        [0.15, 0.45]
        >>> drives = platform.inverse(0.38, tilt=0.1)
        >>> bool(abs(platform.forward(drives) - platform.balls(0.38, tilt=0.1)).max() < 1e-9)
        True
        >>> platform.knees(drives).shape, platform.tilt_limits(1.0).leg_straight.tilt > 0
        ((3, 3), True)
    """

    base_radius: float
    platform_radius: float
    lower: float
    upper: float

    def balls(self, height: ArrayLike, tilt: ArrayLike = 0.0, azimuth: ArrayLike = 0.0) -> Array:
        """Place the balls for a pose of the platform.

        Args:
            height: The height of the platform's centre [m].
            tilt: How far its normal leans from upright [rad].
            azimuth: The direction in which it leans, from +x [rad].

        Returns:
            Their places, (..., leg, 3) [m].
        """
        height, tilt, azimuth = moving(height, tilt, azimuth)
        turns = product(turning(Z, moving(azimuth)), turning(Y, moving(tilt)), turning(Z, moving(-azimuth)))
        # Each ball must stay in its leg's plane, which forbids any twist and shifts the centre sideways.
        drift = self.platform_radius * (1 - np.cos(tilt)) / 2
        centre = np.stack([-drift * np.cos(2 * azimuth), drift * np.sin(2 * azimuth), height], axis=-1)
        spokes = self.platform_radius * OUTWARD @ np.swapaxes(turns.position[..., :3, :3], -1, -2)
        return np.asarray(centre[..., None, :] + spokes)

    def inverse(self, height: ArrayLike, tilt: ArrayLike = 0.0, azimuth: ArrayLike = 0.0) -> Array:
        """Solve the inverse kinematics.

        Args:
            height: The height of the platform's centre [m].
            tilt: How far its normal leans from upright [rad].
            azimuth: The direction in which it leans, from +x [rad].

        Returns:
            The three drive angles, (..., 3) [rad].
        """
        balls = self.balls(height, tilt, azimuth)
        out, up = dot(balls, OUTWARD) - self.base_radius, balls[..., 2]
        return np.arctan2(up, out) - _corner(self.lower, np.hypot(out, up), self.upper)

    def knees(self, drives: ArrayLike) -> Array:
        """Place the knees.

        Args:
            drives: The three drive angles, (..., 3) [rad].

        Returns:
            Their places, (..., leg, 3) [m].
        """
        return np.asarray(self.base_radius * OUTWARD + self.lower * _in_leg_planes(np.asarray(drives, float)))

    def forward(self, drives: ArrayLike, near: ArrayLike | None = None) -> Array:
        """Solve the forward kinematics.

        This problem has up to 16 answers and no formula, so Newton's method solves the three distances
        between the balls.

        Args:
            drives: The three drive angles, (..., 3) [rad].
            near: Places of the balls to start from, (..., leg, 3) [m]. By default it starts from a level
                platform above the knees.

        Returns:
            The balls' places, (..., leg, 3) [m].
        """
        knees = self.knees(drives)
        if near is None:
            rise = np.arccos(np.clip((self.platform_radius - dot(knees, OUTWARD)) / self.upper, -1, 1))
        else:
            reach = np.asarray(near, float) - knees
            rise = np.arctan2(reach[..., 2], dot(reach, OUTWARD))
        legs, others = np.arange(3), [1, 2, 0]
        for _ in range(30):
            balls = knees + self.upper * _in_leg_planes(rise)
            sides = balls - balls[..., others, :]
            excess = dot(sides, sides) - 3 * self.platform_radius**2
            closed = np.abs(excess).max(axis=-1) <= 1e-13 * (self.lower + self.upper) ** 2
            if np.all(closed | np.isnan(excess).any(axis=-1)):
                break
            swing = 2 * self.upper * _in_leg_planes(rise + np.pi / 2)
            slope = np.zeros((*rise.shape, 3))
            slope[..., legs, legs], slope[..., legs, others] = (
                dot(sides, swing),
                -dot(sides, swing[..., others, :]),
            )
            rise = rise - (np.linalg.pinv(np.nan_to_num(slope)) @ excess[..., None])[..., 0]
        return np.where(closed[..., None, None], balls, np.nan)

    def heights(self) -> tuple[float, float]:
        """Find the range of level poses.

        Returns:
            The heights with the legs folded, and stretched [m].
        """
        inset = self.base_radius - self.platform_radius
        lowest = np.sqrt(max(0.0, (self.upper - self.lower) ** 2 - inset**2))
        return float(lowest), float(np.sqrt((self.upper + self.lower) ** 2 - inset**2))

    def tilt_limits(self, held: float) -> TiltLimits:
        """Find the extreme tilts with two drives held. The first leg and the platform are then a four-bar.

        Args:
            held: The angle of the other two drives [rad].

        Returns:
            The poses `leg_straight` and `platform_in_line`, each with its `tilt` and the first leg's `drive`
            angle [rad].
        """
        inward = self.base_radius + self.lower * np.cos(held) - self.platform_radius
        hinge_height = self.lower * np.sin(held) + np.sqrt(self.upper**2 - inward**2)
        hinge = complex(-self.platform_radius / 2 - self.base_radius, hinge_height)  # from the first base pin
        span = 1.5 * self.platform_radius  # l3, from the hinge to the first ball

        def stretched(from_pin: float, from_hinge: float) -> Stretched:
            drive = np.angle(hinge) - _corner(from_pin, np.array(abs(hinge)), from_hinge)
            return Stretched(float(np.angle(from_pin * np.exp(1j * drive) - hinge)), float(drive))

        return TiltLimits(stretched(self.lower + self.upper, span), stretched(self.lower, self.upper + span))


def _in_leg_planes(rise: Array) -> Array:
    directions: Array = np.cos(rise)[..., None] * OUTWARD + np.sin(rise)[..., None] * UP
    return directions


def _corner(side: float, other: Array, opposite: float) -> Array:
    """A triangle's angle between `side` and `other`."""
    cosine = (side**2 + other**2 - opposite**2) / (2 * side * other)
    return np.where(np.abs(cosine) <= 1 + 1e-12, np.arccos(np.clip(cosine, -1, 1)), np.nan)
