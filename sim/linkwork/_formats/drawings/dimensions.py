"""Dimensions, as entities that CAD can edit. Places are on the paper."""

from typing import Any

import numpy as np
import shapely
from scipy.optimize import isotonic_regression

from linkwork._formats.drawings.sheet import ARROW, TEXT, Sheet, figure, text_width
from linkwork._model.arrays import Array

ORDINATE_PITCH = 4.2  # the least distance between two figures
ORDINATE_LEADER = 11.0  # from a view's edge to its figures
OVERALL_ROOM = 15.0  # above and to the right of a view

_STYLE: dict[str, Any] = {"dimstyle": "Standard", "dxfattribs": {"layer": "DIMENSIONS"}}


def ordinate_room(largest: float, decimals: int) -> float:
    """What ordinates up to `largest` [mm] take below or to the left of a view."""
    return ORDINATE_LEADER + 3 + text_width(f"-{largest:.{decimals}f}")


def spread(places: Array) -> Array:
    """Rising places, moved as little as gives each figure its room."""
    steps = ORDINATE_PITCH * np.arange(len(places))
    apart: Array = isotonic_regression(places - steps).x + steps
    return apart


def ordinates(
    sheet: Sheet, features: Array, axis: int, edge: float, zero: Array, scale: float | None = None
) -> None:
    """How far `features` (n, 2) are from `zero` along an axis, written below or left of a view's `edge`.

    `scale` is the view's, if it is not the sheet's main one.
    """
    scale = scale or sheet.scale
    # Of features in line, the one nearest to the edge speaks for all.
    nearest = {
        figure((at[axis] - zero[axis]) / scale, sheet.decimals): at
        for at in features[np.argsort(-features[:, 1 - axis])]
    }
    texts = sorted(nearest, key=float)
    places = spread(np.array([nearest[text][axis] for text in texts]))
    add = (sheet.space.add_ordinate_x_dim, sheet.space.add_ordinate_y_dim)[axis]
    outwards = -np.eye(2)[1 - axis]
    for text, place in zip(texts, places, strict=True):
        at = nearest[text]
        end = np.array([place, edge - ORDINATE_LEADER])[:: 1 - 2 * axis]
        feature, origin, offset = (tuple(v) for v in (*sheet.true([at, zero]), (end - at) / sheet.scale))
        override = {"dimtad": 0, "dimlfac": sheet.scale / scale}
        shown = f" {_live((at[axis] - zero[axis]) / scale, sheet.decimals)} "  # spaces keep it off the leader
        add(feature, offset, origin=origin, text=shown, override=override, **_STYLE).render()
        bend = at + ((end - at) @ outwards - 4 * ARROW) * outwards
        sheet.ink.append(shapely.LineString([at, bend, end - 2 * ARROW * outwards, end]))
        _reserve(sheet, end, end + (text_width(text) + 2) * outwards)


def overall(sheet: Sheet, outline: Array) -> None:
    """The length of an outline (n, 2) above it, and its height to its right."""
    low, high = outline.min(axis=0), outline.max(axis=0)
    for axis in (0, 1):
        along, outwards = np.eye(2)[axis], np.eye(2)[1 - axis]
        # Where a whole edge is extreme, the extension line starts from its nearer end.
        ends = [
            max(outline[abs(outline[:, axis] - end[axis]) < 1e-7], key=lambda at: at[1 - axis])
            for end in (low, high)
        ]
        line = [at * along + (high @ outwards + OVERALL_ROOM - 5) * outwards for at in ends]
        base, first, second = (tuple(sheet.true(at)) for at in (line[0], *ends))
        sheet.space.add_linear_dim(base, first, second, angle=90 * axis, **_STYLE).render()
        sheet.ink.append(shapely.LineString([ends[0], *line, ends[1]]))
        half = text_width(figure((high - low)[axis] / sheet.scale, sheet.decimals)) / 2 * along
        middle = np.mean(line, axis=0) + (1.0 + TEXT / 2) * outwards * (1 - 2 * axis)
        _reserve(sheet, middle - half, middle + half)


def _live(length: float, decimals: int) -> str:
    """`<>` is what CAD measures, which has no sign. A tie is spelt out, to round as in the tables."""
    text = figure(length, decimals)
    if abs(length * 10**decimals % 1 - 0.5) < 1e-3:
        return text
    return "-<>" if text.startswith("-") else "<>"


def _reserve(sheet: Sheet, start: Array, end: Array) -> None:
    sheet.lettering.append(shapely.LineString([start, end]).buffer(TEXT / 2, cap_style="flat"))
