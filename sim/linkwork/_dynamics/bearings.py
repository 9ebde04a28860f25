"""Friction that grows with the load on a pin, a slide or a thread. It is traced.

    pin: μ r |F|        slide: μ |F across it|        thread: μ r N / cos λ, with N square to its flank

F is what the joint passes on, which is all that its branch of the tree needs, less what the loops give it:
Jᵀ λ = rnea − τ. The friction is part of τ and changes the accelerations, so callers iterate.
"""

import numpy as np

from linkwork._codegen.symbolic import Scalar, Vector, cross, norm, vector, zeros
from linkwork._dynamics.applied_forces import applied_forces
from linkwork._dynamics.model import DynamicModel
from linkwork._dynamics.rnea import body_wrenches, joint_efforts
from linkwork._kinematics.constraints import constraint_jacobian
from linkwork._kinematics.forward import Placement, forward_kinematics
from linkwork._kinematics.multibody import Multibody
from linkwork._kinematics.sparse import Cholesky, dot, gram, sparse

_REGULARISATION = 1e-11  # so that redundant constraints share their load


def friction_under_load(
    model: DynamicModel, t: Scalar, q: Vector, v: Vector, a: Vector, driving: Vector, resisting: Vector
) -> tuple[Vector]:
    """Its limits, by speed. `driving` are the drives' efforts; `resisting` are of friction and stops."""
    multibody, placed = model.multibody, forward_kinematics(model.multibody, q)
    applied = applied_forces(model, placed, t, q, v)
    wrenches = [*body_wrenches(model, placed, v, a, model.gravity, applied), zeros(6)]
    given = applied.efforts + driving + resisting - model.armature * a
    _take_off_the_loops(multibody, placed, wrenches, joint_efforts(multibody, placed, wrenches[:-1]) - given)
    for index, body in reversed(list(enumerate(multibody.bodies))):
        wrenches[body.parent] = wrenches[body.parent] + wrenches[index]
    carried = {k: wrenches[index][3:] for index, body in enumerate(multibody.bodies) for k in body.speeds}
    limits = zeros(len(v))
    for index, coefficient, radius, slides, lead in model.bearings:
        force, directions = carried[index], [placed.subspace[k][3:] for k in slides]
        load = norm(force - sum(along * (along @ force) for along in directions))
        if lead:
            axial, slope = directions[0] @ force - given[slides[0]], lead / radius
            load = abs(axial * (1.0 + slope**2) - resisting[index] * slope / radius)
        limits[index] = coefficient * radius * load
    return (limits,)


def _take_off_the_loops(
    multibody: Multibody, placed: Placement, wrenches: list[Vector], unmet: Vector
) -> None:
    rows = dict(enumerate(constraint_jacobian(multibody, placed)))
    needed, normal = sparse(enumerate(unmet / multibody.weights)), gram(rows, rows)
    for r in rows:
        normal[r][r] = normal[r].get(r, 0.0) + _REGULARISATION
    solved = Cholesky(normal, lambda *_: 0.0).solve({r: dot(row, needed) for r, row in rows.items()})
    multipliers = (solved.get(r, 0.0) for r in rows)
    for first, second, equations in multibody.closures:
        parts = zeros(6)
        parts[list(equations)] = vector([next(multipliers) for _ in equations])
        force = parts[3:] * multibody.per_size
        wrench = np.concatenate([parts[:3] + cross(placed.position(first), force), force])
        wrenches[first.body], wrenches[second.body] = (
            wrenches[first.body] - wrench,
            wrenches[second.body] + wrench,
        )
