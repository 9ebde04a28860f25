"""What was asked on the page, on its way from viser's threads to the one that does the work."""

import threading
from typing import Any

Control = tuple[str, str]  # its kind, and its name if there are several of that kind


class Requests:
    """Of a slider's many values, only the last is kept."""

    def __init__(self) -> None:
        self._waiting: dict[Control, Any] = {}
        self._arrival = threading.Condition()

    def ask(self, kind: str, name: str = "", value: Any = None) -> None:
        with self._arrival:
            self._waiting.pop((kind, name), None)
            self._waiting[kind, name] = value
            self._arrival.notify()

    def take(self, seconds: float) -> dict[Control, Any]:
        """All that wait, in order. If there are none, it waits so long for one."""
        with self._arrival:
            self._arrival.wait_for(lambda: self._waiting, seconds)
            taken, self._waiting = self._waiting, {}
        return taken

    def waiting(self) -> set[Control]:
        with self._arrival:
            return set(self._waiting)
