"""Ruled tables on a sheet, side by side."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from linkwork._formats.drawings.sheet import Sheet, text_width

ROW = 4.8
_PAD, _BETWEEN = 1.5, 5.0


class Table(NamedTuple):
    title: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    numeric: Sequence[int] = ()  # the columns that are set flush right

    @property
    def widths(self) -> list[float]:
        widths = [
            2 * _PAD + max(map(text_width, cells)) for cells in zip(self.header, *self.rows, strict=True)
        ]
        return [*widths[:-1], max(widths[-1], text_width(self.title) - sum(widths[:-1]))]


def split(tables: Sequence[Table], most_rows: int) -> list[Table]:
    """Long tables go on in further columns, and empty ones are left out."""
    return [
        table._replace(title="" if start else table.title, rows=table.rows[start : start + most_rows])
        for table in tables
        for start in range(0, len(table.rows), most_rows)
    ]


def tables_size(tables: Sequence[Table]) -> tuple[float, float]:
    width = sum(sum(table.widths) + _BETWEEN for table in tables) - _BETWEEN
    return width, ROW * (2 + max((len(table.rows) for table in tables), default=-2))


def draw_tables(sheet: Sheet, tables: Sequence[Table], left: float, top: float) -> None:
    for table in tables:
        xs = left + np.cumsum([0.0, *table.widths])
        ys = top - ROW * np.arange(1, len(table.rows) + 3)
        if table.title:
            sheet.text(table.title, (left, top - ROW / 2))
        for y in ys:
            sheet.line([(xs[0], y), (xs[-1], y)], "TEXT" if y >= ys[1] else "THIN")
        for x in xs:
            sheet.line([(x, ys[0]), (x, ys[-1])])
        for y, row in zip(ys - ROW / 2, [table.header, *table.rows], strict=False):
            for column, cell in enumerate(row):
                if cell and column in table.numeric:
                    sheet.text(cell, (xs[column + 1] - _PAD, y), "RIGHT")
                elif cell:
                    sheet.text(cell, (xs[column] + _PAD, y))
        left = xs[-1] + _BETWEEN
