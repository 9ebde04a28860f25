"""Compiled distances between flat shapes, and bounds on how far one part moves relative to another."""

import math
from typing import NamedTuple

from linkwork._codegen.kernels import kernel
from linkwork._model.arrays import Array, IntArray


class Outlines(NamedTuple):
    """Flat shapes. Each is a run of patches: convex, anticlockwise polygons grown by a radius."""

    first_patch: IntArray  # (shapes + 1,)
    first_corner: IntArray  # (patches + 1,)
    radius: Array  # (patches,)
    corners: Array  # (corners, 2)
    moved: Array  # (corners, 2) scratch: the second shape's corners in the first's frame


@kernel
def flat_distances(outlines: Outlines, shapes: IntArray, relative: Array, out: Array) -> None:
    """For each row, the distance from shape `shapes[row, 0]` to `shapes[row, 1]` at `relative[row]`."""
    first_patch, first_corner = outlines.first_patch, outlines.first_corner
    for row in range(len(out)):
        still, moving = shapes[row, 0], shapes[row, 1]
        for corner in range(first_corner[first_patch[moving]], first_corner[first_patch[moving + 1]]):
            x, y = outlines.corners[corner, 0], outlines.corners[corner, 1]
            for axis in range(2):
                turned = relative[row, axis, 0] * x + relative[row, axis, 1] * y
                outlines.moved[corner, axis] = turned + relative[row, axis, 3]
        least = math.inf
        for a in range(first_patch[still], first_patch[still + 1]):
            for b in range(first_patch[moving], first_patch[moving + 1]):
                one = (first_corner[a], first_corner[a + 1])
                other = (first_corner[b], first_corner[b + 1])
                apart = _polygon_distance(outlines.corners, one, outlines.moved, other)
                least = min(least, apart - outlines.radius[a] - outlines.radius[b])
        out[row] = max(least, 0.0)


def _polygon_distance(a: Array, a_range: tuple[int, int], b: Array, b_range: tuple[int, int]) -> float:
    square_ab, outside_a = _from_edges(a, a_range, b, b_range)
    square_ba, outside_b = _from_edges(b, b_range, a, a_range)
    return math.sqrt(min(square_ab, square_ba)) if max(outside_a, outside_b) > 0 else 0.0


def _from_edges(
    a: Array, a_range: tuple[int, int], b: Array, b_range: tuple[int, int]
) -> tuple[float, float]:
    """The least square distance of b's corners from a's edges, and a number that is positive if a parts them.

    Convex shapes are apart just when all of one lies outside an edge, or beyond a segment's end.
    """
    least, outside = math.inf, -math.inf
    thin = a_range[1] - a_range[0] <= 2
    previous = a_range[1] - 1
    for corner in range(a_range[0], a_range[1]):
        x, y = a[previous, 0], a[previous, 1]
        dx, dy = a[corner, 0] - x, a[corner, 1] - y
        square = max(dx * dx + dy * dy, 1e-300)
        nearest_side = beyond = math.inf
        for other in range(b_range[0], b_range[1]):
            px, py = b[other, 0] - x, b[other, 1] - y
            along = (px * dx + py * dy) / square
            share = min(max(along, 0.0), 1.0)
            least = min(least, (px - share * dx) ** 2 + (py - share * dy) ** 2)
            nearest_side = min(nearest_side, px * dy - py * dx)
            beyond = min(beyond, along - 1.0)
        if dx != 0 or dy != 0:
            outside = max(outside, nearest_side, beyond if thin else -math.inf)
        elif a_range[1] - a_range[0] == 1 and b_range[1] - b_range[0] <= 2:
            outside = 1.0  # a point and a thin shape: their distance is the least one found
        previous = corner
    return least, outside


@kernel
def relative_travel(
    t: Array, poses: Array, links: IntArray, balls: Array, travel: Array, bend: Array
) -> None:
    """Bounds for any point of a ball that rides on `links[pair, 1]`, as seen from `links[pair, 0]`.

    `balls` is (pairs, 4): centre and radius. Each row of `travel` gets the path length up to each knot [m],
    and of `bend` the sum of the jumps in velocity up to and at each knot [m/s].
    """
    for pair in range(len(links)):
        still, moving = poses[links[pair, 0]], poses[links[pair, 1]]
        ball = (balls[pair, 0], balls[pair, 1], balls[pair, 2], balls[pair, 3])
        here = _seen(still, moving, 0, ball)
        velocity = _difference(here, here, 0.0)
        travel[pair, 0] = bend[pair, 0] = 0.0
        for knot in range(1, len(t)):
            step = t[knot] - t[knot - 1]
            before, here = here, _seen(still, moving, knot, ball)
            earlier, velocity = velocity, _difference(here, before, 1.0 / step)
            travel[pair, knot] = travel[pair, knot - 1] + _reach(velocity, math.sqrt(0.5)) * step
            bend[pair, knot - 1] += _reach(_difference(velocity, earlier, 1.0), 1.0)
            bend[pair, knot] = bend[pair, knot - 1]


_Row = tuple[float, float, float, float]
_Rows = tuple[_Row, _Row, _Row]  # a ball's axes, scaled by its radius, and in the last column its centre


def _seen(still: Array, moving: Array, knot: int, ball: _Row) -> _Rows:
    return (
        _seen_row(still, moving, knot, ball, 0),
        _seen_row(still, moving, knot, ball, 1),
        _seen_row(still, moving, knot, ball, 2),
    )


def _seen_row(still: Array, moving: Array, knot: int, ball: _Row, axis: int) -> _Row:
    x = y = z = offset = 0.0
    for row in range(3):
        weight = still[knot, row, axis]
        x += weight * moving[knot, row, 0]
        y += weight * moving[knot, row, 1]
        z += weight * moving[knot, row, 2]
        offset += weight * (moving[knot, row, 3] - still[knot, row, 3])
    return x * ball[3], y * ball[3], z * ball[3], x * ball[0] + y * ball[1] + z * ball[2] + offset


def _difference(a: _Rows, b: _Rows, scale: float) -> _Rows:
    return (
        _row_difference(a[0], b[0], scale),
        _row_difference(a[1], b[1], scale),
        _row_difference(a[2], b[2], scale),
    )


def _row_difference(a: _Row, b: _Row, scale: float) -> _Row:
    return (a[0] - b[0]) * scale, (a[1] - b[1]) * scale, (a[2] - b[2]) * scale, (a[3] - b[3]) * scale


def _reach(change: _Rows, spectral: float) -> float:
    """The most that any point of the ball changes. `spectral` bounds the 2-norm by Frobenius's."""
    turning = shifting = 0.0
    for row in change:
        turning += row[0] ** 2 + row[1] ** 2 + row[2] ** 2
        shifting += row[3] ** 2
    return spectral * math.sqrt(turning) + math.sqrt(shifting)
