"""`list` and `new`: the bundled files, and starting from one."""

import re
import shlex
from pathlib import Path

from linkwork._formats.output import write_files
from linkwork._formats.parsing.bundled import Bundled, kind_of, list_bundled, open_document
from linkwork._formats.parsing.bundled import bundled_paths as paths
from linkwork._formats.parsing.names import suggestion
from linkwork._model.errors import InputError, OutputError
from linkwork._model.results import Result


def bundled() -> list[Bundled]:
    """List the mechanisms, studies and design specifications that come with linkwork.

    Returns:
        An entry for each, with its `name`, `kind` ("mechanism", "study" or "design"), `description` and
        `path`. The name may be given wherever a file is wanted.

    Example:
        >>> {entry.name: entry.kind for entry in linkwork.bundled()}["four_bar"]
        'mechanism'
    """
    return list_bundled()


def new(name: str, *, template: str | None = None, out: str | Path = ".") -> Result:
    """Start a file of your own, as a copy of a bundled one. A study brings its mechanism with it.

    Args:
        name: The new file's name, without ".yaml".
        template: The bundled file to copy. By default it is the one called `name`, or else "four_bar".
        out: The folder to write into.

    Returns:
        A `Result`, whose `files` are the paths written.

    Raises:
        InputError: If there is no such template, or `name` cannot be a file's.
        OutputError: If the file exists already, or cannot be written.

    Example:
        >>> [path.name for path in linkwork.new("pump", template="slider_crank").files]
        ['pump.yaml']
    """
    stem, known = re.sub(r"\.ya?ml$", "", Path(name).name), paths()
    if not stem.strip(". "):
        raise InputError(f"'{name}' cannot be the name of a file", "For example: linkwork new my_linkage")
    folder = Path(out) / Path(name).parent
    template = template or (stem if stem in known else "four_bar")
    if template not in known:
        raise InputError(f"no bundled file is named '{template}'", suggestion(template, known))
    document = open_document(known[template])
    text = known[template].read_text(encoding="utf-8")
    files = {}
    if (mechanism := document.data.get("mechanism")) in list(known):
        copy = f"{mechanism}.yaml" if mechanism != stem else f"{mechanism}_mechanism.yaml"
        text = re.sub(r"^mechanism:.*$", f"mechanism: {copy}", text, flags=re.MULTILINE)
        if not (folder / copy).exists():
            files[copy] = known[mechanism].read_text(encoding="utf-8")
    path = folder / f"{stem}.yaml"
    if path.exists():
        raise OutputError(f"{path} already exists", "Choose another name, or another folder with --out.")
    written = write_files(folder, {path.name: text, **files})
    command = "synthesize" if kind_of(document) == "design" else "run"
    figures = {
        "template": template,
        "file": str(path),
        "next": f"linkwork {command} {shlex.quote(str(path))}",
    }
    return Result(figures=figures, files=written)
