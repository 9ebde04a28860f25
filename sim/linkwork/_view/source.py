"""The target as it stands now: its files, and the parameters that were changed on the page."""

import time
from collections.abc import Mapping
from pathlib import Path

from linkwork._formats.parsing.bundled import find_file
from linkwork._formats.study.reader import read_any
from linkwork._model.errors import InputError, Location
from linkwork._model.mechanism import Mechanism
from linkwork._model.study import Study
from linkwork._view.parameters import Written, as_written, parameter_named, read_parameters, write_back
from linkwork._view.subject import Subject
from linkwork._view.watching import Watcher
from linkwork._workflows.loading import Source, complete, complete_study, load_any, split_overrides

_RETRY = 1.0  # after a failed reading, since a file that it lacked cannot be watched [s]


class LiveSource:
    def __init__(self, target: Source, overrides: Mapping[str, object]) -> None:
        self._target, self._watcher, self._retry_at = target, Watcher(), float("inf")
        self._own_file = [find_file(target).absolute()] if isinstance(target, str | Path) else []
        self._watcher.add(self._own_file)
        self.fixed, self._of_default = split_overrides(target, overrides)  # what no slider changes
        self.written = Written({}, {})
        self.changes: dict[str, float] = {}  # by parameter: the number that stands for the file's
        if not isinstance(target, Mechanism | Study):
            self.written, given = read_parameters(target), dict(self.fixed)
            for setting in given:
                parameter = self.written.parameters.get(parameter_named(setting))
                if parameter and parameter.number is not None:
                    value = self.fixed.pop(setting)
                    self.change(
                        parameter.name, as_written(target, given | {parameter.setting: value}, parameter)
                    )

    @property
    def given(self) -> list[str]:
        """The names of the overrides that stay as the command line gave them."""
        return [*self.fixed, *self._of_default]

    @property
    def unwritten(self) -> list[str]:
        return [f"{name} = {self.written.parameters[name].text(x)}" for name, x in self.changes.items()]

    @property
    def formulas(self) -> list[str]:
        """The parameters that have no slider."""
        return [f"{x.name} = {x.written}" for x in self.written.parameters.values() if x.number is None]

    def is_stale(self) -> bool:
        return self._watcher.changed() or time.monotonic() > self._retry_at

    def change(self, name: str, number: float) -> None:
        if (parameter := self.written.parameters.get(name)) is None or parameter.number is None:
            return  # the slider was moved just as an edit took it away
        self.changes[name] = float(f"{number:.12g}")
        if self.changes[name] == parameter.number:
            del self.changes[name]

    def load(self) -> Subject:
        if isinstance(self._target, Mechanism | Study):
            return Subject(load_any(self._target, self.fixed), self._of_default)
        self._retry_at = time.monotonic() + _RETRY
        if self._own_file and not self._own_file[0].exists():
            # Its name alone might now find a bundled file.
            raise InputError("the file is gone", "Save it again.", Location(str(self._own_file[0])))
        before, self.written = self.written.parameters, read_parameters(self._target)
        self._watcher.add(self.written.contents)
        now = self.written.parameters
        # Whichever was changed last counts: an edit of a parameter overrules its slider.
        self.changes = {name: x for name, x in self.changes.items() if now.get(name) == before[name]}
        moved = {now[name].setting: now[name].text(number) for name, number in self.changes.items()}
        drawn = read_any(self._target, self.fixed | moved)
        self._retry_at = float("inf")
        self._watcher.keep_only([*self._own_file, *drawn.sources])
        return Subject(
            complete_study(drawn) if isinstance(drawn, Study) else complete(drawn), self._of_default
        )

    def write(self) -> list[Path]:
        """The caller loads again at once, so the watcher need not report this."""
        paths = write_back(self.written, self.changes)
        self._watcher.accept_all()
        return paths
