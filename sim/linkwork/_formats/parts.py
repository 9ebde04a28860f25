"""Parts as files for printers and laser cutters, all in millimetres."""

import csv
import io
from collections.abc import Sequence

import numpy as np

from linkwork._formats.output import file_stems
from linkwork._formats.result_tables import as_text
from linkwork._geometry.mass import volume_moments
from linkwork._geometry.printing import Part
from linkwork._model.arrays import Array

_MM = 1000.0
_BORDER = 1.0  # round an SVG's outline [mm]


def part_files(parts: Sequence[Part]) -> dict[str, str | bytes]:
    """STL for every part, DXF and SVG for each plate, and parts.csv."""
    files: dict[str, str | bytes] = {}
    for part, stem in zip(parts, part_stems(parts), strict=True):
        files[f"stl/{stem}.stl"] = part.surface.scaled(_MM).as_stl()
        if part.contours:
            contours = [contour * _MM for contour in part.contours]
            files[f"dxf/{stem}.dxf"], files[f"svg/{stem}.svg"] = _dxf(contours), _svg(contours)
    return {**files, "parts.csv": _parts_list(parts)}


def part_stems(parts: Sequence[Part]) -> list[str]:
    # Trailing spaces keep a link that is named like a pin apart from that pin.
    names: list[str] = []
    for part in parts:
        names.append(part.name + " " * sum(name.rstrip() == part.name for name in names))
    return list(file_stems(names).values())


def part_rows(parts: Sequence[Part]) -> list[dict[str, str | float | None]]:
    """The parts list, in SI like every table that linkwork writes."""
    return [
        {
            "name": part.name,
            "kind": part.kind,
            "file": f"stl/{stem}.stl",
            "layer": part.layer,
            **dict(
                zip(
                    ("size_x", "size_y", "size_z"),
                    map(_brief, np.ptp(part.surface.vertices, axis=0)),
                    strict=True,
                )
            ),
            "volume": _brief(volume_moments(part.surface)[0]),
            "sheet_thickness": part.thickness,
            "fitting": part.where,
        }
        for part, stem in zip(parts, part_stems(parts), strict=True)
    ]


def _brief(value: float) -> float:
    return float(f"{value:.6g}")


def _parts_list(parts: Sequence[Part]) -> str:
    rows, text = part_rows(parts), io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows({**row, "name": as_text(str(row["name"]))} for row in rows)
    return text.getvalue()


def _dxf(contours: Sequence[Array]) -> str:
    import ezdxf.filemanagement
    import ezdxf.units

    document = ezdxf.filemanagement.new("R2010", units=ezdxf.units.MM)
    for contour in contours:
        document.modelspace().add_lwpolyline(contour.round(5).tolist(), close=True)
    text = io.StringIO()
    document.write(text)
    return text.getvalue()


def _svg(contours: Sequence[Array]) -> str:
    """Seen from above, to scale, in the red hairline that cutters take for a cut."""
    drawn = [contour * [1, -1] for contour in contours]  # SVG's y points down
    corner = np.vstack(drawn).min(axis=0) - _BORDER
    width, height = np.vstack(drawn).max(axis=0) + _BORDER - corner
    path = " ".join(f"M {' '.join(f'{x:.4f},{y:.4f}' for x, y in contour - corner)} Z" for contour in drawn)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.4f}mm" height="{height:.4f}mm" '
        f'viewBox="0 0 {width:.4f} {height:.4f}">\n'
        f'<path d="{path}" fill="none" stroke="red" stroke-width="0.025"/>\n</svg>\n'
    )
