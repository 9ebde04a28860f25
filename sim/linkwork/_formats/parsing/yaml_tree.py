"""YAML to plain lists and dicts, with the line of every key.

Every scalar stays text, and the key that holds it decides what it means. So YAML's own guesses never
apply: `NO` is not false, `040` is not octal and `1:2` is not sixty-two.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import yaml

from linkwork._formats.parsing import limits
from linkwork._model.errors import InputError, Location

Key = tuple[str | int, ...]
Lines = dict[Key, int]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{tag}" for tag in ("str", "int", "float", "seq", "map"))}
_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)  # copied from a manual along with its example
_NOTHING = ("", "~", "null", "Null", "NULL")
_COMMA_MEND = "Write decimals with a point (0.5); if these are two numbers, put a space after the comma."


def parse_yaml(text: str, file: str) -> tuple[Any, Lines]:
    text = _FENCE.sub("", text)
    tab = re.search(r"^ *\t[ \t]*[^#\s]", text, re.MULTILINE)
    if tab is None:
        return _parse(text.replace("\t", " "), file)
    # A tab has no set width, so the file is taken only if all the widths that make sense of it agree.
    readings, errors = [], []
    for width in (2, 4, 8):
        try:
            readings.append(_parse(text.expandtabs(width), file))
        except InputError as error:
            errors.append(error)
    if readings and all(reading[1] == readings[0][1] for reading in readings):
        return readings[0]
    if not readings and not re.search(r"^ +[^#\s]", text, re.MULTILINE):
        raise errors[0]
    location = Location(file, text.count("\n", 0, tab.start()) + 1)
    raise InputError("tabs and spaces are mixed, so the nesting is unclear", "Indent with spaces.", location)


def dotted(key: Key) -> str:
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in key).removeprefix(".")


def _parse(text: str, file: str) -> tuple[Any, Lines]:
    try:
        builder = _Builder(yaml.parse(text, Loader=_LOADER), file)
        return builder.document(), builder.lines
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        begun = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        mend = "Check the indentation and brackets, and put text that holds ': ' or begins with * in quotes."
        problem = f"this is not valid YAML: {error.problem}{begun}"
        raise InputError(problem, mend, Location(file, line)) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise InputError(f"this is not valid YAML: {error}", "", Location(file)) from None


class _Builder:
    def __init__(self, events: Iterator[Any], file: str) -> None:
        self.events, self.file = events, file
        self.lines: Lines = {}
        self.anchors: dict[str, Any] = {}
        self.count = 0

    def document(self) -> Any:
        content = None
        for event in self.events:
            if not isinstance(event, yaml.NodeEvent) or _is_nothing(event):
                continue
            if content is not None:
                raise self.error(event, (), "a second document begins here", "Remove the '---' above.")
            content = self.value(event, ())
        return content

    def error(self, event: Any, key: Key, problem: str, mend: str = "") -> InputError:
        return InputError(problem, mend, Location(self.file, event.start_mark.line + 1, dotted(key)))

    def admit(self, event: Any, key: Key) -> None:
        self.count += 1
        self.lines.setdefault(key, event.start_mark.line + 1)
        if len(key) > limits.NESTING:
            raise self.error(event, key[:3], f"the nesting is deeper than the limit of {limits.NESTING}")
        if self.count > limits.VALUES:
            problem = f"with its aliases written out, the file passes the limit of {limits.VALUES} values"
            raise self.error(event, key[:3], problem)

    def value(self, event: Any, key: Key) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self.anchors:
                raise self.error(event, key, f"the alias *{event.anchor} has no finished anchor before it")
            return self.copy(self.anchors[event.anchor], event, key)
        self.admit(event, key)
        if event.tag not in _PLAIN_TAGS:
            raise self.error(event, key, f"the tag '{event.tag}' is not allowed", "Write plain values only.")
        if isinstance(event, yaml.ScalarEvent):
            content: Any = event.value
        else:
            content = (
                self.sequence(event, key) if isinstance(event, yaml.SequenceStartEvent) else self.mapping(key)
            )
        if event.anchor:
            self.anchors[event.anchor] = content
        return content

    def copy(self, content: Any, event: Any, key: Key) -> Any:
        self.admit(event, key)
        if isinstance(content, dict):
            return {name: self.copy(item, event, (*key, name)) for name, item in content.items()}
        if isinstance(content, list):
            return [self.copy(item, event, (*key, index)) for index, item in enumerate(content)]
        self.count += len(content or "") // 5  # long text costs as much to read again as many values
        return content

    def sequence(self, start: Any, key: Key) -> list[Any]:
        items: list[Any] = []
        events = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            events.append(event)
            items.append(self.value(event, (*key, len(items))))
        # [0,5, 1,2]: some commas have a space after them, and one between digits has none.
        pairs = list(pairwise(events)) if start.flow_style else []
        if not all(_touch(*pair) for pair in pairs):
            for pair in pairs:
                self.refuse_decimal_comma(*pair, key)
        return items

    def mapping(self, key: Key) -> dict[str, Any]:
        content: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        previous = None
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            name = self.name(event, key, content)
            following = next(self.events)
            if _is_nothing(following):
                self.refuse_decimal_comma(previous, event, key)
            value = None if _is_nothing(following) else self.value(following, (*key, name))
            previous = following
            if name != "<<" or event.style:
                content[name] = value
                continue
            for source in value if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise self.error(event, key, "only mappings can be merged with <<")
                merged = source | merged
        return merged | content

    def name(self, event: Any, key: Key, siblings: dict[str, Any]) -> str:
        if not isinstance(event, yaml.ScalarEvent) or event.tag not in _PLAIN_TAGS:
            raise self.error(event, key, "a key must be a plain name")
        name: str = event.value.strip()
        if name in siblings:
            problem = f"duplicate key: '{name}' is already given on line {self.lines[(*key, name)]}"
            raise self.error(event, (*key, name), problem, "Remove or rename one of them.")
        self.admit(event, (*key, name))
        return name

    def refuse_decimal_comma(self, first: Any, second: Any, key: Key) -> None:
        plain = all(isinstance(event, yaml.ScalarEvent) and not event.style for event in (first, second))
        if plain and _touch(first, second):
            text = f"{first.value},{second.value}"
            if re.search(r"(?<![\w.])[0-9]+\Z", first.value[-40:]) and re.match(
                r"[0-9]+(?![0-9.])", second.value
            ):
                raise self.error(
                    first, key, f"'{text}' looks like a number with a decimal comma", _COMMA_MEND
                )


def _touch(first: Any, second: Any) -> bool:
    return bool(first.end_mark.index + 1 == second.start_mark.index)


def _is_nothing(event: Any) -> bool:
    return (
        isinstance(event, yaml.ScalarEvent) and not event.style and not event.tag and event.value in _NOTHING
    )
