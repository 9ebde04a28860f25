"""Listing all that no reader asked for."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain

from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.xml_tree import XmlNode

UNREAD = "what is not read"
# Remarks on what leaves the motion as it is.
SHOWN = "what is only shown, measured or planned with"
SOLVER = "the settings of other simulators, whose joints and stops may be soft"
CONTACT = "how surfaces rub and bounce"
CONTROL = "controllers, since a study sets its own"

_NEVER_MATTER = ("name", "xmlns", "xsi", "linkwork/format", "linkwork:linkwork/format")


@dataclass(frozen=True)
class Vocabulary:
    """What a format may leave unread. Each word is an attribute or an element, perhaps as PARENT/WORD."""

    silent: str  # not worth a remark
    neutral: Mapping[str, str]  # by a value, the words that have no effect when they hold it
    harmless: Mapping[str, str]  # by a remark, the words that are listed under it


def list_unread(model: ForeignModel, vocabulary: Vocabulary) -> None:
    nodes = [node for root in model.documents for node in root.walk()]
    known = {word for node in nodes if node.visited for word in (node.tag, *node.read)}
    ledger = _Ledger(vocabulary, known)
    for root in model.documents:
        ledger.go_through(root, "")
    for (remark, label), entry in ledger.entries.items():
        owners = f" of {', '.join(entry.owners)}" if remark == UNREAD else ""
        words = f" ({', '.join(entry.words)})" if entry.words else ""
        (model.drop if remark == UNREAD else model.omit)(remark, label + owners + words)


@dataclass
class _Entry:
    owners: dict[str, None] = field(default_factory=dict)
    words: dict[str, None] = field(default_factory=dict)  # what it holds that is found nowhere else


class _Ledger:
    def __init__(self, vocabulary: Vocabulary, known: set[str]) -> None:
        self.silent = {*vocabulary.silent.split(), *_NEVER_MATTER}
        self.known = known | {word.rpartition("/")[2] for word in self.silent}
        self.neutral, self.harmless = (
            {word: key for key, words in table.items() for word in words.split()}
            for table in (vocabulary.neutral, vocabulary.harmless)
        )
        self.entries: dict[tuple[str, str], _Entry] = {}

    def go_through(self, node: XmlNode, owner: str) -> None:
        owner = node.attributes.get("name", owner)
        place = owner or f"line {node.location.line}"
        for key, value in node.attributes.items():
            if key not in node.read and not self._is_idle(node, key, value):
                self._entry(self._remark(node, key), f"<{node.tag}> {key}").owners[place] = None
        if node.visited and node.text.strip() and "" not in node.read:
            self._entry(UNREAD, f"the text in <{node.tag}>").owners[place] = None
        for child in node.children:
            if not child.dropped_as and (child.visited or self._is_idle(node, child.tag, child.text)):
                self.go_through(child, owner)
                continue
            words = dict.fromkeys(self._new_words(child))
            if words or not child.dropped_as:
                entry = self._entry(child.dropped_as or self._remark(node, child.tag), f"<{child.tag}>")
                entry.owners[child.attributes.get("name") or owner or f"line {child.location.line}"] = None
                entry.words |= words

    def _entry(self, remark: str, label: str) -> _Entry:
        return self.entries.setdefault((remark, label), _Entry())

    def _is_idle(self, parent: XmlNode, word: str, value: str) -> bool:
        spellings = (f"{parent.tag}/{word}", word)
        return bool(self.silent.intersection((*spellings, word.partition(":")[0]))) or any(
            _holds(value, self.neutral[each]) for each in spellings if each in self.neutral
        )

    def _remark(self, parent: XmlNode, word: str) -> str:
        return self.harmless.get(f"{parent.tag}/{word}") or self.harmless.get(word, UNREAD)

    def _new_words(self, top: XmlNode) -> Iterator[str]:
        inside = (((node.tag,) * (node is not top), node.attributes) for node in top.walk())
        return (word for parts in inside for word in chain(*parts) if word not in self.known)


def _holds(value: str, neutral: str) -> bool:
    words = [{"false": "0", "true": "1"}.get(word, word) for word in value.lower().split()]
    try:
        return all(word == neutral or float(word) == float(neutral) for word in words)
    except ValueError:
        return False
