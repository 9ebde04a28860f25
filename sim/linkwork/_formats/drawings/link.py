"""The drawing of one link: its profile, with every bore placed from one datum."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, count
from typing import Literal, NamedTuple

import numpy as np
import shapely

from linkwork._formats.drawings.dimensions import ordinates, overall
from linkwork._formats.drawings.labels import SLANTS, Labels
from linkwork._formats.drawings.sheet import A2_WIDTH, BORDER, FOOT, MM, Sheet, figure, papers
from linkwork._formats.drawings.tables import Table, draw_tables, split, tables_size
from linkwork._formats.drawings.views import View, decimals_for, moved
from linkwork._geometry.pins import planar_pins
from linkwork._geometry.planes import own_heights
from linkwork._geometry.plates import plate_patches
from linkwork._geometry.profiles import Edge, Profile, link_profile
from linkwork._geometry.sizes import SAME_PLACE, to_own
from linkwork._geometry.slides import planar_slides
from linkwork._geometry.surface import convex_corners
from linkwork._model.arrays import Array
from linkwork._model.mechanism import GROUND, Link, Mechanism

_GAP = 4.0  # round the tables
_ALL_DISTANCES = 4  # with more bores than this, distances are given from the datum only


class _Feature(NamedTuple):
    name: str
    kind: Literal["bore", "slot", "point", "corner"]  # a slot has one at each end
    at: Array  # (2,)
    radius: float = 0.0
    mates: tuple[str, ...] = ()


def link_sheet(mechanism: Mechanism, link: Link, item: int, layer: int | None, fit: float) -> Sheet:
    """`item` is its number in the assembly drawing, and `fit` is in metres."""
    profile, decimals = link_profile(mechanism, link, fit), decimals_for(mechanism)
    own = _features(mechanism, link, profile, fit)
    to_view = _datum_frame(link, own, SAME_PLACE * mechanism.size)

    def seen(points: Array) -> Array:
        placed: Array = points @ to_view[:, :2].T + to_view[:, 2]
        return placed

    features = [each._replace(at=seen(each.at), radius=each.radius * MM) for each in own]
    loops = [
        [Edge(seen(start), None if centre is None else seen(centre), sweep) for start, centre, sweep in loop]
        for loop in profile.loops
    ]
    located = np.array([each.at for each in features if each.kind != "corner"])
    bore = min((2 * each.radius for each in features if each.kind == "bore"), default=np.inf)
    view = View(moved(profile.region, to_view), located, bore, decimals, A2_WIDTH)
    sheet, area = _laid_out(view, _tables(features, decimals))
    thickness = figure(float(np.ptp(own_heights(mechanism, link))) * MM, decimals)
    plane = "base" if link.name == GROUND else str(layer or "–")
    cells = {"Mechanism": mechanism.name, "Item": str(item), "Thickness": thickness, "Plane": plane}
    sheet.frame(link.name, cells, _notes(mechanism, link, features[0].name, figure(fit * MM, decimals)))

    for loop in loops:
        _draw_loop(sheet, loop)
    for line, _ in _shaping_lines(mechanism, link, profile):
        if len(line) > 1:
            sheet.line(sheet.on_paper(seen(line)), "CENTRE")
    region = shapely.transform(view.region, sheet.on_paper)
    sheet.ink.append(region.boundary)
    _dimension(sheet, Labels(sheet, region, area), features, loops)
    return sheet


def _features(mechanism: Mechanism, link: Link, profile: Profile, fit: float) -> list[_Feature]:
    """In the link's own frame [m], the datum first. A mesh has whatever bores its author gave it."""
    order = {name: place for place, name in enumerate(link.points)}
    pins = sorted(planar_pins(mechanism), key=lambda pin: order.get(pin.point, len(order)))
    found = [
        _Feature(
            pin.point,
            "point" if link.meshes else "bore",
            to_own(link, pin.at)[:2],
            0.0 if link.meshes else (pin.diameter + fit) / 2,
            tuple(name for name in pin.links if name != link.name),
        )
        for pin in pins
        if link.name in pin.links and pin.slot_in != link.name
    ]
    diameters = {pin.point: pin.diameter for pin in pins}
    for slide in (
        slide for slide in planar_slides(mechanism) if slide.guide == link.name and not link.meshes
    ):
        radius = (diameters[f"{slide.joint.name}.1"] + fit) / 2
        found += [
            _Feature(f"{slide.joint.name} {end}", "slot", to_own(link, at)[:2], radius, (slide.block,))
            for end, at in zip(("start", "end"), slide.slot[[0, -1]], strict=True)
        ]

    def is_new(at: Array) -> bool:
        return all(np.linalg.norm(at - each.at) > SAME_PLACE * mechanism.size for each in found)

    for name, at in link.points.items():
        found += [_Feature(name, "point", at[:2])] * is_new(at[:2])
    found = found or [_Feature("origin", "point", np.zeros(2))]
    numbers = (str(number) for number in count(1) if str(number) not in mechanism.points)
    for line, radius in _shaping_lines(mechanism, link, profile):
        for at in filter(is_new, line):
            found.append(_Feature(next(numbers), "corner", at, radius))
    return found


