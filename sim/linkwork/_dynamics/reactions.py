"""Joint reactions over a motion, from the balance of every link.

Where constraints are redundant, rigid links do not decide how they share a load. The smallest reactions
that balance are then given, and the joints concerned are named. A belt or gear acts as a pair of pure
torques on its joints, so belt tension and tooth forces are not in the reactions.
"""

from dataclasses import dataclass

import numpy as np

from linkwork._dynamics.equations import Dynamics
from linkwork._dynamics.least_norm import Block, LeastNorm
from linkwork._dynamics.link_loads import LinkLoads, link_loads
from linkwork._kinematics.states import States
from linkwork._model.arrays import Array, move_point
from linkwork._model.mechanism import GROUND, Joint, Mechanism
from linkwork._model.results import Forces

_IN_PLANE = [0, 1, 5]  # of force x, y, z and moment x, y, z
_LINKS_AT_ONCE = 8000  # bounds memory on long runs


def forces(dynamics: Dynamics, states: States, efforts: Array, resistance: Array | None = None) -> Forces:
    """The loads that go with exact `states` and the drives' `efforts` (n, drives).

    `resistance` (n, nodes) is what friction and stops put on each node; by default, sliding friction.
    """
    mechanism, bodies = dynamics.mechanism, dynamics.model.bodies
    along = dynamics.friction(states) if resistance is None else resistance.copy()
    along += bodies["load"] - bodies["damping"] * states.v - bodies["armature"] * states.a
    along[:, dynamics.drive_nodes] += efforts
    loads = link_loads(dynamics, states)
    rows = max(1, _LINKS_AT_ONCE // len(mechanism.links))
    indeterminate: tuple[str, ...] = ()
    wrenches = np.zeros((len(states), len(mechanism.joints), 6))
    for k in range(0, len(states), rows):
        balance = _Balance(dynamics, loads[k : k + rows], along[k : k + rows])
        wrenches[k : k + rows] = balance.solve()
        indeterminate = indeterminate if k else balance.indeterminate()
    power = efforts * states.v[:, dynamics.drive_nodes]
    return Forces(
        effort=dict(zip(dynamics.drives, efforts.T, strict=True)),
        power=dict(zip(dynamics.drives, power.T, strict=True)),
        force={name: wrenches[:, j, :3] for j, name in enumerate(mechanism.joints)},
        moment={name: wrenches[:, j, 3:] for j, name in enumerate(mechanism.joints)},
        shaking_force=loads.shaking[:, :3],
        shaking_moment=loads.shaking[:, 3:],
        indeterminate=indeterminate,
    )


@dataclass(frozen=True)
class _JointAction:
    """What a joint can put on its second link: force, and moment over the mechanism's size."""

    place: Array  # (n, 3)
    free: Array  # (n, 6, freedoms): for a unit effort along each freedom
    blocked: Array  # (n, 6, 6 - freedoms), orthonormal


class _Balance:
    """system · unknowns = lack, with six rows for each moving link, or three if all stays in a plane."""

    def __init__(self, dynamics: Dynamics, loads: LinkLoads, along: Array) -> None:
        mechanism, numbering = dynamics.mechanism, dynamics.solver.numbering
        self.joints = list(mechanism.joints.values())
        self.size, self.loads = mechanism.size, loads
        self.index = {link.name: k for k, link in enumerate(mechanism.moving_links)}
        needed = loads.needed / np.repeat([1.0, self.size], 3)
        flat = mechanism.planar and np.abs(needed[:, :, 2:5]).max() <= 1e-12 * np.abs(needed).max()
        self.rows = _IN_PLANE if flat else list(range(6))
        actions = {joint.name: _action(mechanism, joint, loads, flat) for joint in self.joints}
        self.places = [action.place for action in actions.values()]
        self.known = np.zeros((len(along), len(self.joints), 6, 1))
        # For each joint: the unknowns that act through it, and the wrench of each.
        self.columns: dict[str, list[int]] = {}
        self.wrenches: dict[str, Array] = {}
        count = 0
        for j, (name, action) in enumerate(actions.items()):
            if nodes := list(numbering.joint_nodes[name]):
                self.known[:, j] = _along(mechanism.joints[name], action, along[:, nodes], dynamics, loads)
            self.columns[name] = list(range(count, count + action.blocked.shape[2]))
            self.wrenches[name] = action.blocked
            count += action.blocked.shape[2]
        for coupling in mechanism.couplings.values():
            shares = np.array([-coupling.ratio, 1.0])
            scale = max(
                abs(s) * np.abs(actions[n].free).max() for n, s in zip(coupling.joints, shares, strict=True)
            )
            for name, share in zip(coupling.joints, shares / scale, strict=True):
                self.columns[name].append(count)
                self.wrenches[name] = np.concatenate(
                    [self.wrenches[name], share * actions[name].free], axis=2
                )
            count += 1
        self.unknowns = count
        self.system, self.lack = self._assemble(needed)

    def _assemble(self, needed: Array) -> tuple[LeastNorm, Array]:
        blocks, lack = [], needed.copy()
        for j, joint in enumerate(self.joints):
            both = np.concatenate([self.wrenches[joint.name], self.known[:, j]], axis=2)
            for link, sign in zip(joint.links, (-1.0, 1.0), strict=True):
                if link != GROUND:
                    k = self.index[link]
                    arm = (self.places[j] - self.loads.com[:, k])[:, :, None] / self.size
                    felt = sign * both
                    felt[:, 3:] += np.cross(arm, felt[:, :3], axis=1)
                    blocks.append(
                        Block(k * len(self.rows), self.columns[joint.name], felt[:, self.rows, :-1])
                    )
                    lack[:, k] -= felt[:, :, -1]
        system = LeastNorm(blocks, len(self.index) * len(self.rows), self.unknowns)
        return system, lack[:, :, self.rows].reshape(len(lack), -1)

    def solve(self) -> Array:
        """(n, joints, 6)"""
        unknowns = self.system.solve(self.lack)[:, :, None]
        through = [self.wrenches[joint.name] @ unknowns[:, self.columns[joint.name]] for joint in self.joints]
        wrenches: Array = (self.known + np.stack(through, axis=1))[..., 0] * np.repeat([1.0, self.size], 3)
        return wrenches

    def indeterminate(self) -> tuple[str, ...]:
        """The joints that a self-stress passes through at most poses."""
        loads = np.random.default_rng(0).normal(size=(len(self.lack), self.unknowns))
        stress = np.median(np.abs(loads - self.system.solve(self.system.times(loads))), axis=0)
        return tuple(
            name for name, columns in self.columns.items() if stress[columns].max(initial=0.0) > 1e-5
        )


def _along(joint: Joint, action: _JointAction, efforts: Array, dynamics: Dynamics, loads: LinkLoads) -> Array:
    """The wrench (n, 6, 1) of the efforts along a joint's freedoms."""
    if joint.type != "spherical":
        return action.free @ efforts[:, :, None]
    # A ball's coordinates are in the axes of whichever link is its parent in the tree.
    parent = next(
        (b.parent for b in dynamics.solver.numbering.tree.branches if b.joint is joint), joint.links[0]
    )
    sign = 1.0 if parent == joint.links[0] else -1.0
    return action.free @ (sign * loads.displacement[parent][:, :3, :3] @ efforts[:, :, None])


def _action(mechanism: Mechanism, joint: Joint, loads: LinkLoads, flat: bool) -> _JointAction:
    place = move_point(loads.displacement[joint.links[1]], mechanism.points[joint.point])
    axes = [
        loads.displacement[link][:, :3, :3] @ axis
        for link, axis in zip(joint.links, joint.axes, strict=False)
    ]
    if joint.type == "spherical":
        axes = [np.tile(axis, (len(place), 1)) for axis in np.eye(3)]
    none = np.zeros_like(place)
    twists = [np.hstack([axes[0], none])] if joint.type in ("prismatic", "cylindrical") else []
    twists += [] if joint.slides else [np.hstack([none, axis * mechanism.size]) for axis in axes]
    rows = _IN_PLANE if flat else list(range(6))
    blocked = np.zeros((len(place), 6, len(rows) - len(twists)))
    if not twists:
        blocked[:, rows] = np.eye(len(rows))
        return _JointAction(place, np.zeros((len(place), 6, 0)), blocked)
    motions = np.stack(twists, axis=2)
    blocked[:, rows] = np.linalg.qr(motions[:, rows], mode="complete")[0][:, :, len(twists) :]
    return _JointAction(place, motions @ np.linalg.inv(motions.mT @ motions), blocked)
