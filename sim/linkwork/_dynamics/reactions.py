"""Joint reactions over a motion, from the balance of every link.

    Σ (wrenches of its joints) = what the link needs, for each moving link

A joint's wrench is its known efforts along its freedoms, and unknown reactions in the other directions. Where
constraints are redundant, rigid links do not decide how they share a load. The smallest reactions that
balance are then given, and the joints concerned are named. A coupling first acts as pure efforts on its
joints. Where its geometry is known, its real forces then take their place, and the links are balanced again.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.least_norm import LeastNorm, SubMatrix
from linkwork._dynamics.link_loads import LinkLoads, link_loads
from linkwork._dynamics.model import link_inertials
from linkwork._dynamics.transmissions import transmitted
from linkwork._kinematics.multibody import Numbering
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import GROUND, Joint
from linkwork._model.results import Forces

_IN_PLANE, _OUT_OF_PLANE = [2, 3, 4], [0, 1, 5]  # of moment x, y, z and force x, y, z
_LINKS_AT_ONCE = 8000  # bounds memory on long runs


def forces(
    dynamics: Dynamics,
    states: States,
    efforts: Array,
    resistance: Array | None = None,
    touching: Mapping[str, Array] = {},
) -> Forces:
    """The loads that go with exact `states` and the drives' `efforts` (n, drives).

    `resistance` (n, speeds) is what friction and stops put on each coordinate; by default, sliding friction.
    `touching` (n, 6) is the wrench of each moving link's contacts, about the world's origin.
    """
    mechanism, numbering = dynamics.mechanism, dynamics.solver.numbering
    joints = [
        numbering.marker(numbering.link_body[joint.links[1]], mechanism.points[joint.point])
        for joint in mechanism.joints.values()
    ]
    links = link_inertials(dynamics.solver, mechanism)
    loads = dynamics.evaluate(link_loads, links, joints, t=states.t, q=states.q, v=states.v, a=states.a)
    loads.efforts[:] += dynamics.inverse_dynamics(states)[1] if resistance is None else resistance
    loads.efforts[:, dynamics.drive_indices] += efforts
    for link, wrench in touching.items():
        _take_off(loads, list(links).index(link), wrench, dynamics.solver.multibody.centre)
    rows = max(1, _LINKS_AT_ONCE // len(mechanism.links))
    pieces = [
        _reactions(
            dynamics, states[k : k + rows], LinkLoads(*(each[k : k + rows] for each in loads)), first=not k
        )
        for k in range(0, len(states), rows)
    ]
    wrenches, passed_on, indeterminate = np.concatenate([each[0] for each in pieces]), *pieces[0][1:]
    power = efforts * states.v[:, dynamics.drive_indices]
    return Forces(
        effort=dict(zip(dynamics.drives, efforts.T, strict=True)),
        power=dict(zip(dynamics.drives, power.T, strict=True)),
        force={name: wrenches[:, j, 3:] for j, name in enumerate(mechanism.joints)},
        moment={name: wrenches[:, j, :3] for j, name in enumerate(mechanism.joints)},
        shaking_force=loads.shaking[:, 3:].copy(),
        shaking_moment=loads.shaking[:, :3].copy(),
        indeterminate=indeterminate,
        transmitted={name: np.concatenate([each[1][name] for each in pieces]) for name in passed_on},
        unsprung_effort=dict(zip(dynamics.drives, dynamics.without_springs(states, efforts).T, strict=False)),
    )


def _reactions(
    dynamics: Dynamics, states: States, loads: LinkLoads, first: bool
) -> tuple[Array, dict[str, Array], tuple[str, ...]]:
    """Each joint's wrench, each transmission's force and, if `first`, the joints that are indeterminate."""
    solver, mechanism = dynamics.solver, dynamics.solver.mechanism
    balance, passed_on = _Balance(dynamics, states, loads, mechanism.constraints), {}
    indeterminate = balance.indeterminate() if first else ()
    pure = list(mechanism.joint_constraints)
    for k, coupling in enumerate(mechanism.couplings.values()):
        if (found := transmitted(solver, coupling, states, balance.multiplier(k))) is None:
            pure.append(coupling)
            continue
        passed_on[coupling.name] = found.force
        for link, sign in zip(found.links, (-1.0, 1.0), strict=True):
            if link != GROUND:
                _take_off(loads, balance.index[link], sign * found.wrench, solver.multibody.centre)
    return (
        (_Balance(dynamics, states, loads, pure) if passed_on else balance).solve(),
        passed_on,
        indeterminate,
    )


def _take_off(loads: LinkLoads, link: int, wrench: Array, centre: Array) -> None:
    """The link gets this wrench, about the world's origin, from elsewhere than its joints."""
    moment, force = np.split(wrench, 2, axis=1)
    loads.needed[:, link] -= np.hstack([moment - np.cross(loads.com[:, link] + centre, force), force])


class _JointWrenches(NamedTuple):
    """What a joint can put on its second link: a moment over the mechanism's size, and a force."""

    free: Array  # (n, 6, freedoms): for a unit effort along each freedom
    blocked: Array  # (n, 6, 6 - freedoms), orthonormal


