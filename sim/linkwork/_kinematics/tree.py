"""Choosing the spanning tree, and so the joints where loops are cut."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from linkwork._model.errors import InputError
from linkwork._model.mechanism import GROUND, Joint, Mechanism


@dataclass(frozen=True)
class Branch:
    joint: Joint
    parent: str
    child: str

    @property
    def reversed(self) -> bool:
        """Whether the tree runs from the joint's second link to its first."""
        return self.parent != self.joint.links[0]


@dataclass(frozen=True)
class Tree:
    branches: tuple[Branch, ...]  # parents first
    cuts: tuple[Joint, ...]

    def loop(self, cut: Joint) -> list[str]:
        """The links round the loop that `cut` closes, from its first link to its second."""
        up, down = (self._ancestry(link) for link in cut.links)
        root = next(link for link in up if link in down)
        return up[: up.index(root) + 1] + down[: down.index(root)][::-1]

    def _ancestry(self, link: str) -> list[str]:
        parents = {branch.child: branch.parent for branch in self.branches}
        line = [link]
        while line[-1] != GROUND:
            line.append(parents[line[-1]])
        return line


def linked_to(link: str, joints: Iterable[Joint]) -> set[str]:
    """The link, and all that these joints lead to from it."""
    neighbours: dict[str, set[str]] = {}
    for first, second in (joint.links for joint in joints):
        neighbours.setdefault(first, set()).add(second)
        neighbours.setdefault(second, set()).add(first)
    reached, waiting = {link}, [link]
    while waiting:
        found = neighbours.get(waiting.pop(), set()) - reached
        reached |= found
        waiting += found
    return reached


def simple_branches(tree: Tree) -> list[str]:
    """The tree's joints with one coordinate, nearest the ground first."""
    return [branch.joint.name for branch in tree.branches if branch.joint.freedoms == 1]


def is_plain(mechanism: Mechanism, joint: Joint, loaded: Collection[str] = ()) -> bool:
    """Whether the joint only holds its links together, so that no engine needs its coordinate."""
    names = {joint.name, *(each.name for each in joint.coordinates)}
    coupled = any(names.intersection(coupling.joints) for coupling in mechanism.constraints)
    acted_on = coupled or names.intersection([*mechanism.drives, *loaded])
    return not (
        acted_on or any(x.limits or x.stiffness or x.is_resisted for x in (joint, *joint.coordinates))
    )


def span(mechanism: Mechanism, loaded: Collection[str] = (), kept: Collection[str] = ()) -> Tree:
    """The shallowest tree that cuts plain balls first, then plain pins, then other joints, then `kept`."""

    def reluctance_to_keep(joint: Joint) -> int:
        if any(each.name in mechanism.drives for each in joint.coordinates) or not joint.freedoms:
            return -2
        if joint.name in kept:
            return -1
        if not is_plain(mechanism, joint, loaded):
            return 0
        return 2 if joint.is_ball else int(joint.is_hinge)

    reluctance = {joint.name: reluctance_to_keep(joint) for joint in mechanism.joints.values()}
    depth = {GROUND: 0}
    unused = list(mechanism.joints.values())
    branches = []
    while frontier := [
        Branch(joint, parent, child)
        for joint in unused
        for parent, child in (joint.links, joint.links[::-1])
        if parent in depth and child not in depth
    ]:
        branch = min(frontier, key=lambda option: (reluctance[option.joint.name], depth[option.parent]))
        depth[branch.child] = depth[branch.parent] + 1
        unused.remove(branch.joint)
        branches.append(branch)
    for link in mechanism.links.values():
        if link.name not in depth:
            raise InputError(
                f"link '{link.name}' is not connected to the ground",
                "List one of its points in a connected link, or add a joint.",
                link.location,
            )
    return Tree(tuple(branches), tuple(unused))
