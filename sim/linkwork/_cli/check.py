"""`linkwork check`"""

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
            units.show_coordinate(round(x, 9) + 0.0, mechanism.joints[name].slides) for x in positions
        )

    if travel["full_turn"]:
        yield f"{name} turns fully"
    else:
        dead = f"; dead points at {shown(*travel['dead_points'])}" if travel["dead_points"] else ""
        yield f"{name} moves from {shown(travel['low'])} to {shown(travel['high'])}{dead}"
    if travel["change_points"]:
        yield f"  modes cross at {shown(*travel['change_points'])}"
    for joint, positions in list(travel["reversals"].items())[:_MOST_ROWS]:
        yield f"  {joint} turns back at {shown(*positions)}"
    angles = sorted(travel["transmission_angles"].items(), key=lambda entry: entry[1]["worst"])
    for joint, angle in angles[:_MOST_ROWS]:
        least, most = (units.show_angle(round(angle[end], 4), 4) for end in ("min", "max"))
        yield f"  transmission angle at {joint}: {least} to {most}"


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"
