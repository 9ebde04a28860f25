"""The page of `parts`: the sheet to check before printing, and to assemble by."""

from collections.abc import Mapping, Sequence

import numpy as np
from markupsafe import Markup

from linkwork._formats.drawings.writer import Drawing
from linkwork._geometry.printing import Part
from linkwork._model.mechanism import Mechanism
from linkwork._model.results import Result
from linkwork._report.blocks import GREY, Block, Picture, Section, Table, colour, element
from linkwork._report.page import page
from linkwork._report.pages.collision_stack import stack_picture

_MM = 1000.0
_WIDTH, _SPACE, _LABEL = 1000, 16, 22  # [px]


def parts_page(
    result: Result,
    mechanism: Mechanism,
    layers: Mapping[str, int],
    parts: Sequence[Part],
    fit: float,
    drawings: Sequence[Drawing],
) -> str:
    plates = [part for part in parts if part.contours]
    outlines: list[Block] = [_outlines(mechanism, plates)] if plates else []
    sections = [
        Section("Plates", outlines),
        Section("The stack, from the side", [stack_picture(mechanism, layers, ())] if layers else []),
        Section("Parts list", [_table(parts)]),
        Section(
            "Drawings",
            [Picture(Markup(each.svg), f"{each.title}: {each.stem}.svg and .dxf") for each in drawings],
        ),
    ]
    facts = {"Parts": str(len(parts)), "Fit": f"{fit * _MM:.3g} mm"}
    facts |= {"Planes": str(max(layers.values()))} if layers else {}
    return page(f"{mechanism.name}: parts", result, sections, subtitle=mechanism.description, facts=facts)


def _outlines(mechanism: Mechanism, plates: Sequence[Part]) -> Picture:
    """In rows, all to one scale."""
    sizes = [np.ptp(np.vstack(part.contours), axis=0) for part in plates]
    scale = 0.4 * _WIDTH / float(np.max(sizes))
    shades = {link.name: colour(index) for index, link in enumerate(mechanism.moving_links)}
    shapes, left, top, bottom = [], 1.0, 0.0, 0.0
    for part, size in zip(plates, sizes, strict=True):
        width = max(scale * size[0], 8.0 * len(part.name))
        if left + width > _WIDTH:
            left, top = 1.0, bottom + _SPACE
        drawn = [contour * [scale, -scale] for contour in part.contours]  # SVG's y points down
        shift = [left, top + _LABEL] - np.vstack(drawn).min(axis=0)
        path = " ".join(f"M {' '.join(f'{x:.2f},{y:.2f}' for x, y in line + shift)} Z" for line in drawn)
        shapes += [element("text", part.name, x=left, y=top + 14, font_weight=600)]
        shapes += [element("path", d=path, fill=shades.get(part.name, GREY), fill_rule="evenodd")]
        left, bottom = left + width + _SPACE, max(bottom, top + _LABEL + scale * size[1])
    svg = element("svg", *shapes, viewBox=f"0 0 {_WIDTH} {bottom + 2:.0f}", role="img", font_size=12)
    return Picture(svg, "From above and to one scale, as in the DXF and SVG files.")


def _table(parts: Sequence[Part]) -> Table:
    sizes = [np.ptp(part.surface.vertices, axis=0) * _MM for part in parts]
    rows = [
        [part.name, part.kind, " × ".join(f"{length:.4g}" for length in size), part.where]
        for part, size in zip(parts, sizes, strict=True)
    ]
    return Table(["Part", "Kind", "Size [mm]", "Fitting"], rows, "Print one of each.")
