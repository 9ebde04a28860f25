"""The joints of a mechanism file: pins from shared points, and what `joints` changes or adds."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np

from linkwork._formats.mechanism.schema import JointSpec
from linkwork._formats.mechanism.shapes import Points, direction, spatial, spot
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.quantities.dimensions import INERTIA, MASS, TIME, coordinate, effort
from linkwork._formats.quantities.numbers import Numbers
from linkwork._kinematics.assembly.lines import guide_and_other
from linkwork._kinematics.tree import linked_to
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError
from linkwork._model.joints import JOINT_TYPES, PIN, JointType, Slide
from linkwork._model.mechanism import GROUND, Joint, Link, coordinates_of

_OF_A_COORDINATE = ("limits", "value", "stiffness", "rest")
_RESISTANCES = ("damping", "friction", "friction_coefficient", "diameter", "armature")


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
    """The joint of one freedom, or the single freedom, that has this name and is needed for this `use`."""
    coordinates = coordinates_of(joints)
    if name in coordinates:
        return coordinates[name]
    if name not in joints and (there := [joint.name for joint in joints.values() if joint.point == name]):
        raise place.error(
            f"'{name}' is a point, not a joint", f"Name one of the joints there: {', '.join(there)}."
        )
    joint = joints[place.known(name, {**joints, **coordinates}, "joint")]
    problem = f"{use} needs a joint with one freedom, but '{name}' is {joint.type}, with {joint.freedoms}"
    if joint.coordinates:
        raise place.error(problem, f"Name one of them: {', '.join(each.name for each in joint.coordinates)}.")
    raise place.error(problem, "Build it from revolute and prismatic joints, with a link between them.")


@dataclass
class JointReader:
    points: dict[str, Array]  # gains a point for each joint that is placed by coordinates
    links: Mapping[str, Link]
    numbers: Numbers
    root: Place
    pin_diameter: float | None = None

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
        of_freedoms = [
            name
            for name, spec in specs.items()
            if not (spec.links or name in pins or name in self.points) and "." in name
        ]
        for name, spec in specs.items():
            if spec.links:
                self._add(name, spec, joints, pins)
            elif name not in of_freedoms:
                self._change(name, specs, joints, pins)
        for name in of_freedoms:
            self._change_a_freedom(name, specs[name], joints)
        return joints

    def _change_a_freedom(self, name: str, spec: JointSpec, joints: dict[str, Joint]) -> None:
        place, coordinates = self.root / "joints" / name, coordinates_of(joints)
        if name not in coordinates:
            mend = f"{suggestion(name, {**joints, **coordinates})} A further joint needs `links`."
            raise place.error(f"there is no pin named '{name}'", mend)
        owner = joints[name.rpartition(".")[0]]
        for key in sorted(spec.model_fields_set - {*_OF_A_COORDINATE, *_RESISTANCES}):
            raise (place / key).error(
                f"one freedom of a joint has no `{key}`", f"Give it under '{owner.name}'."
            )
        own = self._numbers(coordinates[name], spec, place)
        joints[owner.name] = _checked(owner.with_settings(name, **own), place)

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
        joint = self._described(Joint(name, PIN, pair, ""), spec, place)
        if joint.line:  # the place is put on that line, so only a sliding block's one point may be assumed
            other = guide_and_other(joint, joint.line, self.links)[1]
            moving = list(other.points) if other.name != GROUND and len(other.points) == 1 else []
        if (joint.is_loose or not joint.turn_axes) and moving and not shared:  # it acts the same anywhere
            return moving[0]
        raise place.error("`at` is missing", "Say where the joint is: a point's name, or coordinates.")

    def _described(self, joint: Joint, spec: JointSpec, place: Place) -> Joint:
        kind = JOINT_TYPES[spec.type or PIN]
        kind = JOINT_TYPES[kind.with_a_path or kind.name] if spec.path is not None else kind
        for key in ("lead", "path"):
            if key == kind.needs and not getattr(spec, key):
                raise (place / key).error(
                    f"a {kind.name} joint needs a `{key}` that is not 0 or empty", "Add it."
                )
            if key != kind.needs and getattr(spec, key) is not None:
                raise (place / key).error(
                    f"a {kind.name} joint has no `{key}`", "Remove it, or check the `type`."
                )
        path = (
            np.array([spot(each, self.points, place / "path") for each in spec.path]) if spec.path else None
        )
        line = self._line(joint, kind, spec, place / "axis")
        if line:
            spec = spec.model_copy(update={"axis": list(self.points[line[1]] - self.points[line[0]])})
        axes, lead = _axes(kind, spec, path, place), spec.lead or 0.0
        joint = replace(
            joint, type=kind.name, axes=axes, line=line, lead=lead, path=path, location=place.location
        )
        for key in _OF_A_COORDINATE:
            if getattr(spec, key) is not None:
                one_freedom(joint.name, {joint.name: joint}, place / key, f"`{key}`")
        for key in sorted(spec.model_fields_set & {*_RESISTANCES}) if joint.is_loose else ():
            named = " and ".join(each.name for each in joint.coordinates)
            mend = f"Give it to its freedoms: {named}." if named else "Use springs, loads or contact."
            raise (place / key).error(f"a {kind.name} joint has no `{key}`", mend)
        if joint.is_free and joint.links[0] != GROUND:
            raise place.error("a free joint leads from the ground", "Write links: [ground, LINK].")
        if joint.is_slot:
            return self._resisted_along_its_slot(joint, spec, place)
        if spec.armature is not None and joint.slide_axes and joint.turn_axes:
            one_freedom(joint.name, {joint.name: joint}, place / "armature", "`armature`")
        return _checked(replace(joint, **self._numbers(joint, spec, place)), place)

    def _line(self, joint: Joint, kind: JointType, spec: JointSpec, place: Place) -> tuple[str, str] | None:
        """The two points that `axis` names, if it does."""
        if not isinstance(written := cast(object, spec.axis), tuple):
            return None
        first, second = (place.known(name, self.points, "point") for name in written)
        if kind.loose or spec.path is not None:
            raise place.error(f"the axis of a {kind.name} joint cannot be two points", "Give a direction.")
        guide, other = (link.name for link in guide_and_other(joint, (first, second), self.links))
        if not {first, second} <= self.links[guide].points.keys():
            raise place.error(
                f"neither {' nor '.join(joint.links)} has both {first} and {second}",
                "Name two points of one of the joint's links, or give a direction.",
            )
        if kind.about_normal and guide != joint.links[0]:
            raise place.error(
                f"a slot is cut in its first link, and {first} and {second} are not {other}'s",
                f"Write links: [{guide}, {other}].",
            )
        if joint.point in (own := self.links[guide].points):
            along, aside = own[second] - own[first], own[joint.point] - own[first]
            if np.linalg.norm(np.cross(along, aside)) > 1e-4 * (along @ along):
                problem = f"{guide} has {joint.point} beside the line through {first} and {second}"
                raise place.error(problem, "Put it on that line, or give a direction.")
            slides = any(isinstance(each, Slide) for each in kind.motions(*np.eye(3)[: kind.axes]))
            if slides and joint.point not in self.links[other].points:
                raise place.error(
                    f"`at` is a point of {guide}, so nothing says where {other} meets its line",
                    f"Name the point of {other} that is to be put on that line. Else give a direction.",
                )
        return first, second

    def _resisted_along_its_slot(self, joint: Joint, spec: JointSpec, place: Place) -> Joint:
        """The pin's turn has only what is given under its own name."""
        if joint.path is not None and spec.friction is not None:
            raise (place / "friction").error("a curved slot cannot have Coulomb friction", "Use `damping`.")
        for each in joint.coordinates:
            if each.slides and (numbers := self._numbers(each, spec, place)):
                joint = joint.with_settings(each.name, **numbers)
        return _checked(joint, place)

    def _numbers(self, joint: Joint, spec: JointSpec, place: Place) -> dict[str, Any]:
        position, push = coordinate(joint.slides), effort(joint.slides)
        kinds = {
            "damping": push.per(position.per(TIME)),
            "friction": push,
            "stiffness": push.per(position),
            "armature": MASS if joint.slides else INERTIA,
            "value": position,
            "rest": position,
        }
        numbers: dict[str, Any] = {
            key: self.numbers.at(place / key, written, kind, "any" if kind == position else "not negative")
            for key, kind in kinds.items()
            if (written := getattr(spec, key)) is not None
        }
        if spec.rest is not None and spec.stiffness is None:
            raise (place / "rest").error(
                "`rest` needs a `stiffness`", "Add one; `value` sets the coordinate."
            )
        if spec.friction_coefficient is not None:
            usual = joint.diameter or (0.0 if joint.lead else self.pin_diameter or 0.0)
            numbers |= {"friction_coefficient": spec.friction_coefficient, "diameter": spec.diameter or usual}
        elif spec.diameter:
            raise (place / "diameter").error(
                "`diameter` is for a `friction_coefficient`", "Add that, or remove it."
            )
        if spec.limits is not None:
            low, high = numbers["limits"] = tuple(
                self.numbers.limit(place / "limits", x, position) for x in spec.limits
            )
            if not low < high:
                raise (place / "limits").error(
                    "the lower limit must be below the upper", "Write [lower, upper]."
                )
        return numbers


