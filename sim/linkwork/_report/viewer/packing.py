"""Arrays, meshes and poses in the compact form that the viewer reads, and bounded in size."""

from base64 import b64encode
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from linkwork._model.arrays import Array, IntArray
from linkwork._report.viewer.parts import Triangles

_MOST_FRAMES = 2400
_MOST_FACES = 20_000  # in one part; so that its vertices have 16-bit numbers
_SMOOTH_TURN = 0.25  # the most that dropping samples may let a link turn between frames [rad]


def packed(values: ArrayLike, kind: str = "<f4") -> str:
    return b64encode(np.asarray(values).astype(kind).tobytes()).decode()


def packed_mesh(mesh: Triangles) -> dict[str, str]:
    """A mesh too fine for a page has its vertices merged on a grid, coarser until it fits."""
    vertices, faces = np.asarray(mesh.vertices), np.asarray(mesh.faces)
    cell = float(np.ptp(vertices, axis=0).max()) / 256
    while len(faces) > _MOST_FACES:
        grid = np.round((vertices - vertices.min(axis=0)) / cell).astype(int) @ [1, 1 << 10, 1 << 20]
        _, first, merged = np.unique(grid, return_index=True, return_inverse=True)
        vertices, faces = vertices[first], merged[faces]
        faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
        cell *= 1.4
    used, renumbered = np.unique(faces, return_inverse=True)
    return {"vertices": packed(vertices[used]), "faces": packed(renumbered, "<u2")}


def frame_rows(times: Array, poses: Sequence[Array], around: float | None) -> IntArray:
    """The samples to animate. A run too long to thin smoothly is cut to its start, or `around` a time."""
    count = len(times)
    if count <= _MOST_FRAMES:
        return np.arange(count)
    changes = [np.linalg.norm(np.diff(pose[:, :3, :3], axis=0), axis=(1, 2)).max() for pose in poses]
    turn = max(max(changes) / np.sqrt(2), 1e-9)
    stride = max(1, min(-(-count // _MOST_FRAMES), int(_SMOOTH_TURN / turn)))
    rows = np.unique(np.append(np.arange(0, count, stride), count - 1))
    middle = 0 if around is None else int(np.searchsorted(times[rows], around))
    first = max(0, min(middle - _MOST_FRAMES // 2, len(rows) - _MOST_FRAMES - 1))
    return rows[first : first + _MOST_FRAMES + 1]


def dual_quaternions(poses: Array) -> Array:
    """(n, 8): real xyzw, then dual xyzw, with each row's sign the nearer to the row before."""
    rotation, origin = poses[:, :3, :3], poses[:, :3, 3]
    trace = np.trace(rotation, axis1=1, axis2=2)
    # 4 q qᵀ is linear in the rotation; its row with the largest diagonal entry gives q most exactly.
    outer = np.empty((len(poses), 4, 4))
    outer[:, :3, :3] = rotation + rotation.transpose(0, 2, 1) + (1 - trace)[:, None, None] * np.eye(3)
    outer[:, 3, :3] = outer[:, :3, 3] = (rotation - rotation.transpose(0, 2, 1))[:, [2, 0, 1], [1, 2, 0]]
    outer[:, 3, 3] = 1 + trace
    real = outer[np.arange(len(poses)), np.diagonal(outer, axis1=1, axis2=2).argmax(axis=1)]
    real /= np.linalg.norm(real, axis=1, keepdims=True)
    real[1:] *= np.cumprod(np.where(np.sum(real[1:] * real[:-1], axis=1) < 0, -1.0, 1.0))[:, None]
    vector, scalar = real[:, :3], real[:, 3:]
    dual = np.column_stack([scalar * origin + np.cross(origin, vector), -np.sum(origin * vector, axis=1)])
    return np.hstack([real, dual / 2])
