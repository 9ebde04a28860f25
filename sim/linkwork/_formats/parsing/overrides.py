"""`--set NAME=VALUE`: changing a document before it is read."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from linkwork._formats.parsing.document import Document, plain_data
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.yaml_tree import Key, parse_yaml
from linkwork._model.errors import InputError, Location

# Sections whose entries must exist already, and those by joint, whose names may hold a dot.
_CLOSED = ("parameters", "points", "links", "springs", "couplings", "obstacles")
_BY_JOINT = ("joints", "drives", "motion", "initial")


class Change(NamedTuple):
    name: str  # a parameter, or a dotted path
    value: Any
    origin: Location


def changes_from(overrides: Mapping[str, object]) -> list[Change]:
    """Text is read as YAML; anything else is taken as it is."""
    changes = []
    for name, value in overrides.items():
        origin = Location("--set", key=name)
        try:
            content = parse_yaml(value, "--set")[0] if isinstance(value, str) else plain_data(value)
        except InputError as error:
            raise InputError(error.problem, error.mend, origin) from None
        changes.append(Change(name.strip(), content, origin))
    return changes


def parameters_of(document: Document) -> dict[str, Any]:
    parameters = document.data.get("parameters")
    return parameters if isinstance(parameters, dict) else {}


def apply_change(document: Document, change: Change, keys: Iterable[str]) -> None:
    """Set one value. `keys` are those that the document may have at its top."""
    parameters, keys = parameters_of(document), list(keys)
    parts = ["parameters", change.name] if change.name in parameters else change.name.split(".")
    if parts[0] not in keys:
        problem = f"'{parts[0]}' is neither a parameter nor a key of the file"
        raise InputError(problem, suggestion(parts[0], [*parameters, *keys]), change.origin)
    if parts[0] == "drives" and isinstance(drives := document.data.get("drives"), list | str):
        document.data["drives"] = dict.fromkeys(map(str, drives if isinstance(drives, list) else [drives]))
    holder: Any = document.data
    key: Key = ()
    while True:
        step, parts = _next_step(holder, key, parts, change)
        key = (*key, step)
        if not parts or (isinstance(holder, dict) and holder.get(step) is None):
            document.origins[(*document.prefix, *key)] = change.origin
            holder[step] = {} if parts else change.value
        if not parts:
            return
        holder = holder[step]


def _next_step(holder: Any, key: Key, parts: list[str], change: Change) -> tuple[str | int, list[str]]:
    reached = ".".join(map(str, key))
    if isinstance(holder, list):
        if parts[0] not in map(str, range(len(holder))):
            mend = f"Name an entry by its number, from 0 to {len(holder) - 1}."
            raise InputError(f"{reached} is a list, with no entry '{parts[0]}'", mend, change.origin)
        return int(parts[0]), parts[1:]
    if not isinstance(holder, dict):
        raise InputError(
            f"{reached} is one value, with no '{parts[0]}' in it", "Set it whole.", change.origin
        )
    for length in range(len(parts), 0, -1):
        if (name := ".".join(parts[:length])) in holder:
            return name, parts[length:]
    if reached in _CLOSED:
        mend = f"{suggestion(parts[0], holder)} To add one, write it in the file, or set all of `{reached}`."
        raise InputError(f"there is no '{parts[0]}' in {reached}", mend, change.origin)
    length = max(1, len(parts) - 1) if reached in _BY_JOINT else 1
    return ".".join(parts[:length]), parts[length:]
