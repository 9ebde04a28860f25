"""Plain data as YAML that a person would write: one entry a line, short things in brackets."""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import yaml

_WIDTH = 100  # of an entry that is kept on one line


def yaml_text(content: Mapping[str, Any]) -> str:
    """`content` may be a document's data, whose numbers are still text."""
    sections = []
    for key, value in content.items():
        node = yaml.MappingNode("tag:yaml.org,2002:map", [(_node(key, 0), _node(value, 0))], flow_style=False)
        text: str = yaml.serialize(node, Dumper=yaml.SafeDumper, allow_unicode=True, width=10 * _WIDTH)
        sections.append(f"\n{text}\n" if text.count("\n") > 1 else text)
    return re.sub(r"\n\n\n(?=\w)", "\n\n", "".join(sections)).strip("\n") + "\n"


def path_from(folder: Path | None, path: Path) -> str:
    """How a file in `folder` names `path`; with no folder, in full."""
    try:
        return Path(
            os.path.relpath(path.resolve(), folder.resolve()) if folder else path.resolve()
        ).as_posix()
    except ValueError:  # on another Windows drive
        return path.resolve().as_posix()


def _node(value: Any, depth: int) -> yaml.Node:
    if isinstance(value, Mapping):
        pairs = [(_node(key, depth), _node(item, depth + 1)) for key, item in value.items()]
        flow = _is_short(value) and (depth > 0 or not _is_nested(value.values()))
        return yaml.MappingNode("tag:yaml.org,2002:map", pairs, flow_style=flow)
    if isinstance(value, list | tuple):
        flow = not _is_nested(value) or (depth > 0 and _is_short(value))
        items = [_node(item, depth + 1) for item in value]
        return yaml.SequenceNode("tag:yaml.org,2002:seq", items, flow_style=flow)
    node: yaml.Node = yaml.representer.SafeRepresenter().represent_data(_scalar(value))
    return node


def _scalar(value: Any) -> Any:
    """Text that YAML would write back letter for letter needs no quotes; nor does 40.0 need its zero."""
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 1e15 else float(value)
    if isinstance(value, str) and re.fullmatch(r"-?[0-9]{1,15}(\.[0-9]{1,17})?", value):
        number = float(value) if "." in value else int(value)
        return number if repr(number) == value else value
    return {"true": True, "false": False}.get(value, value) if isinstance(value, str) else value


def _is_nested(items: Any) -> bool:
    return any(isinstance(item, Mapping | list | tuple) for item in items)


def _is_short(value: Any) -> bool:
    return len(str(value).replace("'", "")) <= _WIDTH
