"""`linkwork import`"""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import linkwork
from linkwork._cli.options import JsonOption, OutOption, named_values, output_folder, overrides
from linkwork._cli.terminal import execute

if TYPE_CHECKING:
    from linkwork import ImportResult

_JOIN = (
    "Close a loop between two links, joints or frames, or points as LINK@X,Y,Z in metres; with a ball unless "
    "TYPE is given. TYPE@X,Y,Z gives its axis."
)
_LIFT = "Leave out a joint's limits, or those of `all`."
_COMPARE = "Compare an MJCF import with MuJoCo, if that is installed."


def import_command(
    target: Annotated[
        str, typer.Argument(metavar="FILE", help="URDF, xacro, SDFormat or MJCF, or its folder.")
    ],
    join: Annotated[list[str] | None, typer.Option("--join", metavar="A,B[,TYPE]", help=_JOIN)] = None,
    drive: Annotated[
        list[str] | None, typer.Option("--drive", metavar="JOINT", help="A drive, instead of the file's.")
    ] = None,
    package: Annotated[
        list[str] | None, typer.Option("--package", metavar="NAME=DIR", help="Where package://NAME is.")
    ] = None,
    lift_limits: Annotated[
        list[str] | None, typer.Option("--lift-limits", metavar="JOINT", help=_LIFT)
    ] = None,
    compare: Annotated[bool, typer.Option(help=_COMPARE)] = True,
    floating: Annotated[bool, typer.Option("--floating", help="Give the base a free joint.")] = False,
    pose: Annotated[
        list[str] | None,
        typer.Option(
            "--pose", metavar="JOINT=VALUE", help="Close the loops near this coordinate, not near 0."
        ),
    ] = None,
    out: OutOption = None,
    json: JsonOption = False,
    set: Annotated[
        list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="An argument for xacro.")
    ] = None,
) -> None:
    """Read another tool's model, close its loops, and write it as mechanism.yaml."""
    execute(
        lambda: linkwork.import_model(
            target,
            out=output_folder(out, _own_name(Path(target)), "import"),
            join=[_split_join(entry) for entry in join or ()],
            drives=[name for entry in drive or () for name in _split(entry)],
            packages=dict(named_values(package, "--package", "NAME=DIR", "arm=../arm")),
            set=overrides(set),
            lift_limits=[name for entry in lift_limits or () for name in _split(entry)],
            compare=compare,
            floating=floating,
            pose=dict(named_values(pose, "--pose", "JOINT=VALUE", "knee=90deg")),
        ),
        _describe,
        json,
    )


def _own_name(path: Path) -> str:
    """Many robots are FOLDER/robot.urdf, and must not all go to one place."""
    return path.absolute().parent.name if path.stem in ("robot", "model") else path.absolute().name


def _split(entry: str) -> list[str]:
    return [name.strip() for name in entry.split(",")]


def _split_join(entry: str) -> list[str]:
    """Commas part the two ends and the type, but also the coordinates after an @."""
    return [
        part.strip() for part in re.findall(r"[^,]*@[^,]*(?:,\s*[-+−.\d][^,@]*(?=,|$)){0,2}|[^,]+", entry)
    ]


def _describe(result: "ImportResult") -> Iterator[str]:
    figures = result.figures
    yield (
        f"{figures['name']}: {figures['links']} moving links, {figures['loops']} loop(s), "
        f"{figures['mobility']} freedom(s), {figures['total_mass']:.4g} kg"
    )
    yield f"drives: {', '.join(figures['drives']) or 'none'}"
