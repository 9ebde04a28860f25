"""CSV tables of motion, as spreadsheets and loggers save them."""

import csv
import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

import numpy as np

from linkwork._formats.parsing import limits
from linkwork._formats.parsing.text import read_text
from linkwork._formats.quantities.dimensions import TIME, Dimension, is_common_unit
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.arrays import Array
from linkwork._model.errors import InputError, Location

Row = tuple[int, list[str]]  # its line, and its cells

_NUMBER = re.compile(r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?")
_MINUS = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
_BRACKETED = re.compile(r"(.*?)[\[(]([^\[(]*)[\])]")
_SUFFIXED = re.compile(r"(.+)[,/_ ]([^,/_ ]+)")
_TIME_NAMES = ("t", "time", "время", "zeit", "temps", "tiempo")
_HEAD = 200  # lines that are searched for the first row of numbers


@dataclass(frozen=True)
class Sheet:
    path: Path
    names: list[str]  # "1", "2", … if there is no header
    units: list[str]  # empty where the header gives none
    rows: list[Row]
    notes: list[str]
    marks: set[str] = field(default_factory=set)  # the decimal marks met so far

    def find(self, *names: str) -> int | None:
        """The column with the first of these names, in any case."""
        for spell in (str, str.casefold):
            for name in names:
                found = [index for index, title in enumerate(self.names) if spell(title) == spell(name)]
                if len(found) > 1:
                    raise InputError(
                        f"two columns are named '{name}'", "Rename one.", Location(str(self.path))
                    )
                if found:
                    return found[0]
        return None

    @property
    def time_column(self) -> int:
        return self.find(*_TIME_NAMES) or 0

    def times(self, numbers: Numbers) -> Array:
        column = self.time_column
        times = self.values(column, TIME, numbers)
        if (stalls := np.flatnonzero(np.diff(times) < 1e-12)).size:
            line, cells = self.rows[stalls[0] + 1]
            problem = f"the time {cells[column]} is not later than the one before"
            raise InputError(problem, "Sort the rows by time and remove repeats.", self._at(line, column))
        return times

    def values(self, column: int, kind: Dimension, numbers: Numbers) -> Array:
        """A column in SI. Without a unit in its header it is bare, as any number in the study is."""
        try:
            size = Numbers(numbers.units).value(f"1 {self.units[column]}", kind)
        except InputError as error:
            raise InputError(f"in the header: {error.problem}", error.mend, self._at(None, column)) from None
        return np.array([size * self._number(row, column) for row in self.rows])

    def _number(self, row: Row, column: int) -> float:
        line, cells = row
        cell = cells[column].translate(_MINUS) if column < len(cells) else ""
        value = float(cell.replace(",", ".")) if _NUMBER.fullmatch(cell) else math.nan
        if not abs(value) <= limits.MAGNITUDE:
            problem = f"'{cell[:40]}' is not a number" if cell else "a value is missing"
            mend = "Each cell needs one plain number, with no unit and no thousands separator."
            raise InputError(problem, mend, self._at(line, column))
        self.marks.update(mark for mark in ".," if mark in cell)
        if len(self.marks) > 1:
            problem = f"'{cell}': the table has both points and commas in its numbers"
            raise InputError(
                problem, "Use one decimal mark, and no thousands separators.", self._at(line, column)
            )
        return value

    def _at(self, line: int | None, column: int) -> Location:
        return Location(str(self.path), line, f"column {self.names[column]}")


def read_sheet(path: Path) -> Sheet:
    text, notes = read_text(path, limits.CSV_BYTES)
    lines = text.split("\n")
    rows = list(islice(_rows(lines, _delimiter(lines[:_HEAD], path), path), limits.SAMPLES + _HEAD))
    first = _first_data(rows)
    head, data = rows[:first], [row for row in rows[first:] if not _is_comment(row[1])]
    if not 2 <= len(data) <= limits.SAMPLES:
        raise InputError(
            f"a table needs from 2 rows to the limit of {limits.SAMPLES}", "", Location(str(path))
        )
    names, units = _header(head, max(len(cells) for _, cells in data[:2]))
    for line, cells in data:
        if len(cells) > len(names):
            mend = "With decimal commas, part the columns with semicolons."
            problem = f"this row has {len(cells)} values, but the table has {len(names)} columns"
            raise InputError(problem, mend, Location(str(path), line))
    used = [index for index, name in enumerate(names) if name or any(data[0][1][index : index + 1])]
    if len(used) < len(names):  # empty columns at the left or between the others
        data = [(line, [cells[index] for index in used if index < len(cells)]) for line, cells in data]
    titles = [names[index] or str(number) for number, index in enumerate(used, 1)]
    return Sheet(path, titles, [units[index] for index in used], data, notes)


def _rows(lines: Sequence[str], delimiter: str, path: Path) -> Iterator[Row]:
    """The rows that hold anything, without their empty cells at the right."""
    if delimiter == " ":  # a unit in brackets stays with its name
        lines = [re.sub(r" (?=[\[(])|(?<=^#) ", "", " ".join(line.split())) for line in lines]
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    try:
        for row in reader:
            cells = [cell.strip() for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield reader.line_num, cells
    except csv.Error as error:
        raise InputError(
            f"this is not a CSV table: {error}", "", Location(str(path), reader.line_num)
        ) from None


def _is_comment(cells: list[str]) -> bool:
    """A spreadsheet's errors, such as #DIV/0! and #N/A, begin with the same sign, but are damaged data."""
    error = len(cells) > 1 and cells[0].isupper() and " " not in cells[0] and _NUMBER.fullmatch(cells[-1])
    return cells[0].startswith("#") and not error


def _count(cells: list[str]) -> int:
    """How many of a row's cells are numbers; none in a comment."""
    numbers = (_NUMBER.fullmatch(cell.translate(_MINUS)) for cell in cells)
    return 0 if _is_comment(cells) else sum(map(bool, numbers))


def _first_data(rows: list[Row]) -> int:
    """Damaged rows just above the first whole one are data too, so that they are reported and not dropped."""
    first = next(index for index, (_, cells) in enumerate(rows) if _count(cells) >= 2)
    header = next((index for index, (_, cells) in enumerate(rows[:first]) if not _count(cells)), None)
    while first and _count(cells := rows[first - 1][1]):
        if (header is None or header >= first - 1) and cells[0][:1].isalpha():
            break  # a header such as `t,1`
        first -= 1
    return first


def _delimiter(lines: Sequence[str], path: Path) -> str:
    """The one that splits most lines into numbers. A comma comes late: it may be a decimal mark."""
    scores = {mark: sum(_count(cells) >= 2 for _, cells in _rows(lines, mark, path)) for mark in ";\t|, "}
    best = max(scores, key=scores.__getitem__)
    if not scores[best]:
        mend = "A table has a column of times and a column of positions, with a row for each time."
        raise InputError("there are no rows of numbers", mend, Location(str(path)))
    return best


def _header(head: list[Row], width: int) -> tuple[list[str], list[str]]:
    """Names and units, from the last row above the numbers, or the last two if units have their own."""
    head = [row for row in head if sum(map(bool, row[1])) >= 2]  # a title has one cell
    if not head:
        return [""] * width, [""] * width
    cells = head[-1][1]
    if all(not cell or is_common_unit(cell.strip("[]()")) for cell in cells) and len(head) > 1:
        names = head[-2][1]
        return names, [cell.strip("[]()") for cell in cells] + [""] * (len(names) - len(cells))
    titles = [split_title(cell.lstrip("# ")[: limits.NAME_LETTERS]) for cell in cells]
    return [name for name, _ in titles], [unit for _, unit in titles]


def split_title(cell: str) -> tuple[str, str]:
    """`angle [deg]`, `angle (deg)`, `angle, deg`, `angle/deg` or `angle_deg` as a name and a unit."""
    if (match := _BRACKETED.fullmatch(cell)) and match[2].strip() != "t":
        return match[1].strip(" ,"), match[2].strip()
    if (match := _SUFFIXED.fullmatch(cell)) and is_common_unit(match[2]) and not _is_label(match[2]):
        return match[1].strip(" ,/").removesuffix(" in"), match[2]
    return (match[1], "") if (match := _BRACKETED.fullmatch(cell)) else (cell, "")


def _is_label(suffix: str) -> bool:
    """In `angle_N` the capital is a joint's name, not a newton."""
    return len(suffix) == 1 and suffix.isupper()
