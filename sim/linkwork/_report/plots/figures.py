"""Plots, written straight as plotly's JSON: importing plotly itself would take longer than the page."""

import html
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from linkwork._model.arrays import Array, IntArray
from linkwork._report.blocks import RED, Plot, colour

_MOST_IN_A_LINE = 2000
_MOST_IN_A_PLOT = 16_000
_LOG = {"type": "log", "minorloglabels": "complete", "tickformat": "~g"}
_GRID = "#e6e9ee"


@dataclass(frozen=True, eq=False)
class Series:
    """One line or set of markers, already in the units of the axes. NaN breaks a line."""

    name: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "dashed", "markers", "line+markers"] = "line"
    colour: str | None = None  # None: the next of the palette
    labels: Sequence[str] = ()  # one for each point, shown on hovering


def line_plot(
    title: str,
    x_label: str,
    y_label: str,
    series: Sequence[Series],
    *,
    levels: Mapping[str, float] | None = None,
    equal: bool = False,
    log_x: bool = False,
    log_y: bool = False,
    wide: bool = False,
) -> Plot:
    """Lines or a scatter. `levels` are named horizontal limits; `equal` gives both axes one scale."""
    most = min(_MOST_IN_A_LINE, max(200, _MOST_IN_A_PLOT // max(1, len(series))))
    traces = [_trace(one, index, most) for index, one in enumerate(series)]
    spanned = np.concatenate([np.ravel(np.asarray(one.x, float)) for one in series] or [np.empty(0)])
    spanned = spanned[np.isfinite(spanned)]
    for name, level in (levels or {}).items() if spanned.size else ():
        traces.append(_trace(Series(name, [spanned.min(), spanned.max()], [level] * 2, "dashed", RED), 0, 2))
    layout = _layout(xaxis=_axis(x_label, log_x), yaxis=_axis(y_label, log_y), showlegend=len(traces) > 1)
    if log_y:
        heights = [y for trace in traces for y in trace["y"] if y and y > 0]
        if heights and 100 < max(heights) / min(heights) < 1e8:
            layout["yaxis"]["dtick"] = 1  # whole decades only
    if equal:
        layout["yaxis"]["scaleanchor"] = "x"
    return Plot(title, {"data": traces, "layout": layout}, wide)


def shaded(plot: Plot, x_label: str, start: float, label: str) -> Plot:
    """Greyed from `start` to its right end, if its x axis has that label."""
    layout = plot.figure["layout"]
    if layout.get("xaxis", {}).get("title", {}).get("text") != _text(x_label):
        return plot
    end = max(x for trace in plot.figure["data"] for x in trace["x"] if x is not None)
    band = {"type": "rect", "x0": start, "x1": end, "yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    band |= {"fillcolor": "rgba(138, 148, 160, 0.18)", "line": {"width": 0}}
    band["label"] = {"text": _text(label), "textposition": "top left", "font": {"size": 11}}
    return replace(plot, figure={**plot.figure, "layout": layout | {"shapes": [band]}})


def heat_map(
    title: str,
    x_label: str,
    y_label: str,
    value_label: str,
    x: Sequence[str] | ArrayLike,
    y: Sequence[str] | ArrayLike,
    values: ArrayLike,
    *,
    log_x: bool = False,
    log_y: bool = False,
    wide: bool = False,
) -> Plot:
    """`values[i, j]` belongs to `y[i]` and `x[j]`, which are numbers or names. NaN is left blank."""
    trace = {"type": "heatmap", "x": _ticks(x), "y": _ticks(y), "z": _numbers(values), **_scale(value_label)}
    layout = _layout(xaxis=_axis(x_label, log_x), yaxis=_axis(y_label, log_y))
    return Plot(title, {"data": [trace | {"hoverongaps": False}], "layout": layout}, wide, 400)


def scatter_map(title: str, labels: Sequence[str], points: Array, value_label: str, values: Array) -> Plot:
    """Points (n, 2) or (n, 3), to scale and coloured by `values`; `labels` name the axes."""
    spatial = points.shape[1] == 3
    kept = np.unique(
        np.linspace(0, len(points) - 1, min(len(points), 12_000 if spatial else 6000), dtype=int)
    )
    trace: dict[str, Any] = {
        name: _numbers(column) for name, column in zip("xyz", points[kept].T, strict=False)
    }
    marker = {"size": 2.5 if spatial else 4, "color": _numbers(values[kept]), **_scale(value_label)}
    trace |= {"type": "scatter3d" if spatial else "scatter", "mode": "markers", "marker": marker}
    axes = {f"{name}axis": _axis(label) for name, label in zip("xyz", labels, strict=False)}
    if spatial:
        camera = {"eye": {"x": 1.6, "y": -1.6, "z": 0.9}}
        layout = _layout(scene={**axes, "aspectmode": "data", "camera": camera})
        layout["margin"] = dict.fromkeys("lrtb", 0)
    else:
        layout = _layout(**axes)
        layout["yaxis"]["scaleanchor"] = "x"
    return Plot(title, {"data": [trace], "layout": layout}, spatial, 560 if spatial else 420)


def decimate(columns: Sequence[Array], most: int) -> IntArray:
    """About `most` rows at most: both ends, and each column's least and greatest in every stretch."""
    count = len(columns[0])
    if count <= most:
        return np.arange(count)
    stretch = -(-count * 2 * len(columns) // most)
    starts = np.arange(0, count, stretch)
    kept = [np.array([0, count - 1])]
    for column in columns:
        padded = np.pad(column, (0, -count % stretch), mode="edge").reshape(-1, stretch)
        kept.append(starts + np.where(np.isnan(padded), np.inf, padded).argmin(axis=1))
        kept.append(starts + np.where(np.isnan(padded), -np.inf, padded).argmax(axis=1))
    return np.unique(np.minimum(np.concatenate(kept), count - 1))


def _trace(series: Series, index: int, most: int) -> dict[str, Any]:
    x, y = np.asarray(series.x, float), np.asarray(series.y, float)
    kept = decimate([y] if np.all(np.diff(x) >= 0) else [x, y], most)
    shade = series.colour or colour(index)
    trace = {
        "type": "scatter",
        "name": _text(series.name),
        "x": _numbers(x[kept]),
        "y": _numbers(y[kept]),
        "mode": {"markers": "markers", "line+markers": "lines+markers"}.get(series.style, "lines"),
        "line": {"color": shade, "width": 1.7, "dash": "6px,4px" if series.style == "dashed" else "solid"},
        "marker": {"color": shade, "size": 7},
    }
    if len(kept) == 1:
        trace["mode"] = "markers"
    if len(series.labels):
        trace["hovertext"] = [_text(series.labels[row]) for row in kept]
    return trace


def _layout(**parts: Any) -> dict[str, Any]:
    return {
        "margin": {"l": 60, "r": 14, "t": 12, "b": 44},
        "font": {"family": "system-ui, sans-serif", "size": 12, "color": "#39424e"},
        "legend": {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"},
        "hovermode": "closest",
        **parts,
    }


def _axis(label: str, log: bool = False) -> dict[str, Any]:
    axis = {"title": {"text": _text(label), "standoff": 8}, "gridcolor": _GRID, "zerolinecolor": "#c5cbd3"}
    return axis | {"automargin": True, "exponentformat": "power"} | (_LOG if log else {})


def _scale(label: str) -> dict[str, Any]:
    bar = {"title": {"text": _text(label), "side": "right"}, "thickness": 12, "outlinewidth": 0}
    return {"colorscale": "Viridis", "showscale": True, "colorbar": bar | {"exponentformat": "power"}}


def _text(text: str) -> str:
    """Plotly reads tags in labels, and decodes these entities."""
    return html.escape(text, quote=False)


def _ticks(ticks: Sequence[str] | ArrayLike) -> list[Any]:
    array = np.asarray(ticks)
    return [_text(tick) for tick in array.tolist()] if array.dtype.kind == "U" else _numbers(array)


def _numbers(values: ArrayLike) -> list[Any]:
    """Seven significant figures, which is finer than any zoom needs; null where not finite."""
    array = np.asarray(values, float)
    if array.ndim > 1:
        return [_numbers(row) for row in array]
    return [float(f"{value:.7g}") if value - value == 0 else None for value in array.tolist()]
