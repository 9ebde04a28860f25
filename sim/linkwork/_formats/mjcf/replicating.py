"""Writing out MJCF's <replicate> as frames, with copies of all that refers to what is in it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy.spatial.transform import Rotation

from linkwork._formats.importing.xml_tree import XmlNode
from linkwork._formats.mjcf.document import MjcfDocument
from linkwork._model.arrays import Array

_MOST_ELEMENTS = 100_000
_REFERRING = ("tendon", "equality", "actuator", "contact")  # tendons first: the others may refer to them
# What an attribute refers to, where its name, less any digit, does not say so.
_KINDS = {"jointinparent": "joint", "sidesite": "site", "refsite": "site"}
Names = set[tuple[str, str]]  # each with its kind


def write_out_replicas(document: MjcfDocument) -> None:
    """Inner ones come first, so their suffixes do too."""
    for parent in list(document.section("worldbody").walk())[::-1]:
        for node in parent.all("replicate"):
            _write_out(document, parent, node)


def _write_out(document: MjcfDocument, parent: XmlNode, node: XmlNode) -> None:
    names = {(each.tag, each.attributes["name"]) for each in node.walk() if "name" in each.attributes}
    referring = []
    for section in map(document.section, _REFERRING):
        for each in section.children:
            if any(reference in names for inner in each.walk() for reference in _references(inner).values()):
                referring.append((section, each))
                names.add(
                    ("tendon" if section.tag == "tendon" else each.tag, each.attributes.get("name", ""))
                )
    count, present = int(node.number("count")), sum(1 for _ in document.root.walk())
    copied = sum(1 for top in (node, *(each for _, each in referring)) for _ in top.walk())
    if not 0 < count * copied < _MOST_ELEMENTS - present:
        raise node.error(f"<replicate> must make at least one copy, and at most {_MOST_ELEMENTS} elements")
    suffixes = [f"{node.get('sep')}{k:0{len(str(count))}}" for k in range(count)]
    frames = []
    for suffix, (position, turn) in zip(suffixes, _places(document, node), strict=False):
        place = {
            "pos": _words(position),
            "quat": _words(Rotation.from_matrix(turn).as_quat(scalar_first=True)),
        }
        place |= {"childclass": node.get("childclass")} if node.has("childclass") else {}
        frames.append(
            XmlNode("frame", node.location, place, [_copy(x, names, suffix) for x in node.children])
        )
    index, node.children = parent.children.index(node), []
    parent.children[index + 1 : index + 1] = frames
    for section, each in referring:
        index = section.children.index(each)
        section.children[index : index + 1] = [_copy(each, names, suffix) for suffix in suffixes]


def _places(document: MjcfDocument, node: XmlNode) -> Iterator[tuple[Array, Array]]:
    """Each copy is offset along the axes of the one before, and its angles are a multiple of `euler`."""
    position, offset, angles = np.zeros(3), node.numbers("offset", "0 0 0"), node.numbers("euler", "0 0 0")
    for k in range(_MOST_ELEMENTS):
        yield position, (turn := document.euler_rotation(k * angles))
        position = position + turn @ offset


def _references(node: XmlNode) -> dict[str, tuple[str, str]]:
    return {key: (_KINDS.get(key, key.rstrip("12")), value) for key, value in node.attributes.items()}


def _copy(node: XmlNode, names: Names, suffix: str) -> XmlNode:
    renamed = [key for key, reference in _references(node).items() if reference in names or key == "name"]
    return replace(
        node,
        attributes=node.attributes | {key: node.attributes[key] + suffix for key in renamed},
        children=[_copy(child, names, suffix) for child in node.children],
        read=set(node.read),
    )


def _words(values: Array) -> str:
    return " ".join(map(repr, values.tolist()))
