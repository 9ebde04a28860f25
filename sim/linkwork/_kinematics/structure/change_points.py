"""Change points: poses where two assembly modes cross, or would if a length were a little different.

There the constraint Jacobian J loses rank. With u the constraint that fades and Z the motions that it then
leaves open, the loops reduce to one equation, ½ xᵀ H x + ε = 0, with H = Zᵀ ∇(Jᵀu) Z. Its solutions cross
if ε is 0 and are a hyperbola otherwise. Newton's method finds the saddle, where the residual is ε.
"""

from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.solver import Solver
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array

MAKING_TOLERANCE = 5e-4  # of the size: 0.1 mm in 200
_EXACT = 1e-10  # of the size
_SUSPECT = 0.3  # of the largest pivot on the way
_MOST_SUSPECTS, _MOST_ITERATIONS = 6, 12
_NEAR = 0.3  # [rad, or sizes] from the path to the saddle
_DIFFERENCE = 1e-5


@dataclass(frozen=True, eq=False)
class ChangePoint:
    row: int  # of the path, nearest to it
    miss: float  # by how much a length would have to change for the modes to cross [m]; 0 if they do


def change_points_along(solver: Solver, path: States) -> list[ChangePoint]:
    """Those within a making tolerance, in the order of the path. Of many, the sharpest few are given."""
    if not solver.numbering.tree.cuts or not len(path):
        return []
    pivot = np.concatenate([[np.inf], path.pivot, [np.inf]])
    dips = (pivot[1:-1] <= pivot[:-2]) & (pivot[1:-1] < pivot[2:])
    suspects = np.flatnonzero(
        dips & (path.pivot < _SUSPECT * max(path.pivot.max(), solver.freedom.usual_pivot))
    )
    sharpest = suspects[np.argsort(path.pivot[suspects].round(2), kind="stable")[:_MOST_SUSPECTS]]
    misses = {int(row): _miss(solver, path.q[row]) for row in sorted(sharpest)}
    size = solver.mechanism.size
    return [
        ChangePoint(row, miss * size if miss > _EXACT else 0.0)
        for row, miss in misses.items()
        if miss <= MAKING_TOLERANCE
    ]


def _miss(solver: Solver, q: Array) -> float:
    """|ε| in sizes, as a gap in the loop; infinite if no saddle is near q."""
    rank, moved = len(solver.weights) - solver.mobility, 0.0

    for _ in range(_MOST_ITERATIONS if rank else 0):
        residual, jacobian = solver.equations(q)
        left, values, right = np.linalg.svd(jacobian)
        if values[rank - 1] < _EXACT:
            break
        fading, open_motions = left[:, rank - 1], right[rank - 1 :]
        nearby = [solver.equations(solver.stepped(q, _DIFFERENCE * x))[1] for x in open_motions]
        hessian = np.array([fading @ (each - jacobian) for each in nearby]) @ open_motions.T / _DIFFERENCE
        closing = (-residual @ left[:, : rank - 1] / np.maximum(values[: rank - 1], 1e-4)) @ right[: rank - 1]
        step = (
            closing
            - np.linalg.lstsq(hessian, open_motions @ (fading @ jacobian), rcond=1e-4)[0] @ open_motions
        )
        if (moved := moved + np.abs(step).max()) > _NEAR:
            return np.inf
        q = solver.stepped(q, step)
    if not rank or values[rank - 1] > 1e-6:
        return np.inf
    return _as_a_gap(solver, residual, left[:, rank - 1])


def _as_a_gap(solver: Solver, residual: Array, fading: Array) -> float:
    """The residual may be spread over a loop's angles as well, but a maker's error is one of length."""
    lengths = np.linalg.norm(fading[solver.multibody.length_rows])
    return float(np.linalg.norm(residual) / (lengths if lengths > 0.1 else 1.0))
