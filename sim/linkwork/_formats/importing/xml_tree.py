"""A user's XML file as a tree that knows its line numbers and reads its own numbers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from linkwork._formats.parsing.limits import MAGNITUDE
from linkwork._formats.parsing.text import read_text
from linkwork._model.arrays import Array, from_xyz_rpy, rotation_by
from linkwork._model.errors import InputError, Location

XML_BYTES = 20_000_000
_DEEPEST = 300
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?)", re.IGNORECASE | re.ASCII)


@dataclass(eq=False)
class XmlNode:
    """An element. A `key` is an attribute, or else a child that holds text, as SDFormat has it."""

    tag: str
    location: Location
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["XmlNode"] = field(default_factory=list)
    text: str = ""
    present: bool = True

    def __bool__(self) -> bool:
        return self.present

    def __truediv__(self, tag: str) -> "XmlNode":
        """The first such child, or an empty one that is false, so that defaults apply."""
        found = next((child for child in self.children if child.tag == tag), None)
        return found or XmlNode(tag, self.location, present=False)

    def all(self, *tags: str) -> list["XmlNode"]:
        return [child for child in self.children if child.tag in tags]

    def walk(self) -> Iterator["XmlNode"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.children[::-1]

    def error(self, problem: str, mend: str = "") -> InputError:
        return InputError(problem, mend, self.location)

    def get(self, key: str, default: str = "") -> str:
        """An empty `key` is the element's own text."""
        written = self.attributes.get(key, (self / key).text) if key else self.text
        return written.strip() or default

    def need(self, key: str) -> str:
        if not self.get(key):
            raise self.error(f"<{self.tag}> needs `{key}`" if self else f"<{self.tag}> is missing")
        return self.get(key)

    def flag(self, key: str, default: bool = False) -> bool:
        written = self.get(key, str(default)).lower()
        if written not in _TRUTH:
            raise self.error(f"`{key}` of <{self.tag}> must be true or false, not '{written[:60]}'")
        return _TRUTH[written]

    def numbers(self, key: str, default: str = "", count: int | None = None, bound: bool = False) -> Array:
        """As many as `default` has, unless `count` says otherwise (0: any). A `bound` may be infinite."""
        written = self.get(key, default) if default else self.need(key)
        words = written.replace("\u2212", "-").split()
        count = len(default.split()) if count is None else count
        what = f"`{key}` of <{self.tag}>" if key else f"<{self.tag}>"
        if not all(map(_NUMBER.fullmatch, words)) or (count and len(words) != count):
            wanted = {0: "numbers", 1: "a number"}.get(count, f"{count} numbers")
            mend = "Write decimals with a point, and part numbers with spaces."
            if "$" in written:
                mend = "If this is xacro, declare xmlns:xacro in its first element, or name the file *.xacro."
            raise self.error(f"{what} must be {wanted}, not '{written[:60]}'", mend)
        values = np.array(words, dtype=float)
        if not bound and np.abs(values).max() > MAGNITUDE:
            raise self.error(f"{what} is too large: '{written[:60]}'")
        return values

    def number(self, key: str, default: float | None = None, bound: bool = False) -> float:
        if default is not None and not self.get(key):
            return default
        return float(self.numbers(key, count=1, bound=bound)[0])

    def direction(self, key: str, default: str = "") -> Array:
        vector = self.numbers(key, default, count=3)
        if np.linalg.norm(vector) < 1e-12:
            raise self.error(f"`{key}` of <{self.tag}> cannot be zero", "Give a direction, such as 0 0 1.")
        return vector / np.linalg.norm(vector)

    def quaternion(self, wxyz: Array) -> Array:
        """The rotation matrix of a quaternion that was written here."""
        sine = np.linalg.norm(wxyz[1:])
        if not wxyz.any():
            raise self.error(f"the quaternion of <{self.tag}> cannot be zero")
        return rotation_by(wxyz[1:] / (sine or 1.0) * 2 * np.arctan2(sine, wxyz[0]))

    def placement(self) -> Array:
        """The transform of URDF's `xyz` and `rpy`."""
        return from_xyz_rpy(self.numbers("xyz", "0 0 0"), self.numbers("rpy", "0 0 0"))

    def tensor(self) -> Array:
        """The inertia that URDF and SDFormat give as ixx, ixy and so on."""
        return np.array([[self.number("i" + "".join(sorted(a + b)), 0.0) for b in "xyz"] for a in "xyz"])


def xml_text(path: Path) -> tuple[str, list[str]]:
    """The text without its declaration, whose encoding no longer holds, and notes on how it was read."""
    text, notes = read_text(path, XML_BYTES)
    declared = re.match(r"\s*<\?xml\s[^>]*\?>", text)
    return ("\n" * declared[0].count("\n") + text[declared.end() :] if declared else text), notes


def parse_xml(text: str, file: str) -> XmlNode:
    """Prefixes stay part of the tags, because files often leave them undeclared."""
    builder = _Builder(file)
    try:
        parseString(text.encode(), builder)
    except SAXParseException as error:
        location = Location(file, error.getLineNumber())
        raise InputError(f"this is not well-formed XML: {error.getMessage()}", "", location) from None
    except DefusedXmlException:
        problem = "the file defines XML entities or refers to an external definition, which are not read"
        raise InputError(problem, "Remove its <!DOCTYPE>.", Location(file)) from None
    return builder.open[0].children[0]


class _Builder(ContentHandler):
    def __init__(self, file: str) -> None:
        super().__init__()
        self.file = file
        self.open = [XmlNode("", Location(file))]
        self.texts: list[list[str]] = []

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        line = self._locator.getLineNumber()  # type: ignore[attr-defined]
        node = XmlNode(name, Location(self.file, line), dict(attrs.items()))
        if len(self.open) > _DEEPEST:
            raise node.error(f"elements are nested more than {_DEEPEST} deep")
        self.open[-1].children.append(node)
        self.open.append(node)
        self.texts.append([])

    def endElement(self, name: str) -> None:
        self.open.pop().text = "".join(self.texts.pop())

    def characters(self, content: str) -> None:
        self.texts[-1].append(content)
