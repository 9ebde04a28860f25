"""Names, callouts and balloons, each put where it is nearest and crosses least. Places are on the paper."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from linkwork._formats.drawings.sheet import TEXT, Sheet, text_width
from linkwork._model.arrays import Array

_ANGLES = np.radians([45, 135, 315, 225, 25, 65, 115, 155, 205, 245, 295, 335, 0, 90, 180, 270])
DIRECTIONS = np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)])
SLANTS = DIRECTIONS[:12]  # a leader is never level or upright

_CLEAR = 0.6  # round lettering
_SHOULDER = 2.5  # the level end of a leader
_BALLOON = 3.6  # its radius
_LEADERS = (7.0, 10.0, 14.0, 19.0, 25.0, 33.0, 45.0)
# What each fault costs, as millimetres of leader.
_OVER_LETTERING, _OVER_A_LINE, _CROSSING, _ON_THE_PART, _OFF_THE_VIEW = 1000.0, 200.0, 6.0, 25.0, 5000.0


class Labels:
    """For a view that fills `region` and may use `area`; both are Shapely's."""

    def __init__(self, sheet: Sheet, region: Any, area: Any) -> None:
        self.sheet, self.region, self.area = sheet, region, area
        shapely.prepare(region)

    def name(self, text: str, at: Array, radius: float) -> None:
        """Beside a circle, or with a leader if there is no room there."""
        half = np.array([text_width(text), TEXT]) / 2
        gaps = np.repeat([1.0, 2.0, 3.2, 6.0, 9.0, 13.0, 18.0, 25.0], len(DIRECTIONS))
        ways = np.resize(DIRECTIONS, (len(gaps), 2))
        ends = at + (radius + gaps)[:, None] * ways
        centres = ends + np.sign(ways.round(9)) * half
        led = gaps > 4
        starts = np.where(led[:, None], at + radius * ways, ends)
        best = self._best(starts, ends, centres, half, gaps + 3 * led, on_part=0.0)
        if led[best]:
            self.sheet.line([starts[best], ends[best] - _CLEAR * ways[best]])
        self.sheet.text(text, centres[best], "CENTER")

    def callout(self, text: str, tips: Sequence[tuple[Array, Array]]) -> None:
        """An arrow onto one of `tips`, each a place on an edge and the way from which to come at it."""
        starts, ways, lengths = _leaders(tips)
        ends, half = starts + lengths[:, None] * ways, np.array([text_width(text) + _SHOULDER + 1, TEXT]) / 2
        sides = np.where(ways[:, :1] < 0, [-1.0, 0.0], [1.0, 0.0])
        best = self._best(starts + ways, ends, ends + sides * half, half, lengths, _ON_THE_PART)
        end, side = ends[best], sides[best]
        self.sheet.line([starts[best], end, end + _SHOULDER * side], "DIMENSIONS")
        self.sheet.arrow(starts[best], -ways[best])
        self.sheet.text(text, end + (_SHOULDER + 1) * side, "LEFT" if side[0] > 0 else "RIGHT")

    def balloon(self, text: str, spots: Sequence[Array]) -> None:
        """An item's number, led to one of `spots` on its face."""
        starts, ways, lengths = _leaders([(spot, way) for spot in spots for way in SLANTS])
        ends = starts + lengths[:, None] * ways
        centres, half = ends + _BALLOON * ways, np.full(2, _BALLOON)
        best = self._best(starts, ends, centres, half, lengths, _ON_THE_PART)
        self.sheet.line([starts[best], ends[best]])
        for radius in (0.15, 0.3, 0.45):  # a dot
            self.sheet.circle(starts[best], radius)
        self.sheet.circle(centres[best], _BALLOON)
        self.sheet.text(text, centres[best], "CENTER", min(3.0, 1.6 * _BALLOON / text_width(text, 1.0)))

    def _best(
        self, starts: Array, ends: Array, centres: Array, half: Array, costs: Array, on_part: float
    ) -> int:
        """Of candidates that each have a leader and a box."""
        boxes = shapely.box(*(centres - half - _CLEAR).T, *(centres + half + _CLEAR).T)
        leaders = shapely.linestrings(np.stack([starts, ends], axis=1))
        ink, lettering = shapely.STRtree(self.sheet.ink), shapely.STRtree(self.sheet.lettering)

        def met(tree: Any, shapes: Any) -> Array:
            return np.bincount(tree.query(shapes, "intersects")[0], minlength=len(costs)).astype(float)

        total = costs + _OVER_LETTERING * (met(lettering, boxes) + met(lettering, leaders))
        total += _OVER_A_LINE * met(ink, boxes) + _CROSSING * met(ink, leaders)
        total += on_part * shapely.intersects(self.region, boxes)
        total += _OFF_THE_VIEW * ~shapely.contains(self.area, boxes)
        return int(total.argmin())


def _leaders(tips: Sequence[tuple[Array, Array]]) -> tuple[Array, Array, Array]:
    """Each tip with each length: where they start, their directions, and how long they are."""
    starts, ways = np.tile(np.array(tips), (len(_LEADERS), 1, 1)).transpose(1, 0, 2)
    return starts, ways, np.repeat(_LEADERS, len(tips))