def _checked(joint: Joint, place: Place) -> Joint:
    rough = [each for each in joint.coordinates or [joint] if each.friction_coefficient]
    if rough and (not joint.coordinates or joint.path is not None):
        problem = f"a {joint.type} joint cannot have a `friction_coefficient`"
        instead = "`damping`" if joint.is_slot else "a constant `friction`"
        raise (place / "friction_coefficient").error(problem, f"Give it {instead}.")
    if any(not (each.slides or each.diameter) for each in rough):
        raise place.error("`diameter` is missing", "Give the diameter at which the pin or the thread rubs.")
    return joint


def _axes(kind: JointType, spec: JointSpec, path: Array | None, place: Place) -> tuple[Array, ...]:
    needed = "axis" if kind.about_normal else (None, "axis", "axes")[kind.axes]
    for key in ("axis", "axes", "normal"):
        if key not in (needed, "normal" * kind.about_normal) and getattr(spec, key):
            mend = f"Give its `{needed}`." if needed else "Remove it."
            raise (place / key).error(f"a {kind.name} joint has no `{key}`", mend)
    if needed is None:
        return ()
    if kind.loose:
        return _plane_axes(spec, place)
    usual = kind.default_axis if path is None else path[-1] - path[0]
    written = spec.axes or ([spec.axis] if spec.axis else None if usual is None else [list(usual)])
    if written is None:
        raise place.error(
            f"a {kind.name} joint needs `{needed}`", "Give directions in the drawing's coordinates."
        )
    if path is not None and (len(path) < 2 or (np.diff(path @ spatial(written[0])) <= 0).any()):
        mend = "List its points in order, each further along `axis`, which runs from the first to the last."
        raise (place / "path").error("the path has too few points, or turns back on itself", mend)
    axes = tuple(direction(axis, place / needed) for axis in written)
    if kind.about_normal:
        axes += (direction(spec.normal or [0.0, 0.0, 1.0], place / "normal"),)
        spans = [axes[0]] if path is None else [axes[0], *(np.diff(path, axis=0) / np.ptp(path @ axes[0]))]
        if np.abs(np.array(spans) @ axes[1]).max() > 1e-9:
            raise place.error(
                "the slot is not square to its `normal`", "Give the direction of its pin as that."
            )
    if len(axes) == 2 and np.linalg.norm(np.cross(*axes)) < 1e-6:
        raise (place / "axes").error(f"the two axes of a {kind.name} joint cannot be parallel")
    return axes


