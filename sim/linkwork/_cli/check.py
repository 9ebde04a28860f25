"""`linkwork check`"""

import math
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import linkwork
from linkwork._cli.options import JsonOption, SetOption, TargetArgument, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import CheckResult, Mechanism

_MOST_ROWS = 6


def check_command(
    target: TargetArgument,
    out: Annotated[
        Path | None,
        typer.Option("--out", metavar="DIR", help="Write a report with pictures.  [default: write nothing]"),
    ] = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Validate a mechanism and explain its structure."""
    execute(lambda: linkwork.check(target, out=out, set=overrides(set)), _describe, json)


def _describe(result: "CheckResult") -> Iterator[str]:
    found = result.figures
    parts = ((found["moving_links"], "moving link"), (found["joints"], "joint"), (found["loops"], "loop"))
    yield f"{found['name']}: {'planar' if found['planar'] else 'spatial'}, " + ", ".join(
        _counted(*part) for part in parts
    )
    yield f"mobility {found['mobility']} by rank; {found['formula']}"
    if found["redundant_constraints"]:
        yield _counted(found["redundant_constraints"], "redundant constraint")
    if found["idle_freedoms"]:
        spinning = ", ".join(found["idle_links"])
        yield f"{_counted(found['idle_freedoms'], 'idle freedom')}: the spin of {spinning}"
    if found["assur_class"]:
        yield f"Assur class {found['assur_class']}: {found['structural_formula']}"
    if len(found["ranges"]) > 1 and found["loops"]:
        yield "each input's range is with the others held as drawn"
    for name, travel in list(found["ranges"].items())[:_MOST_ROWS]:
        yield from _travel(result.mechanism, name, travel)
    if len(found["ranges"]) > _MOST_ROWS:
        yield f"and {len(found['ranges']) - _MOST_ROWS} more inputs, which --json lists"
    modes = found["assembly_modes"]
    yield f"{_counted(modes['count'], 'assembly mode')}, {modes['method']}"
    if modes["count"] > 1 and not result.files:
        yield "--out DIR draws them, and `assembly_mode: N` in the file picks one"


def _travel(mechanism: "Mechanism", name: str, travel: Mapping[str, Any]) -> Iterator[str]:
    units = mechanism.units

    def shown(*positions: float) -> str:
        return ", ".join(
            units.show_coordinate(round(x, 9) + 0.0, mechanism.coordinates[name].slides) for x in positions
        )

    def end(position: float) -> str:
        if math.isinf(position):
            return "no end"
        return f"{shown(position)} ({'dead point' if position in travel['dead_points'] else 'limit'})"

    if travel["full_turn"]:
        yield f"{name} turns fully"
    elif math.isinf(travel["low"]) and math.isinf(travel["high"]):
        yield f"{name} slides without end"
    else:
        yield f"{name} moves from {end(travel['low'])} to {end(travel['high'])}"
    if travel["change_points"]:
        yield f"  modes cross with {name} at {shown(*travel['change_points'])}"
    for joint, positions in list(travel["reversals"].items())[:_MOST_ROWS]:
        yield f"  {joint} turns back with {name} at {shown(*positions)}"
    angles = sorted(travel["transmission_angles"].items(), key=lambda entry: entry[1]["worst"])
    for joint, angle in angles[:_MOST_ROWS]:
        places = 1 if units.radians < 0.1 else 3
        extremes = (f"{angle[key] / units.radians:.{places}f} {units.angle}" for key in ("min", "max"))
        yield f"  transmission angle at {joint}: {' to '.join(dict.fromkeys(extremes))}"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
