"""Changing one number in a user's YAML file, and no other byte of it."""

import re
from copy import deepcopy
from pathlib import Path
from typing import Any

from linkwork._formats.parsing.text import exact_codec, text_from
from linkwork._formats.parsing.yaml_tree import Key, dotted, parse_yaml
from linkwork._model.errors import InputError, Location

NUMBER = r"[-+−]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+−]?[0-9]+)?"


def with_number(content: bytes, path: Path, key: Key, number: str) -> bytes:
    """`content` with `number` in place of the one that the value at `key` begins with.

    Each place where the old number stands is tried. The right one changes that value, and nothing else.
    """
    data, lines = _parsed(content, path)
    holder = wanted = deepcopy(data)
    for part in key[:-1]:
        holder = holder[part]
    old = re.match(NUMBER, holder[key[-1]])
    assert old
    holder[key[-1]] = number + holder[key[-1]][old.end() :]
    codec = exact_codec(content)
    text = content.decode(codec)
    for found in re.finditer(rf"(?<![\w.]){re.escape(old[0])}(?![0-9.])", text):
        edited = (text[: found.start()] + number + text[found.end() :]).encode(codec)
        try:
            if _parsed(edited, path)[0] == wanted:
                return edited
        except InputError:
            continue  # that was no value, but part of a name
    raise InputError(
        "this value cannot be changed alone, since an alias shares it",
        f"Write {number} there yourself.",
        Location(str(path), lines.get(key), dotted(key)),
    )


def _parsed(content: bytes, path: Path) -> tuple[Any, dict[Key, int]]:
    return parse_yaml(text_from(content, path)[0], str(path))
