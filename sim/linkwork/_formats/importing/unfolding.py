"""Opening loops that have closed by folding onto themselves.

A leg of two equal halves on one hip axis also closes with one half on the other. In that mode its motors
turn as one and its shins swing freely, which is not what its author built.
"""

from itertools import combinations

import numpy as np

from linkwork._formats.importing.linkage import Linkage
from linkwork._formats.importing.model import Connection
from linkwork._formats.importing.settling import ROUNDING, distance, limits_of, settle, unwound
from linkwork._model.arrays import Array

_TRIES = 24
_OPEN = 0.1  # of the loop's size, between pins that were in line


def unfold(linkage: Linkage, q: Array) -> Array:
    generator, bounds = np.random.default_rng(0), limits_of(linkage)
    for cut, loop, size in zip(linkage.cuts, linkage.loops, linkage.sizes, strict=True):
        pins = [joint for joint in loop if joint.is_hinge]
        pairs = [(a, b) for a, b in combinations(pins, 2) if not {*a.bodies} & {*b.bodies}]
        folded = [
            pair for pair, gap in zip(pairs, _gaps(linkage, q, pairs, size), strict=True) if gap < ROUNDING
        ]
        shakes = generator.normal(size=(_TRIES * bool(folded), len(q))) * linkage.mask(list(loop))
        tried = [
            unwound(linkage, settle(linkage, linkage.stepped(q, x), None, bounds, ROUNDING)) for x in shakes
        ]
        closed = [pose for pose in tried if linkage.misfit(pose) < ROUNDING]
        if opened := [pose for pose in closed if max(_gaps(linkage, pose, folded, size)) > _OPEN]:
            q = opened[int(np.argmin([distance(linkage, linkage.zero, pose) for pose in opened]))]
            linkage.model.assume("loops that lay folded onto themselves were opened", cut.name)
    return q


def _gaps(linkage: Linkage, q: Array, pairs: list[tuple[Connection, Connection]], size: float) -> list[float]:
    """How far each pair of pins is from being on one axis, in sizes and radians."""
    poses, gaps = linkage.poses(q), []
    for pair in pairs:
        a, b = (poses[pin.bodies[0]] @ pin.frames[0] for pin in pair)
        strays = [b[:3, :3] @ pair[1].axes[0], (b - a)[:3, 3] / size]
        gaps.append(float(np.linalg.norm(np.cross(a[:3, :3] @ pair[0].axes[0], strays))))
    return gaps
