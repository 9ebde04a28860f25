"""A table of one quantity against another, for a coupling or a load."""

import numpy as np

from linkwork._formats.mechanism.coupling_schema import CurveSpec
from linkwork._formats.parsing.document import Place
from linkwork._formats.parsing.names import suggestion
from linkwork._formats.parsing.sheets import read_sheet, split_title
from linkwork._formats.quantities.dimensions import Dimension
from linkwork._formats.quantities.numbers import Numbers
from linkwork._model.arrays import Array
from linkwork._model.laws import TableLaw


def read_curve(
    spec: CurveSpec, kinds: tuple[Dimension, Dimension], numbers: Numbers, place: Place, smooth: bool
) -> TableLaw:
    if spec.file:
        x, y = _columns(spec.file, spec.column, kinds, numbers, place)
    else:
        x, y = (
            np.array([numbers.at(place / key / n, each, kind) for n, each in enumerate(getattr(spec, key))])
            for key, kind in zip("xy", kinds, strict=True)
        )
    if len(x) != len(y) or len(x) < 2:
        raise place.error(
            f"there are {len(x)} of x and {len(y)} of y", "Give two or more, and as many of each."
        )
    if np.diff(x).min() <= 1e-12 * np.abs(x).max():
        row = int(np.diff(x).argmin()) + 2
        raise place.error(f"x does not rise at row {row} of the table", "Sort the rows, and remove repeats.")
    return TableLaw.through(x, y, smooth=smooth, repeats=spec.repeats)


def _columns(
    file: str, title: str | None, kinds: tuple[Dimension, Dimension], numbers: Numbers, place: Place
) -> tuple[Array, Array]:
    sheet = read_sheet((place / "file").file(file))
    place.document.notes += sheet.notes
    column = sheet.find(title, split_title(title)[0]) if title else 1 if len(sheet.names) == 2 else None
    if not column:
        problem = (
            f"has no column '{title}' after its first" if title else f"has {len(sheet.names)} columns, not 2"
        )
        mend = suggestion(title or "", sheet.names[1:]) if title else "Choose one with `column`."
        raise (place / "column").error(f"{sheet.path.name} {problem}", mend)
    for index, kind in zip((0, column), kinds, strict=True):
        if not sheet.units[index] and (bare := numbers.value(1, kind)) != 1:
            unit = numbers.units.length if bare == numbers.units.metres else numbers.units.angle
            place.note(
                f"{sheet.path.name} gives no unit for column {sheet.names[index]}, so it is in {unit}."
            )
    return sheet.values(0, kinds[0], numbers), sheet.values(column, kinds[1], numbers)
