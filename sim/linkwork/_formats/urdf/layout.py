"""A mechanism as URDF can hold it: a tree of one-freedom and floating joints, and loops.

- A universal, cylindrical or spherical joint in the tree becomes two or three joints, with *spacers* between.
- A cut joint whose coordinate matters, or that has a very light link, stays in the tree. It carries a *twin*
  that takes half of one link's mass, and the loop welds the twin to that link. Equal halves keep the weld
  well conditioned.
- A drive's rotor inertia, or a joint's armature, is a *rotor* on the ground, geared to it.
- A coupling is a *gear* if it is a ratio between two joints. URDF has no way to say the others.

The zero pose is the assembled one, so a joint's URDF position is its coordinate less its `value`.
"""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from linkwork._dynamics.inertials import Inertial
from linkwork._kinematics.tree import Tree, is_plain, span
from linkwork._model.arrays import Array, inverse, perpendicular, rigid, unit
from linkwork._model.couplings import Coupling
from linkwork._model.mechanism import GROUND, Drive, Joint, Mechanism

_LIGHT = 1e-3  # of a neighbour's mass

JointKind = Literal["revolute", "prismatic", "fixed", "floating"]


@dataclass(frozen=True, eq=False)
class UrdfLink:
    name: str
    role: Literal["link", "spacer", "twin", "rotor"]
    owner: str  # the link that it is or is a twin of; the joint of a spacer or rotor
    frame: Array  # its URDF frame to the world, in the assembled pose
    inertial: Inertial | None  # in that frame; None if it has no mass of its own


@dataclass(frozen=True, eq=False)
class UrdfJoint:
    """A URDF joint. It sits at the origin of its child's frame."""

    name: str
    type: JointKind
    parent: str
    child: str
    axis: Array  # in the world
    joint: Joint | None  # what it is, or is a part of; None for a rotor's
    coordinate: Joint | None = None  # that part; for a ball's pins, the ball


@dataclass(frozen=True, eq=False)
class Loop:
    name: str
    type: Literal["revolute", "spherical", "fixed"]
    predecessor: str
    successor: str
    place: Array  # in the world
    axis: Array | None = None


@dataclass(frozen=True)
class Gear:
    leader: str
    follower: str
    ratio: float


@dataclass(eq=False)
class Layout:
    mechanism: Mechanism
    tree: Tree
    bodies: dict[str, UrdfLink] = field(default_factory=dict)
    freedoms: dict[str, UrdfJoint] = field(default_factory=dict)
    loops: list[Loop] = field(default_factory=list)
    gears: list[Gear] = field(default_factory=list)
    parts: dict[str, list[str]] = field(default_factory=dict)  # a joint's freedoms, in its own order
    laws: list[Coupling] = field(default_factory=list)  # the couplings whose ratio varies
    sums: list[dict[str, float]] = field(default_factory=list)  # and those of three coordinates or more

    @property
    def urdf_joints(self) -> dict[str, str]:
        """By coordinate."""
        joints = self.mechanism.joints
        pairs = (zip(joints[name].coordinates, parts, strict=False) for name, parts in self.parts.items())
        return {coordinate.name: part for each in pairs for coordinate, part in each}

    def own_to_body(self, link: str) -> Array:
        """From a link's own frame to its URDF frame: a shift to its parent joint."""
        return inverse(self.bodies[link].frame) @ self.mechanism.links[link].frame


