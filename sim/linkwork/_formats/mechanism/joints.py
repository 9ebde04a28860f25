"""The joints of a mechanism file: pins from shared points, and what `joints` changes or adds."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from linkwork._formats.mechanism.schema import JointSpec
from linkwork._formats.mechanism.shapes import Points, direction, spatial
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.dimensions import TIME, coordinate, effort
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.joints import JOINT_TYPES, PIN
from linkwork._model.mechanism import GROUND, Joint, Link


def pins_of(points: Points, links: Mapping[str, Link]) -> list[Joint]:
    """A revolute joint about z from the first link that lists a point to each other one."""
    holders: dict[str, list[str]] = {point: [] for point in points}
    for link in links.values():
        for point in link.points:
            holders[point].append(link.name)
    z = np.array([0.0, 0.0, 1.0])
    return [
        Joint(
            point if len(names) == 2 else f"{point}.{other}",
            PIN,
            (names[0], other),
            point,
            (z.copy(),),
        )
        for point, names in holders.items()
        for other in names[1:]
    ]


def one_freedom(name: str, joints: Mapping[str, Joint], place: Place, use: str) -> Joint:
    """The joint of this name, which must be revolute or prismatic for this `use`."""
    if name not in joints and (there := [joint.name for joint in joints.values() if joint.point == name]):
        raise place.error(
            f"'{name}' is a point, not a joint", f"Name one of the joints there: {', '.join(there)}."
        )
    joint = joints[place.known(name, joints, "joint")]
    if joint.freedoms != 1:
        problem = f"{use} needs a joint with one freedom, but '{name}' is {joint.type}, with {joint.freedoms}"
        raise place.error(problem, "Build it from revolute and prismatic joints, with a link between them.")
    return joint


@dataclass
class JointReader:
    points: dict[str, Array]  # gains a point for each joint that is placed by coordinates
    links: Mapping[str, Link]
    numbers: Numbers
    root: Place

    def read(self, specs: Mapping[str, JointSpec], with_pins: bool) -> dict[str, Joint]:
        joints: dict[str, Joint] = {}
        for pin in pins_of(self.points, self.links) if with_pins else []:
            place = self.root / "points" / pin.point
            if pin.name in joints:
                raise place.error(f"two pins would be named '{pin.name}'", "Rename this point.")
            joints[pin.name] = replace(pin, location=place.location)
        pins = dict(joints)
        if len(pins) > limits.JOINTS:
            raise (self.root / "links").error(
                f"there are {len(pins)} pins, more than the limit of {limits.JOINTS}"
            )
        for name, spec in specs.items():
            if spec.links:
                self._add(name, spec, joints, pins)
            else:
                self._change(name, specs, joints, pins)
        return joints

    def _change(
        self, name: str, specs: Mapping[str, JointSpec], joints: dict[str, Joint], pins: Mapping[str, Joint]
    ) -> None:
        place = self.root / "joints" / name
        changed = [pin for pin in pins.values() if name in (pin.name, pin.point)]
        if not changed:
            mend = f"{suggestion(name, pins)} A further joint needs `links`." if pins else "Give its `links`."
            raise place.error(f"there is no pin named '{name}'", mend)
        for pin in changed:
            if specs[name].at not in (None, pin.point):
                raise (place / "at").error(
                    f"the pin '{name}' is at its point", "A further joint needs `links`."
                )
            # What is said of POINT.LINK goes over what is said of POINT, in whichever order they stand.
            layers = [specs[key] for key in (pin.point, pin.name) if key in specs and not specs[key].links]
            given = {key: getattr(layer, key) for layer in layers for key in layer.model_fields_set}
            if pin.name == name or pin.name not in specs:
                joints[pin.name] = self._described(pin, JointSpec.model_construct(**given), place)

    def _add(self, name: str, spec: JointSpec, joints: dict[str, Joint], pins: Mapping[str, Joint]) -> None:
        place = self.root / "joints" / name
        first, second = ((place / "links").known(link, self.links, "link") for link in spec.links or ())
        if first == second:
            raise (place / "links").error(f"'{first}' cannot be joined to itself", "Name two links.")
        point = self._point(name, spec, (first, second), place)
        twin = next(
            (pin for pin in pins.values() if pin.point == point and {*pin.links} == {first, second}), None
        )
        if name in pins and pins[name] is not twin:
            problem = f"'{name}' is already the pin between {' and '.join(pins[name].links)}"
            raise place.error(problem, "Give the further joint another name, and place it with `at`.")
        if twin and twin.name != name and spec.at is None:
            joints.pop(twin.name, None)
        elif twin and twin.name != name:
            place.note(
                f"{first} and {second} are joined at {point} twice: by the pin {twin.name} and by {name}."
            )
        joints[name] = self._described(Joint(name, PIN, (first, second), point), spec, place)

    def _point(self, name: str, spec: JointSpec, pair: tuple[str, str], place: Place) -> str:
        if isinstance(spec.at, str):
            return (place / "at").known(spec.at, self.points, "point")
        if spec.at:
            if not np.array_equal(self.points.setdefault(name, spatial(spec.at)), spatial(spec.at)):
                raise (place / "at").error(f"the point '{name}' is drawn elsewhere", "Rename the joint.")
            return name
        first, second = (self.links[link].points for link in pair)
        shared = [point for point in first if point in second]
        if name in self.points or len(shared) == 1:
            return name if name in self.points else shared[0]
        moving = list(first if pair[1] == GROUND else second)
        turns = self._described(Joint(name, PIN, pair, ""), spec, place).turn_axes
        if not turns and moving and not shared:  # it acts the same anywhere
            return moving[0]
        raise place.error("`at` is missing", "Say where the joint is: a point's name, or coordinates.")

    def _described(self, joint: Joint, spec: JointSpec, place: Place) -> Joint:
        kind = spec.type or PIN
        joint = replace(joint, type=kind, axes=_axes(kind, spec, place), location=place.location)
        for key in ("limits", "value"):
            if getattr(spec, key) is not None:
                one_freedom(joint.name, {joint.name: joint}, place / key, f"`{key}`")
        position, push = coordinate(joint.slides), effort(joint.slides)
        at = self.numbers.at
        joint = replace(
            joint,
            value=at(place / "value", spec.value or 0, position),
            damping=at(place / "damping", spec.damping or 0, push.per(position.per(TIME)), "not negative"),
            friction=at(place / "friction", spec.friction or 0, push, "not negative"),
        )
        if spec.limits is None:
            return joint
        low, high = (self.numbers.limit(place / "limits", limit, position) for limit in spec.limits)
        if not low < high:
            raise (place / "limits").error("the lower limit must be below the upper", "Write [lower, upper].")
        return replace(joint, limits=(low, high))


def _axes(kind: str, spec: JointSpec, place: Place) -> tuple[Array, ...]:
    needed = (None, "axis", "axes")[JOINT_TYPES[kind].axes]
    for key in ("axis", "axes"):
        if key != needed and getattr(spec, key):
            mend = f"Give its `{needed}`." if needed else "Remove it."
            raise (place / key).error(f"a {kind} joint has no `{key}`", mend)
    if needed is None:
        return ()
    usual = [list(default)] if (default := JOINT_TYPES[kind].default_axis) else None
    written = spec.axes or ([spec.axis] if spec.axis else usual)
    if written is None:
        raise place.error(f"a {kind} joint needs `{needed}`", "Give directions in the drawing's coordinates.")
    axes = tuple(direction(axis, place / needed) for axis in written)
    if len(axes) == 2 and np.linalg.norm(np.cross(*axes)) < 1e-6:
        raise (place / "axes").error(f"the two axes of a {kind} joint cannot be parallel")
    return axes


def require_connected(links: Mapping[str, Link], joints: Mapping[str, Joint]) -> None:
    neighbours: dict[str, set[str]] = {name: set() for name in links}
    for first, second in (joint.links for joint in joints.values()):
        neighbours[first].add(second)
        neighbours[second].add(first)
    reached, waiting = {GROUND}, [GROUND]
    while waiting:
        found = neighbours[waiting.pop()] - reached
        reached |= found
        waiting += found
    loose = [name for name in links if name not in reached]
    mend = "A point that two links list joins them; so does an entry under `joints`."
    for name in loose:
        if not neighbours[name]:
            raise InputError(f"the link '{name}' is joined to nothing", mend, links[name].location)
    if loose:
        problem = f"these links are not connected to the ground: {', '.join(loose)}"
        raise InputError(problem, mend, links[loose[0]].location)