def _plane_axes(spec: JointSpec, place: Place) -> tuple[Array, Array]:
    """Its x and its normal. An `axis` alone is the normal, as in URDF."""
    normal = direction(
        spec.normal or spec.axis or [0.0, 0.0, 1.0], place / ("normal" if spec.normal else "axis")
    )
    x = spatial(spec.axis) if spec.normal and spec.axis else np.eye(3)[int(abs(normal[0]) > 0.9)]
    return direction(list(x - normal * (normal @ x)), place / "axis"), normal


def require_connected(links: Mapping[str, Link], joints: Mapping[str, Joint]) -> None:
    reached = linked_to(GROUND, joints.values())
    loose = [name for name in links if name not in reached]
    mend = "A point that two links list joins them; so does an entry under `joints`, which may be `free`."
    for name in loose:
        if linked_to(name, joints.values()) == {name}:
            raise InputError(f"the link '{name}' is joined to nothing", mend, links[name].location)
    if loose:
        problem = f"these links are not connected to the ground: {', '.join(loose)}"
        raise InputError(problem, mend, links[loose[0]].location)
    for free in (joint for joint in joints.values() if joint.is_free):
        if GROUND in linked_to(free.links[1], [joint for joint in joints.values() if joint is not free]):
            problem = f"'{free.links[1]}' is also joined to the ground otherwise, so it is not free"
            raise InputError(problem, "Remove this joint, or the others.", free.location)
