"""The assembly drawing: the mechanism from above, its lists of parts, and a section through every pin."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import shapely

from linkwork._formats.drawings.dimensions import ordinates, overall
from linkwork._formats.drawings.labels import Labels
from linkwork._formats.drawings.section import PinSection
from linkwork._formats.drawings.sheet import A0_WIDTH, A2_WIDTH, BORDER, FOOT, MM, Sheet, figure, papers
from linkwork._formats.drawings.tables import ROW, Table, draw_tables, split, tables_size
from linkwork._formats.drawings.views import View, decimals_for, moved
from linkwork._geometry.pins import Pin, planar_pins, stack_pins
from linkwork._geometry.planes import lift, own_heights
from linkwork._geometry.printing import Part
from linkwork._geometry.profiles import Region, link_profile
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Mechanism

_FEW_LINKS = 12  # their labels find room on A2, however small the bores
_GAP = 4.0
_SMOOTH = 0.005  # how closely arcs are followed on the paper
_SPOTS = 12  # tried on each link for its balloon's leader


def item_numbers(mechanism: Mechanism) -> dict[str, int]:
    return {name: number for number, name in enumerate(mechanism.links, 1)}


def assembly_sheet(
    mechanism: Mechanism, layers: Mapping[str, int], parts: Sequence[Part], fit: float, failed: bool
) -> Sheet:
    items, decimals = item_numbers(mechanism), decimals_for(mechanism)
    pins = planar_pins(mechanism)
    pivots = [pin for pin in pins if pin.carrier == GROUND]
    datum, zero = (pivots[0].point, pivots[0].at[:2]) if pivots else ("the origin", np.zeros(2))
    regions = {}
    for name in sorted(mechanism.links, key=lambda name: -_top(mechanism, name, layers)):
        link = mechanism.links[name]
        to_view = MM * np.column_stack([link.frame[:2, :2], link.frame[:2, 3] - zero])
        regions[name] = moved(link_profile(mechanism, link, fit).region, to_view)
    located = MM * (np.array([pin.at[:2] for pin in pivots] or [zero]) - zero)
    bore = MM * min((pin.diameter for pin in pins), default=np.inf)
    widest = A2_WIDTH if len(regions) <= _FEW_LINKS else A0_WIDTH
    view = View(shapely.union_all(list(regions.values())), located, bore, decimals, widest)
    tables = [_links(mechanism, layers, decimals), _pins(mechanism, parts, decimals)]
    sheet, area = _laid_out(view, tables, PinSection(mechanism, layers, parts, items, fit))
    notes = [f"Seen from above, in the assembled pose. The fixed pivots are placed from {datum}."]
    notes += ["Plane 1 is nearest to the base. Dashed edges lie under a higher link."]
    notes += [f"Links, spacers and caps are bored {figure(MM * fit, decimals)} wider than their pins."]
    notes += ["THIS STACK DOES NOT PASS ITS CHECKS: see report.html before building it."] * failed
    cells = {"Mechanism": mechanism.name, "Planes": str(max(layers.values(), default="–"))}
    sheet.frame("Assembly", cells, notes)

    faces = _draw_links(sheet, regions)
    whole = shapely.transform(view.region, sheet.on_paper)
    outline, located = shapely.get_coordinates(whole), sheet.on_paper(located)
    for axis, edge in enumerate(np.vstack([outline, located]).min(axis=0)[::-1]):
        ordinates(sheet, located, axis, edge, sheet.origin)
    overall(sheet, outline)
    labels = Labels(sheet, whole, area)
    marks = {pin.point: (pin.at, pin.diameter / 2) for pin in pins}
    marks |= {name: (at, 0.0) for name, at in mechanism.points.items() if name not in marks}
    drawn = {
        name: (sheet.on_paper(MM * (at[:2] - zero)), MM * radius * sheet.scale)
        for name, (at, radius) in marks.items()
        if radius or mechanism.carriers[name] != GROUND or name in mechanism.links[GROUND].points
    }
    for at, radius in drawn.values():
        sheet.centre_mark(at, radius + 1.0)
    for name, (at, radius) in drawn.items():
        labels.name(name, at, radius)
    for name, face in faces.items():
        labels.balloon(str(items[name]), _spots(face))
    return sheet


def _top(mechanism: Mechanism, name: str, layers: Mapping[str, int]) -> float:
    return own_heights(mechanism, mechanism.links[name])[1] + lift(mechanism, name, layers)


def _links(mechanism: Mechanism, layers: Mapping[str, int], decimals: int) -> Table:
    rows = []
    for name, item in item_numbers(mechanism).items():
        thickness = float(np.ptp(own_heights(mechanism, mechanism.links[name])))
        sizes = (thickness, _top(mechanism, name, layers) - thickness)
        plane = "base" if name == GROUND else str(layers.get(name, "–"))
        rows.append([str(item), name, plane, *(figure(MM * size, decimals) for size in sizes)])
    return Table("LINKS", ["Item", "Name", "Plane", "Thick", "From Z"], rows, (0, 2, 3, 4))


def _pins(mechanism: Mechanism, parts: Sequence[Part], decimals: int) -> Table:
    def sizes(pin: Pin, *kinds: str) -> list[str]:
        steps = [step for part in parts if part.kind in kinds for step in part.steps if step.pin == pin.name]
        return [
            f"Ø{figure(MM * step.diameter, decimals)} × {figure(MM * (step.high - step.low), decimals)}"
            for step in steps
        ]

    rows = []
    for pin in stack_pins(mechanism):
        whole, *head = sizes(pin, "pin", "shaft", "base")
        rows.append([pin.name, whole, *map(", ".join, (head, sizes(pin, "spacer"), sizes(pin, "cap")))])
    return Table("PINS", ["Name", "Ø × overall", "Head or shoulder", "Spacers", "Cap"], rows)


def _laid_out(view: View, tables: Sequence[Table], section: PinSection) -> tuple[Sheet, Any]:
    """The smallest sheet with the section at its foot, and the view and the tables side by side above."""
    for paper in papers(1):
        left, right = BORDER + _GAP, paper.width - BORDER - _GAP
        bottom, top = BORDER + FOOT + _GAP, paper.height - BORDER - _GAP
        middle = bottom + section.height(right - left) + _GAP
        stacked = sum(tables_size([table])[1] + _GAP for table in tables) <= top - middle
        most_rows = max(1, int((top - middle) / ROW) - 2)
        shelves = [split([table], most_rows) for table in tables] if stacked else [split(tables, most_rows)]
        edge = right - max(tables_size(shelf)[0] for shelf in shelves)
        area = (left, middle, edge - _GAP, top)
        if edge > paper.width / 2 and (sheet := view.sheet(paper, area)):
            for shelf in shelves:
                draw_tables(sheet, shelf, edge, top)
                top -= tables_size(shelf)[1] + _GAP
            section.draw(sheet, left, middle - _GAP, right - left)
            return sheet, shapely.box(*area)
    raise AssertionError("papers grow without end")


def _draw_links(sheet: Sheet, regions: Mapping[str, Region]) -> dict[str, Region]:
    """`regions` come from the top down. Gives what shows of each link, or all of it if nothing does."""
    above, faces = shapely.Polygon(), {}
    for name, true_size in regions.items():
        region = shapely.transform(true_size, sheet.on_paper)
        # An edge right under another's is neither drawn again nor dashed.
        seen = region.boundary.difference(above.buffer(_SMOOTH))
        hidden = region.boundary.intersection(above.buffer(-_SMOOTH))
        for layer, edges in (("PROFILE", seen), ("HIDDEN", hidden)):
            for line in shapely.get_parts(shapely.line_merge(edges)):
                sheet.line(shapely.get_coordinates(line.simplify(_SMOOTH)), layer)
        showing = region.difference(above.buffer(_SMOOTH))
        faces[name], above = showing if showing.area else region, above.union(region)
    return faces


def _spots(face: Region) -> list[Array]:
    """Places spread round a face, a little inside its edge."""
    depth = min(2.5, 0.8 * shapely.maximum_inscribed_circle(face).length)
    inner = face.buffer(-depth).boundary
    places = shapely.line_interpolate_point(inner, (np.arange(_SPOTS) + 0.5) / _SPOTS, normalized=True)
    return list(shapely.get_coordinates(face.representative_point() if inner.is_empty else places))
