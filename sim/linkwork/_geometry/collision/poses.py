"""Which of many separate poses collide. Unlike `search`, it says nothing of the way between them."""

from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from linkwork._geometry.collision.bodies import Collider, Pair
from linkwork._geometry.collision.gauges import FlatGauge, SolidGauge
from linkwork._geometry.collision.sampling import accuracy
from linkwork._geometry.collision.search import too_near
from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, BoolArray

_BATCH = 10_000  # poses held at once
_CORNERS = np.array(list(product((-1.0, 1.0), repeat=3)))


def colliding_poses(
    solver: Solver, q: Array, pairs: Sequence[Pair], margin: float
) -> dict[tuple[str, str], BoolArray]:
    """For each pair that ever comes within `margin`, the rows of `q` where it does. The commonest first."""
    mechanism = solver.mechanism
    checks = [PoseCheck(pair, margin, accuracy(mechanism)) for pair in pairs]
    hits: dict[tuple[str, str], BoolArray] = {}
    for start in range(0, len(q), _BATCH):
        rows = slice(start, start + _BATCH)
        seen = solver.observe(States.of(q[rows], speeds=len(solver.weights)), links=list(mechanism.links))
        poses = dict(zip(mechanism.links, seen.poses.transpose(1, 0, 2, 3), strict=True))
        for pair, check in zip(pairs, checks, strict=True):
            if (hit := check.collides(poses)).any():
                hits.setdefault((pair.a.name, pair.b.name), np.zeros(len(q), dtype=bool))[rows] |= hit
    return dict(sorted(hits.items(), key=lambda item: -item[1].sum()))


class PoseCheck:
    """One pair of parts, ready to be tried in any number of poses."""

    def __init__(self, pair: Pair, margin: float, tolerance: float) -> None:
        if not pair.flat and pair.a.solid_ball[3] < pair.b.solid_ball[3]:
            pair = Pair(pair.b, pair.a)  # the smaller part moves, since its movement has the tighter bound
        self.pair, self.margin, self.tolerance = pair, margin, tolerance
        self.gauge = FlatGauge([pair]) if pair.flat else SolidGauge([pair])
        self.boxes = [] if pair.flat else [_box(pair.a), _box(pair.b)]

    def collides(self, poses: Mapping[str, Array]) -> BoolArray:
        """`poses` (n, 4, 4) are by link."""
        still, moving = poses[self.pair.a.link], poses[self.pair.b.link]
        relative = still[:, :3, :3].transpose(0, 2, 1) @ (moving[:, :3] - still[:, :3] * [0, 0, 0, 1])
        if self.pair.flat:
            distances = self.gauge.distances(np.zeros(len(relative), dtype=np.int64), relative)
            return too_near(distances, self.margin, self.tolerance)
        return self._by_triangles(relative)

    def _by_triangles(self, relative: Array) -> BoolArray:
        """Each measurement also settles the poses that differ from it by less than it has to spare."""
        a, b = self.pair.a, self.pair.b
        box_a, box_b = self.boxes
        corners = box_b @ relative[:, :, :3].transpose(0, 2, 1) + relative[:, None, :, 3]
        corners_a = (box_a - relative[:, None, :, 3]) @ relative[:, :, :3]
        apart = np.maximum(_beyond(corners, box_a), _beyond(corners_a, box_b)) - a.skin - b.skin
        hit = np.zeros(len(relative), dtype=bool)
        waiting = np.flatnonzero(apart <= self.margin + self.tolerance)
        while len(waiting):
            pose = relative[waiting[:1]]
            distance = self.gauge.distances(np.zeros(1, dtype=np.int64), pose)
            near = too_near(distance, self.margin, self.tolerance)[0] or self.gauge.swallowed(pose)[0]
            spare = abs(distance[0] - self.margin)
            settled = np.arange(len(waiting)) == 0
            if spare:
                moves = corners[waiting] - corners[waiting[0]]
                settled |= np.einsum("nci,nci->nc", moves, moves).max(axis=1) < spare**2
            hit[waiting[settled]] = near
            waiting = waiting[~settled]
        return hit


def _box(body: Collider) -> Array:
    """The corners (8, 3) of a box round the part, along its principal axes and in the order of `_CORNERS`."""
    vertices = body.surface.vertices
    axes = np.linalg.eigh(np.cov(vertices.T))[1]
    low, high = (vertices @ axes).min(axis=0), (vertices @ axes).max(axis=0)
    half = np.maximum(high - low, 1e-6 * body.surface.extent) / 2
    corners: Array = ((low + high) / 2 + _CORNERS * half) @ axes.T
    return corners


def _beyond(points: Array, box: Array) -> Array:
    """For each set of points (n, m, 3), how far all of them lie outside one face of a box."""
    edges = box[[4, 2, 1]] - box[0]
    lengths = np.linalg.norm(edges, axis=1)
    along = (points - box[0]) @ (edges / lengths[:, None]).T
    gaps: Array = np.maximum(along.min(axis=1) - lengths, -along.max(axis=1)).max(axis=1)
    return gaps
