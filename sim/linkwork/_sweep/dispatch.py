"""Handing out a sweep's cases, a few at a time, and gathering their rows."""

import queue
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from linkwork._model.errors import InputError, LinkworkError
from linkwork._sweep.case import Case
from linkwork._sweep.journal import Journal
from linkwork._sweep.plan import Plan
from linkwork._sweep.processes import Runner
from linkwork._sweep.rows import refusal
from linkwork._sweep.statuses import Row

_PATIENCE = 0.5  # [s] between looks at the runner


class Dispatch:
    """Cases that the journal has are not run again, and equal cases are run once."""

    def __init__(self, plan: Plan, runner: Runner, journal: Journal, report: Callable[[int], None]) -> None:
        """`report` is told how many cases have their row."""
        self._plan, self._runner, self._journal, self._report = plan, runner, journal, report
        self._earlier = set(journal.rows)
        self._waiting: dict[str, list[Row]] = {}
        self._arrivals: queue.SimpleQueue[tuple[str, Row] | Exception] = queue.SimpleQueue()
        self.finished = self.resumed = self.checked_less = 0

    def rows(self, cases: Sequence[tuple[Any, ...]]) -> list[Row]:
        rows: list[Row] = []
        for number, values in enumerate(cases, 1):
            rows.append({"case": number})
            self._begin(values, rows[-1])
            self._report(self.finished)
            while len(self._waiting) >= self._runner.room():
                self._gather()
        while self._waiting:
            self._gather()
        return rows

    def _begin(self, values: tuple[Any, ...], row: Row) -> None:
        plan = self._plan
        try:
            file = plan.file_of(values)
        except InputError as error:
            refused = refusal(error, error.location.key if error.location else "")
            return self._finish([row], plan.cells(values, None) | refused)
        row |= plan.cells(values, file)
        case = Case(file.study, plan.nominal_of(values), plan.engine)
        key = case.key
        if key in self._waiting:
            self._waiting[key].append(row)
        elif key in self._journal.rows:
            self.resumed += key in self._earlier
            self.checked_less += key in self._journal.checked_less
            self._finish([row], self._journal.rows[key])
        else:
            self._waiting[key] = [row]
            self._runner.submit(case, partial(self._arrive, key))
        return None

    def _arrive(self, key: str, outcome: Callable[[], Row]) -> None:
        """On the runner's thread, so that a row is on disk the moment that it exists."""
        try:
            row = outcome()
            self._journal.add(key, row)
            self._arrivals.put((key, row))
        except OSError as error:
            self._arrivals.put(LinkworkError(f"cannot start a worker: {error}", "Use fewer with --workers."))
        except Exception as error:
            self._arrivals.put(error)

    def _gather(self) -> None:
        try:
            arrival = self._arrivals.get(timeout=_PATIENCE)
        except queue.Empty:
            self._runner.room()
        else:
            if isinstance(arrival, Exception):
                raise arrival
            self._finish(self._waiting.pop(arrival[0]), arrival[1])
        self._report(self.finished)

    def _finish(self, rows: list[Row], outcome: Row) -> None:
        for row in rows:
            row |= outcome
        self.finished += len(rows)
