"""Every pose that a mechanism can take by itself, for choosing planes before it is simulated."""

from itertools import product

import numpy as np

from linkwork._geometry.collision.sampling import Track, exact_track, most_knots
from linkwork._kinematics.reach import outside_limits
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

_STEP = 0.0047  # of the fastest joint [rad, or sizes]; no fraction of a turn, so as to step over flat poses
_LEG = 40  # steps before the fastest joint is chosen anew
_MOST_LEGS = 140  # four turns
_SLANTS = 4
_DIAGONAL = 4  # so many freedoms get every diagonal
_LONGEST_SLIDE = 1.0  # in sizes of the mechanism


def whole_range(solver: Solver) -> Track:
    """With one freedom, its whole circuit; with more, each in turn and then some together.

    Time is only a count.
    """
    joints = list(solver.mechanism.coordinates)
    leaders = solver.independent(joints)
    if len(leaders) == 1:
        rows, closed = _circuit(solver, joints, leaders[0], 1.0)
        rows = rows if closed else np.vstack([_circuit(solver, joints, leaders[0], -1.0)[0][::-1], rows])
    else:
        rays = (_ray(solver, leaders, direction) for direction in _directions(len(leaders)))
        rows = np.vstack([solver.assembled, *rays])
    rows = rows[:: -(-len(rows) // most_knots(solver.mechanism))]
    states = States.of(np.ascontiguousarray(rows), speeds=len(solver.weights))
    return exact_track(solver, np.arange(len(rows), dtype=float), states)


def _circuit(solver: Solver, joints: list[str], leader: str, sign: float) -> tuple[Array, bool]:
    """Follow whichever joint moves fastest, which passes the others' dead points. True if it came round."""
    weights = solver.weights[solver.indices(joints)]
    turns = np.array([not solver.mechanism.coordinates[name].slides for name in joints])
    rows, home = solver.assembled[None], solver.values(joints)
    for leg in range(_MOST_LEGS):
        steps = np.arange(1, _LEG + 1 if leg else 3)[:, None] * _STEP * (1.0 if leg else 0.01)
        path = solver.positions([leader], rows[-1]) + sign * steps / weights[joints.index(leader)]
        reached = solver.follow([leader], path, start=rows[-1]).q
        moved = (solver.positions(joints, reached) - home) * weights
        beyond = np.any(
            [*outside_limits(solver, reached).values(), (abs(moved[:, ~turns]) > _LONGEST_SLIDE).any(1)], 0
        )
        rows = np.vstack([rows, reached[: beyond.argmax()] if beyond.any() else reached])
        if beyond.any() or not len(reached):
            break
        offsets = np.where(turns, (moved + np.pi) % (2 * np.pi) - np.pi, moved)
        if leg > 2 and np.abs(offsets).max(axis=1).min() < _STEP:
            return rows, True
        change = (solver.positions(joints, rows[-1]) - solver.positions(joints, rows[-2])) * weights
        fastest = int(np.abs(change).argmax())
        leader, sign = joints[fastest], float(np.sign(change[fastest]))
    return rows, False


def _directions(count: int) -> Array:
    """Both ways along each freedom, along some diagonals, and along a fixed scatter of slants."""
    if not count:
        return np.empty((0, 0))
    signs = np.array([(1.0, *rest) for rest in product((1.0, -1.0), repeat=min(count, _DIAGONAL) - 1)])
    slants = np.random.default_rng(0).uniform(-1.0, 1.0, (_SLANTS, count))
    diagonals = signs[:, np.arange(count) % signs.shape[1]]
    ways = np.vstack([np.eye(count), diagonals, slants / np.abs(slants).max(axis=1, keepdims=True)])
    return np.vstack([ways, -ways])


def _ray(solver: Solver, leaders: list[str], direction: Array) -> Array:
    """Out in one direction as far as a lock-up, a limit, half a turn or the longest slide, and back."""
    joints = [solver.mechanism.coordinates[name] for name in leaders]
    low, high = np.array([joint.limits or (-np.inf, np.inf) for joint in joints]).T
    move = direction * np.where([joint.slides for joint in joints], _LONGEST_SLIDE, np.pi)
    shares = np.linspace(0.0, 1.0, 2 + int(np.abs(move).max() / _STEP))[:, None]
    path = solver.values(leaders) + shares * move / solver.weights[solver.indices(leaders)]
    out = solver.follow(leaders, np.clip(path, low, high)).q
    beyond = np.any([np.zeros(len(out), dtype=bool), *outside_limits(solver, out).values()], axis=0)
    out = out[: beyond.argmax()] if beyond.any() else out
    return np.vstack([out, out[::-1]])
