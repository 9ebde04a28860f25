"""The coordinates that put a point, and perhaps a link's axes, in one place.

    (Jᵀ J + λ I) δq = Jᵀ (wanted − reached)

This is the Levenberg-Marquardt method over forward kinematics, so every pose that it tries keeps the
assembly mode. Unlike a study's target it needs no path to follow, so it can find a place on a coupler curve.
No step passes a pose at which J loses rank, so the elbows also stay as they were: the working mode is kept.
"""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from linkwork._dynamics.reduced import Place, ReducedDynamics
from linkwork._kinematics.minimal import Poses
from linkwork._model.angles import angles_near, turn_axes
from linkwork._model.arrays import Array
from linkwork._model.errors import UnreachableError

_MET = 1e-7  # [sizes, or rad]: a place typed to eight digits is on the curve
_ROUNDING = 1e-14
_LONGEST_STEP = 0.2  # [rad, or sizes]; it doubles while the Jacobian stays, as on a screw or behind gears
_MOST_GEARED = 1000.0  # times as long
_MOST_STEPS = 300
_SAMPLES, _RESTARTS = 300, 8


class Attempt(NamedTuple):
    pose: Poses
    miss: Array  # dimensionless, in the given coordinates

    @property
    def distance(self) -> float:
        return float(np.linalg.norm(self.miss))


