"""Mobility by counting and by rank, and what makes the two differ."""

from dataclasses import dataclass

import numpy as np

from linkwork._kinematics.mobility import RANK_TOLERANCE
from linkwork._kinematics.rates import point_rates, turn_rates, undriven_freedoms
from linkwork._kinematics.solver import Solver
from linkwork._model.mechanism import GROUND, Mechanism


@dataclass(frozen=True)
class Mobility:
    by_rank: int
    by_formula: int
    formula: str  # its name
    working: str  # such as 3·3 − 2·4 = 1
    loops: int
    idle: int  # freedoms that move no point and no drive, such as a rod's spin between two balls
    idle_links: tuple[str, ...]
    undriven: int  # freedoms that move points and have no drive

    @property
    def redundant(self) -> int:
        """Constraints that others already impose."""
        return self.by_rank - self.by_formula


def count_mobility(solver: Solver) -> Mobility:
    mechanism = solver.mechanism
    by_formula, working = _counted(mechanism)
    idle, idle_links = _idle(solver)
    return Mobility(
        by_rank=solver.mobility,
        by_formula=by_formula,
        formula="Chebyshev" if mechanism.planar else "Somov-Malyshev",
        working=working,
        loops=len(solver.numbering.tree.cuts),
        idle=idle,
        idle_links=idle_links,
        undriven=undriven_freedoms(solver, list(mechanism.drives)),
    )


def input_joints(solver: Solver) -> list[str]:
    """The independent drives, made up to the mobility with other joints: the ground's first."""
    joints = [solver.mechanism.joints[name] for name in solver.simple_joints]
    others = [joint.name for joint in sorted(joints, key=lambda joint: GROUND not in joint.links)]
    return solver.independent(list(dict.fromkeys([*solver.mechanism.drives, *others])))


def _counted(mechanism: Mechanism) -> tuple[int, str]:
    """Each link's freedoms, less each joint's constraints and one for each coupling."""
    free, links = (3 if mechanism.planar else 6), len(mechanism.moving_links)
    ties = [each.name for each in mechanism.joint_constraints]
    taken = [free - joint.freedoms + (name in ties) for name, joint in mechanism.joints.items()]
    taken += [1] * len(mechanism.couplings)
    total = free * links - sum(taken)
    terms = [f"{each}·{taken.count(each)}" for each in sorted(set(taken), reverse=True)]
    return total, f"{' − '.join([f'{free}·{links}', *terms])} = {total}".replace("-", "−")


def _idle(solver: Solver) -> tuple[int, tuple[str, ...]]:
    mechanism, freedom = solver.mechanism, solver.freedom
    if not freedom.mobility:
        return 0, ()
    seen = np.hstack(
        [
            freedom.motions[:, solver.indices(list(mechanism.drives))],
            point_rates(solver, list(mechanism.points), freedom.pose, freedom.motions),
        ]
    )
    left, values, _ = np.linalg.svd(seen)
    unseen = left[:, np.count_nonzero(values > RANK_TOLERANCE) :].T @ freedom.motions
    spinning = [
        link.name
        for link in mechanism.moving_links
        if len(unseen) and np.abs(turn_rates(solver, link.name, freedom.pose, unseen)).max() > 1e-5
    ]
    return len(unseen), tuple(spinning)