def _shaping_lines(mechanism: Mechanism, link: Link, profile: Profile) -> Iterator[tuple[Array, float]]:
    """The centre lines that the edge runs beside, each with its distance from them [m]."""
    told = shapely.Polygon()
    for patch in () if link.meshes else plate_patches(mechanism, link):
        hull, outside = shapely.MultiPoint(patch.corners).convex_hull, profile.region.boundary
        if patch.radius and hull.dwithin(outside, 1.001 * patch.radius) and not told.covers(hull):
            told = told.union(hull.buffer(SAME_PLACE * mechanism.size))
            corners = convex_corners(patch.corners) if len(patch.corners) > 2 else patch.corners
            yield np.vstack([corners, corners[: len(corners) > 2]]), patch.radius


def _datum_frame(link: Link, features: Sequence[_Feature], same: float) -> Array:
    """From the link's own frame [m] to the view [mm], as a matrix (2, 3).

    The link's own axes stay if it was sized along them. Otherwise x points to the farthest bore or point.
    """
    datum, turn = features[0].at, 1.0 + 0j
    offsets = {each.name: (each.at - datum) @ [1, 1j] for each in features[1:] if each.kind != "corner"}
    holes = [offsets[each.name] for each in features[1:] if each.kind in ("bore", "slot")]
    aims = [offset for offset in holes or offsets.values() if abs(offset) > same]
    aligned = any(offset.real > same > abs(offset.imag) for offset in offsets.values())
    if aims and not aligned and link.name != GROUND:
        turn = np.exp(-1j * np.angle(max(aims, key=abs)))
    rotation = MM * np.array([[turn.real, -turn.imag], [turn.imag, turn.real]])
    return np.column_stack([rotation, -rotation @ datum])


def _tables(features: Sequence[_Feature], decimals: int) -> list[Table]:
    def place(feature: _Feature) -> list[str]:
        return [feature.name, *(figure(value, decimals) for value in feature.at)]

    def size(feature: _Feature) -> str:
        across = figure(2 * feature.radius, decimals)
        return {"bore": f"Ø{across}", "slot": f"slot {across}"}.get(feature.kind, "–")

    bores = [each for each in features if each.kind == "bore" or (each.kind == "point" and each.mates)]
    pairs = combinations(bores, 2) if len(bores) <= _ALL_DISTANCES else ((bores[0], b) for b in bores[1:])
    distances = [[a.name, b.name, figure(float(np.linalg.norm(a.at - b.at)), decimals)] for a, b in pairs]
    holes = [[*place(each), size(each), ", ".join(each.mates)] for each in features if each.kind != "corner"]
    corners = [[*place(each), figure(each.radius, decimals)] for each in features if each.kind == "corner"]
    return [
        Table("HOLES AND POINTS", ["Name", "X", "Y", "Size", "Joins"], holes, (1, 2)),
        Table("CENTRES", ["From", "To", "Distance"], distances, (2,)),
        Table("PROFILE", ["No.", "X", "Y", "R"], corners, (1, 2, 3)),
    ]


def _laid_out(view: View, tables: Sequence[Table]) -> tuple[Sheet, shapely.Polygon]:
    """The smallest sheet that holds the view, with the tables below it; and the view's area."""
    longest = max(len(table.rows) for table in tables)
    for paper in papers():
        left, right, bottom = BORDER + _GAP, paper.width - BORDER - _GAP, BORDER + FOOT + _GAP
        options = (split(tables, rows) for rows in range(min(longest, 6), longest + 1))
        if columns := next((each for each in options if tables_size(each)[0] <= right - left), None):
            top = bottom + tables_size(columns)[1]
            area = (left, top + _GAP, right, paper.height - BORDER - _GAP)
            if sheet := view.sheet(paper, area):
                draw_tables(sheet, columns, left, top)
                return sheet, shapely.box(*area)
    raise AssertionError("papers grow without end")


