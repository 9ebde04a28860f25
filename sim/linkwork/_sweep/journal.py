"""The record of finished cases, from which a sweep resumes."""

import json
import threading
from pathlib import Path

from linkwork._model.errors import OutputError
from linkwork._sweep.statuses import FAILED, NOT_ASSEMBLED, OK, REFUSED, Row

NAME = "finished_cases.jsonl"
_LASTING = (OK, FAILED, NOT_ASSEMBLED, REFUSED)  # a crash may be the machine's fault, so it is tried again
_CHECKS = 2  # counts the changes to what makes a case `ok`; lines of the first kind do not say


class Journal:
    """One line for each case, only ever added to. A line that a kill cut short is passed over."""

    def __init__(self, folder: Path | None) -> None:
        self.rows: dict[str, Row] = {}
        self.checked_less: set[str] = set()  # the keys of rows from an earlier release
        self._path, self._lock = folder and folder / NAME, threading.Lock()
        try:
            content = self._path.read_bytes() if self._path and self._path.exists() else b""
        except OSError as error:
            raise self._failure(error) from error
        self._torn = bool(content) and not content.endswith(b"\n")
        for line in content.splitlines():
            try:
                entry = json.loads(line)
                if entry["row"]["status"] in _LASTING:
                    self.rows[entry["key"]] = entry["row"]
                    if entry.get("checks", 1) < _CHECKS:
                        self.checked_less.add(entry["key"])
            except (ValueError, KeyError, TypeError):
                continue

    def add(self, key: str, row: Row) -> None:
        """Any thread may call it."""
        if row["status"] not in _LASTING:
            return
        with self._lock:
            if self._path:
                line = json.dumps({"key": key, "checks": _CHECKS, "row": row})
                try:
                    with self._path.open("ab") as file:
                        file.write(b"\n" * self._torn + line.encode() + b"\n")
                except OSError as error:
                    raise self._failure(error) from error
            self.rows[key], self._torn = row, False

    def _failure(self, error: OSError) -> OutputError:
        return OutputError(
            f"cannot use {self._path}: {error.strerror or error}", "Choose another folder with --out."
        )
