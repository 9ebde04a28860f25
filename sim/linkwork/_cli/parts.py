"""`linkwork parts`"""

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.collide import plane_lines
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import PartsResult

_FIT_HELP = "How much wider a bore is than its pin, in mm.  [default: 0.3, or less for thin pins]"


def parts_command(
    target: TargetArgument,
    fit: Annotated[float | None, typer.Option("--fit", metavar="MM", help=_FIT_HELP)] = None,
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Write parts to print (STL) or cut (DXF, SVG), and drawings."""
    folder, metres = output_folder(out, target, "parts"), None if fit is None else fit / 1000
    execute(lambda: linkwork.parts(target, fit=metres, out=folder, set=overrides(set)), _describe, json)


def _describe(result: "PartsResult") -> Iterator[str]:
    rows = result.figures["parts"]
    yield f"{result.study.mechanism.name}: {len(rows)} parts in mm, with a fit of {result.fit * 1000:.3g} mm"
    kinds = Counter(row["kind"] for row in rows)
    yield ", ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in kinds.items())
    largest = max(rows, key=lambda row: max(row["size_x"], row["size_y"]))
    size = f"{largest['size_x'] * 1000:.0f} × {largest['size_y'] * 1000:.0f} mm"
    yield f"the largest is {largest['name']}, {size}"
    yield from plane_lines(result.layers)
