"""The planes of a stack, cut through each pin in turn."""

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from linkwork._formats.drawings.dimensions import ordinate_room, ordinates, spread
from linkwork._formats.drawings.sheet import MM, Sheet, scale_text, standard_scale, text_width
from linkwork._formats.drawings.views import decimals_for
from linkwork._geometry.pins import Pin, stack_pins
from linkwork._geometry.planes import planes
from linkwork._geometry.printing import Part, pin_levels
from linkwork._model.mechanism import Mechanism

_THICKEST, _WIDEST = 9.0, 9.0  # a plane and a pin, on the paper
_STUB = 3.0  # of a link, each side of the widest pin
_HEADING, _NAMES, _PLANES = 7.0, 8.0, 18.0  # room above, below, and to the right
_HATCH = 1.6


class PinSection:
    def __init__(
        self,
        mechanism: Mechanism,
        layers: Mapping[str, int],
        parts: Sequence[Part],
        items: Mapping[str, int],
        fit: float,
    ) -> None:
        self.items, self.fit, self.pins = items, fit, stack_pins(mechanism)
        self.levels = {pin: pin_levels(mechanism, pin, layers) for pin in self.pins}
        self.steps = [step for part in parts for step in part.steps]
        if not self.pins:
            return
        stack, widest = planes(mechanism), max(step.diameter for step in self.steps)
        self.planes = {
            layer: (stack.bottom(layer), stack.bottom(layer) + stack.thickness)
            for layer in sorted(set(layers.values()))
        }
        self.scale = standard_scale(min(_THICKEST / stack.thickness, _WIDEST / widest) / MM)
        self.half = MM * self.scale * widest / 2 + _STUB
        faces = [z for levels in self.levels.values() for _, *ends in levels for z in ends]
        self.faces = np.unique(np.round([*faces, *(z for ends in self.planes.values() for z in ends)], 12))
        ends = [*self.faces, *(z for step in self.steps for z in (step.low, step.high))]
        ends += list(spread(MM * self.scale * self.faces) / (MM * self.scale))  # where their figures stand
        self.low, self.high = min(ends), max(ends)
        numbers = text_width(str(len(items)))
        self.column = max(2 * self.half + numbers + 4, *(text_width(pin.name) + 3 for pin in self.pins))
        self.margin = ordinate_room(MM * float(abs(self.faces).max()), decimals_for(mechanism))

    def height(self, width: float) -> float:
        return _HEADING + len(self._rows(width)) * self._row_height if self.pins else 0.0

    def draw(self, sheet: Sheet, left: float, top: float, width: float) -> None:
        if not self.pins:
            return
        title = (
            f"SECTIONS THROUGH THE PINS, {scale_text(self.scale)}. Heights are from the underside of plane 1."
        )
        sheet.text(f"{title} Numbers are items.", (left, top - 2))
        for index, row in enumerate(self._rows(width)):
            zero = top - _HEADING - index * self._row_height - MM * self.scale * self.high
            self._draw_row(sheet, row, left + self.margin, zero, width - self.margin - _PLANES)

    @property
    def _row_height(self) -> float:
        return float(MM * self.scale * (self.high - self.low) + _NAMES)

    def _rows(self, width: float) -> list[list[Pin]]:
        most = max(1, int((width - self.margin - _PLANES) / self.column))
        count = -(-len(self.pins) // -(-len(self.pins) // most))  # rows of like length
        return [self.pins[start : start + count] for start in range(0, len(self.pins), count)]

    def _draw_row(self, sheet: Sheet, pins: Sequence[Pin], left: float, zero: float, width: float) -> None:
        size, column = MM * self.scale, min(width / len(pins), 1.6 * self.column)
        right, heights = left + column * len(pins), zero + size * self.faces
        cut = [self._draw_pin(sheet, pin, left + (n + 0.45) * column, zero) for n, pin in enumerate(pins)]
        for y in heights:
            between = shapely.LineString([(left, y), (right, y)]).difference(shapely.union_all(cut))
            for line in shapely.get_parts(between):
                sheet.line(shapely.get_coordinates(line), "CENTRE")
        for layer, ends in self.planes.items():
            sheet.text(f"plane {layer}", (right + 2, zero + size * float(np.mean(ends))))
        marks = np.column_stack([np.full(len(heights), left), heights])
        ordinates(sheet, marks, 1, left, np.array([left, zero]), self.scale)

    def _draw_pin(self, sheet: Sheet, pin: Pin, x: float, zero: float) -> shapely.Polygon:
        """Gives the area that it takes. A pin is not cut, as is the custom; its spacers are."""
        size = MM * self.scale
        steps = [step for step in self.steps if step.pin == pin.name]

        def across(diameter: float, low: float, high: float) -> shapely.Polygon:
            half = size * diameter / 2
            return shapely.box(x - half, zero + size * low, x + half, zero + size * high)

        def outline(area: shapely.Polygon, layer: str) -> None:
            for piece in shapely.get_parts(area):
                sheet.line(shapely.get_coordinates(piece.exterior.simplify(1e-6))[:-1], layer, closed=True)

        rod = shapely.union_all([across(s.diameter, s.low, s.high) for s in steps if not s.bore])
        rings = [across(s.diameter, s.low, s.high) - across(s.bore, s.low, s.high) for s in steps if s.bore]
        taken = [rod, *rings]
        for area in taken:
            outline(area, "TEXT")
        for index, (name, low, high) in enumerate(self.levels[pin]):
            plate = across(2 * self.half / size, low, high)
            stubs = plate - across(pin.diameter + self.fit, low, high) - rod
            outline(stubs, "TEXT")
            _hatch(sheet, stubs, (-1) ** index)
            sheet.text(str(self.items[name]), (x + self.half + 1, zero + size * (low + high) / 2))
            taken += [plate, sheet.lettering[-1].buffer(0.5)]
        sheet.text(pin.name, (x, zero + size * self.low - _NAMES / 2), "CENTER")
        return shapely.union_all(taken).buffer(0.01)


def _hatch(sheet: Sheet, area: shapely.Polygon, slope: int) -> None:
    left, bottom, right, top = area.bounds
    rise = top - bottom
    for x in np.arange(left - rise, right + rise, _HATCH):
        stroke = shapely.LineString([(x, bottom), (x + slope * rise, top)]).intersection(area)
        for piece in shapely.get_parts(stroke):
            if piece.length:
                sheet.line(shapely.get_coordinates(piece))
