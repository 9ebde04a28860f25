"""An MJCF file with its includes put in and its default classes applied, and its ways to write a turn."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from linkwork._formats.importing.xml_tree import XmlNode, parse_xml, xml_text
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.text import is_file
from linkwork._model.arrays import Array, rigid, rotation_by, unit

ACTUATORS = ("general", "motor", "position", "velocity", "intvelocity", "damper", "cylinder", "muscle")
_ORIENTATIONS = ("quat", "axisangle", "euler", "xyaxes", "zaxis")
# The element of a default class that holds for each of these.
_DEFAULT_TAG = (
    dict.fromkeys(ACTUATORS, "general")
    | dict.fromkeys(("connect", "weld"), "equality")
    | dict.fromkeys(("spatial", "fixed"), "tendon")
)
CompilerSettings = dict[str, dict[str, str]]


class MjcfDocument:
    def __init__(self, root: XmlNode, folder: Path, sources: list[Path]) -> None:
        self.root = root
        _put_in_includes(root, folder, sources)
        self.compiler = self.merged("compiler")
        self.radians = 1.0 if self.compiler.get("angle") == "radian" else np.pi / 180
        if self.compiler.get("coordinate") == "global":
            raise self.compiler.error("global coordinates are not read", "Save the model with MuJoCo 2.3.3.")
        self.classes: dict[str, CompilerSettings] = {"main": {}}
        for default in root.all("default"):
            self._read_class(default, self.classes["main"])

    def merged(self, tag: str) -> XmlNode:
        """A section may stand several times; this is all of them as one."""
        sections = self.root.all(tag)
        return XmlNode(
            tag,
            (self.root / tag).location,
            {key: value for section in sections for key, value in section.attributes.items()},
            [child for section in sections for child in section.children],
        )

    def complete(self, node: XmlNode, inherited: str = "main", tag: str = "") -> XmlNode:
        """The element with the attributes that its class gives it."""
        name = node.attributes.get("class", inherited)
        if name not in self.classes:
            raise node.error(f"there is no default class '{name}'", suggestion(name, self.classes))
        defaults = self.classes[name].get(tag or _DEFAULT_TAG.get(node.tag, node.tag), {})
        return replace(node, attributes=_over(defaults, node.attributes))

    def placement(self, node: XmlNode) -> Array:
        return rigid(self._rotation(node), node.numbers("pos", "0 0 0"))

    def is_limited(self, node: XmlNode, switch: str, bounds: str) -> bool:
        if node.get(switch, "auto") != "auto":
            return node.flag(switch)
        return bool(node.numbers(bounds, "0 0", bound=True).any())

    def _read_class(self, node: XmlNode, outer: CompilerSettings) -> None:
        settings = dict(outer)
        for child in node.children:
            tag = _DEFAULT_TAG.get(child.tag, child.tag)
            settings[tag] = _over(settings.get(tag, {}), child.attributes)
        self.classes[node.get("class", "main")] = settings
        for inner in node.all("default"):
            self._read_class(inner, settings)

    def _rotation(self, node: XmlNode) -> Array:
        if node.get("axisangle"):
            values = node.numbers("axisangle", count=4)
            return rotation_by(values[:3] / (np.linalg.norm(values[:3]) or 1.0) * values[3] * self.radians)
        if node.get("euler"):
            rotation, sequence = np.eye(3), self.compiler.get("eulerseq", "xyz")
            if len(sequence) != 3 or set(sequence.lower()) - set("xyz"):
                raise self.compiler.error(f"`eulerseq` must be three of x, y and z, not '{sequence}'")
            for letter, angle in zip(sequence, node.numbers("euler", count=3) * self.radians, strict=True):
                turn = rotation_by(angle * np.eye(3)["xyz".index(letter.lower())])
                rotation = rotation @ turn if letter.islower() else turn @ rotation
            return rotation
        if node.get("xyaxes"):
            x, y = node.numbers("xyaxes", count=6).reshape(2, 3)
            if not (z := np.cross(x, y)).any():
                raise node.error("the two axes of `xyaxes` cannot be parallel or zero")
            return np.column_stack([unit(x), unit(np.cross(z, x)), unit(z)])
        if node.get("zaxis"):
            return turn_z_to(node.direction("zaxis"))
        return node.quaternion(node.numbers("quat", "1 0 0 0"))


def turn_z_to(direction: Array) -> Array:
    normal = np.cross([0.0, 0.0, 1.0], direction)
    sine = np.linalg.norm(normal)
    axis = normal / sine if sine > 1e-12 else np.array([1.0, 0.0, 0.0])
    return rotation_by(axis * np.arctan2(sine, direction[2]))


def _over(defaults: dict[str, str], given: dict[str, str]) -> dict[str, str]:
    turned = any(key in given for key in _ORIENTATIONS)
    merged = {key: value for key, value in defaults.items() if not (turned and key in _ORIENTATIONS)} | given
    if "size" in given and "size" in defaults:  # sizes that are left out keep their defaults
        sizes = given["size"].split()
        merged["size"] = " ".join(sizes + defaults["size"].split()[len(sizes) :])
    return merged


def _put_in_includes(root: XmlNode, folder: Path, sources: list[Path]) -> None:
    for node in root.walk():
        while includes := node.all("include"):
            include = includes[0]
            places = (
                folder / include.need("file"),
                Path(include.location.file).parent / include.need("file"),
            )
            if (path := next(filter(is_file, places), None)) is None:
                raise include.error(
                    f"there is no file '{include.get('file')}'", f"Paths start from {folder}."
                )
            if any(path.samefile(source) for source in sources):
                raise include.error(f"'{include.get('file')}' is included twice", "MJCF allows it once.")
            sources.append(path)
            index = node.children.index(include)
            node.children[index : index + 1] = parse_xml(xml_text(path)[0], str(path)).children
