"""MuJoCo's rules for the mass of a geom, and for that of a body."""

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from linkwork._dynamics.inertials import Inertial
from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.shapes import simple_inertial, with_mass
from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._geometry.surface import Surface
from linkwork._model.arrays import Array

MESH_RULES = ("legacy", "exact", "convex", "shell")
_SKIN = 1e-6  # [m]
_THOMSEN = 1.6075  # the power in his formula for an ellipsoid's area


def mesh_inertial(triangles: Array, rule: str) -> Inertial:
    """At unit density. `legacy` counts the cone to each face as solid, even where the face looks inwards."""
    if rule == "convex" and (hull := convex_hull(triangles.reshape(-1, 3))):
        triangles = hull.triangles
    middles = triangles.mean(axis=1)
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2
    areas = np.linalg.norm(normals, axis=1)

    def cones(apex: Array) -> Array:
        volumes = np.vecdot(middles - apex, normals) / 3
        signed: Array = np.abs(volumes) if rule == "legacy" else volumes * np.sign(volumes.sum())
        return areas if rule == "shell" else signed

    middle = areas @ middles / areas.sum()
    if not (parts := cones(middle)).any():
        return Inertial(0.0, middle, np.zeros((3, 3)))
    com = parts @ (0.75 * middles + 0.25 * middle) / parts.sum()
    parts, corners = cones(com), triangles - com
    rows = np.concatenate([corners, corners.sum(axis=1, keepdims=True)], axis=1)
    second = np.einsum("n,nki,nkj->ij", parts, rows, rows) / (12 if rule == "shell" else 20)
    return Inertial(float(parts.sum()), com, np.trace(second) * np.eye(3) - second)


def convex_hull(points: Array) -> Surface | None:
    try:
        hull = ConvexHull(points)
    except (QhullError, ValueError):
        return None
    a, b, c = points[hull.simplices].swapaxes(0, 1)
    outwards = np.vecdot(np.cross(b - a, c - a), hull.equations[:, :3]) > 0
    faces = np.where(outwards[:, None], hull.simplices, hull.simplices[:, ::-1])
    return Surface(points, faces.astype(np.int64)).only(np.arange(len(faces)))


def shell_inertial(kind: str, half: Array) -> Inertial:
    """Of a simple solid's skin, at unit mass for each unit of area: how fast the solid's own grows."""
    if kind == "ellipsoid":  # MuJoCo's is a likeness: what lies between two ellipsoids
        outer, inner = half + _SKIN, half
    else:
        growth = 1e-5 * half[:2].min() * np.array([1, 1, kind != "capsule"])
        outer, inner = half + growth, half - growth
    big, small = simple_inertial(kind, outer), simple_inertial(kind, inner)
    skin = Inertial(big.mass - small.mass, big.com, big.inertia - small.inertia)
    if kind == "ellipsoid":
        return with_mass(skin, 4 * np.pi * np.mean((half * np.roll(half, 1)) ** _THOMSEN) ** (1 / _THOMSEN))
    return with_mass(skin, skin.mass / (outer - inner)[0])


def apply_compiler_rules(model: ForeignModel, compiler: XmlNode) -> None:
    least_mass, least_moment = compiler.amount("boundmass"), compiler.amount("boundinertia")
    balanced, total = compiler.flag("balanceinertia"), compiler.number("settotalmass", -1.0)
    for body in model.numbered:
        if not (own := body.inertial):
            continue
        moments, axes = np.linalg.eigh(own.inertia)
        bounded = np.maximum(moments, least_moment)
        if balanced and bounded[0] + bounded[1] < bounded[2]:
            bounded[:] = bounded.mean()
        inertia = own.inertia + axes * (bounded - moments) @ axes.T
        body.inertial = Inertial(max(own.mass, least_mass) if own.mass >= 0 else own.mass, own.com, inertia)
    present = model.mass()
    for body in model.numbered if total > 0 and present > 0 else ():
        if own := body.inertial:
            body.inertial = Inertial(own.mass * total / present, own.com, own.inertia * total / present)
