"""An MJCF file with its includes put in and its default classes applied, and its ways to write a turn."""

from pathlib import Path

import numpy as np

from linkwork._formats.importing.model import Connection, ForeignModel
from linkwork._formats.importing.xml_tree import XmlNode, parse_xml, xml_text
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.text import is_file
from linkwork._model.arrays import Array, rigid, rotation_by, unit

_SERVO = {"gaintype": "fixed", "biastype": "affine", "dyntype": "none"}
# Each kind of actuator, with what it sets in a <general> one, as far as that is read.
ACTUATORS: dict[str, dict[str, str]] = (
    {"motor": _SERVO | {"biastype": "none", "gainprm": "1"}}
    | dict.fromkeys(("position", "velocity", "intvelocity", "pid"), _SERVO)
    | {kind: {"gaintype": kind} for kind in ("damper", "cylinder", "muscle", "adhesion", "dcmotor", "plugin")}
    | {"general": {}, "orientation": {}}
)
_ORIENTATIONS = ("quat", "axisangle", "euler", "xyaxes", "zaxis")
# The element of a default class that holds for each of these.
_DEFAULT_TAG = dict.fromkeys(ACTUATORS, "general") | dict.fromkeys(("spatial", "fixed"), "tendon")
_WITH_DEFAULTS = ("mesh", "joint", "geom", "site", "equality", "tendon", *ACTUATORS)
Written = dict[str, tuple[str, XmlNode]]  # attributes, each with the element that gives it


class MjcfDocument:
    def __init__(self, model: ForeignModel, root: XmlNode, folder: Path) -> None:
        self.root = root
        _put_in_includes(model, root, folder)
        self.compiler, self.option = self.section("compiler"), self.section("option")
        self.flags = _merged(self.option, "flag")
        self.radians = (
            1.0 if self.compiler.choice("angle", ("radian", "degree"), "degree") == "radian" else np.pi / 180
        )
        self.sequence = self.compiler.get("eulerseq", "xyz")
        if self.compiler.choice("coordinate", ("local", "global"), "local") == "global":
            raise self.compiler.error("global coordinates are not read", "Save the model with MuJoCo 2.3.3.")
        self.classes: dict[str, dict[str, Written]] = {"main": {}}
        self.defaults: list[XmlNode] = []
        self.free_joints: set[str] = set()
        self.relaxed = {model.ground: np.eye(4)}  # the poses with every joint at its `springref`
        self.springrefs: dict[Connection, float] = {}
        self.springdampers: dict[Connection, Array] = {}
        for default in root.all("default"):
            self._read_class(default, self.classes["main"])

    def section(self, tag: str) -> XmlNode:
        return _merged(self.root, tag)

    def enables(self, *flags: str) -> bool:
        """Whether none of these parts of the simulation is turned off."""
        return "disable" not in [self.flags.choice(flag, ("enable", "disable"), "enable") for flag in flags]

    def complete(self, node: XmlNode, inherited: str = "main", tag: str = "") -> XmlNode:
        """Give the element its class's attributes. From here on it answers for their being read."""
        name = node.get("class", inherited)
        if name not in self.classes:
            raise node.error(f"there is no default class '{name}'", suggestion(name, self.classes))
        defaults = self.classes[name].get(tag or _DEFAULT_TAG.get(node.tag, node.tag), {})
        for key, (_, giver) in defaults.items():
            giver.read.add(key)
        node.attributes = {key: value for key, (value, _) in _over(defaults, node).items()}
        return node

    def placement(self, node: XmlNode) -> Array:
        """Of a geom or a site, `fromto` comes before all else."""
        if node.tag in ("geom", "site") and node.get("fromto"):
            node.accept("pos", *_ORIENTATIONS)
            start, end = node.numbers("fromto", count=6).reshape(2, 3)
            return rigid(_turn_z_to(start - end), (start + end) / 2)
        return rigid(self._rotation(node), node.numbers("pos", "0 0 0"))

    def euler_rotation(self, angles: Array) -> Array:
        if len(self.sequence) != 3 or set(self.sequence.lower()) - set("xyz"):
            raise self.compiler.error(f"`eulerseq` must be three of x, y and z, not '{self.sequence}'")
        rotation = np.eye(3)
        for letter, angle in zip(self.sequence, angles * self.radians, strict=True):
            turn = rotation_by(angle * np.eye(3)["xyz".index(letter.lower())])
            rotation = rotation @ turn if letter.islower() else turn @ rotation
        return rotation

    def range(self, node: XmlNode, switch: str, bounds: str) -> Array | None:
        """None unless it is switched on, outright or by being given."""
        low, high = values = node.numbers(bounds, "0 0", bound=True)
        return values if (low < high if node.get(switch, "auto") == "auto" else node.flag(switch)) else None

    def _read_class(self, node: XmlNode, outer: dict[str, Written]) -> None:
        settings = dict(outer)
        for child in node.all(*_WITH_DEFAULTS):
            tag = _DEFAULT_TAG.get(child.tag, child.tag)
            settings[tag] = _over(settings.get(tag, {}), child)
            self.defaults.append(child)
        self.classes[node.get("class", "main")] = settings
        for inner in node.all("default"):
            self._read_class(inner, settings)

    def _rotation(self, node: XmlNode) -> Array:
        if node.get("axisangle"):
            values = node.numbers("axisangle", count=4)
            return rotation_by(values[:3] / (np.linalg.norm(values[:3]) or 1.0) * values[3] * self.radians)
        if node.get("euler"):
            return self.euler_rotation(node.numbers("euler", count=3))
        if node.get("xyaxes"):
            x, y = node.numbers("xyaxes", count=6).reshape(2, 3)
            if not (z := np.cross(x, y)).any():
                raise node.error("the two axes of `xyaxes` cannot be parallel or zero")
            return np.column_stack([unit(x), unit(np.cross(z, x)), unit(z)])
        if node.get("zaxis"):
            return _turn_z_to(node.direction("zaxis"))
        return node.quaternion(node.numbers("quat", "1 0 0 0"))


