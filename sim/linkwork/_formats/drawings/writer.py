"""The whole set of drawings, and its files."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from linkwork._formats.drawings.assembly import assembly_sheet, item_numbers
from linkwork._formats.drawings.link import link_sheet
from linkwork._formats.drawings.svg import sheet_svg
from linkwork._formats.parts import part_stems
from linkwork._geometry.printing import Part
from linkwork._model.mechanism import Mechanism


class Drawing(NamedTuple):
    title: str
    stem: str  # of its two files, with their folder
    svg: str
    dxf: str


def drawings(
    mechanism: Mechanism, layers: Mapping[str, int], parts: Sequence[Part], fit: float, failed: bool
) -> list[Drawing]:
    """The assembly, and then each link. If the stack has `failed` its checks, the assembly says so."""
    sheets = [("Assembly", "assembly", assembly_sheet(mechanism, layers, parts, fit, failed))]
    for (name, item), stem in zip(item_numbers(mechanism).items(), part_stems(parts), strict=False):
        sheet = link_sheet(mechanism, mechanism.links[name], item, layers.get(name), fit)
        sheets.append((name, f"links/{stem}", sheet))
    return [
        Drawing(title, f"drawings/{stem}", sheet_svg(sheet), sheet.as_dxf()) for title, stem, sheet in sheets
    ]


def drawing_files(made: Sequence[Drawing]) -> dict[str, str]:
    return {f"{each.stem}.svg": each.svg for each in made} | {f"{each.stem}.dxf": each.dxf for each in made}
