"""The YAML file that Gepetto's parallel robots keep beside their URDF."""

from pathlib import Path
from typing import Any

import numpy as np

from linkwork._formats.importing.joining import drive_only, join_frames, joint_type
from linkwork._formats.importing.model import Connection, ForeignModel
from linkwork._formats.parsing import limits
from linkwork._formats.parsing.document import Place, load_document
from linkwork._formats.parsing.text import is_file, read_text
from linkwork._model.errors import InputError
from linkwork._model.joints import Ball, Turn

_KEYS = ("closed_loop", "type", "name_mot", "joint_name", "joint_type")


def find_sidecar(urdf: Path) -> Path | None:
    """Any other YAML file of the same name, such as one of our own, is left alone."""
    for path in filter(is_file, (urdf.with_suffix(".yaml"), urdf.with_name("robot.yaml"))):
        if path.stem != urdf.stem and is_file(path.with_suffix(".urdf")):
            continue
        lines = read_text(path, limits.YAML_BYTES)[0].splitlines()
        if any(line.lstrip(" {\"'").startswith(("closed_loop", "name_mot")) for line in lines):
            return path
    return None


def read_sidecar(model: ForeignModel, path: Path, taken: set[str]) -> set[str]:
    """Returns the frames that it joins. Loops with a frame that is `taken` already are left out."""
    document = load_document(path)
    model.sources.append(path)
    root = document.root
    loops, types, motors, names, kinds = (_entries(document.data.get(key), root / key) for key in _KEYS)
    _require_as_many(names, kinds, root / "joint_type", "joint_name")
    for name, kind in zip(names, kinds, strict=True):
        _override(model.joint(str(name), (root / "joint_name").location), str(kind), root / "joint_type")
    if loops and not types:
        types = ["6d"] * len(loops)
        model.assume(f"{path.name} gives no `type`, so its loops are welds (6d)")
    _require_as_many(loops, types, root / "type", "closed_loop")
    if motors:
        drive_only(
            model, [joint for name in motors for joint in _motors(model, str(name), root / "name_mot")]
        )
    for pair, kind in zip(loops, types, strict=True):
        if not isinstance(pair, list) or len(pair) != 2:
            raise (root / "closed_loop").error("each loop must be a pair of frames", "Such as [[A, B]].")
        if not taken.intersection(map(str, pair)):
            written = joint_type(str(kind), (root / "type").location)
            join_frames(model, [str(name) for name in pair], written, (root / "closed_loop").location)
    for key in (key for key in document.data if key not in _KEYS):
        model.drop(f"keys of {path.name} that are not read", str(key))
    return {str(name) for pair in loops for name in pair}


def _entries(value: Any, place: Place) -> list[Any]:
    if value is not None and not isinstance(value, list):
        raise place.error("this must be a list", "Write it in brackets: [a, b].")
    return value or []


def _require_as_many(first: list[Any], second: list[Any], place: Place, key: str) -> None:
    if len(first) != len(second):
        raise place.error(
            f"there are {len(second)} entries for the {len(first)} of `{key}`", "Give one for each."
        )


def _motors(model: ForeignModel, name: str, place: Place) -> list[Connection]:
    """The joint of this name, or else all that have it as a part of theirs."""
    try:
        return [model.joint(name, place.location)]
    except InputError:
        if found := [joint for joint in model.connections if name in joint.name and joint.freedoms == 1]:
            return found
        raise


def _override(joint: Connection, written: str, place: Place) -> None:
    letters = written.upper().removeprefix("UJOINT_")
    if letters in ("XY", "YZ", "ZX", "YX", "ZY", "XZ"):
        joint.become([Turn(np.eye(3)["XYZ".index(letter)]) for letter in letters])
    elif written.upper() in ("SPHERICAL", "FIXED"):
        joint.become([Ball()] if written.upper() == "SPHERICAL" else [])
    elif written.upper() != "REVOLUTE" or not joint.is_hinge:
        mend = "The choices are SPHERICAL, FIXED, UJOINT_XY, UJOINT_YZ and UJOINT_ZX."
        raise place.error(f"'{written}' is not a joint type", mend)
