"""Moving a linkage to a closed pose near a given one, and wandering among its closed poses."""

import numpy as np

from linkwork._formats.importing.linkage import Linkage
from linkwork._kinematics.assembly import newton
from linkwork._kinematics.assembly.newton import Bounds
from linkwork._model.arrays import Array, BoolArray

# Misfits, and singular values, up to this may come from numbers such as 1.57 and 3.14.
ROUNDING = 5e-3
EXACT = 1e-11

_STRIDE = 0.4  # between the poses of a walk


def settle(
    linkage: Linkage,
    q: Array,
    held: BoolArray | None = None,
    bounds: Bounds | None = None,
    cutoff: float = 0.0,
) -> Array:
    """Only joints in loops or relations move."""
    return newton.settle(linkage, q, linkage.tied if held is None else linkage.tied & ~held, bounds, cutoff)


def limits_of(linkage: Linkage) -> Bounds:
    low, high = np.full(len(linkage.zero), -np.inf), np.full(len(linkage.zero), np.inf)
    for joint, own in linkage.columns.items():
        if joint.limits:
            low[own], high[own] = joint.limits[0] - joint.zero, joint.limits[1] - joint.zero
    return low, high


def motions(linkage: Linkage, q: Array, cutoff: float) -> Array:
    """(freedoms, columns): an orthonormal basis of the steps of tied joints that keep the loops closed."""
    _, values, right = np.linalg.svd(linkage.equations(q)[1][:, linkage.tied])
    basis = np.zeros((len(right) - np.count_nonzero(values > cutoff), len(q)))
    basis[:, linkage.tied] = right[len(right) - len(basis) :]
    return basis


def wander(linkage: Linkage, q: Array, count: int, cutoff: float, misfit: float) -> list[Array]:
    """Up to `count` poses of a random walk from q, each closed to within `misfit`."""
    generator, poses = np.random.default_rng(0), [q]
    for _ in range(2 * count):
        if len(poses) > count or not len(basis := motions(linkage, poses[-1], cutoff)):
            break
        step = generator.normal(size=len(basis)) @ basis
        step *= _STRIDE * generator.uniform(0.5, 1.0) / np.abs(step).max()
        if step @ ((poses[-1] - q) / linkage.units) < 0 and len(poses) != count // 2:
            step = -step  # outwards, so that the poses are far apart
        pose = settle(linkage, linkage.stepped(poses[-1], step), cutoff=cutoff)
        if linkage.misfit(pose) < misfit:
            poses.append(pose)
    return poses[1:]


def distance(linkage: Linkage, first: Array, second: Array, weights: Array | float = 1.0) -> float:
    """Between two poses, by the one-freedom joints of the file's own tree."""
    counted = linkage.mask([joint for joint in linkage.joints if joint.freedoms == 1 and not joint.closing])
    return float(np.linalg.norm((weights * (second - first) / linkage.units)[counted]))


def unwound(linkage: Linkage, q: Array) -> Array:
    """The same pose without whole turns, where nothing counts them."""
    related = {joint for relation in linkage.model.relations for joint in relation.terms}
    pins = linkage.mask([x for x in linkage.joints if x.is_hinge and x not in related and not x.stiffness])
    low, high = limits_of(linkage)
    short = q - 2 * np.pi * np.round(q / (2 * np.pi))
    return np.where(pins & (low <= short) & (short <= high), short, q)
