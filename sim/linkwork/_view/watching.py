"""Noticing that a file was saved, however the editor went about it."""

import time
from collections.abc import Iterable
from pathlib import Path

_PATIENCE = 0.5  # with a file that is gone or empty, as it is in the middle of some saves [s]

Stamp = tuple[int, ...] | None


class Watcher:
    """It asks by name each time, so a file that was replaced is still seen, and on any file system."""

    def __init__(self) -> None:
        self._known: dict[Path, Stamp] = {}
        self._latest: dict[Path, Stamp] = {}
        self._since = 0.0

    def add(self, paths: Iterable[Path]) -> None:
        self._known = {path: _stamp(path) for path in paths} | self._known

    def keep_only(self, paths: Iterable[Path]) -> None:
        self._known = {path: self._known[path] if path in self._known else _stamp(path) for path in paths}

    def accept_all(self) -> None:
        self._known = {path: _stamp(path) for path in self._known}

    def changed(self) -> bool:
        """True once for each change, at the first call that finds it as the call before left it."""
        stamps = {path: _stamp(path) for path in self._known}
        if stamps != self._latest:
            self._latest, self._since = stamps, time.monotonic()
            return False
        halfway = any(stamp is None or not stamp[0] for stamp in stamps.values())
        if stamps == self._known or (halfway and time.monotonic() - self._since < _PATIENCE):
            return False
        self._known = dict(stamps)
        return True


def _stamp(path: Path) -> Stamp:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino
