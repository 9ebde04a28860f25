"""From a path to a model, whichever format the file is in."""

import json
import re
import subprocess
import sys
from collections.abc import Callable, Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from linkwork._formats.importing.finding import Finder, is_folder
from linkwork._formats.importing.joins import add_join
from linkwork._formats.importing.model import ForeignModel
from linkwork._formats.importing.unread import Vocabulary
from linkwork._formats.importing.xml_tree import XML_BYTES, XmlNode, parse_xml, xml_text
from linkwork._formats.mjcf.reader import MJCF_WORDS, read_mjcf
from linkwork._formats.parsing.text import is_file
from linkwork._formats.sdf.reader import SDF_WORDS, read_sdf
from linkwork._formats.urdf.gepetto import find_sidecar, read_sidecar
from linkwork._formats.urdf.loops import join_closing_frames
from linkwork._formats.urdf.reader import URDF_WORDS, read_urdf
from linkwork._model.errors import InputError, Location


class Format(NamedTuple):
    name: str
    read: Callable[[ForeignModel, XmlNode, Finder], None]
    vocabulary: Vocabulary


FORMATS = {  # by a file's first element
    "robot": Format("urdf", read_urdf, URDF_WORDS),
    "sdf": Format("sdf", read_sdf, SDF_WORDS),
    "mujoco": Format("mjcf", read_mjcf, MJCF_WORDS),
}
XACRO_SECONDS = 30
_SUFFIXES = (".urdf", ".sdf", ".xacro", ".xml", ".mjcf")
_NO_NAMES = ("", "onshape", "robot", "model")  # what exporters write for any robot


def read_model(
    target: Path, joins: Sequence[Sequence[str]], packages: Mapping[str, Path], arguments: Mapping[str, str]
) -> tuple[ForeignModel, XmlNode]:
    """The model with all its loops, and the file's first element."""
    path = model_file(target)
    model = ForeignModel("", Location(str(path)), sources=[path])
    text, notes = xml_text(path)
    for note in notes:
        model.assume(note.rstrip("."))
    if path.suffix.lower() == ".xacro" or re.search(r"<xacro:|xmlns:xacro[\s\S]*\$[{(]", text):
        root = parse_xml(_expanded(model, path, packages, arguments), f"{path} (expanded)")
        _require_more_than_macros(root, text)
    elif arguments:
        raise InputError("--set gives arguments to xacro, but this file has none", "", model.location)
    else:
        root = parse_xml(text, str(path))
    if root.tag not in FORMATS:
        raise root.error(f"<{root.tag}> begins no URDF, SDFormat or MJCF file", "Name the robot's own file.")
    model.name, root.visited = root.get("model" if root.tag == "mujoco" else "name"), True
    model.documents.append(root)
    FORMATS[root.tag].read(model, root, Finder(path.resolve().parent, packages))
    if model.name.lower() in _NO_NAMES:
        model.name = path.resolve().parent.name if path.stem in _NO_NAMES else path.stem
    taken = {str(name) for join in joins for name in join[:2]}
    if root.tag == "robot" and (sidecar := find_sidecar(path)):
        taken |= read_sidecar(model, sidecar, taken)
    for join in joins:
        add_join(model, join)
    if root.tag != "mujoco" or not root.has("equality"):
        join_closing_frames(model, taken)
    return model, root


def model_file(target: Path) -> Path:
    """A folder stands for the one model in it, and Gepetto's YAML file for its URDF."""
    if target.suffix.lower() in (".yaml", ".yml") and is_file(target):
        if not is_file(target.with_suffix(".urdf")):
            mend = "Name a URDF, xacro, SDFormat or MJCF file. A mechanism file needs no import."
            raise InputError("this is YAML, with no URDF of its name beside it", mend, Location(str(target)))
        return target.with_suffix(".urdf")
    for suffix in _SUFFIXES if not is_file(target) and is_folder(target) else ():
        found = sorted(path for path in target.glob(f"*{suffix}") if path.name != "package.xml")
        if len(found) > 1:
            mend = f"Name one of them: {', '.join(path.name for path in found)}."
            raise InputError("this folder holds several models", mend, Location(str(target)))
        if found:
            return found[0]
    if is_folder(target):
        raise InputError("this folder holds no model", "Name the robot's own file.", Location(str(target)))
    return target


def _require_more_than_macros(root: XmlNode, source: str) -> None:
    macros = re.findall(r"""<xacro:macro\s[^<>]*?\bname\s*=\s*["']([^"']*)""", source)
    if macros and not any(node.tag in ("link", "body") for node in root.walk()):
        raise root.error(
            f"this file only defines the macro {', '.join(macros)}, and makes no link",
            f"Import the file that includes it and calls <xacro:{macros[-1]}>, or write one that does.",
        )


def _expanded(
    model: ForeignModel, path: Path, packages: Mapping[str, Path], arguments: Mapping[str, str]
) -> str:
    if find_spec("xacro") is None:
        mend = "Install it with: pip install xacro"
        raise InputError("reading xacro needs the xacro library", mend, model.location)
    folders = {name: str(folder) for name, folder in packages.items()}
    request = json.dumps({"path": str(path.resolve()), "arguments": dict(arguments), "packages": folders})
    # -P: a module that lies in the working folder, beside the model, must not be imported.
    command = [sys.executable, "-P", "-m", "linkwork._formats.urdf.xacro_worker"]
    try:
        done = subprocess.run(command, input=request, capture_output=True, text=True, timeout=XACRO_SECONDS)
        answer = json.loads(done.stdout or '{"error": "it ran out of memory"}')
    except subprocess.TimeoutExpired:
        answer = {"error": f"it took more than {XACRO_SECONDS} s"}
    if "error" in answer or len(answer["text"]) > XML_BYTES:
        problem = f"xacro cannot expand this file: {answer.get('error', 'the result is too large')}"
        raise InputError(problem, "", model.location)
    model.sources += map(Path, answer["sources"])
    return str(answer["text"]).partition("?>")[2]
