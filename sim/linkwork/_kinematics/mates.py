"""Joining loose links: the poses that satisfy every joint and stay nearest to a drawing."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from linkwork._model.arrays import Array, move_point, perpendicular, rotation_by, skew
from linkwork._model.mechanism import JointType

CLOSED = 1e-8  # of the size; a solvable loop ends near 1e-16, a redundant one at the precision of its numbers
_TURN_WEIGHT = 0.01  # keeps a link from spinning about the line of its points, and little else


@dataclass(frozen=True, eq=False)
class Mate:
    """A joint as each of its two links sees it. Links are indices of poses; 0 is the ground."""

    type: JointType
    links: tuple[int, int]
    anchors: tuple[Array, Array]  # (3,) in each link's own frame
    bases: tuple[Array, Array]  # (3, 3) in each link's own frame; the third column is the axis
    cosine: float = 0.0  # between a universal joint's two axes


@dataclass(frozen=True, eq=False)
class Pull:
    """A point of a link, and where it was drawn."""

    link: int
    own: Array
    drawn: Array


def basis_about(axis: Array) -> Array:
    first = perpendicular(axis)
    return np.column_stack([first, np.cross(axis, first), axis])


def join(
    poses: Array, mates: Sequence[Mate], pulls: Sequence[Pull], size: float, hasty: bool = False
) -> Array:
    """From `poses` (links, 4, 4) to the nearest that satisfy the mates, or that come closest to it.

    The pull of the drawing is relaxed in stages, which tracks the nearest solution better than one jump.
    """
    if misfit(poses, mates, size).max(initial=0.0) < 1e-15:
        return poses
    problem = _Problem(mates, pulls, size)
    if hasty:
        return problem.descend(poses, 0.0, 25)
    for pull, iterations in ((1.0, 3), (1e-2, 4), (1e-4, 6), (1e-7, 8), (0.0, 80)):
        poses = problem.descend(poses, pull, iterations)
    return poses


def misfit(poses: Array, mates: Sequence[Mate], size: float) -> Array:
    """How far each mate is from holding, in sizes or radians."""
    return np.array([np.linalg.norm(_equations(mate, poses, poses[:, :3, 3], size)[0]) for mate in mates])


def moves(poses: Array, pulls: Sequence[Pull]) -> Array:
    """(pulls, 3): from where each point was drawn to where it is [m]."""
    return np.array([move_point(poses[pull.link], pull.own) - pull.drawn for pull in pulls]).reshape(-1, 3)


def _equations(mate: Mate, poses: Array, centres: Array, size: float) -> tuple[Array, Array]:
    """Residuals, and their derivative (rows, 2, 6) by each link's shift in sizes and its turn."""
    i, j = mate.links
    a, b = move_point(poses[i], mate.anchors[0]), move_point(poses[j], mate.anchors[1])
    first, second = (poses[i, :3, :3] @ mate.bases[0]).T, (poses[j, :3, :3] @ mate.bases[1]).T
    sliding = mate.type in ("prismatic", "cylindrical")
    across = first[:2] if sliding else np.eye(3)
    square = _SQUARE_AXES[mate.type]
    residual = np.empty(len(across) + len(square))
    derivative = np.zeros((len(residual), 2, 6))
    rows = slice(len(across))
    residual[rows] = across @ (b - a) / size
    derivative[rows, 0, :3], derivative[rows, 1, :3] = -across, across
    derivative[rows, 0, 3:] = across @ skew(((b if sliding else a) - centres[i]) / size)
    derivative[rows, 1, 3:] = -across @ skew((b - centres[j]) / size)
    for row, (m, n) in enumerate(square, start=len(across)):
        residual[row] = first[m] @ second[n] - mate.cosine
        derivative[row, 0, 3:] = skew(first[m]) @ second[n]
        derivative[row, 1, 3:] = -derivative[row, 0, 3:]
    return residual, derivative


# Pairs of basis vectors, one of each link, that a joint keeps at a fixed angle.
_SQUARE_AXES: dict[JointType, tuple[tuple[int, int], ...]] = {
    "spherical": (),
    "universal": ((2, 2),),
    "revolute": ((0, 2), (1, 2)),
    "cylindrical": ((0, 2), (1, 2)),
    "prismatic": ((0, 2), (1, 2), (0, 1)),
    "fixed": ((0, 2), (1, 2), (0, 1)),
}


@dataclass(frozen=True)
class _Problem:
    mates: Sequence[Mate]
    pulls: Sequence[Pull]
    size: float

    def descend(self, poses: Array, pull: float, iterations: int) -> Array:
        """Levenberg-Marquardt on misfit² + pull · move², with steps measured by how far points move."""
        damping = 1e-10
        cost, gradient, curvature, metric = self._model(poses, pull)
        for _ in range(iterations):
            step = np.linalg.solve(curvature + (pull + damping) * metric, -gradient)
            trial = self._stepped(poses, step.reshape(-1, 6).astype(float))
            model = self._model(trial, pull)
            converged = np.abs(step).max() < (1e-4 if pull else 1e-14)
            if model[0] < cost:
                poses, (cost, gradient, curvature, metric) = trial, model
                damping = max(damping / 10, 1e-12)
            else:
                damping = max(damping * 10, 1e-4)
            if converged or cost < 1e-31:
                break
        return poses

    def _centres(self, poses: Array) -> Array:
        centres = poses[:, :3, 3].copy()
        for mate in self.mates:
            for link, anchor in zip(mate.links, mate.anchors, strict=True):
                centres[link] = move_point(poses[link], anchor)
        return centres

    def _model(self, poses: Array, pull: float) -> tuple[float, Array, Array, Array]:
        count, centres = 6 * len(poses), self._centres(poses)
        cost, gradient, curvature = 0.0, np.zeros(count), np.zeros((count, count))
        metric = np.diag(np.full(count, _TURN_WEIGHT**2))
        for mate in self.mates:
            residual, derivative = _equations(mate, poses, centres, self.size)
            flat = derivative.reshape(-1, 12)
            columns = (6 * np.array(mate.links)[:, None] + np.arange(6)).ravel()
            cost += float(residual @ residual)
            gradient[columns] += residual @ flat
            curvature[np.ix_(columns, columns)] += flat.T @ flat
        for point in self.pulls:
            position = move_point(poses[point.link], point.own)
            offset = (position - point.drawn) / self.size
            flat = np.hstack([np.eye(3), skew((centres[point.link] - position) / self.size)])
            block = slice(6 * point.link, 6 * point.link + 6)
            cost += pull * float(offset @ offset)
            gradient[block] += pull * offset @ flat
            metric[block, block] += flat.T @ flat
        return cost, gradient[6:], curvature[6:, 6:], metric[6:, 6:]

    def _stepped(self, poses: Array, steps: Array) -> Array:
        stepped, centres = poses.copy(), self._centres(poses)
        for pose, centre, step in zip(stepped[1:], centres[1:], steps, strict=True):
            turn = rotation_by(step[3:])
            pose[:3, :3] = turn @ pose[:3, :3]
            pose[:3, 3] = turn @ (pose[:3, 3] - centre) + centre + self.size * step[:3]
        return stepped
