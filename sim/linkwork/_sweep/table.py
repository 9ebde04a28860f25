"""A sweep's rows as columns to show: which results matter, and in what units."""

from collections.abc import Sequence

import numpy as np

from linkwork._model.arrays import Array
from linkwork._model.study import Study
from linkwork._sweep.statuses import Column, Row
from linkwork._tuning.words import unit_of

_OF_THE_ENGINE = ("max_loop_gap", "max_kinematic_error", "max_dynamic_error")
_FIRST = (
    ".deviation",
    "rms_tracking_error",
    "peak_effort",
    ".stroke",
    "peak_joint_force",
    "peak_shaking_force",
)
_CONSTANT = 1e-9


def results_of(study: Study, varied: Sequence[Column], rows: Sequence[Row]) -> list[Column]:
    """Every result, the most telling first. A lone drive's own repeat the whole's, and are left out."""
    others = {"case", "status", "reason", *(each.name for each in varied)}
    if len(study.mechanism.drives) == 1 and not study.target:
        others |= {
            f"{drive}.{name}"
            for drive in study.mechanism.drives
            for name in ("rms_tracking_error", "peak_effort")
        }

    def rank(name: str) -> int:
        first = (n for n, end in enumerate(_FIRST) if name == end or (end[0] == "." and name.endswith(end)))
        return next(first, len(_FIRST) + (name in _OF_THE_ENGINE))

    return [
        _column(study, name) for name in sorted((name for name in rows[0] if name not in others), key=rank)
    ]


def telling(results: Sequence[Column], rows: Sequence[Row], most: int) -> list[Column]:
    """Those that change from case to case, and say more of the mechanism than of the engine."""

    def changes(column: Column) -> bool:
        found = known(values_of(column, rows))
        return len(found) > 1 and bool(np.ptp(found) > _CONSTANT * np.abs(found).max())

    return [column for column in results if column.name not in _OF_THE_ENGINE and changes(column)][:most]


def values_of(column: Column, rows: Sequence[Row]) -> Array:
    """In the column's unit, with NaN for none; or, for text, the place of each among `levels_of`."""
    cells = [row[column.name] for row in rows]
    if levels := levels_of(column, rows):
        places = {level: float(place) for place, level in enumerate(levels)}
        return np.array([places[shown(column, cell)] for cell in cells])
    return np.asarray(np.array(cells, dtype=float) / column.size)


def levels_of(column: Column, rows: Sequence[Row]) -> list[str]:
    """The different values of a column that holds text; none if it holds numbers."""
    cells = [row[column.name] for row in rows]
    textual = any(isinstance(cell, str) for cell in cells)
    return list(dict.fromkeys(shown(column, cell) for cell in cells)) if textual else []


def shown(column: Column, cell: float | str | None) -> str:
    return cell if isinstance(cell, str) else "–" if cell is None else f"{cell / column.size:.6g}"


def known(values: Array) -> Array:
    return np.asarray(values[np.isfinite(values)])


def _column(study: Study, name: str) -> Column:
    mechanism, units = study.mechanism, study.units
    owner, _, key = name.rpartition(".")
    if key.endswith("force"):
        return Column(name, "N")
    if owner and key.endswith(("effort", "error", "stroke")) and owner not in mechanism.joints:
        return Column(name, "SI")  # of another mechanism, which the sweep put in this one's place
    if key.endswith(("effort", "tracking_error", "stroke")):
        size, unit = unit_of(study, "error" if key == "stroke" else key, owner or None)
        return Column(name, unit, size)
    return Column(name, units.length, units.metres)
