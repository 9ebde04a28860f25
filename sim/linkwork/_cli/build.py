"""`linkwork build`"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import JsonOption, OutOption, SetOption, TargetArgument, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import Result


def build_command(
    target: TargetArgument,
    format: Annotated[str, typer.Option("--format", metavar="urdf|mjcf|sdf", help="What to write.")] = "urdf",
    out: OutOption = None,
    json: JsonOption = False,
    set: SetOption = None,
) -> None:
    """Write the mechanism as URDF, MJCF or SDFormat with its loops, and its links as STL."""
    folder = output_folder(out, target, "build")
    execute(lambda: linkwork.build(target, format=format, out=folder, set=overrides(set)), _describe, json)


def _describe(result: "Result") -> Iterator[str]:
    figures = result.figures
    yield (
        f"{figures['name']}: {figures['links']} moving links, {figures['loops']} loop(s), "
        f"{figures['total_mass']:.4g} kg"
    )
