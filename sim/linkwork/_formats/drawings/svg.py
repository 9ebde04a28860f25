"""A sheet as SVG, read from its own DXF entities so that the two files show the same."""

from itertools import pairwise
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from linkwork._formats.drawings.sheet import PENS, Sheet

_CAPITALS = 0.716  # of the font's size, in Arial
_ANCHORS = {0: "start", 1: "middle", 2: "end"}


def sheet_svg(sheet: Sheet) -> str:
    """It prints to scale."""
    _, width, height = sheet.paper
    size = {"width": f"{width}mm", "height": f"{height}mm", "viewBox": f"0 0 {width} {height}"}
    root = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", **size, "role": "img"})
    root.set("font-family", "Arial, 'Liberation Sans', Helvetica, sans-serif")
    SubElement(root, "rect", width=str(width), height=str(height), fill="white")
    groups = {}
    for layer, pen in PENS.items():
        style = {
            "fill": "none",
            "stroke": "black",
            "stroke-width": str(pen.width),
            "stroke-linejoin": "round",
        }
        style |= {"stroke-dasharray": " ".join(map(str, pen.dashes))} if pen.dashes else {}
        groups[layer] = SubElement(root, "g", {"class": layer.lower(), **style})
    for entity in sheet.space:
        for piece in _pieces(entity):
            _draw(sheet, piece, groups[entity.dxf.layer], root)
    return tostring(root, encoding="unicode") + "\n"


def _pieces(entity: Any) -> list[Any]:
    if entity.dxftype() not in ("DIMENSION", "INSERT"):
        return [entity]
    return [piece for part in entity.virtual_entities() for piece in _pieces(part)]


def _draw(sheet: Sheet, entity: Any, group: Element, root: Element) -> None:
    def place(point: Any) -> tuple[str, str]:
        x, y = sheet.on_paper([point[0], point[1]])
        return f"{x:.3f}", f"{sheet.paper.height - y:.3f}"  # SVG's y points down

    def xy(point: Any) -> str:
        return ",".join(place(point))

    def text(words: str, at: Any, height: float, anchor: str, turn: float) -> None:
        (x, y), capitals = place(at), height * sheet.scale
        style = {
            "font-size": f"{capitals / _CAPITALS:.3f}",
            "text-anchor": anchor,
            "dy": f"{capitals / 2:.3f}",
        }
        style |= {"transform": f"rotate({-turn:g} {x} {y})"} if turn else {}
        SubElement(root, "text", {"x": x, "y": y, **style}).text = words

    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "LINE":
        SubElement(group, "path", d=f"M{xy(dxf.start)} L{xy(dxf.end)}")
    elif kind == "CIRCLE":
        x, y = place(dxf.center)
        SubElement(group, "circle", cx=x, cy=y, r=f"{dxf.radius * sheet.scale:.3f}")
    elif kind == "SOLID":
        SubElement(root, "polygon", points=" ".join(map(xy, entity.vertices())))
    elif kind == "LWPOLYLINE":
        corners = np.array(entity.get_points("xyb"))
        corners = np.vstack([corners, corners[: entity.closed]])
        steps = [f"{_towards(a, b, sheet.scale)}{xy(b)}" for a, b in pairwise(corners)]
        SubElement(group, "path", d=f"M{xy(corners[0])} {' '.join(steps)}{' Z' * entity.closed}")
    elif kind == "TEXT":
        text(dxf.text.replace("%%%", "%"), dxf.align_point, dxf.height, _ANCHORS[dxf.halign], 0.0)
    elif kind == "MTEXT":  # a dimension's figure
        text(entity.plain_text().strip(), dxf.insert, dxf.char_height, "middle", entity.get_rotation())


def _towards(start: Any, end: Any, scale: float) -> str:
    """The path command from a polyline's corner (x, y, bulge). A bulge is tan(sweep / 4)."""
    if not (bulge := start[2]):
        return "L"
    radius = scale * np.linalg.norm(end[:2] - start[:2]) * (1 + bulge**2) / (4 * abs(bulge))
    return f"A{radius:.4f},{radius:.4f} 0 {int(abs(bulge) > 1)} {int(bulge < 0)} "