def _turn_z_to(direction: Array) -> Array:
    normal = np.cross([0.0, 0.0, 1.0], direction)
    sine = np.linalg.norm(normal)
    axis = normal / sine if sine > 1e-12 else np.array([1.0, 0.0, 0.0])
    return rotation_by(axis * np.arctan2(sine, direction[2]))


def _over(defaults: Written, node: XmlNode) -> Written:
    given = ACTUATORS.get(node.tag, {}) | node.attributes
    turned = any(key in given for key in _ORIENTATIONS)
    merged = {key: value for key, value in defaults.items() if not (turned and key in _ORIENTATIONS)}
    for key, value in given.items():
        if key in ("size", "gear", "biasprm") and key in defaults:  # numbers left out keep their defaults
            value = " ".join(value.split() + defaults[key][0].split()[len(value.split()) :])
        merged[key] = value, node
    return merged


def _merged(parent: XmlNode, tag: str) -> XmlNode:
    """An element may stand several times; this makes them one."""
    first, *others = parent.all(tag) or [parent / tag]
    for other in others:
        first.attributes |= other.attributes
        first.children += other.children
        first.text += other.text
        parent.children.remove(other)
    return first


def _put_in_includes(model: ForeignModel, root: XmlNode, folder: Path) -> None:
    for node in root.walk():
        while include := node / "include":
            name = include.need("file")
            path = next(filter(is_file, (folder / name, Path(include.location.file).parent / name)), None)
            if path is None:
                raise include.error(f"there is no file '{name}'", f"Paths start from {folder}.")
            if any(path.samefile(source) for source in model.sources):
                raise include.error(f"'{name}' is included twice", "MJCF allows it once.")
            included, index = parse_xml(xml_text(path)[0], str(path)), node.children.index(include)
            node.children[index : index + 1], included.children = included.children, []
            included.accept("model")
            model.sources.append(path)
            model.documents += [include, included]
