"""Joining loose links: the poses that satisfy every joint and stay nearest to a drawing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from linkwork._kinematics.assembly.newton import Quadratic, minimise
from linkwork._model.arrays import Array, inverse, move_point, perpendicular, rotation_by, skew

CLOSED = 1e-8  # of the size; a solvable loop ends near 1e-16, a redundant one at the precision of its numbers
_TURN_WEIGHT = 0.01  # keeps a link from spinning about the line of its points, and little else


@dataclass(frozen=True, eq=False)
class Mate:
    """A joint as each of its two links sees it. Links are indices of poses; 0 is the ground."""

    links: tuple[int, int]
    anchors: tuple[Array, Array]  # (3,) in each link's own frame
    held: Array  # (k, 3): the directions, in the first link's frame, in which the anchors cannot part
    # (m, 2, 3): pairs of directions, one in each link's frame, whose angle the joint keeps
    pairs: Array
    cosines: Array  # (m,) of those angles
    # Of a curved slot: for a place near it, the first anchor and the held directions of its tangent there.
    track: Callable[[Array], tuple[Array, Array]] | None = None


def kept_by(slides: Sequence[Array], turns: Sequence[Array]) -> tuple[Array, Array]:
    """The directions in which a joint cannot slide, and the pairs of directions whose angle it keeps."""
    held = np.linalg.svd(slides)[2][len(slides) :] if slides else np.eye(3)
    if len(turns) > 1:
        return held, np.reshape(turns if len(turns) == 2 else [], (-1, 2, 3))
    x, y, z = basis_about(turns[0]).T if turns else np.eye(3)
    return held, np.array([(x, z), (y, z), (x, y)][: 3 - len(turns)])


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
    if mate.track:
        anchor, held = mate.track(move_point(inverse(poses[i]) @ poses[j], mate.anchors[1]))
        mate = replace(mate, anchors=(anchor, mate.anchors[1]), held=held)
    a, b = move_point(poses[i], mate.anchors[0]), move_point(poses[j], mate.anchors[1])
    across = mate.held @ poses[i, :3, :3].T if len(mate.held) < 3 else np.eye(3)
    first, second = mate.pairs[:, 0] @ poses[i, :3, :3].T, mate.pairs[:, 1] @ poses[j, :3, :3].T
    residual = np.append(across @ (b - a) / size, np.vecdot(first, second) - mate.cosines)
    derivative = np.zeros((len(residual), 2, 6))
    rows = slice(len(across))
    derivative[rows, 0, :3], derivative[rows, 1, :3] = -across, across
    derivative[rows, 0, 3:] = across @ skew(((b if len(across) < 3 else a) - centres[i]) / size)
    derivative[rows, 1, 3:] = -across @ skew((b - centres[j]) / size)
    for row, (mine, other) in enumerate(zip(first, second, strict=True), start=len(across)):
        derivative[row, 0, 3:] = skew(mine) @ other
        derivative[row, 1, 3:] = -derivative[row, 0, 3:]
    return residual, derivative


@dataclass(frozen=True)
class _Problem:
    mates: Sequence[Mate]
    pulls: Sequence[Pull]
    size: float

    def descend(self, poses: Array, pull: float, iterations: int) -> Array:
        """Lowers misfit² + pull · move², with steps measured by how far points move."""
        least_step = 1e-4 if pull else 1e-14
        return minimise(lambda poses: self._model(poses, pull), self._stepped, poses, iterations, least_step)

    def _centres(self, poses: Array) -> Array:
        centres = poses[:, :3, 3].copy()
        for mate in self.mates:
            for link, anchor in zip(mate.links, mate.anchors, strict=True):
                centres[link] = move_point(poses[link], anchor)
        return centres

    def _model(self, poses: Array, pull: float) -> Quadratic:
        count, centres = 6 * len(poses), self._centres(poses)
        cost, gradient, hessian = 0.0, np.zeros(count), np.zeros((count, count))
        metric = np.diag(np.full(count, _TURN_WEIGHT**2))
        for mate in self.mates:
            residual, derivative = _equations(mate, poses, centres, self.size)
            flat = derivative.reshape(-1, 12)
            columns = (6 * np.array(mate.links)[:, None] + np.arange(6)).ravel()
            cost += float(residual @ residual)
            gradient[columns] += residual @ flat
            hessian[np.ix_(columns, columns)] += flat.T @ flat
        for point in self.pulls:
            position = move_point(poses[point.link], point.own)
            offset = (position - point.drawn) / self.size
            flat = np.hstack([np.eye(3), skew((centres[point.link] - position) / self.size)])
            block = slice(6 * point.link, 6 * point.link + 6)
            cost += pull * float(offset @ offset)
            gradient[block] += pull * offset @ flat
            metric[block, block] += flat.T @ flat
        return Quadratic(cost, gradient[6:], (hessian + pull * metric)[6:, 6:], metric[6:, 6:])

    def _stepped(self, poses: Array, steps: Array) -> Array:
        stepped, centres = poses.copy(), self._centres(poses)
        for pose, centre, step in zip(stepped[1:], centres[1:], steps.reshape(-1, 6), strict=True):
            turn = rotation_by(step[3:])
            pose[:3, :3] = turn @ pose[:3, :3]
            pose[:3, 3] = turn @ (pose[:3, 3] - centre) + centre + self.size * step[:3]
        return stepped
