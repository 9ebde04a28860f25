"""The places that a point can reach, found by walking the mechanism from its assembled pose.

Every sample is joined to the assembled pose by a motion within all joint limits, so it lies on the drawn
assembly mode and can really be reached.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.reach import outside_limits, reach
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError

_LONGEST_STEP = 0.1  # between checks of the limits, in radians or sizes
_KEPT = 4  # poses from each leg of the walk
_ON_BOUND = 0.3  # the chance that a goal's coordinate is at an end of its range, to show the set's faces
_STUCK = 200  # legs in a row that get nowhere
_FLAT = 1e-7  # a direction with less than this of the best one's speed is not a direction of motion


@dataclass(frozen=True, eq=False)
class Reachable:
    joints: tuple[str, ...]  # the independent coordinates, drives first
    q: Array  # (n, joints)
    tree_q: Array  # (n, coordinates): each whole pose, as the solver holds it
    position: Array  # (n, 3) [m]
    measure: Array  # (n,) 0 at a singular pose, 1 at the best
    dimension: int  # 1 for a curve, 2 for a surface, 3 for a volume
    unbounded: tuple[str, ...]  # slides that have no limits, and were moved by the mechanism's size only
    unexplored: int  # freedoms that `joints` leave open, such as a rod's spin between two balls


def explore(solver: Solver, point: str, samples: int) -> Reachable:
    mechanism = solver.mechanism
    joints = solver.independent(
        list(dict.fromkeys([*mechanism.drives, *solver.simple_joints, *mechanism.coordinates]))
    )
    if not joints:
        raise InputError(
            f"'{mechanism.name}' has no revolute or prismatic joint that can move",
            "A workspace is explored by such joints. `linkwork check` shows the mobility.",
        )
    bounds = np.array([_range(solver, name, alone=len(joints) == 1) for name in joints]).T
    if len(joints) == 1:
        q, locked = _sweep(solver, joints, bounds, samples), np.empty((0, len(solver.assembled)))
    else:
        q, locked = _walk(solver, joints, bounds, samples)
    measure, dimension = _measure(solver, joints, point, q)
    q = np.vstack([q, locked])
    slides = [mechanism.coordinates[name] for name in joints if mechanism.coordinates[name].slides]
    positions = solver.positions(joints, q)
    stretched = np.abs(positions - solver.values(joints)).max(axis=0) >= 0.999 * mechanism.size
    return Reachable(
        joints=tuple(joints),
        q=positions,
        tree_q=q,
        position=solver.observe(States.of(q, speeds=len(solver.weights)), [point]).points[:, 0, 0],
        measure=np.pad(measure, (0, len(locked))),
        dimension=dimension,
        unexplored=solver.mobility - len(joints),
        unbounded=tuple(j.name for j in slides if j.limits is None and stretched[joints.index(j.name)]),
    )


def _range(solver: Solver, name: str, alone: bool) -> tuple[float, float]:
    joint = solver.mechanism.coordinates[name]
    # Legs crowd the middle of a range, so a free pin gets two turns, which lays one middle over the ends.
    half = solver.mechanism.size if joint.slides else 2 * np.pi
    low, high = joint.limits or (-np.inf, np.inf)
    if alone:
        found = reach(solver, name)
        half = found.period / 2 if found.period else half
        # A dead point itself cannot be solved, so stop just short of it.
        low, high = found.low + 1e-7 * half, found.high - 1e-7 * half
    return low if np.isfinite(low) else joint.value - half, high if np.isfinite(high) else joint.value + half


def _sweep(solver: Solver, joints: Sequence[str], bounds: Array, samples: int) -> Array:
    """One freedom: the whole range in order, followed outwards from the assembled pose."""
    path, start = np.linspace(bounds[0], bounds[1], samples), solver.values(joints)[0]
    down, up = (
        solver.follow(joints, part).q for part in (path[path[:, 0] < start][::-1], path[path[:, 0] >= start])
    )
    return np.vstack([down[::-1], up])


def _walk(solver: Solver, joints: Sequence[str], bounds: Array, samples: int) -> tuple[Array, Array]:
    """Straight legs to random goals, each cut short at a limit. Gives the poses reached, and the lock-ups."""
    random = np.random.default_rng(0)
    limited = np.array(
        [bool(j.limits or j.slides) for j in map(solver.mechanism.coordinates.__getitem__, joints)]
    )
    start = solver.assembled
    reached, idle = [start], 0
    locked: list[Array] = []
    while len(reached) + len(locked) < samples and idle < _STUCK:
        inside = random.uniform(*bounds)
        goal = np.where(
            limited & (random.random(len(joints)) < _ON_BOUND), random.permuted(bounds, axis=0)[0], inside
        )
        poses, arrived, lock_up = _leg(solver, joints, start, goal)
        reached += list(poses)
        locked += [] if lock_up is None else [lock_up]
        idle = 0 if len(poses) else idle + 1
        start = reached[-1] if arrived else reached[random.integers(len(reached))]
    lock_ups = np.reshape(locked, (-1, len(start)))[: samples - 1]
    return np.array(reached[: samples - len(lock_ups)]), lock_ups


def _leg(
    solver: Solver, joints: Sequence[str], start: Array, goal: Array
) -> tuple[Array, bool, Array | None]:
    """A few poses on the way to `goal`, the last one among them; whether it got there; where it locked up."""
    here = solver.positions(joints, start)
    distance = np.abs((goal - here) * solver.weights[solver.indices(joints)]).max()
    stride = max(4, int(np.ceil(distance / _LONGEST_STEP / _KEPT)))
    states = solver.follow(joints, np.linspace(here, goal, _KEPT * stride + 1)[1:], start=start)
    rows = states.q if states.locked is None else np.vstack([states.q, states.locked])
    broken = [int(outside.argmax()) for outside in outside_limits(solver, rows).values() if outside.any()]
    allowed = states[: min(broken, default=len(states))]
    # A walk that set out from a singular pose could leave on another assembly mode.
    regular = allowed.q[allowed.pivot > 1e-2 * solver.freedom.usual_pivot]
    return regular[::-stride][::-1], len(regular) == _KEPT * stride, None if broken else states.locked


def _measure(solver: Solver, joints: Sequence[str], point: str, q: Array) -> tuple[Array, int]:
    """The lesser of two figures, each relative to its best: how well `joints` hold the mechanism, and the
    point's speed in its worst direction. Both are for a motion of unit speed over all joints together.
    """
    motions, speeds = [], []
    for node in solver.indices(joints):
        v = np.zeros((len(q), len(solver.weights)))
        v[:, node] = 1 / solver.weights[node]
        states = solver.correct(joints, q, v)
        motions.append(states.v * solver.weights)
        speeds.append(solver.observe(states, [point]).points[:, 0, 1] / solver.mechanism.size)
    stacked = np.stack(motions, axis=1)
    squares, directions = np.linalg.eigh(stacked @ stacked.transpose(0, 2, 1))
    sizes = np.sqrt(np.maximum(squares, 1.0))  # each motion moves a held joint by 1, so less is rounding
    gains = np.linalg.svd(np.stack(speeds, axis=2) @ directions / sizes[:, None], compute_uv=False)
    dimension = int(np.count_nonzero(np.median(gains, axis=0) > _FLAT))
    if dimension == 0:
        raise InputError(f"point '{point}' does not move", "Choose a point on a moving link with --point.")
    hold, gain = 1 / sizes[:, -1], gains[:, dimension - 1]
    return np.minimum(hold / hold.max(), gain / gain.max()), dimension