def _notes(mechanism: Mechanism, link: Link, datum: str, fit: str) -> list[str]:
    notes = [f"Seen from above. X is to the right and Y is up, from {datum}."]
    if link.meshes:
        return [*notes, "This is the outline of a mesh, which holds the other sizes."]
    notes += ["The edge runs beside the chain lines, at the radius of its corners."]
    notes += [f"Holes and slots go through, and are {fit} wider than their pins."]
    posts = any(pin.kind == "post" for pin in planar_pins(mechanism))
    return notes + ["The printed base has its posts in place of their holes."] * (
        link.name == GROUND and posts
    )


def _draw_loop(sheet: Sheet, loop: Sequence[Edge]) -> None:
    if len(loop) == 1 and loop[0].centre is not None:
        sheet.space.add_circle(tuple(loop[0].centre), loop[0].radius, dxfattribs={"layer": "PROFILE"})
    else:
        corners = [(*edge.start, np.tan(edge.sweep / 4)) for edge in loop]
        sheet.space.add_lwpolyline(corners, "xyb", close=True, dxfattribs={"layer": "PROFILE"})


def _dimension(
    sheet: Sheet, labels: Labels, features: Sequence[_Feature], loops: Sequence[Sequence[Edge]]
) -> None:
    located = sheet.on_paper([each.at for each in features if each.kind != "corner"])
    outline = shapely.get_coordinates(labels.region)
    for axis, edge in enumerate(np.vstack([outline, located]).min(axis=0)[::-1]):
        ordinates(sheet, located, axis, edge, sheet.origin)
    overall(sheet, outline)
    drawn = [(each, sheet.on_paper(each.at), each.radius * sheet.scale) for each in features]
    for feature, at, radius in drawn:
        sheet.centre_mark(at, 0.8 if feature.kind == "corner" else radius + 1.5)
    for feature, at, radius in drawn:
        labels.name(feature.name, at, 0.0 if feature.kind == "corner" else radius)
    for text, arcs in _callouts(features, loops, sheet.decimals).items():
        tips = [(sheet.on_paper(at), way) for arc in arcs for at, way in _places_on(arc)]
        labels.callout(text, tips)


def _callouts(
    features: Sequence[_Feature], loops: Sequence[Sequence[Edge]], decimals: int
) -> dict[str, list[Edge]]:
    """One for each size of bore, slot and corner, with the arcs that it may point at."""
    arcs: dict[str, list[Edge]] = defaultdict(list)
    slots = [each.at for each in features if each.kind == "slot"]
    for edge in (edge for loop in loops for edge in loop if edge.centre is not None):
        across = figure(2 * edge.radius, decimals)
        if edge.sweep > 0:
            arcs[f"R{figure(edge.radius, decimals)}"].append(edge)
        else:
            in_slot = any(np.allclose(np.asarray(edge.centre), at) for at in slots)
            arcs[f"SLOT {across} THRU" if in_slot else f"Ø{across} THRU"].append(edge)
    return {_counted(text, same): same for text, same in arcs.items()}


def _counted(text: str, arcs: Sequence[Edge]) -> str:
    number = len({tuple(np.asarray(arc.centre)) for arc in arcs})
    if number == 1 or text.startswith("SLOT"):
        return text
    return f"{text} TYP" if text.startswith("R") else f"{number}× {text}"


def _places_on(arc: Edge) -> list[tuple[Array, Array]]:
    """Where a leader may meet an arc, with the direction away from its centre there."""
    centre = np.asarray(arc.centre)
    start = np.angle((arc.start - centre) @ [1, 1j])
    along = (np.angle(SLANTS @ [1, 1j]) - start) * np.sign(arc.sweep) % (2 * np.pi)
    middle = start + arc.sweep / 2
    ways = list(SLANTS[along <= abs(arc.sweep)]) or [np.array([np.cos(middle), np.sin(middle)])]
    return [(centre + arc.radius * way, way) for way in ways]
