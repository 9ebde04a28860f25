"""Writing a command's files so that a failure loses nothing."""

import json
import math
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from linkwork._model.errors import OutputError


def write_files(
    folder: Path, files: Mapping[str, str | bytes], inputs: Iterable[Path] = ()
) -> tuple[Path, ...]:
    """Write `files` (relative name to content) into `folder`, but never over one of `inputs`.

    All are written aside first and then renamed, so a full disk or Ctrl-C leaves earlier results whole.
    """
    protected = tuple(inputs)
    paths = {name: _destination(folder, name, protected) for name in files}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        staging = Path(tempfile.mkdtemp(prefix=".writing-", dir=folder))
        try:
            for index, (name, content) in enumerate(files.items()):
                (staging / str(index)).write_bytes(encoded(content))
                paths[name].parent.mkdir(parents=True, exist_ok=True)
            for index, name in enumerate(files):
                (staging / str(index)).replace(paths[name])
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    except OSError as error:
        raise OutputError(
            f"cannot write to {folder}: {error.strerror or error}", "Choose another folder with --out."
        ) from error
    return tuple(paths.values())


def rewrite(edits: Mapping[Path, tuple[bytes, bytes]]) -> None:
    """Replace the user's own files, each given as it was read and as it should be; or none of them.

    A file that is no longer as it was read holds someone's edit, and is left alone.
    """
    staged: dict[Path, Path] = {}
    try:
        for path, (_, content) in edits.items():
            if not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
                raise OutputError(f"{path} is read-only or gone, so nothing was written", "Check the file.")
            with tempfile.NamedTemporaryFile(prefix=".writing-", dir=path.parent, delete=False) as file:
                staged[path] = Path(file.name)
                file.write(content)
            shutil.copymode(path, staged[path])
        for path, (before, _) in edits.items():
            if path.read_bytes() != before:
                raise OutputError(
                    f"{path} was edited meanwhile, so nothing was written",
                    "Try again once the page shows that edit.",
                )
        for path, aside in staged.items():
            aside.replace(path)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}", "Check its folder.") from error
    finally:
        for aside in staged.values():
            aside.unlink(missing_ok=True)


def encoded(content: str | bytes) -> bytes:
    """Text may quote the name of a file, which need not be valid Unicode."""
    return content.encode(errors="backslashreplace") if isinstance(content, str) else content


def check_destinations(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    """Refuse before long work what `write_files` would refuse after it."""
    protected = tuple(inputs)
    for name in names:
        _destination(folder, name, protected)
    write_files(folder, {})


def _destination(folder: Path, name: str, inputs: tuple[Path, ...]) -> Path:
    path = folder / name
    if not path.parent.resolve().is_relative_to(folder.resolve()):
        raise OutputError(f"'{name}' would be written outside {folder}", "Choose another folder with --out.")
    if path.is_dir():
        raise OutputError(f"{path} is a folder, not a file", "Choose another folder with --out.")
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise OutputError(f"{path} is an input and would be overwritten", "Choose another folder with --out.")
    return path


def file_stems(names: Iterable[str]) -> dict[str, str]:
    """For each name, a file stem that is safe on any system and distinct even where case is ignored."""
    reserved = {"con", "prn", "aux", "nul", *(f"{port}{n}" for port in ("com", "lpt") for n in range(10))}
    stems: dict[str, str] = {}
    for name in names:
        base = "".join(letter if letter.isalnum() or letter in "_-" else "_" for letter in name)[:60] or "_"
        stem, copy = base, 1
        while stem.casefold() in reserved:
            copy += 1
            stem = f"{base}_{copy}"
        reserved.add(stem.casefold())
        stems[name] = stem
    return stems


def json_text(content: Any) -> str:
    """Strict JSON: NumPy values become plain ones, and what is not finite becomes null."""
    return json.dumps(_plain(content), indent=2, ensure_ascii=False, allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None
    return str(value) if isinstance(value, Path) else value