class Search:
    """`wanted` is x, y, z, roll, pitch and yaw, with NaN where one is free."""

    def __init__(self, reduced: ReducedDynamics, point: Place, link: Place, wanted: Array) -> None:
        self._reduced, self._coordinates, self._point, self._link = reduced, reduced.coordinates, point, link
        self._wanted, self._given, mechanism = wanted, ~np.isnan(wanted), reduced.solver.mechanism
        self._size = mechanism.size
        limits = [mechanism.coordinates[name].limits or (-np.inf, np.inf) for name in self._coordinates.names]
        self._low, self._high = np.transpose(limits)

    def solve(self, start: Poses, nearest: bool) -> Poses:
        """The solution that `start` leads to or, unless `nearest`, any other in its assembly mode."""
        attempts = [self.descend(start)]
        if nearest or attempts[0].distance < _MET:
            return attempts[0].pose
        strides = self._strides(start)
        samples = sorted(
            self._samples(start, strides), key=lambda pose: float(np.linalg.norm(self._miss(pose)))
        )
        alike = (
            pose for pose in samples if not start.singular and self._in_one_working_mode(start, pose, strides)
        )
        for restarts in (alike, samples):
            attempts += map(self.descend, islice(restarts, _RESTARTS))
            if met := [each.pose for each in attempts if each.distance < _MET]:
                moves = [self._values(pose) - self._values(start) for pose in met]
                return met[int(np.linalg.norm(moves * self._coordinates.weights, axis=1).argmin())]
        raise self._unreachable(min(attempts, key=lambda each: each.distance), [start, *samples])

    def descend(self, pose: Poses) -> Attempt:
        here, damping, weights = Attempt(pose, self._miss(pose)), 0.0, self._coordinates.weights
        longest = _LONGEST_STEP
        for _ in range(_MOST_STEPS):
            if here.distance < _ROUNDING or here.pose.singular:
                break
            values, jacobian = self._values(here.pose), self._jacobian(here.pose)
            movable = np.where(here.miss @ jacobian > 0, values < self._high, values > self._low)
            left, gains, right = np.linalg.svd(jacobian * movable, full_matrices=False)
            while True:
                shares = gains / (gains**2 + damping + _ROUNDING**2) * (gains > 1e-9 * gains[0])
                step = (here.miss @ left * shares) @ right
                if (length := np.abs(step).max()) < _ROUNDING:
                    return here
                goal = values + step * min(1.0, longest / length) / weights
                moved = self._coordinates.attempt(np.clip(goal, self._low, self._high), here.pose.origins[0])
                there = Attempt(moved, self._miss(moved)) if moved and not moved.singular else here
                nearer = there.distance < here.distance
                if nearer and not _reverses(jacobian, after := self._jacobian(there.pose)):
                    here, damping = there, damping / 10
                    break
                damping = max(10 * damping, 1e-3 * here.distance * gains[0])
            changes = np.linalg.norm(after - jacobian, axis=0)
            steady = length > longest and (changes <= 0.1 * np.linalg.norm(jacobian, axis=0)).all()
            longest = np.clip(longest * (2 if steady else 0.5), _LONGEST_STEP, _MOST_GEARED * _LONGEST_STEP)
        return here

    def _values(self, pose: Poses) -> Array:
        return self._reduced.solver.positions(self._coordinates.names, pose.q[0])

    def _position(self, pose: Poses) -> Array:
        return np.asarray(self._reduced.frame(pose, self._point)[0, :3, 3])

    def _angles(self, pose: Poses) -> Array:
        return angles_near(self._reduced.frame(pose, self._link)[0, :3, :3], np.nan_to_num(self._wanted[3:]))

    def _miss(self, pose: Poses) -> Array:
        """For a whole orientation it is the turn that is left, which no gimbal lock spoils."""
        turn = np.zeros(3)
        if self._given[3:].all():
            from scipy.spatial.transform import Rotation

            reached = Rotation.from_matrix(self._reduced.frame(pose, self._link)[0, :3, :3])
            turn = (Rotation.from_euler("xyz", self._wanted[3:]) * reached.inv()).as_rotvec()
        elif self._given[3:].any():
            turn = self._wanted[3:] - self._angles(pose)
        return np.append((self._wanted[:3] - self._position(pose)) / self._size, turn)[self._given]

    def _jacobian(self, pose: Poses) -> Array:
        rates = self._reduced.jacobian(pose, self._point)[0] / self._size
        if self._given[3:].any():
            rates[3:] = self._reduced.jacobian(pose, self._link)[0, 3:]
            if not self._given[3:].all():
                rates[3:] = np.linalg.pinv(turn_axes(self._angles(pose)).T) @ rates[3:]
        return np.asarray(rates[self._given] / self._coordinates.weights)

    def _strides(self, pose: Poses) -> Array:
        """A radian or a size of each coordinate; more of one whose effect on the output changes slowly."""
        strides = 1 / self._coordinates.weights
        if pose.singular:
            return strides
        jacobian, values = self._jacobian(pose), self._values(pose)
        for k, nudge in enumerate(np.diag(_LONGEST_STEP * strides)):
            moved = self._coordinates.attempt(values + nudge, pose.origins[0])
            if moved and not moved.singular and (gain := np.linalg.norm(jacobian[:, k])) > 1e-9:
                bending = np.linalg.norm((self._jacobian(moved) - jacobian)[:, k]) / gain / _LONGEST_STEP
                strides[k] *= np.clip(0.3 / max(bending, gain), 1.0, _MOST_GEARED)
        return strides

    def _samples(self, start: Poses, strides: Array) -> Iterator[Poses]:
        """Seeded walks from the start, so that they also get round corners of the reachable set."""
        generator, pose = np.random.default_rng(0), start
        for k in range(_SAMPLES):
            pose = pose if k % 3 else start
            move = generator.uniform(-np.pi, np.pi, len(strides)) * strides
            for share in (1.0, 0.3, 0.1, 0.03):
                goal = np.clip(self._values(pose) + share * move, self._low, self._high)
                if (moved := self._coordinates.attempt(goal, pose.origins[0])) and not moved.singular:
                    yield (pose := moved)
                    break

    def _in_one_working_mode(self, pose: Poses, other: Poses, strides: Array) -> bool:
        """Whether the straight line between them is free of singular poses."""
        first, last = self._values(pose), self._values(other)
        steps = int(np.abs((last - first) / strides).max() / _LONGEST_STEP) + 1
        before = self._jacobian(pose)
        for goal in np.linspace(first, last, steps + 1)[1:]:
            moved = self._coordinates.attempt(goal, pose.origins[0])
            if moved is None or moved.singular or _reverses(before, after := self._jacobian(moved)):
                return False
            pose, before = moved, after
        return True

    def _extreme(self, samples: list[Poses], axis: int, sense: float) -> float:
        """The nearest that the point gets to a plane that is out of its reach."""
        furthest = max(samples, key=lambda pose: sense * self._position(pose)[axis])
        wanted = np.full(6, np.nan)
        wanted[axis] = self._position(furthest)[axis] + sense * self._size
        found = Search(self._reduced, self._point, self._link, wanted).descend(furthest)
        return float(self._position(found.pose)[axis])

    def _unreachable(self, best: Attempt, samples: list[Poses]) -> UnreachableError:
        ranges = {
            x: (self._extreme(samples, k, -1.0), self._extreme(samples, k, 1.0)) for k, x in enumerate("xyz")
        }
        spans = "; ".join(
            f"{x} from {low:.6g} to {high:.6g} m" for x, (low, high) in ranges.items() if high > low
        )
        apart, turned = (np.linalg.norm(each) for each in np.split(best.miss, [self._given[:3].sum()]))
        wanted, missed = f"{_listed(self._wanted[:3])} m", f"{apart * self._size:.3g} m"
        if self._given[3:].any():
            wanted += f" with {self._link.link} at {_listed(self._wanted[3:])} rad"
            missed += f" and {turned:.3g} rad"
        reach = f"Its reachable range was found to be {spans}, though not every place in that. "
        error = UnreachableError(
            f"point '{self._point.point}' cannot reach {wanted}: the nearest pose found has it at "
            f"{_listed(self._position(best.pose))} m, {missed} away",
            f"{reach * bool(spans)}None leaves a coordinate free, and `nearest=True` takes the nearest pose.",
        )
        error.ranges = ranges
        return error


def _reverses(before: Array, after: Array) -> bool:
    """Whether a direction in which the output moved is gone or turned round, at a pose that is near."""
    left, gains, right = np.linalg.svd(before, full_matrices=False)
    moving = gains > 1e-9 * gains[0]
    seen = left.T[moving] @ after @ right[moving].T
    return bool(np.linalg.det(seen) < 0 or (np.linalg.svd(seen, compute_uv=False) < 1e-8 * gains[0]).any())


def _listed(values: Array) -> str:
    return f"({', '.join('free' if np.isnan(x) else f'{x:.6g}' for x in values)})"
