"""Accelerations from efforts, with the loops closed."""

from typing import NamedTuple

from linkwork._dynamics.kernels.layout import Model, Scratch
from linkwork._dynamics.kernels.newton_euler import (
    kinetic_energy,
    needed_efforts,
    potential_energy,
    reduce_mass,
)
from linkwork._dynamics.kernels.symmetric import factor_symmetric, solve_symmetric
from linkwork._jit import inner, kernel, shared
from linkwork._kinematics.kernels.loops import complete_accelerations, linearise
from linkwork._kinematics.kernels.tree_motion import move
from linkwork._kinematics.kernels.vectors import clear, copy
from linkwork._model.arrays import Array


@shared
def prepare_dynamics(model: Model, scratch: Scratch, v: Array, a: Array) -> float:
    """Set a to an acceleration that keeps the loops closed, and factor the inertia. Needs `linearise`.

    scratch.effort is then what that acceleration lacks: subtract the efforts that act, and `release`.
    Returns the power that the dampers take.
    """
    complete_accelerations(model.chain, scratch.work, v, a)
    lost = needed_efforts(model, scratch, v, a)
    reduce_mass(model, scratch)
    factor_symmetric(scratch.mass)
    return lost


@inner
def _add_response(basis: Array, scratch: Scratch, a: Array) -> None:
    solve_symmetric(scratch.mass, scratch.reduced)
    for k in range(len(basis)):
        for i in range(len(a)):
            a[i] += scratch.reduced[k] * basis[k, i]


@inner
def release(scratch: Scratch, a: Array) -> None:
    """Let a answer to the lack in scratch.effort."""
    basis = scratch.work.system.basis
    for k in range(len(basis)):
        total = 0.0
        for i in range(len(a)):
            total -= basis[k, i] * scratch.effort[i]
        scratch.reduced[k] = total
    _add_response(basis, scratch, a)


@inner
def respond(scratch: Scratch, node: int, out: Array) -> None:
    """Every node's acceleration for a unit effort on one. Needs `prepare_dynamics`."""
    basis = scratch.work.system.basis
    for k in range(len(basis)):
        scratch.reduced[k] = basis[k, node]
    clear(out)
    _add_response(basis, scratch, out)


class Terms(NamedTuple):
    """The equations of motion at each sample: basis · (what acts − effort) = 0."""

    basis: Array  # (samples, mobility, nodes)
    mass: Array  # (samples, mobility, mobility), in that basis
    effort: Array  # (samples, nodes)
    energy: Array  # (samples, 3): kinetic, potential, and the power that dampers take


@kernel
def evaluate_terms(model: Model, scratch: Scratch, q: Array, v: Array, a: Array, out: Terms) -> None:
    work = scratch.work
    for k in range(len(q)):
        linearise(model.chain, work, q[k])
        move(model.chain.nodes, work.states, v[k])
        out.energy[k, 0] = kinetic_energy(model, work.states, v[k])
        out.energy[k, 1] = potential_energy(model, work.states, q[k])
        out.energy[k, 2] = needed_efforts(model, scratch, v[k], a[k])
        copy(out.effort[k], scratch.effort)
        reduce_mass(model, scratch)
        for row in range(len(work.system.basis)):
            copy(out.basis[k, row], work.system.basis[row])
            copy(out.mass[k, row], scratch.mass.matrix[row])
