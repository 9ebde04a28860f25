"""Turning a mechanism into the arrays that the kernels take."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from linkwork._kinematics.kernels import layout
from linkwork._kinematics.kernels.layout import Chain, Elimination, Records, Workspace
from linkwork._kinematics.tree import Tree, span
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Joint, Mechanism


@dataclass(frozen=True, eq=False)
class Numbering:
    """A chain, and where the mechanism's names are in it."""

    chain: Chain
    tree: Tree
    link_node: Mapping[str, int]
    joint_nodes: Mapping[str, tuple[int, ...]]  # in the joint's own order; none for a cut ball
    rows: int  # of the loop equations
    assembled: Array  # q in the assembled pose
    tolerance: float  # on a loop's residual, in sizes of the mechanism

    @property
    def length_rows(self) -> list[int]:
        """Those of the loop equations that compare places, and not angles."""
        closures = self.chain.closures
        counts = np.where(closures["kind"] == layout.PLANAR_WELD, 2, 3)
        return [
            int(row) + k for row, count in zip(closures["row"], counts, strict=True) for k in range(count)
        ]

    def workspace(self, held: Sequence[int], rank: int) -> Workspace:
        """Fresh arrays for solving with `held` nodes given, where the loop equations have `rank`."""
        count, rows = len(self.chain.nodes), self.rows
        states = np.zeros(count + 1, layout.NODE_STATE)
        states["rotation"] = np.eye(3)
        pivots = np.zeros(max(rows, count), layout.PIVOT)
        pivots["row"] = np.arange(len(pivots))
        pivots["held"][list(held)] = 1
        spare = count - len(held) - rank
        system = Elimination(
            jacobian=np.zeros((rows, count)),
            rhs=np.zeros(rows),
            pivots=pivots,
            entries=np.zeros(rank * (rows + count), layout.ENTRY),
            basis=np.zeros((spare, count)),
            status=records(layout.STATUS, [{"rank": rank, "spare": spare, "tolerance": self.tolerance}]),
        )
        return Workspace(states, system, np.zeros(count))


def records(dtype: np.dtype[Any], rows: Sequence[Mapping[str, Any]]) -> Records:
    """A structured array; fields that a row leaves out are zero."""
    array = np.zeros(len(rows), dtype)
    for index, row in enumerate(rows):
        for name, value in row.items():
            array[name][index] = value
    return array


def number(mechanism: Mechanism) -> Numbering:
    tree = span(mechanism)
    jointed = [branch.joint for branch in tree.branches] + [cut for cut in tree.cuts if _has_nodes(cut)]
    builder = _Builder(mechanism, ground=sum(joint.freedoms for joint in jointed))
    link_node = {GROUND: builder.ground}
    for branch in tree.branches:
        link_node[branch.child] = builder.add_joint(branch.joint, link_node[branch.parent], branch.reversed)
    for cut in tree.cuts:
        builder.add_closure(cut, link_node[cut.links[0]], link_node[cut.links[1]])
    couplings = [
        {
            "leader": builder.joint_nodes[coupling.joints[0]][0],
            "follower": builder.joint_nodes[coupling.joints[1]][0],
            "row": builder.rows + index,
            "ratio": coupling.ratio,
        }
        for index, coupling in enumerate(mechanism.couplings.values())
    ]
    chain = Chain(
        records(layout.NODE, builder.nodes),
        records(layout.CLOSURE, builder.closures),
        records(layout.COUPLING, couplings),
    )
    reach = max(float(np.abs(point).max()) for point in mechanism.points.values())
    return Numbering(
        chain=chain,
        tree=tree,
        link_node=link_node,
        joint_nodes=builder.joint_nodes,
        rows=builder.rows + len(couplings),
        assembled=np.concatenate([np.zeros(builder.ground), np.ones(builder.balls)]),
        tolerance=2e-13 + 1e-14 * reach / mechanism.size,
    )


def _has_nodes(cut: Joint) -> bool:
    return cut.type != "spherical" or cut.damping > 0 or cut.friction > 0


class _Builder:
    def __init__(self, mechanism: Mechanism, ground: int) -> None:
        self.mechanism = mechanism
        self.ground = ground
        self.nodes: list[dict[str, Any]] = []
        self.closures: list[dict[str, Any]] = []
        self.joint_nodes: dict[str, tuple[int, ...]] = {}
        self.rows = 0
        self.balls = 0

    def add_joint(self, joint: Joint, parent: int, reverse: bool) -> int:
        """Append the joint's nodes below `parent`, and return the last."""
        freedoms = _freedoms(joint)
        reverse = reverse and joint.type != "spherical"
        if reverse:
            freedoms = [(kind, -axis) for kind, axis in freedoms[::-1]]
        first, base = len(self.nodes), parent
        for kind, axis in freedoms:
            self.nodes.append(
                {
                    "kind": kind,
                    "parent": parent,
                    "base": base if joint.type == "spherical" else parent,
                    "w": self.ground + self.balls,
                    "weight": 1 / self.mechanism.size if kind == layout.SLIDE else 1.0,
                    "axis": axis,
                    "anchor": self.mechanism.points[joint.point],
                }
            )
            parent = len(self.nodes) - 1
        self.balls += joint.type == "spherical"
        self.joint_nodes[joint.name] = tuple(range(first, len(self.nodes)))[:: -1 if reverse else 1]
        return parent

    def add_closure(self, cut: Joint, first: int, second: int) -> None:
        if _has_nodes(cut):
            first = self.add_joint(cut, first, reverse=False)
            kind = layout.PLANAR_WELD if self.mechanism.planar else layout.WELD
        else:
            self.joint_nodes[cut.name] = ()
            kind = layout.POINT
        above_second = self._ancestry(second)
        self.closures.append(
            {
                "kind": kind,
                "first": first,
                "second": second,
                "root": next(node for node in self._ancestry(first) if node in above_second),
                "row": self.rows,
                "weight": 1 / self.mechanism.size,
                "anchor": self.mechanism.points[cut.point],
            }
        )
        self.rows += layout.CLOSURE_ROWS[kind]

    def _ancestry(self, node: int) -> list[int]:
        line = [node]
        while line[-1] != self.ground:
            line.append(self.nodes[line[-1]]["parent"])
        return line


def _freedoms(joint: Joint) -> list[tuple[int, Array]]:
    if joint.type == "spherical":
        return list(zip((layout.BALL_PART, layout.BALL_PART, layout.BALL), np.eye(3), strict=True))
    if joint.type == "cylindrical":
        return [(layout.SLIDE, joint.axes[0]), (layout.TURN, joint.axes[0])]
    if joint.type == "fixed":
        return []
    return [(layout.SLIDE if joint.slides else layout.TURN, axis) for axis in joint.axes]
