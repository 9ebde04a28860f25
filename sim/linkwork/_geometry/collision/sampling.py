"""A motion sampled so finely that every part moves along a straight line from one knot to the next."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from linkwork._geometry.sizes import default_sizes, own_points, per_mechanism
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, IntArray
from linkwork._model.mechanism import Mechanism

MOST_POSES = 1_000_000  # knots × links; 128 MB
# Seen from another moving link a path bends up to four times as much as in the world.
_RELATIVE_BENDING = 4.0
_PASSES = 8


@dataclass(frozen=True, eq=False)
class Track:
    t: Array  # (knots,) rising [s]
    poses: Array  # (links, knots, 4, 4), in the mechanism's order
    links: tuple[str, ...]
    positions: Mapping[str, Array]  # (knots,) by drive, or by the joint that stands for one
    planar: bool  # no part ever changes its height

    @cached_property
    def index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.links)}

    def time_at(self, knots: Array) -> Array:
        """`knots` may be fractional."""
        return np.interp(knots, np.arange(len(self.t)), self.t)

    def positions_at(self, time: float) -> dict[str, float]:
        return {name: float(np.interp(time, self.t, values)) for name, values in self.positions.items()}

    def relative(self, links: IntArray, knots: Array) -> Array:
        """For each row (n, 2) of `links`, the second's pose in the first's frame, at a fractional knot."""
        before = np.minimum(knots.astype(np.int64), len(self.t) - 1)
        start, end = (self._relative(links, at) for at in (before, np.minimum(before + 1, len(self.t) - 1)))
        between: Array = start + (knots - before)[:, None, None] * (end - start)
        return between

    def _relative(self, links: IntArray, knots: IntArray) -> Array:
        still, moving = self.poses[links[:, 0], knots, :3], self.poses[links[:, 1], knots, :3]
        moving[:, :, 3] -= still[:, :, 3]
        seen: Array = still[:, :, :3].transpose(0, 2, 1) @ moving
        return seen


def track_of(mechanism: Mechanism, t: Array, poses: Mapping[str, Array], q: Mapping[str, Array]) -> Track:
    """From poses by link and positions by joint. A standing mechanism gets a second knot."""
    rows = np.arange(len(t)) if len(t) > 1 else np.zeros(2, dtype=int)
    shown = [name for name in mechanism.drives if name in q] or list(q)[:1]
    return Track(
        t if len(t) > 1 else t[0] + np.array([0.0, 1e-12]),
        np.array([poses[name][rows] for name in mechanism.links]),
        tuple(mechanism.links),
        {name: q[name][rows] for name in shown},
        mechanism.planar,
    )


def exact_track(solver: Solver, t: Array, states: States) -> Track:
    mechanism = solver.mechanism
    joints = list(solver.mechanism.coordinates)
    poses = solver.observe(states, links=list(mechanism.links)).poses.transpose(1, 0, 2, 3)
    positions = dict(zip(joints, solver.positions(joints, states.q).T, strict=True))
    return track_of(mechanism, t[: len(states)], dict(zip(mechanism.links, poses, strict=True)), positions)


def accuracy(mechanism: Mechanism) -> float:
    """How closely clearances are found: 10 µm, but in proportion for very small or large mechanisms [m]."""
    return float(np.clip(1e-5, 1e-6 * mechanism.size, 5e-5 * mechanism.size))


def most_knots(mechanism: Mechanism) -> int:
    return MOST_POSES // len(mechanism.links)


def refined(mechanism: Mechanism, t: Array, sample: Callable[[Array], Track], tolerance: float) -> Track:
    """Sample at `t`, and again more finely wherever a path bends too much for `tolerance` [m]."""
    track = sample(t)
    for _ in range(_PASSES):
        excess = chord_errors(mechanism, track) / tolerance
        pieces = np.where(excess > 1, np.minimum(np.ceil(1.2 * np.sqrt(excess)), 32), 1).astype(np.int64)
        if pieces.sum() > most_knots(mechanism):
            pieces = np.maximum(pieces * most_knots(mechanism) // (pieces.sum() + len(pieces)), 1)
        if pieces.max(initial=1) == 1:
            break
        track = sample(subdivided(track.t, pieces))
    return track


def subdivided(t: Array, pieces: IntArray) -> Array:
    """`t` with each interval cut into that many equal pieces."""
    ends = np.concatenate([[0], np.cumsum(pieces)])
    return np.interp(np.arange(ends[-1] + 1), ends, t)


def chord_errors(mechanism: Mechanism, track: Track) -> Array:
    """For each interval, how far any part strays from a straight line: acceleration × step² / 8 [m]."""
    steps = np.diff(track.t)
    if len(steps) < 2:
        return np.zeros(len(steps))
    acceleration = np.zeros(len(steps) - 1)
    for poses, name in zip(track.poses, track.links, strict=True):
        probes = _probes(mechanism)[name]
        paths = (poses.reshape(-1, 4) @ probes.T).reshape(len(poses), 4, -1)
        jumps = np.diff(np.diff(paths, axis=0) / steps[:, None, None], axis=0)
        acceleration = np.maximum(acceleration, np.sqrt(np.einsum("nip,nip->np", jumps, jumps).max(axis=1)))
    at_knots = np.pad(2 * acceleration / (steps[:-1] + steps[1:]), 1, mode="edge")
    errors: Array = _RELATIVE_BENDING * np.maximum(at_knots[:-1], at_knots[1:]) * steps**2 / 8
    return errors


@per_mechanism
def _probes(mechanism: Mechanism) -> dict[str, Array]:
    return {name: _box_round(mechanism, name) for name in mechanism.links}


def _box_round(mechanism: Mechanism, name: str) -> Array:
    """Homogeneous corners (n, 4) of a box that holds the link; acceleration is greatest at one of them."""
    link, points = mechanism.links[name], own_points(mechanism)[name]
    guides = any(joint.slides and name in joint.links for joint in mechanism.joints.values())
    pad = mechanism.size / 2 if link.meshes or guides else default_sizes(mechanism).width
    points = np.vstack([points, *link.outline])
    x, y, z = np.column_stack([points.min(axis=0) - pad, points.max(axis=0) + pad])
    return np.array([[a, b, c, 1.0] for a in x for b in y for c in ([0.0] if mechanism.planar else z)])
