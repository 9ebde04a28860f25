"""Finding the files that a model names, without ROS or Gazebo and never over a network."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import unquote

from linkwork._formats.parsing.text import is_file

_SEARCH_PATHS = ("ROS_PACKAGE_PATH", "AMENT_PREFIX_PATH", "GZ_SIM_RESOURCE_PATH", "GAZEBO_MODEL_PATH")
_LEVELS = 5  # of folders above the model's that may be, or hold, its package


@dataclass(frozen=True)
class Finder:
    folder: Path  # the model's, in full
    packages: Mapping[str, Path] = field(default_factory=dict)  # where the user says they are

    def package(self, name: str) -> Path | None:
        return next(filter(is_folder, self._package_folders(name)), None)

    def file(self, written: str, guess: bool = True) -> tuple[Path | None, bool]:
        """The file, and whether it was where the model says, as against found by its name alone."""
        written = written.replace("\\", "/")
        for spelling in dict.fromkeys((written, unquote(written))):
            if found := next(filter(is_file, self._stated(spelling)), None):
                return found.resolve(), True
        if not guess:
            return None, False
        name = unquote(written).rpartition("/")[2].casefold()
        for folder in (
            self.folder,
            self.folder / "meshes",
            self.folder / "assets",
            self.folder / "../meshes",
        ):
            if found := next((path for path in _files_in(folder) if path.name.casefold() == name), None):
                return found.resolve(), False
        return None, False

    def _stated(self, written: str) -> Iterator[Path]:
        scheme, _, rest = written.partition("://")
        if not rest or scheme == "file":
            yield from (folder / (rest or written) for folder in (self.folder, self.folder.parent))
        elif scheme in ("package", "model"):
            package, _, inside = rest.partition("/")
            if package:
                yield from (folder / inside for folder in self._package_folders(package))
            # Exporters leave the package out, or name one that the folder was never called.
            yield from (folder / tail.lstrip("/") for folder in self._above() for tail in (rest, inside))

    def _above(self) -> list[Path]:
        return [self.folder, *self.folder.parents][:_LEVELS]

    def _package_folders(self, name: str) -> Iterator[Path]:
        if name in self.packages:
            yield self.packages[name].absolute()
        yield from (folder for folder in self._above() if name in (folder.name, _package_name(folder)))
        yield from (folder / name for folder in self._above())
        for variable in _SEARCH_PATHS:
            for root in filter(None, os.environ.get(variable, "").split(os.pathsep)):
                yield from (Path(root, name), Path(root, "share", name))


def is_folder(path: Path) -> bool:
    try:
        return path.is_dir()
    except (OSError, ValueError):
        return False


def _package_name(folder: Path) -> str | None:
    try:
        with (folder / "package.xml").open(errors="replace") as file:
            found = re.search(r"<name>\s*([^<\s]+)", file.read(10_000))
    except OSError:
        return None
    return found[1] if found else None


def _files_in(folder: Path) -> list[Path]:
    try:
        return sorted(filter(is_file, folder.iterdir()))
    except OSError:
        return []
