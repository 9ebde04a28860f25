"""A user's XML file as a tree that knows its line numbers, and which of its parts have been read."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.sax import SAXParseException
from xml.sax.handler import ContentHandler
from xml.sax.xmlreader import AttributesImpl

import numpy as np
from defusedxml import DefusedXmlException
from defusedxml.sax import parseString

from linkwork._formats.parsing.limits import MAGNITUDE
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.text import read_text
from linkwork._model.arrays import Array, from_xyz_rpy, rigid, rotation_by
from linkwork._model.errors import InputError, Location

XML_BYTES = 20_000_000
_DEEPEST = 300
_TRUTH = {"true": True, "1": True, "false": False, "0": False}
_NUMBER = re.compile(r"[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|inf(inity)?)", re.IGNORECASE | re.ASCII)
# What is not closed runs to the end, so that no text is scanned twice.
_MARKUP = re.compile(
    r"""(?P<kept><!\[CDATA\[.*?(?:\]\]>|\Z)|<![A-Z]+\s)
    | (?P<skipped><!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|<![^>]*>?)
    | <(?:[^<>"']++|"[^"]*+"?|'[^']*+'?)*+>? | [^<]+""",
    re.DOTALL | re.VERBOSE,
)
_VALUE = re.compile(r"""("[^"]*"|'[^']*')""")
_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")


@dataclass(eq=False)
class XmlNode:
    """An element. A `key` is an attribute, or else a child that holds text, as SDFormat has it.

    Asking for a key or a child marks it as read, and all that is never asked for is reported. So a reader
    asks only for what it uses, and looks at the rest with `has`, `peek` or `children`.
    """

    tag: str
    location: Location
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["XmlNode"] = field(default_factory=list)
    text: str = ""
    present: bool = True
    visited: bool = False
    read: set[str] = field(default_factory=set)  # attributes, and "" for the text
    dropped_as: str = ""  # the remark that says so, if a reader has dropped it as a whole

    def __bool__(self) -> bool:
        return self.present

    def __truediv__(self, tag: str) -> "XmlNode":
        """The first such child, or an empty one that is false, so that defaults apply."""
        found = self.peek(tag)
        found.visited = True
        return found

    def peek(self, tag: str) -> "XmlNode":
        found = next((child for child in self.children if child.tag == tag), None)
        return found or XmlNode(tag, self.location, present=False)

    def has(self, key: str) -> bool:
        return key in self.attributes or bool(self.peek(key))

    def all(self, *tags: str) -> list["XmlNode"]:
        found = [child for child in self.children if child.tag in tags]
        for child in found:
            child.visited = True
        return found

    def accept(self, *keys: str) -> None:
        """Count these as read: here they have no effect."""
        for key in keys:
            self.get(key)

    def reject(self, key: str) -> None:
        """Count it as unread after all: it was only partly understood."""
        self.read.discard(key)
        self.peek(key).visited = False

    def walk(self) -> Iterator["XmlNode"]:
        waiting = [self]
        while waiting:
            yield (node := waiting.pop())
            waiting += node.children[::-1]

    def error(self, problem: str, mend: str = "") -> InputError:
        return InputError(problem, mend, self.location)

    def get(self, key: str, default: str = "") -> str:
        """An empty `key` is the element's own text."""
        if key and key not in self.attributes:
            return child.get("", default) if (child := self / key) else default
        self.read.add(key)
        return (self.attributes[key] if key else self.text).strip() or default

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        if (written := self.get(key, default)) not in choices:
            raise self.error(
                f"`{key}` of <{self.tag}> cannot be '{written[:60]}'", suggestion(written, choices)
            )
        return written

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

    def amount(self, key: str) -> float:
        """One that cannot be negative, such as a damping. MJCF may add a polynomial's further terms."""
        first, *further = self.numbers(key, "0", count=0)
        if first < 0 or any(further):
            self.reject(key)
        return max(float(first), 0.0)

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
        """The transform of URDF's `xyz`, and its `rpy` or `quat_xyzw`."""
        if self.has("quat_xyzw"):
            turn = self.quaternion(np.roll(self.numbers("quat_xyzw", count=4), 1))
            return rigid(turn, self.numbers("xyz", "0 0 0"))
        return from_xyz_rpy(self.numbers("xyz", "0 0 0"), self.numbers("rpy", "0 0 0"))

    def tensor(self) -> Array:
        """The inertia that URDF and SDFormat give as ixx, ixy and so on."""
        return np.array([[self.number("i" + "".join(sorted(a + b)), 0.0) for b in "xyz"] for a in "xyz"])


def xml_text(path: Path) -> tuple[str, list[str]]:
    """The text, made as well-formed as TinyXML takes it to be, and notes on how it was read.

    Comments go, since they may hold `--`; and so does the declaration, whose encoding no longer holds.
    """
    text, notes = read_text(path, XML_BYTES)
    return _MARKUP.sub(_mended, text), notes


def _mended(markup: re.Match[str]) -> str:
    if markup["skipped"]:
        return "\n" * markup[0].count("\n")
    if markup["kept"]:
        return markup[0]
    text = _BARE_AMPERSAND.sub("&amp;", markup[0])
    return _VALUE.sub(lambda value: value[0].replace("<", "&lt;") + " ", text) if text[0] == "<" else text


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
