"""The plots of `sweep`'s page."""

import html
from collections.abc import Sequence

import numpy as np

from linkwork._model.arrays import Array
from linkwork._report.blocks import GREY, RED, Plot, colour
from linkwork._report.plots.figures import Series, heat_map, line_plot
from linkwork._sweep.statuses import OK, Column, Row
from linkwork._sweep.table import known, levels_of, shown, values_of

_MOST_LINES = 6
_LEAST_SPAN = 50  # from the least value to the most, for a logarithmic axis


def grid_plots(varied: Sequence[Column], results: Sequence[Column], rows: Sequence[Row]) -> list[Plot]:
    """Against the value with the most steps: a line for each step of the other, or a map if they are many."""
    by_steps = sorted(varied, key=lambda column: -len({row[column.name] for row in rows}))
    if not by_steps:
        return []
    along, across = by_steps[0], by_steps[-1] if len(by_steps) > 1 else None
    x = values_of(along, rows)
    groups: dict[str, list[int]] = {}
    for index in np.argsort(x, kind="stable").tolist():
        name = f"{shown(across, rows[index][across.name])} {across.unit}" if across else ""
        groups.setdefault(name.strip(), []).append(index)
    if across and len(groups) > _MOST_LINES:
        return [_map(along, across, result, rows) for result in results]
    plots = []
    for result in results:
        y = values_of(result, rows)
        series = [Series(name, x[own], y[own], "line+markers") for name, own in groups.items()]
        plots.append(_against(along, result, series, rows))
        if across:
            plots[-1].figure["layout"]["legend"]["title"] = {"text": html.escape(across.name, quote=False)}
    return plots


def influences(varied: Sequence[Column], result: Column, rows: Sequence[Row]) -> Array:
    """Each varied value's share of the variance, in one fit with a parabola, or a mean by word, for each."""
    y = values_of(result, rows)
    ran, bases = np.isfinite(y), []
    for column in varied:
        x, levels = values_of(column, rows)[ran], len(levels_of(column, rows))
        scaled = (x - x.mean()) / (np.ptp(x) or 1.0)
        basis = 1.0 * (x[:, None] == np.arange(levels)) if levels else np.column_stack([scaled, scaled**2])
        bases.append(basis - basis.mean(axis=0))
    y = y[ran] - y[ran].mean()
    weights = np.split(
        np.linalg.lstsq(np.hstack(bases), y)[0], np.cumsum([each.shape[1] for each in bases])[:-1]
    )
    parts = np.array([np.sum((basis @ own) ** 2) for basis, own in zip(bases, weights, strict=True)])
    unexplained = np.sum((y - np.hstack(bases) @ np.concatenate(weights)) ** 2)
    shares: Array = parts / (parts.sum() + unexplained)
    return shares


def influence_plots(varied: Sequence[Column], results: Sequence[Column], rows: Sequence[Row]) -> list[Plot]:
    """Each result against the value that matters most to it."""
    plots, labels = [], [f"case {row['case']}" for row in rows]
    for result in results if varied else ():
        along = varied[int(influences(varied, result, rows).argmax())]
        dots = Series("", values_of(along, rows), values_of(result, rows), "markers", labels=labels)
        plots.append(_against(along, result, [dots], rows))
    return plots


def distribution_plots(results: Sequence[Column], rows: Sequence[Row]) -> list[Plot]:
    plots = []
    for result in results:
        values = np.sort(known(values_of(result, rows)))
        below = Series("", values, 100 * np.arange(1, len(values) + 1) / len(values))
        plots.append(line_plot(result.name, result.label, "cases with no more [%]", [below]))
    return plots


def status_plot(varied: Sequence[Column], rows: Sequence[Row]) -> list[Plot]:
    """Where the cases that did not pass lie, in the two values that best tell them from the rest."""
    if len(varied) < 2:
        return []
    passed = [row | {"status": float(row["status"] == OK)} for row in rows]
    if len({row["status"] for row in passed}) < 2:
        return []
    first, second = (
        varied[n] for n in np.argsort(-influences(varied, Column("status"), passed), kind="stable")[:2]
    )
    x, y, statuses = (
        values_of(first, rows),
        values_of(second, rows),
        np.array([row["status"] for row in rows]),
    )
    shades = iter((RED, colour(1), colour(3), colour(7)))
    series = [
        Series(
            status,
            x[statuses == status],
            y[statuses == status],
            "markers",
            GREY if status == OK else next(shades),
        )
        for status in dict.fromkeys(statuses.tolist())
    ]
    plot = line_plot("Status", first.label, second.label, series)
    return [_with_axes(plot, first, second, rows)]


def _against(along: Column, result: Column, series: Sequence[Series], rows: Sequence[Row]) -> Plot:
    return _with_axes(line_plot(result.name, along.label, result.label, series), along, result, rows)


def _map(along: Column, across: Column, result: Column, rows: Sequence[Row]) -> Plot:
    (x, columns), (y, lines) = (
        np.unique(values_of(each, rows), return_inverse=True) for each in (along, across)
    )
    values = np.full((len(y), len(x)), np.nan)
    values[lines, columns] = values_of(result, rows)
    plot = heat_map(result.name, along.label, across.label, result.label, x, y, values)
    return _with_axes(plot, along, across, rows)


def _with_axes(plot: Plot, x: Column, y: Column, rows: Sequence[Row]) -> Plot:
    """Words as ticks for a column of text, and decades for one that crowds at its low end."""
    for axis, column in (("xaxis", x), ("yaxis", y)):
        values = known(values_of(column, rows))
        if levels := levels_of(column, rows):
            words = [html.escape(level, quote=False) for level in levels]
            plot.figure["layout"][axis] |= {
                "tickvals": list(range(len(levels))),
                "ticktext": words,
                "zeroline": False,
            }
        elif 0 < _LEAST_SPAN * values.min() < values.max() and np.median(values) < values.max() / 4:
            plot.figure["layout"][axis] |= {"type": "log", "dtick": 1}
    return plot
