"""The class IV dwell six-bar, after O. I. Zinchenko, as a mechanism file."""

import cmath
import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from linkwork._formats.design.reader import DesignFile
from linkwork._formats.design.schema import DwellSpec, WeightsSpec
from linkwork._formats.parsing.document import Document
from linkwork._model.design import Quantity, Requirement
from linkwork._model.units import Units
from linkwork._synthesis import dwell_kernels as six
from linkwork._synthesis.design import Design, mechanism_document, rounded
from linkwork._synthesis.dwell_kernels import SixBar, construct
from linkwork._synthesis.dwell_search import search
from linkwork._synthesis.dwell_task import Brief, brief_of

_FREE = ("middle", "rod_turn", "rod_middle", "rod_start", "CB", "CD", "alpha", "aim", "far")


def design_dwell(spec: DwellSpec, file: DesignFile) -> Design:
    brief = brief_of(spec, file)
    if (found := search(brief)) is None:
        raise (file.root / "dwell").error(
            f"no six-bar tried makes a full turn with a dwell of {file.units.show_angle(spec.dwell)}",
            "Change the dwell or the swing, or raise `starts`.",
        )
    bar, size = construct(brief.task, found.free), float(found.figures[six.SCALE])
    if not spec.swing and found.figures[six.EXIT] != brief.timing.exit:
        bar = bar._replace(f=-bar.f)
    if brief.timing.clockwise:
        bar = SixBar(*(place.conjugate() for place in bar))
    lengths = {"OA": bar.a, "AC": bar.c - bar.a, "CD": bar.d - bar.c, "CB": bar.c - 1, "DE": bar.e - bar.d}
    shares = {name: abs(z) for name, z in (lengths | ({"OF": bar.f} if spec.swing else {})).items()}
    angles = {
        "alpha": cmath.phase((bar.d - bar.c) / (bar.a - bar.c)),
        "start": cmath.phase(bar.a),
        "pivot" if spec.swing else "slide": cmath.phase(bar.f),
    }
    dimensions: dict[str, tuple[float, Quantity]] = {"OB": (size, "length")}
    dimensions |= {
        name: (size * share, "length") for name, share in (shares | {"BE": abs(bar.e - 1)}).items()
    }
    return Design(
        document=_document(brief, file, bar, size, shares, angles | {"dwell": spec.dwell}),
        measure=lambda _, cycle: _requirements(spec, cycle),
        dimensions=dimensions | {name: (angle, "angle") for name, angle in angles.items()},
        timing=brief.timing,
        clearance=brief.clearance,
        figures={
            "seed": spec.seed,
            "designs_tried": found.judged,
            "criteria": dict(zip(WeightsSpec.model_fields, found.figures.tolist(), strict=False)),
            "free_parameters": dict(zip(_FREE, found.free.tolist(), strict=False)),
        },
    )


def _document(
    brief: Brief,
    file: DesignFile,
    bar: SixBar,
    size: float,
    shares: Mapping[str, float],
    angles: Mapping[str, float],
) -> Document:
    """In the form of the bundled dwell six-bars: OB scales it, and the dwell starts at this pose."""
    spec, units = brief.spec, file.units
    output = "rocker" if spec.swing else "slider"
    parameters: dict[str, float | str] = {"OB": rounded(size / units.metres)}
    parameters |= {name: f"{share:.9f} * OB" for name, share in shares.items()}
    parameters |= {name: f"{angle / units.radians:.10g} {units.angle}" for name, angle in angles.items()}
    points = {"O": [0, 0], "A": ["OA * cos(start)", "OA * sin(start)"], "B": ["OB", 0]}
    for name, z in zip("CDE", (bar.c, bar.d, bar.e), strict=True):
        points[name] = [f"{z.real:.9f} * OB", f"{z.imag:.9f} * OB"]
    if spec.swing:
        points["F"] = ["OF * cos(pivot)", "OF * sin(pivot)"]
        joint = {"type": "revolute", "at": "F", "axis": [0, 0, 1]}
    else:
        joint = {"type": "prismatic", "at": "B", "axis": ["cos(slide)", "sin(slide)", 0]}
    joints = {"output": {"type": joint["type"], "links": ["ground", output], **joint}}
    description = f"A class IV six-bar whose {output} dwells for {math.degrees(spec.dwell):.4g}° of the crank"
    if brief.timing.clockwise:
        joints["O"] = {"axis": [0, 0, -1]}
        description += ", which turns clockwise as O rises"
    return mechanism_document(
        file,
        description,
        parameters=parameters,
        geometry=_geometry(brief, units, size),
        points=points,
        links={
            "ground": {"points": ["O"]},
            "crank": {"points": ["O", "A"], "length": "OA"},
            "coupler": {"points": {"C": [0, 0], "A": ["AC", 0], "D": ["CD * cos(alpha)", "CD * sin(alpha)"]}},
            "rod_cb": {"points": ["C", "B"], "length": "CB"},
            "rod_de": {"points": ["D", "E"], "length": "DE"},
            output: {"points": ["F", "B", "E"] if spec.swing else ["B", "E"]},
        },
        joints=joints,
    )


def _geometry(brief: Brief, units: Units, size: float) -> dict[str, float | str]:
    """The solids that the search allowed for. Sizes that the specification leaves open go with OB."""
    chosen = {"width": brief.width, "pin_diameter": brief.pin_diameter}
    geometry: dict[str, float | str] = {key: f"{value / size:.12g} * OB" for key, value in chosen.items()}
    for key, value in brief.spec.geometry or ():
        if value is not None:
            geometry[key] = rounded(value if key == "density" else value / units.metres)
    return geometry


def _requirements(spec: DwellSpec, cycle: Mapping[str, Any]) -> list[Requirement]:
    advice = "It is the best that was found. Shorten `dwell`, loosen `{}`, or raise `starts`."
    wander = Requirement("wander", "share", cycle["wander_share"] or math.nan, "at most", spec.max_wander)
    pressure = Requirement(
        "pressure angle", "angle", cycle["peak_pressure_angle"], "at most", spec.max_pressure_angle
    )
    kind: tuple[str, Quantity] = ("swing", "angle") if spec.swing else ("stroke", "length")
    asked = spec.swing or spec.stroke
    return [
        replace(wander, advice=advice.format("max_pressure_angle")),
        replace(pressure, advice=advice.format("max_wander")),
        # The search finds the stroke's ends to half a degree of the crank.
        Requirement(*kind, cycle["stroke"], "exactly", asked, 2e-4 * (asked or 0), advice.format(kind[0])),
    ]
