"""The rows of cases that did not run, and the table that all rows make."""

import csv
import io
from collections.abc import Sequence

from linkwork._formats.result_tables import as_text
from linkwork._model.errors import AssemblyError, LinkworkError
from linkwork._sweep.statuses import CRASHED, NOT_ASSEMBLED, REFUSED, Cell, Row


def refusal(error: LinkworkError, key: str = "") -> Row:
    """Without the file's name, so that a row is the same wherever the sweep is run."""
    reason = " ".join(f"{key}: {error.problem}".split() if key else error.problem.split())
    return {"status": NOT_ASSEMBLED if isinstance(error, AssemblyError) else REFUSED, "reason": reason}


def crash(reason: str) -> Row:
    return {"status": CRASHED, "reason": " ".join(reason.split())}


def filled(rows: Sequence[Row]) -> list[Row]:
    """Each with all columns, the long `reason` last."""
    names = sorted(dict.fromkeys(name for row in rows for name in row), key=lambda name: name == "reason")
    return [{name: row.get(name) for name in names} for row in rows]


def results_csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(as_text, rows[0]))
    writer.writerows(map(_written, row.values()) for row in rows)
    return text.getvalue()


def _written(cell: Cell) -> str:
    return "" if cell is None else as_text(cell) if isinstance(cell, str) else f"{cell + 0.0:.12g}"