class _Balance:
    """system · unknowns = rest, with six rows for each moving link, or three if all stays in a plane."""

    def __init__(
        self, dynamics: Dynamics, states: States, loads: LinkLoads, couplings: Sequence[Coupling]
    ) -> None:
        mechanism, numbering = dynamics.solver.mechanism, dynamics.solver.numbering
        self.joints, self.size, self.loads = list(mechanism.joints.values()), mechanism.size, loads
        self.index = {link.name: k for k, link in enumerate(mechanism.moving_links)}
        needed = loads.needed / np.repeat([self.size, 1.0], 3)
        flat = mechanism.planar and np.abs(needed[:, :, _OUT_OF_PLANE]).max() <= 1e-12 * np.abs(needed).max()
        self.rows = _IN_PLANE if flat else list(range(6))
        self.known = np.zeros((len(needed), len(self.joints), 6, 1))
        # For each joint: the unknowns that act through it, and the wrench of each.
        self.columns: dict[str, list[int]] = {}
        self.wrenches: dict[str, Array] = {}
        free, count = {}, 0
        for j, joint in enumerate(self.joints):
            twists = _twists(numbering, joint, loads.subspace, loads.places[:, j])
            free[joint.name], blocked = _joint_wrenches(twists, self.rows)
            if speeds := list(numbering.joint_speeds[joint.name]):
                self.known[:, j] = free[joint.name] @ loads.efforts[:, speeds, None]
            self.columns[joint.name] = list(range(count, count + blocked.shape[2]))
            self.wrenches[joint.name] = blocked
            count += blocked.shape[2]
        self._multipliers: list[tuple[int, float]] = []  # by coupling: its unknown, and that one's scale
        for coupling in couplings:
            slopes = coupling.slopes(states.q[:, numbering.coordinates[coupling.joints[0]]])
            parts = []
            for name, slope in slopes.items():
                owner = mechanism.owners[name].name
                freedom = numbering.joint_speeds[owner].index(numbering.coordinates[name])
                parts.append((owner, slope[:, None, None] * free[owner][:, :, [freedom]]))
            scale = max(np.abs(wrench).max() for _, wrench in parts)
            for owner, wrench in parts:
                self.columns[owner].append(count)
                self.wrenches[owner] = np.concatenate([self.wrenches[owner], wrench / scale], axis=2)
            self._multipliers.append((count, scale))
            count += 1
        self.unknowns = count
        self.system, self.rest = self._assemble(needed)

    def _assemble(self, needed: Array) -> tuple[LeastNorm, Array]:
        blocks, rest = [], needed.copy()
        for j, joint in enumerate(self.joints):
            both = np.concatenate([self.wrenches[joint.name], self.known[:, j]], axis=2)
            for link, sign in zip(joint.links, (-1.0, 1.0), strict=True):
                if link != GROUND:
                    k = self.index[link]
                    arm = (self.loads.places[:, j] - self.loads.com[:, k])[:, :, None] / self.size
                    felt = sign * both
                    felt[:, :3] += np.cross(arm, felt[:, 3:], axis=1)
                    blocks.append(
                        SubMatrix(k * len(self.rows), self.columns[joint.name], felt[:, self.rows, :-1])
                    )
                    rest[:, k] -= felt[:, :, -1]
        system = LeastNorm(blocks, len(self.index) * len(self.rows), self.unknowns)
        return system, rest[:, :, self.rows].reshape(len(rest), -1)

    @cached_property
    def _solution(self) -> Array:
        return self.system.solve(self.rest)

    def multiplier(self, coupling: int) -> Array:
        column, scale = self._multipliers[coupling]
        return self._solution[:, column] / scale

    def solve(self) -> Array:
        """(n, joints, 6)"""
        unknowns = self._solution[:, :, None]
        through = [self.wrenches[joint.name] @ unknowns[:, self.columns[joint.name]] for joint in self.joints]
        wrenches: Array = (self.known + np.stack(through, axis=1))[..., 0] * np.repeat([self.size, 1.0], 3)
        return wrenches

    def indeterminate(self) -> tuple[str, ...]:
        """The joints that a self-stress passes through at most poses."""
        loads = np.random.default_rng(0).normal(size=(len(self.rest), self.unknowns))
        stress = np.median(np.abs(loads - self.system.solve(self.system.times(loads))), axis=0)
        return tuple(
            name for name, columns in self.columns.items() if stress[columns].max(initial=0.0) > 1e-5
        )


def _twists(numbering: Numbering, joint: Joint, subspace: Array, place: Array) -> Array:
    """(n, 6, freedoms): the second link's relative angular velocity × size, and velocity at `place`."""
    size, speeds = numbering.mechanism.size, list(numbering.joint_speeds[joint.name])
    if len(speeds) < joint.freedoms:  # a ball that is closed at its point alone
        return np.broadcast_to(size * np.eye(6, 3), (len(place), 6, 3))
    angular, linear = np.split(
        subspace[:, speeds] * (-1 if joint.name in numbering.backwards else 1), 2, axis=2
    )
    return np.concatenate([angular * size, linear + np.cross(angular, place[:, None])], axis=2).mT


def _joint_wrenches(twists: Array, rows: list[int]) -> _JointWrenches:
    count, _, freedoms = twists.shape
    blocked = np.zeros((count, 6, len(rows) - freedoms))
    if not freedoms:
        blocked[:, rows] = np.eye(len(rows))
        return _JointWrenches(twists, blocked)
    blocked[:, rows] = np.linalg.qr(twists[:, rows], mode="complete")[0][:, :, freedoms:]
    return _JointWrenches(twists @ np.linalg.inv(twists.mT @ twists), blocked)
