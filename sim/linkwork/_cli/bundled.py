"""`linkwork list` and `linkwork new`"""

from pathlib import Path
from typing import Annotated

import typer

import linkwork
from linkwork._cli.options import JsonOption
from linkwork._cli.terminal import execute

_HEADINGS = {"mechanism": "Mechanisms", "study": "Studies", "design": "Design specifications"}


def list_command(json: JsonOption = False) -> None:
    """Show the bundled files."""
    from linkwork._formats.output import json_text

    entries = linkwork.bundled()
    if json:
        rows = [
            {"name": entry.name, "kind": entry.kind, "description": entry.description} for entry in entries
        ]
        typer.echo(json_text({"format": 1, "ok": True, "bundled": rows}), nl=False)
        return
    width = max(len(entry.name) for entry in entries)
    for kind, heading in _HEADINGS.items():
        typer.secho(heading, bold=True)
        for entry in entries:
            if entry.kind == kind:
                typer.echo(f"  {entry.name:<{width}}  {entry.description}")


def new_command(
    name: Annotated[
        str, typer.Argument(metavar="NAME", help="A bundled name to copy, or a name for a new file.")
    ],
    template: Annotated[
        str | None,
        typer.Option("--from", metavar="BUNDLED", help="What to start from.  [default: NAME, or four_bar]"),
    ] = None,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Where to write.")] = Path(),
    json: JsonOption = False,
) -> None:
    """Start a file of your own from a bundled one."""
    execute(
        lambda: linkwork.new(name, template=template, out=out),
        lambda result: [f"a copy of {result.figures['template']}", f"Next: {result.figures['next']}"],
        json,
    )
