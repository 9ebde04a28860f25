"""The constraints that close the loops, and their solution by coordinate partitioning. All of this is traced.

    φ(q) = 0        J v = 0        J a = −J̇ v

The coordinates are split into *held* ones, which are given, *free* ones, as many as there are freedoms left,
and the rest, which depend on those. The split only orders the algebra: answers do not depend on it.
Equations and unknowns are dimensionless here, with lengths in sizes of the mechanism.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, cross, largest, maximum, minimum, norm, vector, zeros
from linkwork._kinematics.forward import (
    Placement,
    accelerations,
    forward_kinematics,
    integrate,
    point_acceleration,
    point_velocity,
    velocities,
)
from linkwork._kinematics.multibody import Closure, Multibody
from linkwork._kinematics.sparse import Cholesky, LeastSquares, Sparse, dot, gram, sparse


class Partition(NamedTuple):
    held: tuple[int, ...]
    free: tuple[int, ...]


def residual(multibody: Multibody, placed: Placement, q: Vector) -> list[Scalar]:
    """φ. A closure's turn is measured by its sine, so it is also 0 at half a turn."""
    rows = []
    for closure in multibody.closures:
        first, second = (placed.rotations[end.body].T for end in closure[:2])
        turn = 0.5 * sum(map(cross, second, first))
        rows += _rows(
            multibody, closure, turn, placed.position(closure.first) - placed.position(closure.second)
        )
    for terms, law in multibody.couplings:
        slip = sum(share * q[k] for k, share in terms) - (law.move(q[terms[0][0]])[0] if law else 0.0)
        rows.append(slip * multibody.weights[terms[-1][0]])
    return rows


def constraint_jacobian(multibody: Multibody, placed: Placement) -> list[Sparse]:
    """J, by row. The bodies that carry both ends of a closure move them alike, and drop out."""
    rows: list[Sparse] = []
    for closure in multibody.closures:
        position, columns = placed.position(closure.first), {}
        first, second = (set(multibody.ancestry(end.body)) for end in closure[:2])
        for body in sorted(first ^ second):
            for k in multibody.bodies[body].speeds:
                twist = placed.subspace[k] * ((1.0 if body in first else -1.0) / multibody.weights[k])
                columns[k] = _rows(multibody, closure, twist[:3], point_velocity(twist, position))
        rows += [
            sparse((k, column[r]) for k, column in columns.items()) for r in range(len(closure.equations))
        ]
    for terms, law in multibody.couplings:
        slopes, (leader, _), (last, _) = dict(terms), terms[0], terms[-1]
        slopes[leader] -= law.move(placed.q[leader])[1] if law else 0.0
        scales = {k: 1.0 if k == last else multibody.weights[last] / multibody.weights[k] for k in slopes}
        rows.append(sparse((k, slope * scales[k]) for k, slope in slopes.items()))
    return rows


def acceleration_bias(multibody: Multibody, placed: Placement, v: Vector) -> list[Scalar]:
    """J̇ v"""
    twists, rates, rows = velocities(multibody, placed, v), accelerations(multibody, placed, v, 0 * v), []
    for closure in multibody.closures:
        position, ends = placed.position(closure.first), (closure.first.body, closure.second.body)
        first, second = (point_acceleration(twists[end], rates[end], position) for end in ends)
        rows += _rows(multibody, closure, (rates[ends[0]] - rates[ends[1]])[:3], first - second)
    for terms, law in multibody.couplings:
        first, weight = terms[0][0], multibody.weights[terms[-1][0]]
        rows.append(-law.move(placed.q[first])[2] * v[first] ** 2 * weight if law else 0.0)
    return rows


def _rows(multibody: Multibody, closure: Closure, angular: Vector, linear: Vector) -> list[Scalar]:
    both = [*angular, *(linear * multibody.per_size)]
    return [both[k] for k in closure.equations]