def lay_out(mechanism: Mechanism, loaded: Collection[str] = ()) -> Layout:
    """`loaded` joints get a coordinate, so that an effort can be put on them."""
    tree = span(mechanism, loaded, kept=_joints_of_light_links(mechanism))
    layout = Layout(mechanism, tree)
    split = [
        cut
        for cut in tree.cuts
        if _loop_type(cut) is None or not is_plain(mechanism, cut, loaded) or _light_end(mechanism, cut)
    ]
    twins = Counter(_twinned_end(mechanism, cut) for cut in split)

    def body(name: str, role: Literal["link", "twin"], owner: str, joint: Joint) -> UrdfLink:
        link = mechanism.links[owner]
        frame = rigid(link.frame[:3, :3], mechanism.points[joint.point])
        whole, share = Inertial.of(link).moved(inverse(frame) @ link.frame), 1 / (1 + twins[owner])
        return UrdfLink(
            name, role, owner, frame, Inertial(whole.mass * share, whole.com, whole.inertia * share)
        )

    layout.bodies[GROUND] = UrdfLink(GROUND, "link", GROUND, np.eye(4), None)
    for branch in tree.branches:
        _add_joint(
            layout, branch.joint, branch.parent, body(branch.child, "link", branch.child, branch.joint)
        )
    for cut in tree.cuts:
        place = mechanism.points[cut.point]
        if cut in split:
            owner = _twinned_end(mechanism, cut)
            twin = body(_unused(layout, f"{owner}.twin"), "twin", owner, cut)
            _add_joint(layout, cut, next(link for link in cut.links if link != owner), twin)
            layout.loops.append(Loop(f"{cut.name}.weld", "fixed", twin.name, owner, place))
        elif kind := _loop_type(cut):
            layout.loops.append(
                Loop(cut.name, kind, *cut.links, place, cut.turn_axes[0] if cut.is_hinge else None)
            )
    _add_couplings(layout)
    _add_rotors(layout)
    return layout


def _loop_type(joint: Joint) -> Literal["revolute", "spherical", "fixed"] | None:
    """The kind of URDF loop that is this joint, if any is."""
    return (
        "revolute"
        if joint.is_hinge
        else "spherical"
        if joint.is_ball
        else None
        if joint.freedoms
        else "fixed"
    )


def _light_end(mechanism: Mechanism, joint: Joint) -> str | None:
    """The moving link that weighs next to nothing beside the other, if one does."""
    if GROUND in joint.links:
        return None
    (least, lighter), (most, _) = sorted((mechanism.links[name].mass or 0.0, name) for name in joint.links)
    return lighter if least < _LIGHT * most else None


def _joints_of_light_links(mechanism: Mechanism) -> set[str]:
    """These stay in the tree if they can: an iterative solver cannot close a loop at a light link."""
    light = {_light_end(mechanism, joint) for joint in mechanism.joints.values()}
    return {name for name, joint in mechanism.joints.items() if light.intersection(joint.links)}


def _twinned_end(mechanism: Mechanism, cut: Joint) -> str:
    return cut.links[0] if cut.links[1] in (GROUND, _light_end(mechanism, cut)) else cut.links[1]


def _unused(layout: Layout, name: str) -> str:
    taken = (layout.mechanism.links, layout.mechanism.joints, layout.bodies, layout.freedoms)
    while any(name in names for names in taken):
        name += "_"
    return name


def _add_joint(layout: Layout, joint: Joint, parent: str, child: UrdfLink) -> None:
    turns = _ball_axes(layout, joint, parent, child.owner) if joint.is_ball else joint.turn_axes
    stages: list[tuple[JointKind, Array]]
    stages = [*(("prismatic", axis) for axis in joint.slide_axes), *(("revolute", axis) for axis in turns)]
    if joint.is_free or not stages:
        stages = [("floating" if stages else "fixed", np.array([0.0, 0.0, 1.0]))]
    names = (
        [joint.name]
        if len(stages) == 1
        else [_unused(layout, f"{joint.name}.{k + 1}") for k in range(len(stages))]
    )
    layout.parts[joint.name] = names
    chain, coordinates = (
        list(zip(names, stages, strict=True)),
        dict(zip(names, joint.coordinates, strict=False)),
    )
    if child.owner == joint.links[0] and not joint.is_ball:
        chain = [(name, (kind, -axis)) for name, (kind, axis) in chain[::-1]]
    for position, (name, (kind, axis)) in enumerate(chain, start=1):
        last = position == len(chain)
        body = (
            child
            if last
            else UrdfLink(_unused(layout, f"{name}.spacer"), "spacer", joint.name, child.frame, None)
        )
        layout.bodies[body.name] = body
        layout.freedoms[name] = UrdfJoint(
            name, kind, parent, body.name, axis, joint, coordinates.get(name, joint)
        )
        parent = body.name