class Constraints:
    """The linearised constraints at one pose, factored. Its methods take and give SI."""

    def __init__(self, multibody: Multibody, partition: Partition, q: Vector) -> None:
        self.multibody, self.partition = multibody, partition
        self.placed = forward_kinematics(multibody, q)
        self.jacobian = constraint_jacobian(multibody, self.placed)
        dependent = set(range(len(multibody.weights))) - {*partition.held, *partition.free}
        self._dependent = LeastSquares(self.jacobian, dict.fromkeys(sorted(dependent)))

    @cached_property
    def null_space(self) -> dict[int, Sparse]:
        """N, dimensionless: the motion in which each free coordinate moves by 1, and the other ones not."""
        solve = self._dependent.solve
        return {k: {k: 1.0} | solve([-row.get(k, 0.0) for row in self.jacobian]) for k in self.partition.free}

    @cached_property
    def growth(self) -> Scalar:
        """How many times faster than a free coordinate another moves. If large, choose others."""
        return maximum(largest(x for motion in self.null_space.values() for x in motion.values()), 1.0)

    @property
    def pivot(self) -> Scalar:
        """About 1 at a regular pose, and 0 at a singular one, whichever coordinates are free."""
        return minimum(self._dependent.smallest_pivot * self.growth, 1.0)

    def particular(self, bias: list[Scalar]) -> Vector:
        """The solution of J x + bias = 0 whose held and free entries are 0."""
        return self._in_si(self._dependent.solve([-each for each in bias]))

    def nearest(self, guess: Vector, bias: list[Scalar] | None = None) -> Vector:
        """The solution of J x + bias = 0 that has the guess's held entries, and is nearest to it."""
        moving = sparse(enumerate(guess * self.multibody.weights))
        biases = zip(self.jacobian, bias or [0.0] * len(self.jacobian), strict=True)
        change = self._dependent.solve([-(each + dot(row, moving)) for row, each in biases])
        shares = self._overlaps.solve({k: dot(motion, change) for k, motion in self.null_space.items()})
        for k, share in shares.items():
            change |= {i: change.get(i, 0.0) - share * x for i, x in self.null_space[k].items()}
        return guess + self._in_si(change)

    @cached_property
    def _overlaps(self) -> Cholesky:
        return Cholesky(gram(self.null_space, self.null_space), lambda *_: 0.0)

    def _in_si(self, x: Sparse) -> Vector:
        return vector([x.get(k, 0.0) / weight for k, weight in enumerate(self.multibody.weights)])


class Correction(NamedTuple):
    """It ends with the next call's first two inputs, so a kernel lets the two overlap."""

    gap: Scalar  # the largest residual
    reducible: Scalar  # the part of it that Newton's step takes away; the rest is in redundant equations
    step_size: Scalar
    pivot: Scalar
    growth: Scalar
    next_q: Vector  # where `step` leads
    v: Vector
    a: Vector
    q: Vector
    step: Vector


def newton_step(
    multibody: Multibody, partition: Partition, q: Vector, step: Vector, v: Vector, a: Vector
) -> Correction:
    """Take `step` from q. There, find the shortest next step, and the allowed rates nearest v and a."""
    q = integrate(multibody, q, step)
    constraints = Constraints(multibody, partition, q)
    error = residual(multibody, constraints.placed, q)
    step = constraints.nearest(0 * step, error)
    taken = sparse(enumerate(step * multibody.weights))
    redundant = len(error) > len(v) - len(partition.held) - len(partition.free)
    reducible = largest([dot(row, taken) for row in constraints.jacobian] if redundant else error)
    v = constraints.nearest(v)
    a = constraints.nearest(a, acceleration_bias(multibody, constraints.placed, v))
    figures = (largest(error), reducible, largest(taken.values()), constraints.pivot, constraints.growth)
    return Correction(*figures, integrate(multibody, q, step), v, a, q, step)


class Linearisation(NamedTuple):
    residual: Vector
    jacobian: Vector  # (equations, speeds)
    twist: Scalar  # the most by which the rotations at a weld's two ends differ in any entry


def linearise(multibody: Multibody, q: Vector) -> Linearisation:
    placed = forward_kinematics(multibody, q)
    rows = constraint_jacobian(multibody, placed)
    jacobian = zeros(len(rows), len(multibody.weights))
    for dense, row in zip(jacobian, rows, strict=True):
        dense[list(row)] = vector(list(row.values()))
    welds = [closure for closure in multibody.closures if min(closure.equations) < 3]
    twists = [placed.rotations[weld.first.body] - placed.rotations[weld.second.body] for weld in welds]
    return Linearisation(vector(residual(multibody, placed, q)), jacobian, largest(np.ravel(twists)))


def separation(multibody: Multibody, q: Vector) -> tuple[Scalar]:
    placed = forward_kinematics(multibody, q)
    return (
        largest(
            norm(placed.position(first) - placed.position(second)) for first, second, _ in multibody.closures
        ),
    )