def _ball_axes(layout: Layout, joint: Joint, parent: str, child: str) -> list[Array]:
    """Three pins lock when the middle one turns a right angle, so it gets the axis least likely to turn.

    A ball turns most about the hinge of a neighbour, and about the line of its own rod.
    """
    mechanism = layout.mechanism
    centre = mechanism.points[joint.point]
    reaches = [mechanism.points[point] - centre for point in mechanism.links[child].points]
    rod = max(reaches, key=np.linalg.norm, default=np.zeros(3)) if len(reaches) <= 2 else np.zeros(3)
    hinges = [
        other.axes[0]
        for link in (parent, child)
        for other in mechanism.joints.values()
        if other.is_hinge and link in other.links
    ]
    if np.linalg.norm(rod) > 1e-9 * mechanism.size:
        last = unit(rod)
        candidates = [*hinges, np.cross(last, mechanism.gravity), perpendicular(last)]
        across = (axis - last * (axis @ last) for axis in candidates)
        first = unit(next(axis for axis in across if np.linalg.norm(axis) > 0.3))
    else:
        first = hinges[0] if hinges else np.array([0.0, 0.0, 1.0])
        last = perpendicular(first)
    return [first, np.cross(last, first), last]


def _add_couplings(layout: Layout) -> None:
    mechanism, names = layout.mechanism, layout.urdf_joints
    layout.laws += [each for each in mechanism.constraints if each.law]
    within_joints = [each.terms for each in mechanism.joint_constraints if not each.law]
    for terms in (*simplest_sums(mechanism), *within_joints):
        if len(terms) == 2:
            (leader, first), (follower, second) = terms.items()
            layout.gears.append(Gear(names[leader], names[follower], -first / second))
        else:
            layout.sums.append(terms)


def simplest_sums(mechanism: Mechanism) -> list[dict[str, float]]:
    """The linear couplings, with as few joints in each as Gauss-Jordan elimination leaves.

    A planetary gear with one freedom becomes plain ratios from its drive.
    """
    sums = [coupling.terms for coupling in mechanism.couplings.values() if not coupling.law]
    if all(len(terms) == 2 for terms in sums):
        return sums
    names = sorted(dict.fromkeys(name for terms in sums for name in terms), key=mechanism.drives.__contains__)
    rows, done = np.array([[terms.get(name, 0.0) for name in names] for terms in sums]), 0
    rows /= np.abs(rows).max(axis=1, keepdims=True)
    for column in rows.T:
        if np.abs(column[done:]).max(initial=0.0) > 1e-9:
            best = done + int(np.abs(column[done:]).argmax())
            rows[[done, best]] = rows[[best, done]]
            pivot = rows[done] / column[done]
            rows -= np.outer(column.copy(), pivot)
            rows[done], done = pivot, done + 1
    return [
        {x: float(k) for x, k in zip(names[::-1], row[::-1], strict=True) if abs(k) > 1e-12}
        for row in rows[:done]
    ]


def _add_rotors(layout: Layout) -> None:
    up, drives = np.array([0.0, 0.0, 1.0]), layout.mechanism.drives
    moving = {name: each.coordinate for name, each in layout.freedoms.items() if each.coordinate}
    for name in dict.fromkeys([*(layout.urdf_joints[drive] for drive in drives), *moving]):
        coordinate, drive = moving[name], drives.get(moving[name].name, Drive())
        if coordinate.freedoms and (
            inertia := drive.rotor_inertia + coordinate.armature / drive.gear_ratio**2
        ):
            rotor = _unused(layout, f"{name}.rotor")
            inertial = Inertial(0.0, np.zeros(3), inertia * np.eye(3))
            layout.bodies[rotor] = UrdfLink(rotor, "rotor", name, np.eye(4), inertial)
            layout.freedoms[rotor] = UrdfJoint(rotor, "revolute", GROUND, rotor, up, None)
            layout.gears.append(Gear(name, rotor, drive.gear_ratio))
